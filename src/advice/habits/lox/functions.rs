//! Declaring functions, and calling them.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 321,
        title: "$language has no `$word`.",
        help: "Lox declares a function with `fun`, and its body goes in braces: `fun name(a, b) { … }`",
        forms: &[
            stand_in("^ $word:def $name $parens $( -> $annotation )? : $suite", "fun $name() {}", "def add(a, b):\n  return a + b"),
            stand_in("^ $word:def|function $name $( $parens )? $( { )! $suite end", "fun $name() {}", "def add(a, b)\n  a + b\nend"),
            safe("^ « $( pub|local )? $word:function|func|def|sub|proc » $name $parens $( { $| -> $| : $| $annotation { $| $parens { )$", "fun", "function add(a, b) { return a + b; }"),
        ],
    },
    Habit {
        topic: 322,
        title: "A function's body goes in braces.",
        help: "write `fun name(a) { return a; }`, with no `end`; a function needs `return` to give a value",
        forms: &[
            likely("^ fun $name $parens « =>|= $expr $( ; )? »", "{ return $expr; }", "fun twice(a) => a * 2;"),
            stand_in("^ fun $name $parens $eol $suite end", "fun $name() {}", "fun f()\n  print 1;\nend"),
            stand_in("^ fun $name $parens : $eol $suite", "fun $name() {}", "fun f():\n  print 1;"),
        ],
    },
    Habit {
        topic: 331,
        title: "`fun` declares a function, and does not call one.",
        help: "to call `$name`, write only its name and the arguments",
        forms: &[likely("^ « fun » $callable $name $parens ; $( { )! $( $( $( fun )! $unit )* fun $callable )!", "", "fun wave(a) {}\nfun wave(1);")],
    },
    Habit {
        topic: 332,
        title: "A `;` comes between this function and its body.",
        help: "the `{` follows the parameters directly",
        forms: &[safe("$( ^ fun $| $member )$ $name $parens « ; » {", "", "fun wave(a); { print a; }")],
    },
    Habit {
        topic: 323,
        title: "$language has no forward declarations.",
        help: "a global function can call one that is declared further down, so a prototype is not needed",
        forms: &[likely("^ « fun $callable $name $parens ; » $eol $suite $( {|} )!", "", "fun odd(n);\nfun odd(n) {}")],
    },
    Habit {
        topic: 324,
        title: "$language has no default values for parameters.",
        help: "a call must give an argument for every parameter; pass `nil`, and test for it in the body",
        forms: &[stand_in("$( after:fun|{|} $name $| fun )$ ( $( $name , )* $name « = $inside » ) {", "", "fun greet(name, word = \"hi\") {}")],
    },
    Habit {
        topic: 325,
        title: "$language has no variadic parameters or spread arguments.",
        help: "a function takes a fixed number of arguments; to pass more values, put them in an instance, or in a list in Lox+",
        forms: &[
            stand_in("after:(|, « ... » $name ,|)", "", "fun f(...rest) {}"),
            stand_in("after:(|, « **|* » $name $( , $inside )? ) {", "", "fun f(*args) {}"),
            stand_in("after:(|, $name « ... $( $name )? » )", "", "fun f(rest ...int) {}"),
        ],
    },
    Habit {
        topic: 326,
        title: "$language has no named arguments.",
        help: "pass the values in the order of the parameters",
        forms: &[stand_in("after:(|, « $name : » $expr $( $inside ) {|:|-> )! ,|)", "", "f(width: 1, height: 2);")],
    },
    Habit {
        topic: 327,
        title: "A call needs parentheses.",
        help: "the arguments go in `( )`, even if there is only one",
        forms: &[likely("^ $callable $( $name $( $string $| $number $| $name )$ )& « $name $all:( $expr $( , $expr )* )$ » ;", "$name($all)", "fun greet(a, b) {}\ngreet \"Ann\", 2;")],
    },
    Habit {
        topic: 328,
        title: "$language has no decorators or annotations.",
        help: "leave the line out; to wrap a function, assign: `f = wrap(f);`",
        forms: &[stand_in("$( ^ $| $member )$ @ $glued $name $( . $name )* $( $parens )? $( $eol $| $( fun $| $name )& )$", "", "@cached\nfun f() {}")],
    },
    Habit {
        topic: 329,
        title: "A function's last expression is not its result.",
        help: "write `return` before it, and `;` after it",
        forms: &[
            likely("^ !after:) « $( break|continue|pass|{ )! $expr » !after:) $( } )& $result } $( $eol $| else|}|;|)|, )&", "return $expr;", "fun add(a, b) { a + b }"),
            // A call alone may be there for its effect, but arithmetic or a comparison is not.
            likely("^ !after:) $( $operand +|-|*|/|%|<|>|==|!= )& « $( break|continue|pass|print|{ )! $expr » $( } )& $result } $( $eol $| else|}|;|)|, )&", "return $expr;", "fun f(n) { f(n - 2) + f(n - 1) }"),
        ],
    },
];
