//! Compiling a node for a jump. A comparison and its branch become one instruction, and `!`,
//! `and` and `or` become none.

use super::Compiler;
use crate::ir::{BinaryOp, Expr, NodeId, Operands, Operator, UnaryOp};
use crate::runtime::Tag;
use crate::vm::op::{Offset, Op, Reg};

const UNPATCHED: Offset = Offset(0);

impl Compiler<'_> {
    /// Jumps if the truth of `node` equals `is`, and falls through if not. Returns the jumps,
    /// which the caller must aim.
    pub(super) fn jumps_if(&mut self, node: NodeId, is: bool) -> Vec<usize> {
        self.scoped(|this| match this.code.expr(node) {
            Expr::Constant(_) if this.constant(node).is_some_and(|it| it.is_truthy() != is) => {
                Vec::new()
            }
            Expr::Constant(_) => vec![this.emit(Op::Jump { jump: UNPATCHED }, node)],
            Expr::Unary(UnaryOp::Not, operand) => this.jumps_if(operand, !is),
            expr @ (Expr::And(left, right) | Expr::Or(left, right)) => {
                // The truth that settles the outcome without the right side.
                let settling = matches!(expr, Expr::Or(..));
                let mut settled = this.jumps_if(left, settling);
                let jumps = this.jumps_if(right, is);
                if settling == is {
                    settled.extend(jumps);
                    return settled;
                }
                this.patch_to_here(settled);
                jumps
            }
            Expr::Binary(op, left, right)
                if !op.operator.is_arithmetic() && op.operator != Operator::Index =>
            {
                vec![this.compare(node, op, [left, right], is, None)]
            }
            _ => {
                let a = this.operand(node, &[]);
                vec![this.emit(Op::IfTruthy { is, a, jump: UNPATCHED }, node)]
            }
        })
    }

    pub(super) fn compare(
        &mut self,
        node: NodeId,
        op: BinaryOp,
        [left, right]: [NodeId; 2],
        is: bool,
        spare: Option<Reg>,
    ) -> usize {
        use Operator::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        let a = match spare {
            Some(spare) => self.first_operand(left, &[right], spare),
            None => self.operand(left, &[right]),
        };
        let (jump, is) = (UNPATCHED, is != (op.operator == NotEqual));
        let test = (op.operator, op.operands == Operands::Integers);
        let op = if let Some(b) = self.constant(right) {
            match test {
                (Equal | NotEqual, _) if b.is_zero() => Op::IfZero { is, a, jump },
                // No constant is NaN, which would differ from itself.
                (Equal | NotEqual, _)
                    if matches!(b.tag(), Tag::Special | Tag::Integer | Tag::Number) =>
                {
                    Op::IfSame { is, a, jump, b }
                }
                (Less, true) => Op::IfIntLessConst { is, a, jump, b },
                (Greater, true) => Op::IfIntGreaterConst { is, a, jump, b },
                (Less, _) => Op::IfLessConst { is, a, jump, b },
                (LessEqual, _) => Op::IfLessEqualConst { is, a, jump, b },
                (Greater, _) => Op::IfGreaterConst { is, a, jump, b },
                (GreaterEqual, _) => Op::IfGreaterEqualConst { is, a, jump, b },
                _ => Op::IfEqualConst { is, a, jump, b },
            }
        } else {
            let b = self.operand(right, &[]);
            match test {
                (Less, true) => Op::IfIntLess { is, a, jump, b },
                (Greater, true) => Op::IfIntGreater { is, a, jump, b },
                (Less, _) => Op::IfLess { is, a, jump, b },
                (LessEqual, _) => Op::IfLessEqual { is, a, jump, b },
                (Greater, _) => Op::IfGreater { is, a, jump, b },
                (GreaterEqual, _) => Op::IfGreaterEqual { is, a, jump, b },
                _ => Op::IfEqual { is, a, jump, b },
            }
        };
        self.emit(op, node)
    }
}
