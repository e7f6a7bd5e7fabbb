//! Arguments, inputs and exit codes.

use crate::{Scratch, gravlex, piped};

#[test]
fn a_program_can_come_from_anywhere() {
    let file = Scratch::new(".lox", "print 1;");
    assert_eq!(gravlex(&[file.path()]).out, "1\n");
    assert_eq!(gravlex(&["--engine", "tree", "run", file.path()]).out, "1\n");
    assert_eq!(gravlex(&["run", file.path(), "--engine", "tree"]).out, "1\n");
    assert_eq!(gravlex(&["run", "-e", "print 1;"]).out, "1\n");
    assert_eq!(gravlex(&["-e", "print 1;"]).out, "1\n");
    for arguments in [&["run", "-"][..], &["-"], &[]] {
        assert_eq!(piped(arguments, "print 1;").out, "1\n");
    }
}

#[test]
fn an_unreadable_file_is_one_message() {
    for (path, message) in [
        ("absent.lox", "error: cannot read 'absent.lox': no such file\n"),
        ("src", "error: cannot read 'src': it is a folder, not a file\n"),
        ("chekc", "error: cannot read 'chekc': no such file (did you mean the command 'check'?)\n"),
    ] {
        let run = gravlex(&[path]);
        assert_eq!((run.code, &*run.err), (74, message));
    }
}

#[test]
fn bad_usage_exits_64_and_help_exits_0() {
    for arguments in [&["--nonsense"][..], &["run"], &["a.lox", "b.lox"], &["--lang", "c", "a.lox"]]
    {
        let run = gravlex(arguments);
        assert!(run.code == 64 && run.out.is_empty() && run.err.starts_with("error:"), "{run:?}");
    }
    assert!(gravlex(&["tokenise", "a.lox"]).err.contains("the command 'tokenize'"));
    assert_eq!(gravlex(&["--help"]).code, 0);
}

#[test]
fn check_reads_every_file_and_runs_none() {
    let (good, bad) = (Scratch::new(".lox", "print 1;"), Scratch::new(".lox", "print;"));
    let run = gravlex(&["check", good.path()]);
    assert_eq!((run.code, &*run.out, &*run.err), (0, "", ""));
    let error = "[line 1] Error at ';': Expect expression.\n";
    for input in [&[bad.path()][..], &["-e", "print;"]] {
        let run = gravlex(&[&["check", "--error-format=book"], input].concat());
        assert_eq!((run.code, &*run.err), (65, error));
    }
    let run = gravlex(&["check", "--error-format=book", bad.path(), good.path(), bad.path()]);
    assert_eq!((run.code, run.err), (65, error.repeat(2)));
    assert_eq!(gravlex(&["check", good.path(), "-e", "1;"]).code, 64);
}

#[test]
fn only_parse_and_evaluate_take_a_lone_expression() {
    assert_eq!(gravlex(&["evaluate", "-e", "-2 * (3 + 4)"]).out, "-14\n");
    assert_eq!(gravlex(&["evaluate", "-e", "nil"]).out, "nil\n");
    assert_eq!(gravlex(&["parse", "-e", "1 + \"a\""]).out, "(+ 1.0 a)\n");
    assert_eq!(gravlex(&["run", "-e", "1 + 2"]).code, 65);
    assert_eq!(gravlex(&["parse", "-e", "print 1"]).code, 65);
    let run = gravlex(&["parse", "--error-format=book", "-e", "(72 +"]);
    assert_eq!(run.err, "[line 1] Error at end: Expect expression.\n");
}

#[test]
fn endless_recursion_is_a_short_report() {
    let run = gravlex(&["run", "--error-format=book", "-e", "fun f() {\n f(); }\nf();"]);
    let folded = "... the call above repeats 249999 more times ...";
    assert_eq!(
        run.err,
        format!("Stack overflow.\n[line 2] in f()\n{folded}\n[line 3] in script\n")
    );
    assert_eq!(run.code, 70);
}

#[test]
fn exit_and_print_error_reach_the_process() {
    let run = gravlex(&["run", "-e", "print 1; print_error(\"bye\"); exit(3); print 2;"]);
    assert_eq!((run.code, &*run.out, &*run.err), (3, "1\n", "bye\n"));
}

#[test]
fn getc_reads_code_points_and_survives_bad_bytes() {
    let program = "for (var c = getc(); c != -1; c = getc()) print c;";
    assert_eq!(piped(&["run", "-e", program], b"\xC3\xA9\xC3a\xFF").out, "233\n65533\n97\n65533\n");
}

#[test]
fn the_calculator_example_calculates() {
    let run = piped(&["examples/calculator.lox"], "2 * (3 + 4)\n\n1 - -9 / 2\n(1");
    assert_eq!((run.code, &*run.out, &*run.err), (1, "14\n5.5\n", "Expected ')'.\n"));
}

#[test]
fn the_game_example_punishes_a_blunder() {
    let run = piped(&["examples/noughts_and_crosses.loxp"], "1\nten\n2\r\n4\n");
    let end = " X | X | O\n X | O | 6\n O | 8 | 9\nO wins.\n";
    assert!(run.out.ends_with(end) && run.out.contains("not a free square"), "{run:?}");
}

#[test]
fn the_extension_picks_the_language_unless_a_flag_does() {
    for suffix in [".monkey", ".mky", ".mon"] {
        assert_eq!(gravlex(&[Scratch::new(suffix, "puts(7 / 2)").path()]).out, "3\n");
    }
    let file = Scratch::new(".lox", "print 7 % 2;");
    assert_eq!(gravlex(&["--lang", "lox-plus", file.path()]).out, "1\n");
}

#[test]
fn monkey_evaluates_to_its_last_value_and_shows_its_expansion() {
    let monkey =
        |command: &[&str], code| gravlex(&[command, &["--lang=monkey", "-e", code]].concat()).out;
    assert_eq!(monkey(&["evaluate"], "1; [2, if (false) { 3 }]"), "[2, null]\n");
    assert_eq!(monkey(&["evaluate"], "return 1; let a = 2"), "1\n");
    assert_eq!(monkey(&["evaluate"], "let a = 2"), "");
    let program = "let m = macro(x) { puts(0); quote(-unquote(x)) }; f(m(1 + 2))";
    assert_eq!(monkey(&["parse", "--expand"], program), "f((-(1 + 2)))\n");
}

#[test]
fn every_help_has_an_example() {
    let help = gravlex(&["--help"]).out;
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let commands: Vec<_> =
        listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(commands.len() > 10 && help.contains("Examples:"));
    for command in commands.into_iter().filter(|name| !["", "help"].contains(name)) {
        assert!(
            gravlex(&[command, "--help"]).out.contains(&format!("\n  gravlex {command} ")),
            "{command}"
        );
    }
}

#[test]
fn help_lists_only_the_options_that_matter_and_the_rest_are_accepted() {
    for (command, listed, hidden) in [
        ("check", "--lexer", "--engine"),
        ("tokenize", "--max-errors", "--max-depth"),
        ("compare", "--lang", "--lexer"),
        ("trace", "--max-memory", "--engine"),
        ("test", "--gc-stress", "--error-format"),
        ("completions", "--help", "--lang"),
    ] {
        for help in [gravlex(&[command, "--help"]).out, gravlex(&["help", command]).out] {
            assert!(help.contains(listed) && !help.contains(hidden), "{help}");
        }
    }
    for arguments in [["--engine=vm", "trace", "-e", "1"], ["trace", "-e", "1", "--engine=vm"]] {
        let run = gravlex(&arguments);
        assert_eq!((run.code, &*run.err), (0, ""));
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(gravlex(&["completions", shell]).out.contains("disassemble"));
    }
}

#[test]
fn every_command_reads_source_the_same_way() {
    let (marked, legacy) =
        (Scratch::new(".lox", b"\xFF\xFE1\0;\0\r\0\n\0"), Scratch::new(".lox", b"\"\xE9\";"));
    for command in
        ["run", "check", "tokenize", "parse", "evaluate", "disassemble", "trace", "compare"]
    {
        assert_eq!(gravlex(&[command, marked.path()]).code, 0, "{command}");
        let refused = gravlex(&[command, legacy.path()]);
        assert!(refused.code == 65 && refused.err.contains("--encoding"), "{command}");
        assert_eq!(
            gravlex(&[command, legacy.path(), "--encoding=windows-1252"]).code,
            0,
            "{command}"
        );
    }
}
