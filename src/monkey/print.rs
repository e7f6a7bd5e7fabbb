//! The syntax tree as text: the book's parenthesised form, and the outline for other formats.

use std::io::{self, Write};

use super::Program;
use super::ast::{Ast, Head, NodeId, NodeKind};
use crate::ir::{TreeId, Trees};
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::outline::{Outline, View};

enum Piece {
    Text(String),
    Node(NodeId),
}

fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

fn separated(nodes: &[NodeId]) -> impl Iterator<Item = Piece> {
    nodes.iter().flat_map(|&node| [text(", "), Piece::Node(node)]).skip(1)
}

fn enclosed(open: &str, inner: impl IntoIterator<Item = Piece>, close: &str) -> Vec<Piece> {
    [text(open)].into_iter().chain(inner).chain([text(close)]).collect()
}

fn head_text(head: &Head) -> String {
    let parameters: Vec<&str> = head.parameters.iter().map(|name| &*name.text).collect();
    format!("{}({})", if head.is_macro { "macro" } else { "fn" }, parameters.join(", "))
}

/// What the book's `String` method prints for a node. Blocks and strings have no delimiters.
fn pieces(kind: &NodeKind) -> Vec<Piece> {
    use Piece::Node;
    match *kind {
        NodeKind::Name(ref it)
        | NodeKind::String(ref it)
        | NodeKind::Integer { octal: Some(ref it), .. } => {
            vec![text(&**it)]
        }
        NodeKind::Integer { value, .. } => vec![text(value.to_string())],
        NodeKind::Bool(truth) => vec![text(truth.to_string())],
        NodeKind::Array(ref items) => enclosed("[", separated(items), "]"),
        NodeKind::Hash(ref parts) => {
            let pairs = parts
                .chunks(2)
                .flat_map(|pair| [text(", "), Node(pair[0]), text(":"), Node(pair[1])]);
            enclosed("{", pairs.skip(1), "}")
        }
        NodeKind::Prefix { operator, operand } => {
            enclosed("(", [text(operator.kind.info().spelling), Node(operand)], ")")
        }
        NodeKind::Infix { operator, left, right } => enclosed(
            "(",
            [Node(left), text(format!(" {} ", operator.kind.info().spelling)), Node(right)],
            ")",
        ),
        NodeKind::If { condition, then, otherwise } => {
            let otherwise = otherwise.into_iter().flat_map(|block| [text("else "), Node(block)]);
            [text("if"), Node(condition), text(" "), Node(then)]
                .into_iter()
                .chain(otherwise)
                .collect()
        }
        NodeKind::Function { ref head, body } => vec![text(head_text(head) + " "), Node(body)],
        NodeKind::Call { callee, ref arguments, .. } => {
            [Node(callee)].into_iter().chain(enclosed("(", separated(arguments), ")")).collect()
        }
        NodeKind::Index { target, index, .. } => {
            enclosed("(", [Node(target), text("["), Node(index)], "])")
        }
        NodeKind::Let { ref name, value } => {
            enclosed(&format!("let {} = ", name.text), [Node(value)], ";")
        }
        NodeKind::Return(value) => enclosed("return ", [Node(value)], ";"),
        NodeKind::Block(ref statements) => statements.iter().copied().map(Node).collect(),
        NodeKind::Error => vec![text("<error>")],
    }
}

impl Trees for Ast {
    fn function_text(&self, literal: TreeId) -> String {
        let NodeKind::Function { head, body } = &self[literal.into()].kind else {
            return String::new();
        };
        format!(
            "{} {{\n{}\n}}",
            head_text(head),
            self.text_around_holes((*body).into(), 0).concat()
        )
    }

    fn function_span(&self, literal: TreeId) -> Option<Span> {
        let node = &self[literal.into()];
        node.expansion.is_none().then_some(node.span)
    }

    fn text_around_holes(&self, tree: TreeId, holes: usize) -> Vec<String> {
        let (mut finished, mut current) = (Vec::new(), String::new());
        let mut pending = vec![Piece::Node(tree.into())];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => current += &text,
                Piece::Node(id) if finished.len() < holes && self.unquoted(id).is_some() => {
                    finished.push(std::mem::take(&mut current));
                }
                Piece::Node(id) => pending.extend(pieces(&self[id].kind).into_iter().rev()),
            }
        }
        finished.push(current);
        finished
    }
}

/// Writes each top-level statement on a line of its own.
pub(crate) fn write_parenthesised(program: &Program<'_>, out: &mut dyn Write) -> io::Result<()> {
    program.statements.iter().try_for_each(|&statement| {
        writeln!(out, "{}", program.ast.text_around_holes(statement.into(), 0).concat())
    })
}

/// A node, or with `None` the whole program.
impl Outline for Program<'_> {
    type Id = Option<NodeId>;

    fn node(&self, _: usize, index: usize) -> Self::Id {
        Some(NodeId::new(index))
    }

    fn root(&self) -> Self::Id {
        None
    }

    fn view(&self, id: Self::Id) -> View<Self::Id> {
        let Some(node) = id.map(|id| &self.ast[id]) else {
            return view("Program", None, self.span, &[""], self.statements.to_vec());
        };
        let (kind, text, roles): (_, _, &[&str]) = match &node.kind {
            NodeKind::Name(name) => ("Identifier", Some(name.to_string()), &[]),
            NodeKind::Integer { value, .. } => ("Integer", Some(value.to_string()), &[]),
            NodeKind::Bool(truth) => ("Boolean", Some(truth.to_string()), &[]),
            NodeKind::String(text) => ("String", Some(format!("\"{text}\"")), &[]),
            NodeKind::Array(_) => ("Array", None, &[""]),
            NodeKind::Hash(_) => ("Hash", None, &["key", "value"]),
            NodeKind::Prefix { operator, .. } => {
                ("Prefix", Some(operator.kind.info().spelling.into()), &[""])
            }
            NodeKind::Infix { operator, .. } => {
                ("Infix", Some(operator.kind.info().spelling.into()), &["left", "right"])
            }
            NodeKind::If { .. } => ("If", None, &["condition", "then", "else"]),
            NodeKind::Function { head, .. } => {
                (if head.is_macro { "Macro" } else { "Function" }, Some(head_text(head)), &["body"])
            }
            NodeKind::Call { .. } => ("Call", None, &["argument"]),
            NodeKind::Index { .. } => ("Index", None, &["target", "index"]),
            NodeKind::Let { name, .. } => ("Let", Some(name.text.to_string()), &[""]),
            NodeKind::Return(_) => ("Return", None, &[""]),
            NodeKind::Block(_) => ("Block", None, &[""]),
            NodeKind::Error => ("Error", None, &[]),
        };
        let mut view = view(kind, text, node.span, roles, node.kind.children());
        if let NodeKind::Call { .. } = node.kind {
            view.children[0].0 = "callee";
        }
        view
    }
}

/// `roles` are given to the children in turn, and repeat.
fn view(
    kind: &'static str,
    text: Option<String>,
    span: Span,
    roles: &[&'static str],
    children: Vec<NodeId>,
) -> View<Option<NodeId>> {
    let children = roles.iter().copied().cycle().zip(children.into_iter().map(Some)).collect();
    View { kind, text, span, children }
}
