//! The fast engine: a compiler from `ir` to register bytecode, and the machine that runs it.
//!
//! It adds only fast paths. Whatever they do not cover goes to the same `runtime` functions that
//! the tree evaluator calls, so the two engines cannot disagree about an operator or a message.

mod chunk;
mod compile;
mod explanation;
mod listing;
mod machine;
mod op;

use crate::diagnostic::Diagnostic;
use crate::ir::FunctionId;
use crate::runtime::{Failure, Host, RawValue, Runtime};
use chunk::Chunk;
use compile::Effects;
pub(crate) use listing::write_listing;
pub use listing::{CompiledFunction, Instruction, Line};

/// The bytecode of a session.
#[derive(Default)]
pub(crate) struct Vm {
    /// The bytecode of each function, indexed by function. One that has not been compiled has an empty chunk.
    chunks: Vec<Chunk>,
    /// What evaluating each node of the `ir` can do, indexed by node.
    effects: Vec<Effects>,
    largest_frame: usize,
    /// How many classes the heap had freed when the caches were last known to be good.
    classes_freed: usize,
    /// Kept between runs to reuse its allocation.
    stack: Vec<RawValue>,
}

impl Vm {
    /// Compiles `function` and those inside it. The runtime must have loaded the new code.
    pub fn compile(
        &mut self,
        function: FunctionId,
        runtime: &Runtime,
    ) -> Result<(), Box<Diagnostic>> {
        compile::compile(self, function, runtime)
    }

    /// Runs a compiled function that captures nothing: a script, or a macro with its `arguments`.
    ///
    /// # Safety
    /// As for [`eval::run`](crate::eval::run). Also, `runtime` must be the one that all the code
    /// was compiled for.
    #[allow(unsafe_code)]
    pub unsafe fn run(
        &mut self,
        runtime: &mut Runtime,
        host: &mut Host<'_>,
        function: FunctionId,
        arguments: &[RawValue],
    ) -> Result<RawValue, Failure> {
        // SAFETY: the caller makes the same promise.
        unsafe { machine::run(self, runtime, host, function, arguments) }
    }

    /// A cache must not outlive a class that it mentions: a new shape could take the old address.
    fn forget_freed_classes(&mut self, runtime: &Runtime) {
        let freed = runtime.heap.classes_freed();
        if std::mem::replace(&mut self.classes_freed, freed) != freed {
            self.chunks.iter().flat_map(|chunk| &chunk.caches).for_each(|cache| cache.clear());
        }
    }
}
