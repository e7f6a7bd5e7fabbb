//! Mistakes that look like a habit of another language, but are not. They are tried before those.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const FIRST: &[Habit] = &[
    Habit {
        topic: 581,
        title: "`=>` is in the wrong order.",
        help: "\"is at least\" is written `>=`",
        forms: &[
            safe("if|while ( $operand « => »", ">=", "if (a => b) print a;"),
            likely("$declared $once $name « => » $( $declared $| $number )$", ">=", "var a;\nprint a => 1;"),
        ],
    },
    Habit {
        topic: 582,
        title: "`<` is doubled.",
        help: "\"is less than\" is written `<`",
        forms: &[likely("after:; $name « << » $operand ; $name =", "<", "for (; i << 5; i = i + 1) {}")],
    },
    Habit {
        topic: 583,
        title: "A loop with three clauses is a `for`.",
        help: "a `while` has only a condition",
        forms: &[likely("^ « while » ( $( $( ; )! $unit )* ; $expr ;", "for", "while (var i = 0; i < 3; i = i + 1) {}")],
    },
    Habit {
        topic: 584,
        title: "A name cannot have a space in it.",
        help: "write the name as it is in its declaration",
        forms: &[likely("$joined $a:name $b:name", "$a$b", "fun sayHi() {}\nsay Hi();")],
    },
    Habit {
        topic: 585,
        title: "A `.` comes between `this` and its property.",
        help: "write a dot, not a comma",
        forms: &[likely("this « , » $glued $( $declared $( $name =|; )! )! $name $( =|;|( )&", ".", "class A { m() { print this,name; } }")],
    },
    Habit {
        topic: 586,
        title: "A parameter is just a name.",
        help: "assign it to a field in the body, as in `init(x) { this.x = x; }`",
        forms: &[stand_in("after:(|, « this . » $name $( , $inside )? ) {", "", "class A { init(this.x) {} }")],
    },
    Habit {
        topic: 587,
        title: "A number has no commas in it.",
        help: "the decimal point is a dot, and there is no separator for thousands",
        forms: &[stand_in("after:= $number « $( $glued , $glued $number )+ » ;", "", "var pi = 3,14;")],
    },
    Habit {
        topic: 588,
        title: "`%` does not make a percentage.",
        help: "divide by 100",
        forms: &[likely("$number « $glued % » $( $end $| *|+ )&", " / 100", "print 15%;")],
    },
    Habit {
        topic: 580,
        title: "A method has no `:` and no `$word`.",
        help: "in a class, a method is just a name, its parameters and a body",
        forms: &[likely("$member $name « :|= $word:function|fun|fn » $parens {", "", "class A { m: function() {} }")],
    },
    Habit {
        topic: 589,
        title: "`if else` is in the wrong order.",
        help: "write `else if`",
        forms: &[likely("^ if $parens $( $block $| $line )$ $( $eol )? « if else » (", "else if", "if (a) {} if else (b) {}")],
    },
];

/// Tried after every habit that knows the word.
#[rustfmt::skip]
pub(super) const LAST: &[Habit] = &[
    Habit {
        topic: 590,
        title: "`$word` is not a keyword of $language.",
        help: "a statement begins with `var`, `fun`, `class`, `if`, `while`, `for`, `print` or `return`; a call needs parentheses",
        forms: &[stand_in("^ $( $typo $| $declared $| otherwise )! « $word:name » $( $glued $| $eol )! $( $string $| $declared $name )$", "print", "var a;\ndisplay a;")],
    },
];
