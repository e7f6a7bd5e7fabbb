//! A trace as lines of text or of JSON.

use std::io::Write;

use serde_json::json;

use super::{Action, Step, steps};
use crate::diagnostic::text::{json_text, snippet};
use crate::lox::Ending;
use crate::{Error, Session, Source};

/// Past this the depth is given as a number.
const DEEPEST_INDENT: usize = 30;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum TraceFormat {
    /// Indented lines
    #[default]
    Text,
    /// One JSON object a step
    Json,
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
    steps(session, source, ending, max_steps, &mut |step| {
        let line = match format {
            TraceFormat::Text => as_text(step),
            TraceFormat::Json => as_json(step),
        };
        writeln!(out, "{line}")?;
        // The program may read input, or write to stderr, before the next step.
        out.flush()
    })
}

fn as_json(Step { line, depth, action }: Step) -> String {
    let mut object = match action {
        Action::Begin(text) => json!({"event": "begin", "text": text}),
        Action::Value { expression, value } => {
            json!({"event": "value", "text": expression, "value": value})
        }
        Action::Bind { name, value } => {
            json!({"event": "bind", "name": name, "value": value})
        }
        Action::Call { function, arguments } => {
            json!({"event": "call", "name": function, "arguments": arguments})
        }
        Action::Return { function, value } => {
            json!({"event": "return", "name": function, "value": value})
        }
        Action::Output(text) => json!({"event": "output", "text": text}),
        Action::Stopped(steps) => json!({"event": "stopped", "steps": steps}),
    };
    (object["line"], object["depth"]) = (line.into(), depth.into());
    json_text(&object)
}

fn as_text(Step { line, depth, action }: Step) -> String {
    let text = match action {
        Action::Begin(text) => text,
        Action::Value { expression, value } => format!("{expression} → {value}"),
        Action::Bind { name, value } => format!("bind {name} = {value}"),
        Action::Call { function, arguments } => {
            format!("call {function}({})", arguments.join(", "))
        }
        Action::Return { function, value } => format!("{function} returns {value}"),
        Action::Output(text) => format!("output: {}", snippet(&text, usize::MAX)),
        Action::Stopped(steps) => {
            return format!("Stopped after {steps} steps; --max-steps allows more.");
        }
    };
    let overflow = if depth > DEEPEST_INDENT { format!("({depth}) ") } else { String::new() };
    format!("{line:>4} {}{overflow}{text}", "│ ".repeat(depth.min(DEEPEST_INDENT)))
}
