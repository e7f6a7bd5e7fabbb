//! All the memory of a heap: it hands out cells, and gets pages from the system.
//!
//! There is no sweep. After a collection the allocator walks the mark bits and hands out the
//! unmarked runs of cells, so a dead object costs nothing.

use std::alloc::{self, Layout};
use std::cmp::Reverse;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::ptr::NonNull;

use super::page::{CLASS_COUNT, HEADER, PAGE, Page, WORD, class_of};
use crate::order::Order;
use crate::runtime::RawValue;

const PAGES_PER_CHUNK: usize = 32;
const CHUNK: usize = PAGE * PAGES_PER_CHUNK;
/// A block of this size or more goes back to the operating system when it is freed, and a new one
/// must be cleared, which can take longer than all that the program does with it.
const WORTH_KEEPING: usize = 128 << 10;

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
    /// Each is the page of one object.
    large: Vec<(Page, Block)>,
    /// The bytes that the large objects keep from other use.
    large_footprint: usize,
    /// The blocks of dead large objects, largest first, kept for new ones of the same size.
    spare: Vec<Block>,
    largest_footprint: usize,
    /// Whether unused chunks have been looked for since the last collection.
    is_trimmed: bool,
}

impl Space {
    pub fn new() -> Space {
        Space {
            runs: [Run::default(); _],
            classes: std::array::from_fn(|_| SizeClass::default()),
            unused_pages: Vec::new(),
            chunks: Vec::new(),
            large: Vec::new(),
            large_footprint: 0,
            spare: Vec::new(),
            largest_footprint: 0,
            is_trimmed: false,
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
            from = pages[*searched].address() + HEADER;
            *searched += 1;
        }
    }

    fn unused_page(&mut self, cell_bytes: usize) -> Page {
        let address = self.unused_pages.pop().unwrap_or_else(|| {
            let chunk =
                self.block(CHUNK).unwrap_or_else(|| alloc::handle_alloc_error(Layout::new::<u8>()));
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
        let block = self.block(HEADER.checked_add(bytes)?)?;
        // SAFETY: the block is free, page-aligned, and longer than a header.
        let page = unsafe { Page::format(block.address(), bytes) };
        self.large_footprint += block.footprint();
        self.large.push((page, block));
        Some(page.address() + HEADER)
    }

    /// A spare block, or else a new one. The smallest spare blocks make way for that, so that they
    /// do not add to the most memory that the heap has needed.
    fn block(&mut self, bytes: usize) -> Option<Block> {
        if let Ok(at) = self.spare.binary_search_by_key(&Reverse(bytes), |it| Reverse(it.1.size()))
        {
            return Some(self.spare.remove(at));
        }
        let needed = self.footprint().saturating_add(bytes);
        let mut room = self.largest_footprint.saturating_sub(needed);
        self.spare.retain(|block| {
            room.checked_sub(block.1.size()).inspect(|&rest| room = rest).is_some()
        });
        Block::new(bytes).inspect(|_| self.largest_footprint = self.largest_footprint.max(needed))
    }

    pub fn clear_marks(&mut self) {
        let small = self.classes.iter().flat_map(|class| class.pages.iter().copied());
        for page in small.chain(self.large.iter().map(|&(page, _)| page)) {
            page.clear_marks();
        }
    }

    /// Overwrites every unmarked object, so that one that was needed after all fails loudly.
    ///
    /// # Safety
    /// As for [`Space::release_unmarked`].
    pub unsafe fn poison_unmarked(&mut self) {
        static POISON: [MaybeUninit<RawValue>; 512] = [MaybeUninit::new(RawValue::POISON); _];
        let pages = self.classes.iter().flat_map(|class| &class.pages);
        let runs = pages.flat_map(|page| {
            std::iter::successors(page.next_run(page.address() + HEADER), |last| {
                page.next_run(last.end)
            })
        });
        let large = self.large.iter().filter(|(page, _)| !page.has_marks()).map(|(_, block)| block);
        for dead in runs.chain(large.map(|it| it.address() + HEADER..it.address() + it.1.size())) {
            let start = std::ptr::with_exposed_provenance_mut::<MaybeUninit<_>>(dead.start);
            // SAFETY: this is word-aligned memory of our own, which nothing alive uses.
            let words = unsafe { std::slice::from_raw_parts_mut(start, dead.len() / WORD) };
            // A loop over single words would make stress tests crawl in a debug build.
            words.chunks_mut(POISON.len()).for_each(|it| it.copy_from_slice(&POISON[..it.len()]));
        }
    }

    /// Makes every unmarked cell free.
    ///
    /// # Safety
    /// Every object that is used afterwards must be marked.
    pub unsafe fn release_unmarked(&mut self) {
        self.runs.fill(Run::default());
        self.is_trimmed = false;
        for class in &mut self.classes {
            class.searched = 0;
            let empty = class.pages.extract_if(.., |page| !page.has_marks());
            self.unused_pages.extend(empty.map(|page| page.address()));
        }
        let dead = self.large.extract_if(.., |(page, _)| !page.has_marks()).map(|(_, block)| block);
        self.spare.extend(dead.filter(|block| block.1.size() >= WORTH_KEEPING));
        self.spare.order_by_key(|block| Reverse(block.1.size()));
        self.large_footprint = self.large.iter().map(|(_, block)| block.footprint()).sum();
    }

    /// The bytes taken from the system, other than spare blocks.
    pub fn footprint(&self) -> usize {
        self.chunks.len() * CHUNK + self.large_footprint
    }

    /// Gives the system back the spare blocks, and each chunk in which no page is in use.
    pub fn free_unused_chunks(&mut self) {
        self.spare.clear();
        if self.unused_pages.len() < PAGES_PER_CHUNK
            || std::mem::replace(&mut self.is_trimmed, true)
        {
            return;
        }
        self.unused_pages.sort_unstable();
        self.chunks.retain(|chunk| {
            let position = |address| self.unused_pages.partition_point(|&page| page < address);
            let own = position(chunk.address())..position(chunk.address() + CHUNK);
            let is_unused = own.len() == PAGES_PER_CHUNK;
            if is_unused {
                self.unused_pages.drain(own);
            }
            !is_unused
        });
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

    /// No other block can begin before the next page.
    fn footprint(&self) -> usize {
        self.1.size().next_multiple_of(PAGE)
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
    use crate::runtime::heap::page::mark;

    #[test]
    fn only_unmarked_cells_are_handed_out_again() {
        let mut space = Space::new();
        space.refill(24);
        let cells: Vec<_> = (0..4).map(|_| space.take_cell(24).unwrap()).collect();
        // SAFETY: these are cells of the space, and none is read.
        unsafe {
            mark(cells[0]);
            mark(cells[2]);
            space.release_unmarked();
        }
        assert_eq!(space.refill(24), cells[1]..cells[2]);
        assert_eq!(space.refill(24).start, cells[3]);
    }

    #[test]
    fn a_dead_large_block_is_used_again_or_makes_way() {
        let mut space = Space::new();
        let first = space.take_large(CHUNK).unwrap();
        // SAFETY: no object is read.
        unsafe { space.release_unmarked() };
        assert_eq!((space.footprint(), space.spare.len()), (0, 1));
        assert_eq!(space.take_large(CHUNK), Some(first));
        // SAFETY: no object is read.
        unsafe { space.release_unmarked() };
        space.take_large(CHUNK / 2).unwrap();
        assert!(space.spare.is_empty());
    }
}
