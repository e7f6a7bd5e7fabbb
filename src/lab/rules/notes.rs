//! Where the tokens may differ from those of the compiled enum, or from what was meant.

use indexmap::{IndexMap, IndexSet};

use super::callback::{Motion, Outcome};
use super::declaration::Slip;
use super::shape::Delimiters;
use super::version::Dispute;
use super::{Match, Rule, Rules};
use crate::diagnostic::text::snippet;
use crate::lab::automaton::RuleId;
use crate::source::Source;
use crate::syntax::Trivia;

/// Of the notes that are about one place each, no kind has more than this.
const MOST_OF_A_KIND: usize = 10;

impl Rules {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.on_versions();
        notes.extend(self.on_rules());
        notes.extend(self.on_carriage_return());
        let delimited = (0..self.rules.len()).filter_map(|id| self.on_delimiters(RuleId(id)));
        notes.extend(delimited.take(MOST_OF_A_KIND));
        notes.extend(self.slips.iter().take(MOST_OF_A_KIND).map(|it| self.on_slip(it)));
        notes.extend(self.is_from_macro.then(|| {
            "a macro makes this enum. The rules are read as they are written, \
             so the tokens may differ if the macro changes them"
                .into()
        }));
        notes
    }

    fn on_versions(&self) -> Vec<String> {
        let mut lines: IndexMap<_, IndexSet<String>> = IndexMap::new();
        for &(outdated, span) in &self.signs.outdated {
            lines.entry(outdated).or_default().insert(self.source.line(span).to_string());
        }
        let mut notes = Vec::from_iter(lines.into_iter().map(|(outdated, lines)| {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            let lines = snippet(&Vec::from_iter(lines).join(", "), 60);
            format!("on {noun} {lines}, {}", outdated.explanation())
        }));
        notes.extend(self.dispute.as_ref().map(|it| self.on_dispute(it)));
        if self.has_older_priorities || !self.signs.outdated.is_empty() {
            notes.push(
                "gravlex scans as logos 0.16 does. Older versions do not always find the longest \
                 match, and their errors can cover other text, so their tokens may differ"
                    .into(),
            );
        }
        notes
    }

    fn on_dispute(&self, Dispute { text, older, today, is_tie }: &Dispute) -> String {
        let (text, older, today) = (snippet(text, 40), self.name(*older), self.name(*today));
        let (then, now) = match self.has_older_priorities {
            true => (", as it does here", ""),
            false => ("", ", as it does here"),
        };
        let now = match is_tie {
            true => format!("Today's logos refuses these rules, because {older} ties with {today}"),
            false => format!("In today's logos it goes to {today}{now}"),
        };
        format!(
            "with the priorities of logos 0.13 or older, {text:?} goes to {older}{then}. {now}. \
             Give the rule that should win a higher `priority`"
        )
    }

    fn on_rules(&self) -> Vec<String> {
        let names = |is_meant: fn(&Rule) -> bool| {
            let names: IndexSet<&str> =
                self.rules.iter().filter(|it| is_meant(it)).map(|it| &*it.name).collect();
            (!names.is_empty()).then(|| snippet(&Vec::from_iter(names).join(", "), 200))
        };
        let notes = [
            names(|it| it.callback.outcome == Outcome::Trivia).map(|names| {
                format!("callbacks are not run, so each match of {names} is assumed to be skipped")
            }),
            names(|it| it.callback.outcome == Outcome::TokenOrError && !it.is_skipped).map(|names| {
                format!("gravlex does not run callbacks, so it treats every match of {names} as a token")
            }),
            names(|it| it.callback.outcome >= Outcome::TokenOrError && it.is_skipped).map(|names| {
                format!("gravlex does not run callbacks, so it skips every match of {names}")
            }),
            names(|it| it.callback.motion == Motion::Unknown).map(|names| {
                format!("gravlex cannot see all that the callback of {names} does. If it moves the lexer or skips, logos gives other tokens")
            }),
            names(|it| it.is_conditional).map(|names| {
                format!("`cfg` is assumed to be true for {names}. Where it is false, logos gives other tokens")
            }),
            names(|it| it.shape.looks_lazy).map(|names| {
                format!("no repetition is lazy in logos, so {names} takes the longest match")
            }),
        ];
        notes.into_iter().flatten().collect()
    }

    /// Only a rule that is there for `\r` gets this note, and not each class of white space.
    fn on_carriage_return(&self) -> Option<String> {
        let mut seen = IndexSet::new();
        let states = self.automaton.states.iter().zip(self.automaton.shortest_texts());
        let mut shortest = states.filter_map(|(state, text)| Some((state.accepts?, text)));
        let (rule, text) =
            shortest.find(|(rule, text)| seen.insert(*rule) && text.contains('\r'))?;
        Some(format!(
            "{} matches {:?}, but gravlex reads each line end as \\n, so logos may give other tokens there",
            self.name(rule),
            text.chars().take(40).collect::<String>()
        ))
    }

    /// Tries a rule like that of a comment on the texts that such rules often get wrong.
    fn on_delimiters(&self, id: RuleId) -> Option<String> {
        let Rule { name, shape, .. } = &self.rules[id.0];
        let Delimiters { opener, closer } = shape.delimiters.as_ref()?;
        let takes = |text: &str| {
            let source = Source::from(text);
            let first = self.tokens(&source, Trivia::Keep).next();
            first.is_some_and(|it| it.kind == Match::Rule(id) && it.span == source.whole())
        };
        let two_lines = format!("{opener} a\nb {closer}");
        if shape.repeats_dot && takes(&format!("{opener} a {closer}")) && !takes(&two_lines) {
            return Some(format!(
                "`.` does not match a newline, so {name} does not match {two_lines:?}. \
                 The flag that changes this is `(?s)`, and not `(?m)`"
            ));
        }
        let stutter = closer.chars().next()?;
        let samples = [String::new(), stutter.into()]
            .map(|extra| format!("{opener} a {extra}{closer} b {closer}"));
        let sample = samples.iter().find(|it| !shape.looks_lazy && takes(it))?;
        Some(format!("{name} can go on past the first {closer:?}: it takes all of {sample:?}"))
    }

    fn on_slip(&self, &Slip { attribute, variant, meant }: &Slip) -> String {
        let [attribute, variant] =
            [attribute, variant].map(|it| snippet(self.source.slice(it), 40));
        format!("`{attribute}` on `{variant}` makes no rule: did you mean `{meant}`?")
    }
}
