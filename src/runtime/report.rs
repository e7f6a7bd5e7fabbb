//! From a fault, and the calls under way, to a diagnostic.

use super::fault::Fault;
use super::habits::Advice;
use super::{Halt, Runtime, tree};
use crate::diagnostic::{Diagnostic, TraceEntry, fold_calls};
use crate::ir::{FunctionId, NodeId};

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
    /// The report for a failure. A halt that is no error comes back as it is.
    pub fn report(&self, Failure { halt, frames }: Failure) -> Result<Diagnostic, Box<Halt>> {
        let fault = match *halt {
            Halt::Error(fault) => *fault,
            Halt::OutOfMemory => self.out_of_memory(),
            Halt::Exit(_) | Halt::Output(_) => return Err(halt),
        };
        let Fault { code, message, label, operands, declaration, clue, advice } = fault;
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
        let advice = match clue {
            Some(clue) => self.inquire(clue, &frames, advice),
            None => advice,
        };
        if let Some(Advice { title, help, setting, replacement, fix, cause }) = advice {
            report.title = title.unwrap_or(report.title);
            report = report.with_help(help).pointing_to(setting);
            report.fix = fix.or(replacement.map(|text| Advice::writing(anchor, &text)));
            if let Some((span, label)) =
                cause.filter(|it| report.labels().all(|old| old.span != it.0))
            {
                report = report.also(span, label);
            }
        }
        report.trace = fold_calls(&frames, |frame| TraceEntry::Call {
            function: self.code.function_name(frame.function).map(String::from),
            span: site(frame.node).anchor,
        });
        let expansion = frames.iter().find_map(|frame| site(frame.node).expansion);
        Ok(self.code.explain_expansion(report, expansion))
    }
}
