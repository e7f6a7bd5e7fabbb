//! What people write in Monkey out of habit from other languages, and the way to write it here.
//!
//! `syntax/recovery/habit/pattern.rs` describes the notation. Every example is tested.

mod bindings;
mod functions;
mod operators;
mod statements;
mod values;

use crate::syntax::habit::{Habit, PASTED, PROSE};

pub(super) const ALL: &[&[Habit]] = &[
    PASTED,
    functions::HABITS,
    statements::HABITS,
    bindings::HABITS,
    values::HABITS,
    operators::HABITS,
    PROSE,
];
