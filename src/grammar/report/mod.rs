//! All that `gravlex grammar` says of a grammar, as plain data.

mod diagram;
mod picture;
mod written;

use std::cmp::Reverse;
use std::ops::Range;

use indexmap::IndexSet;
use serde::{Serialize, Serializer};

pub use super::cure::Cure;
pub use super::search::Reach;
pub use diagram::{Diagram, Shape};
pub use picture::{Picture, PictureNode};

use super::Grammar;
use super::analysis::conflicts::{self, Example, Examples};
use super::analysis::recursion::{self, Circle};
use super::derivation::Derivation;
use super::model::{Form, RuleId, START, Sentence, TokenId};
use super::search::{self, Effort, Findings, sentences};
use crate::diagnostic::text::snippet;
use crate::order::Order;
use crate::source::Source;

const MOST_CONFLICTS: usize = 200;

#[derive(Serialize)]
pub struct Report {
    pub start: String,
    pub tokens: Vec<Token>,
    /// Whether one token always tells which choice to take.
    pub ll1: bool,
    pub rules: Vec<RuleSets>,
    pub table: Vec<Row>,
    /// At most 200 of them are listed.
    pub conflict_count: usize,
    pub conflicts: Vec<Conflict>,
    pub left_recursion: Vec<Recursion>,
    pub unused: Vec<String>,
    /// An unused rule that leads to more rules than the start does.
    pub better_start: Option<String>,
    /// The rules that no finite input matches.
    pub endless: Vec<String>,
    pub ambiguity: Option<Ambiguity>,
    /// What keeps a combinator parser from being built.
    pub obstacles: Vec<Recursion>,
    pub departures: Vec<Departure>,
    pub search: Reach,
    pub notes: Vec<String>,
}

/// In JSON it is its text if it was quoted, and otherwise its name.
#[derive(Clone, PartialEq, Eq)]
pub struct TokenName {
    name: String,
    written: String,
}

impl Serialize for TokenName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.name.serialize(serializer)
    }
}

#[derive(Serialize)]
pub struct Token {
    pub name: TokenName,
    /// A text that is read as this token, if there is one.
    pub example: Option<String>,
}

#[derive(Serialize)]
pub struct RuleSets {
    pub name: String,
    pub nullable: bool,
    pub first: Vec<TokenName>,
    pub follow: Vec<TokenName>,
}

/// A rule, or a `( … )`, `?`, `*` or `+` in it.
#[derive(Serialize)]
pub struct Place {
    pub rule: String,
    pub part: Option<String>,
    pub line: usize,
    #[serde(flatten)]
    pub bytes: Range<usize>,
}

/// One row of the LL(1) table.
#[derive(Serialize)]
pub struct Row {
    #[serde(flatten)]
    pub place: Place,
    pub choices: Vec<Prediction>,
}

#[derive(Serialize)]
pub struct Prediction {
    pub text: String,
    /// The tokens on which this choice is taken.
    pub on: Vec<TokenName>,
}

#[derive(Serialize)]
pub struct Conflict {
    #[serde(flatten)]
    pub place: Place,
    /// `FIRST/FIRST` or `FIRST/FOLLOW`.
    pub kind: &'static str,
    pub tokens: Vec<TokenName>,
    pub choices: Vec<String>,
    pub example: Option<Meeting>,
    pub cure: Cure,
}

/// A whole input, divided where the parser cannot decide.
#[derive(Serialize)]
pub struct Meeting {
    pub input: String,
    pub before: String,
    pub after: String,
}

#[derive(Serialize)]
pub struct Recursion {
    pub rules: Vec<String>,
    pub why: String,
    pub cure: Cure,
}

#[derive(Serialize)]
pub struct Ambiguity {
    pub input: String,
    pub trees: [Picture; 2],
}

#[derive(Serialize)]
pub struct Departure {
    #[serde(flatten)]
    pub place: Place,
    pub input: String,
    /// If the input is not refused: the tree of `parse --grammar`, and that of the combinators.
    pub trees: Option<[Picture; 2]>,
    /// Whether every shorter input was tried.
    pub is_shortest: bool,
    pub why: String,
    pub cure: Cure,
}

impl Grammar {
    pub fn report(&self, effort: Effort) -> Report {
        let Grammar { productions, sets, .. } = self;
        let circles = recursion::left_recursion(productions, sets);
        let (conflicts, conflict_count, found) = self.conflicts_and_findings(&circles, effort);
        let names_where = |test: &dyn Fn(RuleId) -> bool| {
            productions
                .named_rules()
                .filter(|&it| test(it))
                .map(|it| productions[it].name.clone())
                .collect()
        };
        let rule_sets = |rule: RuleId| RuleSets {
            name: productions[rule].name.clone(),
            nullable: sets.is_nullable[rule.0],
            first: self.names(sets.first[rule.0].iter()),
            follow: self.names(sets.follow[rule.0].iter()),
        };
        let token =
            |it| Token { name: self.name(it), example: self.lexicon.example(it).map(String::from) };
        let ambiguity = found.ambiguous.as_ref().and_then(|(sentence, trees)| {
            let trees = self.side_by_side(sentence, [&trees.first, trees.second.as_ref()?]);
            Some(Ambiguity { input: self.text_of(sentence), trees })
        });
        Report {
            start: productions[START].name.clone(),
            tokens: productions.token_ids().skip(1).map(token).collect(),
            ll1: conflict_count == 0,
            rules: productions.named_rules().map(rule_sets).collect(),
            table: self.table(),
            conflict_count,
            conflicts,
            left_recursion: circles.iter().map(|it| self.recursion(it)).collect(),
            unused: names_where(&|it| !sets.is_reachable[it.0]),
            better_start: self.better_start().map(|it| productions[it].name.clone()),
            endless: names_where(&|it| !sets.can_end[it.0]),
            ambiguity,
            obstacles: recursion::endless_calls(productions, sets)
                .iter()
                .map(|it| self.recursion(it))
                .collect(),
            departures: found
                .departures
                .iter()
                .map(|it| self.departure(it, found.whole_below))
                .collect(),
            search: found.reach(),
            notes: self.notes.clone(),
        }
    }

    /// The inputs that meet a conflict are the best leads for the search.
    pub(super) fn conflicts_and_findings(
        &self,
        circles: &[Circle],
        effort: Effort,
    ) -> (Vec<Conflict>, usize, Findings) {
        let Grammar { productions, sets, shortest, .. } = self;
        let all = conflicts::conflicts(productions, sets);
        let (mut examples, mut leads) = (Examples::new(productions, sets, shortest), Vec::new());
        let listed = all.iter().take(MOST_CONFLICTS).map(|conflict| {
            let mut found = examples.of(conflict);
            found.retain(|it| sentences::as_input(it.sentence.clone()).is_some());
            let example = found.first().map(|Example { sentence, at }| Meeting {
                input: self.text_of(sentence),
                before: self.text_of(&sentence[..*at]),
                after: self.text_of(&sentence[*at..]),
            });
            let mut inputs =
                found.iter().take(4).filter_map(|it| sentences::as_input(it.sentence.clone()));
            let is_ambiguous = conflict.is_by_follow
                && inputs.any(|it| {
                    it.len() < 60 && self.trees_of(&it).is_some_and(|it| it.second.is_some())
                });
            leads.extend(found.into_iter().map(|it| it.sentence));
            Conflict {
                place: self.place(conflict.rule),
                kind: if conflict.is_by_follow { "FIRST/FOLLOW" } else { "FIRST/FIRST" },
                tokens: self.names(conflict.tokens.iter().copied()),
                choices: conflict.choices.iter().map(|&it| productions.spell_choice(it)).collect(),
                example,
                cure: self.cure_for_conflict(conflict, circles, is_ambiguous),
            }
        });
        let listed = listed.collect();
        (listed, all.len(), search::search(self, leads, effort))
    }

    fn better_start(&self) -> Option<RuleId> {
        let productions = &self.productions;
        let reach = |root: RuleId| {
            let (mut reached, mut next) = (IndexSet::from([root]), 0);
            while let Some(&rule) = reached.get_index(next) {
                reached.extend(productions.used_by(rule));
                next += 1;
            }
            (reached.len(), Reverse(root))
        };
        let unused = productions.named_rules().filter(|it| !self.sets.is_reachable[it.0]);
        unused.take(200).chain([START]).max_by_key(|&it| reach(it)).filter(|&it| it != START)
    }

    fn name(&self, token: TokenId) -> TokenName {
        let terminal = &self.productions[token];
        TokenName { name: terminal.name.clone(), written: terminal.written.clone() }
    }

    fn names(&self, tokens: impl Iterator<Item = TokenId>) -> Vec<TokenName> {
        tokens.map(|it| self.name(it)).collect()
    }

    fn place(&self, id: RuleId) -> Place {
        let (rule, source) = (&self.productions[id], &self.productions.source);
        let (part, span) =
            ((rule.form != Form::Named).then(|| snippet(&rule.name, 200)), rule.span);
        Place {
            rule: self.productions.owner_name(id).into(),
            part,
            line: source.line(span),
            bytes: source.range(span),
        }
    }

    /// Each rule comes before its parts. An `a+` decides nothing until its `a*` does.
    fn table(&self) -> Vec<Row> {
        let productions = &self.productions;
        let mut rules = Vec::from_iter(
            productions.rule_ids().filter(|&it| productions[it].form != Form::AtLeastOnce),
        );
        rules.order_by_key(|&it| {
            (productions[it].owner, productions[it].form != Form::Named, productions[it].span)
        });
        let prediction = |choice| Prediction {
            text: productions.spell_choice(choice),
            on: self.names(self.sets.predicting(productions, choice).iter()),
        };
        rules
            .into_iter()
            .map(|it| Row {
                place: self.place(it),
                choices: productions.choices_of(it).map(prediction).collect(),
            })
            .collect()
    }

    fn recursion(&self, circle: &Circle) -> Recursion {
        let mut rules =
            Vec::from_iter(circle.iter().map(|&it| self.productions.owner_name(it).to_owned()));
        rules.dedup();
        Recursion { rules, why: self.describe_circle(circle), cure: self.cure_for_circle(circle) }
    }

    fn departure(&self, found: &search::departure::Departure, whole_below: usize) -> Departure {
        let (why, cure) = self.explain_departure(found);
        Departure {
            place: self.place(found.needed.choice.rule),
            input: self.text_of(&found.sentence),
            trees: found
                .misreading
                .as_ref()
                .map(|it| self.side_by_side(&found.sentence, [&found.tree, it])),
            is_shortest: found.sentence.len() <= whole_below,
            why,
            cure,
        }
    }

    fn side_by_side(&self, sentence: &Sentence, derivations: [&Derivation; 2]) -> [Picture; 2] {
        let (text, places) = self.written_out(sentence);
        Picture::pair(self, derivations, &Source::from(text), &places)
    }
}
