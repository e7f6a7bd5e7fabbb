//! What goes between two words. A comment always stays between the same two.

use prettyless::DocAllocator;

use super::printer::{CONTINUATION, Gap, Printer};
use super::words::{Comment, Word};
use crate::syntax::{Bracket, Role};

impl Gap {
    fn is_tight(self) -> bool {
        matches!(self, Gap::Tight | Gap::TightOrLine)
    }
}

impl<'a> Printer<'a> {
    /// Prints the gap before the next word, and the comments in it. Only the first call counts.
    pub fn gap(&mut self, gap: Gap) {
        let Some(word) = self.claim_gap() else { return };
        let (apart, beside) = split_comments(word);
        let breaks = beside.first().map_or(word.breaks_before, |it| it.breaks_before);
        if apart.is_empty() {
            if !beside.is_empty() && gap.is_tight() && !self.is_after_opening() {
                self.text(" ");
            }
            self.separator(gap, breaks);
        } else {
            let is_continued = matches!(gap, Gap::Tight | Gap::Space);
            self.indented(if is_continued { CONTINUATION } else { 0 }, |printer| {
                printer.comments(apart);
                printer.new_line(breaks);
            });
        }
        let is_closing = matches!(word.role, Some(Role::Close(_) | Role::Comma | Role::Semicolon));
        for (index, comment) in beside.iter().enumerate() {
            self.text(comment.text);
            if !is_closing || index + 1 < beside.len() {
                self.text(" ");
            }
        }
    }

    /// Prints the comments before a closing bracket or the end of the file. They are indented
    /// like the contents, so the gap comes later, and what it has to be is returned.
    pub fn last_comments(&mut self, gap: Gap) -> Gap {
        let Some(word) = self.claim_gap() else { return gap };
        self.comments(&word.comments);
        if !word.comments.is_empty() && word.starts_a_line() { Gap::Line } else { gap }
    }

    /// Prints the gap before a closing bracket, after its [`Self::last_comments`].
    pub fn closing_gap(&mut self, gap: Gap) {
        self.separator(gap, 0);
    }

    fn separator(&mut self, gap: Gap, breaks: usize) {
        let is_pinned = self.next().is_pinned;
        match gap {
            _ if self.previous().is_none() => {}
            Gap::Tight => {}
            Gap::TightOrLine if is_pinned => {}
            Gap::Space | Gap::Level => self.text(" "),
            Gap::SpaceOrLine | Gap::Line if is_pinned => self.text(" "),
            Gap::TightOrLine => self.push(self.arena.line_()),
            Gap::SpaceOrLine => self.push(self.arena.line()),
            Gap::Line => self.new_line(if self.is_after_opening() { 1 } else { breaks }),
        }
    }

    fn comments(&mut self, comments: &[Comment<'a>]) {
        for (index, comment) in comments.iter().enumerate() {
            let is_first_inside = index == 0 && self.is_after_opening();
            if index == 0 && self.previous().is_none() {
                self.text(comment.text);
            } else if comment.breaks_before > 0 {
                self.new_line(if is_first_inside { 1 } else { comment.breaks_before });
                self.text(comment.text);
            } else if comment.is_block() {
                self.text(" ");
                self.text(comment.text);
            } else {
                // A suffix takes up no width, so a long remark does not wrap its code.
                self.push(self.arena.space().append(comment.text).as_line_suffix());
            }
        }
    }

    /// Starts a line, after one blank line if the source had any.
    fn new_line(&mut self, breaks: usize) {
        let lines = self.arena.hard_line().repeat(breaks.clamp(1, 2));
        // prettyless indents a line as what follows the break, so something must.
        self.push(lines.append(self.arena.expand_parent()));
    }

    fn is_after_opening(&self) -> bool {
        use Bracket::{Curly, Round, Square};
        matches!(self.previous().and_then(|it| it.role), Some(Role::Open(Round | Square | Curly)))
    }
}

/// The comments on lines before that of `word`, and those on its own line.
fn split_comments<'w, 's>(word: &'w Word<'s>) -> (&'w [Comment<'s>], &'w [Comment<'s>]) {
    let line_start = match word.breaks_before {
        0 => word.comments.iter().rposition(|it| it.breaks_before > 0).unwrap_or(0),
        _ => word.comments.len(),
    };
    word.comments.split_at(line_start)
}
