//! Properties of the two lexers, on seeded random text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Rules;
use super::rules::Match;
use crate::Language;
use crate::length::short_or_long;
use crate::source::Source;
use crate::syntax::{Lexer, Role, Trivia};

const LANGUAGES: [Language; 3] = [Language::Lox, Language::LoxPlus, Language::Monkey];

/// Pieces of tokens, which make new tokens where they touch.
fn token_like() -> impl Strategy<Value = String> {
    let pieces = "and class else false for fun if nil or print return super this true var while fn self \
        let macro f s t _ x 0 12 . \" $ ${ { } / * /* */ // % ! = < > ( ) [ ] , ; : ? + - é 猴 🐒 #! \0";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", "\n", "\t"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..40).prop_map(|pieces| pieces.concat())
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![token_like(), any::<String>(), "[\\x00-\\x7f]{0,60}"]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: short_or_long(500, 3000),
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn both_lexers_agree_and_trivia_gives_back_the_source(text in text()) {
        let source = Source::from(text);
        for language in LANGUAGES {
            let tokens = |lexer, trivia| language.tokens(&source, lexer, trivia).collect::<Vec<_>>();
            let mut all = tokens(Lexer::Logos, Trivia::Keep);
            prop_assert_eq!(&all, &tokens(Lexer::Hand, Trivia::Keep));
            prop_assert_eq!(all.iter().map(|it| source.slice(it.span)).collect::<String>(), source.text());

            all.retain(|token| !matches!(token.kind.info().role, Role::Whitespace | Role::Comment));
            prop_assert_eq!(&all, &tokens(Lexer::Logos, Trivia::Skip));
            prop_assert_eq!(&all, &tokens(Lexer::Hand, Trivia::Skip));
        }
    }

    #[test]
    fn walking_the_automaton_finds_the_same_tokens(text in text()) {
        static AUTOMATA: std::sync::LazyLock<[(Language, Rules); 3]> =
            std::sync::LazyLock::new(|| LANGUAGES.map(|it| (it, Rules::of(it))));
        let source = Source::from(format!(" {text}"));
        for (language, rules) in &*AUTOMATA {
            for token in language.tokens(&source, Lexer::Logos, Trivia::Keep) {
                let (range, info) = (source.range(token.span), token.kind.info());
                let text = source.slice(token.span);
                // Lox+ goes on by hand from these.
                if text.starts_with("/*") || (text.starts_with('}') && text.len() > 1) || info.name == "UNTERMINATED_STRING" && text == "}" {
                    continue;
                }
                let is_stray = matches!(info.name, "UNEXPECTED" | "ILLEGAL");
                let rest = Source::from(&source.text()[range.start..]);
                let found = rules.tokens(&rest, Trivia::Keep).next().unwrap();
                if found.kind != Match::Shebang {
                    prop_assert_eq!(rest.slice(found.span), text);
                    prop_assert_eq!(rules.type_of(found), if is_stray { "ERROR" } else { info.name });
                }
            }
        }
    }
}

#[test]
fn no_lexer_allocates_for_a_token() {
    let source =
        Source::from("fun f(x) { /* c */ return \"a ${x}\" + 1.5 @ } // end\n".repeat(1000));
    for (language, lexer) in
        LANGUAGES.into_iter().flat_map(|it| [(it, Lexer::Logos), (it, Lexer::Hand)])
    {
        let counted = allocation_counter::measure(|| {
            assert!(language.tokens(&source, lexer, Trivia::Keep).count() > 10_000);
        });
        // Lox+ has one list of open interpolations.
        assert_eq!(counted.count_total, u64::from(language == Language::LoxPlus));
    }
}

#[test]
fn many_comment_lines_do_not_overflow_the_stack() {
    let source = Source::from("// comment\n".repeat(100_000));
    assert!(LANGUAGES.iter().all(|it| it.tokens(&source, Lexer::Logos, Trivia::Skip).count() == 0));
}
