//! An enum does not say which logos it is for, but what is written in it often tells.

use crate::lab::automaton::{Contest, RuleId};
use crate::source::Span;

/// Something that logos 0.16 refuses, and an older one took.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Outdated {
    ErrorVariant,
    GreedyDot,
    AsciiCase,
    EmptyMatch,
    Bytes,
    SourceOption,
}

impl Outdated {
    pub fn explanation(self) -> &'static str {
        match self {
            Outdated::ErrorVariant => {
                "`#[error]` is from logos 0.12 or older, so the priorities are those of that version. \
                 Today's logos refuses it, and gives an `Err` for text that no rule matches"
            }
            Outdated::GreedyDot => {
                "a pattern repeats any character, to the end of the line or the text. Since \
                 0.16, logos accepts that only with `allow_greedy = true` after the pattern"
            }
            Outdated::AsciiCase => {
                "`ignore(ascii_case)` is from logos 0.15 or older. Today's logos has only `ignore(case)`"
            }
            Outdated::EmptyMatch => {
                "a pattern matches the empty text, which logos refuses since 0.16. Here it must match \
                 at least one character, so an older logos may differ where no other rule matches"
            }
            Outdated::Bytes => {
                "a pattern matches bytes that are not text. Since 0.16, logos accepts that only \
                 with `#[logos(utf8 = false)]`"
            }
            Outdated::SourceOption => {
                "`source` is from logos 0.15 or older. Today's logos scans a `str`, \
                 or bytes with `#[logos(utf8 = false)]`"
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Signs {
    pub outdated: Vec<(Outdated, Span)>,
    /// Something is written that logos 0.13 did not have.
    pub is_recent: bool,
}

/// The priorities of all the rules, by the two ways in which logos has counted them.
#[derive(Default)]
pub(super) struct Priorities {
    pub today: Vec<usize>,
    pub older: Vec<usize>,
}

/// A text on which the two ways of counting disagree.
pub(super) struct Dispute {
    pub text: String,
    pub older: RuleId,
    pub today: RuleId,
    /// Today the two rules tie, so neither wins.
    pub is_tie: bool,
}

impl Priorities {
    /// Whether the enum is for logos 0.13 or older: it says so, or only that logos can compile it.
    pub fn are_older(&self, signs: &Signs, contests: &[Contest]) -> bool {
        let says_so = signs.outdated.iter().any(|it| it.0 == Outdated::ErrorVariant);
        let needs_it = !signs.is_recent && has_tie(contests, &self.today);
        (says_so || needs_it) && !has_tie(contests, &self.older)
    }

    pub fn dispute(&self, signs: &Signs, contests: &[Contest]) -> Option<Dispute> {
        if signs.is_recent || has_tie(contests, &self.older) {
            return None;
        }
        contests.iter().find_map(|contest| {
            let (older, ranked) = (contest.ranked(&self.older)[0], contest.ranked(&self.today));
            let today = *ranked.iter().find(|&&rule| rule != older)?;
            let [was, is] = [older, today].map(|rule| self.today[rule.0]);
            (is >= was).then(|| Dispute {
                text: contest.text.clone(),
                older,
                today,
                is_tie: is == was,
            })
        })
    }
}

fn has_tie(contests: &[Contest], priorities: &[usize]) -> bool {
    contests.iter().any(|contest| match contest.ranked(priorities)[..] {
        [best, next, ..] => priorities[best.0] == priorities[next.0],
        _ => false,
    })
}
