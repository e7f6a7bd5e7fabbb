//! How a scanner writes one type of token. Spaces never count, and nor does the kind of a quote.

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Lexeme,
    /// The lexeme without its quotes.
    Inner,
    /// The value of a number, however it is written.
    Value,
    /// The token's line, counted from this number.
    Line(usize),
    /// Any other number that changes, such as a column.
    Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Template(Vec<Part>);

/// What a record says, if it fits a template.
#[derive(Default)]
pub(super) struct Reading {
    /// The lexeme, or what stands for it.
    pub shown: Option<String>,
    /// Counted from 1.
    pub line: Option<usize>,
}

fn inner(lexeme: &str) -> Option<&str> {
    let is_quote = |c: char| matches!(c, '"' | '\'' | '`');
    lexeme.strip_prefix(is_quote)?.strip_suffix(is_quote)
}

fn value(text: &str) -> Option<f64> {
    text.starts_with(|c: char| c.is_ascii_digit()).then(|| text.parse().ok())?
}

/// The lengths of the starts of `text` that are numbers, the longest first.
fn numbers_at(text: &str) -> impl Iterator<Item = (usize, f64)> {
    let most =
        text.find(|c: char| !c.is_ascii_digit() && !".eE+-".contains(c)).unwrap_or(text.len());
    let is_whole = move |&end: &usize| !text[end..].starts_with(|c: char| c.is_ascii_digit());
    (1..=most).rev().filter(is_whole).filter_map(|end| Some((end, value(&text[..end])?)))
}

/// The length of the digits at the start of `text`. clox writes `|` for "the same line".
fn place_at(text: &str) -> usize {
    let digits = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    digits.max(text.starts_with('|').into())
}

/// What follows `start` in `text`.
fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let same = |a: char, b: char| a == b || "'\"".contains(a) && "'\"".contains(b);
    let mut wanted = start.chars().filter(|it| !it.is_whitespace());
    wanted.try_fold(text, |rest, wanted| rest.trim_start().strip_prefix(|it| same(it, wanted)))
}

/// `record` in parts, with each run of digits a part of its own.
fn parts(record: &str, lexeme: Option<&str>) -> Vec<Part> {
    let (mut parts, mut rest) = (Vec::new(), record.trim());
    while let Some(first) = rest.chars().next() {
        let number = numbers_at(rest).next().filter(|it| lexeme.and_then(value) == Some(it.1));
        let starts = |text: Option<&str>| {
            text.filter(|it| !it.is_empty() && rest.starts_with(it)).map(str::len)
        };
        let (part, length) = match (number, starts(lexeme), starts(lexeme.and_then(inner))) {
            (Some((length, _)), ..) => (Part::Value, length),
            (_, Some(length), _) => (Part::Lexeme, length),
            (.., Some(length)) => (Part::Inner, length),
            _ => {
                let length = place_at(rest).max(first.len_utf8());
                (Part::Text(rest[..length].into()), length)
            }
        };
        parts.push(part);
        rest = rest[length..].trim_start();
    }
    parts
}

impl Template {
    /// What three records have in common. The first lexeme stood alone on line 1, and the second
    /// twice on line 2. A prompt `counts_lines` in its own way, if at all.
    pub fn of(records: [&str; 3], [a, b]: [&str; 2], counts_lines: bool) -> Option<Template> {
        let lexemes = if a == b { [None; 3] } else { [a, b, b].map(Some) };
        let [first, second, third] = [0, 1, 2].map(|it| parts(records[it], lexemes[it]));
        let common = first.iter().zip(&second).zip(&third).map(|((a, b), c)| match (a, b, c) {
            _ if a == b && b == c => Some(a.clone()),
            (Part::Text(a), Part::Text(b), Part::Text(c))
                if [a, b, c].iter().all(|it| place_at(it) > 0) =>
            {
                Some(match (&**a, &**b, &**c) {
                    ("1", "2", "2" | "|") if counts_lines => Part::Line(1),
                    ("0", "1", "1" | "|") if counts_lines => Part::Line(0),
                    _ => Part::Place,
                })
            }
            _ => None,
        });
        let are_aligned = first.len() == second.len() && second.len() == third.len();
        common.collect::<Option<_>>().filter(|_| are_aligned).map(Template)
    }

    /// The template of a fixed token, with room for any lexeme in place of its own `word`.
    pub fn opened(&self, word: &str) -> Option<Template> {
        let own = parts(word, None);
        let at = self.0.windows(own.len()).rposition(|it| it == own)?;
        Some(Template([&self.0[..at], &[Part::Lexeme], &self.0[at + own.len()..]].concat()))
    }

    /// All that never changes, with a space for each part that does.
    pub fn fixed_text(&self) -> String {
        self.0.iter().map(|it| if let Part::Text(text) = it { text } else { " " }).collect()
    }

    /// Reads `record` as a token with this `lexeme`, or with any if there is none.
    pub fn read(&self, record: &str, lexeme: Option<&str>) -> Option<Reading> {
        // The backslash of an escaped quote may be part of the template already.
        let unescaped = |other: &str| {
            let escapes = [
                ("\\\\", "\0"),
                ("\\n", " "),
                ("\\t", " "),
                ("\\r", " "),
                ("\\", other),
                ("\0", "\\"),
            ];
            let plain =
                escapes.iter().fold(record.to_string(), |text, it| text.replace(it.0, it.1));
            read(&self.0, &plain, lexeme)
        };
        let retried =
            || ["\\", ""].into_iter().filter(|_| record.contains('\\')).find_map(unescaped);
        read(&self.0, record, lexeme).or_else(retried)
    }
}

/// A longer lexeme is not guessed at, since each place where it might end has to be tried.
const LONGEST_UNKNOWN: usize = 80;

fn read(mut parts: &[Part], mut text: &str, lexeme: Option<&str>) -> Option<Reading> {
    while let [Part::Text(fixed), rest @ ..] = parts {
        (parts, text) = (rest, after(text, fixed)?);
    }
    let text = text.trim_start();
    let Some((part, rest)) = parts.split_first() else {
        return text.is_empty().then(Reading::default);
    };
    let shown = |end: usize| {
        let reading = read(rest, &text[end..], lexeme)?;
        Some(Reading { shown: Some(text[..end].trim().into()), ..reading })
    };
    match (part, lexeme) {
        (Part::Line(_) | Part::Place, _) => {
            let end = Some(place_at(text)).filter(|&it| it > 0)?;
            let reading = read(rest, &text[end..], lexeme)?;
            let line = match (part, text[..end].parse::<usize>()) {
                (Part::Line(first), Ok(line)) => line.checked_add(1 - first),
                _ => reading.line,
            };
            Some(Reading { line, ..reading })
        }
        (_, None) => {
            // A whole word is the likeliest lexeme, and nothing the least likely.
            let ends =
                (1..=text.len().min(LONGEST_UNKNOWN)).filter(|&it| text.is_char_boundary(it));
            let word = text.find(char::is_whitespace).filter(|&it| it <= LONGEST_UNKNOWN);
            word.into_iter().chain(ends).chain([0]).find_map(shown)
        }
        (Part::Value, Some(lexeme)) if let Some(wanted) = value(lexeme) => {
            // Some print six digits.
            let is_near = |it: &(usize, f64)| {
                it.1 == wanted || (it.1 - wanted).abs() <= 1e-5 * wanted.max(1.0)
            };
            // `1.` has the value of `1`, but it is another lexeme.
            numbers_at(text)
                .filter(|it| is_near(it) && text[..it.0].ends_with('.') == lexeme.ends_with('.'))
                .find_map(|it| shown(it.0))
        }
        (_, Some(lexeme)) => {
            let wanted = if *part == Part::Inner { inner(lexeme)? } else { lexeme };
            shown(text.len() - after(text, wanted)?.len())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_template_takes_any_place_and_only_the_right_lexeme() {
        let number = Template::of(
            ["   1 21 '7777' 7777.0", "   2 21 '33333' 33333.0", "   | 21 '33333' 33333.0"],
            ["7777", "33333"],
            true,
        )
        .unwrap();
        assert_eq!(number.read("  12 21 '007' 7.0", Some("007")).unwrap().line, Some(12));
        assert!(number.read("   | 21 '10000000' 1.0E7", Some("10000000")).is_some());
        assert!(number.read("   1 19 '7' 7.0", Some("7")).is_none());
        assert!(number.read("   1 21 '8' 8.0", Some("7")).is_none());
        assert_eq!(number.read("   1 21 '1.' 1.0", None).unwrap().shown.unwrap(), "1.");

        let text = Template::of(
            ["Str('qq') at 0", "Str('zzz') at 5", "Str('zzz') at 11"],
            ["\"qq\"", "\"zzz\""],
            true,
        )
        .unwrap();
        assert!(text.read(r#"Str("it's\n") at 40"#, Some("\"it's\n\"")).is_some());
        let quoted = [r#"S("\"qq\"")"#, r#"S("\"zzz\"")"#, r#"S("\"zzz\"")"#];
        let quoted = Template::of(quoted, ["\"qq\"", "\"zzz\""], true).unwrap();
        assert!(quoted.read(r#"S("\"a\nb\"")"#, Some("\"a\nb\"")).is_some());
        assert!(text.read("Str('\"a\"') at 4", Some("\"a\"")).is_none());
    }
}
