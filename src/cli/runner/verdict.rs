//! Comparing what an interpreter did with what a test expects.

use super::expectation::{Expectation, StaticError};
use crate::cli::diff;
use crate::diagnostic::text::snippet;
use crate::tools::finished::{End, Finished};

const MOST_LINES_SHOWN: usize = 24;

/// Everything that is wrong, a line each, the gist first. Empty if the test passed.
pub(super) fn problems(expected: &Expectation, actual: &Finished) -> Vec<String> {
    let errors: Vec<&str> = actual.stderr.lines().collect();
    let mut problems = Vec::new();
    let End::Exited(code) = actual.end else {
        problems.push(format!("the interpreter {}", actual.end));
        problems.extend(errors.iter().take(5).map(|line| format!("stderr: {line}")));
        return shortened(problems);
    };
    match &expected.runtime_error {
        Some((line, message)) => problems.extend(runtime_error_problem(*line, message, &errors)),
        None => problems.extend(static_error_problems(expected, &errors)),
    }
    if code != expected.exit_code() {
        problems.push(format!("expected exit code {}, got {code}", expected.exit_code()));
    }
    let mut problems = shortened(problems);
    if !actual.stdout.lines().eq(&expected.output) {
        problems.push("the output differs (- expected, + actual):".into());
        problems.extend(shortened(output_diff(&expected.output, &actual.stdout)));
    }
    problems
}

fn runtime_error_problem(line: usize, message: &str, errors: &[&str]) -> Option<String> {
    let line_in =
        |text: &&str| text.split_once("[line ")?.1.split_once(']')?.0.parse::<usize>().ok();
    let Some((&first, trace)) = errors.split_first() else {
        return Some(format!("expected the runtime error '{message}', got none"));
    };
    match trace.iter().find_map(line_in) {
        _ if first != message => {
            Some(format!("expected the runtime error '{message}', got '{first}'"))
        }
        None => Some(format!("expected '[line {line}]' after the runtime error, got no line")),
        Some(actual) => (actual != line)
            .then(|| format!("expected the runtime error on line {line}, got line {actual}")),
    }
}

fn static_error_problems(expected: &Expectation, errors: &[&str]) -> Vec<String> {
    let (mut problems, mut found) = (Vec::new(), Vec::new());
    for &line in errors.iter().filter(|line| !line.is_empty()) {
        match StaticError::parse(line) {
            Some((_, error)) if expected.static_errors.contains(&error) => found.push(error),
            Some((_, error)) if expected.optional_errors.contains(&error) => {}
            _ => problems.push(format!("unexpected on stderr: {line}")),
        }
    }
    let missing = expected.static_errors.iter().filter(|error| !found.contains(error));
    missing
        .map(|error| format!("missing error: [line {}] {}", error.line, error.text))
        .chain(problems)
        .collect()
}

fn output_diff(expected: &[String], actual: &str) -> Vec<String> {
    let expected: Vec<&str> = expected.iter().map(String::as_str).collect();
    // More than this many extra lines could not be shown anyway.
    let actual: Vec<&str> = actual.lines().take(expected.len() + 10 * MOST_LINES_SHOWN).collect();
    let mut lines = Vec::new();
    for passage in diff::passages(&expected, &actual) {
        lines.push(format!("  @ output line {}", passage.first_line));
        for (sign, line) in passage.lines {
            // A space at the end of a line is a difference that nobody could see.
            let end = if line.ends_with(char::is_whitespace) { "¶" } else { "" };
            lines.push(format!("  {sign} {line}{end}"));
        }
    }
    lines
}

fn shortened(lines: Vec<String>) -> Vec<String> {
    let more = (lines.len() > MOST_LINES_SHOWN).then(|| "  …".to_string());
    lines.iter().take(MOST_LINES_SHOWN).map(|line| snippet(line, 200)).chain(more).collect()
}
