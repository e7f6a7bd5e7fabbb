//! What an unfinished entry has left open, going by its tokens.

use super::commands;
use crate::syntax::{Bracket, LexError, Role, Trivia};
use crate::{Options, Source};

/// The innermost thing that is begun and not ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    String,
    Comment,
    /// `at` is the bracket's offset in the entry.
    Bracket {
        bracket: Bracket,
        at: usize,
    },
}

impl Open {
    pub fn at_end_of(entry: &str, options: Options) -> Option<Open> {
        let code = commands::code_in(entry);
        let (source, mut open) = (Source::from(code), Vec::new());
        for token in options.language.tokens(&source, options.lexer, Trivia::Skip) {
            match token.kind.info().role {
                Role::Error(LexError::UnterminatedString) => return Some(Open::String),
                Role::Error(LexError::UnterminatedComment) => return Some(Open::Comment),
                Role::Open(bracket) => {
                    let at = entry.len() - code.len() + source.range(token.span).start;
                    open.push(Open::Bracket { bracket, at });
                }
                Role::Close(_) => drop(open.pop()),
                _ => {}
            }
        }
        open.pop()
    }

    pub fn closer(self) -> &'static str {
        match self {
            Open::String => "\"",
            Open::Comment => "*/",
            Open::Bracket { bracket: Bracket::Round, .. } => ")",
            Open::Bracket { bracket: Bracket::Square, .. } => "]",
            Open::Bracket { bracket: Bracket::Curly | Bracket::Interpolation, .. } => "}",
        }
    }
}

/// What the prompt is waiting for, in words.
pub(super) fn wanted(entry: &str, options: Options) -> String {
    match Open::at_end_of(entry, options) {
        Some(open) => format!("... waiting for a closing {} (Ctrl-C cancels)", open.closer()),
        None => "... waiting for the rest (Ctrl-C cancels)".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    #[test]
    fn the_innermost_closer_is_wanted() {
        for (entry, closer) in [
            ("print (\"a)", Some("\"")),
            ("{ f(\"}\", // )\n", Some(")")),
            (":ast { f()", Some("}")),
            ("{ /* }", Some("*/")),
            ("print \"a${1", Some("}")),
            ("print \"a${1} b", Some("\"")),
            ("(1) +", None),
        ] {
            let open = Open::at_end_of(entry, Options::new(Language::LoxPlus));
            assert_eq!(open.map(Open::closer), closer, "{entry}");
        }
    }
}
