//! Compiling calls. The callee's frame begins in the caller's top registers, so the arguments
//! are evaluated right into its parameters.

use super::Compiler;
use crate::ir::{Expr, NodeId, Place};
use crate::vm::op::{FRAME_HEADER, LastTarget, Link, Op, Reg};

impl Compiler<'_> {
    /// Compiles all but the calling instruction, which it returns.
    pub(super) fn call(&mut self, callee: NodeId, nodes: &[NodeId], to: Reg) -> Op {
        // The frame's header may begin at `to`, so that a chain of calls takes no more registers
        // than one. The callee or receiver waits there until the call is made.
        let is_top = self.is_temporary(to) && usize::from(to.0) + 1 == self.next_temporary;
        let start = if is_top { to } else { self.temporary() };
        let link = Link { frame: Reg(start.0.wrapping_add(FRAME_HEADER)), to };
        let (arguments, effects) = (nodes.len() as u16, self.effects(nodes));
        let last = LastTarget::default();
        let call_loaded =
            Op::Call { arguments, link, callee: link.frame.below(), last: last.clone() };

        // The callee comes before the arguments, but can be found after them if they cannot tell.
        match self.code.expr(callee) {
            Expr::Get(Place::Global(global))
                if !effects.is_observable
                    || (!effects.assigns_global && self.is_defined(global)) =>
            {
                self.arguments(nodes);
                Op::CallGlobal { arguments, link, callee: global, last }
            }
            Expr::GetProperty { object, name, may_run_getter } => {
                let object = self.first_operand(object, &[], start);
                let can_tell = effects.is_observable || (may_run_getter && effects.reads_cell);
                if let (false, Ok(arguments)) = (can_tell, u8::try_from(arguments)) {
                    self.arguments(nodes);
                    return Op::Invoke { arguments, link, object, cache: self.cache(name, callee) };
                }
                let cache = self.cache(name, callee);
                self.emit(Op::LoadMethod { frame: link.frame, object, cache }, callee);
                self.arguments(nodes);
                call_loaded
            }
            Expr::Super { this, superclass, name } => {
                let (this, superclass) = self
                    .scoped(|it| (it.first_operand(this, &[], start), it.operand(superclass, &[])));
                let cache = self.cache(name, callee);
                self.emit(
                    Op::LoadSuperMethod { frame: link.frame, this, superclass, cache },
                    callee,
                );
                self.arguments(nodes);
                call_loaded
            }
            _ => {
                let callee = self.first_operand(callee, nodes, start);
                self.arguments(nodes);
                Op::Call { arguments, link, callee, last }
            }
        }
    }

    /// Reserves the rest of the header and the receiver's register, and fills those after them.
    fn arguments(&mut self, nodes: &[NodeId]) {
        for _ in 0..FRAME_HEADER {
            self.temporary();
        }
        self.consecutive(nodes);
    }
}
