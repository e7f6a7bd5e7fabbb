//! Strings whose quotes are of the wrong kind, lost, or inside them.

use super::foreign::{Foreign, Mending, VALUE, unexpected, unterminated};
use super::retyped;
use crate::diagnostic::text::is_word;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Topic};
use crate::recovery::Repairable;
use crate::source::Source;
use crate::syntax::{LexError, Role, Token, TokenKind};

/// Each way to open a string that is not ours, its name, and what may close it.
const OTHER_QUOTES: &[(&[&str], &str, &[&str])] = &[
    (&["'"], "a single quote", &["'", "’"]),
    (&["`"], "a backtick", &["`"]),
    (&["‘", "’"], "a curly quote", &["’", "‘", "'"]),
    (&["“", "”", "„"], "a curly quote", &["”", "“", "\""]),
    (
        &["＂", "＇", "「", "«"],
        "a quotation mark from another writing system",
        &["＂", "＇", "」", "»", "\""],
    ),
    (&["&quot;"], "the HTML entity for a quote", &["&quot;"]),
];

/// Whether `text` is what may come after a string in a program.
fn is_code_after_string(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t']);
    text.is_empty()
        || text.starts_with([';', ')', ']', '}', ',', '+', ':', '\n', '；', '）', '】'])
        || ["==", "!=", "//", "and ", "or "].iter().any(|it| text.starts_with(it))
}

/// A string in any quotes but the right ones.
pub(super) fn other_quotes<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let line = foreign.rest_of_line();
    let (inside, what, closers) = OTHER_QUOTES.iter().find_map(|&(openers, what, closers)| {
        Some((openers.iter().find_map(|it| line.strip_prefix(it))?, what, closers))
    })?;
    let opener = &line[..line.len() - inside.len()];
    // The fence of a Markdown block is no empty string, and some keyboards type `「` for `{`.
    let opens_block = opener == "「" && matches!(foreign.last_spelling(), ")" | "else" | "name");
    if line.starts_with("``") || foreign.text_before().ends_with('`') || opens_block {
        return None;
    }
    let mut ends = inside.char_indices().filter_map(|(at, _)| {
        Some((&inside[..at], closers.iter().find_map(|it| inside[at..].strip_prefix(it))?))
    });
    // An apostrophe in a word, as in 'it's', ends nothing.
    let first = ends.clone().next()?;
    let (content, after) = ends.find(|it| !it.1.starts_with(is_word)).unwrap_or(first);
    let len = line.len() - after.len();
    let report = unexpected(foreign.span(opener.len()), format!("this is {what}"));
    let report = if opener == "`" && content.contains("${") && foreign.language != "Lox+" {
        report.of_habit(Topic::TEMPLATE_STRING, "There are no template strings.").with_help(
            "join strings in double quotes with `+`; Lox+ has interpolation, as in \"a ${b}\"",
        )
    } else {
        let fix = (!content.contains('"')).then(|| foreign.fix(len, &format!("\"{content}\"")));
        // In other languages these mean more than themselves. A backtick may be Markdown's.
        let is_safe = !content.contains(['\\', '$'])
            && content == first.0
            && !after.starts_with(is_word)
            && !matches!(opener, "&quot;" | "`");
        report
            .of_habit(Topic::OTHER_QUOTES, "A string needs double quotes.")
            .with_help("write every string, even of one character, in straight double quotes")
            .with_fix(fix.map(|fix| fix.safe_if(is_safe)), foreign.source)
    };
    Some(foreign.mended(report, len, VALUE))
}

/// A string, closed or not, that does not end where its author meant it to.
pub(super) fn misquoted<K: Repairable>(
    token: Token<K>,
    foreign: &Foreign<'_, K>,
    quotes_are_odd: bool,
) -> Option<Mending<K>> {
    let lexed = foreign.source.slice(token.span);
    lexed.starts_with('"').then_some(())?;
    escaped_quote(foreign, lexed)
        .or_else(|| closed_by_another_quote(token, foreign))
        .or_else(|| quotation_inside(foreign, lexed))
        .or_else(|| runaway_string(token, foreign, quotes_are_odd))
}

/// A string in which a `${` is still open at the closing quote.
pub(super) fn open_interpolation<K: Repairable>(
    token: Token<K>,
    foreign: &Foreign<'_, K>,
) -> Option<Mending<K>> {
    let opening = foreign.source.slice(token.span);
    let (inside, after) = foreign.rest_of_line().strip_prefix(opening)?.split_once('"')?;
    // Otherwise that quote may begin a string inside the interpolation.
    let is_open = !inside.contains('}') && is_code_after_string(after) && !after.contains('"');
    is_open.then_some(())?;
    let at = |offset: usize| Foreign { start: foreign.start + opening.len() + offset, ..*foreign };
    let report = match inside.find('｝') {
        Some(brace) => retyped::look_alikes(&at(brace))?.report,
        None => {
            let message = "Expect '}' after interpolated expression.";
            Diagnostic::new(Code::UnclosedBracket, message, at(inside.len()).span(1))
                .titled("Missing `}` in this string.")
                .labelled("the string ends here")
                .also(token.span.shrunk(opening.len() as u32 - 2, 0), "this is still open")
        }
    };
    Some(foreign.mended(report, opening.len() + inside.len() + 1, VALUE))
}

fn no_quote_help(language: &str) -> &'static str {
    match language {
        "Monkey" => "a string cannot hold a double quote; a single quote is an ordinary character",
        _ => {
            "for a double quote in a string, add `chr(34)`; a single quote is an ordinary character"
        }
    }
}

/// A string with `\"` in it, which ends the string there.
fn escaped_quote<K: Repairable>(foreign: &Foreign<'_, K>, lexed: &str) -> Option<Mending<K>> {
    let after = foreign.rest_of_line().strip_prefix(lexed)?;
    // `"ends with \"` is a whole string if code follows it.
    if !lexed.ends_with("\\\"") || is_code_after_string(after) {
        return None;
    }
    let end = after.match_indices('"').find(|&(at, _)| !after[..at].ends_with('\\'))?.0;
    let backslash = foreign.span(lexed.len()).shrunk(lexed.len() as u32 - 2, 1);
    let report = unexpected(backslash, "this does not escape the quote, so the string ends here")
        .of_habit(Topic::ESCAPED_QUOTE, "Strings have no escapes.")
        .with_help(format!("a backslash is plain text; {}", no_quote_help(foreign.language)));
    Some(foreign.mended(report, lexed.len() + end + 1, VALUE))
}

/// `"she said "hi" to me"`, which is two strings with a word between them.
fn quotation_inside<K: Repairable>(foreign: &Foreign<'_, K>, lexed: &str) -> Option<Mending<K>> {
    let (words, after) = foreign.rest_of_line().strip_prefix(lexed)?.split_once('"')?;
    let (tail, code) = after.split_once('"')?;
    let is_prose = |c: char| c.is_alphanumeric() || " ,.!?'".contains(c);
    // Without spaces around the quotation, it may be a variable that lacks a `+` on each side.
    let is_quotation = lexed.ends_with(" \"")
        && words.starts_with(char::is_alphabetic)
        && words.chars().all(is_prose)
        && !words.trim_end().ends_with(',')
        && is_code_after_string(code);
    is_quotation.then_some(())?;
    let quoted = foreign.span(lexed.len() + words.len()).shrunk(lexed.len() as u32, 0);
    let stop = foreign.span(lexed.len() + words.find(|c| !is_word(c)).unwrap_or(words.len()));
    let report = Diagnostic::new(
        Code::ExpectedSemicolon,
        "Expect ';' after value.",
        stop.shrunk(lexed.len() as u32, 0),
    );
    let mut report = report
        .of_habit(Topic::QUOTE_IN_STRING, "A double quote inside a string ends that string.")
        .labelled("so this is outside the string")
        .with_help(format!(
            "to put a variable here, write `+` on each side of it; {}",
            no_quote_help(foreign.language)
        ));
    report.label.span = quoted;
    Some(foreign.mended(report, lexed.len() + words.len() + tail.len() + 2, VALUE))
}

/// A string that opens with `"` and closes with another quote, so that it runs on into the code.
fn closed_by_another_quote<K: Repairable>(
    token: Token<K>,
    foreign: &Foreign<'_, K>,
) -> Option<Mending<K>> {
    let (lexed, line) = (foreign.source.slice(token.span), foreign.rest_of_line());
    let is_whole = token.kind.role() == Role::String
        && !foreign.rest()[lexed.len()..].starts_with(|c: char| c.is_alphanumeric())
        && line.split("//").next()?.matches('"').count() % 2 == 0;
    let text = line[1..].split('"').next().filter(|_| !is_whole)?;
    let is_alone = |quote: &[char]| text.matches(quote).count() == 1;
    let (at, quote, what) =
        [(&['”', '“', '＂'][..], "A curly quote"), (&['\'', '’', '‘'][..], "A single quote")]
            .into_iter()
            .filter(|it| is_alone(it.0))
            .find_map(|(quotes, what)| {
                text.match_indices(quotes).next().map(|it| (it.0, it.1, what))
            })?;
    let len = 1 + at + quote.len();
    // A string of several lines may well have an apostrophe at the end of one.
    let is_curly = !matches!(quote, "'" | "’" | "‘");
    let after = line[len..].trim();
    (is_code_after_string(after) && (is_curly || after.contains(';'))).then_some(())?;
    let closing = foreign.span(len).shrunk(1 + at as u32, 0);
    let fix = Fix::exact([Edit::new(closing, "\"")], foreign.source).safe_if(is_curly);
    let mut report = unterminated(LexError::UnterminatedString, token.span, foreign.source)
        .of_habit(Topic::OTHER_QUOTES, format!("{what} does not close a string."))
        .with_help("a string begins and ends with a straight double quote, `\"`")
        .with_fix(fix, foreign.source);
    report.related.push(report.label.clone());
    report.label.span = closing;
    Some(foreign.mended(report.labelled("this should be `\"`"), len, VALUE))
}

/// A string that has lost its closing quote runs on to the next string's opening one, and turns
/// the rest of the file inside out. This ends it on its own line.
fn runaway_string<K: Repairable>(
    token: Token<K>,
    foreign: &Foreign<'_, K>,
    quotes_are_odd: bool,
) -> Option<Mending<K>> {
    let source = foreign.source;
    let text = &source.slice(token.span)[1..];
    let is_closed = token.kind.role() == Role::String;
    let (first_line, later_lines) = text.split_once('\n').or((!is_closed).then_some((text, "")))?;
    let content = first_line.trim_end().trim_end_matches([';', ')', ']', ',', '{', ' ']);
    if is_closed {
        // Its last quote looks like an opening one.
        let before = later_lines.strip_suffix('"')?;
        let after = &source.text()[source.range(token.span).end..];
        let opens =
            before.ends_with([' ', '(', '[', '{']) && !before.trim_end_matches(' ').ends_with('\n');
        let closes = after.trim_start_matches(' ').starts_with([';', ')', ']', ',', '+', '\n']);
        if !opens || closes || !(quotes_are_odd || after.starts_with(char::is_alphanumeric)) {
            return None;
        }
    } else if content.len() == first_line.trim_end().len() && !later_lines.trim().is_empty() {
        // The line does not end as code does, so the string may have been meant to go on.
        return None;
    }
    let len = 1 + content.len();
    let whole = if quotes_are_odd { token.span.to(source.end()) } else { foreign.span(len) };
    // A quote with nothing after it is more likely one too many than the start of a string.
    // With a `+` in the text, the string may end there or here.
    let fix = (!content.is_empty() && !content.contains(" + "))
        .then(|| Fix::exact([Edit::new(foreign.span(len).after(), "\"")], source));
    let report = unterminated(LexError::UnterminatedString, whole, source).with_fix(fix, source);
    Some(foreign.mended(report, len, VALUE).doubtful())
}

/// Takes the safety from a fix that changes what may have been meant as part of a string.
pub(super) fn spare_strings<K: TokenKind>(
    error: &mut Diagnostic,
    tokens: &[Token<K>],
    source: &Source,
) {
    let is_in_doubt = |edit: &Edit| {
        let (text, bytes) = (source.text(), source.range(edit.span));
        let line_start = source.line_range(source.line_index(bytes.start)).start;
        let first = tokens.partition_point(|it| source.range(it.span).end <= line_start);
        // Where a string comes in from the line above, a lost quote may have turned this one inside out.
        let is_inside_out =
            tokens.get(first).is_some_and(|it| source.range(it.span).start < line_start);
        let is_quoted = text[..bytes.start].ends_with(" \"") && text[bytes.end..].starts_with('"');
        (is_inside_out && edit.replacement != ";") || is_quoted
    };
    if error.fix.as_ref().is_some_and(|fix| fix.is_safe && fix.edits.iter().any(is_in_doubt)) {
        error.doubt_fix();
    }
}
