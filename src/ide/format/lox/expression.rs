//! The layout of Lox's expressions. A chain is read off the tree as a list, and printed in a loop.

use super::block;
use crate::ide::format::layout::{Short, Wrap};
use crate::ide::format::printer::{CONTINUATION, Gap, Printer};
use crate::lox::ast::{Ast, ExprId, ExprKind, Function, PlusExpr};
use crate::stack;

/// With this many method calls, a chain that is too long puts each on a line of its own.
const MANY_CALLS: usize = 3;
/// With this many properties, a chain that is too long breaks where the line is full.
const MANY_PROPERTIES: usize = 4;

pub(super) fn expression(out: &mut Printer<'_>, ast: &Ast, id: ExprId) {
    use ExprKind::*;
    use PlusExpr::*;
    stack::grow(|| match &ast.exprs[id].kind {
        Nil | Bool(_) | Number | String(_) | Variable | This | Error => out.word(),
        Added(Interpolation(_)) => out.verbatim(ast.exprs[id].span),
        Super { .. } => (0..3).for_each(|_| out.word()),
        Group(inside) => out.bracketed(|out| expression(out, ast, *inside)),
        Unary { operand, .. } => {
            out.prefix();
            expression(out, ast, *operand);
        }
        Binary { .. } | Logical { .. } => operations(out, ast, id),
        Call { .. } | Get { .. } | Added(Index { .. }) => suffixes(out, ast, id),
        Assign { value, .. } => {
            out.word();
            assigned(out, ast, *value);
        }
        Set { object, value, .. } => {
            expression(out, ast, *object);
            suffix(out, ast, Suffix::Property);
            assigned(out, ast, *value);
        }
        Added(SetIndex { target, index, value, .. }) => {
            expression(out, ast, *target);
            suffix(out, ast, Suffix::Index(*index));
            assigned(out, ast, *value);
        }
        Added(Conditional { .. }) => out.group(|out| conditional(out, ast, id)),
        Added(Function(function)) => anonymous(out, ast, function, Wrap::Each),
        Added(List(items)) => {
            let are_plain = items.iter().all(|&item| is_plain_literal(ast, item));
            let wrap = if are_plain { Wrap::Fill } else { Wrap::Each };
            out.list(items, wrap, |out, item, _| expression(out, ast, item));
        }
    })
}

fn is_plain_literal(ast: &Ast, mut id: ExprId) -> bool {
    if let ExprKind::Unary { operand, .. } = ast.exprs[id].kind {
        id = operand;
    }
    use ExprKind::{Bool, Nil, Number, String};
    matches!(ast.exprs[id].kind, Nil | Bool(_) | Number | String(_))
}

/// `= value`
fn assigned(out: &mut Printer<'_>, ast: &Ast, value: ExprId) {
    out.spaced_word();
    expression(out, ast, value);
}

fn anonymous(out: &mut Printer<'_>, ast: &Ast, function: &Function, parameters: Wrap) {
    out.word();
    out.gap(Gap::Space);
    out.parameters(function.parameters.len(), parameters);
    out.group(|out| block(out, ast, &function.body, Short::MayStay));
}

fn operations(out: &mut Printer<'_>, ast: &Ast, mut id: ExprId) {
    let mut operands = Vec::new();
    while let ExprKind::Binary { left, right, .. } | ExprKind::Logical { left, right, .. } =
        ast.exprs[id].kind
    {
        operands.push(right);
        id = left;
    }
    expression(out, ast, id);
    out.operations(
        operands.into_iter().rev(),
        |_| Gap::SpaceOrLine,
        |out, operand| expression(out, ast, operand),
    );
}

/// One conditional breaks before `?` and `:`; a chain of them breaks before each `:`.
fn conditional(out: &mut Printer<'_>, ast: &Ast, mut id: ExprId) {
    // After the first condition come pairs: a value, then the next condition or the last value.
    let mut parts = Vec::new();
    while let ExprKind::Added(PlusExpr::Conditional { condition, then, otherwise, .. }) =
        ast.exprs[id].kind
    {
        parts.extend([condition, then]);
        id = otherwise;
    }
    parts.push(id);
    let before_question = if parts.len() > 3 { Gap::Space } else { Gap::SpaceOrLine };
    expression(out, ast, parts[0]);
    out.indented(CONTINUATION, |out| {
        let gaps = [before_question, Gap::SpaceOrLine].into_iter().cycle();
        for (&part, gap) in parts[1..].iter().zip(gaps) {
            out.word_after(gap);
            out.gap(Gap::Space);
            expression(out, ast, part);
        }
    });
}

#[derive(Clone, Copy)]
enum Suffix<'t> {
    Property,
    Arguments(&'t [ExprId]),
    Index(ExprId),
}

/// `a.b(c)[d]…`
fn suffixes(out: &mut Printer<'_>, ast: &Ast, id: ExprId) {
    let (first, chain) = split_suffixes(ast, id);
    let is_property = |at: usize| matches!(chain[at], Suffix::Property);
    let is_method =
        |at: usize| is_property(at) && matches!(chain.get(at + 1), Some(Suffix::Arguments(_)));
    let places = || 0..chain.len();
    expression(out, ast, first);
    if places().filter(|&at| is_method(at)).count() >= MANY_CALLS {
        out.continuation(if is_method(0) { Gap::TightOrLine } else { Gap::Tight }, |out| {
            for at in places() {
                out.gap(if is_method(at) { Gap::TightOrLine } else { Gap::Tight });
                suffix(out, ast, chain[at]);
            }
        });
        return;
    }
    let may_break = places().filter(|&at| is_property(at)).count() >= MANY_PROPERTIES;
    for at in places() {
        if may_break && is_property(at) {
            out.continuation(Gap::TightOrLine, |out| suffix(out, ast, chain[at]));
        } else {
            suffix(out, ast, chain[at]);
        }
    }
}

fn split_suffixes(ast: &Ast, mut id: ExprId) -> (ExprId, Vec<Suffix<'_>>) {
    let mut chain = Vec::new();
    loop {
        let (inner, suffix) = match &ast.exprs[id].kind {
            ExprKind::Get { object, .. } => (object, Suffix::Property),
            ExprKind::Call { callee, arguments, .. } => (callee, Suffix::Arguments(arguments)),
            ExprKind::Added(PlusExpr::Index { target, index, .. }) => {
                (target, Suffix::Index(*index))
            }
            _ => break,
        };
        chain.push(suffix);
        id = *inner;
    }
    chain.reverse();
    (id, chain)
}

fn suffix(out: &mut Printer<'_>, ast: &Ast, suffix: Suffix<'_>) {
    match suffix {
        Suffix::Property => {
            out.word();
            out.word();
        }
        Suffix::Index(index) => out.bracketed(|out| expression(out, ast, index)),
        Suffix::Arguments(all) => arguments(out, ast, all),
    }
}

fn arguments(out: &mut Printer<'_>, ast: &Ast, arguments: &[ExprId]) {
    let wrap = match arguments.last().map(|&last| &ast.exprs[last].kind) {
        Some(ExprKind::Added(PlusExpr::Function(_))) => Wrap::InsideLast,
        Some(ExprKind::Added(PlusExpr::List(_))) if arguments.len() == 1 => Wrap::InsideLast,
        _ => Wrap::Each,
    };
    out.list(arguments, wrap, |out, argument, is_last| match &ast.exprs[argument].kind {
        // It is the body that should open, not the parameters.
        ExprKind::Added(PlusExpr::Function(function)) if is_last => {
            anonymous(out, ast, function, Wrap::Never)
        }
        _ => expression(out, ast, argument),
    });
}
