//! Making a failing test small.
//!
//! Removals are tried before replacements, and large cuts before small. Asking whether a test still
//! fails costs a process, so a candidate must first pass all that is free: it is smaller, has one
//! right result, keeps to the topics in reach, and has no new error.

mod candidates;
mod edit;
mod layout;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

pub(super) use layout::lay_out;

use super::reference::{End, MOST_STEPS, Run, is_in_reach, judge};
use super::{Chapter, Form};
use crate::Language;
use crate::source::Source;
use crate::syntax::{Lexer, Trivia};
use edit::Edit;

/// The work that each try pays for, in bytes of candidates read and steps of them run.
const WORK_PER_TRY: usize = 500_000;
/// A candidate may run this much longer than the best so far before it is taken for endless.
const SPARE_STEPS: usize = 5_000;
/// A line of output costs a reader as much as so many tokens.
const TOKENS_PER_LINE: usize = 4;

/// A program that is fit to be a test.
struct Case {
    code: String,
    test: String,
    run: Run,
    /// Its tokens and lines of output, and then its bytes.
    size: (usize, usize),
}

struct Shrinker<'a> {
    language: Language,
    reach: Chapter,
    /// False where the failure depends on the layout, which must then be left alone.
    lays_out: bool,
    tries_left: usize,
    work_left: usize,
    /// Hashes of the tests that were found not to fail.
    passed: FxHashSet<u64>,
    still_fails: &'a mut dyn FnMut(&str) -> bool,
}

/// The smallest readable test found, made by [`as_test`](super::as_test), for which `still_fails`
/// holds. That is called at most `most_tries` times, and is taken to hold for `source`.
/// A source that has no one right result comes back as it is.
pub fn shrink(
    source: &str,
    language: Language,
    reach: Chapter,
    most_tries: usize,
    still_fails: &mut dyn FnMut(&str) -> bool,
) -> String {
    let mut shrinker = Shrinker {
        language,
        reach,
        lays_out: false,
        tries_left: most_tries,
        work_left: most_tries.saturating_mul(WORK_PER_TRY),
        passed: FxHashSet::default(),
        still_fails,
    };
    let code = Source::from(source).text().into();
    let Some(mut best) = shrinker.case(code, MOST_STEPS) else { return source.into() };
    if reach.form() != Form::Tokens
        && let Some(tidy) = shrinker.case(lay_out(source, language), MOST_STEPS)
        && (tidy.test == best.test || shrinker.fails(&tidy))
    {
        (best, shrinker.lays_out) = (tidy, true);
    }
    while shrinker.round(&mut best) {}
    best.test
}

impl Shrinker<'_> {
    fn case(&mut self, code: String, most_steps: usize) -> Option<Case> {
        let mut run = Run::default();
        let test = judge(&code, self.language, self.reach.form(), most_steps, &mut run);
        self.work_left = self.work_left.saturating_sub(run.steps);
        let tokens =
            self.language.tokens(&code.as_str().into(), Lexer::Logos, Trivia::Skip).count();
        let size = (tokens + TOKENS_PER_LINE * run.printed.len(), code.len());
        Some(Case { code, test: test.ok()?, run, size })
    }

    fn fails(&mut self, case: &Case) -> bool {
        if self.tries_left == 0 || !self.passed.insert(FxBuildHasher.hash_one(&case.test)) {
            return false;
        }
        self.tries_left -= 1;
        (self.still_fails)(&case.test)
    }

    /// Tries each edit once, and says whether any was kept.
    fn round(&mut self, best: &mut Case) -> bool {
        let (size, mut tried) = (best.size, FxHashSet::default());
        while let Some(smaller) = self.improve(best, &mut tried) {
            *best = smaller;
        }
        best.size < size
    }

    fn improve(&mut self, best: &Case, tried: &mut FxHashSet<u64>) -> Option<Case> {
        for edit in self.edits(best) {
            if self.tries_left == 0 || self.work_left == 0 {
                break;
            }
            if tried.insert(edit.fingerprint(&best.code))
                && let Some(case) = self.candidate(best, &edit)
                && self.fails(&case)
            {
                return Some(case);
            }
        }
        None
    }

    fn edits(&self, case: &Case) -> Vec<Edit> {
        let source = Source::from(case.code.as_str());
        let is_soup = self.reach.form() == Form::Tokens;
        let is_broken = matches!(case.run.end, End::Refused(_));
        let mut edits = candidates::of_tokens(&source, self.language, is_soup || is_broken);
        edits.extend(candidates::of_names(&source, self.language));
        if !is_soup {
            edits.extend(candidates::of_tree(&source, self.language));
        }
        // Of two equal cuts the later is likelier to work, since less can depend on it.
        edits.sort_by_cached_key(|it| Reverse((it.only_removes(), it.saving(), it.place().start)));
        edits
    }

    /// What `edit` makes of `best`, if that is worth a try.
    fn candidate(&mut self, best: &Case, edit: &Edit) -> Option<Case> {
        self.work_left = self.work_left.saturating_sub(best.code.len());
        let code = edit.apply(&best.code)?;
        let code = match self.lays_out {
            true => lay_out(&code, self.language),
            false => {
                code.lines().filter(|it| !it.trim().is_empty()).flat_map(|it| [it, "\n"]).collect()
            }
        };
        let case = self.case(code, best.run.steps + SPARE_STEPS)?;
        let has_no_new_error = match (&best.run.end, &case.run.end) {
            (_, End::Finished) => true,
            (End::Failed { code: old, .. }, End::Failed { code: new, .. }) => old == new,
            (End::Refused(old), End::Refused(new)) => old[0].1 == new[0].1,
            _ => false,
        };
        let is_allowed = |case: &Case| is_in_reach(&case.code, self.language, self.reach);
        // A student's own file may be out of reach from the start.
        (case.size < best.size && has_no_new_error && (is_allowed(&case) || !is_allowed(best)))
            .then_some(case)
    }
}
