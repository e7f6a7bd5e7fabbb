//! Ways to look at a program: text in, plain data out.
//!
//! Nothing here touches a file, a process or the terminal, so every shell can use it. It is public
//! for the shells of this project, and may change in any release.

pub mod analysis;
pub mod bytecode;
pub mod course;
pub mod diff;
pub mod finished;
pub mod format;
pub mod lab;
pub mod steps;
pub mod trace;

pub use crate::lox::Ending;
pub use crate::syntax::Trivia;
