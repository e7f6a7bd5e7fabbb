//! Lists the tokens of a built-in language.

use std::io::{self, Write};

use super::Rules;
use super::listing::{Listing, Row, TokenFormat, book_end, book_line, literal, write_rows};
use crate::session::parsing;
use crate::source::Source;
use crate::syntax::Lexer;
use crate::{Error, Language, Options, Session};

/// Lists the tokens of `source`, all of them even if some are errors.
pub fn tokenize(
    session: &mut Session,
    source: Source,
    listing: Listing,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let (source, Options { language, lexer, .. }) = (session.load(source)?, session.options());
    write_tokens(&source, language, lexer, listing, out)?;
    Error::unless_empty(parsing::lexical_errors(language, &source, lexer))
}

fn write_tokens(
    source: &Source,
    language: Language,
    lexer: Lexer,
    listing: Listing,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Listing { trivia, format, explains } = listing;
    let tokens = language.tokens(source, lexer, trivia);
    if format == TokenFormat::Book {
        tokens
            .filter_map(|token| book_line(token, source, trivia))
            .try_for_each(|line| writeln!(out, "{line}"))?;
        return writeln!(out, "{}", book_end(language));
    }
    let name_width = if language == Language::LoxPlus { 20 } else { 13 };
    let rules = explains.then(|| Rules::of(language));
    let rows = tokens.map(|token| Row {
        name: token.kind.info().name,
        span: token.span,
        literal: (format == TokenFormat::Json).then(|| literal(token, source)).flatten(),
        why: rules.as_ref().map(|rules| rules.why(source, token.span)),
    });
    write_rows(source, rows, name_width, format, out)
}
