//! Steps as JSON.

use serde_json::{Value as Json, json};

use crate::diagnostic::text::json_text;
use crate::inspect::trace::{
    Action, BindingKind, Cause, Environment, EnvironmentKind, Excerpt, Named, Object, ObjectKind,
    Owner, Picture, Role, Step, Value,
};

pub(super) fn line(step: Step) -> String {
    json_text(&step_object(step))
}

pub(super) fn step_object(Step { at, depth, action }: Step) -> Json {
    let mut object = match action {
        Action::Begin(text) => json!({"event": "begin", "text": text}),
        Action::Value { expression, value } => {
            json!({"event": "value", "text": expression, "value": value})
        }
        Action::Bind { name, value, kind, owner: whose } => {
            let kind = match kind {
                BindingKind::Declaration => "declaration",
                BindingKind::Assignment => "assignment",
            };
            json!({"event": "bind", "name": name, "value": value, "kind": kind, "owner": owner(whose)})
        }
        Action::Call { function, arguments } => {
            json!({"event": "call", "name": function, "arguments": arguments})
        }
        Action::Return { function, value } => {
            json!({"event": "return", "name": function, "value": value})
        }
        Action::Output(text) => json!({"event": "output", "text": text}),
        Action::Scopes { cause, picture } => scopes(cause, &picture),
        Action::Stopped(steps) => json!({"event": "stopped", "steps": steps}),
    };
    (object["line"], object["depth"]) = (at.line.into(), depth.into());
    (object["start"], object["end"]) = (at.start.into(), at.end.into());
    object
}

fn excerpt(Excerpt { line, start, end }: Excerpt) -> Json {
    json!({"line": line, "start": start, "end": end})
}

fn owner(owner: Owner) -> Json {
    let (kind, name, source, is_captured) = match owner {
        Owner::Global => ("global", None, None, false),
        Owner::Block { block, is_captured } => ("block", None, Some(block), is_captured),
        Owner::Call { function, definition, is_captured } => {
            ("call", Some(function), Some(definition), is_captured)
        }
    };
    json!({"kind": kind, "name": name, "source": source.map(excerpt), "captured": is_captured})
}

fn scopes(cause: Cause, picture: &Picture) -> Json {
    let cause = match cause {
        Cause::Bind => "bind",
        Cause::Call => "call",
        Cause::Return => "return",
        Cause::BlockEnd => "block_end",
        Cause::Mutation => "mutation",
    };
    json!({
        "event": "scopes",
        "cause": cause,
        "environments": Json::from_iter(picture.environments.iter().map(environment)),
        "objects": Json::from_iter(picture.objects.iter().map(object)),
        "calls": picture.calls,
        "partial": picture.is_partial,
    })
}

fn environment(environment: &Environment) -> Json {
    let (kind, name) = match &environment.kind {
        EnvironmentKind::Globals => ("global", None),
        EnvironmentKind::Block => ("block", None),
        EnvironmentKind::Call(function) => ("call", Some(function)),
        EnvironmentKind::This => ("this", None),
        EnvironmentKind::Super => ("super", None),
    };
    let role = match environment.role {
        Role::Chain => "chain",
        Role::Waiting => "waiting",
        Role::Held => "held",
    };
    json!({
        "id": environment.id.0,
        "kind": kind,
        "name": name,
        "role": role,
        "enclosing": environment.enclosing.map(|id| id.0),
        "source": excerpt(environment.source),
        "variables": Json::from_iter(environment.variables.iter().map(named)),
        "omitted": environment.omitted,
    })
}

fn object(object: &Object) -> Json {
    let kind = match object.kind {
        ObjectKind::Function => "function",
        ObjectKind::BoundMethod => "method",
        ObjectKind::Class => "class",
        ObjectKind::Instance => "instance",
        ObjectKind::List => "list",
        ObjectKind::Array => "array",
        ObjectKind::Hash => "hash",
    };
    json!({
        "id": object.id.0,
        "kind": kind,
        "name": object.name,
        "source": object.source.map(excerpt),
        "holds": object.holds.map(|id| id.0),
        "parts": Json::from_iter(object.parts.iter().map(named)),
        "omitted": object.omitted,
    })
}

fn named(Named { name, value }: &Named) -> Json {
    match value {
        Value::Plain(text) => json!({"name": name, "value": text}),
        Value::Object(id) => json!({"name": name, "object": id.0}),
    }
}
