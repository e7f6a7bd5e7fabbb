//! Putting tests to the interpreter: many at once, and joined where it is slow to start.

use super::extension::Extensions;
use super::features::{Feature, features};
use super::trial::{Joining, Trial};
use crate::course::reference::takes_more_steps;
use crate::course::verdict::behaviour::{Failure, Question, judge};
use crate::course::verdict::manner::{Manner, Way};
use crate::course::verdict::transcript::{Fate, Transcript, lines_named};
use crate::course::{Delivery, Driver, Halt, Patience};

const MOST_JOINED: usize = 12;
/// A correct interpreter in Python may manage no more steps than this in a second.
const STEPS_IN_A_SECOND: f64 = 50_000.0;

#[derive(Clone)]
pub(super) enum Outcome {
    Passed,
    Failed(Failure),
    /// It could not be given, or took too long, or an extension may have changed its result.
    NotJudged,
}

impl Outcome {
    pub fn failure(self) -> Option<Failure> {
        if let Outcome::Failed(failure) = self { Some(failure) } else { None }
    }
}

/// An interpreter whose manner is known.
pub(super) struct Examiner<'a> {
    pub driver: &'a dyn Driver,
    pub manner: Manner,
    pub extensions: Extensions,
    /// What it does not have yet, though its chapter does.
    pub lacks: Vec<Feature>,
}

impl Examiner<'_> {
    pub fn hear(
        &self,
        delivery: &Delivery,
        is_marked: bool,
        patience: Patience,
    ) -> Result<Option<Transcript>, Halt> {
        let finished = self.driver.run(delivery, self.manner.language, patience)?;
        Ok(finished.map(|it| Transcript::read(&it, is_marked, &self.manner)))
    }

    /// `trial` as this interpreter can take it, if it tests more than form.
    pub fn suited(&self, trial: Trial) -> Option<Trial> {
        // Each author has their own way to write a function, an `if` or a quoted tree.
        let marks: &[_] = if self.manner.shows_trees { &["fn(", "if"] } else { &["fn(", "QUOTE("] };
        let mut printed = trial.expected.output.iter().map(|it| &it.1);
        if printed.any(|line| marks.iter().any(|it| line.contains(it))) || self.is_unread(&trial) {
            return None;
        }
        if self.extensions.refuse_unused_locals() { trial.using_every_local() } else { Some(trial) }
    }

    fn is_unread(&self, trial: &Trial) -> bool {
        let used = if self.lacks.is_empty() { return false } else { features(trial) };
        // These come before functions in the first book, and with them or later in the sequel.
        let is_late = trial.expected.runtime_error.is_some()
            || used.contains(&Feature::Word("return".into()));
        self.lacks.iter().any(|it| used.contains(it) || is_late && *it == Feature::Function)
    }

    pub fn try_out(&self, trial: &Trial, patience: Patience) -> Result<Outcome, Halt> {
        let heard =
            self.hear(&trial.delivery(&self.manner), trial.is_marked(&self.manner), patience)?;
        Ok(match heard.filter(|it| !is_only_slow(trial, it)).map(|it| self.judge(trial, &it)) {
            Some(None) => Outcome::Passed,
            Some(Some(failure)) if !self.extensions.explain(trial, &failure) => {
                Outcome::Failed(failure)
            }
            _ => Outcome::NotJudged,
        })
    }

    fn judge(&self, trial: &Trial, heard: &Transcript) -> Option<Failure> {
        let Trial { code, expected, .. } = trial;
        let question = Question { code, expected, is_marked: trial.is_marked(&self.manner) };
        judge(question, heard, &self.manner)
    }

    pub fn try_all(&self, trials: &[Trial]) -> Result<Vec<Outcome>, Halt> {
        let batches = self.batches(trials);
        let joined = self.driver.each(&batches, |it| self.try_joined(trials, it))?;
        let mut outcomes = vec![Outcome::NotJudged; trials.len()];
        let passed = batches.iter().zip(&joined).filter(|it| it.1.is_empty()).flat_map(|it| it.0);
        passed.for_each(|&it| outcomes[it] = Outcome::Passed);
        let mut in_doubt = joined.concat();
        in_doubt.sort_unstable();
        let alone =
            self.driver.each(&in_doubt, |&it| self.try_out(&trials[it], Patience::Usual))?;
        in_doubt.into_iter().zip(alone).for_each(|(index, it)| outcomes[index] = it);
        Ok(outcomes)
    }

    /// Runs the tests of `batch` as one program, and returns those that have to run alone.
    fn try_joined(&self, trials: &[Trial], batch: &[usize]) -> Result<Vec<usize>, Halt> {
        if batch.len() == 1 {
            return Ok(batch.into());
        }
        let joined = Trial::joined(batch.iter().map(|&it| &trials[it]));
        let Some(heard) =
            self.hear(&joined.delivery_with_marks(&self.manner), true, Patience::Short)?
        else {
            return Ok(batch.into());
        };
        if matches!(heard.fate, Fate::Hung(_)) {
            // Long runs test a collector, and an interpreter this slow has its host language's.
            let (long, short): (Vec<_>, _) =
                batch.iter().partition(|&&it| is_only_slow(&trials[it], &heard));
            return Ok([&short, &long[..long.len().min(1)]].concat());
        }
        let question = Question { code: &joined.code, expected: &joined.expected, is_marked: true };
        let named =
            lines_named(&heard.complaint(0, &joined.code, &self.manner).unwrap_or_default());
        let has_passed = judge(question, &heard, &self.manner).is_none()
            && (heard.has_ended || joined.expected.is_refusal())
            && joined.expected.static_errors.iter().all(|it| named.contains(&it.line));
        Ok(if has_passed { Vec::new() } else { batch.into() })
    }

    /// The indices of the tests, in groups that can run as one program.
    fn batches(&self, trials: &[Trial]) -> Vec<Vec<usize>> {
        let may_join = self.driver.is_slow_to_start() && self.manner.printer.is_some();
        let names_lines = self.manner.has_syntax_lines && self.manner.way != Way::Prompt;
        let mut groups = indexmap::IndexMap::<_, Vec<_>>::new();
        for (index, trial) in trials.iter().enumerate() {
            let joining = (may_join && !self.extensions.touch(trial)).then(|| trial.joining());
            let joining = joining.flatten().filter(|&it| it == Joining::Valid || names_lines);
            groups.entry(joining).or_default().push(index);
        }
        let size = |joining: Option<Joining>| joining.map_or(1, |_| MOST_JOINED);
        groups
            .iter()
            .flat_map(|(&joining, group)| group.chunks(size(joining)))
            .map(Vec::from)
            .collect()
    }
}

/// Whether the time ran out on a test that a correct interpreter might need longer for.
fn is_only_slow(trial: &Trial, heard: &Transcript) -> bool {
    let Fate::Hung(limit) = heard.fate else { return false };
    takes_more_steps(&trial.test, (limit.as_secs_f64() * STEPS_IN_A_SECOND) as usize)
}
