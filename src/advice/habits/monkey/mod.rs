//! What people write in Monkey out of habit from other languages, and the way to write it here.

mod bindings;
mod functions;
mod operators;
mod statements;
mod values;

use super::pasted::{PASTED, PROSE};
use crate::advice::habit::Habit;

pub(super) const ALL: &[&[Habit]] = &[
    PASTED,
    functions::HABITS,
    statements::HABITS,
    bindings::HABITS,
    values::HABITS,
    operators::HABITS,
    PROSE,
];
