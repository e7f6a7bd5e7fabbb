//! What a program uses, so that failures which need the same things can be told to be one bug.

use std::collections::BTreeSet;

use super::trial::Trial;
use crate::course::reference::{Node, Tree};
use crate::syntax::{Lexer, Role, Trivia};

/// Each is named as a title would name it.
pub(super) type Features = BTreeSet<String>;

const BUILTINS: &[&str] = &["len", "first", "last", "rest", "push", "quote", "unquote", "clock"];

pub(super) fn features(trial: &Trial) -> Features {
    let (source, language) = (trial.code.as_str().into(), trial.test.language);
    let tree = Tree::parse(&source, language);
    let mut features: Features =
        tree.nodes.iter().filter_map(|node| feature(node, &tree)).collect();
    if language
        .tokens(&source, Lexer::Logos, Trivia::Keep)
        .any(|it| it.kind.info().role == Role::Comment)
    {
        features.insert("a comment".into());
    }
    features
}

fn feature(node: &Node, tree: &Tree) -> Option<String> {
    let is_inside = |kinds: &[&str]| tree.above(node).any(|it| kinds.contains(&it.kind));
    let is_member = tree.above(node).next().is_some_and(|it| it.kind == "Class");
    let named = match (node.kind, node.text.as_str()) {
        ("Unary" | "Prefix", operator) => return Some(format!("`{operator}` before a value")),
        ("Binary" | "Logical" | "Infix", word)
        | ("Literal" | "Boolean", word @ ("true" | "false" | "nil")) => {
            return Some(format!("`{word}`"));
        }
        ("Variable" | "Identifier", name) if BUILTINS.contains(&name) => {
            return Some(format!("`{name}`"));
        }
        ("If" | "While" | "For" | "Return" | "This" | "Super" | "Macro", _) => {
            return Some(format!("`{}`", node.kind.to_lowercase()));
        }
        ("Literal", number) if !number.ends_with(".0") => "a fraction",
        ("String", text) if text.contains('\n') => "a string of several lines",
        ("String", _) => "a string",
        ("Var" | "Let", _) if is_inside(&["Block", "Function", "For"]) => "a local variable",
        ("Var" | "Let", _) => "a global variable",
        ("Assign", _) => "an assignment",
        ("Block", _) if !is_inside(&["If", "Function", "While", "For", "Macro"]) => "a block",
        ("Group", _) => "parentheses",
        ("Function", "init") if is_member => "`init`",
        ("Function", _) if is_member => "a method",
        ("Function", _) if is_inside(&["Function", "Block"]) => "an inner function",
        ("Function", _) => "a function",
        ("Parameter", _) => "a parameter",
        ("Call", _) if tree.callee(node) != Some("puts") => "a call",
        ("Class", _) => "a class",
        ("Superclass", _) => "a superclass",
        ("Get", _) => "reading a property",
        ("Set", _) => "setting a field",
        ("Array", _) => "an array",
        ("Hash", _) => "a hash",
        ("Index", _) => "an index",
        _ => return None,
    };
    Some(named.into())
}
