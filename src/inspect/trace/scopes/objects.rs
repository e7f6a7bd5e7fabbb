//! Which values are objects, and their numbers.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::inspect::trace::{ObjectId, ObjectKind};
use crate::ir::Symbol;
use crate::runtime::heap::{Gc, Instance};
use crate::runtime::{RawValue, Tag};

/// How many fields or items of an object are drawn.
pub(super) const MOST_PARTS: usize = 8;

#[derive(Default)]
pub(super) struct Objects {
    /// These are kept alive, so no other object can come to have the address of one.
    numbered: IndexSet<RawValue, FxBuildHasher>,
    /// The fields that are drawn of each wide instance. Listing them all each time would be slow.
    first_fields: FxHashMap<RawValue, Vec<Symbol>>,
}

/// `None` for a value that a program cannot tell from an equal one.
pub(super) fn kind_of(value: RawValue) -> Option<ObjectKind> {
    match value.tag() {
        Tag::Closure => Some(ObjectKind::Function),
        Tag::BoundMethod => Some(ObjectKind::BoundMethod),
        Tag::Class => Some(ObjectKind::Class),
        Tag::Instance => Some(ObjectKind::Instance),
        Tag::List => Some(ObjectKind::List),
        Tag::Array => Some(ObjectKind::Array),
        Tag::Hash => Some(ObjectKind::Hash),
        _ => None,
    }
}

impl Objects {
    pub fn id(&mut self, object: RawValue) -> ObjectId {
        ObjectId(self.numbered.insert_full(object).0 + 1)
    }

    pub fn numbered(&self) -> impl Iterator<Item = RawValue> {
        self.numbered.iter().copied()
    }

    /// The fields to draw of an instance that has a number.
    pub fn field_names(&mut self, instance: Gc<Instance>) -> Vec<Symbol> {
        if instance.field_count() < MOST_PARTS {
            return instance.field_names();
        }
        let first = || instance.field_names()[..MOST_PARTS].to_vec();
        self.first_fields.entry(instance.into()).or_insert_with(first).clone()
    }
}
