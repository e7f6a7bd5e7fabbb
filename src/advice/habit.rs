//! A habit: what people write because another language taught them to.
//!
//! `matching/pattern.rs` describes the notation of its patterns.

use crate::recovery::Trust;

/// One misunderstanding. However often a file shows it, it makes one report.
pub(crate) struct Habit {
    /// The number of its [`Topic`](crate::diagnostic::Topic). It is never changed or used again.
    pub topic: u16,
    /// Names the cause. Here and in `help`, `$x` is the text that the pattern captured as `x`,
    /// and `$language` is the name of the dialect.
    pub title: &'static str,
    /// The way to write it here.
    pub help: &'static str,
    /// The first that matches is taken.
    pub forms: &'static [Form],
}

/// One way in which a habit shows.
pub(crate) struct Form {
    /// Describes tokens that are never right in this language.
    pub pattern: &'static str,
    /// What takes the place of the part of the pattern between `«` and `»`.
    pub rewrite: &'static str,
    pub trust: Trust,
    /// A program with this form in it, and no other mistake.
    #[cfg_attr(not(any(test, feature = "cli")), expect(dead_code, reason = "`explain` shows it"))]
    pub example: &'static str,
    /// Replaces the parser's message, where that is about something the author never meant.
    pub message: Option<&'static str>,
}

pub(crate) const fn safe(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { pattern, rewrite, trust: Trust::Safe, example, message: None }
}

pub(crate) const fn likely(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { trust: Trust::Likely, ..safe(pattern, rewrite, example) }
}

pub(crate) const fn stand_in(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { trust: Trust::StandIn, ..safe(pattern, rewrite, example) }
}

impl Form {
    pub const fn saying(self, message: &'static str) -> Form {
        Form { message: Some(message), ..self }
    }
}
