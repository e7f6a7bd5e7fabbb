//! The steps that macros may take where nothing was asked to run, as in `check` or an editor.
//!
//! A step is one node evaluated. Whatever else takes time or memory counts as so many steps.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};

use crate::eval::{Event, Observer, Scene};
use crate::ir::{Expr, NoTrees, NodeId};
use crate::monkey::MAX_STEPS;
use crate::runtime::{Outcome, Runtime};

const STEPS_PER_NODE_MADE: u64 = 8;
const STEPS_PER_WRITE: u64 = 2;
const ALLOCATED_BYTES_PER_STEP: u64 = 8;
/// For the native stack, each time that evaluation nests deeper than it has before.
const STEPS_PER_LEVEL: u64 = 16;
/// For a string that is compared, or used as a key.
const STRING_BYTES_PER_STEP: u64 = 64;

pub(super) struct Budget {
    taken: Cell<u64>,
    /// The runtime's count of its bulk work, when that was last charged for.
    bulk: Cell<u64>,
    /// The nodes being evaluated, outermost first.
    open: RefCell<Vec<NodeId>>,
    deepest: Cell<usize>,
}

fn bulk_steps(scene: Scene<'_>) -> u64 {
    scene.bytes_allocated() / ALLOCATED_BYTES_PER_STEP + scene.values_unquoted()
}

impl Budget {
    pub fn new(runtime: &Runtime) -> Budget {
        let (taken, open, deepest) = Default::default();
        Budget { taken, bulk: Cell::new(bulk_steps(Scene::new(runtime, &NoTrees))), open, deepest }
    }

    pub fn is_spent(&self) -> bool {
        self.taken.get() > MAX_STEPS
    }

    pub fn afford_nodes(&self, count: usize) -> bool {
        self.take(count as u64 * STEPS_PER_NODE_MADE).is_ok()
    }

    pub fn nodes_left(&self) -> usize {
        (MAX_STEPS.saturating_sub(self.taken.get()) / STEPS_PER_NODE_MADE) as usize
    }

    fn take(&self, steps: u64) -> io::Result<()> {
        self.taken.set(self.taken.get() + steps);
        if self.is_spent() { Err(io::ErrorKind::QuotaExceeded.into()) } else { Ok(()) }
    }
}

impl Observer for &Budget {
    #[inline]
    fn observe(&mut self, event: Event<'_>, scene: Scene<'_>) -> Outcome<()> {
        let mut open = self.open.borrow_mut();
        let steps = match event {
            Event::Enter(node) => {
                open.push(node);
                let is_deeper =
                    self.deepest.replace(self.deepest.get().max(open.len())) < open.len();
                1 + u64::from(is_deeper) * STEPS_PER_LEVEL
            }
            Event::Call(_, call) => scene.code.functions[call.function].slot_count as u64 / 2,
            Event::Leave(_, value) => {
                open.pop();
                let is_read = |_: &usize| match open.last().map(|&parent| scene.code.expr(parent)) {
                    Some(Expr::Binary(op, ..)) => !op.operator.is_arithmetic(),
                    parent => matches!(parent, Some(Expr::Unary(..))),
                };
                let bytes = value.and_then(|it| it.string_len()).filter(is_read).unwrap_or(0);
                let bulk = bulk_steps(scene);
                bytes as u64 / STRING_BYTES_PER_STEP + bulk - self.bulk.replace(bulk)
            }
            Event::Bind(..) | Event::Return(..) => 0,
        };
        Ok(self.take(steps)?)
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
