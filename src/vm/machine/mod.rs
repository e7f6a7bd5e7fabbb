//! The machine: its stack, and what it does off the fast paths of `dispatch.rs`.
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
//!   last moved. Only `make_room` and `collect` move it, and they return the registers anew.
//! - No cache mentions a class that has been freed.

#![allow(unsafe_code)]
// Nearly every line passes that one promise on, so a block around each would tell a reader nothing.
// The blocks that remain are where memory is touched.
#![allow(unsafe_op_in_unsafe_fn)]

mod calls;
mod cpu;
mod dispatch;
mod frame;
mod getter;
mod operators;
mod pairs;
mod property;

use super::Vm;
use super::chunk::Chunk;
use super::op::{FRAME_HEADER, Link, Op, Reg};
use crate::ir::{Expr, FunctionId, NodeId};
use crate::runtime::heap::{Array, Closure, Gc};
use crate::runtime::{Callee, Failure, Frame, Halt, Host, Outcome, RawValue, Runtime};
use frame::Registers;

/// How many slots are made usable at a time.
const STRIDE: usize = 256;

struct Machine<'a, 'host> {
    vm: &'a mut Vm,
    runtime: &'a mut Runtime,
    host: &'a mut Host<'host>,
    /// A frame may begin at any address up to this. The stack goes on for one largest frame more.
    limit: usize,
    /// The node to blame for a failure, where that is not the instruction's own.
    culprit: Option<NodeId>,
}

/// Where the machine is: in which frame, and at which instruction.
#[derive(Clone, Copy)]
struct Position {
    registers: Registers,
    /// The instruction after the one being carried out.
    next: *const Op,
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
    let mut machine = Machine { vm, runtime, host, limit: 0, culprit: None };
    let finish = [Op::Finish {}];
    let link = Link { frame: Reg(FRAME_HEADER), to: Reg(0) };
    machine.resize_stack(STRIDE);
    let registers = Registers::at(&mut machine.vm.stack, FRAME_HEADER.into());
    registers.set_closure(closure);
    registers.set_return(link, finish.as_ptr());
    (1..).zip(arguments).for_each(|(index, &argument)| registers.set(Reg(index), argument));
    let next = machine.vm.chunks[function.index()].entry();
    machine
        .dispatch(Position { registers, next })
        .map_err(|(halt, at)| machine.failure(halt, at, finish.as_ptr()))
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

    unsafe fn failure(&mut self, halt: Box<Halt>, mut at: Position, finish: *const Op) -> Failure {
        let mut frames = Vec::new();
        while at.next != finish {
            let node = self.culprit.take().unwrap_or_else(|| self.node_reached(at));
            frames.push(Frame { function: at.registers.closure().function, node });
            (at.registers, _, at.next) = at.registers.caller();
        }
        Failure { halt, frames }
    }

    /// The node that a frame is at, for a trace.
    unsafe fn node_reached(&self, at: Position) -> NodeId {
        // SAFETY: no instruction that fails or calls is the last of its chunk.
        let Op::CallGotten { resume, .. } = (unsafe { *at.next }) else {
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
    fn resize_stack(&mut self, end: usize) {
        self.vm
            .stack
            .resize(end + self.vm.largest_frame + usize::from(FRAME_HEADER) + 1, RawValue::NIL);
        self.limit = self.vm.stack.as_ptr().wrapping_add(end).addr();
    }

    /// Deals with whatever kept a call at `frame` off the fast path. The stack may move, so this
    /// returns the caller's registers anew.
    #[cold]
    fn make_room(
        &mut self,
        registers: Registers,
        frame: Reg,
        depth_left: usize,
    ) -> Outcome<Registers> {
        let (caller, callee) = (self.index_of(registers), self.index_of(registers.callee(frame)));
        if depth_left == 0 || !self.runtime.has_room_for(callee) {
            return Err(self.runtime.stack_overflow());
        }
        self.runtime.check_interrupt()?;
        if registers.callee(frame).address() > self.limit {
            self.resize_stack(callee + STRIDE);
        }
        Ok(Registers::at(&mut self.vm.stack, caller))
    }

    /// Collects garbage, and returns the registers anew.
    #[cold]
    unsafe fn collect(&mut self, registers: Registers) -> Outcome<Registers> {
        let base = self.index_of(registers);
        // What lies above this frame is dead, and must not be found later pointing at freed memory.
        self.vm.stack.truncate(base + self.chunk(registers).frame_size);
        // SAFETY: this follows an instruction whose result is in a register, like all else that the
        // program needs. The caches are not roots, and are put right next.
        let collected = unsafe { self.runtime.collect(&self.vm.stack) };
        self.vm.forget_freed_classes(self.runtime);
        // This never moves the stack, which has been at least this long before.
        self.resize_stack(base);
        collected.map(|()| Registers::at(&mut self.vm.stack, base))
    }

    #[inline(never)]
    unsafe fn unary(&mut self, at: Position, operand: RawValue) -> Outcome<RawValue> {
        let Expr::Unary(op, _) = self.origin(at) else {
            unreachable!("compiled from a unary node")
        };
        self.runtime.unary(op, operand)
    }

    #[inline(never)]
    unsafe fn binary(
        &mut self,
        at: Position,
        left: RawValue,
        right: RawValue,
    ) -> Outcome<RawValue> {
        // `+` joins two strings in every language, and does so often.
        // SAFETY: `next` has just moved past an instruction.
        let op = unsafe { &*at.next.sub(1) };
        let is_sum = matches!(
            op,
            Op::Add { .. } | Op::AddConst { .. } | Op::IntAdd { .. } | Op::IntAddConst { .. }
        );
        if is_sum && left.is_string() && right.is_string() {
            return Ok(self.runtime.heap.concat(left, right)?);
        }
        let Expr::Binary(op, ..) = self.origin(at) else {
            unreachable!("compiled from a binary node")
        };
        self.runtime.binary(op, left, right)
    }

    #[inline(never)]
    fn equal(&mut self, left: RawValue, right: RawValue) -> Outcome<bool> {
        self.runtime.equal(left, right)
    }

    #[inline(never)]
    fn index(&mut self, target: RawValue, index: RawValue) -> Outcome<RawValue> {
        self.runtime.index(target, index)
    }

    #[inline(never)]
    fn get_item(&mut self, target: RawValue, index: RawValue) -> Outcome<RawValue> {
        self.runtime.get_item(target, index)
    }

    #[inline(never)]
    unsafe fn build(
        &mut self,
        at: Position,
        parts: &[RawValue],
        batched: bool,
    ) -> Outcome<RawValue> {
        let Expr::Build(aggregate, _) = self.origin(at) else {
            unreachable!("compiled from a build node")
        };
        if !batched {
            return self.runtime.build(aggregate, parts);
        }
        let batches = parts.iter().map(|it| it.object::<Array>().expect("a batch is an array"));
        self.runtime
            .build(aggregate, &batches.flat_map(|batch| batch.items().to_vec()).collect::<Vec<_>>())
    }

    fn entry_of(&self, closure: Gc<Closure>) -> *const Op {
        self.vm.chunks[closure.function.index()].entry()
    }

    /// Any call that the fast paths do not cover. Returns the instruction at which to enter the
    /// frame, or `None` if the result is already in place.
    #[inline(never)]
    unsafe fn call(
        &mut self,
        at: Position,
        callee: RawValue,
        link: Link,
        arguments: usize,
    ) -> Outcome<Option<*const Op>> {
        if callee == RawValue::UNSET
            && let Expr::Call { callee: node, .. } = self.origin(at)
            && let Expr::Get(crate::ir::Place::Global(global)) = self.runtime.code.expr(node)
        {
            self.culprit = Some(node);
            return Err(self.runtime.undefined_variable(global));
        }
        let frame = at.registers.callee(link.frame);
        let result = match self.runtime.prepare_call(callee, arguments)? {
            Callee::Function { closure, receiver } => {
                frame.set_closure(closure.into());
                // A method that `LoadMethod` found has its receiver in place.
                if receiver != RawValue::NIL {
                    frame.set(Reg(0), receiver);
                }
                return Ok(Some(self.entry_of(closure)));
            }
            Callee::Native(native) => {
                self.runtime.call_native(native, frame.run(1, arguments), self.host)?
            }
            Callee::Done(value) => value,
        };
        at.registers.set(link.to, result);
        Ok(None)
    }
}
