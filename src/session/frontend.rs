//! The front half of the pipeline: from source to `ir`, or to a printed tree.

use std::io::{self, Write};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::budget::Budget;
use super::expansion::MacroRunner;
use super::parsing;
use super::{Error, Session, safe_fixes};
use crate::advice::wrong_language;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Script;
use crate::language::Ending;
use crate::lox::{self};
use crate::monkey::{self, Evaluate};
use crate::order::Order;
use crate::recovery::Watch;
use crate::source::Source;
use crate::syntax::outline::{self, Outline, TreeFormat};

/// Whether a Monkey tree is printed before or after its macros are expanded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Parsed,
    Expanded,
}

/// Why a source is compiled, which decides what its macros may do.
pub(super) enum Purpose<'a> {
    /// To run it. What the macros print goes here.
    Run(&'a mut dyn Write),
    /// Only to check or show it. The macros print nothing, and have a budget.
    Look,
}

impl Session {
    /// Whether `text` is the beginning of a program, so that a prompt should ask for more.
    pub fn is_unfinished(&self, text: &str) -> bool {
        self.options.is_unfinished(text)
    }

    /// Writes the syntax tree of a program, or of a lone Lox expression.
    pub fn write_tree(
        &mut self,
        source: impl Into<Source>,
        format: TreeFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.write_tree_at(Stage::Parsed, Ending::LoneExpression, source.into(), format, out)
    }

    /// As [`write_tree`](Self::write_tree), once Monkey's macros are expanded. What the macros
    /// print is dropped.
    pub fn write_expanded_tree(
        &mut self,
        source: impl Into<Source>,
        format: TreeFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.write_tree_at(Stage::Expanded, Ending::LoneExpression, source.into(), format, out)
    }

    pub(super) fn write_tree_at(
        &mut self,
        stage: Stage,
        ending: Ending,
        source: Source,
        format: TreeFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let source = self.load(source)?;
        if let Some(dialect) = self.options.language.dialect() {
            let (program, errors) = parsing::lox_entry(
                &source,
                dialect,
                self.options.lexer,
                ending,
                &|it| self.is_variable(it),
                Watch::OFF,
            );
            self.unless_faulty(errors, &source)?;
            return self.write_outline(&program, format, out, lox::write_sexpr);
        }
        let (mut statements, errors) =
            parsing::monkey(&mut self.monkey, &source, self.options.lexer, Watch::OFF);
        self.unless_faulty(errors, &source)?;
        if stage == Stage::Expanded {
            let errors = self.with_macro_runner(Purpose::Look, |it, runner| {
                it.expand(&mut statements, runner)
            })?;
            Error::unless_empty(errors)?;
        }
        self.write_outline(
            &self.monkey.program(&statements, &source),
            format,
            out,
            monkey::write_parenthesised,
        )
    }

    fn write_outline<T: Outline>(
        &self,
        tree: &T,
        format: TreeFormat,
        out: &mut dyn Write,
        write_as_in_book: impl FnOnce(&T, &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        Ok(match format {
            TreeFormat::Sexpr => write_as_in_book(tree, out),
            TreeFormat::Tree => outline::write_tree(tree, out),
            TreeFormat::Json => outline::write_json(tree, &self.sources, out),
            TreeFormat::Dot => outline::write_dot(tree, out),
        }?)
    }

    /// Takes a source in, if it could be decoded.
    pub(crate) fn load(&mut self, source: Source) -> Result<Arc<Source>, Error> {
        let source = self.sources.add(source);
        Error::unless_empty(Diagnostic::for_defect(&source).into_iter().collect())?;
        Ok(source)
    }

    /// Lowers a source to `ir`. `out` gets whatever its macros print.
    pub(crate) fn compile(
        &mut self,
        source: Source,
        ending: Ending,
        out: &mut dyn Write,
    ) -> Result<Script, Error> {
        self.compile_for(Purpose::Run(out), source, ending)
    }

    pub(super) fn compile_for(
        &mut self,
        purpose: Purpose<'_>,
        source: Source,
        ending: Ending,
    ) -> Result<Script, Error> {
        let source = self.load(source)?;
        let Some(dialect) = self.options.language.dialect() else {
            let (statements, errors) =
                parsing::monkey(&mut self.monkey, &source, self.options.lexer, Watch::OFF);
            return self.finish_monkey(purpose, statements, errors, &source);
        };
        let (program, errors) = parsing::lox_entry(
            &source,
            dialect,
            self.options.lexer,
            ending,
            &|it| self.is_variable(it),
            Watch::OFF,
        );
        let (script, late_errors) = lox::lower(&program, &mut self.engines.runtime.code);
        self.unless_any(errors, late_errors, &source).map(|()| script)
    }

    /// Expands and lowers what has been parsed.
    pub(super) fn finish_monkey(
        &mut self,
        purpose: Purpose<'_>,
        mut statements: Vec<monkey::NodeId>,
        mut errors: Vec<Diagnostic>,
        source: &Source,
    ) -> Result<Script, Error> {
        // Macros are code too, and nothing runs once there is an error.
        if errors.is_empty() {
            errors =
                self.with_macro_runner(purpose, |it, runner| it.expand(&mut statements, runner))?;
        }
        let (script, late_errors) =
            self.monkey.lower(&statements, source, &mut self.engines.runtime.code);
        self.unless_any(errors, late_errors, source).map(|()| script)
    }

    /// Puts the parser's `errors` together with those of lowering.
    pub(super) fn unless_any(
        &self,
        mut errors: Vec<Diagnostic>,
        mut late_errors: Vec<Diagnostic>,
        source: &Source,
    ) -> Result<(), Error> {
        let repaired: FxHashSet<_> = errors
            .iter()
            .filter(|it| it.cause.is_none() && it.fix.as_ref().is_some_and(|fix| !fix.is_safe))
            .map(|it| source.line(it.label.span))
            .collect();
        // A guess at a repair may declare what the author did not, and its own tokens have no text.
        let is_a_repairs = |it: &Diagnostic| match it.code {
            Code::DuplicateVariable | Code::ReadInOwnInitializer => {
                repaired.contains(&source.line(it.label.span))
            }
            _ => !errors.is_empty() && it.label.span.is_empty(),
        };
        late_errors.retain(|it| !is_a_repairs(it));
        errors.append(&mut late_errors);
        self.unless_faulty(errors, source)
    }

    pub(crate) fn unless_faulty(
        &self,
        mut errors: Vec<Diagnostic>,
        source: &Source,
    ) -> Result<(), Error> {
        errors.order_by_key(|error| error.label.span.start);
        if errors.iter().any(|it| it.code.is_syntax()) {
            let is_fixable = safe_fixes::confirm(&mut errors, source, self.options);
            wrong_language::explain(&mut errors, source, self.options.language, is_fixable);
        }
        Error::unless_empty(errors)
    }

    fn with_macro_runner<R>(
        &mut self,
        purpose: Purpose<'_>,
        work: impl FnOnce(&mut monkey::Frontend, &mut dyn Evaluate) -> R,
    ) -> Result<R, Error> {
        let budget = Budget::new(&self.engines.runtime);
        let (out, budget) = match purpose {
            Purpose::Run(out) => (out, None),
            Purpose::Look => (&mut io::sink() as _, Some(&budget)),
        };
        let mut runner = MacroRunner { engines: &mut self.engines, out, budget, stop: None };
        let result = work(&mut self.monkey, &mut runner);
        runner.stop.map_or(Ok(result), Err)
    }
}
