//! The Lox front end: from source to `ir`.

mod ast;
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
use crate::syntax::{self, Generated, Lexer, Role, Token, TokenKind, Trivia};
use ast::{Ast, StmtId};

/// Which Lox the front end reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Lox as the book has it.
    Plain,
    /// Lox+. It has more tokens and more lenient operators; the grammar is the same one.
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
    ast: Ast,
    statements: Vec<StmtId>,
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

/// Adds the `;` that `ending` allows to be left off, and says whether it did.
fn supply_semicolon(tokens: &mut Vec<Token<Kind>>, ending: Ending) -> bool {
    let Some(&last) = tokens.last() else { return false };
    let ends_statement =
        |token: &Token<Kind>| matches!(token.kind, Kind::Semicolon | Kind::RightBrace);
    let missing = match ending {
        Ending::Strict => false,
        Ending::LoneExpression => {
            !tokens.iter().any(|it| ends_statement(it) || it.kind.role() == Role::StatementKeyword)
        }
        Ending::Open => !ends_statement(&last) && last.kind != Kind::LeftBrace,
    };
    tokens.extend(missing.then_some(Token { kind: Kind::Semicolon, span: last.span.after() }));
    missing
}

pub(crate) fn parse(
    source: &Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
) -> (Program<'_>, Vec<Diagnostic>) {
    let mut tokens = tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect();
    let open_ended = supply_semicolon(&mut tokens, ending);
    let relex = |start| Box::new(self::tokens(source, start, dialect, lexer, Trivia::Skip)) as _;
    let mut ast = Ast::default();
    let syntax::Parsed { statements, errors } = syntax::parse(tokens, source, &relex, &mut ast);
    (Program { source, dialect, ast, statements, open_ended }, errors)
}

/// Whether a prompt should ask for another line.
pub(crate) fn is_unfinished(source: &Source, dialect: Dialect, lexer: Lexer) -> bool {
    let mut tokens = tokens(source, source.code_start(), dialect, lexer, Trivia::Skip).collect();
    supply_semicolon(&mut tokens, Ending::Open);
    syntax::is_unfinished(&tokens, source)
}
