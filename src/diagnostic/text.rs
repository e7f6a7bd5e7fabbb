//! Helpers for the words of a report.

/// Whether a terminal might obey, or hide, `c` instead of drawing it.
pub(crate) fn is_unprintable(c: char) -> bool {
    let invisible = matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}'
        | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}');
    invisible || (c.is_control() && c != '\t' && c != '\n')
}

/// Whether `c` can be part of a name or a number.
pub(crate) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// `c`, or one visible character that stands for it.
pub(crate) fn visible(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        _ if !is_unprintable(c) => c,
        '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or(c),
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// `text` with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// `text`, printable, on one line, and cut to `limit` characters.
pub(crate) fn snippet(text: &str, limit: usize) -> String {
    let mut chars = text.chars().map(|c| if c == '\n' { '␊' } else { visible(c) });
    let mut short: String = chars.by_ref().take(limit).collect();
    short.extend(chars.next().map(|_| '…'));
    short
}

/// `text` with one space between its words, and none around them.
pub(crate) fn on_one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// `value` as JSON. serde_json escapes only the ASCII controls; this escapes the rest too.
pub(crate) fn json_text(value: &impl serde::Serialize) -> String {
    escape_unprintable(&serde_json::to_string(value).expect("plain data can be written as JSON"))
}

fn escape_unprintable(json: &str) -> String {
    let mut text = String::new();
    for c in json.chars() {
        if is_unprintable(c) {
            text += &format!("\\u{:04x}", c as u32);
        } else {
            text.push(c);
        }
    }
    text
}

/// A number with its noun in the right form: `1 argument`, `2 arguments`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// No help is offered for a longer word than this.
const LONGEST_COMPARED: usize = 64;

/// The candidate that `word` is most likely a slip for.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let allowed = word.len() / 3;
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&other| other != word && other.len().abs_diff(word.len()) <= allowed)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

/// Calls `visit` with each name that differs from `word` by one character, or by a swap of two.
pub(crate) fn one_edit_from(word: &str, mut visit: impl FnMut(&str)) {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    if word.len() > LONGEST_COMPARED || !word.is_ascii() {
        return;
    }
    let mut edited = String::new();
    for at in 0..=word.len() {
        let mut splice = |removed: usize, inserted: &[&str]| {
            let Some(rest) = word.get(at + removed..) else { return };
            edited.clear();
            edited.extend([&word[..at]].iter().chain(inserted).chain(&[rest]).copied());
            visit(&edited);
        };
        splice(1, &[]);
        if let Some(pair) = word.get(at..at + 2) {
            splice(2, &[&pair[1..], &pair[..1]]);
        }
        for letter in LETTERS.matches(|_| true) {
            splice(0, &[letter]);
            splice(1, &[letter]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_misses_are_found_and_far_ones_are_not() {
        assert_eq!(nearest("cuont", ["count", "amount"]), Some("count"));
        assert_eq!(nearest("X", ["x", "y"]), Some("x"));
        assert_eq!(nearest("x", ["y"]), None);
        assert_eq!(nearest("total", ["table"]), None);
    }

    #[test]
    fn snippets_are_short_and_harmless() {
        assert_eq!(snippet("a\x1b[2J\u{202E}\nbcd", 8), "a␛[2J\u{FFFD}␊b…");
    }
}
