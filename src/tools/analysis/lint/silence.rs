//! Comments that silence a warning: `// ignore W0705`, above a statement or at its end.

use rustc_hash::FxHashSet;

use crate::diagnostic::Code;
use crate::syntax::{Bracket, Role};
use crate::tools::analysis::Analysis;

const SILENCER: &str = "ignore";
/// A comment reaches no further than this many tokens.
const REACH: usize = 500;

impl Analysis {
    /// Each line, and a code that is not to be reported on it.
    pub(super) fn silenced(&self) -> FxHashSet<(usize, Code)> {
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
                let next = self.tokens_before(self.range(comment).start);
                let is_above = self.begins_line(comment);
                let Some(near) =
                    next.checked_sub(usize::from(!is_above)).filter(|&it| it < self.tokens.len())
                else {
                    continue;
                };
                // The formatter may have wrapped the line that the comment was for.
                let first = near
                    - (1..=near).rev().take(REACH).take_while(|&it| self.goes_on_at(it)).count();
                let last = near
                    + (near + 1..self.tokens.len())
                        .take(REACH)
                        .take_while(|&it| self.goes_on_at(it))
                        .count();
                let lines = self.source.line(self.tokens[first].span)
                    ..=self.source.line(self.tokens[last].span.after());
                silenced.extend(lines.map(|line| (line, code)));
            }
        }
        silenced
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
