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
        let (piece, number) = heap.piece_at(string, number, |half| self.count(half))?;
        Ok(self.nth_in_flat(piece, number))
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

    /// The ends at which a string grows.
    const ENDS: [[bool; 2]; 3] = [[true, false], [false, true], [true, true]];
    /// The character to read, for a string's length.
    const PLACES: [fn(usize) -> usize; 5] =
        [|_| 0, |len| len - 1, |len| len, |len| len / 2, |len| len * 7919 % (len / 2 + 1)];

    /// Grows a string, and checks the character at `place(length)` after each step.
    /// Gives the bytes allocated.
    fn grow(steps: usize, [at_start, at_end]: [bool; 2], place: fn(usize) -> usize) -> u64 {
        let (mut heap, mut characters) = (heap(usize::MAX, false), Characters::default());
        let mut expected = std::collections::VecDeque::new();
        let mut string = heap.string("").unwrap().into();
        for character in "aé語😀z".chars().cycle().take(steps) {
            let piece = heap.string(&character.to_string()).unwrap().into();
            if at_end {
                string = heap.concat(string, piece).unwrap();
                expected.push_back(character);
            }
            if at_start {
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
    fn any_character_of_a_growing_string_is_found_without_copying_the_string_each_time() {
        for ends in ENDS {
            for place in PLACES {
                let (short, long) = (grow(1000, ends, place), grow(10_000, ends, place));
                assert!(long < 12 * short, "{ends:?}, {}: {short}, {long}", place(100));
            }
        }
    }

    #[test]
    fn looking_at_the_growing_end_of_a_string_does_not_copy_it() {
        let (end, start) = ([false, true], [true, false]);
        assert!(grow(20_000, end, |len| len - 1) < 12 * grow(2000, end, |len| len - 1));
        assert!(grow(20_000, start, |_| 0) < 12 * grow(2000, start, |_| 0));
    }
}
