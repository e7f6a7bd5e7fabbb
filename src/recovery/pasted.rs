//! What comes along when a program is copied from a terminal or a listing.

use super::foreign::{Foreign, Mending, unexpected};
use crate::diagnostic::{BookPlace, Code, Diagnostic, Topic};
use crate::recovery::Repairable;
use crate::source::Source;

/// A code that colours text in a terminal, such as `ESC[1;31m`, or the way a pager shows one.
pub(super) fn colour_code<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let line = foreign.rest_of_line();
    let escape =
        ["\x1b", "␛", "^[", "\\033", "\\x1b", "\\e"].into_iter().find(|it| line.starts_with(it))?;
    let after = &line[escape.len()..];
    let parameters = after.strip_prefix('[').or(after.strip_prefix('('))?;
    let last = parameters.trim_start_matches(|c: char| c.is_ascii_digit() || ";:?".contains(c));
    let len = line.len() - last.strip_prefix(|c: char| c.is_ascii_alphabetic() || c == '~')?.len();
    let report =
        unexpected(foreign.span(len), "this is a command for a terminal, which does not show it")
            .of_habit(Topic::COLOUR_CODE, "The text has a terminal's colour codes in it.")
            .with_help("delete the escape codes, or copy the program again from its file")
            // One that is spelled out may be the text of a string that lacks its quotes.
            .with_fix(foreign.fix(len, "").safe_if(!escape.starts_with('\\')), foreign.source);
    Some(foreign.mended(report, len, "").doubtful())
}

/// The number that a listing has before a line, and the line without it.
fn numbered(line: &str) -> Option<(u32, &str)> {
    let after = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = line[..line.len() - after.len()].parse().ok()?;
    let code = after.trim_start_matches(' ').strip_prefix(['.', ':', '|', '│']).unwrap_or(after);
    let goes_on = |c: char| "+-*<>=,;".contains(c);
    let is_code = code.starts_with([' ', '\t']) && !code.trim_start().starts_with(goes_on);
    (code.is_empty() || is_code).then_some((number, code))
}

/// Whether every line begins with its number.
pub(super) fn has_line_numbers(source: &Source) -> bool {
    let lines = source.text().lines().map(str::trim);
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.map(numbered).collect::<Option<Vec<_>>>().is_some_and(|lines| {
        lines.iter().filter(|(_, code)| !code.is_empty()).count() > 1
            && lines.windows(2).all(|pair| pair[0].0.checked_add(1) == Some(pair[1].0))
    })
}

pub(super) fn line_number<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let line = foreign.rest_of_line();
    let len = line.len() - numbered(line).filter(|_| foreign.starts_line())?.1.len();
    let span = foreign.span(len);
    let report = Diagnostic::new(Code::ExpectedSemicolon, "Expect ';' after expression.", span);
    let report = Diagnostic { book_place: BookPlace::Line(span), ..report }
        .of_habit(Topic::LINE_NUMBER, "Line numbers were copied with the program.")
        .labelled("this is read as a number")
        .with_help("delete the number before each line")
        .with_fix(foreign.fix(len, ""), foreign.source);
    Some(foreign.mended(report, len, ""))
}
