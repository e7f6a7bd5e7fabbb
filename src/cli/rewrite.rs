//! Changing the text of a file, and nothing else about it.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::args::Settings;
use super::input::{Program, for_each_file};
use super::{Stop, output, walk};
use crate::source::MAX_SOURCE_BYTES;
use crate::{Encoding, Language, Source};

/// A program as it was read: what it takes to put a new text in its place.
pub(super) struct Original {
    /// `None` for standard input.
    file: Option<PathBuf>,
    text: String,
    form: Form,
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
            let (source, original) = Original::read(path, self.encoding)
                .map_err(|error| walk::cannot_read(path, error))?;
            let language = self.lang.or(Language::for_named_file(path)).unwrap_or_default();
            let file = original.file.clone();
            work(Program { source, language, file, is_from_folder }, original)
        })
    }
}

impl Original {
    /// Reads a file, or standard input for `-`.
    fn read(path: &Path, encoding: Option<Encoding>) -> io::Result<(Source, Original)> {
        let file = (path != Path::new("-")).then(|| path.to_owned());
        let (name, reader): (_, Box<dyn Read>) = match &file {
            Some(file) => (file.display().to_string(), Box::new(File::open(file)?)),
            None => ("<stdin>".into(), Box::new(io::stdin().lock())),
        };
        let mut bytes = Vec::new();
        reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        let form = Form::of(&bytes, encoding);
        let source = Source::decode(name, bytes, encoding);
        let text = source.text().to_owned();
        Ok((source, Original { file, text, form }))
    }

    /// The text that was read, with `\n` endings.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Puts `text`, which has `\n` endings, in the file, unless the file has it already. What came
    /// from standard input goes to standard output, changed or not.
    pub fn replace_with(&self, text: &str) -> Result<(), Stop> {
        match &self.file {
            None => {
                let mut out = io::stdout().lock();
                out.write_all(&self.form.encode(text)?)?;
                Ok(out.flush()?)
            }
            Some(_) if text == self.text => Ok(()),
            Some(file) => {
                let written = self.form.encode(text).and_then(|bytes| replace_file(file, &bytes));
                written.map_err(|error| output::cannot_write(file, &error))
            }
        }
    }
}

/// How an editor saved a text.
struct Form {
    encoding: &'static encoding_rs::Encoding,
    has_byte_order_mark: bool,
    line_ending: &'static str,
}

impl Form {
    fn of(bytes: &[u8], chosen: Option<Encoding>) -> Form {
        let marked = encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
        let chosen =
            chosen.and_then(|it| encoding_rs::Encoding::for_label(it.to_string().as_bytes()));
        let encoding = marked.or(chosen).unwrap_or(UTF_8);
        let line_ending = commonest_line_ending(&encoding.decode_with_bom_removal(bytes).0);
        Form { encoding, has_byte_order_mark: marked.is_some(), line_ending }
    }

    fn encode(&self, text: &str) -> io::Result<Vec<u8>> {
        let mark = if self.has_byte_order_mark { "\u{FEFF}" } else { "" };
        let text = mark.to_owned() + &text.replace('\n', self.line_ending);
        // encoding_rs reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        } else if self.encoding == UTF_16BE {
            return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, ..) = self.encoding.encode(&text);
        if self.encoding.decode_without_bom_handling(&bytes).0 != text {
            let name = self.encoding.name();
            return Err(io::Error::other(format!("a character cannot be written in {name}")));
        }
        Ok(bytes.into_owned())
    }
}

fn commonest_line_ending(text: &str) -> &'static str {
    let pairs = text.matches("\r\n").count();
    let alone = |character| text.matches(character).count() - pairs;
    // Of equals, the last wins.
    let counts = [("\r", alone('\r')), ("\r\n", pairs), ("\n", alone('\n'))];
    counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(ending, _)| ending)
}

/// Writes beside the file and then renames, so that a crash or a full disk leaves the old text.
fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming onto a symbolic link would replace the link.
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    if !old.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    // A rename asks only the folder for permission, so ask the file first.
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    File::options().write(true).open(&path)?;

    let folder = path.parent().unwrap_or(&path);
    let mut new = tempfile::Builder::new().prefix(".gravlex").tempfile_in(folder)?;
    new.write_all(bytes)?;
    keep_owner(new.as_file(), &old);
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}

/// Does what it may: a member can keep the group, but only root can keep another's ownership.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(new, None, Some(old.gid()));
    let _ = fchown(new, Some(old.uid()), None);
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
