//! The evaluator recurses on the native stack, and adds segments to it as they fill.

/// Room for one `evaluate` and whatever the runtime calls from it.
const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 32 * 1024 * 1024;
/// Deep calls inside long chains could otherwise use all the memory there is.
const MOST_SEGMENTS: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct NativeStack {
    /// The stack is low once it has grown down to this address.
    floor: usize,
    segments: usize,
}

#[inline(always)]
fn stack_pointer() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

impl NativeStack {
    pub fn here() -> NativeStack {
        let remaining = stacker::remaining_stack().unwrap_or(0);
        NativeStack { floor: stack_pointer().saturating_sub(remaining) + RED_ZONE, segments: 0 }
    }

    #[inline(always)]
    pub fn is_low(self) -> bool {
        stack_pointer() < self.floor
    }

    /// Runs `work` on a new segment, unless there are too many already.
    pub fn extend<R>(self, work: impl FnOnce(NativeStack) -> R) -> Option<R> {
        let segments = self.segments + 1;
        (segments <= MOST_SEGMENTS)
            .then(|| stacker::grow(SEGMENT, || work(NativeStack { segments, ..Self::here() })))
    }
}
