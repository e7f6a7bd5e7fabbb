//! Tests that gravlex makes: random programs, and failures shrunk to a few lines.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::ProgressBar;

use super::TestArguments;
use super::export::save;
use crate::Language;
use crate::cli::runner::{self, Bench, Case, Plan, Record, Status, file_name};
use crate::cli::settings::Settings;
use crate::cli::{Exit, Stop};
use crate::course::{self, Misbehaviour, Reader, Test};

const FAILURES_SHRUNK: usize = 3;
/// About how long shrinking one failure may take.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Generator {
    language: Language,
    reader: Reader,
    first_seed: u64,
    count: usize,
}

impl Generator {
    pub fn new(arguments: &TestArguments, settings: &Settings) -> Result<Option<Generator>, Stop> {
        let Some(count) = arguments.random else { return Ok(None) };
        let first_seed =
            arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
        let (language, reader) = (arguments.language(settings)?, arguments.reader());
        Ok(Some(Generator { language, reader, first_seed, count: count.get() as usize }))
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn how_to_repeat(&self) -> String {
        format!("The random programs began at --seed {}.", self.first_seed)
    }

    pub fn case(&self, index: usize) -> Case {
        let (language, seed) = (self.language, self.first_seed.wrapping_add(index as u64));
        let reach = self.reader.reach(language);
        let (program, form) = (course::random_program(language, reach, seed), reach.form());
        let mut test = Test { source: program.as_str().into(), language, form };
        let path = Path::new("random").join(file_name(&format!("seed-{seed}"), &test));
        let plan = match course::as_test(&program, language, form) {
            Ok(text) => {
                test.source = text.into();
                Plan::by_comments(test, self.reader)
            }
            Err(unfit) => Plan::Skip(unfit.to_string()),
        };
        // After the course, whose failures explain themselves.
        Case { path, chapter: Some(reach), is_file: false, plan }
    }
}

/// Shrinks the first few failures that no comment explains. Each is saved as an ordinary test, and
/// its record becomes that of the saved file.
pub(super) fn shrink_and_save(
    records: &mut [Record],
    bench: &Bench,
    arguments: &TestArguments,
) -> Result<(), Stop> {
    let is_unexplained = |record: &Record| {
        arguments.reference || record.path.starts_with("random") && !record.is_file
    };
    let failures =
        runner::earliest_failures(records).into_iter().filter(|(it, _)| is_unexplained(it));
    let chosen: Vec<PathBuf> =
        failures.take(FAILURES_SHRUNK).map(|(it, _)| it.path.clone()).collect();
    let slowest_pass =
        records.iter().filter(|it| matches!(it.status, Status::Passed)).map(|it| it.time).max();
    for record in records.iter_mut().filter(|record| chosen.contains(&record.path)) {
        let Status::Failed(failure) = &record.status else { continue };
        let Some(test) = failure.test.clone() else { continue };
        // A cut can make a faulty interpreter hang, and there are many cuts to try.
        let mut hasty = bench.clone();
        let usual_time = slowest_pass.max(Some(record.time).filter(|_| !failure.has_timed_out));
        hasty.bounds.time =
            bench.bounds.time.min(usual_time.unwrap_or_default() * 3 + Duration::from_millis(500));
        let try_time = if failure.has_timed_out { hasty.bounds.time / 2 } else { record.time };
        let spinner = ProgressBar::new_spinner().with_message("shrinking a failure");
        let small = shrunk(
            &test,
            failure.misbehaviour,
            &hasty,
            PATIENCE.div_duration_f64(try_time).min(3000.0) as usize,
            &spinner,
        );
        spinner.finish_and_clear();

        let Status::Failed(mut failure) = try_out(small.clone(), bench)? else { continue };
        let stem = record.path.file_prefix().unwrap_or_default().to_string_lossy();
        failure.notes.push(match save(&small, &stem, &arguments.save) {
            Ok(path) => format!("shrunk, and saved as {}", path.display()),
            Err(Stop::Message(_, problem)) => format!("shrunk, but not saved: {problem}"),
            Err(other) => return Err(other),
        });
        (record.status, record.is_shrunk) = (Status::Failed(failure), true);
    }
    Ok(())
}

/// The smallest test found that fails in the same way.
fn shrunk(
    test: &Test,
    misbehaviour: Option<Misbehaviour>,
    bench: &Bench,
    most_tries: usize,
    spinner: &ProgressBar,
) -> Test {
    let with_text = |text: &str| Test { source: text.into(), ..*test };
    let still_fails = &mut |text: &str| {
        spinner.tick();
        let smaller = with_text(text);
        // With no code at all, a greeting would be enough to fail.
        smaller.size() > 0
            && matches!(try_out(smaller, bench), Ok(Status::Failed(it)) if it.misbehaviour == misbehaviour)
    };
    let reach = bench.reader.reach(test.language);
    with_text(&course::shrink(test.source.text(), test.language, reach, most_tries, still_fails))
}

fn try_out(test: Test, bench: &Bench) -> Result<Status, Stop> {
    match Plan::by_comments(test, bench.reader) {
        Plan::Run(test, expectation) if !bench.bounds.interrupt.is_requested() => bench
            .try_out(test, &expectation.allowing_more_errors(), None)
            .map_err(|error| Stop::Message(Exit::Failed, error.0)),
        _ => Ok(Status::Passed),
    }
}
