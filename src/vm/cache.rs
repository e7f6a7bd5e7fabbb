//! Inline caches: what a property turned out to be, for each shape seen at one place in the code.

use std::cell::{Cell, OnceCell, RefCell};

use super::op::Op;
use crate::ir::{NodeId, Symbol};
use crate::runtime::RawValue;
use crate::runtime::heap::{FieldSlot, Shape};

/// Past this many shapes, a lookup by name is as quick as a search of the cache.
const MOST_SHAPES: usize = 12;

pub(super) struct PropertyCache {
    /// The plain entries, for which the machine has a fast path. Most places need just the first.
    /// An entry not yet in use has the shape `NONE`.
    first: Cell<Entry>,
    more: OnceCell<Box<[Cell<Entry>; MOST_SHAPES - 1]>>,
    /// The rest: fields in the overflow, methods taken as values, fields that are called.
    unusual: RefCell<Vec<Entry>>,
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
    pub method: RawValue,
    /// For a method that the call's arguments suit, its first instruction; otherwise null.
    pub entry: *const Op,
}

impl Entry {
    pub const EMPTY: Entry = Entry {
        shape: Shape::NONE,
        next_shape: Shape::NONE,
        slot: FieldSlot::Inline(0),
        method: RawValue::NIL,
        entry: std::ptr::null(),
    };
}

impl PropertyCache {
    pub fn new(name: Symbol, node: NodeId) -> Self {
        let (more, unusual) = Default::default();
        PropertyCache { first: Cell::new(Entry::EMPTY), more, unusual, name, node }
    }

    #[inline(always)]
    pub fn find(&self, shape: Shape) -> Option<Entry> {
        let mut found = &self.first;
        if found.get().shape != shape {
            std::hint::cold_path();
            found = self.more.get()?.iter().find(|entry| entry.get().shape == shape)?;
        }
        Some(found.get())
    }

    pub fn find_unusual(&self, shape: Shape) -> Option<Entry> {
        self.unusual.borrow().iter().find(|entry| entry.shape == shape).copied()
    }

    pub fn remember(&self, mut entry: Entry, is_plain: bool) {
        if !is_plain {
            let mut unusual = self.unusual.borrow_mut();
            if unusual.len() < MOST_SHAPES {
                unusual.push(entry);
            }
            return;
        }
        // The newest goes first: early instances often have a shape that later ones do not.
        entry = self.first.replace(entry);
        if entry.shape != Shape::NONE {
            let more = self.more.get_or_init(|| Box::new([const { Cell::new(Entry::EMPTY) }; _]));
            more.iter()
                .find(|free| free.get().shape == Shape::NONE)
                .inspect(|free| free.set(entry));
        }
    }

    pub fn clear(&self) {
        self.more
            .get()
            .into_iter()
            .flat_map(|more| more.iter())
            .chain([&self.first])
            .for_each(|it| it.set(Entry::EMPTY));
        self.unusual.borrow_mut().clear();
    }
}
