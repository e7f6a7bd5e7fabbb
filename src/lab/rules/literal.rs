//! The value of a Rust string literal, in which each byte knows where it was written.

use std::ops::Range;

use rustc_literal_escaper::{EscapeError, unescape_byte_str, unescape_str};

use super::rust::{Kind, Tree};
use super::{Refusal, unreadable};
use crate::source::Span;

pub(super) struct Literal {
    pub span: Span,
    /// Whether it is a `"string"`, and not a `b"string"`.
    pub is_unicode: bool,
    /// Each character, or byte, with its place.
    pub units: Vec<(char, Span)>,
}

impl Literal {
    pub fn read(tree: Tree<'_>) -> Result<Literal, Refusal> {
        let quoted = tree.text.split_once('"').filter(|_| tree.kind == Kind::String);
        let (prefix, rest) =
            quoted.ok_or_else(|| unreadable(tree.span, "a pattern in quotes belongs here"))?;
        let body = &rest[..rest.len() - 1 - prefix.matches('#').count()];
        let start = tree.span.start + prefix.len() as u32 + 1;
        let is_unicode = !prefix.starts_with('b');

        let (mut units, mut bad_escape) = (Vec::new(), None);
        let mut add = |range: Range<usize>, unit: Result<char, EscapeError>| {
            let span = Span { start: start + range.start as u32, end: start + range.end as u32 };
            match unit {
                Ok(unit) => units.push((unit, span)),
                Err(error) => bad_escape = bad_escape.or(error.is_fatal().then_some(span)),
            }
        };
        if prefix.contains('r') {
            body.char_indices().for_each(|(at, c)| add(at..at + c.len_utf8(), Ok(c)));
        } else if is_unicode {
            unescape_str(body, add);
        } else {
            unescape_byte_str(body, |range, byte| add(range, byte.map(char::from)));
        }
        match bad_escape {
            None => Ok(Literal { span: tree.span, is_unicode, units }),
            Some(span) => Err(unreadable(span, "Rust has no such escape")
                .with_help(r#"in a raw string, as in r"\d+", a backslash reaches the pattern"#)
                .into()),
        }
    }

    pub fn byte_len(&self) -> usize {
        self.units.iter().map(|(c, _)| if self.is_unicode { c.len_utf8() } else { 1 }).sum()
    }
}
