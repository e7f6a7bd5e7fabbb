//! The prompt without a terminal: no prompts, no escapes, no history.

use std::io::{self, BufRead, Read};

use super::growing::{Ended, GrowingEntry};
use super::{Next, Repl};
use crate::Source;
use crate::source::{Defect, MAX_SOURCE_BYTES};

/// The exit code of a static error.
const UNFINISHED: u8 = 65;

pub(super) fn run(repl: &mut Repl) -> io::Result<u8> {
    // UTF-16 cannot be cut into lines before it is decoded.
    let is_wide = matches!(io::stdin().lock().fill_buf()?, [0xFE | 0xFF | 0, ..] | [_, 0, ..]);
    let mut entry = GrowingEntry::default();
    loop {
        // The lock is not kept, because a program may read the next line itself.
        let mut input = io::stdin().lock().take(MAX_SOURCE_BYTES as u64 + 1);
        let mut bytes = Vec::new();
        if is_wide {
            input.read_to_end(&mut bytes)?
        } else {
            input.read_until(b'\n', &mut bytes)?
        };
        drop(input);
        if bytes.is_empty() {
            break;
        }
        let source = Source::decode("<stdin>", bytes, repl.setup.encoding);
        if let Some(defect) = source.defect() {
            let refusal = repl.session.borrow_mut().check(source);
            repl.settle(refusal)?;
            if is_wide || defect == Defect::TooLarge {
                return Ok(UNFINISHED);
            }
            entry = GrowingEntry::default();
            continue;
        }
        if let Next::Leave(code) = feed(repl, &mut entry, source.text())? {
            return Ok(code);
        }
    }
    while let Some(Ended { entry: broken, rest }) = entry.settle(repl.setup.options) {
        repl.enter(&broken)?;
        if let Next::Leave(code) = feed(repl, &mut entry, &rest)? {
            return Ok(code);
        }
    }
    if entry.text.is_empty() {
        return Ok(0);
    }
    let result = repl.perform(&entry.text);
    repl.settle(result).map(|_| UNFINISHED)
}

/// Adds lines to `entry`, and carries out each entry that they finish.
fn feed(repl: &mut Repl, entry: &mut GrowingEntry, text: &str) -> io::Result<Next> {
    let backwards =
        |text: &str| text.split_inclusive('\n').rev().map(String::from).collect::<Vec<_>>();
    let mut lines = backwards(text);
    while let Some(line) = lines.pop() {
        let Some(Ended { entry: whole, rest }) = entry.add(&line, repl.setup.options) else {
            continue;
        };
        if let leave @ Next::Leave(_) = repl.enter(&whole)? {
            return Ok(leave);
        }
        lines.extend(backwards(&rest));
    }
    Ok(Next::Continue)
}
