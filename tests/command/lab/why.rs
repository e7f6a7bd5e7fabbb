//! `tokenize --why`.

use serde_json::Value;

use crate::{Scratch, gravlex};

/// For the first token, each rule's type, its result, and the text that it read.
fn attempts(variants: &str, text: &str) -> Vec<String> {
    let rules = Scratch::new(".rs", format!("enum T {{ {variants} }}"));
    let run = gravlex(&["tokenize", "--why", "--format=json", "--rules", rules.path(), "-e", text]);
    let tokens: Value = serde_json::from_str(&run.out).unwrap();
    let describe = |it: &Value| {
        let [start, end] = ["start", "end"].map(|field| it[field].as_u64().unwrap() as usize);
        let [name, result] = ["type", "result"].map(|field| it[field].as_str().unwrap());
        format!("{name} {result} {}", &text[start..end])
    };
    tokens[0]["why"]["attempts"].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn each_rule_that_lost_has_its_reason() {
    let rules = r#"
        #[token("éb", logos::skip)] A, #[regex("[a-zé]+")] B, #[token("é", priority = 50)] C,
        #[token("éb-c")] D, #[token("b", priority = 9)] E, #[token("éx")] F"#;
    let expected =
        ["A won éb", "B lower_priority éb", "C shorter é", "D unfinished éb-", "E starts_inside b"];
    assert_eq!(attempts(rules, "éb-"), expected);
}

#[test]
fn an_error_shows_the_rules_that_began_to_match() {
    assert_eq!(attempts(r#"#[regex("a+$")] A, #[token("b")] B"#, "aab"), ["A unfinished aa"]);
}

#[test]
fn the_built_in_languages_are_explained() {
    for (language, text, said) in [
        ("lox", "or", "matches the same text, but its priority is lower"),
        ("lox", "1.x", "also reads '1.'"),
        ("lox", "#!a\n", "first line"),
        ("lox-plus", "/* a */", "scans the rest by hand"),
        ("monkey", "// \x1b", "This text is skipped"),
    ] {
        let run = gravlex(&["tokenize", "--why", "--lang", language, "-e", text]);
        assert!(run.out.contains(said) && !run.out.contains('\x1b'), "{run:?}");
    }
}
