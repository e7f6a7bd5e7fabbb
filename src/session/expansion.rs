//! Lends the macro expander a way to run code.

use std::io::Write;

use super::budget::Budget;
use super::{Engines, Error};
use crate::ir::{self, FunctionId, GlobalId, Quoted, TreeId, Trees};
use crate::monkey::{Evaluate, Refusal};
use crate::runtime::Host;

pub(super) struct MacroRunner<'a> {
    pub engines: &'a mut Engines,
    pub out: &'a mut (dyn Write + 'a),
    /// `None` where the program is to be run, and its macros may take as long as it may.
    pub budget: Option<&'a Budget>,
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

    fn afford_nodes(&mut self, count: usize) -> bool {
        self.budget.is_none_or(|budget| budget.afford_nodes(count))
    }

    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
        trees: &dyn Trees,
        limit: usize,
    ) -> Result<Vec<Quoted>, Refusal> {
        let result = match self.budget {
            None => self.engines.run(function, arguments, &mut Host { out: self.out, trees }),
            Some(mut budget) => {
                let host = &mut Host { out: &mut { budget }, trees };
                self.engines.watch(function, arguments, host, &mut budget)
            }
        };
        match result {
            _ if self.budget.is_some_and(Budget::is_spent) => Err(Refusal::OutOfSteps),
            Ok(result) => match self.engines.runtime.spelled_size(&result, limit) {
                Err(description) => Err(Refusal::NotAQuote(description)),
                Ok(size) if size > limit => Err(Refusal::TooLarge),
                Ok(size) if self.budget.is_some_and(|it| size > it.nodes_left()) => {
                    Err(Refusal::OutOfSteps)
                }
                Ok(_) => self.engines.runtime.spell_out(&result).ok_or(Refusal::TooLarge),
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
