//! The results as text: the failures to look at first, then the counts by chapter or folder.

use std::io::{self, Write};
use std::path::Path;

use indexmap::IndexMap;

use super::{Failure, Record, Status};
use crate::course::Test;
use crate::diagnostic::text::snippet;

#[derive(Default)]
pub(super) struct Counts {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Counts {
    pub fn of<'a>(records: impl IntoIterator<Item = &'a Record>) -> Counts {
        let mut counts = Counts::default();
        for record in records {
            *match record.status {
                Status::Passed => &mut counts.passed,
                Status::Failed(_) => &mut counts.failed,
                Status::Skipped(_) => &mut counts.skipped,
            } += 1;
        }
        counts
    }
}

pub(super) fn shown(path: &Path) -> String {
    snippet(&path.display().to_string(), 400)
}

pub(super) fn by_folder(records: &[Record]) -> IndexMap<String, Vec<&Record>> {
    let mut folders: IndexMap<_, Vec<_>> = IndexMap::new();
    for record in records {
        let folder = record.path.parent().filter(|folder| *folder != Path::new(""));
        folders.entry(shown(folder.unwrap_or(Path::new(".")))).or_default().push(record);
    }
    // The folders of the course are its chapters, and are in order already.
    if records.iter().all(|record| record.is_file) {
        folders.sort_keys();
    }
    folders
}

/// The failures of the earliest chapter first, and among those the smallest: one bug often fails
/// many tests, and that is where it is easiest to see.
pub(crate) fn earliest_failures(records: &[Record]) -> Vec<(&Record, &Failure)> {
    let mut failures: Vec<_> = records.iter().filter_map(|it| Some((it, it.failure()?))).collect();
    failures.sort_by_cached_key(|(record, failure)| {
        (record.chapter, failure.test.as_ref().map(Test::size))
    });
    failures
}

/// Whether several tests failed and next to none passed. Then the command is more likely to be at
/// fault than anything that a test checks. One that prints nothing still passes a few.
pub(crate) fn is_wholesale_failure(records: &[Record]) -> bool {
    let Counts { passed, failed, .. } = Counts::of(records);
    failed >= 5 && passed * 10 < failed
}

/// Writes up to `most` failures in full, and as many again by name.
pub(crate) fn write_failures(
    records: &[Record],
    most: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let failures = earliest_failures(records);
    let tells_causes = !is_wholesale_failure(records);
    let (full, rest) = failures.split_at(failures.len().min(most));
    for (index, (record, failure)) in full.iter().enumerate() {
        writeln!(out, "FAIL {}", shown(&record.path))?;
        let cause = failure.usual_cause.iter().filter(|_| tells_causes);
        for line in failure.problems.iter().chain(&failure.notes).chain(cause) {
            writeln!(out, "     {}", snippet(line, 300))?;
        }
        if let Some(test) =
            failure.test.as_ref().filter(|_| record.is_shrunk || (index == 0 && !record.is_file))
        {
            write_source(test, out)?;
        }
        writeln!(out)?;
    }
    for (record, _) in rest.iter().take(most) {
        writeln!(out, "FAIL {}", shown(&record.path))?;
    }
    if !rest.is_empty() {
        let more = Some(rest.len().saturating_sub(most)).filter(|&more| more > 0);
        let more = more.map(|more| format!("... and {more} more; ")).unwrap_or_default();
        writeln!(out, "{more}--max-failures 0 shows them all in full.\n")?;
    }
    Ok(())
}

fn write_source(test: &Test, out: &mut dyn Write) -> io::Result<()> {
    const MOST_LINES: usize = 25;
    let is_note = |text: &str| text.starts_with("// checks: ") || text.starts_with("// cause: ");
    let mut lines = (1..).zip(test.source.text().lines()).filter(|(_, text)| !is_note(text));
    writeln!(out)?;
    for (number, text) in lines.by_ref().take(MOST_LINES) {
        writeln!(out, "{number:>8} | {}", snippet(text, 110))?;
    }
    lines
        .next()
        .map_or(Ok(()), |_| writeln!(out, "         | … (--export DIR writes the whole test out)"))
}

pub(crate) fn write_counts(records: &[Record], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "passed failed skipped")?;
    for (folder, records) in by_folder(records) {
        let Counts { passed, failed, skipped } = Counts::of(records);
        writeln!(out, "{passed:>6} {failed:>6} {skipped:>7}  {folder}")?;
    }
    let Counts { passed, failed, skipped } = Counts::of(records);
    writeln!(out, "\n{passed} passed, {failed} failed, {skipped} skipped")
}
