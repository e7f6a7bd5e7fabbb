//! Tokens as text: as the book prints them, as a table, or as JSON.

use std::io::{self, Write};
use std::ops::Range;

use serde::Serialize;

use super::why::Why;
use crate::Language;
use crate::diagnostic::text::{json_text, snippet};
use crate::language::{AnyKind, AnyToken};
use crate::lox;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Lexer, Role, Trivia};

/// For the left of two listings that stand side by side.
pub(super) const COLUMN_WIDTH: usize = 36;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum TokenFormat {
    /// As jlox prints them: TYPE lexeme literal; for Monkey, TYPE literal
    #[default]
    Book,
    /// A table with lines and columns, similar to what clox prints
    Table,
    /// A JSON array, with the position of each token
    Json,
}

/// What `tokenize` lists, and how.
#[derive(Clone, Copy)]
pub struct Listing {
    pub(super) trivia: Trivia,
    pub(super) format: TokenFormat,
    pub(super) explains: bool,
}

impl Listing {
    pub fn new(trivia: Trivia, format: TokenFormat) -> Listing {
        Listing { trivia, format, explains: false }
    }

    /// Says why each token is what it is. Skipped text is explained too, and the book's format has
    /// no room for that.
    pub fn explained(format: TokenFormat) -> Listing {
        let format = if format == TokenFormat::Book { TokenFormat::Table } else { format };
        Listing { trivia: Trivia::Keep, format, explains: true }
    }
}

/// The text of a string token without its delimiters.
fn string_content(token: AnyToken, source: &Source) -> Option<&str> {
    let closer_len = match (token.kind, token.kind.info().role) {
        (AnyKind::Lox(lox::Kind::Added(lox::PlusKind::InterpolationMiddle)), _)
        | (_, Role::Open(Bracket::Interpolation)) => 2,
        (_, Role::String | Role::Close(Bracket::Interpolation)) => 1,
        _ => return None,
    };
    Some(source.slice(token.span.shrunk(1, closer_len)))
}

/// A token's line in the default format. jlox has no tokens for its errors.
pub(super) fn book_line(token: AnyToken, source: &Source, trivia: Trivia) -> Option<String> {
    let (info, lexeme) = (token.kind.info(), source.slice(token.span));
    let content = string_content(token, source);
    Some(match token.kind {
        AnyKind::Monkey(_) if token.kind.is_error() => format!("ILLEGAL {lexeme}"),
        AnyKind::Monkey(_) if trivia == Trivia::Keep => format!("{} {lexeme}", info.name),
        AnyKind::Monkey(_) => format!("{} {}", info.name, content.unwrap_or(lexeme)),
        AnyKind::Lox(_) if token.kind.is_error() && trivia == Trivia::Skip => return None,
        AnyKind::Lox(lox::Kind::Number) => {
            format!("NUMBER {lexeme} {}", lox::number_literal(lexeme))
        }
        AnyKind::Lox(_) => format!("{} {lexeme} {}", info.name, content.unwrap_or("null")),
    })
}

pub(super) fn book_end(language: Language) -> &'static str {
    if language == Language::Monkey { "EOF " } else { "EOF  null" }
}

/// The listing in the default format, each line after the number of its line in `source`.
pub(crate) fn book_lines(
    source: &Source,
    language: Language,
) -> impl Iterator<Item = (usize, String)> {
    let listed =
        |token: AnyToken| Some((source.line(token.span), book_line(token, source, Trivia::Skip)?));
    let end = (source.line(source.end()), book_end(language).trim_end().into());
    language.tokens(source, Lexer::Logos, Trivia::Skip).filter_map(listed).chain([end])
}

/// Follows a rising offset, so that even one very long line is counted only once.
pub(super) struct Position {
    offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Position = Position { offset: 0, line: 1, column: 1 };

    pub fn move_to(&mut self, span: Span, source: &Source) {
        let offset = source.range(span).start;
        for c in source.text()[self.offset..offset].chars() {
            (self.line, self.column) =
                if c == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.offset = offset;
    }
}

/// A token, as the table and the JSON show it.
pub(super) struct Row<'a> {
    pub name: &'a str,
    pub span: Span,
    pub literal: Option<Literal<'a>>,
    pub why: Option<Why>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Literal<'a> {
    Number(f64),
    Integer(i64),
    String(&'a str),
}

#[derive(Serialize)]
struct JsonRow<'a> {
    r#type: &'a str,
    lexeme: &'a str,
    literal: Option<Literal<'a>>,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    why: Option<Why>,
}

pub(super) fn write_rows<'a>(
    source: &Source,
    rows: impl Iterator<Item = Row<'a>>,
    name_width: usize,
    format: TokenFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut position, mut last_line) = (Position::START, 0);
    for row in rows.map(Some).chain([None]) {
        let close = if row.is_some() { "," } else { "]" };
        let Row { name, span, literal, why } =
            row.unwrap_or(Row { name: "EOF", span: source.end(), literal: None, why: None });
        position.move_to(span, source);
        let (&Position { line, column, .. }, lexeme) = (&position, source.slice(span));
        if format == TokenFormat::Table {
            let line = if line == last_line { "|".into() } else { line.to_string() };
            writeln!(
                out,
                "{line:>4} {column:>3}  {name:<name_width$} '{}'",
                snippet(lexeme, usize::MAX)
            )?;
            for sentence in why.iter().flat_map(Why::sentences) {
                writeln!(out, "{:12}{sentence}", "")?;
            }
        } else {
            let Range { start, end } = source.range(span);
            let object = JsonRow { r#type: name, lexeme, literal, line, column, start, end, why };
            let open = if last_line == 0 { "[" } else { " " };
            writeln!(out, "{open}{}{close}", json_text(&object))?;
        }
        last_line = line;
    }
    Ok(())
}

pub(super) fn literal(token: AnyToken, source: &Source) -> Option<Literal<'_>> {
    let lexeme = source.slice(token.span);
    match token.kind {
        AnyKind::Lox(lox::Kind::Number) => lexeme.parse::<f64>().ok().map(Literal::Number),
        AnyKind::Monkey(crate::monkey::Kind::Integer) => {
            crate::monkey::integer_value(lexeme).map(Literal::Integer)
        }
        _ => string_content(token, source).map(Literal::String),
    }
}
