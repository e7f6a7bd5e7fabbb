//! Error recovery by repair, after CPCT+ (Diekmann and Tratt, 2020).
//!
//! Where the parser stops, small edits of the tokens nearby are tried: an insertion, a deletion, a
//! replacement. Each is given to the same chumsky grammar. The likeliest of those that get far is
//! applied and reported, and parsing goes on to the next error as if that one had never been made.
//!
//! The work is bounded by a count of tokens parsed, so results repeat. What is left when that runs
//! out falls to the grammar's own recovery, which skips statements.

mod candidates;
mod layout;
mod report;
mod search;
mod trial;
mod window;

use std::ops::Range;

use super::habit::Situation;
use super::lexical::Mended;
use super::resume::resume_point;
use crate::source::{Source, Span};
use crate::syntax::error::SyntaxError;
use crate::syntax::rules::MOST_LOOKAHEAD;
use crate::syntax::{Grammar, Mode, State, Token};
use window::Window;

/// How many tokens may be parsed in trials, besides a few for each token of the source.
const BUDGET: usize = 2_000_000;
const BUDGET_PER_TOKEN: usize = 2;
/// Each repair also moves the tokens after it.
const MOST_REPAIRS: usize = 120;

/// Replaces some tokens by others.
#[derive(Clone)]
struct Edit<K> {
    removed: Range<usize>,
    inserted: Vec<K>,
    /// The source that it replaces, or the place where it inserts.
    place: Span,
    /// How unlikely a slip it undoes.
    cost: i32,
    reason: Reason,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Slip,
    Habit,
    /// Gives up on a statement, or on the head of a block.
    Bypass,
}

/// Where the parser stopped.
struct Stop<K> {
    error: SyntaxError<K>,
    /// The first token of the statement that it was in.
    statement: usize,
}

struct Repairer<'a, K: Grammar> {
    dialect: K::Dialect,
    source: &'a Source,
    mended: &'a mut Mended<K>,
    /// The statements that are known to parse, in the order they end.
    whole_statements: Vec<Range<usize>>,
    budget: usize,
    /// Where the last edit ended.
    last_place: Option<Span>,
}

/// Edits the tokens until they parse or the budget is spent, and adds a report for each slip.
pub(super) fn repair<K: Grammar>(mended: &mut Mended<K>, source: &Source, dialect: K::Dialect) {
    let budget = BUDGET + BUDGET_PER_TOKEN * mended.tokens.len();
    let mut repairer = Repairer {
        source,
        dialect,
        mended,
        whole_statements: Vec::new(),
        budget,
        last_place: None,
    };
    let mut checked = 0;
    for _ in 0..MOST_REPAIRS {
        let Some(stop) = repairer.next_stop(checked) else { break };
        let Some(first_changed) = repairer.repair_one(&stop) else { break };
        checked = first_changed;
    }
}

impl<K: Grammar> Repairer<'_, K> {
    /// Parses on from the token `from`, in longer and longer stretches, to the next error.
    fn next_stop(&mut self, from: usize) -> Option<Stop<K>> {
        let tokens = &self.mended.tokens;
        self.whole_statements.truncate(self.whole_statements.partition_point(|it| it.end < from));
        let (mut from, mut stretch) = (from, 256);
        loop {
            let end = tokens.len().min(from + stretch);
            let window = Window::new(tokens, &self.whole_statements, &[from], end);
            let (_, state) = State::run(
                &K::program(self.dialect),
                &window.tokens,
                self.source,
                K::Tree::default(),
                Mode::Probe,
            );
            if state.too_deep.is_some() {
                return None;
            }
            let stop = state.errors.first().map(|&error| Stop {
                error: SyntaxError { at: window.origin(error.at), ..error },
                statement: window.origin(state.failed_statement.unwrap_or(error.at)),
            });
            // A statement that reaches the end of the stretch may really go on past it.
            let known = self.whole_statements.last().map_or(0, |last| last.end);
            let found = state
                .whole_statements
                .iter()
                .map(|it| window.origin(it.start)..window.origin(it.end - 1) + 1);
            self.whole_statements
                .extend(found.filter(|it| it.end > known && (it.end < end || end == tokens.len())));
            // Nor is an error certain if the grammar could not look ahead from it.
            let is_certain = |stop: &Stop<K>| stop.error.at + MOST_LOOKAHEAD <= end;
            if end == tokens.len() || stop.as_ref().is_some_and(is_certain) {
                return stop;
            }
            // What had to be parsed again is charged; what was new is paid for by the source.
            self.budget = self.budget.checked_sub(window.tokens.len() - (end - from))?;
            (from, stretch) = (
                end,
                (2 * window.tokens.len()).min(2 * stretch.max(window.tokens.len() - (end - from))),
            );
        }
    }

    /// Reports the error at `stop` and edits it away. Returns the first token that changed.
    fn repair_one(&mut self, stop: &Stop<K>) -> Option<usize> {
        let (source, tokens) = (self.source, &self.mended.tokens);
        let situation = Situation {
            dialect: self.dialect,
            source,
            tokens,
            at: stop.error.at,
            wanted: stop.error.wanted(),
            statement: stop.statement,
        };
        let habit = K::habit(&situation).or_else(|| candidates::misspelled_keyword(&situation));
        let edits = search::best_edits(
            &situation,
            habit.as_ref(),
            &self.whole_statements,
            &mut self.budget,
        )?;

        if edits.is_empty() && stop.error.at == tokens.len() {
            // However much is left open at the end, the grammar makes it one error.
            return None;
        }

        let is_echo = edits.first().is_some_and(|edit| Some(edit.place) == self.last_place);
        if !is_echo && !self.mended.is_beside_doubt(stop.error.at) {
            let report = report::report(&situation, &stop.error, &edits, habit.as_ref());
            self.mended.errors.push(report);
        }
        let tokens = &mut self.mended.tokens;
        let Some(first) = edits.first() else {
            // With no repair to be found, the whole statement goes.
            let resume = resume_point(tokens, source, stop.statement, &stop.error);
            tokens.drain(stop.statement..resume);
            return (resume > stop.statement).then_some(stop.statement);
        };
        self.last_place = edits.last().map(|last| last.place.after());
        for edit in edits.iter().rev() {
            tokens.splice(edit.removed.clone(), edit.tokens());
        }
        Some(first.removed.start)
    }
}

impl<K: Copy> Edit<K> {
    /// Inserted tokens have no text.
    fn tokens(&self) -> impl Iterator<Item = Token<K>> {
        self.inserted.iter().map(|&kind| Token { kind, span: self.place.before() })
    }
}

impl<K: Grammar> Mended<K> {
    /// Whether the token at `index`, or the one before it, may be a wrong guess of the mending.
    pub(super) fn is_beside_doubt(&self, index: usize) -> bool {
        let near = &self.tokens[index.saturating_sub(1)..self.tokens.len().min(index + 1)];
        let Some(mut around) = near.iter().map(|token| token.span).reduce(Span::to) else {
            return false;
        };
        if index == self.tokens.len() {
            around.end = u32::MAX;
        }
        let next = self.doubtful.partition_point(|doubt| doubt.end <= around.start);
        self.doubtful.get(next).is_some_and(|doubt| doubt.start < around.end)
    }
}
