//! The evaluator recurses on the native stack, and adds segments to it as they fill.

use super::{Evaluated, Evaluator, Observer, fail};
use crate::ir::NodeId;

/// Room for one `evaluate` and whatever the runtime calls from it.
const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 32 * 1024 * 1024;
/// Frames are many times larger in a debug build.
const FRAME_SCALE: usize = if cfg!(debug_assertions) { 8 } else { 1 };

#[derive(Clone, Copy)]
pub(super) struct NativeStack {
    /// The stack is low once it has grown down to this address.
    floor: usize,
    /// Deep calls inside long chains could otherwise use all the memory there is.
    segments_left: usize,
}

#[inline(always)]
fn stack_pointer() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

impl NativeStack {
    /// The stack of this thread, which may be extended by `limit` bytes.
    pub fn new(limit: usize) -> NativeStack {
        NativeStack::here(limit / SEGMENT * FRAME_SCALE)
    }

    fn here(segments_left: usize) -> NativeStack {
        let remaining = stacker::remaining_stack().unwrap_or(0);
        NativeStack { floor: stack_pointer().saturating_sub(remaining) + RED_ZONE, segments_left }
    }

    #[inline(always)]
    pub fn is_low(self) -> bool {
        stack_pointer() < self.floor
    }

    /// Runs `work` on a new segment, unless there are too many already.
    pub fn extend<R>(self, work: impl FnOnce(NativeStack) -> R) -> Option<R> {
        let segments_left = self.segments_left.checked_sub(1)?;
        Some(stacker::grow(SEGMENT, || work(NativeStack::here(segments_left))))
    }
}

impl<O: Observer> Evaluator<'_, '_, O> {
    #[cold]
    pub(super) fn evaluate_on_new_segment(&mut self, node: NodeId) -> Evaluated {
        let current = self.native_stack;
        let result = current.extend(|extended| {
            self.native_stack = extended;
            self.value_of(node)
        });
        self.native_stack = current;
        result.unwrap_or_else(|| Err(fail(self.runtime.stack_overflow(), node)))
    }
}
