//! Whether a program keeps to the topics that a reader has covered.

use super::{Node, Tree};
use crate::course::needs::topic_of_lox;
use crate::course::{Chapter, Form};
use crate::language::Ending;
use crate::lox::{self};
use crate::session::parsing;
use crate::source::Source;
use crate::syntax::Lexer;
use crate::{Language, ir};

const MONKEY_BUILTINS: &[&str] = &["len", "first", "last", "rest", "push", "puts"];

/// Whether `text` uses only the topics up to `reach`.
pub(in crate::course) fn is_in_reach(text: &str, language: Language, reach: Chapter) -> bool {
    if reach.form() == Form::Tokens || matches!(reach, Chapter::Inheritance | Chapter::Macros) {
        return true;
    }
    let source = Source::from(text);
    let tree = Tree::parse(&source, language);
    let Some(dialect) = language.dialect() else {
        return tree.nodes.iter().filter_map(monkey_topic).all(|topic| topic <= reach);
    };
    match reach {
        Chapter::Parsing => true,
        _ if tree.nodes.iter().any(|node| clox_topic(node, &tree) > reach) => false,
        _ if reach.form() == Form::Value => true,
        Chapter::Functions if captures(&source, dialect) => false,
        _ => topic_of_lox(&source, dialect, None) <= reach.max(Chapter::Statements),
    }
}

/// Whether a Lox function uses a local variable of the code around it.
pub(in crate::course) fn captures(source: &Source, dialect: lox::Dialect) -> bool {
    let (program, _) = parsing::lox(source, dialect, Lexer::Logos, Ending::Strict);
    let mut code = ir::Codebase::default();
    lox::lower(&program, &mut code);
    code.variables.items().iter().any(|variable| variable.captured)
}

/// The distinctions that clox makes within a chapter of jlox.
fn clox_topic(node: &Node, tree: &Tree) -> Chapter {
    match (node.kind, node.text.as_str()) {
        ("Literal", "nil" | "true" | "false") | ("Unary", "!") => Chapter::Types,
        ("Binary", operator) if operator.contains(['<', '>', '=']) => Chapter::Types,
        ("String", _) => Chapter::Strings,
        ("Variable" | "Assign", _) => Chapter::Globals,
        ("Block", _) => Chapter::Locals,
        ("This", _) => Chapter::Methods,
        ("Class", _) if !tree.below(node).is_empty() => Chapter::Methods,
        _ => Chapter::Expressions,
    }
}

fn monkey_topic(node: &Node) -> Option<Chapter> {
    match (node.kind, node.text.as_str()) {
        ("Macro", _) | ("Identifier", "quote" | "unquote") => Some(Chapter::Macros),
        ("String" | "Array" | "Hash" | "Index", _) => Some(Chapter::Extensions),
        ("Identifier", name) if MONKEY_BUILTINS.contains(&name) => Some(Chapter::Extensions),
        _ => None,
    }
}
