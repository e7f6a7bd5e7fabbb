//! Taking expectation comments out of a source, and putting them in.

use super::{Dispute, End, Run, Unfit};
use crate::Language;
use crate::source::Source;
use crate::syntax::{LexError, Lexer, Role, Trivia};

/// Where the first thing is that a test runner would take for an instruction.
fn find_marker(text: &str) -> Option<usize> {
    let markers = ["// expect:", "// expect runtime", "// expect syntax", "// expect trace:"];
    let markers = markers.into_iter().chain(["// Error", "// nontest"]);
    let placed_error = text.find("// [").filter(|&at| text[at..].contains("] Error"));
    markers.filter_map(|marker| text.find(marker)).chain(placed_error).min()
}

/// `text` without its expectations, ending in one newline. All code stays on its line.
pub(in crate::course) fn without_expectations(text: &str, language: Language) -> Source {
    let source = Source::from(text);
    let mut code = String::new();
    for token in language.tokens(&source, Lexer::Logos, Trivia::Keep) {
        let lexeme = source.slice(token.span);
        let holds_comment = |at: usize| match token.kind.info().role {
            Role::Comment => lexeme.starts_with("//"),
            // It has swallowed the comment that expects it.
            Role::Error(LexError::UnterminatedString) => lexeme[at..].lines().count() == 1,
            _ => false,
        };
        match find_marker(lexeme) {
            Some(at) if holds_comment(at) => {
                code += &lexeme[..at];
                code.truncate(code.trim_end_matches([' ', '\t']).len());
            }
            _ => code += lexeme,
        }
    }
    Source::from(format!("{}\n", code.trim_end_matches([' ', '\t', '\n'])).as_str())
}

/// For each line, whether a comment at its end would be one, and not part of a token.
fn free_lines(source: &Source, language: Language) -> Vec<bool> {
    let mut free = vec![true; source.text().lines().count()];
    for token in language.tokens(source, Lexer::Logos, Trivia::Skip) {
        free[source.line(token.span) - 1..source.line(token.span.after()) - 1].fill(false);
    }
    free
}

/// `source` with comments that expect what happened in `run`.
pub(super) fn annotate(source: &Source, language: Language, run: &Run) -> Result<String, Unfit> {
    let mut lines: Vec<String> = source.text().lines().map(String::from).collect();
    if let Some(index) = lines.iter().position(|line| find_marker(line).is_some()) {
        return Err(Dispute::Unwritable.on(index + 1));
    }
    let mut free = free_lines(source, language);
    let mut take = |line: usize| free.get_mut(line - 1).is_some_and(std::mem::take);
    let mut comments = Vec::new();
    match &run.end {
        End::Finished => {}
        End::Failed { line, message, .. } if take(*line) => {
            comments.push((*line, format!("// expect runtime error: {message}")));
        }
        End::Failed { line, .. } => return Err(Dispute::Unwritable.on(*line)),
        End::Refused(errors) => {
            for (line, text) in errors {
                // No line may be added for it, since that would move the end of the file.
                let place = (*line).min(lines.len());
                comments.push(match language {
                    Language::Monkey => (place, format!("// expect syntax error: {text}")),
                    _ if take(place) && place == *line => (place, format!("// {text}")),
                    _ => (place, format!("// [line {line}] {text}")),
                });
            }
        }
    }
    let (mut last, mut at_end) = (0, Vec::new());
    for (line, text) in &run.printed {
        let comment =
            if text.is_empty() { "// expect:".into() } else { format!("// expect: {text}") };
        if text.contains("// nontest") {
            return Err(Dispute::Unwritable.on(*line));
        } else if at_end.is_empty() && *line > last && take(*line) {
            comments.push((*line, comment));
            last = *line;
        } else {
            at_end.push(comment);
        }
    }
    for (line, comment) in comments {
        let code = &mut lines[line - 1];
        code.truncate(code.trim_end_matches([' ', '\t']).len());
        *code += if code.is_empty() { "" } else { " " };
        *code += &comment;
    }
    Ok(lines.into_iter().chain(at_end).map(|line| line + "\n").collect())
}
