//! The loop that carries out instructions.

use super::cpu::{Cpu, cell, pointee};
use super::operators::*;
use super::{Machine, Position};
use crate::runtime::{Halt, Outcome, RawValue};
use crate::vm::op::{Capture, Op, Reg};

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
    pub(super) unsafe fn dispatch(
        &mut self,
        start: Position,
    ) -> Result<RawValue, (Box<Halt>, Position)> {
        pin_alignment();
        let interrupt = self.runtime.interrupt.clone();
        let mut cpu = Cpu {
            registers: start.registers,
            next: start.next,
            depth_left: self.runtime.max_depth,
            globals: self.runtime.globals.as_mut_ptr(),
            interrupt: interrupt.flag(),
            machine: self,
        };
        cpu.run().map_err(|halt| (halt, cpu.here()))
    }
}

impl Cpu<'_, '_, '_> {
    #[inline(always)]
    unsafe fn run(&mut self) -> Outcome<RawValue> {
        loop {
            let (op, frame) = (self.peek(), self.registers);
            let r = move |register| frame.get(register);
            self.advance();
            match *op {
                Op::Move { to, from } => frame.set(to, r(from)),
                Op::Load { to, value } => frame.set(to, value),

                Op::GetGlobal { to, global } => {
                    frame.set(to, *self.defined_global(global)?);
                    self.then_call()?;
                }
                Op::SetGlobal { from, global } => *self.defined_global(global)? = r(from),
                Op::DefineGlobal { from, global } => *self.global(global) = r(from),
                Op::GetCaptured { to, index } => frame.set(to, frame.captured(index)),
                Op::NewCell { to, from } => {
                    frame.set(to, self.machine.runtime.heap.cell(r(from)));
                    self.collect_if_due()?;
                }
                Op::GetCell { to, cell: boxed } => frame.set(to, cell(r(boxed)).content.get()),
                Op::SetCell { cell: boxed, from } => cell(r(boxed)).content.set(r(from)),
                Op::GetCapturedCell { to, index } => {
                    frame.set(to, cell(frame.captured(index)).content.get())
                }
                Op::SetCapturedCell { index, from } => {
                    cell(frame.captured(index)).content.set(r(from))
                }

                Op::Add { to, a, b } => self.arithmetic(to, a, b, add)?,
                Op::Subtract { to, a, b } => self.arithmetic(to, a, b, subtract)?,
                Op::Multiply { to, a, b } => self.arithmetic(to, a, b, multiply)?,
                Op::Divide { to, a, b } => self.arithmetic(to, a, b, divide_nonzero)?,
                Op::AddConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, add)?;
                    self.then_loop_test()?;
                }
                Op::SubtractConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, subtract)?;
                    self.then_call_global()?;
                }
                Op::MultiplyConst { to, a, ref b } => self.arithmetic(to, a, b, multiply)?,
                Op::DivideConst { to, a, ref b } => self.arithmetic(to, a, b, divide)?,
                Op::ConstMultiply { to, ref a, b } => self.arithmetic(to, a, b, multiply)?,
                Op::IntAdd { to, a, b } => self.arithmetic(to, a, b, RawValue::small_add)?,
                Op::IntSubtract { to, a, b } => {
                    self.arithmetic(to, a, b, RawValue::small_subtract)?
                }
                Op::IntMultiply { to, a, b } => {
                    self.arithmetic(to, a, b, RawValue::small_multiply)?
                }
                Op::IntDivide { to, a, b } => self.arithmetic(to, a, b, RawValue::small_divide)?,
                Op::IntAddConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, RawValue::small_add)?
                }
                Op::IntSubtractConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, RawValue::small_subtract)?;
                    self.then_call_global()?;
                }
                Op::IntMultiplyConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, RawValue::small_multiply)?
                }
                Op::IntDivideConst { to, a, ref b } => {
                    self.arithmetic(to, a, b, RawValue::small_divide)?
                }
                Op::Index { to, a, b } => self.slowly(to, |it, _| it.index(r(a), r(b)))?,
                Op::IndexConst { to, a, b } => self.slowly(to, |it, _| it.index(r(a), b))?,
                Op::GetItem { to, target, index } => {
                    self.get_item(to, target, index)?;
                    self.then_test_item()?;
                }
                Op::SetItem { list, index, from } => {
                    self.set_item(list, index, r(from))?;
                    self.then_step()?;
                }
                Op::SetItemConst { list, index, value } => {
                    self.set_item(list, index, value)?;
                    self.then_step()?;
                }
                Op::Remainder { to, a, b } => {
                    self.arithmetic(to, a, b, RawValue::whole_remainder)?
                }
                Op::Not { to, from } => frame.set(to, RawValue::bool(!r(from).is_truthy())),
                Op::Negate { to, from } => match r(from).on_numbers(r(from), |a, _| -a) {
                    Some(result) => frame.set(to, result),
                    None => self.slowly(to, |it, at| it.unary(at, r(from)))?,
                },
                Op::Unary { to, from } => self.slowly(to, |it, at| it.unary(at, r(from)))?,

                Op::Jump { jump } => self.jump_if(true, jump)?,
                Op::IfTruthy { is, a, jump } => self.jump_if(r(a).is_truthy() == is, jump)?,
                Op::IfSame { is, a, jump, b } => self.jump_if((r(a) == b) == is, jump)?,
                Op::IfZero { is, a, jump } => self.jump_if(r(a).is_zero() == is, jump)?,
                Op::IfEqual { is, a, jump, b } => self.equal(r(a), r(b), is, jump)?,
                Op::IfEqualConst { is, a, jump, b } => self.equal(r(a), b, is, jump)?,
                Op::IfLess { is, a, jump, b } => self.compare(a, b, less, is, jump)?,
                Op::IfLessEqual { is, a, jump, b } => self.compare(a, b, less_equal, is, jump)?,
                Op::IfGreater { is, a, jump, b } => self.compare(a, b, greater, is, jump)?,
                Op::IfGreaterEqual { is, a, jump, b } => {
                    self.compare(a, b, greater_equal, is, jump)?
                }
                Op::IfLessConst { is, a, jump, ref b } => self.compare(a, b, less, is, jump)?,
                Op::IfLessEqualConst { is, a, jump, ref b } => {
                    self.compare(a, b, less_equal, is, jump)?
                }
                Op::IfGreaterConst { is, a, jump, ref b } => {
                    self.compare(a, b, greater, is, jump)?
                }
                Op::IfGreaterEqualConst { is, a, jump, ref b } => {
                    self.compare(a, b, greater_equal, is, jump)?
                }
                Op::IfIntLess { is, a, jump, b } => self.compare(a, b, int_less, is, jump)?,
                Op::IfIntGreater { is, a, jump, b } => self.compare(a, b, int_greater, is, jump)?,
                Op::IfIntLessConst { is, a, jump, ref b } => {
                    self.compare(a, b, int_less, is, jump)?
                }
                Op::IfIntGreaterConst { is, a, jump, ref b } => {
                    self.compare(a, b, int_greater, is, jump)?
                }

                Op::GetProperty { to, object, cache } => {
                    self.get_property(to, r(object), pointee(cache))?;
                    self.then_use_field()?;
                }
                Op::SetProperty { object, from, cache } => {
                    self.set_property(r(object), r(from), pointee(cache))?;
                    self.then_return();
                }
                Op::GetSuper { to, this, superclass } => {
                    let reading = self.machine.get_super(self.here(), r(this), r(superclass))?;
                    self.finish_reading(reading, r(this), to)?
                }
                Op::LoadMethod { frame, object, cache } => {
                    self.load_method(frame, r(object), pointee(cache))?;
                    self.then_get_property()?;
                }
                Op::LoadSuperMethod { frame, this, superclass, cache } => {
                    self.load_super_method(frame, r(this), r(superclass), pointee(cache))?
                }

                Op::Call { arguments, link, callee } => self.call(r(callee), link, arguments)?,
                Op::CallGlobal { arguments, link, callee } => {
                    self.call_global(callee, link, arguments)?
                }
                Op::Invoke { arguments, link, object, cache } => {
                    self.invoke(r(object), pointee(cache), link, arguments)?
                }
                Op::CallGotten { arguments, link, resume } => {
                    self.next = resume;
                    self.call_slowly(r(link.frame.below()), link, arguments.into())?
                }
                Op::Return { from } => self.leave(r(from)),
                Op::ReturnConst { value } => self.leave(value),
                Op::Finish {} => return Ok(r(Reg(0))),

                Op::Closure { to, prototype } => {
                    let prototype = pointee(prototype);
                    let capture = |index: usize| match prototype.captures[index] {
                        Capture::Register(register) => r(register),
                        Capture::Captured(index) => frame.captured(index),
                    };
                    self.slowly(to, |it, _| {
                        Ok(it.runtime.heap.closure(prototype.closure, capture)?)
                    })?
                }
                Op::Build { batched, to, first, count } => {
                    let parts = frame.run(first.0.into(), count.into());
                    self.slowly(to, |it, at| it.build(at, parts, batched))?
                }
                Op::Batch { to, first, count } => {
                    let parts = frame.run(first.0.into(), count.into());
                    self.slowly(to, |it, _| Ok(it.runtime.heap.array(parts)?))?
                }
                Op::Print { from } => {
                    self.machine.runtime.print_line(r(from), self.machine.host)?;
                    self.collect_if_due()?;
                }
            }
        }
    }
}
