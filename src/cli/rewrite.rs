//! Changing the text of a file, and nothing else about it.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::input::{Program, for_each_file};
use super::settings::Settings;
use super::{Stop, output, save, saved_form, walk};
use crate::source::MAX_SOURCE_BYTES;
use crate::{Encoding, Language, Source};

/// A program as it was read: what it takes to put a new text in its place.
pub(super) struct Original {
    /// `None` for standard input.
    file: Option<PathBuf>,
    bytes: Vec<u8>,
    encoding: Option<Encoding>,
    text: String,
    is_language_named: bool,
}

impl Settings {
    /// As `for_each_program`, for a command that may change the programs.
    pub(super) fn for_each_original(
        &self,
        paths: &[PathBuf],
        mut work: impl FnMut(Program, Original) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let is_from_folder = paths.iter().any(|path| path.is_dir());
        for_each_file(paths, |path| {
            let (source, original) =
                Original::read(path, self).map_err(|error| walk::cannot_read(path, error))?;
            let language = self.lang.or(Language::for_named_file(path)).unwrap_or_default();
            let file = original.file.clone();
            work(Program { source, language, file, is_from_folder }, original)
        })
    }
}

impl Original {
    /// Reads a file, or standard input for `-`.
    fn read(path: &Path, settings: &Settings) -> io::Result<(Source, Original)> {
        let file = (path != Path::new("-")).then(|| path.to_owned());
        let (name, reader): (_, Box<dyn Read>) = match &file {
            Some(file) => (file.display().to_string(), Box::new(File::open(file)?)),
            None => ("<stdin>".into(), Box::new(io::stdin().lock())),
        };
        let mut bytes = Vec::new();
        reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        let (encoding, is_language_named) = (settings.encoding, settings.lang.is_some());
        let source = Source::decode(name, bytes.clone(), encoding);
        let text = source.text().to_owned();
        Ok((source, Original { file, bytes, encoding, text, is_language_named }))
    }

    /// The text that was read, with `\n` endings.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Why the file must not be changed, if it may well be something other than a program, as when
    /// the command was given `*`. Where the name does not tell, only a valid program is one.
    pub fn reason_to_leave(&self, is_valid: bool) -> Option<String> {
        let file = self.file.as_deref().filter(|_| !self.is_language_named)?;
        let first_line = self.text.lines().next().unwrap_or_default();
        let is_script = first_line.starts_with("#!") && first_line.contains("gravlex");
        let name_may_fit = file.extension().is_none() || Language::for_named_file(file).is_some();
        let is_program =
            Language::for_path(file).is_some() || name_may_fit && (is_valid || is_script);
        (!is_program).then(|| {
            format!(
                "'{}' was not changed, because its name does not end in .lox, .loxp or .monkey. \
                 If it is a program, name its language with --lang.",
                file.display()
            )
        })
    }

    /// What the file would hold with `text`, which has `\n` endings, in the place of its own.
    pub fn bytes_for(&self, text: &str) -> io::Result<Cow<'_, [u8]>> {
        if text == self.text {
            return Ok(Cow::Borrowed(&self.bytes));
        }
        saved_form::encode_like(&self.bytes, self.encoding, text).map(Cow::Owned)
    }

    /// Puts `text` in the file, unless the file has it already. What came from standard input goes
    /// to standard output, changed or not.
    pub fn replace_with(&self, text: &str) -> Result<(), Stop> {
        match &self.file {
            // Only the start of an input that is too large was read, and must not pass for all of it.
            None if self.bytes.len() > MAX_SOURCE_BYTES => Ok(()),
            None => {
                let mut out = io::stdout().lock();
                out.write_all(&self.bytes_for(text)?)?;
                Ok(out.flush()?)
            }
            Some(_) if text == self.text => Ok(()),
            Some(file) => {
                let written = self.bytes_for(text).and_then(|bytes| save::replace(file, &bytes));
                written.map_err(|error| output::cannot_write(file, &error))
            }
        }
    }
}
