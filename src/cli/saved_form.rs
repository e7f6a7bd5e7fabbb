//! How an editor saved a text, so that a new text can be saved in the same way.

use std::collections::{HashMap, VecDeque};
use std::io;

use encoding_rs::{ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use crate::diff;
use crate::{Encoding, Source};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The bytes for `text`, which has `\n` endings, in the form of `old_bytes`: with their encoding,
/// byte-order mark and line endings.
pub(super) fn encode_like(
    old_bytes: &[u8],
    chosen: Option<Encoding>,
    text: &str,
) -> io::Result<Vec<u8>> {
    let marked = encoding_rs::Encoding::for_bom(old_bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(chosen.map(|it| it.0)).unwrap_or(UTF_8);
    let (old, _) = encoding.decode_without_bom_handling(old_bytes);
    let mark = if old.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
    let saved = mark.to_owned() + &with_line_endings_of(&old[mark.len()..], text);
    let bytes = if encoding == UTF_8 {
        return Ok(saved.into());
    } else if encoding == UTF_16LE {
        // encoding_rs reads UTF-16, but does not write it.
        saved.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        saved.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else if encoding == ISO_2022_JP {
        as_iso_2022_jp(&saved)
    } else {
        spelled_like(old_bytes, encoding, &saved)
    };
    if encoding.decode_without_bom_handling(&bytes).0 != saved {
        let name = encoding.name();
        return Err(io::Error::other(format!("a character cannot be written in {name}")));
    }
    Ok(bytes)
}

/// A line that `old` has too, or that replaces one of its lines, keeps that line's ending. Any
/// other gets the commonest.
fn with_line_endings_of(old: &str, text: &str) -> String {
    let ending_at = |(at, _)| match &old.as_bytes()[at..] {
        [b'\r', b'\n', ..] => Some("\r\n"),
        [b'\r', ..] => Some("\r"),
        _ => (!old[..at].ends_with('\r')).then_some("\n"),
    };
    let old_endings: Vec<_> = old.match_indices(['\r', '\n']).filter_map(ending_at).collect();
    let count = |ending: &&str| old_endings.iter().filter(|&it| it == ending).count();
    // Of equals, the last wins.
    let commonest = ["\r", "\r\n", "\n"].into_iter().max_by_key(count).unwrap_or("\n");
    if count(&commonest) == old_endings.len() {
        return text.replace('\n', commonest);
    }

    let old = Source::from(old);
    let [old_lines, lines] = [old.text(), text].map(|it| Vec::from_iter(it.split('\n')));
    let mut old_endings = old_endings.into_iter().chain(std::iter::repeat(commonest));
    let mut endings = Vec::new();
    for [removed, added] in diff::changes(&old_lines, &lines) {
        endings.extend(old_endings.by_ref().take(added.start - endings.len() + removed.len()));
        endings.resize(added.end, commonest);
    }
    let mut saved = String::new();
    for (line, ending) in text.split_inclusive('\n').zip(endings.into_iter().chain(old_endings)) {
        let Some(line) = line.strip_suffix('\n') else { return saved + line };
        // An LF right after a CR would make one line ending with it.
        let would_join = line.is_empty() && saved.ends_with('\r') && ending == "\n";
        saved.extend([line, if would_join { "\r" } else { ending }]);
    }
    saved
}

/// Writes each character with the bytes that it had. An encoder cannot do that: GBK, Big5, EUC-JP
/// and Shift_JIS read characters that they do not write, and read some from two different codes.
fn spelled_like(old_bytes: &[u8], encoding: &'static encoding_rs::Encoding, text: &str) -> Vec<u8> {
    let mut spellings = HashMap::<char, VecDeque<&[u8]>>::new();
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut start, mut decoded) = (0, String::with_capacity(32));
    for end in 1..=old_bytes.len() {
        let _ = decoder.decode_to_string(&old_bytes[end - 1..end], &mut decoded, false);
        // Where one code of Big5 gives a letter and an accent, the accent gets no bytes.
        for c in decoded.drain(..) {
            let spelling = &old_bytes[std::mem::replace(&mut start, end)..end];
            if !c.is_ascii() {
                spellings.entry(c).or_default().push_back(spelling);
            }
        }
    }
    let mut bytes = Vec::new();
    for c in text.chars() {
        match spellings.get_mut(&c).and_then(VecDeque::pop_front) {
            Some(spelling) => bytes.extend(spelling),
            None => bytes.extend(&*encoding.encode(c.encode_utf8(&mut [0; 4])).0),
        }
    }
    bytes
}

/// Here a character has no bytes of its own, as escapes switch between sets of characters. The
/// encoder knows all of them but the half-width katakana.
fn as_iso_2022_jp(text: &str) -> Vec<u8> {
    const TO_ASCII: &[u8] = b"\x1B(B";
    const TO_KATAKANA: &[u8] = b"\x1B(I";
    let katakana =
        |&c: &char| ('｡'..='ﾟ').contains(&c).then(|| (c as u32 - '｡' as u32) as u8 + b'!');
    let (characters, mut bytes) = (Vec::from_iter(text.chars()), Vec::new());
    for run in characters.chunk_by(|a, b| katakana(a).is_some() == katakana(b).is_some()) {
        let piece = match run.iter().map(katakana).collect::<Option<Vec<_>>>() {
            Some(codes) => [TO_KATAKANA, &codes, TO_ASCII].concat(),
            None => ISO_2022_JP.encode(&String::from_iter(run)).0.into_owned(),
        };
        // Two escapes in a row are an error.
        if piece.starts_with(b"\x1B") && bytes.ends_with(TO_ASCII) {
            bytes.truncate(bytes.len() - TO_ASCII.len());
        }
        bytes.extend(piece);
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_of_one_or_two_bytes_is_written_back_as_it_was() {
        for label in ["gbk", "gb18030", "big5", "shift_jis", "euc-jp", "euc-kr", "cp1252", "koi8-u"]
        {
            let encoding: Encoding = label.parse().unwrap();
            let codes = (0x80..=0xFF).flat_map(|a| (0x40..=0xFF).map(move |b| [a, b, b' ']));
            let decodes = |it: &[u8; 3]| !encoding.0.decode_without_bom_handling(it).1;
            let old: Vec<u8> = codes.filter(decodes).flatten().collect();
            let text = encoding.0.decode_without_bom_handling(&old).0 + ";";
            let new = encode_like(&old, Some(encoding), &text).unwrap();
            assert!(new == [&old[..], b";"].concat(), "{label}");
        }
    }

    #[test]
    fn mixed_line_endings_stay_with_their_lines() {
        for (old, text, saved) in [
            ("a\r\nb\nc\rd", "a\nB\nc\nd\n", "a\r\nB\nc\rd\n"),
            ("a\r\nb c\r\nd\n", "a\nb\nc\nd\n", "a\r\nb\r\nc\r\nd\n"),
            ("a\n\n\nb\r\nc\n", "a\n\nb\nc\n", "a\n\nb\r\nc\n"),
            ("a\r \nb\n", "a\n\nb\n", "a\r\rb\n"),
        ] {
            assert_eq!(with_line_endings_of(old, text), saved, "{old:?}");
        }
    }
}
