//! What to tell a reader about each function that is already defined.

use crate::Language;

pub(super) struct Builtin {
    pub name: &'static str,
    /// `None` takes any number.
    pub parameters: Option<&'static [&'static str]>,
    pub summary: &'static str,
    /// Whether calling it does nothing but give a value.
    pub is_pure: bool,
}

const fn acting(
    name: &'static str,
    parameters: &'static [&'static str],
    summary: &'static str,
) -> Builtin {
    Builtin { name, parameters: Some(parameters), summary, is_pure: false }
}

const fn pure(
    name: &'static str,
    parameters: &'static [&'static str],
    summary: &'static str,
) -> Builtin {
    Builtin { is_pure: true, ..acting(name, parameters, summary) }
}

const LOX: &[Builtin] = &[
    pure("clock", &[], "The time in seconds."),
    acting("getc", &[], "The code of the next character of input, or -1 at its end."),
    pure("chr", &["code"], "The string of one character."),
    acting("exit", &["code"], "Ends the program."),
    acting("print_error", &["value"], "Prints a line to standard error."),
];

const LOX_PLUS: &[Builtin] = &[
    pure("len", &["value"], "The number of items in a list, or of characters in a string."),
    acting("push", &["list", "value"], "Adds an item to the end of a list."),
    acting("pop", &["list"], "Removes the last item of a list, and gives it."),
    pure("str", &["value"], "The value as `print` would show it."),
    pure("number", &["text"], "The number that a string spells, or nil."),
    pure("floor", &["number"], "The number, rounded down."),
    acting("input", &[], "The next line of input, or nil at its end."),
    pure("type", &["value"], "The name of the value's type."),
];

const MONKEY: &[Builtin] = &[
    pure("len", &["value"], "The number of items in an array, or of bytes in a string."),
    pure("first", &["array"], "The first item, or null."),
    pure("last", &["array"], "The last item, or null."),
    pure("rest", &["array"], "A new array without the first item, or null."),
    pure(
        "push",
        &["array", "value"],
        "A new array with one more item. The old one does not change.",
    ),
    Builtin { parameters: None, ..acting("puts", &[], "Prints each argument on a line.") },
];

pub(super) fn of(language: Language) -> impl Iterator<Item = &'static Builtin> {
    let (book, dialect) = match language {
        Language::Lox => (LOX, &[][..]),
        Language::LoxPlus => (LOX, LOX_PLUS),
        Language::Monkey => (MONKEY, &[][..]),
    };
    book.iter().chain(dialect)
}
