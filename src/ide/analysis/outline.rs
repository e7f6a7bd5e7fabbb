//! The shape of a source: its declarations, nested, and what can be folded away.

use std::ops::Range;

use super::Analysis;
use super::names::{Definition, Key, Kind};
use crate::order::Order;
use crate::syntax::Role;

/// Deeper declarations are left out. No editor could show them, and writing them out would recurse.
const DEEPEST_HEADING: usize = 24;

/// A declaration, and those inside it.
pub struct Heading {
    /// What is declared.
    pub name: String,
    /// What it is declared as.
    pub kind: Kind,
    /// The head of the declaration.
    pub detail: String,
    /// The bytes of all of it.
    pub whole: Range<usize>,
    /// The bytes of its name.
    pub name_range: Range<usize>,
    /// In source order.
    pub children: Vec<Heading>,
}

/// Lines that can be hidden behind the first of them. They count from 0.
#[derive(Debug, PartialEq, Eq)]
pub struct Fold {
    /// The line that stays in view.
    pub first_line: usize,
    /// The last line that is hidden.
    pub last_line: usize,
    /// Whether it is a comment, and not the contents of brackets.
    pub is_comment: bool,
}

impl Analysis {
    /// The classes, methods, functions and globals.
    pub fn outline(&self) -> Vec<Heading> {
        let mut definitions = Vec::<&Definition>::new();
        for entity in self.names.entities.items() {
            let is_listed = |kind| match kind {
                Kind::Variable => matches!(entity.key, Key::Global(_)),
                kind => !matches!(kind, Kind::Parameter | Kind::Field),
            };
            definitions.extend(entity.definitions.iter().filter(|it| is_listed(it.kind)));
        }
        definitions.order_by_key(|it| it.name);
        let mut outline: Vec<Heading> = Vec::new();
        'headings: for definition in definitions {
            let name_range = self.range(definition.name);
            let (mut siblings, mut depth) = (&mut outline, 0);
            while let Some(parent) = siblings
                .len()
                .checked_sub(1)
                .filter(|&it| siblings[it].whole.contains(&name_range.start))
            {
                (siblings, depth) = (&mut siblings[parent].children, depth + 1);
                if depth == DEEPEST_HEADING {
                    continue 'headings;
                }
            }
            siblings.push(Heading {
                name: self.slice(definition.name).into(),
                kind: definition.kind,
                detail: self.head(definition),
                whole: self.range(definition.whole.to(definition.name)),
                name_range,
                children: Vec::new(),
            });
        }
        outline
    }

    /// Brackets that span lines, and runs of comments, by their first line.
    pub fn folds(&self) -> Vec<Fold> {
        let line = |span| self.source.line(span) - 1;
        let (mut folds, mut open) = (Vec::new(), Vec::new());
        for token in &self.tokens {
            match token.kind.info().role {
                Role::Open(bracket) => open.push((bracket, token.span)),
                Role::Close(bracket) => {
                    let Some((_, opener)) = open.pop_if(|it| it.0 == bracket) else { continue };
                    // The line of the closing bracket may open the next block, so it stays in view.
                    let last_line = line(token.span).saturating_sub(1);
                    folds.push(Fold { first_line: line(opener), last_line, is_comment: false });
                }
                _ => {}
            }
        }
        let is_run = |&a: &_, &b: &_| {
            self.begins_line(a) && self.begins_line(b) && line(b) == line(crate::Span::after(a)) + 1
        };
        folds.extend(self.comments.chunk_by(is_run).map(|run| Fold {
            first_line: line(run[0]),
            last_line: line(run[run.len() - 1].after()),
            is_comment: true,
        }));
        folds.retain(|it| it.last_line > it.first_line);
        folds.order_by_key(|it| (it.first_line, std::cmp::Reverse(it.last_line)));
        folds.dedup_by_key(|it| it.first_line);
        folds
    }
}
