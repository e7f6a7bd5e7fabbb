//! What comes along when a program is copied from somewhere, in any language.

use super::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(crate) const PASTED: &[Habit] = &[
    Habit {
        topic: 101,
        title: "A Markdown fence was copied with the program.",
        help: "keep only the lines between the two fences",
        forms: &[likely("$eol ``` $( $glued $name $( $glued + )? )? $eol", "", "```text\nf(1);\n```")],
    },
    Habit {
        topic: 102,
        title: "A prompt was copied with the program.",
        help: "`$prompt` is what an interpreter prints, not part of what is typed",
        forms: &[safe("^ $eol « $prompt:>>>|>>|> » $( $eol )!", "", ">> f(1);\n>> f(2);")],
    },
    Habit {
        topic: 103,
        title: "`$mark` does not start a comment.",
        help: "a comment starts with `//`, and runs to the end of the line",
        forms: &[
            stand_in("^ $mark:<!-- $suite", "", "<!-- a note -->\nf(1);"),
            stand_in("^ $mark:-- $( $glued )! $name $name $suite", "", "-- a note, in words\nf(1);"),
        ],
    },
];
