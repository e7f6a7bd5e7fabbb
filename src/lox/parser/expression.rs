//! The grammar of expressions. Precedence is a table of binding powers, for a Pratt parser.

use chumsky::pratt::postfix;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::{MAX_ARGUMENTS, Matched, Rule, expr, plus, span_of, too_many};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix};
use crate::lox::Dialect;
use crate::lox::ast::{Expr, ExprId, ExprKind, StmtId};
use crate::lox::token::Kind::{self, *};
use crate::source::Span;
use crate::syntax::rules::{Parse, expect, infix, nested, operator, prefix, token};
use crate::syntax::steps::{Fixity, Watch};
use crate::syntax::{Expectation, State, Token};

/// The binding power of a call, an index or a property, which is the highest.
const SUFFIX: u16 = 8;

/// expression → operation ( "=" operation )*
///
/// The left side is parsed once, as any expression, and checked afterwards. Trying "a target,
/// or else an expression" would take time exponential in the number of parentheses.
pub(super) fn expression<'s>(
    block: Rule<'s, Vec<StmtId>>,
    dialect: Dialect,
    watch: Watch<'s>,
) -> Rule<'s, ExprId> {
    recursive(|expression| {
        let expression = expression.boxed();
        let primary = primary(expression.clone(), watch);
        let arguments = watch.rule("arguments", arguments(expression.clone()));
        let operation = |primary, suffix| {
            watch.rule("operation", operation(watch.rule("primary", primary), suffix))
        };
        let operation = match dialect {
            Dialect::Plain => operation(primary, arguments),
            Dialect::Plus => {
                let primary = plus::primary(primary, expression.clone(), block, watch);
                let suffix = arguments.or(watch.rule("index", plus::index(expression.clone())));
                watch.rule(
                    "conditional",
                    plus::conditional(operation(primary, suffix.boxed()), expression),
                )
            }
        };
        let assignments = token(Equal).then(operation.clone()).repeated().collect::<Vec<_>>();
        let expression = operation.then(assignments).map_with(|(first, mut rest), matched| {
            // Assignment groups to the right.
            let Some((mut equals, mut value)) = rest.pop() else { return first };
            while let Some((earlier_equals, target)) = rest.pop() {
                value = assignment(target, equals, value, matched.state());
                equals = earlier_equals;
            }
            assignment(first, equals, value, matched.state())
        });
        watch.rule("expression", expression.boxed())
    })
    .boxed()
}

fn assignment(target: ExprId, equals: Span, value: ExprId, state: &mut State<'_, Kind>) -> ExprId {
    let exprs = &state.tree.exprs;
    let target_span = exprs[target].span;
    let kind = match exprs[target].kind {
        ExprKind::Variable => ExprKind::Assign { name: target_span, value },
        ExprKind::Get { object, name } => ExprKind::Set { object, name, value },
        ExprKind::Index { target, index, brackets } => {
            ExprKind::SetIndex { target, index, brackets, value }
        }
        ref other => {
            let is_conditional = matches!(other, ExprKind::Conditional { .. });
            state.flaws.push(invalid_target(target_span, equals, is_conditional, state));
            ExprKind::Binary {
                operator: Token { kind: EqualEqual, span: equals },
                left: target,
                right: value,
            }
        }
    };
    let exprs = &mut state.tree.exprs;
    let span = target_span.to(exprs[value].span);
    exprs.add(Expr { kind, span })
}

fn invalid_target(
    target: Span,
    equals: Span,
    is_conditional: bool,
    state: &State<'_, Kind>,
) -> Diagnostic {
    let flaw = Diagnostic::new(Code::InvalidAssignment, "Invalid assignment target.", equals)
        .labelled("`=` needs a variable or a property on its left")
        .also(target, "this is neither");
    match state.kind_before(target) {
        _ if is_conditional => flaw.with_help("an assignment after `:` needs parentheses"),
        // As a whole statement, a comparison would do nothing, so it is not offered as a fix.
        None | Some(LeftBrace | RightBrace | RightParen | Else | Semicolon) => {
            flaw.with_help("to compare two values, write `==`")
        }
        _ => flaw
            .titled("`=` assigns, and does not compare.")
            .with_help("to compare two values, write `==`")
            .with_fix(Fix::exact([Edit::new(equals, "==")], state.source), state.source),
    }
}

/// What may follow an operand in brackets.
pub(super) enum Suffix {
    Arguments(Box<[ExprId]>),
    /// Lox+.
    Index(ExprId),
}

/// The token that begins a suffix.
pub(super) fn opening<'s>(kind: &'static [Kind; 1]) -> impl Parse<'s, Kind, Token<Kind>> {
    operator(Fixity::Postfix, SUFFIX, kind)
}

/// operation → primary, with the operators of this table: from the loosest to the tightest
fn operation<'s>(primary: Rule<'s, ExprId>, suffix: Rule<'s, (Suffix, Span)>) -> Rule<'s, ExprId> {
    let logical = |left, operator, right, matched: &mut Matched<'s, '_>| {
        expr(ExprKind::Logical { operator, left, right }, matched)
    };
    let binary = |left, operator, right, matched: &mut Matched<'s, '_>| {
        expr(ExprKind::Binary { operator, left, right }, matched)
    };
    let unary = |operator, operand, matched: &mut Matched<'s, '_>| {
        expr(ExprKind::Unary { operator, operand }, matched)
    };
    let call_or_index = |operand, (suffix, brackets), matched: &mut Matched<'s, '_>| {
        let kind = match suffix {
            Suffix::Arguments(arguments) => {
                ExprKind::Call { callee: operand, arguments, parentheses: brackets }
            }
            Suffix::Index(index) => ExprKind::Index { target: operand, index, brackets },
        };
        expr(kind, matched)
    };
    let get =
        |object, name, matched: &mut Matched<'s, '_>| expr(ExprKind::Get { object, name }, matched);
    let property =
        opening(&[Dot]).ignore_then(expect(Identifier, "Expect property name after '.'."));

    primary
        .pratt((
            infix(1, &[Or], logical),
            infix(2, &[And], logical),
            infix(3, &[EqualEqual, BangEqual], binary),
            infix(4, &[Less, LessEqual, Greater, GreaterEqual], binary),
            infix(5, &[Plus, Minus], binary),
            infix(6, &[Star, Slash, Percent], binary),
            prefix(7, &[Bang, Minus], unary),
            postfix(SUFFIX, suffix, call_or_index),
            postfix(SUFFIX, property, get),
        ))
        .boxed()
}

/// arguments → "(" ( expression ( "," expression )* )? ")"
fn arguments<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, (Suffix, Span)> {
    opening(&[LeftParen])
        .ignore_then(nested(expression.separated_by(token(Comma)).collect::<Vec<_>>()))
        .then_ignore(expect(RightParen, "Expect ')' after arguments."))
        .map_with(|arguments, matched| {
            if let Some(&excess) = arguments.get(MAX_ARGUMENTS) {
                too_many("arguments", matched.state().tree.exprs[excess].span, matched.state());
            }
            (Suffix::Arguments(arguments.into()), span_of(matched))
        })
        .boxed()
}

/// primary → IDENTIFIER | NUMBER | STRING | "true" | "false" | "nil" | "this"
///         | "(" expression ")" | "super" "." IDENTIFIER | interpolation
fn primary<'s>(expression: Rule<'s, ExprId>, watch: Watch<'s>) -> Rule<'s, ExprId> {
    let single = select(|Token { kind, span }, _| {
        Some(match kind {
            Identifier => ExprKind::Variable,
            Number => ExprKind::Number,
            String => ExprKind::String(span.shrunk(1, 1)),
            True => ExprKind::Bool(true),
            False => ExprKind::Bool(false),
            Nil => ExprKind::Nil,
            This => ExprKind::This,
            _ => return None,
        })
    });
    let group = token(LeftParen)
        .ignore_then(nested(expression.clone()))
        .then_ignore(expect(RightParen, "Expect ')' after expression."))
        .map(ExprKind::Group);
    let super_method = token(Super)
        .then_ignore(expect(Dot, "Expect '.' after 'super'."))
        .then(expect(Identifier, "Expect superclass method name."))
        .map(|(keyword, method)| ExprKind::Super { keyword, method });

    choice((single, group, super_method, watch.rule("interpolation", interpolation(expression))))
        .map_with(expr)
        .labelled(Expectation::EXPRESSION)
        .boxed()
}

/// interpolation → START expression ( MIDDLE expression )* END
fn interpolation<'s>(expression: Rule<'s, ExprId>) -> Rule<'s, ExprKind> {
    let text = |closer_len| {
        move |span: Span, matched: &mut Matched<'s, '_>| {
            expr(ExprKind::String(span.shrunk(1, closer_len)), matched)
        }
    };
    let (before_hole, before_quote) = (text(2), text(1));
    let more = token(InterpolationMiddle).map_with(before_hole).then(expression.clone());
    let end = expect(InterpolationEnd, "Expect '}' after interpolated expression.");
    token(InterpolationStart)
        .map_with(before_hole)
        .then(nested(expression.then(more.repeated().collect::<Vec<_>>())))
        .then(end.map_with(before_quote))
        .map(|((start, (first, more)), end)| {
            let more = more.into_iter().flat_map(<[_; 2]>::from);
            ExprKind::Interpolation([start, first].into_iter().chain(more).chain([end]).collect())
        })
        .boxed()
}
