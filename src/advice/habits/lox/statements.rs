//! Branches, loops and other statements.

use crate::advice::habit::{Form, Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 251,
        title: "$language has no `$word`.",
        help: "choose with `if (…) { … }`, and add `else if (…) { … }` for each further case",
        forms: &[
            stand_in("^ $word:switch|match|when $head $block $( ; )?", "{}", "switch (n) {\n  case 1: print 1; break;\n  default: print 2;\n}"),
            stand_in("$value $word:switch|match $operand $head $block", "true", "var s = match n { 1 => 2, _ => 3 };"),
            stand_in("^ $word:match $operand : $eol $suite", "{}", "match n:\n  case 1:\n    print(1)"),
            stand_in("^ $word:case $operand $( $eol when|else $suite )+ end", "{}", "case n\nwhen 1\n  puts 1\nend"),
        ],
    },
    Habit {
        topic: 252,
        title: "$language has no do-while loop.",
        help: "use `while`; to run the body at least once, copy it before the loop, or test a variable that starts as `true`",
        forms: &[
            stand_in("^ do $block while|until $expr $( ; )?", "$block", "do {\n  print 1;\n} while (a);"),
            stand_in("^ do $line while $parens $( ; )?", "{}", "do print 1; while (a);"),
            stand_in("^ repeat $( $block $| $suite )$ until|while $line", "{}", "repeat { print 1; } until (a);"),
        ],
    },
    Habit {
        topic: 253,
        title: "$language has no exceptions.",
        help: "there is no `try`, `catch` or `throw`: return a value such as `nil` for the caller to test, or call `exit(70)`",
        forms: &[
            stand_in("^ try $( $parens )? $body:block $( catch|except|finally $head $block )*", "$body", "try {\n  f();\n} catch (e) {\n  print e;\n}"),
            stand_in("$value « try|try?|try! » $( $glued )! $name", "", "var n = try f();"),
            stand_in("^ try : $suite $( except|else|finally $suite )*", "{}", "try:\n  f()\nexcept ValueError:\n  print(1)"),
            stand_in("^ begin $eol $suite $( rescue|ensure $suite )+ end", "{}", "begin\n  f()\nrescue\n  puts 1\nend"),
            stand_in("^ throw|raise $( $eol )! $( $name $| $string $| $number )$ $line", "{}", "throw Error(\"no\");"),
            stand_in("after:) throws $head", "", "fun f() throws Error {}"),
        ],
    },
    Habit {
        topic: 254,
        title: "$language has no imports or modules.",
        help: "a program is one file, and there is no library: copy in the code that it needs",
        forms: &[
            stand_in("^ $( import|use|using|require|include|package|mod|require_relative $| from $( $name $( . $name )* import )& )$ $( $name $| $string $| * $| $block )$ $line", "{}", "import math;\nfrom os import path\nuse std::io;"),
            stand_in("^ import ( $string $string $inside )", "{}", "import (\n  \"fmt\" \"os\"\n)"),
            likely("^ « export $( default )? » fun|function|class|var|const|let", "", "export fun f() {}"),
            stand_in("^ « namespace|module $name » {", "", "namespace util {}"),
        ],
    },
    Habit {
        topic: 255,
        title: "$language has no `$word`.",
        help: "write `else if`",
        forms: &[
            safe("^ « $word:elif|elsif|elseif » $parens $( ;|: )!", "else if", "if (a) {} elif (b) {}"),
            safe("^ « $word:elif|elsif|elseif $expr » {", "else if ($expr)", "if (a) {} elsif b {}"),
        ],
    },
    Habit {
        topic: 286,
        title: "An `else if` needs a condition.",
        help: "write a condition in parentheses, or write only `else`",
        forms: &[stand_in("else « if » {", "", "if (a) {} else if {}")],
    },
    Habit {
        topic: 287,
        title: "A `$word` loop has no `else`.",
        help: "only an `if` can have an `else`; put these statements after the loop",
        forms: &[stand_in("^ $word:while|for $parens $block « else »", "", "while (a) {} else {}")],
    },
    Habit {
        topic: 256,
        title: "An `else` takes no condition.",
        help: "a condition needs an `if`",
        forms: &[
            likely("else « » $parens $( { $| print|return )$", "if ", "if (a) {} else (b) {}"),
            likely("else « $( (|{ )! $( $operand ==|!=|<|>|<=|>= )& $expr » {", "if ($expr)", "if (a) {} else b < 1 {}"),
        ],
    },
    Habit {
        topic: 257,
        title: "A block goes in braces, not after a colon.",
        help: "indentation means nothing in Lox: write `$word (condition) { … }`, and end each statement with `;`",
        forms: &[
            stand_in("^ $word:if $expr $( $name $expr )* : $suite $( elif|else $suite )*", "{}", "if a > 1:\n  print(1)\nelse:\n  print(2)"),
            stand_in("^ $word:while $expr : $suite", "{}", "while (a):\n  print 1;"),
        ],
    },
    Habit {
        topic: 258,
        title: "A block goes in braces, and has no `end`.",
        help: "write `if (condition) { … }` or `while (condition) { … }`, with no `then`, `do` or `end`",
        forms: &[
            stand_in("^ if|while|unless|until $suite $( elsif|elseif|else $suite )* end $( ; )?", "{}", "if a > 1\n  puts a\nelse\n  puts 1\nend"),
            stand_in("^ if|while $expr then|do $( $( end )! $unit )* end $( ; )?", "{}", "if a then print 1; end"),
            likely("^ if $parens « then »", "", "if (a) then print 1;"),
        ],
    },
    Habit {
        topic: 259,
        title: "$language has no blocks to pass to a method, and no `$name` loop.",
        help: "count instead: `for (var i = 0; i < n; i = i + 1) { … }`",
        forms: &[stand_in("^ $( $( . )! $( $eol )! $unit $| $unit $( . )& )$ . $name:times|each|upto|each_char|map $( $parens )? $( do $suite end $| $block )$", "{}", "3.times do |i|\n  puts i\nend")],
    },
    Habit {
        topic: 260,
        title: "$language has no `$word`.",
        help: "negate the condition of an `if` or a `while`",
        forms: &[
            safe("^ « $word:unless $parens » $( { $| $keyword )$", "if (!$parens)", "unless (a > 1) { print 1; }"),
            safe("^ « $word:until $parens » $( { $| $keyword )$", "while (!$parens)", "until (a) { print 1; }"),
            stand_in("^ « $word:unless|until $expr » {", "", "unless a { print 1; }"),
        ],
    },
    Habit {
        topic: 261,
        title: "$language has no `$word` without a condition.",
        help: "a loop that goes on for ever is `while (true)`",
        forms: &[safe("^ « $word:loop|for|forever » {", "while (true)", "loop { print 1; }")],
    },
    Habit {
        topic: 262,
        title: "A loop with only a condition is a `while`.",
        help: "a `for` has three clauses in parentheses, as in `for (var i = 0; i < n; i = i + 1)`",
        forms: &[
            likely("^ « for » ( $expr )", "while", "for (i < 3) { print i; }"),
            safe("^ « for $( ( )! $expr » {", "while ($expr)", "for i < 3 { print i; }"),
        ],
    },
    Habit {
        topic: 288,
        title: "A `for` has three clauses.",
        help: "they are the start, the condition and the step, as in `for (var i = 0; i < n; i = i + 1)`; an empty clause still needs its `;`",
        forms: &[
            likely("^ for ( « » $operand <|>|<=|>=|!= $expr ; $target = $expr )", "; ", "for (i < 3; i = i + 1) {}"),
            stand_in("^ « for ( $( var )? $name = $expr to|downto|until $inside ) »", "while (true)", "for (var i = 1 to 9) {}"),
        ],
    },
    Habit {
        topic: 263,
        title: "The clauses of a `for` go in parentheses.",
        help: "write `for (var i = 0; i < n; i = i + 1)`",
        forms: &[
            stand_in("^ « for $( ( )! $head ; $head ; $head » {", "while (true)", "for i := 0; i < 3; i++ { print i; }"),
            stand_in("^ for $name = $expr to|, $( $head $block $| $suite end )$", "{}", "for i = 1, 3 do\n  print(i)\nend"),
        ],
    },
    Habit {
        topic: 264,
        title: "The clauses of a `for` are separated by `;`.",
        help: "there are three: the start, the condition and the step",
        forms: &[safe("^ for ( $( var )? $name = $expr « ,|: $expr ,|: » $name = $a:expr )", "; $expr;", "for (var i = 0, i < 3, i = i + 1) {}")],
    },
    Habit {
        topic: 265,
        title: "$language has no comma operator.",
        help: "a `for` has one start and one step: put any other start before the loop, and any other step in its body",
        forms: &[
            stand_in("^ « for ( $( $( var|int )? $name = $expr , $name = $| $( $( ; )! $unit )* ; $expr ; $( $( , )! $unit )+ , $name )$ $inside ) »", "while (true)", "for (var i = 0, j = 9; i < j; i = i + 1, j = j - 1) {}"),
        ],
    },
    Habit {
        topic: 266,
        title: "The condition of `$word` needs parentheses.",
        help: "the whole condition goes in one pair of parentheses",
        forms: &[
            stand_in("^ « $word:if|while let $head » {", "if (true)", "if let Some(a) = b { print a; }"),
            safe("$word:if|while « $( (|{ )! $expr » $( { $| $eol $( ) )! $| print|return|break|continue )$", "($expr)", "if n > 3 { print n; }"),
            safe("$word:if|while « $( $parens and|or|&&|¦¦|==|!=|<|>|<=|>=|+|*|/ )& $expr » $( { $| $eol $( ) )! $| print|return $| $name )$", "($expr)", "if (a) or (b) { print a; }"),
        ],
    },
    Habit {
        topic: 267,
        title: "An `if` cannot follow its statement.",
        help: "there is no trailing `if`; the condition comes first: `if (condition) statement`",
        forms: &[stand_in("$infix if|unless $expr $( ; $| $eol $( { )! $( $name $| $keyword )! )&", "", "print 1 if a;")],
    },
    Habit {
        topic: 268,
        title: "An `if` is a statement, and has no value.",
        help: "assign in each branch: `if (c) a = 1; else a = 2;`; Lox+ has the conditional operator `c ? 1 : 2`",
        forms: &[
            stand_in("$infix if $expr else", "or", "print 1 if a else 2;"),
            stand_in("after:=|return|print|( $( $eol )! if $head $block $( else $head $block )+", "true", "var a = if (b) { 1 } else { 2 };"),
            stand_in("after:=|return|print|( $( $eol )! if $parens $( then )? $expr else", "", "var a = if (b) 1 else 2;"),
        ],
    },
    Habit {
        topic: 269,
        title: "A `;` ends this `if` before its body.",
        help: "nothing comes between the condition and the body, or between the body and `else`",
        forms: &[
            safe("if $parens « ; » $( $block $| $line )$ else", "", "if (a); { print 1; } else { print 2; }"),
            safe("if $parens $block « ; » else", "", "if (a) { print 1; }; else { print 2; }"),
        ],
    },
    Habit {
        topic: 270,
        title: "An `if` holds only one statement, so this `else` has no `if`.",
        help: "put the statements between the `if` and its `else` in braces",
        forms: &[stand_in("if $parens $( { )! $line $( $( else|if )! $line )+ « else »", "", "if (a)\n  print 1;\n  print 2;\nelse\n  print 3;")],
    },
    Habit {
        topic: 271,
        title: "`print` takes one value.",
        help: "join strings with `+`, or print each value on its own; a number has no commas",
        forms: &[stand_in("^ print $( this , )! $expr « $( , $expr )+ » ;", "", "print a, b;")],
    },
    Habit {
        topic: 272,
        title: "`print` is a statement, not a function.",
        help: "it takes one value: join strings with `+`, or print each value on its own",
        forms: &[
            stand_in("^ print « ( $expr , $inside ) »", "true", "print(a, b);"),
            likely("^ print « ( ) »", " \"\"", "print();"),
            stand_in("after:=|(|, « print » ;|)|,", "true", "each(print);"),
        ],
    },
    Habit {
        topic: 273,
        title: "$language has no `$word`.",
        help: "Lox prints with `print value;`",
        forms: &[
            likely("^ $( $callable )! « $word:puts|echo|println|say » $( $string $| $name $| $number )$", "print", "puts \"hi\";"),
            stand_in("^ $word:( $( std:: )? cout )$ << $line", "{}", "cout << a << endl;"),
            stand_in("^ $word:println!|print!|eprintln! $parens $( ; )?", "{}", "println!(\"{}\", a);"),
            stand_in("^ $word:( $name $( . $( print )! $name )* . print )$ $parens $( ; )?", "{}", "System.out.print(a);"),
        ],
    },
    Habit {
        topic: 285,
        title: "`print` is a statement, and has no value.",
        help: "write `print value;` as a statement of its own",
        forms: &[
            stand_in("after:return|= $( $eol )! « print » $operand", "", "fun f() { return print \"a\"; }"),
        ],
    },
    Habit {
        topic: 274,
        title: "$language has no `$word` statement.",
        help: "a function can assign to any variable around it, with no declaration",
        forms: &[
            likely("^ $word:global|nonlocal $name $( , $name )* $end $( ; )?", "", "fun f() {\n  global n;\n  n = 1;\n}"),
            likely("^ « $word:global|nonlocal » $name =", "", "fun f() { global n = 1; }"),
        ],
    },
    Habit {
        topic: 275,
        title: "$language has no `assert`.",
        help: "test with `if`, and report with `print_error(text)` or `exit(1)`",
        forms: &[stand_in("^ assert|assert!|assert_eq! $operand $line", "{}", "assert n > 0;")],
    },
    Habit {
        topic: 276,
        title: "$language has no `$word`.",
        help: "a variable or a field cannot be removed, and memory is freed by itself; in Lox+, `pop(xs)` removes the last item of a list",
        forms: &[stand_in("^ $word:del|delete $target $line", "{}", "delete a.b;")],
    },
    Habit {
        topic: 277,
        title: "$language has no `pass`.",
        help: "a block may be empty: `{}`",
        forms: &[safe("after:{ $( $declared )! pass $( } )&", "", "fun f() { pass }")],
    },
    Habit {
        topic: 278,
        title: "$language has no `goto`.",
        help: "there are no labels to jump to: use a loop, a Boolean variable or a function",
        forms: &[
            stand_in("^ goto $name $( ; )?", "{}", "goto done;"),
            stand_in("^ $eol $( else )! $name : $eol", "", "again:\nprint 1;"),
        ],
    },
    Habit {
        topic: 279,
        title: "$language has no `$word`.",
        help: "each statement finishes before the next one starts; a closure can remember values between calls",
        forms: &[
            stand_in("^ $word:yield|defer|go $( $name $| $number $| $string )$ $line", "{}", "fun f() { yield 1; }"),
            stand_in("^ $word:with $( $operand as|:|{ )& $head $( $block $| $suite )$", "{}", "with open(a) as f:\n  print(f)"),
            stand_in("« $word:async|await » $( $name $| fun )$", "", "async fun f() { await g(); }"),
        ],
    },
];

/// The two dialects differ only in their advice for these.
#[rustfmt::skip]
pub(super) const FOR_EACH: &[Form] = &[
    stand_in("^ « for|foreach ( $( $( in|of|as|:|;|= )! $unit )+ in|of|as|: $( = )! $inside ) »", "while (true)", "for (var c of word) print c;"),
    stand_in("^ « for|foreach $( $( in|range|; )! $( $eol )! $unit )+ in|range $head » $( $eol )! {", "while (true)", "for i in 0..3 { print i; }"),
    stand_in("^ for $( $( in )! $name $( , )? )+ in $suite $( end )?", "{}", "for i in range(3):\n  print(i)"),
];
