//! Where the book's Monkey and gravlex would not agree, as far as it shows before a program runs.

use rustc_hash::FxHashSet;

use super::{Dispute, Node, Tree, Unfit};
use crate::diagnostic::BookPlace;
use crate::source::Source;
use crate::syntax::{LexError, Lexer, Role, Trivia};
use crate::{Code, Diagnostic, Language};

const DEEPEST_TREE: usize = 1_000;

pub(super) fn has_several_pairs(node: &Node) -> bool {
    node.kind == "Hash" && node.child_count() > 2
}

pub(super) fn check_printed_tree(tree: &Tree) -> Result<(), Unfit> {
    let hash = tree.nodes.iter().find(|node| has_several_pairs(node));
    hash.map_or(Ok(()), |hash| Err(Dispute::HashOrder.on(hash.line)))
}

/// Holds the macros and quotes of a program against what the book's `Modify` can do.
pub(super) fn check(tree: &Tree) -> Result<(), Unfit> {
    if let Some(node) = tree.nodes.iter().find(|node| node.depth > DEEPEST_TREE) {
        return Err(Dispute::TooDeep.on(node.line));
    }
    let definitions = tree.nodes.iter().filter(|node| node.kind == "Macro");
    let macros: FxHashSet<&str> =
        definitions.filter_map(|node| Some(tree.above(node).next()?.text.as_str())).collect();
    let mut expanded = FxHashSet::default();
    let is_call_of = |node: &Node, name| tree.callee(node) == Some(name);
    for node in &tree.nodes {
        // `Modify` does not look inside a call, and some editions drop what it does to a hash.
        let mut barriers = tree.above(node).filter(|it| matches!(it.kind, "Call" | "Hash"));
        let dispute = match tree.callee(node) {
            Some("unquote") => {
                let is_quoted = barriers.next().is_some_and(|it| is_call_of(it, "quote"));
                let outer =
                    barriers.find(|it| is_call_of(it, "quote") || is_call_of(it, "unquote"));
                let is_quoted_twice = outer.is_some_and(|it| is_call_of(it, "quote"));
                (!is_quoted || is_quoted_twice).then_some(Dispute::MisplacedExpansion)
            }
            Some(name) if macros.contains(name) => match barriers.next() {
                Some(_) => Some(Dispute::MisplacedExpansion),
                None => (!expanded.insert(name)).then_some(Dispute::QuoteReused),
            },
            // The book looks only at the text of a callee's token.
            _ if node.kind == "Call" && tree.below(node)[0].text == "\"quote\"" => {
                Some(Dispute::CrashesTheBook)
            }
            _ if node.kind == "Macro" && !is_plain_macro(node, tree) => Some(Dispute::BusyMacro),
            _ if has_several_pairs(node) && barriers.any(|it| is_call_of(it, "quote")) => {
                Some(Dispute::HashOrder)
            }
            _ => None,
        };
        dispute.map_or(Ok(()), |dispute| Err(dispute.on(node.line)))?;
    }
    Ok(())
}

/// Macros run before the program and are not watched. So one must be just an argument, or a single
/// `quote` that unquotes only its arguments and plain arithmetic.
fn is_plain_macro(literal: &Node, tree: &Tree) -> bool {
    let [body, quote, ..] = tree.below(literal) else { return false };
    let is_plain =
        |it: &Node| matches!(it.kind, "Identifier" | "Integer" | "Boolean" | "Infix" | "Prefix");
    let mut holes = tree.below(quote).iter().filter(|it| tree.callee(it) == Some("unquote"));
    body.child_count() == 1
        && (quote.is_name() || tree.callee(quote) == Some("quote"))
        && holes.all(|hole| tree.below(hole).iter().all(is_plain))
}

/// The line of a syntax error and the first message of the book's parser, if it has one.
pub(super) fn book_error(error: &Diagnostic, source: &Source) -> Option<(usize, String)> {
    let (BookPlace::Token(place) | BookPlace::Line(place)) = error.book_place;
    let mut tokens = Language::Monkey.tokens(source, Lexer::Logos, Trivia::Skip);
    let found = tokens.find(|token| token.span.end > place.start);
    let name = found.map_or("EOF", |token| token.kind.info().name);
    let no_prefix = format!("no prefix parse function for {name} found");
    let expected = |wanted| format!("expected next token to be {wanted}, got {name} instead");
    let role = found.map(|token| token.kind.info().role);
    let message = match error.book_message.as_ref().unwrap_or(&error.message).as_str() {
        _ if role == Some(Role::Error(LexError::UnterminatedString)) => return None,
        // Either of the two messages may come, and both name the token.
        _ if error.code == Code::UnexpectedCharacter => name.into(),
        _ if error.code == Code::BadInteger => {
            format!("could not parse \"{}\" as integer", source.slice(place))
        }
        "Expect expression." => no_prefix,
        // The book lets the end of the file close a block.
        "Expect '}' after block." => found.map(|_| no_prefix)?,
        "Expect '}' after hash pairs." => expected(","),
        "Expect a name after 'let'." => expected("IDENT"),
        other => {
            let (mark, _) = other.strip_prefix("Expect '")?.split_once('\'')?;
            expected((mark.len() == 1).then_some(mark)?)
        }
    };
    Some((source.line(place), message))
}
