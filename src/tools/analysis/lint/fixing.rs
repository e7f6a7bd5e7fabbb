//! Applying every safe fix.

use crate::Source;
use crate::session::safe_fixes::{MOST_ROUNDS, one_round};
use crate::tools::analysis::Analysis;

/// A source after its safe fixes.
pub struct Fixed {
    /// Of the new text.
    pub analysis: Analysis,
    /// How many fixes were made.
    pub count: usize,
}

/// Applies safe fixes until none is left: those of syntax errors, and then those of warnings.
/// The new text always parses, or else it is the old one.
pub fn apply_safe_fixes(analysis: Analysis) -> Fixed {
    let parses = |it: &Analysis| !it.errors.iter().any(|error| error.code.is_syntax());
    let mut kept = Fixed { analysis, count: 0 };
    let mut draft: Option<Fixed> = None;
    for _ in 0..2 * MOST_ROUNDS {
        let Fixed { analysis, count } = draft.as_ref().unwrap_or(&kept);
        let round = match parses(analysis) {
            true => one_round(&analysis.diagnostics()),
            false => one_round(&analysis.errors),
        };
        let Some((fix, made)) = round else { break };
        let source = Source::new(analysis.source.name(), fix.apply(analysis.sources()));
        let next = Fixed { analysis: Analysis::new(analysis.options, source), count: count + made };
        (kept, draft) = if parses(&next.analysis) { (next, None) } else { (kept, Some(next)) };
    }
    kept
}
