//! Quoted trees as values. The runtime never looks inside a tree: a quote is the tree's id and
//! the values of its `unquote`s, and the front end puts the two together.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::heap::{Array, Hash, Quote};
use super::{Kept, Outcome, RawValue, Runtime};
use crate::ir::{FunctionId, GlobalId, Quoted, TreeId};

impl Runtime {
    /// Makes a quote, if every one of `holes` can become code.
    pub fn quote(&mut self, tree: TreeId, holes: &[RawValue]) -> Outcome<RawValue> {
        let mut pending = holes.to_vec();
        let mut seen = FxHashSet::default();
        while let Some(value) = pending.pop() {
            self.values_unquoted += 1;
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

    /// A tree as it stands, for a macro's argument.
    pub fn plain_quote(&mut self, tree: TreeId) -> RawValue {
        self.heap.quote(tree, &[]).expect("an object with no items fits in a cell")
    }

    pub fn define_macro(&mut self, global: GlobalId, function: FunctionId) {
        let closure = self.heap.plain_closure(function);
        self.define_global(global, closure);
    }

    /// How many items a macro's result has when spelled out, or some number past `limit`. Counting
    /// them takes no memory. If the result is no quote, the error says what it is.
    pub fn spelled_size(&self, result: &Kept, limit: usize) -> Result<usize, String> {
        let result = self.raw(result);
        if result.object::<Quote>().is_none() {
            return Err(self.describe_type(result));
        }
        let (mut count, mut pending) = (0, vec![result]);
        while count + pending.len() <= limit
            && let Some(value) = pending.pop()
        {
            // A long string has to be flattened and copied.
            count += 1 + value.string_len().unwrap_or(0) / 64;
            if let Some(quote) = value.object::<Quote>() {
                pending.extend(quote.holes());
            } else if let Some(array) = value.object::<Array>() {
                pending.extend(array.items());
            } else if let Some(hash) = value.object::<Hash>() {
                pending.extend(hash.pairs().as_flattened());
            }
        }
        Ok(count + pending.len())
    }

    /// A macro's result as plain data, or `None` if there is no room to flatten a string in it.
    pub fn spell_out(&mut self, result: &Kept) -> Option<Vec<Quoted>> {
        let (mut items, mut pending) = (Vec::new(), vec![self.raw(result)]);
        // A string that is unquoted many times is copied out once.
        let mut strings = FxHashMap::default();
        while let Some(value) = pending.pop() {
            let mut with_parts = |item, parts: &[RawValue]| {
                pending.extend(parts.iter().rev());
                item
            };
            items.push(if let Some(quote) = value.object::<Quote>() {
                with_parts(
                    Quoted::Tree { tree: quote.tree, holes: quote.holes().len() },
                    quote.holes(),
                )
            } else if let Some(array) = value.object::<Array>() {
                with_parts(Quoted::Array { items: array.items().len() }, array.items())
            } else if let Some(hash) = value.object::<Hash>() {
                with_parts(Quoted::Hash { pairs: hash.pairs().len() }, hash.pairs().as_flattened())
            } else if let Some(integer) = value.as_integer() {
                Quoted::Integer(integer)
            } else if value.is_string() {
                let text = self.heap.flatten(value).ok()??;
                Quoted::String(Rc::clone(
                    strings.entry(value).or_insert_with(|| text.as_str().into()),
                ))
            } else {
                Quoted::Bool(value.is_truthy())
            });
        }
        Some(items)
    }
}
