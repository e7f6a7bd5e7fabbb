//! A way to watch the evaluator work. An observer sees only views of values, so it is safe code.

use super::{Escape, Evaluated, Evaluator, fail};
use crate::ir::{Codebase, FunctionId, NodeId, Place, Trees};
use crate::runtime::heap::{Closure, Gc};
use crate::runtime::{Kept, Outcome, RawValue, Runtime, View};

/// One thing that the evaluator has done.
#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    /// It is about to evaluate this node.
    Enter(NodeId),
    /// The node's value; `None` if a `return`, `break` or `continue` is passing through it.
    Leave(NodeId, Option<View<'a>>),
    /// A node has defined a variable, or assigned to one.
    Bind(NodeId, Place, View<'a>),
    /// A call node has entered a function.
    Call(NodeId, &'a Call<'a>),
    /// The function that a call node entered has returned this value.
    Return(NodeId, FunctionId, View<'a>),
}

pub(crate) struct Call<'a> {
    pub function: FunctionId,
    pub closure: View<'a>,
    pub this: Option<View<'a>>,
    pub arguments: Vec<View<'a>>,
}

/// What an observer may look at, besides the event.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub code: &'a Codebase,
    pub trees: &'a dyn Trees,
    runtime: &'a Runtime,
}

impl<'a> Scene<'a> {
    pub fn new(runtime: &'a Runtime, trees: &'a dyn Trees) -> Self {
        Scene { code: &runtime.code, trees, runtime }
    }

    /// A value that was kept from an earlier event.
    pub fn recall(self, kept: &Kept) -> View<'a> {
        self.runtime.recall(kept)
    }

    pub fn bytes_allocated(self) -> u64 {
        self.runtime.heap.allocated()
    }

    pub fn values_unquoted(self) -> u64 {
        self.runtime.values_unquoted
    }
}

/// Is told of each thing that the evaluator does, and may stop it by returning an error.
pub(crate) trait Observer {
    /// Lets the compiler drop all the watching from a normal run.
    const IS_WATCHING: bool = true;

    fn observe(&mut self, event: Event<'_>, scene: Scene<'_>) -> Outcome<()>;
}

/// The observer of every normal run. It looks at nothing, so the compiler removes the calls to it.
impl Observer for () {
    const IS_WATCHING: bool = false;

    fn observe(&mut self, _: Event<'_>, _: Scene<'_>) -> Outcome<()> {
        Ok(())
    }
}

impl<O: Observer> Evaluator<'_, '_, O> {
    #[inline(always)]
    pub(super) fn evaluate(&mut self, node: NodeId) -> Evaluated {
        self.tell(node, |_| Event::Enter(node))?;
        let result = self.value_of(node);
        if O::IS_WATCHING && !matches!(result, Err(Escape::Fail(_))) {
            let value = result.as_ref().ok().copied();
            self.tell(node, |runtime| Event::Leave(node, value.map(|it| runtime.view(it))))?;
        }
        result
    }

    #[inline(always)]
    pub(super) fn tell_bound(
        &mut self,
        node: NodeId,
        place: Place,
        value: RawValue,
    ) -> Result<(), Escape> {
        self.tell(node, |runtime| Event::Bind(node, place, runtime.view(value)))
    }

    /// `base` is where the frame of the call starts.
    #[inline(always)]
    pub(super) fn tell_called(
        &mut self,
        node: NodeId,
        closure: Gc<Closure>,
        base: usize,
    ) -> Result<(), Escape> {
        if !O::IS_WATCHING {
            return Ok(());
        }
        let (runtime, this) = (&*self.runtime, self.stack[base]);
        let call = Call {
            function: closure.function,
            closure: runtime.view(closure.into()),
            this: (this != RawValue::NIL).then(|| runtime.view(this)),
            arguments: self.stack[base + 1..].iter().map(|&it| runtime.view(it)).collect(),
        };
        let scene = Scene::new(runtime, self.host.trees);
        self.observer.observe(Event::Call(node, &call), scene).map_err(|halt| fail(halt, node))
    }

    #[inline(always)]
    pub(super) fn tell_returned(
        &mut self,
        node: NodeId,
        function: FunctionId,
        value: RawValue,
    ) -> Result<(), Escape> {
        self.tell(node, |runtime| Event::Return(node, function, runtime.view(value)))
    }

    #[inline(always)]
    fn tell(
        &mut self,
        node: NodeId,
        event: impl FnOnce(&Runtime) -> Event<'_>,
    ) -> Result<(), Escape> {
        if !O::IS_WATCHING {
            return Ok(());
        }
        let scene = Scene::new(self.runtime, self.host.trees);
        self.observer.observe(event(self.runtime), scene).map_err(|halt| fail(halt, node))
    }
}
