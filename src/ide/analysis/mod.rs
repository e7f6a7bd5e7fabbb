//! What an editor wants to know about one source: its errors and warnings, and what each name means.
//!
//! Names are not resolved again here. Everything is read from the `ir` that lowering made, which for
//! broken code is that of the repaired program. Places are byte offsets in [`Analysis::text`].

mod builtins;
mod calls;
mod colours;
mod completion;
mod hover;
mod lint;
mod names;
mod outline;
mod reader;
mod rename;
mod signatures;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

pub use calls::{CallHelp, ParameterHint};
pub use colours::{Colour, Coloured};
pub use completion::Completion;
pub use hover::Hover;
pub use lint::{Fixed, apply_safe_fixes};
pub use names::{Kind, Usage};
pub use outline::{Fold, Heading};
pub use rename::Refusal;

use crate::diagnostic::Cause;
use crate::ir::{Codebase, FunctionId, tree};
use crate::language::AnyToken;
use crate::order::Order;
use crate::session::{Macros, Survey};
use crate::source::Span;
use crate::syntax::{Role, Trivia};
use crate::{Diagnostic, Language, Options, Session, Source, Sources};
use names::{Names, Occurrence};

/// More would only slow an editor down.
const MOST_MARKED: usize = 500;

/// Each place of one cause is marked. In a file in another language, only the first error and those
/// with a fix are.
pub fn worth_marking(all: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    let is_foreign = |it: &Diagnostic| it.cause == Some(Cause::WrongLanguage);
    let first = all.iter().position(is_foreign);
    let marked = all
        .iter()
        .enumerate()
        .filter(move |&(index, it)| !is_foreign(it) || Some(index) == first || it.fix.is_some());
    marked.map(|(_, it)| it).take(MOST_MARKED)
}

/// One source, parsed and resolved.
pub struct Analysis {
    options: Options,
    sources: Sources,
    source: Arc<Source>,
    code: Codebase,
    /// `None` if the source could not be decoded.
    script: Option<FunctionId>,
    errors: Vec<Diagnostic>,
    tokens: Vec<AnyToken>,
    comments: Vec<Span>,
    names: Names,
}

/// One place where a name is written.
pub struct Reference {
    /// The bytes of the name.
    pub range: Range<usize>,
    /// What is done with it there.
    pub usage: Usage,
}

impl Analysis {
    /// Nothing runs but Monkey's macros, and those within the budget that `check` gives them.
    pub fn new(options: Options, source: Source) -> Analysis {
        Analysis::of(options, source, Macros::Run)
    }

    /// Nothing runs at all, so the errors of expanding a macro are not found.
    #[doc(hidden)]
    pub fn without_macros(options: Options, source: Source) -> Analysis {
        Analysis::of(options, source, Macros::Leave)
    }

    fn of(options: Options, source: Source, macros: Macros) -> Analysis {
        let mut session = Session::with_options(options);
        let Survey { source, code, script, errors } = session.survey(source, macros);
        let (mut tokens, mut comments) = (Vec::new(), Vec::new());
        for token in options.language.tokens(&source, options.lexer, Trivia::Keep) {
            match token.kind.info().role {
                Role::Whitespace => {}
                Role::Comment => comments.push(token.span),
                _ => tokens.push(token),
            }
        }
        let names = Names::of(&code, script, &source, options.language);
        let sources = session.sources().clone();
        Analysis { options, sources, source, code, script, errors, tokens, comments, names }
    }

    /// The source, with `\n` for each line ending and no byte-order mark.
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// For rendering the diagnostics.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// The bytes that a span of a diagnostic covers.
    pub fn range(&self, span: Span) -> Range<usize> {
        self.source.range(span)
    }

    /// The errors that `check` reports.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The errors that `check` reports, and the warnings, in source order.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut warnings = self.warnings();
        // They were read from a guess at the program.
        if self.errors.iter().any(|it| it.code.is_syntax() && !it.has_safe_fix()) {
            warnings.iter_mut().for_each(Diagnostic::doubt_fix);
        }
        let mut all = [&self.errors[..], &warnings].concat();
        all.order_by_key(|it| it.label.span.start);
        all
    }

    /// Where the name at `offset` is declared. A method may be declared in several classes.
    pub fn definitions(&self, offset: usize) -> Vec<Range<usize>> {
        let definitions = self.meaning_at(offset).map(|it| it.2).unwrap_or_default();
        definitions.iter().map(|it| self.range(it.name)).collect()
    }

    /// Every place where the name at `offset` means the same thing.
    pub fn references(&self, offset: usize) -> Vec<Reference> {
        let alike = self.name_at(offset).into_iter().flat_map(|it| self.names.alike(it));
        alike.map(|it| Reference { range: self.range(it.span), usage: it.usage }).collect()
    }

    fn language(&self) -> Language {
        self.options.language
    }

    fn slice(&self, span: Span) -> &str {
        self.source.slice(span)
    }

    /// The name that `offset` is in, or at the end of.
    fn name_at(&self, offset: usize) -> Option<&Occurrence> {
        let occurrences = &self.names.occurrences;
        let next = occurrences.partition_point(|it| self.range(it.span).start <= offset);
        occurrences[..next].last().filter(|it| offset <= self.range(it.span).end)
    }

    /// How many tokens begin before `offset`.
    fn tokens_before(&self, offset: usize) -> usize {
        self.tokens.partition_point(|it| self.range(it.span).start < offset)
    }

    /// Empty past either end.
    fn token_text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |it| self.slice(it.span))
    }

    fn token_role(&self, index: usize) -> Option<Role> {
        self.tokens.get(index).map(|it| it.kind.info().role)
    }
}
