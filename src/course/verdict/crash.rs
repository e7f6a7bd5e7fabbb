//! Knowing a Go panic, a Python traceback or a Java exception for a crash.

use std::fmt;

use crate::diagnostic::text::snippet;

/// What the language that the interpreter is written in prints when it gives up.
#[rustfmt::skip]
const CRASH_MARKS: &[&str] = &[
    "panic: ", "fatal error: ", "Traceback (most recent call last)", "Exception in thread",
    "panicked at", "AddressSanitizer", "Unhandled exception",
    "terminate called",
];

/// Parts of the paths of calls that are in the language's own library.
const LIBRARY_MARKS: &[&str] = &["/runtime/", "java.base/", "node:", "/rustc/", "/lib/python"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::course) struct Crash {
    /// The signal, or the line that names the exception.
    pub how: String,
    /// The file and line of the interpreter's own source, if it printed its calls.
    pub place: Option<String>,
}

impl Crash {
    pub fn among(lines: &[String]) -> Option<Crash> {
        // A reader's own errors may have these names too, but then no calls follow.
        let is_from_javascript = |at: usize| {
            ["TypeError: ", "ReferenceError: ", "RangeError: "]
                .iter()
                .any(|it| lines[at].contains(it))
                && lines.get(at + 1).is_some_and(|it| it.starts_with("    at "))
        };
        let report = &lines
            [(0..lines.len()).find(|&at| is_crash_mark(&lines[at]) || is_from_javascript(at))?..];
        let own = report.iter().filter(|line| !LIBRARY_MARKS.iter().any(|it| line.contains(it)));
        let mut places = own.filter_map(|line| place_in(line));
        // Python names the innermost call last, and the exception after the calls, which are indented.
        let (how, place) = match report[0].contains("Traceback") {
            true => (report[1..].iter().find(|it| !it.starts_with(' ')), places.next_back()),
            // Rust gives the place first, and the message on the next line.
            false if report[0].contains("panicked at") && report[0].ends_with(':') => {
                (report.get(1), places.next())
            }
            false if report.get(1).is_some_and(|it| it.contains("what():")) => {
                (report.get(1), None)
            }
            false => (None, places.next()),
        };
        Some(Crash { how: how.unwrap_or(&report[0]).trim().into(), place })
    }

    /// What tells it from other crashes: its place, or else the message of a C++ exception.
    pub fn origin(&self) -> Option<&str> {
        self.place.as_deref().or(self.how.strip_prefix("what():"))
    }

    /// The exception or signal, without its message.
    pub fn kind(&self) -> String {
        self.how.split([':', '(']).next().unwrap_or_default().into()
    }
}

/// The end of a sentence that begins "It".
impl fmt::Display for Crash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.place.as_ref().map(|it| format!(" at {it}")).unwrap_or_default();
        write!(f, "crashes{place}: {}", snippet(&self.how, 200))
    }
}

pub(in crate::course) fn is_crash_mark(line: &str) -> bool {
    CRASH_MARKS.iter().any(|mark| line.contains(mark))
}

/// `eval.go:53`, from `/src/eval.go:53 +0x4af` or `File "/src/eval.go", line 53`.
fn place_in(line: &str) -> Option<String> {
    let line = line.replace("\", line ", ":");
    line.split([' ', '\t', '(', ')', '/', '\\', '"', ',']).find_map(|word| {
        let mut parts = word.split(':');
        let (file, number) = (parts.next()?, parts.next()?.parse::<u32>().ok()?);
        file.contains('.').then(|| format!("{file}:{number}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crash_is_read_with_its_place() {
        for (text, how, place) in [
            (
                "Traceback (most recent call last):\n  File \"/a/lox.py\", line 3, in <module>\n  File \"/a/env.py\", line 9, in get\nKeyError: 'x'",
                "KeyError: 'x'",
                "env.py:9",
            ),
            (
                "panic: no\n\ngoroutine 1 [running]:\n\t/go/src/runtime/panic.go:7\nEval()\n\t/a/eval.go:53 +0x4af\n\t/a/main.go:2",
                "panic: no",
                "eval.go:53",
            ),
            (
                "Exception in thread \"main\" Oops\n\tat java.base/java.util.Stack.peek(Stack.java:1)\n\tat lox.Resolver.define(Resolver.java:88)",
                "Exception in thread \"main\" Oops",
                "Resolver.java:88",
            ),
        ] {
            let lines = Vec::from_iter(text.lines().map(String::from));
            assert_eq!(
                Crash::among(&lines),
                Some(Crash { how: how.into(), place: Some(place.into()) })
            );
        }
        assert_eq!(Crash::among(&["[line 1] Error: Expect expression.".into()]), None);
    }
}
