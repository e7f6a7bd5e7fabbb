//! What a front end and the runtime exchange about quoted code, without importing each other.

use std::rc::Rc;

use super::Symbol;
use crate::arena::Id;
use crate::source::Span;

/// A node of a front end's syntax tree. The runtime only carries it about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TreeId(pub u32);

/// Prints syntax trees for the runtime.
pub(crate) trait Trees {
    /// The printed form of a function or macro value.
    fn function_text(&self, literal: TreeId) -> String;

    /// Where a function or macro was written. One that a macro has put together has no source.
    fn function_span(&self, literal: TreeId) -> Option<Span>;

    /// The printed form of a tree, cut at its first `holes` calls of `unquote`.
    fn text_around_holes(&self, tree: TreeId, holes: usize) -> Vec<String>;
}

/// For a language that never prints its trees.
pub(crate) struct NoTrees;

impl Trees for NoTrees {
    fn function_text(&self, _: TreeId) -> String {
        String::new()
    }

    fn function_span(&self, _: TreeId) -> Option<Span> {
        None
    }

    fn text_around_holes(&self, _: TreeId, _: usize) -> Vec<String> {
        Vec::new()
    }
}

/// One item of a macro's result. A result is a list of these in prefix order: each item is
/// followed by its parts.
#[derive(Clone, Debug)]
pub(crate) enum Quoted {
    Integer(i64),
    Bool(bool),
    String(Rc<str>),
    Array { items: usize },
    Hash { pairs: usize },
    Tree { tree: TreeId, holes: usize },
}

/// One call of a macro.
pub(crate) struct Expansion {
    pub name: Symbol,
    pub call: Span,
    pub definition: Span,
    /// The expansion that produced the call itself.
    pub parent: Option<Id<Expansion>>,
}
