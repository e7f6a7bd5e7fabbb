//! Compiling loops.

use super::Compiler;
use crate::ir::{Expr, NodeId, Operator};
use crate::vm::op::{Offset, Op};

impl Compiler<'_> {
    /// The test comes last, so that a turn of the loop takes one jump, not two.
    pub(super) fn while_loop(&mut self, node: NodeId, condition: NodeId, body: NodeId) {
        let outer_breaks = self.breaks.len();
        let step = self.counting_step(condition, body);
        let to_test = self.emit(Op::Jump { jump: Offset(0) }, node);
        self.discarding(body);
        if let Some(step) = step {
            // The body's last instruction is the plain form of the step.
            let last = self.chunk.ops.len() - 1;
            self.chunk.ops[last] = step;
            self.patch([last], to_test + 1);
        }
        self.patch_to_here([to_test]);
        let to_body = self.jumps_if(condition, true);
        self.patch(to_body, to_test + 1);
        let breaks = self.breaks.split_off(outer_breaks);
        self.patch_to_here(breaks);
    }

    /// If the loop counts a local variable towards a limit, gives the one instruction that steps,
    /// tests and jumps. A constant step or limit is first put in a register.
    fn counting_step(&mut self, condition: NodeId, body: NodeId) -> Option<Op> {
        use Operator::{Add, Greater, GreaterEqual, Less, LessEqual, Subtract};
        let Expr::Binary(test, tested, limit) = self.code.expr(condition) else { return None };
        let Expr::Set(assigned, value) = self.code.expr(self.last_statement(body)) else {
            return None;
        };
        let Expr::Binary(change, changed, step) = self.code.expr(value) else { return None };
        let counter = self.register_of(assigned)?;
        let is_counter = |node| self.standing_register(node, &[]) == Some(counter);
        let is_at_hand =
            |node| self.constant(node).is_some() || self.standing_register(node, &[]).is_some();
        let is_upward = match (change.operator, test.operator) {
            (Add, Less | LessEqual) => true,
            (Subtract, Greater | GreaterEqual) => false,
            _ => return None,
        };
        if !(is_counter(tested) && is_counter(changed) && is_at_hand(step) && is_at_hand(limit)) {
            return None;
        }
        let (step, limit, jump) = (self.operand(step, &[]), self.operand(limit, &[]), Offset(0));
        Some(match is_upward {
            true => Op::StepUp { counter, step, limit, jump },
            false => Op::StepDown { counter, step, limit, jump },
        })
    }

    fn last_statement(&self, mut node: NodeId) -> NodeId {
        loop {
            node = match self.code.expr(node) {
                Expr::Sequence(items) if let Some(&last) = self.code.list(items).last() => last,
                Expr::Continuable(body) => body,
                _ => return node,
            }
        }
    }
}
