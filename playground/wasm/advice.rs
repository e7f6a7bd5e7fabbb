//! Help that names an option of the command is put in terms of the page.

use gravlex::Diagnostic;

/// How help names each language, and how a request does.
const LANGUAGES: [(&str, &str); 3] =
    [("--lang lox-plus", "lox-plus"), ("--lang lox,", "lox"), ("--lang monkey", "monkey")];

const REWORDINGS: [(&str, &str); 7] = [
    ("run it with --lang lox, or name it .lox", "choose Lox as the language"),
    ("run it with --lang lox-plus, or name it .loxp", "choose Lox+ as the language"),
    ("run it with --lang monkey, or name it .monkey", "choose Monkey as the language"),
    ("(--lang lox-plus, or a .loxp file)", "(choose it as the language)"),
    ("(--lang lox-plus)", "(choose it as the language)"),
    (" (--max-memory)", ""),
    (" (--max-depth)", ""),
];

pub fn for_the_page(diagnostic: &Diagnostic) -> Diagnostic {
    let mut reworded = diagnostic.clone();
    if let Some(help) = &mut reworded.help {
        for (old, new) in REWORDINGS {
            *help = help.replace(old, new);
        }
    }
    reworded
}

/// The language to which the help says to switch.
pub fn advised_language(diagnostic: &Diagnostic) -> Option<&'static str> {
    let help = diagnostic.help.as_ref()?;
    LANGUAGES.iter().find(|(option, _)| help.contains(option)).map(|it| it.1)
}
