//! The second stage: the subset construction. A state is the set of nodes that the NFA could be in.
//!
//! regex-automata does this for logos, but does not tell which nodes a state is made of.

use std::cmp::Reverse;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Automaton, Edge, MOST_STATES, Nfa, RuleId, State, TooLarge, joined, simplify};

/// A few states can still be very large sets, so the visits to nodes are limited too.
const MOST_VISITS: usize = 2_000_000;

pub(in crate::lab) struct Subsets {
    automaton: Automaton,
    /// For each state, every rule that matches there, the highest priority first.
    matches: Vec<Vec<RuleId>>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    sets: IndexSet<Vec<usize>, FxBuildHasher>,
    /// The state for each list of nodes whose ε edges have been followed.
    known: FxHashMap<Vec<usize>, usize>,
    visits: usize,
}

impl Subsets {
    pub fn new(nfa: &Nfa, priorities: &[usize]) -> Result<Subsets, TooLarge> {
        let mut builder =
            Builder { nfa, sets: IndexSet::default(), known: FxHashMap::default(), visits: 0 };
        builder.state_for(vec![0])?;
        let (mut states, mut matches) = (Vec::new(), Vec::new());
        while let Some(set) = builder.sets.get_index(states.len()).cloned() {
            let mut rules: Vec<_> = set.iter().filter_map(|&it| nfa.nodes[it].accepts).collect();
            rules.sort_by_key(|rule| (Reverse(priorities[rule.0]), rule.0));
            let edges = builder.edges_from(&set)?;
            states.push(State { accepts: rules.first().copied(), edges, subsets: vec![set] });
            matches.push(rules);
        }
        Ok(Subsets { automaton: Automaton { states }, matches })
    }

    /// The rules that match in each state, and a text that leads there. Shorter texts come first.
    pub fn matches(&self) -> impl Iterator<Item = (&[RuleId], String)> {
        self.matches.iter().map(Vec::as_slice).zip(self.automaton.shortest_texts())
    }

    pub fn simplified(self) -> Automaton {
        Automaton { states: simplify::merged(simplify::pruned(self.automaton.states)) }
    }
}

impl Builder<'_> {
    fn edges_from(&mut self, set: &[usize]) -> Result<Vec<Edge>, TooLarge> {
        let nfa = self.nfa;
        let edges = || set.iter().flat_map(|&node| &nfa.nodes[node].edges);
        let bounds = |it: &Edge| [u16::from(*it.bytes.start()), u16::from(*it.bytes.end()) + 1];
        // From one cut to the next, all bytes lead to the same nodes.
        let mut cuts: Vec<u16> = edges().flat_map(bounds).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut targets = vec![Vec::new(); cuts.len()];
        for edge in edges() {
            let [first, end] = bounds(edge).map(|bound| cuts.partition_point(|&cut| cut < bound));
            targets[first..end].iter_mut().for_each(|nodes| nodes.push(edge.to));
            self.visit(end - first)?;
        }
        let mut found = Vec::new();
        for (cut, nodes) in cuts.windows(2).zip(targets).filter(|(_, nodes)| !nodes.is_empty()) {
            found.push(Edge {
                bytes: cut[0] as u8..=(cut[1] - 1) as u8,
                to: self.state_for(nodes)?,
            });
        }
        Ok(joined(found))
    }

    /// The state for `nodes` and all that their ε edges reach. A node that has only ε edges adds
    /// nothing to a set, and is left out.
    fn state_for(&mut self, nodes: Vec<usize>) -> Result<usize, TooLarge> {
        if let Some(&state) = self.known.get(&nodes) {
            return Ok(state);
        }
        let (mut pending, mut seen, mut set) = (nodes.clone(), FxHashSet::default(), Vec::new());
        while let Some(node) = pending.pop() {
            self.visit(1)?;
            if seen.insert(node) {
                match &self.nfa.nodes[node].epsilon[..] {
                    [] => set.push(node),
                    further => pending.extend(further),
                }
            }
        }
        set.sort_unstable();
        let state = self.sets.insert_full(set).0;
        self.known.insert(nodes, state);
        if state < MOST_STATES { Ok(state) } else { Err(TooLarge::States) }
    }

    fn visit(&mut self, nodes: usize) -> Result<(), TooLarge> {
        self.visits += nodes;
        if self.visits <= MOST_VISITS { Ok(()) } else { Err(TooLarge::Nfa) }
    }
}
