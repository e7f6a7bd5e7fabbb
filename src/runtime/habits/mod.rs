//! The misunderstandings behind runtime errors, and advice on them.

mod calls;
mod classes;
mod inquiry;
mod members;
mod names;
mod near;
mod nothing;
mod operands;
mod origin;
mod recursion;
#[cfg(test)]
mod tests;
mod undefined;

pub(super) use inquiry::Clue;
pub(crate) use members::absent_method;
pub(crate) use names::absent_name;
pub(crate) use near::near_name;
pub(super) use operands::QUOTE_IS_CODE;
pub(crate) use operands::{NEVER_EQUAL, compare_contents, negate_whole};

use super::{Book, Runtime};
use crate::diagnostic::{Edit, Fix, Setting};
use crate::source::Span;

/// What gravlex knows about an error, beyond its message.
#[derive(Default)]
pub(crate) struct Advice {
    /// The cause, if the message does not name it.
    pub title: Option<String>,
    pub help: String,
    /// A setting for the help to end with.
    pub setting: Option<Setting>,
    /// What to write in place of the name that the error points at.
    pub replacement: Option<String>,
    /// A change to more than that name.
    pub fix: Option<Fix>,
    /// Where the cause is, and what to say there.
    pub cause: Option<(Span, String)>,
}

impl Advice {
    pub(super) fn new(title: impl Into<String>, help: impl Into<String>) -> Advice {
        Advice { title: Some(title.into()), help: help.into(), ..Advice::default() }
    }

    pub(super) fn pointing_to(self, setting: Setting) -> Advice {
        Advice { setting: Some(setting), ..self }
    }

    fn replacing_at(self, span: Span, text: &str) -> Advice {
        Advice { fix: Some(Advice::writing(span, text)), ..self }
    }

    pub(super) fn writing(span: Span, text: &str) -> Fix {
        Fix {
            description: format!("write `{text}`"),
            edits: vec![Edit::new(span, text)],
            is_safe: false,
        }
    }

    fn showing(self, span: Span, label: impl Into<String>) -> Advice {
        Advice { cause: Some((span, label.into())), ..self }
    }

    pub(super) fn not_called() -> Advice {
        Advice::new(
            "This function is used without being called.",
            "call it with parentheses, `()`, to get its result",
        )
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
fn value_keywords(book: Book) -> &'static [&'static str] {
    match book {
        Book::Lox => &["true", "false", "nil", "this", "super", "print", "return", "while"],
        Book::Monkey => &["true", "false", "return", "let", "else", "quote"],
    }
}
