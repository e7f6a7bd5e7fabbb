//! Marking: what each kind of object keeps alive.

use super::array::Buffer;
use super::string::Rope;
use super::{Array, BoundMethod, Class, Closure, Hash, Instance, List, Quote, VariableCell, page};
use crate::runtime::value::{RawValue, Tag};

/// Marks everything that `roots` lead to. Returns its size in bytes, the roots included, since
/// they too are work for the next collection.
pub(super) fn mark_from(roots: &[&[RawValue]], gray: &mut Vec<RawValue>, stress: bool) -> usize {
    let mut marker = Marker { gray: std::mem::take(gray), live: 0 };
    for &values in roots {
        marker.live += size_of_val(values);
        marker.mark_all(values.iter().copied());
    }
    while let Some(object) = marker.gray.pop() {
        if stress && !object.is(Tag::BigInteger) {
            // SAFETY: the value points to a cell that has held an object.
            unsafe { page::assert_alive(object.payload() as usize) };
        }
        marker.mark_contents(object);
    }
    *gray = marker.gray;
    marker.live
}

struct Marker {
    gray: Vec<RawValue>,
    live: usize,
}

impl Marker {
    #[inline(always)]
    fn mark_all(&mut self, values: impl IntoIterator<Item = RawValue>) {
        for value in values {
            if value.is_object()
                // SAFETY: it has just been seen to be an object.
                && let Some(bytes) = unsafe { page::mark(value.payload() as usize) }
            {
                self.live += bytes;
                self.gray.push(value);
            }
        }
    }

    #[inline(always)]
    fn mark_contents(&mut self, value: RawValue) {
        if let Some(instance) = value.object::<Instance>() {
            self.mark_all(instance.inline_fields().iter().copied());
            self.mark_all(instance.other_references());
        } else if let Some(closure) = value.object::<Closure>() {
            self.mark_all(closure.captures().iter().copied());
        } else if let Some(cell) = value.object::<VariableCell>() {
            self.mark_all([cell.content.get()]);
        } else if let Some(rope) = value.object::<Rope>() {
            self.mark_all(rope.halves.get());
        } else if let Some(list) = value.object::<List>() {
            self.mark_all([list.buffer.get().into()]);
        } else if let Some(array) = value.object::<Array>() {
            self.mark_all([array.buffer]);
        } else if let Some(buffer) = value.object::<Buffer>() {
            self.mark_all(buffer.values().iter().copied());
        } else if let Some(hash) = value.object::<Hash>() {
            self.mark_all(hash.pairs().as_flattened().iter().copied());
        } else if let Some(bound) = value.object::<BoundMethod>() {
            self.mark_all([bound.receiver, bound.method.into()]);
        } else if let Some(class) = value.object::<Class>() {
            self.live += class.outside_bytes();
            self.mark_all(class.references());
        } else if let Some(quote) = value.object::<Quote>() {
            self.mark_all(quote.holes().iter().copied());
        }
    }
}
