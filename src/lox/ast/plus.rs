//! What Lox+ adds to the syntax tree.

use super::{ExprId, ExprKind, Function};
use crate::source::Span;

pub(crate) enum PlusExpr {
    /// Strings and expressions, by turns.
    Interpolation(Box<[ExprId]>),
    Conditional {
        condition: ExprId,
        question: Span,
        then: ExprId,
        otherwise: ExprId,
    },
    /// A function with no name: its `name` is its `fun`.
    Function(Box<Function>),
    List(Box<[ExprId]>),
    Index {
        target: ExprId,
        index: ExprId,
        brackets: Span,
    },
    SetIndex {
        target: ExprId,
        index: ExprId,
        brackets: Span,
        value: ExprId,
    },
}

impl PlusExpr {
    /// The node that assigns `value` to this one, if it can be assigned to.
    pub fn assigned(&self, value: ExprId) -> Option<ExprKind> {
        let &PlusExpr::Index { target, index, brackets } = self else { return None };
        Some(ExprKind::Added(PlusExpr::SetIndex { target, index, brackets, value }))
    }
}

/// These parse as names, and `plus/jumps.rs` tells them from variables.
#[derive(Clone, Copy)]
pub(crate) enum PlusStmt {
    Break,
    Continue,
}

/// How a function is written. Only Lox+ has more than the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FunctionForm {
    /// `fun name(…) {…}`, or a method.
    Named,
    /// `fun (…) {…}`
    Anonymous,
    /// `name {…}` in a class.
    Getter,
    /// `class name(…) {…}` in a class.
    ClassMethod,
}

impl FunctionForm {
    pub fn has_name(self) -> bool {
        self != FunctionForm::Anonymous
    }
}
