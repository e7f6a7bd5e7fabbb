//! What it takes to test a reader's own interpreter, chapter by chapter.

mod chapter;
mod needs;
mod random;
mod reference;
mod shrink;

pub use chapter::{Chapter, Form};
pub use needs::chapter_needed;
pub use random::{random_program, random_session};
pub use reference::{Dispute, Unfit, as_test};
pub use shrink::shrink;

/// Which kind of interpreter is under test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Profile {
    /// The book's tree-walking interpreter
    Jlox,
    /// The book's bytecode VM
    Clox,
    /// The Monkey book's prompt, which reads lines from standard input
    MonkeyRepl,
    /// A Lox that takes tokenize, parse, evaluate or run, and then a file
    Codecrafters,
}
