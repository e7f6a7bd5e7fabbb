//! The three languages, for the code that treats them all alike.

mod ending;
mod tokens;

use std::path::Path;

pub use ending::Ending;
pub(crate) use ending::supply_semicolon;
pub(crate) use tokens::{AnyKind, AnyToken};

use crate::lox::{self, Dialect};
use crate::monkey;
use crate::source::Source;
use crate::syntax::{self, Lexer, Trivia};

/// A language that gravlex runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Language {
    /// The language of Crafting Interpreters (.lox)
    #[default]
    Lox,
    /// Lox with lists, break, interpolation and more (.loxp)
    #[cfg_attr(feature = "cli", value(alias = "lox+"))]
    LoxPlus,
    /// The language of Writing an Interpreter in Go (.monkey, .mky, .mon)
    Monkey,
}

impl Language {
    /// Its name in prose.
    pub fn name(self) -> &'static str {
        match self {
            Language::Lox => "Lox",
            Language::LoxPlus => "Lox+",
            Language::Monkey => "Monkey",
        }
    }

    /// The language that a file's extension stands for.
    pub fn for_path(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "lox" => Some(Language::Lox),
            "loxp" => Some(Language::LoxPlus),
            "monkey" | "mky" | "mon" => Some(Language::Monkey),
            _ => None,
        }
    }

    /// As `for_path`, for a file that was named outright. `.mk` and `.mo` are then Monkey; in a
    /// folder they are more often a makefile or a message catalogue.
    #[doc(hidden)]
    pub fn for_named_file(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        let is_monkey = ["mk", "mo"].iter().any(|it| extension.eq_ignore_ascii_case(it));
        Language::for_path(path).or(is_monkey.then_some(Language::Monkey))
    }

    /// The dialect of Lox that this is, if it is one.
    pub(crate) fn dialect(self) -> Option<Dialect> {
        match self {
            Language::Lox => Some(Dialect::Plain),
            Language::LoxPlus => Some(Dialect::Plus),
            Language::Monkey => None,
        }
    }

    /// Whether `source` has no syntax error. It makes no attempt to recover.
    pub(crate) fn is_valid(self, source: &Source, lexer: Lexer) -> bool {
        match self.dialect() {
            Some(dialect) => syntax::is_valid(&lox_tokens(source, dialect, lexer), source, dialect),
            None => syntax::is_valid(&monkey_tokens(source, lexer), source, ()),
        }
    }

    /// Whether a prompt should ask for another line.
    pub(crate) fn is_unfinished(self, source: &Source, lexer: Lexer) -> bool {
        let Some(dialect) = self.dialect() else {
            return syntax::is_unfinished(&monkey_tokens(source, lexer), source, ());
        };
        let mut tokens = lox_tokens(source, dialect, lexer);
        supply_semicolon(&mut tokens, Ending::Open, dialect);
        syntax::is_unfinished(&tokens, source, dialect)
    }
}

/// All the tokens that a parser needs.
pub(crate) fn lox_tokens(
    source: &Source,
    dialect: Dialect,
    lexer: Lexer,
) -> Vec<syntax::Token<lox::Kind>> {
    lox::tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect()
}

pub(crate) fn monkey_tokens(source: &Source, lexer: Lexer) -> Vec<syntax::Token<monkey::Kind>> {
    monkey::tokens(source, source.code_start(), lexer, Trivia::Skip).collect()
}
