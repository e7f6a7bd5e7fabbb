//! The Monkey front end: from source, through macro expansion, to `ir`.

pub(crate) mod ast;
mod lower;
mod macros;
mod parser;
mod print;
mod scanner;
mod scopes;
mod token;

pub(crate) use macros::{Evaluate, MAX_STEPS, Refusal};
pub(crate) use parser::integer_value;
pub(crate) use print::write_parenthesised;
pub(crate) use scanner::Scanner;
pub(crate) use token::Kind;

use either::Either::{Left, Right};

use crate::diagnostic::Diagnostic;
use crate::ir::{self, Phase, Script, Trees};
use crate::source::{Source, Span};
use crate::syntax::{Generated, Grammar, Lexer, Rule, Token, Trivia};
pub(crate) use ast::NodeId;
use ast::{Ast, Node, NodeKind};
use lower::Lowerer;

/// What outlives one source: the trees that values point into, and the macros.
#[derive(Default)]
pub(crate) struct Frontend {
    pub ast: Ast,
    macros: macros::Macros,
}

/// A parsed source, for printing.
pub(crate) struct Program<'a> {
    ast: &'a Ast,
    statements: &'a [NodeId],
    span: Span,
}

/// The tokens from the byte `start` on.
pub(crate) fn tokens(
    source: &Source,
    start: usize,
    lexer: Lexer,
    trivia: Trivia,
) -> impl Iterator<Item = Token<Kind>> {
    match lexer {
        Lexer::Logos => Left(Generated::new(source, start, trivia)),
        Lexer::Hand => Right(Scanner::new(source, start, trivia, ())),
    }
}

impl Grammar for Kind {
    type Tree = Ast;
    type Statement = NodeId;

    fn program<'s>((): ()) -> Rule<'s, Kind, Vec<NodeId>> {
        parser::program()
    }

    fn broken_statement(tree: &mut Ast, span: Span) -> NodeId {
        tree.add(Node { kind: NodeKind::Error, span, expansion: None })
    }
}

impl Frontend {
    pub fn trees(&self) -> &dyn Trees {
        &self.ast
    }

    pub fn span_of(&self, node: NodeId) -> Span {
        self.ast[node].span
    }

    pub fn program<'a>(&'a self, statements: &'a [NodeId], source: &Source) -> Program<'a> {
        Program { ast: &self.ast, statements, span: source.whole() }
    }

    /// Lowers `statements`. Macro definitions among them are passed over.
    pub fn lower(
        &self,
        statements: &[NodeId],
        source: &Source,
        code: &mut ir::Codebase,
    ) -> (Script, Vec<Diagnostic>) {
        let statements: Vec<_> =
            statements.iter().copied().filter(|&it| !self.defines_macro(it)).collect();
        Lowerer::new(&self.ast, code, Phase::Program).script(&statements, source.whole())
    }
}
