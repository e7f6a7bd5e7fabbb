//! Strings. A long one made by `+` is a rope, two halves not yet joined, so that building a
//! string piece by piece takes linear time. It is flattened when something needs all of it at
//! once; `pieces.rs` reads a part.

use std::cell::Cell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Gc, Heap, Object, OutOfMemory};
use crate::runtime::value::{RawValue, Tag};

/// Joining copies the bytes as long as the result is no longer than this.
const SHORT: usize = 120;
/// A length has 32 bits, and no allocation may take more than half the address space.
const LONGEST: usize = if usize::BITS > 32 { u32::MAX as usize } else { isize::MAX as usize };

/// A flat string, followed by its UTF-8 bytes.
#[repr(C, align(8))]
pub(crate) struct Text {
    len: u32,
    /// Zero until it has been worked out.
    hash: Cell<u32>,
}

#[repr(C, align(8))]
pub(super) struct Rope {
    len: u32,
    /// The length in characters; zero until it has been worked out.
    characters: Cell<u32>,
    /// Two strings; or, once flattened, the flat string and nil.
    pub halves: Cell<[RawValue; 2]>,
}

impl Object for Text {
    const TAG: Tag = Tag::String;
}

impl Object for Rope {
    const TAG: Tag = Tag::Rope;
}

impl Gc<Text> {
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        // SAFETY: every `Text` is filled with `len` bytes of whole `str`s when it is made.
        unsafe { str::from_utf8_unchecked(self.tail_slice(self.len as usize)) }
    }

    #[inline]
    pub fn hash(self) -> u32 {
        if self.hash.get() == 0 {
            self.hash.set((FxBuildHasher.hash_one(self.as_str()) as u32).max(1));
        }
        self.hash.get()
    }

    /// Whether the lengths, or the hashes where both are known, already tell two strings apart.
    #[inline(always)]
    pub fn surely_differs(self, other: Gc<Text>) -> bool {
        let (ours, theirs) = (self.hash.get(), other.hash.get());
        self.len != other.len || (ours != theirs && ours != 0 && theirs != 0)
    }

    #[inline(always)]
    pub fn equals(self, other: Gc<Text>) -> bool {
        !self.surely_differs(other) && self.as_str() == other.as_str()
    }
}

impl RawValue {
    /// The length in bytes, if this is a string.
    #[inline(always)]
    pub fn string_len(self) -> Option<usize> {
        let flat = self.object::<Text>().map(|text| text.len as usize);
        flat.or_else(|| self.object::<Rope>().map(|rope| rope.len as usize))
    }

    /// The halves of a rope that is not yet flattened.
    #[inline(always)]
    pub fn halves(self) -> Option<[RawValue; 2]> {
        self.object::<Rope>()
            .map(|rope| rope.halves.get())
            .filter(|halves| halves[1] != RawValue::NIL)
    }

    /// The number of characters in a string, where `in_flat` counts those of a flat one. A rope
    /// remembers its count and stays a rope, so a string may be measured as it grows.
    pub fn count_characters(self, mut in_flat: impl FnMut(Gc<Text>) -> usize) -> usize {
        let mut known = |piece: RawValue| match piece.object::<Rope>().map(|it| it.characters.get())
        {
            Some(count @ 1..) => Some(count as usize),
            _ => piece.flat().map(&mut in_flat),
        };
        let (mut piece, mut waiting) = (self, Vec::new());
        loop {
            match (known(piece), piece.object::<Rope>()) {
                (None, Some(rope)) => match rope.halves.get().map(|half| known(half).ok_or(half)) {
                    [Ok(left), Ok(right)] => rope.characters.set((left + right) as u32),
                    [Err(half), _] | [_, Err(half)] => {
                        waiting.push(std::mem::replace(&mut piece, half))
                    }
                },
                (count, _) => match waiting.pop() {
                    Some(whole) => piece = whole,
                    None => return count.unwrap_or(0),
                },
            }
        }
    }

    /// The flat form of a string, if it has one already.
    #[inline(always)]
    pub fn flat(self) -> Option<Gc<Text>> {
        match self.object::<Rope>().map(|rope| rope.halves.get()) {
            Some([flat, RawValue::NIL]) => flat.object(),
            _ => self.object(),
        }
    }
}

impl Heap {
    pub fn string(&mut self, text: &str) -> Result<Gc<Text>, OutOfMemory> {
        self.joined(text, "")
    }

    #[inline]
    fn joined(&mut self, left: &str, right: &str) -> Result<Gc<Text>, OutOfMemory> {
        // SAFETY: it is filled next.
        let text = unsafe { self.unfilled_text(left.len() + right.len()) }?;
        // SAFETY: the tail is new, and exactly as long as both.
        unsafe {
            let bytes = text.tail::<u8>();
            bytes.copy_from_nonoverlapping(left.as_ptr(), left.len());
            bytes.add(left.len()).copy_from_nonoverlapping(right.as_ptr(), right.len());
        }
        Ok(text)
    }

    /// # Safety
    /// The caller must write `len` bytes of UTF-8 to the tail before anything reads it.
    #[inline(always)]
    unsafe fn unfilled_text(&mut self, len: usize) -> Result<Gc<Text>, OutOfMemory> {
        let header = Text { len: len.try_into().map_err(|_| OutOfMemory)?, hash: Cell::new(0) };
        self.try_alloc(header, len)
    }

    /// Both strings as one flat string, if that is short.
    #[inline(always)]
    fn join_short(&mut self, left: RawValue, right: RawValue) -> Option<RawValue> {
        let (left, right) = (left.object::<Text>()?, right.object::<Text>()?);
        if left.len as usize + right.len as usize > SHORT {
            return None;
        }
        self.joined(left.as_str(), right.as_str()).ok().map(RawValue::from)
    }

    /// Joins two strings: by copying if the result is short, and otherwise as a rope.
    pub fn concat(&mut self, left: RawValue, right: RawValue) -> Result<RawValue, OutOfMemory> {
        if let Some(short) = self.join_short(left, right) {
            return Ok(short);
        }
        let len = left.string_len().unwrap_or(0).saturating_add(right.string_len().unwrap_or(0));
        // A rope takes no room, but it must be possible to flatten it.
        if len > self.limit().min(LONGEST) {
            return Err(OutOfMemory);
        }
        // Adding a character at a time grows the last piece, not the number of pieces.
        let halves = if let Some([first, last]) = left.halves()
            && let Some(last) = self.join_short(last, right)
        {
            [first, last]
        } else if let Some([first, last]) = right.halves()
            && let Some(first) = self.join_short(left, first)
        {
            [first, last]
        } else if left.string_len() == Some(0) {
            return Ok(right);
        } else if right.string_len() == Some(0) {
            return Ok(left);
        } else {
            [left, right]
        };
        Ok(self
            .alloc(Rope { len: len as u32, characters: Cell::new(0), halves: Cell::new(halves) }, 0)
            .into())
    }

    /// The flat form of `value`, or `None` if it is no string.
    #[inline]
    pub fn flatten(&mut self, value: RawValue) -> Result<Option<Gc<Text>>, OutOfMemory> {
        match (value.flat(), value.object::<Rope>()) {
            (None, Some(rope)) => self.flatten_rope(rope).map(Some),
            (flat, _) => Ok(flat),
        }
    }

    fn flatten_rope(&mut self, rope: Gc<Rope>) -> Result<Gc<Text>, OutOfMemory> {
        // SAFETY: the loop below fills it.
        let text = unsafe { self.unfilled_text(rope.len as usize) }?;
        // Filling from the end keeps the list short for the usual rope, which leans left.
        let mut end = rope.len as usize;
        let mut pending = vec![RawValue::from(rope)];
        while let Some(piece) = pending.pop() {
            let Some(flat) = piece.flat() else {
                pending.extend(piece.halves().into_iter().flatten());
                continue;
            };
            let piece = flat.as_str();
            end -= piece.len();
            // SAFETY: the pieces of a rope add up to its length, which is that of the tail.
            unsafe {
                text.tail::<u8>().add(end).copy_from_nonoverlapping(piece.as_ptr(), piece.len());
            }
        }
        rope.halves.set([text.into(), RawValue::NIL]);
        Ok(text)
    }
}

#[cfg(test)]
mod tests {
    use crate::runtime::heap::tests::{collect, heap};

    #[test]
    fn appending_and_prepending_keep_order_across_collections() {
        let mut heap = heap(usize::MAX, true);
        let mut expected = String::new();
        let mut value = heap.string("").unwrap().into();
        for step in 0..600 {
            let piece = format!("é{step}");
            let other = heap.string(&piece).unwrap().into();
            if step % 3 == 0 {
                value = heap.concat(other, value).unwrap();
                expected.insert_str(0, &piece);
            } else {
                value = heap.concat(value, other).unwrap();
                expected += &piece;
            }
            collect(&mut heap, &[value]).unwrap();
            if step % 100 == 99 {
                assert_eq!(heap.flatten(value).unwrap().unwrap().as_str(), expected);
            }
        }
    }

    #[test]
    fn a_rope_that_doubles_runs_out_of_memory_before_its_length_wraps() {
        let mut heap = heap(usize::MAX, false);
        let first = heap.string("x").unwrap().into();
        let ropes = std::iter::successors(Some(first), |&rope| heap.concat(rope, rope).ok());
        let longest = ropes.take(100).last().unwrap();
        assert_eq!(longest.string_len(), Some(super::LONGEST / 2 + 1));
    }
}
