//! Instructions that often come in pairs.
//!
//! The jump to an instruction's code costs more than most instructions do. So after the first of a
//! common pair the machine looks at what comes next, and if that is the second, carries it out on
//! the spot. The bytecode stays as it is. Looking in vain costs too, so most instructions never do.

use super::cpu::{Cpu, Quick, pointee};
use super::operators::{add, less};
use crate::vm::op::Op;

impl Cpu<'_> {
    /// After what is often an argument, with more to come or none.
    #[inline(always)]
    pub unsafe fn then_arguments(&mut self) -> Quick {
        if let Op::Move { to, from } = *self.op() {
            self.put(to, self.get(from))?;
        }
        if let Op::Load { to, value } = *self.op() {
            self.put(to, value)?;
        }
        match *self.op() {
            Op::CallGlobal { .. } => self.then_call_global(),
            _ => self.then_call(),
        }
    }

    /// After what is often a callee, a receiver or a last argument.
    #[inline(always)]
    pub unsafe fn then_call(&mut self) -> Quick {
        match *self.op() {
            Op::Invoke { link, object, cache, .. } => {
                self.invoke(self.get(object), pointee(cache), link)
            }
            Op::Call { arguments, link, callee, ref last } => {
                self.call(self.get(callee), link, arguments, last)
            }
            _ => Some(()),
        }
    }

    /// After a step down, which is often the last argument of a recursive call.
    #[inline(always)]
    pub unsafe fn then_call_global(&mut self) -> Quick {
        let Op::CallGlobal { arguments, link, callee, ref last } = *self.op() else {
            return Some(());
        };
        self.call_global(callee, link, arguments, last)
    }

    /// After a method that only gives a field, which is often for a sum.
    #[inline(always)]
    pub unsafe fn then_add(&mut self) -> Quick {
        let Op::Add { to, a, b } = *self.op() else { return Some(()) };
        self.put(to, add(self.get(a), self.get(b))?)
    }

    /// After adding a constant, which is often to count in a global or a field.
    #[inline(always)]
    pub unsafe fn then_store(&mut self) -> Quick {
        match *self.op() {
            Op::SetGlobal { from, global } => {
                self.set_global(global, self.get(from))?;
                self.then_get_global()
            }
            Op::SetProperty { .. } => self.then_set_fields(),
            _ => Some(()),
        }
    }

    /// After setting a global. In a script that keeps its variables there, the next statement often
    /// begins by reading one.
    #[inline(always)]
    pub unsafe fn then_get_global(&mut self) -> Quick {
        let Op::GetGlobal { to, global } = *self.op() else { return Some(()) };
        self.get_global(to, global)?;
        self.then_call()
    }

    /// After setting an item, which is often all that a loop does before its step.
    #[inline(always)]
    pub unsafe fn then_step(&mut self) -> Quick {
        let Op::StepUp { counter, step, limit, jump } = *self.op() else { return Some(()) };
        self.step_up(counter, step, limit, jump)
    }

    /// After reading an item, which is often to test it.
    #[inline(always)]
    pub unsafe fn then_test_item(&mut self) -> Quick {
        match *self.op() {
            Op::IfTruthy { is, a, jump } => self.branch(self.get(a).is_truthy(), is, jump),
            Op::IfLess { is, a, jump, b } => self.compare(self.get(a), self.get(b), less, is, jump),
            Op::IfGreater { is, a, jump, b } => {
                self.compare(self.get(b), self.get(a), less, is, jump)
            }
            _ => Some(()),
        }
    }

    /// At the start of an initializer, or after setting a field: more fields, and often that is all.
    #[inline(always)]
    pub unsafe fn then_set_fields(&mut self) -> Quick {
        while let Op::SetProperty { object, from, cache } = *self.op() {
            self.set_property(self.get(object), self.get(from), pointee(cache))?;
        }
        self.then_return()
    }

    /// After setting fields, adding, or getting a call's result, which is often the last thing
    /// that a function does.
    #[inline(always)]
    pub unsafe fn then_return(&mut self) -> Quick {
        while let Op::Return { from } = *self.op() {
            self.leave(self.get(from))?;
        }
        Some(())
    }

    /// After loading a method, whose first argument is often a field.
    #[inline(always)]
    pub unsafe fn then_get_property(&mut self) -> Quick {
        let Op::GetProperty { to, object, cache } = *self.op() else { return Some(()) };
        self.get_property(to, self.get(object), pointee(cache))?;
        self.then_use_field()
    }

    /// After reading a field, which is often to test it, or to call it or one of its methods.
    #[inline(always)]
    pub unsafe fn then_use_field(&mut self) -> Quick {
        if let Op::Move { to, from } = *self.op() {
            self.put(to, self.get(from))?;
        }
        match *self.op() {
            Op::IfSame { is, a, jump, b } => self.branch(self.get(a) == b, is, jump),
            Op::IfZero { is, a, jump } => self.branch(self.get(a).is_zero(), is, jump),
            _ => self.then_call(),
        }
    }
}
