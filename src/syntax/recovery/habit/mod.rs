//! Habits: what people write because another language taught them to.
//!
//! Each language lists its habits in tables, and this module holds the tables against the tokens
//! wherever the parser stops. `pattern.rs` describes the notation.

mod fragment;
mod matcher;
mod pasted;
mod pattern;
mod prose;
mod rewrite;
mod surroundings;

use super::situation::{Situation, Splice};
use crate::source::Span;
use crate::syntax::{Grammar, Role, Surplus, Wanted};
use matcher::Matcher;
pub(crate) use pasted::{PASTED, PROSE};
use pattern::{Element, Fragment};

/// How far before the error, and before its statement, a habit may begin. In Monkey `while (x) {`
/// reads as a call and then a hash, so the parser stops a statement late.
const REACH: usize = 48;

/// One misunderstanding. However often a file shows it, it makes one report.
pub(crate) struct Habit {
    /// The number of its [`Topic`](crate::diagnostic::Topic). It is never changed or used again.
    pub topic: u16,
    /// Names the cause. Here and in `help`, `$x` is the text that the pattern captured as `x`,
    /// and `$language` is the name of the dialect.
    pub title: &'static str,
    /// The way to write it here.
    pub help: &'static str,
    /// The first that matches is taken.
    pub forms: &'static [Form],
}

/// One way in which a habit shows.
pub(crate) struct Form {
    /// Describes tokens that are never right in this language.
    pub pattern: &'static str,
    /// What takes the place of the part of the pattern between `«` and `»`.
    pub rewrite: &'static str,
    pub trust: Trust,
    /// A program with this form in it, and no other mistake.
    pub example: &'static str,
    /// Replaces the parser's message, where that is about something the author never meant.
    pub message: Option<&'static str>,
}

/// What a rewrite is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    /// It means what the author meant.
    Safe,
    /// It is worth showing.
    Likely,
    /// It only lets parsing go on.
    StandIn,
}

pub(crate) const fn safe(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { pattern, rewrite, trust: Trust::Safe, example, message: None }
}

pub(crate) const fn likely(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { trust: Trust::Likely, ..safe(pattern, rewrite, example) }
}

pub(crate) const fn stand_in(
    pattern: &'static str,
    rewrite: &'static str,
    example: &'static str,
) -> Form {
    Form { trust: Trust::StandIn, ..safe(pattern, rewrite, example) }
}

impl Form {
    pub const fn saying(self, message: &'static str) -> Form {
        Form { message: Some(message), ..self }
    }
}

/// A habit that was found, and the change that undoes it.
pub(super) struct Sighting<K> {
    pub habit: &'static Habit,
    pub form: &'static Form,
    pub title: String,
    pub help: String,
    pub splices: Vec<Splice<K>>,
    pub trust: Trust,
    /// The first token of the marked part.
    pub first_token: Span,
    /// The marked part, as far as it is on its first line.
    pub first_line: Span,
}

/// The habits of one language, with their patterns read.
pub(super) struct Habits(Vec<Entry>);

struct Entry {
    habit: &'static Habit,
    form: &'static Form,
    pattern: Vec<Element>,
    /// The first entry whose pattern begins as this one does. Most begin in one of a few ways, so
    /// trying each of those once rules out most.
    leader: usize,
}

impl Habits {
    pub fn new<K: Grammar>(dialect: K::Dialect) -> Habits {
        let mut entries = Vec::<Entry>::new();
        for habit in K::habits(dialect).iter().copied().flatten() {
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

    /// The habit that stopped the parser: of those that reach the error, the one that begins first.
    /// Before its statement, it begins no sooner than at `earliest`. The work is taken from `budget`.
    pub fn find<K: Grammar>(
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
