//! Where a command writes: standard output, and the files that it is asked to make.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::Path;

use super::{Exit, Stop};
use crate::diagnostic::text::printable;

/// Standard output: a line at a time on a terminal, in large blocks anywhere else.
pub(super) fn stdout() -> Box<dyn Write> {
    let stdout = io::stdout();
    if stdout.is_terminal() {
        Box::new(stdout)
    } else {
        Box::new(BufWriter::with_capacity(32 << 10, stdout))
    }
}

/// Standard output for a listing of source. A terminal is shown control characters, not sent them.
pub(super) fn listing() -> Box<dyn Write> {
    if io::stdout().is_terminal() { Box::new(Printable(stdout())) } else { stdout() }
}

struct Printable<W>(W);

impl<W: Write> Write for Printable<W> {
    /// Listings are written with `write!`, so each piece is whole UTF-8.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(printable(&String::from_utf8_lossy(bytes)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Stop {
    Stop::Message(Exit::Unreadable, format!("cannot write '{}': {error}", path.display()))
}

/// A mixed-up argument must not cost anyone their work: only an empty file, or one that looks
/// like an earlier page or report, is replaced.
pub(super) fn refuse_to_overwrite_work(target: &Path) -> Result<(), Stop> {
    let mut first = [b'<'];
    if target.is_file()
        && File::open(target).and_then(|mut file| file.read(&mut first)).is_ok()
        && first != *b"<"
    {
        let message = format!(
            "'{}' already has other contents, which would be overwritten",
            target.display()
        );
        return Err(Stop::Message(Exit::Usage, message));
    }
    Ok(())
}
