//! What a prompt does with an entry. This is for the shells of this project, and may change.

use std::io::Write;

use super::frontend::Stage;
use super::{Error, Options, Session};
use crate::TreeFormat;
use crate::ir::{TreeId, Trees};
use crate::language::Ending;
use crate::runtime::{Host, Interrupt};
use crate::source::{Source, Sources, Span};

#[doc(hidden)]
impl Options {
    /// [`Session::is_unfinished`], for a line editor that has no session at hand.
    pub fn is_unfinished(self, text: &str) -> bool {
        self.language.is_unfinished(&Source::from(text), self.lexer)
    }
}

#[doc(hidden)]
impl Session {
    /// Makes the session obey `interrupt`, which may be shared with others.
    pub fn set_interrupt(&mut self, interrupt: Interrupt) {
        self.engines.runtime.interrupt = interrupt;
    }

    /// Runs a program, then prints the value of its last expression, if it ends in one.
    pub fn run_and_echo(
        &mut self,
        source: Source,
        ending: Ending,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let script = self.compile(source, ending, out)?;
        let Some(value) = self.execute(script, out)? else { return Ok(()) };
        let printed = self
            .engines
            .runtime
            .recall(&value)
            .print_line(&mut Host { out, trees: self.monkey.trees() });
        printed.map_err(|halt| self.engines.halted_in(script.function, halt))
    }

    /// Runs an entry, and writes its value as one would type it: strings in quotes, and Monkey's
    /// functions as their source. What the entry prints goes to `out`, and the value to `echo`.
    pub fn run_and_echo_as_typed(
        &mut self,
        source: Source,
        out: &mut dyn Write,
        echo: &mut dyn Write,
    ) -> Result<(), Error> {
        let script = self.compile(source, Ending::Open, out)?;
        let Some(value) = self.execute(script, out)? else { return Ok(()) };
        let trees = &AsTyped { trees: self.monkey.trees(), sources: &self.sources };
        let printed =
            self.engines.runtime.recall(&value).print_quoted_line(&mut Host { out: echo, trees });
        printed.map_err(|halt| self.engines.halted_in(script.function, halt))
    }

    /// As `write_tree`, for an entry whose last `;` may be left off.
    pub fn write_entry_tree(
        &mut self,
        source: Source,
        format: TreeFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.write_tree_at(Stage::Parsed, Ending::Open, source, format, out)
    }
}

/// Prints a function as its source, and all else as `trees` does.
struct AsTyped<'a> {
    trees: &'a dyn Trees,
    sources: &'a Sources,
}

impl Trees for AsTyped<'_> {
    fn function_text(&self, literal: TreeId) -> String {
        match self.function_span(literal) {
            Some(span) => self.sources.file(span).slice(span).into(),
            None => self.trees.function_text(literal),
        }
    }

    fn function_span(&self, literal: TreeId) -> Option<Span> {
        self.trees.function_span(literal)
    }

    fn text_around_holes(&self, tree: TreeId, holes: usize) -> Vec<String> {
        self.trees.text_around_holes(tree, holes)
    }
}
