//! The notation in which the generators are written.
//!
//! A rule is a piece of source with holes, such as `print $number;`. Each hole is filled by one of
//! the rules of the symbol that it names. To add a construct, add a rule.

use crate::course::Chapter;

pub(super) struct Grammar {
    /// What a program starts with: all of these that apply, in order.
    pub prelude: &'static [Rule],
    pub symbols: &'static [&'static [Symbol]],
}

pub(super) struct Symbol {
    pub name: &'static str,
    /// These must not lead back to the symbol.
    pub flat: &'static [Rule],
    /// Each of these uses up a level of depth, so that a program has an end.
    pub nested: &'static [Rule],
}

#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub weight: u32,
    pub text: &'static str,
    pub first_topic: Chapter,
    pub last_topic: Chapter,
    pub needs: &'static [Need],
    /// The rule declares one of these, which fills its `$name` holes and is hidden from the others.
    pub declares: &'static [&'static str],
    pub opens: Option<Scope>,
}

/// A condition on the use of a rule.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// The program is for comparing gravlex's engines, so the books need not agree on it.
    Wild,
    /// The program is for a student.
    Tame,
    Plus,
    AtTop,
    InFunction,
    InMethod,
    InSubclass,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Block,
    Function,
    Method,
    SubclassMethod,
}

/// A rule that is chosen in proportion to its `weight`.
pub(super) const fn rule(weight: u32, text: &'static str) -> Rule {
    let (first_topic, last_topic) = (Chapter::Scanning, Chapter::Macros);
    Rule { weight, text, first_topic, last_topic, needs: &[], declares: &[], opens: None }
}

pub(super) const fn symbol(name: &'static str, flat: &'static [Rule]) -> Symbol {
    Symbol { name, flat, nested: &[] }
}

impl Symbol {
    pub const fn nesting(self, nested: &'static [Rule]) -> Symbol {
        Symbol { nested, ..self }
    }
}

impl Rule {
    pub const fn from(self, first_topic: Chapter) -> Rule {
        Rule { first_topic, ..self }
    }

    pub const fn until(self, last_topic: Chapter) -> Rule {
        Rule { last_topic, ..self }
    }

    pub const fn when(self, needs: &'static [Need]) -> Rule {
        Rule { needs, ..self }
    }

    pub const fn declares(self, declares: &'static [&'static str]) -> Rule {
        Rule { declares, ..self }
    }

    pub const fn opens(self, scope: Scope) -> Rule {
        Rule { opens: Some(scope), ..self }
    }
}

impl Grammar {
    pub fn symbol(&self, name: &str) -> Option<&'static Symbol> {
        self.symbols.iter().copied().flatten().find(|symbol| symbol.name == name)
    }
}

/// The text before the first hole, the name of the hole, and the rest. Lox+'s `${` is no hole.
pub(super) fn split_at_hole(text: &str) -> Option<(&str, &str, &str)> {
    let is_of_name = |c: char| c.is_ascii_lowercase() || c == '_';
    let (at, _) = text.match_indices('$').find(|(at, _)| text[at + 1..].starts_with(is_of_name))?;
    let rest = text[at + 1..].trim_start_matches(is_of_name);
    Some((&text[..at], &text[at + 1..text.len() - rest.len()], rest))
}
