//! How to colour a source: by its tokens, and each name by what it means.

use std::ops::Range;

use serde::Serialize;

use super::Analysis;
use super::names::{Key, Kind, Usage};
use crate::syntax::{LexError, Role};

/// What a stretch of source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs)]
pub enum Colour {
    Keyword,
    String,
    Number,
    Operator,
    Comment,
    #[serde(untagged)]
    Name(Kind),
}

/// One token or comment.
#[derive(Serialize)]
pub struct Coloured {
    /// What it is.
    pub colour: Colour,
    /// Whether a name is declared here.
    #[serde(rename = "declaration")]
    pub is_declaration: bool,
    /// Whether it names a function that is already defined.
    #[serde(rename = "builtin")]
    pub is_builtin: bool,
    /// Its bytes. They may span lines.
    #[serde(flatten)]
    pub range: Range<usize>,
}

impl Analysis {
    /// Everything but brackets and separators, in source order.
    pub fn colours(&self) -> Vec<Coloured> {
        let plain = |span, colour| Coloured {
            range: self.range(span),
            colour,
            is_declaration: false,
            is_builtin: false,
        };
        let tokens = self.tokens.iter().enumerate().filter_map(|(index, token)| {
            let colour = match token.kind.info().role {
                _ if token.is_string() => Colour::String,
                Role::Name => {
                    return Some(
                        self.colour_of_name(index, plain(token.span, Colour::Name(Kind::Variable))),
                    );
                }
                Role::Number => Colour::Number,
                Role::Operator if self.slice(token.span) != "." => Colour::Operator,
                Role::Error(LexError::UnterminatedString) => Colour::String,
                Role::Error(LexError::UnterminatedComment) => Colour::Comment,
                role if role.is_keyword() => Colour::Keyword,
                _ => return None,
            };
            Some(plain(token.span, colour))
        });
        let mut all: Vec<_> =
            tokens.chain(self.comments.iter().map(|&it| plain(it, Colour::Comment))).collect();
        all.sort_by_key(|it| it.range.start);
        all
    }

    fn colour_of_name(&self, index: usize, plain: Coloured) -> Coloured {
        let Some(name) = self.names.at(self.tokens[index].span) else {
            // These act as keywords where they are no variables.
            let is_keyword =
                matches!(self.token_text(index), "break" | "continue" | "quote" | "unquote");
            return if is_keyword { Coloured { colour: Colour::Keyword, ..plain } } else { plain };
        };
        let entity = &self.names.entities[name.entity];
        let before = entity.definitions.partition_point(|it| it.name <= name.span);
        let definition = entity.definitions.get(before.saturating_sub(1));
        let kind = match (entity.key, definition) {
            (Key::Member(_), _) if name.usage != Usage::Declaration => {
                if self.token_text(index + 1) == "(" { Kind::Method } else { Kind::Field }
            }
            (_, Some(definition)) => definition.kind,
            _ if entity.builtin.is_some() => Kind::Function,
            _ => Kind::Variable,
        };
        let is_builtin = definition.is_none() && entity.builtin.is_some();
        Coloured {
            colour: Colour::Name(kind),
            is_declaration: name.usage == Usage::Declaration,
            is_builtin,
            ..plain
        }
    }
}
