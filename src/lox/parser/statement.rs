//! The grammar of declarations and statements. Each rule stands above the function that parses it.

use chumsky::prelude::*;

use super::{MAX_ARGUMENTS, Rule, stmt, too_many};
use crate::lox::ast::{self, ExprId, Function, FunctionForm, Stmt, StmtId, StmtKind};
use crate::lox::token::Kind::{self, *};
use crate::source::Span;
use crate::syntax::rules::{Parse, expect, nested, statements_in_block, token, unless_at};
use crate::syntax::skip::{missing_brace, skip_statement};

/// What comes after the `{` of a block or a function.
pub type Body<'s> = Rule<'s, Vec<StmtId>>;

/// declaration → variable | funDeclaration | class | statement
pub fn declaration<'s>(
    expression: Rule<'s, ExprId>,
    method: Rule<'s, Box<Function>>,
    body: Body<'s>,
) -> Rule<'s, StmtId> {
    choice((
        variable(expression.clone()),
        fun_declaration(body.clone()),
        class(method),
        statement(expression, body),
    ))
    .rule("declaration")
    // After an error, skip to the next statement, so that one run can report many.
    .recover_with(via_parser(skip_statement()))
    .boxed()
}

pub fn block_body<'s>(declaration: Rule<'s, StmtId>) -> Body<'s> {
    statements_in_block(declaration).then_ignore(closing_brace("Expect '}' after block.")).boxed()
}

fn closing_brace<'s>(message: &'static str) -> impl Parse<'s, Kind, Span> {
    expect(RightBrace, message).recover_with(via_parser(missing_brace()))
}

/// variable → "var" IDENTIFIER ( "=" expression )? ";"
fn variable<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Var)
        .ignore_then(expect(Identifier, "Expect variable name."))
        .then(token(Equal).ignore_then(expression).or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after variable declaration."))
        .map(|(name, initializer)| StmtKind::Var { name, initializer })
        .map_with(stmt)
        .rule("variable")
}

/// funDeclaration → "fun" function
fn fun_declaration<'s>(body: Body<'s>) -> Rule<'s, StmtId> {
    token(Fun)
        .ignore_then(function(FUNCTION, body))
        .map(StmtKind::Function)
        .map_with(stmt)
        .rule("funDeclaration")
}

/// What to say when a function's name, `(` or `{` is missing.
type Messages = [&'static str; 3];
const FUNCTION: Messages = [
    "Expect function name.",
    "Expect '(' after function name.",
    "Expect '{' before function body.",
];
pub const METHOD: Messages =
    ["Expect method name.", "Expect '(' after method name.", "Expect '{' before method body."];

/// function → IDENTIFIER "(" ( IDENTIFIER ( "," IDENTIFIER )* )? ")" "{" declaration* "}"
pub fn function<'s>([name, paren, brace]: Messages, body: Body<'s>) -> Rule<'s, Box<Function>> {
    let opening = expect(Identifier, name).then_ignore(expect(LeftParen, paren));
    function_after(opening.boxed(), brace, body).rule("function")
}

/// The rest of a function, after an `opening` that yields its name and ends in `(`.
pub fn function_after<'s>(
    opening: Rule<'s, Span>,
    brace: &'static str,
    body: Body<'s>,
) -> impl Parse<'s, Kind, Box<Function>> {
    let parameters = expect(Identifier, "Expect parameter name.").separated_by(token(Comma));
    opening
        .then(parameters.collect::<Vec<_>>())
        .then(expect(RightParen, "Expect ')' after parameters."))
        .then_ignore(expect(LeftBrace, brace))
        .then(body)
        .map_with(|(((name, parameters), close), body), matched| {
            if let Some(&excess) = parameters.get(MAX_ARGUMENTS) {
                too_many("parameters", excess, matched.state());
            }
            let (form, head) = (FunctionForm::Named, name.to(close));
            Box::new(Function { form, name, parameters, head, body })
        })
}

/// class → "class" IDENTIFIER ( "<" IDENTIFIER )? "{" function* "}"
fn class<'s>(method: Rule<'s, Box<Function>>) -> Rule<'s, StmtId> {
    let method =
        method.map(StmtKind::Function).map_with(stmt).recover_with(via_parser(skip_statement()));
    token(Class)
        .ignore_then(expect(Identifier, "Expect class name."))
        .then(token(Less).ignore_then(expect(Identifier, "Expect superclass name.")).or_not())
        .then_ignore(expect(LeftBrace, "Expect '{' before class body."))
        .then(statements_in_block(method))
        .then_ignore(closing_brace("Expect '}' after class body."))
        .map(|((name, superclass), methods)| ast::Class { name, superclass, methods })
        .map_with(|class, matched| stmt(StmtKind::Class(Box::new(class)), matched))
        .rule("class")
}

/// statement → block | print | return | if | while | for | expressionStatement
fn statement<'s>(expression: Rule<'s, ExprId>, block_body: Body<'s>) -> Rule<'s, StmtId> {
    recursive(|statement| {
        let block = block(block_body);
        let body = body(block.clone(), statement.boxed());
        choice((
            block,
            print(expression.clone()),
            return_statement(expression.clone()),
            if_statement(expression.clone(), body.clone()),
            while_loop(expression.clone(), body.clone()),
            for_loop(expression.clone(), body),
            expression_statement(expression),
        ))
        .rule("statement")
    })
    .boxed()
}

/// block → "{" declaration* "}"
fn block<'s>(body: Body<'s>) -> Rule<'s, StmtId> {
    token(LeftBrace)
        .ignore_then(body)
        .map(|body| StmtKind::Block(body.into()))
        .map_with(stmt)
        .rule("block")
}

/// body → block | statement
///
/// Either way it is one level of nesting. A block counts its own.
fn body<'s>(block: Rule<'s, StmtId>, statement: Rule<'s, StmtId>) -> Rule<'s, StmtId> {
    block.or(unless_at(&[LeftBrace]).ignore_then(nested(statement))).rule("body")
}

/// expressionStatement → expression ";"
fn expression_statement<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    expression
        .then_ignore(expect(Semicolon, "Expect ';' after expression."))
        .map(StmtKind::Expression)
        .map_with(stmt)
        .rule("expressionStatement")
}

/// print → "print" expression ";"
fn print<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Print)
        .ignore_then(expression)
        .then_ignore(expect(Semicolon, "Expect ';' after value."))
        .map(StmtKind::Print)
        .map_with(stmt)
        .rule("print")
}

/// return → "return" expression? ";"
fn return_statement<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Return)
        .then(expression.or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after return value."))
        .map(|(keyword, value)| StmtKind::Return { keyword, value })
        .map_with(stmt)
        .rule("return")
}

/// if → clause ( "else" clause )* ( "else" body )?
///
/// An `else if` chain is read as a list, so that its length is no kind of nesting.
fn if_statement<'s>(expression: Rule<'s, ExprId>, body: Rule<'s, StmtId>) -> Rule<'s, StmtId> {
    let last_branch = token(Else).ignore_then(unless_at(&[If])).ignore_then(body.clone());
    clause(expression, body)
        .separated_by(token(Else))
        .at_least(1)
        .collect::<Vec<_>>()
        .then(last_branch.map(Some).or(unless_at(&[Else]).to(None)))
        .map_with(|(clauses, mut otherwise), matched| {
            let stmts = &mut matched.state().tree.stmts;
            for ((keyword, condition), then) in clauses.into_iter().rev() {
                let span = keyword.to(stmts[otherwise.unwrap_or(then)].span);
                let kind = StmtKind::If { condition, then, otherwise };
                otherwise = Some(stmts.add(Stmt { kind, span }));
            }
            otherwise.expect("there is at least one clause")
        })
        .rule("if")
}

/// clause → "if" "(" expression ")" body
fn clause<'s>(
    expression: Rule<'s, ExprId>,
    body: Rule<'s, StmtId>,
) -> Rule<'s, ((Span, ExprId), StmtId)> {
    token(If)
        .then_ignore(expect(LeftParen, "Expect '(' after 'if'."))
        .then(expression)
        .then_ignore(expect(RightParen, "Expect ')' after if condition."))
        .then(body)
        .rule("clause")
}

/// while → "while" "(" expression ")" body
fn while_loop<'s>(expression: Rule<'s, ExprId>, body: Rule<'s, StmtId>) -> Rule<'s, StmtId> {
    token(While)
        .ignore_then(expect(LeftParen, "Expect '(' after 'while'."))
        .ignore_then(expression)
        .then_ignore(expect(RightParen, "Expect ')' after condition."))
        .then(body)
        .map(|(condition, body)| StmtKind::While { condition, body })
        .map_with(stmt)
        .rule("while")
}

/// for → "for" "(" ( ";" | variable | expressionStatement ) expression? ";" expression? ")" body
fn for_loop<'s>(expression: Rule<'s, ExprId>, body: Rule<'s, StmtId>) -> Rule<'s, StmtId> {
    let start = variable(expression.clone()).or(expression_statement(expression.clone()));
    token(For)
        .ignore_then(expect(LeftParen, "Expect '(' after 'for'."))
        .ignore_then(token(Semicolon).to(None).or(start.map(Some)))
        .then(expression.clone().or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after loop condition."))
        .then(expression.or_not())
        .then_ignore(expect(RightParen, "Expect ')' after for clauses."))
        .then(body)
        .map(|(((start, condition), step), body)| StmtKind::For { start, condition, step, body })
        .map_with(stmt)
        .rule("for")
}
