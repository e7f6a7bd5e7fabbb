//! Classes, instances and shapes.
//!
//! An instance holds only its field values. Which name is at which index is in its shape, shared
//! by all the instances of a class that gained the same fields in the same order. A shape belongs
//! to one class, so it also settles which methods an instance has.

use std::cell::{Cell, RefCell};
use std::ptr::NonNull;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::array::Buffer;
use super::{Closure, Gc, Heap, Object, OutOfMemory};
use crate::ir::Symbol;
use crate::runtime::value::{RawValue, Tag};

/// The most fields kept in the instance itself.
const MOST_INLINE_FIELDS: usize = 64;
/// Roughly what an entry in a hash map costs, for pacing the collector.
const ENTRY_BYTES: usize = 24;

pub(crate) struct Class {
    pub name: Symbol,
    pub initializer: Option<Gc<Closure>>,
    /// Its own methods and the inherited ones.
    methods: FxHashMap<Symbol, Gc<Closure>>,
    /// The shape of a new instance.
    empty_shape: Cell<Shape>,
    /// Keeps every shape of this class alive, at a fixed address.
    shapes: RefCell<Vec<Rc<Layout>>>,
    outside_bytes: Cell<usize>,
}

/// Followed by the fields that fit; the rest are in `overflow`.
#[repr(C)]
pub(crate) struct Instance {
    shape: Cell<Shape>,
    /// The buffer of the fields that do not fit inline, or nil while there are none.
    overflow: Cell<RawValue>,
}

/// Valid as long as its class is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shape(NonNull<Layout>);

/// Where a field is, in the instances of one shape.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum FieldSlot {
    Inline(u32),
    Overflow(u32),
}

struct Layout {
    class: Gc<Class>,
    field_count: usize,
    inline_room: usize,
    /// Shared with the shapes that extend this one, so it may have indices past `field_count`.
    indices: Rc<RefCell<FxHashMap<Symbol, usize>>>,
    /// The shapes that follow by adding one field.
    successors: RefCell<FxHashMap<Symbol, Shape>>,
}

impl Object for Class {
    const TAG: Tag = Tag::Class;
}

impl Object for Instance {
    const TAG: Tag = Tag::Instance;
}

impl Class {
    #[inline]
    pub fn method(&self, name: Symbol) -> Option<Gc<Closure>> {
        self.methods.get(&name).copied()
    }

    pub fn methods(&self) -> impl Iterator<Item = (Symbol, Gc<Closure>)> {
        self.methods.iter().map(|(&name, &method)| (name, method))
    }

    #[inline(always)]
    pub fn empty_shape(&self) -> Shape {
        self.empty_shape.get()
    }

    pub(super) fn outside_bytes(&self) -> usize {
        self.outside_bytes.get()
    }
}

impl Shape {
    /// A shape that no instance has.
    pub const NONE: Shape = Shape(NonNull::dangling());

    #[inline(always)]
    fn layout(&self) -> &Layout {
        debug_assert!(*self != Shape::NONE);
        // SAFETY: shapes are read from live instances and classes, which keep the layout alive.
        unsafe { self.0.as_ref() }
    }

    #[inline]
    fn index_of(self, name: Symbol) -> Option<usize> {
        let layout = self.layout();
        layout.indices.borrow().get(&name).copied().filter(|&index| index < layout.field_count)
    }
}

impl Gc<Instance> {
    #[inline(always)]
    pub fn shape(self) -> Shape {
        self.shape.get()
    }

    #[inline]
    pub fn class(self) -> Gc<Class> {
        self.shape().layout().class
    }

    #[inline]
    pub fn slot_of(self, name: Symbol) -> Option<FieldSlot> {
        let (index, room) = (self.shape().index_of(name)?, self.shape().layout().inline_room);
        Some(
            index
                .checked_sub(room)
                .map_or(FieldSlot::Inline(index as u32), |past| FieldSlot::Overflow(past as u32)),
        )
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
            matches!(slot, FieldSlot::Inline(_))
                && (index as usize) < self.shape().layout().inline_room
        );
        self.tail::<RawValue>().wrapping_add(index as usize)
    }

    #[inline]
    pub fn field(self, name: Symbol) -> Option<RawValue> {
        // SAFETY: the slot is from this instance's own shape.
        self.slot_of(name).map(|slot| unsafe { self.read(slot) })
    }

    /// # Safety
    /// `slot` must be one of the instance's shape.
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

    pub fn field_names(self) -> Vec<Symbol> {
        let shape = self.shape();
        let indices = shape.layout().indices.borrow();
        indices.keys().copied().filter(|&name| shape.index_of(name).is_some()).collect()
    }

    #[inline(always)]
    pub(super) fn references(&self) -> impl Iterator<Item = RawValue> {
        let shape = self.shape();
        let layout = shape.layout();
        // SAFETY: every field that the shape lists has been written.
        let inline = unsafe { self.tail_slice(layout.field_count.min(layout.inline_room)) };
        inline.iter().copied().chain([layout.class.into(), self.overflow.get()])
    }
}

impl Heap {
    /// Makes a class. `initializer` is the name of the method that new instances are sent.
    pub fn class(
        &mut self,
        name: Symbol,
        superclass: Option<Gc<Class>>,
        own_methods: impl Iterator<Item = (Symbol, Gc<Closure>)>,
        initializer: Symbol,
        expected_fields: usize,
    ) -> RawValue {
        let mut methods = superclass.map(|parent| parent.methods.clone()).unwrap_or_default();
        methods.extend(own_methods);
        let class = Class {
            name,
            initializer: methods.get(&initializer).copied(),
            methods,
            empty_shape: Cell::new(Shape::NONE),
            shapes: RefCell::default(),
            outside_bytes: Cell::new(0),
        };
        let class = self.alloc(class, 0);
        self.classes.push(class);
        self.charge(class, class.methods.len() * ENTRY_BYTES);
        let inherited =
            superclass.map_or(0, |parent| parent.empty_shape.get().layout().inline_room);
        self.set_inline_room(class, inherited + expected_fields);
        class.into()
    }

    /// Counts memory that `class` owns outside the heap.
    fn charge(&mut self, class: Gc<Class>, bytes: usize) {
        class.outside_bytes.set(class.outside_bytes.get() + bytes);
        self.budget -= bytes as isize;
    }

    fn add_shape(&mut self, layout: Layout) -> Shape {
        let (class, layout) = (layout.class, Rc::new(layout));
        let shape = Shape(NonNull::from(&*layout));
        class.shapes.borrow_mut().push(layout);
        self.charge(class, size_of::<Layout>() + 4 * ENTRY_BYTES);
        shape
    }

    /// Gives the instances made from now on room for this many fields.
    fn set_inline_room(&mut self, class: Gc<Class>, fields: usize) {
        let shape = self.add_shape(Layout {
            class,
            field_count: 0,
            inline_room: fields.min(MOST_INLINE_FIELDS),
            indices: Rc::default(),
            successors: RefCell::default(),
        });
        class.empty_shape.set(shape);
    }

    #[inline(always)]
    pub fn instance(&mut self, class: Gc<Class>) -> RawValue {
        let shape = class.empty_shape.get();
        let instance = Instance { shape: Cell::new(shape), overflow: Cell::new(RawValue::NIL) };
        self.alloc(instance, shape.layout().inline_room * size_of::<RawValue>()).into()
    }

    pub fn set_field(
        &mut self,
        instance: Gc<Instance>,
        name: Symbol,
        value: RawValue,
    ) -> Result<(), OutOfMemory> {
        let shape = instance.shape();
        if let Some(slot) = instance.slot_of(name) {
            // SAFETY: the slot is from the instance's own shape.
            unsafe { instance.write(slot, value, shape) };
            return Ok(());
        }
        let &Layout { class, field_count, inline_room, .. } = shape.layout();
        if field_count < inline_room {
            // SAFETY: the instance was allocated with `inline_room` places.
            unsafe { instance.tail::<RawValue>().add(field_count).write(value) };
        } else {
            let overflow = instance.overflow.get().object::<Buffer>();
            if !overflow.is_some_and(|it| it.append_at((field_count - inline_room) as u32, value)) {
                let old = overflow.as_ref().map_or(&[][..], |it| it.values());
                instance.overflow.set(self.grown_buffer(old, value)?);
            }
            // Later instances will probably get this field too.
            let room = class.empty_shape.get().layout().inline_room;
            if (room..MOST_INLINE_FIELDS).contains(&field_count) {
                self.set_inline_room(class, field_count + 1);
            }
        }
        instance.shape.set(self.successor(shape, name));
        Ok(())
    }

    /// The shape that `shape` becomes with one more field.
    fn successor(&mut self, shape: Shape, name: Symbol) -> Shape {
        let layout = shape.layout();
        if let Some(&known) = layout.successors.borrow().get(&name) {
            return known;
        }
        let &Layout { class, field_count, inline_room, .. } = layout;
        let mut indices = Rc::clone(&layout.indices);
        if indices.borrow().len() > field_count {
            // Another successor has extended the shared map, so this one needs a copy.
            let mut own = indices.borrow().clone();
            self.charge(class, own.len() * ENTRY_BYTES);
            own.retain(|_, &mut index| index < field_count);
            indices = Rc::new(RefCell::new(own));
        }
        indices.borrow_mut().insert(name, field_count);
        let (field_count, successors) = (field_count + 1, RefCell::default());
        let next = self.add_shape(Layout { class, field_count, inline_room, indices, successors });
        layout.successors.borrow_mut().insert(name, next);
        next
    }
}
