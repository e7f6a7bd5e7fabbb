use super::grammar::split_at_hole;
use super::*;
use crate::course::{Profile, as_test};

#[test]
fn every_hole_names_a_symbol() {
    for grammar in [&lox::GRAMMAR, &monkey::GRAMMAR] {
        let symbols = grammar.symbols.iter().copied().flatten();
        for rule in symbols.flat_map(|it| it.flat.iter().chain(it.nested)).chain(grammar.prelude) {
            let mut rest = rule.text;
            while let Some((_, hole, after)) = split_at_hole(rest) {
                assert!(hole == "name" || grammar.symbol(hole).is_some(), "{}", rule.text);
                rest = after;
            }
        }
    }
}

#[test]
fn an_interpolation_is_no_hole() {
    assert_eq!(split_at_hole("\"${$a_b}\""), Some(("\"${", "a_b", "}\"")));
}

#[test]
fn programs_are_fit_and_in_reach_at_every_chapter() {
    for language in [Language::Lox, Language::LoxPlus, Language::Monkey] {
        for profile in [None, Some(Profile::Clox)] {
            for (seed, chapter) in (0..).zip(Chapter::all(language, profile)) {
                let reach = chapter.reach(profile);
                let program = random_program(language, reach, seed);
                assert_eq!(as_test(&program, language, reach.form()).err(), None, "{program}");
                assert!(is_in_reach(&program, language, reach), "{program}");
            }
        }
    }
}

#[test]
fn most_programs_end_well_and_print_a_fair_amount() {
    for language in [Language::Lox, Language::Monkey] {
        let programs = (0..20).map(|seed| random_program(language, Chapter::Macros, seed));
        let tests: String =
            programs.map(|it| as_test(&it, language, Form::Program).unwrap()).collect();
        assert!(tests.matches("// expect:").count() > 20 * 15);
        assert!((1..10).contains(&tests.matches("// expect runtime error").count()));
    }
}

#[test]
fn the_seed_decides_the_program() {
    let program = |seed| random_program(Language::Lox, Chapter::Locals, seed);
    assert_eq!(program(1), program(1));
    assert_ne!(program(1), program(2));
}
