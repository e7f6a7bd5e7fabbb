//! The analysis and both parsers, held against each other on random grammars. `GRAMMARS=N` tries more.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::analysis::conflicts::conflicts;
use super::analysis::recursion::endless_calls;
use super::analysis::rewrite::{left_factored, without_left_recursion};
use super::combinators::Combinators;
use super::derivation::Derivation;
use super::model::{END, RuleId, START, Sentence, Symbol, TokenId};
use super::search::sentences::all_short;
use super::{Effort, Grammar, Tokens};
use crate::length::short_or_long;
use crate::{Language, Session, Source};

const LONGEST: usize = 4;

pub(crate) fn read(text: &str) -> Grammar {
    let mut session = Session::new(Language::Lox);
    Grammar::read(&mut session, text.into(), Tokens::Usual, None)
        .unwrap_or_else(|it| panic!("{text}\n{it}"))
}

fn random_choices(chance: &mut Rng, rules: usize, depth: usize) -> String {
    let item = |chance: &mut Rng| {
        let atom = match chance.u8(..12) {
            0 if depth < 2 => format!("( {} )", random_choices(chance, rules, depth + 1)),
            0..5 => format!("r{}", chance.usize(..rules)),
            _ => format!("\"{}\"", chance.char('a'..='c')),
        };
        atom + ["?", "*", "+"].get(chance.usize(..20)).unwrap_or(&"")
    };
    let choices = (0..chance.usize(1..=3)).map(|_| {
        let items = Vec::from_iter((0..chance.usize(0..=3)).map(|_| item(chance)));
        if items.is_empty() { "ε".into() } else { items.join(" ") }
    });
    Vec::from_iter(choices).join(" | ")
}

fn random_grammars() -> impl Iterator<Item = (String, Grammar)> {
    let count = std::env::var("GRAMMARS").map_or(short_or_long(60, 150), |it| it.parse().unwrap());
    (0..count).map(|seed| {
        let mut chance = Rng::with_seed(seed);
        let rules = chance.usize(1..=4);
        let text: String = (0..rules)
            .map(|it| format!("r{it} → {} ;\n", random_choices(&mut chance, rules, 0)))
            .collect();
        (text.clone(), read(&text))
    })
}

fn all_inputs(grammar: &Grammar) -> Vec<Sentence> {
    let mut inputs = vec![Vec::new()];
    for at in 0.. {
        let Some(start) = inputs.get(at).filter(|it| it.len() < LONGEST).cloned() else { break };
        inputs
            .extend(grammar.productions.token_ids().skip(1).map(|it| [&start[..], &[it]].concat()));
    }
    inputs
}

/// How many trees `input` has, up to two, by counting for each rule and stretch until nothing changes.
fn count_trees(grammar: &Grammar, input: &[TokenId]) -> usize {
    let (productions, len) = (&grammar.productions, input.len());
    let mut counts = vec![vec![vec![0; len + 1]; len + 1]; productions.rules.len()];
    loop {
        let before = counts.clone();
        for (rule, start) in
            productions.rule_ids().flat_map(|rule| (0..=len).map(move |it| (rule, it)))
        {
            let mut total = vec![0; len + 1];
            for choice in &productions[rule].choices {
                let mut ways = Vec::from_iter((0..=len).map(|it| usize::from(it == start)));
                for symbol in &choice.symbols {
                    let over = |from: usize, to: usize| match *symbol {
                        Symbol::Token(token) => usize::from(to == from + 1 && input[from] == token),
                        Symbol::Rule(inner) => counts[inner.0][from][to],
                    };
                    ways = (0..=len)
                        .map(|to| {
                            (start..=to)
                                .map(|from| ways[from] * over(from, to))
                                .sum::<usize>()
                                .min(2)
                        })
                        .collect();
                }
                total
                    .iter_mut()
                    .zip(ways)
                    .for_each(|(total, ways)| *total = (*total + ways).min(2));
            }
            counts[rule.0][start] = total;
        }
        if counts == before {
            return counts[START.0][0][len];
        }
    }
}

/// The tokens that a derivation spells, with each application checked against its choice.
fn spelled(grammar: &Grammar, derivation: &Derivation) -> Sentence {
    let mut finished: Vec<(RuleId, Sentence)> = Vec::new();
    for application in &derivation.0 {
        let mut text = Vec::new();
        for symbol in grammar.productions[application.choice].symbols.iter().rev() {
            let own = match *symbol {
                Symbol::Token(token) => vec![token],
                Symbol::Rule(rule) => finished.pop().filter(|it| it.0 == rule).unwrap().1,
            };
            text.splice(..0, own);
        }
        assert_eq!(text.len(), application.tokens.len());
        finished.push((application.choice.rule, text));
    }
    assert!(matches!(finished[..], [(START, _)]));
    finished.remove(0).1
}

fn short_texts(grammar: &Grammar) -> BTreeSet<String> {
    let valid = all_inputs(grammar).into_iter().filter(|it| grammar.trees_of(it).is_some());
    valid.map(|it| grammar.text_of(&it)).collect()
}

#[test]
fn earley_and_the_listing_agree_with_counting_trees() {
    for (text, grammar) in random_grammars() {
        let listing = all_short(&grammar, &[false; 4], 400);
        assert!(listing.whole_below > 2, "{text}");
        for input in all_inputs(&grammar) {
            let trees = grammar
                .trees_of(&input)
                .map_or(Vec::new(), |it| [it.first].into_iter().chain(it.second).collect());
            assert_eq!(trees.len(), count_trees(&grammar, &input), "{text}{input:?}");
            assert!(trees.iter().all(|it| spelled(&grammar, it) == input), "{text}{input:?}");
            assert!(trees.len() < 2 || trees[0] != trees[1], "{text}{input:?}");
            if input.len() < listing.whole_below {
                assert_eq!(
                    listing.sentences.contains(&input),
                    !trees.is_empty(),
                    "{text}{input:?}"
                );
            }
        }
    }
}

#[test]
fn the_report_agrees_with_both_parsers() {
    let (mut ambiguous, mut departing) = (0, 0);
    for (text, grammar) in random_grammars() {
        let (report, productions) = (grammar.report(Effort(400)), &grammar.productions);
        let inputs =
            Vec::from_iter(all_inputs(&grammar).into_iter().map(|it| [it, vec![END]].concat()));
        let parser = endless_calls(productions, &grammar.sets)
            .is_empty()
            .then(|| Combinators::new(productions, 0));
        let (mut shortest_ambiguous, mut shortest_departure) = (None, None);
        for input in inputs.iter().filter(|it| it.len() <= report.search.all_up_to + 1) {
            let sentence = &input[..input.len() - 1];
            let trees = grammar.trees_of(sentence);
            if let Some(parser) = &parser {
                let own = parser.parse(input, &mut 1_000_000).unwrap();
                assert!(own.iter().all(|it| spelled(&grammar, it) == sentence), "{text}{input:?}");
                if own.as_ref() != trees.as_ref().map(|it| &it.first) {
                    shortest_departure.get_or_insert(sentence.len());
                }
            }
            let Some(trees) = trees else { continue };
            if trees.second.is_some() {
                shortest_ambiguous.get_or_insert(sentence.len());
            }
            for application in &trees.first.0 {
                let (rule, tokens) = (application.choice.rule, &application.tokens);
                assert!(grammar.sets.follow[rule.0].contains(input[tokens.end]), "{text}");
                assert!(
                    grammar
                        .sets
                        .predicting(productions, application.choice)
                        .contains(input[tokens.start])
                );
                assert!(!tokens.is_empty() || grammar.sets.is_nullable[rule.0], "{text}");
            }
        }
        let length = |input: &String| input.split_whitespace().count();
        let within =
            |length: Option<usize>| length.filter(|&it| it <= LONGEST.min(report.search.all_up_to));
        assert_eq!(
            within(report.ambiguity.as_ref().map(|it| length(&it.input))),
            shortest_ambiguous,
            "{text}"
        );
        assert_eq!(
            within(report.departures.first().map(|it| length(&it.input))),
            shortest_departure,
            "{text}"
        );
        assert!(!report.ll1 || report.ambiguity.is_none(), "{text}");
        for meeting in report.conflicts.iter().filter_map(|it| it.example.as_ref()) {
            assert!(
                grammar
                    .parse_within(Source::from(&*meeting.input).into(), 1_000_000)
                    .errors
                    .is_empty(),
                "{text}"
            );
        }
        ambiguous += usize::from(shortest_ambiguous.is_some());
        departing += usize::from(shortest_departure.is_some());
    }
    assert!(ambiguous.min(departing) > short_or_long(4, 10), "{ambiguous} {departing}");
}

#[test]
fn a_rewrite_keeps_the_language() {
    let mut tried = 0;
    for (text, grammar) in random_grammars() {
        let productions = &grammar.productions;
        let unfolded =
            productions.named_rules().map(|it| (it, without_left_recursion(productions, it)));
        let factored = conflicts(productions, &grammar.sets)
            .into_iter()
            .map(|it| (it.rule, left_factored(productions, &it.choices)));
        for (rule, rewrite) in unfolded.chain(factored).filter_map(|it| Some((it.0, it.1?))) {
            let mut lines = Vec::from_iter(text.lines().map(String::from));
            lines[rule.0] = rewrite.join("\n");
            assert_eq!(
                short_texts(&grammar),
                short_texts(&read(&lines.join("\n"))),
                "{text}{rewrite:?}"
            );
            tried += 1;
        }
    }
    assert!(tried > short_or_long(8, 20));
}

#[test]
fn errors_are_found_just_where_there_is_no_tree() {
    for (text, grammar) in random_grammars() {
        for input in all_inputs(&grammar).iter().step_by(7) {
            let parse =
                grammar.parse_within(Source::from(grammar.text_of(input)).into(), 1_000_000);
            assert_eq!(
                parse.errors.is_empty(),
                grammar.trees_of(input).is_some(),
                "{text}{input:?}"
            );
        }
    }
}

#[test]
fn the_work_grows_with_the_input_for_left_and_right_recursion() {
    for name in ["arithmetic", "ll1"] {
        let grammar =
            read(&std::fs::read_to_string(format!("examples/grammars/{name}.ebnf")).unwrap());
        let work = |terms: usize| {
            let lexemes = grammar.lexicon.scan(&("(1 * 2) + ".repeat(terms) + "3"), 0);
            let mut chart = grammar.chart();
            let before = chart.work_left;
            assert!(
                chart.accepts(&Vec::from_iter(lexemes.iter().filter_map(|it| it.token))).unwrap()
            );
            before - chart.work_left
        };
        assert!(work(2000) <= 10 * work(200), "{name}");
    }
}

#[test]
fn a_grammar_with_huge_trees_meets_a_limit() {
    let doubling = |last: &str| {
        let rules: String = (0..60).map(|it| format!("r{it} → r{0} r{0} ;\n", it + 1)).collect();
        read(&format!("{rules}r60 → {last} ;"))
    };
    assert!(doubling("\"a\"").report(Effort(400)).ll1);
    let errors = |grammar: &Grammar, text: &str| {
        grammar.parse_within(Source::from(text).into(), 100_000).errors
    };
    assert_eq!(errors(&doubling("ε"), "")[0].code, crate::Code::GrammarTooLarge);
    assert_eq!(
        errors(&read("s → s s | \"a\" ;"), &"a".repeat(400))[0].code,
        crate::Code::GrammarTooLarge
    );
}
