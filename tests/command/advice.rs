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
        (
            "lox-plus",
            "class A { n { return 1; } } A().n();",
            "`n` is a field or a getter, not a method.",
        ),
        ("monkey", "let mask = 0xFF;", "Monkey has only plain decimal integers."),
        ("monkey", "let a = row1;", "A Monkey name cannot have a digit in it."),
        ("monkey", "{name: 1}", "A bare word as a hash key is a variable."),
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
        ("monkey", "if (a => 3) { 1 }"),
    ] {
        assert!(reports(language, code).iter().all(|it| it["fix"]["safe"] != true), "{code}");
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
