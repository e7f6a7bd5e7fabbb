//! The fields of an instance that has no shape of its own, as an open-addressed table.
//!
//! The table lies in an ordinary buffer, so the collector needs to know nothing of it. Each place
//! is a name and a value, and the last item counts the fields.

use super::array::Buffer;
use super::{Gc, Heap, OutOfMemory, scatter};
use crate::ir::Symbol;
use crate::runtime::value::RawValue;

#[derive(Clone, Copy)]
pub(super) struct Dictionary(pub Gc<Buffer>);

fn integer(number: usize) -> RawValue {
    RawValue::small_integer(number as i64).expect("a symbol or a count has 32 bits")
}

impl Dictionary {
    /// A name is stored as its symbol's number, and a vacant place has nil.
    fn places(&self) -> &[[RawValue; 2]] {
        self.0.values().as_chunks().0
    }

    pub fn len(self) -> usize {
        self.0.values().last().and_then(|count| count.as_small_integer()).unwrap_or(0) as usize
    }

    /// The place that has `name`, or else the vacant one where it belongs.
    fn find(self, name: Symbol) -> Result<usize, usize> {
        let (places, key) = (self.places(), integer(name.index()));
        let mut at = scatter(name.index());
        loop {
            at &= places.len() - 1;
            match places[at][0] {
                RawValue::NIL => return Err(at),
                found if found == key => return Ok(at),
                _ => at += 1,
            }
        }
    }

    /// Where in the buffer the value of a field is.
    pub fn index_of(self, name: Symbol) -> Option<u32> {
        self.find(name).ok().map(|at| 2 * at as u32 + 1)
    }

    pub fn fields(&self) -> impl Iterator<Item = (Symbol, RawValue)> {
        let field = |&[key, value]: &[RawValue; 2]| {
            Some((Symbol::new(key.as_small_integer()? as usize), value))
        };
        self.places().iter().filter_map(field)
    }

    fn add(self, name: Symbol, value: RawValue) {
        let (Ok(at) | Err(at)) = self.find(name);
        let (count_at, count) = (2 * self.places().len(), integer(self.len() + 1));
        for (index, item) in
            [(2 * at, integer(name.index())), (2 * at + 1, value), (count_at, count)]
        {
            // SAFETY: the index is within the buffer, and no slice of it is held.
            unsafe { self.0.tail::<RawValue>().add(index).write(item) };
        }
    }
}

/// Enough places that a quarter of them stay vacant.
fn places_for(fields: usize) -> usize {
    (fields + fields / 3 + 1).next_power_of_two()
}

impl Heap {
    /// A dictionary of `count` different `fields`.
    pub(super) fn dictionary(
        &mut self,
        count: usize,
        fields: impl Iterator<Item = (Symbol, RawValue)>,
    ) -> Result<Dictionary, OutOfMemory> {
        let dictionary =
            Dictionary(self.buffer(&vec![RawValue::NIL; 2 * places_for(count) + 1], 0)?);
        fields.for_each(|(name, value)| dictionary.add(name, value));
        Ok(dictionary)
    }

    /// Adds a new field to `dictionary`, or to a larger copy.
    pub(super) fn with_field(
        &mut self,
        mut dictionary: Dictionary,
        name: Symbol,
        value: RawValue,
    ) -> Result<Dictionary, OutOfMemory> {
        let count = dictionary.len() + 1;
        if places_for(count) > dictionary.places().len() {
            dictionary = self.dictionary(count, dictionary.fields())?;
        }
        dictionary.add(name, value);
        Ok(dictionary)
    }
}
