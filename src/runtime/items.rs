//! What `target[index]` means in Lox+.

use super::clue::Clue;
use super::fault::Fault;
use super::heap::List;
use super::{Halt, Outcome, RawValue, Runtime};
use crate::diagnostic::Code;
use crate::diagnostic::text::count;

/// A value as an index, if it is a whole number. One that is negative, or huge, gives an index
/// that nothing has.
#[inline(always)]
pub(crate) fn whole_index(value: RawValue) -> Option<usize> {
    // Adding this leaves no room for a fraction, and so moves the integer into the low bits.
    const SHIFT: f64 = (1u64 << 52) as f64;
    let number = value.as_number_or_nan();
    let shifted = number + SHIFT;
    let index =
        usize::try_from(shifted.to_bits().wrapping_sub(SHIFT.to_bits())).unwrap_or(usize::MAX);
    (shifted - SHIFT == number).then_some(index)
}

impl Runtime {
    pub fn get_item(&mut self, target: RawValue, index: RawValue) -> Outcome<RawValue> {
        let number = whole_index(index);
        let item = if let Some(list) = target.object::<List>() {
            number.and_then(|number| list.get(number))
        } else if target.is_string() {
            let Some(number) = number else { return Err(self.bad_index(target, index)) };
            let character = self.characters.nth(target, number, &mut self.heap)?;
            character
                .map(|it| self.heap.string(it.encode_utf8(&mut [0; 4])))
                .transpose()?
                .map(Into::into)
        } else {
            return Err(self.has_no_items(target, "Only lists and strings can be indexed."));
        };
        item.ok_or_else(|| self.bad_index(target, index))
    }

    pub fn set_item(&mut self, target: RawValue, index: RawValue, value: RawValue) -> Outcome<()> {
        let Some(list) = target.object::<List>() else {
            return Err(self.has_no_items(target, "Only the items of a list can be assigned."));
        };
        let is_set = whole_index(index).is_some_and(|number| list.set(number, value));
        if is_set { Ok(()) } else { Err(self.bad_index(target, index)) }
    }

    /// The number of items in a list, or of characters in a string.
    #[inline]
    pub(super) fn length(&mut self, value: RawValue) -> Option<usize> {
        let of_list = value.object::<List>().map(|list| list.len());
        of_list.or_else(|| value.is_string().then(|| self.characters.count(value)))
    }

    #[cold]
    fn has_no_items(&self, target: RawValue, message: &str) -> Box<Halt> {
        let clue = Clue::NoItems(self.type_of(target));
        self.type_fault(Code::NotIndexable, message, "indexed here", &[target])
            .with_clue(clue)
            .into()
    }

    #[cold]
    fn bad_index(&mut self, target: RawValue, index: RawValue) -> Box<Halt> {
        let number = index.as_number();
        let given = match number {
            Some(_) => self.preview(index, &crate::ir::NoTrees),
            None => self.describe_type(index),
        };
        let Some(whole) = number.filter(|number| number.fract() == 0.0) else {
            let is_mendable = number.is_some_and(f64::is_finite) || index.is_string();
            let clue =
                if is_mendable { Clue::IndexNotWhole(self.type_of(index)) } else { Clue::None };
            let fault = Fault::new(
                Code::BadIndex,
                "Index must be a whole number.",
                format!("the index is {given}"),
            );
            return fault.with_clue(clue).into();
        };
        let len = self.length(target).unwrap_or(0);
        let size = match target.is_string() {
            true => format!("the string has {}", count(len, "character")),
            false => format!("the list has {}", count(len, "item")),
        };
        Fault::new(
            Code::BadIndex,
            "Index out of range.",
            format!("the index is {given}, and {size}"),
        )
        .with_clue(Clue::OutOfRange { target: self.type_of(target), index: whole, len })
        .into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_small_whole_number_is_a_small_index() {
        let small = |number| {
            whole_index(RawValue::number(number)).filter(|&index| index <= u32::MAX as usize / 2)
        };
        assert_eq!([0.0, -0.0, 7.0].map(small), [Some(0), Some(0), Some(7)]);
        for number in [
            0.5,
            -0.5,
            -1.0,
            -0.25,
            1e-300,
            -(2f64.powi(53)),
            2f64.powi(52),
            1e300,
            f64::INFINITY,
            f64::NAN,
        ] {
            assert_eq!(small(number), None, "{number}");
        }
        assert_eq!(whole_index(RawValue::NIL), None);
    }
}
