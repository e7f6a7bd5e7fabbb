//! Operators.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 415,
        title: "$language has no `/=`.",
        help: "\"is not equal to\" is written `!=`",
        forms: &[likely("if|while ( $expr « /= »", "!=", "if (a /= 1) print a;")],
    },
    Habit {
        topic: 401,
        title: "$language has no `$op`.",
        help: "write the full assignment, as in `i = i + 1`",
        forms: &[
            safe("^ $target « $op:++ » $end", " = $target + 1", "this_one.count++;"),
            safe("^ $target « $op:-- » $end", " = $target - 1", "for (; i > 0; i--) {}"),
            safe("^ $op:++ $target $end", "$target = $target + 1", "++i;"),
            safe("^ $target « $op:( $sign:+|- $glued = )$ » $operand $( *|/ $operand )* $end", " = $target $sign ", "total += i * 2;"),
            safe("^ $target « $op:( $sign:*|/|% $glued = )$ » $operand $end", " = $target $sign ", "n *= 2;"),
            safe("^ $target « $op:( $sign:+|-|*|/|% $glued = )$ $expr » $end", " = $target $sign ($expr)", "n *= a + b;"),
            stand_in("$infix $op:+=|-=|*=|/=|**=|<<=|>>=|&=|¦=|^=|¦¦=|&&=|??=", "=", "n <<= 1;"),
            stand_in("$infix $op:++|-- $( $operand )!", "", "print i++;"),
            stand_in("$value « $op:++ » $name", "", "print ++i;"),
        ],
    },
    Habit {
        topic: 402,
        title: "$language has no `$op`.",
        help: "the logical operators are `and`, `or` and `!`",
        forms: &[
            safe("$op:&&", "and", "print a && b;"),
            safe("$op:¦¦", "or", "print a || b;"),
            safe("$value « $op:not » $( ( )! $operand $( $end $| and|or )$", "!", "print not a;"),
            safe("$value $op:not $( ( )! $expr:( $operand ==|!=|<=|>=|<|> $operand $( +|-|*|/|% $operand )* )$ $( $end $| and|or )&", "!($expr)", "print not a == b;"),
            likely("$infix $op:AND|And", "and", "print a AND b;"),
            likely("$infix $op:OR|Or", "or", "print a OR b;"),
        ],
    },
    Habit {
        topic: 403,
        title: "$language has no `$op`.",
        help: "compare with `==` and `!=`, which never convert a value",
        forms: &[
            safe("$op:===", "==", "print a === b;"),
            safe("$op:!==|<>|~=", "!=", "print a !== b;"),
            likely("$infix « $op:( is not )$ » $( nil|None|null|true|false $| $number $| $string $| $( $type )! $declared )$", "!=", "print a is not nil;"),
            likely("$infix « $op:is » $( nil|None|null|true|false $| $number $| $string $| $( $type )! $declared )$", "==", "print a is nil;"),
        ],
    },
    Habit {
        topic: 404,
        title: "$language has no `$op`.",
        help: "you cannot test a value's type or class: give each class a method that says what it is; Lox+ has `type(value)`",
        forms: &[
            stand_in("$infix « $op:instanceof|is » $name", "==", "print a instanceof A;"),
            stand_in("$value « $op:typeof » $( $name $| $number $| $string )$", "", "print typeof a;"),
        ],
    },
    Habit {
        topic: 405,
        title: "$language has no `$op` operator.",
        help: "to test membership, search in a loop, or compare with `==` and `or`",
        forms: &[stand_in("$infix « $op:( $( not )? in )$ » $operand", "==", "print a in b;")],
    },
    Habit {
        topic: 407,
        title: "$language has no `$op`.",
        help: "Lox+ has `%` for the remainder, or modulo, and `floor` for integer division",
        forms: &[
            stand_in("$infix « $op:mod|div|rem » $operand", "*", "print n mod 2;"),
        ],
    },
    Habit {
        topic: 408,
        title: "$language has no casts.",
        help: "all numbers have one type, and nothing converts a value; Lox+ has `floor`, `str` and `number`",
        forms: &[
            stand_in("$value !after:if|while « ( $type ) » $( $name $| $number )$", "", "print (int) a;"),
            stand_in("$infix as $type", "", "print a as i32;"),
        ],
    },
    Habit {
        topic: 409,
        title: "$language has no operator for powers.",
        help: "there is no exponent `$op`: multiply, or write a function with a loop",
        forms: &[stand_in("$infix « $op:**|^ » $operand", "*", "print 2 ** 3;")],
    },
    Habit {
        topic: 410,
        title: "$language has no bitwise operators.",
        help: "for `true` and `false`, use `and`, `or` and `!`; instead of a shift, multiply or divide by 2",
        forms: &[
            stand_in("$infix « >>>|>>|<<|&|¦ » $operand", "*", "print a & 1 << 2;"),
            stand_in("$value « ~ » $operand", "", "print ~a;"),
        ],
    },
    Habit {
        topic: 411,
        title: "$language has no `$op`.",
        help: "test for `nil` with `or` and `and`: `a or fallback`, `a and a.b`",
        forms: &[
            likely("$infix $op:??|?:", "or", "print a ?? 1;"),
            stand_in("$infix $op:?.|&.", ".", "print a?.b;"),
        ],
    },
    Habit {
        topic: 412,
        title: "$language has no `$op`.",
        help: "a dot reaches every field and method; there are no pointers or namespaces",
        forms: &[
            safe("$infix « $op:-> » $name", ".", "print p->x;"),
            likely("$infix « $op::: » $name", ".", "print a::b;"),
        ],
    },
    Habit {
        topic: 413,
        title: "$language has no pointers or references.",
        help: "an instance is shared when it is passed, so change one of its fields",
        forms: &[stand_in("after:(|,|= « &mut|& » $name", "", "swap(&a, &b);"), stand_in("^ « * » $glued $name =", "", "*p = 1;")],
    },
    Habit {
        topic: 414,
        title: "$language has no unary `+`.",
        help: "write a positive number without a sign",
        forms: &[safe("after:=|(|,|print|return « + » $glued $number", "", "print +1;")],
    },
    Habit {
        topic: 416,
        title: "To multiply, write `*`.",
        help: "`x` is a name, and a number beside a name does not multiply it",
        forms: &[
            likely("$infix « $( $declared )! x » $( $number $| $declared )$", "*", "print 3 x 4;"),
            likely("$number « » $glued $declared $name $( $glued ( )!", " * ", "var a;\nprint 2a;"),
        ],
    },
];
