//! Telling a reader which bugs their interpreter has.
//!
//! `way`, `probe` and `reach` learn how to talk to it, and what it can do. `examiner` puts tests to it, and
//! judges only how it behaves. `inquiry` makes one finding of all the failures that one `cause` explains.

mod cause;
mod examiner;
mod extension;
mod features;
mod finding;
mod inquiry;
mod probe;
mod reach;
#[cfg(test)]
mod tests;
mod trial;
mod way;

pub use finding::Finding;
pub use inquiry::{Diagnosis, diagnose, try_saved};
pub use probe::{Survey, survey};
pub use way::Given;
