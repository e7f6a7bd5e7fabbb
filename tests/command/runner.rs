//! `test`.

use std::fs;

use crate::{Run, gravlex};

/// Runs `gravlex test` on a new folder of files.
fn run_tests(files: &[(&str, &str)], arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    gravlex(&[&["test", folder.path().to_str().unwrap()], arguments].concat())
}

fn tally(run: &Run) -> (i32, &str) {
    (run.code, run.out.lines().next_back().unwrap_or_default())
}

#[test]
fn every_kind_of_expectation_can_pass() {
    let files = [
        ("output.lox", "print 1; // expect: 1\r\nprint \"\"; // expect:\r\n"),
        ("runtime.lox", "\n-nil; // expect runtime error: Operand must be a number."),
        (
            "static.lox",
            "print; // Error at ';': Expect expression.\n// [line 3] Error: Unexpected character.\n@",
        ),
        ("sub/other.monkey", "puts([1]) // expect: [1]"),
        ("helper.lox", "broken // nontest"),
        ("notes.txt", "no program"),
    ];
    assert_eq!(tally(&run_tests(&files, &[])), (0, "4 passed, 0 failed, 1 skipped"));
    assert_eq!(
        tally(&run_tests(&files, &["--filter=other"])),
        (0, "1 passed, 0 failed, 0 skipped")
    );
    assert_eq!(run_tests(&files, &["--filter=nothing"]).err, "error: no test was run\n");
}

#[test]
fn every_kind_of_expectation_can_fail() {
    for (source, complaint) in [
        ("print 1; // expect: 1\nprint 3; // expect: 2", "  1\n       - 2\n       + 3\n"),
        ("print 1;", "+ 1"),
        ("// expect runtime error: Boom.", "expected the runtime error 'Boom.', got none"),
        ("-nil;\n// expect runtime error: Operand must be a number.", "on line 2, got line 1"),
        ("// Error at end: Boom.", "missing error: [line 1] Error at end: Boom."),
        ("print;", "unexpected on stderr: [line 1] Error at ';'"),
        ("exit(2);", "expected exit code 0, got 2"),
    ] {
        let run = run_tests(&[("a.lox", source)], &[]);
        assert!(run.code == 1 && run.out.contains(complaint), "{}", run.out);
    }
}

#[test]
fn a_profile_demands_its_own_follow_on_errors() {
    let files = [(
        "a.lox",
        "print; // Error at ';': Expect expression.\n// [c line 2] Error at end: More.",
    )];
    assert_eq!(run_tests(&files, &[]).code, 0);
    assert_eq!(run_tests(&files, &["--profile=jlox"]).code, 0);
    assert_eq!(run_tests(&files, &["--profile=clox"]).code, 1);
}

#[test]
fn upto_picks_by_what_a_test_uses() {
    let files = [
        ("scanning/a.lox", "+ // expect: PLUS + null\n// expect: EOF  null"),
        ("expressions/parse.lox", "-1 // expect: (- 1.0)"),
        ("benchmark/slow.lox", "while (true) {}"),
        ("limit/too_many_locals.lox", "// Error at 'x': Too many."),
        ("class/plain.lox", "print 1; // expect: 1"),
        ("plain/class.lox", "class A {}"),
    ];
    for (arguments, passed) in [
        (&[][..], 2),
        (&["--upto=scanning"], 1),
        (&["--upto=parsing"], 1),
        (&["--upto=functions"], 1),
        (&["--upto=classes"], 2),
    ] {
        let expected = format!("{passed} passed, 0 failed, {} skipped", files.len() - passed);
        assert_eq!(tally(&run_tests(&files, arguments)), (0, &*expected));
    }
}

#[test]
fn junit_holds_each_result_as_text() {
    let report = tempfile::NamedTempFile::new().unwrap();
    let files = [("a&b.lox", "print \"<x>\" + chr(27);"), ("ok.lox", "")];
    assert_eq!(run_tests(&files, &["--junit", report.path().to_str().unwrap()]).code, 1);
    let xml = fs::read_to_string(report).unwrap();
    for expected in [r#"tests="2" failures="1""#, r#"name="a&amp;b.lox""#, "+ &lt;x&gt;␛</failure>"]
    {
        assert!(xml.contains(expected), "{xml}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_that_misbehaves_is_named_and_leaves_no_process() {
    let files = [("a.lox", "print 1; // expect: 1")];
    let pid_file = tempfile::NamedTempFile::new().unwrap();
    let hanging = format!("sh -c 'sleep 600 & echo $! > {}; wait'", pid_file.path().display());
    for (command, complaint) in [
        (&*hanging, "timed out after 2 s"),
        ("sh -c 'kill -ABRT $$'", "crashed (signal: 6"),
        ("yes", "printing more than 1048576 bytes"),
        ("true", "- 1"),
        ("no-such-lox", "cannot run 'no-such-lox': no such command"),
    ] {
        let run = run_tests(&files, &["--timeout=2", "--with", command]);
        assert!(run.code == 1 && (run.out.clone() + &run.err).contains(complaint), "{run:?}");
    }
    // A process that is dead but not yet reaped has no command line.
    let pid = fs::read_to_string(pid_file).unwrap();
    assert_eq!(fs::read(format!("/proc/{}/cmdline", pid.trim())).unwrap_or_default(), b"");
}
