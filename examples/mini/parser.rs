//! The grammar. chumsky builds a large parser out of small ones, and each `let` here is a rule.

use std::rc::Rc;

use chumsky::error::{RichPattern, RichReason};
use chumsky::pratt::{infix, left, postfix, prefix};
use chumsky::{input::MappedInput, prelude::*};

use crate::lexer::Token::{self, *};
use crate::tree::{self, Error, Expr, Function, Op, Stmt};

type Tokens<'src> = MappedInput<'src, Token<'src>, SimpleSpan, &'src [(Token<'src>, SimpleSpan)]>;
/// A `Rich` error knows where it happened, and everything that could have come there.
type Extra<'src> = extra::Err<Rich<'src, Token<'src>>>;
/// A parser that gives a `T`. `boxed` hides its very long type, which keeps the build fast.
type Rule<'src, T> = Boxed<'src, 'src, Tokens<'src>, T, Extra<'src>>;

fn name<'src>() -> Rule<'src, tree::Name> {
    // A label is what an error message calls the rule.
    select! { Name(name) => Rc::from(name) }.spanned().labelled("a name").boxed()
}

fn in_parens<'src, T: 'src>(inside: Rule<'src, T>) -> Rule<'src, T> {
    inside.delimited_by(just(LeftParen).labelled("'('"), just(RightParen).labelled("')'")).boxed()
}

/// Parameters or arguments: `(a, b, c)`.
fn list<'src, T: 'src>(item: Rule<'src, T>) -> Rule<'src, Vec<T>> {
    let items = item.spanned().separated_by(just(Comma).labelled("','")).collect::<Vec<_>>();
    // `validate` reports an error, but lets the parser go on as if all were well.
    let items = in_parens(items.boxed()).validate(|items, _, errors| {
        if let Some(item) = items.get(255) {
            errors.emit(Rich::custom(item.span, "Can't have more than 255 items in brackets."));
        }
        items.into_iter().map(|item| item.inner).collect()
    });
    items.boxed()
}

fn expression<'src>() -> Rule<'src, Expr> {
    // `recursive` lets a rule use itself before it is finished.
    recursive(|expression| {
        let literal = select! {
            Nil => Expr::Nil,
            True => Expr::Bool(true),
            False => Expr::Bool(false),
            Number(number) => Expr::Number(number),
            Text(text) => Expr::Text(Rc::from(text)),
        };
        let group = in_parens(expression.clone().boxed()).map(|inner| Expr::Group(Box::new(inner)));
        let operand = choice((literal, name().map(Expr::Variable), group));

        let arguments = list(expression.clone().boxed()).spanned().labelled("an operator").boxed();
        let sign = |token| just(token).to_span().labelled("an expression");
        let binary = |level, token, op| {
            let op = just(token).to(op).spanned().labelled("an operator").boxed();
            infix(left(level), op, |a, op, b, _| Expr::Binary(Box::new(a), op, Box::new(b)))
        };
        // `pratt` takes a table of operators. A higher level holds its operands more tightly.
        let binaries = vec![
            binary(6, Star, Op::Multiply),
            binary(6, Slash, Op::Divide),
            binary(5, Plus, Op::Add),
            binary(5, Minus, Op::Subtract),
            binary(4, Less, Op::Less),
            binary(4, LessEqual, Op::AtMost),
            binary(4, Greater, Op::Greater),
            binary(4, GreaterEqual, Op::AtLeast),
            binary(3, EqualEqual, Op::Equal),
            binary(3, BangEqual, Op::NotEqual),
            binary(2, And, Op::And),
            binary(1, Or, Op::Or),
        ];
        let operation = operand.labelled("an expression").boxed().pratt((
            postfix(8, arguments, |callee, list, _| Expr::Call(Box::new(callee), list)),
            prefix(7, sign(Bang), |_, operand, _| Expr::Not(Box::new(operand))),
            prefix(7, sign(Minus), |span, operand, _| Expr::Negate(span, Box::new(operand))),
            binaries,
        ));

        // Only at the `=` do we learn that what came before it had to be a name.
        let assignment = just(Equal).to_span().labelled("an operator").then(expression);
        operation.boxed().then(assignment.or_not()).validate(|parts, _, errors| match parts {
            (expr, None) => expr,
            (Expr::Variable(name), Some((_, value))) => Expr::Assign(name, Box::new(value)),
            (_, Some((equal, value))) => {
                errors.emit(Rich::custom(equal, "Invalid assignment target."));
                value
            }
        })
    })
    .boxed()
}

fn declaration<'src>() -> Rule<'src, Stmt> {
    recursive(|declaration| {
        let expr = expression();
        let semicolon = just(Semicolon).labelled("';'");
        let ended = expr.clone().then_ignore(semicolon).boxed();
        let maybe_ended = expr.clone().or_not().then_ignore(semicolon).boxed();
        // Skip a broken condition up to its `{`, so that a later `else` still has its `if`.
        let broken = none_of([LeftBrace, Semicolon]).repeated().then(just(LeftBrace).rewind());
        let condition = in_parens(expr.clone()).recover_with(via_parser(broken.map(|_| Expr::Nil)));
        // If the file ends too soon, report the missing `}` and keep the block.
        let close = just(RightBrace).labelled("'}'").ignored().recover_with(via_parser(end()));
        let open = just(LeftBrace).labelled("'{'");
        let block = declaration.repeated().collect().delimited_by(open, close).boxed();

        let var = just(Var)
            .ignore_then(name())
            .then(just(Equal).labelled("'='").ignore_then(expr.clone()).or_not())
            .then_ignore(semicolon)
            .map(|(name, value)| Stmt::Var(name, value.unwrap_or(Expr::Nil)));

        let fun = just(Fun).ignore_then(group((name(), list(name()), block.clone())));
        let fun = fun.map(|(name, parameters, body)| {
            let function = Function { name: name.inner.clone(), parameters, body };
            Stmt::Var(name, Expr::Function(Rc::new(function)))
        });

        let statement = recursive(|statement| {
            let body = statement.clone().map(Box::new).boxed();
            let if_ = just(If)
                .ignore_then(condition.clone())
                .then(body.clone())
                .then(just(Else).ignore_then(body.clone()).or_not())
                .map(|((test, then), otherwise)| Stmt::If(test, then, otherwise));

            let while_ = just(While).ignore_then(condition).then(body);
            let while_ = while_.map(|(test, body)| Stmt::While(test, body));

            let start = var.clone().or(maybe_ended.clone().map(statement_or_nothing)).boxed();
            let for_ = just(For)
                .ignore_then(in_parens(group((start, maybe_ended.clone(), expr.or_not())).boxed()))
                .then(statement)
                .map(|((start, test, step), body)| {
                    let body = Box::new(Stmt::Block(vec![body, statement_or_nothing(step)]));
                    Stmt::Block(vec![start, Stmt::While(test.unwrap_or(Expr::Bool(true)), body)])
                });

            let return_ = just(Return).to_span().then(maybe_ended);
            let return_ = return_.map(|(span, it)| Stmt::Return(span, it.unwrap_or(Expr::Nil)));
            let print = just(Print).ignore_then(ended.clone()).map(Stmt::Print);
            let rest = choice((print, block.clone().map(Stmt::Block), ended.map(Stmt::Expr)));
            choice((if_.boxed(), while_, for_, return_, rest)).boxed().labelled("a statement")
        });

        let any = choice((var, fun, statement)).boxed();
        any.labelled("a statement").recover_with(via_parser(skip())).boxed()
    })
    .boxed()
}

fn statement_or_nothing(expr: Option<Expr>) -> Stmt {
    Stmt::Expr(expr.unwrap_or(Expr::Nil))
}

/// When a statement fails, chumsky notes the error, goes back to the statement's first token and
/// runs this instead. It skips to where the next one is likely to begin.
fn skip<'src>() -> Rule<'src, Stmt> {
    // The two `;` in the head of a `for` do not end a statement.
    let for_head = just([For, LeftParen]).then(none_of([RightParen, LeftBrace]).repeated());
    let first = for_head.ignored().or(none_of([RightBrace, Semicolon]).ignored());
    let stops = [Semicolon, LeftBrace, RightBrace, Var, Fun, If, While, For, Print, Return];
    let rest = none_of(stops).repeated().then(just(Semicolon).or_not()).then(just(Else).or_not());
    first.then_ignore(rest).or(just(Semicolon).ignored()).map(|()| Stmt::Expr(Expr::Nil)).boxed()
}

/// Returns as much of the program as could be read, and adds the mistakes to `errors`.
pub fn parse(tokens: &[(Token, SimpleSpan)], errors: &mut Vec<Error>) -> Vec<Stmt> {
    if let Some(span) = too_deep(tokens) {
        errors.push(Error(span, "This statement is too long, or nested too deeply.".into()));
        return Vec::new();
    }
    // `skip` leaves a `}` for its block to find. Out here there is no block.
    let stray_brace = just(RightBrace).map(|_| statement_or_nothing(None));
    let program = declaration().recover_with(via_parser(stray_brace)).repeated().collect();
    let last = tokens.last().map_or(SimpleSpan::from(0..0), |(_, span)| *span);
    let (program, found) = program.parse(tokens.split_token_span(last)).into_output_errors();
    errors.extend(found.iter().map(|error| Error(*error.span(), describe(error))));
    program.unwrap_or_default()
}

fn describe(error: &Rich<Token>) -> String {
    if let RichReason::Custom(message) = error.reason() {
        return message.clone();
    }
    let wanted = error.expected().filter_map(|pattern| match pattern {
        RichPattern::Label(label) => Some(&**label),
        _ => None,
    });
    let ending = if error.found().is_none() { " after this" } else { "" };
    format!("Expected {}{ending}.", wanted.collect::<Vec<_>>().join(" or "))
}

/// Walking a very deep tree would overflow the stack, and so would freeing it. Each level needs
/// a token, so we limit how many tokens may belong to statements that have not yet ended.
fn too_deep(tokens: &[(Token, SimpleSpan)]) -> Option<SimpleSpan> {
    let (mut count, mut open) = (0, Vec::new());
    for ((token, span), (next, _)) in tokens.iter().zip(tokens.iter().skip(1)) {
        count += 1;
        match token {
            _ if count > 2000 => return Some(*span),
            LeftParen | LeftBrace => open.push((*token, count)),
            RightParen => _ = open.pop_if(|(bracket, _)| *bracket == LeftParen),
            RightBrace => count = open.pop().map_or(0, |(_, before)| before),
            _ => {}
        }
        if matches!(token, Semicolon | RightBrace) && *next != Else {
            count = open.last().map_or(0, |(_, before)| *before);
        }
    }
    None
}
