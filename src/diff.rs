//! The lines in which two texts differ, with a little of what surrounds them.

use std::hash::Hash;
use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput, Interner};

const CONTEXT: usize = 2;

/// Changes that lie close together.
#[derive(Debug, PartialEq, Eq)]
pub struct Passage<'a, Line: ?Sized = str> {
    /// Where it starts in the old text, counting from 1.
    pub first_line: usize,
    /// Each line with its sign: `-` if only the old text has it, `+` if only the new, or a space.
    pub lines: Vec<(char, &'a Line)>,
}

/// Each stretch of old lines that is changed, with the new lines that take its place.
pub fn changes<Line: Eq + Hash + ?Sized>(old: &[&Line], new: &[&Line]) -> Vec<[Range<usize>; 2]> {
    let mut input =
        InternedInput { before: Vec::new(), after: Vec::new(), interner: Interner::new(old.len()) };
    input.update_before(old.iter().copied());
    input.update_after(new.iter().copied());
    Diff::compute(Algorithm::Myers, &input)
        .hunks()
        .map(|hunk| [hunk.before, hunk.after].map(|it| it.start as usize..it.end as usize))
        .collect()
}

pub fn passages<'a, Line: Eq + Hash + ?Sized>(
    old: &[&'a Line],
    new: &[&'a Line],
) -> Vec<Passage<'a, Line>> {
    let hunks = changes(old, new);
    let signed = |sign, lines: &[&'a Line]| lines.iter().map(|&it| (sign, it)).collect::<Vec<_>>();
    let groups = hunks.chunk_by(|[first, _], [second, _]| second.start - first.end <= 2 * CONTEXT);
    let passages = groups.map(|group| {
        let start = group[0][0].start.saturating_sub(CONTEXT);
        let (mut lines, mut at) = (Vec::new(), start);
        for [removed, added] in group {
            lines.extend(signed(' ', &old[at..removed.start]));
            lines.extend(signed('-', &old[removed.clone()]));
            lines.extend(signed('+', &new[added.clone()]));
            at = removed.end;
        }
        lines.extend(signed(' ', &old[at..old.len().min(at + CONTEXT)]));
        Passage { first_line: start + 1, lines }
    });
    passages.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_changes_share_a_passage_and_far_ones_do_not() {
        let words = |text: &'static str| text.split(' ').collect::<Vec<_>>();
        let found = passages(&words("a b c d e f g h i j k"), &words("a B c e f g h i j k l"));
        let shown = found.iter().map(|Passage { first_line, lines }| {
            (*first_line, lines.iter().map(|(sign, line)| format!("{sign}{line}")).collect())
        });
        assert_eq!(
            shown.collect::<Vec<(_, String)>>(),
            [(1, " a-b+B c-d e f".into()), (10, " j k+l".into())]
        );
    }
}
