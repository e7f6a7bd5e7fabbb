//! `gravlex fmt`: formatting files, or showing what that would change.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::input::Program;
use super::settings::Settings;
use super::{Exit, Stop, output};
use crate::Session;
use crate::diff::{self, Passage};
use crate::ide::format::{FormatError, format};

#[derive(clap::Args)]
pub(super) struct FmtArguments {
    /// The files or folders to format. The files are overwritten. Use - to read standard input and write to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only show what would change. The exit code is 1 if a file needs formatting
    #[arg(long)]
    check: bool,
}

pub(super) fn fmt(arguments: &FmtArguments, settings: &Settings) -> Result<(), Stop> {
    settings.for_each_original(&arguments.paths, |program, original| {
        let name = program.source.name().to_owned();
        let text = formatted(program, settings)?;
        let is_changed = text != original.text();
        if !arguments.check {
            return match original.reason_to_leave(true).filter(|_| is_changed) {
                Some(reason) => Err(Stop::Message(Exit::Usage, reason)),
                None => original.replace_with(&text),
            };
        }
        if !is_changed {
            return Ok(());
        }
        // A person needs the text, and `patch` needs the very bytes of the file.
        let (old, new) = match io::stdout().is_terminal() {
            true => (original.text().as_bytes(), text.as_bytes().into()),
            false => (original.bytes(), original.bytes_for(&text)?),
        };
        match write_diff(&name, old, &new, &mut output::listing()) {
            // The check has failed, whether or not anyone reads to the end.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Err(Exit::Failed.into()),
        }
    })
}

fn formatted(program: Program, settings: &Settings) -> Result<String, Stop> {
    let (name, reports) = (program.source.name().to_owned(), settings.reports_on(&program));
    let mut session = Session::with_options(settings.options(program.language));
    format(&mut session, program.source).map_err(|error| match error {
        FormatError::Syntax(error) => {
            // With stderr closed, the exit code is all that is left to tell.
            let _ = reports.write(error.diagnostics(), session.sources(), io::stderr());
            Exit::StaticError.into()
        }
        FormatError::Unfaithful => {
            Stop::Message(Exit::RuntimeError, format!("'{name}' was not changed: {error}"))
        }
    })
}

/// A unified diff, as `patch` reads it.
fn write_diff(name: &str, old: &[u8], new: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let [old, new] = [old, new].map(|it| Vec::from_iter(it.split_inclusive(|&byte| byte == b'\n')));
    // Without a tab after it, a name ends at its first space.
    let end = if name.contains(' ') { "\t" } else { "" };
    writeln!(out, "--- {name}{end}\n+++ {name}{end}")?;
    let (mut old_total, mut new_total) = (0, 0);
    for Passage { first_line, lines } in diff::passages(&old, &new) {
        let count_without = |other| lines.iter().filter(|&&(sign, _)| sign != other).count();
        let (old_count, new_count) = (count_without('+'), count_without('-'));
        // An empty range is named by the line before it.
        let new_first = first_line + new_total - old_total - usize::from(new_count == 0);
        writeln!(out, "@@ -{first_line},{old_count} +{new_first},{new_count} @@")?;
        for (sign, line) in lines {
            write!(out, "{sign}")?;
            out.write_all(line)?;
            if !line.ends_with(b"\n") {
                writeln!(out, "\n\\ No newline at end of file")?;
            }
        }
        old_total += old_count;
        new_total += new_count;
    }
    out.flush()
}
