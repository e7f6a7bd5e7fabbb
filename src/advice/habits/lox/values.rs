//! Literals.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 451,
        title: "$language has no maps, dictionaries or object literals.",
        help: "declare a class, make an instance, and assign to its fields",
        forms: &[
            stand_in("after:=|(|,|return|print|[ { $( } $( ;|)|, )& $| $operand :|=> $inside } )$", "true", "var ages = {\"ann\": 30};"),
            stand_in("after:=|(|,|return $( & )? $type { $( $operand : $inside )? } $end", "true", "var p = Point { x: 1 };"),
            stand_in("$value map $brackets $annotation $block", "true", "var ages = map[string]int{};"),
        ],
    },
    Habit {
        topic: 452,
        title: "$language has no arrays or sets in braces.",
        help: "build a linked list of instances instead; Lox+ has lists, written `[1, 2]`",
        forms: &[stand_in("after:=|(|, { $expr $( , $expr )* } $end", "true", "print f({1, 2});")],
    },
    Habit {
        topic: 453,
        title: "A number needs a digit on each side of its decimal point.",
        help: "a number cannot begin or end with a dot",
        forms: &[
            safe("$value . $glued $number", "0.$number", "print 2 * .5;"),
            safe("$number « $glued . » $( $name $| . $| $number )!", "", "print 5.;"),
        ],
    },
    Habit {
        topic: 454,
        title: "$language has only plain decimal numbers.",
        help: "write all the digits, and use `*` to multiply: there are no exponents, hexadecimal or binary literals, `_` separators or type suffixes",
        forms: &[
            safe("$number « $glued $( $declared )! f|d|L|l|u|n »", "", "print 1.5f;"),
            stand_in("$number « $glued e|E $glued -|+ $number »", "", "print 1e-3;"),
            stand_in("!after:var|fun|class $number « $glued $( $declared )! $( $name $( $glued ( )! )$ »", "", "print 0xFF + 1e6 + 1_000;"),
        ],
    },
    Habit {
        topic: 455,
        title: "$language has only one kind of string.",
        help: "there are no triple quotes or prefixes; an ordinary string may span lines, and a comment starts with `//`",
        forms: &[
            stand_in(r#"^ "" $glued $string $glued "" $( ; )?"#, "{}", "\"\"\"A note.\"\"\"\nprint 1;"),
            safe(r#""" $glued $string $glued """#, "$string", "print \"\"\"a\"\"\";"),
            safe("$value $( $declared )! « r|b|u|@ » $glued $string", "", "print r\"a\";"),
        ],
    },
    Habit {
        topic: 456,
        title: "$language has no symbols.",
        help: "use a string",
        forms: &[stand_in("after:=|(|,|==|print|return : $glued $name", "true", "var colour = :red;")],
    },
    Habit {
        topic: 457,
        title: "$language has no `$op` for strings.",
        help: "`+` concatenates two strings",
        forms: &[
            likely("$string « $op:..|&|<< » $operand", "+", "print \"a\" .. b;"),
            likely("$infix « $op:..|. » $string", "+", "print a . \"b\";"),
        ],
    },
    Habit {
        topic: 458,
        title: "$language has no ranges.",
        help: "count with `for (var i = 0; i < n; i = i + 1)`",
        forms: &[stand_in("$( $number $| $name $( ..=|...|.. $number )& )$ « ..=|...|.. » $( $number $| $name )$", "+", "var r = 1..5;")],
    },
    Habit {
        topic: 459,
        title: "Strings side by side are not joined.",
        help: "`+` concatenates two strings",
        forms: &[
            likely("after:=|print|return|+ $string « » $eol $string $( ;|+ $| $eol $string )$", " +", "print \"a\"\n\"b\";"),
        ],
    },
    Habit {
        topic: 461,
        title: "Text needs double quotes around it.",
        help: "without them, each word is read as the name of a variable",
        forms: &[likely("$( after:print|= $| after:( $( $words ) ; )& )$ $( $type $name ) )! « $words » ;|)", "\"$words\"", "print Hello World;")],
    },
    Habit {
        topic: 462,
        title: "Text and values are joined with `+`.",
        help: "write `+` on each side of the variable",
        forms: &[likely("after:print|=|return|+ $string « $name » $string", " + $name + ", "print \"Hi \" name \"!\";")],
    },
];
