//! Advice for an operator that met the wrong values.

use super::{Advice, Audience};
use crate::ir::{BinaryOp, Operator};
use crate::runtime::{RawValue, Runtime, Tag};

impl Runtime {
    pub(in crate::runtime) fn advice_on_operands(
        &self,
        op: BinaryOp,
        left: RawValue,
        right: RawValue,
    ) -> Option<Advice> {
        let (audience, operands) = (self.audience(), [left, right]);
        let strings = operands.iter().filter(|it| it.is_string()).count();
        let either = |name| operands.iter().any(|&it| self.monkey_type(it) == name);
        let is_function = |&it: &RawValue| {
            self.function_kind(it).is_some() || it.as_native().is_some() || it.is(Tag::BoundMethod)
        };
        let (adding, ordering) = (op.operator == Operator::Add, !op.operator.is_arithmetic());
        let no_such = |what: &str, help| Advice::new(format!("{} {what}.", audience.name()), help);
        Some(match audience {
            _ if operands.iter().any(is_function) => {
                Advice::new("This function is used without being called.", "call it with parentheses, `()`, to get its result")
            }
            Audience::Monkey if either("NULL") => "null comes from a missing key or index, from `first` or `last` of `[]`, and from a block that ends \
                in `let` or an `if` with no `else`; `push` gives a new array, and does not change the old one".into(),
            _ if either("NULL") => "a variable is nil until it is assigned, and a function yields nil unless it gets to a `return` with a value".into(),
            Audience::Lox if adding && strings == 1 => {
                no_such("never converts a value to a string", "print the two separately; in Lox+ this works (--lang lox-plus)")
            }
            Audience::Monkey if adding && strings == 1 => no_such("never converts a value to a string", "`puts` takes several arguments"),
            Audience::Lox if ordering && strings == 2 => no_such("has no order on strings", "Lox+ has one (--lang lox-plus)"),
            Audience::Monkey if ordering && strings == 2 => no_such("has no order on strings", "they can only be compared with `==` and `!=`"),
            _ if op.operator == Operator::Multiply && strings == 1 => {
                no_such("cannot repeat a string with `*`, or read it as a number", if audience == Audience::LoxPlus { "join the copies with `+`; to convert it, call `number(text)`" } else { "join the copies with `+`, one at a time" })
            }
            _ if adding && (either("ARRAY") || either("LIST")) => {
                no_such("cannot concatenate with `+`, except strings", "add the items one at a time, with `push(xs, item)`")
            }
            _ if op.operator == Operator::Multiply && (either("ARRAY") || either("LIST")) => {
                no_such("cannot repeat items with `*`", "add them one at a time, with `push(xs, item)`")
            }
            _ if adding && either("HASH") => no_such("cannot merge hashes", "write a new hash with all the pairs"),
            _ if ordering && matches!(left, RawValue::TRUE | RawValue::FALSE) => {
                Advice::new("Comparisons do not chain.", "test `a < b` and `b < c` separately")
            }
            _ if operands.iter().any(|it| it.is(Tag::Instance)) => {
                no_such("has no operator overloading", "call a method, or use one of the instance's fields")
            }
            _ if either("BOOLEAN") => "`true` and `false` are not numbers: choose one with `if`".into(),
            Audience::LoxPlus if strings > 0 => "`number(text)` converts a string to a number".into(),
            _ => return None,
        })
    }
}
