//! The grammar of Monkey, one function for each rule.

use std::rc::Rc;

use chumsky::pratt::postfix;
use chumsky::prelude::*;

use super::ast::{Ast, Head, Name, Node, NodeId, NodeKind};
use super::habits;
use super::token::Kind::{self, *};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Builder;
use crate::source::Span;
use crate::syntax::habit::Habit;
use crate::syntax::rules::{
    self, any_of, block_contents, expect, infix, nested, operator, prefix, span_of, statements,
    token, unless_at,
};
use crate::syntax::steps::{Fixity, TreeSize, Watch};
use crate::syntax::{Expectation, Grammar, State};

/// The binding power of a call or an index, which is the highest.
const SUFFIX: u16 = 6;

type Rule<'s, Output> = rules::Rule<'s, Kind, Output>;
type Matched<'s, 'a> = rules::Matched<'s, 'a, Kind>;

impl Grammar for Kind {
    type Tree = Ast;
    type Statement = NodeId;

    const KEYWORDS: &[&str] = &["else", "false", "fn", "if", "let", "macro", "return", "true"];
    const BLOCK_HEADS: &[&str] = &["if (name)"];
    const BLOCK_COMMENT_HELP: &str = "Monkey has only `//` comments";
    const WHOLE_DIVISION_HELP: &str = "write `/`, which drops the remainder";
    const BLOCKS_HAVE_VALUES: bool = true;

    fn name((): ()) -> &'static str {
        "Monkey"
    }

    #[rustfmt::skip]
    fn repair_kinds((): ()) -> &'static [Kind] {
        &[
            RightParen, RightBracket, RightBrace, Comma, Colon, Semicolon, Identifier,
            LeftParen, LeftBracket, LeftBrace, Assign, Plus, Let, Function, If, Else,
        ]
    }

    fn program<'s>((): (), watch: Watch<'s>) -> Rule<'s, Vec<NodeId>> {
        program(watch)
    }

    fn size(tree: &Ast) -> TreeSize {
        [tree.items().len(), 0]
    }

    fn broken_statement(tree: &mut Ast, span: Span) -> NodeId {
        tree.add(Node { kind: NodeKind::Error, span, expansion: None })
    }

    fn habits((): ()) -> &'static [&'static [Habit]] {
        habits::ALL
    }
}

fn node(kind: NodeKind, matched: &mut Matched<'_, '_>) -> NodeId {
    let span = span_of(matched);
    matched.state().tree.add(Node { kind, span, expansion: None })
}

fn name<'s>(message: &'static str) -> Rule<'s, Name> {
    expect(Identifier, message)
        .map_with(|span, matched| Name { text: matched.state().source.slice(span).into(), span })
        .boxed()
}

/// program → statement*
fn program<'s>(watch: Watch<'s>) -> Rule<'s, Vec<NodeId>> {
    let statement =
        recursive(|inner| watch.rule("statement", statement(expression(inner.boxed(), watch))));
    watch.rule("program", statements(statement).boxed())
}

/// statement → ( "let" IDENT "=" expression | "return" expression | expression ) ";"?
fn statement<'s>(expression: Rule<'s, NodeId>) -> Rule<'s, NodeId> {
    let binding = token(Let)
        .ignore_then(name("Expect a name after 'let'."))
        .then_ignore(expect(Assign, "Expect '=' after the name."))
        .then(expression.clone())
        .map_with(|(name, value), matched| node(NodeKind::Let { name, value }, matched));
    let returning =
        token(Return).ignore_then(expression.clone()).map(NodeKind::Return).map_with(node);
    // Any of these continues an expression, so if one is left over, what followed it is broken.
    let continuing =
        &[LeftParen, LeftBracket, Plus, Minus, Asterisk, Slash, Less, Greater, Equal, NotEqual];
    choice((binding, returning, expression))
        .then_ignore(token(Semicolon).ignored().or(unless_at(continuing)))
        .boxed()
}

/// expression → primary, with the operators of this table: from the loosest to the tightest
fn expression<'s>(statement: Rule<'s, NodeId>, watch: Watch<'s>) -> Rule<'s, NodeId> {
    let binary = |left, operator, right, matched: &mut Matched<'s, '_>| {
        node(NodeKind::Infix { operator, left, right }, matched)
    };
    let unary = |operator, operand, matched: &mut Matched<'s, '_>| {
        node(NodeKind::Prefix { operator, operand }, matched)
    };
    let call = |callee, (arguments, anchor), matched: &mut Matched<'s, '_>| {
        node(NodeKind::Call { callee, arguments, anchor }, matched)
    };
    let index = |target, (bracket, index), matched: &mut Matched<'s, '_>| {
        node(NodeKind::Index { target, index, bracket }, matched)
    };
    recursive(|expression| {
        let expression = expression.boxed();
        let subscript = operator(Fixity::Postfix, SUFFIX, &[LeftBracket])
            .map(|bracket| bracket.span)
            .then(nested(expression.clone()))
            .then_ignore(expect(RightBracket, "Expect ']' after index."));
        let table = watch.rule("primary", primary(expression.clone(), statement, watch)).pratt((
            infix(1, &[Equal, NotEqual], binary),
            infix(2, &[Less, Greater], binary),
            infix(3, &[Plus, Minus], binary),
            infix(4, &[Asterisk, Slash], binary),
            prefix(5, &[Bang, Minus], unary),
            postfix(SUFFIX, watch.rule("arguments", arguments(expression, watch)), call),
            postfix(SUFFIX, subscript, index),
        ));
        watch.rule("expression", table.boxed())
    })
    .boxed()
}

/// list → ( expression ( "," expression )* )?
fn list<'s>(expression: Rule<'s, NodeId>) -> Rule<'s, Box<[NodeId]>> {
    nested(expression.separated_by(token(Comma)).collect::<Vec<_>>())
        .map(Vec::into_boxed_slice)
        .boxed()
}

/// arguments → "(" list ")"
fn arguments<'s>(
    expression: Rule<'s, NodeId>,
    watch: Watch<'s>,
) -> Rule<'s, (Box<[NodeId]>, Span)> {
    watch
        .rule("list", list(expression))
        .delimited_by(
            operator(Fixity::Postfix, SUFFIX, &[LeftParen]),
            expect(RightParen, "Expect ')' after arguments."),
        )
        .map_with(|arguments, matched| {
            (arguments, Builder::call_anchor(span_of(matched), matched.state().source))
        })
        .boxed()
}

/// primary → IDENT | INT | STRING | "true" | "false" | "(" expression ")" | "[" list "]"
///         | hash | if | function
fn primary<'s>(
    expression: Rule<'s, NodeId>,
    statement: Rule<'s, NodeId>,
    watch: Watch<'s>,
) -> Rule<'s, NodeId> {
    let block = |message| watch.rule("block", block(statement.clone(), message));
    let single = any_of(&[Identifier, Integer, String, True, False]).map_with(|token, matched| {
        let source = matched.state().source;
        match token.kind {
            Identifier => NodeKind::Name(source.slice(token.span).into()),
            Integer => integer(token.span, matched.state()),
            String => NodeKind::String(source.slice(token.span.shrunk(1, 1)).into()),
            kind => NodeKind::Bool(kind == True),
        }
    });
    let group = nested(expression.clone())
        .delimited_by(token(LeftParen), expect(RightParen, "Expect ')' after expression."));
    let array = watch
        .rule("list", list(expression.clone()))
        .delimited_by(token(LeftBracket), expect(RightBracket, "Expect ']' after array items."))
        .map(NodeKind::Array);
    choice((
        single,
        array,
        watch.rule("hash", hash(expression.clone(), watch)),
        watch.rule("if", conditional(expression, block)),
        watch.rule("function", function(block("Expect '{' before function body."))),
    ))
    .map_with(node)
    .or(group)
    .labelled(Expectation::EXPRESSION)
    .boxed()
}

fn is_octal(digits: &str) -> bool {
    digits.len() > 1 && digits.starts_with('0')
}

/// The value of an integer literal, if it has one.
pub(crate) fn integer_value(digits: &str) -> Option<i64> {
    i64::from_str_radix(digits, if is_octal(digits) { 8 } else { 10 }).ok()
}

fn integer(span: Span, state: &mut State<'_, Kind>) -> NodeKind {
    let digits = state.source.slice(span);
    let (value, is_octal) = (integer_value(digits), is_octal(digits));
    if value.is_none() && !span.is_empty() && digits.is_ascii() {
        let flaw = Diagnostic::new(Code::BadInteger, "Could not parse this as an integer.", span);
        state.flaws.push(match is_octal && digits.contains(['8', '9']) {
            true => flaw
                .labelled("a leading zero means octal, which has no 8 or 9")
                .with_help("drop the zero"),
            false => flaw.labelled(format!("the largest integer is {}", i64::MAX)),
        });
    }
    NodeKind::Integer { value: value.unwrap_or_default(), octal: is_octal.then(|| digits.into()) }
}

/// hash → "{" ( pair ( "," pair )* ","? )? "}"
/// pair → expression ":" expression
fn hash<'s>(expression: Rule<'s, NodeId>, watch: Watch<'s>) -> Rule<'s, NodeKind> {
    let pair = expression
        .clone()
        .then_ignore(expect(Colon, "Expect ':' after hash key."))
        .then(expression);
    nested(
        watch
            .rule("pair", pair.boxed())
            .map(<[_; 2]>::from)
            .separated_by(token(Comma))
            .allow_trailing()
            .collect::<Vec<_>>(),
    )
    .delimited_by(token(LeftBrace), expect(RightBrace, "Expect '}' after hash pairs."))
    .map(|pairs| NodeKind::Hash(pairs.into_flattened().into()))
    .boxed()
}

/// block → "{" statement* "}"
fn block<'s>(statement: Rule<'s, NodeId>, message: &'static str) -> Rule<'s, NodeId> {
    expect(LeftBrace, message)
        .ignore_then(block_contents(statement, expect(RightBrace, "Expect '}' after block.")))
        .map_with(|statements, matched| node(NodeKind::Block(statements.into()), matched))
        .boxed()
}

/// if → "if" "(" expression ")" block ( "else" block )?
fn conditional<'s>(
    expression: Rule<'s, NodeId>,
    block: impl Fn(&'static str) -> Rule<'s, NodeId>,
) -> Rule<'s, NodeKind> {
    let otherwise = token(Else).ignore_then(block("Expect '{' after 'else'."));
    token(If)
        .ignore_then(expect(LeftParen, "Expect '(' after 'if'."))
        .ignore_then(nested(expression))
        .then_ignore(expect(RightParen, "Expect ')' after if condition."))
        .then(block("Expect '{' after if condition."))
        .then(otherwise.map(Some).or(unless_at(&[Else]).to(None)))
        .map(|((condition, then), otherwise)| NodeKind::If { condition, then, otherwise })
        .boxed()
}

/// function → ( "fn" | "macro" ) "(" ( IDENT ( "," IDENT )* )? ")" block
fn function<'s>(body: Rule<'s, NodeId>) -> Rule<'s, NodeKind> {
    any_of(&[Function, Macro])
        .then_ignore(expect(LeftParen, "Expect '(' before parameters."))
        .then(name("Expect parameter name.").separated_by(token(Comma)).collect())
        .then(expect(RightParen, "Expect ')' after parameters."))
        .then(body)
        .map(|(((keyword, parameters), close), body)| {
            let head =
                Head { is_macro: keyword.kind == Macro, parameters, span: keyword.span.to(close) };
            NodeKind::Function { head: Rc::new(head), body }
        })
        .boxed()
}
