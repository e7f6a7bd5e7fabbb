//! Lox+: its two lexers and its grammar, each built on that of Lox.
//!
//! The rest of it is in the `plus.rs` beside Lox's tokens, tree, printer and lowering.

mod jumps;
mod lexer;
mod parser;
mod scanner;
mod token;

pub(crate) use jumps::find_jumps;
pub(crate) use lexer::GeneratedPlus;
pub(super) use parser::program;
pub(crate) use scanner::PlusScanner;
