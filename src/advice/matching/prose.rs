//! The fragments that tell a person's words from code.

use super::matcher::Matcher;
use crate::recovery::Repairable;
use crate::syntax::Role;

/// A longer line is not read to its end.
const MOST_WORDS: usize = 60;

impl<K: Repairable> Matcher<'_, K> {
    fn is_word(&self, at: usize) -> bool {
        self.text(at).starts_with(|c: char| c.is_ascii_alphabetic())
    }

    fn is_unknown_word(&self, at: usize) -> bool {
        self.situation.is_name(at) && !self.situation.names.has(self.text(at))
    }

    /// The end of the tokens on this line that `belong`.
    fn run_on_line(&self, at: usize, belongs: impl Fn(usize) -> bool) -> usize {
        let goes_on = |&it: &usize| (it == at || !self.situation.breaks_before(it)) && belongs(it);
        at + (at..at + MOST_WORDS).take_while(goes_on).count()
    }

    pub(super) fn prose(&self, at: usize) -> Option<usize> {
        let here = self.situation;
        let end = self.run_on_line(at, |it| {
            !matches!(self.text(it), "" | "=" | "{" | "}" | ";")
                && here.role(it) != Some(Role::String)
                && !(self.text(it) == "(" && here.is_glued(it))
        });
        let first = (at..end).find(|&it| self.is_word(it))?;
        // After a statement, or after a mark such as `%`, fewer words make a comment.
        let is_set_apart = first > at || !here.breaks_before(at);
        let in_a_row = if is_set_apart { 2 } else { 3 };
        let is_sentence = (first..end.saturating_sub(in_a_row - 1))
            .any(|start| (start..start + in_a_row).all(|it| self.is_word(it)));
        let unknown = (first..end).filter(|&it| self.is_unknown_word(it)).count();
        let is_code = here.role(first) == Some(Role::StatementKeyword) && unknown < 4;
        (here.breaks_before(end) && is_sentence && unknown >= in_a_row - 1 && !is_code)
            .then_some(end)
    }

    pub(super) fn words(&self, at: usize) -> Option<usize> {
        let end = self.run_on_line(at, |it| {
            self.is_unknown_word(it)
                || matches!(self.text(it), "," | "!" | "?" | ":" | "and" | "or" | "for")
        });
        let is_pair =
            |it: usize| self.is_word(it) && (self.is_word(it + 1) || self.text(it + 1) == "!");
        let first = self.text(at);
        let is_capitalized = first.len() > 1
            && first.starts_with(char::is_uppercase)
            && first.chars().skip(1).all(char::is_lowercase);
        // Short words are more likely variables, or operators such as `in`.
        let is_wordy = |it: usize| self.text(it).len() > 3 && self.text(it) != "instanceof";
        let is_text = is_capitalized || (at..end).all(is_wordy);
        (self.is_unknown_word(at) && (at + 1..end).any(|it| is_pair(it - 1)) && is_text)
            .then_some(end)
    }
}
