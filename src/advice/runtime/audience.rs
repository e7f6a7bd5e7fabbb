//! Which language the advice is for.

use crate::runtime::{Book, Runtime};

/// Whose advice applies. Lox+ shares its book with Lox, but lacks less.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Lox,
    LoxPlus,
    Monkey,
}

impl Audience {
    pub(super) fn of(runtime: &Runtime) -> Audience {
        match runtime.book {
            Book::Lox if runtime.is_lox_plus() => Audience::LoxPlus,
            Book::Lox => Audience::Lox,
            Book::Monkey => Audience::Monkey,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Audience::Lox => "Lox",
            Audience::LoxPlus => "Lox+",
            Audience::Monkey => "Monkey",
        }
    }
}
