//! The fragments that ask what a place is inside: a class, a function or a loop.

use super::matcher::Matcher;
use crate::recovery::Repairable;
use crate::recovery::Situation;
use crate::syntax::error::unmatched_opener;
use crate::syntax::{Bracket, Role};

/// How many tokens back a name's binding is looked for.
const REACH: usize = 4000;

/// A Monkey function, or the whole program.
struct Scope {
    end: usize,
    binds_name: bool,
}

impl<K: Repairable> Matcher<'_, K> {
    /// A member of a class that is wrong is where the parser's statement failed.
    pub(super) fn is_member(&self, at: usize) -> bool {
        // With a brace missing, this may well be the statement after the class.
        at == self.situation.statement
            && self.enclosing_brace(at).is_some_and(|it| self.opens_class(it))
            && self.is_balanced()
    }

    fn opens_class(&self, brace: usize) -> bool {
        [2, 4].iter().any(|&back| self.text(brace.wrapping_sub(back)) == "class")
            && self.situation.is_name(brace - 1)
            && self.text(brace - 2) != "{"
    }

    pub(super) fn is_balanced(&self) -> bool {
        self.situation.surplus.curly == 0
    }

    /// The innermost `{` that is open before `at`, which is in the statement that failed or around it.
    fn enclosing_brace(&self, at: usize) -> Option<usize> {
        let &Situation { tokens, statement, open_braces, .. } = self.situation;
        let inside = unmatched_opener(&tokens[statement.min(at)..at], Role::Close(Bracket::Curly));
        inside.map(|it| statement + it).or(open_braces.iter().copied().rfind(|&it| it < at))
    }

    /// Whether `at` is in a Lox function that may return a value, and in no loop of it.
    pub(super) fn may_be_result(&self, mut at: usize) -> bool {
        let here = self.situation;
        while let Some(brace) = self.enclosing_brace(at) {
            let parenthesis = (here.text_before(brace) == ")")
                .then(|| unmatched_opener(&here.tokens[..brace - 1], Role::Close(Bracket::Round)));
            match here.text_before(parenthesis.flatten().unwrap_or(brace)) {
                "if" | "else" | "{" | "}" | ";" | "" => at = brace,
                "while" | "for" | "init" => return false,
                _ => return !self.opens_class(brace),
            }
        }
        false
    }

    /// Whether the name at `at` is bound before it, but not by the Monkey function that it is in.
    pub(super) fn is_outer(&self, at: usize) -> bool {
        let name = self.text(at);
        let (mut outer, mut scope) = (Vec::new(), Scope { end: usize::MAX, binds_name: false });
        for it in at.saturating_sub(REACH)..at {
            if self.text(it) == "fn"
                && let Some(body) = self.pair("(", it + 1)
            {
                let end = self.pair("{", body).unwrap_or(usize::MAX);
                let binds_name = (it..body).any(|parameter| self.text(parameter) == name);
                outer.push(std::mem::replace(&mut scope, Scope { end, binds_name }));
            }
            scope.binds_name |= self.text(it) == "let" && self.text(it + 1) == name;
            if scope.end == it + 1
                && let Some(enclosing) = outer.pop()
            {
                scope = enclosing;
            }
        }
        !scope.binds_name && outer.iter().any(|it| it.binds_name)
    }
}
