//! The language server. Only this folder knows the protocol: it asks `tools`, and translates.

mod answers;
mod capabilities;
mod colours;
mod diagnostics;
mod document;
mod editor;
mod lines;
mod server;
mod transport;

use std::io;

use super::settings::Settings;
use super::{Exit, Stop};
use server::{Server, Stage};

#[derive(clap::Args)]
pub(super) struct LspArguments {
    /// Use standard input and output. The server always does, but some editors pass this option
    #[arg(long)]
    stdio: bool,
}

pub(super) fn serve(settings: &Settings) -> Result<(), Stop> {
    let inbox = transport::listen();
    let mut server = Server::new(settings, io::stdout().lock());
    loop {
        // Edits that are already waiting are all made before the text is looked at.
        let incoming = match inbox.try_recv() {
            Ok(incoming) => incoming,
            Err(_) => {
                server.publish_diagnostics()?;
                let Ok(incoming) = inbox.recv() else { break };
                incoming
            }
        };
        if server.take(incoming)?.is_break() {
            break;
        }
    }
    // The protocol asks for a failure if the editor leaves without a `shutdown`.
    if server.stage == Stage::ShutDown { Ok(()) } else { Err(Exit::Failed.into()) }
}
