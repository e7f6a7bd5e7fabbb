//! Each stage of the work, as plain data: the parser's steps, the bytecode, and a run.

pub mod bytecode;
pub mod steps;
pub mod trace;
