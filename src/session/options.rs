//! The choices that a session is made with.

use std::path::Path;

use crate::syntax::Lexer;

/// A language that gravlex runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Language {
    /// The language of Crafting Interpreters (.lox)
    #[default]
    Lox,
    /// Lox with lists, break, interpolation and more (.loxp)
    #[cfg_attr(feature = "cli", value(alias = "lox+"))]
    LoxPlus,
    /// The language of Writing an Interpreter in Go (.monkey, .mky, .mon)
    Monkey,
}

impl Language {
    /// Its name in prose.
    pub fn name(self) -> &'static str {
        match self {
            Language::Lox => "Lox",
            Language::LoxPlus => "Lox+",
            Language::Monkey => "Monkey",
        }
    }

    /// The language that a file's extension stands for.
    pub fn for_path(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "lox" => Some(Language::Lox),
            "loxp" => Some(Language::LoxPlus),
            "monkey" | "mky" | "mon" => Some(Language::Monkey),
            _ => None,
        }
    }

    /// As `for_path`, for a file that was named outright. `.mk` and `.mo` are then Monkey; in a
    /// folder they are more often a makefile or a message catalogue.
    #[doc(hidden)]
    pub fn for_named_file(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        let is_monkey = ["mk", "mo"].iter().any(|it| extension.eq_ignore_ascii_case(it));
        Language::for_path(path).or(is_monkey.then_some(Language::Monkey))
    }
}

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// The bytecode VM
    #[default]
    Vm,
    /// The small tree evaluator
    Tree,
}

/// How a [`Session`](crate::Session) reads and runs programs.
///
/// ```
/// use gravlex::{Code, Language, Options, Session};
///
/// let mut options = Options::new(Language::Lox);
/// options.max_depth = 100;
/// let mut session = Session::with_options(options);
/// let error = session.run("fun f() { f(); } f();", &mut Vec::new()).unwrap_err();
/// assert_eq!(error.diagnostics()[0].code, Code::StackOverflow);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The language of every source in the session.
    pub language: Language,
    /// What turns source into tokens.
    pub lexer: Lexer,
    /// What runs the programs.
    pub engine: Engine,
    /// How deep calls may nest. The default is 250,000.
    pub max_depth: usize,
    /// How many bytes of live data the heap may hold. The default is 4 GiB.
    pub max_memory: usize,
    /// Collect garbage at every chance, to test the collector. Very slow.
    pub gc_stress: bool,
}

impl Options {
    /// The defaults for `language`.
    pub fn new(language: Language) -> Options {
        Options {
            language,
            lexer: Lexer::default(),
            engine: Engine::default(),
            max_depth: 250_000,
            max_memory: usize::try_from(4u64 << 30).unwrap_or(usize::MAX),
            gc_stress: false,
        }
    }
}
