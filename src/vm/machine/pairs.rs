//! Instructions that often come in pairs.
//!
//! The jump to an instruction's code costs more than most instructions do. So after the first of a
//! common pair the machine looks at what comes next, and if that is the second, carries it out on
//! the spot. The bytecode stays as it is. Looking in vain costs too, so plain arithmetic never does.

use super::cpu::{Cpu, pointee};
use super::operators::{add, greater, less, less_equal};
use crate::runtime::Outcome;
use crate::vm::op::Op;

impl Cpu<'_, '_, '_> {
    /// After what is often a callee, a receiver or a last argument.
    #[inline(always)]
    pub unsafe fn then_call(&mut self) -> Outcome<()> {
        let frame = self.registers;
        match *self.peek() {
            Op::Invoke { arguments, link, object, cache } => {
                self.advance().invoke(frame.get(object), pointee(cache), link, arguments)
            }
            Op::Call { arguments, link, callee } => {
                self.advance().call(frame.get(callee), link, arguments)
            }
            _ => Ok(()),
        }
    }

    /// After a step down, which is often the last argument of a recursive call.
    #[inline(always)]
    pub unsafe fn then_call_global(&mut self) -> Outcome<()> {
        let Op::CallGlobal { arguments, link, callee } = *self.peek() else { return Ok(()) };
        self.advance().call_global(callee, link, arguments)
    }

    /// After a step up, which often ends the turn of a loop.
    #[inline(always)]
    pub unsafe fn then_loop_test(&mut self) -> Outcome<()> {
        match *self.peek() {
            Op::IfLess { is, a, jump, b } => self.advance().compare(a, b, less, is, jump),
            Op::IfLessConst { is, a, jump, ref b } => self.advance().compare(a, b, less, is, jump),
            Op::IfLessEqual { is, a, jump, b } => {
                self.advance().compare(a, b, less_equal, is, jump)
            }
            _ => Ok(()),
        }
    }

    /// After setting an item, which is often all that a loop does before its step.
    #[inline(always)]
    pub unsafe fn then_step(&mut self) -> Outcome<()> {
        match *self.peek() {
            Op::Add { to, a, b } => self.advance().arithmetic(to, a, b, add)?,
            Op::AddConst { to, a, ref b } => self.advance().arithmetic(to, a, b, add)?,
            _ => return Ok(()),
        }
        self.then_loop_test()
    }

    /// After reading an item, which is often to test it.
    #[inline(always)]
    pub unsafe fn then_test_item(&mut self) -> Outcome<()> {
        let frame = self.registers;
        match *self.peek() {
            Op::IfTruthy { is, a, jump } => {
                self.advance().jump_if(frame.get(a).is_truthy() == is, jump)
            }
            Op::IfLess { is, a, jump, b } => self.advance().compare(a, b, less, is, jump),
            Op::IfGreater { is, a, jump, b } => self.advance().compare(a, b, greater, is, jump),
            _ => Ok(()),
        }
    }

    /// After setting a field, which is often the last thing that a method does.
    #[inline(always)]
    pub unsafe fn then_return(&mut self) {
        if let Op::Return { from } = *self.peek() {
            self.leave(self.registers.get(from));
        }
    }

    /// After loading a method, whose first argument is often a field.
    #[inline(always)]
    pub unsafe fn then_get_property(&mut self) -> Outcome<()> {
        let Op::GetProperty { to, object, cache } = *self.peek() else { return Ok(()) };
        let object = self.registers.get(object);
        self.advance().get_property(to, object, pointee(cache))?;
        self.then_use_field()
    }

    /// After reading a field, which is often to test it, or to call it or one of its methods.
    #[inline(always)]
    pub unsafe fn then_use_field(&mut self) -> Outcome<()> {
        let frame = self.registers;
        if let Op::Move { to, from } = *self.peek() {
            self.advance();
            frame.set(to, frame.get(from));
        }
        match *self.peek() {
            Op::IfSame { is, a, jump, b } => {
                self.advance().jump_if((frame.get(a) == b) == is, jump)
            }
            _ => self.then_call(),
        }
    }
}
