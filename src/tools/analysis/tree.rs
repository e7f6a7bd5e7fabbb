//! Going through the `ir` of a source.

use crate::ir::{Codebase, Expr, NodeId};

/// The nodes that `node` is made of, in the order they run. A function's body is not among them.
pub(super) fn parts(code: &Codebase, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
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
pub(super) fn all(code: &Codebase) -> impl Iterator<Item = NodeId> + use<> {
    (0..code.nodes.items().len()).map(NodeId::new)
}

/// The node whose value `node` has: the last of a sequence, or else itself.
pub(super) fn last_part(code: &Codebase, mut node: NodeId) -> NodeId {
    while let Expr::Sequence(items) = code.expr(node)
        && let Some(&last) = code.list(items).last()
    {
        node = last;
    }
    node
}
