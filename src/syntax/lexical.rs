//! Reports for the error tokens that a lexer yields.

use super::{Grammar, LexError, Role, Token};
use crate::diagnostic::{BookPlace, Code, Diagnostic};
use crate::source::{Source, Span};

/// One report for each error token, or run of stray characters.
pub(crate) fn errors<K: Grammar>(
    tokens: impl Iterator<Item = Token<K>>,
    source: &Source,
) -> Vec<Diagnostic> {
    let mut runs: Vec<(LexError, Span)> = Vec::new();
    for token in tokens {
        let Role::Error(error) = token.kind.role() else { continue };
        match runs.last_mut() {
            Some((last, run)) if *last == error && run.end == token.span.start => {
                run.end = token.span.end
            }
            _ => runs.push((error, token.span)),
        }
    }
    runs.into_iter().map(|(error, span)| report::<K>(error, span, source)).collect()
}

fn report<K: Grammar>(error: LexError, span: Span, source: &Source) -> Diagnostic {
    let unterminated = |code, message, opener_len, closer| {
        let start = source.range(span).start;
        let report = Diagnostic::lexical(code, message, source.span(start..start + opener_len));
        // The book's scanners notice only when they reach the end.
        Diagnostic { book_place: BookPlace::Line(span.after()), ..report }
            .labelled(format!("opened here, and never closed with `{closer}`"))
    };
    match error {
        LexError::UnterminatedString => {
            unterminated(Code::UnterminatedString, "Unterminated string.", 1, "\"")
        }
        LexError::UnterminatedComment => {
            unterminated(Code::UnterminatedComment, "Unterminated comment.", 2, "*/")
        }
        LexError::UnexpectedCharacter => {
            let report =
                Diagnostic::lexical(Code::UnexpectedCharacter, "Unexpected character.", span);
            let help = K::stray_help(source.slice(span)).map(String::from);
            Diagnostic { help, ..report.labelled("not part of the language") }
        }
    }
}
