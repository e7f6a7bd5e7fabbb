//! Random Monkey statements.

use super::MACROS;
use crate::course::Chapter::*;
use crate::course::random::grammar::Need::*;
use crate::course::random::grammar::{Symbol, rule, symbol};

#[rustfmt::skip]
pub(super) const SYMBOLS: &[Symbol] = &[
    symbol("entry", &[rule(1, "$statement $statement puts(a, b, xs); c")]),
    // The last statement of a program that cannot print.
    symbol("result", &[
        rule(10, "a + 10 * b + 100 * c + $f($integer)"),
        rule(3, "$anything"),
        rule(2, "if ($condition) { if ($condition) { return a + b; } return b - c; }; c * a"),
        rule(1, "$mistake; a"),
        rule(1, "let k = fn() { if (true) { $mistake; 1 } }; 1 + k()"),
    ]),
    symbol("ending", &[
        rule(24, "puts(a, b, c, xs);"),
        rule(2, r#"puts($mistake); puts("unreached");"#),
        rule(1, "let c = [say(1), $mistake, say(2)]; puts(c);"),
        rule(1, "let k = fn() { if (true) { return $mistake; } }; puts(1 + k());"),
        rule(1, "if ($mistake) { puts(1) }; puts(2);"),
        rule(1, "puts({1: $mistake}[$a]);"),
        rule(1, "puts(xs[-($mistake)]);"),
    ]),
    symbol("top", &[
        rule(24, "$statement"),
        rule(4, "$program"),
        rule(1, "puts($printed_function);").from(Extensions),
        rule(3, "puts(quote($code));").from(Macros),
        // The book expands a macro only once, and not among the arguments of a call.
        rule(3, "let $name = macro(x, y) { quote($template) }; let c = $name($integer, say($operand)); puts(c);")
            .from(Macros).declares(MACROS),
        rule(1, "let k = fn(a) { return $name(a + 1, $term); }; puts(k($digit));
                 let $name = macro(x, y) { quote($template) };").from(Macros).declares(MACROS),
    ]),
    symbol("printed_function", &[rule(1, "fn(a, b) { $a $sign $digit * b; return -a; }")]),
    symbol("block", &[rule(4, "$integer"), rule(3, "$statement $integer"), rule(1, "$statement $statement $integer")]),
    symbol("binding", &[rule(1, "let $a = $term;")]),
    symbol("statement", &[
        rule(8, "let $a = $integer;"),
        rule(3, "if ($condition) { $binding };"),
        rule(4, "let $name = $function;").declares(&["f", "g"]),
        rule(4, "if ($condition) { return $integer; };").when(&[InFunction]),
        rule(1, "if ($condition) { if ($condition) { return $term; } $a };").when(&[InFunction]),
        rule(2, "let xs = $array;").from(Extensions),
        rule(1, "let s = $string;").from(Extensions),
        rule(1, "let h = $hash;").from(Extensions),
        rule(12, "puts($anything);").from(Extensions),
        rule(2, "puts($a, $integer);").from(Extensions),
    ]).nesting(&[
        rule(1, "if ($condition) { return $term };").when(&[Wild]),
        rule(1, "$program").when(&[Wild]),
    ]),
    symbol("program", &[
        rule(2, "let down = fn(n) { if (n < 1) { return $term; } down(n - 1) $sign n }; let $a = down($digit);"),
        rule(2, "let adder = fn(n) { fn(a) { a $sign n } }; let k = adder($term); let g = adder($digit);
                 let $a = k(1) * g(2);"),
        rule(1, "let apply = fn(k, n) { k(k(n)) }; let $a = apply($function, $term);"),
        rule(1, "let $a = fn(n) { let k = fn() { n + a }; let before = k(); let n = $digit; let a = $digit;
                 before * 10 + k() }($digit);"),
        rule(2, "let map = fn(xs, k, done) { if (len(xs) == 0) { done } else {
                 map(rest(xs), k, push(done, k(first(xs)))) } }; puts(map($array, $function, []));").from(Extensions),
        rule(1, "let ys = push(xs, $digit); let zs = push(xs, $a); puts(xs, ys, zs, rest(ys));").from(Extensions),
        rule(1, "puts(fn(len) { len + 1 }($digit), len(s), puts());").from(Extensions),
    ]),
];
