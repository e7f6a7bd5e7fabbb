//! The lexer lab: a generated lexer beside a hand-written one, or beside a student's.

mod automaton;
mod compare;
mod cost;
mod listing;
mod page;
mod student;
#[cfg(test)]
mod tests;

pub(crate) use automaton::{Automaton, GraphFormat};
pub(crate) use compare::Comparison;
pub(crate) use listing::{TokenFormat, tokenize};
pub(crate) use page::page;
pub(crate) use student::{Verdict, judge_scanner};
