//! Comments that silence a warning: `// ignore W0705`, above a statement or at its end.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Code, Diagnostic};
use crate::ide::analysis::Analysis;
use crate::order::Order;
use crate::source::Span;
use crate::syntax::{Bracket, Role};

const SILENCER: &str = "ignore";
/// A comment reaches no further than this many tokens.
const REACH: usize = 500;

impl Analysis {
    /// Takes away the `warnings` that comments ask not to be given.
    pub(super) fn silence(&self, mut warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
        warnings.order_by_key(|it| it.label.span.start);
        let line = |it: &Diagnostic| self.source.line(it.label.span);
        let mut silenced = FxHashSet::default();
        for &comment in &self.comments {
            let words = self
                .slice(comment)
                .split(|c: char| !c.is_alphanumeric())
                .filter(|it| !it.is_empty());
            let named = words.skip_while(|&it| it != SILENCER).skip(1);
            for &code in named.map_while(|word| {
                Code::ALL.iter().find(|it| it.to_string().eq_ignore_ascii_case(word))
            }) {
                let Some([near, whole]) = self.lines_meant_by(comment) else { continue };
                let on = |lines: RangeInclusive<usize>| {
                    let all = warnings.partition_point(|it| line(it) < *lines.start())
                        ..warnings.partition_point(|it| line(it) <= *lines.end());
                    all.filter(|&it| warnings[it].code == code)
                };
                // The formatter opens a block that was on the comment's line, and may move the warning into it.
                let near: Vec<_> = on(near).collect();
                silenced
                    .extend(on(whole).next().filter(|_| near.is_empty()).into_iter().chain(near));
            }
        }
        warnings
            .into_iter()
            .enumerate()
            .filter(|it| !silenced.contains(&it.0))
            .map(|it| it.1)
            .collect()
    }

    /// The line that a comment is above or beside, as far as it is wrapped; and that with its blocks.
    fn lines_meant_by(&self, comment: Span) -> Option<[RangeInclusive<usize>; 2]> {
        let next = self.tokens_before(self.range(comment).start);
        let near = next
            .checked_sub(usize::from(!self.begins_line(comment)))
            .filter(|&it| it < self.tokens.len())?;
        let nesting = |at: usize| {
            i32::from(self.token_text(at) == "{") - i32::from(self.token_text(at) == "}")
        };
        Some([false, true].map(|with_blocks| {
            let mut depth = 0;
            let back = (1..=near).rev().take(REACH).take_while(|&it| {
                depth -= nesting(it);
                self.goes_on_at(it) || (with_blocks && depth > 0)
            });
            let (first, mut depth) = (near - back.count(), 0);
            let on = (near + 1..self.tokens.len()).take(REACH).take_while(|&it| {
                depth += nesting(it - 1);
                self.goes_on_at(it) || (with_blocks && depth > 0)
            });
            self.source.line(self.tokens[first].span)
                ..=self.source.line(self.tokens[near + on.count()].span.after())
        }))
    }

    /// Whether the token at `index` is on the line of the one before, or plainly continues it.
    fn goes_on_at(&self, index: usize) -> bool {
        let is_joint = |at| {
            self.token_role(at) == Some(Role::Operator)
                || matches!(self.token_text(at), "," | "and" | "or")
        };
        !self.begins_line(self.tokens[index].span)
            || is_joint(index - 1)
            || is_joint(index)
            || matches!(self.token_role(index - 1), Some(Role::Open(it)) if it != Bracket::Curly)
            || matches!(self.token_role(index), Some(Role::Close(it)) if it != Bracket::Curly)
    }
}
