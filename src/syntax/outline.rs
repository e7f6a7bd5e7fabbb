//! Any syntax tree as an indented outline, as JSON, or as a Graphviz graph.

use std::hash::Hash;
use std::io::{self, Write};

use crate::diagnostic::text::{json_text, snippet};
use crate::source::{Sources, Span};

/// How `parse` prints a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum TreeFormat {
    /// Text with parentheses, as the book prints it
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "book"))]
    Sexpr,
    /// An indented outline
    Tree,
    /// One JSON document, with the position of every node
    Json,
    /// A graph for Graphviz
    Dot,
}

/// One node, as the printers see it.
pub(crate) struct View<Id, Kind = &'static str> {
    pub kind: Kind,
    /// Its name, operator or literal.
    pub text: Option<String>,
    pub span: Span,
    /// Each child, and the part that it plays.
    pub children: Vec<(&'static str, Id)>,
}

/// Only the trees of a user's grammar have another `Kind`.
pub(crate) trait Outline<Kind = &'static str> {
    type Id: Copy + Eq + Hash;

    /// The node that the parser put at `index` in one of the tree's arenas.
    fn node(&self, arena: usize, index: usize) -> Self::Id;
    fn root(&self) -> Self::Id;
    fn view(&self, id: Self::Id) -> View<Self::Id, Kind>;
}

/// A point in a walk of the tree.
pub(crate) struct Visit<'a, Id, Kind = &'static str> {
    pub node: &'a View<Id, Kind>,
    pub role: &'static str,
    pub depth: usize,
    pub is_first: bool,
    pub is_last: bool,
    /// False on the way down, true once the children are done.
    pub leaving: bool,
}

/// Visits every node under `top` twice. It does not recurse, so a chain may be of any length.
pub(crate) fn walk<Kind, T: Outline<Kind>>(
    tree: &T,
    top: T::Id,
    mut visit: impl FnMut(Visit<'_, T::Id, Kind>) -> io::Result<()>,
) -> io::Result<()> {
    // Each node on the way down, and how many of its children have been entered.
    let mut path = vec![(tree.view(top), 0)];
    let mut arriving = true;
    while let Some(((node, entered), above)) = path.split_last() {
        let (role, is_first, is_last) = above.last().map_or(("", true, true), |(parent, nth)| {
            (parent.children[nth - 1].0, *nth == 1, *nth == parent.children.len())
        });
        let depth = above.len();
        if arriving {
            visit(Visit { node, role, depth, is_first, is_last, leaving: false })?;
        }
        let next_child = node.children.get(*entered).map(|&(_, child)| child);
        arriving = next_child.is_some();
        if let Some(child) = next_child {
            path[depth].1 += 1;
            path.push((tree.view(child), 0));
        } else {
            visit(Visit { node, role, depth, is_first, is_last, leaving: true })?;
            path.pop();
        }
    }
    Ok(())
}

fn caption<Id>(node: &View<Id, impl AsRef<str>>) -> String {
    match &node.text {
        Some(text) => format!("{} {}", node.kind.as_ref(), snippet(text, 60)),
        None => node.kind.as_ref().into(),
    }
}

pub(crate) fn write_tree<Kind: AsRef<str>>(
    tree: &impl Outline<Kind>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Past this the depth is given as a number, or the output would grow with its square.
    const DEEPEST_INDENT: usize = 40;
    let mut rails: Vec<&str> = Vec::new();
    walk(tree, tree.root(), |Visit { node, role, depth, is_last, leaving, .. }| {
        if leaving {
            rails.pop();
            return Ok(());
        }
        if depth > 0 {
            write!(out, "{}", rails[1..depth.min(DEEPEST_INDENT)].concat())?;
            if depth > DEEPEST_INDENT {
                write!(out, "({depth}) ")?;
            }
            write!(out, "{}", if is_last { "└─ " } else { "├─ " })?;
        }
        rails.push(if is_last { "   " } else { "│  " });
        let colon = if role.is_empty() { "" } else { ": " };
        writeln!(out, "{role}{colon}{}", caption(node))
    })
}

/// The fields of a node in JSON, before its children.
#[derive(serde::Serialize)]
struct JsonNode<'a> {
    kind: &'a str,
    role: Option<&'a str>,
    text: Option<&'a str>,
    line: usize,
    start: usize,
    end: usize,
}

pub(crate) fn write_json<Kind: AsRef<str>>(
    tree: &impl Outline<Kind>,
    sources: &Sources,
    out: &mut dyn Write,
) -> io::Result<()> {
    walk(tree, tree.root(), |Visit { node, role, is_first, leaving, .. }| {
        if leaving {
            return write!(out, "]}}");
        }
        let file = sources.file(node.span);
        let bytes = file.range(node.span);
        let head = json_text(&JsonNode {
            kind: node.kind.as_ref(),
            role: (!role.is_empty()).then_some(role),
            text: node.text.as_deref(),
            line: file.line(node.span),
            start: bytes.start,
            end: bytes.end,
        });
        // The object stays open for its children: serde_json would recurse to write them.
        let comma = if is_first { "" } else { "," };
        write!(out, "{comma}{},\"children\":[", &head[..head.len() - 1])
    })?;
    writeln!(out)
}

pub(crate) fn write_dot<Kind: AsRef<str>>(
    tree: &impl Outline<Kind>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;\n  node [shape=box, style=rounded];")?;
    let (mut path, mut count) = (Vec::new(), 0);
    walk(tree, tree.root(), |Visit { node, role, leaving, .. }| {
        if leaving {
            path.pop();
            return Ok(());
        }
        writeln!(out, "  n{count} [label={}];", dot_string(&caption(node)))?;
        if let Some(parent) = path.last() {
            writeln!(out, "  n{parent} -> n{count} [label={}];", dot_string(role))?;
        }
        path.push(count);
        count += 1;
        Ok(())
    })?;
    writeln!(out, "}}")
}

/// `text` as a Graphviz string that is drawn exactly as written.
pub(crate) fn dot_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
