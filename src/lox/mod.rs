//! The Lox front end: from source to `ir`.
//!
//! Read `token` (or `scanner`), `ast`, `parser` and `lower`, in that order. Every file and folder
//! named `plus` is about the dialect Lox+, and can be left out.

pub(crate) mod ast;
mod lower;
mod parser;
pub(crate) mod plus;
mod print;
mod scanner;
mod scopes;
mod token;

pub(crate) use lower::lower;
pub(crate) use print::{number_literal, write_sexpr};
pub(crate) use scanner::Scanner;
pub(crate) use token::{Kind, PlusKind};

use either::Either::{Left, Right};

use crate::source::{Source, Span};
use crate::syntax::{Generated, Grammar, Lexer, Rule, Token, Trivia};
use ast::{Ast, Stmt, StmtId, StmtKind};
use plus::{GeneratedPlus, PlusScanner};

/// Which Lox the front end reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Lox as the book has it.
    Plain,
    Plus,
}

/// A parsed source: its tree, and the text that the names and literals in the tree point into.
pub(crate) struct Program<'s> {
    pub source: &'s Source,
    pub dialect: Dialect,
    pub ast: Ast,
    pub statements: Vec<StmtId>,
    /// Whether the last `;` was left off.
    pub open_ended: bool,
}

/// The tokens from the byte `start` on.
pub(crate) fn tokens(
    source: &Source,
    start: usize,
    dialect: Dialect,
    lexer: Lexer,
    trivia: Trivia,
) -> impl Iterator<Item = Token<Kind>> {
    match (dialect, lexer) {
        (Dialect::Plain, Lexer::Logos) => Left(Left(Generated::new(source, start, trivia))),
        (Dialect::Plain, Lexer::Hand) => Left(Right(Scanner::new(source, start, trivia, ()))),
        (Dialect::Plus, Lexer::Logos) => Right(Left(GeneratedPlus::new(source, start, trivia))),
        (Dialect::Plus, Lexer::Hand) => Right(Right(PlusScanner::new(source, start, trivia, ()))),
    }
}

impl Grammar for Kind {
    type Tree = Ast;
    type Statement = StmtId;

    fn program<'s>(dialect: Dialect) -> Rule<'s, Kind, Vec<StmtId>> {
        match dialect {
            Dialect::Plain => parser::program(),
            Dialect::Plus => plus::program(),
        }
    }

    fn broken_statement(tree: &mut Ast, span: Span) -> StmtId {
        tree.stmts.add(Stmt { kind: StmtKind::Error, span })
    }
}
