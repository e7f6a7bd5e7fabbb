//! Literals, and reaching into arrays and hashes.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 801,
        title: "Monkey has no fractions.",
        help: "its only numbers are integers, with no floating point or decimals: count in hundredths, for example",
        forms: &[
            stand_in("$number « $glued . $glued $number »", "", "let pi = 3.14;"),
            stand_in("$value « . $glued » $number", "", "let half = .5;"),
        ],
    },
    Habit {
        topic: 802,
        title: "Monkey has only plain integers.",
        help: "write all the digits: there are no exponents, hexadecimal or binary literals, `_` separators or suffixes",
        forms: &[stand_in("$number « $glued $name $( $glued $( $name $| $number )$ )* »", "", "puts(0xFF, 1_000);")],
    },
    Habit {
        topic: 816,
        title: "A number has no commas in it.",
        help: "write only its digits",
        forms: &[likely("after:= $number « $glued , $glued » $number $( $glued , $number )* $end", "", "let salary = 50,000;")],
    },
    Habit {
        topic: 803,
        title: "Each index has brackets of its own.",
        help: "for an array of arrays, write `grid[row][column]`",
        forms: &[
            likely("$infix $glued [ $expr « , » $expr ]", "][", "puts(grid[0, 1]);"),
        ],
    },
    Habit {
        topic: 804,
        title: "A hash is written in braces.",
        help: "write `{\"key\": value}`; square brackets make an array",
        forms: &[
            likely("$value [ $pairs:( $operand : $inside )$ ]", "{$pairs}", "let h = [\"a\": 1];"),
        ],
    },
    Habit {
        topic: 805,
        title: "A hash has no shorthand, and there are no sets.",
        help: "write each pair as `key: value`; an array goes in square brackets",
        forms: &[
            stand_in("after:{|;|return|( { $name $( , $name )+ }", "true", "let f = fn(x, y) { {x, y} };"),
        ],
    },
    Habit {
        topic: 806,
        title: "Monkey has no ranges or slices.",
        help: "`rest(xs)` gives every item except the first; for any other part, build an array with `push`. Monkey also has no symbols: use a string as a key",
        forms: &[
            likely("$name [ 1 :|.. ]", "rest($name)", "let tail = xs[1:];"),
            stand_in("$infix [ :|.. $glued $name ]", "", "puts(xs[:n]);"),
            stand_in("$infix [ $( $operand )? $( :|.. $| $( + $operand )* : )$ $inside ]", "", "puts(xs[0:2]);"),
            stand_in("$infix ..=|...|..", "+", "let r = 1..5;"),
        ],
    },
    Habit {
        topic: 807,
        title: "Monkey has no list comprehensions.",
        help: "write a function that calls itself, and builds the array with `first`, `rest` and `push`",
        forms: &[stand_in("$value [ $expr for $inside ]", "true", "puts([n * 2 for n in xs]);")],
    },
    Habit {
        topic: 815,
        title: "Monkey has no `$op` for strings.",
        help: "`+` joins two strings",
        forms: &[
            likely("$string « $op:..|.|& » $( $glued )! $operand", "+", "puts(\"a\" . b);"),
            likely("$infix « $op:..|.|& » $string", "+", "puts(a . \"b\");"),
        ],
    },
    Habit {
        topic: 808,
        title: "Monkey has no methods or properties.",
        help: "call a builtin such as `len(xs)` or `push(xs, x)`, print with `puts(x)`, and read a hash with `hash[\"key\"]`",
        forms: &[
            likely("$name . length|len|size|count $( ( ) )? $( ( )!", "len($name)", "puts(xs.length);"),
            likely("^ « $( console.log|fmt.Println|System.out.println )$ » (", "puts", "console.log(1);"),
            stand_in("$infix « . $( $eol )! $name » (", "", "xs.push(1);"),
            stand_in("$infix « :: $name »", "", "Vec::new();"),
        ],
    },
    Habit {
        topic: 809,
        title: "Monkey has no dot for fields.",
        help: "write the key or the index in square brackets",
        forms: &[
            likely("$infix . $glued $name", "[\"$name\"]", "puts(person.name);"),
            likely("$name « . $glued $number »", "[$number]", "puts(pair.0);"),
        ],
    },
    Habit {
        topic: 810,
        title: "A hash has `:` between a key and its value.",
        help: "write `{\"key\": value}`",
        forms: &[
            safe("after:{|, $( $string $| $number $| $name $( => $expr } )& )$ « =>|= » $expr $( , $operand =>|=|: $expr )* $( , )? }", ":", "let h = {\"a\" => 1, \"b\" => 2};"),
            stand_in("after:=|(|, { $name = $expr $( , $inside )? }", "true", "let h = {name = 1, age = 2};"),
        ],
    },
    Habit {
        topic: 811,
        title: "An array is written in square brackets.",
        help: "braces make a hash, which has `:` between a key and its value; there are no sets",
        forms: &[
            stand_in("after:= { $( $string , $expr $( , )? )+ }", "true", "let ages = {\"Ada\", 36};"),
            likely("after:= $( $brackets $name )? { $items:( $expr $( , $expr )+ )$ }", "[$items]", "let xs = {1, 2};"),
        ],
    },
    Habit {
        topic: 812,
        title: "Monkey has no string interpolation.",
        help: "join strings with `+`, or give `puts` several arguments",
        forms: &[stand_in("$value f|$ $glued $string", "true", "puts(f\"n is {n}\");")],
    },
    Habit {
        topic: 813,
        title: "Monkey has no symbols.",
        help: "use a string",
        forms: &[stand_in("after:=|(|,|{|== : $glued $name", "true", "let colour = :red;")],
    },
    Habit {
        topic: 814,
        title: "Monkey has no `new`.",
        help: "there are no classes: make an array with `[]`, or a hash with `{}`",
        forms: &[stand_in("$value « new » $name (", "", "puts(new Map());")],
    },
    Habit {
        topic: 817,
        title: "Text needs double quotes around it.",
        help: "without them, each word is read as the name of a variable",
        forms: &[likely("after:( « $words » )", "\"$words\"", "puts(Hello World);")],
    },
];
