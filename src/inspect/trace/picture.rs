//! The environments and objects at one moment, as plain data. Each picture stands alone, and has a
//! bounded size: an id in it may name something that there was no room to draw.

use serde::Serialize;

use super::Excerpt;

/// Environments are numbered as they are made. No number is used twice in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct EnvironmentId(pub usize);

impl EnvironmentId {
    pub const GLOBALS: EnvironmentId = EnvironmentId(0);
}

/// Objects are numbered from 1 as they are first drawn. No number is used twice in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct ObjectId(pub usize);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Picture {
    /// The chain comes first, from the current environment out to the globals.
    pub environments: Vec<Environment>,
    pub objects: Vec<Object>,
    /// How many calls are under way.
    pub calls: usize,
    /// Whether it leads to environments or objects that there was no room for.
    #[serde(rename = "partial")]
    pub is_partial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Environment {
    pub id: EnvironmentId,
    #[serde(flatten)]
    pub kind: EnvironmentKind,
    pub role: Role,
    /// Where a name is looked for next.
    pub enclosing: Option<EnvironmentId>,
    /// The block, function, method or class that it belongs to; for the globals, the program.
    pub source: Excerpt,
    pub variables: Vec<Named>,
    /// How many more variables it has.
    pub omitted: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EnvironmentKind {
    Globals,
    Block,
    /// A call of the function with this name.
    Call(String),
    /// Holds `this`, around the call of a method.
    This,
    /// Holds `super`, around the methods of a subclass.
    Super,
}

/// Why an environment is in the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// The running code looks names up in it.
    Chain,
    /// A caller will go on in it.
    Waiting,
    /// A closure holds it.
    Held,
}

/// A variable, a field, or an item under its index or key.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Named {
    pub name: String,
    #[serde(flatten)]
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    /// The start of the printed form of a value that has no identity, such as a number.
    #[serde(rename = "value")]
    Plain(String),
    Object(ObjectId),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Object {
    pub id: ObjectId,
    pub kind: ObjectKind,
    /// The name of a function, method or class; for an instance, that of its class.
    pub name: Option<String>,
    /// Where a function or method is written.
    pub source: Option<Excerpt>,
    /// The environment in which a function was made, or a class's methods.
    pub holds: Option<EnvironmentId>,
    /// Its fields or items; for a bound method, `this`.
    pub parts: Vec<Named>,
    /// How many more parts it has.
    pub omitted: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ObjectKind {
    Function,
    #[serde(rename = "method")]
    BoundMethod,
    Class,
    Instance,
    List,
    Array,
    Hash,
}
