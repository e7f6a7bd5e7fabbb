//! The pipeline from source to result, and the face of the library.

mod budget;
mod engines;
mod entry;
mod error;
mod expansion;
mod frontend;
#[cfg(test)]
mod habit_tests;
mod inspect;
mod options;
pub(crate) mod parsing;
pub(crate) mod safe_fixes;
mod survey;
pub(crate) mod syntax_tree;

use std::cell::RefCell;
use std::io::{Read, Write};
use std::rc::Rc;
use std::time::Duration;

pub use error::Error;
pub use options::{Engine, Options};
pub(crate) use survey::{Macros, Survey};

use crate::eval::Observer;
use crate::ir::{Codebase, Script, ScriptResult};
use crate::language::{Ending, Language};
use crate::monkey;
use crate::runtime::{Host, Interrupt, Kept, Type, Value};
use crate::source::{Source, Sources};
use crate::vm::{CompiledFunction, write_listing};
use engines::Engines;
use frontend::Purpose;

/// Runs one program after another, keeping their globals, as a prompt does.
///
/// ```
/// use gravlex::{Language, Session};
///
/// let mut session = Session::new(Language::Lox);
/// let mut output = Vec::new();
/// session.run("var greeting = \"hello\";", &mut output)?;
/// session.run("print greeting + \", world\";", &mut output)?;
/// assert_eq!(output, b"hello, world\n");
/// # Ok::<(), gravlex::Error>(())
/// ```
///
/// A session keeps the source and code of everything that it has been given until it is dropped.
pub struct Session {
    options: Options,
    sources: Sources,
    /// Stays empty in a Lox session.
    monkey: monkey::Frontend,
    engines: Engines,
}

impl Session {
    /// A session with the default [`Options`].
    pub fn new(language: Language) -> Session {
        Session::with_options(Options::new(language))
    }

    /// A session with the given options.
    pub fn with_options(options: Options) -> Session {
        let (sources, monkey) = Default::default();
        Session { options, sources, monkey, engines: Engines::new(options) }
    }

    /// The options that the session was made with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Every source so far, for finding and rendering the places in diagnostics.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// Sets what `getc` reads, a byte at a time. By default there is no input.
    pub fn set_input(&mut self, input: impl Read + 'static) {
        self.engines.runtime.input = Box::new(input);
    }

    /// Sets where `print_error` writes. By default that is nowhere.
    pub fn set_error_output(&mut self, output: impl Write + 'static) {
        self.engines.runtime.error_output = Box::new(output);
    }

    /// Sets what `clock` reads. By default that is the system's time since 1970; on
    /// `wasm32-unknown-unknown`, which has none, it is zero.
    ///
    /// ```
    /// use std::time::Duration;
    /// use gravlex::{Language, Session, Value};
    ///
    /// let mut session = Session::new(Language::Lox);
    /// session.set_clock(|| Duration::from_millis(1500));
    /// assert_eq!(session.evaluate("clock()", &mut std::io::sink())?, Some(Value::Number(1.5)));
    /// # Ok::<(), gravlex::Error>(())
    /// ```
    pub fn set_clock(&mut self, clock: impl FnMut() -> Duration + 'static) {
        self.engines.runtime.clock = Box::new(clock);
    }

    /// Defines a global function that is written in Rust. An `Err` becomes a runtime error with
    /// that message. A number of the other language's kind is converted, and a returned
    /// [`Other`](crate::Value::Other) becomes a string.
    ///
    /// ```
    /// use gravlex::{Language, Session, Value};
    ///
    /// let mut session = Session::new(Language::Monkey);
    /// session.define_function("shout", 1, |arguments| match arguments {
    ///     [Value::String(text)] => Ok(Value::String(text.to_uppercase())),
    ///     _ => Err("shout needs a string".into()),
    /// });
    /// let mut output = Vec::new();
    /// session.run(r#"puts(shout("hi"))"#, &mut output)?;
    /// assert_eq!(output, b"HI\n");
    ///
    /// let error = session.run("shout(1)", &mut output).unwrap_err();
    /// assert_eq!(error.to_string(), "shout needs a string");
    /// # Ok::<(), gravlex::Error>(())
    /// ```
    pub fn define_function(
        &mut self,
        name: &str,
        arity: usize,
        function: impl FnMut(&[Value]) -> Result<Value, String> + 'static,
    ) {
        self.engines.runtime.define_host_function(name, arity, Rc::new(RefCell::new(function)));
    }

    /// A handle that stops this session's running program. Definitions made so far are kept.
    pub fn interrupt(&self) -> Interrupt {
        self.engines.runtime.interrupt.clone()
    }

    /// Finds every error that can be found without running the program. Monkey's macros do run,
    /// within a budget of steps, and stay defined; what they print is dropped.
    ///
    /// ```
    /// use gravlex::{Code, Language, Session};
    ///
    /// let mut session = Session::new(Language::Lox);
    /// let error = session.check("print 1\nreturn 2;").unwrap_err();
    /// let [first, second] = error.diagnostics() else { panic!() };
    /// assert_eq!((first.code, second.code), (Code::ExpectedSemicolon, Code::ReturnAtTopLevel));
    /// assert_eq!(session.sources().locate(second.label.span).line, 2);
    /// ```
    pub fn check(&mut self, source: impl Into<Source>) -> Result<(), Error> {
        self.compile_for(Purpose::Look, source.into(), Ending::Strict).map(drop)
    }

    /// Runs a program, sending what it prints to `out`. Nothing runs if it has a static error.
    pub fn run(&mut self, source: impl Into<Source>, out: &mut dyn Write) -> Result<(), Error> {
        let script = self.compile(source.into(), Ending::Strict, out)?;
        self.execute(script, out).map(drop)
    }

    /// Runs a program as the prompt would: the last `;` may be left off, and if the program ends
    /// in an expression, its value is returned.
    ///
    /// ```
    /// use gravlex::{Language, Session, Value};
    ///
    /// let mut session = Session::new(Language::Lox);
    /// let value = session.evaluate("var n = 6; n * 7", &mut std::io::sink())?;
    /// assert_eq!(value, Some(Value::Number(42.0)));
    /// # Ok::<(), gravlex::Error>(())
    /// ```
    pub fn evaluate(
        &mut self,
        source: impl Into<Source>,
        out: &mut dyn Write,
    ) -> Result<Option<Value>, Error> {
        let script = self.compile(source.into(), Ending::Open, out)?;
        let Some(value) = self.execute(script, out)? else { return Ok(None) };
        let exported = self.engines.runtime.recall(&value).export(self.monkey.trees());
        exported.map(Some).map_err(|halt| self.engines.halted_in(script.function, halt))
    }

    /// Writes the bytecode of each function beside its source lines, and runs nothing but macros.
    /// The listing is for reading, and may change in any release.
    pub fn disassemble(
        &mut self,
        source: impl Into<Source>,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.write_bytecode(source.into(), Ending::LoneExpression, out)
    }

    pub(crate) fn write_bytecode(
        &mut self,
        source: Source,
        ending: Ending,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        Ok(write_listing(&self.bytecode(source, ending)?, out)?)
    }

    pub(crate) fn bytecode(
        &mut self,
        source: Source,
        ending: Ending,
    ) -> Result<Vec<CompiledFunction>, Error> {
        let script = self.compile_for(Purpose::Look, source, ending)?;
        self.engines.list(script.function, &self.sources)
    }

    /// All that has been lowered so far.
    pub(crate) fn code(&self) -> &Codebase {
        &self.engines.runtime.code
    }

    /// Runs a script on the tree evaluator, which tells `observer` of each step.
    pub(crate) fn watch(
        &mut self,
        script: Script,
        observer: &mut impl Observer,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let host = &mut Host { out, trees: self.monkey.trees() };
        self.engines.watch(script.function, &[], host, observer).map(drop)
    }

    /// Runs a script, and returns its value if that is worth showing.
    fn execute(&mut self, script: Script, out: &mut dyn Write) -> Result<Option<Kept>, Error> {
        let value = self.engines.run(
            script.function,
            &[],
            &mut Host { out, trees: self.monkey.trees() },
        )?;
        Ok(match script.result {
            ScriptResult::Asked => Some(value),
            ScriptResult::Incidental => {
                (self.engines.runtime.recall(&value).type_of() != Type::Nil).then_some(value)
            }
            ScriptResult::None => None,
        })
    }
}
