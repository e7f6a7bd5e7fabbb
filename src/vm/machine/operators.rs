//! The common case of each operator. For other operands these yield `None`, and the runtime decides.

use crate::runtime::RawValue;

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
pub(super) fn less(a: RawValue, b: RawValue) -> Option<bool> {
    a.compare_numbers(b, |a, b| a < b)
}

#[inline(always)]
pub(super) fn less_equal(a: RawValue, b: RawValue) -> Option<bool> {
    a.compare_numbers(b, |a, b| a <= b)
}

#[inline(always)]
pub(super) fn greater(a: RawValue, b: RawValue) -> Option<bool> {
    a.compare_numbers(b, |a, b| a > b)
}

#[inline(always)]
pub(super) fn greater_equal(a: RawValue, b: RawValue) -> Option<bool> {
    a.compare_numbers(b, |a, b| a >= b)
}

#[inline(always)]
pub(super) fn int_less(a: RawValue, b: RawValue) -> Option<bool> {
    a.small_integers(b).map(|(a, b)| a < b)
}

#[inline(always)]
pub(super) fn int_greater(a: RawValue, b: RawValue) -> Option<bool> {
    a.small_integers(b).map(|(a, b)| a > b)
}
