//! Filling the holes of a grammar at random.

use fastrand::Rng;

use super::grammar::{Grammar, Need, Rule, Scope, split_at_hole};
use super::{lox, monkey};
use crate::Language;
use crate::course::Chapter;

/// Who a program is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    Student,
    Engines,
}

pub(super) struct Writer {
    rng: Rng,
    grammar: &'static Grammar,
    language: Language,
    reach: Chapter,
    audience: Audience,
    /// Each open scope, and the names that it has declared.
    scopes: Vec<(Scope, Vec<&'static str>)>,
    /// The name that is being declared. A Lox local cannot be used in its own initializer, and a
    /// function that calls itself at random seldom returns.
    hidden: &'static str,
    /// The names that may be declared only once in a program, and have been.
    macros: Vec<&'static str>,
}

impl Writer {
    pub fn new(language: Language, reach: Chapter, audience: Audience, seed: u64) -> Writer {
        let grammar = if language == Language::Monkey { &monkey::GRAMMAR } else { &lox::GRAMMAR };
        let (rng, scopes, macros) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        Writer { rng, grammar, language, reach, audience, scopes, hidden: "", macros }
    }

    pub fn prelude(&mut self) -> String {
        let rules: Vec<_> = self.grammar.prelude.iter().filter(|rule| self.allows(rule)).collect();
        rules.into_iter().map(|rule| self.apply(rule, 0) + "\n").collect()
    }

    /// Random text for the symbol `name`, nested at most `depth` deep.
    pub fn write(&mut self, name: &str, depth: u8) -> String {
        let symbol = self.grammar.symbol(name).expect("each hole names a symbol");
        let flat = symbol.flat.iter().map(|rule| (rule, depth));
        let nested = symbol.nested.iter().filter_map(|rule| Some((rule, depth.checked_sub(1)?)));
        let choices: Vec<_> = flat.chain(nested).filter(|(rule, _)| self.allows(rule)).collect();
        let mut ticket = self.rng.u32(..choices.iter().map(|(rule, _)| rule.weight).sum::<u32>());
        for (rule, depth) in choices {
            match ticket.checked_sub(rule.weight) {
                Some(rest) => ticket = rest,
                None => return self.apply(rule, depth),
            }
        }
        unreachable!("the ticket is less than the sum of the weights")
    }

    fn allows(&self, rule: &Rule) -> bool {
        (rule.first_topic..=rule.last_topic).contains(&self.reach)
            && rule.needs.iter().all(|&need| self.meets(need))
            && (rule.text.is_empty() || rule.text != self.hidden)
            && (rule.declares.is_empty() || !self.free_names(rule).is_empty())
    }

    fn meets(&self, need: Need) -> bool {
        let mut scopes = self.scopes.iter().map(|&(scope, _)| scope);
        let method = scopes.clone().rfind(|it| matches!(it, Scope::Method | Scope::SubclassMethod));
        match need {
            Need::Wild => self.audience == Audience::Engines,
            Need::Tame => self.audience == Audience::Student,
            Need::Plus => self.language == Language::LoxPlus,
            Need::AtTop => self.scopes.is_empty(),
            Need::InFunction => scopes.any(|scope| scope != Scope::Block),
            Need::InMethod => method.is_some(),
            Need::InSubclass => method == Some(Scope::SubclassMethod),
        }
    }

    fn free_names(&self, rule: &Rule) -> Vec<&'static str> {
        let taken = match self.scopes.last() {
            Some((_, declared)) if self.language != Language::Monkey => declared,
            _ => &self.macros,
        };
        rule.declares.iter().copied().filter(|name| !taken.contains(name)).collect()
    }

    fn apply(&mut self, rule: &Rule, depth: u8) -> String {
        let (free, outer_hidden) = (self.free_names(rule), self.hidden);
        if let Some(name) = self.rng.choice(free) {
            self.hidden = name;
            self.scopes.last_mut().into_iter().for_each(|(_, declared)| declared.push(name));
            self.macros.extend(monkey::MACROS.contains(&name).then_some(name));
        }
        self.scopes.extend(rule.opens.map(|scope| (scope, Vec::new())));
        let (mut text, mut rest) = (String::new(), rule.text);
        while let Some((before, hole, after)) = split_at_hole(rest) {
            text += before;
            text += &if hole == "name" { self.hidden.into() } else { self.write(hole, depth) };
            rest = after;
        }
        self.scopes.pop_if(|_| rule.opens.is_some());
        self.hidden = outer_hidden;
        text + rest
    }
}
