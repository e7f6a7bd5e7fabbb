//! A diagnosis as text, as JSON and as JUnit's records.

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::ProgressBar;
use serde::Serialize;

use crate::cli::output;
use crate::cli::runner::{Failure, Record, Status};
use crate::course::diagnosis::Finding;
use crate::diagnostic::text::{count, printable};

const MOST_LINES_SHOWN: usize = 25;

/// All that was found. It is also the document of `--json`.
#[derive(Serialize)]
pub(super) struct Report {
    pub language: &'static str,
    pub chapter: String,
    pub form: Vec<String>,
    pub extensions: Vec<String>,
    /// For a parser: the valid texts that it refuses for their meaning.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub other_checks: Vec<String>,
    pub causes: Vec<Finding>,
    pub tests: usize,
    pub unexplained: usize,
    /// For a scanner: what its passing does and does not prove.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coverage: Option<String>,
}

/// The document of `--json`, if the command could not be driven.
#[derive(Serialize)]
pub(super) struct Undriven<'a> {
    pub error: &'a str,
}

/// Says each thing as soon as it is known, unless only JSON is wanted.
pub(super) struct Voice {
    progress: ProgressBar,
    is_silent: bool,
    bugs: usize,
}

impl Voice {
    pub fn new(progress: ProgressBar, is_silent: bool) -> Voice {
        Voice { progress, is_silent, bugs: 0 }
    }

    pub fn say(&self, text: &str) {
        if !self.is_silent {
            let mut out = output::stdout();
            // The exit code matters more than a reader who has closed the pipe.
            let _ = self
                .progress
                .suspend(|| write!(out, "{}", printable(text)).and_then(|()| out.flush()));
        }
    }

    pub fn tell_of(&mut self, finding: &Finding) {
        self.bugs += 1;
        self.say(&format!("\nBug {}: {}", self.bugs, account(finding)));
    }
}

fn account(finding: &Finding) -> String {
    let Finding { title, expected, actual, section, parting, likely_cause, tests, .. } = finding;
    let mut text = format!("{title}\n\n");
    for (number, line) in (1..).zip(finding.program.lines().take(MOST_LINES_SHOWN)) {
        let _ = writeln!(text, "{}", format!("  {number:>3} | {line}").trim_end());
    }
    if finding.program.lines().count() > MOST_LINES_SHOWN {
        text += "      | … the saved test has the rest\n";
    } else if finding.test.is_some() && !finding.program.ends_with('\n') {
        text += "      | (the file ends here, with no newline)\n";
    }
    let _ = writeln!(text, "\n  Expected: {expected}\n  Actual:   {actual}");
    if let Some(parting) = parting {
        let _ = writeln!(text, "  Where:    {parting}");
    }
    if let Some(section) = section {
        let _ = writeln!(text, "  Read:     {section}");
    }
    if let Some(cause) = likely_cause {
        let _ = writeln!(text, "  A likely cause: {cause}");
    }
    if *tests > 1 {
        let _ = writeln!(text, "  This bug probably causes {tests} failed tests.");
    }
    text
}

impl Report {
    /// `saved` is where the findings were to be saved as tests, and whether that worked.
    pub fn conclusion(&self, saved: Option<(&Path, bool)>) -> String {
        let mut text = String::new();
        for (heading, notes) in [
            ("differences in output style", &self.form),
            ("extensions", &self.extensions),
            ("checks of meaning rather than syntax", &self.other_checks),
        ] {
            if !notes.is_empty() {
                let _ = writeln!(
                    text,
                    "\nThese are {heading}, and not bugs:\n  {}",
                    notes.join("\n  ")
                );
            }
        }
        let (bugs, tests) = (count(self.causes.len(), "bug"), count(self.tests, "test"));
        let _ = match saved {
            _ if self.causes.is_empty() => writeln!(text, "\nNo bug was found in {tests}."),
            Some((folder, true)) => writeln!(
                text,
                "\nFound {bugs} in {tests}. Each is saved as a test in {}.",
                folder.display()
            ),
            Some((_, false)) => {
                writeln!(text, "\nFound {bugs} in {tests}. They could not be saved as tests.")
            }
            None => writeln!(text, "\nFound {bugs} in {tests}."),
        };
        if self.unexplained > 0 {
            text += "More tests fail, but gravlex has not examined them. Fix the bugs above, and run \
                 this again.\n";
        } else if let Some(coverage) = self.coverage.as_ref().filter(|_| self.causes.is_empty()) {
            let _ = writeln!(text, "{coverage}");
        }
        text
    }

    /// A failed test for each finding, or else one that passed.
    pub fn records(&self) -> Vec<Record> {
        let failed = (1..)
            .zip(&self.causes)
            .map(|(number, it)| failed(&format!("bug-{number}"), &account(it)));
        failed.chain(self.causes.is_empty().then(|| record("no-bug", Status::Passed))).collect()
    }
}

pub(super) fn undriven(why: &str) -> Record {
    failed("not-driven", why)
}

fn failed(name: &str, account: &str) -> Record {
    record(
        name,
        Status::Failed(Failure {
            problems: account.lines().map(String::from).collect(),
            ..Failure::default()
        }),
    )
}

fn record(name: &str, status: Status) -> Record {
    let path = PathBuf::from("diagnose").join(name);
    Record { path, chapter: None, is_file: false, is_shrunk: true, status, time: Duration::ZERO }
}
