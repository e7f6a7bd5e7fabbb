//! Finding the programs in folders, for `test`, `check` and `compare`.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Exit, Stop};
use crate::Language;
use crate::source::describe_read_error;

/// What a walk comes upon.
pub(super) enum Found {
    /// A program in a folder, or whatever was named that is no folder.
    File(PathBuf),
    Unreadable(PathBuf, io::Error),
}

impl Found {
    fn path(&self) -> &Path {
        let (Found::File(path) | Found::Unreadable(path, _)) = self;
        path
    }

    pub fn into_file(self) -> Result<PathBuf, Stop> {
        match self {
            Found::File(path) => Ok(path),
            Found::Unreadable(path, error) => Err(cannot_read(&path, error)),
        }
    }
}

pub(super) fn cannot_read(path: &Path, error: io::Error) -> Stop {
    let reason = match error.kind() {
        io::ErrorKind::NotFound if path.is_symlink() => "the link leads nowhere".into(),
        _ => describe_read_error(path, error).to_string(),
    };
    Stop::Message(Exit::Unreadable, format!("cannot read '{}': {reason}", path.display()))
}

/// Everything under `roots`, root by root and then in order of path. Links are followed, but
/// nothing is visited twice, so a loop ends by itself.
pub(super) fn walk(roots: &[PathBuf]) -> Vec<Found> {
    let mut pending: VecDeque<(usize, PathBuf)> = roots.iter().cloned().enumerate().collect();
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some((root, path)) = pending.pop_front() {
        let is_folder = path.is_dir() && path != Path::new("-");
        // Under another extension, the same text is another program.
        let language = Language::for_path(&path).filter(|_| !is_folder);
        if !seen.insert((fs::canonicalize(&path).unwrap_or_else(|_| path.clone()), language)) {
            continue;
        }
        if !is_folder {
            found.push((root, Found::File(path)));
            continue;
        }
        let children = children(&path).unwrap_or_else(|error| {
            found.push((root, Found::Unreadable(path, error)));
            Vec::new()
        });
        for child in children {
            match fs::metadata(&child) {
                Err(error) => found.push((root, Found::Unreadable(child, error))),
                Ok(it) if !(it.is_dir() || it.is_file() && is_program(&child)) => {}
                // Links wait until last, so that a file goes by its own name if it can.
                Ok(_) if child.is_symlink() => pending.push_back((root, child)),
                Ok(_) => pending.push_front((root, child)),
            }
        }
    }
    found.sort_by(|a, b| (a.0, a.1.path()).cmp(&(b.0, b.1.path())));
    found.into_iter().map(|(_, found)| found).collect()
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
