//! Random uses of what Lox+ takes from the book's challenges.
//!
//! `xs` and `ys` hold lists of at least three numbers, and `G` is a class with getters.

use crate::course::random::grammar::Need::*;
use crate::course::random::grammar::Scope::*;
use crate::course::random::grammar::{Symbol, rule, symbol};

pub(super) const PRELUDE: &str = "var xs = [1, 2, 3]; var ys = [4, 5, 6, 7,];
    class G < A { twice { return this.x * 2; } next { a = a + 1; return a; } y { return 9; }
    k { return f; } class of(n) { return this(n); } class size() { return 3; } }
    class H < G { twice { return super.twice + 1; } class of(n) { return super.of(n + 1); } }";

#[rustfmt::skip]
pub(super) const SYMBOLS: &[Symbol] = &[
    symbol("xs", &[rule(1, "xs"), rule(1, "ys")]),
    symbol("index", &[rule(2, "0"), rule(2, "1"), rule(2, "2"), rule(1, "len(xs) - len(xs)")]).nesting(&[
        rule(1, "$condition ? 0 : 2"),
        rule(1, "$number").when(&[Wild]),
    ]),
    symbol("list", &[rule(6, "$xs")]).nesting(&[
        rule(2, "[$number, $operand, $digit]"),
        rule(1, "($xs = $list)"),
        rule(1, "[$xs, $list][1]"),
    ]),
    symbol("gettable", &[rule(2, "G($digit)"), rule(1, "H($digit)"), rule(1, "G.of($digit)"), rule(1, "H.of($a)")]),
    symbol("plus_operand", &[
        rule(4, "($condition ? $number : $number)"),
        rule(1, "($anything ? $a = $number : $condition ? $operand : $operand)"),
        rule(6, "$list[$index]"),
        rule(3, "($list[$index] = $number)"),
        rule(1, "len($list)"),
        rule(1, "len($string)"),
        rule(1, "floor($number)"),
        rule(1, "number(str($operand))"),
        rule(2, "$gettable.twice"),
        rule(2, "$gettable.next"),
        rule(1, "$gettable.y"),
        rule(1, "$gettable.k($number)"),
        rule(1, "H.size()"),
        rule(1, "$plus_mistake").when(&[Wild]),
    ]),
    symbol("plus_value", &[
        rule(3, "$list"),
        rule(1, "[$anything, [$string], []]"),
        rule(2, "type($anything)"),
        rule(1, "str($anything)"),
        rule(1, r#"("añb" + $s)[$index]"#),
    ]),
    symbol("plus_mistake", &[
        rule(1, "$list[$no_number]"), rule(1, "$list[-1]"), rule(1, "($list[0.5] = say(1))"),
        rule(1, "($literal)[0]"), rule(1, "($s[0] = $text)"), rule(1, "pop([])"), rule(1, "len($operand)"),
        rule(1, "G.twice"), rule(1, "$gettable.of(1)"), rule(1, "$gettable.twice()"),
    ]),
    symbol("plus_statement", &[
        rule(2, "$list[$index] = $number;"),
        rule(1, "push($xs, $number);"),
        rule(1, "if (len(xs) > 3) print pop(xs);"),
        rule(1, "{ var q = [$operand]; push(q, q); print q; print q == q[1]; }"),
        rule(1, "{ var q = $list; var i = 0; q[i] = i = 2; q[i = i - 1] = q[i] + i; print q; }"),
        // A getter changes a local that the other operand has already read.
        rule(2, "{ var u = $digit; class E { up { u = u + 1; return u; } } var q = E();
                 print u + q.up; print u < q.up; print [u, q.up, u]; }"),
        rule(3, "for (var i = 0; i < 3; i = i + 1) $turn_with_jump"),
        rule(2, "{ var i = 0; while ((i = i + 1) < 4) $turn_with_jump print i; }"),
        rule(1, "for (var i = 0; i < len(ys) and i < 4; i = i + 1) { if (ys[i] < $digit) continue; print ys[i]; }"),
    ]),
    symbol("turn_with_jump", &[rule(1, "{ $counter $statement $jump $statement }").opens(Block)]),
    symbol("leap", &[rule(1, "break;"), rule(1, "continue;")]),
    symbol("jump", &[
        rule(3, "if ($condition) $leap"),
        rule(2, "if (i == 1) $leap else $simple"),
        // The jump leaves a scope whose variable has been captured.
        rule(2, "{ var u = i; $f = fun (n) { return u = u + n; }; if ($condition) $leap print u; }"),
    ]),
];
