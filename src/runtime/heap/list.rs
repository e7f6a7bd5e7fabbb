//! Lists, which can be changed. When its buffer is full, a list takes one of twice the size.

use std::cell::Cell;

use super::array::Buffer;
use super::{Gc, Heap, Object, OutOfMemory};
use crate::runtime::value::{RawValue, Tag};

#[repr(C, align(8))]
pub(crate) struct List {
    /// No other object shares it, and no slice of it outlives the collector's marking.
    pub(super) buffer: Cell<Gc<Buffer>>,
}

impl Object for List {
    const TAG: Tag = Tag::List;
}

impl List {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.buffer.get().used.get() as usize
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<RawValue> {
        // SAFETY: the first `len` values of the buffer are written.
        (index < self.len())
            .then(|| unsafe { self.buffer.get().tail::<RawValue>().add(index).read() })
    }

    /// Returns whether there is such an item.
    #[inline(always)]
    pub fn set(&self, index: usize, value: RawValue) -> bool {
        let exists = index < self.len();
        if exists {
            // SAFETY: the place is within the buffer, of which no slice is held.
            unsafe { self.buffer.get().tail::<RawValue>().add(index).write(value) };
        }
        exists
    }

    /// Adds an item, if the buffer has room for it.
    #[inline(always)]
    pub fn try_push(&self, item: RawValue) -> bool {
        let buffer = self.buffer.get();
        buffer.append_at(buffer.used.get(), item)
    }

    #[inline]
    pub fn pop(&self) -> Option<RawValue> {
        let index = self.len().checked_sub(1)?;
        self.get(index).inspect(|_| self.buffer.get().used.set(index as u32))
    }
}

impl Heap {
    pub fn list(&mut self, items: &[RawValue]) -> Result<RawValue, OutOfMemory> {
        let buffer = Cell::new(self.buffer(items, 0)?);
        Ok(self.alloc(List { buffer }, 0).into())
    }

    #[inline]
    pub fn append(&mut self, list: Gc<List>, item: RawValue) -> Result<(), OutOfMemory> {
        if !list.try_push(item) {
            list.buffer.set(self.grown_buffer(list.buffer.get().values(), item)?);
        }
        Ok(())
    }
}
