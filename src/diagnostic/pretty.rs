//! Errors drawn by ariadne: the source, labels, help, and a call trace.

use std::cmp::Reverse;
use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use ariadne::{Color, Config, Report, ReportKind};

use super::excerpt::{Excerpt, Excerpts};
use super::text::{printable, snippet};
use super::{Diagnostic, Label, TraceEntry};
use crate::order::Order;
use crate::source::{Source, Sources};

/// The files of one report, numbered by their place in the list.
struct Files<'a>(Vec<(&'a Source, Excerpt)>);

impl ariadne::Cache<usize> for &Files<'_> {
    type Storage = String;

    fn fetch(&mut self, &id: &usize) -> Result<&ariadne::Source, impl fmt::Debug> {
        self.0.get(id).map(|(_, excerpt)| &*excerpt.text).ok_or("no such file")
    }

    fn display<'a>(&self, &id: &'a usize) -> Option<impl fmt::Display + 'a> {
        self.0.get(id).map(|(file, _)| file_name(file.name()))
    }
}

pub(super) fn write(
    error: &Diagnostic,
    excerpts: &mut Excerpts<'_>,
    color: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let sources = excerpts.sources;
    let file_of = |label: &Label| sources.file(label.span);
    let is_main = |label: &Label| std::ptr::eq(label, &error.label);
    // The main label's file comes first. Going down, and then leftwards, no two lines cross.
    let mut labels: Vec<&Label> = error.labels().collect();
    labels.order_by_key(|label| {
        let file = file_of(label);
        let is_elsewhere = !std::ptr::eq(file, file_of(&error.label));
        (is_elsewhere, file.end(), file.line(label.span), Reverse(label.span))
    });

    let main_color = if error.code.is_warning() { Color::Yellow } else { Color::Red };
    let mut files = Files(Vec::new());
    let mut drawn_labels = Vec::new();
    let mut main_range = 0..0;
    for group in labels.chunk_by(|a, b| std::ptr::eq(file_of(a), file_of(b))) {
        let spans: Vec<_> = group.iter().map(|label| label.span).collect();
        let excerpt = excerpts.of(file_of(group[0]), &spans);
        for (label, range) in group.iter().zip(&excerpt.ranges) {
            if is_main(label) {
                main_range = range.clone();
            }
            drawn_labels.push(
                ariadne::Label::new((files.0.len(), range.clone()))
                    .with_order(drawn_labels.len() as i32)
                    .with_message(printable(&label.message))
                    .with_color(if is_main(label) { main_color } else { Color::Cyan }),
            );
        }
        files.0.push((file_of(group[0]), excerpt));
    }

    let kind = if error.code.is_warning() { ReportKind::Warning } else { ReportKind::Error };
    let mut report = Report::build(kind, (0, main_range.clone()))
        .with_config(Config::new().with_color(color))
        .with_code(error.identifier())
        .with_message(printable(&error.title))
        .with_labels(drawn_labels);
    if let Some(help) = error.help_with_fix(file_of(&error.label)) {
        report.set_help(printable(&help));
    }
    let mut drawing = Vec::new();
    report.finish().write(&files, &mut drawing)?;
    let drawing = String::from_utf8_lossy(&drawing);
    for line in with_true_column(&drawing, error, &files.0[0].1, main_range, sources).lines() {
        writeln!(out, "{}", line.trim_end())?;
    }
    write_trace(&error.trace, sources, out)
}

/// ariadne's heading counts columns in the excerpt, where a long line has been cut.
fn with_true_column(
    drawing: &str,
    error: &Diagnostic,
    excerpt: &Excerpt,
    main_range: Range<usize>,
    sources: &Sources,
) -> String {
    let place = sources.locate(error.label.span);
    let line_start = excerpt.text.line(place.line - 1).map_or(0, |line| line.offset());
    let heading = |column| format!("{}:{}:{column}", file_name(place.file), place.line);
    drawing.replacen(&heading(main_range.start - line_start + 1), &heading(place.column), 1)
}

fn write_trace(trace: &[TraceEntry], sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    // An error at the top level has nothing to add to its label.
    if trace.len() < 2 {
        return Ok(());
    }
    writeln!(out, "Calls, innermost first:")?;
    trace.iter().try_for_each(|entry| match entry {
        TraceEntry::Call { function, span } => {
            let name = function.as_ref().map_or("script".into(), |name| format!("{name}()"));
            let place = sources.locate(*span);
            writeln!(out, "  {name} at {}:{}:{}", file_name(place.file), place.line, place.column)
        }
        &TraceEntry::Folded { calls, period } => {
            writeln!(out, "  {}", TraceEntry::describe_fold(calls, period))
        }
    })
}

fn file_name(name: &str) -> String {
    snippet(name, 400)
}
