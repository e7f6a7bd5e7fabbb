//! Why a session did not finish what it was asked to do.

use std::{fmt, io, slice};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::text::count;
use crate::order::Order;

/// Why a program did not run to its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// Every error found before running, in source order. Nothing ran.
    Static(Vec<Diagnostic>),
    /// The error that stopped the program.
    Runtime(Box<Diagnostic>),
    /// The program called `exit` with this code.
    Exit(u8),
    /// The output could not be written.
    Output(io::Error),
}

impl Error {
    /// The errors in the program, if that is what this is about.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match self {
            Error::Static(errors) => errors,
            Error::Runtime(error) => slice::from_ref(error),
            Error::Exit(_) | Error::Output(_) => &[],
        }
    }

    /// `Ok` if there are no `errors`; otherwise all of them, in source order.
    pub(crate) fn unless_empty(mut errors: Vec<Diagnostic>) -> Result<(), Error> {
        errors.order_by_key(|error| error.label.span.start);
        if errors.is_empty() { Ok(()) } else { Err(Error::Static(errors)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.diagnostics()) {
            (Error::Exit(code), _) => write!(f, "the program exited with code {code}"),
            (Error::Output(error), _) => write!(f, "cannot write output: {error}"),
            (_, []) => Ok(()),
            (_, [only]) => f.write_str(&only.message),
            (_, [first, rest @ ..]) => {
                write!(f, "{} (and {})", first.message, count(rest.len(), "more error"))
            }
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::Output(error)
    }
}
