//! What an editor needs: names, warnings and fixes, and the formatter.

pub mod analysis;
pub mod format;

pub use crate::diagnostic::Setting;
