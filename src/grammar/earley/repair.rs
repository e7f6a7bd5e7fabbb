//! Going on after a syntax error: the cheapest change after which the parser gets furthest.

use std::ops::Range;

use super::chart::{Chart, Exhausted};
use super::ending::Ending;
use crate::grammar::analysis::shortest::Shortest;
use crate::grammar::model::{END, RuleId, Sentence, Symbol, TokenId};
use crate::order::Order;

const MOST_ERRORS: usize = 200;
/// How many tokens after the error a repair is tried on.
const WINDOW: usize = 14;
/// A repair must let the parser take this many of them, or reach the end.
const LEAST_PROGRESS: usize = 3;
/// The mistake may lie this many tokens before the place where it shows.
const FURTHEST_BACK: usize = 3;
/// A misspelled keyword reads as a name, so it can lie further back.
const FURTHEST_TYPO: usize = 12;
/// That of one missing closer.
const LIKELY_COST: usize = 5;
const MOST_CLOSERS: usize = 12;

/// Some tokens of the input, and those to put in their place.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub removed: Range<usize>,
    pub inserted: Sentence,
}

/// A syntax error.
pub(crate) struct Stumble {
    /// The token that does not fit, or the number of tokens if the input ends too soon.
    pub at: usize,
    /// A token that would close what is open comes before the other tokens.
    pub expected: Vec<Symbol>,
    /// The innermost rule that needs more, and its first token.
    pub unfinished: Option<(RuleId, usize)>,
    /// Only if it is small, and no other of its kind does as well.
    pub likely: Option<Repair>,
    /// How many tokens the parser had to pass over before it could go on.
    pub skipped: usize,
}

/// What the text says, beyond its tokens, of which repair is likely.
pub(crate) trait Hints {
    fn begins_line(&self, at: usize) -> bool;
    /// Whether the token is a name or a literal, which says more than a mark does.
    fn has_own_text(&self, at: usize) -> bool;
    fn is_comma(&self, token: TokenId) -> bool;
    /// Whether the token at `at` is nearly spelled as `token` is.
    fn resembles(&self, at: usize, token: TokenId) -> bool;
}

/// Takes all of `tokens`, where `None` is a text that is no token. If there are no errors, the chart
/// has accepted them.
pub(crate) fn stumbles(
    chart: &mut Chart<'_>,
    tokens: &[Option<TokenId>],
    shortest: &Shortest,
    hints: &dyn Hints,
    found: &mut Vec<Stumble>,
) -> Result<(), Exhausted> {
    let mut search = Search { chart, tokens, hints, at: 0, untouched: 0 };
    while found.len() < MOST_ERRORS {
        let from = search.at;
        search.at = search.run(from, tokens.len())?;
        if search.at > tokens.len() {
            break;
        }
        search.untouched = search.at - from;
        let (at, mut expected) = (search.at, search.chart.expected()?);
        let Ending { tokens: ending, unfinished } = search.chart.ending(shortest)?;
        let length =
            |column| Some(search.chart.len() - column).filter(|&it| it <= search.untouched);
        let unfinished = unfinished.and_then(|(rule, column)| Some((rule, at - length(column)?)));
        expected.order_by_key(|it| it.token().is_some_and(|it| Some(&it) != ending.first()));
        found.push(Stumble { at, expected, unfinished, likely: None, skipped: 0 });
        let is_sure = found.iter().rev().nth(1).is_none_or(|it| it.likely.is_some());
        let (repair, is_likely) = match search.small_repair(&ending)? {
            // Soon after a doubtful repair, the error may only follow from that one.
            Some((repair, stands_out)) => {
                (repair, stands_out && (is_sure || search.untouched >= WINDOW))
            }
            None => (search.large_repair(&ending)?, false),
        };
        let is_ending = repair.removed.is_empty()
            && at == tokens.len()
            && repair.inserted.len() <= MOST_CLOSERS;
        if let Some(last) =
            found.last_mut().filter(|_| is_likely || is_ending && !repair.inserted.is_empty())
        {
            last.likely = Some(repair.clone());
        }
        found.last_mut().into_iter().for_each(|it| it.skipped = repair.removed.len());
        if at == tokens.len() || !search.apply(&repair)? {
            break;
        }
        search.at = repair.removed.end;
    }
    Ok(())
}

struct Search<'a, 'g> {
    chart: &'a mut Chart<'g>,
    tokens: &'a [Option<TokenId>],
    hints: &'a dyn Hints,
    /// The token that does not fit. The chart has taken all before it.
    at: usize,
    /// How many tokens before that one no repair has changed.
    untouched: usize,
}

impl Search<'_, '_> {
    /// The first token in `from..to` that does not fit. Past the last token, it is the end that must fit.
    fn run(&mut self, from: usize, to: usize) -> Result<usize, Exhausted> {
        let to = to.min(self.tokens.len());
        for at in from..to {
            if !self.tokens[at].map_or(Ok(false), |it| self.chart.take(it))? {
                return Ok(at);
            }
        }
        Ok(to + usize::from(to == self.tokens.len() && self.chart.take_end()?))
    }

    fn apply(&mut self, repair: &Repair) -> Result<bool, Exhausted> {
        self.chart.rewind(self.chart.len() - (self.at - repair.removed.start));
        Ok(self.chart.take_all(&repair.inserted)? == repair.inserted.len())
    }

    /// How far the parser gets with `repair`, if that is far enough. The chart is left as it was.
    fn reach(&mut self, repair: &Repair, window_end: usize) -> Result<Option<usize>, Exhausted> {
        let (start, kept) =
            (repair.removed.start, self.chart.len() - (self.at - repair.removed.start));
        let reach = if self.apply(repair)? { self.run(repair.removed.end, window_end)? } else { 0 };
        self.restore(kept, start)?;
        let least = (repair.removed.end.max(self.at) + LEAST_PROGRESS).min(self.tokens.len() + 1);
        Ok((reach >= least).then_some(reach))
    }

    fn restore(&mut self, kept: usize, from: usize) -> Result<(), Exhausted> {
        self.chart.rewind(kept);
        self.chart
            .take_all(&Vec::from_iter(self.tokens[from..self.at].iter().flatten().copied()))
            .map(drop)
    }

    /// The best change of one token, or of a few that close what is open, and whether it stands out.
    fn small_repair(&mut self, ending: &[TokenId]) -> Result<Option<(Repair, bool)>, Exhausted> {
        let mut tried = Vec::new();
        for (cost, repair) in self.candidates(ending)? {
            if let Some(reach) = self.reach(&repair, self.at + WINDOW)? {
                // One that soon meets another error is offered only if it is a very common slip.
                let is_sound =
                    reach >= (self.at + WINDOW).min(self.tokens.len()) || cost <= LIKELY_COST;
                tried.push((
                    cost + 2 * (self.at + WINDOW + 1).saturating_sub(reach),
                    repair,
                    is_sound,
                ));
            }
        }
        tried.order_by_key(|it| it.0);
        let stands_out = tried.get(1).is_none_or(|it| it.0 != tried[0].0);
        Ok(tried.into_iter().next().map(|it| (it.1, stands_out && it.2)))
    }

    fn candidates(&mut self, ending: &[TokenId]) -> Result<Vec<(usize, Repair)>, Exhausted> {
        let (mut candidates, len) = (Vec::new(), self.chart.len());
        let closing_cost = if self.hints.begins_line(self.at) { 1 } else { 3 };
        for count in 1..=ending.len().min(MOST_CLOSERS) {
            let repair = Repair { removed: self.at..self.at, inserted: ending[..count].to_vec() };
            candidates.push((closing_cost + 2 * count, repair));
        }
        for back in 0..=FURTHEST_TYPO.min(self.untouched) {
            let at = self.at - back;
            self.chart.rewind(len - back);
            let expected = self.chart.expected()?;
            self.restore(len - back, at)?;
            let tokens = expected.into_iter().filter_map(Symbol::token).filter(|&it| it != END);
            let hints = self.hints;
            let mut add = |cost: usize, removed: Range<usize>, inserted: Option<TokenId>| {
                let is_typo =
                    || inserted.is_some_and(|it| !removed.is_empty() && hints.resembles(at, it));
                let cost = match removed.end <= self.tokens.len() {
                    true if is_typo() => 2,
                    true if back <= FURTHEST_BACK => cost + 2 * back,
                    _ => return,
                };
                candidates.push((cost, Repair { removed, inserted: Vec::from_iter(inserted) }));
            };
            add(
                if at < self.tokens.len() && hints.has_own_text(at) { 8 } else { 6 },
                at..at + 1,
                None,
            );
            for token in tokens {
                if back > 0 || ending.first() != Some(&token) {
                    add(if hints.is_comma(token) { 6 } else { 7 }, at..at, Some(token));
                }
                add(9, at..at + 1, Some(token));
            }
        }
        Ok(candidates)
    }

    /// Skips tokens, and closes what is open, until the rest fits.
    fn large_repair(&mut self, ending: &[TokenId]) -> Result<Repair, Exhausted> {
        for end in self.at..self.tokens.len() {
            for count in 0..=ending.len().min(MOST_CLOSERS) {
                let repair = Repair { removed: self.at..end, inserted: ending[..count].to_vec() };
                if self.reach(&repair, end + LEAST_PROGRESS)?.is_some() {
                    return Ok(repair);
                }
            }
        }
        Ok(Repair { removed: self.at..self.tokens.len(), inserted: ending.to_vec() })
    }
}
