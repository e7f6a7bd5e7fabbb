//! One bug, in words for the interpreter's author.

use serde::Serialize;

use super::cause::{Cause, Passes, Suspect, Symptom};
use super::features::Feature;
use super::trial::Trial;
use crate::course::verdict::behaviour::{Failure, Misbehaviour, Misbehaviour::*};
use crate::course::{Chapter, Expectation, Test, topic_needed};
use crate::diagnostic::text::snippet;
use crate::lox::{self, Dialect, Kind};
use crate::order::Order;
use crate::syntax::{Lexer, Trivia};
use crate::{Language, Source};

const MOST_VALUES_SHOWN: usize = 6;
const MOST_FEATURES_NAMED: usize = 3;

#[derive(Clone, Serialize)]
pub struct Finding {
    pub title: String,
    /// The smallest program that was found to show it.
    pub program: String,
    pub expected: String,
    pub actual: String,
    /// Where the book builds what the program needs.
    pub section: Option<&'static str>,
    /// For a scanner: the rule, and the state at which it leaves the automaton's way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parting: Option<String>,
    /// Only where the evidence points to one.
    pub likely_cause: Option<String>,
    /// How many tests fail because of it.
    pub tests: usize,
    /// The program, with comments that make it an ordinary test.
    #[serde(skip)]
    pub test: Option<Test>,
}

impl Finding {
    /// `about` is the test that it was shrunk from, if that is still about the same thing.
    pub(super) fn new(
        cause: &Cause,
        passes: &Passes,
        about: Option<&Expectation>,
        tests: usize,
    ) -> Finding {
        let Symptom { trial, failure, .. } = &cause.symptom;
        let what = what_it_does(failure.kind, &trial.expected);
        let title = match about.and_then(|it| it.checks.as_ref()) {
            _ if cause.misses_all => "It misses nearly every runtime error.".into(),
            Some(rule) => format!("{what}. The rule is: {rule}."),
            None => format!("{what}{}.", circumstances(cause, passes)),
        };
        let reads_past_the_end = failure.kind == Crash && !trial.code.ends_with('\n');
        let chapter = match topic_needed(&trial.test, None) {
            _ if reads_past_the_end && trial.test.language == Language::Monkey => Chapter::Lexing,
            _ if reads_past_the_end => Chapter::Scanning,
            // The probes have shown that `print` itself works.
            Chapter::Globals if only_prints_constants(trial) => Chapter::Expressions,
            needed => needed,
        };
        let likely_cause = match failure.kind {
            // These are all that a test's author foresaw.
            WrongOutput | FalseError | NoError => about.and_then(|it| it.cause.clone()),
            Crash if reads_past_the_end => about.and_then(|it| it.cause.clone()),
            _ => None,
        };
        // If most tests with some other feature fail, the fault is more likely there.
        let is_needed = |it| cause.needs.as_ref().is_none_or(|needs| needs.contains(&it));
        let suspicion = match cause.symptom.suspect() {
            Some(Suspect::Memory)
                if is_needed(Feature::LongRun)
                    && cause.symptom.features.contains(&Feature::LongRun) =>
            {
                Some(
                    "smaller programs pass, so look at what happens when memory fills: the collector, or a table or stack that must grow",
                )
            }
            Some(Suspect::Precedence) if is_needed(Feature::Chain) => Some(
                "each operator works alone, so look at their precedence, and at whether they group from the left",
            ),
            Some(Suspect::Truth) if is_needed(Feature::OddCondition) => Some(
                "only false and the empty value (nil or null) count as false, even if the language of your interpreter has other rules",
            ),
            _ => None,
        };
        // The lines that held only comments matter only if lines are what is wrong.
        let code = if failure.kind == WrongLine {
            &trial.code
        } else {
            trial.code.trim_start_matches('\n')
        };
        Finding {
            title,
            program: code.into(),
            expected: expected(trial, failure.kind),
            actual: actual(failure),
            section: Some(chapter.section(trial.test.language)),
            parting: None,
            likely_cause: likely_cause.or(suspicion.map(String::from)),
            tests,
            test: Some(trial.test.clone()),
        }
    }
}

/// Whether a Lox program is one `print` of an expression that has no variable in it.
fn only_prints_constants(trial: &Trial) -> bool {
    let source = Source::from(&*trial.code);
    let tokens =
        lox::tokens(&source, source.code_start(), Dialect::Plain, Lexer::Logos, Trivia::Skip);
    let kinds = Vec::from_iter(tokens.map(|it| it.kind));
    matches!(&kinds[..], [Kind::Print, inside @ .., Kind::Semicolon]
        if !inside.contains(&Kind::Identifier) && !inside.contains(&Kind::Semicolon))
}

fn what_it_does(kind: Misbehaviour, expected: &Expectation) -> String {
    let error = if expected.is_refusal() { "an error before the run" } else { "a runtime error" };
    match kind {
        Crash if expected.is_error() => {
            return format!("It crashes where it should report {error}");
        }
        Hang if expected.is_error() => return format!("It hangs where it should report {error}"),
        NoError if expected.is_refusal() => "It accepts a program that it should refuse",
        Crash => "It crashes",
        Hang => "It does not finish",
        WrongOutput => "It prints the wrong thing",
        FalseError => "It reports an error where there is none",
        NoError => "It misses a runtime error",
        RunsBrokenProgram => "It starts to run a program that it should refuse",
        EarlyError => "It refuses a program that should start to run",
        GoesOnAfterError => "It goes on after a runtime error",
        WrongLine => "It gives the wrong line for an error",
    }
    .into()
}

/// The end of a title, which names the rarest features of the program.
fn circumstances(Cause { symptom, needs, .. }: &Cause, passes: &Passes) -> String {
    let all = needs.as_ref().filter(|it| !it.is_empty()).unwrap_or(&symptom.features);
    let is_implied = |it: &Feature| all.iter().any(|other| other.implies().as_ref() == Some(it));
    // A program with a syntax error has only the features that its repair gave it.
    let is_real = |it: &Feature| symptom.trial.is_parsed() || *it == Feature::Comment;
    let mut features = Vec::from_iter(all.iter().filter(|it| !is_implied(it) && is_real(it)));
    features.order_by(|a, b| passes.rarity(b).total_cmp(&passes.rarity(a)));
    let named: Vec<_> =
        features.iter().take(MOST_FEATURES_NAMED).map(|it| it.to_string()).collect();
    match named.split_last() {
        None => String::new(),
        Some((only, [])) => format!(", in a program with {only}"),
        Some((last, others)) => format!(", in a program with {} and {last}", others.join(", ")),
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

fn expected(trial: &Trial, kind: Misbehaviour) -> String {
    let expected = &trial.expected;
    let on = |line: usize| {
        if kind == WrongLine { format!(" on line {line}") } else { String::new() }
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
    if let (WrongOutput, Some(value)) = (failure.kind, &failure.missing) {
        return format!("It prints debug lines, and `{}` is not among them.", snippet(value, 60));
    }
    let said = failure.said.as_deref().map(|it| snippet(&it.replace('\n', " "), 200));
    let ending = match (failure.kind, said) {
        (Crash, _) => failure.crash.as_ref().map(ToString::to_string),
        (Hang, _) => Some("is still running at the time limit, or never stops printing.".into()),
        (_, Some(said)) if said.is_empty() => Some("fails without a message.".into()),
        (RunsBrokenProgram, Some(said)) => {
            Some(format!("runs the program in spite of the error, and says: {said}"))
        }
        (GoesOnAfterError, Some(said)) => {
            Some(format!("runs the statements after the error, though it says: {said}"))
        }
        (_, said) => said.map(|it| format!("says: {it}")),
    };
    sentence(prints(failure.printed.iter().map(String::as_str)), ending)
}
