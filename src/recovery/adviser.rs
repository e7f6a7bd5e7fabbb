//! Before it searches for a repair, recovery asks whether the mistake is a known one.

use super::situation::{Situation, Splice};
use crate::diagnostic::{Setting, Topic};
use crate::source::Span;
use crate::syntax::TokenKind;

pub(crate) trait Adviser<K: TokenKind> {
    /// The known mistake that stopped the parser. Before its statement, it begins no sooner than at
    /// the token `earliest`. The work is taken from `budget`.
    fn recognize(
        &self,
        situation: &Situation<'_, K>,
        earliest: usize,
        budget: &mut usize,
    ) -> Option<Sighting<K>>;
}

/// A mistake that was found, and the change that undoes it.
pub(crate) struct Sighting<K> {
    pub topic: Topic,
    /// Replaces the parser's message, where that is about something the author never meant.
    pub message: Option<&'static str>,
    pub title: String,
    pub help: String,
    pub setting: Option<Setting>,
    pub splices: Vec<Splice<K>>,
    pub trust: Trust,
    /// The first token of the part that changes.
    pub first_token: Span,
    /// That part, as far as it is on its first line.
    pub first_line: Span,
}

/// What a rewrite is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    /// It means what the author meant.
    Safe,
    /// It is worth showing.
    Likely,
    /// It only lets parsing go on.
    StandIn,
}
