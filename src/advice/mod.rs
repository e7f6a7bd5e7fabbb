//! All that guesses at what a person meant: habits of other languages, and files in the wrong one.

mod assignment;
pub(crate) mod habit;
pub(crate) mod habits;
mod matching;
pub(crate) mod runtime;
pub(crate) mod wrong_language;

pub(crate) use assignment::on_assignment;
pub(crate) use matching::Habits;
