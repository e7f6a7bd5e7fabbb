//! The steps of a run at which gravlex departs from the book's Monkey.

use rustc_hash::FxHashSet;

use super::{Dispute, Form, Open, Sort, Step, Subject};
use crate::Code;
use crate::course::reference::Node;
use crate::course::reference::monkey::has_several_pairs;
use crate::ir::{Aggregate, Constant, Expr, FunctionKind, Operator};
use crate::runtime::{Type, View};

/// So many calls are sure to fit in the largest stack that Go allows.
pub(super) const MOST_CALLS: usize = 50_000;

pub(super) struct Rules {
    form: Form,
    /// Where each block ends that is empty or ends in `let`. The book gives it Go's `nil`.
    valueless_blocks: FxHashSet<usize>,
    /// Whether the last node to be evaluated had that for its value.
    was_valueless: bool,
    /// In order, where each thing starts that the book does not always print in the same way.
    unprintable: Vec<usize>,
    /// For each hash of several pairs that is under way, how many calls were open around it.
    unordered: Vec<usize>,
    /// Where each `quote` starts whose `unquote`s have been filled in.
    filled: FxHashSet<u32>,
}

fn is_unordered(expr: Expr) -> bool {
    matches!(expr, Expr::Build(Aggregate::Hash, parts) if parts.len() > 2)
}

impl Rules {
    pub fn new(Subject { tree, form, .. }: Subject<'_>) -> Rules {
        let is_valueless = |node: &&Node| {
            matches!(node.kind, "Block" | "Program")
                && tree.children(node).last().is_none_or(|last| last.kind == "Let")
        };
        let is_unprintable =
            |node: &&Node| has_several_pairs(node) || tree.callee(node) == Some("unquote");
        let nodes = || tree.nodes.iter();
        Rules {
            form,
            valueless_blocks: nodes().filter(is_valueless).map(|it| it.bytes.end).collect(),
            was_valueless: false,
            unprintable: nodes().filter(is_unprintable).map(|it| it.bytes.start).collect(),
            unordered: Vec::new(),
            filled: FxHashSet::default(),
        }
    }

    pub fn enter(&mut self, expr: Expr, calls: usize) {
        self.unordered.extend(is_unordered(expr).then_some(calls));
    }

    /// `is_result` says that the step gives the value of the whole program.
    pub fn check(&mut self, step: &Step<'_>, calls: usize, is_result: bool) -> Result<(), Dispute> {
        self.check_flow(step)?;
        let Some(value) = step.value else { return Ok(()) };
        match step.expr {
            Expr::Build(Aggregate::Hash, parts) if is_unordered(step.expr) => {
                self.unordered.pop();
                Dispute::HashOrder.when(value.parts().len() < parts.len())?;
            }
            Expr::Build(Aggregate::Quote(_), holes) if holes.len() > 0 => {
                let start = step.scene.code.nodes[step.node].site.span.start;
                Dispute::QuoteReused.when(!self.filled.insert(start))?;
            }
            // A `let` in one pair, which another might see.
            Expr::Define(..) | Expr::Set(..) => {
                Dispute::HashOrder.when(self.unordered.last() == Some(&calls))?;
            }
            _ => {}
        }
        if is_result && self.form == Form::Value {
            Dispute::NoValue.when(self.was_valueless)?;
            self.check_printing(value, step)?;
        } else if is_result {
            Dispute::LastValue.when(value.type_of() != Type::Nil)?;
        }
        match step.parent.map(|parent| (parent.expr, parent.first)) {
            Some((Expr::Binary(op, ..), Some(Sort::String))) => {
                let compares = matches!(op.operator, Operator::Equal | Operator::NotEqual);
                Dispute::StringEquality.when(compares && value.type_of() == Type::String)
            }
            Some((Expr::Call { .. }, Some(Sort::Puts))) => {
                Dispute::HashOrder.when(!self.unordered.is_empty())?;
                self.check_printing(value, step)
            }
            Some((Expr::Build(Aggregate::Quote(_), _), _)) => {
                let fits = matches!(value.type_of(), Type::Boolean | Type::Number | Type::Quote);
                Dispute::UnquotedValue.when(!fits)
            }
            _ => Ok(()),
        }
    }

    /// A `return`, and the lack of a value, may only pass out through blocks, branches and calls.
    fn check_flow(&mut self, step: &Step<'_>) -> Result<(), Dispute> {
        let code = step.scene.code;
        self.was_valueless = match step.expr {
            Expr::Constant(id) => {
                let span = code.nodes[step.node].site.span;
                code.constants[id.index()] == Constant::Nil
                    && self.valueless_blocks.contains(&(span.end as usize))
            }
            Expr::Sequence(_) | Expr::If { .. } | Expr::Call { .. } => self.was_valueless,
            _ => false,
        };
        let passes_on = step.parent.is_none_or(|parent| match parent.expr {
            Expr::Sequence(_) => true,
            Expr::If { condition, .. } => condition != step.node,
            _ => parent.has_entered,
        });
        Dispute::ReturnInOperand.when(step.value.is_none() && !passes_on)?;
        Dispute::NoValue.when(self.was_valueless && !passes_on)
    }

    fn check_printing(&self, value: View<'_>, step: &Step<'_>) -> Result<(), Dispute> {
        let (mut pending, mut seen) = (vec![value], FxHashSet::default());
        while let Some(value) = pending.pop() {
            if !seen.insert(value.keep()) {
                continue;
            }
            Dispute::HashOrder.when(value.type_of() == Type::Hash && value.parts().len() > 2)?;
            pending.extend(value.parts());
            if let Some(function) = value.function()
                && let FunctionKind::Literal(tree) =
                    step.scene.code.functions[function].signature.kind
            {
                let span = step.scene.trees.function_span(tree).ok_or(Dispute::BusyMacro)?;
                let before = |at| self.unprintable.partition_point(|&it| it < at as usize);
                Dispute::HashOrder.when(before(span.start) < before(span.end))?;
            }
        }
        Ok(())
    }

    /// Checks the failure of the innermost of the `open` nodes.
    pub fn check_failure(&self, error: Code, open: &[Open]) -> Result<(), Dispute> {
        // Another pair might have failed first.
        Dispute::HashOrder.when(!self.unordered.is_empty())?;
        let callee = open.last().and_then(|call| call.first);
        let lacks_arguments = error == Code::WrongArgumentCount && callee != Some(Sort::Native);
        let is_unquoting =
            open.iter().any(|it| matches!(it.expr, Expr::Build(Aggregate::Quote(_), _)));
        Dispute::CrashesTheBook
            .when(error == Code::DivisionByZero || lacks_arguments || is_unquoting)
    }
}
