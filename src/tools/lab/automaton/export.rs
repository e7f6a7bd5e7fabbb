//! Asks logos for the automata again, and compares them with the stored ones.
//! With `BLESS=1` it rewrites those instead.

use std::collections::BTreeMap;
use std::fs;

use crate::Language;
use crate::source::Source;
use crate::syntax::{Lexer, Trivia};
use crate::tools::lab::cost::logos_declaration;

fn exported_dot(language: Language) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("automaton.dot");
    let declaration = format!("#[logos(export_dir = {path:?})] {}", logos_declaration(language));
    logos_codegen::generate(declaration.parse().unwrap());
    fs::read_to_string(path).unwrap()
}

/// A byte range as logos writes it in a label, once the label's own escaping is undone.
fn byte_range(text: &str) -> (u8, u8) {
    let byte =
        |text: &str| (0..=255u8).find(|byte| byte.escape_ascii().to_string() == text).unwrap();
    let (first, last) = text.split_once("..=").unwrap_or((text, text));
    (byte(first), byte(last))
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

fn stored_form(language: Language) -> String {
    // For each state, the number of the pattern that it accepts, and its edges.
    let mut states = BTreeMap::<usize, (Option<usize>, Vec<_>)>::new();
    for line in exported_dot(language).lines() {
        let Some((id, rest)) = line.split_once("[label=\"") else { continue };
        let label = label_lines(rest.rsplit_once("\",color").unwrap().0);
        let ids: Vec<usize> = id.split('n').skip(1).map(|number| number.parse().unwrap()).collect();
        let (pattern, edges) = states.entry(ids[0]).or_default();
        if let Some(&target) = ids.get(1) {
            edges.extend(
                label
                    .iter()
                    .map(|range| byte_range(range))
                    .map(|(first, last)| (first, last, target)),
            );
        } else if let Some(accepts) = label.get(1) {
            let number =
                accepts.strip_prefix("early(").expect("the walk knows only early acceptance");
            *pattern = Some(number.trim_end_matches(')').parse().unwrap());
        }
    }
    let names = pattern_names(language);
    let lines = states.into_iter().map(|(id, (pattern, mut edges))| {
        edges.sort_unstable();
        let edges: String =
            edges.iter().map(|(first, last, to)| format!(" {first:02x}-{last:02x}>{to}")).collect();
        format!("{id} {}{edges}\n", pattern.map_or("none", |number| names[number]))
    });
    lines.collect()
}

/// The token name for each pattern. logos numbers patterns in the order of their attributes.
fn pattern_names(language: Language) -> Vec<&'static str> {
    let is_pattern =
        |line: &&str| line.trim().starts_with("#[token") || line.trim().starts_with("#[regex");
    let samples = [
        "( ) { } [ ] , . - + ; : ? % / * ! != = == > >= < <= x 1 \"\" and class else false \
        for fun if nil or print return super this true var while fn let macro //\n\"",
        "\"${ /*",
    ];
    let samples = samples.map(Source::from);
    let tokens = samples.iter().flat_map(|it| language.tokens(it, Lexer::Hand, Trivia::Keep));
    let kinds: Vec<_> = tokens.map(|token| token.kind).collect();
    let name_of = |line: &str| {
        let variant = format!("({})", line.rsplit(' ').next().unwrap().trim_end_matches(','));
        let kind = kinds.iter().find(|kind| format!("{kind:?}").ends_with(&variant));
        kind.unwrap_or_else(|| panic!("add a sample of {variant}")).info().name
    };
    let patterns: Vec<_> = logos_declaration(language).lines().filter(is_pattern).collect();
    // A variant with several patterns is named on the line of its last.
    let named = |index: usize| patterns[index..].iter().find(|line| line.ends_with(',')).unwrap();
    (0..patterns.len()).map(|index| name_of(named(index))).collect()
}

#[test]
fn the_stored_automata_are_what_logos_generates() {
    for (language, file) in [
        (Language::Lox, "lox.txt"),
        (Language::LoxPlus, "lox-plus.txt"),
        (Language::Monkey, "monkey.txt"),
    ] {
        let (path, fresh) = (format!("src/tools/lab/automaton/{file}"), stored_form(language));
        if std::env::var_os("BLESS").is_some() {
            fs::write(&path, &fresh).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap() == fresh,
            "{path} is stale: run the tests with BLESS=1"
        );
    }
}
