//! The rules that a scanner is held against.

use crate::Language;
use crate::lab::{Piece, Rules, Sample, Taken};
use crate::syntax::{Lexer, Trivia};

pub struct Reference<'a> {
    pub(super) rules: &'a Rules,
    /// `None` for a user's own rules.
    pub(super) language: Option<Language>,
    pub(super) samples: Vec<Sample>,
}

impl<'a> Reference<'a> {
    /// `language` is the one whose rules these are, if they are not a user's own.
    pub fn new(rules: &'a Rules, language: Option<Language>) -> Reference<'a> {
        let mut reference = Reference { rules, language, samples: Vec::new() };
        let mut samples = rules.samples();
        samples.retain(|it| !reference.is_an_error(&it.texts[0]));
        reference.samples = samples;
        reference
    }

    /// Our own languages have a rule for an unclosed string, so that it is one error.
    fn is_an_error(&self, lexeme: &str) -> bool {
        let Some(language) = self.language.filter(|_| lexeme.starts_with('"')) else {
            return false;
        };
        language.tokens(&lexeme.into(), Lexer::Logos, Trivia::Skip).any(|it| it.kind.is_error())
    }

    pub(super) fn pieces(&self, text: &str) -> Vec<Piece<'a>> {
        let mut pieces = self.rules.pieces(text);
        let errors = pieces.iter_mut().filter(|it| self.is_an_error(&text[it.bytes.clone()]));
        errors.for_each(|it| it.taken = Taken::Error);
        pieces
    }

    /// Whether the rules skip all of `text`.
    pub(super) fn skips(&self, text: &str) -> bool {
        self.pieces(text).iter().all(|it| it.taken == Taken::Skipped)
    }

    /// A token that any scanner is likely to get right, and to list with its text: a number, or else a name.
    pub(super) fn plainest(&self) -> Option<&Sample> {
        let rank = |it: &&Sample| {
            let text = &it.texts[0];
            (
                it.is_fixed(),
                !text.bytes().all(|it| it.is_ascii_digit()),
                !text.bytes().all(|it| it.is_ascii_alphanumeric()),
            )
        };
        self.samples.iter().min_by_key(rank)
    }
}
