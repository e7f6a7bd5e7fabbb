//! What Ctrl-C does to a command.
//!
//! Other signals end gravlex as they end any program, though not in the middle of saving a file.
//! `process` sees to it that no process and no temporary folder outlives gravlex then.

use std::time::Duration;

use super::Exit;
use crate::{Interrupt, Session};

/// Turns Ctrl-C into a request to stop. A process may do this once.
pub(super) fn interrupt_on_ctrl_c() -> Interrupt {
    let interrupt = Interrupt::default();
    let handle = interrupt.clone();
    // The handler's thread begins with signals held, and so never takes one that another holds.
    let _held = hold();
    // Without a handler, Ctrl-C still ends the process, only less tidily.
    let _ = ctrlc::set_handler(move || handle.request());
    interrupt
}

/// Makes Ctrl-C end the program with a report of where it was, and with its output flushed.
pub(super) fn stop_on_ctrl_c(session: &mut Session) -> &mut Session {
    let interrupt = session.interrupt();
    let _ = ctrlc::set_handler(move || {
        interrupt.request();
        std::thread::sleep(Duration::from_millis(500));
        // A program that is waiting for input never sees the request.
        if interrupt.is_requested() {
            std::process::exit(Exit::Interrupted as i32);
        }
    });
    session
}

/// While this lives, the signals that would end gravlex wait.
pub(super) struct Held {
    #[cfg(unix)]
    before: Option<nix::sys::signal::SigSet>,
}

#[cfg(unix)]
pub(super) fn hold() -> Held {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal::*};
    let ending = SigSet::from_iter([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ]);
    Held { before: ending.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok() }
}

#[cfg(not(unix))]
pub(super) fn hold() -> Held {
    Held {}
}

#[cfg(unix)]
impl Drop for Held {
    fn drop(&mut self) {
        let _ = self.before.map(|it| it.thread_set_mask());
    }
}
