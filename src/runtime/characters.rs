//! Finding a string's characters by number.
//!
//! In UTF-8 that takes a walk from the start, so a loop over a long string would take quadratic
//! time. The first use of such a string makes an index, which lasts until the next collection.

use rustc_hash::FxHashMap;

use super::RawValue;
use super::heap::{Gc, Heap, OutOfMemory, Text};

/// An index has the offset of every so many characters. A shorter string than this needs none.
const STRIDE: usize = 32;

#[derive(Default)]
pub(super) struct Characters(FxHashMap<RawValue, Index>);

struct Index {
    count: usize,
    /// Empty if every character is one byte.
    offsets: Box<[u32]>,
}

impl Characters {
    fn index(&mut self, text: Gc<Text>) -> &Index {
        self.0.entry(text.into()).or_insert_with(|| match text.as_str() {
            ascii if ascii.is_ascii() => Index { count: ascii.len(), offsets: Box::default() },
            text => {
                let offsets =
                    text.char_indices().step_by(STRIDE).map(|(at, _)| at as u32).collect();
                Index { count: text.chars().count(), offsets }
            }
        })
    }

    pub fn count(&mut self, string: RawValue) -> usize {
        // The pieces of a growing rope are many and short, and each is counted only once or twice.
        string.count_characters(|flat| match flat.as_str() {
            text if text.len() <= 4 * STRIDE => text.chars().count(),
            _ => self.index(flat).count,
        })
    }

    /// The character `number` of a string, or `None` past its end.
    pub fn nth(
        &mut self,
        string: RawValue,
        number: usize,
        heap: &mut Heap,
    ) -> Result<Option<char>, OutOfMemory> {
        // Flattening a rope would copy all of a growing string at each look at its end.
        if let Some([left, right]) = string.halves() {
            let in_right = number.checked_sub(self.count(left));
            let (half, number) = in_right.map_or((left, number), |number| (right, number));
            if let Some(flat) = half.flat() {
                return Ok(self.nth_in_flat(flat, number));
            }
        }
        Ok(heap.flatten(string)?.and_then(|flat| self.nth_in_flat(flat, number)))
    }

    fn nth_in_flat(&mut self, text: Gc<Text>, number: usize) -> Option<char> {
        if text.as_str().len() <= STRIDE {
            return text.as_str().chars().nth(number);
        }
        let (start, skipped) = match &*self.index(text).offsets {
            [] => (number, 0),
            offsets => (*offsets.get(number / STRIDE)? as usize, number % STRIDE),
        };
        text.as_str().get(start..)?.chars().nth(skipped)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::heap::tests::heap;

    /// Grows a string, and checks the character at `place(length)` after each step.
    /// Gives the bytes allocated.
    fn grow(steps: usize, at_the_end: bool, place: impl Fn(usize) -> usize) -> u64 {
        let (mut heap, mut characters) = (heap(usize::MAX, false), Characters::default());
        let mut expected = std::collections::VecDeque::new();
        let mut string = heap.string("").unwrap().into();
        for character in "aé語😀z".chars().cycle().take(steps) {
            let piece = heap.string(&character.to_string()).unwrap().into();
            if at_the_end {
                string = heap.concat(string, piece).unwrap();
                expected.push_back(character);
            } else {
                string = heap.concat(piece, string).unwrap();
                expected.push_front(character);
            }
            let number = place(expected.len());
            let found = characters.nth(string, number, &mut heap).unwrap();
            assert_eq!(found, expected.get(number).copied(), "{number} of {}", expected.len());
        }
        heap.allocated()
    }

    #[test]
    fn any_character_of_a_growing_string_is_found() {
        for at_the_end in [true, false] {
            for place in [|_| 0, |len| len - 1, |len| len, |len| len * 7919 % (len / 2 + 1)] {
                grow(1000, at_the_end, place);
            }
        }
    }

    #[test]
    fn looking_at_the_growing_end_of_a_string_does_not_copy_it() {
        assert!(grow(20_000, true, |len| len - 1) < 12 * grow(2000, true, |len| len - 1));
        assert!(grow(20_000, false, |_| 0) < 12 * grow(2000, false, |_| 0));
    }
}
