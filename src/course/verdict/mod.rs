//! The one judge of a run: comparing what an interpreter did with what a test expects.
//!
//! `transcript` reads what it printed, given its `manner`. `behaviour` judges the values and errors
//! alone. [`problems`] is stricter: it holds the words, streams and exit codes to the book's too.

pub(super) mod behaviour;
pub(super) mod crash;
mod errors;
pub(super) mod manner;
mod output;
pub(super) mod transcript;

pub use behaviour::Misbehaviour;

use super::spoken::{clox_tokens, codecrafters_errors, past_prompts, plain_tokens};
use super::{Expectation, Form, Profile, Reader, Test, without_comments};
use crate::Language;
use crate::diagnostic::text::snippet;
use crate::finished::{End, Finished};
use crate::syntax::{Lexer, Role, Trivia};
use behaviour::Question;
use manner::{Manner, Way};
use transcript::Transcript;

const MOST_LINES_SHOWN: usize = 12;

/// One test, as one interpreter has taken it.
struct Hearing<'a> {
    test: &'a Test,
    expected: &'a Expectation,
    reader: Reader,
    exit_code: i32,
    stdout: &'a str,
    stderr: &'a str,
}

/// Everything that is wrong, a line each, the gist first. Empty if the test passed.
pub fn problems(
    test: &Test,
    expected: &Expectation,
    reader: Reader,
    actual: &Finished,
) -> Vec<String> {
    let End::Exited(exit_code) = actual.end else {
        let stderr = actual.stderr.lines().take(5).map(|line| format!("stderr: {line}"));
        return shortened(
            [format!("the interpreter {}", actual.end)].into_iter().chain(stderr).collect(),
        );
    };
    let Finished { stdout, stderr, .. } = actual;
    let hearing = Hearing { test, expected, reader, exit_code, stdout, stderr };
    match (test.language, reader.profile.filter(|_| !reader.is_gravlex), test.form) {
        (Language::Monkey, ..) => hearing.of_monkey(&actual.stdout),
        (_, Some(Profile::Clox), Form::Tokens) => {
            hearing.output_problems(&clox_tokens(&test.source), &actual.stdout)
        }
        (_, Some(Profile::Codecrafters), _) => hearing.of_codecrafters(&actual.stdout),
        _ => hearing.conclude(hearing.book_error_problems(), &actual.stdout),
    }
}

/// How an interpreter with the book's manner has behaved wrongly, if more than the form is wrong.
pub fn misbehaviour(
    test: &Test,
    expected: &Expectation,
    reader: Reader,
    actual: &Finished,
) -> Option<Misbehaviour> {
    let is_prompt = reader.profile == Some(Profile::MonkeyRepl) && !reader.is_gravlex;
    let (way, stdout) = match is_prompt {
        true => (Way::Prompt, past_prompts(&actual.stdout).concat()),
        false => (Way::File, actual.stdout.clone()),
    };
    let has_lines = test.language != Language::Monkey;
    let manner = Manner {
        has_syntax_lines: has_lines,
        has_runtime_lines: has_lines,
        echoes: !has_lines,
        // The exit code is form.
        usual_exit: actual.end.exit_code(),
        ..Manner::new(test.language, way, Some("print"))
    };
    let actual = Finished { end: actual.end.clone(), stdout, stderr: actual.stderr.clone() };
    let question = Question { code: &without_comments(&test.source), expected, is_marked: false };
    behaviour::judge(question, &Transcript::read(&actual, false, &manner), &manner)
        .map(|it| it.kind)
}

impl Hearing<'_> {
    /// An error that should not be there explains the output. Otherwise the output comes first.
    fn conclude(&self, error_problems: Vec<String>, stdout: &str) -> Vec<String> {
        let (errors, output) =
            (shortened(error_problems), self.output_problems(&self.expected.output, stdout));
        let is_cut_short = self.exit_code != 0 && self.exit_code != self.expected.exit_code();
        if is_cut_short || self.expected.is_refusal() { [errors, output] } else { [output, errors] }
            .concat()
    }

    /// CodeCrafters reads the words of lexical errors, and of any other only the exit code.
    fn of_codecrafters(&self, stdout: &str) -> Vec<String> {
        let mut problems = Vec::from_iter(self.exit_code_problem());
        if self.test.form == Form::Tokens {
            let ours = codecrafters_errors(&self.test.source);
            let theirs: Vec<_> =
                self.stderr.lines().filter(|line| line.contains("[line ")).collect();
            problems.extend(errors::first_difference(
                "stderr",
                &ours.lines().collect::<Vec<_>>(),
                &theirs,
            ));
        } else if !problems.is_empty() {
            problems.extend(self.stderr.lines().take(2).map(|line| format!("stderr: {line}")));
        }
        self.conclude(problems, stdout)
    }

    fn of_monkey(&self, stdout: &str) -> Vec<String> {
        let mut stdout = stdout.to_string();
        if self.reader.profile == Some(Profile::MonkeyRepl) && !self.reader.is_gravlex {
            let mut answers = past_prompts(&stdout);
            // Before the last entry come only `let`s, which some prompts answer with null.
            let lets = answers.len().saturating_sub(2);
            answers[..lets].iter_mut().filter(|it| *it == "null\n").for_each(String::clear);
            stdout = answers.concat();
        }
        if self.test.form == Form::Tokens {
            // Monkey's lexical errors are tokens too.
            let problems = self.exit_code_problem().filter(|_| !matches!(self.exit_code, 0 | 65));
            return self.conclude(problems.into_iter().collect(), &plain_tokens(&stdout));
        }
        if self.reader.is_gravlex && self.expected.syntax_error.is_none() {
            return self.conclude(self.book_error_problems(), &stdout);
        }
        if self.expected.is_refusal() {
            return shortened(self.refusal_problems(&stdout));
        }
        let problems = self.monkey_error_problems(&mut stdout);
        self.conclude(problems, &stdout)
    }

    /// How a problem on a line of the test begins: with the line's number and its code.
    fn subject(&self, line: usize) -> String {
        let source = &self.test.source;
        let tokens = self.test.language.tokens(source, Lexer::Logos, Trivia::Keep);
        let comment =
            tokens.filter(|token| token.kind.info().role == Role::Comment).find(|token| {
                source.line(token.span) == line && source.slice(token.span).starts_with("//")
            });
        let range =
            (1..=source.line(source.end())).contains(&line).then(|| source.line_range(line - 1));
        let code = range.map_or("", |it| {
            source.text()[it.start..comment.map_or(it.end, |token| source.range(token.span).start)]
                .trim()
        });
        if code.is_empty() {
            format!("line {line}: it")
        } else {
            format!("line {line}: `{}`", snippet(code, 70))
        }
    }
}

fn shortened(lines: Vec<String>) -> Vec<String> {
    let more = (lines.len() > MOST_LINES_SHOWN).then(|| "  …".to_string());
    lines.iter().take(MOST_LINES_SHOWN).map(|line| snippet(line, 240)).chain(more).collect()
}
