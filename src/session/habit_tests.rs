//! Runs the example of every form of every habit. `BLESS=1` rewrites the reports that are expected.

use std::fmt::Write;
use std::fs;

use crate::advice::habit::{Form, Habit};
use crate::advice::habits;
use crate::diagnostic::{Cause, Topic, groups};
use crate::lox::Dialect;
use crate::recovery::Trust;
use crate::{Diagnostic, Language, Session};

fn errors(language: Language, text: &str) -> (Session, Vec<Diagnostic>) {
    let mut session = Session::new(language);
    let errors = session.check(text).err().map(|it| it.diagnostics().to_vec()).unwrap_or_default();
    (session, errors)
}

/// The program with all its fixes applied, as often as any are left.
fn mended(language: Language, text: &str) -> String {
    let (session, errors) = errors(language, text);
    match errors.first().and_then(|it| it.fix.as_ref()) {
        Some(fix) => mended(language, &fix.apply(session.sources())),
        None => text.into(),
    }
}

/// What the example of `form` gives, or what is wrong with that.
fn outcome(language: Language, habit: &Habit, form: &Form) -> Result<String, String> {
    // What comes before and after it must make no difference.
    let (before, after) = ("f(0);\n", "\nf(1 + 2);".repeat(20));
    for text in [form.example.to_owned(), format!("{before}{}{after}", form.example)] {
        let (_, errors) = errors(language, &text);
        let titles: Vec<_> = errors.iter().map(|it| &it.title).collect();
        if groups(&errors).len() != 1 || errors[0].cause != Some(Cause::Habit(Topic(habit.topic))) {
            return Err(format!("{titles:?}"));
        }
    }
    let first = errors(language, form.example).1.remove(0);
    let is_safe = first.fix.as_ref().map(|fix| fix.is_safe);
    let fixed = mended(language, form.example);
    match (form.trust, is_safe) {
        (Trust::StandIn, None) => Ok(first.title),
        (Trust::Safe, Some(true)) | (Trust::Likely, Some(false))
            if errors(language, &fixed).1.is_empty() =>
        {
            Ok(format!("{} {:?}: {fixed:?}", first.title, form.trust))
        }
        _ => Err(format!("safe: {is_safe:?}, fixed: {fixed:?}")),
    }
}

fn check(language: Language, folder: &str) {
    let (mut listing, mut failures) = (String::new(), String::new());
    // The habits that the two dialects share are tested in plain Lox.
    let is_shared = |habit: &&Habit| habits::of(Language::Lox).any(|it| it.topic == habit.topic);
    for habit in habits::of(language)
        .filter(|it| language.dialect() != Some(Dialect::Plus) || !is_shared(it))
    {
        for form in habit.forms {
            match outcome(language, habit, form) {
                Ok(outcome) => writeln!(listing, "{:?}\n    {outcome}", form.example),
                Err(wrong) => writeln!(failures, "{:?}: {wrong}", form.example),
            }
            .unwrap();
        }
    }
    let path = format!("grammar-tests/{folder}/habits.txt");
    if std::env::var_os("BLESS").is_some() {
        fs::write(&path, &listing).unwrap();
    }
    assert!(failures.is_empty(), "\n{failures}");
    assert_eq!(listing, fs::read_to_string(path).unwrap());
}

#[test]
fn each_example_is_one_report_in_lox() {
    check(Language::Lox, "lox");
}

#[test]
fn each_example_is_one_report_in_lox_plus() {
    check(Language::LoxPlus, "lox-plus");
}

#[test]
fn each_example_is_one_report_in_monkey() {
    check(Language::Monkey, "monkey");
}
