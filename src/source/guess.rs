//! Which encoding a file that did not decode probably has.

use encoding_rs::{Encoding, UTF_8};

#[cfg(feature = "cli")]
use super::legacy::likely_encodings;

const LONGEST_SAMPLE: usize = 20;

/// An encoding that decodes all of a file.
#[derive(Clone, Debug)]
pub(super) struct Guess {
    pub encoding: &'static Encoding,
    /// The first word that is not ASCII. A few bytes fit many encodings, so the reader must judge.
    pub sample: String,
}

impl Guess {
    /// The likeliest first.
    pub fn all(bytes: &[u8]) -> Vec<Guess> {
        // A byte-order mark wins over any `--encoding`, and no text has zero bytes.
        if Encoding::for_bom(bytes).is_some() || bytes.contains(&0) {
            return Vec::new();
        }
        let encodings = match str::from_utf8(bytes) {
            Ok(_) => vec![UTF_8],
            Err(_) if is_damaged_utf8(bytes) => Vec::new(),
            Err(_) => likely_encodings(bytes),
        };
        encodings.into_iter().filter_map(|it| Guess::new(bytes, it)).collect()
    }

    fn new(bytes: &[u8], encoding: &'static Encoding) -> Option<Guess> {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        let mut words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
        let sample: String =
            words.find(|it| !it.is_ascii())?.chars().take(LONGEST_SAMPLE).collect();
        (!sample.contains(char::is_control)).then_some(Guess { encoding, sample })
    }
}

/// Whether most of the text is good UTF-8, which any other encoding would garble.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let good = bytes.utf8_chunks().flat_map(|it| it.valid().chars()).filter(|it| !it.is_ascii());
    let bad = bytes.utf8_chunks().filter(|it| !it.invalid().is_empty());
    good.count() > 2 * bad.count()
}

/// The detector's tables would only make the playground larger: it is given text, not bytes.
#[cfg(not(feature = "cli"))]
fn likely_encodings(_: &[u8]) -> Vec<&'static Encoding> {
    Vec::new()
}
