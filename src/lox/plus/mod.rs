//! What Lox+ needs besides its own rules in the grammar, and its own cases in lowering.

mod jumps;
mod lexer;
mod token;

pub(super) use jumps::find_jumps;
pub(crate) use lexer::GeneratedPlus;
