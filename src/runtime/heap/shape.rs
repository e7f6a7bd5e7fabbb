//! Shapes: which field is where.
//!
//! An instance holds only its field values. Which name is at which index is in its shape, shared
//! by all the instances of a class that gained the same fields in the same order. A shape belongs
//! to one class, so it also settles which methods an instance has.
//!
//! Shapes last as long as their class, and eighteen optional fields could make a quarter of a
//! million. So a class may have only so many, and an instance that needs another becomes a
//! dictionary.

use std::cell::RefCell;
use std::ptr::NonNull;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::class::ENTRY_BYTES;
use super::{Class, Gc, Heap, scatter};
use crate::ir::Symbol;

/// The most fields kept in the instance itself.
const MOST_INLINE_FIELDS: usize = 64;
/// The most fields in a shape, so that one huge instance does not use up its class's shapes.
const MOST_FIELDS: usize = 256;
/// What the shapes of one class may take, unless that is more than a sixteenth of the heap.
const MOST_SHAPE_BYTES: usize = 256 << 10;
const SHAPE_BYTES: usize = size_of::<Layout>() + 5 * ENTRY_BYTES;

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

pub(super) struct Layout {
    class: Gc<Class>,
    field_count: usize,
    inline_room: usize,
    /// Shared with the shapes that extend this one, so it may have indices past `field_count`.
    indices: Rc<RefCell<FxHashMap<Symbol, usize>>>,
    /// The shapes that follow by adding one field.
    successors: RefCell<FxHashMap<Symbol, Shape>>,
}

impl Layout {
    fn empty(class: Gc<Class>, inline_room: usize) -> Layout {
        let (indices, successors) = Default::default();
        Layout { class, field_count: 0, inline_room, indices, successors }
    }
}

impl Shape {
    /// A shape that no instance has.
    pub const NONE: Shape = Shape(NonNull::dangling());

    /// A number that differs from shape to shape, in its low bits too.
    #[inline(always)]
    pub fn scattered(self) -> usize {
        scatter(self.0.addr().get())
    }

    #[inline(always)]
    fn layout(&self) -> &Layout {
        debug_assert!(*self != Shape::NONE);
        // SAFETY: shapes are read from live instances and classes, which keep the layout alive.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(super) fn class(self) -> Gc<Class> {
        self.layout().class
    }

    #[inline(always)]
    pub(super) fn field_count(self) -> usize {
        self.layout().field_count
    }

    #[inline(always)]
    pub(super) fn inline_room(self) -> usize {
        self.layout().inline_room
    }

    #[inline]
    pub(super) fn slot_of(self, name: Symbol) -> Option<FieldSlot> {
        let layout = self.layout();
        let index = *layout.indices.borrow().get(&name).filter(|&&it| it < layout.field_count)?;
        Some(match index.checked_sub(layout.inline_room) {
            None => FieldSlot::Inline(index as u32),
            Some(past) => FieldSlot::Overflow(past as u32),
        })
    }

    pub(super) fn field_names(self) -> Vec<Symbol> {
        let indices = self.layout().indices.borrow();
        indices.keys().copied().filter(|&name| self.slot_of(name).is_some()).collect()
    }
}

impl Heap {
    fn charge_for_shapes(&mut self, class: Gc<Class>, bytes: usize) {
        class.shape_bytes.set(class.shape_bytes.get() + bytes);
        self.meter.spend(bytes);
    }

    fn add_shape(&mut self, layout: Layout) -> Shape {
        let (class, layout) = (layout.class, Rc::new(layout));
        let shape = Shape(NonNull::from(&*layout));
        class.shapes.borrow_mut().push(layout);
        self.charge_for_shapes(class, SHAPE_BYTES);
        shape
    }

    fn has_room_for_shapes(&self, class: Gc<Class>) -> bool {
        class.shape_bytes.get() < MOST_SHAPE_BYTES.min(self.limit() / 16)
    }

    /// Gives the instances made from now on room for this many fields.
    pub(super) fn set_inline_room(&mut self, class: Gc<Class>, fields: usize) {
        class.empty_shape.set(self.add_shape(Layout::empty(class, fields.min(MOST_INLINE_FIELDS))));
    }

    /// An instance of `shape` has filled its room, and later ones probably will. The room doubles
    /// once for each such instance, so a single wide one costs the others little.
    pub(super) fn outgrow(&mut self, shape: Shape) {
        let (class, room) = (shape.class(), shape.inline_room());
        let is_current = room == class.empty_shape().inline_room();
        if is_current && room < MOST_INLINE_FIELDS && self.has_room_for_shapes(class) {
            self.set_inline_room(class, (2 * room).max(4));
        }
    }

    pub(super) fn dictionary_shape(&mut self, class: Gc<Class>) -> Shape {
        let known = class.dictionary_shape.get();
        let shape = known.unwrap_or_else(|| self.add_shape(Layout::empty(class, 0)));
        class.dictionary_shape.set(Some(shape));
        shape
    }

    /// The shape that `shape` becomes with one more field, if the class can afford it.
    pub(super) fn successor(&mut self, shape: Shape, name: Symbol) -> Option<Shape> {
        let layout = shape.layout();
        if let Some(&known) = layout.successors.borrow().get(&name) {
            return Some(known);
        }
        let &Layout { class, field_count, inline_room, .. } = layout;
        if field_count == MOST_FIELDS || !self.has_room_for_shapes(class) {
            return None;
        }
        let mut indices = Rc::clone(&layout.indices);
        if indices.borrow().len() > field_count {
            // Another successor has extended the shared map, so this one needs a copy of its part.
            let shared = layout.indices.borrow();
            let own = shared.iter().map(|(&name, &at)| (name, at)).filter(|it| it.1 < field_count);
            indices = Rc::new(RefCell::new(own.collect()));
            self.charge_for_shapes(class, (4 + field_count) * ENTRY_BYTES);
        }
        indices.borrow_mut().insert(name, field_count);
        let (field_count, successors) = (field_count + 1, RefCell::default());
        let next = self.add_shape(Layout { class, field_count, inline_room, indices, successors });
        layout.successors.borrow_mut().insert(name, next);
        Some(next)
    }
}
