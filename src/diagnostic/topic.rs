//! What a report is filed under, and `gravlex explain` looks up.
//!
//! A [`Code`] says what the book's parser would have noticed: for `let a = 1;` that is a missing
//! `;`. Where gravlex knows the real mistake, the report shows the topic of that mistake instead.

use std::fmt;

use super::Code;

/// A mistake that has an explanation of its own. It prints as `H` and a number that never changes.
///
/// Those named here have an entry in `docs/reference/errors.md`. From 100 on, each is a row in a table of habits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Topic(pub u16);

macro_rules! topics {
    ($($name:ident = $number:literal,)*) => {
        impl Topic {
            $(pub const $name: Topic = Topic($number);)*

            #[cfg(all(test, feature = "cli"))]
            pub const NAMED: &[Topic] = &[$(Topic::$name),*];
        }
    };
}

topics! {
    STRAY_TOKEN = 1,
    WRONG_TOKEN = 2,
    WRONG_ORDER = 3,
    SPLIT_TOKEN = 4,
    MISSPELLED_KEYWORD = 5,

    FULL_WIDTH = 10,
    LOOK_ALIKE = 11,
    HTML_ENTITY = 12,
    COLOUR_CODE = 13,
    LINE_NUMBER = 14,
    NAME_NOT_ASCII = 15,
    UNQUOTED_TEXT = 16,
    INVISIBLE = 17,

    OTHER_QUOTES = 20,
    TEMPLATE_STRING = 21,
    ESCAPED_QUOTE = 22,
    QUOTE_IN_STRING = 23,

    HASH_COMMENT = 30,
    DIRECTIVE = 31,
    BLOCK_COMMENT = 32,
    WHOLE_DIVISION = 33,

    WRONG_LANGUAGE = 40,

    NO_RESULT = 50,
    NIL_VARIABLE = 51,
    MISSING_ITEM = 52,
    PUSH = 53,
    NOT_CALLED = 54,
    CALLED_TOO_EARLY = 55,
    ARGUMENTS_BY_POSITION = 56,
    ENDLESS_RECURSION = 57,

    IDENTITY = 60,
    GROUPING = 61,
    OPERATOR_LIMITS = 62,

    CONSTRUCTOR = 70,
    SUPERCLASS = 71,
    CLASS_AS_INSTANCE = 72,
    FIELD_OR_METHOD = 73,
    VARIABLE_AS_FIELD = 74,

    READ_AS_NAME = 80,
    MACRO_TIME = 81,
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "H{:04}", self.0)
    }
}

/// The entry of the manual that explains a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Code(Code),
    Topic(Topic),
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Entry::Code(code) => code.fmt(f),
            Entry::Topic(topic) => topic.fmt(f),
        }
    }
}
