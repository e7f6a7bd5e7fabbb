//! Operators.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 751,
        title: "Monkey has no `$op`.",
        help: "the only logical operator is `!`: for `a && b` nest `if (a) { b } else { false }`, and for `a || b` write `if (a) { true } else { b }`",
        forms: &[
            stand_in("$op:&&|¦¦", "==", "if (a && b || c) { 1 }"),
            stand_in("$infix « $op:and|or » $operand", "==", "if (a and b) { 1 }"),
            likely("$value « $op:not » $( ( )! $operand $end", "!", "if (not a) { 1 }"),
            likely("$value $op:not $( ( )! $expr:( $operand ==|!=|<|> $operand $( +|-|*|/ $operand )* )$ $end", "!($expr)", "if (not len(xs) == 0) { 1 }"),
        ],
    },
    Habit {
        topic: 752,
        title: "Monkey has no `$op`.",
        help: "Monkey compares only with `<`, `>`, `==` and `!=`: use the opposite comparison with `!`",
        forms: &[
            safe("after:(|=|,|{|;|return $left:( $operand $( +|-|*|/ $operand )* )$ $op:<= $right:( $operand $( +|-|*|/ $operand )* )$ $end", "!($left > $right)", "if (n <= 1) { 1 }"),
            safe("after:(|=|,|{|;|return $left:( $operand $( +|-|*|/ $operand )* )$ $op:>= $right:( $operand $( +|-|*|/ $operand )* )$ $end", "!($left < $right)", "if (n + 1 >= 2) { 1 }"),
            stand_in("if ( $operand « $op:=>|=< »", "<", "if (a => b) { 1 }"),
            stand_in("$op:<=|>=", "<", "puts(a == b <= c);"),
            safe("$op:===", "==", "puts(a === b);"),
            safe("$op:!==|<>", "!=", "puts(a !== b);"),
        ],
    },
    Habit {
        topic: 753,
        title: "Monkey has no `$op`.",
        help: "compare with `==` and `!=`",
        forms: &[
            stand_in("$infix « $op:is $( not )? » $operand", "==", "if (n is 0) { 1 }"),
        ],
    },
    Habit {
        topic: 754,
        title: "`=` does not compare.",
        help: "to compare two values, write `==`",
        forms: &[likely("if ( $expr « = » $expr )", "==", "if (a = 1) { 2 }")],
    },
    Habit {
        topic: 755,
        title: "Monkey has no remainder operator `%`.",
        help: "for a modulo, write `a - a / b * b`",
        forms: &[stand_in("$infix %", "*", "puts(n % 2);")],
    },
    Habit {
        topic: 756,
        title: "Monkey has no operator for powers.",
        help: "there is no exponent `$op`: multiply, or write a function that calls itself",
        forms: &[stand_in("$infix « $op:**|^ » $operand", "*", "puts(2 ** 3);")],
    },
    Habit {
        topic: 757,
        title: "Monkey has no bitwise operators or pipes.",
        help: "instead of a shift, multiply or divide by 2; to add an item, call `push(xs, x)`",
        forms: &[stand_in("$infix « >>|<<|¦>|&|¦ » $operand", "*", "puts(1 << 2);")],
    },
    Habit {
        topic: 758,
        title: "Monkey has no `$op` operator.",
        help: "a missing key gives null, which counts as false, so test `if (hash[key])`; search an array with a function",
        forms: &[stand_in("$infix « $op:in|?? » $operand", "==", "if (k in h) { 1 }")],
    },
];
