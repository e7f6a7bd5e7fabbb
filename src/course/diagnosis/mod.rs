//! Telling a reader which bugs their interpreter has.
//!
//! `probe` learns how to talk to it, and what it can do. `examiner` puts tests to it, and `judge` looks
//! only at how it behaves. `causes` makes one finding of all the failures that one bug explains.

mod causes;
mod examiner;
mod extension;
mod features;
mod finding;
mod judge;
mod manner;
mod probe;
mod transcript;
mod trial;

pub use causes::{Diagnosis, diagnose};
pub use examiner::{Driver, Examiner, Halt};
pub use finding::Finding;
pub use probe::{Given, Survey, survey};
