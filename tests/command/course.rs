//! `test --course`, `--random` and `--reference`. gravlex plays the student's interpreter.

use std::fs;

use crate::length::short_or_long;
use crate::{Run, gravlex};

const GRAVLEX: &str = env!("CARGO_BIN_EXE_gravlex");

fn assert_passes(run: &Run, at_least: usize) {
    let tally = run.out.lines().next_back().unwrap_or_default();
    let passed = tally.split(' ').next().and_then(|count| count.parse::<usize>().ok());
    assert!(run.code == 0 && passed >= Some(at_least), "{}{}", run.out, run.err);
}

fn student(options: &str) -> String {
    format!("--with=\"{GRAVLEX}\" {options}")
}

#[test]
fn gravlex_passes_its_own_course() {
    for engine in short_or_long(&["--engine=vm"][..], &["--engine=vm", "--engine=tree"]) {
        assert_passes(&gravlex(&["test", "--course=lox", "--timeout=120", engine]), 500);
        assert_passes(&gravlex(&["test", "--course=monkey", "--timeout=120", engine]), 250);
    }
}

#[test]
fn a_codecrafters_program_gets_every_early_chapter() {
    let with = student("--error-format=codecrafters");
    let run =
        gravlex(&["test", "--course=lox", "--profile=codecrafters", "--upto=statements", &with]);
    assert_passes(&run, 200);
    let chapters: Vec<_> =
        run.out.lines().skip(1).take(4).filter_map(|it| it.rsplit(' ').next()).collect();
    assert_eq!(chapters, ["scanning", "parsing", "expressions", "statements"]);
}

#[test]
fn the_codecrafters_format_names_each_stray_character() {
    let run = gravlex(&["tokenize", "--error-format=codecrafters", "-e", "@#\n$\""]);
    let strays = [(1, '@'), (1, '#'), (2, '$')]
        .map(|(line, c)| format!("[line {line}] Error: Unexpected character: {c}\n"));
    assert_eq!(run.err, strays.concat() + "[line 2] Error: Unterminated string.\n");
}

#[test]
fn exported_tests_are_ordinary_ones_and_overwrite_nothing() {
    for (course, upto, subcommand) in [
        ("lox", "statements", "run"),
        ("lox", "parsing", "parse"),
        ("monkey", "evaluation", "evaluate"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (path, with) = (
            folder.path().to_str().unwrap(),
            student(&format!("--error-format=book {subcommand}")),
        );
        let export = || gravlex(&["test", "--course", course, "--upto", upto, "--export", path]);
        assert_eq!((export().code, export().code), (0, 0));
        assert_passes(&gravlex(&["test", path, "--upto", upto, &with]), 24);

        let changed =
            fs::read_dir(folder.path().join(upto)).unwrap().next().unwrap().unwrap().path();
        let bare = fs::read_to_string(changed.with_extension("txt"));
        assert_eq!(bare.is_ok_and(|it| !it.contains("// ")), course == "monkey");
        fs::write(&changed, "mine").unwrap();
        assert_eq!((export().code, fs::read_to_string(changed).unwrap()), (64, "mine".into()));
    }
}

#[test]
fn a_chapter_or_a_profile_of_the_other_book_is_refused() {
    for arguments in
        [["--course=monkey", "--upto=classes"], ["--course=lox", "--profile=monkey-repl"]]
    {
        assert_eq!(gravlex(&[&["test"], &arguments[..]].concat()).code, 64);
    }
}

#[cfg(unix)]
mod with_a_shell {
    use super::*;
    use crate::Scratch;

    /// A Lox in which `<=` means `<`.
    fn faulty_lox() -> String {
        format!("--with=sh -c 'sed \"s/<=/< /g\" \"$0\" | \"{GRAVLEX}\" --error-format=book'")
    }

    #[test]
    fn a_bug_is_found_in_its_chapter_and_explained() {
        let run = gravlex(&["test", "--course=lox", "--upto=statements", &faulty_lox()]);
        let first = run.out.split("FAIL ").nth(1).unwrap();
        assert!(first.starts_with("expressions/") && first.contains("<="), "{}", run.out);
        assert!(first.contains("checks: ") && first.contains("usual cause: "), "{}", run.out);
    }

    #[test]
    fn a_random_failure_is_shrunk_and_saved_as_a_test() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().to_str().unwrap();
        let run = gravlex(&[
            "test",
            "--random=200",
            "--seed=1",
            "--fail-fast",
            "--save",
            path,
            &faulty_lox(),
        ]);
        let saved = fs::read_to_string(fs::read_dir(path).unwrap().next().unwrap().unwrap().path())
            .unwrap();
        assert!(run.code == 1 && saved.contains("<=") && saved.lines().count() <= 10, "{saved}");
        assert_passes(&gravlex(&["test", path]), 1);
        assert_eq!(gravlex(&["test", path, &faulty_lox()]).code, 1);
    }

    #[test]
    fn a_file_without_comments_is_held_against_gravlex() {
        let folder = tempfile::tempdir().unwrap();
        let file = Scratch::new(".lox", "var a = 2;\nprint a;\nprint a <= 2;\n");
        let test = |file: &Scratch, with: &str| {
            gravlex(&[
                "test",
                "--reference",
                file.path(),
                "--save",
                folder.path().to_str().unwrap(),
                with,
            ])
        };
        assert_passes(&test(&file, &student("--error-format=book")), 1);
        assert!(test(&file, &faulty_lox()).out.contains("should print true, not false"));
        let run = test(&Scratch::new(".lox", "print clock();"), &faulty_lox());
        assert!(run.out.contains("SKIP ") && run.out.contains("clock"), "{run:?}");
    }

    #[test]
    fn a_reference_file_is_run_as_it_was_judged() {
        let no_bom = format!(
            "--with=sh -c 'LC_ALL=C tr \"\\357\" @ < \"$0\" | \"{GRAVLEX}\" --error-format=book'"
        );
        for text in ["print 1", "print 1\n\n\n", "\u{feff}print 1;"] {
            let file = Scratch::new(".lox", text);
            assert_passes(&gravlex(&["test", "--reference", file.path(), &no_bom]), 1);
        }
    }

    #[test]
    fn a_wrong_command_is_not_given_a_usual_cause() {
        let run = gravlex(&["test", "--course=monkey", "--upto=evaluation", "--with=true"]);
        assert!(!run.out.contains("usual cause") && run.out.contains("monkey-repl"), "{run:?}");
    }

    #[test]
    fn a_failure_that_cannot_be_saved_is_still_shown() {
        let file = Scratch::new(".lox", "");
        let run =
            gravlex(&["test", "--random=1", "--seed=1", "--save", file.path(), "--with=true"]);
        assert!(run.out.contains("not saved") && run.out.contains("--seed 1"), "{run:?}");
    }

    #[test]
    fn before_strings_a_sum_may_fail_as_the_other_operators_do() {
        let test = "true + 1 // expect runtime error: Operands must be two numbers or two strings.";
        let file = Scratch::new(".value.lox", test);
        let with = "--with=sh -c 'printf \"Operands must be numbers.\n[line 1]\n\" >&2; exit 70'";
        let code = |upto| gravlex(&["test", file.path(), upto, with]).code;
        assert_eq!((code("--upto=types"), code("--upto=strings")), (0, 1));
    }

    #[test]
    fn someone_elses_monkey_sees_no_comments_and_may_print_errors_anywhere() {
        let file = Scratch::new(
            ".monkey",
            "puts(1) // expect: 1\nx // expect runtime error: identifier not found: x",
        );
        let echo = "--with=sh -c 'grep / \"$0\"; printf \"1\nERROR: identifier not found: x\n\"'";
        assert_passes(&gravlex(&["test", file.path(), echo]), 1);
        let prompt = "--with=sh -c 'printf \"Hello!\n>> \"; grep -v \"puts(1)  x\"; printf \"1\nERROR: identifier not found: x\n>> \"'";
        assert_passes(&gravlex(&["test", file.path(), "--profile=monkey-repl", prompt]), 1);
        assert_eq!(gravlex(&["test", file.path(), "--with=echo 1"]).code, 1);
    }

    #[test]
    fn an_error_in_another_form_is_quoted_and_not_called_missing() {
        let lox = Scratch::new(".lox", "-nil; // expect runtime error: Operand must be a number.");
        let monkey = Scratch::new(".monkey", "x // expect runtime error: identifier not found: x");
        for (file, script, said) in [
            (
                &lox,
                "echo Operand must be a number.",
                "prints 'Operand must be a number.' on stdout",
            ),
            (&lox, "printf \"Operand must be a number.\n[Line 1]\" >&2", "not '[Line 1]'"),
            (&monkey, "echo Woops! x is undefined", "not 'Woops! x is undefined'"),
        ] {
            let run = gravlex(&["test", file.path(), &format!("--with=sh -c '{script}'")]);
            assert!(run.out.contains(said) && !run.out.contains("no error"), "{}", run.out);
        }
    }

    #[test]
    fn with_no_profile_a_second_error_on_a_line_may_be_there_or_not() {
        let test = "print; // Error at ';': One.\n// [line 1] Error at end: Two.\n// [java line 2] Error at end: Three.";
        let file = Scratch::new(".lox", test);
        let first = r#"[line 1] Error at \047;\047: One.\n"#;
        for more in ["", r"[line 1] Error at end: Two.\n[line 2] Error at end: Three.\n"] {
            let with = format!("--with=sh -c 'printf \"{first}{more}\" >&2; exit 65'");
            assert_passes(&gravlex(&["test", file.path(), &with]), 1);
        }
    }

    #[test]
    fn shrinking_does_not_slip_from_a_wrong_value_to_a_greeting() {
        let (file, folder) =
            (Scratch::new(".lox", "print 1;\nprint 2 <= 2;\n"), tempfile::tempdir().unwrap());
        let with =
            format!("--with=sh -c 'sed \"s/<=/</\" \"$0\" | \"{GRAVLEX}\" --lang lox; exit 3'");
        let run = gravlex(&[
            "test",
            "--reference",
            file.path(),
            "--save",
            folder.path().to_str().unwrap(),
            &with,
        ]);
        let saved =
            fs::read_to_string(folder.path().read_dir().unwrap().next().unwrap().unwrap().path());
        assert!(saved.unwrap().contains("<="), "{}", run.out);
    }

    #[test]
    fn compare_reads_the_monkey_books_tokens() {
        let go = "--with=sh -c 'grep / \"$0\"; echo \"{Type:LET Literal:let}\"'";
        assert_eq!(gravlex(&["compare", "--lang=monkey", "-e", "let // a comment", go]).code, 0);
    }

    #[test]
    fn compare_checks_lexical_errors_and_their_lines() {
        for (stderr, code, said) in [
            ("[line 2] Error: Bad.", 0, "and on the errors of 1 line"),
            ("[line 1] Error: Bad.", 1, "yours prints `[line 1] Error: Bad.`"),
            ("Bad.", 0, "cannot be checked"),
            ("", 1, "yours does not"),
        ] {
            let with = format!("--with=sh -c 'echo \"EOF  null\"; echo \"{stderr}\" >&2'");
            let run = gravlex(&["compare", "-e", "\n@", &with]);
            assert!(run.code == code && run.out.contains(said), "{run:?}");
        }
    }
}
