//! From a pattern as it was written to its meaning and its priority, by the rules of logos.

use std::iter;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;
use rustc_hash::FxHashMap;

use super::case::{self, Case};
use super::declaration::Definition;
use super::literal::Literal;
use super::shape::{Shape, has_greedy_dot};
use super::version::{Outdated, Signs};
use super::{Refusal, priority};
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

pub(super) struct Pattern {
    pub hir: Hir,
    pub shape: Shape,
    pub priority: usize,
    /// What logos 0.13 and older gave it.
    pub older_priority: usize,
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

    /// Adds to `signs` what the pattern tells of the version of logos.
    pub fn compile(
        &mut self,
        definition: &Definition,
        signs: &mut Signs,
    ) -> Result<Pattern, Refusal> {
        let &Definition { ref literal, is_regex, case, allows_greedy, .. } = definition;
        let (ast, hir) = parse(&self.expand(literal, is_regex)?, literal, case == Case::Ignored)?;
        check_anchors(&hir, literal.span)?;
        let (properties, shape) = (hir.properties(), Shape::of(&ast, &hir));
        if properties.maximum_len() == Some(0) {
            let error = bad(
                literal.span,
                "this matches only the empty text, so the lexer would never move on",
            );
            return Err(error.with_help("ask for at least one character").into());
        }
        let outdated = [
            (Outdated::EmptyMatch, properties.minimum_len() == Some(0)),
            (Outdated::GreedyDot, !allows_greedy && has_greedy_dot(&hir)),
            (Outdated::AsciiCase, case == Case::IgnoredInAscii),
        ];
        signs.outdated.extend(outdated.iter().filter(|it| it.1).map(|it| (it.0, literal.span)));
        signs.is_recent |= allows_greedy || shape.looks_lazy || shape.has_anchor;

        let as_token = 2 * literal.byte_len();
        let today = if is_regex { priority::today(&hir) } else { as_token };
        let older = match (is_regex, case) {
            (false, Case::Matters) => as_token,
            _ => priority::older(&ast, &mut (case == Case::Ignored)),
        };
        Ok(Pattern {
            hir: if case == Case::IgnoredInAscii { case::ignored_in_ascii(&hir) } else { hir },
            shape,
            priority: definition.priority.unwrap_or(today),
            older_priority: definition.priority.unwrap_or(older),
        })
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

fn parse(
    expanded: &Expanded,
    literal: &Literal,
    ignores_case: bool,
) -> Result<(Ast, Hir), Refusal> {
    let refuse = |label: String, place: &ast::Span| {
        let (first, last) = (place.start.offset, place.end.offset.saturating_sub(1));
        let places = expanded.places.get(first).zip(expanded.places.get(last.max(first)));
        bad(places.map_or(literal.span, |(first, last)| first.to(*last)), label)
    };
    let ast = ast::parse::Parser::new().parse(&expanded.text);
    let ast = ast.map_err(|error| refuse(error.kind().to_string(), error.span()))?;
    let mut builder = TranslatorBuilder::new();
    builder.utf8(false).unicode(literal.is_unicode).case_insensitive(ignores_case);
    let hir = builder.build().translate(&expanded.text, &ast);
    Ok((ast, hir.map_err(|error| refuse(error.kind().to_string(), error.span()))?))
}

/// Refuses the anchors that logos refuses.
fn check_anchors(hir: &Hir, span: Span) -> Result<(), Refusal> {
    let (label, help) = if !hir.properties().look_set_prefix_any().is_empty() {
        (
            r"this can begin with an anchor, such as ^ or \b, and logos cannot look back",
            r"a match begins where the last token ended; for the character itself, write \^ or \$",
        )
    } else if hir.properties().look_set().contains_word_unicode() {
        ("logos cannot find the edge of a Unicode word", r"for an ASCII word, write (?-u:\b)")
    } else {
        return Ok(());
    };
    Err(bad(span, label).with_help(help).into())
}
