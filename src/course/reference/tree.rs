//! The syntax tree of either language as a flat list, which can be searched without recursion.

use std::ops::Range;

use crate::language::Ending;
use crate::recovery::Watch;
use crate::session::parsing;
use crate::source::Source;
use crate::syntax::Lexer;
use crate::syntax::outline::{Outline, Visit, walk};
use crate::{Language, monkey};

/// The nodes in source order, each before its children. The first is the program.
pub(in crate::course) struct Tree {
    pub nodes: Vec<Node>,
    /// Whether it was parsed without an error.
    pub is_whole: bool,
}

pub(in crate::course) struct Node {
    /// As the outline of `gravlex parse` names it.
    pub kind: &'static str,
    /// Its name, operator or literal.
    pub text: String,
    pub bytes: Range<usize>,
    pub line: usize,
    pub depth: usize,
    parent: Option<usize>,
    children: Vec<usize>,
    /// The indices of all the nodes under it.
    below: Range<usize>,
}

impl Tree {
    /// What could not be parsed is repaired or left out.
    pub fn parse(source: &Source, language: Language) -> Tree {
        if let Some(dialect) = language.dialect() {
            let (program, errors) =
                parsing::lox(source, dialect, Lexer::Logos, Ending::LoneExpression);
            return Tree::flatten(&program, source, errors.is_empty());
        }
        let mut frontend = monkey::Frontend::default();
        let (statements, errors) = parsing::monkey(&mut frontend, source, Lexer::Logos, Watch::OFF);
        Tree::flatten(&frontend.program(&statements, source), source, errors.is_empty())
    }

    fn flatten(outline: &impl Outline, source: &Source, is_whole: bool) -> Tree {
        let (mut nodes, mut path) = (Vec::<Node>::new(), Vec::<usize>::new());
        let _ = walk(outline, outline.root(), |Visit { node, depth, leaving, .. }| {
            let index = nodes.len();
            if let Some(left) = path.pop_if(|_| leaving) {
                nodes[left].below.end = index;
                return Ok(());
            }
            let parent = path.last().copied();
            parent.inspect(|&parent| nodes[parent].children.push(index));
            nodes.push(Node {
                kind: node.kind,
                text: node.text.clone().unwrap_or_default(),
                bytes: source.range(node.span),
                line: source.line(node.span),
                depth,
                parent,
                children: Vec::new(),
                below: index + 1..index + 1,
            });
            path.push(index);
            Ok(())
        });
        Tree { nodes, is_whole }
    }

    pub fn children(&self, node: &Node) -> Vec<&Node> {
        node.children.iter().map(|&child| &self.nodes[child]).collect()
    }

    pub fn below(&self, node: &Node) -> &[Node] {
        &self.nodes[node.below.clone()]
    }

    /// The nodes around `node`, from the innermost out.
    pub fn above<'a>(&'a self, node: &'a Node) -> impl Iterator<Item = &'a Node> {
        let parent = |node: &Node| node.parent.map(|parent| &self.nodes[parent]);
        std::iter::successors(parent(node), move |node| parent(node))
    }

    /// The name that `node` calls, if it is a call of a name or of a property.
    pub fn callee(&self, node: &Node) -> Option<&str> {
        let callee = self.below(node).first().filter(|_| node.kind == "Call")?;
        (callee.is_name() || matches!(callee.kind, "Get" | "Super")).then_some(&callee.text)
    }
}

impl Node {
    pub fn is_name(&self) -> bool {
        matches!(self.kind, "Variable" | "Identifier")
    }

    pub fn child_count(&self) -> usize {
        self.children.len()
    }
}
