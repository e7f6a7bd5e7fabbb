//! The prompt.

use crate::piped;

#[test]
fn state_survives_errors_and_unfinished_input_continues() {
    let run = piped(&["repl"], "var a = 1;\nprint b;\nfun f() {\n  return a + 1;\n}\n)\nf()\n");
    assert_eq!(run.out, "2\n");
    assert_eq!(run.err.matches("Error:").count(), 2);
}
