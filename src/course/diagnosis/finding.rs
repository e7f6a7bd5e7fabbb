//! One bug, in words for the interpreter's author.

use serde::Serialize;

use super::features::Features;
use super::judge::{Failure, Kind};
use super::trial::Trial;
use crate::course::{Test, topic_needed};
use crate::diagnostic::text::snippet;

const MOST_VALUES_SHOWN: usize = 6;
const MOST_FEATURES_NAMED: usize = 4;

#[derive(Clone, Serialize)]
pub struct Finding {
    pub title: String,
    /// The smallest program that was found to show it.
    pub program: String,
    pub expected: String,
    pub actual: String,
    /// Where the book builds what the program needs.
    pub section: &'static str,
    /// Only where the evidence points to one.
    pub likely_cause: Option<String>,
    /// How many tests fail because of it.
    pub tests: usize,
    /// The program, with comments that make it an ordinary test.
    #[serde(skip)]
    pub test: Test,
}

impl Finding {
    /// `about` is the test that it was shrunk from, if that is still about the same thing.
    pub(super) fn new(
        trial: &Trial,
        failure: &Failure,
        features: &Features,
        about: Option<&Trial>,
        tests: usize,
    ) -> Finding {
        let what = match failure.kind {
            Kind::Crash => "It crashes",
            Kind::Hang => "It does not finish",
            Kind::WrongOutput => "It prints the wrong thing",
            Kind::FalseError => "It reports an error that is not there",
            Kind::NoError => "It misses an error",
            Kind::RunsBrokenProgram => "It runs a program that it should refuse",
            Kind::EarlyError => "It refuses a program that should start to run",
            Kind::GoesOnAfterError => "It goes on after a runtime error",
            Kind::WrongLine => "It gives the wrong line for an error",
        };
        let named: Vec<_> = features.iter().map(String::as_str).collect();
        let title = match (about.and_then(|it| it.expected.checks.as_ref()), named.split_last()) {
            (Some(rule), _) => format!("{what}. The rule is: {rule}."),
            (_, Some((only, []))) => format!("{what}, in a program with {only}."),
            (_, Some((last, others))) if named.len() <= MOST_FEATURES_NAMED => {
                format!("{what}, in a program with {} and {last}.", others.join(", "))
            }
            _ => format!("{what}."),
        };
        // The lines that held only comments matter only if lines are what is wrong.
        let code = if failure.kind == Kind::WrongLine {
            &trial.code
        } else {
            trial.code.trim_start_matches('\n')
        };
        Finding {
            title,
            program: code.into(),
            expected: expected(trial, failure.kind),
            actual: actual(failure),
            section: topic_needed(&trial.test, None).section(trial.test.language),
            // A test's author foresaw a wrong answer, and not a crash.
            likely_cause: about
                .filter(|_| failure.kind != Kind::Crash)
                .and_then(|it| it.expected.cause.clone()),
            tests,
            test: trial.test.clone(),
        }
    }
}

fn prints<'a>(values: impl ExactSizeIterator<Item = &'a str>) -> Option<String> {
    let more = values.len().saturating_sub(MOST_VALUES_SHOWN);
    let shown: Vec<_> =
        values.take(MOST_VALUES_SHOWN).map(|it| format!("`{}`", snippet(it, 60))).collect();
    let rest = if more > 0 { format!(" and {more} more") } else { String::new() };
    (!shown.is_empty()).then(|| format!("prints {}{rest}", shown.join(", ")))
}

fn sentence(printed: Option<String>, ending: Option<String>) -> String {
    match (printed, ending) {
        (Some(printed), Some(ending)) => format!("It {printed}, and then {ending}"),
        (Some(printed), None) => format!("It {printed}, with no error."),
        (None, Some(ending)) => format!("It {ending}"),
        (None, None) => "It prints nothing, with no error.".into(),
    }
}

fn expected(trial: &Trial, kind: Kind) -> String {
    let expected = &trial.expected;
    let on = |line: usize| {
        if kind == Kind::WrongLine { format!(" on line {line}") } else { String::new() }
    };
    let ending =
        match (&expected.runtime_error, expected.static_errors.first(), &expected.syntax_error) {
            (Some((line, message)), ..) => {
                Some(format!("stops with an error{}, such as: {message}", on(*line)))
            }
            (_, Some(error), _) => Some(format!(
                "runs nothing, and reports an error{}, such as: {}",
                on(error.line),
                error.text
            )),
            (.., Some(message)) => {
                Some(format!("runs nothing, and reports a syntax error, such as: {message}"))
            }
            _ => None,
        };
    sentence(prints(expected.output.iter().map(|it| it.1.as_str())), ending)
}

fn actual(failure: &Failure) -> String {
    let said = failure.said.as_deref().map(|it| snippet(&it.replace('\n', " "), 200));
    let ending = match (failure.kind, said) {
        (Kind::Crash, Some(how)) => Some(format!("crashes: {how}")),
        (Kind::Hang, _) => {
            Some("is still running at the time limit, or never stops printing.".into())
        }
        (_, Some(said)) if said.is_empty() => Some("fails without a message.".into()),
        (Kind::RunsBrokenProgram, Some(said)) => {
            Some(format!("runs the statements before the error, and says: {said}"))
        }
        (Kind::GoesOnAfterError, Some(said)) => {
            Some(format!("runs the statements after the error, though it says: {said}"))
        }
        (_, said) => said.map(|it| format!("says: {it}")),
    };
    sentence(prints(failure.printed.iter().map(String::as_str)), ending)
}
