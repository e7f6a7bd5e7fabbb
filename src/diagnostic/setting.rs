//! The settings that help may point to. The command has options for them, and the playground may
//! have a menu.

/// A setting that would change an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// Lox+ has what the program tries to use.
    LoxPlus,
    /// The same, and the help also names the file extension of Lox+.
    LoxPlusOrItsFiles,
    /// The whole file is Lox.
    RunAsLox,
    /// The whole file is Lox+.
    RunAsLoxPlus,
    /// The whole file is Monkey.
    RunAsMonkey,
    /// How deep calls may nest.
    MaxDepth,
    /// How much the heap may hold.
    MaxMemory,
}

impl Setting {
    /// What the help says of it.
    pub fn words(self) -> &'static str {
        match self {
            Setting::LoxPlus => " (--lang lox-plus)",
            Setting::LoxPlusOrItsFiles => " (--lang lox-plus, or a .loxp file)",
            Setting::RunAsLox => "run it with --lang lox, or name it .lox",
            Setting::RunAsLoxPlus => "run it with --lang lox-plus, or name it .loxp",
            Setting::RunAsMonkey => "run it with --lang monkey, or name it .monkey",
            Setting::MaxDepth => " (--max-depth)",
            Setting::MaxMemory => " (--max-memory)",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Setting::*;
    use crate::{Language, Session};

    #[test]
    fn an_error_lists_the_settings_that_its_help_points_to() {
        for (text, settings) in [
            ("print 1 % 2;", &[LoxPlusOrItsFiles][..]),
            ("/* a */\n", &[LoxPlusOrItsFiles]),
            ("print \"a\" < \"b\";", &[LoxPlus]),
            ("strlen(\"a\");", &[LoxPlus]),
            ("let f = fn(a) { a };\nputs(f(1));", &[RunAsMonkey]),
            ("print \"--lang monkey\"\nprint 1;", &[]),
        ] {
            let error = Session::new(Language::Lox).run(text, &mut Vec::new()).unwrap_err();
            let first = &error.diagnostics()[0];
            assert_eq!(first.settings, settings, "{text}");
            assert!(settings.iter().all(|it| first.help.as_ref().unwrap().contains(it.words())));
        }
    }
}
