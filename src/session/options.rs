//! The choices that a session is made with.

use crate::language::Language;
use crate::syntax::Lexer;

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// The virtual machine (VM), which runs bytecode
    #[default]
    Vm,
    /// The tree evaluator, which is simpler and slower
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
