//! Compiling a node for its value.

use super::Compiler;
use crate::ir::{BinaryOp, Expr, List, NodeId, Operands, Operator, Place, Symbol, UnaryOp};
use crate::runtime::RawValue;
use crate::vm::op::{Captured, Offset, Op, Reg};

/// A longer list of parts is gathered in batches, so that no literal runs out of registers.
const BATCH: usize = 256;

impl Compiler<'_> {
    /// The register of a variable that is not boxed.
    pub(super) fn register_of(&self, place: Place) -> Option<Reg> {
        let Place::Local(variable) = place else { return None };
        (!self.code.is_boxed(place)).then_some(Reg(self.code.variables[variable].slot))
    }

    /// The register that holds `node` already, and still will once `later` have been evaluated.
    pub(super) fn standing_register(&self, node: NodeId, later: &[NodeId]) -> Option<Reg> {
        match self.code.expr(node) {
            Expr::Argument(slot) => Some(Reg(slot)),
            Expr::Get(place) if !self.effects(later).assigns_local => self.register_of(place),
            _ => None,
        }
    }

    /// Puts `node` in some register that `later` will not disturb.
    pub(super) fn operand(&mut self, node: NodeId, later: &[NodeId]) -> Reg {
        self.standing_register(node, later).unwrap_or_else(|| {
            let to = self.temporary();
            self.value(node, to);
            to
        })
    }

    /// As `operand`, but uses `spare` if that is a temporary. A chain then needs just the one.
    pub(super) fn first_operand(&mut self, node: NodeId, later: &[NodeId], spare: Reg) -> Reg {
        if !self.is_temporary(spare) || self.standing_register(node, later).is_some() {
            return self.operand(node, later);
        }
        self.value(node, spare);
        spare
    }

    pub(super) fn is_temporary(&self, register: Reg) -> bool {
        usize::from(register.0) >= self.first_temporary
    }

    fn copy(&mut self, to: Reg, from: Reg, node: NodeId) {
        if to != from {
            self.emit(Op::Move { to, from }, node);
        }
    }

    /// Puts `node` in `to`. If that is a variable, it is written only at the very end.
    pub(super) fn value(&mut self, node: NodeId, to: Reg) {
        self.scoped(|this| {
            if let Some(op) = this.up_to_last_op(node, to) {
                this.emit(op, node);
            }
        });
    }

    /// Compiles `node`, except for any last instruction that writes `to`, which it returns.
    fn up_to_last_op(&mut self, node: NodeId, to: Reg) -> Option<Op> {
        Some(match self.code.expr(node) {
            Expr::Constant(id) => Op::Load { to, value: self.runtime.constants[id.index()] },
            Expr::Argument(slot) => Op::Move { to, from: Reg(slot) },
            Expr::Get(place) => self.get(place, to),
            // These write their result early, and may then need the variable's old value.
            Expr::GetOr { .. } | Expr::And(..) | Expr::Or(..) if !self.is_temporary(to) => {
                Op::Move { to, from: self.operand(node, &[]) }
            }
            Expr::GetOr { place, otherwise } => {
                self.emit(self.get(place, to), node);
                self.unless(
                    Op::IfSame { is: false, a: to, jump: Offset(0), b: RawValue::UNSET },
                    node,
                    otherwise,
                    to,
                );
                return None;
            }
            expr @ (Expr::And(left, right) | Expr::Or(left, right)) => {
                self.value(left, to);
                self.unless(
                    Op::IfTruthy { is: matches!(expr, Expr::Or(..)), a: to, jump: Offset(0) },
                    node,
                    right,
                    to,
                );
                return None;
            }
            Expr::Set(place, value) => {
                let from = self.assign(node, place, value, Some(to));
                self.copy(to, from, node);
                return None;
            }
            Expr::SetProperty { object, name, value } => {
                Op::Move { to, from: self.set_property(node, object, name, value) }
            }
            Expr::If { condition, then, otherwise } => {
                let to_otherwise = self.jumps_if(condition, false);
                self.value(then, to);
                let to_end = self.emit(Op::Jump { jump: Offset(0) }, node);
                self.patch_to_here(to_otherwise);
                self.value(otherwise, to);
                self.patch_to_here([to_end]);
                return None;
            }
            Expr::Sequence(items) => {
                let Some((&last, others)) = self.code.list(items).split_last() else {
                    return Some(Op::Load { to, value: RawValue::NIL });
                };
                others.iter().for_each(|&item| self.discarding(item));
                self.value(last, to);
                return None;
            }
            Expr::GetItem { target, index } => {
                let target = self.first_operand(target, &[index], to);
                Op::GetItem { to, target, index: self.operand(index, &[]) }
            }
            Expr::SetItem { list, index, value } => {
                Op::Move { to, from: self.set_item(node, [list, index, value], true)? }
            }
            Expr::Break
            | Expr::Continue
            | Expr::Continuable(_)
            | Expr::Define(..)
            | Expr::While { .. }
            | Expr::Print(_)
            | Expr::Return(_) => {
                self.discarding(node);
                Op::Load { to, value: RawValue::NIL }
            }
            Expr::Unary(op, operand) => {
                let from = self.first_operand(operand, &[], to);
                match op {
                    UnaryOp::Not => Op::Not { to, from },
                    UnaryOp::NegateNumber => Op::Negate { to, from },
                    _ => Op::Unary { to, from },
                }
            }
            Expr::Binary(op, left, right)
                if op.operator.is_arithmetic() || op.operator == Operator::Index =>
            {
                self.arithmetic(op, left, right, to)
            }
            Expr::Binary(op, left, right) => {
                let to_false = self.compare(node, op, [left, right], false, Some(to));
                self.emit(Op::Load { to, value: RawValue::TRUE }, node);
                let to_end = self.emit(Op::Jump { jump: Offset(0) }, node);
                self.patch_to_here([to_false]);
                self.emit(Op::Load { to, value: RawValue::FALSE }, node);
                self.patch_to_here([to_end]);
                return None;
            }
            Expr::Closure(function) => Op::Closure { to, prototype: self.prototype(function) },
            Expr::Call { callee, arguments } => self.call(callee, self.code.list(arguments), to),
            Expr::GetProperty { object, name, .. } => Op::GetProperty {
                to,
                object: self.first_operand(object, &[], to),
                cache: self.cache(name, node),
            },
            Expr::Super { this, superclass, .. } => Op::GetSuper {
                to,
                this: self.operand(this, &[]),
                superclass: self.operand(superclass, &[]),
            },
            Expr::Build(_, parts) => self.build(node, parts, to),
        })
    }

    /// Puts `fallback` in `to`, unless `test` jumps over that.
    fn unless(&mut self, test: Op, node: NodeId, fallback: NodeId, to: Reg) {
        let to_end = self.emit(test, node);
        self.value(fallback, to);
        self.patch_to_here([to_end]);
    }

    fn get(&self, place: Place, to: Reg) -> Op {
        match (place, self.code.is_boxed(place)) {
            (Place::Local(id), false) => Op::Move { to, from: Reg(self.code.variables[id].slot) },
            (Place::Local(id), true) => Op::GetCell { to, cell: Reg(self.code.variables[id].slot) },
            (Place::Capture(index, _), false) => Op::GetCaptured { to, index: Captured(index) },
            (Place::Capture(index, _), true) => Op::GetCapturedCell { to, index: Captured(index) },
            (Place::Global(global), _) => Op::GetGlobal { to, global },
        }
    }

    /// Returns the register that holds the value afterwards.
    pub(super) fn assign(
        &mut self,
        node: NodeId,
        place: Place,
        value: NodeId,
        spare: Option<Reg>,
    ) -> Reg {
        if let Some(variable) = self.register_of(place) {
            self.value(value, variable);
            return variable;
        }
        let from = match spare {
            Some(spare) => self.first_operand(value, &[], spare),
            None => self.operand(value, &[]),
        };
        let op = match place {
            Place::Local(id) => Op::SetCell { cell: Reg(self.code.variables[id].slot), from },
            Place::Capture(index, _) => Op::SetCapturedCell { index: Captured(index), from },
            Place::Global(global) => Op::SetGlobal { from, global },
        };
        self.emit(op, node);
        from
    }

    pub(super) fn define(&mut self, node: NodeId, place: Place, value: NodeId) {
        let op = match (place, self.register_of(place)) {
            (_, Some(variable)) => return self.value(value, variable),
            (Place::Global(global), _) => {
                Op::DefineGlobal { from: self.operand(value, &[]), global }
            }
            (Place::Local(id) | Place::Capture(_, id), _) => Op::NewCell {
                to: Reg(self.code.variables[id].slot),
                from: self.operand(value, &[]),
            },
        };
        self.emit(op, node);
    }

    /// Returns the register that holds the value afterwards.
    pub(super) fn set_property(
        &mut self,
        node: NodeId,
        object: NodeId,
        name: Symbol,
        value: NodeId,
    ) -> Reg {
        let (object, from) = (self.operand(object, &[value]), self.operand(value, &[]));
        let cache = self.cache(name, node);
        self.emit(Op::SetProperty { object, from, cache }, node);
        from
    }

    /// Returns the register that holds the value afterwards, if that `is_needed`.
    pub(super) fn set_item(
        &mut self,
        node: NodeId,
        [list, index, value]: [NodeId; 3],
        is_needed: bool,
    ) -> Option<Reg> {
        let (list, index) = (self.operand(list, &[index, value]), self.operand(index, &[value]));
        if let Some(value) = self.constant(value).filter(|_| !is_needed) {
            self.emit(Op::SetItemConst { list, index, value }, node);
            return None;
        }
        let from = self.operand(value, &[]);
        self.emit(Op::SetItem { list, index, from }, node);
        Some(from)
    }

    fn arithmetic(&mut self, op: BinaryOp, left: NodeId, right: NodeId, to: Reg) -> Op {
        use Operator::{Add, Divide, Index, Multiply, Subtract};
        let on_integers = op.operands == Operands::Integers;
        if let (Multiply, false, Some(a)) = (op.operator, on_integers, self.constant(left)) {
            return Op::ConstMultiply { to, a, b: self.first_operand(right, &[], to) };
        }
        let a = self.first_operand(left, &[right], to);
        // Dividing by zero may be an error, so only `Divide` and the runtime do it.
        let constant =
            self.constant(right).filter(|b| op.operator != Divide || b.as_number() != Some(0.0));
        match (op.operator, on_integers, constant) {
            (Index, _, Some(b)) => Op::IndexConst { to, a, b },
            (Add, false, Some(b)) => Op::AddConst { to, a, b },
            (Subtract, false, Some(b)) => Op::SubtractConst { to, a, b },
            (Multiply, false, Some(b)) => Op::MultiplyConst { to, a, b },
            (Divide, false, Some(b)) => Op::DivideConst { to, a, b },
            (Add, true, Some(b)) => Op::IntAddConst { to, a, b },
            (Subtract, true, Some(b)) => Op::IntSubtractConst { to, a, b },
            (Multiply, true, Some(b)) => Op::IntMultiplyConst { to, a, b },
            (Divide, true, Some(b)) => Op::IntDivideConst { to, a, b },
            (operator, ..) => {
                let b = self.operand(right, &[]);
                match (operator, on_integers) {
                    (Index, _) => Op::Index { to, a, b },
                    (Add, false) => Op::Add { to, a, b },
                    (Subtract, false) => Op::Subtract { to, a, b },
                    (Multiply, false) => Op::Multiply { to, a, b },
                    (Divide, false) => Op::Divide { to, a, b },
                    (Add, true) => Op::IntAdd { to, a, b },
                    (Subtract, true) => Op::IntSubtract { to, a, b },
                    (Multiply, true) => Op::IntMultiply { to, a, b },
                    (Divide, true) => Op::IntDivide { to, a, b },
                    _ => Op::Remainder { to, a, b },
                }
            }
        }
    }

    /// Puts `nodes` in the next temporaries, and returns the first of those.
    pub(super) fn consecutive(&mut self, nodes: &[NodeId]) -> Reg {
        let first = if nodes.is_empty() { 0 } else { self.next_temporary };
        for &node in nodes {
            let to = self.temporary();
            self.value(node, to);
        }
        Reg(first as u16)
    }

    fn build(&mut self, node: NodeId, parts: List, to: Reg) -> Op {
        let parts = self.code.list(parts);
        if parts.len() <= BATCH {
            return Op::Build {
                batched: false,
                to,
                first: self.consecutive(parts),
                count: parts.len() as u16,
            };
        }
        let first = Reg(self.next_temporary as u16);
        for batch in parts.chunks(BATCH) {
            let to = self.temporary();
            let first = self.scoped(|this| this.consecutive(batch));
            self.emit(Op::Batch { to, first, count: batch.len() as u16 }, node);
        }
        Op::Build { batched: true, to, first, count: parts.len().div_ceil(BATCH) as u16 }
    }
}
