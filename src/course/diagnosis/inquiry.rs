//! From many failures to one finding for each bug.
//!
//! The worst failure that nothing explains yet is shrunk. What is left of its program is a
//! [`Cause`], which is taken to explain the other failures that are like it.

use std::cmp::Reverse;

use super::cause::{Cause, Passes, Symptom};
use super::examiner::{Examiner, Outcome};
use super::features::features;
use super::finding::Finding;
use super::probe::Survey;
use super::trial::Trial;
use crate::Language;
use crate::course::reference::is_in_reach;
use crate::course::verdict::behaviour::{Failure, Misbehaviour::*};
use crate::course::{Chapter, Form, Halt, Patience, Profile, Reader, Test};
use crate::course::{as_test, lessons, random_program, shrink};
use crate::order::Order;

/// An author can use only so many at a time, and each is likely to hide others.
const MOST_FINDINGS: usize = 12;
/// How many failures are shrunk, and how many runs each may take.
const MOST_SHRUNK: usize = 24;
const TRIES: usize = 150;
const TRIES_IF_SLOW: usize = 25;
/// Failures with less likeness than this have nothing to do with each other.
const UNLIKE: f64 = 0.25;
const RANDOM_PROGRAMS: u64 = 40;
const RANDOM_PROGRAMS_IF_SLOW: u64 = 8;

pub struct Diagnosis {
    pub findings: Vec<Finding>,
    pub tests: usize,
    /// The failures that no finding explains, since there were too many to look into.
    pub unexplained: usize,
}

/// Runs the tests that an earlier diagnosis saved. Gives those that still fail, and the programs of
/// the others.
pub fn try_saved(survey: &Survey<'_>, saved: Vec<Test>) -> Result<(Vec<Test>, Vec<String>), Halt> {
    let &Survey { ref examiner, language, reach, syntax, .. } = survey;
    let saved = saved.into_iter().filter(|it| it.language == language && it.form == syntax.form());
    let mut trials: Vec<_> = saved.filter_map(Trial::new).collect();
    // The folder may hold tests of another, more finished interpreter.
    trials.retain(|it| is_in_reach(&it.code, language, syntax.max(reach)));
    let failures = examiner.driver.each(&trials, |it| examiner.try_out(it, Patience::Usual))?;
    let (mut failing, mut passing) = (Vec::new(), Vec::new());
    for (trial, outcome) in trials.into_iter().zip(failures) {
        match outcome {
            Outcome::Failed(_) => failing.push(trial.test),
            _ => passing.push(trial.code),
        }
    }
    Ok((failing, passing))
}

/// Runs the course, the `saved` tests and then random programs, and tells of each finding once it is known.
pub fn diagnose(
    survey: &Survey<'_>,
    saved: Vec<Test>,
    found: &mut dyn FnMut(&Finding),
) -> Result<Diagnosis, Halt> {
    let &Survey { ref examiner, language, syntax: reach, .. } = survey;
    let (causes, findings, passes, passed) = Default::default();
    let mut inquiry =
        Inquiry { examiner, reach, causes, findings, passes, passed, shrunk: 0, tests: 0, found };
    let mut unexplained = inquiry.look_into(course(survey))?;
    // The course's own tests say more about a bug than their shrunk copies do, and are all that is counted.
    let tests = inquiry.tests;
    unexplained += inquiry.look_into(saved.into_iter().filter_map(Trial::new).collect())?;
    inquiry.tests = tests;

    let count = match examiner.driver.is_slow_to_start() {
        _ if reach != survey.reach => 0,
        true => RANDOM_PROGRAMS_IF_SLOW,
        false => RANDOM_PROGRAMS,
    };
    let programs = (0..count)
        .map(|seed| as_test(&random_program(language, reach, seed), language, reach.form()));
    let random = programs.filter_map(|it| Trial::of_text(&it.ok()?, language, reach.form()));
    let mut random: Vec<_> = random.filter_map(|it| examiner.suited(it)).collect();
    if !inquiry.causes.is_empty() {
        random.retain(|trial| {
            let used = features(trial);
            !inquiry.causes.iter().any(|it| used.is_superset(&it.symptom.features))
        });
    }
    unexplained += inquiry.look_into(random)?;
    Ok(Diagnosis { findings: inquiry.findings, tests: inquiry.tests, unexplained })
}

/// The tests of the course that are within the interpreter's reach, in the form that it takes there.
fn course(&Survey { ref examiner, language, reach, syntax, .. }: &Survey<'_>) -> Vec<Trial> {
    let reader =
        Reader { profile: None, upto: Some(reach.covering(language, None)), is_gravlex: false };
    let mut lessons = lessons(language, reader);
    if reach.reach(None) != reach && reach.form() == Form::Program {
        // Only a reader of clox stops here, and clox takes some things later than jlox does.
        let of_clox = Reader { profile: Some(Profile::Clox), upto: Some(reach), ..reader };
        let of_clox = crate::course::lessons(language, of_clox);
        lessons
            .retain(|own| of_clox.iter().any(|it| it.test.source.text() == own.test.source.text()));
    }
    let trials = lessons.into_iter().filter_map(|lesson| {
        let test = lesson.test.suited_to(Reader { upto: Some(syntax), ..reader });
        match test.form {
            form if form == syntax.form() => Trial::new(test),
            Form::Program if language == Language::Monkey => Trial::without_puts(&test),
            _ => None,
        }
    });
    let trials = trials.filter(|it| is_in_reach(&it.code, language, syntax.max(reach)));
    trials.filter_map(|it| examiner.suited(it)).collect()
}

struct Inquiry<'a> {
    examiner: &'a Examiner<'a>,
    reach: Chapter,
    causes: Vec<Cause>,
    findings: Vec<Finding>,
    passes: Passes,
    /// These join `passes` only when a failure makes it worth reading them.
    passed: Vec<Trial>,
    shrunk: usize,
    /// How many were judged.
    tests: usize,
    found: &'a mut dyn FnMut(&Finding),
}

impl Inquiry<'_> {
    /// Returns how many failures were left unexplained.
    fn look_into(&mut self, trials: Vec<Trial>) -> Result<usize, Halt> {
        let outcomes = self.examiner.try_all(&trials)?;
        let mut failures = Vec::new();
        for (trial, outcome) in trials.into_iter().zip(outcomes) {
            self.tests += usize::from(!matches!(outcome, Outcome::NotJudged));
            match outcome {
                Outcome::Failed(failure) => failures.push(Symptom::new(trial, failure)),
                Outcome::Passed if !trial.expected.is_error() => self.passed.push(trial),
                Outcome::Passed if !trial.expected.is_refusal() => self.passes.runtime_errors += 1,
                _ => {}
            }
        }
        if !failures.is_empty() {
            self.passes.valid.extend(self.passed.drain(..).map(|it| features(&it)));
        }
        failures.retain(|it| !self.is_known(it));
        // The worst, and of those the simplest, comes last.
        failures.order_by_key(|it| {
            Reverse((
                it.gravity(),
                it.trial.expected.is_error(),
                it.features.len(),
                it.trial.code.len(),
            ))
        });
        while self.findings.len() < MOST_FINDINGS
            && self.shrunk < MOST_SHRUNK
            && let Some(worst) = failures.pop()
        {
            let Some(mut small) = self.shrink(&worst)? else { continue };
            let mut original = worst;
            if let Some(index) = self.deeper_failure(&small, &failures) {
                original = std::mem::replace(&mut failures[index], small);
                let Some(deeper) = self.shrink(&original)? else { continue };
                small = deeper;
            }
            self.account_for(small, &original, &mut failures);
        }
        Ok(failures.len())
    }

    fn is_known(&self, symptom: &Symptom) -> bool {
        self.causes.iter().any(|it| it.explains(symptom, &self.passes))
    }

    /// The simplest of `failures` whose bug would be enough to make `symptom` fail. A loop that never
    /// ends may only show that `==` is wrong.
    fn deeper_failure(&self, symptom: &Symptom, failures: &[Symptom]) -> Option<usize> {
        let size = |it: &Symptom| (it.features.len(), it.trial.code.len());
        let is_simpler = |it: &Symptom| it.features.len() < symptom.features.len();
        let mut simpler =
            Vec::from_iter((0..failures.len()).filter(|&it| is_simpler(&failures[it])));
        simpler.order_by_key(|&it| size(&failures[it]));
        simpler.into_iter().take(MOST_SHRUNK).find(|&it| {
            let needs = self.passes.needs_of(&failures[it], failures);
            needs.is_some_and(|it| it.is_subset(&symptom.features))
        })
    }

    /// Takes out the `failures` that `small` explains, and tells of it unless its bug is known.
    fn account_for(&mut self, small: Symptom, original: &Symptom, failures: &mut Vec<Symptom>) {
        let is_known = self.is_known(&small);
        let cause = Cause::new(small, failures, &self.passes);
        let before = failures.len();
        failures.retain(|it| !cause.explains(it, &self.passes));
        if !is_known {
            let tests = 1 + before - failures.len();
            // A test's own account of a failure holds only if little else fails with it.
            let is_alone = tests == 1
                && cause.symptom.features == original.features
                && failures
                    .iter()
                    .all(|it| self.passes.likeness(&it.features, &original.features) < UNLIKE);
            let mut about = is_alone.then(|| original.trial.expected.clone());
            // Its guess at the cause holds only if nothing else at all fails in that way.
            let mut others = failures.iter().chain(self.causes.iter().map(|it| &it.symptom));
            if let Some(about) = &mut about
                && others.any(|it| it.failure.kind == original.failure.kind)
            {
                about.cause = None;
            }
            let finding = Finding::new(&cause, &self.passes, about.as_ref(), tests);
            (self.found)(&finding);
            self.findings.push(finding);
        }
        self.causes.push(cause);
    }

    /// The smallest program found that fails in the same kind of way. `None` if the interpreter
    /// was only slow.
    fn shrink(&mut self, symptom: &Symptom) -> Result<Option<Symptom>, Halt> {
        self.shrunk += 1;
        let (Test { language, form, .. }, kind) = (&symptom.trial.test, symptom.failure.kind);
        let is_same = |it: &Failure| it.is_like(&symptom.failure);
        let (mut smallest, mut halt) = ((symptom.trial.clone(), symptom.failure.clone()), None);
        let still_fails = &mut |text: &str| {
            let smaller = Trial::of_text(text, *language, *form).filter(|_| halt.is_none());
            let Some(smaller) = smaller.filter(|it| it.test.size() > 0 || it.code.contains("//"))
            else {
                return false;
            };
            let failure = self.examiner.try_out(&smaller, Patience::Short).unwrap_or_else(|it| {
                halt = Some(it);
                Outcome::NotJudged
            });
            failure.failure().filter(is_same).map(|it| smallest = (smaller, it)).is_some()
        };
        let is_slow = self.examiner.driver.is_slow_to_start() || kind == Hang;
        let tries = if is_slow { TRIES_IF_SLOW } else { TRIES };
        shrink(&symptom.trial.code, *language, self.reach, tries, still_fails);
        halt.map_or(Ok(()), Err)?;
        let (trial, failure) = smallest;
        let failure = match kind {
            Hang => self.examiner.try_out(&trial, Patience::Full)?.failure(),
            _ => Some(failure),
        };
        Ok(failure.map(|it| Symptom::new(trial, it)))
    }
}
