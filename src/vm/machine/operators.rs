//! The common case of each operator. For other operands these yield `None`, and the runtime decides.

use crate::runtime::heap::{Array, Hash, List};
use crate::runtime::{RawValue, whole_index};

#[inline(always)]
pub(super) fn add(a: RawValue, b: RawValue) -> Option<RawValue> {
    a.on_numbers(b, |a, b| a + b)
}

#[inline(always)]
pub(super) fn subtract(a: RawValue, b: RawValue) -> Option<RawValue> {
    a.on_numbers(b, |a, b| a - b)
}

#[inline(always)]
pub(super) fn multiply(a: RawValue, b: RawValue) -> Option<RawValue> {
    a.on_numbers(b, |a, b| a * b)
}

#[inline(always)]
pub(super) fn divide(a: RawValue, b: RawValue) -> Option<RawValue> {
    a.on_numbers(b, |a, b| a / b)
}

/// Only the runtime knows whether dividing by zero is an error.
#[inline(always)]
pub(super) fn divide_nonzero(a: RawValue, b: RawValue) -> Option<RawValue> {
    divide(a, b).filter(|it| it.as_number().is_some_and(f64::is_finite))
}

#[inline(always)]
pub(super) fn negate(a: RawValue) -> Option<RawValue> {
    a.on_numbers(a, |a, _| -a)
}

#[inline(always)]
pub(super) fn less(a: f64, b: f64) -> bool {
    a < b
}

#[inline(always)]
pub(super) fn less_equal(a: f64, b: f64) -> bool {
    a <= b
}

#[inline(always)]
pub(super) fn int_less(a: RawValue, b: RawValue) -> Option<bool> {
    a.small_integers(b).map(|(a, b)| a < b)
}

#[inline(always)]
pub(super) fn look_up(target: RawValue, index: RawValue) -> Option<RawValue> {
    let Some(array) = target.object::<Array>() else {
        return target.object::<Hash>()?.quick_look_up(index);
    };
    array.items().get(usize::try_from(index.as_small_integer()?).ok()?).copied()
}

#[inline(always)]
pub(super) fn list_item(list: RawValue, index: RawValue) -> Option<RawValue> {
    list.object::<List>()?.get(whole_index(index)?)
}
