//! Every name in a source and what it means.

use rustc_hash::FxHashMap;

use serde::Serialize;

use super::builtins::Builtin;
use crate::arena::{Arena, Id};
use crate::ir::{FunctionId, NodeId, Symbol, VariableId};
use crate::source::Span;

pub(super) type EntityId = Id<Entity>;
pub(super) type ClassId = Id<Class>;

/// What a name is declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs)]
pub enum Kind {
    Variable,
    Parameter,
    Function,
    Macro,
    Class,
    Method,
    Getter,
    Field,
}

/// What is done with a name at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Usage {
    Declaration,
    Write,
    Read,
}

/// Which of the things that have a name this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Local(VariableId),
    Global(Symbol),
    /// Every property of one name is one thing, since nothing says which class a value has.
    Member(Symbol),
}

/// A variable, or a property.
pub(super) struct Entity {
    pub key: Key,
    pub name: Symbol,
    /// In source order. A global, a Monkey name or a property may have several.
    pub definitions: Vec<Definition>,
    pub builtin: Option<&'static Builtin>,
    /// Whether it may hold something other than what its definitions give it.
    pub is_assigned: bool,
    /// Whether it is read, other than from inside its own function.
    pub is_used: bool,
    /// A Monkey name may mean an outer variable until its own `let` has run. This leads to the one
    /// that stands for all that are tied so.
    pub tied_to: EntityId,
}

#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub kind: Kind,
    pub name: Span,
    pub whole: Span,
    pub function: Option<FunctionId>,
    /// The class that this is, or is a member of.
    pub class: Option<ClassId>,
    /// What a variable is first given.
    pub value: Option<NodeId>,
}

pub(super) struct Class {
    pub name: Symbol,
    pub whole: Span,
    pub superclass: Option<EntityId>,
    pub initializer: Option<FunctionId>,
}

pub(super) struct Occurrence {
    pub span: Span,
    pub entity: EntityId,
    pub usage: Usage,
    /// Whether it is in a function, and so need not run in the order of the source.
    pub is_in_function: bool,
    /// Whether it is in the arguments of a macro, which may never run where they stand.
    pub is_quoted: bool,
}

#[derive(Default)]
pub(super) struct Names {
    pub entities: Arena<Entity>,
    pub classes: Arena<Class>,
    /// In source order.
    pub occurrences: Vec<Occurrence>,
    pub by_key: FxHashMap<Key, EntityId>,
}

impl Names {
    pub fn find(&self, key: Key) -> Option<&Entity> {
        self.by_key.get(&key).map(|&id| &self.entities[id])
    }

    pub fn at(&self, span: Span) -> Option<&Occurrence> {
        self.occurrences
            .binary_search_by_key(&span, |it| it.span)
            .ok()
            .map(|it| &self.occurrences[it])
    }

    /// The entity that stands for all those that are tied to `id`.
    pub fn root(&self, mut id: EntityId) -> EntityId {
        while self.entities[id].tied_to != id {
            id = self.entities[id].tied_to;
        }
        id
    }

    /// The occurrences that may mean the same as `one`.
    pub fn alike(&self, one: &Occurrence) -> impl Iterator<Item = &Occurrence> {
        let root = self.root(one.entity);
        self.occurrences.iter().filter(move |it| self.root(it.entity) == root)
    }

    /// `class`, and then its superclasses as far as they are known.
    pub fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        const LONGEST: usize = 100;
        let parent = |&it: &ClassId| self.entities[self.classes[it].superclass?].as_class();
        std::iter::successors(Some(class), parent).take(LONGEST)
    }
}

impl Entity {
    /// Its one definition, if nothing can replace the value that this gives.
    pub fn only_definition(&self) -> Option<&Definition> {
        self.definitions.first().filter(|_| self.definitions.len() == 1 && !self.is_assigned)
    }

    pub fn as_class(&self) -> Option<ClassId> {
        self.only_definition().filter(|it| it.kind == Kind::Class)?.class
    }

    pub fn is_undefined(&self) -> bool {
        self.definitions.is_empty() && self.builtin.is_none()
    }
}
