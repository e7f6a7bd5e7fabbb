//! The back half of the pipeline: a runtime, and the engine that runs code on it.
//!
//! The heap's promise is kept here, and in the rest of `session`: no raw value is held from one run
//! to the next, and none leaves a session. A host gets a copy, as a [`Value`](crate::Value).

#![allow(unsafe_code)]

use super::{Engine, Error, Language, Options};
use crate::eval;
use crate::ir::FunctionId;
use crate::runtime::{Book, Failure, Frame, Halt, Host, Limits, RawValue, Runtime};
use crate::source::Sources;
use crate::vm::{CompiledFunction, Vm};

pub(super) struct Engines {
    pub runtime: Runtime,
    vm: Vm,
    chosen: Engine,
}

impl Engines {
    pub fn new(options: Options) -> Engines {
        let Options { language, engine, max_depth, max_memory, gc_stress, .. } = options;
        let book = if language == Language::Monkey { Book::Monkey } else { Book::Lox };
        // SAFETY: raw values never leave the session that owns this.
        let mut runtime =
            unsafe { Runtime::new(book, Limits { max_depth, max_memory, gc_stress }) };
        if language == Language::LoxPlus {
            runtime.define_lox_plus_natives();
        }
        Engines { runtime, vm: Vm::default(), chosen: engine }
    }

    /// Runs a script, or a macro with its `arguments`. The result is valid until the next run.
    pub fn run(
        &mut self,
        function: FunctionId,
        arguments: &[RawValue],
        host: &mut Host<'_>,
    ) -> Result<RawValue, Error> {
        self.begin(function)?;
        // SAFETY: the session holds no value across a run, and the VM knows only this runtime.
        let result = unsafe {
            match self.chosen {
                Engine::Vm => self.vm.run(&mut self.runtime, host, function, arguments),
                Engine::Tree => eval::run(&mut self.runtime, host, function, arguments, &mut ()),
            }
        };
        result.map_err(|failure| self.failed(failure))
    }

    /// As `run`, but on the tree evaluator, under the eyes of `observer`.
    pub fn watch(
        &mut self,
        function: FunctionId,
        arguments: &[RawValue],
        host: &mut Host<'_>,
        observer: &mut impl eval::Observer,
    ) -> Result<RawValue, Error> {
        // The closures that it leaves behind may be called by the session's own engine.
        self.begin(function)?;
        // SAFETY: as in `run`.
        let result = unsafe { eval::run(&mut self.runtime, host, function, arguments, observer) };
        result.map_err(|failure| self.failed(failure))
    }

    pub fn list(
        &mut self,
        function: FunctionId,
        sources: &Sources,
    ) -> Result<Vec<CompiledFunction>, Error> {
        self.prepare(function, Engine::Vm)?;
        let listed = self.vm.list(function, &mut self.runtime, sources);
        listed.map_err(|halt| self.halted_in(function, halt))
    }

    /// Gets ready to run `function`, unless a request to stop is waiting.
    fn begin(&mut self, function: FunctionId) -> Result<(), Error> {
        self.prepare(function, self.chosen)?;
        self.runtime.check_interrupt().map_err(|halt| self.halted_in(function, halt))
    }

    /// Makes newly lowered code ready for `engine`.
    fn prepare(&mut self, function: FunctionId, engine: Engine) -> Result<(), Error> {
        self.runtime.load_new_code().map_err(|halt| self.halted_in(function, halt))?;
        if engine == Engine::Vm {
            self.vm
                .compile(function, &self.runtime)
                .map_err(|error| Error::Static(vec![*error]))?;
        }
        Ok(())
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
