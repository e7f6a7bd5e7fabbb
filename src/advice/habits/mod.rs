//! The tables of habits, and the way to write each one here. Every example in them is tested.

mod lox;
mod monkey;
mod pasted;

pub(super) use lox::setting;

use super::habit::Habit;
use crate::language::Language;

/// Of two that match at one place, the earlier wins.
pub(crate) fn of(language: Language) -> impl Iterator<Item = &'static Habit> {
    language.dialect().map_or(monkey::ALL, lox::of).iter().copied().flatten()
}
