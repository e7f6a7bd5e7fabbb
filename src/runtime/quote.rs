//! Quoted trees as values. The runtime never looks inside a tree: a quote is the tree's id and
//! the values of its `unquote`s, and the front end puts the two together.

use rustc_hash::FxHashSet;

use super::heap::{Array, Hash, Quote};
use super::{Outcome, Runtime, Value};
use crate::ir::TreeId;

impl Runtime {
    /// Makes a quote, if every one of `holes` can become code.
    pub fn quote(&mut self, tree: TreeId, holes: &[Value]) -> Outcome<Value> {
        let mut pending = holes.to_vec();
        let mut seen = FxHashSet::default();
        while let Some(value) = pending.pop() {
            if let Some(array) = value.object::<Array>() {
                pending.extend(if seen.insert(value) { array.items() } else { &[] });
            } else if let Some(hash) = value.object::<Hash>() {
                pending.extend(if seen.insert(value) { hash.pairs().as_flattened() } else { &[] });
            } else if !(value.object::<Quote>().is_some() || self.hash_key(value).is_ok()) {
                return Err(self.cannot_unquote(value));
            }
        }
        Ok(self.heap.quote(tree, holes)?)
    }
}
