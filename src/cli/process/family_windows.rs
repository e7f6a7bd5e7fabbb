//! A command and all that it starts, as a job object that cannot outlive gravlex.
//!
//! However gravlex ends, Windows closes its handle to the job, and that kills all that is in it.

use std::io;
use std::path::Path;
use std::process::{ChildStderr, ChildStdout, Command, ExitStatus};

use process_wrap::std::{ChildWrapper, CommandWrap, JobObject, KillOnDrop};

pub(super) struct Family {
    job: Box<dyn ChildWrapper>,
}

impl Family {
    pub fn spawn(command: Command) -> io::Result<Family> {
        Ok(Family { job: CommandWrap::from(command).wrap(KillOnDrop).wrap(JobObject).spawn()? })
    }

    pub fn take_output(&mut self) -> (Option<ChildStdout>, Option<ChildStderr>) {
        (self.job.stdout().take(), self.job.stderr().take())
    }

    /// How the command itself ended, if it has.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        // The job would also wait for whatever the command has left in the background.
        self.job.inner_mut().try_wait()
    }

    pub fn kill(mut self) {
        // This fails only when there is nothing left to kill.
        let _ = self.job.start_kill();
    }
}

/// Windows has no guard for a folder. Ctrl-C, its usual way to stop a command, ends gravlex tidily.
pub(super) struct Sweeper;

impl Sweeper {
    pub fn of(_: &Path) -> Sweeper {
        Sweeper
    }
}
