//! The heap: objects, and a tracing collector that neither moves nor recurses.
//!
//! A [`Gc`] is a bare pointer that is `Copy` and can be followed in safe code, and so is the
//! [`RawValue`] that holds one. In exchange, whatever frees an object is `unsafe`: collecting, and
//! owning a heap that will be dropped. Whoever does either promises to use no pointer that it ends.
//!
//! **Allocating never collects.** It only makes [`Heap::is_due`] true. So the promise falls to the
//! engines alone, which collect where every value that they still need is on their stack.

#![allow(unsafe_code)]

mod array;
mod class;
mod dictionary;
mod function;
mod hash;
mod instance;
mod list;
mod meter;
mod page;
mod pieces;
mod space;
mod string;
mod trace;

use std::cell::Cell;
use std::ops::Deref;
use std::ptr::NonNull;

pub(crate) use array::{Array, Quote};
pub(crate) use class::Class;
pub(crate) use class::shape::{FieldSlot, Shape};
pub(crate) use function::{BoundMethod, Closure, VariableCell};
pub(crate) use hash::Hash;
pub(crate) use instance::Instance;
pub(crate) use list::List;
pub(crate) use string::Text;

use super::value::{RawValue, Tag};
use meter::Meter;
use page::LARGEST_CELL;
use space::Space;

/// The heap has reached its limit, or the system's.
#[derive(Debug)]
pub(crate) struct OutOfMemory;

/// A type that lives on the heap, under its own tag.
pub(crate) trait Object {
    const TAG: Tag;
}

/// A pointer to a heap object. It is valid until a collection that does not reach the object.
pub(crate) struct Gc<T>(NonNull<T>);

impl<T> Copy for Gc<T> {}
impl<T> Clone for Gc<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Deref for Gc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        #[cfg(debug_assertions)]
        // SAFETY: as below.
        unsafe {
            page::assert_alive(self.0.as_ptr().addr())
        };
        // SAFETY: the callers of `Heap::new` and `Heap::collect` promise that only pointers to live
        // objects are followed. Objects change only through `Cell`s.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Gc<T> {
    /// # Safety
    /// `address` must be that of a cell that holds, or is about to hold, a `T`.
    #[inline(always)]
    unsafe fn at(address: usize) -> Gc<T> {
        // SAFETY: a cell is never at address zero.
        Gc(unsafe { NonNull::new_unchecked(std::ptr::with_exposed_provenance_mut(address)) })
    }

    /// Where the object's items of variable number begin: just after its fixed part.
    #[inline(always)]
    fn tail<Item>(self) -> *mut Item {
        self.0.as_ptr().wrapping_add(1).cast()
    }

    /// # Safety
    /// The first `len` items of the tail must have been written.
    #[inline(always)]
    unsafe fn tail_slice<Item>(&self, len: usize) -> &[Item] {
        // SAFETY: the caller vouches for the length.
        unsafe { std::slice::from_raw_parts(self.tail(), len) }
    }
}

impl<T: Object> From<Gc<T>> for RawValue {
    #[inline(always)]
    fn from(object: Gc<T>) -> RawValue {
        // SAFETY: the tag is that of the object.
        unsafe { RawValue::pointer(T::TAG, object.0.as_ptr().addr()) }
    }
}

impl RawValue {
    /// The object that this value points to, if it is a `T`.
    #[inline(always)]
    pub fn object<T: Object>(self) -> Option<Gc<T>> {
        let address = self.payload_if(T::TAG)? as usize;
        // SAFETY: only `From<Gc<T>>` makes a value with `T`'s tag.
        unsafe {
            // Without this hint, each use of the result would test for null as well.
            std::hint::assert_unchecked(address != 0);
            Some(Gc::at(address))
        }
    }

    /// # Safety
    /// The value must point to a `T`.
    #[inline(always)]
    pub unsafe fn object_unchecked<T: Object>(self) -> Gc<T> {
        debug_assert!(self.is(T::TAG));
        // SAFETY: the caller vouches for the type.
        unsafe { Gc::at(self.payload() as usize) }
    }

    #[inline(always)]
    pub fn as_integer(self) -> Option<i64> {
        // SAFETY: as for `deref`, whose test for poison an integer could fail by chance.
        let read = |big: Gc<BigInteger>| unsafe { big.0.as_ref() }.value;
        self.as_small_integer().or_else(|| self.object().map(read))
    }
}

/// Fibonacci hashing: numbers that are close, or evenly spaced, land far apart in a table.
#[inline(always)]
fn scatter(number: usize) -> usize {
    ((number as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

/// An integer too wide for a value's payload.
struct BigInteger {
    value: i64,
}

impl Object for BigInteger {
    const TAG: Tag = Tag::BigInteger;
}

pub(crate) struct Heap {
    space: Space,
    meter: Meter,
    stress: bool,
    /// Classes own memory outside the heap, so they alone need dropping.
    classes: Vec<Gc<Class>>,
    classes_freed: usize,
    /// Marked objects whose contents are not yet marked. Kept to reuse its allocation.
    gray: Vec<RawValue>,
    /// How many bytes of flattening the walks down ropes have paid for.
    paid_bytes: usize,
}

impl Heap {
    /// A heap for up to `limit` bytes of live data. Under `stress` it is nearly always due for a
    /// collection, and poisons whatever dies.
    ///
    /// # Safety
    /// No pointer to an object of this heap may be followed once it is dropped, or be given to
    /// another heap.
    pub unsafe fn new(limit: usize, stress: bool) -> Heap {
        let (classes, gray) = (Vec::new(), Vec::new());
        let (space, meter) = (Space::new(), Meter::new(limit, stress));
        Heap { space, meter, stress, classes, classes_freed: 0, gray, paid_bytes: 0 }
    }

    /// Whether it is time to collect.
    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.meter.is_due()
    }

    pub fn limit(&self) -> usize {
        self.meter.limit
    }

    /// About how many bytes have been allocated in all, dead or alive.
    pub fn allocated(&self) -> u64 {
        self.meter.allocated
    }

    /// How many classes have been freed so far, each with its shapes.
    pub fn classes_freed(&self) -> usize {
        self.classes_freed
    }

    /// Frees every object that neither `constants` nor `roots` lead to. Fails if what is left is over the limit.
    ///
    /// # Safety
    /// From here on, no pointer may be followed unless those lead to its object, or it is new.
    pub unsafe fn collect(
        &mut self,
        constants: &[RawValue],
        roots: &[&[RawValue]],
    ) -> Result<(), OutOfMemory> {
        self.space.clear_marks();
        let constant = trace::mark_from(&[constants], &mut self.gray, self.stress);
        let live = trace::mark_from(roots, &mut self.gray, self.stress);
        // SAFETY: a listed class has not been freed yet.
        let is_dead = |class: &mut Gc<Class>| !unsafe { page::is_marked(class.0.as_ptr().addr()) };
        for class in self.classes.extract_if(.., is_dead) {
            // SAFETY: nothing reaches the class, and it has just left the only list of classes.
            unsafe { class.0.drop_in_place() };
            self.classes_freed += 1;
        }
        // SAFETY: all that the caller will use has just been marked.
        unsafe {
            if self.stress {
                self.space.poison_unmarked();
            }
            self.space.release_unmarked();
        }
        self.give_back_spare_memory();
        self.meter.settle(live, constant, self.space.footprint())
    }

    /// Spare pages are kept for speed, until they matter to the limit.
    fn give_back_spare_memory(&mut self) {
        if self.meter.is_crowded(self.space.footprint()) {
            self.space.free_unused_chunks();
        }
    }

    /// Makes a constant with `allocate`, outside the limit.
    pub fn constant<T>(&mut self, allocate: impl FnOnce(&mut Heap) -> T) -> T {
        let (meter, footprint) = (self.meter, self.space.footprint());
        self.meter.limit = usize::MAX;
        let constant = allocate(self);
        self.meter = meter;
        self.meter.constant += self.space.footprint() - footprint;
        constant
    }

    /// Allocates `object` with room for `tail_bytes` after it. The whole must fit in a cell.
    #[inline(always)]
    fn alloc<T>(&mut self, object: T, tail_bytes: usize) -> Gc<T> {
        let bytes = size_of::<T>() + tail_bytes;
        debug_assert!(bytes <= LARGEST_CELL);
        let address = self.space.take_cell(bytes).unwrap_or_else(|| self.take_from_new_run(bytes));
        // SAFETY: the cell is free, word-aligned and large enough.
        unsafe { Self::place(object, address) }
    }

    /// As `alloc`, if a cell is at hand. Its bytes were counted with the rest of its run, so this
    /// makes no collection due.
    #[inline(always)]
    fn quick_alloc<T>(&mut self, object: T, tail_bytes: usize) -> Option<Gc<T>> {
        let address = self.space.take_cell(size_of::<T>() + tail_bytes)?;
        // SAFETY: the cell is free, word-aligned and large enough.
        Some(unsafe { Self::place(object, address) })
    }

    /// As `alloc`, for an object of any size.
    #[inline(always)]
    fn try_alloc<T>(&mut self, object: T, tail_bytes: usize) -> Result<Gc<T>, OutOfMemory> {
        let bytes = size_of::<T>().saturating_add(tail_bytes);
        if bytes <= LARGEST_CELL {
            return Ok(self.alloc(object, tail_bytes));
        }
        let address = self.take_large(bytes)?;
        // SAFETY: the block is new, word-aligned and large enough.
        Ok(unsafe { Self::place(object, address) })
    }

    /// # Safety
    /// `address` must be free memory of this heap with room for a `T`.
    #[inline(always)]
    unsafe fn place<T>(object: T, address: usize) -> Gc<T> {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let pointer = Gc::<T>::at(address);
            pointer.0.write(object);
            pointer
        }
    }

    #[cold]
    fn take_from_new_run(&mut self, bytes: usize) -> usize {
        let run = self.space.refill(bytes);
        self.meter.spend(run.len());
        self.meter.notice(self.space.footprint());
        self.space.take_cell(bytes).expect("a new run has a cell")
    }

    #[cold]
    fn take_large(&mut self, bytes: usize) -> Result<usize, OutOfMemory> {
        self.give_back_spare_memory();
        self.meter.allow(bytes, self.space.footprint())?;
        let address = self.space.take_large(bytes).ok_or(OutOfMemory)?;
        self.meter.spend(bytes);
        self.meter.notice(self.space.footprint());
        Ok(address)
    }

    /// Copies `values` into the tail of a new object.
    #[inline(always)]
    fn alloc_with<T>(&mut self, object: T, values: &[RawValue]) -> Result<Gc<T>, OutOfMemory> {
        let object = self.try_alloc(object, size_of_val(values))?;
        // SAFETY: the tail was just allocated with room for `values`.
        unsafe {
            object.tail::<RawValue>().copy_from_nonoverlapping(values.as_ptr(), values.len())
        };
        Ok(object)
    }

    #[inline]
    pub fn integer(&mut self, integer: i64) -> RawValue {
        RawValue::small_integer(integer)
            .unwrap_or_else(|| self.alloc(BigInteger { value: integer }, 0).into())
    }

    #[inline]
    pub fn cell(&mut self, content: RawValue) -> RawValue {
        self.alloc(VariableCell { content: Cell::new(content) }, 0).into()
    }

    /// As `cell`, unless that would call anything or make a collection due.
    #[inline(always)]
    pub fn quick_cell(&mut self, content: RawValue) -> Option<RawValue> {
        self.quick_alloc(VariableCell { content: Cell::new(content) }, 0).map(Into::into)
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for class in self.classes.drain(..) {
            // SAFETY: every listed class is initialized, and is listed once.
            unsafe { class.0.drop_in_place() };
        }
    }
}

#[cfg(test)]
pub(super) mod tests;
