//! How a command ends.

use std::io::{self, Write};

use crate::diagnostic::text::printable;

/// The exit codes, after `sysexits.h` as in the book.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Success = 0,
    /// A test failed, two lexers differ, or `lint` or `fmt --check` found something.
    Failed = 1,
    Usage = 64,
    StaticError = 65,
    /// `diagnose` could not get an answer from the interpreter.
    Undriven = 69,
    RuntimeError = 70,
    Unreadable = 74,
    /// What a shell reports for a program ended by Ctrl-C.
    Interrupted = 130,
}

/// Why a command ends early.
pub(super) enum Stop {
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
    pub fn is_final(&self) -> bool {
        match self {
            Stop::Quietly(code) => *code == Exit::Interrupted as u8,
            Stop::Message(exit, _) => *exit == Exit::Failed,
            Stop::OutputClosed => true,
        }
    }

    /// Says what there is to say, and returns the exit code.
    pub fn announce(self) -> u8 {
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
