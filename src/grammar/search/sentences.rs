//! Inputs that a grammar allows: all short ones, one for each choice, and random ones.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::grammar::Grammar;
use crate::grammar::analysis::shortest::places;
use crate::grammar::derivation::Derivation;
use crate::grammar::model::{ChoiceId, END, Productions, RuleId, START, Sentence, Symbol, TokenId};
use crate::order::Order;

type Texts = IndexSet<Rc<[TokenId]>, FxBuildHasher>;

const LONGEST_LISTED: usize = 24;

/// `sentence` without the `EOF` that a grammar may name. No input has one in the middle.
pub(crate) fn as_input(mut sentence: Sentence) -> Option<Sentence> {
    while sentence.pop_if(|it| *it == END).is_some() {}
    (!sentence.contains(&END)).then_some(sentence)
}

/// For each token, whether another does all that it does. In `"true" | "false"`, one stands for both.
pub(crate) fn twins(grammar: &Productions) -> Vec<bool> {
    let mut uses = vec![0; grammar.terminals.len()];
    let symbols = grammar.rules.iter().flat_map(|it| &it.choices).flat_map(|it| &it.symbols);
    symbols.filter_map(|it| it.token()).for_each(|it| uses[it.0] += 1);
    let mut is_twin = vec![false; uses.len()];
    for rule in &grammar.rules {
        let alone = rule
            .choices
            .iter()
            .filter_map(|it| if let [only] = it.symbols[..] { only.token() } else { None });
        let mut alike = Vec::from_iter(alone.filter(|&it| uses[it.0] == 1 && it != END));
        alike.sort_by_cached_key(|&it| grammar[it].oddness());
        alike.iter().skip(1).for_each(|it| is_twin[it.0] = true);
    }
    is_twin
}

/// Every input up to some length, shortest first.
pub(crate) struct Listing {
    pub sentences: Vec<Sentence>,
    /// All inputs of fewer tokens than this are there.
    pub whole_below: usize,
}

/// Lists inputs without the tokens that are `left_out`, until one more length would take too much work.
pub(crate) fn all_short(grammar: &Grammar, left_out: &[bool], most: usize) -> Listing {
    let count = grammar.productions.rules.len();
    let mut lister =
        Lister { grammar, left_out, texts: vec![Vec::new(); count], work_left: most * 60 };
    let mut listing = Listing { sentences: Vec::new(), whole_below: 0 };
    while listing.whole_below <= LONGEST_LISTED && lister.grow_to(listing.whole_below).is_some() {
        let longest = &lister.texts[START.0][listing.whole_below];
        if listing.sentences.len() + longest.len() > most {
            break;
        }
        listing.sentences.extend(longest.iter().map(|it| it.to_vec()));
        listing.whole_below += 1;
    }
    listing
}

struct Lister<'a> {
    grammar: &'a Grammar,
    left_out: &'a [bool],
    /// For each rule and each length, its texts. `EOF` is left out of them.
    texts: Vec<Vec<Texts>>,
    work_left: usize,
}

impl Lister<'_> {
    /// Gives each rule the texts that it can have in an input of `length` tokens.
    fn grow_to(&mut self, length: usize) -> Option<()> {
        let Grammar { productions, shortest, .. } = self.grammar;
        let room = |rule: RuleId| {
            let context = shortest.contexts[rule.0].as_ref()?;
            length.checked_sub(context.around(&[]).iter().filter(|&&it| it != END).count())
        };
        let growing = Vec::from_iter(productions.rule_ids().filter(|&it| room(it).is_some()));
        growing.iter().for_each(|it| self.texts[it.0].push(Texts::default()));
        // A rule is tried again whenever one that it uses has new texts.
        let mut pending = IndexSet::<_>::from_iter(growing.iter().copied());
        while let Some(rule) = pending.pop() {
            let (own_length, mut found) = (self.texts[rule.0].len() - 1, Vec::new());
            for choice in &productions[rule].choices {
                self.combine(&choice.symbols, own_length, &mut Vec::new(), &mut found)?;
            }
            let texts = &mut self.texts[rule.0][own_length];
            let before = texts.len();
            texts.extend(found);
            if texts.len() > before {
                let users = self.grammar.sets.users[rule.0]
                    .iter()
                    .filter(|it| growing.binary_search(it).is_ok());
                for &user in users {
                    if !pending.contains(&user) {
                        pending.shift_insert(0, user);
                    }
                }
            }
        }
        Some(())
    }

    fn combine(
        &mut self,
        symbols: &[Symbol],
        length: usize,
        start: &mut Sentence,
        found: &mut Vec<Rc<[TokenId]>>,
    ) -> Option<()> {
        self.work_left = self.work_left.checked_sub(1 + symbols.len() / 8)?;
        let Some((&first, rest)) = symbols.split_first() else {
            found.extend((start.len() == length).then(|| start[..].into()));
            return Some(());
        };
        let least = rest.iter().map(|it| match *it {
            Symbol::Token(token) => usize::from(token != END),
            Symbol::Rule(rule) => self.grammar.shortest.texts[rule.0]
                .as_ref()
                .map_or(length + 1, |it| it.iter().filter(|&&it| it != END).count()),
        });
        let (Some(room), before) =
            (length.checked_sub(start.len() + least.sum::<usize>()), start.len())
        else {
            return Some(());
        };
        let mut go_on = |lister: &mut Self, text: &[TokenId]| {
            start.extend_from_slice(text);
            crate::stack::grow(|| lister.combine(rest, length, start, found))?;
            start.truncate(before);
            Some(())
        };
        match first {
            Symbol::Token(END) => go_on(self, &[])?,
            Symbol::Token(token) if room > 0 && !self.left_out[token.0] => go_on(self, &[token])?,
            Symbol::Token(_) => {}
            Symbol::Rule(rule) => {
                let least = if rest.is_empty() { room } else { 0 };
                for own in least..self.texts[rule.0].len().min(room + 1) {
                    for index in 0..self.texts[rule.0][own].len() {
                        let text = self.texts[rule.0][own][index].clone();
                        go_on(self, &text)?;
                    }
                }
            }
        }
        Some(())
    }
}

/// A shortest input for each choice, as Purdom proposed, and then for each choice in each place
/// where its rule is used.
pub(crate) fn covering(grammar: &Grammar, most: usize) -> [Vec<Sentence>; 2] {
    let Grammar { productions, shortest, .. } = grammar;
    let text = |choice: ChoiceId| shortest.text(&productions[choice].symbols);
    let reached = || {
        productions.choice_ids().filter_map(|it| Some((it, shortest.contexts[it.rule.0].as_ref()?)))
    };
    let singles =
        reached().filter_map(|(choice, context)| as_input(context.around(&text(choice)?)));
    let mut found = IndexSet::<Sentence>::from_iter(singles);
    let first_pair = found.len();
    let contexts = reached().flat_map(|(choice, outer)| {
        places(&productions[choice]).filter_map(|(before, rule, after)| {
            Some((rule, outer.narrowed(&shortest.text(before)?, &shortest.text(after)?)))
        })
    });
    let pairs = contexts.flat_map(|(rule, context)| {
        productions.choices_of(rule).filter_map(move |it| as_input(context.around(&text(it)?)))
    });
    found.extend(pairs.take(most));
    let pairs = found.split_off(first_pair);
    [found, pairs].map(|sentences| {
        let mut sentences = Vec::from_iter(sentences);
        sentences.order_by_key(Vec::len);
        sentences
    })
}

/// About `count` random inputs of mixed lengths, which are the same in every run.
pub(crate) fn seeded(grammar: &Grammar, count: usize) -> impl Iterator<Item = Sentence> {
    let mut chance = fastrand::Rng::with_seed(1);
    (0..count).filter_map(move |turn| random(grammar, &mut chance, 3 + turn % 14))
}

/// Makes up to `freedom` choices by chance, and the others so as to end soon.
fn random(grammar: &Grammar, chance: &mut fastrand::Rng, mut freedom: usize) -> Option<Sentence> {
    let Grammar { productions, sets, shortest, .. } = grammar;
    let mut symbols = vec![Symbol::Rule(START)];
    while freedom > 0 && symbols.len() < 60 {
        let open = symbols.iter().enumerate().filter_map(|(at, it)| Some((at, it.rule()?)));
        let Some((at, rule)) = chance.choice(Vec::from_iter(open)) else { break };
        let choices = Vec::from_iter(
            productions[rule].choices.iter().filter(|it| sets.all_can_end(&it.symbols)),
        );
        freedom -= usize::from(choices.len() > 1 || chance.u8(..8) == 0);
        symbols.splice(at..=at, chance.choice(choices)?.symbols.iter().copied());
    }
    as_input(shortest.text(&symbols)?)
}

/// Shorter inputs that the grammar allows too, shortest first. In each, one rule has its shortest
/// text, or that of the same rule inside it.
pub(crate) fn shortened(
    grammar: &Grammar,
    sentence: &[TokenId],
    tree: &Derivation,
) -> Vec<Sentence> {
    let mut found = IndexSet::<Sentence>::new();
    for outer in &tree.0 {
        let (rule, range) = (outer.choice.rule, &outer.tokens);
        let inside = tree.0.iter().filter(|it| {
            it.choice.rule == rule && range.start <= it.tokens.start && it.tokens.end <= range.end
        });
        let texts = inside
            .map(|it| &sentence[it.tokens.clone()])
            .chain(grammar.shortest.texts[rule.0].as_deref());
        let shorter = texts.filter(|it| it.len() < range.len());
        found.extend(shorter.filter_map(|it| {
            as_input([&sentence[..range.start], it, &sentence[range.end..]].concat())
        }));
    }
    found.sort_by(|a, b| a.len().cmp(&b.len()));
    found.into_iter().collect()
}
