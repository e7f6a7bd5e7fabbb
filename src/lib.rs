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

mod arena;
#[cfg(feature = "cli")]
mod cli;
mod diagnostic;
mod eval;
mod ir;
mod lox;
mod monkey;
mod runtime;
mod session;
mod source;
mod stack;
mod syntax;
#[doc(hidden)]
pub mod tools;
mod vm;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as cli_main;
pub use diagnostic::{Code, Diagnostic, Edit, ErrorFormat, Fix, Label, Reporter, TraceEntry};
pub use runtime::{Interrupt, Value};
pub use session::{Engine, Error, Language, Options, Session};
pub use source::{Encoding, Location, Source, Sources, Span, UnknownEncoding};
pub use syntax::Lexer;
pub use syntax::outline::TreeFormat;
