//! What can be typed next: the names in scope and the keywords, or after a dot the properties.

use rustc_hash::FxHashSet;

use serde::{Serialize, Serializer};

use super::names::{Definition, Entity, Key, Kind};
use super::{Analysis, builtins};
use crate::syntax::{LexError, Role};
use crate::{Language, Span};

/// One word that fits.
#[derive(Serialize)]
pub struct Completion {
    /// The word.
    pub label: String,
    /// `None` for a keyword.
    #[serde(serialize_with = "kind_or_keyword")]
    pub kind: Option<Kind>,
    /// The head of its declaration, if it has one.
    pub detail: Option<String>,
}

fn kind_or_keyword<S: Serializer>(kind: &Option<Kind>, serializer: S) -> Result<S::Ok, S::Error> {
    match kind {
        Some(kind) => kind.serialize(serializer),
        None => serializer.serialize_str("keyword"),
    }
}

impl Analysis {
    /// The words that fit at `offset`, nearest first. The editor narrows them by what has been typed.
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let mut before = self.tokens_before(offset);
        let touched = before
            .checked_sub(1)
            .map(|it| self.tokens[it])
            .filter(|it| offset <= self.range(it.span).end);
        if self.is_in_text(offset) || touched.is_some_and(|it| it.kind.info().role == Role::Number)
        {
            return Vec::new();
        }
        let typed = touched
            .filter(|it| self.slice(it.span).starts_with(|c: char| c.is_alphabetic() || c == '_'))
            .map(|it| it.span);
        before -= usize::from(typed.is_some());

        // The word that is being typed is no suggestion for itself.
        let offer = |entity: &Entity, fits: &dyn Fn(&Definition) -> bool| {
            let definition =
                entity.definitions.iter().find(|it| Some(it.name) != typed && fits(it))?;
            let label = self.code.name(entity.name).into();
            Some(Completion {
                label,
                kind: Some(definition.kind),
                detail: Some(self.head(definition)),
            })
        };
        let mut all: Vec<_> = match self.token_text(before.wrapping_sub(1)) {
            "." if self.language() == Language::Monkey => Vec::new(),
            "." => {
                let classes: Option<Vec<_>> =
                    self.receiver_at(before - 1).map(|it| self.names.lineage(it).collect());
                let is_super = self.token_text(before.wrapping_sub(2)) == "super";
                let fits = |it: &Definition| match (&classes, it.class) {
                    _ if is_super && it.kind == Kind::Field => false,
                    (Some(classes), Some(class)) => classes.contains(&class),
                    _ => true,
                };
                let members = self
                    .names
                    .entities
                    .items()
                    .iter()
                    .filter(|it| matches!(it.key, Key::Member(_)));
                members.filter_map(|it| offer(it, &fits)).collect()
            }
            // A new name is the author's to invent.
            "var" | "let" | "class" | "fun" if self.token_role(before - 1) != Some(Role::Name) => {
                Vec::new()
            }
            _ => {
                let builtins = builtins::of(self.language()).map(|it| Completion {
                    label: it.name.into(),
                    kind: Some(Kind::Function),
                    detail: Some(it.head()),
                });
                let keywords = self.language().keywords().map(|it| Completion {
                    label: it.into(),
                    kind: None,
                    detail: None,
                });
                self.visible_at(offset)
                    .filter_map(|it| offer(it, &|_| true))
                    .chain(self.declared_in_skipped_code(offset, typed))
                    .chain(builtins)
                    .chain(keywords)
                    .collect()
            }
        };
        let mut seen = FxHashSet::default();
        all.retain(|it| seen.insert(it.label.clone()));
        all
    }

    /// The names in scope by the braces alone: recovery may have skipped a declaration, or moved it.
    fn declared_in_skipped_code(&self, offset: usize, typed: Option<Span>) -> Vec<Completion> {
        let (around, mut open, mut found) = (self.open_braces(offset), Vec::new(), Vec::new());
        for (index, token) in self.tokens.iter().enumerate() {
            let kind = match (self.token_text(index.wrapping_sub(1)), self.slice(token.span)) {
                (_, "{") => {
                    open.push(index);
                    continue;
                }
                (_, "}") => {
                    open.pop();
                    continue;
                }
                ("var" | "let", _) => Kind::Variable,
                ("fun", _) => Kind::Function,
                ("class", _) => Kind::Class,
                _ => continue,
            };
            let is_visible = open.last().is_none_or(|it| {
                around.binary_search(it).is_ok() && self.range(token.span).end < offset
            });
            if is_visible
                && token.kind.info().role == Role::Name
                && Some(token.span) != typed
                && !self.errors.is_empty()
            {
                found.push(Completion {
                    label: self.slice(token.span).into(),
                    kind: Some(kind),
                    detail: None,
                });
            }
        }
        found
    }

    /// Whether `offset` is in a string or a comment.
    pub(super) fn is_in_text(&self, offset: usize) -> bool {
        let comment = self.comments
            [..self.comments.partition_point(|it| self.range(*it).start < offset)]
            .last();
        let is_in_comment = comment.is_some_and(|&it| {
            offset < self.range(it).end + usize::from(self.slice(it).starts_with("//"))
        });
        let token = self.tokens_before(offset).checked_sub(1).map(|it| self.tokens[it]);
        is_in_comment
            || token.is_some_and(|it| match it.kind.info().role {
                Role::Error(LexError::UnterminatedString | LexError::UnterminatedComment) => true,
                _ => it.is_string() && offset < self.range(it.span).end,
            })
    }
}
