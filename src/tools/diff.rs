//! The lines in which two texts differ, with a little of what surrounds them.

use imara_diff::{Algorithm, Diff, InternedInput};

const CONTEXT: usize = 2;

/// Changes that lie close together.
#[derive(Debug, PartialEq, Eq)]
pub struct Passage<'a> {
    /// Where it starts in the old text, counting from 1.
    pub first_line: usize,
    /// Each line with its sign: `-` if only the old text has it, `+` if only the new, or a space.
    pub lines: Vec<(char, &'a str)>,
}

pub fn passages<'a>(old: &[&'a str], new: &[&'a str]) -> Vec<Passage<'a>> {
    let mut input = InternedInput::default();
    input.update_before(old.iter().copied());
    input.update_after(new.iter().copied());
    let hunks: Vec<_> = Diff::compute(Algorithm::Myers, &input)
        .hunks()
        .map(|hunk| [hunk.before, hunk.after].map(|it| it.start as usize..it.end as usize))
        .collect();
    let signed = |sign, lines: &[&'a str]| lines.iter().map(|&it| (sign, it)).collect::<Vec<_>>();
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
