//! The loop that carries out instructions, and the common case of each.
//!
//! The inner loop calls no function, so the optimizer can keep all that it needs in the processor's
//! registers. An instruction that meets any other case yields `None`, and `slow.rs` carries it out.

use super::Machine;
use super::cpu::{Cpu, Quick, cell, pointee};
use super::operators::*;
use crate::runtime::{Outcome, RawValue};
use crate::vm::op::{Op, Reg};

/// Starts the function on a cache line. If the few instructions at the top of the loop straddle two
/// lines, every program is a third slower, and the linker must not be left to decide that.
#[inline(always)]
fn pin_alignment() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is only padding.
    unsafe {
        std::arch::asm!(".p2align 6", options(nomem, nostack, preserves_flags))
    };
}

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) unsafe fn dispatch(&mut self) -> Outcome<RawValue> {
        pin_alignment();
        let interrupt = self.runtime.interrupt.clone();
        loop {
            let mut cpu = Cpu {
                at: self.at,
                limit: self.limit,
                globals: self.runtime.globals.as_mut_ptr(),
                interrupt: interrupt.flag(),
                runtime: self.runtime,
            };
            while cpu.step().is_some() {}
            self.at = cpu.at;
            match self.at.op() {
                Op::Finish {} => return Ok(self.at.registers.get(Reg(0))),
                op => self.step_slowly(op)?,
            }
        }
    }
}

impl Cpu<'_> {
    #[inline(always)]
    unsafe fn step(&mut self) -> Quick {
        let (op, frame) = (self.op(), self.at.registers);
        let r = move |register| frame.get(register);
        match *op {
            Op::Move { to, from } => {
                self.put(to, r(from))?;
                self.then_arguments()
            }
            Op::Load { to, value } => self.put(to, value),

            Op::GetGlobal { to, global } => {
                self.get_global(to, global)?;
                self.then_call()
            }
            Op::SetGlobal { from, global } => {
                self.set_global(global, r(from))?;
                self.then_get_global()
            }
            Op::DefineGlobal { from, global } => {
                *self.global(global) = r(from);
                self.advance()
            }
            Op::GetCaptured { to, index } => self.put(to, frame.captured(index)),
            Op::NewCell { to, from } => self.new_cell(to, r(from)),
            Op::GetCell { to, cell: boxed } => self.put(to, cell(r(boxed)).content.get()),
            Op::SetCell { cell: boxed, from } => self.set_cell(r(boxed), r(from)),
            Op::GetCapturedCell { to, index } => {
                self.put(to, cell(frame.captured(index)).content.get())
            }
            Op::SetCapturedCell { index, from } => self.set_cell(frame.captured(index), r(from)),

            Op::Add { to, a, b } => {
                self.put(to, add(r(a), r(b))?)?;
                self.then_return()
            }
            Op::Subtract { to, a, b } => self.put(to, subtract(r(a), r(b))?),
            Op::Multiply { to, a, b } => self.put(to, multiply(r(a), r(b))?),
            Op::Divide { to, a, b } => self.put(to, divide_nonzero(r(a), r(b))?),
            Op::AddConst { to, a, b } => {
                self.put(to, add(r(a), b)?)?;
                self.then_store()
            }
            Op::SubtractConst { to, a, b } => {
                self.put(to, subtract(r(a), b)?)?;
                self.then_call_global()
            }
            Op::MultiplyConst { to, a, b } => self.put(to, multiply(r(a), b)?),
            Op::DivideConst { to, a, b } => self.put(to, divide(r(a), b)?),
            Op::ConstMultiply { to, a, b } => self.put(to, multiply(a, r(b))?),
            Op::IntAdd { to, a, b } => self.put(to, r(a).small_add(r(b))?),
            Op::IntSubtract { to, a, b } => self.put(to, r(a).small_subtract(r(b))?),
            Op::IntMultiply { to, a, b } => self.put(to, r(a).small_multiply(r(b))?),
            Op::IntDivide { to, a, b } => self.put(to, r(a).small_divide(r(b))?),
            Op::IntAddConst { to, a, b } => self.put(to, r(a).small_add(b)?),
            Op::IntSubtractConst { to, a, b } => {
                self.put(to, r(a).small_subtract(b)?)?;
                self.then_call_global()
            }
            Op::IntMultiplyConst { to, a, b } => self.put(to, r(a).small_multiply(b)?),
            Op::IntDivideConst { to, a, b } => self.put(to, r(a).small_divide(b)?),
            Op::Index { to, a, b } => self.put(to, look_up(r(a), r(b))?),
            Op::IndexConst { to, a, b } => self.put(to, look_up(r(a), b)?),
            Op::GetItem { to, target, index } => {
                self.put(to, list_item(r(target), r(index))?)?;
                self.then_test_item()
            }
            Op::SetItem { list, index, from } => {
                self.set_item(r(list), r(index), r(from))?;
                self.then_step()
            }
            Op::SetItemConst { list, index, value } => {
                self.set_item(r(list), r(index), value)?;
                self.then_step()
            }
            Op::Remainder { to, a, b } => self.put(to, r(a).whole_remainder(r(b))?),
            Op::Not { to, from } => self.put(to, RawValue::bool(!r(from).is_truthy())),
            Op::Negate { to, from } => self.put(to, negate(r(from))?),

            Op::Jump { jump } => self.jump(jump),
            Op::IfTruthy { is, a, jump } => self.branch(r(a).is_truthy(), is, jump),
            Op::IfSame { is, a, jump, b } => self.branch(r(a) == b, is, jump),
            Op::IfZero { is, a, jump } => self.branch(r(a).is_zero(), is, jump),
            Op::IfEqual { is, a, jump, b } => self.branch(r(a).quick_equal(r(b))?, is, jump),
            Op::IfEqualConst { is, a, jump, b } => self.branch(r(a).quick_equal(b)?, is, jump),
            Op::IfLess { is, a, jump, b } => self.compare(r(a), r(b), less, is, jump),
            Op::IfLessEqual { is, a, jump, b } => self.compare(r(a), r(b), less_equal, is, jump),
            Op::IfGreater { is, a, jump, b } => self.compare(r(b), r(a), less, is, jump),
            Op::IfGreaterEqual { is, a, jump, b } => self.compare(r(b), r(a), less_equal, is, jump),
            Op::IfLessConst { is, a, jump, b } => self.compare(r(a), b, less, is, jump),
            Op::IfLessEqualConst { is, a, jump, b } => self.compare(r(a), b, less_equal, is, jump),
            Op::IfGreaterConst { is, a, jump, b } => self.compare(b, r(a), less, is, jump),
            Op::IfGreaterEqualConst { is, a, jump, b } => {
                self.compare(b, r(a), less_equal, is, jump)
            }
            Op::IfIntLess { is, a, jump, b } => self.branch(int_less(r(a), r(b))?, is, jump),
            Op::IfIntGreater { is, a, jump, b } => self.branch(int_less(r(b), r(a))?, is, jump),
            Op::IfIntLessConst { is, a, jump, b } => self.branch(int_less(r(a), b)?, is, jump),
            Op::IfIntGreaterConst { is, a, jump, b } => self.branch(int_less(b, r(a))?, is, jump),
            Op::StepUp { counter, step, limit, jump } => self.step_up(counter, step, limit, jump),
            Op::StepDown { counter, step, limit, jump } => {
                self.step_down(counter, step, limit, jump)
            }

            Op::GetProperty { to, object, cache } => {
                self.get_property(to, r(object), pointee(cache))?;
                self.then_use_field()
            }
            Op::SetProperty { .. } => self.then_set_fields(),
            Op::LoadMethod { frame, object, cache } => {
                self.load_method(frame, r(object), pointee(cache))?;
                self.then_get_property()
            }
            Op::LoadSuperMethod { frame, this, superclass, cache } => {
                self.load_super_method(frame, r(this), r(superclass), pointee(cache))
            }

            Op::Call { arguments, link, callee, ref last } => {
                self.call(r(callee), link, arguments, last)
            }
            Op::CallGlobal { arguments, link, callee, ref last } => {
                self.call_global(callee, link, arguments, last)
            }
            Op::Invoke { link, object, cache, .. } => self.invoke(r(object), pointee(cache), link),
            Op::Return { from } => {
                self.leave(r(from))?;
                self.then_return()
            }
            Op::ReturnConst { value } => self.leave(value),

            Op::Unary { .. }
            | Op::GetSuper { .. }
            | Op::CallGotten { .. }
            | Op::Finish {}
            | Op::Closure { .. }
            | Op::Build { .. }
            | Op::Batch { .. }
            | Op::Print { .. } => None,
        }
    }
}
