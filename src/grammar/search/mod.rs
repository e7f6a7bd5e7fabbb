//! A bounded search for an input with two trees, and for those that a combinator parser gets wrong.

pub(crate) mod departure;
pub(crate) mod difference;
pub(crate) mod misses;
pub(crate) mod sentences;

use std::fmt;

use indexmap::IndexSet;
use serde::Serialize;

use super::Grammar;
use super::analysis::recursion;
use super::combinators::Combinators;
use super::earley::{Chart, Exhausted, Trees};
use super::model::{END, RuleId, Sentence};
use crate::diagnostic::text::count;
use crate::order::Order;
use departure::{Departure, departure};

const MOST_DEPARTURES: usize = 12;

/// How many inputs a search may try.
#[derive(Clone, Copy)]
pub struct Effort(pub usize);

impl Effort {
    pub const USUAL: Effort = Effort(20_000);
}

#[derive(Default)]
pub(crate) struct Findings {
    pub ambiguous: Option<(Sentence, Trees)>,
    /// The shortest that was found for each rule that is to blame.
    pub departures: Vec<Departure>,
    /// Every input of fewer tokens than this was tried.
    pub whole_below: usize,
    /// How many longer ones were.
    pub longer: usize,
    pub has_twins: bool,
}

/// How far a search went.
#[derive(Serialize)]
pub struct Reach {
    /// Every input of up to this many tokens was tried.
    pub all_up_to: usize,
    /// How many longer ones were.
    pub longer: usize,
    /// Whether one token stood for others that are only its alternatives.
    pub has_twins: bool,
}

impl fmt::Display for Reach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "The search tried every input of up to {}", count(self.all_up_to, "token"))?;
        if self.longer > 0 {
            write!(f, ", and {}", count(self.longer, "longer one"))?;
        }
        f.write_str(if self.has_twins {
            ". Where several tokens can always replace each other, it tried only one of them."
        } else {
            "."
        })
    }
}

impl Findings {
    pub fn reach(&self) -> Reach {
        Reach {
            all_up_to: self.whole_below.saturating_sub(1),
            longer: self.longer,
            has_twins: self.has_twins,
        }
    }
}

/// `leads` are inputs that meet a conflict.
pub(crate) fn search(grammar: &Grammar, leads: Vec<Sentence>, Effort(effort): Effort) -> Findings {
    let twins = sentences::twins(&grammar.productions);
    let listing = sentences::all_short(grammar, &twins, effort);
    let random = sentences::seeded(grammar, effort / 10);
    let covering = sentences::covering(grammar, effort / 5).concat();
    let longer = leads.into_iter().filter_map(sentences::as_input).chain(covering).chain(random);
    let longer = IndexSet::<_>::from_iter(longer.filter(|it| it.len() >= listing.whole_below));

    let mut search = Search {
        grammar,
        chart: Chart::new(&grammar.dots, effort * 2000),
        work_left: effort * 500,
        has_combinators: recursion::endless_calls(&grammar.productions, &grammar.sets).is_empty(),
        found: Findings { has_twins: twins.contains(&true), ..Findings::default() },
    };
    let tried = search.try_all(&listing.sentences);
    search.found.whole_below = listing.sentences.get(tried).map_or(listing.whole_below, Vec::len);
    (search.chart.work_left, search.work_left) = (effort * 2000, effort * 500);
    search.found.longer = search.try_all(&Vec::from_iter(longer));
    (search.chart.work_left, search.work_left) = (effort * 1000, effort * 200);
    // Without more work, what was found is only longer than it need be.
    let _ = search.shorten();
    search.found.departures.order_by_key(|it| it.sentence.len());
    search.found
}

struct Search<'a> {
    grammar: &'a Grammar,
    chart: Chart<'a>,
    /// For the combinator parser.
    work_left: usize,
    has_combinators: bool,
    found: Findings,
}

impl Search<'_> {
    /// How many it tried before its work ran out.
    fn try_all(&mut self, sentences: &[Sentence]) -> usize {
        let inputs = Vec::from_iter(sentences.iter().map(|it| [&it[..], &[END]].concat()));
        let parser = Combinators::new(&self.grammar.productions, 0);
        inputs.iter().take_while(|input| self.try_one(&parser, input).is_ok()).count()
    }

    fn try_one<'i>(
        &mut self,
        parser: &Combinators<'i>,
        input: &'i Sentence,
    ) -> Result<(), Exhausted> {
        let (sentence, productions) = (&input[..input.len() - 1], &self.grammar.productions);
        let Some(trees) = self.chart.parse(productions, sentence)? else { return Ok(()) };
        if self.has_combinators
            && let Some(new) =
                departure(productions, parser, input, &trees.first, &mut self.work_left)?
        {
            self.keep(new);
        }
        if trees.second.is_some()
            && self.found.ambiguous.as_ref().is_none_or(|it| sentence.len() < it.0.len())
        {
            self.found.ambiguous = Some((sentence.to_vec(), trees));
        }
        Ok(())
    }

    fn keep(&mut self, new: Departure) {
        let kind =
            |it: &Departure| -> (RuleId, bool) { (it.needed.choice.rule, it.misreading.is_some()) };
        let departures = &mut self.found.departures;
        match departures.iter().position(|it| kind(it) == kind(&new)) {
            Some(old) if new.sentence.len() < departures[old].sentence.len() => {
                departures[old] = new
            }
            None if departures.len() < MOST_DEPARTURES => departures.push(new),
            _ => {}
        }
    }

    /// Tries shorter forms of all that was found, as long as any of them is a finding too.
    fn shorten(&mut self) -> Result<(), Exhausted> {
        let mut done = IndexSet::new();
        loop {
            let Findings { ambiguous, departures, whole_below, .. } = &self.found;
            let mut all =
                ambiguous.iter().map(|it| &it.0).chain(departures.iter().map(|it| &it.sentence));
            let Some(next) =
                all.find(|it| it.len() > *whole_below && done.insert(it.to_vec())).cloned()
            else {
                return Ok(());
            };
            if let Some(trees) = self.chart.parse(&self.grammar.productions, &next)? {
                self.try_all(&sentences::shortened(self.grammar, &next, &trees.first));
            }
        }
    }
}
