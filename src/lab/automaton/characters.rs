//! Edges read bytes, but people read characters. This follows edges to the end of a character.

use std::ops::RangeInclusive;

use indexmap::IndexMap;

use super::Edge;
use crate::order::Order;

/// The first and the last code point of a range.
pub(super) type Codes = (u32, u32);

/// Each continuation byte of UTF-8 holds six bits of the code point.
const BITS: u32 = 6;

/// Whether a state with these edges waits for a continuation byte.
pub(super) fn is_inside(edges: &[Edge]) -> bool {
    edges.first().is_some_and(|edge| matches!(edge.bytes.start(), 0x80..0xC0))
}

/// Moves the states that are inside a character to the end. Also gives the new number of each
/// state, and how many were not moved.
pub(super) fn inside_last<S>(
    states: Vec<S>,
    is_inside: impl Fn(&S) -> bool,
) -> (Vec<S>, Vec<usize>, usize) {
    let mut states: Vec<(usize, S)> = states.into_iter().enumerate().collect();
    states.order_by_key(|(_, state)| is_inside(state));
    let between = states.partition_point(|(_, state)| !is_inside(state));
    let mut numbers = vec![0; states.len()];
    states.iter().enumerate().for_each(|(new, &(old, _))| numbers[old] = new);
    (states.into_iter().map(|(_, state)| state).collect(), numbers, between)
}

/// Each state that a whole character leads to, and the characters that lead there.
pub(super) fn by_target<'a>(
    edges: &[Edge],
    edges_of: &impl Fn(usize) -> &'a [Edge],
) -> IndexMap<usize, Vec<Codes>> {
    let mut found: IndexMap<usize, Vec<Codes>> = IndexMap::new();
    let leading_bytes = [0..=0x7F, 0xC0..=0xDF, 0xE0..=0xEF, 0xF0..=0xF7];
    for (bytes, more) in leading_bytes.into_iter().zip(0..) {
        for ((first, last), target) in follow(edges, bytes, more, edges_of) {
            let ranges = found.entry(target).or_default();
            match ranges.last_mut() {
                // No character has a code point from D800 to DFFF.
                Some((_, end)) if *end + 1 == first || (*end, first) == (0xD7FF, 0xE000) => {
                    *end = last;
                }
                _ => ranges.push((first, last)),
            }
        }
    }
    found
}

/// The values that one of `bytes` and `more` continuation bytes can spell, and where they lead.
fn follow<'a>(
    edges: &[Edge],
    bytes: RangeInclusive<u8>,
    more: u32,
    edges_of: &impl Fn(usize) -> &'a [Edge],
) -> Vec<(Codes, usize)> {
    let (mut found, step) = (Vec::new(), 1 << (BITS * more));
    for edge in edges.iter().filter_map(|edge| edge.within(&bytes)) {
        let [first, last] =
            [edge.bytes.start(), edge.bytes.end()].map(|it| u32::from(it - bytes.start()) * step);
        let rest = match more {
            0 => vec![((0, 0), edge.to)],
            _ => follow(edges_of(edge.to), 0x80..=0xBF, more - 1, edges_of),
        };
        match rest[..] {
            [((0, end), target)] if end + 1 == step => found.push(((first, last + end), target)),
            _ => found.extend((first..=last).step_by(step as usize).flat_map(|base| {
                rest.iter().map(move |&((from, to), target)| ((base + from, base + to), target))
            })),
        }
    }
    found
}
