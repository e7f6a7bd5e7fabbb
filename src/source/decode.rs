//! From the bytes that an editor saved to text.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8};

use super::MAX_SOURCE_BYTES;

/// A text encoding, parsed from any WHATWG label such as `gbk` or `windows-1252`, or from the
/// number of a Windows code page, such as `cp936`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

/// The error for a label that names no [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownEncoding;

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, UnknownEncoding> {
        let label = label.trim().to_ascii_lowercase();
        // Python and Java write `euc_kr`, `latin-1` and `utf-8-sig`.
        let dashed = label.trim_end_matches("-sig").trim_end_matches("_sig").replace('_', "-");
        let joined = dashed.replace('-', "");
        let spellings = [&label, &dashed, &joined, &joined.replace("utf16", "utf-16")];
        let by_name = |it: &String| encoding_rs::Encoding::for_label_no_replacement(it.as_bytes());
        let found = spellings.into_iter().find_map(by_name).or_else(|| code_page(&joined));
        found.map(Encoding).ok_or(UnknownEncoding)
    }
}

fn code_page(label: &str) -> Option<&'static encoding_rs::Encoding> {
    let number = ["cp", "windows", "ms"].iter().find_map(|it| label.strip_prefix(it));
    codepage::to_encoding_no_replacement(number.unwrap_or(label).parse().ok()?)
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

impl fmt::Display for UnknownEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected a WHATWG encoding label, such as gbk, shift_jis or windows-1252, or a code page, such as cp936")
    }
}

impl std::error::Error for UnknownEncoding {}

/// Why a source cannot be read as a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Defect {
    TooLarge,
    /// `offset` is that of the first replacement character in the decoded text.
    Malformed {
        offset: usize,
        encoding: &'static str,
    },
    /// Zero bytes at the very start: UTF-32, or UTF-16 without its byte-order mark.
    WideCharacters,
}

pub(super) fn from_text(text: String) -> (String, Option<Defect>) {
    if text.len() > MAX_SOURCE_BYTES {
        return (String::new(), Some(Defect::TooLarge));
    }
    (normalize(text), None)
}

pub(super) fn from_bytes(bytes: &[u8], chosen: Option<Encoding>) -> (String, Option<Defect>) {
    if bytes.len() > MAX_SOURCE_BYTES {
        return (String::new(), Some(Defect::TooLarge));
    }
    let marked = encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(chosen.map(|chosen| chosen.0)).unwrap_or(UTF_8);
    let unmarked_utf16 = encoding == UTF_8 && bytes.len() > 1 && bytes[..2].contains(&0);
    if unmarked_utf16 || bytes.starts_with(b"\xFF\xFE\0\0") {
        return (String::new(), Some(Defect::WideCharacters));
    }
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    let defect = malformed.then(|| Defect::Malformed {
        offset: normalize(decodable_prefix(bytes, encoding)).len(),
        encoding: encoding.name(),
    });
    (normalize(text.into_owned()), defect)
}

fn decodable_prefix(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> String {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let mut prefix = String::new();
    let mut rest = bytes;
    loop {
        prefix.reserve(rest.len() + 4);
        match decoder.decode_to_string_without_replacement(rest, &mut prefix, true) {
            (DecoderResult::OutputFull, read) => rest = &rest[read..],
            _ => return prefix,
        }
    }
}

/// Drops a byte-order mark, and reads CRLF and CR as LF.
fn normalize(mut text: String) -> String {
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8], label: Option<&str>) -> (String, Option<Defect>) {
        from_bytes(bytes, label.map(|label| label.parse().unwrap()))
    }

    #[test]
    fn marks_and_line_endings_are_read() {
        for bytes in [&b"\xEF\xBB\xBFa\r\nb"[..], b"\xFF\xFEa\0\r\0b\0", b"\xFE\xFF\0a\0\n\0b"] {
            assert_eq!(decoded(bytes, None), ("a\nb".into(), None));
        }
    }

    #[test]
    fn a_named_encoding_is_used_unless_a_mark_says_otherwise() {
        assert_eq!(decoded(b"caf\xE9", Some("latin1")).0, "café");
        assert_eq!(decoded(b"a\0b\0", Some("utf-16le")).0, "ab");
        assert_eq!(decoded("\u{FEFF}café".as_bytes(), Some("gbk")).0, "café");
    }

    #[test]
    fn an_encoding_may_go_by_its_code_page_or_another_spelling() {
        for (labels, name) in [
            ("cp936 CP936 936 ms936 windows-936 cp-936", "GBK"),
            ("cp54936", "gb18030"),
            ("cp950 ms950", "Big5"),
            ("cp932 shift-jis", "Shift_JIS"),
            ("cp949 euc_kr", "EUC-KR"),
            ("cp1252 latin-1 latin_1 cp28591", "windows-1252"),
            ("cp874", "windows-874"),
            ("cp65001 utf_8 utf-8-sig", "UTF-8"),
            ("cp1200 utf-16-le", "UTF-16LE"),
        ] {
            for label in labels.split(' ') {
                assert_eq!(label.parse::<Encoding>().unwrap().to_string(), name, "{label}");
            }
        }
        for label in ["", "cp", "cp0", "cp437", "cp50225", "cp99999999", "ansi"] {
            assert_eq!(label.parse::<Encoding>(), Err(UnknownEncoding), "{label}");
        }
    }

    #[test]
    fn the_place_of_a_bad_byte_survives_normalizing() {
        let defect = Defect::Malformed { offset: 4, encoding: "UTF-8" };
        assert_eq!(decoded(b"a\r\nb\r\n\xE9!", None), ("a\nb\n\u{FFFD}!".into(), Some(defect)));
    }

    #[test]
    fn unmarked_utf16_and_utf32_are_refused() {
        for bytes in [&b"a\0b\0"[..], b"\0a\0b", b"\xFF\xFE\0\0a\0\0\0"] {
            assert_eq!(decoded(bytes, None).1, Some(Defect::WideCharacters));
        }
    }
}
