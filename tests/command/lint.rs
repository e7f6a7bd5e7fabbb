//! `gravlex lint`.

use std::fs;

use serde_json::Value;

use crate::{Scratch, gravlex, piped};

#[test]
fn the_exit_code_tells_warnings_from_errors_and_check_stays_quiet() {
    let code = |command, text| gravlex(&[command, "-e", text]).code;
    assert_eq!(
        [code("lint", "print 1;"), code("lint", "print a;"), code("lint", "print;")],
        [0, 1, 65]
    );
    assert_eq!(gravlex(&["check", "-e", "print a;"]).err, "");
    let report: Value =
        serde_json::from_str(&gravlex(&["lint", "--error-format=json", "-e", "print a;"]).err)
            .unwrap();
    assert_eq!([&report["severity"], &report["code"]], ["warning", "W0701"]);
}

#[test]
fn fixing_keeps_the_form_of_the_file_and_reports_what_is_left() {
    let file = Scratch::new(".lox", "\u{FEFF}let a = 1\r\nprint a && cuont;\r\n");
    let run = gravlex(&["lint", "--fix", file.path()]);
    assert_eq!(
        fs::read_to_string(file.path()).unwrap(),
        "\u{FEFF}var a = 1;\r\nprint a and cuont;\r\n"
    );
    assert!(
        run.code == 1 && run.err.contains("fixed 2 problems") && run.err.contains("W0701"),
        "{run:?}"
    );
    assert_eq!(piped(&["lint", "--fix", "-"], "print 1").out, "print 1;");
}

#[test]
fn formatting_hides_no_warning() {
    let text = "let row = 1;\nlet a = row2;\nlet b = a\n- 1;\nlet c = b\n(a)(1);\n";
    assert_eq!(piped(&["fmt", "--lang=monkey", "-"], text).out, text);
}

#[test]
fn a_file_that_does_not_decode_is_left_alone() {
    let bytes = b"print \"caf\xE9\"\n";
    let file = Scratch::new(".lox", bytes);
    assert_eq!(gravlex(&["lint", "--fix", file.path()]).code, 65);
    assert_eq!(fs::read(file.path()).unwrap(), bytes);
}

fn codes(language: &str, text: &str) -> Vec<String> {
    let run = gravlex(&["lint", "--error-format=json", "--lang", language, "-e", text]);
    let code = |line| serde_json::from_str::<Value>(line).unwrap()["code"].as_str().unwrap().into();
    run.err.lines().map(code).collect()
}

#[test]
fn code_that_only_looks_like_a_misunderstanding_gets_no_warning() {
    for (language, text) in [
        ("lox", "var a = 1; print !a == false; print (a < 2) == (a < 3); print a < 2 == true;"),
        ("lox", "var a = 1; print (a == 1) == 2; print a == 1 and 2 or 3; print a or 2;"),
        ("lox", "fun f() {} f(); fun f(a) {} f(1);"),
        ("lox", "class A { m() {} } class A < Base { m() {} } // ignore W0701"),
        ("lox-plus", "class A { m() {} class m() {} }"),
        ("monkey", "puts({1: 1, \"1\": 2, true: 3})"),
        ("monkey", "let m = macro(x) { quote(fn(x) { x }(unquote(x))) }; m(1)"),
        (
            "monkey",
            "let a = 1 + 1 // 2\nlet b = a // puts(a);\nlet c = b; // 2;\nputs(c) // a is set;",
        ),
        ("monkey", "let a = 1 // one; not two\n// 2;\nputs(a) // done;"),
    ] {
        assert_eq!(codes(language, text), [""; 0], "{text}");
    }
}

#[test]
fn a_word_becomes_a_literal_only_if_it_can_mean_nothing_else() {
    let fixed = |language, text| piped(&["lint", "--fix", "--lang", language, "-"], text).out;
    assert_eq!(fixed("lox", "print null == None or True;"), "print nil == nil or true;");
    for (language, text) in [
        ("lox", "var done = true; print None;"),
        ("lox", "var full = 1; print null;"),
        ("lox", "var status = none;"),
        ("lox", "{ var True = 0; print True; } print True;"),
        ("lox", "null = 1; print null;"),
        ("lox", "print None();"),
        ("lox-plus", "print \"${null}\";"),
        ("monkey", "puts({True: 1})"),
        ("monkey", "let half = 9 // 2;"),
    ] {
        assert_eq!(fixed(language, text), text);
    }
}

#[test]
fn a_repeated_warning_is_one_report_but_json_and_fixing_have_each() {
    let text = "print null;\nprint other;\nprint null;\nprint null;\n";
    let pretty = gravlex(&["lint", "-e", text]).err;
    assert_eq!([pretty.matches("Warning").count(), pretty.matches("and here").count()], [2, 2]);
    assert_eq!(codes("lox", text).len(), 4);
    assert_eq!(piped(&["lint", "--fix", "-"], text).out, text.replace("null", "nil"));
}
