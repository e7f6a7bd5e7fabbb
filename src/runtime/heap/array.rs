//! Immutable arrays that share their storage, and quotes.
//!
//! An array is a window on a buffer. `rest` narrows the window. `push` writes just past it when no
//! other array has claimed that place, so building an array item by item takes linear time.

use std::cell::Cell;

use super::{Gc, Heap, Object, OutOfMemory};
use crate::ir::TreeId;
use crate::runtime::value::{RawValue, Tag};

pub(crate) struct Array {
    /// A buffer, or nil for an empty array.
    pub(super) buffer: RawValue,
    start: u32,
    len: u32,
}

/// Room for `capacity` values, of which the first `used` are written.
#[repr(C, align(8))]
pub(super) struct Buffer {
    pub used: Cell<u32>,
    capacity: u32,
}

/// A syntax tree, followed by the values that stand in for its `unquote`s.
#[repr(C, align(8))]
pub(crate) struct Quote {
    pub tree: TreeId,
    hole_count: u32,
}

impl Object for Array {
    const TAG: Tag = Tag::Array;
}

impl Object for Buffer {
    const TAG: Tag = Tag::Buffer;
}

impl Object for Quote {
    const TAG: Tag = Tag::Quote;
}

impl Gc<Buffer> {
    #[inline(always)]
    pub(super) fn values(&self) -> &[RawValue] {
        // SAFETY: `used` counts the values written.
        unsafe { self.tail_slice(self.used.get() as usize) }
    }

    /// Appends `value` if the buffer has exactly `len` values and room for another.
    #[inline(always)]
    pub(super) fn append_at(self, len: u32, value: RawValue) -> bool {
        let fits = self.used.get() == len && len < self.capacity;
        if fits {
            // SAFETY: the place is within the capacity, and past every slice handed out.
            unsafe { self.tail::<RawValue>().add(len as usize).write(value) };
            self.used.set(len + 1);
        }
        fits
    }
}

impl Array {
    #[inline(always)]
    fn rest(&self) -> Option<Array> {
        Some(Array { buffer: self.buffer, len: self.len.checked_sub(1)?, start: self.start + 1 })
    }
}

impl Gc<Array> {
    #[inline(always)]
    pub fn items(&self) -> &[RawValue] {
        let Some(buffer) = self.buffer.object::<Buffer>() else { return &[] };
        debug_assert!(self.start + self.len <= buffer.used.get());
        // SAFETY: a window lies within the written part of its buffer, which it keeps alive.
        unsafe {
            let first = buffer.tail::<RawValue>().add(self.start as usize);
            std::slice::from_raw_parts(first, self.len as usize)
        }
    }
}

impl Gc<Quote> {
    pub fn holes(&self) -> &[RawValue] {
        // SAFETY: `Heap::quote` wrote this many.
        unsafe { self.tail_slice(self.hole_count as usize) }
    }
}

impl Heap {
    /// A buffer that starts with `values` and has room for `spare` more.
    pub(super) fn buffer(
        &mut self,
        values: &[RawValue],
        spare: usize,
    ) -> Result<Gc<Buffer>, OutOfMemory> {
        let room = values.len() + spare;
        let capacity = room.try_into().map_err(|_| OutOfMemory)?;
        let header = Buffer { used: Cell::new(values.len() as u32), capacity };
        let buffer = self.try_alloc(header, room.saturating_mul(size_of::<RawValue>()))?;
        // SAFETY: the tail is new, and has room for at least `values`.
        unsafe {
            buffer.tail::<RawValue>().copy_from_nonoverlapping(values.as_ptr(), values.len())
        };
        Ok(buffer)
    }

    /// A new buffer of `values` and `last`, with as much room again.
    pub(super) fn grown_buffer(
        &mut self,
        values: &[RawValue],
        last: RawValue,
    ) -> Result<Gc<Buffer>, OutOfMemory> {
        let buffer = self.buffer(values, values.len().max(3))?;
        buffer.append_at(values.len() as u32, last);
        Ok(buffer)
    }

    pub fn array(&mut self, items: &[RawValue]) -> Result<RawValue, OutOfMemory> {
        let buffer = if items.is_empty() { RawValue::NIL } else { self.buffer(items, 0)?.into() };
        Ok(self.alloc(Array { buffer, start: 0, len: items.len() as u32 }, 0).into())
    }

    /// All but the first item, or nil for an empty array.
    #[inline]
    pub fn rest(&mut self, array: Gc<Array>) -> RawValue {
        array.rest().map_or(RawValue::NIL, |rest| self.alloc(rest, 0).into())
    }

    /// As `rest`, for an array with items, unless that would call anything or make a collection due.
    #[inline(always)]
    pub fn quick_rest(&mut self, array: Gc<Array>) -> Option<RawValue> {
        self.quick_alloc(array.rest()?, 0).map(Into::into)
    }

    /// A new array with `item` at the end.
    #[inline]
    pub fn push(&mut self, array: Gc<Array>, item: RawValue) -> Result<RawValue, OutOfMemory> {
        let (buffer, start) = match array.buffer.object::<Buffer>() {
            Some(shared) if shared.append_at(array.start + array.len, item) => {
                (array.buffer, array.start)
            }
            _ => (self.grown_buffer(array.items(), item)?.into(), 0),
        };
        Ok(self.alloc(Array { buffer, start, len: array.len + 1 }, 0).into())
    }

    pub fn quote(&mut self, tree: TreeId, holes: &[RawValue]) -> Result<RawValue, OutOfMemory> {
        Ok(self.alloc_with(Quote { tree, hole_count: holes.len() as u32 }, holes)?.into())
    }
}
