//! Each test is a faulty program, and words that its one report must have, or must not.

use crate::Language::{self, Lox, LoxPlus, Monkey};
use crate::{Engine, Options, Session};

/// The identifier, the title and the help, which both engines must agree on.
fn advice(language: Language, text: &str) -> String {
    let [vm, tree] = [Engine::Vm, Engine::Tree].map(|engine| {
        let options = Options { engine, max_depth: 100, ..Options::new(language) };
        let error = Session::with_options(options).run(text, &mut std::io::sink()).expect_err(text);
        let [report] = &crate::diagnostic::groups(error.diagnostics())[..] else {
            panic!("{text}")
        };
        let help = report[0].help.as_deref().unwrap_or_default();
        format!("[{}] {} {help}", report[0].identifier(), report[0].title)
    });
    assert_eq!(vm, tree);
    vm
}

#[test]
fn the_cause_is_named() {
    #[rustfmt::skip]
    let cases = [
        (Lox, "fun f(a) { print a; } var r = f(1); r * 2;", "`f` does not return a value."),
        (Lox, "fun f(n) { if (n < 1) return 1; f(n - 1); } -f(1);", "on every path"),
        (Lox, "fun f() { return nil; } fun g(a) { a.b; } g(f());", "`f` returned nil"),
        (Lox, "var sum; sum = sum + 1;", "`sum` was declared without a value"),
        (Lox, "class A { m() {} } A().m().m();", "return this;"),
        (Lox, "fun f() {} fun g(h) { h(); } g(f());", "write `f` without parentheses"),
        (Lox, "fun f() {} fun g(f) { f(); } g(1);", "`f` is hidden"),
        (Lox, "!1 < 2;", "`!` applies only"),
        (Lox, "1 < 2 < 3;", "do not chain"),
        (Lox, "class A { m() {} } class B < A { m() { A.m(); } } B().m();", "super.m("),
        (Lox, "class A { m() {} } class B < A { m() { this.m(); } } B().m();", "super.m"),
        (Lox, "class A { init() { this.a = 1; } } class B < A { init() {} } B().a;", "does not call `super.init`"),
        (Lox, "class A { init(a) {} } A(1).a;", "a local variable of `init`"),
        (Lox, "class A { m() {} } class B {} B().m();", "`m` belongs to A"),
        (Lox, "class A { m() {} } var a = A(); a.m(a);", "is not passed as an argument"),
        (Lox, "fun f(n) { if (n > 0) f(n); } f(1);", "the same arguments"),
        (Lox, "fun f() { f(); } f();", "base case"),
        (Lox, "fun f() { return x; } fun g() { var x; f(); } g();", "local to the caller"),
        (Lox, "{ var a = 1; var a = a + a; }", "Already a variable"),
        (Lox, "print this.a + this.b;", "only a method has `this`"),
        (Lox, "var done; print none;", "did you mean `done`?"),
        (LoxPlus, "var xs = []; xs = push(xs, 1); len(xs);", "`push` changes the list"),
        (LoxPlus, "var xs = [1]; while (xs != []) pop(xs);", "len(xs) == 0"),
        (LoxPlus, "\"n: \" + 2 - 1;", "joins the string first"),
        (LoxPlus, "Math.floor(1);", "call `floor(…)`"),
        (Monkey, "let f = fn(ys) { if (ys == []) { 0 } else { f(rest(ys)) } }; f([1])", "len(ys) == 0"),
        (Monkey, "let m = macro(e) { quote(-e) }; m(1)", "unquote(e)"),
        (Monkey, "let m = macro(e) { -e + 1 }; m(1)", "not evaluated yet"),
        (Monkey, "let xs = []; push(xs, 1); xs[0] + 1", "`push` does not change"),
        (Monkey, "[1][-1] + 1", "negative index"),
        (Monkey, "{\"a\": 1}[\"b\"]()", "does not have this key"),
        (Monkey, "let f = fn(n) { if (n > 1) { n } }; f(1) + 1", "no `else`"),
        (Monkey, "let f = fn(n) { if (n < 1) { 0 }; f(n - 1) }; f(1)", "base case does not return"),
        (Monkey, "let f = fn(a) { fn(b) { b } }; f(1, 2) + 1", "f(a)(b)"),
        (Monkey, "let a = 1\n[a]", "end that line with `;`"),
        (Monkey, "let a_b = 1; a-b", "hyphen"),
        (Monkey, "not(true)", "written with `!`"),
        (Lox, "fun f() { var n; fun g() { n; } return g; } f().n;", "[H0074] `n` is a local variable"),
        (Lox, "fun f() { var n; fun g() { n; } return g; } f().n = 1;", "[H0074] `n` is a local variable"),
        (Lox, "class A { init(n) { this.n = n; } } fun f() { return A(1); } f.n;", "call it first"),
        (Lox, "class A {} A.new();", "[H0070] Lox has no `new`"),
        (Monkey, "let m = macro(e) { -first([]) }; m(1)", "[H0052] `first` of an empty array"),
        (Lox, "{ var a; } a;", "[E0502] `a` is out of scope"),
    ];
    for (language, text, cause) in cases {
        let advice = advice(language, text);
        assert!(advice.contains(cause), "{text}: {advice}");
    }
}

#[test]
fn nothing_is_said_that_the_code_does_not_show() {
    #[rustfmt::skip]
    let cases = [
        (Lox, "var a = true; a > 1;", "chain"),
        (Lox, "var sun = 1; sum(1);", "did you mean"),
        (Lox, "class A { getX() {} } A().getY();", "did you mean"),
        (Lox, "fun f() {} fun g() { return nil; } var a = f(); a = g(); -a;", "`f`"),
        (Lox, "fun f(a) { if (a) return 1; else return a; } -f(nil);", "does not return"),
        (Lox, "class A { init() { this.x = 1; } } class B { m() { x; } } B().m();", "this."),
        (Lox, "class A { m(a) {} } class B { m() {} } A().m();", "overloading"),
        (Monkey, "let f = fn(xs, n) { if (xs == []) { 0 } else { n + 1 } }; f([], first([]))", "identity"),
        (Monkey, "let xs = [1]; (xs[0])[0]", "continues"),
    ];
    for (language, text, guess) in cases {
        let advice = advice(language, text);
        assert!(!advice.contains(guess), "{text}: {advice}");
    }
}
