//! The machine: its stack, and how a run begins and fails. `dispatch.rs` has its loop.
//!
//! # Safety
//!
//! The machine is fast because it takes the bytecode on trust. Each function here that does so is
//! an `unsafe fn`, and unless it says otherwise, it asks its caller for the same three things:
//!
//! - Each operand (a register, a capture, a global, a jump, a cache) comes from the instruction
//!   being carried out. The compiler keeps those in range, and debug builds check that in
//!   `Chunk::verify`.
//! - Each `Registers` and `Position` is that of a call under way, and was made after the stack
//!   last moved. Only `make_room` and `collect` move it, and they make `Machine::at` anew.
//! - No cache mentions a class that has been freed.

#![allow(unsafe_code)]
// Nearly every line passes that one promise on, so a block around each would tell a reader nothing.
// The blocks that remain are where memory is touched.
#![allow(unsafe_op_in_unsafe_fn)]

mod calls;
mod cpu;
mod dispatch;
mod frame;
mod operators;
mod pairs;
mod property;
mod slow;

use super::Vm;
use super::chunk::Chunk;
use super::op::{FRAME_HEADER, Link, Op, Reg};
use crate::ir::{Expr, FunctionId, NodeId};
use crate::runtime::heap::{Closure, Gc};
use crate::runtime::{Failure, Frame, Halt, Host, Outcome, RawValue, Runtime};
use frame::{Position, Registers};

/// How many slots are made usable at a time.
const STRIDE: usize = 256;

struct Machine<'a, 'host> {
    vm: &'a mut Vm,
    runtime: &'a mut Runtime,
    host: &'a mut Host<'host>,
    at: Position,
    /// A frame may begin at any address up to this. The stack goes on for one largest frame more.
    limit: usize,
    /// The node to blame for a failure, where that is not the instruction's own.
    culprit: Option<NodeId>,
}

/// # Safety
/// As for [`Vm::run`].
pub(super) unsafe fn run(
    vm: &mut Vm,
    runtime: &mut Runtime,
    host: &mut Host<'_>,
    function: FunctionId,
    arguments: &[RawValue],
) -> Result<RawValue, Failure> {
    vm.forget_freed_classes(runtime);
    vm.stack.clear();
    let closure = runtime.heap.plain_closure(function);
    let at = Position {
        registers: Registers::at(&mut vm.stack, 0),
        next: vm.chunks[function.index()].entry(),
        depth_left: runtime.max_depth,
    };
    let mut machine = Machine { vm, runtime, host, at, limit: 0, culprit: None };
    machine.resize_stack(STRIDE, FRAME_HEADER.into());
    let (registers, finish) = (machine.at.registers, [Op::Finish {}]);
    registers.set_closure(closure);
    registers.set_return(Link { frame: Reg(FRAME_HEADER), to: Reg(0) }, finish.as_ptr());
    (1..).zip(arguments).for_each(|(index, &argument)| registers.set(Reg(index), argument));
    machine.dispatch().map_err(|halt| machine.failure(halt, finish.as_ptr()))
}

impl Machine<'_, '_> {
    #[inline(always)]
    unsafe fn chunk(&self, registers: Registers) -> &Chunk {
        &self.vm.chunks[registers.closure().function.index()]
    }

    /// What the instruction being carried out stands for.
    #[inline(always)]
    unsafe fn origin(&self, at: Position) -> Expr {
        self.runtime.code.expr(self.chunk(at.registers).origin_before(at.next))
    }

    unsafe fn failure(&mut self, halt: Box<Halt>, finish: *const Op) -> Failure {
        let (mut frames, mut at) = (Vec::new(), self.at);
        while at.next != finish {
            let node = self.culprit.take().unwrap_or_else(|| self.node_reached(at));
            frames.push(Frame { function: at.registers.closure().function, node });
            at.leave();
        }
        Failure { halt, frames }
    }

    /// The node that a frame is at, for a trace.
    unsafe fn node_reached(&self, at: Position) -> NodeId {
        // No instruction that fails or calls is the last of its chunk.
        let Op::CallGotten { resume, .. } = *at.op() else {
            return self.chunk(at.registers).origin_before(at.next);
        };
        let Expr::Call { callee, .. } = self.origin(Position { next: resume, ..at }) else {
            unreachable!("compiled from a call node")
        };
        callee
    }

    fn index_of(&self, registers: Registers) -> usize {
        (registers.address() - self.vm.stack.as_ptr().addr()) / size_of::<RawValue>()
    }

    /// Lets frames begin anywhere below the slot `end`. Slots that come into use start as nil.
    /// The stack may move, so the running frame is found again, at the slot `base`.
    fn resize_stack(&mut self, end: usize, base: usize) {
        self.vm
            .stack
            .resize(end + self.vm.largest_frame + usize::from(FRAME_HEADER) + 1, RawValue::NIL);
        self.limit = self.vm.stack.as_ptr().wrapping_add(end).addr();
        self.at.registers = Registers::at(&mut self.vm.stack, base);
    }

    /// Checks that a call may be made at `frame`, and grows the stack for it.
    fn make_room(&mut self, frame: Reg) -> Outcome<()> {
        let callee = self.at.registers.callee(frame);
        if self.at.depth_left == 0 || !self.runtime.has_room_for(self.index_of(callee)) {
            return Err(self.runtime.stack_overflow());
        }
        self.runtime.check_interrupt()?;
        if callee.address() > self.limit {
            self.resize_stack(self.index_of(callee) + STRIDE, self.index_of(self.at.registers));
        }
        Ok(())
    }

    /// Follows anything that may have allocated, once its result is in a register.
    #[inline(always)]
    unsafe fn collect_if_due(&mut self) -> Outcome<()> {
        if self.runtime.heap.is_due() { self.collect() } else { Ok(()) }
    }

    #[cold]
    unsafe fn collect(&mut self) -> Outcome<()> {
        let base = self.index_of(self.at.registers);
        // What lies above this frame is dead, and must not be found later pointing at freed memory.
        self.vm.stack.truncate(base + self.chunk(self.at.registers).frame_size);
        // SAFETY: this follows an instruction whose result is in a register, like all else that the
        // program needs. The caches are not roots, and are put right next.
        let collected = unsafe { self.runtime.collect(&self.vm.stack) };
        self.vm.forget_freed_classes(self.runtime);
        self.resize_stack(base, base);
        collected
    }

    fn entry_of(&self, closure: Gc<Closure>) -> *const Op {
        self.vm.chunks[closure.function.index()].entry()
    }
}
