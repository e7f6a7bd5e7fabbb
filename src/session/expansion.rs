//! Lends the macro expander a way to run code.

use std::io::Write;

use super::{Engines, Error};
use crate::ir::{self, FunctionId, GlobalId, Quoted, TreeId, Trees};
use crate::monkey::{Evaluate, Refusal};
use crate::runtime::Host;

pub(super) struct MacroRunner<'a> {
    pub engines: &'a mut Engines,
    pub out: &'a mut dyn Write,
    /// What ended expansion, if that was no error in a macro.
    pub stop: Option<Error>,
}

impl Evaluate for MacroRunner<'_> {
    fn code(&mut self) -> &mut ir::Codebase {
        &mut self.engines.runtime.code
    }

    fn define(&mut self, global: GlobalId, function: FunctionId) {
        self.engines.runtime.define_macro(global, function);
    }

    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
        trees: &dyn Trees,
        limit: usize,
    ) -> Result<Vec<Quoted>, Refusal> {
        let arguments: Vec<_> =
            arguments.iter().map(|&tree| self.engines.runtime.plain_quote(tree)).collect();
        match self.engines.run(function, &arguments, &mut Host { out: self.out, trees }) {
            Ok(result) => match self.engines.runtime.spell_out(result, limit) {
                Ok(items) => items.ok_or(Refusal::TooLarge),
                Err(description) => Err(Refusal::NotAQuote(description)),
            },
            Err(Error::Runtime(cause)) if cause.code != crate::Code::Interrupted => {
                Err(Refusal::Failed(cause))
            }
            Err(stop) => {
                self.stop = Some(stop);
                Err(Refusal::Stopped)
            }
        }
    }
}
