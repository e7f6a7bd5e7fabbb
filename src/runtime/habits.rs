//! Help for runtime errors that come from the habits of other languages.

use super::{Book, RawValue};
use crate::ir::{BinaryOp, Operands, Operator};

/// Words that are no variables, but that a near miss may have meant.
pub(super) fn value_keywords(book: Book) -> &'static [&'static str] {
    match book {
        Book::Lox => &["true", "false", "nil", "this", "super", "print", "return", "while"],
        Book::Monkey => &["true", "false", "return", "let", "else", "quote"],
    }
}

/// Help for an undefined name that means something elsewhere.
pub(super) fn name_help(book: Book, is_lox_plus: bool, name: &str) -> Option<&'static str> {
    Some(match (book, name) {
        (Book::Lox, "null" | "NULL" | "None" | "undefined") => "Lox calls it `nil`",
        (Book::Lox, "self") => "Lox calls it `this` (Lox+ accepts `self` too)",
        (Book::Lox, "println" | "printf" | "puts" | "console") => "Lox prints with `print value;`",
        (Book::Lox, "break" | "continue") if is_lox_plus => {
            "`break;` and `continue;` are whole statements in a loop of the same function, \
            and only if no variable has that name"
        }
        (Book::Lox, "break" | "continue") => {
            "plain Lox has no `break` or `continue`: use the loop's condition, or `return`; \
            Lox+ has them (--lang lox-plus)"
        }
        (Book::Lox, "len" | "push" | "pop" | "str" | "number" | "floor" | "input" | "type") => {
            "plain Lox has no such native; Lox+ has (--lang lox-plus, or a .loxp file)"
        }
        (Book::Monkey, "null" | "nil" | "None") => {
            "Monkey has no literal for null; `if (false) { 0 }` yields it"
        }
        (Book::Monkey, "print" | "println" | "printf") => "Monkey prints with `puts(value)`",
        (Book::Monkey, "var" | "const") => "Monkey binds a name with `let name = value;`",
        (Book::Monkey, "while" | "for") => {
            "Monkey has no loops: write a function that calls itself"
        }
        (Book::Monkey, "and" | "or") => "Monkey has no `and` or `or`: nest two `if`s",
        (Book::Monkey, "length" | "size") => "Monkey calls it `len`",
        (Book::Monkey, "quote") => "`quote` is not a value; it only works when called directly",
        (Book::Monkey, "unquote") => "`unquote` takes one argument, and only works inside `quote`",
        _ => return None,
    })
}

pub(super) fn operand_help(op: BinaryOp, left: RawValue, right: RawValue) -> Option<&'static str> {
    let strings = [left, right].iter().filter(|operand| operand.is_string()).count();
    let ordering = !op.operator.is_arithmetic();
    match (op.operands, strings) {
        (Operands::Numbers, 1) if op.operator == Operator::Add => {
            Some("Lox never turns a value into a string; Lox+ does (--lang lox-plus)")
        }
        (Operands::Numbers, 2) if ordering => {
            Some("Lox has no order on strings; Lox+ has (--lang lox-plus)")
        }
        (Operands::Integers, 1) if op.operator == Operator::Add => {
            Some("Monkey never turns a value into a string; `puts` takes several arguments")
        }
        _ if ordering && matches!(left, RawValue::TRUE | RawValue::FALSE) => {
            Some("comparisons do not chain: test `a < b` and `b < c` separately")
        }
        _ => None,
    }
}
