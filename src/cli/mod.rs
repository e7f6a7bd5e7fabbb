//! The `gravlex` command: arguments in, an exit code out.

mod args;
mod console;
mod input;
mod lab;
mod output;
mod process;
mod repl;
mod runner;
mod signals;
mod test;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser};

use crate::diagnostic::text::printable;
use crate::lox::Ending;
use crate::tools::trace;
use crate::{Code, Error, Language, Options, Reporter, Session, Source};
use args::{Arguments, Command, Input, Settings};
use console::{Console, connected_session};
use signals::{interrupt_on_ctrl_c, stop_on_ctrl_c};

/// The exit codes, after `sysexits.h` as in the book.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    /// A test failed, or two lexers differ.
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
}

impl From<Exit> for Stop {
    fn from(exit: Exit) -> Stop {
        Stop::Quietly(exit as u8)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        match error.kind() {
            // Whoever was reading has seen enough, as with `| head`.
            io::ErrorKind::BrokenPipe => Exit::Success.into(),
            _ => Stop::Message(Exit::Unreadable, format!("cannot write output: {error}")),
        }
    }
}

impl Stop {
    /// Says what there is to say, and returns the exit code.
    fn announce(self) -> u8 {
        match self {
            Stop::Quietly(code) => code,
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
    let result = match Arguments::try_parse() {
        Ok(arguments) => dispatch(arguments),
        Err(error) => {
            let _ = error.print();
            // clap takes a misspelled command for the file, and complains of what follows it.
            let first = std::env::args_os().nth(1).unwrap_or_default();
            if let Some(near) =
                input::command_near(&first.to_string_lossy()).filter(|_| error.use_stderr())
            {
                let _ = writeln!(io::stderr(), "\nDid you mean the command '{near}'?");
            }
            Err(if error.use_stderr() { Exit::Usage } else { Exit::Success }.into())
        }
    };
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
        Command::Parse { input, format, expand } => {
            settings.drive(settings.read(&input)?, output::listing(), |session, source, out| {
                if expand {
                    session.write_expanded_tree(source, format, out)
                } else {
                    session.write_tree(source, format, out)
                }
            })
        }
        Command::Disassemble(input) => {
            settings.drive(settings.read(&input)?, output::stdout(), Session::disassemble)
        }
        Command::Tokenize(arguments) => lab::tokenize(&arguments, &settings),
        Command::Compare(arguments) => lab::compare(&arguments, &settings),
        Command::Check { files } => for_each_file(&files, |file| {
            settings.drive(settings.read_file(file)?, output::stdout(), |session, source, _| {
                session.check(source)
            })
        }),
        Command::Trace { input, format, max_steps } => {
            let max_steps = if max_steps == 0 { usize::MAX } else { max_steps };
            settings.drive(settings.read(&input)?, output::stdout(), |session, source, out| {
                trace::write(
                    stop_on_ctrl_c(session),
                    source,
                    Ending::LoneExpression,
                    format,
                    max_steps,
                    out,
                )
            })
        }
        Command::Test(arguments) => test::test(&arguments, &settings),
        Command::Repl => Err(Stop::Quietly(repl::run(repl::Setup {
            options: settings.options(settings.lang.unwrap_or_default()),
            encoding: settings.encoding,
            color: settings.uses_color(&io::stdin()),
            console: Console { reporter: settings.reporter(), out: output::stdout() },
        })?)),
        Command::Completions { shell } => {
            // clap_complete panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gravlex", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
    }
}

/// Does `work` for every file, whichever fail, and ends with the highest exit code.
fn for_each_file(
    files: &[PathBuf],
    mut work: impl FnMut(&PathBuf) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let codes = files.iter().filter_map(|file| work(file).err()).map(Stop::announce);
    codes.max().map_or(Ok(()), |code| Err(Stop::Quietly(code)))
}

impl Settings {
    fn options(&self, language: Language) -> Options {
        let defaults = Options::new(language);
        Options {
            lexer: self.lexer,
            engine: self.engine,
            max_depth: self.max_depth.unwrap_or(defaults.max_depth),
            max_memory: self.max_memory.unwrap_or(defaults.max_memory),
            gc_stress: self.gc_stress,
            ..defaults
        }
    }

    fn uses_color(&self, stream: &impl IsTerminal) -> bool {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        match self.color {
            ColorChoice::Auto => {
                stream.is_terminal()
                    && variable("NO_COLOR").is_empty()
                    && variable("TERM") != "dumb"
            }
            choice => choice == ColorChoice::Always,
        }
    }

    fn reporter(&self) -> Reporter {
        Reporter::new(self.error_format)
            .color(self.uses_color(&io::stderr()))
            .max_errors(self.max_errors)
    }

    /// Gives `source` to `work` in a new session, and reports how that went.
    fn drive(
        &self,
        (source, language): (Source, Language),
        out: Box<dyn Write>,
        work: impl FnOnce(&mut Session, Source, &mut dyn Write) -> Result<(), Error>,
    ) -> Result<(), Stop> {
        let mut console = Console { reporter: self.reporter(), out };
        let mut session = connected_session(self.options(language));
        let result = work(&mut session, source, &mut console.out);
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
