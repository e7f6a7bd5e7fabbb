//! The grammar of random Monkey.
//!
//! `a`, `b` and `c` hold integers, `s` a string, `xs` an array of integers that is never empty, `h`
//! a hash, and `f` and `g` functions of one integer.

mod expressions;
mod statements;

use super::grammar::Need::*;
use super::grammar::{Grammar, Rule, Symbol, rule, symbol};
use crate::course::Chapter::*;

/// A macro is found wherever in a program it is defined, so each of these names is used once.
pub(super) const MACROS: &[&str] = &["mix", "blend", "fold", "weave"];

pub(super) static GRAMMAR: Grammar =
    Grammar { prelude: PRELUDE, symbols: &[expressions::SYMBOLS, statements::SYMBOLS, TOKENS] };

#[rustfmt::skip]
const PRELUDE: &[Rule] = &[
    rule(1, "let a = $digit; let b = 2; let c = 3; let f = fn(a) { a + b }; let g = f;"),
    rule(1, r#"let s = $text; let xs = [4, 5]; let h = {"k": 6, 1: 7, true: 8};
               let say = fn(x) { puts(x); x };"#).from(Extensions),
    rule(1, "let twice = macro(x) { quote(unquote(x) + unquote(x)) };").when(&[Wild]),
];

#[rustfmt::skip]
const TOKENS: &[Symbol] = &[
    symbol("token_line", &[
        rule(6, "$token$gap$token$gap$token$gap$token"), rule(2, "$token"), rule(1, "\n\t$token$token"),
    ]),
    symbol("last_token_line", &[rule(3, "$token_line"), rule(1, "$token$gap$stray$gap$token")]),
    symbol("gap", &[rule(3, " "), rule(3, ""), rule(1, "\t")]),
    symbol("stray", &[rule(1, "@"), rule(1, "#"), rule(1, "."), rule(1, "&"), rule(1, "?"), rule(1, "%")]),
    symbol("token", &[
        rule(6, "$mark"), rule(3, "$comparison"), rule(3, "$keyword"), rule(2, "$keyword$letter"),
        rule(1, "$letter$keyword"), rule(2, "$letter"), rule(2, "$digit"), rule(1, "$digit$digit"),
    ]),
    symbol("letter", &[rule(1, "a"), rule(1, "z"), rule(1, "A"), rule(1, "Z"), rule(1, "_"), rule(1, "x1")]),
    symbol("mark", &[
        rule(1, "("), rule(1, ")"), rule(1, "{"), rule(1, "}"), rule(1, ","), rule(1, ";"), rule(1, "-"),
        rule(1, "+"), rule(1, "*"), rule(1, " /"), rule(2, "!"), rule(2, "="),
    ]),
    symbol("keyword", &[
        rule(1, "fn"), rule(1, "let"), rule(1, "true"), rule(1, "false"), rule(1, "if"), rule(1, "else"),
        rule(1, "return"),
    ]),
];
