//! From many failures to one finding for each bug.
//!
//! The worst failure that nothing explains yet is shrunk. What is left of its program is what the bug
//! needs, and the bug is taken to explain the other failures that have all of that.

use super::examiner::{Examiner, Halt};
use super::features::{Features, features};
use super::finding::Finding;
use super::judge::{Failure, Kind};
use super::manner::shape;
use super::probe::Survey;
use super::trial::Trial;
use crate::Language;
use crate::course::reference::is_in_reach;
use crate::course::{Chapter, Form, Reader, Test, as_test, lessons, random_program, shrink};

/// An author can use only so many at a time, and each is likely to hide others.
const MOST_FINDINGS: usize = 12;
/// How many failures are shrunk, and how many runs each may take.
const MOST_SHRUNK: usize = 24;
const TRIES: usize = 150;
const TRIES_IF_SLOW: usize = 25;
const RANDOM_PROGRAMS: u64 = 40;
const RANDOM_PROGRAMS_IF_SLOW: u64 = 8;

pub struct Diagnosis {
    pub findings: Vec<Finding>,
    pub tests: usize,
    /// The failures that no finding explains, since there were too many to look into.
    pub unexplained: usize,
}

/// A bug, as far as one failure shows it.
struct Cause {
    trial: Trial,
    failure: Failure,
    features: Features,
    /// Whether most tests with those features fail. If not, the bug needs something more.
    is_decisive: bool,
}

impl Cause {
    fn explains(&self, trial: &Trial, failure: &Failure, features: &Features) -> bool {
        let has_all = features.is_superset(&self.features);
        let shared = features.intersection(&self.features).count();
        let is_near = has_all || 3 * shared >= 2 * features.len().max(self.features.len());
        let is_alike = match failure.kind {
            _ if failure.kind != self.failure.kind => false,
            Kind::WrongLine | Kind::RunsBrokenProgram | Kind::GoesOnAfterError => true,
            Kind::Crash => {
                let are_errors = trial.should_fail() && self.trial.should_fail();
                crash_type(failure) == crash_type(&self.failure) && (is_near || are_errors)
            }
            Kind::NoError => error_of(trial) == error_of(&self.trial),
            Kind::FalseError | Kind::EarlyError => {
                gist(trial, failure) == gist(&self.trial, &self.failure)
            }
            Kind::WrongOutput | Kind::Hang => {
                is_near && self.features.is_empty() == features.is_empty()
            }
        };
        is_alike || (has_all && self.is_decisive)
    }
}

/// The first line of a complaint, without the names, types and operators that it is about.
fn gist(trial: &Trial, failure: &Failure) -> String {
    let first = failure.said.as_deref().and_then(|it| it.lines().next()).unwrap_or_default();
    let sentence =
        first.rsplit_once(": ").filter(|it| !it.1.contains(' ')).map_or(first, |it| it.0);
    let names: Vec<_> = trial.code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let words: Vec<_> = sentence.split(' ').filter(|it| !names.contains(it)).collect();
    shape(&words.join(" ")).replace(|c: char| !c.is_lowercase(), "")
}

/// The exception or signal, without its message.
fn crash_type(failure: &Failure) -> Option<&str> {
    failure.said.as_deref().and_then(|it| it.split(':').next())
}

/// The rule that a test breaks on purpose. The book's message is its name.
fn error_of(trial: &Trial) -> Option<String> {
    let expected = &trial.expected;
    let runtime = expected.runtime_error.as_ref().map(|it| it.1.split(':').next().unwrap_or(&it.1));
    let refusal = expected.static_errors.first().and_then(|it| it.text.rsplit(": ").next());
    runtime.or(refusal).map(shape).or(expected.syntax_error.as_ref().map(|_| String::new()))
}

/// Runs the `saved` tests, the course and then random programs, and tells of each finding once it is known.
pub fn diagnose(
    survey: &Survey<'_>,
    saved: Vec<Test>,
    found: &mut dyn FnMut(&Finding),
) -> Result<Diagnosis, Halt> {
    let &Survey { ref examiner, language, reach, .. } = survey;
    let mut inquiry =
        Inquiry { examiner, reach, causes: Vec::new(), findings: Vec::new(), shrunk: 0, found };
    let saved = saved.into_iter().filter(|it| it.language == language && it.form == reach.form());
    let mut trials: Vec<_> = saved.filter_map(Trial::new).collect();
    trials.extend(course(language, reach));
    let mut unexplained = inquiry.look_into(&trials)?;

    let count =
        if examiner.driver.is_slow_to_start() { RANDOM_PROGRAMS_IF_SLOW } else { RANDOM_PROGRAMS };
    let programs = (0..count)
        .map(|seed| as_test(&random_program(language, reach, seed), language, reach.form()));
    let mut random: Vec<_> =
        programs.filter_map(|it| Trial::of_text(&it.ok()?, language, reach.form())).collect();
    random
        .retain(|trial| !inquiry.causes.iter().any(|it| features(trial).is_superset(&it.features)));
    unexplained += inquiry.look_into(&random)?;
    Ok(Diagnosis { findings: inquiry.findings, tests: trials.len() + random.len(), unexplained })
}

/// The tests of the course that need nothing past `reach`, in the form that the interpreter takes there.
fn course(language: Language, reach: Chapter) -> Vec<Trial> {
    let upto = Some(reach.covering(language, None));
    let reader = Reader { profile: None, upto, is_gravlex: false };
    let tests = lessons(language, reader).into_iter().map(|it| it.test.suited_to(reader));
    let trials =
        tests.filter(|it| it.form == reach.form() && it.form >= Form::Value).filter_map(Trial::new);
    // How a function or a quoted tree is written is form, and takes several lines.
    let shows_code = |it: &Trial| {
        it.expected.output.iter().any(|it| it.1.contains("fn(") || it.1.contains("QUOTE("))
    };
    trials.filter(|it| is_in_reach(&it.code, language, reach) && !shows_code(it)).collect()
}

struct Inquiry<'a> {
    examiner: &'a Examiner<'a>,
    reach: Chapter,
    causes: Vec<Cause>,
    findings: Vec<Finding>,
    shrunk: usize,
    found: &'a mut dyn FnMut(&Finding),
}

impl Inquiry<'_> {
    /// Returns how many failures were left unexplained.
    fn look_into(&mut self, trials: &[Trial]) -> Result<usize, Halt> {
        let used: Vec<_> = trials.iter().map(features).collect();
        let mut failures = self.examiner.try_all(trials)?;
        let failed: Vec<_> = failures.iter().map(|it| it.0).collect();
        // A bug that spoils valid programs comes before one in the handling of errors.
        failures.sort_by_key(|(index, it)| {
            (
                it.kind.max(Kind::FalseError),
                trials[*index].should_fail() && it.kind != Kind::Crash,
                it.kind.min(Kind::WrongOutput),
                used[*index].len(),
                *index,
            )
        });
        failures.reverse();
        let is_explained = |causes: &[Cause], (index, failure): &(usize, Failure)| {
            causes.iter().any(|it| it.explains(&trials[*index], failure, &used[*index]))
        };
        failures.retain(|it| !is_explained(&self.causes, it));
        while self.findings.len() < MOST_FINDINGS
            && self.shrunk < MOST_SHRUNK
            && let Some((index, failure)) = failures.pop()
        {
            let (trial, failure) = self.shrink(&trials[index], failure)?;
            let features = features(&trial);
            let is_known = self.causes.iter().any(|it| it.explains(&trial, &failure, &features));
            let alike: Vec<_> = (0..trials.len())
                .filter(|&it| used[it].is_superset(&features) && !trials[it].should_fail())
                .collect();
            let is_decisive = !trial.should_fail()
                && 2 * alike.iter().filter(|it| failed.contains(it)).count() > alike.len();
            let (before, cause) =
                (failures.len(), [Cause { trial, failure, features, is_decisive }]);
            failures.retain(|it| !is_explained(&cause, it));
            let [cause] = cause;
            if !is_known {
                let tests = 1 + before - failures.len();
                // A test's own account of a failure holds only if little else fails with it.
                let about =
                    Some(&trials[index]).filter(|_| tests == 1 && cause.features == used[index]);
                let finding =
                    Finding::new(&cause.trial, &cause.failure, &cause.features, about, tests);
                (self.found)(&finding);
                self.findings.push(finding);
            }
            self.causes.push(cause);
        }
        Ok(failures.len())
    }

    /// The smallest program found that fails in the same kind of way.
    fn shrink(&mut self, trial: &Trial, failure: Failure) -> Result<(Trial, Failure), Halt> {
        self.shrunk += 1;
        let Test { language, form, .. } = trial.test;
        let is_slow = self.examiner.driver.is_slow_to_start() || failure.kind == Kind::Hang;
        let (mut smallest, mut halt) = ((trial.clone(), failure), None);
        let still_fails = &mut |text: &str| {
            let Some(smaller) = Trial::of_text(text, language, form).filter(|_| halt.is_none())
            else {
                return false;
            };
            let failure = self.examiner.try_out(&smaller, true).unwrap_or_else(|it| {
                halt = Some(it);
                None
            });
            let is_same = |it: &Failure| {
                it.kind == smallest.1.kind
                    && (it.kind != Kind::Crash || crash_type(it) == crash_type(&smallest.1))
            };
            failure.filter(is_same).map(|it| smallest = (smaller, it)).is_some()
        };
        let tries = if is_slow { TRIES_IF_SLOW } else { TRIES };
        shrink(&trial.code, language, self.reach, tries, still_fails);
        halt.map_or(Ok(smallest), Err)
    }
}
