//! Random programs, for testing a student's interpreter and gravlex's own two engines.
//!
//! Each name has a usual type, so most of what the grammars give runs without an error. For a
//! student, the statements that fail or have no one right result are then taken out.

mod grammar;
mod lox;
mod monkey;
#[cfg(test)]
mod tests;
mod writer;

use super::reference::{End, Run, is_in_reach, judge};
use super::shrink::lay_out;
use super::{Chapter, Dispute, Form, Unfit};
use crate::Language;
use writer::{Audience, Writer};

const DEPTH: u8 = 3;
const MOST_STEPS: usize = 150_000;
const MOST_ENDINGS: usize = 1_000;
const ENTRIES: usize = 6;

/// A generated program that ends, uses only topics up to `reach`, and has one right result.
pub fn random_program(language: Language, reach: Chapter, seed: u64) -> String {
    let reach = topic_of(language, reach);
    // A parser takes any expression, though its values come in later chapters.
    let topics = match (reach, language) {
        (Chapter::Parsing, Language::Monkey) => Chapter::Evaluation,
        (Chapter::Parsing, _) => Chapter::Strings,
        _ => reach,
    };
    let mut writer = Writer::new(language, topics, Audience::Student, seed);
    let (part, count, ending) = match (reach.form(), language) {
        (Form::Tokens, _) => ("token_line", 5, "last_token_line"),
        (Form::Tree, Language::Monkey) => ("statement", 3, "result"),
        (Form::Value, Language::Monkey) => ("top", 8, "result"),
        (Form::Tree | Form::Value, _) => ("top", 0, "result"),
        (Form::Program, _) => ("top", 20, "ending"),
    };
    let runs = matches!(reach.form(), Form::Value | Form::Program);
    let prelude = if runs { lay_out(&writer.prelude(), language) } else { String::new() };
    let mut write = |symbol| match reach.form() {
        Form::Tokens => writer.write(symbol, DEPTH) + "\n",
        _ => lay_out(&writer.write(symbol, DEPTH), language),
    };
    let mut parts: Vec<String> = (0..count).map(|_| write(part)).collect();
    parts.retain(|part| is_in_reach(part, language, reach));
    let endings = (0..MOST_ENDINGS).map(|_| write(ending));
    endings
        .filter(|last| is_in_reach(last, language, reach))
        .find_map(|last| weed(&prelude, &mut parts, &last, language, reach.form()))
        .expect("the prelude is valid, and most endings are")
}

/// `reach`, or the last chapter if it belongs to the other book.
fn topic_of(language: Language, reach: Chapter) -> Chapter {
    let is_monkeys = Chapter::all(Language::Monkey, None).contains(&reach);
    match language {
        Language::Monkey if !is_monkeys => Chapter::Macros,
        Language::Lox | Language::LoxPlus if is_monkeys && reach != Chapter::Parsing => {
            Chapter::Inheritance
        }
        _ => reach,
    }
}

/// Takes out `parts` until the program is fit, and fails nowhere before `last`. Returns `None` if
/// `last` has to go.
fn weed(
    prelude: &str,
    parts: &mut Vec<String>,
    last: &str,
    language: Language,
    form: Form,
) -> Option<String> {
    loop {
        let (program, mut run) = ([prelude, &parts.concat(), last].concat(), Run::default());
        let verdict = judge(&program, language, form, MOST_STEPS, &mut run);
        let line = match (&verdict, &run.end) {
            (Ok(_), End::Finished) => return Some(program),
            (Ok(_), End::Refused(_)) if form == Form::Tokens => return Some(program),
            (Err(Unfit::Disputed { line, .. }), _) if run.steps == 0 => *line,
            _ => run.reached,
        };
        let mut lines = prelude.lines().count();
        let culprit = parts.iter().position(|part| {
            lines += part.lines().count();
            line <= lines
        });
        match (culprit, verdict) {
            (Some(index), Err(Unfit::Disputed { dispute: Dispute::TooLargeForClox, .. })) => {
                parts.truncate(index.saturating_sub(1));
            }
            (Some(index), _) => drop(parts.remove(index)),
            (None, Ok(_)) if matches!(run.end, End::Failed { .. }) => return Some(program),
            (None, _) => {
                // What came before may be to blame, and would then spoil any ending.
                parts.pop();
                return None;
            }
        }
    }
}

/// Entries for one session. They are valid, but may fail, and use what the books disagree on.
#[doc(hidden)]
pub fn random_session(language: Language, seed: u64) -> Vec<String> {
    let reach = if language == Language::Monkey { Chapter::Macros } else { Chapter::Inheritance };
    let mut writer = Writer::new(language, reach, Audience::Engines, seed);
    let prelude = writer.prelude();
    [prelude].into_iter().chain((0..ENTRIES).map(|_| writer.write("entry", DEPTH + 1))).collect()
}
