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

#[test]
fn a_pipe_gets_no_prompts_and_hears_of_unfinished_input() {
    let run = piped(&["repl"], "1 + 1\nvar a = 2\na = 3;\nclock;\nfun f() {\n");
    assert_eq!((run.code, &*run.out), (65, "2\n<native fn>\n"));
    assert!(run.err.contains("Missing `}`.") && !run.err.contains('\x1b'), "{}", run.err);
}

#[test]
fn a_pipe_may_be_utf16() {
    let bytes: Vec<u8> =
        "\u{FEFF}\"é\"\r\n2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(piped(&["repl"], bytes).out, "é\n2\n");
}

#[test]
fn an_error_shows_the_earlier_entry_and_escaped_closures_live_on() {
    let entries =
        "var get;\nfun f(n) { fun g() { return n = n + 1; } get = g; -nil; }\nf(1)\nget()\nget()\n";
    for engine in ["--engine=vm", "--engine=tree"] {
        let run = piped(&["repl", engine], entries);
        assert_eq!(run.out, "2\n3\n");
        assert!(
            run.err.contains("<entry 2>:1:51") && run.err.contains("get = g; -nil;"),
            "{}",
            run.err
        );
    }
}

#[test]
fn exit_and_quit_leave_unless_they_are_variables() {
    for word in ["exit", "quit", " quit;", ":quit", ":q"] {
        assert_eq!(piped(&["repl"], format!("1\n{word}\n2\n")).out, "1\n");
    }
    assert_eq!(piped(&["repl"], "var quit = 5;\nquit\n").out, "5\n");
    assert_eq!(piped(&["repl"], "exit(3)\n").code, 3);
}

#[test]
fn commands_show_each_stage() {
    for (entry, expected) in [
        (":help", ":bytecode [CODE]"),
        (":tokens f(", "LEFT_PAREN"),
        (":ast var a =\n1", "└─ Var a"),
        ("1 + 2\n:ast", "Binary +"),
        ("fun f(n) { return n * 2; }\n:bytecode f", "MultiplyConst"),
        (":trace fun f() { return 2; }\nf() + 40", "42"),
        (":time 6 * 7", "42\nTime: "),
        ("var b = \"x\"; var a;\n:vars", "a = nil\nb = \"x\"\n"),
        ("var a = 1;\n:lang monkey\nlen(\"ab\")\n:lang lox\na\n:lang", "2\n1\nLox\n"),
        (":load examples/shapes.lox\nSquare(9).area()", "81"),
    ] {
        let run = piped(&["repl"], format!("{entry}\n"));
        assert!(run.out.contains(expected) && run.err.is_empty(), "{entry}: {run:?}");
    }
}

#[test]
fn a_bad_command_is_one_message() {
    for (entry, expected) in [
        (":tokns 1", "did you mean :tokens?"),
        (":load absent.lox", "no such file"),
        (":load examples/macros.monkey", ":lang monkey"),
        (":lang c", "not one of"),
        (":ast", "not entered any code yet"),
        ("var a;\n:reset\na", "Undefined variable 'a'."),
    ] {
        let run = piped(&["repl"], format!("{entry}\n1\n"));
        assert!(run.err.contains(expected) && run.out == "1\n", "{entry}: {run:?}");
    }
}

#[test]
fn a_slip_in_an_open_block_runs_none_of_the_block() {
    let run =
        piped(&["repl", "--error-format=book"], "fun f() {\nprint 1\nprint 2;\nprint 3;\n}\n4\n");
    assert_eq!((&*run.out, run.err.lines().count()), ("4\n", 1));
}

#[test]
fn an_else_after_its_if_has_run_says_so() {
    for (language, entries, count) in [
        ("lox", "if (true) print 1;\nelse if (true) print 2;\nelse {\nprint 3;\n}\n", 2),
        ("monkey", "let a = if (true) { 1 }\nelse { 2 }\n", 1),
        ("lox", "if (true) {} else {}\nelse print 2;\n", 0),
        ("lox", "if (true) {}\n1\nelse print 2;\n", 0),
    ] {
        let run = piped(&["repl", "--lang", language], entries);
        assert_eq!(run.err.matches("has already run").count(), count, "{}", run.err);
        assert_eq!(run.err.matches("on the line where the `if` ends").count(), count);
    }
}

#[test]
fn a_pipe_gets_monkey_values_as_the_book_prints_them() {
    let run = piped(&["repl", "--lang=monkey"], "[\"a\"]\nfn(x) { x + 1 }\n");
    assert_eq!(run.out, "[a]\nfn(x) {\n(x + 1)\n}\n");
}

#[test]
fn a_near_name_is_found_however_long_ago_it_was_defined() {
    let others: String = (0..500).map(|n| format!("var v{n};\n")).collect();
    let entries =
        format!("var counter;\n{others}var temperature;\ncuonter\ncountr\nclocks\ntemprture\n");
    let run = piped(&["repl"], entries);
    let advice: Vec<_> =
        run.err.split("did you mean `").skip(1).map(|it| it.split('`').next().unwrap()).collect();
    assert_eq!(advice, ["counter", "counter", "clock", "temperature"]);
}

#[test]
fn a_slip_in_a_long_entry_takes_no_later_entry_with_it() {
    for (first, line, slip) in
        [("fun f() {", "print 1;", "print (1;\n}"), ("f(0", "+ 10000", "+ 1;")]
    {
        for later in [2, 400] {
            let (body, after) = (format!("{line}\n").repeat(400), "7\n".repeat(later));
            let run =
                piped(&["repl", "--error-format=book"], format!("{first}\n{body}{slip}\n{after}"));
            assert_eq!((run.code, run.err.lines().count(), run.out), (0, 1, after), "{first}");
        }
    }
}

#[test]
fn lox_plus_entries_may_end_in_a_function_and_know_earlier_variables() {
    let entries = "var f = fun (a) {\nreturn [a,\n\"b\"]; }\nf(1)\nwhile (true) break\n\
        var break = 0\nfor (var i = 0; i < 2; i = i + 1) { break; print i; }\n\
        fun use(o) { return o.f(2); }\nclass A { f { return f; } }\nuse(A())\ninput()\nline\r\n";
    let run = piped(&["repl", "--lang=lox-plus"], entries);
    assert_eq!((&*run.out, &*run.err), ("[1, \"b\"]\n0\n1\n[2, \"b\"]\nline\n", ""));
}
