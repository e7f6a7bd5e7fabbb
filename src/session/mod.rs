//! The pipeline from source to result, and the face of the library.

mod error;
mod options;

use std::io::{Read, Write};
use std::sync::Arc;

pub use error::Error;
pub use options::{Engine, Language, Options};

use crate::diagnostic::Diagnostic;
use crate::eval;
use crate::ir::{NoTrees, Script, ScriptResult};
use crate::lox::{self, Ending};
use crate::runtime::{
    Book, Failure, Frame, Halt, Host, HostValue, Interrupt, Limits, Runtime, Value,
};
use crate::source::{Source, Sources};
use crate::syntax::outline::{self, Outline, TreeFormat};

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
    runtime: Runtime,
}

impl Session {
    /// A session with the default [`Options`].
    pub fn new(language: Language) -> Session {
        Session::with_options(Options::new(language))
    }

    /// A session with the given options.
    pub fn with_options(options: Options) -> Session {
        let Options { max_depth, max_memory, gc_stress, .. } = options;
        let runtime = Runtime::new(Book::Lox, Limits { max_depth, max_memory, gc_stress });
        Session { options, sources: Sources::default(), runtime }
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
        self.runtime.input = Box::new(input);
    }

    /// Sets where `print_error` writes. By default that is nowhere.
    pub fn set_error_output(&mut self, output: impl Write + 'static) {
        self.runtime.error_output = Box::new(output);
    }

    /// A handle that stops this session's running program. Definitions made so far are kept.
    pub fn interrupt(&self) -> Interrupt {
        self.runtime.interrupt.clone()
    }

    /// Makes the session obey `interrupt`, which may be shared with others.
    pub(crate) fn set_interrupt(&mut self, interrupt: Interrupt) {
        self.runtime.interrupt = interrupt;
    }

    /// Finds every error that can be found without running the program.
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
        self.compile(source.into(), Ending::Strict).map(drop)
    }

    /// Runs a program, sending what it prints to `out`. Nothing runs if it has a static error.
    pub fn run(&mut self, source: impl Into<Source>, out: &mut dyn Write) -> Result<(), Error> {
        let script = self.compile(source.into(), Ending::Strict)?;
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
    ) -> Result<Option<HostValue>, Error> {
        let script = self.compile(source.into(), Ending::Open)?;
        let Some(value) = self.execute(script, out)? else { return Ok(None) };
        let exported = self.runtime.export(value, &NoTrees);
        exported.map(Some).map_err(|halt| self.halted_after(script, halt))
    }

    /// Runs a program, then prints the value of its last expression, if it ends in one.
    pub(crate) fn run_and_echo(
        &mut self,
        source: Source,
        ending: Ending,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let script = self.compile(source, ending)?;
        let Some(value) = self.execute(script, out)? else { return Ok(()) };
        let printed = self.runtime.print_line(value, &mut Host { out, trees: &NoTrees });
        printed.map_err(|halt| self.halted_after(script, halt))
    }

    /// Whether `text` is the beginning of a program, so that a prompt should ask for more.
    pub fn is_unfinished(&self, text: &str) -> bool {
        lox::is_unfinished(&Source::from(text))
    }

    /// Writes the syntax tree of a program, or of a lone Lox expression.
    pub fn write_tree(
        &mut self,
        source: impl Into<Source>,
        format: TreeFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let source = self.load(source.into())?;
        let (program, errors) = lox::parse(&source, Ending::LoneExpression);
        Error::unless_empty(errors)?;
        self.write_outline(&program, format, out, |out| lox::write_sexpr(&program, out))
    }

    fn write_outline(
        &self,
        tree: &impl Outline,
        format: TreeFormat,
        out: &mut dyn Write,
        write_sexpr: impl FnOnce(&mut dyn Write) -> std::io::Result<()>,
    ) -> Result<(), Error> {
        Ok(match format {
            TreeFormat::Sexpr => write_sexpr(out),
            TreeFormat::Tree => outline::write_tree(tree, out),
            TreeFormat::Json => outline::write_json(tree, &self.sources, out),
            TreeFormat::Dot => outline::write_dot(tree, out),
        }?)
    }

    /// Takes a source in, if it could be decoded.
    pub(crate) fn load(&mut self, source: Source) -> Result<Arc<Source>, Error> {
        let source = self.sources.add(source);
        Error::unless_empty(Diagnostic::for_defect(&source).into_iter().collect())?;
        Ok(source)
    }

    fn compile(&mut self, source: Source, ending: Ending) -> Result<Script, Error> {
        let source = self.load(source)?;
        let (program, mut errors) = lox::parse(&source, ending);
        let (script, resolver_errors) = lox::lower(&program, &mut self.runtime.code);
        errors.extend(resolver_errors);
        Error::unless_empty(errors).map(|()| script)
    }

    /// Runs a script, and returns its value if that is worth showing.
    fn execute(&mut self, script: Script, out: &mut dyn Write) -> Result<Option<Value>, Error> {
        self.runtime.load_new_code().map_err(|halt| self.halted_after(script, halt))?;
        let host = &mut Host { out, trees: &NoTrees };
        let result = match self.options.engine {
            Engine::Tree => eval::run(&mut self.runtime, host, script.function, &[]),
        };
        let value = result.map_err(|failure| self.failed(failure))?;
        Ok(match script.result {
            ScriptResult::Asked => Some(value),
            ScriptResult::Incidental => (value != Value::NIL).then_some(value),
            ScriptResult::None => None,
        })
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

    /// The error for a halt that belongs to a script as a whole.
    fn halted_after(&self, Script { function, .. }: Script, halt: Box<Halt>) -> Error {
        let node = self.runtime.code.functions[function].body;
        self.failed(Failure { halt, frames: vec![Frame { function, node }] })
    }
}
