//! `--rules`.

use serde_json::Value;

use crate::{Run, Scratch, gravlex};

const NUMBERS: &str = "examples/rules/numbers.rs";

fn tokenize(rules: &str, text: &str) -> Run {
    gravlex(&["tokenize", "--rules", Scratch::new(".rs", rules).path(), "-e", text])
}

#[test]
fn rust_is_read_as_it_is_written() {
    let rules = r###"
        #![allow(unused)]
        /* enum Old { /* nested */ #[token("x")] X } */
        #[derive(Debug)] enum Error { Bad }
        fn quote<'a>(_: &'a str) -> [char; 3] { ['"', '\'', '}'] }
        mod lexer {
            /// An enum.
            #[derive(logos::Logos, Debug)]
            #[logos(error = Error, skip " +", extras = Map<u8, u8>)]
            #[logos(skip(r"#[^\n]*", allow_greedy = true), subpattern digit = "[0-9]")]
            #[logos(subpattern digits = r"(?&digit)+")]
            pub(crate) enum Token<'s> {
                #[token("\n", logos::skip)] #[token("\t", |_| logos::Skip)] Blank,
                #[token("select", ignore(case))] #[token("\u{3bb}")] Keyword,
                #[doc = "]"] #[regex(r"\p{L}+", |lex| lex.slice())] Word(&'s str),
                #[regex("(?&digits)", priority = 3, callback = number)] HTTPCode(u32),
                #[regex(r#""[^"]*""#)] QuotedText,
                #[token(b"\x2b")] Plus = 7,
                Unused
            }
        }
    "###;
    let run = tokenize(rules, "SeLeCt λ\tétés # no\n404+\"a b\"");
    let expected =
        "KEYWORD SeLeCt\nKEYWORD λ\nWORD étés\nHTTP_CODE 404\nPLUS +\nQUOTED_TEXT \"a b\"\nEOF\n";
    assert_eq!((run.code, &*run.out), (0, expected), "{run:?}");
    assert_eq!(
        run.err,
        "note: gravlex cannot see all that the callback of HTTP_CODE does. \
         If it moves the lexer or skips, logos gives other tokens\n"
    );
}

#[test]
fn reports_point_at_the_fault() {
    for (variants, code, fault) in [
        (r#"#[regex("\\d\u{e9}[z-a]")] A"#, "E0603", "z-a"),
        (r#"#[regex("a(?&b)")] A"#, "E0603", "(?&b)"),
        (r#"#[regex("")] A"#, "E0603", r#""""#),
        (r#"#[regex("^a")] A"#, "E0603", r#""^a""#),
        (r#"#[regex(r"a\b")] A"#, "E0603", r#"r"a\b""#),
        (r#"#[regex("a\d")] A"#, "E0602", r"\d"),
        (r#"#[token('a')] A"#, "E0602", "'a'"),
        (r#"#[token("a", priority = x)] A"#, "E0602", "priority = x"),
        (r#"#[token("a")] A #[token("b")] B"#, "E0602", "#"),
        (r#"#[token("a"] A"#, "E0602", "]"),
        (r#"#[regex("[a-f]+")] A, #[regex("[0-9e]+")] B"#, "E0604", r#""[0-9e]+""#),
        (r#"#[regex("[ab]*a[ab]{30}")] A"#, "E0605", "T"),
        (r#"#[regex("((a{9999}){9999}){4000000000}")] A"#, "E0605", "T"),
        (r#"#[regex("[a-z]+", priority = 9)] A, #[token("if")] B"#, "W0606", r#""if""#),
        (r#"#[token("a")] A, #[regex("b[a&&b]")] B"#, "W0607", r#""b[a&&b]""#),
    ] {
        let text = format!("enum T {{ {variants} }}");
        let file = Scratch::new(".rs", &text);
        let run = gravlex(&["compare", "--error-format=json", "--rules", file.path()]);
        let report: Value = serde_json::from_str(&run.err).unwrap();
        let [start, end] = ["column", "end_column"]
            .map(|it| report["labels"][0][it].as_u64().unwrap() as usize - 1);
        assert_eq!((report["code"].as_str(), &text[start..end]), (Some(code), fault));
        assert_eq!(run.code, if code.starts_with('W') { 0 } else { 65 });
    }
}

#[test]
fn subpatterns_cannot_double_without_end() {
    let doubling =
        (1..60).map(|n| format!(r#"#[logos(subpattern p{n} = "(?&p{0})(?&p{0})")]"#, n - 1));
    let doubling: String = doubling.collect();
    let rules = format!(r#"#[logos(subpattern p0 = "a")] {doubling} enum T {{ #[token("a")] A }}"#);
    assert!(tokenize(&rules, "").err.contains("[E0605]"));
}

#[test]
fn stepping_back_a_long_way_takes_linear_time() {
    let rules = Scratch::new(".rs", r#"enum T { #[token("a")] A, #[regex("a+b")] B }"#);
    let text = Scratch::new(".txt", "a".repeat(200_000));
    let run = gravlex(&["compare", "--json", "--rules", rules.path(), text.path()]);
    let summary: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(
        (&summary["tokens"], &summary["rules"]["steps_back_on"]),
        (&200_000.into(), &"aa".into())
    );
}

#[test]
fn text_that_no_rule_matches_is_an_error() {
    let run = tokenize(r#"enum T { #[token("abc")] A }"#, "ababcé");
    assert_eq!((run.code, &*run.out), (65, "A abc\nEOF\n"));
    assert_eq!(run.err.matches("no rule matches this").count(), 2);
}

#[test]
fn a_shebang_is_skipped_unless_a_rule_wants_it() {
    assert_eq!(tokenize(r#"enum T { #[regex("\n?a")] A }"#, "#!x\na").code, 0);
    assert_eq!(tokenize(r##"enum T { #[token("#!")] A }"##, "#!").out, "A #!\nEOF\n");
}

#[test]
fn our_own_files_are_rules() {
    for (rules, program) in [
        ("src/lox/token.rs", "examples/queens.lox"),
        ("src/monkey/token.rs", "examples/macros.monkey"),
    ] {
        let run = gravlex(&["compare", "--rules", rules, program]);
        assert!(run.code == 0 && run.out.contains("The lexers agree"), "{run:?}");
    }
    let dot = |more: &[&str]| gravlex(&[&["compare", "--automaton=dot"], more].concat()).out;
    assert_eq!(dot(&["--rules", "src/lox/token.rs"]), dot(&[]));
    assert_eq!(gravlex(&["compare", "--rules", NUMBERS, "--lang=lox", "-e", "a1"]).code, 1);
    assert_eq!(gravlex(&["compare", "--rules", NUMBERS, "--html", "-"]).code, 64);
}

#[cfg(unix)]
#[test]
fn a_scanner_is_held_against_the_rules() {
    for (printed, code, remark) in [
        ("NUMBER 1\nDOT .\nNAME x\nEOF", 0, "agrees with your rules on 3 tokens"),
        ("Number 1 1.0\r\nDot . null\r\nName x null", 0, "agrees"),
        ("NUMBER 1.\nNAME x", 1, "numbers.rs:8"),
        ("NUMBER 1\nDOT .", 1, "yours prints nothing"),
        ("NUMBER 1\nDOT .\nNAME x\nNAME y", 1, "the rules give nothing more"),
    ] {
        let printed = Scratch::new(".txt", printed);
        let command = format!("sh -c 'cat {}'", printed.path());
        let run = gravlex(&["compare", "--rules", NUMBERS, "--with", &command, "-e", "1.x"]);
        assert!(run.code == code && run.out.contains(remark), "{run:?}");
    }
}

#[test]
fn a_lazy_repetition_takes_the_longest_match_and_gets_a_note() {
    let text = "/* a */ b /* c */";
    let run = tokenize(r#"enum T { #[regex(r"/\*.*?\*/")] C }"#, text);
    assert_eq!(run.out, format!("C {text}\nEOF\n"));
    assert!(run.err.contains("note: no repetition is lazy in logos, so C takes the longest match"));
    let rules = r#"enum T { #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] C, #[regex("[ b]{3}?")] B }"#;
    let run = tokenize(rules, text);
    assert_eq!((&*run.out, &*run.err), ("C /* a */\nB  b \nC /* c */\nEOF\n", ""));
}

#[test]
fn a_misspelt_attribute_is_pointed_out() {
    let run = tokenize(r#"enum T { #[tokn("a")] A, #[doc = ""] #[token("b")] B }"#, "b");
    let note = "note: `tokn` on `A` makes no rule: did you mean `token`?\n";
    assert_eq!((run.code, &*run.err), (0, note));
    let run = tokenize(r#"enum T { #[regexp("a")] A }"#, "");
    assert!(run.code == 65 && run.err.contains("did you mean `regex`?"), "{run:?}");
}
