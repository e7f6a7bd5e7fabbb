//! What recovery tells of its work, for `parse --steps`.

use crate::source::Span;
use crate::syntax::{Grammar, Listener};

/// A repair that let the parser get past an error, and what counts against it.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The edits, in words.
    pub description: String,
    /// How rare such a slip is, and how far back it lies.
    pub rarity: i32,
    /// For code that nobody would write.
    pub oddness: i32,
    /// For going against the indentation and the brackets; below zero if it balances them.
    pub misfit: i32,
    /// For stopping sooner than another repair.
    pub shortfall: i32,
}

impl Attempt {
    /// The least wins.
    pub fn penalty(&self) -> i32 {
        self.rarity + self.oddness + self.misfit + self.shortfall
    }
}

pub(crate) enum Note {
    Stop {
        at: Span,
        message: String,
    },
    Habit {
        at: Span,
        title: String,
    },
    /// The best of `tried` repairs, best first.
    Repairs {
        at: Span,
        tried: usize,
        best: Vec<Attempt>,
        stands_out: bool,
    },
    /// The repaired tokens are parsed from the start.
    Again,
}

/// Hears the parser's steps, and what recovery does between them.
pub(crate) trait Witness<K: Grammar>: Listener<K> {
    fn note(&self, note: Note);
}

/// The witness of a parse, if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a, K>(pub Option<&'a dyn Witness<K>>);

impl<'a, K: Grammar> Watch<'a, K> {
    pub const OFF: Self = Watch(None);

    pub fn listener(self) -> Option<&'a dyn Listener<K>> {
        self.0.map(|witness| witness as _)
    }

    pub(super) fn note(self, note: impl FnOnce() -> Note) {
        if let Some(witness) = self.0 {
            witness.note(note());
        }
    }
}
