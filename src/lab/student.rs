//! Holds the output of a student's scanner against ours.

use super::listing::{book_end, book_line};
use super::student_errors::judge_errors;
use crate::Language;
use crate::diagnostic::text::{count, snippet};
use crate::diagnostic::{Code, Diagnostic};
use crate::finished::{End, Finished};
use crate::language::AnyToken;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, LexError, Lexer, Role, Trivia};

pub enum Verdict {
    /// Every token is the same. The text says so, and how many there are.
    Agrees(String),
    Differs(Box<Diagnostic>),
}

/// Finds the first token on which `theirs`, in the default `tokenize` format, is not ours.
pub fn judge_scanner(source: &Source, language: Language, theirs: &Finished) -> Verdict {
    let mut their_lines = theirs.stdout.lines();
    let (mut tokens, mut has_errors) = (0, false);
    // What came after the last token printed, and is not printed itself.
    let mut passed_over: Vec<AnyToken> = Vec::new();
    for token in language.tokens(source, Lexer::Logos, Trivia::Keep).map(Some).chain([None]) {
        has_errors |= token.is_some_and(|it| it.kind.is_error());
        let ours = match token {
            None => Some(book_end(language).into()),
            Some(it) if matches!(it.kind.info().role, Role::Whitespace | Role::Comment) => None,
            Some(it) => book_line(it, source, Trivia::Skip),
        };
        let Some(ours) = ours else {
            passed_over.extend(token);
            continue;
        };
        // The line of a string that spans lines spans them too.
        let printed: Vec<&str> = their_lines.by_ref().take(ours.lines().count()).collect();
        if let Some(error) = token.filter(|it| language == Language::Monkey && it.kind.is_error())
            && let Some(more) =
                as_the_monkey_book_errs(source.slice(error.span), &printed, their_lines.clone())
        {
            their_lines.by_ref().take(more).for_each(drop);
        } else if !same_token(&ours, &printed) {
            let printed = (!printed.is_empty()).then(|| printed.join("\n"));
            let culprit =
                printed.as_deref().and_then(|it| wrongly_kept(it, &passed_over, token, source));
            let (span, rule) = match culprit.or(token) {
                Some(it) => (it.span, rule(it, language)),
                None => (source.end(), "The last token is EOF, with an empty lexeme."),
            };
            let rule = match printed.as_deref() {
                None if tokens == 0 => form_rule(language),
                Some(printed) if differs_only_in_form(&ours, printed, tokens == 0) => {
                    form_rule(language)
                }
                _ => rule,
            };
            return difference(span, Some(&ours), printed.as_deref(), rule, theirs);
        }
        tokens += usize::from(token.is_some());
        passed_over.clear();
    }
    if let Some(extra) = their_lines.find(|line| !line.trim().is_empty()) {
        return difference(source.end(), None, Some(extra), "Nothing follows EOF.", theirs);
    }
    let summary = format!("your scanner agrees with gravlex on {}", count(tokens, "token"));
    match theirs.end {
        End::Exited(code) if code == 0 || has_errors => {
            match judge_errors(source, language, theirs) {
                Ok(remark) => Verdict::Agrees(summary + &remark),
                Err(report) => Verdict::Differs(report),
            }
        }
        _ => difference(
            source.end(),
            None,
            None,
            "A scanner exits with 0, or with 65 after a lexical error.",
            theirs,
        ),
    }
}

/// The Monkey book's lexer takes an unclosed string for a string, and a character that is not ASCII
/// for an ILLEGAL token in each byte. If that is what was `printed`, how many more lines it takes.
fn as_the_monkey_book_errs<'a>(
    lexeme: &str,
    printed: &[&'a str],
    rest: impl Iterator<Item = &'a str> + Clone,
) -> Option<usize> {
    if let Some(text) = lexeme.strip_prefix('"') {
        let is_string = printed.join("\n").strip_prefix("STRING ")?.trim_end() == text.trim_end();
        return is_string.then(|| rest.take_while(|line| line.is_empty()).count());
    }
    let more = lexeme.len() - 1;
    let lines = printed.iter().copied().chain(rest.take(more));
    let is_bytewise = printed.first()?.strip_prefix("ILLEGAL ")? != lexeme && more > 0;
    (is_bytewise && lines.filter(|line| line.starts_with("ILLEGAL ")).count() == lexeme.len())
        .then_some(more)
}

fn same_token(ours: &str, printed: &[&str]) -> bool {
    // jlox itself prints large and small literals with an exponent: an `E` besides the one in NUMBER.
    let number = |line: &str| {
        let (lexeme, literal) = line.trim_end().strip_prefix("NUMBER ")?.split_once(' ')?;
        Some((lexeme.to_string(), literal.parse::<f64>().ok()?))
    };
    ours.lines().map(str::trim_end).eq(printed.iter().map(|line| line.trim_end()))
        || matches!(printed, [line] if line.matches('E').count() == 2 && number(ours).is_some_and(|it| Some(it) == number(line)))
}

/// Whether only the literal or the spacing is wrong, or the output is in some other format.
fn differs_only_in_form(ours: &str, printed: &str, is_first: bool) -> bool {
    let is_type_name =
        |word: &str| !word.contains(|c: char| c.is_lowercase() || c.is_ascii_digit());
    if is_first && !printed.split_once(' ').is_some_and(|(word, _)| is_type_name(word)) {
        return true;
    }
    let words = if ours.starts_with("EOF") { 1 } else { 2 };
    ours.split_whitespace().take(words).eq(printed.split_whitespace().take(words))
        && !ours.starts_with("STRING")
}

/// The comment, space or error that the student's scanner seems to have made a token of.
fn wrongly_kept(
    printed: &str,
    passed_over: &[AnyToken],
    ours: Option<AnyToken>,
    source: &Source,
) -> Option<AnyToken> {
    let first_char = printed.split_once(' ')?.1.chars().next()?;
    let begins_so = |token: &AnyToken| source.slice(token.span).starts_with(first_char);
    let kept = passed_over.iter().copied().find(begins_so).filter(|_| !printed.starts_with("EOF"));
    kept.filter(|kept| {
        kept.kind.info().role == Role::Comment || !ours.as_ref().is_some_and(begins_so)
    })
}

fn difference(
    span: Span,
    ours: Option<&str>,
    printed: Option<&str>,
    rule: &str,
    theirs: &Finished,
) -> Verdict {
    let show = |line: Option<&str>| {
        line.map_or("nothing more".into(), |line| format!("`{}`", snippet(line, 70)))
    };
    let label = format!("gravlex prints {}, yours prints {}", show(ours), show(printed));
    let has_failed = !matches!(theirs.end, End::Exited(0 | 65)) || (ours, printed) == (None, None);
    let message = if has_failed {
        format!("Your scanner {}.", theirs.end)
    } else {
        "Your scanner differs from gravlex.".into()
    };
    // A scanner that has stopped short needs its own complaint more than a rule.
    let complaint = theirs.stderr.lines().next_back().filter(|_| printed.is_none());
    let help = match complaint {
        Some(complaint) => format!("its stderr ends with: {}", snippet(complaint, 200)),
        None if has_failed && printed.is_none() && ours.is_some() => {
            "It gets the file's name as an argument, and nothing on standard input.".into()
        }
        None => rule.into(),
    };
    Verdict::Differs(Box::new(
        Diagnostic::on_line(Code::ScannerDiffers, message, span).labelled(label).with_help(help),
    ))
}

fn form_rule(language: Language) -> &'static str {
    match language {
        Language::Monkey => "A line is the type, one space, and the literal.",
        _ => {
            "A line is `TYPE lexeme literal`. A number's literal always has a fraction (42.0); a token with none has `null`."
        }
    }
}

/// The lexical rule that makes `token` what it is.
fn rule(token: AnyToken, language: Language) -> &'static str {
    let is_monkey = language == Language::Monkey;
    match token.kind.info().role {
        Role::Name if is_monkey => {
            "A name is the longest run of letters and `_`. It has no digits, and it is a keyword only if the whole of it is one."
        }
        Role::Name => {
            "A name is a letter or `_`, then every letter, digit and `_` that follows. It is a keyword only if the whole of it is one: `orchid` is not `or`."
        }
        Role::Keyword | Role::StatementKeyword | Role::Else => {
            "A word that is exactly a keyword has that keyword's type. Scan the whole word, then look it up."
        }
        Role::Number if is_monkey => {
            "An integer is the longest run of digits. It has no sign and no fraction."
        }
        Role::Number => {
            "A number is digits, then a fraction only if a digit follows the dot: `123.` and `.5` are two tokens each. That takes two characters of lookahead."
        }
        Role::Open(Bracket::Interpolation) | Role::Close(Bracket::Interpolation) => {
            "A string stops at `${`, and goes on after the `}` that matches it."
        }
        Role::String => {
            "A string runs to the next `\"`, across lines, and has no escapes. Its literal is the text between the quotes."
        }
        Role::Operator => {
            "Maximal munch: take the longest operator that matches, so `==` is one token and `===` is two."
        }
        Role::Comma | Role::Semicolon | Role::Open(_) | Role::Close(_) => {
            "Each punctuation mark is a token of its own."
        }
        Role::Whitespace => {
            "Spaces, tabs and line ends separate tokens, but are not tokens themselves."
        }
        Role::Comment if language == Language::LoxPlus => {
            "A comment makes no token. `//` runs to the end of the line, and `/*` to its matching `*/`."
        }
        Role::Comment => "A comment makes no token. It runs from `//` to the end of the line.",
        Role::Error(_) if is_monkey => {
            "Each character that cannot start a token is ILLEGAL, and scanning goes on."
        }
        Role::Error(LexError::UnexpectedCharacter) => {
            "A character that starts no token is reported on stderr, makes no token, and scanning goes on."
        }
        Role::Error(_) => {
            "A string or comment that is never closed is reported on stderr, and makes no token."
        }
    }
}
