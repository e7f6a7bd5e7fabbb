//! Giving a name another spelling, if the program then means what it did.

use std::fmt;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Definition, Key, Kind, Occurrence, Usage};
use super::{Analysis, builtins};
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
    /// A macro could give the name on this line another meaning than it seems to have.
    Macro(usize),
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
            Refusal::Macro(line) => {
                write!(f, "a macro could change what the name on line {line} means")
            }
            Refusal::Captured(line) => write!(
                f,
                "a name on line {line} would be captured: it would clash with another name, or refer to something else"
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
        self.check_certain(name)?;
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
        let is_quoted = |it: &&crate::language::AnyToken| {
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
        if let Some(line) = self.first_difference(&renamed) {
            return Err(Refusal::Captured(line));
        }
        // The first place has not moved.
        let same = renamed.name_at(places[0].start).ok_or(Refusal::NothingHere)?;
        renamed.check_certain(same).map(|()| places)
    }

    /// Refuses a name that may mean something else, when the program runs, than resolving it says.
    fn check_certain(&self, name: &Occurrence) -> Result<(), Refusal> {
        let line = |it: &Occurrence| self.source.line(it.span);
        if let Some(place) = self.may_be_builtin(name) {
            return Err(Refusal::MayBeBuiltin(line(place)));
        }
        self.at_mercy_of_macro(name).map_or(Ok(()), |place| Err(Refusal::Macro(line(place))))
    }

    /// A place of `name` that may run before any declaration has hidden the builtin of that name.
    fn may_be_builtin(&self, name: &Occurrence) -> Option<&Occurrence> {
        let (names, root) = (&self.names, self.names.root(name.entity));
        let mut entities = names.entities.items().iter();
        let global = entities.find(|it| it.builtin.is_some() && names.root(it.tied_to) == root)?;
        // A macro is taken out of the program before that runs, and a `let` in a branch may not run.
        let hiding =
            global.definitions.iter().find(|it| it.kind != Kind::Macro && !self.is_in_braces(it));
        let macros = self.macros();
        let is_hidden = |it: &Occurrence| {
            // The body of a macro sees no global of the program.
            let is_in_macro = macros.iter().any(|of| of.whole.to(it.span) == of.whole);
            hiding.filter(|_| !is_in_macro).is_some_and(|hiding| {
                let waits_for_call = matches!(hiding.kind, Kind::Function | Kind::Class);
                it.span == hiding.name
                    || it.span.start >= hiding.whole.end
                    || (it.span.start > hiding.name.start && waits_for_call && it.is_in_function)
            })
        };
        names.alike(name).find(|it| it.usage != Usage::Declaration && !is_hidden(it))
    }

    /// A place with the spelling of `name`, if macros could mix it up with another of that spelling.
    fn at_mercy_of_macro(&self, name: &Occurrence) -> Option<&Occurrence> {
        let macros: FxHashSet<_> = self.macros().iter().map(|it| self.slice(it.name)).collect();
        if macros.is_empty() {
            return None;
        }
        let (names, spelling) = (&self.names, self.slice(name.span));
        let namesakes = || names.occurrences.iter().filter(|it| self.slice(it.span) == spelling);
        let other = namesakes().find(|it| names.root(it.entity) != names.root(name.entity));
        // A call is a macro's by its spelling alone, whatever is in scope.
        if macros.contains(spelling) {
            return other;
        }
        // A macro may drop, repeat, delay or wrap its arguments. That changes which `let` has run.
        let is_movable_let = |it: &Occurrence| {
            let definitions = &names.entities[it.entity].definitions;
            it.usage == Usage::Declaration
                && (it.is_in_function || it.is_quoted)
                && definitions.iter().any(|of| of.name == it.span && of.kind != Kind::Parameter)
        };
        let is_builtin = builtins::of(self.language()).any(|it| it.name == spelling);
        if !(other.is_some() || is_builtin) || !namesakes().any(is_movable_let) {
            return None;
        }
        let is_anything_quoted = self.has_hidden_macro_calls(&macros);
        namesakes().find(|it| it.is_quoted || is_anything_quoted)
    }

    /// Whether a macro's name is passed on, or is also a local's. Then any call may be a macro's.
    fn has_hidden_macro_calls(&self, macros: &FxHashSet<&str>) -> bool {
        let mut mentions =
            (0..self.tokens.len()).filter(|&it| macros.contains(self.token_text(it)));
        mentions.any(|index| match self.names.at(self.tokens[index].span) {
            Some(it) if matches!(self.names.entities[it.entity].key, Key::Local(_)) => true,
            Some(it) if it.usage == Usage::Declaration => false,
            _ => self.token_text(index + 1) != "(",
        })
    }

    fn macros(&self) -> Vec<&Definition> {
        let definitions = self.names.entities.items().iter().flat_map(|it| &it.definitions);
        definitions.filter(|it| it.kind == Kind::Macro).collect()
    }

    fn is_in_braces(&self, definition: &Definition) -> bool {
        let before = 0..self.tokens_before(self.range(definition.name).start);
        let count = |brace| before.clone().filter(|&it| self.token_text(it) == brace).count();
        self.language() == Language::Monkey && count("{") > count("}")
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
