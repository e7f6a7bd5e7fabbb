//! Inline caches: what a property turned out to be, for each shape seen at one place in the code.

use std::cell::{Cell, RefCell};

use super::{Op, Reg};
use crate::ir::{NodeId, Symbol};
use crate::runtime::RawValue;
use crate::runtime::heap::{FieldSlot, Shape};

/// Past this many shapes, a place looks the others up by name.
const MOST_SHAPES: usize = 32;
/// Past this many entries, a table is hashed.
const MOST_IN_ORDER: usize = 6;

pub(in crate::vm) struct PropertyCache {
    /// The newest of the plain entries, for which the machine has a fast path. Most places need no
    /// other. An entry not yet in use has the shape `NONE`.
    newest: Cell<Entry>,
    more: RefCell<Table>,
    /// The rest: fields in the overflow, methods taken as values, fields that are called, getters.
    unusual: RefCell<Table>,
    /// For an `Invoke`, what a getter returns to.
    pub after_getter: Cell<Op>,
    pub name: Symbol,
    /// The property access, for errors.
    pub node: NodeId,
}

#[derive(Clone, Copy)]
pub(in crate::vm) struct Entry {
    pub shape: Shape,
    /// For a store, the instance's shape afterwards.
    pub next_shape: Shape,
    /// For a field, where it is.
    pub slot: FieldSlot,
    /// For a method, its closure; otherwise nil.
    pub method: RawValue,
    /// For a method, its first instruction; or null if it has an `answer`.
    pub start: *const Op,
    pub answer: Answer,
    pub is_getter: bool,
}

/// Many methods only return something that is at hand. A call of one needs no frame.
#[derive(Clone, Copy)]
pub(in crate::vm) enum Answer {
    /// An inline field of the receiver.
    Field(FieldSlot),
    Constant(RawValue),
    /// The receiver or an argument, in this register of the method's frame.
    Argument(Reg),
}

impl Entry {
    pub const EMPTY: Entry = Entry {
        shape: Shape::NONE,
        next_shape: Shape::NONE,
        slot: FieldSlot::Inline(0),
        method: RawValue::NIL,
        is_getter: false,
        start: std::ptr::null(),
        answer: Answer::Constant(RawValue::NIL),
    };
}

impl PropertyCache {
    pub fn new(name: Symbol, node: NodeId) -> Self {
        let (more, unusual) = Default::default();
        PropertyCache {
            newest: Cell::new(Entry::EMPTY),
            more,
            unusual,
            after_getter: Cell::new(Op::Finish {}),
            name,
            node,
        }
    }

    /// The plain entry for `shape`.
    ///
    /// # Safety
    /// The entry must not be used after the cache has changed, which only a slow path does.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub unsafe fn find(&self, shape: Shape) -> Option<&Entry> {
        // SAFETY: the caller is done with the entry before the cache changes.
        let (newest, more) = unsafe { (&*self.newest.as_ptr(), &*self.more.as_ptr()) };
        if newest.shape == shape {
            return Some(newest);
        }
        std::hint::cold_path();
        more.find(shape)
    }

    #[inline(always)]
    pub fn find_unusual_field(&self, shape: Shape) -> Option<FieldSlot> {
        let unusual = self.unusual.try_borrow().ok()?;
        unusual.find(shape).filter(|entry| entry.method == RawValue::NIL).map(|entry| entry.slot)
    }

    /// The entry for `shape`, plain or not.
    #[inline]
    pub fn find_any(&self, shape: Shape) -> Option<Entry> {
        let unusual = self.unusual.borrow().find(shape).copied();
        let newest = || Some(self.newest.get()).filter(|entry| entry.shape == shape);
        unusual.or_else(newest).or_else(|| self.more.borrow().find(shape).copied())
    }

    pub fn remember(&self, entry: Entry, is_plain: bool) {
        if !is_plain {
            return self.unusual.borrow_mut().add(entry);
        }
        // The newest goes first: early instances often have a shape that later ones do not.
        let older = self.newest.replace(entry);
        if older.shape != Shape::NONE {
            self.more.borrow_mut().add(older);
        }
    }

    pub fn clear(&self) {
        self.newest.set(Entry::EMPTY);
        self.more.take();
        self.unusual.take();
    }
}

/// Entries by shape.
///
/// A few are tried in order. The processor guesses which it will be, and goes on without waiting
/// for the shape. More are hashed, with open addressing. At most a quarter of the places are then
/// taken, so the first place tried is usually the right one.
#[derive(Default)]
struct Table {
    places: Box<[Entry]>,
    len: usize,
}

impl Table {
    #[inline(always)]
    fn find(&self, shape: Shape) -> Option<&Entry> {
        if self.places.len() <= MOST_IN_ORDER {
            return self.places.iter().find(|entry| entry.shape == shape);
        }
        let mut at = shape.scattered();
        loop {
            let entry = &self.places[at & (self.places.len() - 1)];
            if entry.shape == shape {
                return Some(entry);
            } else if entry.shape == Shape::NONE {
                return None;
            }
            at += 1;
        }
    }

    fn add(&mut self, new: Entry) {
        // A place that meets more shapes than this comes here at each miss.
        if self.len == MOST_SHAPES {
            return;
        }
        let taken = self.places.iter().filter(|entry| entry.shape != Shape::NONE);
        let entries: Vec<_> = [new].into_iter().chain(taken.copied()).collect();
        self.len = entries.len();
        if self.len <= MOST_IN_ORDER {
            self.places = entries.into();
            return;
        }
        self.places = vec![Entry::EMPTY; (4 * self.len).next_power_of_two()].into();
        for entry in entries {
            let mut places = (entry.shape.scattered()..).map(|at| at % self.places.len());
            let free = places.find(|&at| self.places[at].shape == Shape::NONE);
            self.places[free.expect("most places are free")] = entry;
        }
    }
}
