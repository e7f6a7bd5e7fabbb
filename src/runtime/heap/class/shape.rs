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

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Class, ENTRY_BYTES};
use crate::ir::Symbol;
use crate::runtime::heap::{Gc, Heap, scatter};

/// The most fields kept in the instance itself.
const MOST_INLINE_FIELDS: usize = 64;
/// What the shapes of one class may take, unless that is more than a sixteenth of the heap.
const MOST_SHAPE_BYTES: usize = 256 << 10;
/// It may also have this many shapes for each field of its widest instance. Width alone is no
/// danger, since every field is named in the source.
const SHAPES_PER_FIELD: usize = 8;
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

pub(in crate::runtime::heap) struct Layout {
    class: Gc<Class>,
    field_count: usize,
    inline_room: usize,
    /// Shared with the shapes that extend this one, so it may have indices past `field_count`.
    indices: Rc<RefCell<IndexSet<Symbol, FxBuildHasher>>>,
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
    pub(in crate::runtime::heap) fn class(self) -> Gc<Class> {
        self.layout().class
    }

    #[inline(always)]
    pub(in crate::runtime::heap) fn field_count(self) -> usize {
        self.layout().field_count
    }

    #[inline(always)]
    pub(in crate::runtime::heap) fn inline_room(self) -> usize {
        self.layout().inline_room
    }

    #[inline]
    pub(in crate::runtime::heap) fn slot_of(self, name: Symbol) -> Option<FieldSlot> {
        let layout = self.layout();
        let index =
            layout.indices.borrow().get_index_of(&name).filter(|&it| it < layout.field_count)?;
        Some(match index.checked_sub(layout.inline_room) {
            None => FieldSlot::Inline(index as u32),
            Some(past) => FieldSlot::Overflow(past as u32),
        })
    }

    pub(in crate::runtime::heap) fn field_names(self) -> Vec<Symbol> {
        self.layout().indices.borrow().iter().take(self.field_count()).copied().collect()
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
        let for_width =
            (class.most_fields.get() * SHAPES_PER_FIELD * SHAPE_BYTES).min(self.limit() / 8);
        class.shape_bytes.get() < MOST_SHAPE_BYTES.min(self.limit() / 16) + for_width
    }

    /// Gives the instances made from now on room for this many fields.
    pub(in crate::runtime::heap) fn set_inline_room(&mut self, class: Gc<Class>, fields: usize) {
        class.empty_shape.set(self.add_shape(Layout::empty(class, fields.min(MOST_INLINE_FIELDS))));
    }

    /// An instance of `shape` has put a field in its overflow, and later ones will probably get
    /// that field too. One instance can only double their room, so a wide one costs them little.
    pub(in crate::runtime::heap) fn outgrow(&mut self, shape: Shape) {
        let (class, fields) = (shape.class(), shape.field_count() + 1);
        let most = (2 * shape.inline_room()).clamp(4, MOST_INLINE_FIELDS);
        if (class.empty_shape().inline_room() + 1..=most).contains(&fields)
            && self.has_room_for_shapes(class)
        {
            self.set_inline_room(class, fields);
        }
    }

    pub(in crate::runtime::heap) fn dictionary_shape(&mut self, class: Gc<Class>) -> Shape {
        let known = class.dictionary_shape.get();
        let shape = known.unwrap_or_else(|| self.add_shape(Layout::empty(class, 0)));
        class.dictionary_shape.set(Some(shape));
        shape
    }

    /// The shape that `shape` becomes with one more field, if the class can afford it.
    pub(in crate::runtime::heap) fn successor(
        &mut self,
        shape: Shape,
        name: Symbol,
    ) -> Option<Shape> {
        let layout = shape.layout();
        if let Some(&known) = layout.successors.borrow().get(&name) {
            return Some(known);
        }
        let &Layout { class, field_count, inline_room, .. } = layout;
        if !self.has_room_for_shapes(class) {
            return None;
        }
        let mut indices = Rc::clone(&layout.indices);
        if indices.borrow().len() > field_count {
            // Another successor has extended the shared map, so this one needs a copy of its part.
            indices = Rc::new(RefCell::new(shape.field_names().into_iter().collect()));
            self.charge_for_shapes(class, (4 + field_count) * ENTRY_BYTES);
        }
        indices.borrow_mut().insert(name);
        class.most_fields.set(class.most_fields.get().max(field_count + 1));
        let (field_count, successors) = (field_count + 1, RefCell::default());
        let next = self.add_shape(Layout { class, field_count, inline_room, indices, successors });
        layout.successors.borrow_mut().insert(name, next);
        Some(next)
    }
}
