//! The entries of earlier prompts.
//!
//! Format 1: a file for each language, with one JSON string a line, oldest first. It is only ever
//! appended to, a whole line in one write, so any number of prompts can share it. (rustyline's own
//! history rewrites its file, and two new prompts overwrite each other.)

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::Language;
use crate::diagnostic::text::printable;

pub(super) const MOST_RECALLED: usize = 2000;
/// Only the end of a long file is read.
const MOST_BYTES_READ: u64 = 4 << 20;

#[derive(Default)]
pub(super) struct History {
    file: Option<File>,
    has_warned: bool,
}

fn path_for(language: Language) -> Option<PathBuf> {
    let name = match language {
        Language::Lox => "lox",
        Language::LoxPlus => "lox-plus",
        Language::Monkey => "monkey",
    };
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?;
    Some(folder.join("gravlex").join(format!("history-1-{name}.jsonl")))
}

impl History {
    /// Turns to the history of `language`, and returns its entries.
    pub fn open(&mut self, language: Language) -> Vec<String> {
        self.file = None;
        let Some(path) = path_for(language) else {
            self.warn("there is no home folder");
            return Vec::new();
        };
        let tail = read_tail(&path).unwrap_or_default();
        // A line that a full disk cut short must not swallow the next one.
        let is_torn = tail.last().is_some_and(|&last| last != b'\n');
        match open_to_append(&path, is_torn) {
            Ok(file) => self.file = Some(file),
            Err(error) => self.warn(&format!("{}: {error}", path.display())),
        }
        tail.split(|&byte| byte == b'\n')
            .filter_map(|line| serde_json::from_slice(line).ok())
            .collect()
    }

    pub fn append(&mut self, entry: &str) {
        let line = format!("{}\n", serde_json::Value::from(entry));
        if let Some(Err(error)) = self.file.as_mut().map(|file| file.write_all(line.as_bytes())) {
            self.warn(&error.to_string());
        }
    }

    fn warn(&mut self, reason: &str) {
        if !std::mem::replace(&mut self.has_warned, true) {
            let _ =
                writeln!(io::stderr(), "warning: history will not be saved: {}", printable(reason));
        }
    }
}

fn read_tail(path: &Path) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(MOST_BYTES_READ)))?;
    file.take(MOST_BYTES_READ).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn open_to_append(path: &Path, is_torn: bool) -> io::Result<File> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = OpenOptions::new();
    // People type secrets at prompts.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.create(true).append(true).open(path)?;
    if is_torn {
        file.write_all(b"\n")?;
    }
    Ok(file)
}
