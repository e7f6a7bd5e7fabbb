//! Writing tests out as files.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Language;
use crate::cli::runner::{Case, Plan, file_name, marked_form};
use crate::cli::{Exit, Stop, output, save};
use crate::course::{Form, Test, without_comments};
use crate::diagnostic::text::{count, printable};

/// Writes each case under `folder`. A student may have changed an earlier copy, so if any file
/// there differs, nothing is written.
pub(super) fn export(cases: &[Case], folder: &Path) -> Result<(), Stop> {
    let tests = cases.iter().filter_map(|case| match &case.plan {
        Plan::Run(test, _) => Some(files_for(test, &folder.join(&case.path))),
        _ => None,
    });
    let tests: Vec<_> = tests.collect();
    let mut files = tests.iter().flatten();
    if tests.is_empty() {
        return Err(Stop::Message(Exit::Failed, "no test was chosen".into()));
    } else if let Some((path, _)) =
        files.clone().find(|(path, text)| holds_something_else(path, text))
    {
        let message =
            format!("'{}' already has other contents, which would be overwritten", path.display());
        return Err(Stop::Message(Exit::Usage, message));
    }
    files.try_for_each(|(path, text)| write_new(path, text))?;
    let (tests, folder) = (count(tests.len(), "test"), printable(&folder.display().to_string()));
    Ok(writeln!(io::stdout(), "Wrote {tests} to {folder}.")?)
}

/// The test, and for Monkey also a copy without comments, which the book's interpreter can read.
pub(super) fn files_for(test: &Test, path: &Path) -> Vec<(PathBuf, String)> {
    let bare = (test.language == Language::Monkey)
        .then(|| (path.with_extension("txt"), without_comments(&test.source)));
    [(path.into(), test.source.text().into())].into_iter().chain(bare).collect()
}

pub(super) fn holds_something_else(path: &Path, text: &str) -> bool {
    path.symlink_metadata().is_ok()
        && !(path.is_file() && fs::read(path).is_ok_and(|it| it == text.as_bytes()))
}

/// Makes a file and its folders, unless the file is there already.
pub(super) fn write_new(path: &Path, text: &str) -> Result<(), Stop> {
    if path.is_file() {
        return Ok(());
    }
    let folders = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folders.and_then(|()| save::create(path, text.as_bytes()));
    written.map_err(|error| output::cannot_write(path, &error))
}

/// Saves a test under a name that no other has.
pub(in crate::cli) fn save(test: &Test, stem: &str, folder: &Path) -> Result<PathBuf, Stop> {
    let stems =
        [stem.to_string()].into_iter().chain((2..).map(|number| format!("{stem}-{number}")));
    let mut paths = stems.map(|stem| folder.join(file_name(&stem, test)));
    let is_free = |path: &PathBuf| {
        !files_for(test, path).iter().any(|(path, text)| holds_something_else(path, text))
    };
    let path = paths.find(is_free).expect("names never run out");
    files_for(test, &path).iter().try_for_each(|(path, text)| write_new(path, text))?;
    Ok(path)
}

/// The tests that were saved in `folder`. Whatever cannot be read is passed over.
pub(in crate::cli) fn saved_tests(folder: &Path) -> Vec<Test> {
    let mut paths =
        Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()));
    paths.sort();
    let read = |path: &PathBuf| {
        let (language, form) =
            (Language::for_path(path)?, marked_form(path).unwrap_or(Form::Program));
        let text = path.is_file().then(|| fs::read_to_string(path).ok())??;
        Some(Test { source: text.into(), language, form })
    };
    paths.iter().filter_map(read).collect()
}
