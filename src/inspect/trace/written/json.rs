//! Steps as JSON, where its shape differs from that of the types in `step.rs` and `picture.rs`.

use serde::{Serialize, Serializer};

use crate::inspect::trace::{
    Action, BindingKind, Cause, EnvironmentKind, Excerpt, Owner, Picture, Step,
};

#[derive(Serialize)]
struct JsonStep<'a> {
    #[serde(flatten)]
    event: Event<'a>,
    line: usize,
    depth: usize,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
enum Event<'a> {
    Begin {
        text: &'a str,
    },
    Value {
        text: &'a str,
        value: &'a str,
    },
    Bind {
        name: &'a str,
        value: &'a str,
        kind: BindingKind,
        owner: JsonOwner<'a>,
    },
    Call {
        name: &'a str,
        arguments: &'a [String],
    },
    Return {
        name: &'a str,
        value: &'a str,
    },
    Output {
        text: &'a str,
    },
    Scopes {
        cause: Cause,
        #[serde(flatten)]
        picture: &'a Picture,
    },
    Stopped {
        steps: usize,
    },
}

#[derive(Serialize)]
struct JsonOwner<'a> {
    kind: &'static str,
    name: Option<&'a str>,
    source: Option<Excerpt>,
    captured: bool,
}

#[derive(Serialize)]
struct JsonEnvironmentKind<'a> {
    kind: &'static str,
    name: Option<&'a str>,
}

impl Serialize for Step {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Step { at: Excerpt { line, start, end }, depth, ref action } = *self;
        JsonStep { event: event(action), line, depth, start, end }.serialize(serializer)
    }
}

impl Serialize for EnvironmentKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (kind, name) = match self {
            EnvironmentKind::Globals => ("global", None),
            EnvironmentKind::Block => ("block", None),
            EnvironmentKind::Call(function) => ("call", Some(function.as_str())),
            EnvironmentKind::This => ("this", None),
            EnvironmentKind::Super => ("super", None),
        };
        JsonEnvironmentKind { kind, name }.serialize(serializer)
    }
}

fn event(action: &Action) -> Event<'_> {
    match action {
        Action::Begin(text) => Event::Begin { text },
        Action::Value { expression, value } => Event::Value { text: expression, value },
        Action::Bind { name, value, kind, owner: whose } => {
            Event::Bind { name, value, kind: *kind, owner: owner(whose) }
        }
        Action::Call { function, arguments } => Event::Call { name: function, arguments },
        Action::Return { function, value } => Event::Return { name: function, value },
        Action::Output(text) => Event::Output { text },
        Action::Scopes { cause, picture } => Event::Scopes { cause: *cause, picture },
        Action::Stopped(steps) => Event::Stopped { steps: *steps },
    }
}

fn owner(owner: &Owner) -> JsonOwner<'_> {
    let (kind, name, source, captured) = match *owner {
        Owner::Global => ("global", None, None, false),
        Owner::Block { block, is_captured } => ("block", None, Some(block), is_captured),
        Owner::Call { ref function, definition, is_captured } => {
            ("call", Some(function.as_str()), Some(definition), is_captured)
        }
    };
    JsonOwner { kind, name, source, captured }
}
