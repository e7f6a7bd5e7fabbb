//! The stages of a program, for the views beside the source.

use gravlex::inspect::bytecode::{self, Instruction, Line};
use gravlex::lab::{Recording, Rules};
use gravlex::inspect::trace::{self, Detail};
use gravlex::Ending;
use gravlex::inspect::steps;
use gravlex::{Code, Source, TreeFormat};
use serde_json::{Value as Json, json};

use crate::editing::{diagnostics, placed};
use crate::offsets::Offsets;
use crate::request::Request;

const MAX_PARSER_STEPS: usize = 20_000;
const DEFAULT_TRACE_STEPS: usize = 10_000;

pub fn rules(request: &Request) -> Json {
    json!({"text": Rules::text_of(request.language())})
}

pub fn lab(request: &Request) -> Json {
    let (source, language) = (request.source(), request.language());
    let Some(text) = request.0["rules"].as_str() else {
        let Recording(recording) = Recording::of_language(&source, language);
        return json!({"recording": recording, "diagnostics": [], "report": "", "notes": []});
    };
    let mut session = request.session();
    let rules = Rules::read(&mut session, Source::new("rules.rs", text));
    let (recording, reports, notes) = match &rules {
        Ok(rules) => {
            let Recording(recording) = Recording::of_rules(&source, rules, Some(language));
            (recording, &rules.warnings[..], rules.notes())
        }
        Err(error) => (Json::Null, error.diagnostics(), Vec::new()),
    };
    json!({
        "recording": recording,
        "diagnostics": Offsets::of(text).convert(diagnostics(reports, session.sources())),
        "report": request.reporter().render(reports, session.sources()),
        "notes": notes,
    })
}

pub fn parse(request: &Request) -> Json {
    let mut session = request.session();
    let parse = steps::steps(&mut session, request.source(), MAX_PARSER_STEPS);
    let steps = parse.steps.iter().map(|step| match step.action {
        steps::Action::Stopped(count) => captioned(step.to_json(), stopped_after(count)),
        _ => captioned(step.to_json(), step.caption()),
    });
    let report = request.report(parse.outcome.as_ref().err(), &session);
    reply(request, "steps", steps.collect(), report)
}

pub fn tree(request: &Request) -> Json {
    let (mut session, mut text) = (request.session(), Vec::new());
    let outcome = if request.0["expanded"] == true {
        session.write_expanded_tree(request.source(), TreeFormat::Json, &mut text)
    } else {
        session.write_tree(request.source(), TreeFormat::Json, &mut text)
    };
    let (tree, report) = match outcome.map(|()| serde_json::from_slice(&text)) {
        Ok(Ok(tree)) => (tree, String::new()),
        // serde_json refuses to read deep nesting, which also spares the page.
        Ok(Err(_)) => (Json::Null, "The tree is too deep to draw.".into()),
        Err(error) => (Json::Null, request.report(Some(&error), &session)),
    };
    reply(request, "tree", tree, report)
}

pub fn bytecode(request: &Request) -> Json {
    let mut session = request.session();
    let outcome = bytecode::functions(&mut session, request.source());
    let functions = outcome.iter().flatten().map(
        |it| json!({"heading": it.heading, "lines": Json::from_iter(it.lines.iter().map(line))}),
    );
    let report = request.report(outcome.as_ref().err(), &session);
    reply(request, "functions", functions.collect(), report)
}

pub fn trace(request: &Request) -> Json {
    let (mut session, source, mut steps) = (request.session(), request.source(), Vec::new());
    let most = request.number("maxSteps").unwrap_or(DEFAULT_TRACE_STEPS);
    let mut keep = |step: trace::Step| {
        let caption = match step.action {
            trace::Action::Scopes { .. } => String::new(),
            trace::Action::Stopped(count) => stopped_after(count),
            _ => step.caption(),
        };
        steps.push(captioned(step.into_json(), caption));
        Ok(())
    };
    let outcome =
        trace::steps(&mut session, source, Ending::Strict, Detail::Scopes, most, &mut keep);
    let error = outcome.as_ref().err();
    let mut report = request.report(error, &session);
    if error.is_some_and(|it| it.diagnostics().iter().any(|it| it.code == Code::StackOverflow)) {
        report += "That limit is for Steps alone: with Run, calls go far deeper.\n";
    }
    let mut reply = reply(request, "steps", steps.into(), report);
    reply["failure"] = request.failure(error, &session);
    reply
}

fn reply(request: &Request, field: &str, content: Json, report: String) -> Json {
    Json::from_iter([(field, request.offsets().convert(content)), ("report", report.into())])
}

fn captioned(mut step: Json, caption: String) -> Json {
    step["caption"] = caption.into();
    step
}

/// The terminal's caption names an option that the page does not have.
fn stopped_after(count: usize) -> String {
    format!("stopped after {count} steps")
}

fn line(Line { number, text, instructions }: &Line) -> Json {
    let instructions = Json::from_iter(instructions.iter().map(instruction));
    json!({"line": number, "text": text, "instructions": instructions})
}

fn instruction(it: &Instruction) -> Json {
    let described = json!({
        "index": it.index,
        "name": it.name,
        "operands": it.operands,
        "target": it.target,
        "explanation": it.explanation,
    });
    placed(described, it.range.clone())
}
