//! A way to watch the evaluator work.

use crate::ir::{FunctionId, NodeId, Place, Trees};
use crate::runtime::{Outcome, RawValue, Runtime};

/// One thing that the evaluator has done.
#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    /// It is about to evaluate this node.
    Enter(NodeId),
    /// The node's value; `None` if a `return`, `break` or `continue` is passing through it.
    Leave(NodeId, Option<RawValue>),
    /// A node has defined a variable, or assigned to one.
    Bind(NodeId, Place, RawValue),
    /// A call node has entered a function, with these arguments.
    Call(NodeId, FunctionId, &'a [RawValue]),
    /// The function that a call node entered has returned this value.
    Return(NodeId, FunctionId, RawValue),
}

/// Is told of each thing that the evaluator does, and may stop it by returning an error.
///
/// # Safety
/// Values are only lent. An observer may keep one until the run ends, but only if it names it in
/// `add_roots`, since the collector would not know of it otherwise.
#[allow(unsafe_code)]
pub(crate) unsafe trait Observer {
    /// Lets the compiler drop all the watching from a normal run.
    const IS_WATCHING: bool = true;

    fn observe(
        &mut self,
        event: Event<'_>,
        runtime: &mut Runtime,
        trees: &dyn Trees,
    ) -> Outcome<()>;

    /// Comes just before `Event::Call`, with the closure and its `this`, which is nil if it has none.
    fn will_call(&mut self, _closure: RawValue, _this: RawValue) {}

    /// Pushes the values that the observer keeps, before a collection.
    fn add_roots(&self, _roots: &mut Vec<RawValue>) {}
}

/// The observer of every normal run. It looks at nothing, so the compiler removes the calls to it.
#[allow(unsafe_code)]
// SAFETY: it keeps nothing.
unsafe impl Observer for () {
    const IS_WATCHING: bool = false;

    fn observe(&mut self, _: Event<'_>, _: &mut Runtime, _: &dyn Trees) -> Outcome<()> {
        Ok(())
    }
}
