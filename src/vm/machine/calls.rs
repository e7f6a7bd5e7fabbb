//! The fast paths of calling and returning.

use std::hint::cold_path;

use super::cpu::{Cpu, cached, entry};
use super::property::Usage;
use crate::ir::GlobalId;
use crate::runtime::heap::{Class, Closure};
use crate::runtime::{Outcome, RawValue, Reading};
use crate::vm::op::cache::{Answer, PropertyCache};
use crate::vm::op::{Link, Op, Reg};

impl Cpu<'_, '_, '_> {
    /// Whether a call has room, is within the limit on depth, and is not to be interrupted.
    #[inline(always)]
    fn may_call(&self, link: Link) -> bool {
        self.registers.callee(link.frame).address() <= self.machine.limit
            && self.depth_left != 0
            && !self.is_interrupted()
    }

    /// Enters the frame at `link`, whose closure and registers are ready.
    #[inline(always)]
    unsafe fn enter(&mut self, link: Link, entry: *const Op) -> Outcome<()> {
        if !self.may_call(link) {
            self.registers = self.machine.make_room(self.registers, link.frame, self.depth_left)?;
        }
        self.push_frame(link, entry);
        Ok(())
    }

    #[inline(always)]
    unsafe fn push_frame(&mut self, link: Link, entry: *const Op) {
        self.registers = self.registers.callee(link.frame);
        self.registers.set_return(link, self.next);
        self.depth_left -= 1;
        self.next = entry;
    }

    #[inline(always)]
    pub unsafe fn leave(&mut self, result: RawValue) {
        let to;
        (self.registers, to, self.next) = self.registers.caller();
        self.registers.set(to, result);
        self.depth_left = self.depth_left.wrapping_add(1);
    }

    #[inline(always)]
    pub unsafe fn call(&mut self, callee: RawValue, link: Link, arguments: u16) -> Outcome<()> {
        let frame = self.registers.callee(link.frame);
        if let Some(closure) = callee.object::<Closure>()
            && closure.arity == arguments
        {
            frame.set_closure(callee);
            return self.enter(link, closure.entry.cast());
        }
        cold_path();
        if let Some(class) = callee.object::<Class>()
            && let Some(initializer) = class.initializer
            && initializer.arity == arguments
        {
            frame.set_closure(initializer.into());
            frame.set(Reg(0), self.machine.runtime.heap.instance(class));
            self.collect_if_due()?;
            self.enter(link, initializer.entry.cast())
        } else if let Some(native) = callee.as_native() {
            let arguments = frame.run(1, arguments.into());
            if let Some(result) = self.machine.runtime.quick_list_call(callee, arguments) {
                self.registers.set(link.to, result);
                return Ok(());
            }
            self.slowly(link.to, |it, _| it.runtime.call_native(native, arguments, it.host))
        } else {
            self.call_slowly(callee, link, arguments)
        }
    }

    #[inline(always)]
    pub unsafe fn call_global(
        &mut self,
        global: GlobalId,
        link: Link,
        arguments: u16,
    ) -> Outcome<()> {
        let callee = *self.global(global);
        self.call(callee, link, arguments)
    }

    #[inline(always)]
    pub unsafe fn call_slowly(
        &mut self,
        callee: RawValue,
        link: Link,
        arguments: u16,
    ) -> Outcome<()> {
        cold_path();
        let entry = self.machine.call(self.here(), callee, link, arguments.into())?;
        self.collect_if_due()?;
        match entry {
            Some(entry) => self.enter(link, entry),
            None => Ok(()),
        }
    }

    #[inline(always)]
    pub unsafe fn invoke(
        &mut self,
        object: RawValue,
        cache: &PropertyCache,
        link: Link,
        arguments: u8,
    ) -> Outcome<()> {
        let frame = self.registers.callee(link.frame);
        frame.set(Reg(0), object);
        let Some((instance, entry)) = cached(object, cache).filter(|_| self.may_call(link)) else {
            cold_path();
            return match self.machine.read_property(
                cache,
                object,
                Usage::Invoke(arguments.into()),
            )? {
                Reading::Done(callee) => self.call_slowly(callee, link, arguments.into()),
                getter => {
                    self.call_gotten_next(cache, link, arguments);
                    self.finish_reading(getter, object, link.frame.below())
                }
            };
        };
        if !entry.start.is_null() {
            frame.set_closure(entry.method);
            self.push_frame(link, entry.start);
            return Ok(());
        }
        let result = match entry.answer {
            // SAFETY: the answer was worked out for the instance's shape.
            Answer::Field(slot) => unsafe { instance.read_inline(slot) },
            Answer::Argument(register) => frame.get(register),
            Answer::Constant(value) => value,
        };
        self.registers.set(link.to, result);
        Ok(())
    }

    #[inline(always)]
    pub unsafe fn load_method(
        &mut self,
        frame: Reg,
        object: RawValue,
        cache: &PropertyCache,
    ) -> Outcome<()> {
        self.registers.set(frame, object);
        let Some((_, entry)) = cached(object, cache) else {
            cold_path();
            let reading = self.machine.read_property(cache, object, Usage::Load)?;
            return self.finish_reading(reading, object, frame.below());
        };
        self.registers.callee(frame).set_closure(entry.method);
        Ok(())
    }

    #[inline(always)]
    pub unsafe fn load_super_method(
        &mut self,
        frame: Reg,
        this: RawValue,
        superclass: RawValue,
        cache: &PropertyCache,
    ) -> Outcome<()> {
        self.registers.set(frame, this);
        let Some(entry) =
            superclass.object::<Class>().and_then(|it| entry(cache, it.empty_shape()))
        else {
            cold_path();
            let reading = self.machine.find_super_method(cache, this, superclass)?;
            return self.finish_reading(reading, this, frame.below());
        };
        self.registers.callee(frame).set_closure(entry.method);
        Ok(())
    }
}
