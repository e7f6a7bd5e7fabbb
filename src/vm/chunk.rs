//! A compiled function: its instructions, and the caches and prototypes that they point to.

use std::rc::Rc;

use super::op::cache::PropertyCache;
use super::op::{Capture, Captured, FRAME_HEADER, Link, Op, Operand, Prototype, Reg};
use crate::ir::{self, FunctionId, NodeId};

/// Nothing in a chunk moves once it is made, so instructions and closures can point into it.
#[derive(Default)]
pub(super) struct Chunk {
    pub ops: Vec<Op>,
    /// For each instruction, the node that it carries out.
    pub origins: Vec<NodeId>,
    pub frame_size: usize,
    /// What the instructions point to, in their order.
    pub caches: Vec<Rc<PropertyCache>>,
    pub prototypes: Vec<Rc<Prototype>>,
}

impl Chunk {
    pub fn entry(&self) -> *const Op {
        self.ops.as_ptr()
    }

    /// The node of the instruction just before `next`.
    #[inline]
    pub fn origin_before(&self, next: *const Op) -> NodeId {
        self.origins[(next.addr() - self.entry().addr()) / size_of::<Op>() - 1]
    }

    /// Checks everything that the machine takes on trust. Debug builds do this for every chunk.
    pub fn verify(&self, function: FunctionId, code: &ir::Codebase) {
        let registers =
            |Reg(first), count: usize| assert!(usize::from(first) + count <= self.frame_size);
        let captured =
            |Captured(index)| assert!(usize::from(index) < code.functions[function].captures.len());
        let mut caches = self.caches.iter().map(Rc::as_ptr);
        let mut prototypes = self.prototypes.iter();
        for (index, op) in self.ops.iter().enumerate() {
            for (_, operand) in op.parts().1 {
                match operand {
                    Operand::Reg(register) => registers(register, 1),
                    Operand::Captured(index) => captured(index),
                    Operand::Link(Link { frame, to }) => {
                        registers(to, 1);
                        assert!(frame.0 >= FRAME_HEADER);
                    }
                    Operand::Offset(jump) => assert!(jump.target(index) < self.ops.len()),
                    Operand::Global(global) => assert!(global.index() < code.globals.len()),
                    Operand::Cache(cache) => assert_eq!(caches.next(), Some(cache)),
                    Operand::Prototype(pointer) => {
                        let prototype = prototypes.next().filter(|it| Rc::as_ptr(it) == pointer);
                        for &capture in &prototype.expect("the chunk owns its prototypes").captures
                        {
                            match capture {
                                Capture::Register(register) => registers(register, 1),
                                Capture::Captured(index) => captured(index),
                            }
                        }
                    }
                    Operand::Constant(_)
                    | Operand::Count(_)
                    | Operand::Flag(_)
                    | Operand::Hidden => {}
                }
            }
            match *op {
                Op::Call { arguments, link, .. } | Op::CallGlobal { arguments, link, .. } => {
                    registers(link.frame, 1 + usize::from(arguments));
                }
                Op::Invoke { arguments, link, .. } => {
                    registers(link.frame, 1 + usize::from(arguments))
                }
                Op::LoadMethod { frame, .. } | Op::LoadSuperMethod { frame, .. } => {
                    assert!(frame.0 > 0)
                }
                Op::Build { first, count, .. } | Op::Batch { first, count, .. } => {
                    registers(first, count.into())
                }
                _ => {}
            }
        }
        assert!(matches!(self.ops.last(), Some(Op::Return { .. } | Op::ReturnConst { .. })));
    }
}
