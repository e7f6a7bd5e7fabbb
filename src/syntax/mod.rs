//! What the grammars share: tokens, the parser's state and error type, recovery, tree printing.

mod error;
mod lexing;
pub(crate) mod outline;
mod recovery;
pub(crate) mod rules;
pub(crate) mod steps;

use std::ops::Range;

use chumsky::Parser;
use chumsky::extra::SimpleState;
use logos::Logos;

pub(crate) use error::{Expectation, Wanted};
pub(crate) use lexing::{
    Bracket, Cursor, Generated, KindInfo, LexError, Move, Role, Token, TokenKind, Watcher,
    is_alpha, is_space, nested_comment_end, trivia,
};
pub use lexing::{Lexer, Trivia};
pub(crate) use recovery::{MAX_ERRORS, Relex, Surplus, habit, lexical_errors};

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};
use error::SyntaxError;
use rules::Rule;
use steps::{TreeSize, Watch};

/// The longest path through a tree that later stages will follow.
const MAX_TREE_DEPTH: usize = if crate::stack::CAN_GROW { 250_000 } else { 600 };

/// A language's grammar, known by its kind of token.
pub(crate) trait Grammar:
    TokenKind + for<'s> Logos<'s, Source = str, Extras = Trivia>
{
    /// The arena that the parser adds nodes to.
    type Tree: Default;
    type Statement: Copy + 'static;

    const KEYWORDS: &'static [&'static str];
    /// Texts that may stand before a `{`, in one context or another.
    const BLOCK_HEADS: &'static [&'static str];
    /// What to say of `/* */`, where that is no comment.
    const BLOCK_COMMENT_HELP: &'static str;
    /// How to do what Python's `//` does.
    const WHOLE_DIVISION_HELP: &'static str;
    /// Whether the last expression of a block is its value.
    const BLOCKS_HAVE_VALUES: bool;

    /// The name of the language, in prose.
    fn name(dialect: Self::Dialect) -> &'static str;

    /// The tokens that a repair may insert: one of each way to behave in the grammar.
    fn repair_kinds(dialect: Self::Dialect) -> &'static [Self];

    fn program<'s>(
        dialect: Self::Dialect,
        watch: Watch<'s>,
    ) -> Rule<'s, Self, Vec<Self::Statement>>;

    fn size(tree: &Self::Tree) -> TreeSize;

    /// The node that stands for text that could not be parsed.
    fn broken_statement(tree: &mut Self::Tree, span: Span) -> Self::Statement;

    /// The tables of what people bring from other languages. An earlier entry wins.
    fn habits(dialect: Self::Dialect) -> &'static [&'static [habit::Habit]];

    fn kinds_in(text: &str) -> Vec<Self> {
        Self::lexer(text).map(|kind| kind.unwrap_or(Self::UNEXPECTED)).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// Stop at the first error.
    Strict,
    /// Skip broken statements, and always finish.
    Recover,
    /// Stop at the first error, and note where statements begin and end.
    Probe,
}

/// What a parser carries along.
pub(crate) struct State<'s, K: Grammar> {
    pub tree: K::Tree,
    pub source: &'s Source,
    /// Errors after which the parser is not lost, such as a bad assignment target.
    pub flaws: Vec<Diagnostic>,
    pub depth: usize,
    tokens: &'s [Token<K>],
    mode: Mode,
    watch: Watch<'s>,
    errors: Vec<SyntaxError<K>>,
    /// The token at which nesting went past the limit. Parsing ends there.
    too_deep: Option<usize>,
    /// The first token of the innermost statement that failed.
    failed_statement: Option<usize>,
    statement_starts: Vec<usize>,
    /// The statements that were parsed to their end, in the order they ended.
    whole_statements: Vec<Range<usize>>,
}

impl<'s, K: Grammar> State<'s, K> {
    /// The source that a range of tokens covers.
    fn span_of(&self, tokens: Range<usize>) -> Span {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span)
    }

    pub fn first_token_in(&self, span: Span) -> Span {
        self.tokens[self.tokens.partition_point(|token| token.span.start < span.start)].span
    }

    pub fn kind_before(&self, span: Span) -> Option<K> {
        let first = self.tokens.partition_point(|token| token.span.start < span.start);
        Some(self.tokens[first.checked_sub(1)?].kind)
    }

    fn may_recover(&self) -> bool {
        self.mode == Mode::Recover && self.too_deep.is_none()
    }

    fn begin_statement(&mut self, at: usize) {
        if self.mode == Mode::Probe {
            self.statement_starts.push(at);
        }
    }

    fn end_statement(&mut self, tokens: Range<usize>) {
        if self.mode == Mode::Probe {
            self.whole_statements.push(tokens);
        }
    }

    /// Runs `program` over `tokens`. The errors are in the state, in source order.
    fn run(
        program: &Rule<'s, K, Vec<K::Statement>>,
        tokens: &'s [Token<K>],
        source: &'s Source,
        tree: K::Tree,
        mode: Mode,
    ) -> (Vec<K::Statement>, Self) {
        Self::run_watched(program, tokens, source, tree, mode, Watch::OFF)
    }

    /// As `run`, for a `program` that was built with this `watch`.
    fn run_watched(
        program: &Rule<'s, K, Vec<K::Statement>>,
        tokens: &'s [Token<K>],
        source: &'s Source,
        tree: K::Tree,
        mode: Mode,
        watch: Watch<'s>,
    ) -> (Vec<K::Statement>, Self) {
        let mut state = SimpleState(State {
            tree,
            source,
            flaws: Vec::new(),
            depth: 0,
            tokens,
            mode,
            watch,
            errors: Vec::new(),
            too_deep: None,
            failed_statement: None,
            statement_starts: Vec::new(),
            whole_statements: Vec::new(),
        });
        let (statements, errors) =
            program.parse_with_state(tokens, &mut state).into_output_errors();
        let SimpleState(mut state) = state;
        if state.too_deep.is_none() {
            state.errors.extend(errors);
        }
        state.errors.sort_by_key(|error| error.at);
        // Every open block misses its `}` at the same end of input.
        state.errors.dedup_by_key(|error| error.at);
        (statements.unwrap_or_default(), state)
    }
}

/// Parsing always gives a tree, and a list of errors.
pub(crate) struct Parsed<K: Grammar> {
    pub statements: Vec<K::Statement>,
    pub errors: Vec<Diagnostic>,
}

/// Parses `tokens`, adding nodes to `tree`. `relex` is used only if they have an error.
pub(crate) fn parse<K: Grammar>(
    tokens: Vec<Token<K>>,
    source: &Source,
    dialect: K::Dialect,
    relex: Relex<'_, K>,
    tree: &mut K::Tree,
    watch: Watch<'_>,
) -> Parsed<K> {
    let (statements, state) = State::run_watched(
        &K::program(dialect, watch),
        &tokens,
        source,
        std::mem::take(tree),
        Mode::Strict,
        watch,
    );
    *tree = state.tree;
    if state.errors.is_empty() && state.too_deep.is_none() {
        return Parsed { statements, errors: state.flaws };
    }

    recovery::recover(tokens, source, dialect, relex, tree, watch)
}

pub(crate) fn is_valid<K: Grammar>(
    tokens: &[Token<K>],
    source: &Source,
    dialect: K::Dialect,
) -> bool {
    let (_, state) = State::run(
        &K::program(dialect, Watch::OFF),
        tokens,
        source,
        K::Tree::default(),
        Mode::Strict,
    );
    state.errors.is_empty() && state.too_deep.is_none()
}

/// Whether `tokens` are the beginning of a program, but not the whole of one.
pub(crate) fn is_unfinished<K: Grammar>(
    tokens: &[Token<K>],
    source: &Source,
    dialect: K::Dialect,
) -> bool {
    let (_, state) = State::run(
        &K::program(dialect, Watch::OFF),
        tokens,
        source,
        K::Tree::default(),
        Mode::Strict,
    );
    let is_open_ended = |token: &Token<K>| {
        use LexError::{UnterminatedComment, UnterminatedString};
        token.span.is_empty()
            || matches!(token.kind.role(), Role::Error(UnterminatedString | UnterminatedComment))
    };
    // After a slip inside a block, the rest of the block is still to come.
    let has_open_block = || Surplus::of(tokens).curly > 0;
    state
        .errors
        .first()
        .is_some_and(|error| tokens.get(error.at).is_none_or(is_open_ended) || has_open_block())
}

/// Counts how far down a tree a recursive walk has gone.
#[derive(Default)]
pub(crate) struct Descent {
    depth: usize,
    refused: bool,
}

impl Descent {
    /// Goes one node down. Past the limit it stays put, and adds to `errors` the first time.
    pub fn enter(&mut self, span: Span, errors: &mut Vec<Diagnostic>) -> bool {
        if self.depth < MAX_TREE_DEPTH {
            self.depth += 1;
            return true;
        }
        if !std::mem::replace(&mut self.refused, true) {
            let error = Diagnostic::on_line(Code::ChainTooLong, "Chain is too long.", span)
                .labelled(format!("part of a chain of more than {MAX_TREE_DEPTH} links"))
                .with_help("split it into several statements");
            errors.push(error);
        }
        false
    }

    pub fn has_room_for(&self, levels: usize) -> bool {
        self.depth + levels <= MAX_TREE_DEPTH
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
