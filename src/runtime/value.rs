//! A value in eight bytes.
//!
//! A number is its own IEEE 754 bits. Everything else hides in the NaNs that are left over once
//! every real NaN is made the same one: sixteen bits of tag, then a 48-bit payload that is a small
//! integer or an address. Since the tag gives the type, heap objects need no header.

use std::fmt;

/// The top sixteen bits of a value. Anything below `Special` is a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum Tag {
    Number = 0xFFF0,
    /// nil, the booleans and the natives.
    Special,
    /// From here up to `Integer`, each is a kind of object.
    List,
    BigInteger,
    String,
    Rope,
    Instance,
    Class,
    Closure,
    BoundMethod,
    Cell,
    Array,
    Buffer,
    Hash,
    Quote,
    /// All ones, so that one `&` tests two operands.
    Integer,
}

const PAYLOAD_BITS: u32 = 48;
const TAG_BITS: u32 = 64 - PAYLOAD_BITS;
const PAYLOAD_MASK: u64 = (1 << PAYLOAD_BITS) - 1;

/// A value as the engines hold it. (The public [`Value`](super::Value) is a copy, for the host.)
///
/// Two values are `==` when they have the same bits: the same object, not just an equal one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct RawValue(u64);

impl RawValue {
    pub const NIL: RawValue = RawValue::tagged(Tag::Special, 0);
    pub const FALSE: RawValue = RawValue::tagged(Tag::Special, 1);
    pub const TRUE: RawValue = RawValue::tagged(Tag::Special, 2);
    /// The content of a variable that nothing has defined. No program ever sees it.
    pub const UNSET: RawValue = RawValue::tagged(Tag::Special, 3);
    const FIRST_NATIVE: RawValue = RawValue::tagged(Tag::Special, 4);
    /// What dead objects are filled with under stress. No live object begins with it.
    pub(super) const POISON: RawValue = RawValue::tagged(Tag::Special, 0xDEAD_FFFF_FFFF);

    /// # Safety
    /// `address` must be that of a heap object of the type that `tag` stands for.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) unsafe fn pointer(tag: Tag, address: usize) -> RawValue {
        RawValue::tagged(tag, address as u64)
    }

    #[inline(always)]
    const fn tagged(tag: Tag, payload: u64) -> RawValue {
        RawValue((tag as u64) << PAYLOAD_BITS | payload)
    }

    #[inline(always)]
    pub(super) fn payload(self) -> u64 {
        self.0 & PAYLOAD_MASK
    }

    /// With the tag turned to the low bits, testing it and taking it off need no 64-bit constant.
    #[inline(always)]
    pub(super) fn payload_if(self, tag: Tag) -> Option<u64> {
        let turned = self.0.rotate_left(TAG_BITS);
        (turned as u16 == tag as u16).then_some(turned >> TAG_BITS)
    }

    #[inline(always)]
    pub fn is(self, tag: Tag) -> bool {
        self.0 >> PAYLOAD_BITS == tag as u64
    }

    #[inline(always)]
    pub fn tag(self) -> Tag {
        use Tag::*;
        #[rustfmt::skip]
        const TAGS: [Tag; 16] = [
            Number, Special, List, BigInteger, String, Rope, Instance, Class,
            Closure, BoundMethod, Cell, Array, Buffer, Hash, Quote, Integer,
        ];
        TAGS[((self.0 >> PAYLOAD_BITS) as u16).saturating_sub(Number as u16) as usize]
    }

    #[inline(always)]
    pub fn bool(truth: bool) -> RawValue {
        RawValue(RawValue::FALSE.0 + u64::from(truth))
    }

    #[inline(always)]
    pub fn is_truthy(self) -> bool {
        self.0.wrapping_sub(RawValue::NIL.0) > 1
    }

    #[inline(always)]
    pub fn number(number: f64) -> RawValue {
        const THE_NAN: u64 = 0x7FF8 << PAYLOAD_BITS;
        RawValue(if number.is_nan() { THE_NAN } else { number.to_bits() })
    }

    #[inline(always)]
    pub fn as_number(self) -> Option<f64> {
        (self.0 < RawValue::NIL.0).then(|| f64::from_bits(self.0))
    }

    /// An integer, if it fits in the payload.
    #[inline(always)]
    pub fn small_integer(integer: i64) -> Option<RawValue> {
        let fits = (integer << TAG_BITS) >> TAG_BITS == integer;
        fits.then(|| RawValue::tagged(Tag::Integer, integer as u64 & PAYLOAD_MASK))
    }

    #[inline(always)]
    pub fn as_small_integer(self) -> Option<i64> {
        self.is(Tag::Integer).then_some((self.0 << TAG_BITS) as i64 >> TAG_BITS)
    }

    #[inline(always)]
    pub fn is_string(self) -> bool {
        self.is(Tag::String) || self.is(Tag::Rope)
    }

    /// Whether this points to something on the heap.
    #[inline(always)]
    pub(super) fn is_object(self) -> bool {
        (Tag::List as u64..Tag::Integer as u64).contains(&(self.0 >> PAYLOAD_BITS))
    }

    pub(super) fn native(index: usize) -> RawValue {
        RawValue(RawValue::FIRST_NATIVE.0 + index as u64)
    }

    #[inline(always)]
    pub fn as_native(self) -> Option<usize> {
        let index = self.0.wrapping_sub(RawValue::FIRST_NATIVE.0);
        (index <= u32::MAX.into()).then_some(index as usize)
    }
}

/// Fast paths for the VM. Each yields `None` where the runtime has to decide.
impl RawValue {
    /// Whatever is no number reads as NaN and gives NaN, so one test afterwards checks both types.
    #[inline(always)]
    pub fn on_numbers(
        self,
        other: RawValue,
        operation: impl Fn(f64, f64) -> f64,
    ) -> Option<RawValue> {
        let result = operation(f64::from_bits(self.0), f64::from_bits(other.0));
        (!result.is_nan()).then(|| RawValue(result.to_bits()))
    }

    #[inline(always)]
    pub fn compare_numbers(self, other: RawValue, test: impl Fn(f64, f64) -> bool) -> Option<bool> {
        let (a, b) = (f64::from_bits(self.0), f64::from_bits(other.0));
        if a.is_nan() || b.is_nan() {
            std::hint::cold_path();
            return None;
        }
        Some(test(a, b))
    }

    /// `%` of two positive whole numbers, which integers work out many times faster.
    #[inline(always)]
    pub fn whole_remainder(self, other: RawValue) -> Option<RawValue> {
        let whole = |value: RawValue| {
            let integer = value.as_number_or_nan() as i64;
            ((integer as f64).to_bits() == value.0 && (0..i64::MAX).contains(&integer))
                .then_some(integer as u64)
        };
        let rest = whole(self)?.checked_rem(whole(other)?)?;
        Some(RawValue((rest as i64 as f64).to_bits()))
    }

    /// Two small integers, each shifted to the top of a word, where overflow shows.
    #[inline(always)]
    pub fn small_integers(self, other: RawValue) -> Option<(i64, i64)> {
        RawValue(self.0 & other.0)
            .is(Tag::Integer)
            .then_some(((self.0 << TAG_BITS) as i64, (other.0 << TAG_BITS) as i64))
    }

    #[inline(always)]
    fn from_shifted(integer: i64) -> RawValue {
        RawValue::tagged(Tag::Integer, integer as u64 >> TAG_BITS)
    }

    #[inline(always)]
    pub fn small_add(self, other: RawValue) -> Option<RawValue> {
        self.small_integers(other).and_then(|(a, b)| a.checked_add(b)).map(RawValue::from_shifted)
    }

    #[inline(always)]
    pub fn small_subtract(self, other: RawValue) -> Option<RawValue> {
        self.small_integers(other).and_then(|(a, b)| a.checked_sub(b)).map(RawValue::from_shifted)
    }

    #[inline(always)]
    pub fn small_multiply(self, other: RawValue) -> Option<RawValue> {
        self.small_integers(other)
            .and_then(|(a, b)| a.checked_mul(b >> TAG_BITS))
            .map(RawValue::from_shifted)
    }

    #[inline(always)]
    pub fn small_divide(self, other: RawValue) -> Option<RawValue> {
        let (a, b) = self.small_integers(other)?;
        RawValue::small_integer((a >> TAG_BITS).checked_div(b >> TAG_BITS)?)
    }

    /// Whatever is no number reads as NaN.
    #[inline(always)]
    pub fn as_number_or_nan(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// Whether this is the number 0 or -0.
    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0 << 1 == 0
    }
}

impl fmt::Debug for RawValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:#x})", self.tag(), self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_number_is_mistaken_for_anything_else() {
        let nans = [f64::NAN, -f64::NAN, f64::from_bits(u64::MAX)];
        for number in [0.0, -0.0, f64::MIN, f64::NEG_INFINITY].into_iter().chain(nans) {
            let value = RawValue::number(number);
            assert_eq!(value.tag(), Tag::Number);
            assert!(value.as_number().is_some() && value.is_truthy());
        }
    }

    #[test]
    fn small_integers_are_48_bits_wide() {
        for integer in [0, -1, (1 << 47) - 1, -(1 << 47)] {
            assert_eq!(RawValue::small_integer(integer).unwrap().as_small_integer(), Some(integer));
        }
        assert_eq!(RawValue::small_integer(1 << 47), None);
        assert_eq!(RawValue::small_integer(-(1 << 47) - 1), None);
    }
}
