//! The results as text: each failure, then the counts by folder.

use std::io::{self, Write};
use std::path::Path;

use indexmap::IndexMap;

use super::{Outcome, Record};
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
            *match record.outcome {
                Outcome::Passed => &mut counts.passed,
                Outcome::Failed(_) => &mut counts.failed,
                Outcome::Skipped(_) => &mut counts.skipped,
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
    folders.sort_keys();
    folders
}

pub(crate) fn write_summary(records: &[Record], out: &mut dyn Write) -> io::Result<()> {
    for record in records {
        if let Outcome::Failed(problems) = &record.outcome {
            writeln!(out, "FAIL {}\n     {}\n", shown(&record.path), problems.join("\n     "))?;
        }
    }
    writeln!(out, "passed failed skipped")?;
    for (folder, records) in by_folder(records) {
        let Counts { passed, failed, skipped } = Counts::of(records);
        writeln!(out, "{passed:>6} {failed:>6} {skipped:>7}  {folder}")?;
    }
    let Counts { passed, failed, skipped } = Counts::of(records);
    writeln!(out, "\n{passed} passed, {failed} failed, {skipped} skipped")
}
