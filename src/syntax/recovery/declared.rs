//! A glance at the declarations of a program that does not parse yet.

use rustc_hash::FxHashSet;

use super::layout::{CLOSE, OPEN};
use crate::source::Source;
use crate::syntax::{Bracket, Role, Token, TokenKind};

/// The names that a source declares, as far as its tokens alone can show.
pub(super) struct Names<'a> {
    variables: FxHashSet<&'a str>,
    getters: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub fn declared_in<K: TokenKind>(tokens: &[Token<K>], source: &'a Source) -> Names<'a> {
        let mut names = FxHashSet::default();
        // The names in the list that is being read, which are parameters if a `{` comes after it.
        let mut listed = Vec::new();
        for pair in tokens.windows(2) {
            let [last, text] = [pair[0], pair[1]].map(|token| source.slice(token.span));
            match (last, pair[1].kind.role()) {
                ("var" | "let" | "fun" | "fn" | "class", Role::Name) => drop(names.insert(text)),
                ("(" | ",", Role::Name) => listed.push(text),
                (")", Role::Open(Bracket::Curly)) => names.extend(listed.drain(..)),
                (_, Role::Comma | Role::Close(Bracket::Round)) => {}
                _ => listed.clear(),
            }
        }
        let getters = tokens.windows(3).filter_map(|three| {
            let is_getter = matches!(three[0].kind.role(), OPEN | CLOSE)
                && (three[1].kind.role(), three[2].kind.role()) == (Role::Name, OPEN);
            is_getter.then(|| source.slice(three[1].span))
        });
        Names { variables: names, getters: getters.collect() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub fn has_getter(&self, name: &str) -> bool {
        self.getters.contains(name)
    }
}
