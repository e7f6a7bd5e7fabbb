//! The prompt.

use crate::piped;

#[test]
fn state_survives_errors_and_unfinished_input_continues() {
    let run = piped(&["repl"], "var a = 1;\nprint b;\nfun f() {\n  return a + 1;\n}\n)\nf()\n");
    assert_eq!(run.out, "2\n");
    assert_eq!(run.err.matches("Error:").count(), 2);
}

#[test]
fn macros_last_from_one_entry_to_the_next() {
    let entries =
        "let twice = macro(x) {\n quote(unquote(x) * 2) }\nlet n = 4\ntwice(n)\ntwice(true)\n";
    let run = piped(&["repl", "--lang=monkey"], entries);
    assert_eq!(run.out, "8\n");
    assert!(run.err.contains("the macro `twice` is defined here"), "{}", run.err);
    assert!(run.err.contains("twice(true)") && run.err.contains("this call of `twice`"));
}
