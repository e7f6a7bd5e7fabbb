//! What comes along when a program is copied from somewhere, in any language.

use crate::advice::habit::{Habit, likely, safe, stand_in};

#[rustfmt::skip]
pub(crate) const PASTED: &[Habit] = &[
    Habit {
        topic: 101,
        title: "The backticks of a Markdown code block were copied with the program.",
        help: "keep only the code between the two lines of backticks",
        forms: &[likely("$eol ``` $( $glued $name $( $glued + )? )? $eol", "", "```text\nf(1);\n```")],
    },
    Habit {
        topic: 102,
        title: "A prompt was copied with the program.",
        help: "`$prompt` is what an interpreter prints, not part of what is typed",
        forms: &[safe("^ $eol « $prompt:>>>|>>|> » $( $eol )!", "", ">> f(1);\n>> f(2);")],
    },
    Habit {
        topic: 104,
        title: "A command for the shell was copied with the program.",
        help: "the line is typed in a terminal, and is not part of the program",
        forms: &[likely("^ $eol $ $( $glued )! $( $name $| . )& $( $( $eol )! $( =|; )! $unit )+ $eol", "", "$ gravlex hello.lox\nf(1);")],
    },
    Habit {
        topic: 105,
        title: "`...` stands for code that was left out.",
        help: "write that code here, or delete the dots",
        forms: &[stand_in("^ ... $( $eol $| }|; )& $( ; )?", "", "f(1);\n...")],
    },
    Habit {
        topic: 106,
        title: "HTML tags were copied with the program.",
        help: "delete the tags, or copy the program from the page as a browser shows it",
        forms: &[likely("$( ^ $| $member )$ < $glued $( / )? br|p|pre|code|div $( / )? >", "", "f(1);<br>")],
    },
    Habit {
        topic: 103,
        title: "`$mark` does not start a comment.",
        help: "a comment starts with `//`, and runs to the end of the line",
        forms: &[
            stand_in("^ $mark:<!-- $suite", "", "<!-- a note -->\nf(1);"),
            stand_in("^ $mark:-- $( $glued )! $name $name $suite", "", "-- a note, in words\nf(1);"),
            stand_in(r"^ $mark:\\ $head", "", "\\\\ a note\nf(1);"),
        ],
    },
];

/// Tried last, since the statements of many languages are plain words too.
#[rustfmt::skip]
pub(crate) const PROSE: &[Habit] = &[
    Habit {
        topic: 110,
        title: "This text is not in a comment.",
        help: "a comment starts with `//`, and ends with its line; the next line needs its own `//`",
        forms: &[stand_in("^ !after:)|else $( $eol $| after:;|{|} )& $prose", "", "Here is the program, with thanks:\nf(1);")],
    },
];
