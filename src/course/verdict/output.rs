//! What is wrong with the output of a test.

use super::{Hearing, MOST_LINES_SHOWN, shortened};
use crate::Language;
use crate::course::{Form, Profile};
use crate::diagnostic::text::snippet;
use crate::diff;

impl Hearing<'_> {
    /// The first wrong line in words, then a diff if there is more to see.
    pub(super) fn output_problems(
        &self,
        expected: &[(usize, String)],
        stdout: &str,
    ) -> Vec<String> {
        let is_monkey = self.test.language == Language::Monkey;
        let mut wanted: Vec<&str> = expected.iter().map(|(_, text)| text.as_str()).collect();
        let mut actual: Vec<&str> = stdout.lines().collect();
        let joined = [wanted.concat(), actual.concat()];
        match self.test.form {
            // Nobody can see whether a comment ends in the space that `EOF ` does.
            Form::Tokens => wanted.iter_mut().chain(&mut actual).for_each(|it| *it = it.trim_end()),
            // The book prints a whole Monkey program on one line.
            Form::Tree if is_monkey => (wanted, actual) = (vec![&*joined[0]], vec![&*joined[1]]),
            _ => {}
        }
        let forgiven = match self.reader.profile {
            // Many a Monkey prints the value of the last `puts`.
            _ if is_monkey => Some("null").filter(|_| !self.reader.is_gravlex),
            Some(Profile::Jlox | Profile::Clox) => Some(""),
            _ => None,
        };
        if actual.len() > wanted.len() {
            actual.pop_if(|last| Some(*last) == forgiven);
        }
        let same = wanted.iter().zip(&actual).take_while(|(a, b)| a == b).count();
        let subject = expected.get(same).map_or("it".into(), |&(line, _)| self.subject(line));
        let gist =
            match (wanted.get(same).map(|it| shown(it)), actual.get(same).map(|it| shown(it))) {
                (None, None) => return Vec::new(),
                (Some(wanted), Some(actual)) => {
                    format!("{subject} should print {wanted}, not {actual}")
                }
                (Some(wanted), None) => {
                    format!("{subject} should print {wanted}, but the output has ended")
                }
                (None, Some(actual)) => {
                    format!("it should print nothing more, but prints {actual}")
                }
            };
        let mut problems = vec![gist];
        if wanted.len().max(actual.len()) > 1 {
            problems.push("the output differs (- expected, + actual):".into());
            problems.extend(output_diff(&wanted, &actual));
        }
        shortened(problems)
    }
}

/// A line of output, in quotes if its ends would not show.
fn shown(line: &str) -> String {
    let text = snippet(line, 60);
    if line.is_empty() || line.trim() != line { format!("\"{text}\"") } else { text }
}

fn output_diff(expected: &[&str], actual: &[&str]) -> Vec<String> {
    // More than this many extra lines could not be shown anyway.
    let actual = &actual[..actual.len().min(expected.len() + 10 * MOST_LINES_SHOWN)];
    let mut lines = Vec::new();
    for passage in diff::passages(expected, actual) {
        lines.push(format!("  @ output line {}", passage.first_line));
        for (sign, line) in passage.lines {
            // A space at the end of a line is a difference that nobody could see.
            let end = if line.ends_with(char::is_whitespace) { "¶" } else { "" };
            lines.push(format!("  {sign} {line}{end}"));
        }
    }
    lines
}
