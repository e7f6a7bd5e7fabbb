//! Running someone else's program, which may hang, crash or never stop printing.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::Interrupt;
use crate::tools::finished::{End, Finished};

/// A command, split into words as a shell would split it. No shell ever sees it.
#[derive(Clone, Debug)]
pub(crate) struct CommandLine {
    program: PathBuf,
    arguments: Vec<String>,
}

impl FromStr for CommandLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut words = shell_words::split(text).map_err(|error| error.to_string())?.into_iter();
        let program = words.next().ok_or("the command is empty")?;
        Ok(CommandLine { program: program.into(), arguments: words.collect() })
    }
}

#[derive(Clone)]
pub(crate) struct Bounds {
    pub time: Duration,
    /// The most bytes on each of stdout and stderr.
    pub output: usize,
    pub interrupt: Interrupt,
}

/// A command that could not be started.
#[derive(Debug)]
pub(crate) struct NotStarted(pub String);

impl CommandLine {
    pub fn new(program: PathBuf) -> CommandLine {
        CommandLine { program, arguments: Vec::new() }
    }

    pub fn with_argument(mut self, argument: &str) -> CommandLine {
        self.arguments.push(argument.into());
        self
    }

    /// Runs the command on `file`, which replaces each word `{}`, or else comes last.
    pub fn run(&self, file: &Path, bounds: &Bounds) -> Result<Finished, NotStarted> {
        let mut command = Command::new(&self.program);
        // A name that starts with a dash must not be taken for an option.
        let file = if file.to_string_lossy().starts_with('-') {
            Path::new(".").join(file)
        } else {
            file.into()
        };
        command.args(
            self.arguments.iter().map(|word| if word == "{}" { &file } else { Path::new(word) }),
        );
        if self.arguments.iter().all(|word| word != "{}") {
            command.arg(&file);
        }
        supervise(command, bounds).map_err(|error| {
            let reason = match error.kind() {
                io::ErrorKind::NotFound => "no such command".into(),
                io::ErrorKind::PermissionDenied => "it is not executable".into(),
                _ => error.to_string(),
            };
            NotStarted(format!("cannot run '{}': {reason}", self.program.display()))
        })
    }
}

fn supervise(mut command: Command, bounds: &Bounds) -> io::Result<Finished> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    // In a group of its own, the command can be killed together with its children.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut child = command.spawn()?;
    let streams = [
        Capture::new(child.stdout.take(), bounds.output),
        Capture::new(child.stderr.take(), bounds.output),
    ];
    let overflowed = || streams.iter().any(|stream| stream.bytes().len() > bounds.output);

    let end = poll(bounds.time, || match child.try_wait() {
        _ if bounds.interrupt.is_requested() => Some(Ok(End::Interrupted)),
        _ if overflowed() => Some(Ok(End::TooMuchOutput(bounds.output))),
        status => status.map(|status| status.map(end_of)).transpose(),
    });
    kill_group(&mut child);
    // A child that has left the group could hold the pipes open for ever.
    poll(Duration::from_secs(1), || streams.iter().all(|it| it.reader.is_finished()).then_some(()));

    let end = end.unwrap_or(Ok(End::TimedOut(bounds.time)))?;
    let end = if overflowed() { End::TooMuchOutput(bounds.output) } else { end };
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

fn end_of(status: ExitStatus) -> End {
    status.code().map_or_else(|| End::Crashed(status.to_string()), End::Exited)
}

fn kill_group(child: &mut Child) {
    // These fail only when there is nothing left to kill.
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(
        rustix::process::Pid::from_child(child),
        rustix::process::Signal::KILL,
    );
    let _ = child.kill();
    let _ = child.wait();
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
