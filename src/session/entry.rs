//! What a prompt does with an entry. This is for the shells of this project, and may change.

use std::io::Write;

use super::frontend::Stage;
use super::{Error, Session};
use crate::lox::Ending;
use crate::runtime::{Host, Interrupt};
use crate::{Source, TreeFormat};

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
        let printed =
            self.engines.runtime.print_line(value, &mut Host { out, trees: self.monkey.trees() });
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
