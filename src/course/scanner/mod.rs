//! Telling a reader which bugs their scanner has, in whatever form it lists its tokens.
//!
//! `layout` cuts the output into a *record* for each token, and `listing` learns a `template` for the
//! record of each type. `judge` holds the records against the rules, and `inquiry` finds the
//! shortest text for each bug.

mod dialect;
mod finding;
mod inquiry;
mod judge;
mod layout;
mod listing;
mod mix_ups;
mod reference;
mod template;
#[cfg(test)]
mod tests;
mod translation;

pub use inquiry::{Coverage, diagnose};
pub use layout::why_not;
pub use listing::Scanner;
pub use reference::Reference;
