//! What to say about a name: its declaration, its comment, and where it lives.

use std::ops::Range;

use serde::Serialize;

use super::Analysis;
use super::builtins::Builtin;
use super::names::{Definition, Entity, Key, Kind};
use crate::Language;
use crate::diagnostic::text::{printable, snippet};
use crate::source::Span;

const LONGEST_DECLARATION: usize = 100;
const LONGEST_COMMENT_LINES: usize = 40;

/// All of its texts are plain, and some are the user's own.
#[derive(Serialize)]
pub struct Hover {
    /// The head of the declaration, as code.
    pub declaration: String,
    /// Such as "local variable, captured by a closure".
    pub description: String,
    /// The comment on the declaration; it may be empty.
    pub comment: String,
    /// The bytes of the name.
    #[serde(flatten)]
    pub range: Range<usize>,
}

impl Analysis {
    /// `None` unless `offset` is on a name that is defined.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let (name, entity, definitions) = self.meaning_at(offset)?;
        let range = self.range(name);
        Some(match definitions.first() {
            Some(definition) => Hover {
                range,
                declaration: self.head(definition),
                description: self.description(entity, definition),
                comment: self.comment_on(definition),
            },
            None => {
                let builtin = entity.builtin?;
                let (description, comment) =
                    ("global built-in function".into(), builtin.summary.into());
                Hover { range, declaration: builtin.head(), description, comment }
            }
        })
    }

    /// The start of a declaration, on one line.
    pub(super) fn head(&self, definition: &Definition) -> String {
        let name = self.slice(definition.name);
        let parameters = || {
            self.signature_of(definition)
                .and_then(|it| it.parameters)
                .unwrap_or_default()
                .join(", ")
        };
        let head = match (definition.kind, self.language()) {
            (Kind::Function, Language::Monkey) => format!("let {name} = fn({})", parameters()),
            (Kind::Macro, _) => format!("let {name} = macro({})", parameters()),
            (Kind::Function, _) if self.slice(definition.whole).starts_with("fn") => {
                format!("fn {name}({})", parameters())
            }
            (Kind::Function, _) => format!("fun {name}({})", parameters()),
            (Kind::Method, _) => format!("{name}({})", parameters()),
            (Kind::Parameter | Kind::Getter, _) => name.into(),
            (Kind::Class, _) => self
                .slice(definition.whole)
                .split(['{', '\n'])
                .next()
                .unwrap_or(name)
                .trim_end()
                .into(),
            (Kind::Variable | Kind::Field, _) => {
                let whole = self.slice(definition.whole);
                whole[..whole.floor_char_boundary(4 * LONGEST_DECLARATION)]
                    .lines()
                    .next()
                    .unwrap_or(name)
                    .into()
            }
        };
        snippet(&head, LONGEST_DECLARATION)
    }

    fn description(&self, entity: &Entity, definition: &Definition) -> String {
        let kind = format!("{:?}", definition.kind).to_lowercase();
        match (entity.key, definition.class) {
            (Key::Local(variable), _) if self.code.variables[variable].captured => {
                format!("local {kind}, captured by a closure")
            }
            (Key::Local(_), _) => format!("local {kind}"),
            (Key::Global(_), _) => format!("global {kind}"),
            (Key::Member(_), Some(class)) => {
                format!("{kind} of {}", self.code.name(self.names.classes[class].name))
            }
            (Key::Member(_), None) => kind,
        }
    }

    /// The comments on the lines just above a declaration, or else the one at the end of its line.
    pub(super) fn comment_on(&self, definition: &Definition) -> String {
        if definition.kind == Kind::Parameter {
            return String::new();
        }
        let (source, start) = (&self.source, definition.whole.start);
        let next = self.comments.partition_point(|it| it.start < start);
        let mut line = source.line(definition.whole);
        let is_above = |&comment: &&Span| {
            let is_adjacent = source.line(comment.after()) + 1 == line;
            line = source.line(*comment);
            is_adjacent && self.begins_line(*comment) && !self.slice(*comment).starts_with("#!")
        };
        let above = self.comments[..next]
            .iter()
            .rev()
            .take(LONGEST_COMMENT_LINES)
            .take_while(is_above)
            .count();
        // A comment is about the declaration that is nearest to it on its line.
        let is_first = matches!(
            self.token_text(self.tokens_before(self.range(definition.whole).start).wrapping_sub(1)),
            "class"
        ) || self.begins_line(definition.whole);
        let above = if is_first { above } else { 0 };
        let is_last = |it: &&Span| {
            self.tokens_before(self.range(**it).start)
                <= self.tokens_before(self.range(definition.whole).end) + 1
        };
        let beside = self
            .comments
            .get(next)
            .filter(is_last)
            .filter(|it| above == 0 && source.line(**it) == source.line(definition.name));
        let lines = self.comments[next - above..next]
            .iter()
            .chain(beside)
            .flat_map(|&it| self.slice(it).lines());
        let words =
            lines.map(|it| it.trim().trim_end_matches("*/").trim_start_matches(['/', '*']).trim());
        printable(words.collect::<Vec<_>>().join("\n").trim())
    }

    pub(super) fn begins_line(&self, span: Span) -> bool {
        let before = self.text()[..self.range(span).start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }
}

impl Builtin {
    pub(super) fn head(&self) -> String {
        format!("{}({})", self.name, self.parameters.unwrap_or(&["values…"]).join(", "))
    }
}
