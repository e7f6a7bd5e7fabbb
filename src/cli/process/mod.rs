//! Running someone else's program, which may hang, crash or never stop printing.

mod command_line;
mod crash;
#[cfg_attr(unix, path = "family_unix.rs")]
#[cfg_attr(windows, path = "family_windows.rs")]
mod family;
mod scratch;

use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

pub(crate) use command_line::CommandLine;
pub(crate) use scratch::ScratchFolder;

use crate::Interrupt;
use crate::finished::{End, Finished};
use crash::end_of;
use family::Family;

#[derive(Clone)]
pub(crate) struct Bounds {
    pub time: Duration,
    /// The most bytes on each of stdout and stderr.
    pub output: usize,
    pub interrupt: Interrupt,
    /// For a prompt that does not stop at the end of its input: the text after which it has finished.
    pub last_words: Option<&'static str>,
}

impl Bounds {
    pub fn new(time: Duration, output: usize, interrupt: Interrupt) -> Bounds {
        Bounds { time, output, interrupt, last_words: None }
    }
}

/// A command that could not be started.
#[derive(Debug)]
pub(crate) struct NotStarted(pub String);

impl NotStarted {
    pub fn for_lack_of_a_file(error: io::Error) -> NotStarted {
        NotStarted(format!("cannot write in '{}': {error}", std::env::temp_dir().display()))
    }
}

impl CommandLine {
    /// Runs the command with `input` on its standard input.
    pub fn type_into(&self, input: &str, bounds: &Bounds) -> Result<Finished, NotStarted> {
        // Unlike a pipe, a file holds any amount whether or not it is read.
        let mut file = tempfile::tempfile().map_err(NotStarted::for_lack_of_a_file)?;
        file.write_all(input.as_bytes())
            .and_then(|()| file.rewind())
            .map_err(NotStarted::for_lack_of_a_file)?;
        supervise(self.bare_command(), file.into(), bounds)
            .map_err(|error| NotStarted(self.explain(&error)))
    }

    /// Runs the command on `file`. Nothing that it starts is left running afterwards.
    pub fn run(&self, file: &Path, bounds: &Bounds) -> Result<Finished, NotStarted> {
        supervise(self.command_for(file), Stdio::null(), bounds)
            .map_err(|error| NotStarted(self.explain(&error)))
    }
}

fn supervise(mut command: Command, input: Stdio, bounds: &Bounds) -> io::Result<Finished> {
    command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut family = Family::spawn(command)?;
    let (stdout, stderr) = family.take_output();
    let streams = [Capture::new(stdout, bounds.output), Capture::new(stderr, bounds.output)];
    let overflowed = || streams.iter().any(|stream| stream.bytes().len() > bounds.output);
    let has_said = |words: &str| {
        streams.iter().any(|it| memchr::memmem::find(&it.bytes(), words.as_bytes()).is_some())
    };
    let has_finished = || bounds.last_words.is_some_and(has_said);

    let end = poll(bounds.time, || match family.try_wait() {
        _ if bounds.interrupt.is_requested() => Some(Ok(End::Interrupted)),
        _ if has_finished() => Some(Ok(End::Exited(0))),
        _ if overflowed() => Some(Ok(End::TooMuchOutput(bounds.output))),
        status => status.map(|status| status.map(end_of)).transpose(),
    });
    family.kill();
    // A process that has left the family could hold the pipes open for ever.
    poll(Duration::from_secs(1), || streams.iter().all(|it| it.reader.is_finished()).then_some(()));

    let end = end.unwrap_or(Ok(End::TimedOut(bounds.time)))?;
    let end = if overflowed() && !has_finished() { End::TooMuchOutput(bounds.output) } else { end };
    let [stdout, stderr] =
        streams.map(|it| String::from_utf8_lossy(&it.bytes()).replace("\r\n", "\n"));
    Ok(Finished { end, stdout, stderr })
}

/// Asks `ready` again and again, less and less often, for at most `limit`.
fn poll<T>(limit: Duration, mut ready: impl FnMut() -> Option<T>) -> Option<T> {
    let started = Instant::now();
    loop {
        let answer = ready();
        if answer.is_some() || started.elapsed() >= limit {
            return answer;
        }
        thread::sleep(
            (started.elapsed() / 8).clamp(Duration::from_micros(200), Duration::from_millis(20)),
        );
    }
}

/// One output of a command, read on a thread of its own until it ends or passes a limit.
struct Capture {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Capture {
    fn new(stream: Option<impl Read + Send + 'static>, limit: usize) -> Capture {
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::clone(&bytes);
        let reader = thread::spawn(move || {
            let Some(stream) = stream else { return };
            let (mut stream, mut block) =
                (stream.take((limit as u64).saturating_add(1)), [0; 16 << 10]);
            while let Ok(read @ 1..) = stream.read(&mut block) {
                shared.lock().unwrap_or_else(PoisonError::into_inner).extend(&block[..read]);
            }
        });
        Capture { bytes, reader }
    }

    fn bytes(&self) -> std::sync::MutexGuard<'_, Vec<u8>> {
        self.bytes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
