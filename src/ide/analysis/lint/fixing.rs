//! Applying every safe fix.

use crate::Source;
use crate::ide::analysis::Analysis;
use crate::session::safe_fixes::{self, MOST_ROUNDS, one_round};

/// A source after its safe fixes.
pub struct Fixed {
    /// Of the new text.
    pub analysis: Analysis,
    /// How many fixes were made.
    pub count: usize,
}

/// Applies safe fixes until none is left: those of syntax errors, and then those of warnings.
/// The new text always parses, or else it is the old one.
pub fn apply_safe_fixes(mut analysis: Analysis) -> Fixed {
    let parses = |it: &Analysis| !it.errors.iter().any(|error| error.code.is_syntax());
    let (options, mut count) = (analysis.options, 0);
    for _ in 0..MOST_ROUNDS {
        let round = match parses(&analysis) {
            false => safe_fixes::fixed(&analysis.errors, &analysis.source, options),
            true => one_round(&analysis.diagnostics()).map(|(fix, made)| {
                (Source::new(analysis.source.name(), fix.apply_to(&analysis.source)), made)
            }),
        };
        let next = round.map(|(source, made)| (Analysis::new(options, source), made));
        let Some((next, made)) = next.filter(|it| parses(&it.0)) else { break };
        (analysis, count) = (next, count + made);
    }
    Fixed { analysis, count }
}
