//! The back half of the pipeline: a runtime, and the engine that runs code on it.

use super::{Engine, Error, Language, Options};
use crate::eval;
use crate::ir::FunctionId;
use crate::runtime::{Book, Failure, Frame, Halt, Host, Limits, Runtime, Value};

pub(super) struct Engines {
    pub runtime: Runtime,
    chosen: Engine,
}

impl Engines {
    pub fn new(options: Options) -> Engines {
        let Options { language, engine, max_depth, max_memory, gc_stress, .. } = options;
        let book = if language == Language::Monkey { Book::Monkey } else { Book::Lox };
        Engines {
            runtime: Runtime::new(book, Limits { max_depth, max_memory, gc_stress }),
            chosen: engine,
        }
    }

    /// Runs a script, or a macro with its `arguments`.
    pub fn run(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        host: &mut Host<'_>,
    ) -> Result<Value, Error> {
        self.runtime.load_new_code().map_err(|halt| self.halted_in(function, halt))?;
        let result = match self.chosen {
            Engine::Tree => eval::run(&mut self.runtime, host, function, arguments),
        };
        result.map_err(|failure| self.failed(failure))
    }

    fn failed(&self, failure: Failure) -> Error {
        match self.runtime.report(failure) {
            Ok(report) => Error::Runtime(Box::new(report)),
            Err(halt) => match *halt {
                Halt::Exit(code) => Error::Exit(code),
                Halt::Output(error) => Error::Output(error),
                Halt::Error(_) | Halt::OutOfMemory => unreachable!("these have a report"),
            },
        }
    }

    /// The error for a halt that belongs to a function as a whole.
    pub fn halted_in(&self, function: FunctionId, halt: Box<Halt>) -> Error {
        let node = self.runtime.code.functions[function].body;
        self.failed(Failure { halt, frames: vec![Frame { function, node }] })
    }
}
