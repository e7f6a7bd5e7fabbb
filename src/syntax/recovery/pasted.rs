//! Characters that come from a word processor, a web page or an input method.

use super::correction::{help_with_fix, is_word};
use super::habit::{Foreign, Mending};
use super::lexical::{VALUE, unexpected};
use crate::diagnostic::text::is_unprintable;

/// What a character is, and the ASCII that was meant by it.
fn look_alike(c: char) -> Option<(&'static str, String)> {
    let (what, meant) = match c {
        '\u{FF01}'..='\u{FF5E}' => {
            let ascii = char::from_u32(c as u32 - 0xFF01 + '!' as u32)?;
            return Some(("a full-width character", ascii.into()));
        }
        '。' => ("a full-width character", "."),
        '、' => ("a full-width character", ","),
        '【' => ("a full-width character", "["),
        '】' => ("a full-width character", "]"),
        '《' => ("a full-width character", "<"),
        '》' => ("a full-width character", ">"),
        '\u{3000}' => ("a full-width space", " "),
        '\u{A0}' | '\u{202F}' | '\u{2007}' => ("a no-break space", " "),
        '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => ("a zero-width space", ""),
        '\u{2010}'..='\u{2015}' | '−' => ("a typographic dash", "-"),
        '\u{37E}' => ("a Greek question mark", ";"),
        '×' => ("a mathematical sign", "*"),
        '÷' => ("a mathematical sign", "/"),
        '≠' => ("a mathematical sign", "!="),
        '≤' => ("a mathematical sign", "<="),
        '≥' => ("a mathematical sign", ">="),
        _ if c.is_whitespace() => ("an unusual space", " "),
        _ if is_unprintable(c) => ("an invisible character", ""),
        _ => return None,
    };
    Some((what, meant.into()))
}

/// A run of `len` bytes of stray characters, if they stand for ASCII or are letters.
pub(super) fn characters(foreign: &Foreign<'_>, len: usize) -> Option<Mending> {
    const LONGEST_RUN: usize = 200;
    let (run, after) = foreign.rest().split_at(len);
    let first = run.chars().next().filter(|_| len <= LONGEST_RUN)?;
    let Some((what, _)) = look_alike(first) else {
        if !first.is_alphabetic() {
            return None;
        }
        let len = foreign
            .rest()
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(foreign.rest().len());
        let report = unexpected(
            foreign.span(run.len()),
            format!("U+{:04X} cannot be part of a name", first as u32),
        )
        .with_help("names are written in ASCII; other letters belong in strings and comments");
        let len = len.max(run.len());
        return Some(Mending { report, len, stand_in: "name".into(), is_doubtful: true });
    };
    let meant: Option<String> = run.chars().map(|c| Some(look_alike(c)?.1)).collect();
    let meant = meant?;
    let advice = match meant.as_str() {
        "" => format!("delete {}", what.replacen("an ", "the ", 1).replacen("a ", "the ", 1)),
        _ if what.contains("full-width") => {
            "switch the input method to half-width (English) characters".into()
        }
        _ => "type it again in plain ASCII".into(),
    };
    let report = unexpected(foreign.span(len), format!("this is {what}, U+{:04X}", first as u32));
    let report = report.with_help(help_with_fix(
        Some(&advice),
        &[(foreign.span(len), &meant)],
        foreign.source,
    ));
    let splits_word = meant.is_empty() && foreign.source.text()[..foreign.start].ends_with(is_word);
    Some(match after.bytes().take(LONGEST_RUN).take_while(|&c| is_word(c.into())).count() {
        rest @ 1.. if splits_word => {
            Mending { report, len: len + rest, stand_in: "name".into(), is_doubtful: true }
        }
        // Digits and quotes would make tokens that read their text from the source.
        _ if meant.contains(|c: char| c.is_ascii_digit() || c == '"') => {
            Mending { report, len, stand_in: VALUE.into(), is_doubtful: true }
        }
        _ => Mending { report, len, stand_in: meant, is_doubtful: false },
    })
}

/// A string in any quotes but the right ones.
pub(super) fn quoted(foreign: &Foreign<'_>) -> Option<Mending> {
    let line = foreign.rest_of_line();
    let opener = line.chars().next()?;
    let (what, closers): (_, &[char]) = match opener {
        '\'' => ("a single quote", &['\'', '’']),
        '`' => ("a backtick", &['`']),
        '‘' | '’' => ("a curly quote", &['’', '‘', '\'']),
        '“' | '”' | '„' => ("a curly quote", &['”', '“', '"']),
        '＂' | '「' | '«' => ("a foreign quotation mark", &['＂', '」', '»', '"']),
        _ => return None,
    };
    let inside = &line[opener.len_utf8()..];
    let (content_len, closer) = inside.match_indices(closers).next()?;
    let len = opener.len_utf8() + content_len + closer.len();
    let fixed = format!("\"{}\"", &inside[..content_len]);
    let advice = "a string is written in straight double quotes";
    let help = help_with_fix(Some(advice), &[(foreign.span(len), &fixed)], foreign.source);
    let report =
        unexpected(foreign.span(opener.len_utf8()), format!("this is {what}")).with_help(help);
    Some(Mending { report, len, stand_in: VALUE.into(), is_doubtful: false })
}

/// A string with `\"` in it, which ends the string there.
pub(super) fn escaped_quote(foreign: &Foreign<'_>, lexed_len: usize) -> Option<Mending> {
    let line = foreign.rest_of_line();
    let (lexed, after) = line.split_at_checked(lexed_len)?;
    // `"ends with \"` is a whole string if code follows it.
    if !lexed.ends_with("\\\"")
        || after.trim_start().starts_with([';', ')', ']', '}', ',', '+', '=', '!', ':'])
    {
        return None;
    }
    let end = after.match_indices('"').find(|&(at, _)| !after[..at].ends_with('\\'))?.0;
    let backslash = foreign.span(lexed_len).shrunk(lexed_len as u32 - 2, 1);
    let report = unexpected(backslash, "this does not escape the quote, so the string ends here")
        .with_help("strings have no escapes, and cannot hold a double quote");
    Some(Mending { report, len: lexed_len + end + 1, stand_in: VALUE.into(), is_doubtful: false })
}
