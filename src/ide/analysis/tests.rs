//! A test is source text. `$0` is the cursor, and `«»` marks the places that an answer should have.

use std::ops::Range;

use super::*;
use crate::Code;
use Language::{Lox, LoxPlus, Monkey};

fn analysis(language: Language, text: &str) -> Analysis {
    Analysis::new(Options::new(language), text.into())
}

/// The analysis of `marked` without its marks, the cursor, and the marked places.
fn fixture(language: Language, marked: &str) -> (Analysis, usize, Vec<Range<usize>>) {
    let (mut text, mut cursor, mut places) = (String::new(), 0, Vec::<Range<usize>>::new());
    for c in marked.replace("$0", "¦").chars() {
        match c {
            '¦' => cursor = text.len(),
            '«' => places.push(text.len()..0),
            '»' => places.last_mut().unwrap().end = text.len(),
            c => text.push(c),
        }
    }
    (analysis(language, &text), cursor, places)
}

#[test]
fn references_are_what_the_resolver_binds_together() {
    for (language, marked) in [
        (Lox, "var a; { var «a» = 1; print «$0a»; fun f() { «a» = 2; } } print a;"),
        (Lox, "fun f(«a$0») { { var a; } return «a»; }"),
        (Lox, "fun g() { «f»(); } fun «$0f»() { «f»(); }"),
        (Lox, "{ fun «f»() { «f$0»(); } }"),
        (Lox, "class «A» {} class B < «$0A» { m() { super.m(); } }"),
        (Lox, "class A { «m»() { this.«$0m»(); } } var m = A().«m»;"),
        (Lox, "var «a» = 1\nprint («$0a» +;\nprint «a»;"),
        (LoxPlus, "var «n» = 1; print \"${«$0n»}\";"),
        (Monkey, "let x = 1; fn() { let «x» = x + 1; «$0x» }"),
        (Monkey, "let «x» = 1; fn(c) { if (c) { let «x» = 2 }; «$0x» }"),
        (Monkey, "let m = macro(«a») { quote(a + unquote(«$0a»)) }; m(1)"),
    ] {
        let (analysis, cursor, places) = fixture(language, marked);
        assert_eq!(
            Vec::from_iter(analysis.references(cursor).into_iter().map(|it| it.range)),
            places,
            "{marked}"
        );
    }
}

#[test]
fn a_definition_is_the_one_that_is_meant() {
    for (language, marked) in [
        (Lox, "class A { m() {} } class B { «m»() {} n() { this.$0m(); } }"),
        (Lox, "class A { «m»() {} } class B < A { m() { super.$0m(); } }"),
        (Lox, "class A { «m»() {} } class B { «m»() {} } fun f(x) { x.$0m(); }"),
        (Lox, "class A { m() {} } class B { «m»() {} } var b = B(); b.$0m();"),
        (Lox, "class A { init() { this.«n» = 0; this.n = this.$0n; } }"),
        (Monkey, "let «a» = 1; let a = $0a + 1; let a = 3;"),
    ] {
        let (analysis, cursor, places) = fixture(language, marked);
        assert_eq!(analysis.definitions(cursor), places, "{marked}");
    }
}

#[test]
fn a_rename_is_refused_if_it_would_change_the_meaning() {
    let special = |name: &str| Refusal::Special(name.into());
    for (language, marked, name, refusal) in [
        (Lox, "var a;\n{ var $0b;\nprint a; }", "a", Refusal::Captured(3)),
        (Lox, "{ var $0a; { var b;\nprint a; } }", "b", Refusal::Captured(2)),
        (Lox, "{ var $0a;\nvar b; }", "b", Refusal::Captured(2)),
        (Lox, "fun $0f() {}\nprint clock();", "clock", Refusal::Captured(2)),
        (Lox, "class A { $0m() {}\nn() {} }", "n", Refusal::Captured(2)),
        (Lox, "class A { $0m() {} }", "init", special("init")),
        (Lox, "print $0clock();", "time", Refusal::NothingHere),
        (Lox, "var $0a;", "while", Refusal::NotAName("while".into())),
        (Lox, "var $0a;", "b c", Refusal::NotAName("b c".into())),
        (Lox, "print\nclock();\nfun $0clock() {}", "time", Refusal::MayBeBuiltin(2)),
        (Lox, "print\nf; fun $0f() {}", "clock", Refusal::MayBeBuiltin(2)),
        (Monkey, "if (false) { let $0len = 1 };\nlen([])", "a", Refusal::MayBeBuiltin(2)),
        (Monkey, "let $0len = fn() {\nlen([]) }()", "a", Refusal::MayBeBuiltin(2)),
        (Monkey, "let $0len = 1; let m = macro() {\nlen([]) }", "a", Refusal::MayBeBuiltin(2)),
        (Monkey, "let\nm = macro() { quote(1) }; fn($0f) { f() }", "m", Refusal::Macro(2)),
        (Monkey, "let $0m = macro() { quote(1) }; fn(\nm) { m() }", "k", Refusal::Macro(2)),
        (
            Monkey,
            "let m = macro(e) { quote(fn() { unquote(e) }) }; let $0x = 1;
             fn() { let f = m(x); let x = 2; f() }",
            "y",
            Refusal::Macro(2),
        ),
        (Monkey, "let $0a = 1;", "a1", Refusal::NotAName("a1".into())),
        (Monkey, "let $0a = 1;\nlet m = macro() { quote(a) }; m()", "b", Refusal::Unresolved(2)),
        (
            Monkey,
            "let m = macro() {\nquote(len([])) }; fn($0a) { m() }",
            "len",
            Refusal::Captured(2),
        ),
    ] {
        let (analysis, cursor, _) = fixture(language, marked);
        assert_eq!(analysis.rename(cursor, name), Err(refusal), "{marked}");
    }
    let (analysis, cursor, places) = fixture(Lox, "var a; { var «$0b» = 1; print «b»; } print a");
    assert_eq!(analysis.rename(cursor, "a"), Ok(places));
}

#[test]
fn a_hover_has_the_declaration_its_comment_and_its_home() {
    for (language, marked, expected) in [
        (
            Lox,
            "// Far.\n\n// Adds\n// two.\nfun add(a,\n b) {} $0add;",
            ["fun add(a, b)", "global function", "Adds\ntwo."],
        ),
        (
            Lox,
            "{ var n = 1; // The count.\n print $0n; }",
            ["var n = 1;", "local variable", "The count."],
        ),
        (Lox, "fun f(n) { fun g() { $0n; } }", ["n", "local parameter, captured by a closure", ""]),
        (
            Lox,
            "// Of f.\nfun f() { var $0a = 1; var b; } // Of f.",
            ["var a = 1;", "local variable", ""],
        ),
        (Lox, "class A { m(x) {} } A().$0m;", ["m(x)", "method of A", ""]),
        (Monkey, "let f = fn(a) { a }; $0f", ["let f = fn(a)", "global function", ""]),
        (
            Monkey,
            "$0first([])",
            ["first(array)", "global built-in function", "The first item, or null."],
        ),
    ] {
        let (analysis, cursor, _) = fixture(language, marked);
        let Hover { declaration, description, comment, .. } = analysis.hover(cursor).unwrap();
        assert_eq!([declaration, description, comment], expected);
    }
}

#[test]
fn completion_goes_by_scope_and_by_receiver() {
    let classes = "class A { m() { this.f = 1; } } class C { other() {} }";
    for (marked, expected) in [
        ("var g; fun f(p) { { var gone; } var l; $0 var later; }".to_owned(), "l p g f"),
        ("fun f(p) {\n  var l = 1;\n  print $0".into(), "l p f"),
        ("fun f(p) {\n  var l = 1;\n  if (p) {\n    var gone;\n  }\n  return p$0".into(), "l p f"),
        ("fun f(p) {\n  if (p$0\n}\nfun g() {}".into(), "p f g"),
        (format!("{classes} C().$0"), "other"),
        ("fun f(p) { } $0".into(), "f"),
        ("var total; print tot$0".into(), "total"),
        ("var a; print \"$0\";".into(), ""),
        ("var a; // $0".into(), ""),
        ("var a; var $0".into(), ""),
        (format!("{classes} class B < A {{ n() {{ this.$0 }} }}"), "m f n"),
        (format!("{classes} class B < A {{ n() {{ super.$0 }} }}"), "m"),
        (format!("{classes} var c = C();\nc.$0\nprint 1;"), "other"),
        (format!("{classes} fun f(x) {{ x.o$0 }}"), "m f other"),
    ] {
        let (analysis, cursor, _) = fixture(Lox, &marked);
        let is_own = |it: &Completion| {
            it.kind.is_some() && builtins::of(Lox).all(|builtin| builtin.name != it.label)
        };
        let labels: Vec<_> =
            analysis.completions(cursor).into_iter().filter(is_own).map(|it| it.label).collect();
        assert_eq!(labels.join(" "), expected, "{marked}");
    }
}

#[test]
fn a_call_being_typed_has_help() {
    for (language, marked, expected) in [
        (Lox, "fun f(a, b) {}\nf(g(1, 2), $0", ("f", "a b", 1)),
        (Lox, "class P { init(x, y) {} } class Q < P {} Q($0);", ("Q", "x y", 0)),
        (Lox, "class P { m(x) {} } P().m((1 + $0", ("m", "x", 0)),
        (Monkey, "push([1, 2, $0], 3)", ("push", "array value", 0)),
    ] {
        let (analysis, cursor, _) = fixture(language, marked);
        let help = analysis.call_help(cursor).expect(marked);
        assert_eq!((&*help.name, &*help.parameters.join(" "), help.argument), expected);
    }
}

#[test]
fn hints_name_the_arguments_that_do_not_name_themselves() {
    let (analysis, _, places) =
        fixture(Lox, "fun f(a, b) {} var b; f(«»(1), b); f(«»f(«»1, «»2), «»3, 4); chr(1);");
    let hints = analysis.parameter_hints(0..analysis.text().len());
    assert_eq!(Vec::from_iter(hints.iter().map(|it| it.offset..it.offset)), places);
    assert_eq!(Vec::from_iter(hints.iter().map(|it| &*it.name)), ["a", "a", "a", "b", "b"]);
}

#[test]
fn the_outline_nests_and_folds_leave_the_closing_line() {
    let analysis =
        analysis(Lox, "// a\n// b\nclass A {\n  m() {\n    var v; fun g() {}\n  }\n}\nvar x;");
    fn flat(headings: &[Heading]) -> String {
        headings.iter().map(|it| format!("{}({})", it.name, flat(&it.children))).collect()
    }
    assert_eq!(flat(&analysis.outline()), "A(m(g()))x()");
    assert_eq!(
        Vec::from_iter(analysis.folds().iter().map(|it| (it.first_line, it.last_line))),
        [(0, 1), (2, 5), (3, 4)]
    );
}

#[test]
fn the_builtins_are_those_that_a_session_has() {
    for language in [Lox, LoxPlus, Monkey] {
        let session = Session::new(language);
        let defined =
            session.code().globals.iter().filter(|it| it.phase == crate::ir::Phase::Program);
        assert_eq!(
            Vec::from_iter(builtins::of(language).map(|it| it.name)),
            Vec::from_iter(defined.map(|it| session.code().name(it.name)))
        );
        for (name, parameters) in
            builtins::of(language).filter_map(|it| Some((it.name, it.parameters?)))
        {
            let call = format!("{name}({}1);", "1, ".repeat(parameters.len()));
            let message =
                Session::new(language).run(call, &mut Vec::new()).unwrap_err().to_string();
            assert!(
                [format!("Expected {} ", parameters.len()), format!("want={}", parameters.len())]
                    .iter()
                    .any(|it| message.contains(it)),
                "{message}"
            );
        }
    }
}

#[test]
fn each_warning_is_where_it_should_be() {
    use Code::*;
    for (language, code, marked) in [
        (Lox, UndefinedName, "while (false) «break»; «total» = 1;"),
        (Lox, ArgumentCount, "class A { init(a) {} } class B < A {} B«()»; print clock«(1)»;"),
        (Lox, ArgumentCount, "class A { m(a) {} } A().m«()»;"),
        (
            Lox,
            ArgumentCount,
            "class A { init(a) {} } class B < A { init(a, b) { super.init«(a, b)»; } }",
        ),
        (Lox, UnknownProperty, "class A {} print A().«size»;"),
        (Lox, UsedBeforeDeclaration, "{ fun f() { «g»(); } fun g() {} f(); } print «a»; var a;"),
        (Lox, UnusedLocal, "{ var «a»; a = 1; var _b; }"),
        (Lox, UnusedFunction, "fun «f»() { f(); }"),
        (Lox, Unreachable, "fun f(a) { if (a) return; else exit(1); «print 1; print 2;» } f(1);"),
        (LoxPlus, Unreachable, "while (clock()) { break; «print 1;» }"),
        (Lox, AssignmentAsCondition, "var a; while (a «=» nil) {} for (; a «=» nil;) {}"),
        (Lox, NoEffect, "var a; «a == 1»; «clock»; if (a) «-a»;"),
        (
            Lox,
            MissingValue,
            "fun «f(a)» { if (a) return 1; } fun «g(a)» { if (a) return; return 1; } f(g(1));",
        ),
        (Monkey, MissingValue, "let f = «fn(a)» { if (a) { return 1 }; let _b = 2 }; f(1)"),
        (Lox, MisnamedInitializer, "class A { «constructor»() {} }"),
        (LoxPlus, EscapeInString, "print \"a«\\n»${1}«\\t»\";"),
        (Monkey, DigitInName, "let a = «row2»;"),
        (Monkey, LineContinues, "let a = 1\n«-»2\nlet f = fn() { a }\n«(»f)()"),
        (Monkey, HidesBuiltin, "let «len» = 1;"),
        (Monkey, NoEffect, "«push([], 1)»; puts(1)"),
    ] {
        let (analysis, _, places) = fixture(language, marked);
        let found: Vec<_> = analysis
            .diagnostics()
            .iter()
            .map(|it| (it.code, analysis.range(it.label.span)))
            .collect();
        assert_eq!(found, Vec::from_iter(places.into_iter().map(|it| (code, it))), "{marked}");
    }
}

#[test]
fn only_an_error_about_a_digit_in_a_name_silences_that_warning() {
    let is_warned =
        |text| analysis(Monkey, text).diagnostics().iter().any(|it| it.code == Code::DigitInName);
    assert!(!is_warned("let row1 = 1;\nlet a = row2;"));
    assert!(is_warned("let a = row2;\nlet b digit;"));
}

#[test]
fn code_that_is_meant_gets_no_warning() {
    for (language, text) in [
        (Lox, "var a = 1; { print a; var a = 2; print a; }"),
        (Lox, "fun f() { return g(); } fun g() { return 1; } f();"),
        (Lox, "fun f(a) {} f = clock; f();"),
        (Lox, "class A { m() {} } class B { m(a) {} } fun f(x) { x.m(1); } f(A); f(B);"),
        (Lox, "var a; while ((a = nil)) {} a and clock == nil or exit(0);"),
        (Lox, "fun f(a) { for (;; a = a + 1) { return a; } } f(1);"),
        (Lox, "fun f(a) { while (true) { if (a) return 1; } } f(1);"),
        (Lox, "fun f(a) { if (a) return nil; } f(1);"),
        (
            Lox,
            "fun die() { exit(1); } class A { fail() { die(); } m(a) { if (a) return 1; this.fail(); } }",
        ),
        (
            Lox,
            "// ignore W0705\nfun f() {\n  var a;\n}\nfun g() {\n  var a;\n} // ignore W0705\nf(); g();",
        ),
        (Lox, "class A { init(a) { if (a) return; this.b = 1; } } A(1).init(2);"),
        (
            Lox,
            "{ var a; // ignore W0705: it shows the syntax\n// ignore W0705 W0701\nvar b = 1 +\n  c; }",
        ),
        (
            LoxPlus,
            "class A { g { print 1; } } A().g; while (true) { if (clock()) break; } clock() ? exit(0) : nil;",
        ),
        (Monkey, "let f = fn(n) { if (n > 0) { puts(n); f(n - 1) } }; f(1); 1 + 2"),
        (Monkey, "let a = 1\n  - 2\n  - 3;\nputs([[a],\n[2]], a\n- 1)"),
        (
            Monkey,
            "let m = macro(e) { quote(hidden) }; let f = fn() { let hidden = 1; m(nothing) }; f()",
        ),
    ] {
        let titles: Vec<_> =
            analysis(language, text).diagnostics().into_iter().map(|it| it.title).collect();
        assert!(titles.is_empty(), "{text}: {titles:?}");
    }
}

#[test]
fn only_safe_fixes_are_applied_and_they_come_to_an_end() {
    let fixed = apply_safe_fixes(analysis(Lox, "let a = null\nif a && a { a++ }\nprint b;"));
    assert_eq!(fixed.analysis.text(), "var a = nil;\nif (a and a) { a = a + 1; }\nprint b;");
    assert_eq!(apply_safe_fixes(fixed.analysis).count, 0);
}
