//! Choosing where to try edits, and choosing among the trials.

use std::cmp::Reverse;
use std::ops::Range;

use super::certain::is_beyond_doubt;
use super::trial::{Bench, Reach, Trial};
use super::window::{MARGIN, Window};
use super::{Candidate, Slip, compound};
use crate::diagnostic::Fix;
use crate::diagnostic::text::snippet;
use crate::order::Order;
use crate::recovery::Repairable;
use crate::recovery::costs::outcome::FALLS_SHORT;
use crate::recovery::costs::rarity::{EVIDENT, RARE};
use crate::recovery::layout;
use crate::recovery::situation::Situation;
use crate::recovery::watch::{Attempt, Note};

/// How far past the error a trial parses.
const LOOKAHEAD: usize = 48;
/// How many edits may make up one repair, and how many unconvincing ones are built upon.
const MOST_EDITS: usize = 3;
const BEAM: usize = 4;
/// How many of the best repairs a verdict keeps.
const MOST_RANKED: usize = 5;

pub(super) struct Verdict<K> {
    /// The likeliest repair; empty if none was found.
    pub repair: Vec<Candidate<K>>,
    /// Whether it is likely in itself, and likelier than any of another kind.
    pub stands_out: bool,
    tried: usize,
    /// The best trials, best first, each with its penalty for stopping early.
    ranking: Vec<(Trial<K>, i32)>,
}

impl<K: Repairable> Verdict<K> {
    fn none(tried: usize) -> Self {
        Verdict { repair: Vec::new(), stands_out: false, tried, ranking: Vec::new() }
    }

    /// What was tried, for `parse --steps`.
    pub fn account(&self, situation: &Situation<'_, K>) -> Note {
        let attempt =
            |&(Trial { ref edits, rarity, oddness, penalty, .. }, shortfall): &(Trial<K>, i32)| {
                let (source, first) = (situation.source, &edits[0].splice);
                let what = match edits[0].slip {
                    Slip::Unknown => {
                        format!("give up on `{}`", snippet(source.slice(first.place), 24))
                    }
                    _ => Fix::exact(edits.iter().map(|it| it.splice.as_edit()), source).description,
                };
                let (line, column) = source.line_and_column(source.range(first.place).start);
                let description = format!("{what} at {line}:{column}");
                Attempt {
                    description,
                    rarity,
                    oddness,
                    misfit: penalty - rarity - oddness,
                    shortfall,
                }
            };
        let best = self.ranking.iter().map(attempt).collect();
        Note::Repairs {
            at: situation.gap(situation.at, false),
            tried: self.tried,
            best,
            stands_out: self.stands_out,
        }
    }
}

/// `None` once the budget is spent.
pub(super) fn best_repair<K: Repairable>(
    situation: &Situation<'_, K>,
    whole_statements: &[Range<usize>],
    budget: &mut usize,
) -> Option<Verdict<K>> {
    let &Situation { tokens, at, statement, .. } = situation;
    let far = far_sites(situation);
    let window = Window::new(
        tokens,
        whole_statements,
        &[&far[..], &[statement, at]].concat(),
        tokens.len().min(at + LOOKAHEAD),
    );
    let near = near_sites(situation, &window, whole_statements);

    let far = far
        .iter()
        .flat_map(|&site| [site, site.saturating_sub(1)])
        .filter(|site| !near.contains(site));
    let mut edits: Vec<_> = near.iter().flat_map(|&site| situation.slips_at(site)).collect();
    edits.extend(far.flat_map(|site| situation.brace_slips_at(site)));
    if edits.len() * window.tokens.len() > *budget {
        *budget = budget.checked_sub(window.tokens.len())?;
        return Some(Verdict::none(0));
    }
    Some(choose(&mut Bench::new(situation, window, budget), edits))
}

/// A repair that is beyond doubt, if one works. It takes a trial or two, where a search takes hundreds.
pub(super) fn certain_repair<K: Repairable>(
    situation: &Situation<'_, K>,
    whole_statements: &[Range<usize>],
    budget: &mut usize,
) -> Option<Verdict<K>> {
    let &Situation { tokens, at, statement, .. } = situation;
    let sites = (at.saturating_sub(1).max(statement)..=at).rev();
    let edits = sites.flat_map(|site| situation.common_slips_at(site));
    let edits: Vec<_> = edits.filter(|it| is_beyond_doubt(it, situation)).collect();
    (!edits.is_empty()).then_some(())?;
    let end = tokens.len().min(at + LOOKAHEAD);
    let mut bench =
        Bench::new(situation, Window::new(tokens, whole_statements, &[statement, at], end), budget);
    let trials = bench.try_all(edits.into_iter().map(|edit| vec![edit]));
    let passes_stop = |trial: &Trial<K>| trial.reach > Reach::StoppedAt(at);
    let trial = trials.into_iter().find(passes_stop)?;
    let repair = trial.edits.clone();
    Some(Verdict { repair, stands_out: true, tried: bench.tried, ranking: vec![(trial, 0)] })
}

/// Where indentation says that a brace is wrong.
fn far_sites<K: Repairable>(situation: &Situation<'_, K>) -> Vec<usize> {
    let &Situation { source, tokens, at, surplus, .. } = situation;
    if surplus.curly == 0 {
        return Vec::new();
    }
    let mut sites =
        layout::brace_suspects(&tokens[..tokens.len().min(at + 1)], surplus.curly > 0, source);
    // Odd indentation elsewhere can make any number. The first and last few are tried.
    if sites.len() > 8 {
        sites.drain(4..sites.len() - 4);
    }
    sites
}

/// The last few tokens, the heads of the last two statements, and the innermost open brackets.
fn near_sites<K: Repairable>(
    situation: &Situation<'_, K>,
    window: &Window<K>,
    whole_statements: &[Range<usize>],
) -> Vec<usize> {
    let &Situation { at, statement, .. } = situation;
    let open = window.open_before(window.index_of(at), |_| true);
    let previous = whole_statements.iter().rfind(|it| it.end == statement).map(|it| it.start);
    let heads = previous.into_iter().chain([statement]).flat_map(|start| start..start + 4);
    let mut sites: Vec<usize> = (at.saturating_sub(MARGIN)..=at)
        .chain(heads)
        .chain(open.into_iter().rev().take(2))
        .collect();
    sites.retain(|&site| site <= at && window.origin(window.index_of(site)) == site);
    sites.sort_unstable_by_key(|&site| Reverse(site));
    sites.dedup();
    sites
}

fn choose<K: Repairable>(bench: &mut Bench<'_, K>, edits: Vec<Candidate<K>>) -> Verdict<K> {
    let situation = bench.situation;
    let open = bench.open_brackets();
    let mut trials = bench.try_all(edits.into_iter().map(|edit| vec![edit]));
    let is_clean = |trial: &Trial<K>| trial.is_convincing && trial.reach == Reach::Through;
    trials.extend(compound::repeated(bench, &trials));
    trials.extend(bench.try_all(compound::other_brackets(situation, &open).into_iter()));
    // One slip can take several edits to undo, as `if x {` does.
    for length in 1..MOST_EDITS {
        if trials.iter().any(|trial| is_clean(trial) || (trial.is_convincing && length > 1)) {
            break;
        }
        let longer = extensions(situation, &trials, length);
        trials.extend(bench.try_all(longer.into_iter()));
    }
    if !trials.iter().any(is_clean) {
        trials.extend(bench.try_all(situation.bypasses().into_iter().map(|edit| vec![edit])));
    }

    trials.retain(|trial| trial.is_convincing);
    let furthest = trials.iter().map(|trial| trial.reach).max();
    // These slips are plain to see, so a later error is a second mistake, and says nothing against them.
    let is_evident = |trial: &Trial<K>| match &trial.edits[..] {
        [only] => only.rarity == EVIDENT || is_beyond_doubt(only, situation),
        _ => false,
    };
    let score = |trial: &Trial<K>| match is_evident(trial) {
        true => trial.penalty,
        false => trial.penalty + FALLS_SHORT * i32::from(Some(trial.reach) < furthest),
    };
    trials.order_by_key(|trial| (score(trial), !is_evident(trial)));
    let Some(best) = trials.first() else {
        return Verdict::none(bench.tried);
    };
    // The same slip at another place is no rival: which `)` is missing matters less than that one is.
    let account = |trial: &Trial<K>| -> Vec<_> {
        let removed = |it: &Candidate<K>| situation.source.slice(it.splice.place);
        trial.edits.iter().map(|it| (removed(it), it.splice.text.clone())).collect()
    };
    let mut rivals = trials.iter().take_while(|it| score(it) == score(best));
    let least_odd = trials.iter().map(|it| it.oddness).min().unwrap_or(0);
    let stands_out = (is_evident(best) || rivals.all(|it| account(it) == account(best)))
        && best.is_likely()
        && !best.is_nonsense
        && best.oddness - least_odd < RARE;
    let repair = best.edits.clone();
    let ranking = trials.into_iter().take(MOST_RANKED).map(|it| {
        let shortfall = score(&it) - it.penalty;
        (it, shortfall)
    });
    Verdict { repair, stands_out, tried: bench.tried, ranking: ranking.collect() }
}

/// The most promising unconvincing trials of `length` edits, each with one more where it stopped.
fn extensions<K: Repairable>(
    situation: &Situation<'_, K>,
    trials: &[Trial<K>],
    length: usize,
) -> Vec<Vec<Candidate<K>>> {
    let unfinished =
        trials.iter().filter(|trial| !trial.is_convincing && trial.edits.len() == length);
    let mut stops: Vec<_> = unfinished
        .filter_map(|trial| match trial.reach {
            Reach::StoppedAt(stop) => Some((stop, trial)),
            Reach::Through => None,
        })
        .collect();
    stops.order_by_key(|&(stop, trial)| (!trial.is_likely(), Reverse(stop), trial.penalty));
    let longer = stops.into_iter().take(BEAM).flat_map(|(stop, trial)| {
        let edited_to = trial.edits[length - 1].splice.removed.end;
        let sites = stop.saturating_sub(1).max(edited_to)..=stop;
        let next = sites.rev().flat_map(|site| situation.slips_at(site));
        next.map(|edit| [&trial.edits[..], &[edit]].concat())
    });
    longer.collect()
}
