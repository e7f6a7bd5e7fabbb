//! A command and all that it starts, as a process group that cannot outlive gravlex.
//!
//! A signal handler could not promise that, as SIGKILL has none. So the group has a guard: a shell
//! that waits on a pipe from gravlex. However gravlex ends, the pipe closes and the guard acts.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus, Stdio};

use rustix::process::{Pid, Signal, kill_process_group};

/// Reads the command's process id, and waits for the end of the pipe. Then it kills the group that
/// the command may have made for itself, as `timeout` does, and last its own, which is `0`.
const GUARD: &str = "trap '' HUP INT TERM; read id; read end; kill -s KILL -- ${id:+-$id} 0";

pub(super) struct Family {
    child: Child,
    /// Without a shell there is none, and the command runs all the same.
    guard: Option<Child>,
}

impl Family {
    pub fn spawn(mut command: Command) -> io::Result<Family> {
        // The guard comes first, so that the command is never without one.
        let mut guard = spawn_guard(GUARD, &[]).ok();
        let group = guard.as_ref().map_or(0, |guard| guard.id().cast_signed());
        let child = command
            .process_group(group)
            .spawn()
            .inspect_err(|_| guard.iter_mut().for_each(kill_with_group))?;
        if let Some(pipe) = guard.as_mut().and_then(|guard| guard.stdin.as_mut()) {
            // This fails only if the command has already killed its group.
            let _ = writeln!(pipe, "{}", child.id());
        }
        Ok(Family { child, guard })
    }

    pub fn take_output(&mut self) -> (Option<ChildStdout>, Option<ChildStderr>) {
        (self.child.stdout.take(), self.child.stderr.take())
    }

    /// How the command itself ended, if it has.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.child.try_wait()
    }

    pub fn kill(mut self) {
        kill_with_group(&mut self.child);
        self.guard.iter_mut().for_each(kill_with_group);
    }
}

/// A guard that removes a folder if gravlex ends before this is dropped.
pub(super) struct Sweeper(Option<Child>);

impl Sweeper {
    pub fn of(folder: &Path) -> Sweeper {
        // The first try fails if a command that is about to be killed adds a file meanwhile.
        const SCRIPT: &str = r#"trap '' HUP INT TERM; read end
            command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }"#;
        Sweeper(spawn_guard(SCRIPT, &["sh".as_ref(), folder.as_ref()]).ok())
    }
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(kill_with_group);
    }
}

fn spawn_guard(script: &str, arguments: &[&OsStr]) -> io::Result<Child> {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script]).args(arguments).env_clear().process_group(0);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()
}

/// Kills a process, and the group that it leads if there is one.
fn kill_with_group(process: &mut Child) {
    // These fail only when there is nothing left to kill.
    let _ = kill_process_group(Pid::from_child(process), Signal::KILL);
    let _ = process.kill();
    let _ = process.wait();
}
