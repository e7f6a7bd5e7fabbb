//! Reading a part of a rope without flattening it.
//!
//! Flattening copies the whole string. If a loop did that each time it looked at a string that it
//! is also making longer, the loop would take quadratic time. So a reader walks down to the one flat
//! piece that it needs, and two rules keep those walks cheap:
//!
//! - A rope that has become deep is regrouped, which copies only its shorter pieces.
//! - A rope is flattened once the walks have cost about as much as the copy will.

use std::cmp::Ordering;

use super::string::Rope;
use super::{Gc, Heap, OutOfMemory, Text};
use crate::runtime::value::RawValue;

/// Regrouping begins this far down. The levels above often belong to a string that is thrown away
/// at once, such as `text + "!"`, and the work would be thrown away with them.
const TOP_LEVELS: usize = 12;
/// Regrouping copies a piece unless the rest is no more than this fraction of the whole.
const SMALL_FRACTION: usize = 16;
/// No regrouped rope is deeper: each two levels divide a 32-bit length by `SMALL_FRACTION`.
const MOST_LEVELS: usize = 14;
/// How many bytes can be copied for the price of one step of a walk.
const BYTES_PER_STEP: usize = 4;

/// A string, and a position in it.
type Place = (RawValue, usize);

fn byte_len(string: RawValue) -> usize {
    string.string_len().unwrap_or(0)
}

impl Heap {
    /// The flat piece of `string` that has the position `at`, and that position within the piece.
    /// `measure` gives the length of a string in the unit of `at`.
    #[inline]
    pub fn piece_at(
        &mut self,
        string: RawValue,
        at: usize,
        mut measure: impl FnMut(RawValue) -> usize,
    ) -> Result<(Gc<Text>, usize), OutOfMemory> {
        if let Some(flat) = string.flat() {
            return Ok((flat, at));
        }
        let mut place = (string, at);
        if !self.spend_on_flattening(string) {
            let top = self.descend(place, TOP_LEVELS, &mut measure);
            place = self.descend(top, MOST_LEVELS, &mut measure);
            if place.0.halves().is_some() {
                self.regroup(top.0)?;
                place = self.descend(top, MOST_LEVELS, &mut measure);
            }
        }
        Ok((self.flatten(place.0)?.expect("the pieces of a string are strings"), place.1))
    }

    /// Takes note of work that was done to avoid flattening.
    pub(super) fn count_steps(&mut self, steps: usize) {
        self.paid_bytes = self.paid_bytes.saturating_add(steps.saturating_mul(BYTES_PER_STEP));
    }

    /// Whether that work has paid for flattening `string`. If so, the price is taken.
    pub(super) fn spend_on_flattening(&mut self, string: RawValue) -> bool {
        let left_over = self.paid_bytes.checked_sub(byte_len(string));
        left_over.inspect(|&bytes| self.paid_bytes = bytes).is_some()
    }

    /// Walks towards a position, for at most so many `levels`.
    fn descend(
        &mut self,
        (mut piece, mut at): Place,
        levels: usize,
        measure: &mut impl FnMut(RawValue) -> usize,
    ) -> Place {
        for _ in 0..levels {
            let Some([left, right]) = piece.halves() else { break };
            (piece, at) = at.checked_sub(measure(left)).map_or((left, at), |at| (right, at));
            self.count_steps(1);
        }
        (piece, at)
    }

    /// Makes a rope shallow. If one piece is nearly all of it, that piece stays, with what comes
    /// before and after it regrouped in turn. Otherwise the rope is flattened.
    fn regroup(&mut self, string: RawValue) -> Result<(), OutOfMemory> {
        let Some(rope) = string.halves().and(string.object::<Rope>()) else { return Ok(()) };
        let nearly_all = byte_len(string) - byte_len(string) / SMALL_FRACTION;
        let empty = self.string("")?.into();
        let (mut before, mut longest, mut after) = (empty, string, empty);
        while let Some([left, right]) = longest.halves() {
            if byte_len(left) >= nearly_all {
                (longest, after) = (left, self.concat(right, after)?);
            } else if byte_len(right) >= nearly_all {
                (before, longest) = (self.concat(before, left)?, right);
            } else {
                return self.flatten(string).map(drop);
            }
        }
        self.regroup(before)?;
        self.regroup(after)?;
        let start = self.concat(before, longest)?;
        if let Some(halves) = self.concat(start, after)?.halves() {
            rope.halves.set(halves);
        }
        Ok(())
    }

    /// The start of a string, as much of it as is in one piece.
    pub fn first_piece(&mut self, string: RawValue) -> Result<Gc<Text>, OutOfMemory> {
        self.piece_at(string, 0, byte_len).map(|(piece, _)| piece)
    }

    /// Compares two strings, and reads them only as far as their first difference. The order of
    /// UTF-8 bytes is the order of code points.
    pub fn order(&mut self, left: RawValue, right: RawValue) -> Result<Ordering, OutOfMemory> {
        let mut at = 0;
        while at < byte_len(left).min(byte_len(right)) {
            let (a, a_from) = self.piece_at(left, at, byte_len)?;
            let (b, b_from) = self.piece_at(right, at, byte_len)?;
            let (a, b) = (&a.as_str().as_bytes()[a_from..], &b.as_str().as_bytes()[b_from..]);
            let common = a.len().min(b.len());
            match a[..common].cmp(&b[..common]) {
                Ordering::Equal => at += common,
                order => return Ok(order),
            }
        }
        Ok(byte_len(left).cmp(&byte_len(right)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::heap::tests::{collect, heap};

    #[test]
    fn ropes_that_share_pieces_keep_their_text_and_their_order() {
        let (mut heap, mut random) = (heap(usize::MAX, true), fastrand::Rng::with_seed(26));
        let mut texts = ["", "a", "é", "b"].map(|it| it.repeat(70)).to_vec();
        let mut values: Vec<RawValue> =
            texts.iter().map(|it| heap.string(it).unwrap().into()).collect();
        for _ in 0..1500 {
            let newest = texts.len() - random.usize(1..3);
            let mut pair = [newest, random.usize(..texts.len().min(8))];
            random.shuffle(&mut pair);
            let [a, b] = pair;
            values.push(heap.concat(values[a], values[b]).unwrap());
            texts.push(format!("{}{}", texts[a], texts[b]));

            let other = random.usize(..texts.len());
            let order = heap.order(values[newest], values[other]).unwrap();
            assert_eq!(order, texts[newest].cmp(&texts[other]));
            let at = random.usize(..=texts[newest].len());
            let (piece, from) = heap.piece_at(values[newest], at, byte_len).unwrap();
            assert_eq!(piece.as_str().as_bytes().get(from), texts[newest].as_bytes().get(at));
            if random.usize(..100) == 0 {
                collect(&mut heap, &values).unwrap();
            }
        }
    }

    #[test]
    fn a_rope_that_is_read_again_and_again_becomes_flat() {
        let mut heap = heap(usize::MAX, false);
        let half = heap.string(&"x".repeat(500)).unwrap().into();
        let rope = heap.concat(half, half).unwrap();
        heap.piece_at(rope, 0, byte_len).unwrap();
        assert!(rope.flat().is_none());
        for at in 0..1000 {
            heap.piece_at(rope, at, byte_len).unwrap();
        }
        assert!(rope.flat().is_some());
    }
}
