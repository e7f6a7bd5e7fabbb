//! A step, as plain data.

use serde::Serialize;

use super::{Excerpt, Picture};

/// One thing that the evaluator did.
#[derive(Clone, Debug)]
pub struct Step {
    pub at: Excerpt,
    /// How many statements, expressions and calls are under way around it.
    pub depth: usize,
    pub action: Action,
}

/// What a step did. Source text and values are cut short.
#[derive(Clone, Debug)]
pub enum Action {
    /// A statement, or an expression with parts, begins.
    Begin(String),
    Value {
        expression: String,
        value: String,
    },
    Bind {
        name: String,
        value: String,
        kind: BindingKind,
        owner: Owner,
    },
    Call {
        function: String,
        arguments: Vec<String>,
    },
    Return {
        function: String,
        value: String,
    },
    /// The program printed this line.
    Output(String),
    /// The environments have changed, and now look like this.
    Scopes {
        cause: Cause,
        picture: Picture,
    },
    /// The program was stopped after this many steps.
    Stopped(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum BindingKind {
    /// `var`, `fun`, `class`, or any `let`.
    Declaration,
    Assignment,
}

/// Whose variable a name means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Owner {
    Global,
    /// `is_captured` says that the running function reaches it through its closure.
    Block {
        block: Excerpt,
        is_captured: bool,
    },
    Call {
        function: String,
        definition: Excerpt,
        is_captured: bool,
    },
}

/// Why there is a new picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    Bind,
    Call,
    Return,
    BlockEnd,
    /// The expression of the step before has changed a field or a list.
    Mutation,
}
