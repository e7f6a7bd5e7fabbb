//! Enums as people write them: for older versions of logos, with callbacks, several in a file.

use crate::{Run, Scratch, gravlex};

fn tokenize(rules: &str, text: &str) -> Run {
    gravlex(&["tokenize", "--rules", Scratch::new(".rs", rules).path(), "-e", text])
}

#[test]
fn what_only_another_logos_takes_loads_with_a_note() {
    for (variants, text, tokens, note) in [
        (r#"#[regex("[a-z]+")] A, #[error] E"#, "a", "A a", "logos 0.12"),
        (r##"#[regex("#.*")] A"##, "# a", "A # a", "allow_greedy = true"),
        (
            r#"#[regex("[k-s]é", ignore(ascii_case))] A, #[regex("..", priority = 0)] B"#,
            "KéKÉ",
            "A Ké\nB KÉ",
            "ascii_case",
        ),
        (r#"#[regex("a*")] A, #[regex("b*")] B"#, "aab", "A aa\nB b", "empty text"),
        (r#"#[regex("a|b")] A, #[regex("[a-z]+")] B"#, "a", "A a", "A ties with B"),
        (r#"#[regex("ab.?")] A, #[regex("[a-z]{3}")] B"#, "abc", "B abc", r#""aba" goes to A."#),
        (
            r#"#[regex("ab.?")] A, #[regex("[a-z]{3}")] B, #[error] E"#,
            "abc",
            "A abc",
            "it goes to B",
        ),
        (r#"#[regex(b"[\x80-\xff]")] A"#, "é", "A é", "utf8 = false"),
        (
            r#"#[cfg(unix)] #[token("a")] A, #[cfg_attr(unix, token("b"))] B"#,
            "b",
            "B b",
            "true for A, B",
        ),
        (r#"#[token("\r\n")] A, #[token("b")] B"#, "b", "B b", "each line end"),
        (r#"#[regex(r"/\*([^*]|\*[^/])*\*/")] A"#, "/**/", "A /**/", "past the first"),
        (r#"#[regex(r"/\*.*?\*/")] A"#, "/**/", "A /**/", "does not match a newline"),
    ] {
        let run = tokenize(&format!("enum T {{ {variants} }}"), text);
        assert!(run.out == format!("{tokens}\nEOF\n") && run.err.contains(note), "{run:?}");
    }
}

#[test]
fn a_tie_is_an_error_in_an_enum_that_needs_a_recent_logos() {
    let rules = r#"enum T { #[token("a")] A, #[regex(".+", allow_greedy = true)] B }"#;
    assert!(tokenize(rules, "").err.contains("[E0604]"));
}

#[test]
fn callbacks_are_judged_by_what_they_do() {
    let functions = "
        fn count(lex: &mut Lexer<'_, T>) -> logos::Skip { lex.extras += 1; logos::Skip }
        fn text<'s>(l: &mut Lexer<'s, T>) -> &'s str { l.extras.bump(); l.slice() }
        fn outer(lex: &mut Lexer<T>) { inner(Map::new(), lex) }
        fn inner(_: Map<K, V>, it: &mut logos::Lexer<T>) { if true { it.bump(1) } }
        fn switch(lex: &mut Lexer<T>) { *lex = lex.clone().morph::<U>().morph(); }
        fn filter(lex: &mut Lexer<T>) -> Filter<()> { if lex.extras { Filter::Skip } else { Filter::Emit(()) } }
        fn endless(lex: &mut Lexer<T>) { endless(lex) }";
    for (callback, is_skipped, said) in [
        ("|lex| { lex.extras += 1; logos::Skip }", true, ""),
        ("count", true, ""),
        ("|lex| count(lex)", true, ""),
        ("text", false, ""),
        ("|lex| lex.slice().to_owned()", false, ""),
        ("|lex| lex.slice().parse().ok()", false, "every match of"),
        ("|lex| { lex.bump(1); Skip }", true, "reads on"),
        ("outer", false, "reads on"),
        ("switch", false, "switches the lexer"),
        ("filter", false, "may skip the match"),
        ("|_| T::B", false, "another token"),
        ("other::file", false, "cannot see"),
        ("endless", false, "cannot see"),
    ] {
        let run =
            tokenize(&format!(r#"enum T {{ #[token("a", {callback})] A }} {functions}"#), "a");
        assert_eq!(run.out, if is_skipped { "EOF\n" } else { "A a\nEOF\n" }, "{callback}");
        assert!(run.err.contains(said) && run.err.is_empty() == said.is_empty(), "{run:?}");
    }
}

#[test]
fn one_of_several_enums_can_be_chosen() {
    let rules = r#"
        #[derive(Logos)] enum T { #[token("a")] A }
        mod inner { #[derive(Logos)] enum T { #[token("a")] B } }
        #[derive(Logos)] enum U { #[token("a")] C }"#;
    let file = Scratch::new(".rs", rules);
    let path = file.path();
    let run = |name: &str| gravlex(&["tokenize", "--rules", &format!("{path}{name}"), "-e", "a"]);
    assert!(run("").err.ends_with(&format!("--rules {path}::T.2 or {path}::U\n")));
    for (name, tokens) in [("::T", "A a\nEOF\n"), ("::T.2", "B a\nEOF\n"), ("::U", "C a\nEOF\n")] {
        let run = run(name);
        assert_eq!((&*run.out, &*run.err), (tokens, ""));
    }
    let missing = run("::V");
    assert!(missing.code == 65 && missing.err.contains("it has T, T.2, U"), "{missing:?}");
}

#[test]
fn variants_that_are_given_to_a_macro_are_read() {
    let rules = r#"
        macro_rules! kinds {
            ($($(#[$meta:meta])* $name:ident = $text:literal,)*) => {
                #[derive(Logos)] enum Kind { $($(#[$meta])* $name,)* #[token("b")] B }
            };
        }
        kinds! { #[token("a")] A = "the letter a", }"#;
    let run = tokenize(rules, "ab");
    assert!(run.out == "A a\nB b\nEOF\n" && run.err.contains("a macro makes"), "{run:?}");
}

#[test]
fn the_encoding_is_only_that_of_the_input() {
    let rules = Scratch::new(".rs", r#"enum T { #[token("é")] A }"#);
    let text = Scratch::new(".txt", b"\xe9");
    let run = gravlex(&["tokenize", "--encoding=latin1", "--rules", rules.path(), text.path()]);
    assert_eq!(run.out, "A é\nEOF\n");
    let run = gravlex(&["tokenize", "--encoding=latin1", "--rules", text.path(), "-e", ""]);
    assert!(run.code == 65 && run.err.contains("The rules are not UTF-8"), "{run:?}");
}

#[test]
fn edges_show_characters_and_classes() {
    let rules = r#"enum T { #[regex(r"\d")] D, #[regex("[α-ω🐟]")] G, #[regex("'[^'é]")] Q }"#;
    let road = gravlex(&["compare", "--rules", Scratch::new(".rs", rules).path()]).out;
    for label in [r"0-9 non-ASCII \d →", "α-ω 🐟 →", "not ' é →"] {
        assert!(road.matches(label).count() == 2 && !road.contains(r"\x"), "{road}");
    }
}
