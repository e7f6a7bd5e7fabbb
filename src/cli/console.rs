//! A session joined to the standard streams.

use std::io::{self, BufWriter, Write};

use crate::{Error, Options, Reporter, Session};

/// Where output and reports go.
pub(crate) struct Console {
    pub reporter: Reporter,
    pub out: Box<dyn Write>,
}

impl Console {
    /// Flushes the output, then reports the errors in `result`, and hands `result` back.
    pub fn report(&mut self, result: Result<(), Error>, session: &Session) -> Result<(), Error> {
        let flushed = self.out.flush();
        if let Err(error) = &result {
            let mut stderr = BufWriter::new(io::stderr());
            // With stderr closed, the exit code is all that is left to tell.
            let _ = self.reporter.write(error.diagnostics(), session.sources(), &mut stderr);
        }
        result.and(flushed.map_err(Error::Output))
    }
}

/// A session whose programs read standard input and can write to standard error.
pub(crate) fn connected_session(options: Options) -> Session {
    let mut session = Session::with_options(options);
    session.set_input(io::stdin());
    session.set_error_output(io::stderr());
    session
}
