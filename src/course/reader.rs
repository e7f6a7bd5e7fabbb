//! The interpreter under test, and how far its author has read.

use super::{Chapter, Form, Profile};
use crate::Language;

#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    pub profile: Option<Profile>,
    /// `None` for a finished interpreter.
    pub upto: Option<Chapter>,
    /// gravlex can be held to its own messages, and to Monkey's comments.
    pub is_gravlex: bool,
}

impl Reader {
    /// The last topic that the interpreter covers. A chapter of the other book says nothing.
    pub fn reach(self, language: Language) -> Chapter {
        let last =
            if language == Language::Monkey { Chapter::Macros } else { Chapter::Inheritance };
        self.upto.and_then(|it| it.in_book_of(language)).map_or(last, |it| it.reach(self.profile))
    }

    /// Whether it can be asked for any form, by a word before the file.
    pub fn has_subcommands(self) -> bool {
        self.is_gravlex || self.profile == Some(Profile::Codecrafters)
    }

    /// Whether a test of this form can be put to it. Once an interpreter runs programs, it no
    /// longer prints tokens or trees, but a value can still be printed.
    pub fn takes(self, form: Form, language: Language) -> bool {
        let own = self.reach(language).form();
        form == own || (form < own && (self.has_subcommands() || form == Form::Value))
    }

    /// Whether its book has `language`. With no profile, that may be any.
    pub fn is_meant_for(self, language: Language) -> bool {
        match self.profile {
            None => true,
            Some(Profile::MonkeyRepl) => language == Language::Monkey,
            Some(_) => language == Language::Lox,
        }
    }

    /// Whether it can be an interpreter of `language` at all.
    pub fn speaks(self, language: Language) -> bool {
        match self.profile {
            Some(Profile::MonkeyRepl) => language == Language::Monkey,
            Some(Profile::Codecrafters) => language != Language::Monkey,
            _ => true,
        }
    }
}
