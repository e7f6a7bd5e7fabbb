//! Semantic tokens.

use gen_lsp_types as lsp;

use super::answers::{Answer, Asked};
use super::editor::Editor;
use crate::ide::analysis::{Colour, Coloured, Kind};

/// The name of a token type, and the colours that have it.
type Type = (&'static str, &'static [Colour]);

const TYPES: &[Type] = &[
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

/// The name of a modifier, and whether a token has it.
type Modifier = (&'static str, fn(&Coloured) -> bool);

const MODIFIERS: &[Modifier] =
    &[("declaration", |it| it.is_declaration), ("defaultLibrary", |it| it.is_builtin)];

/// The types and modifiers that the editor knows. A token names each by its place in these lists.
fn known_to(editor: &Editor) -> (Vec<Type>, Vec<Modifier>) {
    let types = TYPES.iter().filter(|it| editor.token_types.allows(it.0));
    let modifiers = MODIFIERS.iter().filter(|it| editor.token_modifiers.allows(it.0));
    (types.copied().collect(), modifiers.copied().collect())
}

pub(super) fn legend(editor: &Editor) -> lsp::SemanticTokensLegend {
    let (types, modifiers) = known_to(editor);
    lsp::SemanticTokensLegend {
        token_types: types.iter().map(|it| it.0.into()).collect(),
        token_modifiers: modifiers.iter().map(|it| it.0.into()).collect(),
    }
}

impl Asked<'_> {
    pub fn semantic_tokens(&self) -> Answer<lsp::SemanticTokens> {
        let (types, modifiers) = known_to(self.editor);
        let (mut data, mut last) = (Vec::new(), lsp::Position { line: 0, character: 0 });
        for token in self.view.analysis.colours() {
            let Some(token_type) = types.iter().position(|it| it.1.contains(&token.colour)) else {
                continue;
            };
            let bits = modifiers.iter().enumerate().map(|(bit, it)| u32::from(it.1(&token)) << bit);
            let (token_type, token_modifiers_bitset) = (token_type as u32, bits.sum());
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
