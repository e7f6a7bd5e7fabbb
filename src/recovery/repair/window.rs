//! The part of a program that a trial has to parse.
//!
//! A statement that is already whole tells the parser nothing about what may follow. Leaving those
//! out keeps only what an LR parser would have on its stack: the heads of the enclosing blocks.

use std::ops::Range;

use crate::source::Source;
use crate::syntax::{Grammar, Mode, Role, Rule, State, Token, TokenKind};

/// Statements this near before a place of interest are kept.
pub(super) const MARGIN: usize = 12;

/// Parses `tokens` as far as their first error.
pub(super) fn probe<'s, K: Grammar>(
    program: &Rule<'s, K, Vec<K::Statement>>,
    tokens: &'s [Token<K>],
    source: &'s Source,
) -> State<'s, K> {
    let mut state = State::new(tokens, source, Mode::Probe);
    state.run(program);
    state
}

/// Makes one range of each run of `whole_statements` that ends before the token `end`. A window
/// then takes time only for the depth of nesting, but has to keep or leave out each run whole.
pub(super) fn join_runs(whole_statements: &mut Vec<Range<usize>>, end: usize) {
    let mut joined: Vec<Range<usize>> = Vec::new();
    for mut statement in whole_statements.drain(..) {
        while let Some(last) =
            joined.pop_if(|last| statement.end < end && last.end >= statement.start)
        {
            statement.start = statement.start.min(last.start);
        }
        joined.push(statement);
    }
    *whole_statements = joined;
}

pub(super) struct Window<K> {
    pub tokens: Vec<Token<K>>,
    /// The index that each token has in the whole program.
    origins: Vec<usize>,
    end: usize,
}

impl<K: TokenKind> Window<K> {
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

    /// The brackets that are open before the window's token at `index`, if they are `wanted`, by
    /// their index in the program.
    pub fn open_before(&self, index: usize, wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        let mut open = Vec::new();
        for (index, token) in self.tokens[..index].iter().enumerate() {
            match token.kind.role() {
                Role::Open(_) => open.push(index),
                Role::Close(_) => _ = open.pop(),
                _ => {}
            }
        }
        open.retain(|&it| wanted(self.tokens[it].kind.role()));
        open.into_iter().map(|it| self.origin(it)).collect()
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
