//! What is wrong with a set of rules, each time with a shortest text that shows it.

use indexmap::IndexMap;

use super::Rule;
use crate::diagnostic::{Code, Diagnostic};
use crate::lab::automaton::{Contest, MOST_STATES, RuleId, TooLarge};
use crate::source::Span;

pub(super) fn too_large(limit: TooLarge, span: Span) -> Diagnostic {
    let (message, help) = match limit {
        TooLarge::States => (
            format!("The automaton would have more than {MOST_STATES} states."),
            "it needs a state for everything that it must remember: for [ab]*a[ab]{30}, that is every sequence of 31 letters",
        ),
        TooLarge::Nfa => (
            "The patterns are too large to make an automaton of.".into(),
            "a count such as {1000} copies its pattern that many times",
        ),
    };
    Diagnostic::on_line(Code::RulesTooLarge, message, span)
        .labelled("in these rules")
        .with_help(help)
}

/// For each contest its rules, the highest priority first, and its text.
fn ranked<'a>(rules: &[Rule], contests: &'a [Contest]) -> Vec<(Vec<RuleId>, &'a String)> {
    let priorities: Vec<usize> = rules.iter().map(|rule| rule.priority).collect();
    contests.iter().map(|it| (it.ranked(&priorities), &it.text)).collect()
}

pub(super) fn ties(rules: &[Rule], contests: &[Contest]) -> Vec<Diagnostic> {
    let mut tied = IndexMap::new();
    for (matches, text) in ranked(rules, contests) {
        let [best, others @ ..] = &matches[..] else { continue };
        let level = others.iter().take_while(|it| rules[it.0].priority == rules[best.0].priority);
        for other in level {
            tied.entry((best.0, other.0)).or_insert_with(|| text.clone());
        }
    }
    let report = |((first, second), text): ((usize, usize), String)| {
        let (first, second) = (&rules[first], &rules[second]);
        let message = format!("{} and {} tie: both match {text:?}.", first.name, second.name);
        Diagnostic::on_line(Code::RulesTie, message, second.span)
            .labelled(format!("this has priority {}", second.priority))
            .also(first.span, format!("this has priority {}", first.priority))
            .with_help(format!(
                "add priority = {} to the one that should win, or change a pattern",
                first.priority.saturating_add(1)
            ))
    };
    tied.into_iter().map(report).collect()
}

/// The rules that no state accepts.
pub(super) fn idle_rules(rules: &[Rule], contests: &[Contest]) -> Vec<Diagnostic> {
    let mut wins = vec![false; rules.len()];
    let mut first_loss: Vec<Option<(RuleId, String)>> = vec![None; rules.len()];
    for (matches, text) in ranked(rules, contests) {
        let [best, others @ ..] = &matches[..] else { continue };
        wins[best.0] = true;
        for other in others {
            first_loss[other.0].get_or_insert_with(|| (*best, text.clone()));
        }
    }
    let idle = rules.iter().zip(first_loss).zip(wins).filter(|(_, wins)| !wins);
    idle.map(|((rule, loss), _)| match loss {
        Some((winner, text)) => never_wins(rule, &rules[winner.0], &text),
        None => matches_nothing(rule),
    })
    .collect()
}

/// The rules for which logos does something that cannot be done here.
pub(super) fn doubtful_rules(rules: &[Rule]) -> impl Iterator<Item = Diagnostic> {
    rules.iter().filter_map(|rule| {
        let message =
            format!("Once {} matches, logos may give other tokens than gravlex.", rule.name);
        Some(Diagnostic::on_line(Code::RuleMayDiffer, message, rule.span).labelled(rule.doubt()?))
    })
}

fn never_wins(rule: &Rule, winner: &Rule, text: &str) -> Diagnostic {
    let message = format!("This rule for {} never wins.", rule.name);
    Diagnostic::on_line(Code::RuleNeverWins, message, rule.span)
        .labelled(format!("this matches {text:?}, with priority {}", rule.priority))
        .also(winner.span, format!("this wins {text:?}, with priority {}", winner.priority))
        .with_help("every text that it matches goes to a rule of higher priority")
}

fn matches_nothing(rule: &Rule) -> Diagnostic {
    let message = format!("This rule for {} matches nothing.", rule.name);
    let label = match rule.shape.has_anchor {
        true => "no text fits this; check that its anchor can hold",
        false => "this needs a character from a class that has none",
    };
    Diagnostic::on_line(Code::RuleMatchesNothing, message, rule.span).labelled(label)
}
