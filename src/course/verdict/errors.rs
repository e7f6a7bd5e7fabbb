//! What is wrong with the errors that a test has drawn, and with its exit code.

use super::Hearing;
use super::transcript::is_complaint;
use crate::course::expectation::StaticError;
use crate::course::{Chapter, Profile};

impl Hearing<'_> {
    /// As the runner of *Crafting Interpreters* judges.
    pub(super) fn book_error_problems(&self) -> Vec<String> {
        let errors: Vec<&str> = self.stderr.lines().collect();
        let mut problems = match &self.expected.runtime_error {
            Some((line, message)) => {
                Vec::from_iter(self.runtime_error_problem(*line, message, &errors))
            }
            None => self.static_error_problems(&errors),
        };
        problems.extend(self.exit_code_problem());
        problems
    }

    pub(super) fn exit_code_problem(&self) -> Option<String> {
        let (expected, actual) = (self.expected.exit_code(), self.exit_code);
        let first_error = self.expected.static_errors.first().map(|error| error.line);
        let place = first_error.or(self.expected.runtime_error.as_ref().map(|error| error.0));
        let reason = place.map(|line| format!(" ({} is an error)", self.subject(line)));
        (expected != actual).then(|| {
            format!("expected exit code {expected}, got {actual}{}", reason.unwrap_or_default())
        })
    }

    fn runtime_error_problem(&self, line: usize, message: &str, errors: &[&str]) -> Option<String> {
        let should = format!("{} should fail with '{message}'", self.subject(line));
        let Some((&first, trace)) = errors.split_first() else {
            return Some(match self.stray_complaint(self.stdout) {
                Some((_, said)) => format!("{should} on stderr, but prints '{said}' on stdout"),
                None => format!("{should}, but there is no error"),
            });
        };
        let has_traces = self.reader.is_gravlex || self.reader.profile == Some(Profile::Clox);
        // Until clox has strings, `+` complains as the other operators do.
        let is_early_sum = self.reader.reach(self.test.language) == Chapter::Types
            && message == "Operands must be two numbers or two strings.";
        let is_worded_so = first == message || is_early_sum && first == "Operands must be numbers.";
        match trace.iter().find_map(|text| line_in(text)) {
            _ if !is_worded_so => Some(format!("{should}, not '{first}'")),
            None => {
                let instead = trace.first().map(|it| format!("not '{it}'"));
                let instead = instead.unwrap_or("but no line follows".into());
                Some(format!("{should}, and then print '[line {line}]', {instead}"))
            }
            Some(actual) if actual != line => {
                Some(format!("{should} on line {line}, not on line {actual}"))
            }
            Some(_) if has_traces && !self.expected.trace.is_empty() => {
                let calls: Vec<_> = self.expected.trace.iter().map(String::as_str).collect();
                first_difference("the call trace", &calls, trace)
            }
            Some(_) => None,
        }
    }

    /// Where in `stdout` an error begins that the test does not print itself, and its first line.
    fn stray_complaint(&self, stdout: &str) -> Option<(usize, String)> {
        let is_expected = |line: &str| self.expected.output.iter().any(|it| it.1 == line);
        let line = stdout.lines().find(|line| is_complaint(line) && !is_expected(line))?;
        Some((stdout.find(line)?, line.trim().into()))
    }

    fn static_error_problems(&self, errors: &[&str]) -> Vec<String> {
        let (expected, mut problems, mut found) = (self.expected, Vec::new(), Vec::new());
        let is_given = |wanted: &StaticError| {
            errors.iter().filter_map(|text| StaticError::parse(text)).any(|(_, it)| it == *wanted)
        };
        let may_go_on = expected.allows_more_errors
            && expected.is_refusal()
            && expected.static_errors.iter().all(is_given);
        for (index, &text) in errors.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            match StaticError::parse(text) {
                Some((_, error)) if expected.static_errors.contains(&error) => found.push(error),
                Some((_, error)) if may_go_on || expected.optional_errors.contains(&error) => {}
                Some(_) if expected.syntax_error.is_some() => {}
                // The first complaint says where it is, or else its next line does.
                _ if problems.is_empty()
                    && !expected.is_refusal()
                    && let Some(line) =
                        errors[index..].iter().take(2).find_map(|it| line_in(it)) =>
                {
                    problems.push(format!("{} should work, but gives: {text}", self.subject(line)));
                }
                _ => problems.push(format!("unexpected on stderr: {text}")),
            }
        }
        let missing = expected.static_errors.iter().filter(|error| !found.contains(error));
        let missing = missing.map(|StaticError { line, text }| {
            format!("{} should give: [line {line}] {text}", self.subject(*line))
        });
        missing.chain(problems).collect()
    }

    /// The Monkey book leaves open where an error is printed, and with what exit code. One that is
    /// found in `stdout` is taken out of it.
    pub(super) fn monkey_error_problems(&self, stdout: &mut String) -> Vec<String> {
        let Some((line, message)) = &self.expected.runtime_error else {
            let stderr = self.stderr.lines().filter(|text| !text.is_empty()).take(3);
            let problems = stderr.map(|text| format!("unexpected on stderr: {text}"));
            return problems.chain(self.exit_code_problem()).collect();
        };
        let last_start = stdout.trim_end().rfind('\n').map_or(0, |at| at + 1);
        let ends_in_message = |text: &str| {
            text.trim_end()
                .strip_suffix(message)
                .is_some_and(|it| !it.ends_with(char::is_alphanumeric))
        };
        if ends_in_message(stdout) {
            stdout.truncate(last_start);
        } else if !self.stderr.lines().any(ends_in_message) {
            let on_stdout = self.stray_complaint(stdout).inspect(|it| stdout.truncate(it.0));
            let said = self.stderr.lines().next().or(on_stdout.as_ref().map(|it| it.1.as_str()));
            let instead = said.map_or("but there is no error".into(), |it| format!("not '{it}'"));
            return vec![format!(
                "{} should fail with '{message}', {instead}",
                self.subject(*line)
            )];
        }
        Vec::new()
    }

    /// For a Monkey program that must not be accepted.
    pub(super) fn refusal_problems(&self, stdout: &str) -> Vec<String> {
        if self.reader.is_gravlex {
            return self.exit_code_problem().into_iter().collect();
        }
        let said = [self.stderr, stdout].concat();
        let problem = match self.expected.syntax_error.as_deref().filter(|it| !it.is_empty()) {
            Some(message) if !said.contains(message) => {
                format!("the parser should refuse it with '{message}'")
            }
            None if self.exit_code == 0
                && self.stderr.is_empty()
                && !said.to_lowercase().contains("error") =>
            {
                "the parser should refuse it".into()
            }
            _ => return Vec::new(),
        };
        // The book's prompt draws a monkey first, and its messages come last.
        let last = said.lines().map(str::trim).rfind(|line| !line.is_empty());
        vec![
            problem,
            last.map_or("it printed nothing".into(), |it| format!("it printed, last: {it}")),
        ]
    }
}

fn line_in(text: &str) -> Option<usize> {
    text.split_once("[line ")?.1.split_once(']')?.0.parse().ok()
}

pub(super) fn first_difference(what: &str, expected: &[&str], actual: &[&str]) -> Option<String> {
    let same = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let [expected, actual] =
        [expected, actual].map(|it| it.get(same).map(|line| format!("'{line}'")));
    let or_nothing = |line: Option<String>| line.unwrap_or("nothing more".into());
    (expected != actual)
        .then(|| format!("{what} should have {}, not {}", or_nothing(expected), or_nothing(actual)))
}
