//! What several test programs share.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Every file under `folder`, in order, but for those that file managers and editors leave there.
pub fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| !is_litter(path));
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files(path) } else { vec![path] })
        .collect()
}

/// Such as `.DS_Store`, or the `._a.lox` in which macOS keeps the attributes of `a.lox`.
fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap().to_string_lossy().to_lowercase();
    name.starts_with('.') || ["thumbs.db", "desktop.ini"].contains(&&*name)
}

/// Runs a shell script with gravlex on the PATH, and returns all that it prints.
pub fn shell(script: &str) -> String {
    let bin = Path::new(env!("CARGO_BIN_EXE_gravlex")).parent().unwrap();
    let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
    let mut sh = Command::new("sh");
    sh.arg("-c").arg(format!("exec 2>&1\n{script}")).env("PATH", path).stdin(Stdio::null());
    String::from_utf8(sh.output().unwrap().stdout).unwrap()
}

/// Whether to rewrite expected output instead of comparing with it.
pub fn is_blessing() -> bool {
    std::env::var_os("BLESS").is_some()
}
