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
        samples.retain(|it| reference.probe(it, "").is_some());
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

    /// A text that has the first lexeme of `sample`, the second twice, and the first again, which is
    /// for a scanner that loses its last token. It comes with whether the second stands twice on line 2.
    pub(super) fn probe(
        &self,
        Sample { name, texts: [a, b] }: &Sample,
        gap: &str,
    ) -> Option<(String, bool)> {
        // A comment would take in the rest of its line.
        let texts = [
            (format!("{a}{gap}\n{b} {b}{gap}\n{a}{gap}\n"), true),
            (format!("{a}\n {b}\n  {b}\n{a}\n"), false),
        ];
        texts.into_iter().find(|(text, _)| {
            let tokens = self.pieces(text).into_iter().filter(|it| it.taken != Taken::Skipped);
            !a.contains('\n')
                && tokens
                    .map(|it| (it.taken, &text[it.bytes]))
                    .eq([a, b, b, a].map(|it| (Taken::Token(name), &**it)))
        })
    }

    /// Whether the form in which a scanner lists this token can be learned.
    pub(super) fn has_sample(&self, name: &str, lexeme: &str) -> bool {
        self.samples.iter().any(|it| it.fits(name, lexeme))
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
