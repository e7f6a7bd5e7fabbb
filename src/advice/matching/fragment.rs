//! Reading each [`Fragment`]. Each function takes the index where it begins, and gives its end.
//!
//! These go by text, not by kind, since `[` or `:` may be no token of the language in hand.

use super::matcher::Matcher;
use super::pattern::Fragment;
use crate::diagnostic::text::nearest;
use crate::recovery::Line;
use crate::recovery::Repairable;
use crate::syntax::{Bracket, Role};

#[rustfmt::skip]
pub(super) const TYPES: &[&str] = &[
    "int", "float", "double", "long", "short", "char", "byte", "bool", "boolean", "string", "str",
    "void", "unsigned", "signed", "size_t", "decimal", "uint", "number", "num", "object", "std",
    "vector", "float32", "float64", "int32", "int64", "int32_t", "int64_t", "i32", "i64", "u8",
    "u32", "u64", "usize", "f32", "f64", "String", "Integer", "Boolean", "Double", "Object",
];
/// Longest first, since `*` also begins `**`.
#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "===", "!==", "..=", "...", "**", "&&", "||", "<<", ">>", "??", "..", "<=", ">=", "==", "!=",
    "+", "-", "*", "/", "%", "<", ">", "&", "|", "^", "and", "or",
];

impl<K: Repairable> Matcher<'_, K> {
    pub(super) fn fragment(&self, fragment: Fragment, at: usize) -> Option<usize> {
        let here = self.situation;
        let (one, none) = (|is: bool| is.then_some(at + 1), |is: bool| is.then_some(at));
        let end = match fragment {
            Fragment::Start => none(self.begins_statement(at) && !self.is_member(at)),
            Fragment::Member => none(self.is_member(at)),
            Fragment::Typo => none(
                here.is_name(at) && nearest(self.text(at), K::KEYWORDS.iter().copied()).is_some(),
            ),
            Fragment::Value => none(!here.follows_operand(at) && here.text_before(at) != "."),
            Fragment::Infix => none(here.follows_operand(at) && !here.breaks_before(at)),
            Fragment::End => none(self.ends_expression(at)),
            Fragment::Declared => none(here.is_name(at) && here.names.has(self.text(at))),
            Fragment::Callable => none(here.names.has_callable(self.text(at))),
            Fragment::Split => none(here.names.has_split([self.text(at), self.text(at + 1)])),
            Fragment::Once => {
                none((at + 1..self.line(at)).all(|it| self.text(it) != self.text(at)))
            }
            Fragment::Joined => none(
                here.is_name(at)
                    && here.is_name(at + 1)
                    && here.names.has(&[self.text(at), self.text(at + 1)].concat()),
            ),
            Fragment::Prose => self.prose(at),
            Fragment::Words => self.words(at),
            Fragment::Outer => none(self.is_outer(at)),
            Fragment::Result => none(self.may_be_result(at)),
            Fragment::Balanced => none(self.is_balanced()),
            Fragment::Eol => none(here.breaks_before(at)),
            Fragment::Glued => none(here.is_glued(at)),
            Fragment::Inside => Some(self.units_while(at, |_| true)),
            Fragment::Head => Some(self.units_while(at, |it| {
                !here.breaks_before(it) && !matches!(self.text(it), "{" | ";")
            })),
            Fragment::Line => Some(self.line(at)),
            Fragment::Suite => Some(self.suite(at)),
            Fragment::Name => one(here.is_name(at)),
            Fragment::Keyword => one(self.is_keyword(at)),
            Fragment::Number => one(here.role(at) == Some(Role::Number)),
            Fragment::String => self.string(at),
            Fragment::Type => self.known_type(at),
            Fragment::Annotation => self.annotation(at),
            Fragment::Target => self.target(at),
            Fragment::Operand => self.operand(at),
            Fragment::Expr => self.expression(at),
            Fragment::Parens => self.pair("(", at),
            Fragment::Brackets => self.pair("[", at),
            Fragment::Block => self.pair("{", at),
            Fragment::Unit => self.unit(at),
        }?;
        (end == at || fragment == Fragment::Suite || !self.is_cut(at)).then_some(end)
    }

    fn is_keyword(&self, at: usize) -> bool {
        self.situation.role(at).is_some_and(Role::is_keyword) && self.string(at).is_none()
    }

    fn begins_statement(&self, at: usize) -> bool {
        let here = self.situation;
        match here.text_before(at) {
            "" | ";" | "{" | "}" | ")" | "else" => true,
            "(" => here.text_before(at - 1) == "for",
            _ => here.follows_operand(at) && here.breaks_before(at),
        }
    }

    fn ends_expression(&self, at: usize) -> bool {
        matches!(self.text(at), ";" | "," | ")" | "]" | "}") || self.situation.breaks_before(at)
    }

    fn string(&self, at: usize) -> Option<usize> {
        let is_quoted = self.situation.role(at) == Some(Role::Keyword)
            && !self.text(at).starts_with(char::is_alphabetic);
        match self.situation.role(at)? {
            Role::Open(Bracket::Interpolation) => self.unit(at),
            role => (role == Role::String || is_quoted).then_some(at + 1),
        }
    }

    /// 1 for an opening bracket, -1 for a closing one.
    fn nesting(&self, at: usize) -> i32 {
        match (self.situation.role(at), self.text(at)) {
            (Some(Role::Open(_)), _) | (_, "[") => 1,
            (Some(Role::Close(_)), _) | (_, "]") => -1,
            _ => 0,
        }
    }

    fn unit(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        let mut tokens = (at..).take_while(|&it| !self.text(it).is_empty());
        let last = tokens.find(|&it| {
            depth += self.nesting(it);
            depth <= 0
        })?;
        let is_matched = match self.text(at) {
            "(" => self.text(last) == ")",
            "[" => self.text(last) == "]",
            "{" => self.text(last) == "}",
            _ => depth == 0,
        };
        is_matched.then_some(last + 1)
    }

    pub(super) fn pair(&self, opener: &str, at: usize) -> Option<usize> {
        (self.text(at) == opener).then(|| self.unit(at))?
    }

    fn units_while(&self, mut at: usize, goes_on: impl Fn(usize) -> bool) -> usize {
        while let Some(next) = goes_on(at).then(|| self.unit(at)).flatten() {
            at = next;
        }
        at
    }

    fn line(&self, at: usize) -> usize {
        let here = self.situation;
        let is_over = |it| {
            let may_end =
                here.follows_operand(it) || matches!(here.text_before(it), "}" | "*" | ">");
            here.breaks_before(it) && may_end && (it > at || self.is_cut(it))
        };
        let end = self.units_while(at, |it| self.text(it) != ";" && !is_over(it));
        end + usize::from(self.text(end) == ";")
    }

    fn suite(&self, at: usize) -> usize {
        let here = self.situation;
        let line_of = |it: usize| here.tokens.get(it).map(|it| Line::of(it.span, here.source));
        let is_inside =
            |it| line_of(it).zip(line_of(self.start)).is_some_and(|(a, b)| a.indent > b.indent);
        self.units_while(at, |it| !here.breaks_before(it) || is_inside(it))
    }

    /// A word that may have digits in it, which Monkey's names may not.
    fn word(&self, at: usize) -> Option<usize> {
        let here = self.situation;
        let goes_on = |&it: &usize| {
            here.is_glued(it) && matches!(here.role(it), Some(Role::Name | Role::Number))
        };
        here.is_name(at).then(|| at + 1 + (at + 1..).take(8).take_while(goes_on).count())
    }

    fn known_type(&self, at: usize) -> Option<usize> {
        let is_known = |at| {
            let word = self
                .word(at)
                .map(|end| self.situation.source.slice(self.situation.span_of(at..end)));
            word.is_some_and(|it| TYPES.contains(&it))
        };
        let word = self.text(at);
        let is_class = || {
            word.starts_with(char::is_uppercase)
                && (word.len() == 1 || word.contains(char::is_lowercase))
                && !K::KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(word))
        };
        if !self.situation.is_name(at) || !(is_class() || is_known(at)) {
            return None;
        }
        // As in `unsigned long long n`.
        let more =
            (at + 1..at + 4).take_while(|&it| is_known(it) && self.situation.is_name(it + 1));
        self.annotation(more.last().unwrap_or(at))
    }

    fn annotation(&self, mut at: usize) -> Option<usize> {
        while let Some(next) = ["&", "*", "[]", "mut"].iter().find_map(|it| self.spelled(it, at)) {
            at = next;
        }
        at = self.word(at).or_else(|| self.pair("[", at)).or_else(|| self.pair("(", at))?;
        loop {
            let path = ["::", "|"].iter().find_map(|it| self.word(self.spelled(it, at)?));
            let is_glued = self.situation.is_glued(at);
            let next = path.or_else(|| match self.text(at) {
                "<" if is_glued => self.generics(at),
                "[" if is_glued => self.unit(at),
                "*" | "&" | "?" if is_glued || self.situation.is_glued(at + 1) => Some(at + 1),
                _ => None,
            });
            let Some(next) = next else { return Some(at) };
            at = next;
        }
    }

    fn generics(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        let mut tokens =
            (at..at + 30).take_while(|&it| !matches!(self.text(it), ";" | "{" | "(" | "="));
        let last = tokens.find(|&it| {
            depth += i32::from(self.text(it) == "<") - i32::from(self.text(it) == ">");
            depth == 0
        });
        last.map(|last| last + 1)
    }

    fn target(&self, at: usize) -> Option<usize> {
        let is_root = self.situation.is_name(at) || matches!(self.text(at), "this" | "self");
        (is_root && self.situation.text_before(at) != ".").then(|| self.suffixes(at + 1, &["["]))
    }

    /// Past any `.name`s, and any brackets that open with one of `openers`.
    fn suffixes(&self, mut at: usize, openers: &[&str]) -> usize {
        loop {
            let is_property =
                matches!(self.situation.role(at + 1), Some(Role::Name | Role::Number));
            let next = match self.text(at) {
                "." if is_property => Some(at + 2),
                opener if openers.contains(&opener) && !self.situation.breaks_before(at) => {
                    self.unit(at)
                }
                _ => None,
            };
            let Some(next) = next else { return at };
            at = next;
        }
    }

    fn operand(&self, mut at: usize) -> Option<usize> {
        let here = self.situation;
        while matches!(self.text(at), "-" | "!")
            || (matches!(self.text(at), "not" | "new") && here.is_name(at + 1))
        {
            at += 1;
        }
        let end = match (self.text(at), here.role(at)?) {
            ("fun" | "fn" | "function", _) if self.text(at + 1) == "(" => {
                self.pair("{", self.unit(at + 1)?)
            }
            ("(" | "[" | "{", _) | (_, Role::Open(_)) => self.unit(at),
            ("and" | "or" | "if", _) => None,
            (_, Role::Name) => self.word(at),
            (_, role) => {
                matches!(role, Role::Number | Role::String | Role::Keyword).then_some(at + 1)
            }
        }?;
        Some(self.suffixes(end, &["(", "["]))
    }

    fn expression(&self, at: usize) -> Option<usize> {
        let mut end = self.operand(at)?;
        while let Some(further) =
            OPERATORS.iter().find_map(|it| self.operand(self.spelled(it, end)?))
        {
            end = further;
        }
        Some(end)
    }
}
