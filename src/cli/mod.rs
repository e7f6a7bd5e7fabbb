//! The `gravlex` command: arguments in, an exit code out.

mod args;
mod color;
mod completions;
mod console;
mod explain;
mod fmt;
mod input;
mod lab;
mod lint;
mod lsp;
mod output;
mod parse;
mod process;
mod repl;
mod rewrite;
mod runner;
mod save;
mod saved_form;
mod signals;
mod test;
mod trace;
mod usage;
mod walk;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use crate::diagnostic::text::printable;
use crate::language::Ending;
use crate::{Code, Error, ErrorFormat, Language, Options, Reporter, Session, Source};
use args::{Arguments, Command, Input, Settings};
use console::{Console, Reports, connected_session};
use input::Program;
use signals::{interrupt_on_ctrl_c, stop_on_ctrl_c};

/// The exit codes, after `sysexits.h` as in the book.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    /// A test failed, two lexers differ, or `lint` or `fmt --check` found something.
    Failed = 1,
    Usage = 64,
    StaticError = 65,
    RuntimeError = 70,
    Unreadable = 74,
    /// What a shell reports for a program ended by Ctrl-C.
    Interrupted = 130,
}

/// Why a command ends early.
enum Stop {
    /// Everything has been said already.
    Quietly(u8),
    Message(Exit, String),
    /// Whoever was reading has seen enough, as with `| head`.
    OutputClosed,
}

impl From<Exit> for Stop {
    fn from(exit: Exit) -> Stop {
        Stop::Quietly(exit as u8)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::OutputClosed,
            _ => Stop::Message(Exit::Unreadable, format!("cannot write output: {error}")),
        }
    }
}

impl Stop {
    /// Whether the next file would meet the same end: Ctrl-C, a closed pipe, or a `--with` command
    /// that does not start.
    fn is_final(&self) -> bool {
        match self {
            Stop::Quietly(code) => *code == Exit::Interrupted as u8,
            Stop::Message(exit, _) => *exit == Exit::Failed,
            Stop::OutputClosed => true,
        }
    }

    /// Says what there is to say, and returns the exit code.
    fn announce(self) -> u8 {
        match self {
            Stop::Quietly(code) => code,
            Stop::OutputClosed => Exit::Success as u8,
            Stop::Message(exit, message) => {
                // With stderr closed there is nowhere left to complain.
                let _ = writeln!(io::stderr(), "error: {}", printable(&message));
                exit as u8
            }
        }
    }
}

/// Runs the `gravlex` command. Not part of the library's interface.
pub fn main() -> ExitCode {
    let result = usage::parse().and_then(dispatch);
    ExitCode::from(result.map_or_else(Stop::announce, |()| 0))
}

fn dispatch(Arguments { file, code, command, settings }: Arguments) -> Result<(), Stop> {
    let command = match (command, file.is_some() || code.is_some()) {
        (Some(_), true) => {
            return Err(Stop::Message(Exit::Usage, "the program comes after the command".into()));
        }
        (Some(command), false) => command,
        (None, true) => Command::Run(Input { file, code }),
        (None, false) if io::stdin().is_terminal() => Command::Repl,
        (None, false) => Command::Run(Input { file: Some("-".into()), code }),
    };
    match command {
        Command::Run(input) => {
            settings.drive(settings.read(&input)?, output::stdout(), |session, source, out| {
                stop_on_ctrl_c(session).run(source, out)
            })
        }
        Command::Evaluate(input) => {
            settings.drive(settings.read(&input)?, output::stdout(), |session, source, out| {
                stop_on_ctrl_c(session).run_and_echo(source, Ending::LoneExpression, out)
            })
        }
        Command::Parse(arguments) => parse::parse(&arguments, &settings),
        Command::Disassemble(input) => {
            settings.drive(settings.read(&input)?, output::stdout(), Session::disassemble)
        }
        Command::Tokenize(arguments) => lab::tokenize(&arguments, &settings),
        Command::Compare(arguments) => lab::compare(&arguments, &settings),
        Command::Check { paths, code } => {
            settings.for_each_program(&paths, code.as_deref(), |program| {
                settings
                    .drive(program, output::stdout(), |session, source, _| session.check(source))
            })
        }
        Command::Trace(arguments) => trace::trace(&arguments, &settings),
        Command::Fmt(arguments) => fmt::fmt(&arguments, &settings),
        Command::Explain { code } => explain::explain(&code),
        Command::Lint(arguments) => lint::lint(&arguments, &settings),
        Command::Lsp(_) => lsp::serve(&settings),
        Command::Test(arguments) => test::test(&arguments, &settings),
        Command::Repl => Err(Stop::Quietly(repl::run(repl::Setup {
            options: settings.options(settings.lang.unwrap_or_default()),
            encoding: settings.encoding,
            // The editor draws on the terminal, whichever stream is redirected.
            color: color::is_on(settings.color, &io::stdout())
                || color::is_on(settings.color, &io::stderr()),
            console: Console { reports: settings.reports(), out: output::stdout() },
        })?)),
        Command::Completions { shell } => {
            Ok(io::stdout().write_all(completions::script(shell).as_bytes())?)
        }
    }
}

impl Settings {
    fn options(&self, language: Language) -> Options {
        let defaults = Options::new(language);
        Options {
            lexer: self.lexer,
            engine: self.engine.unwrap_or_default(),
            max_depth: self.max_depth.unwrap_or(defaults.max_depth),
            max_memory: self.max_memory.unwrap_or(defaults.max_memory),
            gc_stress: self.gc_stress,
            ..defaults
        }
    }

    fn reports(&self) -> Reports {
        let reporter = Reporter::new(self.error_format).max_errors(self.max_errors);
        Reports { reporter, color: self.color, has_heading: false }
    }

    fn reports_on(&self, program: &Program) -> Reports {
        // The other formats name the file in each error.
        let has_heading = program.is_from_folder
            && matches!(self.error_format, ErrorFormat::Book | ErrorFormat::Codecrafters);
        Reports { has_heading, ..self.reports() }
    }

    /// Gives `program` to `work` in a new session, and reports how that went.
    fn drive(
        &self,
        program: Program,
        out: Box<dyn Write>,
        work: impl FnOnce(&mut Session, Source, &mut dyn Write) -> Result<(), Error>,
    ) -> Result<(), Stop> {
        let mut console = Console { reports: self.reports_on(&program), out };
        let mut session = connected_session(self.options(program.language));
        let result = work(&mut session, program.source, &mut console.out);
        match console.report(result, &session) {
            Ok(()) => Ok(()),
            Err(Error::Static(_)) => Err(Exit::StaticError.into()),
            Err(Error::Runtime(error)) if error.code == Code::Interrupted => {
                Err(Exit::Interrupted.into())
            }
            Err(Error::Runtime(_)) => Err(Exit::RuntimeError.into()),
            Err(Error::Exit(code)) => Err(Stop::Quietly(code)),
            Err(Error::Output(error)) => Err(error.into()),
        }
    }
}
