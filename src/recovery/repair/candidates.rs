//! The edits worth trying, and how rare the slip is that each would undo.

use std::ops::Range;

use super::{Candidate, Slip};
use crate::diagnostic::text::nearest;
use crate::recovery::Repairable;
use crate::recovery::costs::rarity::*;
use crate::recovery::layout::{CLOSE, OPEN};
use crate::recovery::situation::{Situation, Splice};
use crate::syntax::{Bracket, Role, Wanted};

/// What was typed, what was meant, and how rare that is. Most share a key, or are neighbours.
const CONFUSIONS: &[(&str, &str, i32)] = &[
    (":", ";", EVERYDAY),
    (":", "=", ORDINARY),
    ("fun", "var", OCCASIONAL),
    ("var", "fun", OCCASIONAL),
    ("otherwise", "else", HARMLESS),
    (";", ":", ORDINARY),
    (",", ";", ORDINARY),
    (";", ",", ORDINARY),
    (".", ",", ORDINARY),
    (".", ";", OCCASIONAL),
    ("==", "=", ORDINARY),
    ("-", "=", UNUSUAL),
    ("=", "==", ORDINARY),
    ("!", "!=", ORDINARY),
    ("else", "if", OCCASIONAL),
    ("for", "while", ORDINARY),
    ("while", "for", ORDINARY),
];

impl<K: Repairable> Situation<'_, K> {
    /// Every edit at `index` that undoes one slip. The likelier of two equals comes first.
    pub(super) fn slips_at(&self, index: usize) -> Vec<Candidate<K>> {
        self.with_retypings(index, self.slips_of_one_kind(index, |_| true))
    }

    /// As `slips_at`, but of the tokens that may be missing it tries only `;`.
    pub(super) fn common_slips_at(&self, index: usize) -> Vec<Candidate<K>> {
        self.with_retypings(index, self.slips_of_one_kind(index, |role| role == Role::Semicolon))
    }

    fn with_retypings(&self, index: usize, mut slips: Vec<Candidate<K>>) -> Vec<Candidate<K>> {
        if self.is_written(index) {
            let confusions = CONFUSIONS.iter().filter(|it| it.0 == self.text(index));
            let retyped = confusions.filter_map(|&(_, meant, rarity)| {
                self.retyped(index..index + 1, meant, rarity, Slip::Mistyped)
            });
            slips.extend(retyped.chain(self.misspelled(index)).chain(self.run_together(index)));
        }
        if self.is_written(index) && self.is_written(index + 1) && !self.breaks_before(index + 1) {
            slips.extend(self.joined(index).into_iter().chain(self.swapped(index)));
        }
        slips
    }

    pub(super) fn brace_slips_at(&self, index: usize) -> Vec<Candidate<K>> {
        self.slips_of_one_kind(index, |role| role == OPEN || role == CLOSE)
    }

    /// Deleting the token at `index`, and putting each `wanted` kind before it or in its place.
    fn slips_of_one_kind(&self, index: usize, wanted: impl Fn(Role) -> bool) -> Vec<Candidate<K>> {
        // A run of stray characters is one thing to take away.
        let is_stray = |at: usize| self.tokens.get(at).is_some_and(|it| it.kind == K::UNEXPECTED);
        let run =
            (index + 1..).take_while(|&at| is_stray(index) && is_stray(at) && self.is_glued(at));
        let here = index..index + 1 + run.count();
        let old = self.role(index).filter(|_| self.is_written(index));
        let mut slips = Vec::new();
        for &kind in K::repair_kinds(self.dialect).iter().filter(|kind| wanted(kind.role())) {
            slips.push(self.typed(index..index, kind, self.omission(kind, index), Slip::Omitted));
            let Some(old) = old.filter(|_| self.tokens[index].kind != kind) else { continue };
            let loss = match (old, kind.role()) {
                (Role::Error(_), _) => COMMON,
                (Role::Close(_), Role::Close(_)) | (Role::Open(_), Role::Open(_)) => EVERYDAY,
                (old, Role::Name) if old.is_keyword() && self.wanted.is(Role::Name) => EVERYDAY,
                _ => ORDINARY.max(self.worth(index) - 1),
            };
            let rarity = loss + self.omission(kind, here.end);
            slips.push(self.typed(here.clone(), kind, rarity, Slip::Mistyped));
        }
        if old.is_some() {
            let (place, rarity) = (self.span_of(here.clone()), self.worth(index));
            let splice = Splice { removed: here, inserted: Vec::new(), place, text: String::new() };
            slips.push(Candidate { splice, slip: Slip::Added, rarity });
        }
        slips
    }

    /// How rare it is to leave out a token of this `kind` before the one at `next`.
    fn omission(&self, kind: K, next: usize) -> i32 {
        let ends_line = self.breaks_before(next);
        match kind.role() {
            Role::Semicolon if ends_line || self.text(next) == "}" => EVERYDAY,
            Role::Semicolon if self.role(next) == Some(Role::StatementKeyword) => COMMON,
            Role::Semicolon if matches!(self.text(next), "break" | "continue") => EVERYDAY,
            OPEN if ends_line => ORDINARY,
            // Beside a string in a sum, what is missing is more of the sum.
            Role::Comma
                if self.role(next) == Some(Role::String)
                    && self.text_before(next.saturating_sub(1)) == "+" =>
            {
                RARE
            }
            Role::Semicolon | Role::Close(_) | Role::Comma => ORDINARY,
            Role::Operator if kind.info().spelling == "." && self.lacks_dot(next) => COMMON,
            Role::Operator if matches!(kind.info().spelling, "." | "<" | "?") => RARE,
            Role::Operator | OPEN => UNUSUAL,
            Role::Keyword if kind.info().spelling == "if" && self.text_before(next) == "=" => {
                UNUSUAL
            }
            _ => OCCASIONAL,
        }
    }

    /// Whether the name at `at` is surely a property of what comes before it.
    fn lacks_dot(&self, at: usize) -> bool {
        let owner = self.text_before(at - usize::from(self.text_before(at) == ","));
        let is_object = self.names.has(owner) && self.names.is_only_a_property(self.text(at));
        !self.breaks_before(at) && (matches!(owner, "this" | "super") || is_object)
    }

    /// How unlikely it is that the author did not mean the token at `index`.
    fn worth(&self, index: usize) -> i32 {
        let (last, text, next) = (self.text_before(index), self.text(index), self.text(index + 1));
        let is_operator = |at: usize| self.role(at) == Some(Role::Operator);
        let ends_line = self.breaks_before(index + 1);
        match self.tokens[index].kind.role() {
            Role::Close(_) => ORDINARY,
            Role::Open(_) => OCCASIONAL,
            Role::String => VERY_RARE,
            _ if text == last => COMMON,
            Role::Error(_) => COMMON,
            Role::Comma | Role::Semicolon if matches!(next, ")" | "]" | ";") => COMMON,
            Role::Semicolon if matches!(last, ")" | "}" | "{") && !self.begins_call(index) => {
                COMMON
            }
            Role::Operator if text == "." => COMMON,
            // The first half of `+=` is there on purpose.
            Role::Operator if next == "=" && self.is_glued(index + 1) => VERY_RARE,
            Role::Operator if text == "=" && matches!(last, "print" | "return") => COMMON,
            // To drop one of these is as likely as to supply the value that it lacks.
            Role::Keyword if matches!(text, "and" | "or") && next == ")" => ORDINARY,
            Role::Operator if ends_line || self.breaks_before(index) => ORDINARY,
            Role::Operator if text == "=" && is_operator(index.wrapping_sub(1)) => ORDINARY,
            Role::Operator if is_operator(index.wrapping_sub(1)) => OCCASIONAL,
            Role::Operator if text == "!" && is_operator(index + 1) => ORDINARY,
            Role::Operator if matches!(last, "(" | ",") => ORDINARY,
            // A keyword in the middle of an expression, as in `f(var x)`.
            Role::StatementKeyword
                if matches!(last, "(" | ",") && self.wanted == Wanted::Expression =>
            {
                OCCASIONAL
            }
            Role::Else if !(index.saturating_sub(60)..index).any(|at| self.text(at) == "if") => {
                UNUSUAL
            }
            Role::StatementKeyword | Role::Else => UNHEARD_OF,
            Role::Name if self.names.has(text) => VERY_RARE,
            Role::Semicolon if ends_line => VERY_RARE,
            Role::Number => RARE,
            _ => UNUSUAL,
        }
    }

    /// Whether the `)` before `index` closes the arguments of a call, not the head of a statement.
    fn begins_call(&self, index: usize) -> bool {
        let opener = crate::syntax::error::unmatched_opener(
            &self.tokens[..index - 1],
            Role::Close(Bracket::Round),
        );
        self.text_before(index) == ")" && opener.is_some_and(|it| self.follows_operand(it))
    }

    fn misspelled(&self, index: usize) -> Option<Candidate<K>> {
        let word = self.text(index);
        let keyword = nearest(word, K::KEYWORDS.iter().copied()).filter(|_| self.is_name(index))?;
        self.retyped(
            index..index + 1,
            keyword,
            if self.names.has(word) { UNHEARD_OF } else { EVIDENT },
            Slip::Misspelled,
        )
    }

    /// A keyword and a name with no space between them: `vartotal`.
    fn run_together(&self, index: usize) -> Option<Candidate<K>> {
        let word =
            Some(self.text(index)).filter(|it| self.is_name(index) && !self.names.has(it))?;
        let (keyword, name) =
            K::KEYWORDS.iter().find_map(|it| Some((it, word.strip_prefix(it)?)))?;
        // Only a name that is used elsewhere shows that this is not one word.
        let is_used =
            (index + 1..index + 200).any(|it| self.text(it) == name) || self.names.has(name);
        let rarity = if is_used { HARMLESS } else { UNUSUAL };
        (name.len() > 2).then(|| {
            self.retyped(index..index + 1, &format!("{keyword} {name}"), rarity, Slip::Mistyped)
        })?
    }

    /// The tokens at `index` and after it as one: `< =`, `= <`, `re turn`.
    fn joined(&self, index: usize) -> Option<Candidate<K>> {
        let (first, second) = (self.text(index), self.text(index + 1));
        let is_operator = self.role(index) == Some(Role::Operator);
        let (text, slip) = match (first, second) {
            ("=", "<" | ">") => (format!("{second}="), Slip::Swapped),
            _ => (format!("{first}{second}"), Slip::Split),
        };
        let is_known = is_operator || self.names.has(&text) || K::KEYWORDS.contains(&&*text);
        self.retyped(index..index + 2, &text, HARMLESS, slip)
            .filter(|it| is_known && it.splice.inserted.len() == 1)
    }

    fn swapped(&self, index: usize) -> Option<Candidate<K>> {
        let (first, second) = (self.text(index), self.text(index + 1));
        let is_closer =
            |at| matches!(self.role(at), Some(Role::Close(_) | Role::Comma | Role::Semicolon));
        let (rarity, space) = match (first, second) {
            (";", ")") | (")", ";") => (EVERYDAY, ""),
            _ if is_closer(index) && is_closer(index + 1) => (OCCASIONAL, ""),
            _ if self.is_glued(index + 1) => (RARE, ""),
            _ => (VERY_RARE, " "),
        };
        let inserted = vec![self.tokens[index + 1].kind, self.tokens[index].kind];
        let (place, text) = (self.span_of(index..index + 2), format!("{second}{space}{first}"));
        let splice = Splice { removed: index..index + 2, inserted, place, text };
        (first != second).then_some(Candidate { splice, slip: Slip::Swapped, rarity })
    }

    /// Replaces the `removed` tokens by `text`, if that is in the language.
    pub(super) fn retyped(
        &self,
        removed: Range<usize>,
        text: &str,
        rarity: i32,
        slip: Slip,
    ) -> Option<Candidate<K>> {
        let (inserted, place) = (K::kinds_in(text), self.span_of(removed.clone()));
        // The grammar will refuse a character that this dialect lacks.
        let splice = Splice { removed, inserted, place, text: text.into() };
        (!splice.inserted.is_empty()).then_some(Candidate { splice, slip, rarity })
    }

    /// Replaces the `removed` tokens by one of this `kind`, which stands for all that behave as it does.
    fn typed(&self, removed: Range<usize>, kind: K, rarity: i32, slip: Slip) -> Candidate<K> {
        let (index, info) = (removed.start, kind.info());
        let wants_name = self.wanted.is(Role::Name) && self.at == index;
        let text = match (info.role, info.spelling) {
            (Role::Name, _)
                if wants_name
                    || matches!(self.text_before(index), "var" | "let" | "fun" | "class") =>
            {
                "<name>".into()
            }
            (Role::Name, _) => "<value>".into(),
            (_, "<") if self.text(self.statement) == "class" => " < ".into(),
            (Role::Comma, ":") => ": ".into(),
            (_, "+" | "<") => "<operator>".into(),
            (_, text @ ("." | "(" | "[" | ")" | "]" | ";" | ",")) => text.into(),
            (Role::StatementKeyword | Role::Keyword, text) => format!("{text} "),
            (_, text) => format!(" {text} "),
        };
        let place = match removed.is_empty() {
            true => self.gap(index, self.leans_back(index, info.role)),
            false => self.span_of(removed.clone()),
        };
        Candidate { splice: Splice { removed, inserted: vec![kind], place, text }, slip, rarity }
    }

    /// Whether a token with `role` before the one at `index` would be typed hard against the last.
    fn leans_back(&self, index: usize, role: Role) -> bool {
        match (role, self.role(index.wrapping_sub(1))) {
            (Role::Semicolon | Role::Comma | Role::Close(_) | Role::Operator, _) => true,
            (Role::Open(_), None | Some(Role::Semicolon | Role::Open(_) | Role::Comma | CLOSE)) => {
                false
            }
            // `if (x`, but `f(x`.
            (Role::Open(Bracket::Round), Some(last))
                if last.is_keyword() || last == Role::Operator =>
            {
                self.breaks_before(index)
            }
            (Role::Open(_), _) => true,
            (Role::Name, _) => matches!(self.role(index), Some(Role::StatementKeyword | CLOSE)),
            _ => false,
        }
    }

    /// Edits that give up on the rest of a line: they replace the broken head of a block by one
    /// that is sure to parse, or else drop a statement that is all on the line.
    pub(super) fn bypasses(&self) -> Vec<Candidate<K>> {
        let bypass = |end: usize, text: &str| {
            let removed = self.statement..end;
            let place = if removed.is_empty() {
                self.gap(end, false)
            } else {
                self.span_of(removed.clone())
            };
            let splice =
                Splice { removed, inserted: K::kinds_in(text), place, text: String::new() };
            Candidate { splice, slip: Slip::Unknown, rarity: GIVING_UP }
        };
        let rest_of_line = (self.at..self.tokens.len())
            .take(60)
            .take_while(|&it| it == self.at || !self.breaks_before(it));
        let mut stops =
            rest_of_line.filter(|&it| matches!(self.role(it), Some(OPEN | Role::Semicolon)));
        if let Some(brace) = stops.clone().find(|&it| self.role(it) == Some(OPEN)) {
            return K::BLOCK_HEADS.iter().map(|head| bypass(brace, head)).collect();
        }
        let line_of = |index: usize| self.source.line(self.tokens[index].span);
        let semicolon = stops
            .next()
            .filter(|&it| self.statement <= it && line_of(it) == line_of(self.statement));
        semicolon.map(|it| bypass(it + 1, "")).into_iter().collect()
    }
}
