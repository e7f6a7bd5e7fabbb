//! A text that a parser gets wrong, and the words for it.

use super::answer::{Answer, Verdict};
use crate::course::diagnosis::Finding;
use crate::diagnostic::text::snippet;
use crate::grammar::Grammar;
use crate::grammar::model::{ChoiceId, Form, RuleId, Sentence, TokenId};

pub(super) struct Test {
    pub sentence: Sentence,
    pub standing: Standing,
}

/// What the grammar says of a text.
pub(super) enum Standing {
    /// With the choices that it uses, inner ones first.
    Valid(Vec<Use>),
    Invalid {
        /// The first token that does not fit.
        at: usize,
        /// The rule that is not finished there, and a token that would take it on.
        owed: Option<(RuleId, TokenId)>,
    },
}

/// A choice, or a choice at one place in another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Use {
    pub choice: ChoiceId,
    pub within: Option<(ChoiceId, usize)>,
}

impl Test {
    /// `None` if the grammar takes too long to tell.
    pub fn new(grammar: &Grammar, sentence: Sentence) -> Option<Test> {
        let mut chart = grammar.chart();
        let standing = if chart.accepts(&sentence).ok()? {
            let tree = chart.trees(&grammar.productions, sentence.len()).ok()?.first;
            let (children, all) = (tree.children(&grammar.productions), &tree.0);
            let placed = all.iter().zip(&children).flat_map(|(outer, inner)| {
                inner.iter().enumerate().map(|(nth, &it)| Use {
                    choice: all[it].choice,
                    within: Some((outer.choice, nth)),
                })
            });
            Standing::Valid(
                all.iter()
                    .map(|it| Use { choice: it.choice, within: None })
                    .chain(placed)
                    .collect(),
            )
        } else {
            let (at, ending) = (chart.len(), chart.ending(&grammar.shortest).ok()?);
            Standing::Invalid {
                at,
                owed: ending.unfinished.map(|it| it.0).zip(ending.tokens.first().copied()),
            }
        };
        Some(Test { sentence, standing })
    }

    pub fn uses(&self) -> Option<&[Use]> {
        if let Standing::Valid(uses) = &self.standing { Some(uses) } else { None }
    }
}

fn describe(grammar: &Grammar, choice: ChoiceId) -> String {
    let productions = &grammar.productions;
    let (rule, owner) = (&productions[choice.rule], productions.owner_name(choice.rule));
    let (own, part) = (productions.spell_choice(choice), snippet(&rule.name, 80));
    let line = productions.source.line(rule.span);
    match rule.form {
        Form::Named => format!("`{owner} → {own}` (line {line})"),
        Form::Group => format!("the choice `{own}` in `{owner}` (line {line})"),
        _ if choice.index == 0 => format!("`{part}` in `{owner}` (line {line})"),
        Form::Optional => format!("`{owner}` without its `{part}` (line {line})"),
        _ => format!("the end of `{part}` in `{owner}` (line {line})"),
    }
}

/// `suspect` is what a valid text uses, and no text that passed.
pub(super) fn finding(
    grammar: &Grammar,
    test: &Test,
    answer: &Answer,
    verdict: Verdict,
    suspect: Option<Use>,
    tests: usize,
) -> Finding {
    let is_valid = test.uses().is_some();
    let said =
        answer.complaint.as_ref().map(|it| format!(": {}", snippet(it, 160))).unwrap_or_default();
    let (deed, actual) = match (verdict, &answer.crash) {
        (Verdict::Hangs, _) => ("does not finish on", format!("it {}", answer.end)),
        (Verdict::Crashes, Some(crash)) => ("crashes on", format!("it {crash}")),
        (Verdict::Accepts, _) => {
            ("accepts", format!("it reported no syntax error, and {}", answer.end))
        }
        _ => ("refuses", format!("it {}{said}", answer.end)),
    };
    let (expected, parting) = match test.standing {
        Standing::Valid(_) => {
            let parting = suspect.map(|Use { choice, within }| {
                let within = match within {
                    Some((outer, _)) if outer == choice => " twice in a row".into(),
                    Some((outer, _)) => format!(" inside {}", describe(grammar, outer)),
                    None => String::new(),
                };
                format!("it passed no test that has {}{within}", describe(grammar, choice))
            });
            ("the text is accepted".into(), parting)
        }
        Standing::Invalid { at, owed } => {
            let found = test.sentence.get(at).map(|&it| grammar.describe(it));
            let after = if at == 0 {
                "first".into()
            } else {
                format!("after `{}`", snippet(&grammar.text_of(&test.sentence[..at]), 200))
            };
            let parting = match owed {
                Some((rule, token)) => {
                    let (name, line) = (grammar.productions.owner_name(rule), grammar.productions.source.line(grammar.productions[rule].span));
                    format!("`{name}` (line {line}) is not finished there. It could go on with {}", grammar.describe(token))
                }
                None => "the text before that is complete. Check that the parser reads to the end of its input".into(),
            };
            let why = match found {
                Some(found) => format!("{found} cannot come {after}"),
                None if at == 0 => "the text cannot be empty".into(),
                None => format!("the text cannot end {after}"),
            };
            (
                format!("a syntax error, because {why}"),
                Some(parting).filter(|_| at > 0 || owed.is_some()),
            )
        }
    };
    let needed = suspect.iter().flat_map(|it| &grammar.productions[it.choice].symbols);
    let guessed = needed.filter_map(|it| it.token()).find(|&it| grammar.lexicon.is_guessed(it));
    Finding {
        title: format!(
            "It {deed} a text that the grammar {}.",
            if is_valid { "allows" } else { "does not allow" }
        ),
        program: format!("{}\n", grammar.text_of(&test.sentence)),
        expected,
        actual,
        section: None,
        parting,
        likely_cause: guessed.map(|token| {
 let (name, text) = (&grammar.productions[token].written, grammar.text_of(&[token]));
 format!("gravlex has guessed that {name} is typed `{text}`. If it is not, give the tokens with --rules")
}),
        tests,
        test: None,
    }
}
