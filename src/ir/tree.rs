//! Going through the `ir`, for advice on errors and for warnings.

use super::{Aggregate, Codebase, Expr, NodeId, Operator};

/// The nodes that `node` is made of, in the order they run. A function's body is not among them.
pub(crate) fn parts(code: &Codebase, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
    use Expr::*;
    let (fixed, list) = match code.expr(node) {
        Constant(_) | Argument(_) | Get(_) | Break | Continue | Closure(_) => ([None; 3], None),
        GetOr { otherwise: a, .. }
        | Set(_, a)
        | Define(_, a)
        | Unary(_, a)
        | Continuable(a)
        | Return(a)
        | Print(a)
        | GetProperty { object: a, .. } => ([Some(a), None, None], None),
        Binary(_, a, b)
        | And(a, b)
        | Or(a, b)
        | While { condition: a, body: b }
        | SetProperty { object: a, value: b, .. }
        | GetItem { target: a, index: b }
        | Super { this: a, superclass: b, .. } => ([Some(a), Some(b), None], None),
        If { condition: a, then: b, otherwise: c } | SetItem { list: a, index: b, value: c } => {
            ([a, b, c].map(Some), None)
        }
        Call { callee, arguments } => ([Some(callee), None, None], Some(arguments)),
        Sequence(list) | Build(_, list) => ([None; 3], Some(list)),
    };
    fixed.into_iter().flatten().chain(list.map_or(&[][..], |it| code.list(it)).iter().copied())
}

/// Every node, each after its parts.
pub(crate) fn all(code: &Codebase) -> impl Iterator<Item = NodeId> + use<> {
    (0..code.nodes.items().len()).map(NodeId::new)
}

/// The node whose value `node` has: the last of a sequence, or else itself.
pub(crate) fn last_part(code: &Codebase, mut node: NodeId) -> NodeId {
    while let Expr::Sequence(items) = code.expr(node)
        && let Some(&last) = code.list(items).last()
    {
        node = last;
    }
    node
}

/// `node` and all that it is made of, but not the bodies of the functions in it.
pub(crate) fn under(code: &Codebase, node: NodeId) -> impl Iterator<Item = NodeId> {
    let mut pending = vec![node];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        pending.extend(parts(code, next).rev());
        Some(next)
    })
}

/// The sides of an `==` or `!=` that has a new array, list or hash on one: that one, and the other.
pub(crate) fn compared_with_new(code: &Codebase, node: NodeId) -> Option<(NodeId, NodeId)> {
    let Expr::Binary(op, left, right) = code.expr(node) else { return None };
    let is_new = |&(side, _): &(NodeId, NodeId)| {
        matches!(
            code.expr(side),
            Expr::Build(Aggregate::Array | Aggregate::List | Aggregate::Hash, _)
        )
    };
    let is_equality = matches!(op.operator, Operator::Equal | Operator::NotEqual);
    [(right, left), (left, right)].into_iter().find(is_new).filter(|_| is_equality)
}

/// The nodes whose values `node` works on.
pub(crate) fn operands(code: &Codebase, node: NodeId) -> Vec<NodeId> {
    match code.expr(node) {
        Expr::Binary(_, left, right) => vec![left, right],
        Expr::Unary(_, operand)
        | Expr::GetItem { target: operand, .. }
        | Expr::SetItem { list: operand, .. }
        | Expr::Call { callee: operand, .. }
        | Expr::GetProperty { object: operand, .. }
        | Expr::SetProperty { object: operand, .. } => vec![operand],
        _ => Vec::new(),
    }
}
