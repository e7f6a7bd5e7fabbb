//! Texts made from the automaton, with which to test someone's scanner.
//!
//! This is Chow's W method: a text that leads to each state, then each character, then the
//! suffixes that tell the right next state from the likely wrong ones.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::Rules;
use crate::lab::automaton::{RuleId, StateId};
use crate::order::Order;

/// Where several characters would do, the earliest of these is taken. A listing is unlikely to
/// have the first few by chance.
const ALPHABET: &[u8] = b"a1A_ qz73bcdefghijklmnoprstuvwxy0245689BCDEFGHIJKLMNOPQRSTUVWXYZ\
    @+*/-=<>!.,;:(){}[]\"'#$%&?\\^`|~\n\t";
/// A rule with no more texts than this is tried with each of them.
const MOST_SPELLINGS: usize = 8;
/// Larger automata are tested in the states that the shortest texts reach.
const MOST_STATES_TESTED: usize = 400;
const SAMPLE_LENGTH: usize = 4;

/// Two texts of one type of token. They are the same if the text is fixed, as a keyword's is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub name: String,
    pub texts: [String; 2],
}

impl Sample {
    /// Whether a token of this type and lexeme is listed as this sample is.
    pub fn fits(&self, name: &str, lexeme: &str) -> bool {
        self.name == name && (!self.is_fixed() || self.texts[0] == lexeme)
    }

    pub fn is_keyword(&self) -> bool {
        self.is_fixed() && self.texts[0].starts_with(char::is_alphabetic)
    }

    pub fn is_fixed(&self) -> bool {
        self.texts[0] == self.texts[1]
    }
}

fn text(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// A shortest text that takes `start` to a goal, where `next` takes one step.
fn shortest<S: Copy + Eq + std::hash::Hash>(
    start: S,
    alphabet: &[u8],
    next: impl Fn(S, u8) -> Option<S>,
    is_goal: impl Fn(S) -> bool,
) -> Option<Vec<u8>> {
    let (mut reached, mut index) = (IndexMap::from([(start, Vec::new())]), 0);
    while let Some((&place, way)) = reached.get_index(index) {
        if is_goal(place) {
            return Some(way.clone());
        }
        let way = way.clone();
        for (byte, to) in alphabet.iter().filter_map(|&it| Some((it, next(place, it)?))) {
            reached.entry(to).or_insert_with(|| [&way[..], &[byte]].concat());
        }
        index += 1;
    }
    None
}

impl Rules {
    fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.automaton.states[state].next(byte)
    }

    fn accepted(&self, state: StateId) -> Option<RuleId> {
        self.automaton.states[state].accepts
    }

    /// Up to `most` of the shortest texts that lead to each state.
    fn ways_in(&self, most: usize) -> IndexMap<StateId, Vec<Vec<u8>>> {
        let mut ways = IndexMap::from([(0, vec![Vec::new()])]);
        let mut pending = std::collections::VecDeque::from([(0, Vec::new())]);
        while let Some((state, way)) = pending.pop_front() {
            for (byte, to) in ALPHABET.iter().filter_map(|&it| Some((it, self.step(state, it)?))) {
                let known: &mut Vec<_> = ways.entry(to).or_default();
                if known.len() < most {
                    known.push([&way[..], &[byte]].concat());
                    pending.push_back((to, [&way[..], &[byte]].concat()));
                }
            }
        }
        ways
    }

    /// One or more for each rule that makes a token.
    pub(crate) fn samples(&self) -> Vec<Sample> {
        let mut spellings = IndexMap::<RuleId, Vec<Vec<u8>>>::new();
        for (state, ways) in self.ways_in(MOST_SPELLINGS + 1) {
            let rule = self.accepted(state).filter(|it| !self.rules[it.0].is_skipped);
            rule.into_iter().for_each(|it| spellings.entry(it).or_default().extend(ways.clone()));
        }
        let samples = spellings.into_iter().flat_map(|(rule, spellings)| {
            let sample =
                |texts: [&[u8]; 2]| Sample { name: self.name(rule).into(), texts: texts.map(text) };
            if spellings.len() <= MOST_SPELLINGS {
                return Vec::from_iter(spellings.iter().map(|it| sample([it, it])));
            }
            let first = self.long_text(rule, SAMPLE_LENGTH, b"q7").unwrap_or(spellings[0].clone());
            let second =
                self.long_text(rule, SAMPLE_LENGTH + 1, b"z3").unwrap_or(spellings[1].clone());
            vec![sample([&first, &second])]
        });
        samples.collect()
    }

    /// A token of `rule` with `length` characters or more, which has the `liked` ones if it can.
    fn long_text(&self, rule: RuleId, length: usize, liked: &[u8]) -> Option<Vec<u8>> {
        let next = |(state, count): (StateId, usize), byte| {
            Some((self.step(state, byte)?, length.min(count + 1)))
        };
        let is_goal = |(state, count)| count == length && self.accepted(state) == Some(rule);
        shortest((0, 0), &[liked, ALPHABET].concat(), next, is_goal)
    }

    /// One character for each set that the automaton treats alike.
    fn classes(&self) -> Vec<u8> {
        let mut classes = IndexMap::new();
        for &byte in ALPHABET {
            let targets = Vec::from_iter(self.automaton.states.iter().map(|it| it.next(byte)));
            // People handle line ends apart from other spaces.
            classes.entry((targets, byte == b'\n')).or_insert(byte);
        }
        classes.into_values().collect()
    }

    /// The texts of a test, in two parts: one for each state, and then those for the edges.
    pub(crate) fn test_texts(&self) -> [Vec<String>; 2] {
        let (classes, ways) = (self.classes(), self.ways_in(1));
        let ways = Vec::from_iter(ways.iter().take(MOST_STATES_TESTED).map(|it| (*it.0, &it.1[0])));
        let (mut texts, mut suffixes) = (IndexSet::new(), FxHashMap::default());
        for &(state, way) in &ways {
            let targets =
                IndexSet::<_>::from_iter(classes.iter().filter_map(|&it| self.step(state, it)));
            // A wrong range of characters shows where a token begins, and where it goes round a loop.
            let is_wide = state == 0 || targets.contains(&state);
            for &byte in if is_wide { ALPHABET } else { &classes } {
                let start = [&way[..], &[byte]].concat();
                texts.insert(text(&start));
                // Where no edge fits, the character begins the next token.
                let Some(to) = self.step(state, byte).or(self.step(0, byte)) else { continue };
                let has_own_edge = self.step(state, byte).is_some() && classes.contains(&byte);
                let rivals = targets.iter().chain([&state, &0]).filter(|_| has_own_edge);
                for rival in rivals.copied().map(Some).chain([None]) {
                    let suffix = suffixes
                        .entry((to, rival))
                        .or_insert_with(|| self.telling_apart(to, rival, &classes));
                    texts.extend(suffix.iter().map(|it| text(&[&start[..], it].concat())));
                }
            }
        }
        let mut texts = Vec::from_iter(texts);
        texts.order_by_key(String::len);
        [ways.iter().map(|it| text(it.1)).collect(), texts]
    }

    /// A shortest text after which two states accept otherwise. With no rival, one that ends a token.
    fn telling_apart(
        &self,
        state: StateId,
        rival: Option<StateId>,
        classes: &[u8],
    ) -> Option<Vec<u8>> {
        let next = |pair: [Option<StateId>; 2], byte| Some(pair.map(|it| self.step(it?, byte)));
        let is_goal = |[a, b]: [Option<StateId>; 2]| {
            a.and_then(|it| self.accepted(it)) != b.and_then(|it| self.accepted(it))
        };
        (Some(state) != rival).then(|| shortest([Some(state), rival], classes, next, is_goal))?
    }

    /// Whether `text`, read from the start of a token, ends inside something skipped that is not
    /// yet whole, such as a comment.
    pub(crate) fn is_unclosed(&self, text: &str) -> bool {
        let last = self.automaton.path(text.as_bytes()).enumerate().last();
        let Some((_, state)) = last.filter(|it| it.0 + 1 == text.len()) else { return false };
        let rest = shortest(
            state,
            ALPHABET,
            |at, byte| self.step(at, byte),
            |at| self.accepted(at).is_some(),
        );
        let end = rest
            .filter(|it| !it.is_empty())
            .and_then(|rest| rest.iter().try_fold(state, |at, &byte| self.step(at, byte)));
        end.and_then(|it| self.accepted(it)).is_some_and(|it| self.rules[it.0].is_skipped)
    }
}
