//! Trying edits on the grammar, and judging how parsing goes after them.
//!
//! Indices here are those of the whole program, except where a name says `input` or `window`.

use super::sense;
use super::window::{Window, probe};
use super::{Candidate, Slip};
use crate::recovery::Repairable;
use crate::recovery::costs::outcome::{FLAW, LONE_BRACE, LONE_BRACKET, distance};
use crate::recovery::costs::rarity::RARE;
use crate::recovery::layout::{self, CLOSE, Line, OPEN};
use crate::recovery::situation::Situation;
use crate::syntax::{Role, State, Surplus, Token};

/// Getting this many tokens past the error is convincing, even on the same line.
const CONVINCING: usize = 6;

/// How far parsing got. Further is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    StoppedAt(usize),
    /// To the end of the window.
    Through,
}

/// Some edits, in order, and how parsing went after them.
pub(super) struct Trial<K> {
    pub edits: Vec<Candidate<K>>,
    pub reach: Reach,
    /// Whether any error that is left is another slip, not more of this one.
    pub is_convincing: bool,
    pub penalty: i32,
    /// The part of the penalty that is for code that nobody would write.
    pub oddness: i32,
    /// Whether it parses only by making a statement of something that was never meant as one.
    pub is_nonsense: bool,
    /// The part that is for the edits themselves.
    pub rarity: i32,
}

impl<K> Trial<K> {
    /// Whether it is worth suggesting. Any other is not, even if nothing else parses.
    pub fn is_likely(&self) -> bool {
        self.edits.iter().all(|it| it.slip != Slip::Unknown && it.rarity <= RARE)
    }
}

fn imbalance(Surplus { curly, round, square }: Surplus) -> i32 {
    LONE_BRACE * curly.abs() + LONE_BRACKET * (round.abs() + square.abs())
}

/// What all the trials for one error have in common.
pub(super) struct Bench<'a, K: Repairable> {
    pub situation: &'a Situation<'a, K>,
    window: Window<K>,
    /// For each token of the window.
    lines: Vec<Line>,
    budget: &'a mut usize,
    /// How many repairs have been parsed.
    pub tried: usize,
}

impl<'a, K: Repairable> Bench<'a, K> {
    pub fn new(situation: &'a Situation<'a, K>, window: Window<K>, budget: &'a mut usize) -> Self {
        let lines = window.tokens.iter().map(|it| Line::of(it.span, situation.source)).collect();
        Bench { situation, window, lines, budget, tried: 0 }
    }

    /// The brackets that are open where the parser stopped.
    pub fn open_brackets(&self) -> Vec<usize> {
        self.window.open_before(self.window.index_of(self.situation.at), |_| true)
    }

    /// Whether the token at `index` is one of those that a trial parses.
    pub fn sees(&self, index: usize) -> bool {
        self.window.origin(self.window.index_of(index) + 1) > index
            && self.window.origin(self.window.index_of(index)) == index
    }

    /// Parses the window after each list of edits. Keeps those that get at least to the error.
    pub fn try_all(
        &mut self,
        candidates: impl Iterator<Item = Vec<Candidate<K>>>,
    ) -> Vec<Trial<K>> {
        let is_in_sight = |edits: &Vec<Candidate<K>>| {
            edits.iter().all(|it| it.slip != Slip::Bracketed || self.sees(it.splice.removed.start))
        };
        let candidates: Vec<_> = candidates.filter(is_in_sight).collect();
        self.tried += candidates.len();
        let inputs: Vec<_> = candidates
            .iter()
            .map(|edits| self.edited(&self.window.tokens, edits, |it| it))
            .collect();
        // Layout is judged only as far as every convincing trial gets, or stopping early would pay.
        let unjudged =
            self.window.tokens.len() - self.window.index_of(self.situation.at + CONVINCING);
        let program = K::program(self.situation.dialect);
        let trials = candidates.into_iter().zip(&inputs).filter_map(|(edits, input)| {
            let state = probe(&program, input, self.situation.source);
            let input_parsed = state.errors.first().map_or(input.len(), |error| error.at);
            *self.budget = self.budget.saturating_sub(input_parsed);
            let reach = self.reach(&edits, input.len() - input_parsed, &state)?;
            let lines = self
                .edited(&self.lines, &edits, |token| Line::of(token.span, self.situation.source));
            let surplus = self.surplus_after(&edits);
            let judged = input_parsed.min(input.len().saturating_sub(unjudged));
            let edited = Situation { tokens: input, ..*self.situation };
            let oddness = sense::oddness(&edited, judged, &state);
            let rarity = edits.iter().map(|edit| self.cost(edit)).sum::<i32>();
            let penalty = rarity
                + oddness
                + (imbalance(surplus) - imbalance(self.situation.surplus))
                + FLAW * state.flaws.len() as i32
                + layout::misfit(&input[..judged], &lines, &state.statements.starts);
            Some(Trial {
                is_convincing: self.is_convincing(&edits, reach, surplus, &state),
                edits,
                reach,
                penalty,
                oddness,
                is_nonsense: sense::cuts_off_nonsense(&edited, &state),
                rarity,
            })
        });
        trials.collect()
    }

    fn cost(&self, edit: &Candidate<K>) -> i32 {
        edit.rarity + distance(self.situation.at.saturating_sub(edit.splice.removed.start))
    }

    /// `items`, one for each token of the window, as they are after `edits`.
    fn edited<T: Copy>(
        &self,
        items: &[T],
        edits: &[Candidate<K>],
        make: impl Fn(Token<K>) -> T,
    ) -> Vec<T> {
        let mut items = items.to_vec();
        for edit in edits.iter().rev() {
            let [start, end] = [edit.splice.removed.start, edit.splice.removed.end]
                .map(|it| self.window.index_of(it));
            items.splice(start..end, edit.splice.tokens().map(&make));
        }
        items
    }

    /// `None` if parsing stopped before the error, or within the edits.
    fn reach(
        &self,
        edits: &[Candidate<K>],
        tokens_left: usize,
        state: &State<'_, K>,
    ) -> Option<Reach> {
        let &Situation { tokens, at, .. } = self.situation;
        // The tokens after the last edit are the same in the input and the window.
        let window_stop = self.window.tokens.len().checked_sub(tokens_left)?;
        let stop = self.window.origin(window_stop);
        // Running out of window is no error, unless the program ends there too.
        let is_through = state.errors.is_empty() || (tokens_left == 0 && stop < tokens.len());
        let got_there =
            window_stop >= self.window.index_of(edits.last()?.splice.removed.end.max(at));
        (got_there && state.too_deep.is_none()).then_some(if is_through {
            Reach::Through
        } else {
            Reach::StoppedAt(stop)
        })
    }

    fn surplus_after(&self, edits: &[Candidate<K>]) -> Surplus {
        edits.iter().fold(self.situation.surplus, |surplus, edit| {
            let removed =
                self.situation.tokens[edit.splice.removed.clone()].iter().map(|token| token.kind);
            surplus.after(removed, -1).after(edit.splice.inserted.iter().copied(), 1)
        })
    }

    fn is_convincing(
        &self,
        edits: &[Candidate<K>],
        reach: Reach,
        surplus: Surplus,
        state: &State<'_, K>,
    ) -> bool {
        let &Situation { source, tokens, at, wanted, .. } = self.situation;
        let (braces_before, braces) = (self.situation.surplus.curly.abs(), surplus.curly.abs());
        // A new `{` lets almost anything parse for a while. If it unbalances the braces, it is
        // believed only at the end of a line.
        let opens_mid_line = |edit: &Candidate<K>| {
            edit.splice.inserted.iter().any(|kind| kind.role() == OPEN)
                && !self.situation.breaks_before(edit.splice.removed.end)
        };
        if braces > braces_before && edits.iter().any(opens_mid_line) {
            return false;
        }
        let (Reach::StoppedAt(stop), Some(last)) = (reach, edits.last()) else { return true };
        if stop == tokens.len() && state.errors[0].wanted().is(CLOSE) {
            // With several blocks left open, no one edit gets past the end of the file.
            return braces < braces_before || (braces == braces_before && !wanted.is(CLOSE));
        }
        let passed = &tokens[at.max(last.splice.removed.end).min(stop)..stop];
        let next_error = tokens.get(stop).or(tokens.last());
        passed.len() >= CONVINCING
            || passed.iter().any(|token| token.kind.role() == Role::Semicolon)
            || (stop > at
                && next_error
                    .is_some_and(|it| source.line(it.span) > source.line(last.splice.place)))
    }
}
