//! The tokens of a source, each with the comments and line breaks that come before it.

use crate::syntax::{Role, Trivia};
use crate::{Options, Source, Span};

pub(super) struct Word<'s> {
    /// `None` for the last word, which stands for the end of the file.
    pub role: Option<Role>,
    pub span: Span,
    pub comments: Vec<Comment<'s>>,
    /// The line breaks since the last comment, or else since the last word.
    pub breaks_before: usize,
    /// Whether it must stay on the line of the word before: both lead up to an expectation.
    pub is_pinned: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Comment<'s> {
    pub text: &'s str,
    pub breaks_before: usize,
}

impl Comment<'_> {
    /// Whether it is a `/* */` comment, which code may follow.
    pub fn is_block(self) -> bool {
        self.text.starts_with("/*")
    }
}

impl Word<'_> {
    pub fn starts_a_line(&self) -> bool {
        self.breaks_before > 0 || self.comments.iter().any(|it| it.breaks_before > 0)
    }

    /// Whether the line of the word before ends in an expectation.
    fn follows_an_expectation(&self) -> bool {
        let mut same_line = self.comments.iter().take_while(|it| it.breaks_before == 0);
        same_line.any(|it| is_expectation(it.text))
    }
}

/// Whether `gravlex test` takes a comment to be about the line that it is on.
fn is_expectation(comment: &str) -> bool {
    let text = comment.strip_prefix("//").unwrap_or_default().trim_start();
    ["expect:", "expect ", "Error at ", "Error: "].iter().any(|start| text.starts_with(start))
}

/// A comment without the spaces at its end, unless a test expects them.
pub(super) fn trimmed(comment: &str) -> &str {
    if is_expectation(comment) { comment } else { comment.trim_end_matches([' ', '\t']) }
}

pub(super) fn read(source: &Source, options: Options) -> Vec<Word<'_>> {
    let (mut words, mut comments, mut breaks) = (Vec::new(), Vec::new(), 0);
    let tokens = options.language.tokens(source, options.lexer, Trivia::Keep);
    let tokens = tokens.map(|token| (Some(token.kind.info().role), token.span));
    for (role, span) in tokens.chain([(None, source.end())]) {
        let text = source.slice(span);
        if role == Some(Role::Whitespace) {
            breaks += text.matches('\n').count();
            continue;
        }
        let breaks_before = std::mem::take(&mut breaks);
        if role == Some(Role::Comment) {
            comments.push(Comment { text: trimmed(text), breaks_before });
        } else {
            let comments = std::mem::take(&mut comments);
            words.push(Word { role, span, comments, breaks_before, is_pinned: false });
        }
    }
    pin_lines_with_expectations(&mut words);
    words
}

fn pin_lines_with_expectations(words: &mut [Word<'_>]) {
    let mut leads_to_expectation = false;
    for word in words.iter_mut().rev() {
        word.is_pinned = leads_to_expectation && !word.starts_a_line();
        leads_to_expectation = word.is_pinned || word.follows_an_expectation();
    }
}
