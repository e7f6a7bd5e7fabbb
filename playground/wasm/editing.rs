//! What the editor asks as one types.

use std::ops::Range;

use gravlex::ide::analysis::{Analysis, Coloured, worth_marking};
use gravlex::ide::format::{self, FormatError};
use gravlex::{Diagnostic, Sources};
use serde::Serialize;
use serde_json::Value as Json;

use crate::advice::{advised_language, for_the_page};
use crate::offsets::to_json;
use crate::request::Request;

#[derive(Serialize)]
struct Analysed {
    diagnostics: Vec<Mark>,
    colours: Vec<Coloured>,
}

#[derive(Serialize)]
struct Formatted {
    text: Option<String>,
    report: String,
}

/// An error or a warning, as the editor marks it.
#[derive(Serialize)]
pub struct Mark {
    severity: &'static str,
    code: String,
    title: String,
    label: String,
    help: Option<String>,
    language: Option<&'static str>,
    fix: Option<Fix>,
    #[serde(flatten)]
    range: Range<usize>,
}

#[derive(Serialize)]
struct Fix {
    description: String,
    safe: bool,
    edits: Vec<Edit>,
}

#[derive(Serialize)]
struct Edit {
    replacement: String,
    #[serde(flatten)]
    range: Range<usize>,
}

pub fn analyse(request: &Request) -> Json {
    let analysis = analysis(request);
    let diagnostics = marks(&analysis.diagnostics(), analysis.sources());
    request.offsets().convert(Analysed { diagnostics, colours: analysis.colours() })
}

pub fn hover(request: &Request) -> Json {
    let (analysis, offset) = analysis_at_offset(request);
    request.offsets().convert(analysis.hover(offset))
}

pub fn complete(request: &Request) -> Json {
    let (analysis, offset) = analysis_at_offset(request);
    to_json(analysis.completions(offset))
}

pub fn format(request: &Request) -> Json {
    let mut session = request.session();
    let (text, report) = match format::format(&mut session, request.source()) {
        Ok(text) => (Some(text), String::new()),
        Err(FormatError::Syntax(error)) => (None, request.report(Some(&error), &session)),
        Err(error) => (None, error.to_string()),
    };
    to_json(Formatted { text, report })
}

pub fn marks(all: &[Diagnostic], sources: &Sources) -> Vec<Mark> {
    let edit = |it: &gravlex::Edit| Edit {
        replacement: it.replacement.clone(),
        range: sources.range(it.span),
    };
    let fix = |it: &gravlex::Fix| Fix {
        description: it.description.clone(),
        safe: it.is_safe,
        edits: it.edits.iter().map(edit).collect(),
    };
    let marks = worth_marking(all).map(|it| Mark {
        severity: if it.code.is_warning() { "warning" } else { "error" },
        code: it.identifier(),
        title: it.title.clone(),
        label: it.label.message.clone(),
        help: for_the_page(it).help,
        language: advised_language(it),
        fix: it.fix.as_ref().filter(|it| !it.has_placeholder()).map(fix),
        range: sources.range(it.label.span),
    });
    marks.collect()
}

fn analysis(request: &Request) -> Analysis {
    let analyse =
        if request.0["runMacros"] == true { Analysis::new } else { Analysis::without_macros };
    analyse(request.options(), request.source())
}

fn analysis_at_offset(request: &Request) -> (Analysis, usize) {
    let analysis = analysis(request);
    let offset = request.offsets().to_bytes(request.number("offset").unwrap_or(0));
    let offset = analysis.text().floor_char_boundary(offset);
    (analysis, offset)
}
