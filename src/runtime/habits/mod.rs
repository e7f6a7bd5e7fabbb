//! The misunderstandings behind runtime errors, and advice on them.

mod calls;
mod members;
mod names;
mod operands;

pub(crate) use members::absent_method;
pub(crate) use names::absent_name;

use super::{Book, Runtime};

/// What gravlex knows about an error, beyond its message.
#[derive(Default)]
pub(crate) struct Advice {
    /// The cause, if the message does not name it.
    pub title: Option<String>,
    pub help: String,
    /// What to write in place of the name that the error points at.
    pub replacement: Option<String>,
}

impl Advice {
    pub(super) fn new(title: impl Into<String>, help: impl Into<String>) -> Advice {
        Advice { title: Some(title.into()), help: help.into(), replacement: None }
    }

    pub(super) fn replacing(self, replacement: impl Into<String>) -> Advice {
        Advice { replacement: Some(replacement.into()), ..self }
    }

    pub(super) fn near_miss(near: &str) -> Advice {
        Advice::from(format!("did you mean `{near}`?")).replacing(near)
    }
}

impl From<String> for Advice {
    fn from(help: String) -> Advice {
        Advice { help, ..Advice::default() }
    }
}

impl From<&str> for Advice {
    fn from(help: &str) -> Advice {
        help.to_owned().into()
    }
}

/// Whose advice applies. Lox+ shares its book with Lox, but lacks less.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Lox,
    LoxPlus,
    Monkey,
}

impl Audience {
    fn name(self) -> &'static str {
        match self {
            Audience::Lox => "Lox",
            Audience::LoxPlus => "Lox+",
            Audience::Monkey => "Monkey",
        }
    }
}

impl Runtime {
    pub(crate) fn audience(&self) -> Audience {
        match self.book {
            Book::Lox if self.is_lox_plus() => Audience::LoxPlus,
            Book::Lox => Audience::Lox,
            Book::Monkey => Audience::Monkey,
        }
    }
}

/// Words that are no variables, but that a near miss may have meant.
pub(super) fn value_keywords(book: Book) -> &'static [&'static str] {
    match book {
        Book::Lox => &["true", "false", "nil", "this", "super", "print", "return", "while"],
        Book::Monkey => &["true", "false", "return", "let", "else", "quote"],
    }
}
