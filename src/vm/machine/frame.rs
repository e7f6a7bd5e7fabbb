//! A window on the machine's stack.
//!
//! ```text
//! … caller's registers │ link │ return address │ closure │ r0 (this) │ r1 … (arguments) │ …
//! ```
//!
//! The link and the return address are small enough to pass for numbers, so the collector can
//! read the whole stack as values.

use crate::runtime::RawValue;
use crate::runtime::heap::{Closure, Gc};
use crate::vm::op::{Captured, Link, Offset, Op, Reg};

/// Points at register 0 of a frame.
///
/// # Safety
/// A method that reads or writes needs the frame to lie within the stack, which must not have moved,
/// and its register to lie within the frame. Debug builds check each access against the stack's ends.
#[derive(Clone, Copy)]
pub(super) struct Registers {
    base: *mut RawValue,
    #[cfg(debug_assertions)]
    stack: (usize, usize),
}

impl Registers {
    /// The frame whose register 0 is `stack[index]`. It is valid until `stack` is moved or borrowed.
    pub fn at(stack: &mut Vec<RawValue>, index: usize) -> Registers {
        let start = stack.as_mut_ptr();
        Registers {
            base: start.wrapping_add(index),
            #[cfg(debug_assertions)]
            stack: (start.addr(), start.wrapping_add(stack.len()).addr()),
        }
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.base.addr()
    }

    #[inline(always)]
    fn slot(self, offset: isize) -> *mut RawValue {
        let slot = self.base.wrapping_offset(offset);
        #[cfg(debug_assertions)]
        assert!((self.stack.0..self.stack.1).contains(&slot.addr()), "outside the stack");
        slot
    }

    #[inline(always)]
    fn moved(mut self, by: isize) -> Registers {
        self.base = self.slot(by);
        self
    }

    #[inline(always)]
    pub unsafe fn get(self, register: Reg) -> RawValue {
        // SAFETY: the caller vouches for the frame and the register.
        unsafe { self.slot(register.0 as isize).read() }
    }

    #[inline(always)]
    pub unsafe fn set(self, register: Reg, value: RawValue) {
        // SAFETY: the caller vouches for the frame and the register.
        unsafe { self.slot(register.0 as isize).write(value) }
    }

    /// `count` registers from `first` on. Nothing may write to the stack while they are in use.
    #[inline(always)]
    pub unsafe fn run(&self, first: usize, count: usize) -> &[RawValue] {
        self.slot((first + count) as isize - 1);
        // SAFETY: the caller vouches for the frame and the register.
        unsafe { std::slice::from_raw_parts(self.base.add(first), count) }
    }

    /// The frame that a call makes at `frame`.
    #[inline(always)]
    pub fn callee(self, frame: Reg) -> Registers {
        self.moved(frame.0 as isize)
    }

    #[inline(always)]
    pub unsafe fn set_closure(self, closure: RawValue) {
        // SAFETY: the caller vouches for the frame, and a frame has a header.
        unsafe { self.slot(-1).write(closure) }
    }

    #[inline(always)]
    pub unsafe fn set_return(self, link: Link, next: *const Op) {
        // The distance to the caller's frame is kept in bytes, so that a return need not wait for
        // a multiplication.
        let link = [u32::from(link.frame.0) * size_of::<RawValue>() as u32, link.to.0.into()];
        // SAFETY: the caller vouches for the frame, and a frame has a header.
        unsafe {
            self.slot(-3).cast::<[u32; 2]>().write(link);
            self.slot(-2).cast::<u64>().write(next.expose_provenance() as u64);
        }
    }

    /// The caller's frame, its register for the result, and its next instruction.
    #[inline(always)]
    pub unsafe fn caller(mut self) -> (Registers, Reg, *const Op) {
        // SAFETY: `set_return` wrote both words when the frame was entered.
        let ([bytes, to], next) = unsafe {
            (self.slot(-3).cast::<[u32; 2]>().read(), self.slot(-2).cast::<u64>().read())
        };
        let next = std::ptr::with_exposed_provenance(next as usize);
        self.base = self.base.wrapping_byte_sub(bytes as usize);
        (self, Reg(to as u16), next)
    }

    /// The running closure.
    #[inline(always)]
    pub unsafe fn closure(self) -> Gc<Closure> {
        // SAFETY: a frame is entered only with a closure in its header.
        unsafe { self.slot(-1).read().object_unchecked() }
    }

    #[inline(always)]
    pub unsafe fn captured(self, index: Captured) -> RawValue {
        let closure = self.closure();
        debug_assert!(index.0 < closure.capture_count);
        // SAFETY: the compiler keeps the index below the function's number of captures.
        unsafe { *closure.captures().get_unchecked(usize::from(index.0)) }
    }
}

/// Where the machine is: in which frame, and at which instruction.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub registers: Registers,
    /// The instruction to carry out. A slow path moves past it first, as a call does, so an error
    /// belongs to the one before.
    pub next: *const Op,
    /// How many more calls may nest.
    pub depth_left: usize,
}

impl Position {
    #[inline(always)]
    pub unsafe fn op<'chunk>(&self) -> &'chunk Op {
        // SAFETY: the compiler aims every jump inside the chunk, which ends in a return.
        unsafe { &*self.next }
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.next = self.next.wrapping_add(1);
    }

    #[inline(always)]
    pub fn jump(&mut self, Offset(bytes): Offset) {
        self.next = self.next.wrapping_byte_offset(bytes as isize);
    }

    /// Enters the frame at `link`, which has room, and whose closure and registers are ready.
    #[inline(always)]
    pub unsafe fn enter(&mut self, link: Link, entry: *const Op) {
        self.registers = self.registers.callee(link.frame);
        self.registers.set_return(link, self.next);
        self.depth_left -= 1;
        self.next = entry;
    }

    /// Goes back to the caller, and gives its register for the result.
    #[inline(always)]
    pub unsafe fn leave(&mut self) -> Reg {
        let to;
        (self.registers, to, self.next) = self.registers.caller();
        self.depth_left = self.depth_left.wrapping_add(1);
        to
    }
}
