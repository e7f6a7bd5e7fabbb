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
        ("\nprint 1 < 1; // expect: true", "line 2: `print 1 < 1;` should print true, not false"),
        ("print \"//\"; // expect: ", "`print \"//\";` should print \"\", not //"),
        ("print 1; // expect: 1\n-nil;", "line 2: `-nil;` should work, but gives: Operand must"),
        ("print 1;", "should print nothing more, but prints 1"),
        ("// expect runtime error: Boom.", "should fail with 'Boom.', but there is no error"),
        ("-nil;\n// expect runtime error: Operand must be a number.", "on line 2, not on line 1"),
        ("// Error at end: Boom.", "should give: [line 1] Error at end: Boom."),
        ("print;", "gives: [line 1] Error at ';'"),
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
    for expected in
        [r#"tests="2" failures="1""#, r#"name="a&amp;b.lox""#, "prints &lt;x&gt;␛</failure>"]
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
        ("true", "should print 1, but the output has ended"),
        ("no-such-lox", "cannot run 'no-such-lox': no such command"),
    ] {
        let run = run_tests(&files, &["--timeout=2", "--with", command]);
        assert!(run.code == 1 && (run.out.clone() + &run.err).contains(complaint), "{run:?}");
    }
    // A process that is dead but not yet reaped has no command line.
    let pid = fs::read_to_string(pid_file).unwrap();
    assert_eq!(fs::read(format!("/proc/{}/cmdline", pid.trim())).unwrap_or_default(), b"");
}

#[test]
fn a_profile_forgives_one_blank_line_at_the_end() {
    let (one, two) = ([("a.lox", "print \"\";")], [("a.lox", "print \"\"; print \"\";")]);
    let codes = [
        run_tests(&one, &[]),
        run_tests(&one, &["--profile=jlox"]),
        run_tests(&two, &["--profile=jlox"]),
    ];
    assert_eq!(codes.map(|run| run.code), [1, 0, 1]);
}

#[test]
fn clox_has_chapters_of_its_own() {
    let files = [
        ("global.lox", "var a;"),
        ("local.lox", "{ var a; }"),
        ("call.lox", "fun f() {}"),
        ("closure.lox", "fun f(a) { fun g() { a; } }"),
    ];
    for (arguments, passed) in [
        (&["--upto=globals"][..], 1),
        (&["--upto=statements"], 2),
        (&["--upto=functions", "--profile=clox"], 3),
        (&["--upto=functions"], 4),
    ] {
        let expected = format!("{passed} passed, 0 failed, {} skipped", files.len() - passed);
        assert_eq!(tally(&run_tests(&files, arguments)), (0, &*expected));
    }
}

#[test]
fn a_language_or_a_folder_can_be_left_out() {
    let files = [("a.lox", ""), ("b.monkey", "@"), ("old/c.lox", "@"), ("old/nontest", "")];
    assert_eq!(tally(&run_tests(&files, &["--only=lox"])), (0, "1 passed, 0 failed, 1 skipped"));
}

#[test]
fn many_failures_make_a_short_report_that_leads_with_the_earliest_and_smallest() {
    let names: Vec<_> = (0..40).map(|number| format!("a{number}.lox")).collect();
    let mut files: Vec<_> = names.iter().map(|name| (name.as_str(), "print 1 + 2 + 3;")).collect();
    files.extend([("b.lox", "if (1) 1();"), ("c.lox", "print 1 + 2;")]);
    let run = run_tests(&files, &[]);
    assert!(
        run.out.lines().next().unwrap().ends_with("c.lox") && run.out.lines().count() < 25,
        "{}",
        run.out
    );
    assert_eq!(run_tests(&files, &["--max-failures=0"]).out.matches("FAIL").count(), 42);
    let run = run_tests(&files, &["--fail-fast"]);
    assert!(
        run.out.contains("with 41 more to run") && tally(&run).1.starts_with("0 passed, 1 failed")
    );
}
