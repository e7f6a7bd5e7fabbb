//! Inline caches: what a property turned out to be, for each shape seen at one place in the code.

use std::cell::{Cell, RefCell};
use std::ptr::NonNull;

use super::{Op, Reg};
use crate::ir::{NodeId, Symbol};
use crate::runtime::RawValue;
use crate::runtime::heap::{FieldSlot, Shape};

/// Past this many shapes, a place looks the others up by name.
const MOST_SHAPES: usize = 32;

pub(in crate::vm) struct PropertyCache {
    /// The two newest of the plain entries, for which the machine has a fast path. Most places
    /// need no other. An entry not yet in use has the shape `NONE`.
    newest: [Cell<Entry>; 2],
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
            newest: [const { Cell::new(Entry::EMPTY) }; _],
            more,
            unusual,
            after_getter: Cell::new(Op::Finish {}),
            name,
            node,
        }
    }

    /// The plain entry for `shape`. The pointer is valid until the cache next changes.
    #[inline(always)]
    pub fn find(&self, shape: Shape) -> Option<NonNull<Entry>> {
        let [first, second] =
            self.newest.each_ref().map(|it| (it.get().shape, NonNull::from(it).cast()));
        if first.0 == shape {
            return Some(first.1);
        }
        std::hint::cold_path();
        if second.0 == shape {
            Some(second.1)
        } else {
            self.more.borrow().find(shape).map(NonNull::from)
        }
    }

    /// The entry for `shape`, plain or not.
    #[inline]
    pub fn find_any(&self, shape: Shape) -> Option<Entry> {
        let unusual = self.unusual.borrow().find(shape).copied();
        let newest = || self.newest.iter().map(Cell::get).find(|entry| entry.shape == shape);
        unusual.or_else(newest).or_else(|| self.more.borrow().find(shape).copied())
    }

    pub fn remember(&self, entry: Entry, is_plain: bool) {
        if !is_plain {
            return self.unusual.borrow_mut().add(entry);
        }
        // The newest goes first: early instances often have a shape that later ones do not.
        let older = self.newest[1].replace(self.newest[0].replace(entry));
        if older.shape != Shape::NONE {
            self.more.borrow_mut().add(older);
        }
    }

    pub fn clear(&self) {
        self.newest.iter().for_each(|entry| entry.set(Entry::EMPTY));
        self.more.take();
        self.unusual.take();
    }
}

/// Entries by shape, open-addressed. At most a quarter of the places are taken, so the first place tried
/// is usually the right one.
#[derive(Default)]
struct Table {
    places: Box<[Entry]>,
    len: usize,
}

impl Table {
    #[inline(always)]
    fn find(&self, shape: Shape) -> Option<&Entry> {
        let mut at = shape.scattered();
        loop {
            let entry = self.places.get(at & self.places.len().wrapping_sub(1))?;
            if entry.shape == shape {
                return Some(entry);
            } else if entry.shape == Shape::NONE {
                return None;
            }
            at += 1;
        }
    }

    fn add(&mut self, new: Entry) {
        if self.len == MOST_SHAPES {
            return;
        }
        let taken = self.places.iter().filter(|entry| entry.shape != Shape::NONE);
        let entries: Vec<_> = taken.copied().chain([new]).collect();
        self.len = entries.len();
        self.places = vec![Entry::EMPTY; (4 * entries.len()).next_power_of_two()].into();
        for entry in entries {
            let mut places = (entry.shape.scattered()..).map(|at| at % self.places.len());
            let free = places.find(|&at| self.places[at].shape == Shape::NONE);
            self.places[free.expect("most places are free")] = entry;
        }
    }
}
