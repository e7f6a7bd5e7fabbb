//! What evaluating a node can do, besides yielding a value. The compiler may delay reading a
//! variable, or looking up a callee, only across nodes that could not tell.

use crate::ir::{Codebase, Expr, NodeId, Place};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::vm) struct Effects {
    pub assigns_local: bool,
    /// It assigns to a global, or calls something that might.
    pub assigns_global: bool,
    /// It reads a variable that a closure could change.
    pub reads_cell: bool,
    /// It can fail, print, or change anything at all.
    pub is_observable: bool,
}

impl Effects {
    pub fn and(self, other: Effects) -> Effects {
        Effects {
            assigns_local: self.assigns_local | other.assigns_local,
            assigns_global: self.assigns_global | other.assigns_global,
            reads_cell: self.reads_cell | other.reads_cell,
            is_observable: self.is_observable | other.is_observable,
        }
    }
}

/// Works out the effects of the nodes added since the last time. A node comes after its children.
pub(super) fn extend(effects: &mut Vec<Effects>, code: &Codebase) {
    for node in &code.nodes.items()[effects.len()..] {
        let of = |ids: &[NodeId]| {
            ids.iter().fold(Effects::default(), |all, id| all.and(effects[id.index()]))
        };
        let observable = Effects { is_observable: true, ..Effects::default() };
        let calling = Effects { assigns_global: true, ..observable };
        let combined = match node.expr {
            Expr::Get(Place::Global(_)) | Expr::Break | Expr::Continue => observable,
            Expr::Get(place) => Effects { reads_cell: code.is_boxed(place), ..Effects::default() },
            Expr::Continuable(body) => of(&[body]),
            Expr::GetProperty { object, may_run_getter: true, .. } => of(&[object]).and(calling),
            Expr::Super { this, superclass, .. } => of(&[this, superclass]).and(calling),
            Expr::SetItem { list, index, value } => of(&[list, index, value]).and(observable),
            Expr::Constant(_) | Expr::Argument(_) | Expr::Closure(_) => Effects::default(),
            Expr::GetOr { otherwise, .. } => of(&[otherwise]),
            Expr::Set(Place::Global(_), value) | Expr::Define(Place::Global(_), value) => {
                of(&[value]).and(calling)
            }
            Expr::Set(_, value) | Expr::Define(_, value) => {
                Effects { assigns_local: true, ..of(&[value]).and(observable) }
            }
            Expr::And(a, b) | Expr::Or(a, b) => of(&[a, b]),
            Expr::If { condition, then, otherwise } => of(&[condition, then, otherwise]),
            Expr::Sequence(items) => of(code.list(items)),
            Expr::Unary(_, a)
            | Expr::Return(a)
            | Expr::Print(a)
            | Expr::GetProperty { object: a, .. } => of(&[a]).and(observable),
            Expr::Binary(_, a, b)
            | Expr::While { condition: a, body: b }
            | Expr::SetProperty { object: a, value: b, .. }
            | Expr::GetItem { target: a, index: b } => of(&[a, b]).and(observable),
            Expr::Build(_, parts) => of(code.list(parts)).and(observable),
            Expr::Call { callee, arguments } => {
                of(&[callee]).and(of(code.list(arguments))).and(calling)
            }
        };
        effects.push(combined);
    }
}
