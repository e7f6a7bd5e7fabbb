//! Applying every safe fix.

use crate::Source;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::tools::analysis::Analysis;

/// One fix can bring the next to light, but not for ever.
const MOST_ROUNDS: usize = 20;

/// A source after its safe fixes.
pub struct Fixed {
    /// Of the new text.
    pub analysis: Analysis,
    /// How many fixes were made.
    pub count: usize,
}

/// Applies safe fixes until none is left. A round that adds a syntax error is not kept.
pub fn apply_safe_fixes(mut analysis: Analysis) -> Fixed {
    let mut count = 0;
    for _ in 0..MOST_ROUNDS {
        let diagnostics = analysis.diagnostics();
        let (mut edits, mut made) = (Vec::<Edit>::new(), 0);
        for fix in diagnostics.iter().filter_map(|it| it.fix.as_ref()).filter(|it| it.is_safe) {
            // One that touches an earlier fix waits for the next round.
            if edits.last().is_none_or(|last| last.span.end < fix.edits[0].span.start) {
                edits.extend_from_slice(&fix.edits);
                made += 1;
            }
        }
        if edits.is_empty() {
            break;
        }
        let text =
            Fix { description: String::new(), edits, is_safe: true }.apply(analysis.sources());
        let fixed = Analysis::new(analysis.options, Source::new(analysis.source.name(), text));
        let errors =
            |it: &Analysis| it.errors.iter().filter(|it: &&Diagnostic| it.code.is_syntax()).count();
        if errors(&fixed) > errors(&analysis) {
            break;
        }
        (analysis, count) = (fixed, count + made);
    }
    Fixed { analysis, count }
}
