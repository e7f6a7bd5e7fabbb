//! Finding a string's characters by number.
//!
//! In UTF-8 that takes a walk from the start, so a loop over a long string would take quadratic
//! time. The first use of such a string makes an index, which lasts until the next collection.

use rustc_hash::FxHashMap;

use super::RawValue;
use super::heap::{Gc, Text};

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

    pub fn nth(&mut self, text: Gc<Text>, number: usize) -> Option<char> {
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
