//! Random Monkey expressions, by type. Chains have no brackets, so that precedence decides.

use crate::course::Chapter::*;
use crate::course::random::grammar::Need::*;
use crate::course::random::grammar::Scope::*;
use crate::course::random::grammar::{Symbol, rule, symbol};

#[rustfmt::skip]
pub(super) const SYMBOLS: &[Symbol] = &[
    symbol("integer", &[rule(6, "$term"), rule(3, "$term $sign $term"), rule(2, "$term $sign $term $sign $term")]),
    symbol("sign", &[rule(1, "+"), rule(1, "-")]),
    symbol("term", &[
        rule(20, "$operand"),
        rule(3, "$operand * $operand"),
        rule(2, "$operand / $divisor"),
        rule(1, "$operand / $divisor * $digit"),
        rule(1, "$operand * 1$digit / $divisor / 2"),
        rule(1, "$operand / $operand").when(&[Wild]),
    ]),
    symbol("divisor", &[rule(2, "2"), rule(2, "3"), rule(1, "-2")]),
    symbol("digit", &[
        rule(1, "0"), rule(2, "1"), rule(2, "2"), rule(2, "3"), rule(1, "4"), rule(1, "5"),
        rule(1, "7"), rule(1, "9"),
    ]),
    symbol("a", &[rule(1, "a"), rule(1, "b"), rule(1, "c")]),
    // Where integers leave the value for the heap, and where they wrap.
    symbol("edge", &[
        rule(1, "140737488355327"), rule(1, "(-140737488355328)"), rule(1, "9223372036854775807"),
        rule(1, "(-9223372036854775807 - 1)"), rule(1, "4294967296"), rule(1, "(-1)"),
    ]),
    symbol("operand", &[
        rule(28, "$a"), rule(16, "$digit"), rule(2, "1$digit"), rule(4, "$edge").when(&[Wild]),
    ]).nesting(&[
        rule(3, "($integer)"),
        rule(3, "-$operand"),
        rule(3, "if ($condition) { $block } else { $block }"),
        rule(6, "$function($integer)"),
        rule(1, "$function($integer, $anything)").when(&[Wild]),
        rule(1, "fn(a, b) { a - b }($integer, $integer)"),
        rule(2, "say($operand)").from(Extensions),
        rule(2, "$measure($array)").from(Extensions),
        rule(1, "len($string)").from(Extensions),
        rule(1, "$array[0]").from(Extensions),
        rule(1, "xs[len(xs) - 1]").from(Extensions),
        rule(2, "$hash[$key]").from(Extensions),
        rule(1, r#"{$integer: 0, "k": $integer, a: b}[a]"#).when(&[Wild]),
        rule(1, "($anything)").when(&[Wild]),
        rule(1, "twice($integer)").when(&[Wild]),
    ]),
    symbol("measure", &[rule(1, "len"), rule(1, "first"), rule(1, "last")]),
    symbol("f", &[rule(1, "f"), rule(1, "g")]),
    symbol("function", &[rule(6, "$f")]).nesting(&[
        rule(3, "fn($a) { $block }").opens(Function),
        rule(1, "fn($a) { fn($a) { $block } }($operand)").opens(Function),
        rule(1, "fn() { $binding let k = $function; $binding k }()").opens(Function),
    ]),
    symbol("array", &[rule(4, "xs"), rule(1, "[$digit]")]).nesting(&[
        rule(2, "[$integer, $integer]"),
        rule(1, "[$operand, $operand, $operand]"),
        rule(2, "push($array, $integer)"),
        rule(2, "rest(push($array, $a))"),
    ]),
    // Every hash has these three keys.
    symbol("key", &[rule(2, r#""k""#), rule(1, r#""" + "k""#), rule(2, "1"), rule(1, "3 - 2"), rule(2, "true"), rule(1, "1 < 2")]),
    symbol("hash", &[
        rule(3, "h"),
        rule(1, r#"{"k": $a, 1: $digit, true: $a + 1}"#),
        rule(1, r#"{false: 0, 0: $a, 2 - 1: $a, "1": $digit, !false: $digit, "" + "k": $a * 2}"#),
    ]),
    symbol("text", &[
        rule(1, r#""""#), rule(2, r#""k""#), rule(1, r#""a b""#), rule(1, r#""$digit""#), rule(1, r#""let""#),
        rule(2, r#""é""#).when(&[Wild]),
        rule(2, r#""éééééééééééééééééééééééééééééééééééééééé""#).when(&[Wild]),
    ]),
    symbol("string", &[rule(2, "s"), rule(2, "$text")]).nesting(&[rule(3, "$string + $text"), rule(1, "$text + s")]),
    symbol("comparison", &[rule(1, "<"), rule(1, ">"), rule(1, "$equality")]),
    symbol("equality", &[rule(1, "=="), rule(1, "!=")]),
    symbol("truth", &[rule(1, "true"), rule(1, "false")]),
    symbol("null", &[rule(1, "if (false) { 1 }")]),
    symbol("literal", &[rule(3, "$truth"), rule(2, "$digit"), rule(1, "$null")]),
    symbol("condition", &[
        rule(6, "$term $comparison $integer"),
        rule(2, "$digit $comparison $digit"),
        rule(1, "$literal"),
        rule(1, "!$literal"),
        rule(1, "$literal $equality $literal"),
    ]).nesting(&[
        rule(1, "!($anything)"),
        rule(1, "!!$operand $equality $truth"),
        rule(1, "$term < $term $equality $term > $term"),
        rule(1, "($anything) $equality ($anything)"),
    ]),
    symbol("anything", &[
        rule(6, "$integer"),
        rule(6, "$condition"),
        rule(3, "$array").from(Extensions),
        rule(3, "$string").from(Extensions),
        rule(2, "$array[$digit - 2]").from(Extensions),
        rule(1, "$hash[$literal == true]").from(Extensions),
        rule(1, "$hash[$text]").from(Extensions),
        rule(1, "$list_function([])").from(Extensions),
        rule(1, "rest([$a])").from(Extensions),
        rule(1, "{$key: $a}").from(Extensions),
        rule(1, "$measure").from(Extensions),
        rule(1, "$function").when(&[Wild]),
    ]).nesting(&[
        rule(1, "if ($condition) { $anything }"),
        rule(1, "[$anything, [$anything]]").from(Extensions),
        rule(1, "quote($a + unquote($integer))").when(&[Wild]),
        rule(2, "$mistake").when(&[Wild]),
    ]),
    symbol("list_function", &[rule(3, "$measure"), rule(1, "rest")]),
    symbol("operator", &[rule(2, "$sign"), rule(1, "*"), rule(1, "/"), rule(1, "<"), rule(1, ">")]),
    symbol("no_integer", &[
        rule(3, "$truth"), rule(1, "$null"), rule(1, "$f"), rule(2, "$text").from(Extensions),
        rule(1, "xs").from(Extensions), rule(1, "h").from(Extensions),
    ]),
    // An expression for each runtime error.
    symbol("mistake", &[
        rule(2, "-$no_integer"),
        rule(2, "$operand $operator $no_integer"),
        rule(2, "$no_integer $operator $operand"),
        rule(2, "$truth $operator $truth"),
        rule(2, "missing"),
        rule(1, "missing(-true)"),
        rule(2, "$literal($a)"),
        rule(1, "$text $operator $text").from(Extensions),
        rule(1, "{xs: 1}").from(Extensions),
        rule(1, "h[$f]").from(Extensions),
        rule(1, "$a[0]").from(Extensions),
        rule(1, "xs[$no_integer]").from(Extensions),
        rule(3, "$list_function($literal)").from(Extensions),
        rule(2, "$list_function(xs, 1)").from(Extensions),
        rule(1, "$list_function()").from(Extensions),
        rule(1, "push($literal, 1)").from(Extensions),
        rule(1, "push(xs)").from(Extensions),
        rule(2, "f()").when(&[Wild]),
    ]),
    // Code that is only printed, so its types do not matter.
    symbol("code", &[rule(3, "$a"), rule(2, "$digit"), rule(1, "$truth"), rule(1, "$text")]).nesting(&[
        rule(4, "$code $operator $code $operator $code"),
        rule(2, "$code $equality $code"),
        rule(1, "-$code"),
        rule(1, "!$code"),
        rule(1, "($code)"),
        rule(1, "$f($a, $digit)"),
        rule(1, "[$code, $code][$code]"),
        rule(1, "if ($code) { $code } else { $code }"),
        rule(1, "fn(a, b) { let c = $code; return $code; }"),
        rule(4, "unquote($term)").when(&[AtTop]),
        rule(1, "unquote($digit < $a)").when(&[AtTop]),
        rule(1, "unquote(quote($a + $digit))").when(&[AtTop]),
    ]),
    // The result of a macro with the parameters `x` and `y`.
    symbol("template", &[rule(3, "unquote(x)"), rule(3, "unquote(y)"), rule(1, "$a"), rule(1, "unquote($digit + 1)")]).nesting(&[
        rule(5, "$template $sign $template * $template"),
        rule(1, "-$template"),
        rule(2, "if ($template > $template) { $template } else { $template }"),
        rule(1, "[$template, $template][unquote(1)]"),
        rule(1, "if (true) { let c = $template; c + $template }"),
    ]),
];
