//! Memory for objects: pages of equal cells, each page with its own mark bits.

use std::ops::Range;

use crate::runtime::RawValue;

pub(super) const WORD: usize = 8;
/// Pages are aligned to their size, so masking an object's address finds its page.
pub(super) const PAGE: usize = 32 * 1024;
pub(super) const HEADER: usize = size_of::<Header>();
/// Up to this many words, every size has a class of its own.
const EXACT_WORDS: usize = 32;
/// From this size on, a class is known by how many of its cells fill a page.
const MEDIUM_CELL: usize = 4096;
/// Larger objects than this each get a page of their own, as long as they need.
pub(super) const LARGEST_CELL: usize = (PAGE - HEADER) / 2 / WORD * WORD;
const _: () = assert!(HEADER.is_multiple_of(WORD));
const FIRST_MEDIUM_CLASS: usize =
    EXACT_WORDS + 4 * (MEDIUM_CELL / WORD / EXACT_WORDS).ilog2() as usize + 1;
pub(super) const CLASS_COUNT: usize = class_of(LARGEST_CELL).0 + 1;

/// Aligned by hand, since on some 32-bit machines its fields would leave the cells between words.
#[repr(C, align(8))]
struct Header {
    /// One bit for each word of the page, set where a live object starts.
    marks: [u64; PAGE / WORD / 64],
    cell_bytes: usize,
    /// What each object counts as against the limit.
    counted_bytes: usize,
}

/// The size class for `bytes`, and the size of its cells. Past the exact sizes there are four
/// classes to each doubling, and then one for each way to divide a page.
#[inline(always)]
pub(super) const fn class_of(bytes: usize) -> (usize, usize) {
    let words = bytes.div_ceil(WORD);
    if words <= EXACT_WORDS {
        return (words, words * WORD);
    }
    if bytes > MEDIUM_CELL {
        let cells = (PAGE - HEADER) / (words * WORD);
        let class = FIRST_MEDIUM_CLASS + (PAGE - HEADER) / MEDIUM_CELL - cells;
        return (class, (PAGE - HEADER) / cells / WORD * WORD);
    }
    let doubling = (words - 1).ilog2();
    let step = 1 << (doubling - 2);
    let steps = words.div_ceil(step);
    (EXACT_WORDS + (doubling - EXACT_WORDS.ilog2()) as usize * 4 + steps - 4, steps * step * WORD)
}

#[derive(Clone, Copy)]
pub(super) struct Page(usize);

impl Page {
    /// # Safety
    /// `address` must be that of an object.
    unsafe fn of(address: usize) -> Page {
        Page(address & !(PAGE - 1))
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0
    }

    /// Makes the memory at `address` an empty page.
    ///
    /// # Safety
    /// The memory must be page-aligned, large enough for a header, and hold no live object. The
    /// page must not be used once that memory is freed.
    pub unsafe fn format(address: usize, cell_bytes: usize) -> Page {
        // A medium cell can be half as large again as its object, which a program is not to blame for.
        let counted_bytes = match (MEDIUM_CELL + 1..=LARGEST_CELL).contains(&cell_bytes) {
            true => (PAGE - HEADER) / ((PAGE - HEADER) / cell_bytes + 1),
            false => cell_bytes,
        };
        let header = Header { marks: [0; _], cell_bytes, counted_bytes };
        // SAFETY: the caller vouches for the memory.
        unsafe { std::ptr::with_exposed_provenance_mut::<Header>(address).write(header) };
        Page(address)
    }

    #[inline(always)]
    fn header(&mut self) -> &mut Header {
        // SAFETY: whoever made this `Page` has vouched for the memory, and
        // no borrow of a header outlives the method that takes it.
        unsafe { &mut *std::ptr::with_exposed_provenance_mut(self.0) }
    }

    pub fn clear_marks(mut self) {
        self.header().marks.fill(0);
    }

    pub fn has_marks(mut self) -> bool {
        self.header().marks.iter().any(|&bits| bits != 0)
    }

    /// The end of the last whole cell.
    fn end(mut self) -> usize {
        let cell_bytes = self.header().cell_bytes;
        self.0 + HEADER + (PAGE - HEADER) / cell_bytes * cell_bytes
    }

    /// The first run of unmarked cells at or after the cell at `from`.
    pub fn next_run(mut self, mut from: usize) -> Option<Range<usize>> {
        let page_end = self.end();
        while from < page_end {
            let end = self.next_marked(from).unwrap_or(page_end);
            if end > from {
                return Some(from..end);
            }
            from += self.header().cell_bytes;
        }
        None
    }

    /// The address of the first marked object at or after `from`.
    fn next_marked(mut self, from: usize) -> Option<usize> {
        let (start, word) = (self.0, (from - self.0) / WORD);
        let marks = &self.header().marks;
        let mut index = word / 64;
        let mut bits = marks.get(index)? & (u64::MAX << (word % 64));
        while bits == 0 {
            index += 1;
            bits = *marks.get(index)?;
        }
        Some(start + (index * 64 + bits.trailing_zeros() as usize) * WORD)
    }
}

/// Marks the object at `address`. Returns its size if it was not marked already.
///
/// # Safety
/// `address` must be that of an object.
#[inline(always)]
pub(super) unsafe fn mark(address: usize) -> Option<usize> {
    // SAFETY: the caller vouches for the address.
    let mut page = unsafe { Page::of(address) };
    let word = (address - page.0) / WORD;
    let header = page.header();
    let (bits, bit) = (&mut header.marks[word / 64], 1 << (word % 64));
    if *bits & bit != 0 {
        return None;
    }
    *bits |= bit;
    Some(header.counted_bytes)
}

/// Panics if the object at `address` has been poisoned.
///
/// # Safety
/// The address must be that of a cell whose first word has been written.
pub(super) unsafe fn assert_alive(address: usize) {
    // SAFETY: the caller vouches for the address.
    let first = unsafe { std::ptr::with_exposed_provenance::<RawValue>(address).read() };
    assert!(first != RawValue::POISON, "an object was freed while it was still needed");
}

/// # Safety
/// As for [`mark`].
pub(super) unsafe fn is_marked(address: usize) -> bool {
    // SAFETY: the caller vouches for the address.
    unsafe { Page::of(address) }.next_marked(address) == Some(address)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_fits_its_class_and_a_class_has_one_size() {
        for bytes in 1..=LARGEST_CELL {
            let (class, cell_bytes) = class_of(bytes);
            assert!(cell_bytes >= bytes && class < CLASS_COUNT);
            assert_eq!(class_of(cell_bytes), (class, cell_bytes));
            assert!(cell_bytes == LARGEST_CELL || class_of(cell_bytes + 1).0 == class + 1);
        }
    }
}
