//! The rules that Lox+ adds to the grammar. Each wraps a rule of Lox, or stands beside one.

use chumsky::prelude::*;

use super::expression::{Suffix, opening};
use super::statement::function_after;
use super::{Rule, expr, span_of};
use crate::lox::ast::{Expr, ExprId, ExprKind, Function, FunctionForm, StmtId};
use crate::lox::token::Kind::*;
use crate::source::Span;
use crate::syntax::Expectation;
use crate::syntax::rules::{ahead, expect, nested, token};
use crate::syntax::steps::Watch;

/// conditional → operation ( "?" expression ":" operation )*
///
/// A chain is read as a list, so that its length is no kind of nesting, and is grouped afterwards.
pub(super) fn conditional<'s>(
    operation: Rule<'s, ExprId>,
    expression: Rule<'s, ExprId>,
) -> Rule<'s, ExprId> {
    let branch = token(Question)
        .then(nested(expression))
        .then_ignore(expect(Colon, "Expect ':' after the first branch of '?'."));
    operation
        .clone()
        .then(branch.then(operation).repeated().collect::<Vec<_>>())
        .map_with(|(first, mut rest), matched| {
            let exprs = &mut matched.state().tree.exprs;
            let mut otherwise = rest.last().map_or(first, |&(_, last)| last);
            while let Some(((question, then), _)) = rest.pop() {
                let condition = rest.last().map_or(first, |&(_, before)| before);
                let span = exprs[condition].span.to(exprs[otherwise].span);
                let kind = ExprKind::Conditional { condition, question, then, otherwise };
                otherwise = exprs.add(Expr { kind, span });
            }
            otherwise
        })
        .boxed()
}

/// index → "[" expression "]"
pub(super) fn index<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, (Suffix, Span)> {
    opening(&[LeftBracket])
        .ignore_then(nested(expression))
        .then_ignore(expect(RightBracket, "Expect ']' after index."))
        .map_with(|index, matched| (Suffix::Index(index), span_of(matched)))
        .boxed()
}

/// primary → that of Lox | list | "fun" "(" parameters? ")" block
/// list → "[" ( expression ( "," expression )* ","? )? "]"
pub(super) fn primary<'s>(
    of_lox: Rule<'s, ExprId>,
    expression: Rule<'s, ExprId>,
    block: Rule<'s, Vec<StmtId>>,
    watch: Watch<'s>,
) -> Rule<'s, ExprId> {
    let items = expression.separated_by(token(Comma)).allow_trailing().collect::<Vec<_>>();
    let list = token(LeftBracket)
        .ignore_then(nested(items))
        .then_ignore(expect(RightBracket, "Expect ']' after list items."))
        .map(|items| ExprKind::List(items.into()));
    let opening = ahead(&[Fun, LeftParen]).ignore_then(token(Fun)).then_ignore(token(LeftParen));
    let function = function_after(opening.boxed(), "Expect '{' before function body.", block)
        .map(|function| ExprKind::Function(in_form(FunctionForm::Anonymous, function)));
    of_lox
        .or(watch
            .rule("list", list.boxed())
            .or(function)
            .map_with(expr)
            .labelled(Expectation::EXPRESSION))
        .boxed()
}

/// member → "class" function | IDENTIFIER block | function
pub(super) fn member<'s>(
    method: Rule<'s, Box<Function>>,
    block: Rule<'s, Vec<StmtId>>,
) -> Rule<'s, Box<Function>> {
    let class_method = ahead(&[Class, Identifier, LeftParen])
        .ignore_then(token(Class))
        .ignore_then(method.clone())
        .map(|function| in_form(FunctionForm::ClassMethod, function));
    let getter = ahead(&[Identifier, LeftBrace])
        .ignore_then(token(Identifier))
        .then_ignore(token(LeftBrace))
        .then(block)
        .map(|(name, body)| {
            Box::new(Function {
                form: FunctionForm::Getter,
                name,
                parameters: Vec::new(),
                head: name,
                body,
            })
        });
    choice((class_method, getter, method)).boxed()
}

fn in_form(form: FunctionForm, mut function: Box<Function>) -> Box<Function> {
    function.form = form;
    function
}
