//! The `gravlex` command, as a user meets it.

mod advice;
mod color;
#[cfg(unix)]
mod completion;
mod course;
#[cfg(unix)]
mod diagnose;
mod encoding;
mod fmt;
mod folders;
mod grammar;
mod lab;
#[path = "../length/mod.rs"]
mod length;
mod lint;
mod lsp;
mod output;
mod parse;
mod process;
mod prompt;
mod runner;
#[cfg(target_os = "linux")]
mod saving;
#[cfg(unix)]
mod terminal;
mod trace;
mod usage;

use std::io::Write;

use assert_cmd::cargo::cargo_bin_cmd;

#[derive(Debug)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

fn gravlex(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let output = cargo_bin_cmd!("gravlex").args(arguments).write_stdin(input).output().unwrap();
    Run {
        code: output.status.code().expect("no signal should kill gravlex"),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

/// A file that is deleted when dropped.
struct Scratch(tempfile::NamedTempFile);

impl Scratch {
    fn new(suffix: &str, content: impl AsRef<[u8]>) -> Scratch {
        let mut file = tempfile::NamedTempFile::with_suffix(suffix).unwrap();
        file.write_all(content.as_ref()).unwrap();
        Scratch(file)
    }

    fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }
}
