use super::Dispute::*;
use super::*;
use crate::Language::{Lox, LoxPlus, Monkey};
use crate::course::Chapter;
use crate::length::short_or_long;

fn program(source: &str, language: Language) -> Result<String, Unfit> {
    as_test(source, language, Form::Program)
}

/// Each of `tests` must lose all its comments, and get the same ones back.
fn assert_remade(language: Language, form: Form, tests: &[&str]) {
    for &test in tests {
        let code = comments::without_expectations(test, language);
        assert!(!code.text().contains("//"), "{test}");
        assert_eq!(as_test(test, language, form).as_deref(), Ok(test));
    }
}

#[test]
fn output_is_expected_on_its_line_while_the_order_allows() {
    assert_remade(
        Lox,
        Form::Program,
        &[
            "print 1; // expect: 1\n\nprint \"\"; // expect:\n",
            "fun f() { print 2; }\nprint 1; // expect: 1\nf();\nprint 3;\n// expect: 2\n// expect: 3\n",
            "print \"a\nb\";\n// expect: a\n// expect: b\n",
        ],
    );
    let stale = "print 1; // mine // expect: 2\n// [line 9] Error: old\nprint 3;";
    let fresh = "print 1; // mine // expect: 1\n\nprint 3; // expect: 3\n";
    assert_eq!(program(stale, Lox).unwrap(), fresh);
}

#[test]
fn errors_are_expected_in_the_words_of_the_book() {
    assert_remade(
        Lox,
        Form::Program,
        &[
            "print 1; -nil; // expect runtime error: Operand must be a number.\n// expect: 1\n",
            "var 1; // Error at '1': Expect variable name.\nvar 2;\n",
            "print 1 // [line 2] Error at end: Expect ';' after value.\n",
            "\"open // [line 2] Error: Unterminated string.\n",
        ],
    );
    assert_remade(
        Monkey,
        Form::Program,
        &[
            "len(); // expect runtime error: wrong number of arguments. got=0, want=1\n",
            "let a 1; // expect syntax error: expected next token to be =, got INT instead\n",
            "1 + ; // expect syntax error: no prefix parse function for ; found\n",
        ],
    );
}

#[test]
fn the_early_chapters_have_their_own_forms() {
    let tokens =
        "1 // expect: NUMBER 1 1.0\n@ // Error: Unexpected character.\n// expect: EOF  null\n";
    assert_remade(Lox, Form::Tokens, &[tokens]);
    assert_remade(Monkey, Form::Tokens, &["let // expect: LET let\n// expect: EOF\n"]);
    assert_remade(Lox, Form::Tree, &["1 - -2 // expect: (- 1.0 (- 2.0))\n"]);
    assert_remade(
        Monkey,
        Form::Tree,
        &["a + b * c; // expect: (a + (b * c))\n!a // expect: (!a)\n"],
    );
    assert_remade(Lox, Form::Value, &["10 - 2 - 3 // expect: 5\n"]);
    assert_remade(Monkey, Form::Value, &["if (true) { return 1 };\n2 // expect: 1\n"]);
    assert_eq!(as_test("print 1;", Lox, Form::Value), Err(Unfit::NotOneValue));
    assert_eq!(as_test("let a = 1;", Monkey, Form::Value), Err(NoValue.on(1)));
}

#[test]
fn what_jlox_and_clox_differ_over_is_refused_and_its_neighbour_is_not() {
    let recursion = |n| format!("fun f(n) {{ if (n > 1) f(n - 1); }} f({n});");
    let class = |rest| format!("class A {{ m(a) {{}} }} var o = A(); {rest}");
    for (dispute, unfit, fit) in [
        (NumberFormat, "print 1 / 3;", "print 1 / 8;"),
        (NumberFormat, "print 1000000;", "print 999999;"),
        (NumberFormat, "print 0.0005;", "print -0;"),
        (NanOrZero, "0 == -0;", "0 <= -0;"),
        (NanOrZero, "0 / 0 <= 1;", "0 / 0 < 1;"),
        (ErrorWording, "nil.m();", "(nil.m)();"),
        (ErrorWording, "if (true print 1;", "while (true print 1;"),
        (PropertyOrder, "nil.x = -nil;", "nil.x = 1;"),
        (PropertyOrder, &class("o.m(o.m = 1);"), &class("o.m(o.x = 1);")),
        (PropertyOrder, &class("o.w(-nil);"), &class("o.w(1);")),
        (ErrorLine, "1 +\nnil;", "1\n+ nil;"),
        (TooDeep, &recursion(64), &recursion(63)),
        (TooLargeForClox, &"1;".repeat(257), &"1;".repeat(256)),
        (AssignedInInitializer, "{ var a = a = 1; }", "var a; var a = a = 1;"),
        (ExtraNative, "print chr;", "var chr; print chr;"),
        (Surroundings, "clock();", "print clock;"),
        (Unwritable, "print \"// expect: 1\";", "print \"// 1\";"),
    ] {
        assert_eq!(program(unfit, Lox), Err(dispute.on(1)), "{unfit}");
        assert_eq!(program(fit, Lox).err(), None, "{fit}");
    }
}

#[test]
fn each_departure_from_the_monkey_book_is_refused_and_its_neighbour_is_not() {
    let with_macro = |rest| format!("let m = macro(x) {{ quote(-unquote(x)) }}; {rest}");
    let quoting = |rest| format!("let f = fn(x) {{ quote(unquote(x) + 1) }}; {rest}; puts()");
    for (dispute, unfit, fit) in [
        (StringEquality, r#"puts("a" == "a")"#, r#"puts("a" == 1)"#),
        (CrashesTheBook, "1 / 0", "1 / true"),
        (CrashesTheBook, "fn(a) { a }()", "puts(fn() { 1 }(2))"),
        (NoValue, "puts(fn() { let a = 1 }())", "fn() { let a = 1 }(); puts(if (false) { 1 })"),
        (
            ReturnInOperand,
            "fn() { -if (true) { return 1 } }()",
            "puts(fn() { if (true) { return 1 } }())",
        ),
        (HashOrder, "puts([{1: 2, 3: 4}])", "puts([{1: 2}], {1: 2, 3: 4}[3])"),
        (HashOrder, "{1: puts(1), 2: 2}[1]", "{1: puts(1)}[1]"),
        (HashOrder, "let h = {1: 1, 1: 2}", "let h = {1: 1, 2: 2}"),
        (HashOrder, "puts(fn() { {1: 2, 3: 4} })", "puts(fn() { {1: 2} })"),
        (LastValue, "1", "puts(1)"),
        (MisplacedExpansion, &with_macro("puts(m(1))"), &with_macro("let a = m(1)")),
        (QuoteReused, &with_macro("m(1); m(2)"), &with_macro("m(1); puts()")),
        (QuoteReused, &quoting("f(1); f(2)"), &quoting("f(1)")),
        (UnquotedValue, &quoting("f([1])"), &quoting("f(true)")),
        (BusyMacro, "let m = macro(x) { puts(1); x }", "let m = macro(x) { x }"),
    ] {
        assert_eq!(program(unfit, Monkey), Err(dispute.on(1)), "{unfit}");
        assert_eq!(program(fit, Monkey).err(), None, "{fit}");
    }
}

#[test]
fn lox_plus_need_only_end_and_keep_to_itself() {
    assert_eq!(program("print 1 / 3 % 1 + chr(65);", LoxPlus).err(), None);
    assert_eq!(program("\ngetc();", LoxPlus), Err(Surroundings.on(2)));
}

#[test]
fn a_program_that_does_not_end_is_stopped() {
    let stop = |source| judge(source, Lox, Form::Program, 100_000, &mut Run::default());
    assert_eq!(stop("for (;;) {}"), Err(Unfit::Endless));
    assert_eq!(stop("var s = \"s\"; for (;;) s = s + s;"), Err(Unfit::Endless));
    assert_eq!(stop(&format!("for (;;) print \"{}\";", "s".repeat(99))), Err(Unfit::TooMuchOutput));
}

#[test]
fn a_long_chain_does_not_overflow_the_stack() {
    let links = short_or_long(10_000, 50_000);
    let chain = format!("0{}", " + 1".repeat(links));
    assert_eq!(as_test(&chain, Monkey, Form::Value), Err(TooDeep.on(1)));
    assert!(
        as_test(&chain, LoxPlus, Form::Value).unwrap().ends_with(&format!("// expect: {links}\n"))
    );
}

#[test]
fn a_program_is_in_reach_from_its_last_topic_on() {
    use Chapter::*;
    for (language, source, too_early, topic) in [
        (Lox, "1 < 2", Expressions, Types),
        (Lox, "{}", Globals, Locals),
        (Lox, "{ fun f() { f(); } }", Functions, Closures),
        (Lox, "{ fun f() { a; } var a; }", Closures, Resolving),
        (Lox, "fun f() { fun g() { a; } a; var a; }", Closures, Resolving),
        (Lox, "class A { m() {} }", Classes, Methods),
        (Monkey, "puts(1)", Evaluation, Extensions),
    ] {
        assert!(!is_in_reach(source, language, too_early), "{source}");
        assert!(is_in_reach(source, language, topic), "{source}");
    }
}
