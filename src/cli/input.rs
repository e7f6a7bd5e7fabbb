//! Reading the program that a command was given.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::args::{Input, Settings};
use super::{Exit, Stop};
use crate::source::MAX_SOURCE_BYTES;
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
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".into(), read_bounded(io::stdin().lock()))
        } else {
            (path.display().to_string(), File::open(path).and_then(read_bounded))
        };
        let bytes = bytes.map_err(|error| {
            let reason = match error.kind() {
                _ if path.is_dir() => "it is a folder, not a file".into(),
                io::ErrorKind::NotFound => format!("no such file{}", super::command_hint(&name)),
                io::ErrorKind::PermissionDenied => "permission denied".into(),
                _ => error.to_string(),
            };
            Stop::Message(Exit::Unreadable, format!("cannot read '{name}': {reason}"))
        })?;
        let language = self.lang.or(Language::for_path(path)).unwrap_or_default();
        Ok((Source::decode(name, bytes, self.encoding), language))
    }
}

/// Reads one byte more than a source may have, so that an endless input ends too.
fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
