//! The kinds of interpreter that the books and their readers build.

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
    /// A Lox whose arguments are tokenize, parse, evaluate or run, and then a file
    Codecrafters,
}
