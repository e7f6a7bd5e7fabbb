//! Reading the program that a command was given.

use std::io;
use std::path::Path;

use clap::CommandFactory;

use super::args::{Arguments, Input, Settings};
use super::{Exit, Stop};
use crate::diagnostic::text::nearest;
use crate::{Language, Source};

impl Settings {
    pub(super) fn read(&self, input: &Input) -> Result<(Source, Language), Stop> {
        match (&input.file, &input.code) {
            (Some(path), _) => self.read_file(path),
            (None, code) => {
                let source = Source::new("<argument>", code.as_deref().unwrap_or_default());
                Ok((source, self.lang.unwrap_or_default()))
            }
        }
    }

    pub(super) fn read_file(&self, path: &Path) -> Result<(Source, Language), Stop> {
        let source = match path == Path::new("-") {
            true => Source::read_from("<stdin>".into(), io::stdin().lock(), self.encoding),
            false => Source::read(path, self.encoding),
        };
        let source = source.map_err(|error| {
            let name = path.display().to_string();
            let near = command_near(&name).filter(|_| error.kind() == io::ErrorKind::NotFound);
            let hint = near
                .map(|near| format!(" (did you mean the command '{near}'?)"))
                .unwrap_or_default();
            Stop::Message(Exit::Unreadable, format!("cannot read '{name}': {error}{hint}"))
        })?;
        Ok((source, self.lang.or(Language::for_path(path)).unwrap_or_default()))
    }
}

/// The command that `word` is nearly the name of.
pub(super) fn command_near(word: &str) -> Option<String> {
    let command = Arguments::command();
    let near = nearest(word, command.get_subcommands().map(|it| it.get_name()));
    near.filter(|_| command.find_subcommand(word).is_none()).map(String::from)
}
