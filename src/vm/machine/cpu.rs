//! The few values that every instruction needs, and the steps that instructions share.
//!
//! Every method of [`Cpu`] is inlined into `dispatch`, and none lends it out, not even to a closure.
//! So its fields live in the processor's registers. Whatever is slow is a method of the `Machine`.

use std::hint::cold_path;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::frame::Position;
use super::operators::{add, subtract};
use crate::ir::GlobalId;
use crate::runtime::heap::{Gc, Instance, List, VariableCell};
use crate::runtime::{RawValue, Runtime, whole_index};
use crate::vm::op::cache::{Entry, PropertyCache};
use crate::vm::op::{Offset, Op, Reg};

pub(super) struct Cpu<'a> {
    pub at: Position,
    /// A frame may begin at any address up to this.
    pub limit: usize,
    /// No global is added while a program runs, so they do not move.
    pub globals: *mut RawValue,
    pub interrupt: &'a AtomicUsize,
    pub runtime: &'a mut Runtime,
}

/// `None` if a fast path does not cover the case. It has then changed nothing that matters, and
/// leaves the instruction at `at.next` to the slow path. Otherwise it has moved on to another.
pub(super) type Quick = Option<()>;

#[inline(always)]
pub(super) fn require(condition: bool) -> Quick {
    condition.then_some(())
}

/// Compiles to nothing, but hides from the optimizer where `next` came from. It would otherwise keep
/// several forms of it in registers, and merge the like endings of different instructions, which
/// costs each of them an extra jump.
#[inline(always)]
#[allow(clippy::pointers_in_nomem_asm_block)]
pub(super) fn opaque(next: *const Op) -> *const Op {
    cfg_select! {
        any(target_arch = "x86_64", target_arch = "aarch64") => {
            let mut next = next;
            // SAFETY: this is only a comment.
            unsafe {
                std::arch::asm!("/* {} */", inout(reg) next, options(nomem, nostack, preserves_flags))
            };
        }
        _ => { std::hint::black_box(()); }
    }
    next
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
/// As for [`PropertyCache::find`].
#[inline(always)]
pub(super) unsafe fn cached(
    object: RawValue,
    cache: &PropertyCache,
) -> Option<(Gc<Instance>, &Entry)> {
    let instance = object.object::<Instance>()?;
    Some((instance, cache.find(instance.shape())?))
}

/// A field that `cache` knows, but has no plain entry for: one in the overflow, or one that is called.
#[inline(always)]
pub(super) unsafe fn unusual_field(
    instance: Gc<Instance>,
    cache: &PropertyCache,
) -> Option<RawValue> {
    // SAFETY: the slot was found for the instance's shape.
    cache.find_unusual_field(instance.shape()).map(|slot| unsafe { instance.read(slot) })
}

impl Cpu<'_> {
    #[inline(always)]
    pub unsafe fn op<'chunk>(&self) -> &'chunk Op {
        self.at.op()
    }

    /// Ends an instruction that does not jump.
    #[inline(always)]
    pub fn advance(&mut self) -> Quick {
        self.at.advance();
        self.at.next = opaque(self.at.next);
        Some(())
    }

    #[inline(always)]
    pub unsafe fn get(&self, register: Reg) -> RawValue {
        self.at.registers.get(register)
    }

    /// Ends an instruction with its result.
    #[inline(always)]
    pub unsafe fn put(&mut self, to: Reg, result: RawValue) -> Quick {
        self.at.registers.set(to, result);
        self.advance()
    }

    #[inline(always)]
    pub unsafe fn global(&mut self, id: GlobalId) -> &mut RawValue {
        debug_assert!(id.index() < self.runtime.globals.len());
        // SAFETY: the compiler uses only ids below the number of globals.
        unsafe { &mut *self.globals.add(id.index()) }
    }

    #[inline(always)]
    pub unsafe fn get_global(&mut self, to: Reg, id: GlobalId) -> Quick {
        let value = *self.global(id);
        require(value != RawValue::UNSET)?;
        self.put(to, value)
    }

    #[inline(always)]
    pub unsafe fn set_global(&mut self, id: GlobalId, value: RawValue) -> Quick {
        require(*self.global(id) != RawValue::UNSET)?;
        *self.global(id) = value;
        self.advance()
    }

    #[inline(always)]
    pub unsafe fn new_cell(&mut self, to: Reg, content: RawValue) -> Quick {
        let cell = self.runtime.heap.quick_cell(content)?;
        self.put(to, cell)
    }

    #[inline(always)]
    pub unsafe fn set_cell(&mut self, boxed: RawValue, content: RawValue) -> Quick {
        cell(boxed).content.set(content);
        self.advance()
    }

    #[inline(always)]
    pub fn set_item(&mut self, list: RawValue, index: RawValue, item: RawValue) -> Quick {
        require(list.object::<List>()?.set(whole_index(index)?, item))?;
        self.advance()
    }

    /// All ones if the program is to be interrupted, and otherwise zero.
    #[inline(always)]
    pub fn interruption(&self) -> usize {
        self.interrupt.load(Ordering::Relaxed)
    }

    #[inline(always)]
    pub fn jump(&mut self, jump: Offset) -> Quick {
        self.at.jump(jump);
        if Offset(jump.0 & self.interruption() as i32).is_backward() {
            cold_path();
            // Only a loop jumps back, to just after its first `Jump`, whose slow path reports this.
            return None;
        }
        self.advance()
    }

    #[inline(always)]
    pub fn branch(&mut self, outcome: bool, is: bool, jump: Offset) -> Quick {
        if outcome == is { self.jump(jump) } else { self.advance() }
    }

    #[inline(always)]
    pub unsafe fn step_up(&mut self, counter: Reg, step: Reg, limit: Reg, jump: Offset) -> Quick {
        let count = add(self.get(counter), self.get(step))?;
        self.at.registers.set(counter, count);
        self.branch(count.as_number_or_nan() < self.get(limit).as_number_or_nan(), true, jump)
    }

    #[inline(always)]
    pub unsafe fn step_down(&mut self, counter: Reg, step: Reg, limit: Reg, jump: Offset) -> Quick {
        let count = subtract(self.get(counter), self.get(step))?;
        self.at.registers.set(counter, count);
        self.branch(count.as_number_or_nan() > self.get(limit).as_number_or_nan(), true, jump)
    }

    /// Jumps if `test` comes out as `is` for two numbers.
    #[inline(always)]
    pub fn compare(
        &mut self,
        a: RawValue,
        b: RawValue,
        test: impl Fn(f64, f64) -> bool,
        is: bool,
        jump: Offset,
    ) -> Quick {
        let (a, b) = (a.as_number_or_nan(), b.as_number_or_nan());
        if test(a, b) {
            return self.branch(true, is, jump);
        }
        if a.is_nan() || b.is_nan() {
            cold_path();
            return None;
        }
        self.branch(false, is, jump)
    }

    #[inline(always)]
    pub unsafe fn get_property(
        &mut self,
        to: Reg,
        object: RawValue,
        cache: &PropertyCache,
    ) -> Quick {
        let instance = object.object::<Instance>()?;
        let Some(entry) = cache.find(instance.shape()) else {
            return self.put(to, unusual_field(instance, cache)?);
        };
        // SAFETY: a plain entry here is an inline field of the instance's shape.
        self.put(to, unsafe { instance.read_inline(entry.slot) })
    }

    #[inline(always)]
    pub unsafe fn set_property(
        &mut self,
        object: RawValue,
        value: RawValue,
        cache: &PropertyCache,
    ) -> Quick {
        let (instance, entry) = cached(object, cache)?;
        // SAFETY: a plain entry here is an inline field of `next_shape`, which follows.
        unsafe { instance.write_inline(entry.slot, value, entry.next_shape) };
        self.advance()
    }
}
