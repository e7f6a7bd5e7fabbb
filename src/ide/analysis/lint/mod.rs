//! Warnings: code that is allowed, but is probably not what its author meant.

mod calls;
mod comparisons;
mod effects;
mod fixing;
mod flow;
mod names;
mod replaced;
mod silence;
mod text;

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

pub use fixing::{Fixed, apply_safe_fixes};

use super::Analysis;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Symbol;
use crate::source::Span;

struct Linter<'a> {
    of: &'a Analysis,
    warnings: Vec<Diagnostic>,
    /// Whether an undefined name is near any declared one. Finding out takes a pass over them all.
    slips: RefCell<FxHashMap<Symbol, bool>>,
}

impl Linter<'_> {
    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }
}

fn warning(
    code: Code,
    message: impl Into<String>,
    span: Span,
    label: impl Into<String>,
) -> Diagnostic {
    Diagnostic::on_line(code, message, span).labelled(label)
}

impl Analysis {
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        // Where a statement had to be skipped, what it declares and uses is unknown.
        let is_whole = self.errors.iter().all(|it| it.fix.is_some() || !it.code.is_syntax());
        let Some(script) = self.script.filter(|_| is_whole) else { return Vec::new() };
        let mut linter = Linter { of: self, warnings: Vec::new(), slips: RefCell::default() };
        linter.text();
        // Each of these misleads the parser, and so would any other check of its line.
        let misread = [Code::DigitInName, Code::LineContinues];
        let misread = linter.warnings.iter().filter(|it| misread.contains(&it.code));
        let broken: FxHashSet<_> =
            misread.chain(&self.errors).map(|it| self.source.line(it.label.span)).collect();
        let of_text = linter.warnings.len();
        linter.names();
        linter.calls();
        linter.comparisons();
        linter.replaced();
        linter.flow();
        linter.effects(script);

        let mut places = FxHashSet::default();
        let warnings = linter.warnings.into_iter().enumerate().filter(|(index, it)| {
            let line = self.source.line(it.label.span);
            // Of two warnings on one place, the first is the cause.
            let is_first = places.insert(it.label.span);
            is_first && (*index < of_text || !broken.contains(&line))
        });
        self.silence(warnings.map(|(_, it)| it).collect())
    }
}
