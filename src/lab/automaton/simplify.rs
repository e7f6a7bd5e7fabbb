//! The last stage: like logos, drop the states that lead to no token, and merge those that are alike.

use std::mem;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Edge, State, StateId, joined};

/// Takes away each edge after which nothing can be accepted.
pub(super) fn pruned(mut states: Vec<State>) -> Vec<State> {
    let mut sources = vec![Vec::new(); states.len()];
    for (id, state) in states.iter().enumerate() {
        state.edges.iter().for_each(|edge| sources[edge.to].push(id));
    }
    let mut is_useful = vec![false; states.len()];
    let mut pending: Vec<_> =
        (0..states.len()).filter(|&id| states[id].may_accept().is_some()).collect();
    while let Some(id) = pending.pop() {
        is_useful[id] = true;
        pending.append(&mut sources[id]);
    }
    states.iter_mut().for_each(|state| state.edges.retain(|edge| is_useful[edge.to]));
    states
}

/// Makes one state of all that accept the same rule and have the same edges.
pub(super) fn merged(mut states: Vec<State>) -> Vec<State> {
    let mut stand_in: Vec<StateId> = (0..states.len()).collect();
    let mut has_changed = true;
    while mem::take(&mut has_changed) {
        let mut seen = FxHashMap::default();
        // Backwards, so that two long chains merge in one round.
        for id in (0..states.len()).rev() {
            if stand_in[id] != id {
                continue;
            }
            let edges = mem::take(&mut states[id].edges).into_iter();
            let edges = joined(edges.map(|it| Edge { to: last_stand_in(&stand_in, it.to), ..it }));
            states[id].edges = edges.clone();
            let twin = *seen.entry((states[id].winners, edges)).or_insert(id);
            if twin != id {
                let subsets = mem::take(&mut states[id].subsets);
                states[twin].subsets.splice(0..0, subsets);
                (stand_in[id], has_changed) = (twin, true);
            }
        }
    }
    renumbered(states, last_stand_in(&stand_in, 0))
}

fn last_stand_in(stand_in: &[StateId], mut id: StateId) -> StateId {
    while stand_in[id] != id {
        id = stand_in[id];
    }
    id
}

/// The states that `start` reaches, nearest first.
fn renumbered(mut states: Vec<State>, start: StateId) -> Vec<State> {
    let (mut reached, mut kept) = (IndexSet::from([start]), Vec::new());
    while let Some(&id) = reached.get_index(kept.len()) {
        let mut state = mem::take(&mut states[id]);
        state.edges.iter_mut().for_each(|edge| edge.to = reached.insert_full(edge.to).0);
        kept.push(state);
    }
    kept
}
