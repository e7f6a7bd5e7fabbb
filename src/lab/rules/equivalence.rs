//! Whether two sets of rules give the same tokens for every text.
//!
//! The automata may differ while the tokens do not: one may skip spaces singly, and the other in
//! runs. So the search follows both lexers over all texts at once. A lexer knows where a token ends
//! only after looking further, so each *guesses*, and a guess is dropped when a longer match turns up.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::Rules;
use super::pieces::{Piece, Taken};
use crate::lab::automaton::StateId;

/// Several seconds' work.
const MOST_PLACES: usize = 400_000;

#[derive(Serialize)]
pub struct Equivalence {
    /// `None` if the rules are too large for the search, or have an anchor such as `$` or a callback that matters.
    pub same: Option<bool>,
    /// Types with different names, which were taken for each other since they share a text.
    pub renamed: Vec<[String; 2]>,
    pub difference: Option<Difference>,
}

#[derive(Serialize)]
pub struct Difference {
    /// No shorter text shows one.
    pub text: String,
    /// What each set makes of it.
    pub tokens: [Vec<Listed>; 2],
}

#[derive(PartialEq, Eq, Serialize)]
pub struct Listed {
    #[serde(rename = "type")]
    pub name: String,
    pub lexeme: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Doing {
    Between,
    Token(StateId),
    Skipping(StateId),
    /// What follows the first error is not compared.
    Failed,
}

/// One lexer, with its guesses so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Run {
    doing: Doing,
    /// Where the tokens that were guessed to end would be by now. None of them may come to accept.
    overruns: Vec<StateId>,
}

/// What a lexer says of one byte.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Says {
    Nothing,
    InToken,
    /// With the number of its type.
    EndOfToken(usize),
    Error,
}

struct Lexer<'a> {
    rules: &'a Rules,
    /// For each rule. Both lexers have one numbering.
    types: Vec<usize>,
}

impl Lexer<'_> {
    /// All that `run` may become by reading `byte`.
    fn moves(&self, run: &Run, byte: u8) -> Vec<(Run, Says)> {
        let states = &self.rules.automaton.states;
        let overruns = Vec::from_iter(run.overruns.iter().filter_map(|&it| states[it].next(byte)));
        if overruns.iter().any(|&it| states[it].accepts.is_some()) {
            return Vec::new();
        }
        let with = |doing, overrun: Option<StateId>| {
            let mut overruns = Vec::from_iter(overruns.iter().copied().chain(overrun));
            overruns.sort_unstable();
            overruns.dedup();
            Run { doing, overruns }
        };
        let (from, may_be_token, may_be_skipped) = match run.doing {
            Doing::Failed => return vec![(with(Doing::Failed, None), Says::Nothing)],
            Doing::Between => (0, true, true),
            Doing::Token(state) => (state, true, false),
            Doing::Skipping(state) => (state, false, true),
        };
        let (to, mut moves) = (states[from].next(byte), Vec::new());
        let accepted = to.and_then(|it| states[it].accepts);
        if run.doing == Doing::Between && accepted.is_none() {
            moves.push((with(Doing::Failed, to), Says::Error));
        }
        let Some(to) = to else { return moves };
        moves.extend(may_be_token.then(|| (with(Doing::Token(to), None), Says::InToken)));
        moves.extend(may_be_skipped.then(|| (with(Doing::Skipping(to), None), Says::Nothing)));
        let ending = accepted.and_then(|rule| match self.rules.rules[rule.0].is_skipped {
            true => may_be_skipped.then_some(Says::Nothing),
            false => may_be_token.then_some(Says::EndOfToken(self.types[rule.0])),
        });
        moves.extend(ending.map(|says| (with(Doing::Between, Some(to)), says)));
        moves
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    runs: [Run; 2],
    has_differed: bool,
    /// The bytes of a character that is not yet whole.
    partial: Vec<u8>,
}

/// `partial` after `byte`, if that is still UTF-8. Only the first byte says what may follow.
fn continued(partial: &[u8], byte: u8) -> Option<Vec<u8>> {
    let mut bytes = [partial, &[byte]].concat();
    match std::str::from_utf8(&bytes) {
        Ok(_) => bytes.clear(),
        Err(error) if error.error_len().is_some() => return None,
        Err(_) => {}
    }
    Some(bytes)
}

impl Equivalence {
    pub fn of(sets: [&Rules; 2]) -> Equivalence {
        let (renamed, mut numbers) = (renamings(sets), IndexSet::new());
        let lexers = [0, 1].map(|side| {
            // A type that is paired with another leaves its own name free.
            let number = |name: &str| {
                let pair = renamed.iter().position(|it| it[side] == name);
                numbers.insert_full(pair.ok_or(name.to_string())).0
            };
            Lexer {
                rules: sets[side],
                types: sets[side].rules.iter().map(|it| it.name.as_str()).map(number).collect(),
            }
        });
        let found = search(&lexers);
        let is_decided = found.is_some();
        let difference = found
            .flatten()
            .map(|text| Difference { tokens: sets.map(|it| listed(it, &text)), text });
        // The search does not follow anchors, so with one only a difference that shows is sure.
        let has_anchor = sets.iter().flat_map(|it| &it.automaton.states).any(|it| it.is_anchored());
        let difference = difference.filter(|it| !has_anchor || it.tokens[0] != it.tokens[1]);
        let has_callback = sets.iter().flat_map(|it| &it.rules).any(|it| it.doubt().is_some());
        let same = if difference.is_some() {
            Some(false)
        } else {
            (is_decided && !has_anchor && !has_callback).then_some(true)
        };
        Equivalence { same, renamed, difference }
    }
}

fn listed(rules: &Rules, text: &str) -> Vec<Listed> {
    let listed = rules.pieces(text).into_iter().filter_map(|piece| {
        let name = match piece.taken {
            Taken::Token(name) => name,
            Taken::Error => "(error)",
            Taken::Skipped => return None,
        };
        Some(Listed { name: name.into(), lexeme: text[piece.bytes].into() })
    });
    listed.collect()
}

fn renamings([first, second]: [&Rules; 2]) -> Vec<[String; 2]> {
    let is_in_both =
        |name: &str| [first, second].iter().all(|set| set.rules.iter().any(|it| it.name == name));
    let mut pairs: Vec<[String; 2]> = Vec::new();
    for text in first.automaton.shortest_texts() {
        let [ours, theirs] = [first, second].map(|it| it.pieces(&text));
        if let ([Piece { taken: Taken::Token(a), .. }], [Piece { taken: Taken::Token(b), .. }]) = (&ours[..], &theirs[..])
            && !pairs.iter().any(|it| it[0] == *a || it[1] == *b)
            // If both sets have both names, the two are mixed up.
            && (a == b || !is_in_both(a) || !is_in_both(b))
        {
            pairs.push([a, b].map(|it| it.to_string()));
        }
    }
    pairs.retain(|[a, b]| a != b);
    pairs
}

/// A shortest text on which the lexers differ, if there is one. `None` if there are too many to try.
fn search(lexers: &[Lexer<'_>; 2]) -> Option<Option<String>> {
    // One byte for each set that both automata, and UTF-8, treat alike. Letters read best.
    let mut classes = IndexMap::new();
    for byte in (b'a'..=b'z').chain(b'1'..=b'9').chain(b' '..=b'~').chain(0..=u8::MAX) {
        let states = lexers.iter().flat_map(|it| &it.rules.automaton.states);
        let role = [0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5]
            .partition_point(|&it| it <= byte);
        classes.entry((role, Vec::from_iter(states.map(|it| it.next(byte))))).or_insert(byte);
    }
    let run = Run { doing: Doing::Between, overruns: Vec::new() };
    let start = Place { runs: [run.clone(), run], has_differed: false, partial: Vec::new() };
    // Each place, with the index of the one before it and the byte between them.
    let (mut reached, mut index) = (IndexMap::from([(start, None::<(usize, u8)>)]), 0);
    while let Some((place, &last)) = reached.get_index(index) {
        let may_end =
            place.runs.iter().all(|it| matches!(it.doing, Doing::Between | Doing::Failed));
        if place.has_differed && may_end && place.partial.is_empty() {
            let mut bytes =
                Vec::from_iter(std::iter::successors(last, |it| reached[it.0]).map(|it| it.1));
            bytes.reverse();
            return Some(Some(String::from_utf8_lossy(&bytes).into()));
        } else if reached.len() > MOST_PLACES {
            return None;
        }
        let place = place.clone();
        for &byte in classes.values() {
            let Some(partial) = continued(&place.partial, byte) else { continue };
            let [first, second] = [0, 1].map(|side| lexers[side].moves(&place.runs[side], byte));
            for ((a, says), (b, other)) in
                first.iter().flat_map(|a| second.iter().map(move |b| (a, b)))
            {
                let has_differed = place.has_differed || says != other;
                let next =
                    Place { runs: [a.clone(), b.clone()], has_differed, partial: partial.clone() };
                reached.entry(next).or_insert(Some((index, byte)));
            }
        }
        index += 1;
    }
    Some(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Language, Session};

    fn rules(skip: &str, variants: &str) -> Rules {
        let text = format!("#[derive(Logos)] #[logos(skip r\"{skip}\")] enum T {{ {variants} }}");
        Rules::read(&mut Session::new(Language::Lox), text.into()).unwrap()
    }

    #[test]
    fn only_the_tokens_count_and_a_difference_is_shortest() {
        let name = r#"#[regex("[a-z]+")] Name"#;
        for (first, second, difference) in [
            ((" +", name), (" ", r#"#[regex("[a-z][a-z]*")] Word"#), None),
            ((" ", name), (" ", r#"#[regex("[a-z]")] Name"#), Some("aa")),
            ((" ", name), (" ", r#"#[regex("[a-z]+")] Name, #[token("if")] If"#), Some("if")),
            ((" ", name), (r"[ \r]", name), Some("\r")),
            ((" ", r#"#[token("λ")] Lambda"#), (" ", r#"#[token("λ")] Lam"#), None),
            (
                (" ", r#"#[token("=")] Eq, #[token("==")] EqEq"#),
                (" ", r#"#[token("=")] Assign, #[token("==")] Eq"#),
                None,
            ),
            (
                (" ", r#"#[token("a")] NotIn, #[token("b")] Notin"#),
                (" ", r#"#[token("b")] NotIn, #[token("a")] Notin"#),
                Some("a"),
            ),
            ((" ", name), ("[ é]", name), Some("é")),
            ((r"/\*([^*]|\*+[^*/])*\*+/", name), (r"/\*([^*]|\*[^/])*\*/", name), Some("/***/")),
            (
                (" ", r#"#[regex(r"1+(\.1+)?")] Number, #[token(".")] Dot"#),
                (" ", r#"#[regex(r"1+(\.1*)?")] Number, #[token(".")] Dot"#),
                Some("1."),
            ),
        ] {
            let found = Equivalence::of([&rules(first.0, first.1), &rules(second.0, second.1)]);
            assert!(found.difference.iter().all(|it| it.tokens[0] != it.tokens[1]));
            assert_eq!(found.same, Some(difference.is_none()));
            assert_eq!(found.difference.as_ref().map(|it| it.text.as_str()), difference);
        }
    }

    #[test]
    fn a_whole_language_is_the_same_as_itself() {
        let lox = Rules::of(Language::Lox);
        assert_eq!(Equivalence::of([&lox, &lox]).same, Some(true));
    }
}
