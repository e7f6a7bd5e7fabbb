//! Declaring variables, and assigning to them.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 201,
        title: "$language has no `$word`.",
        help: "Lox declares a variable with `var`; there are no constants, so every variable can be changed",
        forms: &[
            safe("^ « $( let|var )& $( var )? $( let )? $word:mut » $name", "var", "let mut a = 1;"),
            safe("^ « $word:let » $name", "var", "let a = 1;"),
            safe("^ « $word:const|final|readonly $( var )? » $name =|;|:", "var", "const a = 1;"),
            likely("^ « $word:const|final|static $( final )? $( var $| $type $( $name )& )? » $name =|;|:", "var", "static int a = 1;"),
            safe("^ « $word:local|auto|my|dim|mut » $name =", "var", "auto a = 1;"),
            likely("^ « $word:val » $name =", "var", "val a = 1;"),
        ],
    },
    Habit {
        topic: 202,
        title: "$language has no `:=`.",
        help: "Lox declares a variable with `var`, and assigns with `=`",
        forms: &[
            likely("^ $name :=", "var $name =", "for (count := 0; count < 3;) {}"),
            safe("$name « := »", "=", "var count := 0;"),
        ],
    },
    Habit {
        topic: 203,
        title: "A parameter is just a name.",
        help: "write it without `$word`",
        forms: &[
            safe("after:(|, « $word:var|let » $name $( , $inside )? ) {", "", "fun f(var a, var b) {}"),
        ],
    },
    Habit {
        topic: 213,
        title: "A name cannot have a space in it.",
        help: "write it as one word, such as `$a_$b`",
        forms: &[
            stand_in("$split $( $name $( int|float|float64|string|bool|String $( = )& $| extends|inherits|implements|with )$ )! $( mut|const|let|final|static $| $type $( $name ( )& )! $a:name « $b:name »", "", "var first name = 1;\nprint first name;"),
            stand_in("after:. $a:name « $b:name » =", "", "this_one.first name = 1;"),
        ],
    },
    Habit {
        topic: 204,
        title: "$language has no type declarations.",
        help: "Lox is dynamically typed, with no annotations: declare a variable with `var` and a function with `fun`, and give a parameter only a name",
        forms: &[
            safe("$member « $( public|private|protected )? $( $type )& $annotation » $name $parens {", "", "class A { int size() { return 1; } }"),
            safe("^ « $( public|private|static|inline )* $type » $name $parens {", "fun", "int add(int a, int b) { return a + b; }"),
            stand_in("^ $type $name $parens ;", "{}", "int add(int a, int b);"),
            likely("after:(|, $( $( int|float|double|char|bool|string|String )& )$ « $type » $declared $name $( , $inside )? ) ;", "", "var a;\nf(int a);"),
            likely("^ « $type » $name =", "var", "int count = 3;"),
            likely("^ $( $typo )! « $type » $( $declared )! $name ;|,", "var", "int count;"),
            safe("after:(|, « $( const|final )? $type » $name $( [ ] )? $( , $inside )? ) $( { $| -> $| : )$", "", "fun f(int a, String b) {}"),
            safe("after:var|let|const $name « : $( $declared $( $type )! )! $annotation » =|;", "", "var a: number = 1;"),
            safe("^ $name : $annotation $( = )&", "var $name", "a: int = 1;"),
            likely("after:var $name « $type » =|;", "", "var a int = 1;"),
            safe("after:(|, $name « $( : $annotation $| $type )$ » $( ,|= $inside )? ) $( { $| -> $| : $| $annotation { )$", "", "fun f(a: int, b int) {}"),
            safe("after:) « ->|: $annotation » $( $eol )! {", "", "fun f() -> int {}"),
            safe("$name $parens « $( $type $| ( $type , $inside ) )$ » {", "", "fun f() int {}"),
            likely("after:fun|class $name « $glued < $name $( , $name )* > » (|{", "", "fun f<T>(a) {}"),
        ],
    },
    Habit {
        topic: 205,
        title: "Each variable needs its own `var`.",
        help: "a `var` statement declares only one variable, so it has no commas",
        forms: &[
            stand_in("^ var $name $( , $name )+ = $expr , $line", "var $name;", "var a, b = 1, 2;"),
            likely("^ !after:( var $name = $expr « , » $name =|;|,", "; var", "var a = 1, b = 2;"),
            likely("^ !after:( var $name « , » $name $( , $name )* ;", "; var", "var a, b;"),
        ],
    },
    Habit {
        topic: 206,
        title: "$language has no tuples or multiple assignment.",
        help: "assign one variable at a time; to return several values, put them in the fields of an instance",
        forms: &[
            stand_in("^ !after:( $( this|self , )! $( var )? $target $( , $target )+ :=|= $line", "{}", "a, b = b, a;"),
            stand_in("^ var|let|const $( $parens $| $brackets $| $block )$ = $line", "{}", "var (a, b) = f();"),
            stand_in("^ return $expr « $( , $expr )+ » $end", "", "fun f() { return 1, 2; }"),
            stand_in("after:return|= ( $expr , $inside )", "true", "fun f() { return (1, 2); }"),
        ],
    },
    Habit {
        topic: 207,
        title: "A name cannot have `$mark` in it.",
        help: "a name has letters, digits and `_`, and no other symbols",
        forms: &[
            stand_in("$value « $mark:$ » $glued $name", "", "var $a = 1;\nprint $a;"),
            stand_in("after:var|fun $name « $glued $mark:- $glued $rest:name » =|(", "", "var my-name = 1;"),
            stand_in("$name « $glued $mark:?|! » $glued ( $inside ) ;|{|)", "", "fun empty?() {}"),
        ],
    },
    Habit {
        topic: 208,
        title: "A name cannot begin with a digit.",
        help: "begin it with a letter or `_`",
        forms: &[stand_in("after:var|fun|class « $number $glued » $name", "", "var 2nd = 1;")],
    },
    Habit {
        topic: 209,
        title: "A field is not declared.",
        help: "a field is created when you assign to it, so leave out `var`",
        forms: &[safe("^ « var » $( this|self $| $name )$ $glued . $glued $name =", "", "var a.b = 1;")],
    },
    Habit {
        topic: 210,
        title: "A declaration cannot be the body of `$word`.",
        help: "the variable would go out of scope at once; declare it earlier, or put the body in braces",
        forms: &[
            stand_in("$word:if|while|for $parens $( $eol )? « var » $name =|;", "", "if (a) var b = 1;"),
            stand_in("$word:else « var » $name =|;", "", "if (a) {} else var b;"),
        ],
    },
    Habit {
        topic: 211,
        title: "A condition cannot declare a variable.",
        help: "a declaration is a statement: declare the variable earlier, and only assign to it here",
        forms: &[
            stand_in("if|while ( « var|let » $name =", "", "while (var a = f()) {}"),
        ],
    },
];
