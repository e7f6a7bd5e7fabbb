//! Binding names, and the assignments that Monkey lacks.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 601,
        title: "A Monkey name cannot have a digit in it.",
        help: "a name has only letters and `_`, so a digit ends it and starts a number",
        forms: &[
            stand_in("$name « $glued $number $( $glued $( $name $| $number )$ )* »", "", "let row1 = 5;\nputs(row1 + 1);"),
            stand_in("after:let « $number $glued » $name", "", "let 2nd = 1;"),
        ],
    },
    Habit {
        topic: 602,
        title: "A name cannot have `$mark` in it.",
        help: "a name has only letters and `_`",
        forms: &[
            stand_in("after:let $name « $glued $mark:?|!|- $( $glued $name )? » =", "", "let empty? = 1;"),
            stand_in("$name « $glued $mark:? » $glued (", "", "puts(empty?(xs));"),
        ],
    },
    Habit {
        topic: 603,
        title: "Monkey has no `$word`.",
        help: "Monkey binds every name with `let`, and a later `let` can bind it again",
        forms: &[
            safe("^ « $word:var|const|val|auto|local|final|my » $name =|:", "let", "var a = 1;"),
            safe("let « $word:mut|rec » $name", "", "let mut a = 1;"),
            safe("^ $name $word::=", "let $name =", "total := 1;"),
            safe("let $name « $word::= »", "=", "let total := 1;"),
        ],
    },
    Habit {
        topic: 612,
        title: "A name cannot have a space in it.",
        help: "write it as one word, such as `$a_$b`",
        forms: &[stand_in("$split $( $name int|string|bool )! $( mut|rec )! $a:name « $b:name »", "", "let my list = 1;")],
    },
    Habit {
        topic: 604,
        title: "Monkey has no type annotations.",
        help: "bind a name with `let name = value;`; names, parameters and results are written without types",
        forms: &[
            safe("^ « $type » $name =", "let", "int a = 1;"),
            safe("after:let $name « $( : $annotation $| $type )$ » =", "", "let a: i32 = 1;"),
            safe("after:(|, $name « $( : $annotation $| $type )$ » $( ,|= $inside )? ) $( { $| -> $| : $| $annotation { )$", "", "let f = fn(a: i32, b int) { a };"),
            safe("after:(|, « $type » $name $( , $inside )? ) {", "", "let f = fn(int a) { a };"),
            safe("fn $parens « $( ->|: $annotation $| $type )$ » {", "", "let f = fn() -> i32 { 1 };"),
        ],
    },
    Habit {
        topic: 605,
        title: "A `let` needs a value.",
        help: "`let` always needs a value, because nothing can assign to the name later",
        forms: &[stand_in("let $name « » ;", " = true", "let a;")],
    },
    Habit {
        topic: 606,
        title: "Monkey binds one name at a time.",
        help: "there are no tuples or destructuring: use a `let` for each name, and an array for several values",
        forms: &[
            likely("let $name = $expr « , » $name =", "; let", "let a = 1, b = 2;"),
            stand_in("^ « $( let )? $name $( , $name )+ :=|= $( $expr , )* »", "let $name =", "let a, b = 1, 2;"),
            stand_in("let « $( $parens $| $brackets $| $block )$ » =", "name", "let [a, b] = f();"),
            likely("return « $all:( $expr $( , $expr )+ )$ » $end", "[$all]", "let f = fn() { return 1, 2; };"),
            likely("after:=|return|{ « ( $all:( $expr $( , $expr )+ )$ ) » $( {|=> )!", "[$all]", "let pair = (1, 2);"),
        ],
    },
    Habit {
        topic: 607,
        title: "Arrays and hashes never change.",
        help: "they are immutable, so there is no assignment to an index: build a new array with `push`, or a new hash",
        forms: &[stand_in("^ $( let )? $name $( $brackets $| . $name )+ $( =|+=|-= $| $( ++|-- $end )& )$", "true == true", "ages[\"bob\"] = 25;")],
    },
    Habit {
        topic: 611,
        title: "Monkey has no assignment, and `=` does not compare.",
        help: "to compare two values, write `==`; the last expression of a block is its value",
        forms: &[stand_in("after:{ $( $eol $| $outer )! $name « = » $( $number $| $string $| true|false )$ }", "==", "let isZero = fn(n) { n = 0 };")],
    },
    Habit {
        topic: 608,
        title: "Monkey has no assignment, so a function cannot change `$name`.",
        help: "`$name` is bound outside it, and a `let` here would only hide that: return the new value, or pass it on as an argument",
        forms: &[
            stand_in("^ $( $name =|+=|-=|*=|/= $( > )! )& $outer $name =|+=|-=|*=|/=", "true ==", "let n = 0;\nlet count = fn() { n = n + 1; };"),
            stand_in("^ $( $name ++|-- $end )& $outer $name ++|--", "true", "let n = 0;\nlet count = fn() { n++; };"),
            stand_in("^ ++ $outer $name $end", "true", "let n = 0;\nlet count = fn() { ++n; };"),
        ],
    },
    Habit {
        topic: 609,
        title: "Monkey has no `$op`.",
        help: "there is no assignment, increment or decrement: `let` binds the name again, in this function",
        forms: &[
            likely("^ $name $op:++ $end", "let $name = $name + 1", "n++;"),
            likely("^ $name $op:-- $end", "let $name = $name - 1", "n--;"),
            likely("^ $op:++ $name $end", "let $name = $name + 1", "++n;"),
            likely("^ « $name $op:( $sign:+|-|*|/ $glued = )$ » $operand $end", "let $name = $name $sign ", "n += 2;"),
            likely("^ $name $op:( $sign:+|-|*|/ $glued = )$ $expr $end", "let $name = $name $sign ($expr)", "n *= a + b;"),
            likely("after:let $name « $op:( $sign:+|-|*|/ $glued = )$ » $operand $end", " = $name $sign ", "let n += 2;"),
            stand_in("$infix $op:++|-- $end", "", "puts(n++);"),
        ],
    },
    Habit {
        topic: 610,
        title: "Monkey has no assignment.",
        help: "`let` binds the name again, but only in this function: a name outside it cannot be changed",
        forms: &[likely("^ « » $name = $( > )!", "let ", "count = count + 1;")],
    },
];
