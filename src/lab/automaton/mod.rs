//! A lexer's automaton, built as logos builds it: `nfa`, then `subsets`, then `simplify`.

mod anchors;
mod characters;
mod examples;
mod labels;
mod nfa;
mod simplify;
mod subsets;

use std::ops::RangeInclusive;

use anchors::{BySide, Side};
pub(super) use nfa::Nfa;
pub(super) use subsets::{Contest, Subsets};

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

/// What people are shown on the edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Alphabet {
    Characters,
    /// Some pattern can match a part of a character.
    Bytes,
}

/// It reads bytes, and starts at state 0.
pub(super) struct Automaton {
    pub states: Vec<State>,
    /// How many states people are shown. The rest come after them, and lie inside a character.
    pub shown: usize,
    alphabet: Alphabet,
}

#[derive(Clone, Default)]
pub(super) struct State {
    /// The rule that wins if the text ends here. Only an anchor can make another win before more text.
    pub accepts: Option<RuleId>,
    winners: BySide<Option<RuleId>>,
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

impl Edge {
    /// The part of it that reads one of `bytes`.
    fn within(&self, bytes: &RangeInclusive<u8>) -> Option<Edge> {
        let bytes = *self.bytes.start().max(bytes.start())..=*self.bytes.end().min(bytes.end());
        (!bytes.is_empty()).then_some(Edge { bytes, to: self.to })
    }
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

    /// The rule that wins here, if the byte `next` follows.
    pub fn accepts_before(&self, next: Option<u8>) -> Option<RuleId> {
        self.winners[Side::of(next) as usize]
    }

    /// The rule that people are shown: one that wins here, at least where its anchor holds.
    pub fn may_accept(&self) -> Option<RuleId> {
        self.winners.iter().find_map(|&winner| winner)
    }

    /// Whether it depends on the next byte which rule wins.
    pub fn is_anchored(&self) -> bool {
        self.winners.iter().any(|&winner| winner != self.accepts)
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
        characters::is_inside(&self.edges)
    }
}

impl Automaton {
    fn new(states: Vec<State>, alphabet: Alphabet) -> Automaton {
        let is_hidden = |it: &State| alphabet == Alphabet::Characters && it.is_inside_character();
        let (mut states, numbers, shown) = characters::inside_last(states, is_hidden);
        states.iter_mut().flat_map(|it| &mut it.edges).for_each(|it| it.to = numbers[it.to]);
        Automaton { states, shown, alphabet }
    }

    pub fn shown_states(&self) -> &[State] {
        &self.states[..self.shown]
    }

    /// Each shown state that `state` leads to, and a label for what leads there.
    pub fn exits(&self, state: &State) -> Vec<(StateId, String)> {
        labels::exits(&state.edges, self.alphabet, |id| &self.states[id].edges)
    }

    /// The state after each byte, until no edge fits.
    pub fn path(&self, bytes: &[u8]) -> impl Iterator<Item = StateId> {
        bytes.iter().scan(0, |state, &byte| {
            *state = self.states[*state].next(byte)?;
            Some(*state)
        })
    }
}
