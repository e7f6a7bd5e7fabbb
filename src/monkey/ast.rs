//! The syntax tree of Monkey.
//!
//! One arena serves a whole session, because quotes and function values keep pointing into it.
//! Nodes own their text, since a macro can make a string that no source contains.

use std::rc::Rc;

use super::token::Kind;
use crate::arena::{Arena, Id};
use crate::ir::{Expansion, TreeId};
use crate::source::Span;
use crate::syntax::Token;

pub(crate) type NodeId = Id<Node>;
pub(crate) type Ast = Arena<Node>;

pub(crate) struct Node {
    pub kind: NodeKind,
    pub span: Span,
    /// The macro call that produced it.
    pub expansion: Option<Id<Expansion>>,
}

#[derive(Clone)]
pub(crate) enum NodeKind {
    Name(Rc<str>),
    /// `octal` is the spelling of a literal with a leading zero, which prints as it was written.
    Integer {
        value: i64,
        octal: Option<Rc<str>>,
    },
    Bool(bool),
    String(Rc<str>),
    Array(Box<[NodeId]>),
    /// Keys and values, by turns.
    Hash(Box<[NodeId]>),
    Prefix {
        operator: Token<Kind>,
        operand: NodeId,
    },
    Infix {
        operator: Token<Kind>,
        left: NodeId,
        right: NodeId,
    },
    If {
        condition: NodeId,
        then: NodeId,
        otherwise: Option<NodeId>,
    },
    Function {
        head: Rc<Head>,
        body: NodeId,
    },
    Call {
        callee: NodeId,
        arguments: Box<[NodeId]>,
        anchor: Span,
    },
    Index {
        target: NodeId,
        index: NodeId,
        bracket: Span,
    },
    Let {
        name: Name,
        value: NodeId,
    },
    Return(NodeId),
    Block(Box<[NodeId]>),
    /// Text that could not be parsed, or a macro call that could not be expanded.
    Error,
}

/// `fn(a, b)` or `macro(a, b)`.
pub(crate) struct Head {
    pub is_macro: bool,
    pub parameters: Vec<Name>,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl From<NodeId> for TreeId {
    fn from(id: NodeId) -> TreeId {
        TreeId(id.index() as u32)
    }
}

impl From<TreeId> for NodeId {
    fn from(TreeId(index): TreeId) -> NodeId {
        Id::new(index as usize)
    }
}

impl NodeKind {
    /// Each child, in source order.
    pub fn children_mut(&mut self) -> Vec<&mut NodeId> {
        use NodeKind::*;
        match self {
            Name(_) | Integer { .. } | Bool(_) | String(_) | Error => vec![],
            Array(items) | Hash(items) | Block(items) => items.iter_mut().collect(),
            Prefix { operand: only, .. }
            | Function { body: only, .. }
            | Let { value: only, .. }
            | Return(only) => {
                vec![only]
            }
            Infix { left, right, .. } | Index { target: left, index: right, .. } => {
                vec![left, right]
            }
            If { condition, then, otherwise } => {
                [condition, then].into_iter().chain(otherwise).collect()
            }
            Call { callee, arguments, .. } => [callee].into_iter().chain(arguments).collect(),
        }
    }

    pub fn children(&self) -> Vec<NodeId> {
        self.clone().children_mut().into_iter().map(|child| *child).collect()
    }
}

impl Ast {
    /// The name that `id` calls directly, and the arguments.
    pub fn named_call(&self, id: NodeId) -> Option<(&str, &[NodeId])> {
        let NodeKind::Call { callee, arguments, .. } = &self[id].kind else { return None };
        let NodeKind::Name(name) = &self[*callee].kind else { return None };
        Some((name, arguments))
    }

    /// The arguments of `id`, if it is a call of `quote`.
    pub fn quote_arguments(&self, id: NodeId) -> Option<&[NodeId]> {
        self.named_call(id).filter(|&(name, _)| name == "quote").map(|(_, arguments)| arguments)
    }

    /// The `x` of `unquote(x)`.
    pub fn unquoted(&self, id: NodeId) -> Option<NodeId> {
        match self.named_call(id)? {
            ("unquote", &[argument]) => Some(argument),
            _ => None,
        }
    }

    /// The expressions that a quoted tree unquotes, in source order.
    pub fn holes(&self, quoted: NodeId) -> Vec<NodeId> {
        let (mut holes, mut pending) = (Vec::new(), vec![quoted]);
        while let Some(id) = pending.pop() {
            match self.unquoted(id) {
                Some(hole) => holes.push(hole),
                None => pending.extend(self[id].kind.children().into_iter().rev()),
            }
        }
        holes
    }

    /// The name of every `let` that running `body` could run, other than through a call.
    pub fn names_bound_in(&self, body: NodeId) -> Vec<&Name> {
        let (mut names, mut pending) = (Vec::new(), vec![body]);
        while let Some(id) = pending.pop() {
            match (&self[id].kind, self.quote_arguments(id)) {
                (_, Some(arguments)) => {
                    pending.extend(arguments.iter().take(1).flat_map(|&it| self.holes(it)))
                }
                (NodeKind::Function { .. }, _) => {}
                (NodeKind::Let { name, value }, _) => {
                    names.push(name);
                    pending.push(*value);
                }
                (kind, _) => pending.extend(kind.children()),
            }
        }
        names
    }
}
