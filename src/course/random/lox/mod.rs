//! The grammar of random Lox.
//!
//! `a`, `b` and `c` hold numbers, `s` and `t` strings, `f` and `g` functions of one number, and `o`
//! and `p` instances with the fields `x`, `y` and `z` and the methods `m`, `n` and `me`.

mod expressions;
mod plus;
mod statements;

use super::grammar::Need::*;
use super::grammar::{Grammar, Rule, Symbol, rule, symbol};
use crate::course::Chapter::*;

pub(super) static GRAMMAR: Grammar = Grammar {
    prelude: PRELUDE,
    symbols: &[expressions::SYMBOLS, statements::SYMBOLS, plus::SYMBOLS, TOKENS],
};

#[rustfmt::skip]
const PRELUDE: &[Rule] = &[
    rule(1, r#"var a = $digit; var b = 2; var c = -0.5; var s = "s"; var t = $text;"#).from(Globals),
    // Every random function burns fuel, so that no chain of calls is endless.
    rule(1, "var fuel = 25;").from(Functions).when(&[Tame]),
    rule(1, "var fuel = 150;").when(&[Wild]),
    rule(1, "fun f(a) { return a + 1; } var g = f; fun say(a) { print a; return a; }").from(Functions),
    rule(1, "class A {} fun make(a) { var o = A(); o.x = a; o.y = 2; o.z = 3; return o; }
             var o = make(1); var p = make(6);").from(Classes).until(Classes),
    rule(1, "class A { init(a) { this.x = a; this.y = 2; this.z = 3; } m(b) { return this.x + b; }
             n() { return this.y; } me() { return this; } }").from(Methods),
    rule(1, "var B = A;").from(Methods).until(Methods),
    rule(1, "class B < A { init(a) { this.z = 4; super.init(a); } m(b) { return super.m(b) * 2; } }")
        .from(Inheritance),
    rule(1, "var o = A(1); var p = B(6);").from(Methods),
    rule(1, plus::PRELUDE).from(Inheritance).when(&[Plus]),
    // Methods so small that the VM runs them without a frame, and fields that hide them.
    rule(1, "class C { m(b) { return b; } n() {} me() { return this; } }
             class D < A { m(b) { return 7; } n() { return this.w; } me() { return this; } }
             fun eight() { return 8; }
             fun shaped(o, n) {
               if (n >= 32) { n = n - 32; o.n = eight; } if (n >= 16) { n = n - 16; o.w = 16; }
               if (n >= 8) { n = n - 8; o.m = f; } if (n >= 4) { n = n - 4; o.u = 4; }
               if (n >= 2) { n = n - 2; o.v = 2; } if (n >= 1) o.w = 1;
               return o;
             }
             p = C(); p.y = 5; p.x = 6; p.z = 7;").when(&[Wild]),
];

#[rustfmt::skip]
const TOKENS: &[Symbol] = &[
    symbol("token_line", &[
        rule(6, "$token$gap$token$gap$token$gap$token"), rule(2, "$token"),
        rule(1, "$token // $token $token"), rule(1, "\n\t$token$token"),
    ]),
    symbol("last_token_line", &[rule(4, "$token_line"), rule(1, "$token$gap$stray$gap$token")]),
    symbol("gap", &[rule(3, " "), rule(3, ""), rule(1, "\t")]),
    symbol("stray", &[rule(1, "@"), rule(1, "#"), rule(1, "["), rule(1, "&"), rule(1, "?"), rule(1, "'")]),
    symbol("token", &[
        rule(4, "$mark"), rule(2, "$comparison"), rule(2, "$equality"), rule(3, "$keyword"),
        rule(2, "$keyword$letter"), rule(1, "$letter$keyword"), rule(2, "$letter"),
        rule(2, "$digit"), rule(1, "$digit$digit.$digit"), rule(1, "$digit."), rule(1, ".$digit"),
        rule(1, "$text"), rule(1, r#""$keyword // $mark""#),
    ]),
    symbol("letter", &[rule(1, "f"), rule(1, "t"), rule(1, "th"), rule(1, "_"), rule(1, "Z"), rule(1, "z9")]),
    symbol("mark", &[
        rule(1, "("), rule(1, ")"), rule(1, "{"), rule(1, "}"), rule(1, ","), rule(1, "."), rule(1, ";"),
        rule(1, "-"), rule(1, "+"), rule(1, "*"), rule(1, "/"), rule(2, "!"), rule(2, "="),
    ]),
    symbol("keyword", &[
        rule(1, "and"), rule(1, "class"), rule(1, "else"), rule(1, "false"), rule(1, "for"),
        rule(1, "fun"), rule(1, "if"), rule(1, "nil"), rule(1, "or"), rule(1, "print"),
        rule(1, "return"), rule(1, "super"), rule(1, "this"), rule(1, "true"), rule(1, "var"),
        rule(1, "while"),
    ]),
];
