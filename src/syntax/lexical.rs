//! Reports for the error tokens that a lexer yields.

use super::{Grammar, LexError, Role, Token};
use crate::diagnostic::{BookPlace, Code, Diagnostic};
use crate::source::{Source, Span};

/// One report for each error token, or run of stray characters.
pub(crate) fn errors<K: Grammar>(tokens: &[Token<K>], source: &Source) -> Vec<Diagnostic> {
    let is_stray =
        |token: &Token<K>| token.kind.role() == Role::Error(LexError::UnexpectedCharacter);
    let runs = tokens.chunk_by(|a, b| is_stray(a) && is_stray(b) && a.span.end == b.span.start);
    runs.filter_map(|run| match run[0].kind.role() {
        Role::Error(error) => {
            Some(report::<K>(error, run[0].span.to(run[run.len() - 1].span), source))
        }
        _ => None,
    })
    .collect()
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
