//! Giving a name another spelling, if the program then means what it did.

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Analysis;
use super::names::{Key, Occurrence};
use crate::diagnostic::text::snippet;
use crate::syntax::{Role, Trivia};
use crate::{Language, Source};

/// Why a name stays as it is.
#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The cursor is on no name that this file declares.
    NothingHere,
    /// The language itself gives the old name, or the new one, a meaning.
    Special(String),
    /// The new name is a keyword, or not one word.
    NotAName(String),
    /// The old name is on this line, in a quote or in code too broken to read, and may be the same.
    Unresolved(usize),
    /// The name hides a builtin, and on this line may still mean it.
    MayBeBuiltin(usize),
    /// Some name on this line would come to mean something else.
    Captured(usize),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::NothingHere => write!(f, "there is no name here that this file declares"),
            Refusal::Special(name) => {
                write!(f, "`{name}` has a meaning of its own in the language")
            }
            Refusal::NotAName(text) => write!(f, "`{}` cannot be a name", snippet(text, 40)),
            Refusal::Unresolved(line) => write!(
                f,
                "the name is also on line {line}, in a quote or in broken code, where its meaning is unknown"
            ),
            Refusal::MayBeBuiltin(line) => {
                write!(f, "on line {line} the name may still mean the builtin")
            }
            Refusal::Captured(line) => write!(
                f,
                "a name on line {line} would be captured: it would clash with another, or come to mean it"
            ),
        }
    }
}

impl Analysis {
    /// The name at `offset`, if it can be renamed at all.
    pub fn renamable(&self, offset: usize) -> Result<Range<usize>, Refusal> {
        let name = self.name_at(offset).ok_or(Refusal::NothingHere)?;
        let (text, entity) = (self.slice(name.span), &self.names.entities[name.entity]);
        if entity.definitions.is_empty() {
            return Err(Refusal::NothingHere);
        } else if self.is_special(name, text) {
            return Err(Refusal::Special(text.into()));
        }
        let global = &self.names.entities[self.names.root(name.entity)];
        if global.builtin.is_some() {
            let hiding = global.definitions.first();
            let is_early = |it: &&Occurrence| {
                hiding.is_none_or(|hiding| {
                    it.span.start < hiding.name.start
                        || (it.span != hiding.name
                            && it.span.start < hiding.whole.end
                            && !it.is_in_function)
                })
            };
            if let Some(early) = self.names.alike(name).find(is_early) {
                return Err(Refusal::MayBeBuiltin(self.source.line(early.span)));
            }
        }
        let mut namesakes = self.tokens.iter().filter(|it| self.slice(it.span) == text);
        match namesakes.find(|it| self.names.at(it.span).is_none()) {
            Some(unknown) => Err(Refusal::Unresolved(self.source.line(unknown.span))),
            None => Ok(self.range(name.span)),
        }
    }

    /// The places at which to write `new_name`, to rename the name at `offset`.
    pub fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Range<usize>>, Refusal> {
        self.renamable(offset)?;
        let name = self.name_at(offset).ok_or(Refusal::NothingHere)?;
        let word = Source::from(new_name);
        let first = self.language().tokens(&word, self.options.lexer, Trivia::Keep).next();
        if !first
            .is_some_and(|it| it.kind.info().role == Role::Name && word.slice(it.span) == new_name)
        {
            return Err(Refusal::NotAName(new_name.into()));
        } else if self.is_special(name, new_name) {
            return Err(Refusal::Special(new_name.into()));
        }
        // A macro puts what it quotes wherever it is called.
        let is_quoted = |it: &&crate::session::AnyToken| {
            self.slice(it.span) == new_name && self.names.at(it.span).is_none()
        };
        if let Some(unknown) = self.tokens.iter().find(is_quoted) {
            return Err(Refusal::Captured(self.source.line(unknown.span)));
        }

        let places: Vec<_> = self.names.alike(name).map(|it| self.range(it.span)).collect();
        let (mut text, mut at) = (String::new(), 0);
        for place in &places {
            text.extend([&self.text()[at..place.start], new_name]);
            at = place.end;
        }
        let renamed = Analysis::new(self.options, (text + &self.text()[at..]).into());
        match self.first_difference(&renamed) {
            Some(line) => Err(Refusal::Captured(line)),
            None => Ok(places),
        }
    }

    fn is_special(&self, name: &Occurrence, spelling: &str) -> bool {
        match (self.names.entities[name.entity].key, self.language()) {
            (Key::Member(_), _) => spelling == "init",
            (_, Language::Monkey) => matches!(spelling, "quote" | "unquote"),
            (_, Language::LoxPlus) => matches!(spelling, "break" | "continue"),
            (_, Language::Lox) => false,
        }
    }

    /// The first line on which `other`, which differs only in spelling, resolves a name differently.
    fn first_difference(&self, other: &Analysis) -> Option<usize> {
        // Each occurrence, as the index of the first that means the same.
        let shape = |analysis: &Analysis| -> Vec<_> {
            let (names, mut firsts) = (&analysis.names, FxHashMap::default());
            let occurrences = names.occurrences.iter().enumerate();
            occurrences
                .map(|(index, it)| *firsts.entry(names.root(it.entity)).or_insert(index))
                .collect()
        };
        let (old, new) = (shape(self), shape(other));
        let differs = (0..old.len()).find(|&index| new.get(index) != Some(&old[index]));
        let is_new = |error: &&crate::Diagnostic| {
            self.errors.iter().all(|it| it.code != error.code)
                || other.errors.len() > self.errors.len()
        };
        let line = differs.map(|index| self.source.line(self.names.occurrences[index].span));
        line.or_else(|| other.errors.iter().find(is_new).map(|it| other.source.line(it.label.span)))
    }
}
