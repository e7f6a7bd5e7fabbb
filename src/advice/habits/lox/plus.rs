//! Habits that need other advice in Lox+, or that only arise there.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 551,
        title: "`$word` is a keyword in Lox+, and cannot be a name.",
        help: "Lox+ reserves `fn` for `fun`, and `self` for `this`; choose another name",
        forms: &[
            stand_in("^ fun|fn $name ( $( $( fn|self )! $unit )* $word:fn|self $inside ) $block", "fun $name() {}", "fun apply(fn, x) { return fn(x); }"),
            stand_in("$member $name ( $( $( fn )! $unit )* $word:fn $inside ) $block", "", "class A { each(fn) { fn(1); } }"),
            stand_in("^ var $word:fn|self $inside", "{}", "var fn = clock;\nprint fn();"),
            stand_in("after:.|fun|class $word:fn|self", "name", "print a.fn;"),
            stand_in("$value « $word:fn » $( . $| = $| $parens ; $( { )! )$", "name", "fn.value = 1;"),
        ],
    },
    Habit {
        topic: 552,
        title: "A method has no `self` parameter.",
        help: "in Lox+ `self` is a keyword, the same as `this`, and every method has it",
        forms: &[safe("$member $name ( « $( & )? $( mut )? self $( , )? »", "", "class A { m(self, a) { print self; } }")],
    },
    Habit {
        topic: 553,
        title: "Lox+ writes a getter without `get`.",
        help: "a getter is just a name and a body",
        forms: &[safe("$member « get $name ( ) » {", "$name", "class A { get size() { return 1; } }")],
    },
    Habit {
        topic: 554,
        title: "Lox+ has no `static`.",
        help: "a method of the class itself is declared with `class`",
        forms: &[safe("$member « $( public|private )? static » $name $parens {", "class", "class A { static make() {} }")],
    },
    Habit {
        topic: 555,
        title: "A class has no getters or inner classes of its own.",
        help: "a method of the class itself is `class name() { … }`",
        forms: &[stand_in("$member class|static $name $block", "", "class A { static size { return 1; } }")],
    },
    Habit {
        topic: 556,
        title: "Lox+ has no arrow functions or lambdas.",
        help: "an anonymous function is written `fun (a, b) { return a + b; }`",
        forms: &[
            safe("after:=|(|,|return|print|[ « $parens =>|-> » {", "fun $parens", "each((a) => { return a; });"),
            safe("after:=|(|,|return|print|[ « $name =>|-> » {", "fun ($name)", "each(a => { return a; });"),
            safe("after:=|(|,|return|print|[ $parens =>|-> $expr $end", "fun $parens { return $expr; }", "var f = (a, b) => a + b;"),
            safe("after:=|(|,|return|print|[ $name => $( $number $end )! $expr $end", "fun ($name) { return $expr; }", "each(a => a + 1);"),
            stand_in("after:=|(|,|return|print|[ $( $parens $| $name )$ => $( $( $parens $| $name )$ => )+ $expr", "true", "var add = a => b => a + b;"),
            stand_in("after:=|(|,|return|print|[ $( $parens =>|-> $| $name => $( $number $end )! $| $name -> $( $name $end )! )$ $( print )? $expr", "true", "each(a => print a);"),
            safe("$value lambda $names:( $name $( , )? )* : $expr $end", "fun ($names) { return $expr; }", "var f = lambda a, b: a + b;"),
            safe("$value ¦ $names:( $name $( , )? )* ¦ $( { )! $expr $end", "fun ($names) { return $expr; }", "var f = |a| a + 1;"),
            stand_in("$value $( move )? $( ¦ $( $( ¦ )! $unit )* ¦ )+ $( $block $| $expr )$", "true", "var f = |a| { a + 1 };"),
        ],
    },
    Habit {
        topic: 557,
        title: "An anonymous function is written `fun (…) { … }`.",
        help: "it has no name, and it needs parentheses even if it has no parameters",
        forms: &[
            safe("after:=|(|,|return|[ « function|func|lambda » $parens {", "fun", "var f = function (a) { return a; };"),
            safe("after:=|(|,|return|[ « $word:fun|fn » {", "$word ()", "var f = fun { return 1; };"),
            likely("after:=|(|,|return|[ $( $eol )! « $word:fun|fn $name » $parens {", "$word ", "var f = fun g(a) { return a; };"),
        ],
    },
    Habit {
        topic: 558,
        title: "A function's body goes in braces.",
        help: "an anonymous function has a block too, and needs its `return`",
        forms: &[
            likely("after:(|, fun|fn $parens « $body:( print|return $expr ; )$ » ,|)", "{ $body }", "each(fun (a) print a;);"),
            likely("after:(|, fun|fn $parens « $( {|-|( )! $expr ; » ,|)", "{ return $expr; }", "map(xs, fun (a) a * 2;);"),
            likely("after:=|(|, fun|fn $parens « $( {|-|( )! $expr » $end", "{ return $expr; }", "var f = fun (a) a * 2;"),
        ],
    },
    Habit {
        topic: 559,
        title: "Lox+ has no `<<`.",
        help: "to add an item to a list, call `push(xs, value)`; there are no bitwise shifts",
        forms: &[
            stand_in("^ $( cout )! $target « << » $operand ;", "+", "xs << 1;"),
        ],
    },
    Habit {
        topic: 572,
        title: "`#` does not give a length.",
        help: "call `len`",
        forms: &[likely("$value # $glued $name", "len($name)", "print #xs;")],
    },
    Habit {
        topic: 573,
        title: "Empty brackets do not add an item.",
        help: "call `push`",
        forms: &[likely("^ $name [ ] = $expr", "push($name, $expr)", "xs[] = 1;")],
    },
    Habit {
        topic: 560,
        title: "Lox+ has no slices.",
        help: "copy the items, or the characters, in a loop",
        forms: &[stand_in("$infix [ $( $expr )? :|..=|...|.. $inside ]", "[0]", "print xs[1:3];"), stand_in("$infix [ $operand .. $inside ]", "[0]", "print xs[1..3];")],
    },
    Habit {
        topic: 561,
        title: "Each index has brackets of its own.",
        help: "for a list of lists, write `grid[row][column]`",
        forms: &[likely("$infix $glued [ $expr « , » $expr ]", "][", "print grid[0, 1];")],
    },
    Habit {
        topic: 562,
        title: "Lox+ has no list comprehensions.",
        help: "start with `[]`, and `push` each item in a `for` loop",
        forms: &[stand_in("$value [ $expr for $inside ]", "true", "print [n * 2 for n in xs];")],
    },
    Habit {
        topic: 563,
        title: "Lox+ has no spread or rest syntax.",
        help: "copy the items with `push` in a loop",
        forms: &[stand_in("after:[|, « ...|* » $name $( , $inside )? ]", "", "print [...xs, 1];")],
    },
    Habit {
        topic: 571,
        title: "An item of a list is not declared.",
        help: "assign to it without `var`",
        forms: &[likely("^ « var » $declared $name $( $brackets )+ = $( [|{ )!", "", "var xs = [0];\nvar xs[0] = 1;")],
    },
    Habit {
        topic: 564,
        title: "A list is written in square brackets, and has no type or fixed size.",
        help: "write `var xs = [1, 2];`, or start with `[]` and `push` to it",
        forms: &[
            stand_in("^ $( var $| $type )$ $name $( $glued $| [ $( $expr )? ] )& $( $brackets )+ $line", "var $name;", "int xs[3] = {1, 2, 3};"),
            stand_in("^ $( $name $( [ ] )+ )& $type $name $line", "var $name;", "int[] xs = new int[3];"),
            stand_in("$value new $name $( $brackets )+ $( $block )?", "true", "var xs = new int[3];"),
            likely("$value $brackets $glued $name { $inside }", "[$inside]", "var xs = []int{1, 2};"),
            likely("after:=|return|(|, { $items:( $expr $( , $expr )+ )$ }", "[$items]", "var xs = {1, 2};"),
            likely("after:=|return « ( $items:( $expr $( , $expr )+ )$ ) » ;", "[$items]", "var xs = (1, 2);"),
            likely("$value « vec! » $( [ $expr ; )! [", "", "var xs = vec![1, 2];"),
            stand_in("$value $( vec! )? [ $expr ; $expr ]", "true", "var xs = [0; 9];"),
        ],
    },
    Habit {
        topic: 565,
        title: "A `?` needs a `:`.",
        help: "after the `:` comes the value for when the condition is false",
        forms: &[stand_in("$infix ? $expr « » $( )|,|] $| ; $( $eol $| } $| $keyword )$ )$", " : nil", "print n > 0 ? \"yes\";")],
    },
    Habit {
        topic: 566,
        title: "Lox+ has no `$prefix` strings.",
        help: "any string can interpolate: \"n is ${n}\"",
        forms: &[stand_in("$value $prefix:f|F|$ $glued $string", "true", "print f\"n is {n}\";")],
    },
    Habit {
        topic: 567,
        title: "Lox+ has no format specifiers in an interpolation.",
        help: "`${…}` holds one expression; to round, use `floor`",
        forms: &[stand_in("$infix « : $( . )? $number $( $glued $name )? » $( $end )! $( $unit )!", "", "print \"${n:.2f}\";")],
    },
    Habit {
        topic: 568,
        title: "Lox+ has no labels.",
        help: "`break;` and `continue;` act on the innermost loop; to leave several loops, use a Boolean variable or `return`",
        forms: &[
            stand_in("^ « $name : » $( $eol )? for|while", "", "outer: while (a) {}"),
            stand_in("^ break|continue $( $name $| $number )$ $( ; )?", "{}", "while (a) break outer;"),
        ],
    },
    Habit {
        topic: 569,
        title: "Lox+ has no for-each loop.",
        help: "there is no `for … in` or `for … of` to iterate with; count an index instead: `for (var i = 0; i < len(xs); i = i + 1)`",
        forms: super::statements::FOR_EACH,
    },
];
