//! Characters that come from a word processor, a web page, a terminal or an input method.

use super::foreign::{Foreign, Mending, VALUE, unexpected};
use crate::diagnostic::Cause;
use crate::diagnostic::text::{is_unprintable, is_word};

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
        .of_habit("A name has a letter that is not ASCII.")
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
    // A sign may stand for one that the language lacks too, and a control character for anything.
    let is_safe = !first.is_control() && meant.chars().all(|c| " ;,(){}-*/+=".contains(c));
    let mut report = unexpected(foreign.span(len), format!("this is U+{:04X}", first as u32))
        .titled(format!("This is {what}."))
        .with_help(advice)
        .with_fix(foreign.fix(len, &meant).safe_if(is_safe), foreign.source);
    report.cause = Some(Cause::Habit(what));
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
    // The fence of a Markdown block is no empty string.
    if line.starts_with("``") || foreign.source.text()[..foreign.start].ends_with('`') {
        return None;
    }
    let len = opener.len_utf8() + content_len + closer.len();
    let content = &inside[..content_len];
    let report = unexpected(foreign.span(opener.len_utf8()), format!("this is {what}"));
    let report = if opener == '`' && content.contains("${") && foreign.language != "Lox+" {
        report.of_habit("There are no template strings.").with_help(
            "join strings in double quotes with `+`; Lox+ has interpolation, as in \"a ${b}\"",
        )
    } else {
        let fix = (!content.contains('"')).then(|| foreign.fix(len, &format!("\"{content}\"")));
        let is_safe = !content.contains(['\\', '$'])
            && !inside[content_len + closer.len()..].starts_with(is_word);
        report
            .of_habit("A string needs double quotes.")
            .with_help("write every string, even of one character, in straight double quotes")
            .with_fix(fix.map(|fix| fix.safe_if(is_safe)), foreign.source)
    };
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
        .of_habit("Strings have no escapes.")
        .with_help(match foreign.language {
            "Monkey" => {
                "a backslash is an ordinary character, so a string cannot hold a double quote"
            }
            _ => "a backslash is an ordinary character; for a double quote, add `chr(34)`",
        });
    Some(Mending { report, len: lexed_len + end + 1, stand_in: VALUE.into(), is_doubtful: false })
}

/// A code that colours text in a terminal, such as `ESC[1;31m`, or the way a pager shows one.
pub(super) fn colour_code(foreign: &Foreign<'_>) -> Option<Mending> {
    let line = foreign.rest_of_line();
    let escape =
        ["\x1b", "␛", "^[", "\\033", "\\x1b", "\\e"].into_iter().find(|it| line.starts_with(it))?;
    let after = &line[escape.len()..];
    let parameters = after.strip_prefix('[').or(after.strip_prefix('('))?;
    let last = parameters.trim_start_matches(|c: char| c.is_ascii_digit() || ";:?".contains(c));
    let len = line.len() - last.strip_prefix(|c: char| c.is_ascii_alphabetic() || c == '~')?.len();
    let report = unexpected(foreign.span(len), "a terminal obeys this, and does not show it")
        .of_habit("The text has a terminal's colour codes in it.")
        .with_help("delete the escape codes, or copy the program again from its file")
        .with_fix(foreign.fix(len, "").safe_if(true), foreign.source);
    Some(Mending { report, len, stand_in: String::new(), is_doubtful: true })
}
