//! Keeps the values that are still needed safe from the garbage collector.
//!
//! The collector starts from *roots*, and frees all that they do not lead to. It cannot see Rust's
//! variables, so the evaluator pushes a value on its stack before it evaluates anything else.

use super::native_stack::NativeStack;
use super::{Escape, Evaluated, Evaluator, Observer, fail};
use crate::ir::{FunctionId, List, NodeId};
use crate::runtime::{Failure, Host, Outcome, RawValue, Runtime};

/// Runs a function that captures nothing: a script, or a macro with its `arguments`.
///
/// # Safety
/// This collects garbage. Of the values that the caller holds, it may afterwards use only those
/// that a global, a constant or a `Kept` leads to.
#[allow(unsafe_code)]
pub(crate) unsafe fn run(
    runtime: &mut Runtime,
    host: &mut Host<'_>,
    function: FunctionId,
    arguments: &[RawValue],
    observer: &mut impl Observer,
) -> Result<RawValue, Failure> {
    let stack = [&[RawValue::NIL, RawValue::NIL], arguments].concat();
    let native_stack = NativeStack::new(runtime.stack_limit());
    let mut evaluator =
        Evaluator { runtime, host, observer, stack, base: 1, depth: 0, native_stack };
    evaluator.body(function).map_err(|unwinding| unwinding.failure)
}

impl<O: Observer> Evaluator<'_, '_, O> {
    #[inline(always)]
    pub(super) fn evaluate_pair(
        &mut self,
        first: NodeId,
        second: NodeId,
    ) -> Result<(RawValue, RawValue), Escape> {
        let first = self.evaluate(first)?;
        self.stack.push(first);
        let second = self.evaluate(second)?;
        self.stack.pop();
        Ok((first, second))
    }

    pub(super) fn evaluate_three(
        &mut self,
        first: NodeId,
        second: NodeId,
        third: NodeId,
    ) -> Result<(RawValue, (RawValue, RawValue)), Escape> {
        let first = self.evaluate(first)?;
        self.stack.push(first);
        let others = self.evaluate_pair(second, third)?;
        self.stack.pop();
        Ok((first, others))
    }

    pub(super) fn push_all(&mut self, nodes: List) -> Result<(), Escape> {
        for index in 0..nodes.len() {
            let value = self.evaluate(self.runtime.code.list(nodes)[index])?;
            self.stack.push(value);
        }
        Ok(())
    }

    /// Ends an operation that may have failed or allocated. This is where garbage is collected.
    #[inline(always)]
    pub(super) fn finish(&mut self, node: NodeId, outcome: Outcome<RawValue>) -> Evaluated {
        let value = outcome.map_err(|halt| fail(halt, node))?;
        if self.runtime.heap.is_due() {
            self.collect_keeping(value, node)?;
        }
        Ok(value)
    }

    #[cold]
    fn collect_keeping(&mut self, value: RawValue, node: NodeId) -> Result<(), Escape> {
        let height = self.stack.len();
        self.stack.push(value);
        // SAFETY: a value is pushed before anything else is evaluated, so all that the evaluator
        // still needs is on the stack. The caller of `run` holds nothing else.
        #[allow(unsafe_code)]
        let collected = unsafe { self.runtime.collect(&self.stack) };
        self.stack.truncate(height);
        collected.map_err(|halt| fail(halt, node))
    }
}
