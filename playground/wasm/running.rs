//! Runs a program on the VM, and sends out what it prints, a line at a time.

use std::cell::Cell;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use gravlex::{Error, Language, Session};
use serde::Serialize;
use serde_json::Value as Json;

use crate::host::{self, Stream};
use crate::request::Request;

/// More output than this would make the page slow.
const MOST_LINES: usize = 20_000;
const MOST_BYTES: usize = 1_000_000;
const LONGEST_VALUE: usize = 2_000;

#[derive(Serialize)]
struct RunResult {
    end: &'static str,
    code: u8,
    report: String,
    failure: Option<Range<usize>>,
    value: Option<String>,
}

pub fn run(request: &Request) -> Json {
    let mut session = request.session();
    let printed = Rc::new(Printed::default());
    let output = |stream| Output { stream, unsent: Vec::new(), printed: printed.clone() };
    session.set_error_output(output(Stream::Stderr));
    let (error, value) = match last_value(&mut session, request, &mut output(Stream::Stdout)) {
        Ok(value) => (None, value),
        Err(error) => (Some(error), None),
    };
    let failure = request.failure(error.as_ref(), &session);
    let mut report = request.report(error.as_ref(), &session);
    let (end, code) = match error {
        None => ("finished", 0),
        Some(Error::Static(_)) => ("static-error", 65),
        Some(Error::Exit(code)) => ("exit", code),
        Some(Error::Output(cause)) => {
            report = cause.to_string();
            ("cut", 74)
        }
        Some(_) => ("runtime-error", 70),
    };
    request.offsets().convert(RunResult { end, code, report, failure, value })
}

/// Runs the program. Most of those in the Monkey book print nothing, and leave that to the prompt.
fn last_value(
    session: &mut Session,
    request: &Request,
    out: &mut Output,
) -> Result<Option<String>, Error> {
    if request.language() != Language::Monkey {
        return session.run(request.source(), out).map(|()| None);
    }
    let mut echo = io::Cursor::new([0; LONGEST_VALUE]);
    let outcome = session.run_and_echo_as_typed(request.source(), out, &mut echo);
    let echoed = &echo.get_ref()[..echo.position() as usize];
    let value = String::from_utf8_lossy(echoed).trim_end().to_owned();
    match outcome {
        Err(Error::Output(_)) if echoed.len() == LONGEST_VALUE => Ok(Some(value + "…")),
        _ => outcome.map(|()| Some(value).filter(|it| !it.is_empty() && it != "null")),
    }
}

/// The sum for both streams.
#[derive(Default)]
struct Printed {
    lines: Cell<usize>,
    bytes: Cell<usize>,
}

struct Output {
    stream: Stream,
    unsent: Vec<u8>,
    printed: Rc<Printed>,
}

fn too_much(amount: usize, unit: &str) -> io::Error {
    io::Error::other(format!("The program printed more than {amount} {unit}, and was stopped."))
}

impl Write for Output {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        let Printed { lines, bytes } = &*self.printed;
        if lines.get() >= MOST_LINES {
            return Err(too_much(MOST_LINES, "lines"));
        }
        if bytes.get() >= MOST_BYTES {
            return Err(too_much(MOST_BYTES, "bytes"));
        }
        let line = text.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let taken = &line[..line.len().min(MOST_BYTES - bytes.get())];
        bytes.update(|count| count + taken.len());
        self.unsent.extend(taken);
        if taken.ends_with(b"\n") {
            lines.update(|count| count + 1);
            self.send();
        }
        Ok(taken.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send();
        Ok(())
    }
}

impl Output {
    fn send(&mut self) {
        if !self.unsent.is_empty() {
            host::print(&self.unsent, self.stream);
            self.unsent.clear();
        }
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.send();
    }
}
