//! Each stand-in is gravlex itself, with something changed on the way in or out.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::course::{Chapter, Delivery, Driver, Halt, Patience, Test};
use crate::finished::{End, Finished};
use crate::language::Ending;
use crate::{Error, ErrorFormat, Language, Reporter, Session, TreeFormat};

struct StandIn<F> {
    answer: F,
    is_slow: bool,
    runs: AtomicUsize,
}

impl<F: Fn(&str) -> Finished + Sync> Driver for StandIn<F> {
    fn run(&self, delivery: &Delivery, _: Language, _: Patience) -> Result<Option<Finished>, Halt> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        Ok(Some(match delivery {
            Delivery::File { subcommand: None, text } => (self.answer)(text),
            _ => ended(64, "", "usage: mine FILE"),
        }))
    }

    fn jobs(&self) -> usize {
        1
    }

    fn is_slow_to_start(&self) -> bool {
        self.is_slow
    }
}

fn stand_in<F>(answer: F) -> StandIn<F> {
    StandIn { answer, is_slow: true, runs: AtomicUsize::new(0) }
}

fn ended(code: i32, stdout: &str, stderr: &str) -> Finished {
    Finished { end: End::Exited(code), stdout: stdout.into(), stderr: stderr.into() }
}

fn through(
    language: Language,
    act: impl Fn(&mut Session, &mut Vec<u8>) -> Result<(), Error>,
) -> Finished {
    let (mut session, mut out) = (Session::new(language), Vec::new());
    let error = act(&mut session, &mut out).err();
    let reporter = Reporter::new(ErrorFormat::Book).max_errors(0);
    let said = error.as_ref().map(|it| reporter.render(it.diagnostics(), session.sources()));
    ended(error.map_or(0, |_| 1), &String::from_utf8_lossy(&out), &said.unwrap_or_default())
}

fn lox(text: &str) -> Finished {
    through(Language::Lox, |session, out| session.run(text, out))
}

fn findings(driver: &dyn Driver, upto: Option<Chapter>) -> Vec<Finding> {
    let survey = survey(driver, Given { language: None, upto }).unwrap();
    diagnose(&survey, Vec::new(), &mut |_| {}).unwrap().findings
}

fn programs(findings: &[Finding]) -> Vec<&str> {
    findings.iter().map(|it| it.program.trim()).collect()
}

#[test]
fn a_correct_interpreter_that_starts_slowly_is_started_for_under_half_of_the_tests() {
    let driver = stand_in(lox);
    let survey =
        survey(&driver, Given { language: None, upto: Some(Chapter::ControlFlow) }).unwrap();
    let diagnosis = diagnose(&survey, Vec::new(), &mut |it| panic!("{}", it.title)).unwrap();
    let runs = driver.runs.load(Ordering::Relaxed);
    assert!(2 * runs < diagnosis.tests, "{runs} runs for {} tests", diagnosis.tests);
}

#[test]
fn an_error_that_is_missed_among_joined_tests_is_found() {
    let found = findings(
        &stand_in(|text: &str| lox(&text.replace("var 9", "var a").replace("var \"s\"", "var b"))),
        Some(Chapter::Statements),
    );
    assert_eq!(found.len(), 1, "{:?}", programs(&found));
    assert!(found[0].title.starts_with("It accepts a program"), "{}", found[0].title);
}

#[test]
fn two_bugs_are_two_findings_and_mending_one_leaves_the_other() {
    let both = stand_in(|text: &str| lox(&text.replace(">=", ">").replace(" or ", " and ")));
    let found = findings(&both, Some(Chapter::ControlFlow));
    let has = |found: &[Finding], word| found.iter().filter(|it| it.program.contains(word)).count();
    assert_eq!(
        (found.len(), has(&found, ">="), has(&found, " or ")),
        (2, 1, 1),
        "{:?}",
        programs(&found)
    );

    let one = stand_in(|text: &str| lox(&text.replace(">=", ">")));
    let survey = survey(&one, Given::default()).unwrap();
    let saved: Vec<Test> = found.into_iter().filter_map(|it| it.test).collect();
    let (failing, passing) = try_saved(&survey, saved).unwrap();
    assert_eq!((failing.len(), passing.len()), (1, 1));
    assert!(failing[0].source.text().contains(">=") && passing[0].contains(" or "));
}

#[test]
fn a_wrong_operator_inside_print_belongs_to_the_chapter_on_expressions() {
    let driver = stand_in(|text: &str| lox(&text.replace("<=", "<")));
    let found = findings(&driver, Some(Chapter::Statements));
    assert_eq!(found[0].section, Some(Chapter::Expressions.section(Language::Lox)));
}

#[test]
fn a_crash_at_the_very_end_of_a_file_belongs_to_the_chapter_on_scanning() {
    let driver = stand_in(|text: &str| match text.ends_with("4.") {
        true => ended(2, "", "panic: index out of range"),
        false => lox(text),
    });
    let found = findings(&driver, Some(Chapter::Classes));
    assert_eq!(found[0].section, Some(Chapter::Scanning.section(Language::Lox)));
}

#[test]
fn one_that_refuses_unused_locals_is_given_none() {
    let is_unused = |text: &str, name: &str| {
        text.split(|c: char| !c.is_alphanumeric()).filter(|it| *it == name).count() == 1
    };
    let driver = stand_in(|text: &str| {
        match text
            .split("{ var ")
            .skip(1)
            .filter_map(|it| it.split([' ', ';']).next())
            .find(|it| is_unused(text, it))
        {
            Some(name) => ended(1, &format!("'{name}' is never read\n"), ""),
            None => lox(text),
        }
    });
    let survey = survey(&driver, Given::default()).unwrap();
    assert_eq!(survey.extensions, ["It refuses a local variable that is never used."]);
    let trial = trial::Trial::of_text("fun f(a) { var b; }\n", Language::Lox, survey.reach.form());
    let suited = survey.examiner.suited(trial.unwrap()).unwrap();
    assert_eq!(suited.code, "fun f(a) { nil and a; var b; nil and b; }\n");
}

#[test]
fn a_feature_that_is_half_there_is_in_reach_and_an_unknown_one_is_not() {
    let reach = |answer: &(dyn Fn(&str) -> Finished + Sync)| {
        survey(&stand_in(answer), Given::default()).unwrap().reach
    };
    assert_eq!(reach(&|text| lox(&text.replace("< A", "< clock"))), Chapter::Inheritance);
    assert_eq!(reach(&|text| lox(&text.replace("class", "else"))), Chapter::Garbage);
    assert_eq!(
        reach(&|text| lox(&text.replace("class", "else").replace("fun", "else"))),
        Chapter::ControlFlow
    );
}

#[test]
fn a_parser_is_diagnosed_by_its_trees() {
    let parse = |text: &str| {
        through(Language::Lox, |session, out| session.write_tree(text, TreeFormat::Sexpr, out))
    };
    let own_words = |text: &str| {
        let answer = parse(text);
        Finished { stdout: answer.stdout.replace("group", "grouping"), ..answer }
    };
    let driver = stand_in(|text: &str| own_words(&text.replace("<=", "<")));
    assert_eq!(survey(&driver, Given::default()).unwrap().reach, Chapter::Parsing);
    let found = findings(&driver, None);
    assert!(programs(&found).iter().any(|it| it.contains("<=")), "{:?}", programs(&found));
}

#[test]
fn a_monkey_with_no_functions_yet_is_not_asked_for_them() {
    let driver = stand_in(|text: &str| {
        let text =
            text.replace("fn", "absent + ").replace("puts", "absent").replace("print", "absent");
        through(Language::Monkey, |session, out| {
            session.run_and_echo(text.as_str().into(), Ending::LoneExpression, out)
        })
    });
    let survey = survey(&driver, Given::default()).unwrap();
    assert_eq!(
        (survey.reach, &survey.to_come[..]),
        (Chapter::Extensions, &["functions", "`puts`"][..])
    );
    let mut found = findings(&driver, None);
    found.retain(|it| !it.expected.contains("syntax error"));
    assert!(programs(&found).iter().all(|it| !it.contains("fn(")), "{:?}", programs(&found));
}

#[test]
fn digits_for_truth_and_a_debug_line_here_and_there_are_form() {
    let driver = stand_in(|text: &str| {
        let answer = lox(text);
        let debug = if text.contains('!') { "Local { kind: Error, line: 0 }\n" } else { "" };
        let stdout = answer.stdout.replace("true\n", "1\n").replace("false\n", "0\n");
        Finished { stdout: stdout.replacen('\n', &format!("\n{debug}"), 1), ..answer }
    });
    assert_eq!(programs(&findings(&driver, Some(Chapter::Expressions))), [""; 0]);
}

#[test]
fn an_extension_excuses_no_crash() {
    let driver = stand_in(|text: &str| match text {
        _ if text.contains("\"a\" + 1") => lox(&text.replace("+ 1", "+ \"1\"")),
        _ if text.contains("+ nil") || text.contains("nil +") => ended(2, "", "panic: no"),
        _ => lox(text),
    });
    let survey = survey(&driver, Given::default()).unwrap();
    let text = "print \"s\" + nil; // expect runtime error: Operands must be two numbers or two strings.\n";
    let trial = trial::Trial::of_text(text, Language::Lox, survey.reach.form()).unwrap();
    assert!(survey.examiner.extensions.touch(&trial));
    assert!(survey.examiner.try_out(&trial, Patience::Full).unwrap().failure().is_some());
}

#[test]
fn never_reporting_a_runtime_error_is_one_bug() {
    let driver = stand_in(|text: &str| match lox(text) {
        answer if answer.stderr.contains("] Error") => answer,
        answer => ended(0, &answer.stdout, ""),
    });
    let found = findings(&driver, Some(Chapter::Statements));
    let titles = Vec::from_iter(found.iter().map(|it| it.title.as_str()));
    assert_eq!(titles, ["It misses nearly every runtime error."]);
}

#[test]
fn a_finished_interpreter_cannot_be_asked_for_trees() {
    let given = Given { language: None, upto: Some(Chapter::Parsing) };
    assert!(matches!(survey(&stand_in(lox), given), Err(Halt::Undriven(_))));
}
