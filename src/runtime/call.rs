//! What it means to call a value.

use super::heap::{BoundMethod, Class, Closure, Gc};
use super::{Outcome, RawValue, Runtime};
use crate::ir::{FunctionKind, Signature};

/// What an engine must do to finish a call.
pub(crate) enum Callee {
    /// Run this closure with `receiver` in slot 0.
    Function { closure: Gc<Closure>, receiver: RawValue },
    /// Pass the arguments to [`Runtime::call_native`].
    Native(usize),
    /// Nothing: this is the result.
    Done(RawValue),
}

impl Runtime {
    /// Checks that `callee` can be called with this many arguments, and says how.
    #[inline]
    pub fn prepare_call(&mut self, callee: RawValue, arguments: usize) -> Outcome<Callee> {
        let (closure, receiver) = if let Some(closure) = callee.object::<Closure>() {
            (closure, RawValue::NIL)
        } else if let Some(bound) = callee.object::<BoundMethod>() {
            (bound.method, bound.receiver)
        } else if let Some(class) = callee.object::<Class>() {
            match class.initializer {
                Some(initializer) => (initializer, self.heap.instance(class)),
                None if arguments == 0 => return Ok(Callee::Done(self.heap.instance(class))),
                None => return Err(self.arguments_without_initializer(class, arguments)),
            }
        } else {
            return callee.as_native().map(Callee::Native).ok_or_else(|| self.not_callable(callee));
        };
        let Signature { kind, arity, declaration, .. } =
            self.code.functions[closure.function].signature;
        match kind {
            FunctionKind::Declared if arguments == arity => {}
            FunctionKind::Literal(_) if arguments >= arity => {}
            FunctionKind::Macro(_) => return Err(self.not_callable(callee)),
            _ => return Err(self.wrong_argument_count(arity, arguments, declaration)),
        }
        Ok(Callee::Function { closure, receiver })
    }
}
