//! Titles, one report for one cause, files in the wrong language, and `explain`.

use std::fs;

use serde_json::Value;

use crate::gravlex;

fn reports(language: &str, code: &str) -> Vec<Value> {
    let run = gravlex(&["run", "--error-format=json", "--lang", language, "-e", code]);
    run.err.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn titles(language: &str, code: &str) -> Vec<String> {
    reports(language, code).iter().map(|it| it["title"].as_str().unwrap().into()).collect()
}

#[test]
fn one_cause_is_one_report_but_the_book_keeps_each_error() {
    let code = "print xs[0];\n".repeat(300);
    let [report] = &reports("lox", &code)[..] else { panic!() };
    assert_eq!(report["message"], "Unexpected character.");
    assert_eq!(report["labels"].as_array().unwrap().len(), 300);
    let pretty = gravlex(&["check", "-e", &code]).err;
    assert!(
        pretty.matches("Error").count() == 1
            && pretty.contains("also in 294 more places, on lines 7, 8,")
    );
    assert_eq!(
        gravlex(&["check", "--error-format=book", "--max-errors=0", "-e", &code])
            .err
            .lines()
            .count(),
        300
    );
}

#[test]
fn different_causes_stay_apart() {
    let code = "let a = 1;\nprint new A();\nlet b = 2;\nprint 1\nprint 2\nprint 3;";
    assert_eq!(
        titles("lox", code),
        ["Lox has no `let`.", "Lox has no `new`.", "Missing `;`.", "Missing `;`."]
    );
    assert_eq!(
        titles("lox", "var class = 1;\nprint class + 1;"),
        ["`class` is a keyword, and cannot be a name."]
    );
    assert_eq!(titles("lox", "var var = 1;\nvar a = ;").len(), 2);
    assert_eq!(titles("lox", &"print 1\n".repeat(9)), ["Missing `;`."]);
}

#[test]
fn a_file_in_another_language_is_one_error() {
    for (language, code, title) in [
        ("lox", "let f = fn(a) { a };\nputs(f([1]));", "This is Monkey, not Lox."),
        ("lox", "var xs = [1];\nprint xs[0] % 2;", "This is Lox+, not Lox."),
        ("monkey", "var a = 1;\nfun f() { print a; }", "This is Lox, not Monkey."),
        (
            "lox",
            "import os\ndef f(a):\n    return a\nprint(f(1))",
            "This looks like Python, not Lox.",
        ),
        (
            "monkey",
            "#include <stdio.h>\nint main() {\n  printf(\"a\");\n}",
            "This looks like C, not Monkey.",
        ),
        (
            "lox",
            "<!DOCTYPE html>\n<html><body>print 1;</body></html>",
            "This looks like a web page, not Lox.",
        ),
        (
            "lox",
            "Dear all,\nthe class is off today.\nIf in doubt, ask!\nSee you (I hope) for the next one.",
            "This does not look like a Lox program.",
        ),
        (
            "lox",
            "\x1b[35mprint\x1b[0m \x1b[1;32m1\x1b[0m;",
            "The text has a terminal's colour codes in it.",
        ),
    ] {
        assert_eq!(titles(language, code), [title], "{code}");
    }
}

#[test]
fn a_runtime_error_names_its_cause() {
    for (language, code, title) in [
        (
            "lox",
            "{ fun ping() { pong(); } fun pong() {} ping(); }",
            "`pong` is used before it is declared.",
        ),
        ("lox", "for (var i = 0; i < 1; i = i + 1) {} print i;", "`i` is out of scope here."),
        ("lox", "total = 1;", "`total` is assigned, but was never declared."),
        ("lox", "class A { m(self) {} } A().m();", "A method has no `self` parameter."),
        ("lox", "fun f(a) {} fun f(a, b) {} f(1);", "Lox has no overloading."),
        ("lox", "fun f(a) {} f(a = 1);", "Lox has no named arguments."),
        ("lox", "print clock * 2;", "This function is used without being called."),
        ("lox", "print Math.floor(1);", "Lox has no built-in `Math`."),
        ("lox-plus", "print parseInt(\"1\");", "Lox+ has no built-in `parseInt`."),
        ("lox-plus", "class A { n { return 1; } } A().n();", "`n` is a getter, not a method."),
        ("monkey", "let mask = 0xFF;", "Monkey has only plain decimal integers."),
        ("monkey", "let a = row1;", "A Monkey name cannot have a digit in it."),
        ("monkey", "{name: 1}", "A hash key without quotes is read as a variable."),
        ("monkey", "[1] + [2]", "Monkey cannot concatenate with `+`, except strings."),
    ] {
        assert_eq!(titles(language, code), [title], "{code}");
    }
}

#[test]
fn a_fix_that_may_change_the_meaning_is_not_safe() {
    for (language, code) in [
        ("lox", "var i = 1; Echo i;"),
        ("lox", "fun area(W h) { return W * h; }"),
        ("lox", "var n = 1; print 2n;"),
        ("lox", "int half = 7 / 2;"),
        ("lox", "f(1, );"),
        ("lox", "print a + b\n  c.d();"),
        ("lox", "print 2 # 3;"),
        ("lox", "var half = 7 // 2\nprint half;"),
        ("lox", "fun f(n) {\n  f(n - 2) + f(n - 1)\n}"),
        ("lox", "/*\n/* a */\nprint 1;\n*/\nprint 2;"),
        ("lox-plus", "xs[i = i + 1] += 1;"),
        ("lox-plus", "xs[i++] += 1;"),
        ("lox-plus", "class A { next { return 1; } }\nxs[A.next] += 1;"),
        ("lox-plus", "var mean = 9 // len(xs);\nprint mean;"),
        ("lox-plus", "var f = fun (a) { a + 1 };"),
        ("lox", "class A { m(n) {\n  return n // this.size;\n} }"),
        ("lox", "n //= 2;\nprint n;"),
        ("lox", "print n // -2;\nprint n;"),
        ("monkey", "if (a => 3) { 1 }"),
    ] {
        assert!(reports(language, code).iter().all(|it| it["fix"]["safe"] != true), "{code}");
    }
}

#[test]
fn two_slashes_are_a_division_only_if_the_comment_ends_the_statement() {
    for (language, code) in [
        ("lox", "var n = 9;\nn = n // 10;\nprint n;"),
        ("lox", "var a = (1 + 2) // 2; // the middle"),
        ("lox", "fun f(a, b) {\n  return a // b;\n}"),
        ("lox-plus", "if (9 // 2 > 1) {\n  print 1;\n}"),
        ("monkey", "puts(9 // 2);\nputs(1);"),
    ] {
        assert_eq!(
            titles(language, code),
            ["`//` starts a comment, and does not divide."],
            "{code}"
        );
    }
    for comment in [
        "expect: 3",
        "3",
        "1) sum",
        "a = 2;",
        "a();",
        "a.show();",
        "a++;",
        "1, 2, 3;",
        "1 :)",
        "0 for false;",
        "print 2;",
        "g();",
        "a is set;",
    ] {
        let code = format!("var a = 1 + 2 // {comment}\nprint a;");
        assert_eq!(titles("lox", &code), ["Missing `;`."], "{code}");
    }
    assert_eq!(titles("lox", "var x // 0;\nprint x;"), ["Missing `;`."]);
}

#[test]
fn return_is_advised_only_where_it_would_give_the_result() {
    for (code, is_advised) in [
        ("fun f(a) {\n  if (a) {\n    a + 1\n  }\n}", true),
        ("class A {\n  size {\n    1 + f()\n  }\n}", true),
        ("if (a) {\n  a + 1\n}", false),
        ("fun f(a) {\n  while (a) {\n    a == f()\n  }\n}", false),
        ("class A {\n  init(x) {\n    x == f()\n  }\n}", false),
    ] {
        let [report] = &reports("lox-plus", code)[..] else { panic!("{code}") };
        assert_eq!(report["help"].as_str().unwrap().contains("return"), is_advised, "{code}");
    }
}

#[test]
fn monkey_offers_a_let_only_where_it_would_do_what_assigning_does() {
    for (code, is_offered) in [
        ("let n = 0; n = 1;", true),
        ("let n = 0; let f = fn() { 1 }; if (true) { n = 1; }", true),
        ("let n = 0; let f = fn(n) { n = 1; };", true),
        ("let n = 0; let f = fn() { let n = 2; if (true) { n += 1; } };", true),
        ("let f = fn() { n = 1; };", true),
        ("let f = fn(x) { if (x) { let n = 1; } else { n = 2; } };", true),
        ("let g = fn(n) { let n = 2; }; let f = fn() { n = 1; };", true),
        ("let n = 0; let f = fn() { if (true) { n = 1; } };", false),
        ("let f = fn(n) { fn() { n += 1; } };", false),
        ("let n = 0; let f = fn() { let g = fn() { let n = 2; }; n = 1; };", false),
    ] {
        let [report] = &reports("monkey", code)[..] else { panic!("{code}") };
        assert_eq!(report["fix"].is_object(), is_offered, "{code}");
    }
}

#[test]
fn a_construct_is_one_error_whatever_is_inside_it() {
    for (language, code, title) in [
        ("lox", "/*\na\n/* b */\nc\n*/\nprint 1;", "`/*` does not start a comment."),
        ("lox", "call(lambda() { print 1; });", "Lox has no arrow functions or lambdas."),
        ("lox", "var f = a => b => a + b;", "Lox has no arrow functions or lambdas."),
        ("lox-plus", "var f = |a| |b| a + b;", "Lox+ has no arrow functions or lambdas."),
        ("lox-plus", "call(fun() call(10););", "A function's body goes in braces."),
        ("lox-plus", "fun fn() {}\nfn();", "`fn` is a keyword in Lox+, and cannot be a name."),
        ("lox-plus", "var g = fn (a); { return a; };", "Stray `;`."),
        ("monkey", "let f = a => b => { a + b };", "Monkey has no arrow functions or lambdas."),
        ("lox-plus", "let a = 1;", "Lox+ has no `let`."),
    ] {
        assert_eq!(titles(language, code), [title], "{code}");
    }
    let [report] = &reports("monkey", "while (i < 3 && i > 0) { puts(i) }")[..] else { panic!() };
    assert_eq!(report["labels"][0]["column"], 1);
}

#[test]
fn a_warning_knows_the_habit_behind_it() {
    for (language, code, help) in [
        ("lox-plus", "var xs = []; xs.append(4);", "`push(xs, value)`"),
        ("lox", "var j = 1; --j;", "there is no decrement"),
        ("monkey", "puts \"hello\"", "put its arguments in `( )`"),
    ] {
        let said = gravlex(&["lint", "--lang", language, "-e", code]).err;
        assert!(said.contains(help), "{said}");
    }
}

#[test]
fn the_authors_own_names_come_before_those_of_other_languages() {
    assert_eq!(titles("lox", "{ var sum = 0; } print sum;"), ["`sum` is out of scope here."]);
    assert_eq!(
        reports("monkey", "let counts = 0; puts(count);")[0]["fix"]["description"],
        "write `counts`"
    );
    assert_eq!(
        titles("monkey", "let a = 1;\nwhile (a < 3) {\n  print(a);\n}"),
        ["Monkey has no loops."]
    );
    assert_eq!(titles("monkey", "if (a)\n  puts(1);\n  puts(2);\n}"), ["Missing `{`."]);
}

#[test]
fn a_makefiles_extension_is_monkey_only_when_named() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("a.mk", "puts(1)"), ("b.MO", "puts(2)"), ("c.lox", "print 3;"), ("rules.mk", "all: x")]
    {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let path = |name| folder.path().join(name).display().to_string();
    assert_eq!([gravlex(&[&path("a.mk")]).out, gravlex(&[&path("b.MO")]).out], ["1\n", "2\n"]);
    assert_eq!(gravlex(&["check", &path("")]).code, 0);
}

#[test]
fn explain_prints_one_entry() {
    let run = gravlex(&["explain", "E0203"]);
    assert!(run.code == 0 && run.out.starts_with("E0203\n\nA `;` is missing."), "{}", run.out);
    assert_eq!(gravlex(&["explain", "E0999"]).code, 64);
}

#[test]
fn the_identifier_of_a_report_explains_its_mistake() {
    for (program, code, explanation) in [
        ("let a = 1;", "E0203", "Lox has no `let`."),
        ("pritn 1;", "E0203", "A keyword is misspelled"),
        ("print 1);", "E0203", "one token too many"),
        ("print 1", "E0203", "A `;` is missing."),
        ("f(1 2);", "E0204", "other punctuation"),
        ("print 1；", "E0101", "input method"),
    ] {
        let [report] = &reports("lox", program)[..] else { panic!("{program}") };
        let shown = report["explain"].as_str().unwrap();
        assert_eq!(report["code"], code);
        assert!(gravlex(&["check", "-e", program]).err.starts_with(&format!("[{shown}]")));
        assert!(gravlex(&["explain", shown]).out.contains(explanation), "{program}");
    }
}

/// The line that the one report of `code` offers.
fn offer(language: &str, code: &str) -> Option<String> {
    let [report] = &reports(language, code)[..] else {
        panic!("{code}: {:?}", titles(language, code))
    };
    report["help"].as_str()?.split_once("try: ").map(|it| it.1.into())
}

#[test]
fn a_full_width_mark_is_read_as_its_key_in_context() {
    for (language, code, fixed) in [
        ("lox", "print 1 》= 2;", "print 1 >= 2;"),
        ("lox", "print 1 <＝ 2;", "print 1 <= 2;"),
        ("lox", "print 2。5;", "print 2.5;"),
        ("lox", "print 2.５;", "print 2.5;"),
        ("lox", "print clock。name。\nprint 1;", "print clock.name;"),
        ("lox", "{ print 1， }", "{ print 1; }"),
        ("lox", "f(1，\n2);", "f(1,"),
        ("lox", "var my——n1 = 1;", "var my_n1 = 1;"),
        ("lox", "ｖａｒ a;", "var a;"),
        ("lox", "print 1; /、 一，二", "print 1; // 一，二"),
        ("lox", "if (6、2 > 1) print 1;", "if (6/2 > 1) print 1;"),
        ("lox", "print \"一，” + \"二\";", "print \"一，\" + \"二\";"),
        ("lox", "print 再见，朋友;", "print \"再见，朋友\";"),
        ("lox-plus", "print \"${1｝ 个\";", "print \"${1} 个\";"),
        ("lox-plus", "、* 注 *、 print 1;", "/* 注 */ print 1;"),
        ("monkey", "let h = {1：2，\n3：4};", "let h = {1:2,"),
        ("monkey", "if (true) 「 1 」", "if (true) { 1 }"),
    ] {
        assert_eq!(offer(language, code).as_deref(), Some(fixed), "{code}");
    }
}

#[test]
fn a_fix_keeps_what_the_author_wrote() {
    for (language, code, fixed) in [
        (
            "lox",
            "fun f(number n) { return number + n; }",
            Some("fun f(number, n) { return number + n; }"),
        ),
        ("lox", "fun f(a) {}\nfun f(1);", Some("f(1);")),
        ("lox", "var a = 1; var b = a => 2;", Some("var a = 1; var b = a >= 2;")),
        ("lox", "f(1 2 3 4);", Some("f(1, 2, 3, 4);")),
        ("lox", "if {true} print 1;", Some("if (true) print 1;")),
        ("lox", "fun count down() {}", None),
        ("lox", "var a = 1; our counter\nprint a;", None),
        ("monkey", "puts 1, 2;", Some("puts(1, 2);")),
        ("monkey", "let n = 1; let n *= 2;", Some("let n = 1; let n = n * 2;")),
        ("monkey", "1 + 1, 2;", None),
    ] {
        assert_eq!(offer(language, code).as_deref(), fixed, "{code}");
    }
}

#[test]
fn one_mistake_does_not_spoil_the_report_of_another() {
    assert_eq!(
        titles("monkey", "let f = fn(p) { p.x };\nlet all = [{1: 2} {3: 4}];\nputs(f);"),
        ["Monkey has no dot for fields.", "Missing `,`."]
    );
    assert_eq!(
        titles("lox", "fun f() {\n  while (true) {\n    pirnt 1;\n  return;\n}\nf();"),
        ["`pirnt` is a misspelling of `print`.", "Missing `}`."]
    );
    assert_eq!(titles("monkey", "for (x) { puts(1) };"), ["Monkey has no loops."]);
}

#[test]
fn a_file_is_called_foreign_only_on_the_signs_of_another_language() {
    assert_eq!(titles("lox", "a = 1\nb = 2\nprint a"), ["Missing `;`."]);
    assert_eq!(titles("monkey", "a = f(1)\na.b(2)\nputs(a.c)").len(), 3);
    assert_eq!(
        titles("lox", "const a = 1;\nfunction f() {}"),
        ["Lox has no `const`.", "Lox has no `function`."]
    );
}
