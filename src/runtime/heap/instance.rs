//! Instances, and where they keep their fields.

use std::cell::Cell;

use super::array::Buffer;
use super::dictionary::Dictionary;
use super::{Class, FieldSlot, Gc, Heap, Object, OutOfMemory, Shape};
use crate::ir::Symbol;
use crate::runtime::value::{RawValue, Tag};

/// Followed by the fields that fit; the rest are in `overflow`.
#[repr(C)]
pub(crate) struct Instance {
    shape: Cell<Shape>,
    /// A buffer of the fields that do not fit inline, or nil while there are none. Once the
    /// instance is a dictionary, this holds them all.
    overflow: Cell<RawValue>,
}

impl Object for Instance {
    const TAG: Tag = Tag::Instance;
}

impl Instance {
    /// A new instance, and the bytes that it needs for its fields.
    #[inline(always)]
    fn empty(class: Gc<Class>) -> (Instance, usize) {
        let shape = class.empty_shape();
        let instance = Instance { shape: Cell::new(shape), overflow: Cell::new(RawValue::NIL) };
        (instance, shape.inline_room() * size_of::<RawValue>())
    }
}

impl Gc<Instance> {
    #[inline(always)]
    pub fn shape(self) -> Shape {
        self.shape.get()
    }

    #[inline]
    pub fn class(self) -> Gc<Class> {
        self.shape().class()
    }

    #[inline]
    fn dictionary(self) -> Option<Dictionary> {
        // With a shape, an instance has no overflow until it has fields.
        let buffer = self.overflow.get().object().filter(|_| self.shape().field_count() == 0)?;
        Some(Dictionary(buffer))
    }

    /// Whether every instance of its shape has the same fields in the same slots.
    pub fn is_described_by_shape(self) -> bool {
        self.dictionary().is_none()
    }

    #[inline]
    pub fn slot_of(self, name: Symbol) -> Option<FieldSlot> {
        match self.dictionary() {
            None => self.shape().slot_of(name),
            Some(dictionary) => dictionary.index_of(name).map(FieldSlot::Overflow),
        }
    }

    #[inline(always)]
    fn address_of(self, slot: FieldSlot) -> *mut RawValue {
        match (slot, self.overflow.get().object::<Buffer>()) {
            (FieldSlot::Overflow(index), Some(overflow)) => {
                debug_assert!((index as usize) < overflow.values().len());
                overflow.tail::<RawValue>().wrapping_add(index as usize)
            }
            _ => self.inline_address(slot),
        }
    }

    #[inline(always)]
    fn inline_address(self, slot: FieldSlot) -> *mut RawValue {
        let (FieldSlot::Inline(index) | FieldSlot::Overflow(index)) = slot;
        debug_assert!(
            matches!(slot, FieldSlot::Inline(_)) && (index as usize) < self.shape().inline_room()
        );
        self.tail::<RawValue>().wrapping_add(index as usize)
    }

    #[inline]
    pub fn field(self, name: Symbol) -> Option<RawValue> {
        // SAFETY: the slot is this instance's own.
        self.slot_of(name).map(|slot| unsafe { self.read(slot) })
    }

    /// # Safety
    /// `slot` must be that of one of the instance's fields.
    #[inline(always)]
    pub unsafe fn read(self, slot: FieldSlot) -> RawValue {
        // SAFETY: every field that the shape lists has been written.
        unsafe { self.address_of(slot).read() }
    }

    /// # Safety
    /// As for `read`, and the slot must be inline.
    #[inline(always)]
    pub unsafe fn read_inline(self, slot: FieldSlot) -> RawValue {
        // SAFETY: every field that the shape lists has been written.
        unsafe { self.inline_address(slot).read() }
    }

    /// # Safety
    /// Either `shape` is the instance's and has `slot`, or it is the instance's with the one
    /// field added that is inline at `slot`.
    #[inline(always)]
    pub unsafe fn write(self, slot: FieldSlot, value: RawValue, shape: Shape) {
        // SAFETY: the instance has room for the slot, and no reference to it is held.
        unsafe { self.address_of(slot).write(value) };
        self.shape.set(shape);
    }

    /// # Safety
    /// As for `write`, and the slot must be inline.
    #[inline(always)]
    pub unsafe fn write_inline(self, slot: FieldSlot, value: RawValue, shape: Shape) {
        // SAFETY: the instance has room for the slot, and no reference to it is held.
        unsafe { self.inline_address(slot).write(value) };
        self.shape.set(shape);
    }

    pub fn field_count(self) -> usize {
        self.dictionary().map_or(self.shape().field_count(), Dictionary::len)
    }

    pub fn field_names(self) -> Vec<Symbol> {
        match self.dictionary() {
            None => self.shape().field_names(),
            Some(dictionary) => dictionary.fields().map(|(name, _)| name).collect(),
        }
    }

    #[inline(always)]
    pub(super) fn inline_fields(&self) -> &[RawValue] {
        let shape = self.shape();
        // SAFETY: every field that the shape lists has been written.
        unsafe { self.tail_slice(shape.field_count().min(shape.inline_room())) }
    }

    /// What it keeps alive besides its inline fields.
    #[inline(always)]
    pub(super) fn other_references(self) -> [RawValue; 2] {
        [self.class().into(), self.overflow.get()]
    }
}

impl Heap {
    #[inline(always)]
    pub fn instance(&mut self, class: Gc<Class>) -> RawValue {
        let (instance, tail_bytes) = Instance::empty(class);
        self.alloc(instance, tail_bytes).into()
    }

    /// As `instance`, unless that would call anything or make a collection due.
    #[inline(always)]
    pub fn quick_instance(&mut self, class: Gc<Class>) -> Option<RawValue> {
        let (instance, tail_bytes) = Instance::empty(class);
        self.quick_alloc(instance, tail_bytes).map(Into::into)
    }

    pub fn set_field(
        &mut self,
        instance: Gc<Instance>,
        name: Symbol,
        value: RawValue,
    ) -> Result<(), OutOfMemory> {
        let shape = instance.shape();
        if let Some(slot) = instance.slot_of(name) {
            // SAFETY: the slot is the instance's own.
            unsafe { instance.write(slot, value, shape) };
        } else if let Some(dictionary) = instance.dictionary() {
            instance.overflow.set(self.with_field(dictionary, name, value)?.0.into());
        } else if let Some(next) = self.successor(shape, name) {
            self.append_field(instance, value)?;
            instance.shape.set(next);
        } else {
            let names = instance.field_names().into_iter();
            let old = names.filter_map(|name| Some((name, instance.field(name)?)));
            let dictionary =
                self.dictionary(shape.field_count() + 1, old.chain([(name, value)]))?;
            instance.overflow.set(dictionary.0.into());
            instance.shape.set(self.dictionary_shape(shape.class()));
        }
        Ok(())
    }

    /// Puts `value` in the first slot that the instance's shape does not use.
    fn append_field(&mut self, instance: Gc<Instance>, value: RawValue) -> Result<(), OutOfMemory> {
        let shape = instance.shape();
        let Some(index) = shape.field_count().checked_sub(shape.inline_room()) else {
            // SAFETY: the instance was allocated with `inline_room` places.
            unsafe { instance.tail::<RawValue>().add(shape.field_count()).write(value) };
            return Ok(());
        };
        let overflow = instance.overflow.get().object::<Buffer>();
        if !overflow.is_some_and(|it| it.append_at(index as u32, value)) {
            let old = overflow.as_ref().map_or(&[][..], |it| it.values());
            instance.overflow.set(self.grown_buffer(old, value)?.into());
        }
        self.outgrow(shape);
        Ok(())
    }
}
