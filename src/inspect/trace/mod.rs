//! The tree evaluator's steps, as it takes them, and the environments that they change.

mod excerpt;
mod owners;
mod picture;
mod scopes;
mod step;
mod tracer;
mod written;

pub use excerpt::Excerpt;
pub use picture::{
    Environment, EnvironmentId, EnvironmentKind, Named, Object, ObjectId, ObjectKind, Picture,
    Role, Value,
};
pub use step::{Action, BindingKind, Cause, Owner, Step};
pub use tracer::steps;
pub use written::{TraceFormat, write, write_scopes};

/// Where a trace stops unless it is told otherwise.
pub const DEFAULT_MAX_STEPS: usize = 10_000;
const LONGEST_TEXT: usize = 60;

/// How much a trace tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Steps,
    /// Also a [`Picture`] after each change. It knows only what the traced program has made, so it
    /// is meant for a new session.
    Scopes,
}
