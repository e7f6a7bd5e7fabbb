//! Closures, the cells that they share, and methods bound to a receiver.

use std::cell::Cell;

use super::{Gc, Heap, Object, OutOfMemory};
use crate::ir::FunctionId;
use crate::runtime::value::{RawValue, Tag};

/// A function, followed by the values (or cells) of the variables it captured.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub(crate) struct Closure {
    /// The VM's first instruction for the function, which saves each call a lookup.
    pub entry: *const (),
    pub function: FunctionId,
    /// The number of arguments with which a call may go straight to `entry`.
    pub arity: u16,
    pub capture_count: u16,
}

impl Closure {
    /// A closure with no shortcut for the VM: no call has this many arguments.
    pub fn new(function: FunctionId, captures: usize) -> Closure {
        Closure {
            entry: std::ptr::null(),
            function,
            arity: u16::MAX,
            capture_count: captures as u16,
        }
    }
}

/// The home of a variable that changes after being captured.
pub(crate) struct VariableCell {
    pub content: Cell<RawValue>,
}

pub(crate) struct BoundMethod {
    pub receiver: RawValue,
    pub method: Gc<Closure>,
}

impl Object for Closure {
    const TAG: Tag = Tag::Closure;
}

impl Object for VariableCell {
    const TAG: Tag = Tag::Cell;
}

impl Object for BoundMethod {
    const TAG: Tag = Tag::BoundMethod;
}

impl Gc<Closure> {
    #[inline(always)]
    pub fn captures(&self) -> &[RawValue] {
        // SAFETY: `Heap::closure` wrote this many.
        unsafe { self.tail_slice(self.capture_count.into()) }
    }
}

impl Heap {
    /// Makes a closure, asking `capture` for each captured value in turn.
    #[inline(always)]
    pub fn closure(
        &mut self,
        closure: Closure,
        mut capture: impl FnMut(usize) -> RawValue,
    ) -> Result<RawValue, OutOfMemory> {
        let count = usize::from(closure.capture_count);
        let closure = self.try_alloc(closure, count * size_of::<RawValue>())?;
        for index in 0..count {
            // SAFETY: the tail has room for `count` values.
            unsafe { closure.tail::<RawValue>().add(index).write(capture(index)) };
        }
        Ok(closure.into())
    }

    /// A closure of a function that captures nothing.
    pub fn plain_closure(&mut self, function: FunctionId) -> RawValue {
        self.alloc(Closure::new(function, 0), 0).into()
    }

    pub fn bound_method(&mut self, receiver: RawValue, method: Gc<Closure>) -> RawValue {
        self.alloc(BoundMethod { receiver, method }, 0).into()
    }
}
