//! Judging behaviour alone: the values, whether an error came, when, and on which line.

use super::manner::{Manner, Way, tree_words};
use super::transcript::{Fate, Transcript, is_complaint, is_drawing, is_dump, lines_named};
use crate::course::Expectation;
use Misbehaviour::*;

/// How a test failed, from the worst to the mildest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Misbehaviour {
    Crash,
    Hang,
    WrongOutput,
    /// An error in a valid program.
    FalseError,
    NoError,
    /// It reports a syntax error, but has run some of the program.
    RunsBrokenProgram,
    /// It reports a runtime error before anything has run.
    EarlyError,
    GoesOnAfterError,
    WrongLine,
}

#[derive(Clone)]
pub(in crate::course) struct Failure {
    pub kind: Misbehaviour,
    /// The values that it printed.
    pub printed: Vec<String>,
    /// Where debug lines hide what it printed, the first value that is not among them.
    pub missing: Option<String>,
    /// The error that it reported.
    pub said: Option<String>,
    pub crash: Option<super::crash::Crash>,
}

impl Failure {
    /// Whether it is of the same kind, and if it is a crash, by the same exception or signal.
    pub fn is_like(&self, other: &Failure) -> bool {
        let [own, theirs] = [self, other].map(|it| it.crash.as_ref().map(|it| it.kind()));
        self.kind == other.kind && own == theirs
    }
}

/// A program, and what should come of it.
#[derive(Clone, Copy)]
pub(in crate::course) struct Question<'a> {
    pub code: &'a str,
    pub expected: &'a Expectation,
    /// Whether it was made to print the marks around its own output.
    pub is_marked: bool,
}

pub(in crate::course) fn judge(
    question: Question<'_>,
    heard: &Transcript,
    manner: &Manner,
) -> Option<Failure> {
    let Question { code, expected, is_marked } = question;
    let wanted = expected.output.iter().map(|it| it.1.as_str());
    let wanted: Vec<_> = wanted.filter(|it| manner.shows(it)).collect();
    let (matched, used) = matching(&wanted, &heard.lines, code, manner);
    let complaint = heard.complaint(used, code, manner);
    let is_complained =
        |line: &str| complaint.as_ref().is_some_and(|it| is_complaint(line) || it == line.trim());
    // In place of a value, even a line that looks like a debug line is worth showing.
    let is_shown = |line: &&String| match &complaint {
        _ if manner.is_noisy || (is_marked && !heard.has_begun) => false,
        Some(_) if is_drawing(line) => false,
        _ => matched < wanted.len() || !is_debug_line(line, code),
    };
    let extra: Vec<_> =
        heard.lines[used..].iter().take_while(|it| !is_complained(it)).filter(is_shown).collect();
    let printed = match used == matched {
        true => heard.lines[..used].iter().chain(extra.iter().copied()).cloned().collect(),
        false => wanted[..matched]
            .iter()
            .map(|it| it.to_string())
            .chain(extra.iter().copied().cloned())
            .collect(),
    };
    let missing = wanted.get(matched).filter(|_| manner.is_noisy).map(|it| it.to_string());
    // Without its last mark, a program's output runs on into an echo or a prompt.
    let is_open_ended =
        !heard.has_ended && (manner.echoes || manner.way == Way::Prompt || complaint.is_some());
    let has_extra = extra.iter().filter(|it| !it.trim().is_empty()).count()
        > usize::from(is_open_ended && manner.printer.is_some());
    let is_output_right = matched == wanted.len() && !has_extra;

    let (is_refusal, can_tell_when) = (expected.is_refusal(), is_marked && !manner.is_noisy);
    let kind = match (&heard.fate, &complaint) {
        (Fate::Crashed(crash), _) => {
            return Some(Failure {
                kind: Crash,
                printed,
                missing,
                said: None,
                crash: Some(crash.clone()),
            });
        }
        // Nothing but the error would have ended the loop.
        (Fate::Flooded, _) if expected.runtime_error.is_some() && heard.has_begun => NoError,
        (Fate::Hung(_) | Fate::Flooded, _) => Hang,
        (_, None) if expected.is_error() && matched == wanted.len() => NoError,
        (_, None) if !is_output_right => WrongOutput,
        (_, None) => return None,
        (_, Some(_)) if !expected.is_error() && has_extra && matched < wanted.len() => WrongOutput,
        (_, Some(_)) if !expected.is_error() => FalseError,
        (_, Some(_)) if is_refusal && heard.has_begun && can_tell_when => RunsBrokenProgram,
        (_, Some(_)) if !is_refusal && !heard.has_begun && can_tell_when => EarlyError,
        (_, Some(_)) if matched < wanted.len() && extra.is_empty() => FalseError,
        (_, Some(_)) if matched < wanted.len() => WrongOutput,
        (_, Some(_)) if !is_refusal && heard.has_ended => GoesOnAfterError,
        (_, Some(said)) => wrong_line(question, said, manner)?,
    };
    // What it prints beside a syntax error is likely to be part of the report, such as a drawing.
    let printed = if kind == RunsBrokenProgram { Vec::new() } else { printed };
    Some(Failure { kind, printed, missing, said: complaint, crash: None })
}

/// Whether `line` has words that `code` could not have printed, as a line left in for debugging has.
fn is_debug_line(line: &str, code: &str) -> bool {
    const WORDS_OF_VALUES: &str = "true false nil null none undefined nan infinity instance native builtin function closure class";
    let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|it| it.len() > 2);
    // Joined strings make new words, but no spaces or signs around them.
    line.contains([' ', ':', '{', '='])
        && words.any(|it| !code.contains(it) && !WORDS_OF_VALUES.contains(&it.to_lowercase()))
}

/// How many of the `wanted` values come in order, and how many `lines` those take.
fn matching(wanted: &[&str], lines: &[String], code: &str, manner: &Manner) -> (usize, usize) {
    if manner.shows_trees && !wanted.is_empty() {
        // The book prints all the statements on one line, and a prompt may stand before it.
        let is_same = tree_words(&lines.join(" ")).ends_with(&tree_words(&wanted.join(" ")));
        return if is_same { (wanted.len(), lines.len()) } else { (0, 0) };
    }
    let mut used = 0;
    for (matched, value) in wanted.iter().enumerate() {
        let is_it = |line: &String| manner.writes_as(value, line);
        let next = lines[used..].iter().position(|it| {
            is_it(it)
                || !(manner.is_noisy
                    || is_debug_line(it, code) && (is_dump(it) || !is_complaint(it)))
        });
        match next.filter(|offset| is_it(&lines[used + offset])) {
            Some(offset) => used += offset + 1,
            None => return (matched, used),
        }
    }
    (wanted.len(), used)
}

fn wrong_line(question: Question<'_>, said: &str, manner: &Manner) -> Option<Misbehaviour> {
    let Question { code, expected, .. } = question;
    let line = match (&expected.runtime_error, expected.static_errors.first()) {
        (Some((line, _)), _) if manner.has_runtime_lines => *line,
        // At the end of a file, it is a matter of taste which line that is.
        (_, Some(error))
            if manner.has_syntax_lines
                && error.line <= code.trim_end().lines().count()
                && !error.is_at_end() =>
        {
            error.line
        }
        _ => return None,
    };
    let named = lines_named(said);
    let is_wrong = manner.way != Way::Prompt && !named.is_empty() && !named.contains(&line);
    let names_later_error = expected.static_errors.iter().any(|it| named.contains(&it.line));
    is_wrong.then_some(if names_later_error { NoError } else { WrongLine })
}
