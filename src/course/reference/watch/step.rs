//! A step of a run, as the rules of a language see it.

use super::Dispute;
use crate::eval::Scene;
use crate::ir::{Expr, NodeId};
use crate::runtime::{Type, View};

/// What is remembered of a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Number(f64),
    String,
    Native,
    Puts,
    Other,
}

/// A node that is being evaluated.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub node: NodeId,
    pub expr: Expr,
    /// Its left operand or callee, once that is known.
    pub first: Option<Sort>,
    /// The step at which that became known.
    pub first_known_at: usize,
    /// Whether it is a call that has entered its function.
    pub has_entered: bool,
}

/// A node that has been evaluated.
pub(super) struct Step<'a> {
    pub node: NodeId,
    pub expr: Expr,
    /// `None` while a `return` passes through.
    pub value: Option<View<'a>>,
    pub parent: Option<Open>,
    pub number: usize,
    pub scene: Scene<'a>,
}

impl Step<'_> {
    pub fn native(&self) -> Option<&str> {
        self.value?.native_name()
    }

    pub fn sort(&self) -> Option<Sort> {
        let value = self.value?;
        Some(match value.as_number() {
            Some(number) => Sort::Number(number),
            None if value.type_of() == Type::String => Sort::String,
            None if self.native() == Some("puts") => Sort::Puts,
            None if self.native().is_some() => Sort::Native,
            None => Sort::Other,
        })
    }

    /// Objects if this is the callee of a call, and one of the natives in `names`.
    pub fn check_native(&self, names: &[&str], dispute: Dispute) -> Result<(), Dispute> {
        let is_callee = self.parent.is_some_and(
            |parent| matches!(parent.expr, Expr::Call { callee, .. } if callee == self.node),
        );
        let is_listed = || self.native().is_some_and(|name| names.contains(&name));
        dispute.when(is_callee && is_listed())
    }
}
