//! Judging behaviour alone: the values, whether an error came, when, and on which line.

use super::manner::{Manner, Way};
use super::transcript::{Fate, Transcript, is_complaint, lines_named};
use super::trial::Trial;

/// How a test failed, from the worst to the mildest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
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
pub(super) struct Failure {
    pub kind: Kind,
    /// The values that it printed.
    pub printed: Vec<String>,
    /// Its error, or how it crashed.
    pub said: Option<String>,
}

pub(super) fn judge(trial: &Trial, heard: &Transcript, manner: &Manner) -> Option<Failure> {
    let wanted = trial.expected.output.iter().map(|it| it.1.as_str());
    let wanted: Vec<_> = wanted.filter(|it| !(manner.has_blank_lines && it.is_empty())).collect();
    let (matched, used) = matching(&wanted, &heard.lines, manner);
    let complaint = heard.complaint(used, &trial.code, manner);
    let extra =
        heard.lines[used..].iter().take_while(|it| complaint.is_none() || !is_complaint(it));
    let is_marked = trial.is_marked(manner);
    let extra: Vec<_> =
        extra.filter(|_| !manner.is_noisy && (heard.has_begun || !is_marked)).collect();
    let printed = match manner.is_noisy {
        true => wanted[..matched].iter().map(|it| it.to_string()).collect(),
        false => heard.lines[..used].iter().chain(extra.iter().copied()).cloned().collect(),
    };
    // Without its last mark, a program's output runs on into an echo or a prompt.
    let is_open_ended =
        !heard.has_ended && (manner.echoes || manner.way == Way::Prompt || complaint.is_some());
    let has_extra = extra.iter().filter(|it| !it.trim().is_empty()).count()
        > usize::from(is_open_ended && manner.printer.is_some());
    let is_output_right = matched == wanted.len() && !has_extra;

    let (is_refusal, can_tell_when) = (trial.expected.is_refusal(), is_marked && !manner.is_noisy);
    let kind = match (&heard.fate, &complaint) {
        (Fate::Crashed(how), _) => {
            return Some(Failure { kind: Kind::Crash, printed, said: Some(how.clone()) });
        }
        (Fate::Hung, _) => Kind::Hang,
        (_, None) if trial.should_fail() && matched == wanted.len() => Kind::NoError,
        (_, None) if !is_output_right => Kind::WrongOutput,
        (_, None) => return None,
        (_, Some(_)) if !trial.should_fail() && has_extra && matched < wanted.len() => {
            Kind::WrongOutput
        }
        (_, Some(_)) if !trial.should_fail() => Kind::FalseError,
        (_, Some(_)) if is_refusal && heard.has_begun && can_tell_when => Kind::RunsBrokenProgram,
        (_, Some(_)) if !is_refusal && !heard.has_begun && can_tell_when => Kind::EarlyError,
        (_, Some(_)) if matched < wanted.len() && extra.is_empty() => Kind::FalseError,
        (_, Some(_)) if matched < wanted.len() => Kind::WrongOutput,
        (_, Some(_)) if !is_refusal && heard.has_ended => Kind::GoesOnAfterError,
        (_, Some(said)) if names_wrong_line(trial, said, manner) => Kind::WrongLine,
        (_, Some(_)) => return None,
    };
    // What it prints beside a syntax error is likely to be part of the report, such as a drawing.
    let printed = if kind == Kind::RunsBrokenProgram { Vec::new() } else { printed };
    Some(Failure { kind, printed, said: complaint })
}

/// How many of the `wanted` values come in order, and how many `lines` those take.
fn matching(wanted: &[&str], lines: &[String], manner: &Manner) -> (usize, usize) {
    let mut used = 0;
    for (matched, value) in wanted.iter().enumerate() {
        let candidates = lines[used..].iter().take(if manner.is_noisy { usize::MAX } else { 1 });
        // Where nothing prints, a prompt stands before the value.
        let after_prompt = |line: &str| {
            line.rsplit([' ', '>']).next().is_some_and(|it| manner.writes_as(value, it))
        };
        let is_it = |line: &String| {
            manner.writes_as(value, line) || (manner.printer.is_none() && after_prompt(line))
        };
        match candidates.into_iter().position(is_it) {
            Some(offset) => used += offset + 1,
            None => return (matched, used),
        }
    }
    (wanted.len(), used)
}

fn names_wrong_line(trial: &Trial, said: &str, manner: &Manner) -> bool {
    let expected = &trial.expected;
    let line = match (&expected.runtime_error, expected.static_errors.first()) {
        (Some((line, _)), _) if manner.has_runtime_lines => *line,
        // At the end of a file, it is a matter of taste which line that is.
        (_, Some(error))
            if manner.has_syntax_lines
                && error.line <= trial.code.trim_end().lines().count()
                && !error.is_at_end() =>
        {
            error.line
        }
        _ => return false,
    };
    let named = lines_named(said);
    manner.way != Way::Prompt && !named.is_empty() && !named.contains(&line)
}
