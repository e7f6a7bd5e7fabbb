//! Reading what a test expects from its comments.

pub(crate) use crate::tools::course::Profile;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Expectation {
    pub(super) output: Vec<String>,
    pub(super) static_errors: Vec<StaticError>,
    /// Errors that only follow from how an interpreter recovers, and may be absent.
    pub(super) optional_errors: Vec<StaticError>,
    /// The line and the message.
    pub(super) runtime_error: Option<(usize, String)>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct StaticError {
    pub line: usize,
    /// From the word `Error` on.
    pub text: String,
}

impl StaticError {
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
    pub(super) fn parse(source: &str, profile: Option<Profile>) -> Option<Expectation> {
        let mut expectation = Expectation::default();
        for (line, text) in (1..).zip(source.lines()) {
            let after = |marker| text.split_once(marker).map(|(_, rest)| rest);
            if text.contains("// nontest") {
                return None;
            } else if let Some(output) = after("// expect:") {
                expectation.output.push(output.strip_prefix(' ').unwrap_or(output).into());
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
            }
        }
        Some(expectation)
    }

    /// `owner` is `java` or `c` for an error that only one of the book's interpreters reports.
    fn add_error(&mut self, owner: &str, error: StaticError, profile: Option<Profile>) {
        let is_second_on_line = self.static_errors.iter().any(|first| first.line == error.line);
        match (owner, profile) {
            ("", Some(_)) | ("java", Some(Profile::Jlox)) | ("c", Some(Profile::Clox)) => {
                self.static_errors.push(error)
            }
            ("", None) if !is_second_on_line => self.static_errors.push(error),
            (_, None) => self.optional_errors.push(error),
            _ => {}
        }
    }

    pub(super) fn exit_code(&self) -> i32 {
        match (&self.runtime_error, self.static_errors.is_empty()) {
            (Some(_), _) => 70,
            (None, false) => 65,
            (None, true) => 0,
        }
    }
}
