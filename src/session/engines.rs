//! The back half of the pipeline: a runtime, and the engine that runs code on it.
//!
//! The heap's promise is kept here: no raw value leaves this file. The result of a run is [`Kept`],
//! and a host gets a copy of that, as a [`Value`](crate::Value).

#![allow(unsafe_code)]

use super::{Engine, Error, Language, Options};
use crate::advice::runtime::advise;
use crate::eval;
use crate::ir::{FunctionId, TreeId};
use crate::runtime::{Book, Failure, Frame, Halt, Host, Kept, Limits, RawValue, Runtime};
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
        // SAFETY: raw values never leave this file.
        let mut runtime =
            unsafe { Runtime::new(book, Limits { max_depth, max_memory, gc_stress }) };
        if language == Language::LoxPlus {
            runtime.define_lox_plus_natives();
        }
        Engines { runtime, vm: Vm::default(), chosen: engine }
    }

    /// Runs a script, or a macro with its `arguments`.
    pub fn run(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
        host: &mut Host<'_>,
    ) -> Result<Kept, Error> {
        let arguments = &self.begin(function, arguments)?;
        // SAFETY: the arguments are not used again, and the VM knows only this runtime.
        let result = unsafe {
            match self.chosen {
                Engine::Vm => self.vm.run(&mut self.runtime, host, function, arguments),
                Engine::Tree => eval::run(&mut self.runtime, host, function, arguments, &mut ()),
            }
        };
        self.end(result)
    }

    /// As `run`, but on the tree evaluator, under the eyes of `observer`.
    pub fn watch(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
        host: &mut Host<'_>,
        observer: &mut impl eval::Observer,
    ) -> Result<Kept, Error> {
        // The closures that it leaves behind may be called by the session's own engine.
        let arguments = &self.begin(function, arguments)?;
        // SAFETY: as in `run`.
        let result = unsafe { eval::run(&mut self.runtime, host, function, arguments, observer) };
        self.end(result)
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

    /// Gets ready to run `function`, unless a request to stop is waiting, and quotes its `arguments`.
    fn begin(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
    ) -> Result<Vec<RawValue>, Error> {
        self.prepare(function, self.chosen)?;
        self.runtime.check_interrupt().map_err(|halt| self.halted_in(function, halt))?;
        Ok(arguments.iter().map(|&tree| self.runtime.plain_quote(tree)).collect())
    }

    fn end(&self, result: Result<RawValue, Failure>) -> Result<Kept, Error> {
        result.map(|value| self.runtime.view(value).keep()).map_err(|failure| self.failed(failure))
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
        let runtime = &self.runtime;
        match runtime.report(failure, |report, clue, frames| advise(report, clue, frames, runtime))
        {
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
