//! Shortest texts, found by searching the automaton breadth first.

use indexmap::IndexMap;

use super::{Automaton, State, StateId};
use crate::order::Order;

impl Automaton {
    /// For each state in turn, a shortest text that leads to it.
    pub fn shortest_texts(&self) -> impl Iterator<Item = String> {
        let search = self.search(|_| false);
        (0..self.states.len()).map(move |state| search.text_to((state, false)))
    }

    /// A shortest text that is a token and then more, where the more comes to nothing.
    pub fn shortest_step_back(&self) -> Option<String> {
        let search = self.search(|state| state.accepts.is_some());
        let is_stuck = |&&(state, has_accepted): &&Place| {
            let state = &self.states[state];
            // To stop inside a character is only to have looked one character ahead.
            has_accepted && state.accepts.is_none() && !state.is_inside_character()
        };
        search.0.keys().find(is_stuck).map(|&place| search.text_to(place))
    }

    fn search(&self, is_marked: impl Fn(&State) -> bool) -> Search {
        let (mut reached, mut next) = (IndexMap::from([((0, false), None)]), 0);
        while let Some((&(state, has_passed), _)) = reached.get_index(next) {
            let state = &self.states[state];
            let mut steps: Vec<_> = (state.edges.iter())
                .filter_map(|edge| {
                    Some((edge.bytes.clone().min_by_key(|&it| oddness(it))?, edge.to))
                })
                .collect();
            steps.order_by_key(|&(byte, _)| oddness(byte));
            for (byte, to) in steps {
                reached.entry((to, has_passed || is_marked(state))).or_insert(Some((next, byte)));
            }
            next += 1;
        }
        Search(reached)
    }
}

/// A state, and whether the way to it has passed a marked one.
type Place = (StateId, bool);

/// Each place, with the index of the one before it and the byte between them.
struct Search(IndexMap<Place, Option<(usize, u8)>>);

impl Search {
    fn text_to(&self, place: Place) -> String {
        let last = self.0.get(&place).copied().flatten();
        let steps = std::iter::successors(last, |&(before, _)| self.0[before]);
        let mut bytes: Vec<u8> = steps.map(|(_, byte)| byte).collect();
        bytes.reverse();
        String::from_utf8_lossy(&bytes).into()
    }
}

/// Where several bytes would do, an example reads best with the least odd.
fn oddness(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' | b'1'..=b'9' => 0,
        b'A'..=b'Z' | b'0' => 1,
        b' '..=b'~' => 2,
        _ => 3,
    }
}
