//! Everything that is known about a source without running it, for the tools that an editor uses.

use std::sync::Arc;

use super::frontend::Purpose;
use super::parsing;
use super::{Error, Session};
use crate::diagnostic::Diagnostic;
use crate::ir::{Codebase, FunctionId};
use crate::language::Ending;
use crate::lox::{self};
use crate::recovery::Watch;
use crate::source::Source;

pub(crate) struct Survey {
    pub source: Arc<Source>,
    /// The program as it is written, with no macro expanded; if it is broken, as it was repaired.
    pub code: Codebase,
    /// `None` if the source could not be decoded.
    pub script: Option<FunctionId>,
    /// What `check` would report.
    pub errors: Vec<Diagnostic>,
}

/// Whether a survey expands Monkey's macros, to find the errors in what they make.
#[derive(Clone, Copy)]
pub(crate) enum Macros {
    Run,
    Leave,
}

impl Session {
    pub(crate) fn survey(&mut self, source: Source, macros: Macros) -> Survey {
        let (source, mut code) = (self.sources.add(source), Codebase::default());
        if let Some(defect) = Diagnostic::for_defect(&source) {
            return Survey { source, code, script: None, errors: vec![defect] };
        }
        let (script, checked) = if let Some(dialect) = self.options.language.dialect() {
            let (program, errors) =
                parsing::lox(&source, dialect, self.options.lexer, Ending::Strict);
            let (script, late_errors) = lox::lower(&program, &mut code);
            (script, self.unless_any(errors, late_errors, &source))
        } else {
            let (statements, errors) =
                parsing::monkey(&mut self.monkey, &source, self.options.lexer, Watch::OFF);
            let script = self.monkey.lower_as_written(&statements, &source, &mut code);
            let checked = match macros {
                Macros::Run => {
                    self.finish_monkey(Purpose::Look, statements, errors, &source).map(drop)
                }
                Macros::Leave => self.unless_faulty(errors, &source),
            };
            (script, checked)
        };
        let errors =
            checked.err().map(|error: Error| error.diagnostics().to_vec()).unwrap_or_default();
        Survey { source, code, script: Some(script.function), errors }
    }
}
