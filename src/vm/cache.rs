//! Inline caches: what a property turned out to be, for each shape seen at one place in the code.

use std::cell::{Cell, RefCell};

use super::op::Op;
use crate::ir::{NodeId, Symbol};
use crate::runtime::Value;
use crate::runtime::heap::{FieldSlot, Shape};

/// Past this many shapes, a lookup by name is as quick as a search of the cache.
const MOST_SHAPES: usize = 12;

pub(super) struct PropertyCache {
    /// The entry that the machine tests in line. Its shape is `NONE` until there is one.
    pub first: Cell<Entry>,
    others: RefCell<Vec<Entry>>,
    pub name: Symbol,
    /// The property access, for errors.
    pub node: NodeId,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub shape: Shape,
    /// For a store, the instance's shape afterwards.
    pub next_shape: Shape,
    /// For a field, where it is.
    pub slot: FieldSlot,
    /// For a method, its closure; otherwise nil.
    pub method: Value,
    /// For a method that the call's arguments suit, its first instruction; otherwise null.
    pub entry: *const Op,
}

impl Entry {
    pub const EMPTY: Entry = Entry {
        shape: Shape::NONE,
        next_shape: Shape::NONE,
        slot: FieldSlot::Inline(0),
        method: Value::NIL,
        entry: std::ptr::null(),
    };
}

impl PropertyCache {
    pub fn new(name: Symbol, node: NodeId) -> Self {
        PropertyCache { first: Cell::new(Entry::EMPTY), others: RefCell::default(), name, node }
    }

    #[inline(always)]
    pub fn find_other(&self, shape: Shape) -> Option<Entry> {
        self.others.borrow().iter().find(|entry| entry.shape == shape).copied()
    }

    /// Adds an entry. Only one that `is_plain` may be first, where nothing but its shape is checked.
    pub fn remember(&self, entry: Entry, is_plain: bool) {
        // The newest goes first: early instances often have a shape that later ones do not.
        let displaced = if is_plain { self.first.replace(entry) } else { entry };
        let mut others = self.others.borrow_mut();
        if displaced.shape != Shape::NONE && others.len() < MOST_SHAPES {
            others.push(displaced);
        }
    }

    pub fn clear(&self) {
        self.first.set(Entry::EMPTY);
        self.others.borrow_mut().clear();
    }
}
