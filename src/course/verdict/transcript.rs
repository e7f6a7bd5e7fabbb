//! Reading what an interpreter printed: its values, its complaint, and whether it crashed.

use std::time::Duration;

use super::crash::{Crash, is_crash_mark};
use super::manner::{ALIVE, BEGIN, END, Manner, Way, shape};
use crate::finished::{End, Finished};

/// Words that a value is unlikely to have, and an error is unlikely to lack.
#[rustfmt::skip]
const ERROR_WORDS: &[&str] = &[
    "error", "expect", "undefined", "unknown", "must ", "invalid", "cannot", "can't", "mismatch",
    "not found", "not supported", "not a ", "unsupported", "wrong number", "oops", "unterminated",
    "failed", "can only", "missing", "no prefix", "could not", "unusable", "illegal", "exception",
];

/// How a run ended, apart from any error in the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::course) enum Fate {
    Survived,
    Crashed(Crash),
    /// It was still running after this long.
    Hung(Duration),
    /// It would not stop printing.
    Flooded,
}

impl Fate {
    pub fn of(end: &End, crash: Option<Crash>) -> Fate {
        match (end, crash) {
            (_, Some(crash)) => Fate::Crashed(crash),
            (End::Crashed(how), _) => Fate::Crashed(Crash { how: how.clone(), place: None }),
            (End::Exited(_), _) => Fate::Survived,
            (End::TimedOut(limit), _) => Fate::Hung(*limit),
            _ => Fate::Flooded,
        }
    }
}

pub(in crate::course) struct Transcript {
    pub has_begun: bool,
    pub has_ended: bool,
    /// The lines of the stream that has the values, from the program's beginning to its end.
    pub lines: Vec<String>,
    /// The lines of the other stream, except those that always come.
    pub aside: Vec<String>,
    /// Whether anything came on the stream that does not have the values.
    pub has_used_other_stream: bool,
    pub exit: Option<i32>,
    pub fate: Fate,
}

impl Transcript {
    /// A program that `is_marked` prints [`BEGIN`] before all else.
    pub fn read(finished: &Finished, is_marked: bool, manner: &Manner) -> Transcript {
        let [mut values, mut other] = [&finished.stdout, &finished.stderr].map(|it| lines(it));
        if manner.answers_on_stderr {
            std::mem::swap(&mut values, &mut other);
        }
        let has_used_other_stream = !other.is_empty();
        let is_alive = cut_at(ALIVE, &mut values);
        let has_ended = cut_at(END, &mut values);
        let begin = values.iter().position(|line| ends_with_mark(line, BEGIN));
        // A parser may complain, and then run the program all the same.
        let before = values.drain(..begin.map_or(0, |at| at + 1));
        other.extend(before.filter(|line| is_complaint(line) && !manner.is_noisy));
        let is_usual = |line: &String| manner.usual_lines.contains(&shape(line));
        if begin.is_none() || !has_ended {
            // A greeting comes first, and a prompt may come last.
            // A number after a prompt has the shape of the prompt alone.
            let is_answer = |line: &str| {
                line.trim().is_empty()
                    || manner.printer.is_none() && line.ends_with(|c: char| c.is_ascii_digit())
            };
            values.retain(|line| {
                !is_usual(line) || (begin.is_some() && is_answer(line)) || is_value(line)
            });
        }
        if !manner.before_value.is_empty() {
            values
                .iter_mut()
                .for_each(|it| *it = it.trim_start_matches(&manner.before_value).into());
        }
        values.retain(|line| !(manner.has_blank_lines && line.is_empty()));

        // Some prompts die at the end of their input, which no person would see.
        let is_excused = manner.way == Way::Prompt && is_alive;
        let crash = Crash::among(&other).or_else(|| Crash::among(&values));
        let fate = if is_excused { Fate::Survived } else { Fate::of(&finished.end, crash) };
        if is_excused && let Some(at) = other.iter().position(|line| is_crash_mark(line)) {
            other.truncate(at);
        }
        if is_marked && begin.is_none() && !manner.is_noisy {
            // Nothing has run, so whatever it says is a complaint, in whatever words.
            other.extend(values.drain(..).filter(|it| !is_drawing(it)));
        }
        other.retain(|line| !is_usual(line) && !line.trim().is_empty());
        let exit = finished.end.exit_code();
        Transcript {
            has_begun: begin.is_some(),
            has_ended,
            lines: values,
            aside: other,
            has_used_other_stream,
            exit,
            fate,
        }
    }

    /// Its complaint about `program`, if it made one. The first `values` lines are no part of that.
    pub fn complaint(&self, values: usize, program: &str, manner: &Manner) -> Option<String> {
        let rest = self.lines.get(values..).unwrap_or_default();
        // A debug line often has a line number, and may quote the program.
        let is_complaint = |line: &str| {
            if manner.is_noisy {
                has_error_word(line) && line.len() < 200
            } else {
                is_complaint(line)
            }
        };
        let first =
            rest.iter().position(|line| is_complaint(line) && !program.contains(line.trim()));
        // An exit code that says there was an error shows the last line to be one.
        let has_failed = manner.way != Way::Prompt && self.exit != manner.usual_exit;
        let first =
            first.or(rest.len().checked_sub(1).filter(|_| has_failed && self.aside.is_empty()));
        let aside = self.aside.iter().filter(|line| !manner.is_noisy || is_complaint(line));
        let said: Vec<_> = aside
            .chain(&rest[first.unwrap_or(rest.len())..])
            .filter(|it| !is_drawing(it))
            .map(|it| it.trim())
            .collect();
        let said = said.join("\n");
        // If the program ran to its end, only what looks like its other errors is one.
        let names_lines = manner.has_syntax_lines && manner.has_runtime_lines;
        let mut plain = said.lines().filter(|it| !is_dump(it));
        let is_an_error =
            plain.any(|it| has_error_word(it) && !names_lines || !lines_named(it).is_empty());
        (has_failed || !said.is_empty() && (!self.has_ended || is_an_error)).then_some(said)
    }
}

/// The lines of `text`, without the codes that colour them, and without times and addresses.
pub(in crate::course) fn lines(text: &str) -> Vec<String> {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let rest =
        parts.map(|it| it.split_once(|c: char| c.is_ascii_alphabetic()).map_or("", |it| it.1));
    let plain: String = [first].into_iter().chain(rest).collect();
    let mut parts = plain.split("0x");
    let first = parts.next();
    let rest = parts.map(|it| {
        let after = it.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        if it.len() - after.len() >= 8 { after } else { it }
    });
    Vec::from_iter(first.into_iter().chain(rest))
        .join("0x")
        .lines()
        .map(|it| without_time(it).into())
        .collect()
}

/// Go's `log` begins each line with the date and the time.
fn without_time(line: &str) -> &str {
    const FORM: &str = "0000/00/00 00:00:00 ";
    let fits = |(form, own): (u8, u8)| form == own || form == b'0' && own.is_ascii_digit();
    let has_time = line.len() >= FORM.len() && FORM.bytes().zip(line.bytes()).all(fits);
    if has_time { &line[FORM.len()..] } else { line }
}

/// Whether `line` ends with the number `mark`, in any of the ways to write it.
pub(in crate::course) fn ends_with_mark(line: &str, mark: &str) -> bool {
    line.rsplit_once(mark).is_some_and(|(before, after)| {
        let decimals = after.trim_end().trim_start_matches('.').trim_end_matches(';');
        !before.ends_with(|c: char| c.is_ascii_digit()) && decimals.bytes().all(|it| it == b'0')
    })
}

fn cut_at(mark: &str, lines: &mut Vec<String>) -> bool {
    let at = lines.iter().rposition(|line| ends_with_mark(line, mark));
    at.inspect(|&at| lines.truncate(at)).is_some()
}

fn is_value(line: &str) -> bool {
    !line.is_empty() && line.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '.')
}

fn has_error_word(line: &str) -> bool {
    let line = line.to_lowercase();
    ERROR_WORDS.iter().any(|word| line.contains(word))
}

pub(in crate::course) fn is_complaint(line: &str) -> bool {
    has_error_word(line) || line.to_lowercase().contains("line") && !lines_named(line).is_empty()
}

/// Whether `line` shows the fields of a structure, as in `Token { kind: Error, line: 1 }`.
pub(super) fn is_dump(line: &str) -> bool {
    line.split_once(" { ").is_some_and(|it| it.1.contains(": ") && it.1.ends_with('}'))
}

/// The Monkey book draws a monkey, with zeros for eyes, before its errors.
pub(super) fn is_drawing(line: &str) -> bool {
    line.len() > 8 && !line.contains(|c: char| c.is_alphanumeric() && !matches!(c, '0' | 'Y'))
}

/// The source lines that a complaint names: `line 4`, `[Line  4 ]`, `line [4]` or `4:8`.
pub(in crate::course) fn lines_named(complaint: &str) -> Vec<usize> {
    let text = complaint.to_lowercase();
    let leading_number = |text: &str| {
        text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())].parse().ok()
    };
    let after_word = text
        .split("line")
        .skip(1)
        .filter_map(|it| leading_number(it.trim_start_matches([' ', '[', ':', '#', '='])));
    let named: Vec<usize> = after_word.collect();
    if !named.is_empty() {
        return named;
    }
    // A time of day has three parts.
    let places =
        text.split(|c: char| !c.is_ascii_digit() && c != ':').map(|it| it.trim_matches(':'));
    places.filter(|it| it.matches(':').count() == 1).filter_map(leading_number).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_however_it_is_written() {
        for complaint in [
            "[line 4] x",
            "x\n[Line 4]",
            "line [4] : in < script >",
            "x at 4:8",
            "16:53:45 x [line  4 ]",
        ] {
            assert_eq!(lines_named(complaint), [4], "{complaint}");
        }
        assert!(lines_named("2026/12/24 16:53:45 no place").is_empty());
    }
}
