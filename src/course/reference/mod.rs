//! A program as a test: what gravlex makes of it, provided that the books' interpreters agree.
//!
//! Where they would not is found in two ways. `lox` and `monkey` read the program, and `watch`
//! follows it as it runs.

mod comments;
mod lox;
mod monkey;
#[cfg(test)]
mod tests;
mod topic;
mod tree;
mod unfit;
mod watch;

pub(super) use comments::without_expectations;
pub(super) use topic::{captures, is_in_reach};
pub(super) use tree::{Node, Tree};
pub use unfit::{Dispute, Unfit};

use super::Form;
use crate::lab::book_lines;
use crate::language::Ending;
use crate::source::Source;
use crate::syntax::{LexError, Lexer, Role, Trivia};
use crate::{
    Code, Diagnostic, Error, ErrorFormat, Language, Options, Reporter, Session, TreeFormat,
};

/// How many nodes a program may evaluate: about a second's work.
pub(super) const MOST_STEPS: usize = 20_000_000;
const MOST_MEMORY: usize = 256 << 20;

/// What a program did.
#[derive(Default)]
pub(super) struct Run {
    /// Each line of output, after the number of the line that printed it.
    pub printed: Vec<(usize, String)>,
    pub end: End,
    pub steps: usize,
    /// The line of the top-level statement that was the last to start.
    pub reached: usize,
}

#[derive(Default)]
pub(super) enum End {
    #[default]
    Finished,
    /// By a runtime error.
    Failed { line: usize, code: Code, message: String },
    /// By static errors: the line of each, and the book's words.
    Refused(Vec<(usize, String)>),
}

/// `source` as an ordinary test, with gravlex's result in place of any expectations that it had.
/// Of several static errors it expects the first only, except in a listing of tokens.
pub fn as_test(source: &str, language: Language, form: Form) -> Result<String, Unfit> {
    judge(source, language, form, MOST_STEPS, &mut Run::default())
}

/// Whether a test takes more than so many steps.
pub(super) fn takes_more_steps(test: &super::Test, steps: usize) -> bool {
    let text = test.source.text();
    judge(text, test.language, test.form, steps, &mut Run::default()) == Err(Unfit::Endless)
}

/// As [`as_test`]. `run` learns what the program did, or how far it got.
pub(super) fn judge(
    text: &str,
    language: Language,
    form: Form,
    most_steps: usize,
    run: &mut Run,
) -> Result<String, Unfit> {
    let source = comments::without_expectations(text, language);
    if language != Language::LoxPlus {
        check_characters(&source)?;
    }
    match form {
        Form::Tokens => list_tokens(&source, language, run)?,
        Form::Tree => print_tree(&source, language, run)?,
        Form::Value | Form::Program => execute(&source, language, form, most_steps, run)?,
    }
    comments::annotate(&source, language, run)
}

/// The books know nothing of `#!`, and C and Go take a zero byte for the end.
fn check_characters(source: &Source) -> Result<(), Unfit> {
    match source.text().find('\0').or((source.code_start() > 0).then_some(0)) {
        Some(at) => Err(Dispute::StrangeText.on(source.line_index(at) + 1)),
        None => Ok(()),
    }
}

fn new_session(language: Language) -> Session {
    Session::with_options(Options { max_memory: MOST_MEMORY, ..Options::new(language) })
}

fn list_tokens(source: &Source, language: Language, run: &mut Run) -> Result<(), Unfit> {
    let mut errors: Vec<(usize, String)> = Vec::new();
    for token in language.tokens(source, Lexer::Logos, Trivia::Skip) {
        let (lexeme, line) = (source.slice(token.span), source.line(token.span));
        match token.kind.info().role {
            _ if lexeme.contains('\n') => return Err(Dispute::Unwritable.on(line)),
            Role::Number if language == Language::Lox => lox::check_literal(lexeme, line)?,
            // One scanner reports each byte, and another each character.
            Role::Error(_) if !lexeme.is_ascii() => return Err(Dispute::StrangeText.on(line)),
            Role::Error(LexError::UnexpectedCharacter) if language != Language::Monkey => {
                if errors.last().is_some_and(|(last, _)| *last == line) {
                    return Err(Dispute::ErrorWording.on(line));
                }
                errors.push((line, "Error: Unexpected character.".into()));
            }
            _ => {}
        }
    }
    run.printed = book_lines(source, language).collect();
    if !errors.is_empty() {
        run.end = End::Refused(errors);
    }
    Ok(())
}

fn print_tree(source: &Source, language: Language, run: &mut Run) -> Result<(), Unfit> {
    let (mut session, mut out) = (new_session(language), Vec::new());
    if let Err(error) = session.write_tree(source.clone(), TreeFormat::Sexpr, &mut out) {
        return refuse(&error, &session, source, Form::Tree, run);
    }
    let tree = Tree::parse(source, language);
    match language {
        Language::Lox => lox::check_printed_tree(&tree, source)?,
        Language::Monkey => monkey::check_printed_tree(&tree)?,
        Language::LoxPlus => {}
    }
    if let Some(string) = tree.nodes.iter().find(|node| node.text.contains('\n')) {
        return Err(Dispute::Unwritable.on(string.line));
    }
    let lines = tree.children(&tree.nodes[0]).into_iter().map(|statement| statement.line);
    run.printed = lines.zip(String::from_utf8_lossy(&out).lines().map(String::from)).collect();
    Ok(())
}

fn execute(
    source: &Source,
    language: Language,
    form: Form,
    most_steps: usize,
    run: &mut Run,
) -> Result<(), Unfit> {
    let (mut session, tree) = (new_session(language), Tree::parse(source, language));
    if language == Language::Monkey {
        // First, because it makes sure that expanding the macros ends.
        monkey::check(&tree)?;
    } else if form == Form::Value && !lox::is_lone_expression(source, language) {
        return Err(Unfit::NotOneValue);
    }
    let ending = if form == Form::Value { Ending::LoneExpression } else { Ending::Strict };
    let script = match session.compile(source.clone(), ending, &mut std::io::sink()) {
        Ok(script) => script,
        Err(error) => return refuse(&error, &session, source, form, run),
    };
    if language == Language::Lox {
        lox::check(&tree, source, session.code())?;
    }
    let subject = watch::Subject { source, tree: &tree, language, form, most_steps };
    watch::run(subject, &mut session, script, run)
}

/// Ends `run` with the first static error.
fn refuse(
    error: &Error,
    session: &Session,
    source: &Source,
    form: Form,
    run: &mut Run,
) -> Result<(), Unfit> {
    let (errors, language) = (error.diagnostics(), session.options().language);
    let Some(first) = errors.first() else { return Err(Unfit::Endless) };
    let disputed = Dispute::ErrorWording.on(source.line(first.label.span));
    let words = match language {
        Language::Monkey => monkey::book_error(first, source),
        Language::Lox if !lox::is_agreed(errors, source, form) => None,
        _ => book_report(first, session),
    };
    run.end = End::Refused(vec![words.ok_or(disputed)?]);
    Ok(())
}

/// The line of a Lox error, and its report from the word `Error` on.
fn book_report(error: &Diagnostic, session: &Session) -> Option<(usize, String)> {
    let reporter = Reporter::new(ErrorFormat::Book);
    let report = reporter.render(std::slice::from_ref(error), session.sources());
    let (line, words) = report.lines().next()?.strip_prefix("[line ")?.split_once("] ")?;
    Some((line.parse().ok()?, words.into()))
}
