//! Holds our automata against those that logos-codegen exports.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::fs;
use std::sync::Arc;

use fastrand::Rng;
use logos::Logos;

use super::Rules;
use crate::lab::cost::logos_declaration;
use crate::length::short_or_long;
use crate::syntax::Trivia;
use crate::{Code, Language, Source};

#[derive(Default)]
struct TheirState {
    /// The rule that it accepts.
    early: Option<usize>,
    /// The rule that was accepted one byte before it.
    late: Option<usize>,
    edges: BTreeMap<u8, usize>,
    at_end: Option<usize>,
}

/// The states in the graph that logos exports, or its complaint.
fn generate(declaration: &str) -> Result<BTreeMap<usize, TheirState>, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("automaton.dot");
    let declaration = format!("#[logos(export_dir = {path:?})] {declaration}");
    let code = logos_codegen::generate(declaration.parse().unwrap()).to_string();
    if code.contains("compile_error") {
        return Err(code);
    }
    let bytes: BTreeMap<_, _> = (0..=255u8).map(|it| (it.escape_ascii().to_string(), it)).collect();
    let mut states = BTreeMap::<usize, TheirState>::new();
    for line in fs::read_to_string(path).unwrap().lines() {
        let Some((id, rest)) = line.split_once("[label=\"") else { continue };
        let label = label_lines(rest.rsplit_once("\",color").unwrap().0);
        let ids: Vec<usize> = id.split('n').skip(1).map(|number| number.parse().unwrap()).collect();
        let state = states.entry(ids[0]).or_default();
        let Some(&target) = ids.get(1) else {
            let rule = |word| label.get(1)?.strip_prefix(word)?.strip_suffix(')')?.parse().ok();
            (state.early, state.late) = (rule("early("), rule("late("));
            continue;
        };
        for range in &label {
            match range.split_once("..=").unwrap_or((range, range)) {
                ("EOI", _) => state.at_end = Some(target),
                (first, last) => {
                    state.edges.extend((bytes[first]..=bytes[last]).map(|byte| (byte, target)));
                }
            }
        }
    }
    Ok(states)
}

fn label_lines(label: &str) -> Vec<String> {
    let (mut lines, mut chars) = (vec![String::new()], label.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { (true, chars.next().unwrap()) } else { (false, c) } {
            (true, 'n') => lines.push(String::new()),
            (_, c) => lines.last_mut().unwrap().push(c),
        }
    }
    lines
}

/// Whether the two agree on every text, found by running them side by side on all bytes.
fn agree(ours: &Rules, theirs: &BTreeMap<usize, TheirState>, start: usize) -> bool {
    let (mut pending, mut seen) = (vec![(0, start)], BTreeSet::new());
    while let Some((our_id, their_id)) = pending.pop() {
        if !seen.insert((our_id, their_id)) {
            continue;
        }
        let (our, their) = (&ours.automaton.states[our_id], &theirs[&their_id]);
        let accepts = their.early.or_else(|| theirs[&their.at_end?].late);
        if our.accepts.map(|rule| rule.0) != accepts {
            return false;
        }
        for byte in 0..=255 {
            let goes_on = |id: &usize| theirs[id].early.is_some() || !theirs[id].edges.is_empty();
            match (our.next(byte), their.edges.get(&byte).copied().filter(goes_on)) {
                (Some(our), Some(their)) => pending.push((our, their)),
                (None, None) => {}
                _ => return false,
            }
        }
    }
    true
}

/// Checks one declaration, and returns the kind of fault for which today's logos refuses it.
fn check(declaration: &str) -> Option<Code> {
    match (Rules::build(Arc::new(Source::from(declaration)), None), generate(declaration)) {
        (Ok(ours), Ok(theirs)) => {
            assert!(ours.signs.outdated.is_empty(), "{declaration}");
            // The export does not say which state is the start.
            assert!(theirs.keys().any(|&start| agree(&ours, &theirs, start)), "{declaration}");
            None
        }
        (Ok(ours), Err(complaint)) if ours.signs.outdated.is_empty() => {
            assert!(ours.dispute.is_some_and(|it| it.is_tie), "{declaration}");
            assert!(complaint.contains("simultaneously"), "{declaration}");
            Some(Code::RulesTie)
        }
        (Ok(_), Err(complaint)) => {
            assert!(["empty string", "greedy"].iter().any(|it| complaint.contains(it)));
            Some(Code::BadPattern)
        }
        (Err(errors), Err(complaint)) => {
            assert_eq!(errors[0].code, Code::RulesTie, "{declaration}");
            // logos does not look for ties once a pattern matches the empty text.
            assert!(["simultaneously", "empty string"].iter().any(|it| complaint.contains(it)));
            Some(Code::RulesTie)
        }
        (ours, theirs) => {
            panic!("{declaration}\nours: {:?}\nlogos: {:?}", ours.err(), theirs.err())
        }
    }
}

fn random_regex(random: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 14] = [
        "a", "b", "c", "A", "ab", "é", "[ab]", "[a-c]", "[^a]", "[0-9]", r"\.", ".", "[α-ω]",
        "(?&part)",
    ];
    let choice = if depth == 0 { 0 } else { random.usize(..8) };
    let mut part = || random_regex(random, depth - 1);
    match choice {
        0 | 1 => random.choice(ATOMS).unwrap().into(),
        2..=4 => part() + &part(),
        5 => format!("({}|{})", part(), part()),
        _ => format!(
            "(?:{}){}",
            part(),
            random.choice(["+", "+", "*", "?", "{2}", "{1,3}", "+?"]).unwrap()
        ),
    }
}

fn random_declaration(random: &mut Rng) -> String {
    let mut text = String::from(r#"#[logos(subpattern part = "a|[0-9]b")]"#);
    if random.bool() {
        text += &format!("#[logos(skip {:?})]", random_regex(random, 1));
    }
    text += " enum Token {\n";
    for variant in 0..random.usize(1..6) {
        let (attribute, pattern) = match random.usize(..3) {
            0 => ("token", random.choice(["a", "ab", "abc", ".", "é", "Ab"]).unwrap().into()),
            _ => ("regex", random_regex(random, 3)),
        };
        let option = match random.usize(..8) {
            0 | 1 => format!(", priority = {}", random.usize(..8)),
            2 => ", ignore(case)".into(),
            3 => ", allow_greedy = true".into(),
            _ => String::new(),
        };
        text += &format!("#[{attribute}({pattern:?}{option})] V{variant},\n");
    }
    text + "}"
}

#[test]
fn our_own_rules_give_the_automata_of_logos() {
    for language in [Language::Lox, Language::LoxPlus, Language::Monkey] {
        let declaration = logos_declaration(language);
        assert_eq!(check(declaration), None);
        assert_eq!(Rules::of(language).state_count(), generate(declaration).unwrap().len());
    }
}

#[test]
fn random_rules_give_the_automata_and_the_ties_of_logos() {
    let sets = std::env::var("RULE_SETS").map_or(short_or_long(40, 200), |it| it.parse().unwrap());
    let outcomes: Vec<_> =
        (0..sets).map(|seed| check(&random_declaration(&mut Rng::with_seed(seed)))).collect();
    for outcome in [None, Some(Code::RulesTie), Some(Code::BadPattern)] {
        let count = outcomes.iter().filter(|&&it| it == outcome).count();
        println!("{outcome:?}: {count}");
        assert!(count > outcomes.len() / 20);
    }
}

/// The tests below read these rules from this file.
#[derive(Logos, Debug)]
#[logos(skip " +")]
#[rustfmt::skip]
enum Sample {
    #[token("abc")]       Word,
    #[token("éé")]        Accents,
    #[regex("1+(ab+1)?")] Number,
}

#[derive(Logos, Debug)]
#[rustfmt::skip]
enum Anchored {
    #[regex("#[a ]*$")]                   Last,
    #[regex("(?m)#a*$", priority = 1)]    Line,
    #[regex(r"a+(?-u:\b)")]               Word,
    #[regex(r"(?m)1\n^1(?-u:\B)")]        Inside,
    #[regex("[a1 \n#é]", priority = 0)]   Other,
}

/// Scans random texts made of `pieces`, by the enum `name` of this file and by its compiled lexer.
fn scan_both<T>(name: &str, pieces: &[&str])
where
    T: Debug + for<'s> Logos<'s, Source = str, Extras = ()>,
{
    let file = Arc::new(Source::from(include_str!("oracle.rs")));
    let (rules, mut random) = (Rules::build(file, Some(name)).unwrap(), Rng::with_seed(1));
    for _ in 0..2000 {
        let text: String = (0..12).map(|_| *random.choice(pieces).unwrap()).collect();
        let source = Source::from(&*text);
        let ours = rules.tokens(&source, Trivia::Skip);
        let ours = ours.map(|it| (rules.type_of(it).to_owned(), source.range(it.span)));
        let theirs = T::lexer(&text).spanned().map(|(kind, span)| {
            (kind.map_or("ERROR".into(), |it| format!("{it:?}").to_uppercase()), span)
        });
        assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs), "{text:?}");
    }
}

#[test]
fn errors_and_steps_back_have_the_spans_of_a_compiled_lexer() {
    scan_both::<Sample>("Sample", &["a", "b", "c", "1", "1ab", "é", "è", " ", &"b".repeat(40)]);
}

#[test]
fn anchors_hold_where_they_do_in_a_compiled_lexer() {
    scan_both::<Anchored>("Anchored", &["a", "#", "1", "1\n1", " ", "\n", "é"]);
}
