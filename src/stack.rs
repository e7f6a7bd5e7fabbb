//! Recursion that cannot overflow the native stack, whatever thread it runs on.

/// Enough for the frames between two calls of [`grow`], even in a debug build.
const RED_ZONE: usize = 192 * 1024;
const SEGMENT: usize = 4 * 1024 * 1024;

/// In WebAssembly, calls also use the host's stack, which is small and cannot be grown.
pub(crate) const CAN_GROW: bool = !cfg!(target_family = "wasm");

/// Runs `work`, on a fresh stack segment if this one is nearly full.
#[inline]
pub(crate) fn grow<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}
