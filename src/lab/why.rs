//! The answer to "why this token?", as plain data.

use serde::Serialize;

use crate::diagnostic::text::snippet;

#[derive(Serialize)]
pub(super) struct Why {
    /// The winner comes first, if there is one.
    pub attempts: Vec<Attempt>,
    pub remarks: Vec<String>,
}

/// What one rule made of the text. Places count bytes.
#[derive(Serialize)]
pub(super) struct Attempt {
    pub r#type: String,
    pub pattern: String,
    pub priority: usize,
    pub start: usize,
    pub end: usize,
    pub result: Fate,
    pub reason: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Fate {
    Won,
    LowerPriority,
    Shorter,
    /// It read past the winner, or read some of an error, and did not come to a match there.
    Unfinished,
    /// It was given a higher priority, but matches only from a later character of the token.
    StartsInside,
}

impl Why {
    pub fn sentences(&self) -> impl Iterator<Item = String> {
        let attempts =
            self.attempts.iter().map(|Attempt { r#type, pattern, priority, reason, .. }| {
                format!("{type} {} (priority {priority}) {reason}", snippet(pattern, 40))
            });
        attempts.chain(self.remarks.iter().cloned())
    }
}
