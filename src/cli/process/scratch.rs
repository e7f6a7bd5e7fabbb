//! A temporary folder that cannot outlive gravlex.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::family::Sweeper;

pub(crate) struct ScratchFolder {
    path: PathBuf,
    _sweeper: Sweeper,
}

impl ScratchFolder {
    pub fn new() -> io::Result<ScratchFolder> {
        let made =
            tempfile::Builder::new().prefix("gravlex-").rand_bytes(12).disable_cleanup(true).make(
                |path| {
                    // The sweeper comes first, so that the folder is never without one.
                    let sweeper = Sweeper::of(path);
                    fs::create_dir(path)?;
                    Ok(ScratchFolder { path: path.into(), _sweeper: sweeper })
                },
            );
        Ok(made?.into_file())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.path);
    }
}
