//! The formatter: the books' look, with no options.
//!
//! `lox` and `monkey` walk a tree and say what goes between one token and the next. The `printer`
//! takes the tokens themselves from the source, in order, so no spelling or comment can be lost.

mod gaps;
mod layout;
mod lox;
mod monkey;
mod printer;
mod verify;
mod words;

use std::fmt;

use crate::language::Ending;
use crate::lox::Dialect;
use crate::recovery::Watch;
use crate::session::parsing;
use crate::{Error, Options, Session, Source};
use printer::Printer;

/// Why there is no formatted text.
#[derive(Debug)]
pub enum FormatError {
    /// The source does not parse. This is what [`Session::check`] says of it.
    Syntax(Error),
    /// The result had another tree or other comments: a bug in the formatter.
    Unfaithful,
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FormatError::Syntax(error) => error.fmt(f),
            FormatError::Unfaithful => {
                f.write_str("formatting would change the program, which is a bug in gravlex")
            }
        }
    }
}

impl std::error::Error for FormatError {}

/// The formatted text, with `\n` endings. Nothing runs, not even a macro, and the session keeps
/// the source only if it has a syntax error to point into.
pub fn format(session: &mut Session, source: Source) -> Result<String, FormatError> {
    let options = session.options();
    let outcome = match options.language.dialect() {
        _ if source.defect().is_some() => Err(Refusal::Unparsed),
        Some(dialect) => format_lox(&source, dialect, options),
        None => format_monkey(&source, options),
    };
    outcome.map_err(|refusal| match refusal {
        Refusal::Unparsed => {
            session.check(source).err().map_or(FormatError::Unfaithful, FormatError::Syntax)
        }
        Refusal::Unfaithful => FormatError::Unfaithful,
    })
}

enum Refusal {
    Unparsed,
    Unfaithful,
}

fn format_lox(source: &Source, dialect: Dialect, options: Options) -> Result<String, Refusal> {
    let parse = |source| {
        let (program, errors) = parsing::lox(source, dialect, options.lexer, Ending::Strict);
        errors.is_empty().then_some(program)
    };
    let before = parse(source).ok_or(Refusal::Unparsed)?;
    let result = lay_out(source, options, |printer| lox::program(printer, &before))?;
    let is_faithful = parse(&result).is_some_and(|after| verify::same_tree(&before, &after));
    is_faithful.then(|| result.text().to_owned()).ok_or(Refusal::Unfaithful)
}

fn format_monkey(source: &Source, options: Options) -> Result<String, Refusal> {
    let parse = |source| {
        let mut frontend = crate::monkey::Frontend::default();
        let (statements, errors) =
            parsing::monkey(&mut frontend, source, options.lexer, Watch::OFF);
        errors.is_empty().then_some((frontend, statements))
    };
    let (before, old) = parse(source).ok_or(Refusal::Unparsed)?;
    let result = lay_out(source, options, |printer| monkey::program(printer, &before.ast, &old))?;
    let is_faithful = parse(&result).is_some_and(|(after, new)| {
        verify::same_tree(&before.program(&old, source), &after.program(&new, &result))
    });
    is_faithful.then(|| result.text().to_owned()).ok_or(Refusal::Unfaithful)
}

/// What `walk` prints, if that has the tokens and comments of `source`.
fn lay_out(
    source: &Source,
    options: Options,
    walk: impl FnOnce(&mut Printer<'_>),
) -> Result<Source, Refusal> {
    let (arena, words) = (prettyless::Arena::new(), words::read(source, options));
    let mut printer = Printer::new(&arena, source, &words);
    walk(&mut printer);
    let result = Source::new(source.name(), printer.finish().ok_or(Refusal::Unfaithful)?);
    verify::same_lexemes(source, &result, options).then_some(result).ok_or(Refusal::Unfaithful)
}
