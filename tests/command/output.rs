//! What is written where, and when.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::gravlex;

fn command(program: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gravlex"));
    command.args(["run", "--error-format=book", "-e", program]);
    command
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut endless = command("while (true) print 1;");
    let mut child = endless.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn output_comes_before_a_report() {
    let (mut reader, writer) = std::io::pipe().unwrap();
    command("print 1; -nil;").stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
    let mut both = String::new();
    reader.read_to_string(&mut both).unwrap();
    assert_eq!(both, "1\nOperand must be a number.\n[line 1] in script\n");
}

#[test]
fn output_comes_before_a_read() {
    let mut asking = command("print \"name?\"; print getc();");
    let mut child = asking.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "name?");
    child.stdin.take().unwrap().write_all(b"A").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "65");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    assert!(!gravlex(&["run", "-e", "print;"]).err.contains('\x1b'));
    assert!(gravlex(&["run", "--color=always", "-e", "print;"]).err.contains('\x1b'));
}

#[test]
fn json_reports_have_the_documented_fields() {
    let run = gravlex(&["run", "--error-format=json", "-e", "\n\"é\"; nill;"]);
    let report: Value = serde_json::from_str(&run.err).unwrap();
    let expected = json!({
        "severity": "error", "code": "E0502", "message": "Undefined variable 'nill'.",
        "file": "<argument>", "line": 2, "column": 6, "end_line": 2, "end_column": 10,
        "title": "Undefined variable 'nill'.", "help": "did you mean `nil`?\ntry: \"é\"; nil;",
        "fix": {"description": "write `nil`", "safe": false, "edits": [{
            "replacement": "nil",
            "file": "<argument>", "line": 2, "column": 6, "end_line": 2, "end_column": 10,
        }]},
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&report[field], value, "{field}");
    }
    assert_eq!(report["labels"][0]["column"], 6);
}

#[test]
fn errors_past_the_limit_are_counted() {
    let run = gravlex(&["run", "--error-format=book", "-e", &"print;\n".repeat(103)]);
    assert_eq!(run.err.lines().count(), 101);
    assert!(run.err.ends_with("... and 3 more errors; --max-errors 0 shows them all.\n"));
}

#[test]
fn trees_print_as_json_and_dot() {
    let run = gravlex(&["parse", "--format=json", "-e", "print -x;"]);
    let tree: Value = serde_json::from_str(&run.out).unwrap();
    let operand = &tree["children"][0]["children"][0]["children"][0];
    assert_eq!(
        (&operand["kind"], &operand["text"], &operand["start"]),
        (&json!("Variable"), &json!("x"), &json!(7))
    );

    let graph = gravlex(&["parse", "--format=dot", "-e", r#""a\n""#]).out;
    assert!(
        graph.contains(r#"n2 [label="String \"a\\n\""];"#) && graph.contains("n1 -> n2"),
        "{graph}"
    );
}
