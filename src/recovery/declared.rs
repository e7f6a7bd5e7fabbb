//! A glance at the declarations of a program that does not parse yet.

use rustc_hash::FxHashSet;

use super::layout::{CLOSE, OPEN};
use crate::source::Source;
use crate::syntax::{Bracket, Role, Token, TokenKind};

/// The names that a source declares and reads, as far as its tokens alone can show.
#[derive(Default)]
pub(crate) struct Names<'a> {
    variables: FxHashSet<&'a str>,
    /// Of the functions and classes that have a body.
    callables: FxHashSet<&'a str>,
    getters: FxHashSet<&'a str>,
    /// Of the methods, and of whatever follows a dot.
    properties: FxHashSet<&'a str>,
    /// Those that stand alone as an operand, where no type could.
    read: FxHashSet<&'a str>,
    /// Two words that are declared as if they were one name.
    split: FxHashSet<[&'a str; 2]>,
}

impl<'a> Names<'a> {
    pub fn declared_in<K: TokenKind>(tokens: &[Token<K>], source: &'a Source) -> Names<'a> {
        let mut names = Names::default();
        let text = |at: usize| tokens.get(at).map_or("", |it| source.slice(it.span));
        let role = |at: usize| tokens.get(at).map(|it| it.kind.role());
        // The names in the list that is being read, which are parameters if a `{` comes after it.
        let mut listed = Vec::new();
        let mut function = None;
        for (at, token) in tokens.iter().enumerate().skip(1) {
            let (last, word, next) = (text(at - 1), text(at), text(at + 1));
            match (last, token.kind.role()) {
                ("var" | "let" | "fun" | "fn" | "class", Role::Name) => {
                    names.variables.insert(word);
                    function = matches!(last, "fun" | "fn").then_some(word);
                    names
                        .callables
                        .extend((last == "class" || text(at + 2) == "fn").then_some(word));
                    let is_split =
                        role(at + 1) == Some(Role::Name) && matches!(text(at + 2), "=" | "(" | "{");
                    names.split.extend(is_split.then_some([word, next]));
                }
                ("(" | ",", Role::Name) => listed.push(word),
                (")", OPEN) => {
                    names.variables.extend(listed.drain(..));
                    names.callables.extend(function.take());
                }
                (_, Role::Comma | Role::Close(Bracket::Round)) => {}
                (_, Role::Semicolon) => (listed, function) = (Vec::new(), None),
                _ => listed.clear(),
            }
            if role(at) != Some(Role::Name) {
                continue;
            }
            let may_be_member = matches!(role(at - 1), Some(OPEN | CLOSE));
            names.getters.extend((may_be_member && next == "{").then_some(word));
            names
                .properties
                .extend((last == "." || (may_be_member && next == "(")).then_some(word));
            let begins_operand = matches!(
                last,
                "print" | "return" | "=" | "==" | "+" | "-" | "*" | "/" | "(" | "," | "{"
            );
            let ends_operand = matches!(next, ";" | ")" | "," | "}" | "+" | "-" | "/" | "==" | ".")
                || (next == "*" && !matches!(last, "(" | "," | "{"));
            // A cast has a type in brackets too, and a result may have several.
            let is_cast = matches!(last, "(" | ",")
                && matches!(next, ")" | ",")
                && role(at.wrapping_sub(2)) != Some(Role::Name);
            names.read.extend((begins_operand && ends_operand && !is_cast).then_some(word));
        }
        names
    }

    pub fn has(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub fn has_callable(&self, name: &str) -> bool {
        self.callables.contains(name)
    }

    pub fn has_getter(&self, name: &str) -> bool {
        self.getters.contains(name)
    }

    pub fn is_only_a_property(&self, name: &str) -> bool {
        self.properties.contains(name) && !self.has(name)
    }

    pub fn has_split(&self, words: [&str; 2]) -> bool {
        self.split.contains(&words)
    }

    /// Whether `name` is used as a variable, though no declaration of it was seen.
    pub fn is_read(&self, name: &str) -> bool {
        self.read.contains(name) && !self.has(name)
    }
}
