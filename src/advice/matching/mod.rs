//! Holding the tables of habits against the tokens, wherever the parser stops.

mod fragment;
mod matcher;
mod pattern;
mod prose;
mod rewrite;
mod surroundings;

use super::habit::{Form, Habit};
use super::habits;
use crate::language::Language;
use crate::recovery::{Adviser, Repairable, Sighting, Situation};
use crate::syntax::{Role, Surplus, Wanted};
use matcher::Matcher;
use pattern::{Element, Fragment};

/// How far before the error, and before its statement, a habit may begin. In Monkey `while (x) {`
/// reads as a call and then a hash, so the parser stops a statement late.
const REACH: usize = 48;

/// The habits of one language, with their patterns read.
pub(crate) struct Habits(Vec<Entry>);

struct Entry {
    habit: &'static Habit,
    form: &'static Form,
    pattern: Vec<Element>,
    /// The first entry whose pattern begins as this one does. Most begin in one of a few ways, so
    /// trying each of those once rules out most.
    leader: usize,
}

impl Habits {
    pub fn of(language: Language) -> Habits {
        let mut entries = Vec::<Entry>::new();
        for habit in habits::of(language) {
            for form in habit.forms {
                let pattern = pattern::read(form.pattern);
                let leader = entries
                    .iter()
                    .position(|it| it.pattern[0] == pattern[0])
                    .unwrap_or(entries.len());
                entries.push(Entry { habit, form, pattern, leader });
            }
        }
        Habits(entries)
    }
}

impl<K: Repairable> Adviser<K> for Habits {
    /// Of the habits that reach the error, it is the one that begins first.
    fn recognize(
        &self,
        situation: &Situation<'_, K>,
        earliest: usize,
        budget: &mut usize,
    ) -> Option<Sighting<K>> {
        let &Situation { at, statement, wanted, .. } = situation;
        let statement = statement.min(at);
        let near = at.saturating_sub(REACH).max(statement + 1)..=at;
        // A statement that begins where the last one has yet to end is for the next stop.
        let is_early = |start| start == at && at > statement && wanted != Wanted::Expression;
        let lacks_semicolon = wanted.is(Role::Semicolon) && situation.breaks_before(at);
        let mut may_begin = vec![None; self.0.len()];
        let mut matcher = Matcher::new(situation);
        // The head of a block that the parser got into is right, whatever it looks like.
        let is_open = |start: usize| Surplus::of(&situation.tokens[start..statement]).curly > 0;
        let first = statement.saturating_sub(REACH).max(earliest).min(statement);
        let far = (first..=statement).filter(|&start| !is_open(start));
        let sighting = far.chain(near).find_map(|start| {
            may_begin.fill(None);
            self.0.iter().find_map(|Entry { habit, form, pattern, leader }| {
                may_begin[*leader]
                    .get_or_insert_with(|| matcher.run(&pattern[..1], start).is_some())
                    .then_some(())?;
                let begins_statement = pattern[0] == Element::Fragment(Fragment::Start);
                if is_early(start)
                    && begins_statement
                    && (lacks_semicolon || !situation.breaks_before(at))
                {
                    return None;
                }
                let found = matcher.run(pattern, start)?;
                // Where blocks are optional, a `{` may have been taken for the start of a hash.
                let opens_statement =
                    found.end == statement + 1 && situation.text(statement) == "{";
                (found.marked.start <= at && (at <= found.end || opens_statement))
                    .then(|| rewrite::sighting(habit, form, &found, situation))?
            })
        });
        *budget = budget.saturating_sub(matcher.cost());
        sighting
    }
}
