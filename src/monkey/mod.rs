//! The Monkey front end: from source, through macro expansion, to `ir`.

mod ast;
mod habits;
mod lower;
mod macros;
mod parser;
mod print;
mod scopes;
pub(crate) mod token;

pub(crate) use macros::{Evaluate, Refusal};
pub(crate) use print::write_parenthesised;

use crate::diagnostic::Diagnostic;
use crate::ir::{self, Phase, Script, Trees};
use crate::source::{Source, Span};
use crate::syntax::{self, Generated, Token, Trivia};
use ast::{Ast, NodeId};
use lower::Lowerer;
use token::Kind;

/// What outlives one source: the trees that values point into, and the macros.
#[derive(Default)]
pub(crate) struct Frontend {
    ast: Ast,
    macros: macros::Macros,
}

/// A parsed source, for printing.
pub(crate) struct Program<'a> {
    ast: &'a Ast,
    statements: &'a [NodeId],
    span: Span,
}

pub(crate) fn tokens(source: &Source) -> Vec<Token<Kind>> {
    Generated::new(source, source.code_start(), Trivia::Skip).collect()
}

impl Frontend {
    pub fn trees(&self) -> &dyn Trees {
        &self.ast
    }

    pub fn parse(
        &mut self,
        tokens: Vec<Token<Kind>>,
        source: &Source,
    ) -> (Vec<NodeId>, Vec<Diagnostic>) {
        let syntax::Parsed { statements, errors } = syntax::parse(tokens, source, &mut self.ast);
        (statements, errors)
    }

    pub fn program<'a>(&'a self, statements: &'a [NodeId], source: &Source) -> Program<'a> {
        Program { ast: &self.ast, statements, span: source.whole() }
    }

    /// Lowers `statements`. Macro definitions among them are passed over.
    pub fn lower(
        &self,
        statements: &[NodeId],
        source: &Source,
        code: &mut ir::Code,
    ) -> (Script, Vec<Diagnostic>) {
        let statements: Vec<_> =
            statements.iter().copied().filter(|&it| !self.defines_macro(it)).collect();
        Lowerer::new(&self.ast, code, Phase::Program).script(&statements, source.whole())
    }
}
