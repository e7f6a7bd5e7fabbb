//! The edits worth trying, and how likely each is to undo a real slip.

use std::ops::Range;

use super::{Edit, Reason};
use crate::diagnostic::text::nearest;
use crate::source::Span;
use crate::syntax::recovery::habit::{Habit, Situation};
use crate::syntax::{Bracket, Grammar, Role};

pub(super) fn misspelled_keyword<K: Grammar>(situation: &Situation<'_, K>) -> Option<Habit> {
    situation.suspects().filter(|&index| situation.is_name(index)).find_map(|index| {
        let keyword = nearest(situation.text(index), K::KEYWORDS.iter().copied())?;
        Some(Habit::fix(format!("did you mean `{keyword}`?"), index..index + 1, keyword))
    })
}

fn is_keyword(role: Role) -> bool {
    matches!(role, Role::StatementKeyword | Role::Keyword | Role::Else)
}

impl<K: Grammar> Situation<'_, K> {
    fn role(&self, index: usize) -> Option<Role> {
        self.kind(index).map(K::role)
    }

    /// Where a token with `role` would be typed, before the token at `index`.
    fn gap(&self, index: usize, role: Role) -> Span {
        let after_last = index.checked_sub(1).map(|last| self.tokens[last].span.after());
        let before_next = self.tokens.get(index).map(|next| next.span.before());
        let next_begins_something =
            matches!(self.role(index), Some(Role::StatementKeyword | Role::Close(Bracket::Curly)));
        let leans_back = match role {
            Role::Semicolon | Role::Comma | Role::Close(_) | Role::Operator => true,
            Role::Open(bracket) => {
                self.role(index.wrapping_sub(1)).is_some_and(|last| match last {
                    Role::Semicolon | Role::Open(_) | Role::Comma | Role::Close(Bracket::Curly) => {
                        false
                    }
                    // `if (x`, but `f(x`.
                    _ if bracket == Bracket::Round && is_keyword(last) => self.breaks_before(index),
                    _ => true,
                })
            }
            Role::Name => next_begins_something,
            _ => false,
        };
        let (first, second) =
            if leans_back { (after_last, before_next) } else { (before_next, after_last) };
        first.or(second).unwrap_or(self.source.end())
    }

    fn edit(&self, removed: Range<usize>, inserted: Vec<K>, cost: i32, reason: Reason) -> Edit<K> {
        let place = match &self.tokens[removed.clone()] {
            [] => self.gap(removed.start, inserted.first().map_or(Role::Name, |kind| kind.role())),
            tokens => tokens[0].span.to(tokens[tokens.len() - 1].span),
        };
        Edit { removed, inserted, place, cost, reason }
    }

    /// Every one-token edit at `index` that inserts nothing, or a kind that is `wanted`.
    pub(super) fn slips_at(&self, index: usize, wanted: impl Fn(Role) -> bool) -> Vec<Edit<K>> {
        // A token with no text was put there by an earlier repair.
        let here =
            self.tokens.get(index).filter(|token| !token.span.is_empty()).map(|token| token.kind);
        let distance = (self.at.saturating_sub(index) as i32 + 2).min(8) / 3;
        let (ends_line, is_last_on_line) =
            (self.breaks_before(index), self.breaks_before(index + 1));
        let mut edits = Vec::new();
        for &kind in K::repair_kinds(self.dialect).iter().filter(|kind| wanted(kind.role())) {
            let rarity = |at_line_end| match kind.role() {
                Role::Semicolon if at_line_end => 1,
                Role::Open(Bracket::Curly) if at_line_end => 3,
                Role::Semicolon | Role::Close(_) | Role::Comma => 3,
                Role::Operator | Role::Open(Bracket::Curly) => 5,
                _ => 4,
            };
            edits.push(self.edit(
                index..index,
                vec![kind],
                rarity(ends_line) + distance,
                Reason::Slip,
            ));
            if let Some(old) = here.filter(|&old| old != kind) {
                let loss = match (old.role(), kind.role()) {
                    (Role::Error(_), _) => 0,
                    (Role::Close(_), Role::Close(_)) => 1,
                    (old, Role::Name) if is_keyword(old) && !ends_line => 1,
                    (Role::StatementKeyword, _) => 6,
                    _ => 3,
                };
                let cost = loss + rarity(is_last_on_line) + distance;
                edits.push(self.edit(index..index + 1, vec![kind], cost, Reason::Slip));
            }
        }
        if let Some(old) = here {
            let cost = match old.role() {
                _ if self.text(index) == self.text(index.wrapping_sub(1)) => 2,
                Role::Comma if matches!(self.role(index + 1), Some(Role::Close(_))) => 2,
                Role::StatementKeyword => 7,
                Role::Close(_) => 4,
                _ => 5,
            };
            edits.push(self.edit(index..index + 1, Vec::new(), cost + distance, Reason::Slip));
        }
        edits
    }

    pub(super) fn undo_habit(&self, habit: &Habit) -> Edit<K> {
        self.edit(habit.tokens.clone(), K::kinds_in(&habit.replacement), -4, Reason::Habit)
    }

    /// Edits that give up on the rest of a line: they replace the broken head of a block by one
    /// that is sure to parse, or else drop a statement that is all on the line.
    pub(super) fn bypasses(&self) -> Vec<Edit<K>> {
        const COST: i32 = 14;
        let rest_of_line = (self.at..self.tokens.len())
            .take(60)
            .take_while(|&it| it == self.at || !self.breaks_before(it));
        let mut stops = rest_of_line.filter(|&it| {
            matches!(self.role(it), Some(Role::Open(Bracket::Curly) | Role::Semicolon))
        });
        if let Some(brace) = stops.clone().find(|&it| self.role(it) != Some(Role::Semicolon)) {
            let head = |text: &&str| {
                self.edit(self.statement..brace, K::kinds_in(text), COST, Reason::Bypass)
            };
            return K::BLOCK_HEADS.iter().map(head).collect();
        }
        let line_of = |index: usize| self.source.line(self.tokens[index].span);
        let semicolon = stops
            .next()
            .filter(|&it| self.statement <= it && line_of(it) == line_of(self.statement));
        semicolon
            .map(|it| self.edit(self.statement..it + 1, Vec::new(), COST, Reason::Bypass))
            .into_iter()
            .collect()
    }
}
