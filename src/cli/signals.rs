//! What Ctrl-C does to a command.
//!
//! Other signals end gravlex at once, as they end any program. `process` sees to it that nothing
//! outlives gravlex then.

use std::time::Duration;

use super::Exit;
use crate::{Interrupt, Session};

/// Turns Ctrl-C into a request to stop. A process may do this once.
pub(super) fn interrupt_on_ctrl_c() -> Interrupt {
    let interrupt = Interrupt::default();
    let handle = interrupt.clone();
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
