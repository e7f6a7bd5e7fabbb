//! `tokenize` and `compare`.

mod enums;
mod rules;
mod why;

use serde_json::Value;

use crate::{Scratch, gravlex};

#[test]
fn the_default_format_is_that_of_the_book() {
    let run = gravlex(&["tokenize", "--error-format=book", "-e", "x @ 12.50 \"s\" 7"]);
    assert_eq!(
        run.out,
        "IDENTIFIER x null\nNUMBER 12.50 12.5\nSTRING \"s\" s\nNUMBER 7 7.0\nEOF  null\n"
    );
    assert_eq!((run.code, &*run.err), (65, "[line 1] Error: Unexpected character.\n"));

    let run = gravlex(&["tokenize", "--lang=monkey", "-e", "let x == \"s\" @"]);
    assert_eq!((run.code, &*run.out), (65, "LET let\nIDENT x\n== ==\nSTRING s\nILLEGAL @\nEOF \n"));
}

#[test]
fn with_trivia_the_lexemes_add_up_to_the_source() {
    let source = "#!/bin/lox\n é \"a${1}\" /* c */ // d\n\"open";
    let run = gravlex(&["tokenize", "--lang=lox-plus", "--trivia", "--format=json", "-e", source]);
    let tokens: Vec<Value> = serde_json::from_str(&run.out).unwrap();
    assert_eq!(tokens.iter().map(|it| it["lexeme"].as_str().unwrap()).collect::<String>(), source);
    for token in tokens {
        let [start, end] = ["start", "end"].map(|field| token[field].as_u64().unwrap() as usize);
        assert_eq!(token["lexeme"], source[start..end]);
    }
}

#[test]
fn compare_lists_both_streams_and_their_costs() {
    let run = gravlex(&["compare", Scratch::new(".lox", "or @").path()]);
    assert_eq!(run.code, 0);
    for expected in
        ["= OR 'or'", "agree in kind, span and errors: 2 tokens, 1 error.", "MB/s", "101"]
    {
        assert!(run.out.contains(expected), "{expected} in {}", run.out);
    }
    let summary: Value =
        serde_json::from_str(&gravlex(&["compare", "--json", Scratch::new(".mky", "").path()]).out)
            .unwrap();
    assert_eq!((&summary["agree"], &summary["tokens"]), (&true.into(), &0.into()));
}

#[test]
fn compare_takes_code() {
    let run = gravlex(&["compare", "--json", "-e", "orchid or"]);
    let summary: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((&summary["file"], &summary["tokens"]), (&"<argument>".into(), &2.into()));
}

#[test]
fn the_automaton_prints_with_token_names() {
    let dot = gravlex(&["compare", "--automaton", "dot"]).out;
    assert!(
        dot.contains("BANG_EQUAL\", peripheries=2]") && dot.contains(r#"[label="not \""]"#),
        "{dot}"
    );
    let mermaid = gravlex(&["compare", "--automaton", "mermaid", "--lang", "monkey"]).out;
    assert!(mermaid.starts_with("flowchart LR\n") && mermaid.contains(": MACRO\"]]"), "{mermaid}");
}

#[test]
fn the_page_never_replaces_a_program() {
    let (program, other) = (Scratch::new(".txt", "print 1;"), Scratch::new(".py", "print(2)"));
    for target in [&program, &other] {
        assert_eq!(gravlex(&["compare", program.path(), "--html", target.path()]).code, 64);
        assert!(std::fs::read_to_string(target.path()).unwrap().starts_with("print"));
    }
}

#[cfg(unix)]
mod student {
    use super::*;

    /// Judges a scanner that prints `printed`, whatever the source.
    fn judge(source: &str, printed: &str) -> (i32, String) {
        let (source, printed) = (Scratch::new(".lox", source), Scratch::new(".txt", printed));
        let command = format!("sh -c 'cat {}'", printed.path());
        let run = gravlex(&["compare", "--with", &command, source.path()]);
        (run.code, run.out)
    }

    #[test]
    fn a_right_scanner_agrees() {
        let ours = format!("'{}' tokenize {{}} --lexer hand", env!("CARGO_BIN_EXE_gravlex"));
        let file = Scratch::new(" $(x); .lox", "\"two\nlines\" @ \"\" 1");
        assert_eq!(gravlex(&["compare", "--with", &ours, file.path()]).code, 0);
        assert_eq!(gravlex(&["compare", "--with", &ours, "--lang=monkey", "-e", "let"]).code, 0);
        assert_eq!(crate::piped(&["compare", "--with", &ours, "-"], "1 +").code, 0);
        assert_eq!(
            judge("10000000 \"\"", "NUMBER 10000000 1.0E7\r\nSTRING \"\"\r\nEOF  null").0,
            0
        );
    }

    #[test]
    fn the_first_difference_comes_with_its_rule() {
        for (source, printed, place, rule) in [
            ("; orchid", "SEMICOLON ; null\nOR or null", ":1:3", "`orchid` is not `or`"),
            ("123.", "NUMBER 123. 123.0", ":1:1", "two characters of lookahead"),
            ("42", "NUMBER 42 42", ":1:1", "always has a fraction"),
            ("<=", "LESS < null", ":1:1", "Maximal munch"),
            (" // c\nx", "SLASH / null", ":1:2", "A comment makes no token"),
            ("@ x", "ERROR @ null", ":1:1", "scanning goes on"),
            ("x", "IDENTIFIER x null", ":1:2", "The last token is EOF"),
            ("", "EOF  null\nEOF  null", ":1:1", "Nothing follows EOF"),
        ] {
            let (code, report) = judge(source, printed);
            assert!(code == 1 && report.contains(place) && report.contains(rule), "{report}");
        }
    }

    #[test]
    fn a_folder_is_compared_in_any_form_and_summed_up() {
        let (folder, rules) = (tempfile::tempdir().unwrap(), "examples/rules/numbers.rs");
        std::fs::write(folder.path().join("a.txt"), "1 2.5\n").unwrap();
        std::fs::write(folder.path().join("b.txt"), "3\n1991\n").unwrap();
        let with = format!(
            "--with=sh -c 'echo Hello; sed s/1991/19/ \"$0\" | \"{}\" tokenize --rules {rules} --format table -'",
            env!("CARGO_BIN_EXE_gravlex")
        );
        let run = gravlex(&[
            "compare",
            "--rules",
            rules,
            "--json",
            &with,
            folder.path().to_str().unwrap(),
        ]);
        let lines = Vec::from_iter(
            run.out.lines().map(|it| serde_json::from_str::<serde_json::Value>(it).unwrap()),
        );
        assert_eq!((run.code, lines.len()), (1, 3), "{run:?}");
        assert!(
            lines[0]["agree"] == true && lines[1]["line"] == 2 && lines[2]["agreed"] == 1,
            "{run:?}"
        );
    }

    #[test]
    fn two_sets_of_rules_are_the_same_or_differ_on_a_text() {
        let set = |pattern| {
            Scratch::new(".rs", format!("#[derive(Logos)] enum T {{ #[regex(\"{pattern}\")] A }}"))
        };
        let (plus, star, two) = (set("a+"), set("aa*"), set("aa?"));
        assert_eq!(gravlex(&["compare", "--rules", plus.path(), "--rules", star.path()]).code, 0);
        let run = gravlex(&["compare", "--rules", plus.path(), "--rules", two.path()]);
        assert!(
            run.code == 1 && run.out.contains("\"aaa\"") && run.out.contains("A \"aa\", A \"a\""),
            "{run:?}"
        );
    }

    #[test]
    fn a_scanner_that_misbehaves_is_reported_as_that() {
        let file = Scratch::new(".lox", "x");
        for (command, complaint) in [
            ("sh -c 'sleep 60'", "timed out after 2 s"),
            ("sh -c 'kill -SEGV $$'", "crashed"),
            ("yes", "was stopped after printing"),
            ("no-such-scanner", "no such command"),
        ] {
            let run = gravlex(&["compare", "--timeout=2", "--with", command, file.path()]);
            assert!(run.code == 1 && (run.out.clone() + &run.err).contains(complaint), "{run:?}");
        }
    }
}
