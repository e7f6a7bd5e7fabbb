//! The diagnosis of an interpreter, or of a parser that prints trees.

use std::path::Path;

use super::report::{Report, Voice};
use crate::Language;
use crate::cli::test::saved_tests;
use crate::course::diagnosis::{self, Diagnosis, Given, Survey};
use crate::course::{Driver, Halt};
use crate::diagnostic::text::{count, on_one_line, snippet};

pub(super) fn examine(
    driver: &dyn Driver,
    given: Given,
    saved_in: &Path,
    voice: &mut Voice,
) -> Result<Report, Halt> {
    let survey = diagnosis::survey(driver, given)?;
    let Survey { language, reach, way, to_come, .. } = &survey;
    let but = if to_come.is_empty() {
        String::new()
    } else {
        format!(", but it does not have these yet: {}", to_come.join(", "))
    };
    let (name, section) = (language.name(), reach.section(*language));
    voice.say(&format!(
        "This is a {name} interpreter that {way}.\nIt is tested as far as {section}{but}.\n"
    ));

    let (failing, passing) = diagnosis::try_saved(&survey, saved_tests(saved_in))?;
    let tried = failing.len() + passing.len();
    if tried > 0 {
        let tried = count(tried, "saved test");
        voice.say(&format!("Of {tried}, it now passes {}.\n", passing.len()));
    }
    for program in passing {
        voice.say(&format!("  Passes: {}\n", snippet(&on_one_line(&program), 70)));
    }
    let Diagnosis { findings, tests, unexplained } =
        diagnosis::diagnose(&survey, failing, &mut |it| voice.tell_of(it))?;
    if tests == 0 {
        return Err(Halt::Undriven(
            "no test of that chapter can be given to this interpreter".into(),
        ));
    }
    Ok(Report {
        language: if *language == Language::Monkey { "monkey" } else { "lox" },
        chapter: reach.covering(*language, None).name(),
        extensions: survey.extensions.iter().map(|it| it.to_string()).collect(),
        form: survey.form,
        other_checks: Vec::new(),
        causes: findings,
        tests,
        unexplained,
        coverage: None,
    })
}
