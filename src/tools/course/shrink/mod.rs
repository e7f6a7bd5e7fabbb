//! Making a failing test small.

use super::{Chapter, as_test};
use crate::Language;

/// The smallest test found for which `still_fails` holds. It is called at most `most_tries` times.
pub fn shrink(
    source: &str,
    language: Language,
    reach: Chapter,
    most_tries: usize,
    still_fails: &mut dyn FnMut(&str) -> bool,
) -> String {
    let test = |text: &str| as_test(text, language, reach.form()).ok();
    let mut lines = source.lines().take(most_tries).filter_map(test);
    lines.find(|it| still_fails(it)).or_else(|| test(source)).unwrap_or_else(|| source.into())
}
