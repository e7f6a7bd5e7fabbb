//! The steps that macros may take where nothing was asked to run, as in `check` or an editor.
//!
//! A step is one node evaluated. Whatever else takes time or memory counts as so many steps.

use std::cell::Cell;
use std::io::{self, Write};

use crate::eval::{Event, Observer};
use crate::ir::Trees;
use crate::monkey::MAX_STEPS;
use crate::runtime::{Outcome, Runtime};

const STEPS_PER_NODE_MADE: u64 = 8;
const STEPS_PER_WRITE: u64 = 2;
const ALLOCATED_BYTES_PER_STEP: u64 = 8;
/// A string may be compared, or flattened, each time that it is used.
const STRING_BYTES_PER_STEP: u64 = 64;

pub(super) struct Budget {
    taken: Cell<u64>,
    /// The runtime's count of its bulk work, when that was last charged for.
    bulk: Cell<u64>,
}

fn bulk_steps(runtime: &Runtime) -> u64 {
    runtime.heap.allocated() / ALLOCATED_BYTES_PER_STEP + runtime.values_unquoted
}

impl Budget {
    pub fn new(runtime: &Runtime) -> Budget {
        Budget { taken: Cell::new(0), bulk: Cell::new(bulk_steps(runtime)) }
    }

    pub fn is_spent(&self) -> bool {
        self.taken.get() > MAX_STEPS
    }

    pub fn afford_node(&self) -> bool {
        self.take(STEPS_PER_NODE_MADE).is_ok()
    }

    pub fn nodes_left(&self) -> usize {
        (MAX_STEPS.saturating_sub(self.taken.get()) / STEPS_PER_NODE_MADE) as usize
    }

    fn take(&self, steps: u64) -> io::Result<()> {
        self.taken.set(self.taken.get() + steps);
        if self.is_spent() { Err(io::ErrorKind::QuotaExceeded.into()) } else { Ok(()) }
    }
}

#[allow(unsafe_code)]
// SAFETY: it keeps no value.
unsafe impl Observer for &Budget {
    #[inline]
    fn observe(&mut self, event: Event<'_>, runtime: &mut Runtime, _: &dyn Trees) -> Outcome<()> {
        let Event::Leave(_, value) = event else { return Ok(()) };
        let bytes = value.and_then(|it| it.string_len()).unwrap_or(0) as u64;
        let bulk = bulk_steps(runtime);
        Ok(self.take(1 + bytes / STRING_BYTES_PER_STEP + bulk - self.bulk.replace(bulk))?)
    }
}

/// What a macro prints is dropped, but an array that shares its items can print for ever.
impl Write for &Budget {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.take(STEPS_PER_WRITE + bytes.len() as u64).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
