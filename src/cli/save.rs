//! Writing a file whole or not at all, even on a full disk or when a signal comes.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::signals;

/// Makes a file that is not there yet.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let _held = signals::hold();
    let written = File::create_new(path)?.write_all(bytes);
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Changes what a file holds, and nothing else about it.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming onto a symbolic link would replace the link.
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    // A rename asks only the folder for permission, so ask the file first.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut file = File::options().read(true).write(true).open(&path)?;

    let _held = signals::hold();
    let folder = path.parent().unwrap_or(&path);
    // A rename is best, as not even a crash can leave half of it done.
    if let Ok(mut new) = temporary_file(folder) {
        new.write_all(bytes)?;
        if make_alike(new.as_file(), &file).unwrap_or(false) {
            new.as_file().sync_all()?;
            if new.persist(&path).is_ok() {
                return Ok(());
            }
        }
    }
    overwrite(&mut file, bytes, folder)
}

fn temporary_file(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".gravlex").tempfile_in(folder)
}

/// Writes into the file itself, with a copy of the old text at hand until that has worked.
fn overwrite(file: &mut File, bytes: &[u8], folder: &Path) -> io::Result<()> {
    let (mut old, permissions) = (Vec::new(), file.metadata()?.permissions());
    file.read_to_end(&mut old)?;
    let mut copy = temporary_file(folder).or_else(|_| temporary_file(&std::env::temp_dir()))?;
    copy.write_all(&old)?;
    copy.as_file().sync_all()?;

    // The file is not emptied first, so the room for the old text stays its own.
    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        // Writing clears the set-user-id bit.
        if file.metadata()?.permissions() != permissions {
            let _ = file.set_permissions(permissions.clone());
        }
        file.sync_all()
    };
    let Err(error) = fill(bytes) else { return Ok(()) };
    if fill(&old).is_ok() {
        return Err(error);
    }
    let (_, kept) = copy.keep()?;
    Err(io::Error::other(format!("{error}; its old text is in '{}'", kept.display())))
}

/// Gives `new` the owner, mode and extended attributes of `old`, among which is its access control
/// list. False, or an error, if `new` could not stand in for it.
#[cfg(target_os = "linux")]
fn make_alike(new: &File, old: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let metadata = old.metadata()?;
    if metadata.nlink() > 1 {
        return Ok(false);
    }
    fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Vec::from_iter),
    };
    // A new file may have attributes from its folder.
    for name in [names(new)?, names(old)?].concat() {
        match old.get_xattr(&name)? {
            value if value == new.get_xattr(&name)? => {}
            Some(value) => new.set_xattr(&name, &value)?,
            None => new.remove_xattr(&name)?,
        }
    }
    new.set_permissions(metadata.permissions())?;
    Ok(new.metadata()?.mode() == metadata.mode())
}

/// Other systems keep an access control list where it cannot be copied so.
#[cfg(not(target_os = "linux"))]
fn make_alike(_: &File, _: &File) -> io::Result<bool> {
    Ok(false)
}
