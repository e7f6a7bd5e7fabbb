//! What a parser carries along, and running one.

use std::cell::Cell;
use std::ops::Range;

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;

use super::error::SyntaxError;
use super::lexing::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::order::Order;
use crate::source::{Source, Span};

/// A language's grammar, known by its kind of token.
pub(crate) trait Grammar: TokenKind {
    /// The arena that the parser adds nodes to.
    type Tree: Default;
    type Statement: Copy + 'static;

    fn program<'s>(dialect: Self::Dialect) -> Rule<'s, Self, Vec<Self::Statement>>;

    /// The node that stands for text that could not be parsed.
    fn broken_statement(tree: &mut Self::Tree, span: Span) -> Self::Statement;
}

pub(crate) type Extra<'s, K> = extra::Full<SyntaxError<K>, State<'s, K>, ()>;

/// A grammar rule. Boxing each one keeps types small and builds short.
pub(crate) type Rule<'s, K, Output> = Boxed<'s, 's, &'s [Token<K>], Output, Extra<'s, K>>;

thread_local! {
    /// Whether the grammar that is being built tells the state of each rule that it enters and leaves.
    ///
    /// Telling makes a parse a third slower, so an ordinary one goes without. chumsky gives a parser no
    /// context while it is built, and an argument for this would be in every rule.
    pub(super) static NAMES_RULES: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Stop at the first error.
    Strict,
    /// Skip whatever is broken, and always finish.
    Recover,
    /// Stop at the first error, and note where statements begin and end.
    Probe,
}

/// Where an operator stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// One thing that a parser does at a token.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Enter(&'static str),
    Leave(&'static str),
    Fail(&'static str),
    /// Finds an operator, which binds with this power.
    Weigh(Fixity, u16),
}

/// Is told of each step, for `parse --steps`.
pub(crate) trait Listener<K: Grammar> {
    fn hear(&self, step: Step, at: usize, state: &State<'_, K>);
}

pub(crate) struct State<'s, K: Grammar> {
    pub tree: K::Tree,
    pub source: &'s Source,
    pub tokens: &'s [Token<K>],
    pub mode: Mode,
    pub listener: Option<&'s dyn Listener<K>>,
    /// Once the parser has run, the syntax errors in source order.
    pub errors: Vec<SyntaxError<K>>,
    /// Errors after which the parser is not lost, such as a bad assignment target.
    pub flaws: Vec<Diagnostic>,
    /// The token at which nesting went past the limit. Parsing ends there.
    pub too_deep: Option<usize>,
    /// Only a probe fills this in.
    pub statements: Statements,
    pub(super) depth: usize,
    /// Why the last rule failed. chumsky does not tell that to the parser that recovers.
    pub(super) failure: Option<SyntaxError<K>>,
}

/// Where statements lie, by the indices of their tokens.
#[derive(Default)]
pub(crate) struct Statements {
    pub starts: Vec<usize>,
    /// Those that were parsed to their end, in the order they ended.
    pub whole: Vec<Range<usize>>,
    /// The start of the innermost one that failed.
    pub failed: Option<usize>,
}

impl<'s, K: Grammar> State<'s, K> {
    pub fn new(tokens: &'s [Token<K>], source: &'s Source, mode: Mode) -> Self {
        State {
            tree: K::Tree::default(),
            source,
            tokens,
            mode,
            listener: None,
            errors: Vec::new(),
            flaws: Vec::new(),
            too_deep: None,
            statements: Statements::default(),
            depth: 0,
            failure: None,
        }
    }

    /// Parses the tokens as a program.
    pub fn parse(&mut self, dialect: K::Dialect) -> Vec<K::Statement> {
        NAMES_RULES.set(self.listener.is_some() || self.mode == Mode::Recover);
        let program = K::program(dialect);
        NAMES_RULES.set(false);
        self.run(&program)
    }

    /// As `parse`, with a `program` that is built already. No listener hears of its rules.
    pub fn run(&mut self, program: &Rule<'s, K, Vec<K::Statement>>) -> Vec<K::Statement> {
        let (statements, mut errors) =
            program.parse_with_state(self.tokens, self).into_output_errors();
        if self.too_deep.is_some() {
            // The last error only says that the parser was stopped.
            errors.pop();
        }
        errors.order_by_key(|error| error.at);
        // Every open block misses its `}` at the same end of input.
        errors.dedup_by_key(|error| error.at);
        self.errors = errors;
        statements.unwrap_or_default()
    }

    /// Whether the parser got to the end.
    pub fn is_valid(&self) -> bool {
        self.errors.is_empty() && self.too_deep.is_none()
    }

    /// The source that a range of tokens covers.
    pub fn span_of(&self, tokens: Range<usize>) -> Span {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span)
    }

    pub fn first_token_in(&self, span: Span) -> Span {
        self.tokens[self.tokens.partition_point(|token| token.span.start < span.start)].span
    }

    #[inline]
    pub(super) fn tell(&self, step: Step, at: usize) {
        if let Some(listener) = self.listener {
            listener.hear(step, at, self);
        }
    }
}

/// When chumsky goes back to try something else, the depth of nesting goes back with it.
impl<'s, K: Grammar> Inspector<'s, &'s [Token<K>]> for State<'s, K> {
    type Checkpoint = usize;

    #[inline]
    fn on_token(&mut self, _: &Token<K>) {}

    #[inline]
    fn on_save(&self, _: &Cursor<'s, '_, &'s [Token<K>]>) -> usize {
        self.depth
    }

    #[inline]
    fn on_rewind(&mut self, saved: &Checkpoint<'s, '_, &'s [Token<K>], usize>) {
        self.depth = *saved.inspector();
    }
}
