//! Whether two failures come of one bug.
//!
//! Two kinds of evidence count. One is the *sign*: the same complaint, or the same rule not checked.
//! The other is which tests pass: a bug *needs* some features if most tests that have them fail.

use std::cmp::Reverse;

use super::features::{Feature, Features, features};
use super::trial::Trial;
use crate::course::verdict::behaviour::{Failure, Misbehaviour::*};
use crate::course::verdict::manner::shape;

/// One test that passes speaks against a guess as much as so many failures speak for it.
const WEIGHT_OF_A_PASS: isize = 2;
/// The [likeness](Passes::likeness) at which two failures are one bug, and that if they fail in the same way.
const ALIKE: f64 = 0.5;
const ALIKE_IN_ONE_WAY: f64 = 0.35;

/// A program, and how it failed.
#[derive(Clone)]
pub(super) struct Symptom {
    pub trial: Trial,
    pub failure: Failure,
    pub features: Features,
}

/// What is known of the tests that have passed.
#[derive(Default)]
pub(super) struct Passes {
    /// The features of each valid program.
    pub valid: Vec<Features>,
    pub runtime_errors: usize,
}

/// A bug, as far as its smallest program shows it.
pub(super) struct Cause {
    pub symptom: Symptom,
    /// The features that are enough to meet it, if the tests show any to be.
    pub needs: Option<Features>,
    /// Whether it misses runtime errors of every kind.
    pub misses_all: bool,
}

/// The order in which bugs are reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gravity {
    Crash,
    Hang,
    InValidProgram,
    MissedError,
    MishandledError,
    WrongLine,
    Slight,
}

/// A part of an interpreter that a program points to, if nothing smaller fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Suspect {
    /// Its bugs show at random, and in any way.
    Memory,
    Precedence,
    Truth,
}

impl Passes {
    fn count_with(&self, features: &Features) -> usize {
        self.valid.iter().filter(|it| it.is_superset(features)).count()
    }

    /// How much it says that a failing program has `feature`.
    pub fn rarity(&self, feature: &Feature) -> f64 {
        let with_it = self.valid.iter().filter(|it| it.contains(feature)).count();
        ((self.valid.len() + 2) as f64 / (with_it + 1) as f64).ln()
    }

    /// The share of their features that two programs have in common, where rare ones count more.
    pub fn likeness(&self, a: &Features, b: &Features) -> f64 {
        let shared: f64 = a.intersection(b).map(|it| self.rarity(it)).sum();
        shared / a.union(b).map(|it| self.rarity(it)).sum::<f64>().max(f64::EPSILON)
    }

    /// The one or two of `symptom`'s features, or all, that best tell `failures` from passes.
    pub fn needs_of(&self, symptom: &Symptom, failures: &[Symptom]) -> Option<Features> {
        if symptom.trial.expected.is_error() {
            return None;
        }
        let all = &symptom.features;
        let pairs = all.iter().flat_map(|a| all.range(a..).map(|b| [a.clone(), b.clone()].into()));
        let valid = || failures.iter().filter(|it| !it.trial.expected.is_error());
        let scored = pairs.chain([all.clone(), Features::new()]).map(|guess: Features| {
            let failed = 1 + valid().filter(|it| it.features.is_superset(&guess)).count();
            (failed as isize - WEIGHT_OF_A_PASS * self.count_with(&guess) as isize, guess)
        });
        let best = scored.max_by_key(|(score, guess)| (*score, Reverse(guess.len())));
        best.filter(|it| it.0 > 0).map(|it| it.1)
    }
}

impl Cause {
    /// `failures` are the others that nothing explains yet.
    pub fn new(symptom: Symptom, failures: &[Symptom], passes: &Passes) -> Cause {
        let is_missed =
            |it: &Symptom| it.failure.kind == NoError && it.trial.expected.runtime_error.is_some();
        let missed = failures.iter().filter(|it| is_missed(it)).count() as isize;
        let misses_all =
            is_missed(&symptom) && missed > WEIGHT_OF_A_PASS * (1 + passes.runtime_errors as isize);
        Cause { needs: passes.needs_of(&symptom, failures), symptom, misses_all }
    }

    pub fn explains(&self, other: &Symptom, passes: &Passes) -> bool {
        let own = &self.symptom;
        let are_parsed = own.trial.is_parsed() && other.trial.is_parsed();
        let enough = if own.failure.kind == other.failure.kind { ALIKE_IN_ONE_WAY } else { ALIKE };
        let fails_alike = own.failure.is_like(&other.failure)
            && matches!(own.failure.kind, Crash | Hang | WrongOutput);
        let has_all = other.features.is_superset(&own.features)
            && own.features.is_empty() == other.features.is_empty();
        let is_missed = other.trial.expected.runtime_error.is_some()
            && other.failure.said.is_none()
            && other.failure.kind > Hang;
        own.has_the_sign_of(other)
            || (self.misses_all && is_missed)
            || self.needs.as_ref().is_some_and(|it| other.features.is_superset(it))
            || (fails_alike && has_all)
            || own.suspect().is_some_and(|it| Some(it) == other.suspect())
            || (are_parsed && passes.likeness(&own.features, &other.features) >= enough)
    }
}

impl Symptom {
    pub fn new(trial: Trial, failure: Failure) -> Symptom {
        Symptom { features: features(&trial), trial, failure }
    }

    pub fn gravity(&self) -> Gravity {
        let expected = &self.trial.expected;
        // Few programs would notice the sign of a zero, or print nothing on purpose.
        let is_slight =
            expected.output.iter().any(|it| it.1 == "-0") || self.trial.code.contains("puts()");
        match self.failure.kind {
            Crash => Gravity::Crash,
            Hang => Gravity::Hang,
            WrongOutput if is_slight => Gravity::Slight,
            _ if !expected.is_error() => Gravity::InValidProgram,
            NoError => Gravity::MissedError,
            WrongLine => Gravity::WrongLine,
            _ => Gravity::MishandledError,
        }
    }

    pub fn suspect(&self) -> Option<Suspect> {
        let has = |it| self.features.contains(&it);
        let has_more = [
            Feature::Text,
            Feature::Global,
            Feature::Scope,
            Feature::Function,
            Feature::Word("if".into()),
        ]
        .into_iter()
        .any(has);
        match self.failure.kind {
            _ if has(Feature::LongRun) => Some(Suspect::Memory),
            Crash | Hang if has(Feature::Large) => Some(Suspect::Memory),
            WrongOutput if has(Feature::OddCondition) => Some(Suspect::Truth),
            WrongOutput if has(Feature::Chain) && !has_more => Some(Suspect::Precedence),
            _ => None,
        }
    }

    fn has_the_sign_of(&self, other: &Symptom) -> bool {
        let are_errors = self.trial.expected.is_error() && other.trial.expected.is_error();
        let are_refusals = self.trial.expected.is_refusal() && other.trial.expected.is_refusal();
        match (self.failure.kind, other.failure.kind) {
            (WrongLine, WrongLine)
            | (RunsBrokenProgram, RunsBrokenProgram)
            | (GoesOnAfterError, GoesOnAfterError) => true,
            (Hang, Hang) => are_refusals,
            (Crash, Crash)
                if self.crash_place().is_some_and(|it| Some(it) == other.crash_place()) =>
            {
                true
            }
            (Crash, Crash) if are_errors && self.failure.is_like(&other.failure) => true,
            (Crash | NoError | RunsBrokenProgram, Crash | NoError | RunsBrokenProgram) => {
                are_errors && self.rule_broken() == other.rule_broken()
            }
            (FalseError | EarlyError, FalseError | EarlyError | WrongLine) => {
                self.gist() == other.gist()
                    || self.refused_word().is_some_and(|it| Some(it) == other.refused_word())
            }
            _ => false,
        }
    }

    fn first_line_said(&self) -> &str {
        self.failure.said.as_deref().and_then(|it| it.lines().next()).unwrap_or_default()
    }

    /// The first line of its complaint, without the names, types and operators that it is about.
    fn gist(&self) -> String {
        let first = self.first_line_said();
        let sentence =
            first.rsplit_once(": ").filter(|it| !it.1.contains(' ')).map_or(first, |it| it.0);
        let names: Vec<_> =
            self.trial.code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let words: Vec<_> = sentence.split(' ').filter(|it| !names.contains(it)).collect();
        shape(&words.join(" ")).replace(|c: char| !c.is_lowercase(), "")
    }

    /// The token at which its parser gave up. One of a single character is too common to tell.
    fn refused_word(&self) -> Option<&str> {
        let (word, _) = self.first_line_said().split_once(" at '")?.1.split_once('\'')?;
        (word.len() > 1).then_some(word)
    }

    fn crash_place(&self) -> Option<&str> {
        self.failure.crash.as_ref()?.origin()
    }

    /// The rule that a test breaks on purpose. The book's message is its name.
    fn rule_broken(&self) -> Option<String> {
        let expected = &self.trial.expected;
        let runtime = expected.runtime_error.as_ref().and_then(|it| it.1.split(':').next());
        let refusal = expected.static_errors.first().and_then(|it| it.text.rsplit(": ").next());
        // A check for `;` is one rule, wherever the `;` belongs.
        let rule = runtime.or(refusal)?.split(" after ").next()?;
        Some(if rule.starts_with("Expect '") { rule.into() } else { shape(rule) })
    }
}
