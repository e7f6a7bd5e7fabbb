//! The fast paths of calling and returning.

use std::hint::cold_path;

use super::cpu::{Cpu, Quick, cached, opaque, require, unusual_field};
use crate::ir::GlobalId;
use crate::runtime::RawValue;
use crate::runtime::heap::{Class, Closure, Instance};
use crate::vm::op::cache::{Answer, PropertyCache};
use crate::vm::op::{LastTarget, Link, Op, Reg};

impl Cpu<'_> {
    /// Checks, with one comparison, that a call is within the limit on depth and is not to be
    /// interrupted.
    #[inline(always)]
    fn may_call(&self) -> Quick {
        require(self.at.depth_left > self.interruption())
    }

    /// Enters the frame at `link`, whose registers are ready.
    #[inline(always)]
    unsafe fn enter(&mut self, link: Link, closure: RawValue, entry: *const Op) -> Quick {
        self.may_call()?;
        let frame = self.at.registers.callee(link.frame);
        require(frame.address() <= self.limit)?;
        frame.set_closure(closure);
        self.at.advance();
        self.at.enter(link, entry);
        self.at.next = opaque(self.at.next);
        Some(())
    }

    /// Gives `entry`, but works it out from `last` if this call went there before. Finding an entry
    /// takes three reads, each of which waits for the one before. This way the processor starts on
    /// the callee at once, and checks meanwhile.
    #[inline(always)]
    fn guessed(&self, entry: *const Op, LastTarget(last): &LastTarget) -> *const Op {
        let (here, address) = (self.at.next.addr(), entry.expose_provenance());
        let guess =
            std::ptr::with_exposed_provenance(here.wrapping_add_signed(last.get() as isize));
        if opaque(guess) == entry {
            return guess;
        }
        cold_path();
        last.set(address.wrapping_sub(here) as i32);
        entry
    }

    #[inline(always)]
    pub unsafe fn leave(&mut self, result: RawValue) -> Quick {
        let to = self.at.leave();
        self.at.registers.set(to, result);
        self.at.next = opaque(self.at.next);
        Some(())
    }

    #[inline(always)]
    pub unsafe fn call(
        &mut self,
        callee: RawValue,
        link: Link,
        arguments: u16,
        last: &LastTarget,
    ) -> Quick {
        if let Some(closure) = callee.object::<Closure>()
            && closure.arity == arguments
        {
            return self.enter(link, callee, self.guessed(closure.entry.cast(), last));
        }
        cold_path();
        let frame = self.at.registers.callee(link.frame);
        if let Some(class) = callee.object::<Class>() {
            let Some(initializer) = class.initializer else {
                require(arguments == 0)?;
                let instance = self.runtime.heap.quick_instance(class)?;
                return self.put(link.to, instance);
            };
            require(initializer.arity == arguments)?;
            frame.set(Reg(0), self.runtime.heap.quick_instance(class)?);
            self.enter(link, initializer.into(), self.guessed(initializer.entry.cast(), last))?;
            return self.then_set_fields();
        }
        let result = self.runtime.quick_call(callee, frame.run(1, arguments.into()))?;
        self.put(link.to, result)
    }

    #[inline(always)]
    pub unsafe fn call_global(
        &mut self,
        global: GlobalId,
        link: Link,
        arguments: u16,
        last: &LastTarget,
    ) -> Quick {
        let callee = *self.global(global);
        self.call(callee, link, arguments, last)
    }

    #[inline(always)]
    pub unsafe fn invoke(&mut self, object: RawValue, cache: &PropertyCache, link: Link) -> Quick {
        let frame = self.at.registers.callee(link.frame);
        let (instance, entry) = cached(object, cache)?;
        if !entry.start.is_null() {
            frame.set(Reg(0), object);
            return self.enter(link, entry.method, entry.start);
        }
        self.may_call()?;
        let result = match entry.answer {
            // SAFETY: the answer was worked out for the instance's shape.
            Answer::Field(slot) => unsafe { instance.read_inline(slot) },
            Answer::Constant(value) => return self.put(link.to, value),
            Answer::Argument(register) => {
                cold_path();
                frame.set(Reg(0), object);
                return self.put(link.to, frame.get(register));
            }
        };
        self.put(link.to, result)?;
        self.then_add()
    }

    #[inline(always)]
    pub unsafe fn load_method(
        &mut self,
        frame: Reg,
        object: RawValue,
        cache: &PropertyCache,
    ) -> Quick {
        let instance = object.object::<Instance>()?;
        let callee = match cache.find(instance.shape()) {
            Some(entry) => entry.method,
            None => unusual_field(instance, cache)?,
        };
        self.at.registers.callee(frame).set_closure(callee);
        self.put(frame, object)
    }

    #[inline(always)]
    pub unsafe fn load_super_method(
        &mut self,
        frame: Reg,
        this: RawValue,
        superclass: RawValue,
        cache: &PropertyCache,
    ) -> Quick {
        let entry = cache.find(superclass.object::<Class>()?.empty_shape())?;
        self.at.registers.callee(frame).set_closure(entry.method);
        self.put(frame, this)
    }
}
