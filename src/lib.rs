//! Lox and Monkey for people who learn or teach how languages are built.
//!
//! A [`Session`] runs source, sends what it prints to any writer, and returns errors as
//! [`Diagnostic`] values. A [`Reporter`] renders those.
//!
//! ```
//! use gravlex::{ErrorFormat, Language, Reporter, Session, Source};
//!
//! let mut session = Session::new(Language::Lox);
//! let mut output = Vec::new();
//! let source = Source::new("demo.lox", "print 1 + 2;\nprint -\"three\";");
//! let error = session.run(source, &mut output).unwrap_err();
//!
//! assert_eq!(output, b"3\n");
//! let report = Reporter::new(ErrorFormat::Book).render(error.diagnostics(), session.sources());
//! assert_eq!(report, "Operand must be a number.\n[line 2] in script\n");
//! ```
//!
//! To look at a program without running it, use [`tokens`] and [`SyntaxTree`].

// Each module uses only those above it.
mod arena;

mod order;

mod stack;

mod source;

mod diagnostic;

#[doc(hidden)]
pub mod diff;
#[doc(hidden)]
pub mod finished;

mod syntax;

mod ir;
mod runtime;

mod lox;
mod monkey;

mod language;

mod recovery;

mod advice;

mod eval;
mod vm;

mod session;

// These are public for the shells of this project, and may change in any release.
#[doc(hidden)]
pub mod course;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod ide;
#[doc(hidden)]
pub mod inspect;
#[doc(hidden)]
pub mod lab;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
#[path = "../tests/length/mod.rs"]
mod length;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as cli_main;
pub use diagnostic::{Code, Diagnostic, Edit, ErrorFormat, Fix, Label, Reporter, TraceEntry};
#[doc(hidden)]
pub use language::Ending;
pub use language::Language;
pub use runtime::{Interrupt, Value};
pub use session::syntax_tree::{Node, SyntaxTree, Token, tokens};
pub use session::{Engine, Error, Options, Session};
pub use source::{Encoding, Location, Source, Sources, Span, UnknownEncoding};
pub use syntax::Lexer;
#[doc(hidden)]
pub use syntax::Trivia;
pub use syntax::outline::TreeFormat;
