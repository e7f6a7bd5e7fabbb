//! Putting one test to an interpreter.

use std::fs;
use std::path::Path;

use super::{Failure, Status, file_name};
use crate::cli::process::{Bounds, CommandLine, NotStarted, ScratchFolder};
use crate::course::{self, Delivery, Expectation, Reader, Test};
use crate::finished::{End, Finished};

#[derive(Clone)]
pub(crate) struct Bench {
    pub command: CommandLine,
    pub reader: Reader,
    pub bounds: Bounds,
    /// Whether a test is never run from its own file, which holds another text.
    pub runs_copies: bool,
}

impl Bench {
    /// `file` is where the test lies, if it is a file.
    pub fn try_out(
        &self,
        test: Test,
        expectation: &Expectation,
        file: Option<&Path>,
    ) -> Result<Status, NotStarted> {
        let as_read = test.source.text().to_owned();
        let test = test.suited_to(self.reader);
        let file = file.filter(|_| test.source.text() == as_read);
        let finished = match self.deliver(&test, expectation, file)? {
            Ok(finished) => finished,
            Err(reason) => return Ok(Status::Skipped(reason.into())),
        };
        let problems = course::problems(&test, expectation, self.reader, &finished);
        if problems.is_empty() {
            return Ok(Status::Passed);
        }
        let has_timed_out = matches!(finished.end, End::TimedOut(_));
        Ok(Status::Failed(Failure {
            problems,
            notes: expectation.checks.iter().map(|it| format!("checks: {it}")).collect(),
            usual_cause: expectation.cause.as_ref().map(|it| format!("usual cause: {it}")),
            misbehaviour: course::misbehaviour(&test, expectation, self.reader, &finished),
            test: Some(test),
            has_timed_out,
        }))
    }

    /// What the interpreter does with a test, or why it cannot be given it.
    pub fn deliver(
        &self,
        test: &Test,
        expectation: &Expectation,
        file: Option<&Path>,
    ) -> Result<Result<Finished, &'static str>, NotStarted> {
        let delivery = test.delivery(expectation, self.reader);
        match (&delivery, file) {
            (Delivery::File { subcommand, text }, Some(file)) if text == test.source.text() => {
                self.command.with_subcommand(*subcommand).run(file, &self.bounds).map(Ok)
            }
            _ => hand_over(&self.command, &delivery, &file_name("test", test), &self.bounds),
        }
    }
}

/// What `command` does with a delivery, or why it cannot be given it. A file gets this `name`.
pub(super) fn hand_over(
    command: &CommandLine,
    delivery: &Delivery,
    name: &str,
    bounds: &Bounds,
) -> Result<Result<Finished, &'static str>, NotStarted> {
    match delivery {
        Delivery::Impossible(reason) => Ok(Err(reason)),
        Delivery::Lines(lines) => command.type_into(lines, bounds).map(Ok),
        Delivery::File { subcommand, text } => {
            let folder = ScratchFolder::new().map_err(NotStarted::for_lack_of_a_file)?;
            let copy = folder.path().join(name);
            fs::write(&copy, text).map_err(NotStarted::for_lack_of_a_file)?;
            command.with_subcommand(*subcommand).run(&copy, bounds).map(Ok)
        }
    }
}
