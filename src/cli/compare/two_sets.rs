//! `compare --rules A --rules B`: whether two sets of rules give the same tokens.

use std::io::Write;
use std::path::PathBuf;

use crate::cli::{Exit, Stop, output};
use crate::diagnostic::text::{json_text, printable};
use crate::lab::{Equivalence, Rules};

pub(super) fn compare(sets: [&Rules; 2], paths: &[PathBuf], is_json: bool) -> Result<(), Stop> {
    let (found, mut out) = (Equivalence::of(sets), output::stdout());
    let text = if is_json { json_text(&found) + "\n" } else { printable(&account(&found, paths)) };
    let written = write!(out, "{text}").and_then(|()| out.flush());
    match found.same {
        Some(true) => Ok(written?),
        Some(false) => Err(Exit::Failed.into()),
        None => Err(Stop::Message(
            Exit::Undriven,
            "no difference was found, but these rules are too large to compare exactly, or have an anchor such as `$` or a callback that is not run".into(),
        )),
    }
}

fn account(found: &Equivalence, paths: &[PathBuf]) -> String {
    let renamed = found
        .renamed
        .iter()
        .map(|[a, b]| format!("{b} in the second set is treated as {a} in the first.\n"));
    let mut text: String = renamed.collect();
    if let Some(difference) = &found.difference {
        text +=
            &format!("The rules differ. A shortest text that shows it is {:?}.\n", difference.text);
        for (path, tokens) in paths.iter().zip(&difference.tokens) {
            let tokens =
                Vec::from_iter(tokens.iter().map(|it| format!("{} {:?}", it.name, it.lexeme)));
            let tokens = if tokens.is_empty() { "no token".into() } else { tokens.join(", ") };
            text += &format!("  {} gives {tokens}\n", path.display());
        }
    } else if found.same.is_some() {
        text +=
            "The two sets of rules give the same tokens for every text, up to its first error.\n";
    }
    text
}
