//! Reading what a test expects from its comments.

use super::Profile;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expectation {
    /// Each line of output, with the line of the test that expects it.
    pub(super) output: Vec<(usize, String)>,
    pub(super) static_errors: Vec<StaticError>,
    /// Errors that only follow from how an interpreter recovers, and may be absent.
    pub(super) optional_errors: Vec<StaticError>,
    /// Whether any other static errors may follow the expected ones.
    pub(super) allows_more_errors: bool,
    /// The line and the message.
    pub(super) runtime_error: Option<(usize, String)>,
    /// The calls under way at the runtime error, as clox prints them.
    pub(super) trace: Vec<String>,
    /// The program is refused, by the Monkey book's parser with this message.
    pub(super) syntax_error: Option<String>,
    /// What the test checks, and what usually causes its failure.
    pub checks: Option<String>,
    pub cause: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct StaticError {
    pub line: usize,
    /// From the word `Error` on.
    pub text: String,
}

impl StaticError {
    /// Whether the book notices it only at the end of the file.
    pub fn is_at_end(&self) -> bool {
        ["Error at end", "Error: Unterminated"].iter().any(|it| self.text.starts_with(it))
    }

    /// Reads `[line 3] Error…`, and returns also what stands before the word `line`.
    pub fn parse(text: &str) -> Option<(&str, StaticError)> {
        let end = text.find("] Error")?;
        let (prefix, line) = text[..end].split_once('[')?.1.rsplit_once("line ")?;
        Some((
            prefix.trim(),
            StaticError { line: line.parse().ok()?, text: text[end + 2..].into() },
        ))
    }
}

impl Expectation {
    /// `None` for a file marked `// nontest`.
    pub fn parse(source: &str, profile: Option<Profile>) -> Option<Expectation> {
        let mut expectation = Expectation::default();
        for (line, text) in (1..).zip(source.lines()) {
            let after = |marker| text.split_once(marker).map(|(_, rest)| rest);
            if text.contains("// nontest") {
                return None;
            } else if let Some(output) = after("// expect:") {
                expectation.output.push((line, output.strip_prefix(' ').unwrap_or(output).into()));
            } else if let Some(error) = after("// Error") {
                expectation.add_error(
                    "",
                    StaticError { line, text: format!("Error{error}") },
                    profile,
                );
            } else if let Some((owner, error)) =
                text.find("// [").and_then(|at| StaticError::parse(&text[at..]))
            {
                expectation.add_error(owner, error, profile);
            } else if let Some(message) = after("// expect runtime error: ") {
                expectation.runtime_error = Some((line, message.into()));
            } else if let Some(call) = after("// expect trace: ") {
                expectation.trace.push(call.into());
            } else if let Some(message) = after("// expect syntax error") {
                expectation.syntax_error = Some(message.trim_start_matches([':', ' ']).into());
            } else if let Some(checks) = text.strip_prefix("// checks: ") {
                expectation.checks = Some(checks.into());
            } else if let Some(cause) = text.strip_prefix("// cause: ") {
                expectation.cause = Some(cause.into());
            }
        }
        Some(expectation)
    }

    /// `owner` is `java` or `c` for an error that only one of the book's interpreters reports.
    fn add_error(&mut self, owner: &str, error: StaticError, profile: Option<Profile>) {
        let is_second_on_line = self.static_errors.iter().any(|first| first.line == error.line);
        match (owner, profile.filter(|it| matches!(it, Profile::Jlox | Profile::Clox))) {
            ("", Some(_)) | ("java", Some(Profile::Jlox)) | ("c", Some(Profile::Clox)) => {
                self.static_errors.push(error)
            }
            ("", None) if !is_second_on_line => self.static_errors.push(error),
            (_, None) => self.optional_errors.push(error),
            _ => {}
        }
    }

    pub fn allowing_more_errors(self) -> Expectation {
        Expectation { allows_more_errors: true, ..self }
    }

    pub fn is_empty(&self) -> bool {
        *self == Expectation::default()
    }

    pub fn lists_tokens(&self) -> bool {
        self.output.last().is_some_and(|(_, line)| line.starts_with("EOF"))
    }

    pub fn contradicts_itself(&self) -> bool {
        self.runtime_error.is_some() && self.is_refusal()
    }

    pub(super) fn is_refusal(&self) -> bool {
        self.syntax_error.is_some() || !self.static_errors.is_empty()
    }

    /// Whether the program should end in an error, before or during its run.
    pub(super) fn is_error(&self) -> bool {
        self.is_refusal() || self.runtime_error.is_some()
    }

    pub(super) fn exit_code(&self) -> i32 {
        match (&self.runtime_error, self.is_refusal()) {
            (Some(_), _) => 70,
            (None, true) => 65,
            (None, false) => 0,
        }
    }
}
