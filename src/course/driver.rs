//! What a diagnosis asks of whoever can start the reader's program.

use super::{Delivery, in_parallel};
use crate::Language;
use crate::diagnostic::text::snippet;
use crate::finished::Finished;

/// Why a diagnosis cannot go on.
#[derive(Debug)]
pub enum Halt {
    /// The command does not start, or does not answer. The text says what happened.
    Undriven(String),
    Interrupted,
}

impl Halt {
    /// For a command that gave this `answer` to a file.
    pub(super) fn with_answer(problem: &str, Finished { end, stdout, stderr }: &Finished) -> Halt {
        let [stdout, stderr] = [stdout, stderr].map(|text| {
            let lines = text.trim().lines().take(6).map(|it| format!("\n    {}", snippet(it, 120)));
            if text.trim().is_empty() { " nothing".into() } else { lines.collect::<String>() }
        });
        Halt::Undriven(format!(
            "{problem}.\nGiven the file, it {end}.\nOn stdout:{stdout}\nOn stderr:{stderr}"
        ))
    }
}

/// How long to wait for a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// Only a little longer than runs usually take.
    Short,
    /// The user's time limit, but less once several runs have hung.
    Usual,
    /// The user's time limit, to be sure of a hang.
    Full,
}

pub trait Driver: Sync {
    /// `None` if the delivery is impossible.
    fn run(
        &self,
        delivery: &Delivery,
        language: Language,
        patience: Patience,
    ) -> Result<Option<Finished>, Halt>;

    /// How many runs may be under way at once.
    fn jobs(&self) -> usize;

    /// Whether starting it takes most of the time of a test.
    fn is_slow_to_start(&self) -> bool;
}

impl dyn Driver + '_ {
    /// The results of `work` on each of `items`, several at a time.
    pub(super) fn each<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> Result<R, Halt> + Sync,
    ) -> Result<Vec<R>, Halt> {
        let work = |index| work(&items[index]);
        in_parallel(items.len(), self.jobs(), work, Result::is_ok).into_iter().collect()
    }
}
