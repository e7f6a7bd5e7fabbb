//! From a fault, and the calls under way, to a diagnostic.

use super::clue::Clue;
use super::fault::Fault;
use super::{Halt, Runtime};
use crate::diagnostic::{Diagnostic, TraceEntry, fold_calls};
use crate::ir::{FunctionId, NodeId, tree};

/// A call under way, and the node that it had reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Frame {
    pub function: FunctionId,
    pub node: NodeId,
}

/// How an engine says that a run stopped early.
pub(crate) struct Failure {
    pub halt: Box<Halt>,
    /// Innermost first, and never empty.
    pub frames: Vec<Frame>,
}

impl Runtime {
    /// The report for a failure, to which `advise` may add. A halt that is no error comes back as it is.
    pub fn report(
        &self,
        Failure { halt, frames }: Failure,
        advise: impl FnOnce(Diagnostic, &Clue, &[Frame]) -> Diagnostic,
    ) -> Result<Diagnostic, Box<Halt>> {
        let fault = match *halt {
            Halt::Error(fault) => *fault,
            Halt::OutOfMemory => self.out_of_memory(),
            Halt::Exit(_) | Halt::Output(_) => return Err(halt),
        };
        let Fault { code, message, label, operands, declaration, clue } = fault;
        let site = |node: NodeId| self.code.nodes[node].site;
        let node = frames[0].node;
        let anchor = site(node).anchor;

        let mut report = Diagnostic::new(code, message, anchor).labelled(label);
        for (operand, description) in tree::operands(&self.code, node).into_iter().zip(operands) {
            report = report.also(site(operand).span, description);
        }
        if let Some((span, description)) = declaration {
            report = report.also(span, description);
        }
        report = advise(report, &clue, &frames);
        report.trace = fold_calls(&frames, |frame| TraceEntry::Call {
            function: self.code.function_name(frame.function).map(String::from),
            span: site(frame.node).anchor,
        });
        let expansion = frames.iter().find_map(|frame| site(frame.node).expansion);
        Ok(self.code.explain_expansion(report, expansion))
    }
}
