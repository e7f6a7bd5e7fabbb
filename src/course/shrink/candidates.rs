//! The ways in which a program might be made smaller. Many give nonsense, which is cheap to find.

use indexmap::IndexMap;

use super::edit::Piece::{self, Copy, Text};
use super::edit::{Bytes, Edit};
use crate::Language;
use crate::course::reference::{Node, Tree};
use crate::source::Source;
use crate::syntax::{Lexer, Role, Trivia};

/// How many levels down to look for a part that could stand for the whole.
const HOIST_DEPTH: usize = 3;
/// Each search for the uses of a name reads the whole tree, so a larger one must shrink first.
const MOST_NODES_SEARCHED: usize = 2_000;
const LONGEST_NAME: usize = 9;

/// Each half of `items`, each quarter, and so on down to each item.
fn runs(items: &[Bytes]) -> Vec<Bytes> {
    let halve = |&size: &usize| (size > 1).then(|| size.div_ceil(2));
    let sizes = std::iter::successors(Some(items.len().max(1)), halve);
    let chunks = sizes.flat_map(|size| items.chunks(size));
    chunks.map(|chunk| chunk[0].start..chunk[chunk.len() - 1].end).collect()
}

/// Edits that need no tree: dropping a pair of brackets and, if `drops_tokens`, any run of tokens.
pub(super) fn of_tokens(source: &Source, language: Language, drops_tokens: bool) -> Vec<Edit> {
    let (mut edits, mut open, mut all) = (Vec::new(), Vec::new(), Vec::new());
    for token in language.tokens(source, Lexer::Logos, Trivia::Skip) {
        let bytes = source.range(token.span);
        all.extend(drops_tokens.then(|| bytes.clone()));
        match token.kind.info().role {
            Role::Open(_) => open.push(bytes),
            Role::Close(_) => {
                let pair = |opener| Edit(vec![(opener, vec![]), (bytes, vec![])]);
                edits.extend(open.pop().map(pair));
            }
            _ => {}
        }
    }
    edits.extend(runs(&all).into_iter().map(|run| Edit::new(run, [])));
    edits
}

/// Edits that halve a long name wherever it stands, so that only what is odd about it is left.
pub(super) fn of_names(source: &Source, language: Language) -> Vec<Edit> {
    let mut places = IndexMap::<_, Vec<_>>::new();
    for token in language.tokens(source, Lexer::Logos, Trivia::Skip) {
        let name = source.slice(token.span);
        if token.kind.info().role == Role::Name && name.len() > LONGEST_NAME && name.is_ascii() {
            places.entry(name).or_default().push(source.range(token.span));
        }
    }
    let halves = places.values().flat_map(|places| {
        let (start, end) = (places[0].start, places[0].end);
        let rename = |half: Bytes| {
            Edit(places.iter().map(|it| (it.clone(), vec![Copy(half.clone())])).collect())
        };
        [start..start.midpoint(end), start.midpoint(end)..end].map(rename)
    });
    halves.collect()
}

/// Edits that follow the syntax tree.
pub(super) fn of_tree(source: &Source, language: Language) -> Vec<Edit> {
    let tree = &Tree::parse(source, language);
    let mut editor = Editor { text: source.text(), tree, language, edits: Vec::new() };
    for node in &tree.nodes {
        editor.drop_parts(node);
        editor.replace(node);
        if tree.nodes.len() <= MOST_NODES_SEARCHED {
            editor.inline(node);
            editor.drop_parameter(node);
        }
    }
    editor.edits
}

struct Editor<'a> {
    text: &'a str,
    tree: &'a Tree,
    language: Language,
    edits: Vec<Edit>,
}

impl<'a> Editor<'a> {
    fn add(&mut self, bytes: Bytes, pieces: impl Into<Vec<Piece>>) {
        self.edits.push(Edit::new(bytes, pieces));
    }

    /// `bytes` and the `;` or `,` that goes with them.
    fn with_separator(&self, bytes: Bytes) -> Bytes {
        let (before, after) =
            (self.text[..bytes.start].trim_end(), self.text[bytes.end..].trim_start());
        match (before.ends_with(','), after.starts_with([';', ','])) {
            (_, true) => bytes.start..self.text.len() - after.len() + 1,
            (true, _) => before.len() - 1..bytes.end,
            _ => bytes,
        }
    }

    /// Drops statements, methods, arguments, items, pairs, and the parts that are optional.
    fn drop_parts(&mut self, node: &Node) {
        let parts: Vec<_> = self.tree.children(node).iter().map(|it| it.bytes.clone()).collect();
        let items = match (node.kind, &parts[..]) {
            ("Program" | "Block" | "Function" | "Class" | "Array", _) => parts.clone(),
            ("Call", [_, arguments @ ..]) => arguments.to_vec(),
            ("Hash", _) => parts.chunks_exact(2).map(|pair| pair[0].start..pair[1].end).collect(),
            ("If", [_, then, otherwise]) => return self.add(then.end..otherwise.end, []),
            ("For", [_, _, step, _]) => return self.add(step.clone(), []),
            ("Var", [_]) => {
                let equals = self.text[node.bytes.clone()].find(" =").unwrap_or(0);
                return self.add(node.bytes.start + equals..node.bytes.end, [Text(";")]);
            }
            _ => return,
        };
        for run in runs(&items) {
            self.add(self.with_separator(run), []);
        }
    }

    /// Puts one of its parts, or a small literal, in the place of `node`.
    fn replace(&mut self, node: &'a Node) {
        let whole = || node.bytes.clone();
        let is_lox = self.language != Language::Monkey;
        let is_statement = |it: &Node| is_lox && self.text[it.bytes.clone()].ends_with([';', '}']);
        let (mut parts, stands_alone) = (vec![node], is_statement(node));
        match node.kind {
            "Program" | "Parameter" | "Nothing" => return,
            "Superclass" => {
                let less = self.text[..node.bytes.start].rfind('<').unwrap_or(node.bytes.start);
                return self.add(less..node.bytes.end, []);
            }
            "Block" if !is_lox => return,
            _ => {}
        }
        for _ in 0..HOIST_DEPTH {
            parts = parts.iter().flat_map(|part| self.tree.children(part)).collect();
            for part in &parts {
                let bytes = part.bytes.clone();
                self.edits.push(match (stands_alone, is_statement(part)) {
                    (true, false) => Edit::new(whole(), [Text("print "), Copy(bytes), Text(";")]),
                    _ if part.kind == "Block" && !is_lox => {
                        Edit::new(whole(), [Copy(bytes.start + 1..bytes.end.saturating_sub(1))])
                    }
                    _ => Edit::new(whole(), [Copy(bytes)]),
                });
            }
        }
        let literals: &[_] = match node.kind {
            _ if stands_alone => &[],
            "Let" | "Return" => &[],
            "String" => &["\"\"", "\"s\""],
            "Binary" | "Infix" | "Logical" | "Unary" | "Prefix" => &["1", "0", "true", "false"],
            _ => &["1", "0"],
        };
        for &literal in literals {
            self.add(whole(), [Text(literal)]);
        }
    }

    /// Drops a declaration, and puts its value or its body where it was used.
    fn inline(&mut self, node: &'a Node) {
        let (parts, nodes) = (self.tree.children(node), self.tree.nodes.iter());
        let mut changes = vec![(self.with_separator(node.bytes.clone()), vec![])];
        let later = nodes.filter(|it| it.bytes.start >= node.bytes.end);
        let calls = later.clone().filter(|it| self.tree.callee(it) == Some(&node.text));
        match (node.kind, &parts[..]) {
            ("Var" | "Let", [value]) => {
                let copy = Copy(value.bytes.clone());
                let is_tight = value.child_count() == 0 || matches!(value.kind, "Call" | "Array");
                let value = if is_tight { vec![copy] } else { vec![Text("("), copy, Text(")")] };
                let uses = later.filter(|it| it.is_name() && it.text == node.text);
                changes.extend(uses.map(|it| (it.bytes.clone(), value.clone())));
            }
            ("Function", [.., last]) if self.language != Language::Monkey => {
                let first = parts.iter().find(|it| it.kind != "Parameter").unwrap_or(last);
                let result = self.tree.below(last).first().filter(|_| last.kind == "Return");
                // The statements before the `return` run once, where the function was declared.
                let end = if result.is_some() { last.bytes.start } else { last.bytes.end };
                changes[0].1 = vec![Copy(first.bytes.start..end)];
                let value = result.map_or(Text("nil"), |it| Copy(it.bytes.clone()));
                changes.extend(calls.map(|it| (it.bytes.clone(), vec![value.clone()])));
            }
            _ => return,
        }
        self.edits.push(Edit(changes));
    }

    /// Drops the last parameter of a Lox function together with the last argument of its calls.
    fn drop_parameter(&mut self, node: &'a Node) {
        let parts = self.tree.children(node);
        let Some(parameter) = parts.iter().rfind(|it| it.kind == "Parameter") else { return };
        let class = self.tree.above(node).next().filter(|_| node.text == "init");
        let name = &class.unwrap_or(node).text;
        let calls = self.tree.nodes.iter().filter(|it| self.tree.callee(it) == Some(name));
        let arguments = calls.filter_map(|call| self.tree.children(call)[1..].last().copied());
        let dropped = [*parameter].into_iter().chain(arguments);
        let changes = dropped.map(|it| (self.with_separator(it.bytes.clone()), vec![])).collect();
        self.edits.push(Edit(changes));
    }
}
