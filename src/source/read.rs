//! Reading a source from a file or a stream.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Encoding, MAX_SOURCE_BYTES, Source};

impl Source {
    /// Reads and [decodes](Source::decode) a file.
    pub fn read(path: &Path, encoding: Option<Encoding>) -> io::Result<Source> {
        let source = File::open(path)
            .and_then(|file| Source::read_from(path.display().to_string(), file, encoding));
        source.map_err(|error| describe_read_error(path, error))
    }

    /// Reads one byte more than a source may have, so that an endless input ends too.
    pub(crate) fn read_from(
        name: String,
        reader: impl Read,
        encoding: Option<Encoding>,
    ) -> io::Result<Source> {
        let mut bytes = Vec::new();
        reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Source::decode(name, bytes, encoding))
    }
}

/// The same error, in plainer words where it is a common one.
pub(crate) fn describe_read_error(path: &Path, error: io::Error) -> io::Error {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "no such file",
        // Windows denies permission to open a folder.
        _ if path.read_dir().is_ok() => "it is a folder, not a file",
        io::ErrorKind::PermissionDenied => "permission denied",
        _ => return error,
    };
    io::Error::new(error.kind(), reason)
}
