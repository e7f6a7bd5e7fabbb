//! A trace as lines of text or of JSON.

mod diagram;
mod json;
mod text;

use std::io::Write;

use super::{Detail, Step, steps};
use crate::diagnostic::text::json_text;
use crate::language::Ending;
use crate::{Error, Session, Source};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum TraceFormat {
    /// Indented lines
    #[default]
    Text,
    /// One JSON object for each step
    Json,
}

impl Step {
    /// What the text form says of this step, without its line and depth.
    pub fn caption(&self) -> String {
        text::caption(&self.action)
    }
}

/// Runs a program as [`steps`] does, and writes a line for each step.
pub fn write(
    session: &mut Session,
    source: Source,
    ending: Ending,
    format: TraceFormat,
    max_steps: usize,
    out: &mut dyn Write,
) -> Result<(), Error> {
    steps(session, source, ending, Detail::Steps, max_steps, &mut |step| match format {
        TraceFormat::Text => write_now(&text::line(&step), out),
        TraceFormat::Json => write_now(&json_text(&step), out),
    })
}

/// As [`write`], with the environments whenever they change.
pub fn write_scopes(
    session: &mut Session,
    source: Source,
    ending: Ending,
    format: TraceFormat,
    max_steps: usize,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let mut story = text::Story::default();
    steps(session, source, ending, Detail::Scopes, max_steps, &mut |step: Step| match format {
        TraceFormat::Text => story.tell(step).map_or(Ok(()), |text| write_now(&text, out)),
        TraceFormat::Json => write_now(&json_text(&step), out),
    })
}

/// The program may read input, or write to stderr, before the next step.
fn write_now(text: &str, out: &mut dyn Write) -> std::io::Result<()> {
    writeln!(out, "{text}")?;
    out.flush()
}
