//! One report for one cause, however many errors come of it.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::text::count;
use super::{Code, Diagnostic, Label, Topic};
use crate::source::Sources;

/// This many of one slip are no longer slips, but a habit.
const SLIPS_THAT_MAKE_A_HABIT: usize = 4;
/// Past this many places, a report only counts.
const MOST_PLACES: usize = 1000;

/// What several errors may have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// A misunderstanding.
    Habit(Topic),
    /// Not knowing the rule that this code stands for.
    Rule(Code),
    /// A variable that has the name of a keyword, and each use of it.
    KeywordAsName,
    /// A line that lacks its `;`.
    NoSemicolon,
    /// The same, in a file that has no `;` at all. However few its lines, that is no slip.
    NeverASemicolon,
    /// A character that has no place in the language.
    Stray(char),
    /// The file is not in the language at all. Its first error says so.
    WrongLanguage,
}

/// The errors, with those of one cause together, in the order of the first of each.
pub(crate) fn groups(errors: &[Diagnostic]) -> Vec<Vec<&Diagnostic>> {
    let mut counts = FxHashMap::<Cause, usize>::default();
    errors.iter().filter_map(|it| it.cause).for_each(|it| *counts.entry(it).or_default() += 1);
    let is_shared = |cause: &Cause| match cause {
        Cause::NoSemicolon | Cause::Stray(_) => counts[cause] >= SLIPS_THAT_MAKE_A_HABIT,
        _ => true,
    };
    let (mut groups, mut index_of) = (Vec::<Vec<_>>::new(), FxHashMap::default());
    for error in errors {
        let shared = error.cause.filter(is_shared);
        let index = shared.map_or(groups.len(), |it| *index_of.entry(it).or_insert(groups.len()));
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(error);
    }
    groups
}

/// `groups`, with each warning that only repeats an earlier one moved into the group of that.
pub(super) fn with_repeats_together(groups: Vec<Vec<&Diagnostic>>) -> Vec<Vec<&Diagnostic>> {
    let (mut joined, mut index_of) = (Vec::<Vec<_>>::new(), FxHashMap::default());
    for group in groups {
        let first = group[0];
        let related: Vec<_> = first.related.iter().map(|it| it.span).collect();
        let key = (first.code, &first.title, &first.label.message, first.advice(), related);
        let index = match first.code.is_warning() {
            true => *index_of.entry(key).or_insert(joined.len()),
            false => joined.len(),
        };
        joined.resize_with(joined.len().max(index + 1), Vec::new);
        joined[index].extend(group);
    }
    joined
}

/// One report for a group: its first error, with the places and the fixes of the others.
/// `most_labels` of those places get a label, and the help names the lines of the rest.
pub(super) fn merged<'a>(
    group: &[&'a Diagnostic],
    most_labels: usize,
    sources: &Sources,
) -> Cow<'a, Diagnostic> {
    let (first, others) = (group[0], &group[1..]);
    if others.is_empty() || first.cause == Some(Cause::WrongLanguage) {
        return Cow::Borrowed(first);
    }
    let mut report = first.clone();
    let (labelled, unlabelled) = others.split_at(others.len().min(most_labels).min(MOST_PLACES));
    let again = |it: &&Diagnostic| {
        let message = if it.title == first.title { "and here" } else { &it.title };
        Label { span: it.label.span, message: message.into() }
    };
    report.related.extend(labelled.iter().map(again));
    report.help = first.advice().map(String::from);
    if let Some(fix) = &mut report.fix {
        let fixes = others.iter().take(MOST_PLACES).filter_map(|it| it.fix.as_ref());
        let more = fixes.filter(|other| fix.absorb(other)).count();
        fix.is_safe &= more == others.len();
        if more > 0 {
            fix.description += &format!(", and do the same in {}", count(more, "more place"));
        }
    }
    if !unlabelled.is_empty() {
        let line = |it: &&Diagnostic| sources.file(it.label.span).line(it.label.span);
        let mut lines: Vec<_> = unlabelled.iter().map(line).collect();
        lines.dedup();
        let mut shown: Vec<_> = lines.iter().take(20).map(usize::to_string).collect();
        shown.extend((lines.len() > shown.len()).then(|| "…".into()));
        let (places, s) =
            (count(unlabelled.len(), "more place"), if lines.len() > 1 { "s" } else { "" });
        let rest = format!("also in {places}, on line{s} {}", shown.join(", "));
        report.help = Some(report.help.map_or(rest.clone(), |advice| format!("{advice}\n{rest}")));
    }
    Cow::Owned(report)
}
