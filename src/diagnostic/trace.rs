//! Call traces, and folding the long ones.

use crate::source::Span;

/// One line of a call trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceEntry {
    /// A call under way.
    Call {
        /// The name of the function; `None` for the top level.
        function: Option<String>,
        /// How far it had got.
        span: Span,
    },
    /// Calls left out of a long trace.
    Folded {
        /// How many were left out.
        calls: usize,
        /// How many of the entries above they repeat; 0 if they follow no pattern.
        period: usize,
    },
}

impl TraceEntry {
    /// What stands in the place of folded calls.
    pub(super) fn describe_fold(calls: usize, period: usize) -> String {
        match period {
            0 => format!("... {calls} more calls ..."),
            1 => format!("... the call above repeats {calls} more times ..."),
            _ => format!("... the {period} calls above repeat {} more times ...", calls / period),
        }
    }
}

const LONGEST_UNFOLDED: usize = 24;
const LONGEST_PERIOD: usize = 12;
const FEWEST_REPEATS: usize = 3;
const KEPT_INNERMOST: usize = 30;
const KEPT_OUTERMOST: usize = 10;

/// Builds a trace of bounded length from `calls`, however deep the recursion went.
pub(crate) fn fold_calls<T: PartialEq>(
    calls: &[T],
    describe: impl Fn(&T) -> TraceEntry,
) -> Vec<TraceEntry> {
    if calls.len() <= LONGEST_UNFOLDED {
        return calls.iter().map(describe).collect();
    }
    let mut trace = Vec::new();
    let mut rest = calls;
    while !rest.is_empty() {
        if trace.len() >= KEPT_INNERMOST && rest.len() > KEPT_OUTERMOST + 1 {
            let calls = rest.len() - KEPT_OUTERMOST;
            trace.push(TraceEntry::Folded { calls, period: 0 });
            rest = &rest[calls..];
        }
        let (period, repeats) = leading_cycle(rest).unwrap_or((1, 0));
        trace.extend(rest[..period].iter().map(&describe));
        if repeats > 0 {
            trace.push(TraceEntry::Folded { calls: period * repeats, period });
        }
        rest = &rest[period * (repeats + 1)..];
    }
    trace
}

/// The length of the cycle that `calls` starts with, and how often it comes again.
fn leading_cycle<T: PartialEq>(calls: &[T]) -> Option<(usize, usize)> {
    (1..=LONGEST_PERIOD.min(calls.len()))
        .map(|period| {
            let (cycle, rest) = calls.split_at(period);
            (period, rest.chunks(period).take_while(|&next| next == cycle).count())
        })
        .find(|&(_, repeats)| repeats >= FEWEST_REPEATS)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(number: &u32) -> TraceEntry {
        TraceEntry::Call { function: Some(number.to_string()), span: Span::default() }
    }

    #[test]
    fn mutual_recursion_folds_to_one_turn() {
        let calls = [[1, 2].repeat(500), vec![0]].concat();
        let folded = TraceEntry::Folded { calls: 998, period: 2 };
        assert_eq!(fold_calls(&calls, call), [call(&1), call(&2), folded, call(&0)]);
    }

    #[test]
    fn a_trace_without_a_pattern_keeps_both_ends() {
        let trace = fold_calls(&(0..1000).collect::<Vec<_>>(), call);
        assert_eq!(trace.len(), 41);
        assert_eq!(trace[30], TraceEntry::Folded { calls: 960, period: 0 });
        assert_eq!(trace[40], call(&999));
    }
}
