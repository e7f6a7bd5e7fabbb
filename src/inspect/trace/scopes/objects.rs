//! Which values are objects, and their numbers.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::inspect::trace::{ObjectId, ObjectKind};
use crate::ir::Symbol;
use crate::runtime::{Kept, Type, View};

/// How many fields or items of an object are drawn.
pub(super) const MOST_PARTS: usize = 8;

#[derive(Default)]
pub(super) struct Objects {
    /// These are kept alive, so no other object can come to have the address of one.
    numbered: IndexSet<Kept, FxBuildHasher>,
    /// The fields that are drawn of each wide instance. Listing them all each time would be slow.
    first_fields: FxHashMap<Kept, Vec<Symbol>>,
}

/// `None` for a value that a program cannot tell from an equal one.
pub(super) fn kind_of(value: View<'_>) -> Option<ObjectKind> {
    match value.type_of() {
        Type::Function | Type::Macro => Some(ObjectKind::Function),
        Type::BoundMethod => Some(ObjectKind::BoundMethod),
        Type::Class(_) => Some(ObjectKind::Class),
        Type::Instance(_) => Some(ObjectKind::Instance),
        Type::List => Some(ObjectKind::List),
        Type::Array => Some(ObjectKind::Array),
        Type::Hash => Some(ObjectKind::Hash),
        _ => None,
    }
}

impl Objects {
    pub fn id(&mut self, object: View<'_>) -> ObjectId {
        ObjectId(self.numbered.insert_full(object.keep()).0 + 1)
    }

    /// The fields to draw of an instance that has a number.
    pub fn field_names(&mut self, instance: View<'_>) -> Vec<Symbol> {
        if instance.field_count() < MOST_PARTS {
            return instance.field_names();
        }
        let first = || instance.field_names()[..MOST_PARTS].to_vec();
        self.first_fields.entry(instance.keep()).or_insert_with(first).clone()
    }
}
