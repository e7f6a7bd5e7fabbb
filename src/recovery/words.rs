//! Letters that are not ASCII, outside a string or a comment.

use rustc_hash::FxHashSet;

use super::foreign::{Foreign, Mending, VALUE, unexpected};
use crate::diagnostic::Topic;
use crate::recovery::Repairable;

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The word that the foreign text is in: what it has before that text, and from there on.
fn word<'a, K: Repairable>(foreign: &Foreign<'a, K>) -> Option<(&'a str, &'a str)> {
    let rest = foreign.rest();
    let is_glued = |span| foreign.source.range(span).end == foreign.start;
    let last = foreign.before.last().filter(|it| is_glued(it.span));
    let head = last.map_or("", |it| foreign.source.slice(it.span));
    let head = if head.starts_with(|c: char| c.is_alphabetic() || c == '_') { head } else { "" };
    rest.starts_with(char::is_alphabetic)
        .then(|| (head, &rest[..rest.find(|c| !is_letter(c)).unwrap_or(rest.len())]))
}

/// A word is a name if it is used as one, here or earlier. `names` holds those found so far.
pub(super) fn text_or_name<K: Repairable>(
    foreign: &Foreign<'_, K>,
    names: &mut FxHashSet<String>,
) -> Option<Mending<K>> {
    let (head, word) = word(foreign)?;
    let line = foreign.rest_of_line();
    let after = line.get(word.len()..).unwrap_or_default().trim_start();
    let is_parameter = foreign.is_in_list()
        && after.split_once([')', '）']).is_some_and(|it| it.1.trim_start().starts_with('{'));
    let is_name = !head.is_empty()
        || is_parameter
        || names.contains(word)
        || after.starts_with(['=', '(', '（', '.', '[', '{', '*', '/', '<', '>'])
        || matches!(foreign.last_spelling(), "var" | "let" | "fun" | "class" | "." | "<");
    if is_name {
        names.insert(word.into());
        return name(foreign);
    }
    let begins_statement = matches!(foreign.last_spelling(), "" | ";" | "{" | "}")
        || (foreign.starts_line() && foreign.follows_operand());
    let is_value = !begins_statement;
    let len = match is_value {
        true => line.find([';', '；', ')', '）', ']', '}', ',', '+', '"']).unwrap_or(line.len()),
        false => foreign.rest().find('\n').unwrap_or(foreign.rest().len()),
    };
    let text = foreign.rest()[..len].trim_end();
    let report = unexpected(foreign.span(text.len()), "this is read as code");
    let (report, fix, stand_in) = match is_value {
        true => (
            report
                .of_habit(Topic::UNQUOTED_TEXT, "Text needs double quotes around it.")
                .with_help("put it in quotes to make a string; a name has only ASCII letters"),
            foreign.fix(text.len(), &format!("\"{text}\"")),
            VALUE,
        ),
        false => (
            report
                .of_habit(Topic::UNQUOTED_TEXT, "This text is not in a comment or a string.")
                .with_help("a comment starts with `//`; a name has only ASCII letters"),
            foreign.fix(0, "// "),
            "",
        ),
    };
    Some(foreign.mended(report.with_fix(fix, foreign.source), text.len(), stand_in).doubtful())
}

pub(super) fn name<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let (head, word) = word(foreign)?;
    let letters = word.find(|c: char| c.is_ascii()).unwrap_or(word.len());
    let label = format!("U+{:04X} cannot be part of a name", word.chars().next()? as u32);
    let report = unexpected(foreign.span(letters), label)
        .of_habit(Topic::NAME_NOT_ASCII, "A name has a letter that is not ASCII.")
        .with_help("names are written in ASCII; other letters belong in strings and comments");
    let whole = Foreign { start: foreign.start - head.len(), ..*foreign };
    Some(whole.mended(report, head.len() + word.len(), "name").doubtful())
}
