//! The road from patterns to automaton, as `compare --rules` prints it.

use std::io::{self, Write};

use serde::Serialize;

use super::Rules;
use crate::diagnostic::text::{count, json_text, snippet};
use crate::lab::automaton::{MOST_STATES_LISTED, State};
use crate::source::Source;
use crate::syntax::Trivia;

/// The sizes of a set of rules, and a text on which their lexer steps back.
#[derive(Serialize)]
pub(super) struct Facts<'a> {
    file: &'a str,
    patterns: usize,
    nfa_states: usize,
    states: usize,
    steps_back_on: Option<String>,
}

/// What `--json` prints where there are rules but no source.
#[derive(Serialize)]
struct Summary<'a> {
    rules: Facts<'a>,
}

impl Rules {
    /// The patterns, and for a small set of them the NFA and the automaton.
    pub fn write_road(&self, out: &mut dyn Write) -> io::Result<()> {
        let width = self.name_width();
        writeln!(out, "{:<width$}  priority  pattern", "Rule")?;
        for rule in &self.rules {
            let pattern = snippet(self.source.slice(rule.span), 70);
            writeln!(out, "{:<width$}  {:>8}  {pattern}", rule.name, rule.priority)?;
        }
        let sizes = [self.nfa.nodes.len(), self.state_count()].map(|it| count(it, "state"));
        if self.has_short_road() {
            writeln!(out, "\nThe NFA has {}. An ε edge reads nothing.", sizes[0])?;
            for (id, node) in self.nfa.shown_nodes().iter().enumerate() {
                let accepts = node.accepts.map(|rule| format!("accepts {}", self.name(rule)));
                writeln!(out, "{id:>4}  {}", line(accepts, self.nfa.exits(node)))?;
            }
            writeln!(out, "\nThe automaton has {}, each a set of NFA states.", sizes[1])?;
            let states = self.automaton.shown_states();
            let sets: Vec<String> = states.iter().map(State::origin).collect();
            let width = sets.iter().map(String::len).max().unwrap_or(0);
            for (id, (state, set)) in states.iter().zip(sets).enumerate() {
                let accepts = self.accepted_name(state).map(|name| format!("accepts {name}"));
                writeln!(
                    out,
                    "{id:>4}  {set:<width$}  {}",
                    line(accepts, self.automaton.exits(state))
                )?;
            }
            self.legend().iter().try_for_each(|line| writeln!(out, "{line}"))?;
        } else {
            writeln!(out, "\nThe NFA has {}, and the automaton has {}.", sizes[0], sizes[1])?;
            writeln!(
                out,
                "They are not listed, because one of them has more than {MOST_STATES_LISTED} states."
            )?;
        }
        writeln!(out, "\n{}", self.step_back_sentence())
    }

    pub(in crate::lab) fn has_short_road(&self) -> bool {
        self.nfa.shown.max(self.automaton.shown) <= MOST_STATES_LISTED
    }

    /// What a picture of the automaton leaves out or shortens.
    pub(in crate::lab) fn legend(&self) -> Vec<String> {
        let hidden = (self.automaton.shown < self.state_count())
            .then_some("The states between the bytes of one character are counted, but not shown.");
        let anchored = (self.automaton.states.iter().any(State::is_anchored))
            .then_some("A type with ? is accepted only where its anchor holds.");
        hidden.into_iter().chain(anchored).map(String::from).collect()
    }

    pub(in crate::lab) fn step_back_sentence(&self) -> String {
        if self.nfa.has_anchors() || self.rules.iter().any(|rule| rule.splits_characters) {
            return "For rules with anchors or bytes, gravlex does not work out where the lexer steps back.".into();
        }
        let Some(text) = self.automaton.shortest_step_back() else {
            return "The lexer never steps back.".into();
        };
        let source = Source::from(text);
        let token = self.tokens(&source, Trivia::Keep).next();
        let (name, lexeme) = token.map_or(("", ""), |it| (self.type_of(it), source.slice(it.span)));
        format!(
            "A shortest text on which the lexer steps back is {:?}, to {name} {lexeme:?}.",
            source.text()
        )
    }

    pub(super) fn facts(&self) -> Facts<'_> {
        Facts {
            file: self.source.name(),
            patterns: self.rules.len(),
            nfa_states: self.nfa.nodes.len(),
            states: self.state_count(),
            steps_back_on: self.automaton.shortest_step_back(),
        }
    }

    pub fn write_facts(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", json_text(&Summary { rules: self.facts() }))
    }
}

fn line(accepts: Option<String>, exits: Vec<(usize, String)>) -> String {
    let exits = exits.into_iter().map(|(target, bytes)| format!("{bytes} → {target}"));
    accepts.into_iter().chain(exits).collect::<Vec<_>>().join("   ")
}
