//! Semantic tokens.

use gen_lsp_types as lsp;
use serde_json::{Value as Json, json};

use super::answers::{Answer, Asked};
use crate::tools::analysis::{Colour, Kind};

/// A token's type is its place in this list.
const TYPES: &[(&str, &[Colour])] = &[
    ("keyword", &[Colour::Keyword]),
    ("string", &[Colour::String]),
    ("number", &[Colour::Number]),
    ("operator", &[Colour::Operator]),
    ("comment", &[Colour::Comment]),
    ("variable", &[Colour::Name(Kind::Variable)]),
    ("parameter", &[Colour::Name(Kind::Parameter)]),
    ("function", &[Colour::Name(Kind::Function)]),
    ("macro", &[Colour::Name(Kind::Macro)]),
    ("class", &[Colour::Name(Kind::Class)]),
    ("method", &[Colour::Name(Kind::Method)]),
    ("property", &[Colour::Name(Kind::Field), Colour::Name(Kind::Getter)]),
];

pub(super) fn legend() -> Json {
    let types: Vec<_> = TYPES.iter().map(|it| it.0).collect();
    json!({"tokenTypes": types, "tokenModifiers": ["declaration", "defaultLibrary"]})
}

impl Asked<'_> {
    pub fn semantic_tokens(&self) -> Answer<lsp::SemanticTokens> {
        let (mut data, mut last) = (Vec::new(), lsp::Position { line: 0, character: 0 });
        for token in self.view.analysis.colours() {
            let token_type =
                TYPES.iter().position(|it| it.1.contains(&token.colour)).unwrap_or(0) as u32;
            let token_modifiers_bitset =
                u32::from(token.is_declaration) | u32::from(token.is_builtin) << 1;
            // Few editors take a token that spans lines.
            let mut at = token.range.start;
            for line in self.view.analysis.text()[token.range].split('\n') {
                let lsp::Range { start, end } = self.view.lines.range(at..at + line.len());
                at += line.len() + 1;
                if !line.is_empty() {
                    let delta_line = start.line - last.line;
                    let delta_start =
                        start.character - if delta_line == 0 { last.character } else { 0 };
                    let length = end.character - start.character;
                    data.push(lsp::SemanticToken {
                        delta_line,
                        delta_start,
                        length,
                        token_type,
                        token_modifiers_bitset,
                    });
                    last = start;
                }
            }
        }
        Ok(Some(lsp::SemanticTokens { result_id: None, data }))
    }
}
