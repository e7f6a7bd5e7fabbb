//! Memory for objects: pages of equal cells, each page with its own mark bits.
//!
//! There is no sweep. After a collection the allocator walks the mark bits and hands out the
//! unmarked runs of cells, so a dead object costs nothing.

use std::alloc::{self, Layout};
use std::mem::MaybeUninit;
use std::ops::Range;
use std::ptr::NonNull;

use crate::runtime::RawValue;

pub(super) const WORD: usize = 8;
/// Pages are aligned to their size, so masking an object's address finds its page.
const PAGE: usize = 32 * 1024;
const PAGES_PER_CHUNK: usize = 32;
const HEADER: usize = size_of::<Header>();
/// Up to this many words, every size has a class of its own.
const EXACT_WORDS: usize = 32;
/// Larger objects than this each get a page of their own, as long as they need.
pub(super) const LARGEST_CELL: usize = 4096;
const _: () = assert!(HEADER.is_multiple_of(WORD));
const CLASS_COUNT: usize = class_of(LARGEST_CELL).0 + 1;

/// Aligned by hand, since on some 32-bit machines its fields would leave the cells between words.
#[repr(C, align(8))]
struct Header {
    /// One bit for each word of the page, set where a live object starts.
    marks: [u64; PAGE / WORD / 64],
    cell_bytes: usize,
}

/// The size class for `bytes`, and the size of its cells. Past the exact sizes there are four
/// classes to each doubling.
#[inline(always)]
const fn class_of(bytes: usize) -> (usize, usize) {
    let words = bytes.div_ceil(WORD);
    if words <= EXACT_WORDS {
        return (words, words * WORD);
    }
    let doubling = (words - 1).ilog2();
    let step = 1 << (doubling - 2);
    let steps = words.div_ceil(step);
    (EXACT_WORDS + (doubling - EXACT_WORDS.ilog2()) as usize * 4 + steps - 4, steps * step * WORD)
}

#[derive(Clone, Copy)]
struct Page(usize);

impl Page {
    fn of(address: usize) -> Page {
        Page(address & !(PAGE - 1))
    }

    /// Makes the memory at `address` an empty page.
    ///
    /// # Safety
    /// The memory must be page-aligned, large enough for a header, and hold no live object.
    unsafe fn format(address: usize, cell_bytes: usize) -> Page {
        let header = Header { marks: [0; _], cell_bytes };
        // SAFETY: the caller vouches for the memory.
        unsafe { std::ptr::with_exposed_provenance_mut::<Header>(address).write(header) };
        Page(address)
    }

    #[inline(always)]
    fn header(&mut self) -> &mut Header {
        // SAFETY: a `Page` is only made for formatted memory that its `Space` still owns, and
        // no borrow of a header outlives the method that takes it.
        unsafe { &mut *std::ptr::with_exposed_provenance_mut(self.0) }
    }

    fn has_marks(mut self) -> bool {
        self.header().marks.iter().any(|&bits| bits != 0)
    }

    /// The end of the last whole cell.
    fn end(mut self) -> usize {
        let cell_bytes = self.header().cell_bytes;
        self.0 + HEADER + (PAGE - HEADER) / cell_bytes * cell_bytes
    }

    /// The first run of unmarked cells at or after the cell at `from`.
    fn next_run(mut self, mut from: usize) -> Option<Range<usize>> {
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
#[inline(always)]
pub(super) fn mark(address: usize) -> Option<usize> {
    let mut page = Page::of(address);
    let word = (address - page.0) / WORD;
    let header = page.header();
    let (bits, bit) = (&mut header.marks[word / 64], 1 << (word % 64));
    let fresh = *bits & bit == 0;
    *bits |= bit;
    fresh.then_some(header.cell_bytes)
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

pub(super) fn is_marked(address: usize) -> bool {
    Page::of(address).next_marked(address) == Some(address)
}

/// The free cells that a size class is handing out.
#[derive(Clone, Copy, Default)]
struct Run {
    next: usize,
    end: usize,
}

#[derive(Default)]
struct SizeClass {
    pages: Vec<Page>,
    /// How many of the pages have been searched since the last collection.
    searched: usize,
}

/// All the memory of one heap.
pub(super) struct Space {
    runs: [Run; CLASS_COUNT],
    classes: [SizeClass; CLASS_COUNT],
    unused_pages: Vec<usize>,
    chunks: Vec<Block>,
    large: Vec<Block>,
}

impl Space {
    pub fn new() -> Space {
        Space {
            runs: [Run::default(); _],
            classes: std::array::from_fn(|_| SizeClass::default()),
            unused_pages: Vec::new(),
            chunks: Vec::new(),
            large: Vec::new(),
        }
    }

    /// Takes a cell from the current run of its class, if that has one left.
    #[inline(always)]
    pub fn take_cell(&mut self, bytes: usize) -> Option<usize> {
        let (class, cell_bytes) = class_of(bytes);
        let run = self.runs.get_mut(class).filter(|run| run.next != run.end)?;
        run.next += cell_bytes;
        Some(run.next - cell_bytes)
    }

    /// Finds the next run of free cells for objects of `bytes`, and returns its addresses.
    pub fn refill(&mut self, bytes: usize) -> Range<usize> {
        let (class, cell_bytes) = class_of(bytes);
        let mut from = self.runs[class].end;
        loop {
            let SizeClass { pages, searched } = &mut self.classes[class];
            if let Some(run) = pages[..*searched].last().and_then(|page| page.next_run(from)) {
                self.runs[class] = Run { next: run.start, end: run.end };
                return run;
            }
            if *searched == pages.len() {
                let page = self.unused_page(cell_bytes);
                self.classes[class].pages.push(page);
            }
            let SizeClass { pages, searched } = &mut self.classes[class];
            from = pages[*searched].0 + HEADER;
            *searched += 1;
        }
    }

    fn unused_page(&mut self, cell_bytes: usize) -> Page {
        let address = self.unused_pages.pop().unwrap_or_else(|| {
            let bytes = PAGE * PAGES_PER_CHUNK;
            let chunk =
                Block::new(bytes).unwrap_or_else(|| alloc::handle_alloc_error(Layout::new::<u8>()));
            let start = chunk.address();
            self.chunks.push(chunk);
            self.unused_pages.extend((1..PAGES_PER_CHUNK).rev().map(|index| start + index * PAGE));
            start
        });
        // SAFETY: unused pages are whole, aligned pages of a chunk.
        unsafe { Page::format(address, cell_bytes) }
    }

    /// Allocates an object too large for a cell. `None` if the system has no room.
    pub fn take_large(&mut self, bytes: usize) -> Option<usize> {
        let block = Block::new(HEADER.checked_add(bytes)?)?;
        // SAFETY: the block is new, page-aligned, and longer than a header.
        let page = unsafe { Page::format(block.address(), bytes) };
        self.large.push(block);
        Some(page.0 + HEADER)
    }

    pub fn clear_marks(&mut self) {
        let small = self.classes.iter().flat_map(|class| class.pages.iter().copied());
        for mut page in small.chain(self.large.iter().map(|block| Page(block.address()))) {
            page.header().marks.fill(0);
        }
    }

    /// Overwrites every unmarked object, so that one that was needed after all fails loudly.
    pub fn poison_unmarked(&mut self) {
        static POISON: [MaybeUninit<RawValue>; 512] = [MaybeUninit::new(RawValue::POISON); _];
        let pages = self.classes.iter().flat_map(|class| &class.pages);
        let runs = pages.flat_map(|page| {
            std::iter::successors(page.next_run(page.0 + HEADER), |last| page.next_run(last.end))
        });
        let large = self.large.iter().filter(|block| !Page(block.address()).has_marks());
        for dead in runs.chain(large.map(|it| it.address() + HEADER..it.address() + it.1.size())) {
            let start = std::ptr::with_exposed_provenance_mut::<MaybeUninit<_>>(dead.start);
            // SAFETY: this is word-aligned memory of our own, which nothing alive uses.
            let words = unsafe { std::slice::from_raw_parts_mut(start, dead.len() / WORD) };
            // A loop over single words would make stress tests crawl in a debug build.
            words.chunks_mut(POISON.len()).for_each(|it| it.copy_from_slice(&POISON[..it.len()]));
        }
    }

    /// Makes every unmarked cell free.
    pub fn release_unmarked(&mut self) {
        self.runs.fill(Run::default());
        for class in &mut self.classes {
            class.searched = 0;
            let empty = class.pages.extract_if(.., |page| !page.has_marks());
            self.unused_pages.extend(empty.map(|page| page.0));
        }
        self.large.retain(|block| Page(block.address()).has_marks());
    }
}

/// Page-aligned memory from the system allocator.
struct Block(NonNull<u8>, Layout);

impl Block {
    fn new(bytes: usize) -> Option<Block> {
        let layout = Layout::from_size_align(bytes, PAGE).ok()?;
        // SAFETY: `bytes` is never zero: it includes a header.
        let block = Block(NonNull::new(unsafe { alloc::alloc(layout) })?, layout);
        // An address has to fit in a value's payload.
        ((block.address() as u64 + bytes as u64) >> 48 == 0).then_some(block)
    }

    fn address(&self) -> usize {
        self.0.as_ptr().expose_provenance()
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: allocated in `new` with this layout, and freed only here.
        unsafe { alloc::dealloc(self.0.as_ptr(), self.1) }
    }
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
            assert_eq!(class_of(cell_bytes + 1).0, class + 1);
        }
    }

    #[test]
    fn only_unmarked_cells_are_handed_out_again() {
        let mut space = Space::new();
        space.refill(24);
        let cells: Vec<_> = (0..4).map(|_| space.take_cell(24).unwrap()).collect();
        mark(cells[0]);
        mark(cells[2]);
        space.release_unmarked();
        assert_eq!(space.refill(24), cells[1]..cells[2]);
        assert_eq!(space.refill(24).start, cells[3]);
    }
}
