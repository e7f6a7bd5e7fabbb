//! The grammar of Lox, one function for each rule. The messages are the book's.
//!
//! A rule takes the rules that it is made of as arguments, and `recursive` ties the knots.

pub(super) mod expression;
pub(super) mod statement;

use chumsky::prelude::*;

use super::ast::{Expr, ExprId, ExprKind, Stmt, StmtId, StmtKind};
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::rules::{self, Parse, span_of, statements};
use crate::syntax::{self, State};
use expression::expression;
use statement::{METHOD, block_body, declaration, function};

const MAX_ARGUMENTS: usize = 255;

pub(super) type Rule<'s, Output> = syntax::Rule<'s, Kind, Output>;
pub(super) type Matched<'s, 'a> = rules::Matched<'s, 'a, Kind>;

/// program → declaration*
pub(super) fn program<'s>() -> Rule<'s, Vec<StmtId>> {
    let declaration = recursive(|inner| {
        let body = block_body(inner.boxed());
        declaration(expression(), function(METHOD, body.clone()), body)
    });
    statements(declaration).rule("program")
}

/// Adds an expression to the tree. Its span is all that the rule has matched.
pub(super) fn expr(kind: ExprKind, matched: &mut Matched<'_, '_>) -> ExprId {
    let span = span_of(matched);
    matched.state().tree.exprs.add(Expr { kind, span })
}

fn stmt(kind: StmtKind, matched: &mut Matched<'_, '_>) -> StmtId {
    let span = span_of(matched);
    matched.state().tree.stmts.add(Stmt { kind, span })
}

/// Reports the argument or parameter that is one too many. Like the book, it points at a token.
fn too_many(what: &str, excess: Span, state: &mut State<'_, Kind>) {
    let message = format!("Can't have more than {MAX_ARGUMENTS} {what}.");
    let first_token = state.first_token_in(excess);
    let flaw = Diagnostic::new(Code::TooManyArguments, message, first_token);
    state.flaws.push(flaw.labelled("this is the 256th"));
}
