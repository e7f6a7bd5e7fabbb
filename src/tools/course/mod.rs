//! What it takes to test a reader's own interpreter, chapter by chapter.

mod chapter;

pub use chapter::{Chapter, chapter_needed};
