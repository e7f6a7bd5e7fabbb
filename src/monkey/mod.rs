//! The Monkey front end: from source, through macro expansion, to `ir`.

pub(crate) mod ast;
mod habits;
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
use crate::syntax::steps::Watch;
use crate::syntax::{self, Generated, Lexer, Token, Trivia};
use ast::Ast;
pub(crate) use ast::NodeId;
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

/// Whether `source` has no syntax error. It makes no attempt to recover.
pub(crate) fn is_valid(source: &Source, lexer: Lexer) -> bool {
    let tokens: Vec<_> = tokens(source, source.code_start(), lexer, Trivia::Skip).collect();
    syntax::is_valid(&tokens, source, ())
}

/// Whether a prompt should ask for another line.
pub(crate) fn is_unfinished(source: &Source, lexer: Lexer) -> bool {
    let tokens: Vec<_> = tokens(source, source.code_start(), lexer, Trivia::Skip).collect();
    syntax::is_unfinished(&tokens, source, ())
}

impl Frontend {
    pub fn trees(&self) -> &dyn Trees {
        &self.ast
    }

    pub fn parse(&mut self, source: &Source, lexer: Lexer) -> (Vec<NodeId>, Vec<Diagnostic>) {
        self.parse_watched(source, lexer, Watch::OFF)
    }

    /// As `parse`, telling `watch` of each step.
    pub fn parse_watched(
        &mut self,
        source: &Source,
        lexer: Lexer,
        watch: Watch<'_>,
    ) -> (Vec<NodeId>, Vec<Diagnostic>) {
        let tokens = tokens(source, source.code_start(), lexer, Trivia::Skip).collect();
        let relex = |start| Box::new(self::tokens(source, start, lexer, Trivia::Skip)) as _;
        let syntax::Parsed { statements, errors } =
            syntax::parse(tokens, source, (), &relex, &mut self.ast, watch);
        (statements, errors)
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
