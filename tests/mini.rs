//! Runs `examples/mini` as a reader would, on the course's programs and on bad input.

#[allow(dead_code, reason = "only `files` is needed here")]
mod common;
#[path = "../examples/mini/lexer.rs"]
mod lexer;
#[path = "../examples/mini/scanner.rs"]
mod scanner;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use assert_cmd::{Command, cargo::cargo_bin_cmd};
use proptest::prelude::*;

/// Cargo tells a test where the binaries are, but not the examples, so we ask it.
static MINI: LazyLock<PathBuf> = LazyLock::new(|| {
    let arguments = ["build", "--offline", "--example=mini", "--message-format=json"];
    let built = Command::new(env!("CARGO")).args(arguments).assert().success();
    let messages = serde_json::Deserializer::from_slice(&built.get_output().stdout);
    let mut messages = messages.into_iter::<serde_json::Value>().map(Result::unwrap);
    let mini = messages.find(|it| it["target"]["name"] == "mini" && it["executable"].is_string());
    mini.unwrap()["executable"].as_str().unwrap().into()
});

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    fn of_text(text: &str) -> Run {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, text).unwrap();
        Run::of(Command::new(&*MINI).arg(file.path()))
    }

    /// The line and the message of each report. Its second line ends with `:LINE:COLUMN ]`.
    fn errors(&self) -> Vec<(usize, &str)> {
        let lines: Vec<_> = self.stderr.lines().collect();
        let errors = lines.windows(2).filter_map(|pair| {
            let message = pair[0].strip_prefix("Error: ")?;
            Some((pair[1].rsplit(':').nth(1).unwrap().parse().unwrap(), message))
        });
        errors.collect()
    }
}

/// Compares a run with the comments in its program. Syntax errors are worded differently from
/// the book's, so only their lines count.
fn difference(program: &str, run: &Run) -> Option<String> {
    let (mut code, mut stdout, mut lines) = (0, String::new(), Vec::new());
    for (line, text) in (1..).zip(program.lines()) {
        if let Some((_, value)) = text.split_once("// expect:") {
            stdout += &format!("{}\n", value.strip_prefix(' ').unwrap_or(value));
        } else if let Some((_, message)) = text.split_once("// expect runtime error: ") {
            if run.errors() != [(line, message)] {
                return Some(format!("wanted `{message}` in line {line}:\n{}", run.stderr));
            }
            (code, lines) = (70, vec![line]);
        } else if text.ends_with("Error: Unterminated string.") {
            // The book gives the line where the string ends, and mini the one where it starts.
            code = 65;
            lines.push(program[..=program.rfind('"').unwrap()].lines().count());
        } else if let Some((_, rest)) = text.split_once("// [line ") {
            code = 65;
            lines.push(rest.split(']').next().unwrap().parse().unwrap());
        } else if text.contains("// Error") {
            code = 65;
            lines.push(line);
        }
    }
    let mut reported: Vec<_> = run.errors().iter().map(|(line, _)| *line).collect();
    reported.dedup();
    lines.dedup();
    let (wanted, got) = ((Some(code), &stdout, lines), (run.code, &run.stdout, reported));
    (wanted != got).then(|| format!("wanted {wanted:?}, got {got:?}\n{}", run.stderr))
}

#[test]
fn both_lexers_pass_the_course_up_to_the_resolver() {
    let folder = tempfile::tempdir().unwrap();
    let export = ["test", "--course=lox", "--upto=resolving", "--export"];
    cargo_bin_cmd!("gravlex").args(export).arg(folder.path()).assert().success();
    let paths = common::files(folder.path());
    assert!(paths.len() > 400, "the course has only {} programs", paths.len());
    let mut failures = String::new();
    for path in paths {
        let program = fs::read_to_string(&path).unwrap();
        assert_eq!(lexer::lex(&program), scanner::scan(&program), "{}", path.display());
        for flags in [&[][..], &["--hand"]] {
            let run = Run::of(Command::new(&*MINI).args(flags).arg(&path));
            if let Some(difference) = difference(&program, &run) {
                failures += &format!("{} {flags:?}: {difference}\n", path.display());
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

proptest! {
    #[test]
    fn the_lexers_agree_on_any_text(
        text in r#"([-(){},;+*/!=<>."_ \t\r\n019a]|//|or|class|this|fun|for|\PC){0,60}"#
    ) {
        prop_assert_eq!(lexer::lex(&text), scanner::scan(&text));
    }
}

#[test]
fn it_is_six_safe_files_of_at_most_800_lines_that_stand_alone() {
    let read = |path| fs::read_to_string(path).unwrap();
    let files: Vec<_> = common::files(Path::new("examples/mini")).iter().map(read).collect();
    let (count, source) = (files.len(), files.concat());
    assert_eq!(count, 6);
    assert!(source.lines().count() <= 800, "{} lines", source.lines().count());
    assert!(!source.contains("gravlex") && !source.contains("unsafe"));
}

#[test]
fn mistakes_of_both_kinds_are_reported_together() {
    let run =
        Run::of_text("print \"é\" § 2;\nvar = 1;\nfor (;1 +;) {\n  print (1;\n}\nf(1 2);\n{ 1;");
    let errors = [
        (1, "Unexpected character."),
        (2, "Expected a name."),
        (3, "Expected an expression."),
        (4, "Expected an operator or ')'."),
        (6, "Expected an operator or ',' or ')'."),
        (7, "Expected a statement or '}' after this."),
    ];
    assert_eq!((run.code, run.errors(), &*run.stdout), (Some(65), errors.to_vec(), ""));
}

#[test]
fn a_broken_condition_keeps_its_else() {
    let run = Run::of_text("if (1 +) { print 1; }\nelse { print 2; }");
    assert_eq!(run.errors(), [(1, "Expected an expression.")]);
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let run = Run::of_text(&"@;\n".repeat(25));
    assert_eq!(run.errors().len(), 20);
    assert!(run.stderr.ends_with("Errors not shown: 5.\n"), "{}", run.stderr);
}

#[test]
fn endless_recursion_is_an_error() {
    let blocks = format!("fun f() {}f();{} f();", "{".repeat(1500), "}".repeat(1500));
    let arguments = format!("fun f() {{ {}{}; }} f();", "f(".repeat(500), ")".repeat(500));
    for program in ["fun f() { f(); } f();", &blocks, &arguments] {
        let run = Run::of_text(program);
        assert_eq!((run.code, run.errors()), (Some(70), vec![(1, "Stack overflow.")]));
    }
}

#[test]
fn deep_nesting_is_an_error() {
    for piece in ["(", "{", "-", "1+", "a=", "f()", "{);", "for(;;)", "if(1){}else ", "fun f(){"] {
        let run = Run::of_text(&piece.repeat(20_000));
        let error = (1, "This statement is too long, or nested too deeply.");
        assert_eq!((run.code, run.errors()), (Some(65), vec![error]), "{piece}");
    }
}

#[test]
fn a_long_program_is_not_a_deep_one() {
    let text = format!("{{ var n = 0; {} print n; }}", "if (n) { n = n + 1; }\n".repeat(3000));
    assert_eq!(Run::of_text(&text).stdout, "3000\n");
}

#[test]
fn a_long_chain_of_closures_is_freed() {
    let text = "fun wrap(next) { fun f() {} var kept = f; f = nil; return kept; }
        var list; for (var i = 0; i < 1000000; i = i + 1) list = wrap(list);
        list = nil; print \"freed\";";
    assert_eq!(Run::of_text(text).stdout, "freed\n");
}

#[test]
fn an_unreadable_file_is_named() {
    let run = Run::of(Command::new(&*MINI).arg("no-such-file.lox"));
    assert_eq!(run.code, Some(74));
    assert!(run.stderr.starts_with("Can't read no-such-file.lox: "), "{}", run.stderr);
}

#[test]
fn the_prompt_keeps_variables_and_points_into_earlier_lines() {
    let lines = "var a = 2;\nfun f() { return -nil; }\nprint ;\nf();\nprint a;\n";
    let run = Run::of(Command::new(&*MINI).env("TERM", "xterm").write_stdin(lines));
    let errors = vec![(3, "Expected an expression."), (2, "Operand must be a number.")];
    assert_eq!((run.code, run.errors(), &*run.stdout), (Some(0), errors, "2\n"));
}
