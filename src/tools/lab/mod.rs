//! The lexer lab: a generated lexer beside a hand-written one, or beside a student's.

mod automaton;
mod compare;
mod cost;
mod listing;
mod page;
mod student;
mod student_errors;
#[cfg(test)]
mod tests;

pub use automaton::{Automaton, GraphFormat};
pub use compare::Comparison;
pub use cost::Clock;
pub(crate) use listing::book_lines;
pub use listing::{TokenFormat, tokenize};
pub use page::page;
pub use student::{Verdict, judge_scanner};
