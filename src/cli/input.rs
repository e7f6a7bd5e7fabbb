//! Reading the programs that a command was given.

use std::path::{Path, PathBuf};
use std::{io, slice};

use super::settings::Settings;
use super::walk;
use super::{Exit, Stop};
use crate::{Encoding, Language, Source};

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(super) struct Input {
    /// The file to read. Use - for standard input
    pub file: Option<PathBuf>,
    /// Use this text as the program, instead of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Option<String>,
}

pub(super) struct Program {
    pub source: Source,
    pub language: Language,
    /// The file that holds it, unless it came from `-e` or standard input.
    pub file: Option<PathBuf>,
    /// Whether the command was given a folder, so that a report must say which
    /// file it is about.
    pub is_from_folder: bool,
}

impl Settings {
    pub(super) fn read(&self, input: &Input) -> Result<Program, Stop> {
        match &input.file {
            Some(path) => self.read_file(path),
            None => Ok(self.read_code(input.code.as_deref().unwrap_or_default())),
        }
    }

    /// Does `work` for `code`, or for every program under `paths`, whichever of them fail. It ends
    /// with the highest exit code.
    pub(super) fn for_each_program(
        &self,
        paths: &[PathBuf],
        code: Option<&str>,
        mut work: impl FnMut(Program) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if let Some(code) = code {
            return work(self.read_code(code));
        }
        let is_from_folder = paths.iter().any(|path| path.is_dir());
        for_each_file(paths, |file| work(Program { is_from_folder, ..self.read_file(file)? }))
    }

    fn read_code(&self, code: &str) -> Program {
        let (source, language) = (Source::new("<argument>", code), self.lang.unwrap_or_default());
        Program { source, language, file: None, is_from_folder: false }
    }

    fn read_file(&self, path: &Path) -> Result<Program, Stop> {
        self.read_encoded(path, self.encoding)
    }

    pub(super) fn read_encoded(
        &self,
        path: &Path,
        encoding: Option<Encoding>,
    ) -> Result<Program, Stop> {
        let file = (path != Path::new("-")).then(|| path.to_owned());
        let source = match &file {
            Some(file) => Source::read(file, encoding),
            None => Source::read_from("<stdin>".into(), io::stdin().lock(), encoding),
        };
        let source = source.map_err(|error| {
            let name = path.display().to_string();
            let near =
                self.commands.near(&name).filter(|_| error.kind() == io::ErrorKind::NotFound);
            let hint = near
                .map(|near| format!(" (did you mean the command '{near}'?)"))
                .unwrap_or_default();
            Stop::Message(Exit::Unreadable, format!("cannot read '{name}': {error}{hint}"))
        })?;
        let language = self.lang.or(Language::for_named_file(path)).unwrap_or_default();
        Ok(Program { source, language, file, is_from_folder: false })
    }
}

/// Does `work` for every program's file under `paths`, whichever of them fail. It ends with the
/// highest exit code.
pub(super) fn for_each_file(
    paths: &[PathBuf],
    mut work: impl FnMut(&Path) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let files = walk::programs(paths);
    let mut worst = None;
    for file in paths.iter().filter_map(refuse_empty_folder).map(Err).chain(files) {
        if let Err(stop) = file.and_then(|file| work(&file)) {
            let is_final = stop.is_final();
            worst = worst.max(Some(stop.announce()));
            if is_final {
                break;
            }
        }
    }
    worst.map_or(Ok(()), |code| Err(Stop::Quietly(code)))
}

/// Silence would say that all is well, when the folder is probably the wrong one.
fn refuse_empty_folder(path: &PathBuf) -> Option<Stop> {
    (walk::count(slice::from_ref(path)) == 0).then(|| {
        let message = format!("there is no Lox or Monkey file in '{}'", path.display());
        Stop::Message(Exit::Unreadable, message)
    })
}
