//! The steps of a run over which jlox and clox differ.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dispute, Form, Open, Sort, Step};
use crate::Code;
use crate::course::reference::lox::prints_alike;
use crate::ir::{Codebase, Expr, GlobalId, NodeId, Operator, Place, Symbol};
use crate::source::Source;

/// The script takes one of these.
const CLOX_FRAMES: usize = 64;
/// jlox takes a few frames of Java's stack for each node under way.
const MOST_OPEN_NODES: usize = 1_000;

pub(super) struct Rules {
    form: Form,
    /// For each name, the step at which a field was last set under it.
    last_set: FxHashMap<Symbol, usize>,
    declared: FxHashSet<GlobalId>,
}

pub(super) fn is_too_deep(calls: usize, open_nodes: usize) -> bool {
    calls >= CLOX_FRAMES || open_nodes > MOST_OPEN_NODES
}

impl Rules {
    pub fn new(form: Form) -> Rules {
        Rules { form, last_set: FxHashMap::default(), declared: FxHashSet::default() }
    }

    pub fn check(&mut self, step: &Step<'_>) -> Result<(), Dispute> {
        let code = step.scene.code;
        match step.expr {
            Expr::Define(Place::Global(global), _) => _ = self.declared.insert(global),
            // It was there to be used, though the program never declared it.
            Expr::Get(place @ Place::Global(global))
            | Expr::Set(place @ Place::Global(global), _) => {
                let is_native = !self.declared.contains(&global);
                Dispute::ExtraNative.when(is_native && code.place_name(place) != "clock")?;
            }
            Expr::SetProperty { name, .. } => _ = self.last_set.insert(name, step.number),
            _ => {}
        }
        step.check_native(&["clock"], Dispute::Surroundings)?;
        let Some(value) = step.value else { return Ok(()) };
        let check_printing =
            || Dispute::NumberFormat.when(value.as_number().is_some_and(|it| !prints_alike(it)));
        let Some(parent) = step.parent else {
            return if self.form == Form::Value { check_printing() } else { Ok(()) };
        };
        match (parent.expr, parent.first, value.as_number()) {
            (Expr::Print(_), ..) => check_printing(),
            (Expr::Binary(op, ..), Some(Sort::Number(left)), Some(right)) => {
                Dispute::NanOrZero.when(!compares_alike(op.operator, left, right))
            }
            // jlox refuses the object at once, and clox only after it has the value.
            (Expr::SetProperty { value: assigned, .. }, None, _) => Dispute::PropertyOrder
                .when(!value.type_of().is_instance() && !is_inert(assigned, code)),
            // clox looks for a method after the arguments, which may have replaced it.
            (Expr::Call { callee, .. }, Some(_), _) if !parent.has_entered => {
                let Expr::GetProperty { name, .. } = code.expr(callee) else { return Ok(()) };
                let last_set = self.last_set.get(&name);
                Dispute::PropertyOrder.when(last_set.is_some_and(|&at| at > parent.first_known_at))
            }
            _ => Ok(()),
        }
    }
}

/// jlox tests equality with `Double.equals`, and clox takes `a <= b` to be `!(a > b)`.
fn compares_alike(operator: Operator, left: f64, right: f64) -> bool {
    match operator {
        Operator::Equal | Operator::NotEqual => {
            (left == right) == (left.to_bits() == right.to_bits())
        }
        Operator::LessEqual | Operator::GreaterEqual => !left.is_nan() && !right.is_nan(),
        _ => true,
    }
}

/// Whether it cannot show if `node` was evaluated.
fn is_inert(node: NodeId, code: &Codebase) -> bool {
    matches!(code.expr(node), Expr::Constant(_) | Expr::Get(Place::Local(_) | Place::Capture(..)))
}

/// Checks the failure of the innermost of the `open` nodes.
pub(super) fn check_failure(
    error: Code,
    open: &[Open],
    code: &Codebase,
    source: &Source,
) -> Result<(), Dispute> {
    let [.., failed] = open else { return Ok(()) };
    let site = code.nodes[failed.node].site;
    let mut whole = site.span;
    if let [.., parent, _] = open
        && let Expr::Call { callee, arguments } = parent.expr
        && let Expr::GetProperty { .. } | Expr::Super { .. } = failed.expr
        // With the callee in brackets, the call starts earlier.
        && callee == failed.node
        && code.nodes[parent.node].site.span.start == site.span.start
    {
        // clox has one instruction for this, which runs after the arguments and has its own words.
        Dispute::ErrorWording.when(error == Code::NotAnInstance)?;
        Dispute::PropertyOrder.when(!code.list(arguments).iter().all(|&it| is_inert(it, code)))?;
        whole = code.nodes[parent.node].site.span;
    }
    // jlox blames the operator, and clox the last token.
    Dispute::ErrorLine.when(source.line(site.anchor.after()) != source.line(whole.after()))
}
