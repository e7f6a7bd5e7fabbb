//! What people write in Lox out of habit from other languages, and the way to write it here.

mod classes;
mod declarations;
mod functions;
mod mistaken;
mod operators;
mod plain;
mod plus;
mod statements;
mod values;

pub(in crate::advice) use plain::setting;

use super::pasted::{PASTED, PROSE};
use crate::advice::habit::Habit;
use crate::lox::Dialect;

pub(super) fn of(dialect: Dialect) -> &'static [&'static [Habit]] {
    const fn with(own: &'static [Habit]) -> [&'static [Habit]; 11] {
        [
            PASTED,
            mistaken::FIRST,
            own,
            classes::HABITS,
            statements::HABITS,
            functions::HABITS,
            declarations::HABITS,
            values::HABITS,
            operators::HABITS,
            PROSE,
            mistaken::LAST,
        ]
    }
    match dialect {
        Dialect::Plain => &const { with(plain::HABITS) },
        Dialect::Plus => &const { with(plus::HABITS) },
    }
}
