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
