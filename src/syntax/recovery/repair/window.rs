//! The part of a program that a trial has to parse.
//!
//! A statement that is already whole tells the parser nothing about what may follow. Leaving those
//! out keeps only what an LR parser would have on its stack: the heads of the enclosing blocks.

use std::ops::Range;

use crate::syntax::Token;

/// Statements this near before a place of interest are kept.
pub(super) const MARGIN: usize = 12;

pub(super) struct Window<K> {
    pub tokens: Vec<Token<K>>,
    /// The index that each token has in the whole program.
    origins: Vec<usize>,
    end: usize,
}

impl<K: Copy> Window<K> {
    /// The tokens before `end`, without the `whole_statements` that are far from every pin.
    pub fn new(
        tokens: &[Token<K>],
        whole_statements: &[Range<usize>],
        pins: &[usize],
        end: usize,
    ) -> Self {
        let mut kept = Vec::new();
        let mut floor = end;
        // Backwards, a statement comes before those nested in it.
        for statement in whole_statements.iter().rev() {
            let is_pinned =
                |&pin: &usize| statement.start <= pin + 1 && pin < statement.end + MARGIN;
            if statement.end <= floor && !pins.iter().any(is_pinned) {
                kept.extend((statement.end < floor).then_some(statement.end..floor));
                floor = statement.start;
            }
        }
        kept.push(0..floor);
        let origins: Vec<usize> = kept.into_iter().rev().flatten().collect();
        Window { tokens: origins.iter().map(|&index| tokens[index]).collect(), origins, end }
    }

    /// The index in the program of the window's token at `index`.
    pub fn origin(&self, index: usize) -> usize {
        self.origins.get(index).copied().unwrap_or(self.end)
    }

    /// The index in the window of the program's token at `origin`, or of the next one kept.
    pub fn index_of(&self, origin: usize) -> usize {
        self.origins.partition_point(|&kept| kept < origin)
    }
}
