//! The test runner: programs with `// expect` comments, on gravlex or on any other interpreter.

mod expectation;
mod junit;
mod selection;
mod summary;
mod verdict;

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

pub(crate) use expectation::Profile;
pub(crate) use junit::junit;
pub(crate) use selection::{Selection, Test};
pub(crate) use summary::write_summary;

use crate::cli::process::{Bounds, CommandLine, NotStarted};
use selection::Plan;

/// What runs the tests.
pub(crate) enum Interpreter {
    /// This program, with the options that it was given.
    Gravlex(CommandLine),
    Other(CommandLine),
}

pub(crate) enum Outcome {
    Passed,
    /// Holds what went wrong, the gist first.
    Failed(Vec<String>),
    Skipped(&'static str),
}

impl Outcome {
    pub fn reason_skipped(&self) -> Option<&'static str> {
        if let Outcome::Skipped(reason) = self { Some(reason) } else { None }
    }
}

pub(crate) struct Record {
    pub path: PathBuf,
    pub outcome: Outcome,
    pub time: Duration,
}

/// Runs `tests` on `jobs` threads, calling `on_done` after each. The records are in the tests' order.
pub(crate) fn run(
    tests: &[Test],
    interpreter: &Interpreter,
    bounds: &Bounds,
    jobs: usize,
    on_done: impl Fn(&Record) + Sync,
) -> Result<Vec<Record>, NotStarted> {
    let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let work = || {
        while !bounds.interrupt.is_requested() {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(test) = tests.get(index) else { break };
            let result = run_one(test, interpreter, bounds).inspect(&on_done);
            if result.is_err() {
                // A command that is missing for one test is missing for all.
                next.store(tests.len(), Ordering::Relaxed);
            }
            results.lock().expect("no worker panics").push((index, result));
        }
    };
    std::thread::scope(|scope| (0..jobs.min(tests.len())).for_each(|_| drop(scope.spawn(work))));
    let mut results = results.into_inner().expect("no worker panics");
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn run_one(test: &Test, interpreter: &Interpreter, bounds: &Bounds) -> Result<Record, NotStarted> {
    let started = Instant::now();
    let outcome = match &test.plan {
        Plan::Skip(reason) => Outcome::Skipped(reason),
        Plan::Broken(problem) => Outcome::Failed(vec![problem.clone()]),
        Plan::Run { expectation, subcommand } => {
            let finished = match interpreter {
                Interpreter::Gravlex(command) => {
                    command.clone().with_argument(subcommand).run(&test.path, bounds)?
                }
                Interpreter::Other(command) => command.run(&test.path, bounds)?,
            };
            let problems = verdict::problems(expectation, &finished);
            if problems.is_empty() { Outcome::Passed } else { Outcome::Failed(problems) }
        }
    };
    Ok(Record { path: test.path.clone(), outcome, time: started.elapsed() })
}
