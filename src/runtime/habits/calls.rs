//! Advice for a call that cannot be made.

use super::{Advice, Audience};
use crate::ir::{Class, Constant, Expr, NodeId};
use crate::runtime::Runtime;
use crate::source::Span;

/// Only this many of the latest functions are searched, so that a long session stays quick.
const FUNCTIONS_SEARCHED: usize = 2000;

impl Runtime {
    /// For a call with the wrong number of arguments, of the function that is declared at `declaration`.
    pub(in crate::runtime) fn advice_on_arguments(
        &self,
        declaration: Span,
        given: usize,
    ) -> Option<Advice> {
        let functions = || self.code.functions.items().iter().rev().take(FUNCTIONS_SEARCHED);
        let callee = functions().find(|it| it.signature.declaration == declaration)?;
        let (name, wanted) = (callee.signature.name, callee.signature.arity);
        let takes_self = callee.parameters.first().is_some_and(|&it| self.code.name(it) == "self");
        let is_overloaded = name.is_some_and(|name| {
            let is_method = self.code.members.contains(&name);
            let twice_in_a_class =
                |class: &Class| class.methods.iter().filter(|it| it.name == name).count() > 1;
            functions().any(|it| it.signature.name == Some(name) && it.signature.arity == given)
                && (!is_method
                    || self
                        .code
                        .classes
                        .items()
                        .iter()
                        .rev()
                        .take(FUNCTIONS_SEARCHED)
                        .any(twice_in_a_class))
        });
        let language = self.audience().name();
        Some(match self.audience() {
            Audience::Lox if takes_self && wanted == given + 1 => {
                Advice::new("A method has no `self` parameter.", "drop it: a method reaches its instance through `this`")
            }
            _ if is_overloaded => Advice::new(
                format!("{language} has no overloading."),
                "a later function of the same name replaces the earlier one; give each its own name",
            ),
            _ if given > wanted => return None,
            Audience::Monkey => "every parameter needs an argument: there are no optional ones, and no partial application".into(),
            _ => "every parameter needs an argument: none is optional, so pass `nil`".into(),
        })
    }

    /// For the `call` of a value that is no function.
    pub(in crate::runtime) fn advice_on_callee(&self, call: NodeId) -> Option<Advice> {
        let Expr::Call { callee, .. } = self.code.expr(call) else { return None };
        match self.code.expr(callee) {
            Expr::GetProperty { name, may_run_getter, .. } => {
                let (name, what) = (
                    self.code.name(name),
                    if may_run_getter { "a field or a getter" } else { "a field" },
                );
                Some(Advice::new(
                    format!("`{name}` is {what}, not a method."),
                    "read it without parentheses; a field hides a method of the same name",
                ))
            }
            Expr::Constant(id)
                if !matches!(
                    self.code.constants[id.index()],
                    Constant::Number(_) | Constant::Integer(_)
                ) =>
            {
                None
            }
            Expr::Constant(_) | Expr::Binary(..) => {
                Some("to multiply, write `*`; to end a statement before a `(`, write `;`".into())
            }
            _ => None,
        }
    }
}
