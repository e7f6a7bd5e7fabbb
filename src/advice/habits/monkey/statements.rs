//! Branches, loops and other statements.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 651,
        title: "Monkey has no loops.",
        help: "in place of `$word`, write a function that calls itself",
        forms: &[
            stand_in("^ $word:while $parens $block", "true;", "while (i < 3) {\n  puts(i);\n}").saying("Monkey has no loops."),
            stand_in("^ $word:for $( ( $expr ) )! $parens $block", "true;", "for (let i = 0; i < 3; i++) { puts(i) }").saying("Monkey has no loops."),
            stand_in("^ $word:do $block while $line", "true;", "do { puts(i) } while (i < 3);"),
            stand_in("^ $word:for|while|loop|foreach|until $head $( ; $head )* $block", "true;", "for x in xs { puts(x) }"),
            stand_in("^ $word:for|while $( $name $| $parens )$ $suite $( end )?", "true;", "for x in xs:\n  puts(x)"),
            stand_in("^ $unit . $word:times|each $( do $suite end $| $block )$", "true;", "3.times do |i|\n  puts i\nend"),
        ],
    },
    Habit {
        topic: 652,
        title: "Monkey has no `$word`.",
        help: "nest `if (…) { … } else { … }`, or look the value up in a hash",
        forms: &[stand_in("$value $word:switch|match|when $head $block", "true", "switch (n) {\n  case 1: puts(1);\n}")],
    },
    Habit {
        topic: 653,
        title: "Monkey has no exceptions.",
        help: "there is no `try`, `catch` or `throw`: return a value such as `false` for the caller to test",
        forms: &[
            stand_in("$value try $block $( catch|finally $head $block )*", "true", "try { f(); } catch (e) { puts(e); }"),
            stand_in("^ try : $suite $( except|else|finally $suite )*", "true;", "try:\n  f()\nexcept:\n  puts(1)"),
        ],
    },
    Habit {
        topic: 654,
        title: "Monkey has no imports or modules.",
        help: "a program is one file, and there is no library: copy in the code that it needs",
        forms: &[stand_in("^ $( import|use|using|require|package $| from $( $name import )& )$ $( $name $| $string $| * $| $block )$ $line", "true;", "use std::io;")],
    },
    Habit {
        topic: 655,
        title: "Monkey has no `$word`.",
        help: "keep the fields in a hash, as in `{\"x\": 1}`, and pass it to functions",
        forms: &[
            stand_in("^ $( pub|public|type $( $( struct )! $name )? )? $word:class|struct|enum|interface|trait|impl $head $block", "true;", "class Point { init(x) { this.x = x; } }"),
            stand_in("^ $word:class $name $suite $( end )?", "true;", "class Point:\n  pass"),
        ],
    },
    Habit {
        topic: 665,
        title: "An `else` takes no condition.",
        help: "nest a second `if` in it: `else { if (…) { … } }`",
        forms: &[stand_in("else « $parens » {", "", "if (a) { 1 } else (b) { 2 }")],
    },
    Habit {
        topic: 656,
        title: "Monkey has no `else if`.",
        help: "nest the second `if` in the `else`: `else { if (…) { … } }`",
        forms: &[
            safe("else $rest:( if $parens $block $( else $( if $parens )? $block )* )$", "else { $rest }", "if (a) { 1 } else if (b) { 2 } else { 3 }"),
            stand_in("after:} « elif|elsif » $parens {", "if", "if (a) { 1 } elif (b) { 2 }").saying("Expect 'else'."),
            stand_in("after:} « $( elif|elsif|elseif $| else if )$ $expr » {", "if (true)", "if (a) { 1 } elseif b { 2 }"),
        ],
    },
    Habit {
        topic: 657,
        title: "A block goes in braces, not after a colon or before `end`.",
        help: "indentation means nothing in Monkey: write `if (condition) { … } else { … }`",
        forms: &[
            stand_in("^ if $expr : $suite $( elif|else $suite )*", "true;", "if a > 1:\n  puts(1)\nelse:\n  puts(2)"),
            stand_in("^ if|unless $suite $( elsif|else $suite )* end", "true;", "if a > 1\n  puts 1\nend"),
            stand_in("if $expr then $expr $( else $expr )? $( end )?", "true", "let n = if a then 1 else 2;"),
        ],
    },
    Habit {
        topic: 658,
        title: "Monkey has no `unless`.",
        help: "negate the condition of an `if`, or define `unless` as a macro that takes its branches as arguments",
        forms: &[safe("^ « unless $parens » {", "if (!$parens)", "unless (a) { puts(1); }")],
    },
    Habit {
        topic: 659,
        title: "The condition of `if` needs parentheses.",
        help: "the whole condition goes in one pair of parentheses",
        forms: &[safe("if « $( $parens { )! $expr » {", "($expr)", "if n > 3 { puts(n) }")],
    },
    Habit {
        topic: 660,
        title: "Monkey has no conditional operator.",
        help: "in place of a ternary `?:`, use `if (condition) { a } else { b }`, which is an expression",
        forms: &[
            likely("after:=|(|,|{|;|return|[ $test:expr ? $yes:expr : $no:expr $end", "if ($test) { $yes } else { $no }", "let n = a > 1 ? 2 : 3;"),
            stand_in("$infix ? $expr :", "==", "puts(a ? b : c ? d : e);"),
            stand_in("$infix if $expr else", "==", "let n = 1 if a else 2;"),
        ],
    },
    Habit {
        topic: 661,
        title: "An `if` cannot follow its statement.",
        help: "there is no trailing `if`; the condition comes first: `if (condition) { … }`",
        forms: &[stand_in("$infix if $( $parens { )! $expr $end", "", "return 1 if n < 2;")],
    },
    Habit {
        topic: 662,
        title: "A body needs braces.",
        help: "the body of `if`, `else` or `fn` is always a block, even for one statement",
        forms: &[
            likely("^ if $parens $balanced $eol $( { )! « $body:suite » $( else )!", "{ $body }", "if (a)\n  puts(1);\n  puts(2);"),
            safe("$( if $parens $| else )$ $balanced $( $eol )? « $( {|if|-> $| $annotation { )! $body:( $( return $| let $name = )? $expr $( ; $| $( else )& $| $eol )$ )$ » $( } $( else )& )!", "{ $body }", "if (n < 2) return 1; else return 2;"),
            likely("fn $parens $balanced « $( {|-|( )! $expr » ;", "{ $expr }", "let f = fn(a) a + 1;"),
        ],
    },
    Habit {
        topic: 663,
        title: "`let` is a statement, not an expression.",
        help: "bind the name before the `if`",
        forms: &[
            stand_in("if ( « let $name = »", "", "if (let a = f()) { a }"),
        ],
    },
    Habit {
        topic: 664,
        title: "`return` needs a value.",
        help: "in Monkey, `return` always needs a value; return a value that nobody uses, such as `false`",
        forms: &[stand_in("« return » ;", "true", "let f = fn() { return; };")],
    },
];
