//! The Lox front end: from source to `ir`.

mod ast;
mod habits;
mod lower;
mod parser;
mod plus;
mod print;
mod scopes;
pub(crate) mod token;

pub(crate) use lower::lower;
pub(crate) use print::write_sexpr;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::{self, Generated, Role, Token, TokenKind, Trivia};
use ast::{Ast, StmtId};
use plus::GeneratedPlus;
use token::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Plain,
    /// Lox+. It has more tokens and more lenient operators; the grammar is the same one.
    Plus,
}

/// How strictly the end of the input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Strict,
    /// The input may be one expression with no `;`, as in the book's early chapters.
    LoneExpression,
    /// The last `;` may be left off, as at the prompt.
    Open,
}

/// A parsed source.
pub(crate) struct Program<'s> {
    source: &'s Source,
    dialect: Dialect,
    ast: Ast,
    statements: Vec<StmtId>,
    /// Whether the last `;` was left off.
    open_ended: bool,
}

pub(crate) fn tokens(source: &Source, dialect: Dialect) -> Vec<Token<Kind>> {
    match dialect {
        Dialect::Plain => Generated::new(source, source.code_start(), Trivia::Skip).collect(),
        Dialect::Plus => GeneratedPlus::new(source, source.code_start(), Trivia::Skip).collect(),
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
        Ending::Open => !ends_statement(&last),
    };
    tokens.extend(missing.then_some(Token { kind: Kind::Semicolon, span: last.span.after() }));
    missing
}

pub(crate) fn parse(
    source: &Source,
    dialect: Dialect,
    ending: Ending,
) -> (Program<'_>, Vec<Diagnostic>) {
    let mut tokens = tokens(source, dialect);
    let open_ended = supply_semicolon(&mut tokens, ending);
    let mut ast = Ast::default();
    let syntax::Parsed { statements, mut errors } = syntax::parse(tokens, source, &mut ast);
    if dialect == Dialect::Plain {
        errors.iter_mut().for_each(|error| habits::suggest_block_comments(error, source));
    }
    (Program { source, dialect, ast, statements, open_ended }, errors)
}

/// Whether a prompt should ask for another line.
pub(crate) fn is_unfinished(source: &Source, dialect: Dialect) -> bool {
    let mut tokens = tokens(source, dialect);
    supply_semicolon(&mut tokens, Ending::Open);
    syntax::is_unfinished(&tokens, source)
}
