//! The few values that every instruction needs, and the steps that instructions share.
//!
//! Every method of [`Cpu`] is inlined into `dispatch`, and none lends it out, so its fields live in
//! the processor's registers. Whatever is slow is a method of the `Machine`.

use std::hint::cold_path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::frame::Registers;
use super::property::Usage;
use super::{Machine, Position};
use crate::ir::GlobalId;
use crate::runtime::heap::{Gc, Instance, List, Shape, VariableCell};
use crate::runtime::{Outcome, RawValue, whole_index};
use crate::vm::op::cache::{Entry, PropertyCache};
use crate::vm::op::{Offset, Op, Reg};

pub(super) struct Cpu<'m, 'a, 'host> {
    pub machine: &'m mut Machine<'a, 'host>,
    pub registers: Registers,
    /// The instruction after the one being carried out.
    pub next: *const Op,
    /// How many more calls may nest.
    pub depth_left: usize,
    /// No global is added while a program runs, so they do not move.
    pub globals: *mut RawValue,
    pub interrupt: &'m AtomicBool,
}

/// An operand that is in a register, or in the instruction itself.
pub(super) trait Input: Copy {
    unsafe fn read(self, registers: Registers) -> RawValue;
}

impl Input for Reg {
    #[inline(always)]
    unsafe fn read(self, registers: Registers) -> RawValue {
        registers.get(self)
    }
}

impl Input for &RawValue {
    #[inline(always)]
    unsafe fn read(self, _: Registers) -> RawValue {
        *self
    }
}

/// Compiles to nothing, but stops the optimizer from merging the like endings of different
/// instructions, which would cost each of them an extra jump. It also makes a slow path read its
/// operands again, so that the fast one can load them straight into floating-point registers.
#[inline(always)]
pub(super) fn keep_apart() {
    std::hint::black_box(());
}

/// A cache or prototype that an instruction points to.
///
/// # Safety
/// `pointer` must be an operand of an instruction, and the result must not outlive the run.
#[inline(always)]
pub(super) unsafe fn pointee<'chunk, T>(pointer: *const T) -> &'chunk T {
    // SAFETY: it is owned by the instruction's chunk, which outlives the run.
    unsafe { &*pointer }
}

/// The cell of a boxed variable.
///
/// # Safety
/// `boxed` must be what a boxed variable holds. Such a variable gets its cell before any use.
#[inline(always)]
pub(super) unsafe fn cell(boxed: RawValue) -> Gc<VariableCell> {
    // SAFETY: the caller vouches for the type.
    unsafe { boxed.object_unchecked() }
}

/// The instance that `object` is, and the plain entry of `cache` for its shape.
///
/// # Safety
/// As for [`entry`].
#[inline(always)]
pub(super) unsafe fn cached(
    object: RawValue,
    cache: &PropertyCache,
) -> Option<(Gc<Instance>, &Entry)> {
    let instance = object.object::<Instance>()?;
    Some((instance, entry(cache, instance.shape())?))
}

/// # Safety
/// The entry must not be used after the cache has changed, which only a slow path does.
#[inline(always)]
pub(super) unsafe fn entry(cache: &PropertyCache, shape: Shape) -> Option<&Entry> {
    // SAFETY: the caller is done with the entry before the cache changes.
    cache.find(shape).map(|entry| unsafe { entry.as_ref() })
}

impl Cpu<'_, '_, '_> {
    #[inline(always)]
    pub fn here(&self) -> Position {
        Position { registers: self.registers, next: self.next }
    }

    #[inline(always)]
    pub unsafe fn peek<'chunk>(&self) -> &'chunk Op {
        // SAFETY: the compiler aims every jump inside the chunk, which ends in a return.
        unsafe { &*self.next }
    }

    /// Moves past the instruction that `peek` shows, so that it can be carried out.
    #[inline(always)]
    pub fn advance(&mut self) -> &mut Self {
        self.next = self.next.wrapping_add(1);
        self
    }

    #[inline(always)]
    pub unsafe fn global(&mut self, id: GlobalId) -> &mut RawValue {
        debug_assert!(id.index() < self.machine.runtime.globals.len());
        // SAFETY: the compiler uses only ids below the number of globals.
        unsafe { &mut *self.globals.add(id.index()) }
    }

    #[inline(always)]
    pub unsafe fn defined_global(&mut self, id: GlobalId) -> Outcome<&mut RawValue> {
        if *self.global(id) == RawValue::UNSET {
            return Err(self.machine.runtime.undefined_variable(id));
        }
        Ok(self.global(id))
    }

    #[inline(always)]
    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    /// Follows anything that may have allocated, once its result is in a register.
    #[inline(always)]
    pub unsafe fn collect_if_due(&mut self) -> Outcome<()> {
        if self.machine.runtime.heap.is_due() {
            self.registers = self.machine.collect(self.registers)?;
        }
        Ok(())
    }

    /// Puts in `to` what the machine works out, which may fail or allocate.
    #[inline(always)]
    pub unsafe fn slowly(
        &mut self,
        to: Reg,
        work: impl FnOnce(&mut Machine<'_, '_>, Position) -> Outcome<RawValue>,
    ) -> Outcome<()> {
        let at = self.here();
        self.registers.set(to, work(self.machine, at)?);
        self.collect_if_due()
    }

    /// `fast` yields nothing for operands that it does not cover, and then the runtime decides.
    #[inline(always)]
    pub unsafe fn arithmetic(
        &mut self,
        to: Reg,
        a: impl Input,
        b: impl Input,
        fast: impl Fn(RawValue, RawValue) -> Option<RawValue>,
    ) -> Outcome<()> {
        let Some(result) = fast(a.read(self.registers), b.read(self.registers)) else {
            cold_path();
            keep_apart();
            return self
                .slowly(to, |it, at| it.binary(at, a.read(at.registers), b.read(at.registers)));
        };
        self.registers.set(to, result);
        keep_apart();
        Ok(())
    }

    #[inline(always)]
    pub fn jump_if(&mut self, condition: bool, Offset(by): Offset) -> Outcome<()> {
        if condition {
            self.next = self.next.wrapping_offset(by as isize);
            // Only a loop jumps back, to just after an instruction of the loop's own.
            if self.is_interrupted() {
                cold_path();
                if by < 0 {
                    return Err(self.machine.runtime.interrupted());
                }
            }
            keep_apart();
        }
        Ok(())
    }

    /// Jumps if the comparison of `a` with `b` comes out as `is`. `fast` is as for `arithmetic`.
    #[inline(always)]
    pub unsafe fn compare(
        &mut self,
        a: impl Input,
        b: impl Input,
        fast: impl Fn(RawValue, RawValue) -> Option<bool>,
        is: bool,
        jump: Offset,
    ) -> Outcome<()> {
        let outcome = match fast(a.read(self.registers), b.read(self.registers)) {
            // With a branch for each outcome, the processor need not wait to compare it with `is`.
            Some(true) => return self.jump_if(is, jump),
            Some(false) => false,
            None => {
                cold_path();
                keep_apart();
                let (a, b) = (a.read(self.registers), b.read(self.registers));
                let outcome = self.machine.binary(self.here(), a, b)?.is_truthy();
                // Comparing ropes allocates.
                self.collect_if_due()?;
                outcome
            }
        };
        self.jump_if(outcome == is, jump)
    }

    #[inline(always)]
    pub unsafe fn equal(
        &mut self,
        a: RawValue,
        b: RawValue,
        is: bool,
        jump: Offset,
    ) -> Outcome<()> {
        let outcome = match a.quick_equal(b) {
            Some(outcome) => outcome,
            None => {
                let outcome = self.machine.equal(a, b)?;
                self.collect_if_due()?;
                outcome
            }
        };
        self.jump_if(outcome == is, jump)
    }

    #[inline(always)]
    pub unsafe fn get_item(&mut self, to: Reg, target: Reg, index: Reg) -> Outcome<()> {
        let r = self.registers;
        let Some(item) =
            r.get(target).object::<List>().and_then(|list| list.get(whole_index(r.get(index))?))
        else {
            cold_path();
            keep_apart();
            return self.slowly(to, |it, _| it.get_item(r.get(target), r.get(index)));
        };
        r.set(to, item);
        Ok(())
    }

    #[inline(always)]
    pub unsafe fn set_item(&mut self, list: Reg, index: Reg, value: RawValue) -> Outcome<()> {
        let r = self.registers;
        if let (Some(list), Some(index)) = (r.get(list).object::<List>(), whole_index(r.get(index)))
            && list.set(index, value)
        {
            return Ok(());
        }
        cold_path();
        keep_apart();
        self.machine.runtime.set_item(r.get(list), r.get(index), value)
    }

    #[inline(always)]
    pub unsafe fn get_property(
        &mut self,
        to: Reg,
        object: RawValue,
        cache: &PropertyCache,
    ) -> Outcome<()> {
        let Some((instance, entry)) = cached(object, cache) else {
            cold_path();
            let reading = self.machine.read_property(cache, object, Usage::Get)?;
            return self.finish_reading(reading, object, to);
        };
        // SAFETY: a plain entry here is an inline field of the instance's shape.
        self.registers.set(to, unsafe { instance.read_inline(entry.slot) });
        Ok(())
    }

    #[inline(always)]
    pub unsafe fn set_property(
        &mut self,
        object: RawValue,
        value: RawValue,
        cache: &PropertyCache,
    ) -> Outcome<()> {
        let Some((instance, entry)) = cached(object, cache) else {
            cold_path();
            self.machine.set_property(cache, object, value)?;
            return self.collect_if_due();
        };
        // SAFETY: a plain entry here is an inline field of `next_shape`, which follows.
        unsafe { instance.write_inline(entry.slot, value, entry.next_shape) };
        Ok(())
    }
}
