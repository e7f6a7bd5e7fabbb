//! What Lox+ has, and plain Lox lacks. Most of it answers a challenge in the book.

use crate::advice::habit::{Habit, likely, safe, stand_in};
use crate::diagnostic::Setting;

/// For a habit whose help ends with what Lox+ has, the way to get that.
pub(in crate::advice) fn setting(habit: &Habit) -> Option<Setting> {
    match habit.topic {
        503 | 505 | 506 | 509 | 511 | 513 => Some(Setting::LoxPlus),
        501 | 502 | 504 | 512 => Some(Setting::LoxPlusOrItsFiles),
        _ => None,
    }
}

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 515,
        title: "Lox has no square brackets.",
        help: "a block goes in braces, and parentheses group an expression",
        forms: &[
            likely("after:)|else [ $body:( $( $line $( after:; )& )+ )$ ]", "{ $body }", "if (a) [ print 1; ]"),
            likely("$value « [ $( $operand +|-|*|/ )& $expr ] » +|-|*|/", "($expr)", "print [1 + 2] * 3;"),
        ],
    },
    Habit {
        topic: 501,
        title: "Lox has no lists or arrays, and no indexing.",
        help: "build a linked list of instances instead; Lox+ has lists and `xs[i]`",
        forms: &[
            stand_in("^ $type $name $( $brackets )+ $line", "var $name;", "int xs[3] = {1, 2, 3};"),
            stand_in("^ $( $name $( [ ] )+ )& $type $name $line", "var $name;", "int[] xs = new int[3];"),
            stand_in("^ var $name $( $( $brackets )+ $| $( : )? [ $inside ] $annotation )$ $( =|; )& $line", "var $name;", "var xs[3];"),
            stand_in("$value new $name $( $brackets )+ $( $block )?", "true", "var xs = new int[3];"),
            stand_in("$value $brackets $glued $name $block", "true", "var xs = []int{1, 2};"),
            stand_in("$value vec! $brackets", "true", "var xs = vec![1, 2];"),
            stand_in("^ $brackets =", "", "[a, b] = f();"),
            stand_in("$infix $brackets", ".name", "print xs[xs[0]];"),
            stand_in("$value !after:var $brackets", "true", "var xs = [1, [2]];"),
        ],
    },
    Habit {
        topic: 502,
        title: "Lox has no conditional operator `?:`.",
        help: "in place of a ternary, use `if` and `else`; Lox+ has `a ? b : c`",
        forms: &[stand_in("? $expr $( $eol )? $( ? $expr : $expr )* :", "or", "print a ? b : c ? d : e;")],
    },
    Habit {
        topic: 503,
        title: "Lox has no string formatting.",
        help: "join strings with `+`; Lox+ has interpolation, as in \"a ${b}\"",
        forms: &[
            stand_in("$string « % $operand »", "", "print \"Hi %s\" % name;"),
        ],
    },
    Habit {
        topic: 504,
        title: "Lox has no remainder operator `%`.",
        help: "subtract in a loop instead; Lox+ has `%`, the modulo of other languages",
        forms: &[stand_in("$target « %= »", "=", "n %= 2;"), stand_in("$infix %", "*", "print n % 2;")],
    },
    Habit {
        topic: 505,
        title: "Lox has no anonymous functions.",
        help: "declare a named function with `fun`, and use its name; Lox+ has lambdas, written `fun (a) { … }`",
        forms: &[
            likely("^ var $name = fun $parens $block ;", "fun $name$parens $block", "var f = fun (a) { return a; };"),
            stand_in("after:=|(|,|return|print fun|function|fn|func $( $name )? $parens $head $block", "true", "each(function (a) { print a; });"),
            stand_in("after:(|, fun $parens $( print|return )? $expr ; $( ,|) )&", "true", "each(fun (a) print a;);"),
            stand_in("^ fun $parens $block $parens ;", "{}", "fun () { print 1; }();"),
        ],
    },
    Habit {
        topic: 506,
        title: "Lox has no arrow functions or lambdas.",
        help: "declare a named function with `fun`, and use its name; Lox+ has anonymous ones, written `fun (a) { … }`",
        forms: &[
            likely("^ var|let|const $name = $parens =>|-> $block $( ; )?", "fun $name$parens $block", "var f = (a) => { return a; };"),
            likely("^ var|let|const $name = $parens =>|-> $expr $end $( ; )?", "fun $name$parens { return $expr; }", "const f = (a, b) => a + b;"),
            stand_in("after:=|(|,|return|print $( $( $parens $| $name )$ => )+ $( $number $end )! $( $block $| $( print )? $expr )$", "true", "each(a => a + 1);"),
            stand_in("after:=|(|,|return|print $( $parens -> $| $name -> $( $name $end )! )$ $( $block $| $expr )$", "true", "each(a -> a + 1);"),
            stand_in("$value lambda $( $name $( , )? )* : $expr", "true", "var f = lambda a, b: a + b;"),
            stand_in("$value $( move )? $( ¦ $( $( ¦ )! $unit )* ¦ )+ $( $block $| $expr )$", "true", "var f = |a| a + 1;"),
            stand_in("$value $( -> $| lambda|proc )$ $( $parens )? $block", "true", "var f = ->(a) { a + 1 };"),
        ],
    },
    Habit {
        topic: 507,
        title: "Lox has no `fn`.",
        help: "Lox declares a function with `fun` (Lox+ accepts `fn` too)",
        forms: &[safe("^ « $( pub )? fn » $name $( <|( )&", "fun", "fn add(a, b) { return a + b; }")],
    },
    Habit {
        topic: 508,
        title: "`this` is not a parameter.",
        help: "it is implicit: every method has it, so remove `this` from the parameters",
        forms: &[safe("$member $name ( « this $( , $| $( ) )& )$ »", "", "class A { m(this, a) {} }")],
    },
    Habit {
        topic: 509,
        title: "Lox has no getters.",
        help: "write a method, and call it with `()`; Lox+ has getters, written `name { … }`",
        forms: &[
            likely("$member $name « » { return|print|var|if", "()", "class A { size { return 1; } }"),
            likely("$member « get » $name ( ) {", "", "class A { get size() { return 1; } }"),
        ],
    },
    Habit {
        topic: 510,
        title: "A class cannot hold another class.",
        help: "a class body has only methods: declare the inner class outside it",
        forms: &[stand_in("$member $( static )? class $name $( < $name )? $block", "", "class A { class B {}\n}")],
    },
    Habit {
        topic: 511,
        title: "Lox has no static methods.",
        help: "write a function outside the class; Lox+ has class methods, written `class name() { … }`",
        forms: &[
            stand_in("$member « $( public|private )? static|class $( $annotation $( $name )& )? » $name $parens {", "", "class A { static make() {} }"),
            stand_in("$member @ staticmethod|classmethod", "", "class A {\n  @staticmethod\n  make() {}\n}"),
        ],
    },
    Habit {
        topic: 512,
        title: "Lox has no string interpolation.",
        help: "join strings with `+`; Lox+ has \"a ${b}\"",
        forms: &[stand_in("$value f|F|$ $glued $string", "true", "print f\"n is {n}\";")],
    },
    Habit {
        topic: 513,
        title: "Lox has no `$name`.",
        help: "end the loop with its condition, a Boolean variable or `return`; Lox+ has `break;` and `continue;`",
        forms: &[stand_in("^ $name:break|continue $label:name $( ; )?", "{}", "while (a) {\n  break outer;\n}")],
    },
    Habit {
        topic: 514,
        title: "Lox has no for-each loop.",
        help: "there is no `for … in` or `for … of` to iterate with; count instead: `for (var i = 0; i < n; i = i + 1)`",
        forms: super::statements::FOR_EACH,
    },
];
