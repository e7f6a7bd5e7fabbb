//! The Lox front end: from source to `ir`.

pub(crate) mod ast;
mod ending;
mod habits;
mod lower;
mod parser;
mod plus;
mod print;
mod scanner;
mod scopes;
mod token;

pub(crate) use lower::lower;
pub(crate) use plus::GeneratedPlus;
pub(crate) use print::{number_literal, write_sexpr};
pub(crate) use scanner::Scanner;
pub(crate) use token::Kind;

use either::Either::{Left, Right};

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::steps::Watch;
use crate::syntax::{self, Generated, Lexer, Token, Trivia};
use ast::{Ast, StmtId};
use ending::supply_semicolon;

/// Which Lox the front end reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Lox as the book has it.
    Plain,
    /// Lox+. It has more tokens, more lenient operators, and a few more rules in the one grammar.
    Plus,
}

/// How strictly the end of the input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every statement has its `;`, as in a file.
    Strict,
    /// The input may be one expression with no `;`, as in the book's early chapters.
    LoneExpression,
    /// The last `;` may be left off, as at the prompt.
    Open,
}

/// A parsed source: its tree, and the text that the names and literals in the tree point into.
pub(crate) struct Program<'s> {
    source: &'s Source,
    dialect: Dialect,
    pub ast: Ast,
    pub statements: Vec<StmtId>,
    /// Whether the last `;` was left off.
    open_ended: bool,
}

/// The tokens from the byte `start` on.
pub(crate) fn tokens(
    source: &Source,
    start: usize,
    dialect: Dialect,
    lexer: Lexer,
    trivia: Trivia,
) -> impl Iterator<Item = Token<Kind>> {
    match (lexer, dialect) {
        (Lexer::Logos, Dialect::Plain) => Left(Left(Generated::new(source, start, trivia))),
        (Lexer::Logos, Dialect::Plus) => Left(Right(GeneratedPlus::new(source, start, trivia))),
        (Lexer::Hand, _) => Right(Scanner::new(source, start, dialect, trivia, ())),
    }
}

pub(crate) fn parse(
    source: &Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
) -> (Program<'_>, Vec<Diagnostic>) {
    parse_entry(source, dialect, lexer, ending, &|_| false)
}

/// As [`parse`], after earlier programs: `is_defined` knows their globals.
pub(crate) fn parse_entry<'s>(
    source: &'s Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
    is_defined: &dyn Fn(&str) -> bool,
) -> (Program<'s>, Vec<Diagnostic>) {
    parse_watched(source, dialect, lexer, ending, is_defined, Watch::OFF)
}

/// As [`parse_entry`], telling `watch` of each step.
pub(crate) fn parse_watched<'s>(
    source: &'s Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
    is_defined: &dyn Fn(&str) -> bool,
    watch: Watch<'_>,
) -> (Program<'s>, Vec<Diagnostic>) {
    let mut tokens = tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect();
    let open_ended = supply_semicolon(&mut tokens, ending, dialect);
    let relex = |start| Box::new(self::tokens(source, start, dialect, lexer, Trivia::Skip)) as _;
    let mut ast = Ast::default();
    let syntax::Parsed { statements, errors } =
        syntax::parse(tokens, source, dialect, &relex, &mut ast, watch);
    let mut program = Program { source, dialect, ast, statements, open_ended };
    if dialect == Dialect::Plus {
        plus::find_jumps(&mut program, is_defined);
    }
    (program, errors)
}

/// Whether `source` has no syntax error. It makes no attempt to recover.
pub(crate) fn is_valid(source: &Source, dialect: Dialect, lexer: Lexer) -> bool {
    let tokens: Vec<_> =
        tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect();
    syntax::is_valid(&tokens, source, dialect)
}

/// Whether a prompt should ask for another line.
pub(crate) fn is_unfinished(source: &Source, dialect: Dialect, lexer: Lexer) -> bool {
    let mut tokens = tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect();
    supply_semicolon(&mut tokens, Ending::Open, dialect);
    syntax::is_unfinished(&tokens, source, dialect)
}
