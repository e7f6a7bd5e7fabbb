//! What each operator does.

use std::cmp::Ordering;

use super::heap::{Array, Hash, Text};
use super::{Outcome, RawValue, Runtime, Tag};
use crate::ir::{BinaryOp, NoTrees, Operands, Operator, UnaryOp};

impl Runtime {
    #[inline]
    pub fn unary(&mut self, op: UnaryOp, operand: RawValue) -> Outcome<RawValue> {
        match op {
            UnaryOp::Not => Ok(RawValue::bool(!operand.is_truthy())),
            UnaryOp::NegateNumber => match operand.as_number() {
                Some(number) => Ok(RawValue::number(-number)),
                None => Err(self.cannot_negate(operand)),
            },
            UnaryOp::NegateInteger => match operand.as_integer() {
                Some(integer) => Ok(self.heap.integer(integer.wrapping_neg())),
                None => Err(self.cannot_negate(operand)),
            },
            UnaryOp::RequireSuperclass if operand.is(Tag::Class) => Ok(operand),
            UnaryOp::RequireSuperclass => Err(self.not_a_superclass(operand)),
            UnaryOp::RequireHashKey => self.hash_key(operand),
        }
    }

    #[inline]
    pub fn binary(&mut self, op: BinaryOp, left: RawValue, right: RawValue) -> Outcome<RawValue> {
        match op.operator {
            Operator::Equal => return self.equal(left, right).map(RawValue::bool),
            Operator::NotEqual => return self.equal(left, right).map(|same| RawValue::bool(!same)),
            Operator::Index => return self.index(left, right),
            _ => {}
        }
        if let (Some(a), Some(b)) = (left.as_number(), right.as_number()) {
            self.on_numbers(op, a, b)
        } else if let (Some(a), Some(b)) = (left.as_integer(), right.as_integer()) {
            self.on_integers(op.operator, a, b)
        } else {
            self.on_strings(op, left, right)
        }
    }

    #[inline]
    fn on_numbers(&self, op: BinaryOp, a: f64, b: f64) -> Outcome<RawValue> {
        Ok(RawValue::number(match op.operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide | Operator::Remainder
                if b == 0.0 && op.operands == Operands::NumbersAndText =>
            {
                return Err(self.division_by_zero());
            }
            Operator::Divide => a / b,
            Operator::Remainder => a % b,
            comparison => return Ok(compare(comparison, a.partial_cmp(&b))),
        }))
    }

    #[inline]
    fn on_integers(&mut self, operator: Operator, a: i64, b: i64) -> Outcome<RawValue> {
        let result = match operator {
            Operator::Add => a.wrapping_add(b),
            Operator::Subtract => a.wrapping_sub(b),
            Operator::Multiply => a.wrapping_mul(b),
            Operator::Divide if b == 0 => return Err(self.division_by_zero()),
            Operator::Divide => a.wrapping_div(b),
            comparison => return Ok(compare(comparison, Some(a.cmp(&b)))),
        };
        Ok(self.heap.integer(result))
    }

    fn on_strings(&mut self, op: BinaryOp, left: RawValue, right: RawValue) -> Outcome<RawValue> {
        let lenient = op.operands == Operands::NumbersAndText;
        match (op.operator, left.is_string(), right.is_string()) {
            (Operator::Add, true, true) => Ok(self.heap.concat(left, right)?),
            (Operator::Add, true, _) | (Operator::Add, _, true) if lenient => {
                self.join_printed(left, right)
            }
            (comparison, true, true) if lenient && !comparison.is_arithmetic() => {
                Ok(compare(comparison, Some(self.heap.order(left, right)?)))
            }
            _ => Err(self.bad_operands(op, left, right)),
        }
    }

    /// Joins the printed forms of two values.
    pub(super) fn join_printed(&mut self, left: RawValue, right: RawValue) -> Outcome<RawValue> {
        let mut halves = [left, right];
        for half in halves.iter_mut().filter(|half| !half.is_string()) {
            let printed = self.show(*half, &NoTrees)?;
            *half = self.heap.string(&printed)?.into();
        }
        Ok(self.heap.concat(halves[0], halves[1])?)
    }

    /// Numbers and strings are equal by content, and everything else by identity.
    #[inline]
    pub fn equal(&mut self, left: RawValue, right: RawValue) -> Outcome<bool> {
        if let (Some(a), Some(b)) = (left.as_number(), right.as_number()) {
            return Ok(a == b);
        }
        if left == right {
            return Ok(true);
        }
        if left.is_string() && left.string_len() == right.string_len() {
            return Ok(match left.flat().zip(right.flat()) {
                Some((a, b)) => a.equals(b),
                None => self.heap.order(left, right)?.is_eq(),
            });
        }
        Ok(left.is(Tag::BigInteger) && left.as_integer() == right.as_integer())
    }

    #[inline]
    pub fn index(&mut self, target: RawValue, index: RawValue) -> Outcome<RawValue> {
        if let (Some(array), Some(index)) = (target.object::<Array>(), index.as_integer()) {
            let item = usize::try_from(index).ok().and_then(|index| array.items().get(index));
            return Ok(item.copied().unwrap_or(RawValue::NIL));
        }
        let Some(hash) = target.object::<Hash>() else {
            return Err(self.not_indexable(target, index));
        };
        let key = self.hash_key(index)?;
        Ok(self.heap.look_up(hash, key)?)
    }

    #[inline]
    pub(super) fn hash_key(&self, key: RawValue) -> Outcome<RawValue> {
        let usable = key.is_string()
            || key.as_integer().is_some()
            || matches!(key, RawValue::TRUE | RawValue::FALSE);
        if usable { Ok(key) } else { Err(self.bad_hash_key(key)) }
    }
}

/// A fast path for the VM.
impl RawValue {
    /// Equality, unless that means comparing the contents of strings or big integers.
    #[inline(always)]
    pub fn quick_equal(self, other: RawValue) -> Option<bool> {
        if let Some(equal) = self.compare_numbers(other, |a, b| a == b) {
            return Some(equal);
        }
        if self == other {
            return Some(self.as_number().is_none());
        }
        if let (Some(a), Some(b)) = (self.object::<Text>(), other.object::<Text>()) {
            return a.surely_differs(b).then_some(false);
        }
        (!self.is_string() && !self.is(Tag::BigInteger)).then_some(false)
    }
}

/// Whether two operands in this `order` pass a comparison. NaN has no order, and passes none.
#[inline]
fn compare(comparison: Operator, order: Option<Ordering>) -> RawValue {
    RawValue::bool(order.is_some_and(|order| match comparison {
        Operator::Less => order.is_lt(),
        Operator::LessEqual => order.is_le(),
        Operator::Greater => order.is_gt(),
        _ => order.is_ge(),
    }))
}
