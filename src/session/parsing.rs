//! From source to a tree and its syntax errors: the grammar first, and recovery only if that fails.

use crate::advice::{self, Habits};
use crate::diagnostic::Diagnostic;
use crate::language::{Ending, Language, lox_tokens, monkey_tokens, supply_semicolon};
use crate::lox::{self, Dialect, Program};
use crate::monkey::{self, Frontend, NodeId};
use crate::recovery::{self, Parsed, Relex, Repairable, Watch};
use crate::source::Source;
use crate::syntax::{Lexer, Mode, State, Token, Trivia};

/// One source to parse, and how.
struct Job<'a, K: Repairable> {
    source: &'a Source,
    language: Language,
    dialect: K::Dialect,
    /// It is used only after an error.
    relex: Relex<'a, K>,
    watch: Watch<'a, K>,
}

impl<K: Repairable> Job<'_, K> {
    /// Adds nodes to `tree`.
    fn parse(self, tokens: Vec<Token<K>>, tree: &mut K::Tree) -> Parsed<K> {
        let Job { source, language, dialect, relex, watch } = self;
        let mut state = State::new(&tokens, source, Mode::Strict);
        (state.tree, state.listener) = (std::mem::take(tree), watch.listener());
        let statements = state.parse(dialect);
        let is_valid = state.is_valid();
        let errors = state.flaws;
        *tree = state.tree;
        if is_valid {
            return Parsed { statements, errors, tokens };
        }
        recovery::recover(tokens, source, dialect, relex, &Habits::of(language), tree, watch)
    }
}

pub(crate) fn lox(
    source: &Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
) -> (Program<'_>, Vec<Diagnostic>) {
    lox_entry(source, dialect, lexer, ending, &|_| false, Watch::OFF)
}

/// As [`lox()`], after earlier programs: `is_defined` knows their globals.
pub(crate) fn lox_entry<'s>(
    source: &'s Source,
    dialect: Dialect,
    lexer: Lexer,
    ending: Ending,
    is_defined: &dyn Fn(&str) -> bool,
    watch: Watch<'_, lox::Kind>,
) -> (Program<'s>, Vec<Diagnostic>) {
    let mut tokens = lox_tokens(source, dialect, lexer);
    let open_ended = supply_semicolon(&mut tokens, ending, dialect);
    let relex = &|start| Box::new(lox::tokens(source, start, dialect, lexer, Trivia::Skip)) as _;
    let language = if dialect == Dialect::Plus { Language::LoxPlus } else { Language::Lox };
    let mut ast = Default::default();
    let Parsed { statements, errors, tokens } =
        Job { source, language, dialect, relex, watch }.parse(tokens, &mut ast);
    let errors = errors.into_iter().map(|it| advice::on_assignment(it, &tokens, source)).collect();
    let mut program = Program { source, dialect, ast, statements, open_ended };
    if dialect == Dialect::Plus {
        lox::plus::find_jumps(&mut program, is_defined);
    }
    (program, errors)
}

/// Adds the statements of `source` to the trees that `frontend` keeps.
pub(crate) fn monkey(
    frontend: &mut Frontend,
    source: &Source,
    lexer: Lexer,
    watch: Watch<'_, monkey::Kind>,
) -> (Vec<NodeId>, Vec<Diagnostic>) {
    let relex = &|start| Box::new(monkey::tokens(source, start, lexer, Trivia::Skip)) as _;
    let job = Job { source, language: Language::Monkey, dialect: (), relex, watch };
    let parsed = job.parse(monkey_tokens(source, lexer), &mut frontend.ast);
    (parsed.statements, parsed.errors)
}

/// Reports for the error tokens of `source`.
pub(crate) fn lexical_errors(language: Language, source: &Source, lexer: Lexer) -> Vec<Diagnostic> {
    let (start, skip) = (source.code_start(), Trivia::Skip);
    match language.dialect() {
        Some(dialect) => recovery::lexical_errors(
            lox::tokens(source, start, dialect, lexer, skip),
            source,
            dialect,
        ),
        None => recovery::lexical_errors(monkey::tokens(source, start, lexer, skip), source, ()),
    }
}
