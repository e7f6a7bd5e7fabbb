//! Each stand-in is a set of rules, with a way to list its tokens.

use super::*;
use crate::course::diagnosis::Finding;
use crate::course::{Delivery, Driver, Halt, Patience};
use crate::finished::{End, Finished};
use crate::lab::{Rules, Taken};
use crate::{Language, Session};

const RULES: &str = r#"
#[derive(Logos)]
#[logos(skip r"[ \n]+")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[token("if")] If,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token("=")] Assign,
    #[token("/")] Over,
    #[token("*")] Times,
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Number,
}"#;

/// Makes the listing from the source, and the type, lexeme and line of each token.
type Style = fn(&str, &[(&str, &str, usize)]) -> String;

struct StandIn(Rules, Style);

fn rules(text: &str) -> Rules {
    Rules::read(&mut Session::new(Language::Lox), text.into()).unwrap()
}

impl Driver for StandIn {
    fn run(&self, delivery: &Delivery, _: Language, _: Patience) -> Result<Option<Finished>, Halt> {
        let text = if let Delivery::File { subcommand: None, text } = delivery { text } else { "" };
        let tokens = self.0.pieces(text).into_iter().filter_map(|piece| {
            let name = match piece.taken {
                Taken::Token(name) => name,
                Taken::Error => "ERROR",
                Taken::Skipped => return None,
            };
            Some((
                name,
                &text[piece.bytes.clone()],
                1 + text[..piece.bytes.start].matches('\n').count(),
            ))
        });
        let stdout = self.1(text, &Vec::from_iter(tokens));
        Ok(Some(Finished { end: End::Exited(0), stdout, stderr: String::new() }))
    }

    fn jobs(&self) -> usize {
        1
    }

    fn is_slow_to_start(&self) -> bool {
        true
    }
}

const PLAIN: Style =
    |_, tokens| tokens.iter().map(|it| format!("{}: {} {}\n", it.2, it.0, it.1)).collect();

fn findings(theirs: &str, style: Style) -> Vec<Finding> {
    let (driver, ours) = (StandIn(rules(theirs), style), rules(RULES));
    let reference = Reference::new(&ours, None);
    let scanner = Scanner::learn(&driver, &reference).unwrap().expect("it lists tokens");
    diagnose(&scanner, &mut |_| {}).unwrap().0.findings
}

fn titles(theirs: &str, style: Style) -> Vec<String> {
    findings(theirs, style).into_iter().map(|it| it.title).collect()
}

#[test]
fn a_right_scanner_has_no_finding_in_any_form() {
    let styles: [Style; 5] = [
        PLAIN,
        |_, tokens| {
            let listed = tokens
                .iter()
                .map(|it| format!("Token(kind={}, text='{}', value=undefined)", it.0, it.1));
            format!(
                "[{}]\n",
                Vec::from_iter(listed.chain(["Token(kind=EOF, text='')".into()])).join(", ")
            )
        },
        |_, tokens| {
            let listed = tokens.iter().map(|it| {
                format!("    Token {{\n        kind: {},\n        line: {},\n    }},\n", it.0, it.2)
            });
            format!("[\n{}]\n", listed.collect::<String>())
        },
        |text, tokens| {
            let listed = |line| {
                tokens
                    .iter()
                    .filter(move |it| it.2 == line)
                    .map(|it| format!("\t{}: {}, {}\n", it.2, it.0, it.1))
            };
            let lines = (1..).zip(text.lines()).map(|(line, echo)| {
                format!("{line:4}: {echo}\n{}", listed(line).collect::<String>())
            });
            format!("\nMY SCANNER 1.0\n{}\tEOF\n", lines.collect::<String>())
        },
        |_, tokens| {
            let group = |name| {
                if matches!(name, "NAME" | "NUMBER" | "IF" | "ERROR") { name } else { "SYMBOL" }
            };
            tokens.iter().map(|it| format!("({}, {})\n", group(it.0), it.1)).collect()
        },
    ];
    for (index, style) in styles.into_iter().enumerate() {
        assert_eq!(titles(RULES, style), [""; 0], "style {index}");
    }
}

#[test]
fn each_bug_is_one_finding_with_the_shortest_text() {
    let theirs =
        RULES.replace(r"([^*]|\*+[^*/])*\*+/", r"([^*]|\*[^/])*\*/").replace("[0-9]+", "[0-8]+");
    let found = findings(&theirs, PLAIN);
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.program.as_str())), ["9\n", "/***/\n"]);
    assert_eq!(found[1].expected, "It gives no token.");
    assert!(found[1].actual.starts_with("It gives OVER `/`, TIMES `*`"), "{}", found[1].actual);
    assert!(found[1].parting.as_ref().unwrap().contains("on line 4"));
}

#[test]
fn two_tokens_that_are_listed_alike_are_a_finding() {
    let style: Style = |text, tokens| PLAIN(text, tokens).replace("LESS_EQUAL", "LESS");
    assert_eq!(titles(RULES, style), ["It lists `<=` as it should list `<`."]);
    let no_keyword = RULES.replace(r#"#[token("if")] If,"#, "");
    assert_eq!(findings(&no_keyword, PLAIN)[0].actual, "It gives NAME `if`.");
}

#[test]
fn a_bug_at_the_very_end_of_the_input_is_said_to_be_there() {
    let style: Style = |text, tokens| {
        if text.ends_with('<') { "panic: no next character".into() } else { PLAIN(text, tokens) }
    };
    assert_eq!(titles(RULES, style), ["It crashes on `<` at the very end of the input."]);
}

#[test]
fn lines_in_a_comment_must_be_counted() {
    let style: Style = |text, tokens| {
        let uncounted = usize::from(text.contains("/*\n"));
        let shifted = tokens.iter().map(|it| (it.0, it.1, it.2 - uncounted.min(it.2 - 1)));
        PLAIN(text, &Vec::from_iter(shifted))
    };
    let found = titles(RULES, style);
    assert!(found.len() == 1 && found[0].starts_with("It counts the lines of `/*\\n"), "{found:?}");
}

#[test]
fn comments_errors_and_strings_of_several_lines_may_be_tokens() {
    let more = r##"#[regex("#[a-z ]*")] Comment, #[token("!")] Error, #[regex(r#""[^"]*""#)] Text, #[regex("%\n")] Break, #[token("if")]"##;
    let text = RULES.replace(r#"#[token("if")]"#, more);
    let (driver, ours) = (StandIn(rules(&text), PLAIN), rules(&text));
    let reference = Reference::new(&ours, None);
    let scanner = Scanner::learn(&driver, &reference).unwrap().unwrap();
    let listed = scanner.translated(&"\"a\n\" \"\nif\" if\n".into(), &driver).unwrap().unwrap();
    assert_eq!(listed.stdout, "TEXT \"a\n\"\nTEXT \"\nif\"\nIF if\n");
}
