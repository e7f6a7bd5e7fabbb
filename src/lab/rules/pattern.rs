//! From a pattern as it was written to its meaning and its priority, by the rules of logos.

use std::iter;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Dot, Hir, HirKind};
use rustc_hash::FxHashMap;

use super::Refusal;
use super::declaration::Definition;
use super::literal::Literal;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// For all patterns together. Subpatterns that use each other can double the text at every step.
const MOST_PATTERN_BYTES: usize = 20_000;

/// A regular expression with its subpatterns written out, and the place of each of its bytes.
#[derive(Default)]
struct Expanded {
    text: String,
    places: Vec<Span>,
}

impl Expanded {
    fn push(&mut self, text: &str, place: Span) {
        self.text += text;
        self.places.extend(iter::repeat_n(place, text.len()));
    }
}

#[derive(Default)]
pub(super) struct Patterns {
    subpatterns: FxHashMap<String, String>,
    bytes: usize,
}

fn bad(span: Span, label: impl Into<String>) -> Refusal {
    Diagnostic::on_line(Code::BadPattern, "This pattern cannot be used.", span)
        .labelled(label)
        .into()
}

impl Patterns {
    pub fn define(&mut self, name: &str, literal: &Literal) -> Result<(), Refusal> {
        let expanded = self.expand(literal, true)?;
        parse(&expanded, literal, false)?;
        let flag = if literal.is_unicode { "u" } else { "-u" };
        self.subpatterns.insert(name.into(), format!("(?{flag}:{})", expanded.text));
        Ok(())
    }

    /// What the pattern means, and its priority.
    pub fn compile(&mut self, definition: &Definition) -> Result<(Hir, usize), Refusal> {
        let Definition { literal, is_regex, .. } = definition;
        let hir = parse(&self.expand(literal, *is_regex)?, literal, definition.ignores_case)?;
        let (properties, span) = (hir.properties(), literal.span);
        let (label, help) = if !properties.look_set().is_empty() {
            (
                r"this has an anchor, such as ^, $ or \b, and gravlex follows none",
                r"a match begins where the last token ended; for the character itself, write \^ or \$",
            )
        } else if properties.minimum_len() == Some(0) {
            (
                "this matches the empty text, so the lexer would never move on",
                "ask for at least one character, as with + in place of *",
            )
        } else if !properties.is_utf8() {
            ("this can match part of a character", "gravlex scans text, not bytes")
        } else if !definition.allows_greedy && has_greedy_dot(&hir) {
            (
                "this repeats any character, to the end of the line or the text",
                "logos takes that only with allow_greedy = true after the pattern",
            )
        } else {
            let natural = if *is_regex { priority(&hir) } else { 2 * literal.byte_len() };
            return Ok((hir, definition.priority.unwrap_or(natural)));
        };
        Err(bad(span, label).with_help(help).into())
    }

    pub fn is_exhausted(&self) -> bool {
        self.bytes > MOST_PATTERN_BYTES
    }

    fn expand(&mut self, literal: &Literal, is_regex: bool) -> Result<Expanded, Refusal> {
        let (mut expanded, mut rest) = (Expanded::default(), &literal.units[..]);
        while let Some(&(c, start)) = rest.first() {
            let (text, len) = match reference(rest).filter(|_| is_regex) {
                Some((name, len)) => {
                    let unknown = || {
                        let label = format!("no subpattern `{name}` is defined before this");
                        bad(start.to(rest[len - 1].1), label)
                    };
                    (self.subpatterns.get(&name).ok_or_else(unknown)?.clone(), len)
                }
                None if !literal.is_unicode && !c.is_ascii() => (format!(r"\x{:02X}", c as u32), 1),
                None if is_regex => (c.to_string(), 1),
                None => (regex_syntax::escape(&c.to_string()), 1),
            };
            expanded.push(&text, start.to(rest[len - 1].1));
            rest = &rest[len..];
            self.bytes += text.len();
            if self.is_exhausted() {
                let message = format!("The patterns are longer than {MOST_PATTERN_BYTES} bytes.");
                let error = Diagnostic::on_line(Code::RulesTooLarge, message, start);
                return Err(error.labelled("the limit is passed here").into());
            }
        }
        Ok(expanded)
    }
}

/// If `units` begin with `(?&name)`, the name, and the length of it all.
fn reference(units: &[(char, Span)]) -> Option<(String, usize)> {
    let [('(', _), ('?', _), ('&', _), rest @ ..] = units else { return None };
    let chars = rest.iter().map(|&(c, _)| c);
    let name: String = chars.take_while(|&c| c.is_ascii_alphanumeric() || c == '_').collect();
    let len = name.len();
    (len > 0 && rest.get(len)?.0 == ')').then_some((name, len + "(?&)".len()))
}

fn parse(expanded: &Expanded, literal: &Literal, ignores_case: bool) -> Result<Hir, Refusal> {
    let mut builder = ParserBuilder::new();
    builder.utf8(false).unicode(literal.is_unicode).case_insensitive(ignores_case);
    builder.build().parse(&expanded.text).map_err(|error| {
        let (label, place) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
            _ => return bad(literal.span, error.to_string()),
        };
        let (first, last) = (place.start.offset, place.end.offset.saturating_sub(1));
        let places = expanded.places.get(first).zip(expanded.places.get(last.max(first)));
        bad(places.map_or(literal.span, |(first, last)| first.to(*last)), label)
    })
}

/// Two points for each character of the shortest way through.
fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => 2 * String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 2,
        HirKind::Repetition(it) => priority(&it.sub).saturating_mul(it.min as usize),
        HirKind::Capture(it) => priority(&it.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(priority).min().unwrap_or(0),
    }
}

/// Whether it has `*?` or the like, which asks in vain for a short match.
pub(super) fn has_lazy_repetition(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || hir.kind().subs().iter().any(has_lazy_repetition)
}

fn has_greedy_dot(hir: &Hir) -> bool {
    use Dot::*;
    let HirKind::Repetition(repetition) = hir.kind() else {
        return hir.kind().subs().iter().any(has_greedy_dot);
    };
    let dots =
        [AnyChar, AnyByte, AnyCharExceptLF, AnyByteExceptLF, AnyCharExceptCRLF, AnyByteExceptCRLF];
    repetition.greedy && repetition.max.is_none() && dots.map(Hir::dot).contains(&repetition.sub)
}
