//! The grammar of declarations and statements. Each rule stands above the function that parses it.

use chumsky::prelude::*;

use super::expression::expression;
use super::{MAX_ARGUMENTS, Rule, plus, stmt, too_many};
use crate::lox::Dialect;
use crate::lox::ast::{self, ExprId, Function, FunctionForm, Stmt, StmtId, StmtKind};
use crate::lox::token::Kind::*;
use crate::source::Span;
use crate::syntax::rules::{block_contents, expect, nested, statements, token, unless_at};
use crate::syntax::steps::Watch;

/// program → declaration*
/// declaration → variable | funDeclaration | class | statement
/// funDeclaration → "fun" function
pub(super) fn program<'s>(dialect: Dialect, watch: Watch<'s>) -> Rule<'s, Vec<StmtId>> {
    let declaration = recursive(|declaration| {
        let block =
            block_contents(declaration, expect(RightBrace, "Expect '}' after block.")).boxed();
        let expression = expression(block.clone(), dialect, watch);
        let function = token(Fun)
            .ignore_then(watch.rule("function", function(FUNCTION, block.clone())))
            .map(StmtKind::Function)
            .map_with(stmt);
        let choices = choice((
            watch.rule("variable", variable(expression.clone())),
            watch.rule("funDeclaration", function.boxed()),
            watch.rule("class", class(block.clone(), dialect, watch)),
            statement(expression, block, watch),
        ));
        watch.rule("declaration", choices.boxed())
    });
    watch.rule("program", statements(declaration).boxed())
}

/// variable → "var" IDENTIFIER ( "=" expression )? ";"
fn variable<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Var)
        .ignore_then(expect(Identifier, "Expect variable name."))
        .then(token(Equal).ignore_then(expression).or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after variable declaration."))
        .map_with(|(name, initializer), matched| stmt(StmtKind::Var { name, initializer }, matched))
        .boxed()
}

/// What to say when a function's name, `(` or `{` is missing.
type Messages = [&'static str; 3];
const FUNCTION: Messages = [
    "Expect function name.",
    "Expect '(' after function name.",
    "Expect '{' before function body.",
];
const METHOD: Messages =
    ["Expect method name.", "Expect '(' after method name.", "Expect '{' before method body."];

/// function → IDENTIFIER "(" ( IDENTIFIER ( "," IDENTIFIER )* )? ")" "{" declaration* "}"
fn function<'s>(
    [name, paren, brace]: Messages,
    block: Rule<'s, Vec<StmtId>>,
) -> Rule<'s, Box<Function>> {
    function_after(
        expect(Identifier, name).then_ignore(expect(LeftParen, paren)).boxed(),
        brace,
        block,
    )
}

/// The rest of a function, after an `opening` that yields its name and ends in `(`.
pub(super) fn function_after<'s>(
    opening: Rule<'s, Span>,
    brace: &'static str,
    block: Rule<'s, Vec<StmtId>>,
) -> Rule<'s, Box<Function>> {
    let parameters = expect(Identifier, "Expect parameter name.").separated_by(token(Comma));
    opening
        .then(parameters.collect::<Vec<_>>())
        .then(expect(RightParen, "Expect ')' after parameters."))
        .then_ignore(expect(LeftBrace, brace))
        .then(block)
        .map_with(|(((name, parameters), close), body), matched| {
            if let Some(&excess) = parameters.get(MAX_ARGUMENTS) {
                too_many("parameters", excess, matched.state());
            }
            Box::new(Function {
                form: FunctionForm::Named,
                name,
                parameters,
                head: name.to(close),
                body,
            })
        })
        .boxed()
}

/// class → "class" IDENTIFIER ( "<" IDENTIFIER )? "{" function* "}"
fn class<'s>(block: Rule<'s, Vec<StmtId>>, dialect: Dialect, watch: Watch<'s>) -> Rule<'s, StmtId> {
    let method = watch.rule("function", function(METHOD, block.clone()));
    let method = match dialect {
        Dialect::Plain => method,
        Dialect::Plus => watch.rule("member", plus::member(method, block)),
    };
    let method = method.map(StmtKind::Function).map_with(stmt);
    token(Class)
        .ignore_then(expect(Identifier, "Expect class name."))
        .then(token(Less).ignore_then(expect(Identifier, "Expect superclass name.")).or_not())
        .then_ignore(expect(LeftBrace, "Expect '{' before class body."))
        .then(block_contents(method, expect(RightBrace, "Expect '}' after class body.")))
        .map_with(|((name, superclass), methods), matched| {
            stmt(StmtKind::Class(Box::new(ast::Class { name, superclass, methods })), matched)
        })
        .boxed()
}

/// statement → block | print | return | if | while | for | expression ";"
/// block → "{" declaration* "}"
/// body → block | statement
fn statement<'s>(
    expression: Rule<'s, ExprId>,
    block: Rule<'s, Vec<StmtId>>,
    watch: Watch<'s>,
) -> Rule<'s, StmtId> {
    let block = token(LeftBrace)
        .ignore_then(block)
        .map_with(|body, matched| stmt(StmtKind::Block(body.into()), matched));
    let block = watch.rule("block", block.boxed());
    recursive(|statement| {
        // A block counts its own level of nesting.
        let bare = unless_at(&[LeftBrace]).ignore_then(nested(statement));
        let body = watch.rule("body", block.clone().or(bare).boxed());
        let choices = choice((
            block,
            watch.rule("print", print(expression.clone())),
            watch.rule("return", return_statement(expression.clone())),
            watch.rule("if", if_statement(expression.clone(), body.clone(), watch)),
            watch.rule("while", while_loop(expression.clone(), body.clone())),
            watch.rule("for", for_loop(expression.clone(), body, watch)),
            watch.rule("expressionStatement", expression_statement(expression)),
        ));
        watch.rule("statement", choices.boxed())
    })
    .boxed()
}

/// expressionStatement → expression ";"
fn expression_statement<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    expression
        .then_ignore(expect(Semicolon, "Expect ';' after expression."))
        .map_with(|value, matched| stmt(StmtKind::Expression(value), matched))
        .boxed()
}

/// print → "print" expression ";"
fn print<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Print)
        .ignore_then(expression)
        .then_ignore(expect(Semicolon, "Expect ';' after value."))
        .map_with(|value, matched| stmt(StmtKind::Print(value), matched))
        .boxed()
}

/// return → "return" expression? ";"
fn return_statement<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, StmtId> {
    token(Return)
        .then(expression.or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after return value."))
        .map_with(|(keyword, value), matched| stmt(StmtKind::Return { keyword, value }, matched))
        .boxed()
}

/// if → clause ( "else" clause )* ( "else" body )?
/// clause → "if" "(" expression ")" body
///
/// An `else if` chain is read as a list, so that its length is no kind of nesting.
fn if_statement<'s>(
    expression: Rule<'s, ExprId>,
    body: Rule<'s, StmtId>,
    watch: Watch<'s>,
) -> Rule<'s, StmtId> {
    let clause = token(If)
        .then_ignore(expect(LeftParen, "Expect '(' after 'if'."))
        .then(expression)
        .then_ignore(expect(RightParen, "Expect ')' after if condition."))
        .then(body.clone());
    let last_branch = token(Else).ignore_then(unless_at(&[If])).ignore_then(body);
    let clauses = watch
        .rule("clause", clause.boxed())
        .separated_by(token(Else))
        .at_least(1)
        .collect::<Vec<_>>();
    clauses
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
        .boxed()
}

/// while → "while" "(" expression ")" body
fn while_loop<'s>(expression: Rule<'s, ExprId>, body: Rule<'s, StmtId>) -> Rule<'s, StmtId> {
    token(While)
        .ignore_then(expect(LeftParen, "Expect '(' after 'while'."))
        .ignore_then(expression)
        .then_ignore(expect(RightParen, "Expect ')' after condition."))
        .then(body)
        .map_with(|(condition, body), matched| stmt(StmtKind::While { condition, body }, matched))
        .boxed()
}

/// for → "for" "(" ( ";" | variable | expressionStatement ) expression? ";" expression? ")" body
fn for_loop<'s>(
    expression: Rule<'s, ExprId>,
    body: Rule<'s, StmtId>,
    watch: Watch<'s>,
) -> Rule<'s, StmtId> {
    let start = watch
        .rule("variable", variable(expression.clone()))
        .or(watch.rule("expressionStatement", expression_statement(expression.clone())));
    token(For)
        .ignore_then(expect(LeftParen, "Expect '(' after 'for'."))
        .ignore_then(token(Semicolon).to(None).or(start.map(Some)))
        .then(expression.clone().or_not())
        .then_ignore(expect(Semicolon, "Expect ';' after loop condition."))
        .then(expression.or_not())
        .then_ignore(expect(RightParen, "Expect ')' after for clauses."))
        .then(body)
        .map_with(|(((start, condition), step), body), matched| {
            stmt(StmtKind::For { start, condition, step, body }, matched)
        })
        .boxed()
}
