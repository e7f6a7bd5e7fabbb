//! The second stage: the subset construction. A state is the set of nodes that the NFA could be in.
//!
//! regex-automata does this for logos, but does not tell which nodes a state is made of.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::anchors::{self, BySide, Side};
use super::{
    Automaton, Edge, MOST_STATES, Nfa, RuleId, State, StateId, TooLarge, joined, simplify,
};

/// A few states can still be very large sets, so the visits to nodes are limited too.
const MOST_VISITS: usize = 2_000_000;

/// The automaton before priorities choose a winner, so it still knows of every rule.
pub(in crate::lab) struct Subsets {
    pub automaton: Automaton,
    /// For each state, the rules that match there.
    matches: Vec<BySide<Vec<RuleId>>>,
    /// For each state, the rules that have read all the bytes so far.
    readers: Vec<Vec<RuleId>>,
}

/// Rules that all match one text, and a shortest such text.
pub(in crate::lab) struct Contest {
    rules: Vec<RuleId>,
    pub text: String,
}

impl Contest {
    /// The highest priority comes first.
    pub fn ranked(&self, priorities: &[usize]) -> Vec<RuleId> {
        let mut rules = self.rules.clone();
        rules.sort_by_key(rank(priorities));
        rules
    }
}

fn rank(priorities: &[usize]) -> impl Fn(&RuleId) -> (Reverse<usize>, usize) {
    |rule| (Reverse(priorities[rule.0]), rule.0)
}

/// Nodes, and the byte before them if an anchor may ask about it.
type Set = (Vec<usize>, Side);

struct Builder<'a> {
    nfa: &'a Nfa,
    sets: IndexSet<Set, FxBuildHasher>,
    /// The state for each list of nodes whose ε edges have been followed.
    known: FxHashMap<Set, StateId>,
    visits: usize,
}

impl Subsets {
    pub fn new(nfa: &Nfa) -> Result<Subsets, TooLarge> {
        let mut builder =
            Builder { nfa, sets: IndexSet::default(), known: FxHashMap::default(), visits: 0 };
        let mut start = builder.closure(vec![0], None)?;
        // A token is never empty, even if its pattern may be.
        start.retain(|&node| nfa.nodes[node].accepts.is_none());
        builder.sets.insert((start, Side::Nothing));

        let runs = if nfa.has_anchors() { Side::runs() } else { vec![0..=u8::MAX] };
        let (mut states, mut matches, mut readers) = (Vec::new(), Vec::new(), Vec::new());
        while let Some((set, before)) = builder.sets.get_index(states.len()).cloned() {
            let mut past_anchors = Side::ALL.map(|_| set.clone());
            if builder.waits_at_anchor(&set) {
                for after in Side::ALL {
                    past_anchors[after as usize] =
                        builder.closure(set.clone(), Some((before, after)))?;
                }
            }
            let mut edges = Vec::new();
            for bytes in &runs {
                let after = Side::of(Some(*bytes.start()));
                edges.extend(builder.edges_from(&past_anchors[after as usize], bytes)?);
            }
            matches.push(past_anchors.map(|set| rules_of(&set, |node| nfa.nodes[node].accepts)));
            readers.push(rules_of(&set, |node| nfa.nodes[node].owner));
            states.push(State { edges: joined(edges), subsets: vec![set], ..State::default() });
        }
        let automaton = Automaton { shown: states.len(), states, alphabet: nfa.alphabet };
        Ok(Subsets { automaton, matches, readers })
    }

    /// The rules that match in `state`, if the byte `next` follows.
    pub fn matches(&self, state: StateId, next: Option<u8>) -> &[RuleId] {
        &self.matches[state][Side::of(next) as usize]
    }

    pub fn readers(&self, state: StateId) -> &[RuleId] {
        &self.readers[state]
    }

    /// Shorter texts come first.
    pub fn contests(&self) -> Vec<Contest> {
        let mut contests = IndexMap::new();
        for (matches, text) in self.matches.iter().zip(self.automaton.shortest_texts()) {
            for rules in matches.iter().filter(|rules| !rules.is_empty()) {
                contests.entry(rules).or_insert_with(|| text.clone());
            }
        }
        contests.into_iter().map(|(rules, text)| Contest { rules: rules.clone(), text }).collect()
    }

    pub fn simplified(&self, priorities: &[usize]) -> Automaton {
        let winner = |rules: &Vec<RuleId>| rules.iter().copied().min_by_key(rank(priorities));
        let states = self.automaton.states.iter().zip(&self.matches).map(|(state, matches)| {
            let winners = matches.each_ref().map(winner);
            State { accepts: winners[Side::Nothing as usize], winners, ..state.clone() }
        });
        let states = simplify::merged(simplify::pruned(states.collect()));
        Automaton::new(states, self.automaton.alphabet)
    }
}

fn rules_of(set: &[usize], rule_of: impl Fn(usize) -> Option<RuleId>) -> Vec<RuleId> {
    let mut rules: Vec<RuleId> = set.iter().filter_map(|&node| rule_of(node)).collect();
    rules.sort_by_key(|rule| rule.0);
    rules.dedup();
    rules
}

impl Builder<'_> {
    fn edges_from(
        &mut self,
        set: &[usize],
        bytes: &RangeInclusive<u8>,
    ) -> Result<Vec<Edge>, TooLarge> {
        let edges = set.iter().flat_map(|&node| &self.nfa.nodes[node].edges);
        let edges: Vec<Edge> = edges.filter_map(|edge| edge.within(bytes)).collect();
        let bounds = |it: &Edge| [u16::from(*it.bytes.start()), u16::from(*it.bytes.end()) + 1];
        // From one cut to the next, all bytes lead to the same nodes.
        let mut cuts: Vec<u16> = edges.iter().flat_map(bounds).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut targets = vec![Vec::new(); cuts.len()];
        for edge in &edges {
            let [first, end] = bounds(edge).map(|bound| cuts.partition_point(|&cut| cut < bound));
            targets[first..end].iter_mut().for_each(|nodes| nodes.push(edge.to));
            self.visit(end - first)?;
        }
        let (mut found, side) = (Vec::new(), Side::of(Some(*bytes.start())));
        for (cut, nodes) in cuts.windows(2).zip(targets).filter(|(_, nodes)| !nodes.is_empty()) {
            found.push(Edge {
                bytes: cut[0] as u8..=(cut[1] - 1) as u8,
                to: self.state_for((nodes, side))?,
            });
        }
        Ok(found)
    }

    fn state_for(&mut self, reached: Set) -> Result<StateId, TooLarge> {
        if let Some(&state) = self.known.get(&reached) {
            return Ok(state);
        }
        let set = self.closure(reached.0.clone(), None)?;
        let before = if self.waits_at_anchor(&set) { reached.1 } else { Side::Nothing };
        let state = self.sets.insert_full((set, before)).0;
        self.known.insert(reached, state);
        if state < MOST_STATES { Ok(state) } else { Err(TooLarge::States) }
    }

    fn waits_at_anchor(&self, set: &[usize]) -> bool {
        set.iter().any(|&node| self.nfa.nodes[node].anchor.is_some())
    }

    /// The nodes `pending` and all that their ε edges reach. A node that has only ε edges adds
    /// nothing to a set, and is left out. Anchors are passed only once both their `sides` are known.
    fn closure(
        &mut self,
        mut pending: Vec<usize>,
        sides: Option<(Side, Side)>,
    ) -> Result<Vec<usize>, TooLarge> {
        let (mut seen, mut set) = (FxHashSet::default(), Vec::new());
        while let Some(id) = pending.pop() {
            self.visit(1)?;
            if !seen.insert(id) {
                continue;
            }
            let node = &self.nfa.nodes[id];
            match node.anchor.zip(sides) {
                Some(((anchor, next), (before, after))) => {
                    pending.extend(anchors::holds(anchor, before, after).then_some(next));
                }
                None if node.epsilon.is_empty() => set.push(id),
                None => pending.extend(&node.epsilon),
            }
        }
        set.sort_unstable();
        Ok(set)
    }

    fn visit(&mut self, nodes: usize) -> Result<(), TooLarge> {
        self.visits += nodes;
        if self.visits <= MOST_VISITS { Ok(()) } else { Err(TooLarge::Nfa) }
    }
}
