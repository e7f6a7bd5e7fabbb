//! Putting tests to the interpreter: many at once, and joined where it is slow to start.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::extension::Extensions;
use super::judge::{Failure, Kind, judge};
use super::manner::Manner;
use super::transcript::Transcript;
use super::trial::Trial;
use crate::Language;
use crate::course::Delivery;
use crate::course::reference::steps_taken;
use crate::finished::Finished;

/// Joined tests may name this many constants. clox takes 256 in one chunk.
const MOST_JOINED_TOKENS: usize = 500;
/// An interpreter that hangs on everything would keep its author waiting for an hour.
const MOST_HANGS: usize = 4;
/// A correct interpreter in Python may need longer than the time limit for more steps than this.
const MOST_STEPS_IN_TIME: usize = 50_000;

/// Why a diagnosis cannot go on.
#[derive(Debug)]
pub enum Halt {
    /// The command does not start, or does not answer. The text says what happened.
    Undriven(String),
    Interrupted,
}

/// Whoever can start the interpreter.
pub trait Driver: Sync {
    /// `None` if the delivery is impossible. In a `hurry`, it waits only a little longer than runs usually take.
    fn run(
        &self,
        delivery: &Delivery,
        language: Language,
        hurry: bool,
    ) -> Result<Option<Finished>, Halt>;

    /// How many runs may be under way at once.
    fn jobs(&self) -> usize;

    /// Whether starting it takes most of the time of a test.
    fn is_slow_to_start(&self) -> bool;
}

/// `work` on each of `items`, on several threads. The results are in order.
pub(super) fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    jobs: usize,
    work: impl Fn(&T) -> Result<R, Halt> + Sync,
) -> Result<Vec<R>, Halt> {
    let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let worker = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(result) = items.get(index).map(&work) else { break };
            if result.is_err() {
                next.store(items.len(), Ordering::Relaxed);
            }
            results.lock().expect("no worker panics").push((index, result));
        }
    };
    std::thread::scope(|scope| (0..jobs.min(items.len())).for_each(|_| drop(scope.spawn(worker))));
    let mut results = results.into_inner().expect("no worker panics");
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// An interpreter whose manner is known.
pub struct Examiner<'a> {
    pub(super) driver: &'a dyn Driver,
    pub(super) manner: Manner,
    pub(super) extensions: Extensions,
}

impl Examiner<'_> {
    pub(super) fn hear(
        &self,
        delivery: &Delivery,
        hurry: bool,
    ) -> Result<Option<Transcript>, Halt> {
        let finished = self.driver.run(delivery, self.manner.language, hurry)?;
        Ok(finished.map(|it| Transcript::read(&it, &self.manner)))
    }

    /// How it fails `trial`, if it does so for any reason but an extension.
    pub(super) fn try_out(&self, trial: &Trial, hurry: bool) -> Result<Option<Failure>, Halt> {
        let Some(heard) = self.hear(&trial.delivery(&self.manner), hurry)? else { return Ok(None) };
        let failure = judge(trial, &heard, &self.manner);
        let is_only_slow =
            |it: &Failure| it.kind == Kind::Hang && steps_taken(&trial.test) > MOST_STEPS_IN_TIME;
        Ok(failure.filter(|it| !is_only_slow(it) && !self.extensions.explain(trial, it)))
    }

    /// The failure of each of `trials` that has one, by its index.
    pub(super) fn try_all(&self, trials: &[Trial]) -> Result<Vec<(usize, Failure)>, Halt> {
        let hangs = AtomicUsize::new(0);
        let alone = |&index: &usize| {
            let failure =
                self.try_out(&trials[index], hangs.load(Ordering::Relaxed) >= MOST_HANGS)?;
            hangs.fetch_add(
                usize::from(failure.as_ref().is_some_and(|it| it.kind == Kind::Hang)),
                Ordering::Relaxed,
            );
            Ok(failure.map(|it| (index, it)))
        };
        let (batches, mut singles) = self.batches(trials);
        let passes = |batch: &Vec<usize>| {
            let joined = Trial::joined(&Vec::from_iter(batch.iter().map(|&it| &trials[it])));
            let heard = self.hear(&joined.delivery(&self.manner), true)?;
            Ok(heard.is_some_and(|it| it.has_ended && judge(&joined, &it, &self.manner).is_none()))
        };
        let passed = in_parallel(&batches, self.driver.jobs(), passes)?;
        singles.extend(batches.into_iter().zip(passed).filter(|it| !it.1).flat_map(|it| it.0));
        singles.sort_unstable();
        Ok(in_parallel(&singles, self.driver.jobs(), alone)?.into_iter().flatten().collect())
    }

    /// The tests that can run in a row, and the others. One that ends in an error has to run alone.
    fn batches(&self, trials: &[Trial]) -> (Vec<Vec<usize>>, Vec<usize>) {
        let may_join = self.driver.is_slow_to_start() && self.manner.printer.is_some();
        let (mut batches, mut singles, mut size) =
            (Vec::<Vec<usize>>::new(), Vec::new(), usize::MAX / 2);
        for (index, trial) in trials.iter().enumerate() {
            let tokens = trial.test.size();
            // A Monkey macro would reach into the tests before it.
            if !may_join
                || trial.should_fail()
                || !trial.may_go_on()
                || trial.code.contains("macro")
            {
                singles.push(index);
                continue;
            }
            if size + tokens > MOST_JOINED_TOKENS {
                batches.push(Vec::new());
                size = 0;
            }
            size += tokens;
            batches.last_mut().expect("one was just made").push(index);
        }
        (batches, singles)
    }
}
