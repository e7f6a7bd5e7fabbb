//! The test runner: programs with `// expect` comments, on gravlex or on any other interpreter.

mod bench;
mod case;
mod junit;
mod selection;
mod starter;
mod summary;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

pub(crate) use bench::Bench;
pub(crate) use case::{Case, Plan, extension, file_name, marked_form};
pub(crate) use junit::junit;
pub(crate) use selection::Selection;
pub(crate) use starter::Starter;
pub(crate) use summary::{earliest_failures, is_wholesale_failure, write_counts, write_failures};

use crate::cli::process::NotStarted;
use crate::course::{Chapter, Misbehaviour, Test, in_parallel};

pub(crate) enum Status {
    Passed,
    Failed(Failure),
    Skipped(String),
}

#[derive(Default)]
pub(crate) struct Failure {
    /// What went wrong, the gist first.
    pub problems: Vec<String>,
    /// What the test says that it checks, and where it was saved.
    pub notes: Vec<String>,
    /// Why the test says that it usually fails.
    pub usual_cause: Option<String>,
    /// The test, unless it could not be read.
    pub test: Option<Test>,
    pub has_timed_out: bool,
    /// `None` if only the form of the answer is wrong.
    pub misbehaviour: Option<Misbehaviour>,
}

pub(crate) struct Record {
    pub path: PathBuf,
    pub chapter: Option<Chapter>,
    /// Whether the test is a file at `path`, which the user can open.
    pub is_file: bool,
    /// Whether its failure is that of a smaller test, made from it.
    pub is_shrunk: bool,
    pub status: Status,
    pub time: Duration,
}

impl Record {
    pub fn failure(&self) -> Option<&Failure> {
        if let Status::Failed(failure) = &self.status { Some(failure) } else { None }
    }
}

/// How many programs to run at once: as many as were `asked` for, or one for each processor.
pub(crate) fn jobs(asked: Option<NonZeroUsize>) -> usize {
    asked.or(std::thread::available_parallelism().ok()).map_or(1, usize::from)
}

/// Runs `count` cases on `jobs` threads, for as long as `goes_on` after each. The records are in the
/// order of the cases.
pub(crate) fn run(
    count: usize,
    case: impl Fn(usize) -> Case + Sync,
    bench: &Bench,
    jobs: usize,
    goes_on: impl Fn(&Record) -> bool + Sync,
) -> Result<Vec<Record>, NotStarted> {
    // A command that is missing for one test is missing for all.
    let goes_on = |result: &Result<_, _>| {
        result.as_ref().is_ok_and(&goes_on) && !bench.bounds.interrupt.is_requested()
    };
    in_parallel(count, jobs, |index| run_one(case(index), bench), goes_on).into_iter().collect()
}

fn run_one(
    Case { path, chapter, is_file, plan }: Case,
    bench: &Bench,
) -> Result<Record, NotStarted> {
    let started = Instant::now();
    let status = match plan {
        Plan::Skip(reason) => Status::Skipped(reason),
        Plan::Broken(problem) => {
            Status::Failed(Failure { problems: vec![problem], ..Failure::default() })
        }
        Plan::Run(test, expectation) => {
            let is_as_saved = is_file && !bench.runs_copies;
            bench.try_out(test, &expectation, is_as_saved.then_some(&path))?
        }
    };
    Ok(Record { path, chapter, is_file, is_shrunk: false, status, time: started.elapsed() })
}
