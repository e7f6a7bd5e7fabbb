//! A lexer's automaton, built as logos builds it: `nfa`, then `subsets`, then `simplify`.

mod examples;
mod labels;
mod nfa;
mod simplify;
mod subsets;

use std::ops::RangeInclusive;

pub(super) use nfa::Nfa;
pub(super) use subsets::Subsets;

/// logos has no limit, but a few characters of pattern can ask for billions of states.
pub(super) const MOST_STATES: usize = 5000;
pub(super) const MOST_STATES_LISTED: usize = 60;

#[derive(Clone, Copy, Debug)]
pub(super) enum TooLarge {
    Nfa,
    States,
}

/// The position of a rule among the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RuleId(pub usize);

pub(super) type StateId = usize;

/// It reads bytes, and starts at state 0.
pub(super) struct Automaton {
    pub states: Vec<State>,
}

#[derive(Default)]
pub(super) struct State {
    /// The rule that wins on the bytes so far.
    pub accepts: Option<RuleId>,
    /// In the order of their bytes.
    edges: Vec<Edge>,
    /// The NFA nodes that it stands for: several sets, if states were merged to make it.
    subsets: Vec<Vec<usize>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Edge {
    bytes: RangeInclusive<u8>,
    to: StateId,
}

/// Makes one edge of neighbours that lead to the same state.
fn joined(edges: impl IntoIterator<Item = Edge>) -> Vec<Edge> {
    let mut joined: Vec<Edge> = Vec::new();
    for edge in edges {
        match joined.last_mut() {
            Some(last) if last.to == edge.to && last.bytes.end() + 1 == *edge.bytes.start() => {
                last.bytes = *last.bytes.start()..=*edge.bytes.end();
            }
            _ => joined.push(edge),
        }
    }
    joined
}

impl State {
    pub fn next(&self, byte: u8) -> Option<StateId> {
        let edge = self.edges.get(self.edges.partition_point(|edge| *edge.bytes.end() < byte))?;
        edge.bytes.contains(&byte).then_some(edge.to)
    }

    /// Each state that this one leads to, and a label for the bytes that lead there.
    pub fn exits(&self) -> Vec<(StateId, String)> {
        labels::exits(&self.edges)
    }

    /// The NFA nodes that it stands for, as `{1 2}`, or `{1 2} {3}` after a merge.
    pub fn origin(&self) -> String {
        let show = |set: &Vec<usize>| {
            format!("{{{}}}", set.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
        };
        self.subsets.iter().map(show).collect::<Vec<_>>().join(" ")
    }

    pub fn nfa_nodes(&self) -> Vec<usize> {
        self.subsets.concat()
    }

    /// Whether it waits for a continuation byte of UTF-8.
    fn is_inside_character(&self) -> bool {
        self.edges.first().is_some_and(|edge| matches!(edge.bytes.start(), 0x80..0xC0))
    }
}

impl Automaton {
    /// The state after each byte, until no edge fits.
    pub fn path(&self, bytes: &[u8]) -> impl Iterator<Item = StateId> {
        bytes.iter().scan(0, |state, &byte| {
            *state = self.states[*state].next(byte)?;
            Some(*state)
        })
    }
}
