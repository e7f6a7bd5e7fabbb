//! One bug of a scanner, in words for its author.

use super::judge::{Departure, Ending, Fault};
use super::listing::{Listed, Scanner};
use crate::Language;
use crate::course::Chapter;
use crate::course::diagnosis::Finding;
use crate::diagnostic::text::snippet;
use crate::lab::Taken;

const MOST_TOKENS_SHOWN: usize = 8;

fn quoted(text: &str) -> String {
    format!("`{}`", snippet(&text.replace('\n', "\\n").replace('\t', "\\t"), 60))
}

/// Monkey names a symbol by its text, and that need not be said twice.
fn token(name: &str, lexeme: Option<&str>) -> String {
    match lexeme {
        Some(lexeme) if lexeme == name => quoted(lexeme),
        Some(lexeme) => format!("{name} {}", quoted(lexeme)),
        None => name.into(),
    }
}

fn list(tokens: impl Iterator<Item = String>) -> String {
    let mut tokens = Vec::from_iter(tokens.take(MOST_TOKENS_SHOWN + 1));
    tokens.get_mut(MOST_TOKENS_SHOWN).into_iter().for_each(|it| *it = "and more".into());
    if tokens.is_empty() { "no token".into() } else { tokens.join(", ") }
}

pub(super) fn finding(scanner: &Scanner<'_>, departure: &Departure<'_>) -> Finding {
    let Departure { text, fault, listed, said, .. } = departure;
    let expected = scanner.expected(text);
    let ours = list(expected.tokens.iter().filter_map(|it| match it.taken {
        Taken::Token(name) => Some(token(name, Some(&text[it.bytes.clone()]))),
        _ => None,
    }));
    let theirs = list(listed.iter().map(|it| match it {
        Listed::Token { sample, lexeme } => token(&sample.name, lexeme.as_deref()),
        Listed::Other(record) => format!("\"{}\"", snippet(record, 60)),
    }));
    let shown = match text.strip_suffix('\n') {
        Some("") => "an empty line".into(),
        Some(line) if scanner.reference.skips(line) => quoted(text),
        Some(line) => quoted(line),
        None if text.is_empty() => "an empty file".into(),
        None => format!("{} at the very end of the input", quoted(text)),
    };
    let twin = scanner.mistaken.iter().find(|it| it.0.texts[0] == text.trim_end());
    let title = match (fault, twin) {
        (Fault::Crash(_), _) => format!("It crashes on {shown}."),
        (Fault::Hang, _) => format!("It does not finish on {shown}."),
        (_, Some((_, other, _))) if other.is_fixed() => {
            format!("It lists {shown} as it should list {}.", quoted(&other.texts[0]))
        }
        (Fault::WrongToken, _) => format!("It gives the wrong tokens for {shown}."),
        (Fault::FalseError, _) => format!("It reports an error in {shown}, which has none."),
        (Fault::NoError, _) => format!("It reports no error in {shown}."),
        (Fault::WrongLine { .. }, _) => format!("It counts the lines of {shown} wrongly."),
    };
    let expected = match (fault, expected.end) {
        (Fault::WrongLine { right, .. }, _) => {
            format!("It gives {ours}, with a token on line {right}.")
        }
        (_, Ending::Whole) => format!("It gives {ours}."),
        (_, Ending::Error) => format!("It gives {ours}, and then reports an error."),
        (_, Ending::Open) => {
            format!("It gives {ours}. Then it may report an error, but it comes to an end.")
        }
    };
    let actual = match (fault, said) {
        (Fault::Crash(crash), _) => format!("It {crash}"),
        (Fault::Hang, _) => {
            "It is still running at the time limit, or never stops printing.".into()
        }
        (Fault::WrongLine { said, .. }, _) => format!("It puts that token on line {said}."),
        (_, Some(said)) => format!("It gives {theirs}, and says: {}", snippet(said.trim(), 200)),
        (Fault::FalseError, None) => {
            format!("It gives {theirs}, and then fails without a message.")
        }
        _ => format!("It gives {theirs}."),
    };
    let section = scanner.reference.language.map(|it| {
        if it == Language::Monkey { Chapter::Lexing } else { Chapter::Scanning }.section(it)
    });
    Finding {
        title,
        program: text.clone(),
        expected,
        actual,
        section,
        parting: parting(scanner, departure),
        likely_cause: None,
        tests: 1,
        test: None,
    }
}

/// The rule and the state at which the scanner leaves the automaton's way.
fn parting(
    scanner: &Scanner<'_>,
    Departure { text, listed, agreed, fault, .. }: &Departure<'_>,
) -> Option<String> {
    let (rules, tokens) = (scanner.reference.rules, scanner.expected(text).tokens);
    // The shortest text has nothing needless, so anything skipped before the wrong token is at fault.
    let from = agreed.checked_sub(1).and_then(|it| tokens.get(it)).map_or(0, |it| it.bytes.end);
    let mut pieces = scanner
        .reference
        .pieces(text)
        .into_iter()
        .filter(|it| !text[it.bytes.clone()].trim().is_empty());
    let is_counted = matches!(fault, Fault::WrongToken | Fault::FalseError | Fault::NoError);
    let piece = pieces.clone().find(|it| is_counted && it.bytes.start >= from).or(pieces.next())?;
    let lexeme = &text[piece.bytes.clone()];
    let theirs = match listed.get(*agreed) {
        Some(Listed::Token { lexeme: Some(theirs), .. })
            if is_counted && lexeme.starts_with(theirs.as_str()) =>
        {
            theirs
        }
        _ => lexeme,
    };
    let state = format!("in state {}, after {}", rules.state_after(theirs), quoted(theirs));
    Some(
        match (
            rules.pattern_of(lexeme).filter(|_| piece.taken != Taken::Error),
            scanner.reference.language,
        ) {
            (Some((pattern, line)), None) => {
                format!(
                    "Your scanner first differs from the rules {state}. The rule is {pattern}, on line {line}."
                )
            }
            (Some((pattern, _)), Some(_)) => {
                format!("Your scanner first differs from the rules {state}. The rule is {pattern}.")
            }
            (None, _) => format!("No rule matches {}.", quoted(lexeme)),
        },
    )
}
