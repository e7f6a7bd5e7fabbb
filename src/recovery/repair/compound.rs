//! Slips that take several edits to undo, though the author made only one mistake.

use std::ops::Range;

use super::trial::{Bench, Reach, Trial};
use super::{Candidate, Slip};
use crate::recovery::Repairable;
use crate::recovery::costs::rarity::{EVERYDAY, ORDINARY};
use crate::recovery::situation::Situation;
use crate::syntax::Role;

/// How far a closing bracket is looked for.
const REACH: usize = 60;

const PAIRS: [[&str; 2]; 3] = [["(", ")"], ["{", "}"], ["[", "]"]];

/// Whoever gets one separator of a list wrong may get them all wrong.
pub(super) fn repeated<K: Repairable>(
    bench: &mut Bench<'_, K>,
    trials: &[Trial<K>],
) -> Vec<Trial<K>> {
    let situation = bench.situation;
    let is_at_stop = |it: &&Trial<K>| it.edits[0].splice.removed.start == situation.at;
    let is_separator = |it: &&Trial<K>| it.is_likely() && it.edits[0].splice.text == ",";
    let again = |first: &Trial<K>| {
        let account =
            |it: &Candidate<K>| (situation.source.slice(it.splice.place), it.splice.text.clone());
        let (mut edits, mut reach, mut last) = (first.edits.clone(), first.reach, None);
        while let Reach::StoppedAt(stop) = reach
            && is_in_one_list(situation.at..stop, situation)
            && let Some(next) =
                situation.slips_at(stop).into_iter().find(|it| account(it) == account(&edits[0]))
        {
            edits.push(Candidate { rarity: EVERYDAY, ..next });
            let longer = bench.try_all(std::iter::once(edits.clone())).pop();
            let Some(trial) = longer.filter(|it| it.reach > reach) else { break };
            (reach, last) = (trial.reach, Some(trial));
        }
        last
    };
    trials.iter().filter(is_at_stop).filter(is_separator).filter_map(again).collect()
}

fn is_in_one_list<K: Repairable>(tokens: Range<usize>, situation: &Situation<'_, K>) -> bool {
    let mut depth = 0;
    tokens.into_iter().all(|at| {
        depth += i32::from(matches!(situation.role(at), Some(Role::Open(_))));
        depth -= i32::from(matches!(situation.role(at), Some(Role::Close(_))));
        depth >= 0
    })
}

/// Each other kind of bracket, in the place of the pair at the stop or of the one `open` there.
pub(super) fn other_brackets<K: Repairable>(
    situation: &Situation<'_, K>,
    open: &[usize],
) -> Vec<Vec<Candidate<K>>> {
    let pair_at = |opener: usize| {
        let Some(Role::Open(bracket)) = situation.role(opener) else { return None };
        let mut depth = 0;
        let closer = (opener..situation.at + REACH).find(|&it| {
            depth += i32::from(situation.role(it) == Some(Role::Open(bracket)));
            depth -= i32::from(situation.role(it) == Some(Role::Close(bracket)));
            depth == 0
        })?;
        Some([opener, closer]).filter(|pair| pair.iter().all(|&it| situation.is_written(it)))
    };
    let retyped = |pair: [usize; 2], marks: [&str; 2]| {
        let edit = |(at, mark)| situation.retyped(at..at + 1, mark, ORDINARY, Slip::Bracketed);
        (situation.text(pair[0]) != marks[0])
            .then(|| pair.into_iter().zip(marks).map(edit).collect())?
    };
    let pairs = open.last().into_iter().copied().chain([situation.at]).filter_map(pair_at);
    pairs.flat_map(|pair| PAIRS.into_iter().filter_map(move |marks| retyped(pair, marks))).collect()
}
