//! Random Lox statements. A rule that needs names of its own keeps them in a block.

use crate::course::Chapter::*;
use crate::course::random::grammar::Need::*;
use crate::course::random::grammar::Scope::*;
use crate::course::random::grammar::{Symbol, rule, symbol};

const NUMBERS: &[&str] = &["a", "b", "c"];
const FUNCTIONS: &[&str] = &["f", "g"];

#[rustfmt::skip]
pub(super) const SYMBOLS: &[Symbol] = &[
    symbol("entry", &[rule(1, "$statements print a; print o.x; b")]),
    symbol("top", &[
        rule(20, "$statement"),
        rule(8, "fuel = 25; $statement").from(Functions),
        rule(1, "var a = a $sign $operand;"),
        // The numbers would otherwise drift out of what every interpreter prints alike.
        rule(2, "a = $digit; b = $digit; c = $digit;"),
        rule(2, "fun $name$function_rest print $name($digit);").from(Functions).declares(FUNCTIONS),
        rule(1, "$garbage").from(Garbage),
    ]),
    symbol("ending", &[
        rule(40, "print a; print b; print s;"),
        rule(5, "$failure"),
        rule(1, "{ $statement $failure }").from(Locals).opens(Block),
        rule(2, "fun fail() $failing_body fun outer() { fail(); print 1; } outer();").from(Functions),
        rule(1, "class E {} print E($digit);").from(Methods),
        rule(1, "var e = $no_number; class E < e {}").from(Inheritance),
        rule(2, "class E < B { fail() $failing_method } E(1).fail();").from(Inheritance),
    ]),
    symbol("failure", &[rule(1, r#"print $mistake; print "unreached";"#), rule(1, "$mistake;")]),
    symbol("failing_body", &[rule(1, "{ $failure }").opens(Function)]),
    symbol("failing_method", &[rule(1, "{ $failure }").opens(SubclassMethod)]),

    symbol("statements", &[
        rule(2, "$statement"), rule(3, "$statement $statement"), rule(2, "$statement $statement $statement"),
    ]),
    symbol("block", &[rule(1, "{ $statements }").opens(Block)]),
    symbol("simple", &[rule(2, "print $anything;"), rule(1, "$a = $number;")]),
    symbol("statement", &[
        rule(8, "var $name = $number;").declares(NUMBERS),
        rule(2, "var $name = $string;").declares(&["s", "t"]),
        rule(1, "var $name; print $name; $name = $digit;").declares(NUMBERS),
        rule(3, "var $name = $object;").from(Classes).declares(&["o", "p"]),
        rule(2, "var $name = $function;").from(Functions).declares(FUNCTIONS),
        rule(10, "print $anything;"),
        rule(6, "print $number;"),
        rule(4, "print $a;"),
        rule(5, "$a = $number;"),
        rule(1, "$a = $a = $term;"),
        rule(1, "$s = $s + $text;"),
        rule(2, "$anything;"),
        rule(2, "$object.$field = $number;").from(Classes),
        rule(3, "if ($condition) return $number;").when(&[InFunction]),
    ]).nesting(&[
        rule(7, "$block").from(Locals),
        rule(4, "if ($condition) $block else $block").from(ControlFlow),
        rule(2, "if ($anything) $simple").from(ControlFlow),
        rule(1, "if ($condition) if ($condition) $simple else $simple").from(ControlFlow),
        rule(1, "if ($condition) $simple else if ($condition) $simple else $simple").from(ControlFlow),
        rule(6, "$loop").from(ControlFlow),
        rule(6, "fun $name$function_rest").from(Closures).declares(FUNCTIONS),
        rule(3, "$calls").from(Functions),
        rule(5, "$closures").from(Closures),
        rule(3, "class $name { init(a) { this.x = a; this.y = $digit; this.z = a; } m$method_rest
                 n() { return this.z; } me() { return this; } } print $name($digit).m($digit);")
            .from(Methods).declares(&["B"]),
        rule(3, "class $name < A { m$override_rest } print $name($digit).m($digit);")
            .from(Inheritance).declares(&["B"]),
        rule(4, "$objects").from(Classes),
        rule(12, "$plus_statement").from(Inheritance).when(&[Plus]),
    ]),

    symbol("loop", &[
        rule(4, "for (var i = 0; i < $turns; i = i + 1) $turn"),
        rule(1, "{ var i = $turns; while (i > 0) { $turn i = i - 1; } }"),
        rule(1, "{ var i = 0; for (; (i = i + 1) <= $turns;) $turn print i; }"),
        rule(1, "{ var i; for (i = $turns; i > 0; i = i - 1) $simple print i; }"),
        rule(1, "for (var i = 0;; i = i + 1) { $turn if (i > 0) return $operand; }").when(&[InFunction]),
    ]),
    symbol("turns", &[rule(1, "0"), rule(3, "2"), rule(2, "3")]),
    symbol("turn", &[rule(1, "{ $counter $statements }").opens(Block)]),
    symbol("counter", &[rule(1, "var $name = i;").declares(NUMBERS)]),

    symbol("parameter", &[rule(1, "$name").declares(NUMBERS)]),
    symbol("body", &[rule(1, "{ if ((fuel = fuel - 1) < 0) return 0; $statements return $number; }")]),
    symbol("function_rest", &[rule(1, "($parameter) $body").opens(Function)]),
    symbol("method_rest", &[rule(1, "($parameter) $body").opens(Method)]),
    symbol("override_rest", &[rule(1, "($parameter) $body").opens(SubclassMethod)]),
    symbol("calls", &[
        rule(2, "{ fun h(a, b, c) { print a; return b - c; } print h($number, say($operand), $number); }"),
        rule(1, "{ fun h(n) { if (n) return; print n; } print h($condition); print h; }"),
        rule(1, "fun down(n) { if (n < 1) return $digit; var k = n; return down(n - 1) $sign k; }
                 print down(2$digit);").when(&[AtTop, Tame]),
        rule(1, "{ fun h(n) { if (n < 1) return $operand; return h(n - 1) $sign n; } print h($digit); }")
            .from(Closures),
    ]),
    symbol("closures", &[
        rule(2, "{ fun counter(n) { fun next(step) { n = n + step; return n; } return next; }
                 var h = counter($operand); var k = counter($digit); print h(1) + k(2); print h(3); $f = k; }"),
        // Two closures share variables, which they capture in either order.
        rule(3, "{ var get; var set; { var u = $digit; var v = $operand; var w = $digit;
                 fun h() { return $own - $own * $own; } fun k(n) { $own = $own + n; } get = h; set = k;
                 set(1); print u + v + w; $own = $digit; } var u = $digit; set($digit); print get(); print u; }"),
        rule(2, "{ var h; var k; for (var i = 0; i < 3; i = i + 1) { var j = i * 2;
                 fun show() { j = j + 1; return i * 10 + j; } if (i == 0) h = show; else k = show; }
                 print h(); print k(); print h(); }"),
        rule(2, "{ fun outer(u) { var v = $digit; fun middle(w) { fun inner() { $own = $own + 1;
                 return $own - $own * $own; } return inner; } return middle; }
                 var h = outer($operand); var k = h($digit); print k(); print h(2)(); print k(); }"),
        rule(2, "{ fun show() { print a; } show(); var a = $digit; show(); print a; }").from(Resolving),
    ]),
    symbol("own", &[rule(1, "u"), rule(1, "v"), rule(1, "w")]),
    symbol("objects", &[
        rule(1, "{ class E {} var q = E(); q.h = $function; q.q = q; print q.q.h($operand); print q; }"),
        rule(1, "{ var q = $object; q.d = 1; q.e = 2; q.h = 3; q.i = 4; q.j = 5; q.k = $digit;
                 print q.d + q.e + q.h + q.i + q.j + q.k + q.x; }"),
        rule(1, "{ var q = $class($digit); var h = q.m; q.m = $f; q.x = $digit; print h(1); print q.m(1); }")
            .from(Methods),
        rule(1, "{ class E { init(n) { this.n = n; if (n < 3) return; this.n = -n; }
                 later() { fun h() { return this.n; } return h; } }
                 var q = E($digit); var k = q.later(); print k(); print q.init($digit); print k(); }").from(Methods),
        rule(1, "{ class E { make() { class F { name() { return this; } } print F().name(); return this; } }
                 print E().make(); }").from(Methods),
        rule(2, "{ class E < B { m$override_rest } class F < E { init() { super.init($digit); }
                 n() { fun h() { return super.m(1); } return h; } } print F().n()(); print F().m(2); }")
            .from(Inheritance),
        // One site meets many shapes, and then instances that have become dictionaries.
        rule(6, "for (var i = $digit * 6; i < 64; i = i + 1) { var q = shaped($class(i), i);
                 print q.m(i) + q.me().x + q.n(); }").when(&[Wild]),
    ]),

    // clox first collects at 1 MiB. Each of these then uses something that had to survive.
    symbol("litter", &[
        rule(1, r#"var junk = ""; for (var i = 0; i < 400; i = i + 1) junk = junk + "$digit of the many pieces";"#),
    ]),
    symbol("garbage", &[
        rule(1, r#"{ var kept = s + "!"; $litter print kept; print kept == s + "!"; }"#),
        rule(2, r#"{ fun keep(u) { fun h() { return u + "?"; } return h; } var k = keep(t + "!");
                   $litter print k(); print k; }"#),
        rule(1, r#"{ var u = t + "!"; { fun h() { return u; } } fun k() { $litter return s + "?"; }
                   print (u + "-") + k(); }"#),
        rule(2, r#"{ fun make() { class E {} var q = E(); q.kept = s + "!"; return q; } var q = make();
                   $litter print q.kept; print q; }"#).from(Classes),
        rule(2, r#"{ fun bind() { class E { get() { return this.kept; } } var q = E(); q.kept = t + "!";
                   return q.get; } var h = bind(); $litter print h(); print A(1).m(2); }"#).from(Methods),
    ]),
];
