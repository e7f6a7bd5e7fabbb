//! Tokens and syntax trees, for programs that want to look at source and not run it.

use std::fmt;
use std::ops::Range;

use super::{Error, Options, Session, parsing};
use crate::diagnostic::Diagnostic;
use crate::language::{Ending, Language};
use crate::monkey;
use crate::recovery::Watch;
use crate::source::{Source, Sources, Span};
use crate::syntax::outline::{Outline, View};
use crate::syntax::{Lexer, Trivia};

/// A word, number, string or mark of a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The book's name for it, such as `LEFT_PAREN` in Lox or `IDENT` in Monkey.
    pub kind: &'static str,
    /// The text as it is written.
    pub text: &'a str,
    /// Where that is in [`Source::text`], in bytes.
    pub range: Range<usize>,
    /// Whether it is a stray character, or a string or comment that is never closed.
    pub is_error: bool,
}

/// The tokens of `source`, one at a time, without white space and comments.
///
/// ```
/// use gravlex::{Language, Lexer, Source, tokens};
///
/// let source = Source::from("print 1;");
/// let kinds = |lexer| tokens(Language::Lox, lexer, &source).map(|it| it.kind).collect::<Vec<_>>();
/// assert_eq!(kinds(Lexer::Logos), ["PRINT", "NUMBER", "SEMICOLON"]);
/// assert_eq!(kinds(Lexer::Hand), kinds(Lexer::Logos));
/// ```
pub fn tokens(
    language: Language,
    lexer: Lexer,
    source: &Source,
) -> impl Iterator<Item = Token<'_>> {
    language.tokens(source, lexer, Trivia::Skip).map(|token| Token {
        kind: token.kind.info().name,
        text: source.slice(token.span),
        range: source.range(token.span),
        is_error: token.kind.is_error(),
    })
}

/// The syntax tree of a program, with its syntax errors.
///
/// There is always a tree. Where the source is broken, it is that of the likeliest repair: a token
/// that the repair put in has an empty span, and text that was skipped is an `Error` node.
///
/// ```
/// use gravlex::{Language, SyntaxTree};
///
/// let tree = SyntaxTree::parse(Language::Lox, "print 1 + 2");
/// let kinds: Vec<_> = tree.root().descendants().map(|node| node.kind()).collect();
/// assert_eq!(kinds, ["Program", "Print", "Binary", "Literal", "Literal"]);
///
/// let sum = tree.root().descendants().find(|node| node.text() == Some("+")).unwrap();
/// assert_eq!(tree.sources().locate(sum.span()).text, "1 + 2");
/// assert_eq!(tree.errors()[0].title, "Missing `;`.");
/// ```
pub struct SyntaxTree {
    /// A parent comes before its children, which stand side by side. So nothing here recurses.
    entries: Vec<Entry>,
    errors: Vec<Diagnostic>,
    sources: Sources,
}

struct Entry {
    kind: &'static str,
    role: &'static str,
    text: Option<String>,
    span: Span,
    children: Range<usize>,
}

impl SyntaxTree {
    /// Parses `source` as a whole program. Names are not resolved, and macros are not expanded.
    pub fn parse(language: Language, source: impl Into<Source>) -> SyntaxTree {
        let mut session = Session::with_options(Options::new(language));
        let (entries, outcome) = match session.load(source.into()) {
            Ok(source) => {
                let (entries, errors) = entries_and_errors(language, &source);
                (entries, session.unless_faulty(errors, &source))
            }
            Err(error) => {
                let (kind, span) = ("Program", Span::default());
                (vec![Entry { kind, role: "", text: None, span, children: 1..1 }], Err(error))
            }
        };
        let errors = outcome.err().as_ref().map(Error::diagnostics).unwrap_or_default().to_vec();
        SyntaxTree { entries, errors, sources: session.sources().clone() }
    }

    /// The `Program` node.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The lexical and syntax errors, in source order.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// What turns a span into lines and columns, and what a [`Reporter`](crate::Reporter) needs.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }
}

fn entries_and_errors(language: Language, source: &Source) -> (Vec<Entry>, Vec<Diagnostic>) {
    if let Some(dialect) = language.dialect() {
        let (program, errors) = parsing::lox(source, dialect, Lexer::Logos, Ending::Strict);
        return (entries(&program), errors);
    }
    let mut frontend = monkey::Frontend::default();
    let (statements, errors) = parsing::monkey(&mut frontend, source, Lexer::Logos, Watch::OFF);
    (entries(&frontend.program(&statements, source)), errors)
}

fn entries(tree: &impl Outline) -> Vec<Entry> {
    let (mut ids, mut entries) = (vec![("", tree.root())], Vec::new());
    while let Some(&(role, id)) = ids.get(entries.len()) {
        let View { kind, text, span, children } = tree.view(id);
        entries.push(Entry {
            kind,
            role,
            text,
            span,
            children: ids.len()..ids.len() + children.len(),
        });
        ids.extend(children);
    }
    entries
}

/// One node of a [`SyntaxTree`]. Its kind, role and text are those that `gravlex parse --format tree` shows.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a SyntaxTree,
    index: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.index]
    }

    /// Such as `Binary`, `Call` or `If`. A later release may add kinds.
    pub fn kind(self) -> &'static str {
        self.entry().kind
    }

    /// The part that it plays in its parent, such as `left` or `condition`, if that has a name.
    pub fn role(self) -> Option<&'static str> {
        Some(self.entry().role).filter(|role| !role.is_empty())
    }

    /// Its name, operator or literal, if it has one.
    pub fn text(self) -> Option<&'a str> {
        self.entry().text.as_deref()
    }

    /// All the source that it covers.
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The nodes directly under it, in source order.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        self.entry().children.clone().map(move |index| Node { index, ..self })
    }

    /// This node and all under it, each before its children. A tree can be too deep for recursion.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|node| pending.extend(node.children().rev()))
        })
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").field("kind", &self.kind()).field("text", &self.text()).finish()
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyntaxTree").field("errors", &self.errors).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_chain_is_walked_without_recursion() {
        let tree = SyntaxTree::parse(Language::Monkey, "1 + ".repeat(50_000) + "1");
        assert_eq!(
            tree.root().descendants().filter(|it| it.role() == Some("right")).count(),
            50_000
        );
    }

    #[test]
    fn a_source_that_does_not_decode_has_an_empty_tree_and_an_error() {
        let tree = SyntaxTree::parse(Language::Lox, Source::decode("a", vec![b'"', 0xE9], None));
        assert_eq!((tree.root().children().len(), tree.errors().len()), (0, 1));
        assert_eq!(tree.sources().locate(tree.root().span()).line, 1);
    }

    #[test]
    fn what_no_repair_mends_is_skipped_and_leaves_a_node() {
        // There are more slips than repair will search for.
        let text = "print (1 2) + (3 4);\n".repeat(200) + "var;";
        let tree = SyntaxTree::parse(Language::Lox, text);
        let skipped = tree.root().descendants().filter(|it| it.kind() == "Error");
        let texts: Vec<_> = skipped.map(|it| tree.sources().locate(it.span()).text).collect();
        assert!(texts.ends_with(&["(1 2)", "(3 4)", "var;"]), "{texts:?}");
    }
}
