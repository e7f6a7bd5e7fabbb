//! From a fault, and the calls under way, to a diagnostic.

use super::fault::Fault;
use super::{Halt, RawValue, Runtime, habits};
use crate::diagnostic::text::nearest;
use crate::diagnostic::{Diagnostic, TraceEntry, fold_calls};
use crate::ir::{Expr, FunctionId, GlobalId, Node, NodeId, Phase, Place, Variable};
use crate::source::Span;

/// A call under way, and the node that it had reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Frame {
    pub function: FunctionId,
    pub node: NodeId,
}

/// How an engine says that a run stopped early.
pub(crate) struct Failure {
    pub halt: Box<Halt>,
    /// Innermost first, and never empty.
    pub frames: Vec<Frame>,
}

impl Runtime {
    /// The report for a failure. A halt that is no error comes back as it is.
    pub fn report(&self, Failure { halt, frames }: Failure) -> Result<Diagnostic, Box<Halt>> {
        let fault = match *halt {
            Halt::Error(fault) => fault,
            Halt::OutOfMemory => self.out_of_memory(),
            Halt::Exit(_) | Halt::Output(_) => return Err(halt),
        };
        let Fault { code, message, label, operands, declaration, undefined, help } = fault;
        let site = |node: NodeId| self.code.nodes[node].site;
        let node = frames[0].node;
        let anchor = site(node).anchor;

        let mut report = Diagnostic::new(code, message, anchor).labelled(label);
        for (operand, description) in self.operands(node).into_iter().zip(operands) {
            report = report.also(site(operand).span, description);
        }
        if let Some((span, description)) = declaration {
            report = report.also(span, description);
        }
        report.help = help.or_else(|| self.help_for_name(undefined?, anchor));
        report.trace = fold_calls(&frames, |frame| TraceEntry::Call {
            function: self.code.function_name(frame.function).map(String::from),
            span: site(frame.node).anchor,
        });
        let expansion = frames.iter().find_map(|frame| site(frame.node).expansion);
        Ok(self.code.explain_expansion(report, expansion))
    }

    /// The nodes whose values `node` works on.
    fn operands(&self, node: NodeId) -> Vec<NodeId> {
        match self.code.expr(node) {
            Expr::Binary(_, left, right) => vec![left, right],
            Expr::Unary(_, operand)
            | Expr::Call { callee: operand, .. }
            | Expr::GetProperty { object: operand, .. }
            | Expr::SetProperty { object: operand, .. } => vec![operand],
            _ => Vec::new(),
        }
    }

    /// Help for a name that is spelled right, but is used too early or without `this`.
    fn help_for_misplaced(&self, global: GlobalId, at: Span) -> Option<String> {
        let (code, wanted) = (&self.code, self.code.globals[global.index()].name);
        let (name, nodes) = (code.name(wanted), code.nodes.items());
        let is_this =
            |local: &Variable| code.name(local.name) == "this" && local.scope.to(at) == local.scope;
        let is_field =
            |node: &Node| matches!(node.expr, Expr::SetProperty { name, .. } if name == wanted);
        let is_method = code.classes.items().iter().any(|class| class.methods.contains(&wanted));
        if code.variables.items().iter().any(is_this) && (is_method || nodes.iter().any(is_field)) {
            return Some(format!("a method reaches its instance through `this`: `this.{name}`"));
        }
        let defines_later = |node: &Node| {
            matches!(node.expr, Expr::Define(place, _) if place == Place::Global(global))
                && node.site.span.start > at.start
        };
        nodes
            .iter()
            .any(defines_later)
            .then(|| format!("`{name}` is defined further down, and that has not run yet"))
    }

    fn help_for_name(&self, global: GlobalId, at: Span) -> Option<String> {
        let wanted = self.code.globals[global.index()];
        let name = self.code.name(wanted.name);
        if let Some(help) = habits::name_help(self.book, name) {
            return Some(help.into());
        }
        let defined =
            self.code.globals.iter().zip(&self.globals).filter(|(_, v)| **v != RawValue::UNSET);
        if defined.clone().any(|(other, _)| other.name == wanted.name) {
            return Some(format!("`{name}` is a macro: it can be called, but is not a value"));
        }
        if let Some(help) = self.help_for_misplaced(global, at) {
            return Some(help);
        }
        let globals = defined.filter(|(other, _)| other.phase == wanted.phase);
        let in_scope = |scope: Span| scope.to(at) == scope;
        let locals = self.code.variables.items().iter().filter(|local| in_scope(local.scope));
        let names = globals.map(|(other, _)| other.name).chain(locals.map(|local| local.name));
        let keywords = habits::value_keywords(self.book).iter().copied();
        match nearest(name, names.map(|name| self.code.name(name)).chain(keywords)) {
            Some(near) => Some(format!("did you mean `{near}`?")),
            None => (wanted.phase == Phase::Expansion).then(|| {
                "a macro runs before the program, and sees only other macros and builtins".into()
            }),
        }
    }
}
