//! The diagnosis of a parser, against a grammar.

use super::report::{Report, Voice};
use crate::course::diagnosis::Diagnosis;
use crate::course::parser::{Coverage, Inquiry};
use crate::course::{Chapter, Driver, Halt};
use crate::grammar::Grammar;

pub(super) fn examine(
    driver: &dyn Driver,
    grammar: &Grammar,
    voice: &mut Voice,
) -> Result<Report, Halt> {
    let inquiry = Inquiry::new(driver, grammar)?;
    voice.say(&format!("This parser {}.\n", inquiry.way()));
    let (Diagnosis { findings, tests, unexplained }, Coverage { valid, invalid, other_checks }) =
        inquiry.diagnose(&mut |it| voice.tell_of(it))?;
    let coverage = format!(
        "The {valid} valid texts use every choice of the grammar, and each of the {invalid} \
         invalid texts differs from a valid one by one change.\n\
         Passing them is strong evidence, but not proof. They do not check the tree that the \
         parser builds."
    );
    Ok(Report {
        language: "grammar",
        chapter: Chapter::Parsing.name(),
        form: Vec::new(),
        extensions: Vec::new(),
        other_checks,
        causes: findings,
        tests,
        unexplained,
        coverage: Some(coverage),
    })
}
