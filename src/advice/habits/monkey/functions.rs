//! Making functions, and calling them.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 701,
        title: "A Monkey function has no name of its own.",
        help: "a function is an anonymous value, written with `fn` and bound with `let`: `let name = fn(a, b) { … };`",
        forms: &[
            safe("^ « $( pub )? fn $name » $parens $( { $| -> $| : )$", "let $name = fn", "fn add(a, b) { a + b }"),
            safe("^ « function|def|func|fun $name » $parens {", "let $name = fn", "function add(a, b) { return a + b; }").saying("Expect 'let'."),
            safe("^ « $( function|func|fun $| $type )$ $name » $parens $( { $| -> $| : $annotation { $| $annotation { )$", "let $name = fn", "int add(a, b) { return a + b; }"),
            stand_in("^ def $name $( $parens )? $suite $( end )?", "let $name = true;", "def add(a, b):\n  return a + b"),
            likely("^ « let $name » $parens {", "let $name = fn", "let add(a, b) { a + b }"),
            likely("^ let $name $parens = $( fn )! $expr $end", "let $name = fn$parens { $expr }", "let add(a, b) = a + b;"),
            likely("after:= fn « $name » $parens {", "", "let f = fn f(a) { a };"),
        ],
    },
    Habit {
        topic: 711,
        title: "A macro has no name of its own.",
        help: "a macro is written with `macro`, and bound with a `let` at the top level: `let name = macro(a, b) { … };`",
        forms: &[likely("^ « macro $name » $parens {", "let $name = macro", "macro twice(a) { quote(unquote(a) * 2) }")],
    },
    Habit {
        topic: 702,
        title: "Monkey has no `$word`.",
        help: "a function is written `fn(a, b) { … }`",
        forms: &[safe("$value « $word:function|def|func|fun » $parens {", "fn", "let f = function(a) { a };").saying("Expect 'fn'.")],
    },
    Habit {
        topic: 710,
        title: "Monkey has no `>=`, and `=>` does not compare.",
        help: "for \"is at least\", write `!(a < b)`",
        forms: &[stand_in("$declared $once $name « => » $( $declared $| $number )$", "<", "let a = 1;\nputs(a => 1);")],
    },
    Habit {
        topic: 703,
        title: "Monkey has no arrow functions or lambdas.",
        help: "every function is written `fn(a, b) { a + b }`, with its body in braces",
        forms: &[
            safe("$value « $( fn )? $parens => » {", "fn$parens", "let f = (a) => { a };"),
            safe("$value $( fn )? $parens =>|-> $( $annotation { )! $expr $end", "fn$parens { $expr }", "let f = (a, b) => a + b;"),
            safe("after:=|( « $name =>|-> » {", "fn($name)", "let f = a => { a };"),
            safe("after:=|(|, $name =>|-> $( $number $end )! $expr $( ;|) $| $eol $( } )! )&", "fn($name) { $expr }", "map(xs, a => a + 1);"),
            likely("after:=|(|, $a:name => $b:name => $( { )! $expr $end", "fn($a) { fn($b) { $expr } }", "let add = a => b => a + b;"),
            stand_in("after:=|(|, $( $parens $| $name )$ => $( $( $parens $| $name )$ => )+ $expr", "true", "let add = (a) => (b) => a + b;"),
            likely("$value ¦ $a:( $name $( , )? )* ¦ ¦ $b:( $name $( , )? )* ¦ $( { )! $expr $end", "fn($a) { fn($b) { $expr } }", "let add = |a| |b| a + b;"),
            stand_in("$value ¦ $( $name $( , )? )* ¦ $( ¦ $( $name $( , )? )* ¦ )+ $expr", "true", "let add = |a| |b| { a + b };"),
            safe("$value lambda $names:( $name $( , )? )* : $expr $end", "fn($names) { $expr }", "let f = lambda a: a + 1;"),
            safe("$value « ¦ $names:( $name $( , )? )* ¦ » {", "fn($names)", "let f = |a| { a + 1 };"),
            safe("$value ¦ $names:( $name $( , )? )* ¦ $expr $end", "fn($names) { $expr }", "let f = |a| a + 1;"),
        ],
    },
    Habit {
        topic: 709,
        title: "A call needs parentheses.",
        help: "the arguments go in `( )`, even if there is only one",
        forms: &[
            likely("^ $( $callable $| puts )& « $name $( (|[|-|{ )! $all:( $expr $( , $expr )+ )$ » $end", "$name($all)", "puts \"total\", 2;"),
        ],
    },
    Habit {
        topic: 704,
        title: "A function needs parentheses, even with no parameters.",
        help: "write `fn() { … }`",
        forms: &[
            safe("« fn » {", "fn()", "let f = fn { 1 };"),
        ],
    },
    Habit {
        topic: 705,
        title: "A parameter is just a name.",
        help: "there is no destructuring or pattern matching: pass the whole array or hash, and index it in the body",
        forms: &[
            stand_in("fn ( $( $name , )* « $( $brackets $| $block )$ » ,|)", "name", "let f = fn([a, b]) { a };"),
        ],
    },
    Habit {
        topic: 706,
        title: "Monkey has no default values for parameters.",
        help: "a call must give an argument for every parameter; write a second function that supplies the default",
        forms: &[stand_in("fn ( $( $name , )* $name « = $inside » ) {", "", "let f = fn(a, b = 1) { a };")],
    },
    Habit {
        topic: 707,
        title: "Monkey has no variadic parameters or spread syntax.",
        help: "pass an array, and build a longer one with `push`",
        forms: &[stand_in("after:(|,|[|{ « ...|**|* » $name ,|)|]|}", "", "let f = fn(...xs) { xs };")],
    },
    Habit {
        topic: 708,
        title: "Monkey has no named arguments.",
        help: "pass the values in the order of the parameters, or pass a hash; to compare two values, write `==`",
        forms: &[stand_in("!after:if|fn|macro $infix ( $( $expr , )* « $name =|: » $expr ,|)", "", "f(width = 1, height: 2);")],
    },
];
