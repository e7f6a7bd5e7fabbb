//! The cells of the LL(1) table that hold more than one choice.

use indexmap::IndexMap;

use super::sets::{Sets, TokenSet};
use super::shortest::{Shortest, WithToken};
use crate::grammar::model::{ChoiceId, Productions, RuleId, Sentence, TokenId};
use crate::order::Order;

/// Examples are sought for this many tokens of each conflict.
const MOST_TOKENS_TRIED: usize = 6;
const MOST_SEARCHES: usize = 60;

/// The tokens on which the same choices of one rule compete.
pub(crate) struct Conflict {
    pub rule: RuleId,
    pub choices: Vec<ChoiceId>,
    pub tokens: Vec<TokenId>,
    /// Whether one choice fits only because it can be empty, and the token can follow the rule.
    pub is_by_follow: bool,
}

pub(crate) struct Example {
    pub sentence: Sentence,
    /// The place of the token on which the parser cannot decide.
    pub at: usize,
}

/// For each token that has any, the choices of `rule` that it predicts.
pub(crate) fn row(
    grammar: &Productions,
    sets: &Sets,
    rule: RuleId,
) -> IndexMap<TokenId, Vec<ChoiceId>> {
    let mut row = IndexMap::<_, Vec<_>>::new();
    for choice in grammar.choices_of(rule) {
        sets.predicting(grammar, choice)
            .iter()
            .for_each(|it| row.entry(it).or_default().push(choice));
    }
    row
}

pub(crate) fn conflicts(grammar: &Productions, sets: &Sets) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for rule in grammar.rule_ids() {
        let firsts: Vec<TokenSet> =
            grammar[rule].choices.iter().map(|it| sets.first_of(&it.symbols)).collect();
        let mut groups = IndexMap::<_, Vec<_>>::new();
        for (token, choices) in row(grammar, sets, rule).into_iter().filter(|it| it.1.len() > 1) {
            let is_by_follow =
                choices.iter().filter(|it| firsts[it.index].contains(token)).count() < 2;
            groups.entry((choices, is_by_follow)).or_default().push(token);
        }
        let conflict =
            |((choices, is_by_follow), tokens)| Conflict { rule, choices, tokens, is_by_follow };
        conflicts.extend(groups.into_iter().map(conflict));
    }
    conflicts.order_by_key(|it| grammar[it.rule].owner);
    conflicts
}

/// Finds whole inputs in which a parser meets a conflict.
pub(crate) struct Examples<'a> {
    grammar: &'a Productions,
    sets: &'a Sets,
    shortest: &'a Shortest,
    searches: IndexMap<TokenId, WithToken<'a>>,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Productions, sets: &'a Sets, shortest: &'a Shortest) -> Self {
        Examples { grammar, sets, shortest, searches: IndexMap::new() }
    }

    /// One for each token and choice, with the shortest first. A rule that is unused has none.
    pub fn of(&mut self, conflict: &Conflict) -> Vec<Example> {
        let (grammar, sets, shortest, mut examples) =
            (self.grammar, self.sets, self.shortest, Vec::new());
        let mut tokens = conflict.tokens.clone();
        let texts = conflict.choices.iter().filter_map(|&it| shortest.text(&grammar[it].symbols));
        let likely = Vec::from_iter(texts.filter_map(|it| it.first().copied()));
        tokens.order_by_key(|it| !likely.contains(it));
        for token in tokens.into_iter().take(MOST_TOKENS_TRIED) {
            if self.searches.len() == MOST_SEARCHES && !self.searches.contains_key(&token) {
                continue;
            }
            let search = self
                .searches
                .entry(token)
                .or_insert_with(|| WithToken::new(token, grammar, sets, shortest));
            let contexts =
                if conflict.is_by_follow { &search.contexts } else { &shortest.contexts };
            let Some(context) = &contexts[conflict.rule.0] else { continue };
            for &choice in &conflict.choices {
                let symbols = &grammar[choice].symbols;
                let empty = (conflict.is_by_follow && sets.are_nullable(symbols)).then(Vec::new);
                let example = |text: Sentence| Example {
                    sentence: context.around(&text),
                    at: context.before.len(),
                };
                examples.extend(empty.or_else(|| search.text(symbols)).map(example));
            }
        }
        examples.order_by_key(|it| it.sentence.len());
        examples
    }
}
