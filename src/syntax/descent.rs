//! The limit on how deep a later stage follows a tree.

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

const MAX_TREE_DEPTH: usize = if crate::stack::CAN_GROW { 250_000 } else { 600 };

/// Counts how far down a tree a recursive walk has gone.
#[derive(Default)]
pub(crate) struct Descent {
    depth: usize,
    refused: bool,
}

impl Descent {
    /// Goes one node down. Past the limit it stays put, and adds to `errors` the first time.
    pub fn enter(&mut self, span: Span, errors: &mut Vec<Diagnostic>) -> bool {
        if self.depth < MAX_TREE_DEPTH {
            self.depth += 1;
            return true;
        }
        if !std::mem::replace(&mut self.refused, true) {
            let error = Diagnostic::on_line(Code::ChainTooLong, "Chain is too long.", span)
                .labelled(format!("this chain has more than {MAX_TREE_DEPTH} parts"))
                .with_help("split it into several statements");
            errors.push(error);
        }
        false
    }

    pub fn has_room_for(&self, levels: usize) -> bool {
        self.depth + levels <= MAX_TREE_DEPTH
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
