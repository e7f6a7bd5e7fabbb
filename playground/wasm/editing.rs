//! What the editor asks as one types.

use std::ops::Range;

use gravlex::ide::analysis::{Analysis, Colour, Coloured, Kind, worth_marking};
use gravlex::ide::format::{self, FormatError};
use gravlex::{Diagnostic, Fix, Sources};
use serde_json::{Value as Json, json};

use crate::advice::{advised_language, for_the_page};
use crate::request::Request;

pub fn analyse(request: &Request) -> Json {
    let analysis = analysis(request);
    let mut reply =
        json!({"diagnostics": diagnostics(&analysis.diagnostics(), analysis.sources())});
    reply["colours"] = analysis.colours().into_iter().map(coloured).collect();
    request.offsets().convert(reply)
}

pub fn hover(request: &Request) -> Json {
    let (analysis, offset) = analysis_at_offset(request);
    let Some(it) = analysis.hover(offset) else { return Json::Null };
    let hover = json!({"declaration": it.declaration, "description": it.description, "comment": it.comment});
    request.offsets().convert(placed(hover, it.range))
}

pub fn complete(request: &Request) -> Json {
    let (analysis, offset) = analysis_at_offset(request);
    let completions = analysis.completions(offset).into_iter().map(|it| {
        json!({"label": it.label, "kind": it.kind.map_or("keyword", kind_name), "detail": it.detail})
    });
    completions.collect()
}

pub fn format(request: &Request) -> Json {
    let mut session = request.session();
    match format::format(&mut session, request.source()) {
        Ok(text) => json!({"text": text, "report": ""}),
        Err(FormatError::Syntax(error)) => {
            json!({"text": null, "report": request.report(Some(&error), &session)})
        }
        Err(error) => json!({"text": null, "report": error.to_string()}),
    }
}

pub fn diagnostics(all: &[Diagnostic], sources: &Sources) -> Json {
    let described = worth_marking(all).map(|it| {
        let diagnostic = json!({
            "severity": if it.code.is_warning() { "warning" } else { "error" },
            "code": it.identifier(),
            "title": it.title,
            "label": it.label.message,
            "help": for_the_page(it).help,
            "language": advised_language(it),
            "fix": it.fix.as_ref().filter(|it| !it.has_placeholder()).map(|it| fix(it, sources)),
        });
        placed(diagnostic, sources.range(it.label.span))
    });
    described.collect()
}

pub fn placed(mut object: Json, bytes: Range<usize>) -> Json {
    (object["start"], object["end"]) = (bytes.start.into(), bytes.end.into());
    object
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

fn fix(fix: &Fix, sources: &Sources) -> Json {
    let edits = fix.edits.iter();
    let edits =
        edits.map(|it| placed(json!({"replacement": it.replacement}), sources.range(it.span)));
    json!({"description": fix.description, "safe": fix.is_safe, "edits": edits.collect::<Json>()})
}

fn coloured(Coloured { range, colour, is_declaration, is_builtin }: Coloured) -> Json {
    let colour = match colour {
        Colour::Keyword => "keyword",
        Colour::String => "string",
        Colour::Number => "number",
        Colour::Operator => "operator",
        Colour::Comment => "comment",
        Colour::Name(kind) => kind_name(kind),
    };
    placed(json!({"colour": colour, "declaration": is_declaration, "builtin": is_builtin}), range)
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Variable => "variable",
        Kind::Parameter => "parameter",
        Kind::Function => "function",
        Kind::Macro => "macro",
        Kind::Class => "class",
        Kind::Method => "method",
        Kind::Getter => "getter",
        Kind::Field => "field",
    }
}
