//! The layout of Monkey.
//!
//! The tree has no node for parentheses. They show as words that come before a node's span.

use super::layout::{Short, Wrap};
use super::printer::{Gap, Printer};
use crate::monkey::ast::{Ast, NodeId, NodeKind};
use crate::stack;
use crate::syntax::{Bracket, Role};

pub(super) fn program(out: &mut Printer<'_>, ast: &Ast, statements: &[NodeId]) {
    out.file(statements, |out, id| statement(out, ast, id));
}

/// No `;` is dropped, since it may be all that parts two statements. One that is added comes
/// where a statement had ended already.
fn statement(out: &mut Printer<'_>, ast: &Ast, id: NodeId) {
    node(out, ast, id);
    if out.is_at(Role::Semicolon) {
        out.word();
    } else if out.is_glued()
        && [out.previous(), Some(out.next())]
            .iter()
            .flatten()
            .all(|it| matches!(it.role, Some(Role::Name | Role::Number)))
    {
        // `row2` is two statements. To part them would hide the mistake from `lint`.
        out.gap(Gap::Tight);
    } else if matches!(ast[id].kind, NodeKind::Let { .. } | NodeKind::Return(_)) {
        out.text(";");
    }
}

fn node(out: &mut Printer<'_>, ast: &Ast, id: NodeId) {
    use NodeKind::*;
    stack::grow(|| match &ast[id].kind {
        _ if is_parenthesised(out, ast, id) => out.bracketed(|out| node(out, ast, id)),
        Name(_) | Integer { .. } | Bool(_) | String(_) => out.word(),
        Array(items) => {
            let are_plain = items.iter().all(|&item| is_plain_literal(ast, item));
            let wrap = if are_plain { Wrap::Fill } else { Wrap::Each };
            out.list(items, wrap, |out, item, _| node(out, ast, item));
        }
        Hash(items) => out.list(items.as_chunks().0, Wrap::Each, |out, [key, value], _| {
            node(out, ast, key);
            out.word();
            out.gap(Gap::Space);
            node(out, ast, value);
        }),
        Prefix { operand, .. } => {
            out.prefix();
            node(out, ast, *operand);
        }
        Infix { .. } => operations(out, ast, id),
        If { condition, then, otherwise } => conditional(out, ast, *condition, *then, *otherwise),
        Function { head, body } => function(out, ast, head.parameters.len(), Wrap::Each, *body),
        Call { callee, arguments: all, .. } => {
            node(out, ast, *callee);
            keep_misleading_break(out);
            arguments(out, ast, all);
        }
        Index { target, index, .. } => {
            node(out, ast, *target);
            keep_misleading_break(out);
            out.bracketed(|out| node(out, ast, *index));
        }
        Let { value, .. } => {
            out.word();
            out.word_after(Gap::Space);
            out.spaced_word();
            node(out, ast, *value);
        }
        Return(value) => {
            out.word();
            out.gap(Gap::Space);
            node(out, ast, *value);
        }
        Block(_) => block(out, ast, id),
        Error => out.verbatim(ast[id].span),
    })
}

/// A line that begins with `(`, `[` or `-` continues the one before. If it was written as a new
/// statement, joining the two would hide the mistake from `lint`.
fn keep_misleading_break(out: &mut Printer<'_>) {
    if out.looks_like_a_statement() {
        out.gap(Gap::Line);
    }
}

fn is_parenthesised(out: &Printer<'_>, ast: &Ast, id: NodeId) -> bool {
    out.next().span.start < ast[id].span.start
}

fn is_plain_literal(ast: &Ast, mut id: NodeId) -> bool {
    if let NodeKind::Prefix { operand, .. } = ast[id].kind {
        id = operand;
    }
    matches!(ast[id].kind, NodeKind::Integer { .. } | NodeKind::Bool(_) | NodeKind::String(_))
}

fn block(out: &mut Printer<'_>, ast: &Ast, id: NodeId) {
    if let NodeKind::Block(statements) = &ast[id].kind {
        out.block(statements, Short::MayStay, |out, id| statement(out, ast, id));
    }
}

fn operations(out: &mut Printer<'_>, ast: &Ast, mut id: NodeId) {
    let mut operands = Vec::new();
    while let NodeKind::Infix { left, right, .. } = ast[id].kind
        && !is_parenthesised(out, ast, id)
    {
        operands.push(right);
        id = left;
    }
    node(out, ast, id);
    for operand in operands.into_iter().rev() {
        if out.next_text() == "-" {
            keep_misleading_break(out);
        }
        out.operations([operand].into_iter(), before_operand, |out, operand| {
            node(out, ast, operand)
        });
    }
}

/// Statements need no `;`, so a line that began with `(` or `[` would look like a new one.
fn before_operand(out: &Printer<'_>) -> Gap {
    match out.next().role {
        Some(Role::Open(Bracket::Round | Bracket::Square)) => Gap::Space,
        _ => Gap::SpaceOrLine,
    }
}

fn conditional(
    out: &mut Printer<'_>,
    ast: &Ast,
    condition: NodeId,
    then: NodeId,
    otherwise: Option<NodeId>,
) {
    out.word();
    out.gap(Gap::Space);
    out.bracketed(|out| node(out, ast, condition));
    // If one branch opens, so does the other.
    out.group(|out| {
        block(out, ast, then);
        if let Some(otherwise) = otherwise {
            out.word_after(Gap::Level);
            block(out, ast, otherwise);
        }
    });
}

fn function(out: &mut Printer<'_>, ast: &Ast, parameters: usize, wrap: Wrap, body: NodeId) {
    out.word();
    out.parameters(parameters, wrap);
    out.group(|out| block(out, ast, body));
}

fn arguments(out: &mut Printer<'_>, ast: &Ast, arguments: &[NodeId]) {
    use NodeKind::{Array, Function, Hash, If};
    let wrap = match arguments.last().map(|&last| &ast[last].kind) {
        Some(Function { .. }) => Wrap::InsideLast,
        Some(Array(_) | Hash(_) | If { .. }) if arguments.len() == 1 => Wrap::InsideLast,
        _ => Wrap::Each,
    };
    out.list(arguments, wrap, |out, argument, is_last| match &ast[argument].kind {
        // It is the body that should open, not the parameters.
        Function { head, body } if is_last && !is_parenthesised(out, ast, argument) => {
            function(out, ast, head.parameters.len(), Wrap::Never, *body);
        }
        _ => node(out, ast, argument),
    });
}
