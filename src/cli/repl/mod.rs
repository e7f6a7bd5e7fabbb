//! The prompt: it reads one entry at a time, from a terminal or a pipe, and runs each in one session.

mod commands;
mod editor;
mod growing;
mod highlight;
mod history;
mod indent;
mod keys;
mod late_else;
mod pipe;
mod unfinished;

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, IsTerminal};
use std::rc::Rc;

use super::console::{Console, connected_session};
use super::settings::Settings;
use super::{Stop, color, output};
use crate::{Encoding, Error, Interrupt, Language, Options, Session};

/// What the command line has chosen for the prompt.
struct Setup {
    options: Options,
    encoding: Option<Encoding>,
    color: bool,
    console: Console,
}

struct Repl {
    setup: Setup,
    /// Shared with the line editor, which asks it for completions.
    session: Rc<RefCell<Session>>,
    /// The sessions of the other languages, so that `:lang` loses nothing.
    parked: HashMap<Language, Session>,
    interrupt: Interrupt,
    entry_count: usize,
    /// The last code entered, for a command that is given none.
    last_code: String,
    /// Whether the last code that ran had an `if` that an `else` could have followed.
    has_run_if: bool,
}

/// What comes after an entry.
enum Next {
    Continue,
    Leave(u8),
}

pub(super) fn repl(settings: &Settings) -> Result<(), Stop> {
    let setup = Setup {
        options: settings.options(settings.lang.unwrap_or_default()),
        encoding: settings.encoding,
        // The editor draws on the terminal, whichever stream is redirected.
        color: color::is_on(settings.color, &io::stdout())
            || color::is_on(settings.color, &io::stderr()),
        console: Console { reports: settings.reports(), out: output::stdout() },
    };
    Err(Stop::Quietly(run(setup)?))
}

/// Runs the prompt until it is left, and returns the exit code.
fn run(setup: Setup) -> io::Result<u8> {
    let interrupt = Interrupt::default();
    let session = Rc::new(RefCell::new(new_session(setup.options, &interrupt)));
    let (parked, last_code) = Default::default();
    let mut repl =
        Repl { setup, session, parked, interrupt, entry_count: 0, last_code, has_run_if: false };
    if io::stdin().is_terminal() { editor::run(&mut repl) } else { pipe::run(&mut repl) }
}

fn new_session(options: Options, interrupt: &Interrupt) -> Session {
    let mut session = connected_session(options);
    session.set_interrupt(interrupt.clone());
    session
}

impl Repl {
    fn language(&self) -> Language {
        self.setup.options.language
    }

    /// Carries out one whole entry, and reports any error in it.
    fn enter(&mut self, entry: &str) -> io::Result<Next> {
        self.interrupt.clear();
        let result = self.perform(entry);
        self.settle(result)
    }

    fn settle(&mut self, result: Result<(), Error>) -> io::Result<Next> {
        match self.setup.console.report(result, &self.session.borrow()) {
            Err(Error::Exit(code)) => Ok(Next::Leave(code)),
            Err(Error::Output(error)) => Err(error),
            _ => Ok(Next::Continue),
        }
    }
}
