//! Classes, and how they find their methods.

pub(super) mod shape;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Closure, Gc, Heap, Object, Shape};
use crate::ir::Symbol;
use crate::runtime::value::{RawValue, Tag};
use shape::Layout;

/// A table of up to this many methods, and four for each of a subclass's own, is copied into it.
/// A larger one is only linked to, or a long chain of classes would take memory by the square of
/// its length.
const MOST_METHODS_COPIED: usize = 32;
/// Roughly what an entry in a hash map costs, for pacing the collector.
pub(super) const ENTRY_BYTES: usize = 24;

pub(crate) struct Class {
    pub name: Symbol,
    pub initializer: Option<Gc<Closure>>,
    /// Its own methods, and those inherited from the classes below `ancestor`.
    methods: FxHashMap<Symbol, Gc<Closure>>,
    /// A class whose methods are this one's class methods, if it has or inherits any.
    pub metaclass: Cell<Option<Gc<Class>>>,
    /// Where to look next for a method.
    ancestor: Option<Gc<Class>>,
    /// The shape of a new instance.
    pub(super) empty_shape: Cell<Shape>,
    /// The shape of the instances that keep their fields in a dictionary, once there is one.
    pub(super) dictionary_shape: Cell<Option<Shape>>,
    /// Keeps every shape of this class alive, at a fixed address.
    pub(super) shapes: RefCell<Vec<Rc<Layout>>>,
    pub(super) shape_bytes: Cell<usize>,
    /// The number of fields in its widest shape.
    pub(super) most_fields: Cell<usize>,
}

impl Object for Class {
    const TAG: Tag = Tag::Class;
}

impl Class {
    fn tables(&self) -> impl Iterator<Item = &FxHashMap<Symbol, Gc<Closure>>> {
        std::iter::successors(Some(self), |class| class.ancestor.as_deref()).map(|it| &it.methods)
    }

    #[inline]
    pub fn method(&self, name: Symbol) -> Option<Gc<Closure>> {
        self.tables().find_map(|table| table.get(&name).copied())
    }

    /// The names of its methods. One that is overridden may come more than once.
    pub fn method_names(&self) -> impl Iterator<Item = Symbol> {
        self.tables().flat_map(|table| table.keys().copied())
    }

    #[inline(always)]
    pub fn empty_shape(&self) -> Shape {
        self.empty_shape.get()
    }

    /// The memory that it owns outside the heap.
    pub(super) fn outside_bytes(&self) -> usize {
        self.methods.len() * ENTRY_BYTES + self.shape_bytes.get()
    }

    pub(super) fn references(&self) -> impl Iterator<Item = RawValue> {
        let classes = self.ancestor.into_iter().chain(self.metaclass.get()).map(Into::into);
        self.methods.values().map(|&method| method.into()).chain(classes)
    }
}

impl Heap {
    /// Makes a class. `initializer` is the name of the method that new instances are sent.
    pub fn class(
        &mut self,
        name: Symbol,
        superclass: Option<Gc<Class>>,
        own_methods: impl ExactSizeIterator<Item = (Symbol, Gc<Closure>)>,
        initializer: Symbol,
        expected_fields: usize,
    ) -> Gc<Class> {
        let (mut methods, ancestor) = match superclass {
            Some(parent) if parent.methods.len() <= MOST_METHODS_COPIED + 4 * own_methods.len() => {
                (parent.methods.clone(), parent.ancestor)
            }
            _ => (FxHashMap::default(), superclass),
        };
        methods.extend(own_methods);
        let class = Class {
            name,
            initializer: methods.get(&initializer).copied().or_else(|| superclass?.initializer),
            methods,
            ancestor,
            metaclass: Cell::new(superclass.and_then(|parent| parent.metaclass.get())),
            empty_shape: Cell::new(Shape::NONE),
            dictionary_shape: Cell::new(None),
            shapes: RefCell::default(),
            shape_bytes: Cell::new(0),
            most_fields: Cell::new(0),
        };
        let class = self.alloc(class, 0);
        self.classes.push(class);
        self.meter.spend(class.outside_bytes());
        let inherited = superclass.map_or(0, |parent| parent.empty_shape().inline_room());
        self.set_inline_room(class, inherited + expected_fields);
        class
    }
}
