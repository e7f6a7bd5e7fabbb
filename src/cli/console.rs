//! A session joined to the standard streams.

use std::io::{self, Write};

use anstream::stream::{AsLockedWrite, RawStream};
use clap::ColorChoice;

use super::color;
use crate::diagnostic::text::snippet;
use crate::{Diagnostic, Error, Options, Reporter, Session, Sources};

/// Where output and reports go.
pub(crate) struct Console {
    pub reports: Reports,
    pub out: Box<dyn Write>,
}

impl Console {
    /// Flushes the output, then reports the errors in `result`, and hands `result` back.
    pub fn report(&mut self, result: Result<(), Error>, session: &Session) -> Result<(), Error> {
        let flushed = self.out.flush();
        if let Err(error) = &result {
            // With stderr closed, the exit code is all that is left to tell.
            let _ = self.reports.write(error.diagnostics(), session.sources(), io::stderr());
        }
        result.and(flushed.map_err(Error::Output))
    }
}

/// How errors are written to a standard stream.
#[derive(Clone, Copy)]
pub(crate) struct Reports {
    pub reporter: Reporter,
    pub color: ColorChoice,
    /// Whether a line with the name of the file comes first.
    pub has_heading: bool,
}

impl Reports {
    pub fn write(
        &self,
        errors: &[Diagnostic],
        sources: &Sources,
        stream: impl RawStream + AsLockedWrite,
    ) -> io::Result<()> {
        let has_color = color::is_on(self.color, &stream);
        let mut out = color::writer(has_color, stream);
        if let Some(first) = errors.first().filter(|_| self.has_heading) {
            writeln!(out, "{}:", snippet(sources.locate(first.label.span).file, 400))?;
        }
        self.reporter.color(has_color).write(errors, sources, &mut out)?;
        out.flush()
    }
}

/// A session whose programs read standard input and can write to standard error.
pub(crate) fn connected_session(options: Options) -> Session {
    let mut session = Session::with_options(options);
    session.set_input(io::stdin());
    session.set_error_output(io::stderr());
    session
}
