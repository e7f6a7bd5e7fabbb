//! Finding the programs in folders, for `test`, `check` and `compare`.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Exit, Stop};
use crate::Language;
use crate::diagnostic::text::printable;
use crate::order::Order;
use crate::source::describe_read_error;

/// What a walk comes upon.
enum Found {
    /// A program in a folder, or whatever was named that is no folder.
    File,
    Unreadable(io::Error),
    /// A link that leads nowhere, and may or may not have led to a folder of programs.
    DoubtfulLink,
}

/// The programs under `roots`, and whatever could not be read on the way to them.
pub(super) fn programs(roots: &[PathBuf]) -> impl Iterator<Item = Result<PathBuf, Stop>> {
    roots.iter().flat_map(|root| walk(root, is_program)).filter_map(|(path, found)| match found {
        Found::File => Some(Ok(path)),
        Found::Unreadable(error) => Some(Err(cannot_read(&path, error))),
        Found::DoubtfulLink => {
            let name = printable(&path.display().to_string());
            let _ = writeln!(io::stderr(), "warning: skipped '{name}': the link is broken");
            None
        }
    })
}

/// `roots`, with all its files in place of each folder that has no Lox or Monkey. A user's own
/// language may have any ending.
pub(super) fn with_any_files(roots: &[PathBuf]) -> Vec<PathBuf> {
    let is_visible =
        |path: &Path| path.file_name().is_some_and(|it| !it.to_string_lossy().starts_with('.'));
    let files = roots.iter().flat_map(|root| {
        let all =
            if walk(root, is_program).is_empty() { walk(root, is_visible) } else { Vec::new() };
        if all.is_empty() { vec![root.clone()] } else { all.into_iter().map(|it| it.0).collect() }
    });
    files.collect()
}

/// How many results [`programs`] has.
pub(super) fn count(roots: &[PathBuf]) -> usize {
    let found = roots.iter().flat_map(|root| walk(root, is_program));
    found.filter(|(_, found)| !matches!(found, Found::DoubtfulLink)).count()
}

pub(super) fn cannot_read(path: &Path, error: io::Error) -> Stop {
    let reason = match error.kind() {
        io::ErrorKind::NotFound if path.is_symlink() => "the link is broken".into(),
        _ => describe_read_error(path, error).to_string(),
    };
    Stop::Message(Exit::Unreadable, format!("cannot read '{}': {reason}", path.display()))
}

/// Everything under `root`, in order of path. Links are followed, but no folder is visited twice,
/// so a loop ends by itself.
fn walk(root: &Path, is_wanted: fn(&Path) -> bool) -> Vec<(PathBuf, Found)> {
    let mut pending = VecDeque::from([root.to_owned()]);
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some(path) = pending.pop_front() {
        if !path.is_dir() || path == Path::new("-") {
            found.push((path, Found::File));
            continue;
        }
        if !seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
            continue;
        }
        let children = children(&path).unwrap_or_else(|error| {
            found.push((path, Found::Unreadable(error)));
            Vec::new()
        });
        for child in children {
            match fs::metadata(&child) {
                Err(_) if child.is_symlink() && !is_wanted(&child) => {
                    found.push((child, Found::DoubtfulLink))
                }
                Err(error) => found.push((child, Found::Unreadable(error))),
                Ok(it) if !(it.is_dir() || it.is_file() && is_wanted(&child)) => {}
                // Links wait until last, so that a folder goes by its own name if it can.
                Ok(_) if child.is_symlink() => pending.push_back(child),
                Ok(_) => pending.push_front(child),
            }
        }
    }
    found.order_by(|a, b| a.0.cmp(&b.0));
    found
}

fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names: Vec<_> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<_>>()?;
    names.retain(|name| !is_litter(&name.to_string_lossy()));
    names.sort();
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

fn is_program(path: &Path) -> bool {
    Language::for_path(path).is_some()
}

/// What systems, editors and version control leave about, often under the name of a program.
fn is_litter(name: &str) -> bool {
    const PREFIXES: [&str; 3] = ["._", ".#", ".Trash"];
    const FOLDERS: [&str; 7] =
        ["__MACOSX", "$RECYCLE.BIN", ".git", ".hg", ".svn", ".history", ".ipynb_checkpoints"];
    PREFIXES.iter().any(|prefix| name.starts_with(prefix)) || FOLDERS.contains(&name)
}
