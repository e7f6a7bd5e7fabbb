//! The misunderstandings behind runtime errors, and advice on them.
//!
//! The runtime says what went wrong, as a [`Clue`](crate::runtime::Clue). `clues` turns that into
//! [`Advice`](advice::Advice), from the types of the values and from the code around the error.

mod advice;
mod audience;
mod calls;
mod classes;
mod clues;
mod comparisons;
mod inquiry;
mod members;
mod names;
mod near;
mod nothing;
mod operands;
mod origin;
mod recursion;
#[cfg(test)]
mod tests;
mod types;
mod undefined;

pub(crate) use audience::Audience;
pub(crate) use clues::advise;
pub(crate) use comparisons::{NEVER_EQUAL, compare_contents, negate_whole};
pub(crate) use members::absent_method;
pub(crate) use names::absent_name;
pub(crate) use near::near_name;
