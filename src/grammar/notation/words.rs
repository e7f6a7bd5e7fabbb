//! The words and marks of a grammar file. What a mark means is decided later, in `marks`.

use crate::diagnostic::text::on_one_line;
use std::ops::Range;

use crate::grammar::usual;

/// No language that students describe begins a line with a name and one of these. The last
/// three are what an arrow in a symbol font becomes when it is copied.
const CLEAR_ARROWS: [&str; 22] = [
    "::==", "::=", "::-", "--->", "-->", "==>", "->", "=>", "<-", "−>", "–>", "—>", "→", "⟶", "⇒",
    "←", "⩴", "➔", "➝", "®", "\u{F0E0}", "\u{F0AE}",
];
const OTHER_ARROWS: [&str; 5] = ["::", ":=", ":-", ":", "="];
const OPERATORS: [&str; 21] = [
    "===", "!==", "...", "..", "==", "!=", "<=", ">=", "<>", "&&", "||", "++", "--", "+=", "-=",
    "*=", "/=", "%=", "<<", ">>", "**",
];
#[rustfmt::skip]
const QUOTES: [(&str, &[&str]); 7] = [
    ("\"", &["\"", "”", "“"]), ("“", &["\"", "”", "“"]), ("”", &["\"", "”"]),
    ("'", &["'", "’"]), ("‘", &["'", "’", "‘"]), ("’", &["'", "’"]), ("`", &["`", "'"]),
];
const PRIMES: [char; 4] = ['\'', '’', '′', '`'];
const LONGEST_WORD: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Quoted,
    /// A quote that nothing on its line closes.
    Unclosed,
    Mark,
    /// A regular expression, such as `[a-z]`.
    Pattern,
    /// Characters described in words, such as `<any char except "\"">`.
    Prose,
}

#[derive(Clone, Debug)]
pub(super) struct Word {
    pub kind: Kind,
    /// Without quotes and escapes.
    pub text: String,
    pub bytes: Range<usize>,
    pub line: usize,
    /// How many characters stand before it, if it is the first on its line.
    pub indent: Option<usize>,
    /// Whether it touches the word before it.
    pub is_attached: bool,
}

impl Word {
    pub fn is(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    pub fn is_any(&self, marks: &[&str]) -> bool {
        marks.iter().any(|it| self.is(it))
    }

    pub fn is_clear_arrow(&self) -> bool {
        self.is_any(&CLEAR_ARROWS)
    }

    pub fn is_known_arrow(&self) -> bool {
        self.is_clear_arrow() || self.is_any(&OTHER_ARROWS)
    }
}

pub(super) fn words(text: &str) -> Vec<Word> {
    let (mut words, mut at, mut line, mut line_start) = (Vec::<Word>::new(), 0, 0, 0);
    let has_remarks = text.lines().any(|it| {
        it.starts_with("; ") && it.split(' ').count() > 3 && !it.contains(['=', '→', ':'])
    });
    let has_quotes = text.contains(['"', '\'']);
    while let Some(c) = text[at..].chars().next() {
        let (rest, previous) = (&text[at..], words.last().filter(|it| it.line == line));
        let is_attached = previous.is_some_and(|it| it.bytes.end == at);
        let skipped = match c.is_whitespace() || c == '\u{200B}' {
            true => Some(c.len_utf8()),
            false if has_remarks && c == ';' && (previous.is_none() || has_quotes) => {
                rest.split('\n').next().map(str::len)
            }
            false => comment(rest, previous.is_none(), is_attached),
        };
        if let Some(length) = skipped {
            for (offset, _) in rest[..length].match_indices('\n') {
                (line, line_start) = (line + 1, at + offset + 1);
            }
            at += length;
            continue;
        }
        let near = &rest[..rest.floor_char_boundary(LONGEST_WORD)];
        let (kind, value, length) = word(near.lines().next().unwrap_or(near), is_attached);
        let indent = previous.is_none().then(|| width(&text[line_start..at]));
        words.push(Word { kind, text: value, bytes: at..at + length, line, indent, is_attached });
        at += length;
    }
    words
}

fn width(indent: &str) -> usize {
    indent.chars().map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

/// The length of the comment that `rest` begins with.
fn comment(rest: &str, begins_line: bool, is_attached: bool) -> Option<usize> {
    let line = || rest.split('\n').next().unwrap_or_default();
    // A search that fails is made again at the next mark, so it must be short or fast.
    let near = &rest[..rest.floor_char_boundary(LONGEST_WORD)];
    let block = |text: &str, close: &str| {
        memchr::memmem::find(&text.as_bytes()[2..], close.as_bytes()).map(|at| at + 4)
    };
    // Alone or before a `|`, such a mark is a token, or stands for the empty choice.
    let is_before_words = |mark: &str| {
        near.strip_prefix(mark).is_some_and(|after| {
            let first = after.trim_start_matches([' ', '\t', '#', '-']).chars().next();
            !is_attached && after.starts_with([' ', '#']) && first.is_some_and(char::is_alphabetic)
        })
    };
    match rest.as_bytes() {
        [b'/', b'*', ..] => block(rest, "*/"),
        // `( * | / )` and `(* F)*` are groups.
        [b'(', b'*', ..] => block(if begins_line { rest } else { near }, "*)").filter(|&end| {
            let inside = &rest[2..end - 2];
            begins_line || inside.matches(')').count() == inside.matches('(').count()
        }),
        [b'/', b'/', ..] if begins_line || !line()[2..].trim_start().starts_with('|') => {
            Some(line().len())
        }
        [b'#', ..] | [b'-', b'-', ..] | [b'`', b'`', b'`', ..] if begins_line => Some(line().len()),
        [b'%', ..] if begins_line && !rest.starts_with("%empty") => Some(line().len()),
        [b'#', ..] if is_before_words("#") && !line().contains(" | ") => Some(line().len()),
        [b'-', b'-', ..]
            if is_before_words("--") && line().split(' ').count() > 3 && !line().contains('|') =>
        {
            Some(line().len())
        }
        [b'\\', b'\n', ..] => Some(1),
        _ => None,
    }
}

/// The kind, the value and the length of the word that `line` begins with.
fn word(line: &str, is_attached: bool) -> (Kind, String, usize) {
    let whole = |kind, length: usize| (kind, line[..length].to_owned(), length);
    let first = line.chars().next().unwrap_or_default();
    if let Some(quoted) = quoted(line, is_attached) {
        return quoted;
    }
    if let Some((kind, length)) = in_angle_brackets(line) {
        let inside = on_one_line(&line[1..length - 1]);
        return (kind, format!("<{inside}>"), length);
    }
    if let Some(length) = class(line) {
        let inside = &line[..length];
        let has_spaces_between = !inside.starts_with("[^")
            && (inside.contains(" a-z") || inside.contains(" A-Z") || inside.contains(" 0-9"));
        return (
            Kind::Pattern,
            if has_spaces_between { inside.replace(' ', "") } else { inside.into() },
            length,
        );
    }
    // The ISO notation puts a description between question marks.
    if let Some((inside, _)) = line.strip_prefix("? ").and_then(|it| it.split_once(" ?"))
        && inside.contains(' ')
        && inside.chars().all(|c| c.is_alphabetic() || " ,-".contains(c))
        && !is_attached
    {
        return whole(Kind::Prose, inside.len() + "?  ?".len());
    }
    if let Some(length) = between_slashes(line) {
        return (Kind::Pattern, line[1..length - 1].replace("\\/", "/"), length);
    }
    let after_first = &line[first.len_utf8()..];
    let length = first.len_utf8() + name_length(after_first);
    match (first, after_first.chars().next()) {
        ('%' | '\\', _) if usual::is_empty(&line[..length]) => whole(Kind::Name, length),
        // Markdown writes `\*` for `*`.
        ('\\', Some(c @ ('*' | '+' | '<' | '>' | '[' | ']'))) => (Kind::Mark, c.into(), 2),
        ('\\', Some('d' | 'w')) if length == 2 => whole(Kind::Pattern, 2),
        ('\\', Some('n')) if length == 2 => (Kind::Quoted, "\n".into(), 2),
        ('\\', Some(c)) if c.is_ascii_punctuation() => (Kind::Quoted, c.into(), 2),
        ('€' | '∈', _) => whole(Kind::Name, first.len_utf8()),
        _ if name_length(line) > 0 => {
            let (name, primes) = line.split_at(name_length(line));
            let count = primes.chars().take_while(|c| PRIMES.contains(c)).count();
            // In `a'+'b` the quote begins a token.
            let opens_quote = quoted(primes, true).is_some_and(|(kind, text, _)| {
                kind == Kind::Quoted
                    && (1..=2).contains(&text.len())
                    && text.chars().all(|c| c.is_ascii_punctuation() && c != '|')
            });
            let count = if opens_quote { 0 } else { count };
            let length = primes.chars().take(count).map(char::len_utf8).sum::<usize>();
            (Kind::Name, name.to_owned() + &"'".repeat(count), name.len() + length)
        }
        ('∗', _) => (Kind::Mark, "*".into(), first.len_utf8()),
        ('−' | '–', next) if next != Some('>') => (Kind::Mark, "-".into(), first.len_utf8()),
        ('∣' | '│' | '¦' | '｜', _) => (Kind::Mark, "|".into(), first.len_utf8()),
        ('…', _) => (Kind::Mark, "...".into(), first.len_utf8()),
        _ if line.starts_with(". . .") => (Kind::Mark, "...".into(), ". . .".len()),
        _ => {
            let marks = CLEAR_ARROWS.iter().chain(&OTHER_ARROWS).chain(&OPERATORS);
            // In `::=<a>` and `<<a>`, the last `<` begins a name.
            let fits = |it: &&&str| {
                line.starts_with(**it)
                    && in_angle_brackets(line.get(it.len() - 1..).unwrap_or_default()).is_none()
            };
            whole(
                Kind::Mark,
                marks.filter(fits).map(|it| it.len()).max().unwrap_or(first.len_utf8()),
            )
        }
    }
}

/// A hyphen joins `var-declaration`, but not `E-T`.
fn name_length(line: &str) -> usize {
    let part =
        |text: &str| text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let mut length = part(line);
    while let Some(more) = line[length..].strip_prefix('-').map(part).filter(|&it| it > 0) {
        if length == 0 || length + more <= 3 {
            break;
        }
        length += 1 + more;
    }
    length
}

fn quoted(line: &str, is_attached: bool) -> Option<(Kind, String, usize)> {
    // Markdown's `**if**` and `*if*`.
    for stars in ["**", "*"].into_iter().filter(|_| !is_attached) {
        let inside = line.strip_prefix(stars).and_then(|it| it.split_once(stars)).map(|it| it.0);
        let is_word = |it: &&str| {
            !it.is_empty()
                && !it.contains(' ')
                && (stars == "**" || it.len() > 1 && it.chars().all(char::is_alphabetic))
        };
        if let Some(inside) = inside.filter(is_word) {
            return Some((Kind::Quoted, inside.into(), inside.len() + 2 * stars.len()));
        }
    }
    let &(open, closers) = QUOTES.iter().find(|it| line.starts_with(it.0))?;
    let closer_at = |at: usize| closers.iter().find(|it| line[at..].starts_with(**it));
    let ends_word = |at: usize| {
        line[at..].chars().next().is_none_or(|c| c.is_whitespace() || "|;)]}*+?,".contains(c))
    };
    let (mut text, mut chars) = (String::new(), line.char_indices().skip(1).peekable());
    while let Some((at, c)) = chars.next() {
        match closer_at(at) {
            // `'''` is a quoted quote.
            Some(it) if text.is_empty() && closer_at(at + it.len()).is_some() => text.push(c),
            Some(it) => return Some((Kind::Quoted, text, at + it.len())),
            // `"\"` is a quoted backslash.
            None if c == '\\'
                && text.is_empty()
                && closer_at(at + 1).is_some_and(|it| ends_word(at + 1 + it.len())) =>
            {
                text.push(c)
            }
            None if c == '\\' => match chars.next_if(|it| "\\'\"ntr".contains(it.1)) {
                Some((_, 'n')) => text.push('\n'),
                Some((_, 't')) => text.push('\t'),
                Some((_, 'r')) => text.push('\r'),
                escaped => text.push(escaped.map_or(c, |it| it.1)),
            },
            None => text.push(c),
        }
    }
    let length = line.find(char::is_whitespace).unwrap_or(line.len());
    Some((Kind::Unclosed, line[open.len()..length].into(), length))
}

fn in_angle_brackets(line: &str) -> Option<(Kind, usize)> {
    let (inside, _) = line.strip_prefix('<')?.split_once('>')?;
    let is_name = inside.chars().all(|c| c.is_alphanumeric() || " _-'’.".contains(c));
    let is_prose = ["any ", "all ", "anything", "every "].iter().any(|it| inside.starts_with(it));
    // In `a < b >`, the brackets are tokens.
    (inside.starts_with(char::is_alphabetic) && (is_name || is_prose))
        .then_some((if is_prose { Kind::Prose } else { Kind::Name }, inside.len() + 2))
}

/// `[a-z_]` and `[^"]` are sets of characters, but `[else-part]` is an optional rule.
fn class(line: &str) -> Option<usize> {
    let (inside, _) = line.strip_prefix('[')?.split_once(']')?;
    let ranges = ["a-z", "A-Z", "0-9", "1-9", "0-7", "0-1", "a-f", "A-F"];
    let rest = ranges.iter().fold(inside.to_owned(), |rest, it| rest.replace(it, ""));
    let has_range = rest.len() < inside.len() && rest.matches(char::is_alphabetic).count() <= 2;
    let is_negated = inside.len() > 1 && inside.starts_with('^') && !inside.starts_with("^ ");
    (has_range || is_negated).then_some(inside.len() + 2)
}

fn between_slashes(line: &str) -> Option<usize> {
    let rest = line.strip_prefix('/').filter(|it| !it.starts_with([' ', '|', ')']))?;
    let end = rest.match_indices('/').find(|(at, _)| !rest[..*at].ends_with('\\'))?.0;
    let is_regex = rest[..end].contains('\\')
        || rest[..end].match_indices('[').any(|it| class(&rest[it.0..]).is_some());
    is_regex.then_some(end + 2)
}
