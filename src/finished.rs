//! What someone else's program did when a shell ran it, for the tools that judge it.

use std::fmt;
use std::time::Duration;

/// How a command ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Exited(i32),
    /// Killed by a signal or, on Windows, by an exception. The text names it.
    Crashed(String),
    TimedOut(Duration),
    TooMuchOutput(usize),
    Interrupted,
}

impl End {
    /// `None` unless the command ended by itself.
    pub(crate) fn exit_code(&self) -> Option<i32> {
        if let End::Exited(code) = *self { Some(code) } else { None }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::Exited(code) => write!(f, "exited with code {code}"),
            End::Crashed(how) => write!(f, "crashed ({how})"),
            End::TimedOut(limit) => write!(f, "timed out after {} s", limit.as_secs_f64()),
            End::TooMuchOutput(limit) => {
                write!(f, "was stopped after printing more than {limit} bytes")
            }
            End::Interrupted => write!(f, "was interrupted"),
        }
    }
}

/// All that a command did.
pub struct Finished {
    /// Why it is no longer running.
    pub end: End,
    /// With CRLF read as LF.
    pub stdout: String,
    /// Likewise with CRLF read as LF.
    pub stderr: String,
}
