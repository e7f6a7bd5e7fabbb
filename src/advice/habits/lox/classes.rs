//! Classes, their members, and making instances.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit {
        topic: 351,
        title: "$language has no `$word`.",
        help: "to inherit, Lox writes `<` before the superclass",
        forms: &[safe("after:class $name « $word:extends|inherits » $super:name", "<", "class Dog extends Animal {}")],
    },
    Habit {
        topic: 352,
        title: "A class body goes in braces, and its methods have no `def`.",
        help: "write `class Name { init(a) { this.a = a; } }`",
        forms: &[
            stand_in("^ class $name $( $parens )? : $eol $suite", "class $name {}", "class A:\n  def m(self):\n    pass"),
            stand_in("^ class $name $( < $super:name )? $eol $( { )! $suite end", "class $name {}", "class A\n  def m\n  end\nend"),
        ],
    },
    Habit {
        topic: 353,
        title: "A class has only one superclass.",
        help: "Lox has no multiple inheritance, interfaces or mixins; keep an instance of the other class in a field, and call its methods",
        forms: &[
            stand_in("after:class $name < $name « $( ,|<|with|implements $name )+ » {", "", "class C < A, B {}"),
            stand_in("after:class $name « $( ( $type , $inside ) $| implements|with $head $| : $name , $head )$ » {", "", "class C implements A {}"),
        ],
    },
    Habit {
        topic: 354,
        title: "A superclass comes after `<`.",
        help: "a class inherits with `class Name < Superclass`",
        forms: &[
            likely("after:class $name « > » $super:name {", "<", "class B > A {}"),
            safe("after:class $name « : $( public )? » $super:name {", " <", "class B : A {}"),
            likely("after:class $name « ( $type ) » {", " < $type", "class Dog(Animal) {}"),
        ],
    },
    Habit {
        topic: 355,
        title: "A class has no parameters.",
        help: "the arguments of `Name(…)` go to a method named `init`, and a superclass comes after `<`",
        forms: &[
            safe("after:class $name « ( ) » {", "", "class A() {}"),
            stand_in("after:class $name « $parens » {", "", "class Point(x, y) {}"),
        ],
    },
    Habit {
        topic: 356,
        title: "$language has no `$word`.",
        help: "use a `class`: an instance can have any fields, and any object that has the right methods can be used",
        forms: &[
            stand_in("^ $( pub|public|typedef )? $word:struct|interface|trait|record|protocol|union $name $head $block $( $( $eol )! $name )? $( ; )?", "class $name {}", "struct Point { x: f64, y: f64 }"),
            stand_in("^ type $name $word:struct|interface $block", "class $name {}", "type Point struct {\n  x int\n}"),
            stand_in("^ $( typedef )? $word:impl|struct $head $block $( $( $eol )! $name ; )?", "{}", "impl Point { fn m(&self) {} }"),
            stand_in("^ $word:func $parens $name $parens $head $block", "{}", "func (p Point) area() int { return 1 }"),
        ],
    },
    Habit {
        topic: 357,
        title: "$language has no `enum`.",
        help: "declare a variable for each case, as in `var RED = 0;`, or use strings",
        forms: &[stand_in("^ $( pub|public )? enum $name $block $( ; )?", "var $name;", "enum Colour { Red, Green }")],
    },
    Habit {
        topic: 358,
        title: "A class body holds only methods.",
        help: "a field is not declared: set it in `init`, with `this.name = value;`; for a static field, use a global variable",
        forms: &[
            stand_in("$member $( $name : $eol )! $( public|private|protected|static|final|readonly|const|var|let|this|self )+ $( $( $name $parens { )! $( $eol )! $( {|; )! $unit )+ $( ; $| $eol $( { )! )$", "", "class A { var n = 0; }"),
            stand_in("$member class $name = $line", "", "class A { class n = 0; }"),
            stand_in("$member $( $name =|; $| $name : $( $eol )! $| $annotation $name =|;|, $| attr_accessor|attr_reader )$ $line $( after:; $| $eol $| } )&", "", "class A { n = 0; int m; }"),
        ],
    },
    Habit {
        topic: 359,
        title: "$language has no `$word`.",
        help: "there are no access modifiers: anyone can use every class, method and field",
        forms: &[
            safe("$member $word:public|private|protected :", "", "class A {\npublic:\n  m() {}\n}"),
            safe("$member « $( $word:public|private|protected|pub|override|virtual|final )+ $( $annotation $( $name )& )? » $name (", "", "class A { private m() {} }"),
            safe("^ « $( $word:public|private|pub|abstract|final|sealed )+ » class|fun|var", "", "public class A {}"),
        ],
    },
    Habit {
        topic: 360,
        title: "A method always has a body.",
        help: "Lox has no abstract methods; give it an empty body, for a subclass to override",
        forms: &[stand_in("$member $( abstract|virtual )? $( $type $( $name )& )? $name $parens $( = 0 )? ; $( { )!", "", "class A { abstract area(); }")],
    },
    Habit {
        topic: 361,
        title: "$language has no `$word` methods.",
        help: "there are no setters or operator overloading: use a field, or an ordinary method such as `setSize(n)`",
        forms: &[
            stand_in("$member « $word:set » $name $parens {", "", "class A { set size(n) {} }"),
            stand_in("$member $word:operator $( $( ( )! $unit )+ $parens $block", "", "class A { operator+(b) {} }"),
        ],
    },
    Habit {
        topic: 362,
        title: "A method is declared without `$word`.",
        help: "in a class, a method is just a name, its parameters and a body",
        forms: &[
            stand_in("$member $word:def $name $parens : $suite", "", "class A {\n  def m(self):\n    pass\n}"),
            safe("$member « $word:fun|fn|function|func|def|method » $name (", "", "class A { fun m() {} }"),
        ],
    },
    Habit {
        topic: 363,
        title: "Methods are not separated by commas or semicolons.",
        help: "no `,` or `;` follows a method or a class",
        forms: &[
            safe("after:} $member ,|;", "", "class A { m() {}, n() {} }"),
            safe("^ class $head $block « ; »", "", "class A {};"),
        ],
    },
    Habit {
        topic: 364,
        title: "$language has no destructors.",
        help: "the garbage collector frees an instance; for any other clean-up, call a method of your own",
        forms: &[
            stand_in("$member « ~ » $name (", "", "class A { ~A() {} }"),
        ],
    },
    Habit {
        topic: 365,
        title: "$language has no initializer lists.",
        help: "assign in the body of `init`: `this.x = x;`",
        forms: &[
            stand_in("$member $name $parens « : $( base|super )! $name $parens $head » {", "", "class A { init(x) : x(x) {} }"),
        ],
    },
    Habit {
        topic: 366,
        title: "A function has no receiver.",
        help: "methods are declared inside their class, and reach the instance through `this`",
        forms: &[
            stand_in("^ fun ( $name $annotation ) $name $parens $head $block", "{}", "fun (p Point) size() { return 1; }"),
        ],
    },
    Habit {
        topic: 367,
        title: "$language has no `new`.",
        help: "calling a class makes an instance",
        forms: &[
            safe("$value « new » $name (", "", "var p = new Point(1);"),
            safe("$value « new $name » ;", "$name()", "var p = new Point;"),
            likely("$name « ::new » (", "", "var p = Point::new(1);"),
        ],
    },
    Habit {
        topic: 368,
        title: "`super` needs the name of a method.",
        help: "write `super.method(…)`; for the initializer that is `super.init(…)`",
        forms: &[
            safe("super « ().__init__ » (", ".init", "class B < A { init() { super().__init__(); } }"),
            safe("super « () » .", "", "class B < A { m() { super().m(); } }"),
            likely("super « » (", ".init", "class B < A { init(a) { super(a); } }"),
            stand_in("super « » ;", ".name", "class B < A { m() { super; } }"),
            stand_in("after:) « : base|super $parens » {", "", "class B < A { init(a) : base(a) {} }"),
        ],
    },
    Habit {
        topic: 369,
        title: "$language has no `@` for fields.",
        help: "a method reaches its instance through `this`",
        forms: &[
            likely("$value « @ » $glued $name $( =|;|)|,|+|-|*|/|. )&", "this.", "class A { m() { @n = 1; } }"),
        ],
    },
];
