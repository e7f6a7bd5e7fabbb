//! The prompt.

mod console;

use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

pub(crate) use console::{Console, connected_session};

use crate::lox::Ending;
use crate::{Error, Options, Source};

/// Runs the prompt until its input ends, and returns the exit code.
pub(crate) fn run(options: Options, mut console: Console) -> io::Result<u8> {
    let mut session = connected_session(options);
    let interrupt = session.interrupt();
    session.set_interrupt(interrupt.clone());
    ctrlc::set_handler(move || interrupt.request()).map_err(io::Error::other)?;
    let config = Config::builder().behavior(Behavior::PreferTerm).auto_add_history(true).build();
    let editor = io::stdin().is_terminal().then(|| DefaultEditor::with_config(config));
    let mut editor = editor.transpose().map_err(io::Error::other)?;
    let mut entry = String::new();
    for number in 1.. {
        let prompt = match (options.language, entry.is_empty()) {
            (crate::Language::Monkey, true) => ">> ",
            (crate::Language::Monkey, false) => ".. ",
            (_, true) => "> ",
            (_, false) => ". ",
        };
        let line = match &mut editor {
            Some(editor) => editor.readline(prompt),
            None => io::stdin().lines().next().map_or(Err(ReadlineError::Eof), |line| Ok(line?)),
        };
        let ended = match line {
            Ok(line) => {
                entry += &(line + "\n");
                false
            }
            Err(ReadlineError::Interrupted) => {
                entry.clear();
                continue;
            }
            Err(_) => true,
        };
        if !ended && session.is_unfinished(&entry) {
            continue;
        }
        let source = Source::new(format!("<entry {number}>"), std::mem::take(&mut entry));
        let result = session.run_and_echo(source, Ending::Open, &mut console.out);
        match console.report(result, &session) {
            Err(Error::Exit(code)) => return Ok(code),
            Err(Error::Output(error)) => return Err(error),
            _ if ended => break,
            _ => {}
        }
    }
    Ok(0)
}
