//! A way to watch the evaluator work.

use crate::ir::{FunctionId, NodeId, Place, Trees};
use crate::runtime::{Outcome, Runtime, Value};

#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    Enter(NodeId),
    /// The node's value; `None` if a `return` is passing through it.
    Leave(NodeId, Option<Value>),
    /// A node has defined a variable, or assigned to one.
    Bind(NodeId, Place, Value),
    Call(NodeId, FunctionId, &'a [Value]),
    Return(NodeId, FunctionId, Value),
}

pub(crate) trait Observer {
    /// Lets the compiler drop all the watching from a normal run.
    const IS_WATCHING: bool = true;

    fn observe(
        &mut self,
        event: Event<'_>,
        runtime: &mut Runtime,
        trees: &dyn Trees,
    ) -> Outcome<()>;
}

/// Nobody.
impl Observer for () {
    const IS_WATCHING: bool = false;

    fn observe(&mut self, _: Event<'_>, _: &mut Runtime, _: &dyn Trees) -> Outcome<()> {
        Ok(())
    }
}
