//! What jlox and clox would not agree on, as far as it shows before a program runs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dispute, Form, Node, Tree, Unfit};
use crate::diagnostic::BookPlace;
use crate::ir::{Codebase, Expr, Place};
use crate::source::Source;
use crate::syntax::{Bracket, Lexer, Role, Trivia};
use crate::{Code, Diagnostic, Language};

/// clox names a constant, a local or a captured variable with one byte.
const BYTE_VALUES: usize = 256;
/// So many nodes cannot make a jump too long for its two bytes.
const MOST_NODES_JUMPED: usize = 10_000;
/// jlox parses and evaluates by recursion, on a small stack.
const DEEPEST_TREE: usize = 300;
/// gravlex says these as jlox does. clox has other words.
const JLOX_ONLY_MESSAGES: &[&str] = &[
    "Expect '(' after method name.",
    "Expect '{' before method body.",
    "Expect ')' after if condition.",
];

/// Whether Java, C's `%g` and gravlex all write `number` in the same way.
pub(super) fn prints_alike(number: f64) -> bool {
    let has_six_digits = || format!("{number:.5e}").parse() == Ok(number);
    number == 0.0 || (1e-3..1e6).contains(&number.abs()) && has_six_digits()
}

/// jlox shows a literal in a token or a tree as Java does, which may be with an exponent.
pub(super) fn check_literal(lexeme: &str, line: usize) -> Result<(), Unfit> {
    match lexeme.parse::<f64>() {
        Ok(it) if it != 0.0 && !(1e-3..1e7).contains(&it) => Err(Dispute::NumberFormat.on(line)),
        _ => Ok(()),
    }
}

pub(super) fn is_lone_expression(source: &Source, language: Language) -> bool {
    let tokens = language.tokens(source, Lexer::Logos, Trivia::Skip);
    let mut roles = tokens.map(|token| token.kind.info().role).peekable();
    let is_of_statement =
        |it| matches!(it, Role::Semicolon | Role::StatementKeyword | Role::Close(Bracket::Curly));
    roles.peek().is_some() && !roles.any(is_of_statement)
}

/// The book prints only the expressions of its sixth chapter.
pub(super) fn check_printed_tree(tree: &Tree, source: &Source) -> Result<(), Unfit> {
    if !is_lone_expression(source, Language::Lox) {
        return Err(Unfit::NotOneValue);
    }
    tree.nodes.iter().try_for_each(|node| match node.kind {
        _ if node.depth > DEEPEST_TREE => Err(Dispute::TooDeep.on(node.line)),
        "Literal" => check_literal(&node.text, node.line),
        "Program" | "Expression" | "String" | "Group" | "Unary" | "Binary" => Ok(()),
        _ => Err(Unfit::NotOneValue),
    })
}

/// Whether both of the book's interpreters report the first of `errors`, in gravlex's words.
pub(super) fn is_agreed(errors: &[Diagnostic], source: &Source, form: Form) -> bool {
    let first = &errors[0];
    let is_the_resolvers = |error: &Diagnostic| {
        (Code::DuplicateVariable as u16..=Code::InheritsFromItself as u16)
            .contains(&(error.code as u16))
    };
    let message = first.book_message.as_ref().unwrap_or(&first.message);
    match (first.code, first.book_place) {
        (Code::NestedTooDeeply | Code::ChainTooLong | Code::FunctionTooLarge, _) => false,
        _ if JLOX_ONLY_MESSAGES.contains(&message.as_str()) => false,
        // jlox resolves only what it could parse.
        _ if is_the_resolvers(first) => {
            form == Form::Program && errors.iter().all(is_the_resolvers)
        }
        // jlox parses the value before it looks at the target.
        (Code::InvalidAssignment, _) if errors.iter().any(|it| it.code != first.code) => false,
        // A lone expression may be given a `;`, and jlox ignores what follows it.
        (Code::ExpectedSemicolon, _) if form != Form::Program => false,
        (_, BookPlace::Token(at)) if at.is_empty() => form == Form::Program,
        // gravlex shortens a long token, and escapes what cannot be seen.
        (_, BookPlace::Token(at)) => {
            source.slice(at).len() < 100 && !source.slice(at).contains(char::is_control)
        }
        (_, BookPlace::Line(_)) => true,
    }
}

/// Holds a valid program against the limits of jlox and clox.
pub(super) fn check(tree: &Tree, source: &Source, code: &Codebase) -> Result<(), Unfit> {
    if let Some(node) = tree.nodes.iter().find(|node| node.depth > DEEPEST_TREE) {
        return Err(Dispute::TooDeep.on(node.line));
    }
    for function in code.functions.items() {
        if function.slot_count.max(function.captures.len()) >= BYTE_VALUES {
            return Err(Dispute::TooLargeForClox.on(source.line(function.signature.declaration)));
        }
    }
    let uses_of_globals = code.nodes.items().iter().filter(|node| {
        matches!(node.expr, Expr::Get(Place::Global(_)) | Expr::Set(Place::Global(_), _))
    });
    let globals = uses_of_globals.map(|node| source.range(node.site.anchor).start).collect();
    let mut constants = FxHashMap::<_, usize>::default();
    for node in &tree.nodes {
        let function = tree.above(node).find(|it| it.kind == "Function");
        let count = constants.entry(function.map(|it| it.bytes.start)).or_default();
        *count += constants_for(node, tree, &globals);
        let jumps = matches!(node.kind, "If" | "While" | "For" | "Logical");
        if *count > BYTE_VALUES || jumps && tree.below(node).len() > MOST_NODES_JUMPED {
            return Err(Dispute::TooLargeForClox.on(node.line));
        }
        let initializes_it = |it: &Node| it.kind == "Var" && it.depth > 1 && it.text == node.text;
        if node.kind == "Assign" && tree.above(node).any(initializes_it) {
            return Err(Dispute::AssignedInInitializer.on(node.line));
        }
    }
    Ok(())
}

/// How many constants clox adds for `node`. It shares none. `globals` has the place of each use.
fn constants_for(node: &Node, tree: &Tree, globals: &FxHashSet<usize>) -> usize {
    let declares_global = usize::from(node.depth == 1);
    let is_method = || tree.above(node).next().is_some_and(|it| it.kind == "Class");
    match node.kind {
        "Literal" => node.text.starts_with(|c: char| !c.is_ascii_lowercase()).into(),
        "String" | "Get" | "Set" | "Super" => 1,
        "Variable" | "Assign" | "Superclass" => globals.contains(&node.bytes.start).into(),
        "Var" => declares_global,
        "Function" => 1 + declares_global + usize::from(is_method()),
        // Its name is read again to give it its superclass, and its methods.
        "Class" => 1 + 2 * declares_global,
        _ => 0,
    }
}
