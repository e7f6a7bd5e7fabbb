//! Error recovery by repair, after CPCT+ (Diekmann and Tratt, 2020).
//!
//! Where the parser stops and no habit explains it, small edits of the tokens nearby are tried. Each
//! is given to the same chumsky grammar. The likeliest of those that get far is applied and reported,
//! and parsing goes on to the next error as if that one had never been made.
//!
//! The work is bounded by a count of tokens parsed, so results repeat. What is left when that runs
//! out falls to the grammar's own recovery, which skips statements. A stop that has a safe fix gets its
//! cost back, so all of those are found, in linear time.

mod blame;
mod candidates;
mod certain;
mod compound;
mod division;
mod report;
mod search;
mod sense;
mod trial;
mod window;

use std::ops::Range;

use super::adviser::{Adviser, Sighting, Trust};
use super::declared::Names;
use super::foreign::Mended;
use super::layout::OPEN;
use super::lexical::stray;
use super::retyped;
use super::situation::{Situation, Splice};
use super::watch::{Note, Watch};
use crate::diagnostic::{Cause, Diagnostic, MAX_ERRORS};
use crate::recovery::Repairable;
use crate::source::{Source, Span};
use crate::syntax::error::SyntaxError;
use crate::syntax::rules::MOST_LOOKAHEAD;
use crate::syntax::skip::resume_point;
use crate::syntax::{Role, Surplus, Token};
use division::Division;
use search::Verdict;
use window::{Window, probe};

/// How many tokens may be parsed in trials, besides a few for each token of the source.
const BUDGET: usize = 2_000_000;
const BUDGET_PER_TOKEN: usize = 2;
/// Each search makes hundreds of trials.
const MOST_SEARCHES: usize = 120;
/// What a stop costs besides its trials, in tokens parsed: the grammar is built again.
const COST_OF_A_STOP: usize = 400;
/// The most that a stop with a safe fix gets back.
const REFUND: usize = 3000;
/// After this many safe fixes the author has a habit, and one more like them needs no search.
const SAFE_FIXES_BEFORE_HASTE: usize = 3;
/// After this many stops, statements that lie far back are no longer told apart.
const STOPS_BEFORE_JOINING: usize = 2 * MOST_SEARCHES;
/// How far back that is. A habit begins no earlier.
const FAR_BACK: usize = 200;
/// How many tokens past a stop are at hand. A splice has to move them all.
const AT_HAND: usize = 16_000;

/// A splice that may undo a slip.
#[derive(Clone)]
struct Candidate<K> {
    splice: Splice<K>,
    slip: Slip,
    /// How unlikely such a slip is, wherever it lies.
    rarity: i32,
}

/// What the author did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Slip {
    Omitted,
    Added,
    Mistyped,
    /// Used the wrong kind of brackets. It takes two edits.
    Bracketed,
    Swapped,
    /// Put a space inside a token.
    Split,
    Misspelled,
    /// Nobody can tell: the splice gives up on a statement, or on the head of a block.
    Unknown,
}

/// Where the parser stopped.
struct Stop<K> {
    error: SyntaxError<K>,
    /// The first token of the statement that it was in.
    statement: usize,
    /// The `{`s that are open there.
    open_braces: Vec<usize>,
}

struct Repairer<'a, K: Repairable> {
    dialect: K::Dialect,
    source: &'a Source,
    mended: &'a mut Mended<K>,
    /// The tokens that come after those in `mended`.
    distant: std::vec::IntoIter<Token<K>>,
    surplus: Surplus,
    /// The statements that are known to parse, in the order they end.
    whole_statements: Vec<Range<usize>>,
    budget: usize,
    watch: Watch<'a, K>,
    searches: usize,
    safe_fixes: usize,
    adviser: &'a dyn Adviser<K>,
    names: &'a Names<'a>,
    reports: Vec<Diagnostic>,
    /// Where the last splice ended.
    last_place: Option<Span>,
    last_stand_in: Option<Span>,
    keyword_as_name: Option<K>,
}

/// Edits the tokens until they parse or the budget is spent. Gives a report for each mistake.
pub(super) fn repair<K: Repairable>(
    mended: &mut Mended<K>,
    source: &Source,
    dialect: K::Dialect,
    adviser: &dyn Adviser<K>,
    watch: Watch<'_, K>,
) -> Vec<Diagnostic> {
    let names = Names::declared_in(&mended.tokens, source);
    retyped::spare_names(mended, &names, source);
    let has_semicolon = mended.tokens.iter().any(|it| it.kind.role() == Role::Semicolon);
    let mut repairer = Repairer {
        source,
        dialect,
        whole_statements: Vec::new(),
        budget: BUDGET + BUDGET_PER_TOKEN * mended.tokens.len(),
        watch,
        searches: 0,
        safe_fixes: 0,
        adviser,
        names: &names,
        surplus: Surplus::of(&mended.tokens),
        distant: std::mem::take(&mut mended.tokens).into_iter(),
        mended,
        reports: Vec::new(),
        last_place: None,
        last_stand_in: None,
        keyword_as_name: None,
    };
    let (mut checked, mut paid_to) = (0, None);
    for stops in 0..MAX_ERRORS {
        let budget = repairer.budget;
        let stop = repairer.next_stop(checked);
        let Some(first_changed) = stop.and_then(|it| repairer.repair_one(&it, checked)) else {
            break;
        };
        checked = first_changed;
        // Only progress through the source pays, or repairs of repairs could go on for ever.
        if repairer.reports.last().is_some_and(Diagnostic::has_safe_fix)
            && repairer.last_place > paid_to
        {
            paid_to = repairer.last_place;
            repairer.budget = budget.min(repairer.budget + REFUND);
            repairer.safe_fixes += 1;
        }
        if stops > STOPS_BEFORE_JOINING {
            window::join_runs(&mut repairer.whole_statements, checked.saturating_sub(FAR_BACK));
        }
    }
    repairer.mended.tokens.extend(repairer.distant);
    for report in repairer.reports.iter_mut().filter(|it| it.cause == Some(Cause::NoSemicolon)) {
        if !has_semicolon {
            report.cause = Some(Cause::NeverASemicolon);
        }
    }
    repairer.reports
}

impl<K: Repairable> Repairer<'_, K> {
    /// Parses on from the token `from`, in longer and longer stretches, to the next error.
    fn next_stop(&mut self, from: usize) -> Option<Stop<K>> {
        self.whole_statements.truncate(self.whole_statements.partition_point(|it| it.end < from));
        let (mut from, mut stretch) = (from, 256);
        loop {
            let tokens = &mut self.mended.tokens;
            let lacking = (from + stretch + AT_HAND).saturating_sub(tokens.len());
            tokens.extend(self.distant.by_ref().take(lacking));
            let end = tokens.len().min(from + stretch);
            let window = Window::new(tokens, &self.whole_statements, &[from], end);
            let state = probe(&K::program(self.dialect), &window.tokens, self.source);
            if state.too_deep.is_some() {
                return None;
            }
            let stop = state.errors.first().map(|&error| {
                let statement = state.statements.failed.unwrap_or(error.at);
                Stop {
                    error: SyntaxError { at: window.origin(error.at), ..error },
                    statement: window.origin(statement),
                    open_braces: window.open_before(statement, |role| role == OPEN),
                }
            });
            // What had to be parsed again is charged; what was new is paid for by the source.
            self.budget = self.budget.checked_sub(window.tokens.len() - (end - from))?;
            // A statement that reaches the end of the stretch may really go on past it.
            let known = self.whole_statements.last().map_or(0, |last| last.end);
            let found = state
                .statements
                .whole
                .iter()
                .map(|it| window.origin(it.start)..window.origin(it.end - 1) + 1);
            self.whole_statements
                .extend(found.filter(|it| it.end > known && (it.end < end || end == tokens.len())));
            // Nor is an error certain if the grammar could not look ahead from it.
            let is_certain = |stop: &Stop<K>| stop.error.at + MOST_LOOKAHEAD <= end;
            if end == tokens.len() || stop.as_ref().is_some_and(is_certain) {
                return stop;
            }
            (from, stretch) = (
                end,
                (2 * window.tokens.len()).min(2 * stretch.max(window.tokens.len() - (end - from))),
            );
        }
    }

    /// Reports the error at `stop` and edits it away. Returns the first token that changed, as
    /// `last_changed` is for the stop before.
    fn repair_one(&mut self, stop: &Stop<K>, last_changed: usize) -> Option<usize> {
        self.budget = self.budget.checked_sub(COST_OF_A_STOP)?;
        let mut tokens = std::mem::take(&mut self.mended.tokens);
        let situation = Situation {
            dialect: self.dialect,
            source: self.source,
            names: self.names,
            tokens: &tokens,
            at: stop.error.at,
            wanted: stop.error.wanted(),
            statement: stop.statement,
            open_braces: &stop.open_braces,
            surplus: self.surplus,
        };
        // A stop beside a lexical error is that error again.
        if !self.mended.is_beside_doubt(&tokens, situation.at) {
            let at = situation.gap(situation.at, false);
            self.watch.note(|| Note::Stop {
                at,
                message: stop.error.report(&tokens, self.source).message,
            });
        }
        let earliest = if self.is_in_haste() { last_changed + 1 } else { 0 };
        let splices = match self.adviser.recognize(&situation, earliest, &mut self.budget) {
            Some(sighting) => {
                self.watch.note(|| Note::Habit {
                    at: sighting.first_line,
                    title: sighting.title.clone(),
                });
                Some(self.undo_habit(sighting, stop, &situation))
            }
            None => self.undo_slip(stop, &situation),
        };
        let splices = splices.unwrap_or_default();
        for splice in splices.iter().rev() {
            let removed = tokens.splice(splice.removed.clone(), splice.tokens());
            let surplus = self.surplus.after(removed.map(|token| token.kind), -1);
            self.surplus = surplus.after(splice.inserted.iter().copied(), 1);
        }
        self.mended.tokens = tokens;
        self.last_place = splices.last().map(|last| last.place.after());
        splices.first().map(|first| first.removed.start)
    }

    /// The error as the book would have it: the lexer's if the parser stopped at a stray character.
    fn plain_report(&mut self, stop: &Stop<K>, situation: &Situation<'_, K>) -> Diagnostic {
        match situation.tokens.get(stop.error.at).filter(|it| it.kind == K::UNEXPECTED) {
            Some(token) => (self.mended.errors.remove(&token.span.start))
                .unwrap_or_else(|| stray(token.span, K::name(self.dialect), self.source)),
            None => stop.error.report(situation.tokens, self.source),
        }
    }

    fn undo_habit(
        &mut self,
        mut sighting: Sighting<K>,
        stop: &Stop<K>,
        situation: &Situation<'_, K>,
    ) -> Vec<Splice<K>> {
        let changed =
            sighting.splices.iter().map(|it| it.place).reduce(Span::to).unwrap_or_default();
        // What an earlier stand-in has hidden, a rewrite around it would get wrong.
        if self.last_stand_in.is_some_and(|it| changed.start <= it.start && it.end <= changed.end) {
            sighting.trust = Trust::StandIn;
        }
        if sighting.trust == Trust::StandIn {
            self.last_stand_in = Some(changed);
        }
        let report = self.plain_report(stop, situation);
        self.reports.push(report::of_habit(report, &sighting, self.source));
        // The stray characters of a foreign construct are no more errors.
        let from = situation.gap(stop.error.at, false).start;
        for Splice { place, .. } in sighting.splices.iter().filter(|it| it.place.end > from) {
            let inside = place.start.max(from)..place.end;
            self.mended.errors.extract_if(inside, |_, _| true).for_each(drop);
        }
        sighting.splices
    }

    fn undo_division(&mut self, stop: &Stop<K>, situation: &Situation<'_, K>) -> Option<Splice<K>> {
        let division = Division::before_stop(situation).filter(Division::closes_something)?;
        let at = situation.at;
        let before = Window::new(situation.tokens, &self.whole_statements, &[at], at).tokens;
        self.budget = self.budget.saturating_sub(before.len());
        division.parses(before, situation).then_some(())?;
        let report = division.report(self.plain_report(stop, situation));
        self.watch.note(|| Note::Habit { at: report.label.span, title: report.title.clone() });
        self.reports.push(report);
        Some(division.splice(at))
    }

    /// `None` leaves the rest of the source to the grammar's own recovery.
    fn undo_slip(
        &mut self,
        stop: &Stop<K>,
        situation: &Situation<'_, K>,
    ) -> Option<Vec<Splice<K>>> {
        if let Some(splice) = self.undo_division(stop, situation) {
            return Some(vec![splice]);
        }
        let (tokens, at) = (situation.tokens, stop.error.at);
        let verdict = self.find_repair(situation)?;
        self.watch.note(|| verdict.account(situation));
        if verdict.repair.is_empty() && at == tokens.len() {
            // However much is left open at the end, the grammar makes it one error.
            return None;
        }
        self.report_slip(&verdict, stop, situation);
        if !verdict.repair.is_empty() {
            return Some(verdict.repair.into_iter().map(|it| it.splice).collect());
        }
        // With no repair to be found, the whole statement goes.
        let removed =
            stop.statement..resume_point(tokens, self.source, stop.statement, &stop.error);
        let place = (!removed.is_empty()).then(|| situation.span_of(removed.clone()).before())?;
        Some(vec![Splice { removed, inserted: Vec::new(), place, text: String::new() }])
    }

    fn is_in_haste(&self) -> bool {
        self.safe_fixes >= SAFE_FIXES_BEFORE_HASTE
    }

    fn find_repair(&mut self, situation: &Situation<'_, K>) -> Option<Verdict<K>> {
        let is_in_haste = self.is_in_haste();
        let (whole, budget) = (&self.whole_statements, &mut self.budget);
        if is_in_haste && let Some(verdict) = search::certain_repair(situation, whole, budget) {
            return Some(verdict);
        }
        self.searches += 1;
        (self.searches <= MOST_SEARCHES).then(|| search::best_repair(situation, whole, budget))?
    }
}
