//! Immutable hashes that remember the order of their keys.
//!
//! The table is part of the object, so a hash needs no destructor and dies at no cost.

use std::cell::Cell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::string::Text;
use super::{Gc, Heap, Object, OutOfMemory};
use crate::runtime::value::{RawValue, Tag};

/// A hash of up to this many pairs has no table: looking at each key is quicker.
const SMALL: usize = 8;
const VACANT: u32 = u32::MAX;

/// Followed by room for `capacity` pairs, then an open-addressed table of their indices.
#[repr(C, align(8))]
pub(crate) struct Hash {
    len: Cell<u32>,
    capacity: u32,
}

impl Object for Hash {
    const TAG: Tag = Tag::Hash;
}

fn table_len(capacity: usize) -> usize {
    if capacity <= SMALL { 0 } else { (2 * capacity).next_power_of_two() }
}

/// Keys are booleans, integers and flat strings.
#[inline(always)]
fn same_key(a: RawValue, b: RawValue) -> bool {
    a == b
        || match (a.object::<Text>(), b.object::<Text>()) {
            (Some(a), Some(b)) => a.equals(b),
            _ => a.is(Tag::BigInteger) && a.as_integer() == b.as_integer(),
        }
}

fn hash_of(key: RawValue) -> usize {
    match (key.object::<Text>(), key.as_integer()) {
        (Some(text), _) => text.hash() as usize,
        (_, Some(integer)) => FxBuildHasher.hash_one(integer) as usize,
        _ => usize::from(key.is_truthy()),
    }
}

impl Gc<Hash> {
    #[inline(always)]
    pub fn pairs(&self) -> &[[RawValue; 2]] {
        // SAFETY: `len` counts the pairs written.
        unsafe { self.tail_slice(self.len.get() as usize) }
    }

    /// The value for a key that is the very same object or number, if the hash is small.
    #[inline(always)]
    pub fn quick_look_up(self, key: RawValue) -> Option<RawValue> {
        let pairs = Some(self.pairs()).filter(|pairs| pairs.len() <= SMALL)?;
        pairs.iter().find(|pair| pair[0] == key).map(|pair| pair[1])
    }

    fn table_start(self) -> *mut u32 {
        self.tail::<[RawValue; 2]>().wrapping_add(self.capacity as usize).cast()
    }

    #[inline(always)]
    fn table(&self) -> &[Cell<u32>] {
        let len = table_len(self.capacity as usize);
        // SAFETY: `Heap::hash` fills a table of this length before anything reads it.
        unsafe { std::slice::from_raw_parts(self.table_start().cast(), len) }
    }

    /// The index of `key`'s pair, or else the place in the table where it belongs.
    #[inline(always)]
    fn find(self, key: RawValue) -> Result<usize, usize> {
        let (pairs, table) = (self.pairs(), self.table());
        if table.is_empty() {
            return pairs.iter().position(|pair| same_key(pair[0], key)).ok_or(0);
        }
        let mut place = hash_of(key);
        loop {
            place &= table.len() - 1;
            match table[place].get() {
                VACANT => return Err(place),
                index if same_key(pairs[index as usize][0], key) => return Ok(index as usize),
                _ => place += 1,
            }
        }
    }
}

impl Heap {
    #[inline(always)]
    fn flat_key(&mut self, key: RawValue) -> Result<RawValue, OutOfMemory> {
        Ok(if key.is(Tag::Rope) { self.flatten(key)?.map_or(key, RawValue::from) } else { key })
    }

    /// A repeated key keeps its first place and takes its last value.
    pub fn hash(&mut self, pairs: &[[RawValue; 2]]) -> Result<RawValue, OutOfMemory> {
        let table_len = table_len(pairs.len());
        let header = Hash { len: Cell::new(0), capacity: pairs.len() as u32 };
        let hash = self.try_alloc(header, size_of_val(pairs) + table_len * size_of::<u32>())?;
        for place in 0..table_len {
            // SAFETY: the table was allocated just above, with this length.
            unsafe { hash.table_start().add(place).write(VACANT) };
        }
        for &[key, value] in pairs {
            let key = self.flat_key(key)?;
            let (index, is_new) = match hash.find(key) {
                Ok(index) => (index, false),
                Err(place) => {
                    hash.table().get(place).inspect(|entry| entry.set(hash.len.get()));
                    (hash.len.get() as usize, true)
                }
            };
            // SAFETY: no more pairs are added than there is room for, and no slice is held.
            unsafe { hash.tail::<[RawValue; 2]>().add(index).write([key, value]) };
            hash.len.set(hash.len.get() + u32::from(is_new));
        }
        Ok(hash.into())
    }

    /// The value for `key`, or nil.
    #[inline]
    pub fn look_up(&mut self, hash: Gc<Hash>, key: RawValue) -> Result<RawValue, OutOfMemory> {
        // A growing string is not copied at each look, while no key has its length.
        if let Some(len) = key.halves().and(key.string_len())
            && hash.pairs().len() < len
            && !self.spend_on_flattening(key)
            && hash.pairs().iter().all(|[other, _]| other.string_len() != Some(len))
        {
            self.count_steps(hash.pairs().len());
            return Ok(RawValue::NIL);
        }
        let key = self.flat_key(key)?;
        Ok(hash.find(key).map_or(RawValue::NIL, |index| hash.pairs()[index][1]))
    }
}
