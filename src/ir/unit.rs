//! The part of the code that one lowering added: a script, or a macro.
//!
//! A long session has many. Looking only at one keeps the cost of an entry from growing with them.

use super::{Codebase, Node, NodeId, Variable};

#[derive(Clone, Copy)]
pub(super) struct UnitStart {
    node: usize,
    variable: usize,
    global: usize,
}

pub(crate) struct Unit<'a> {
    pub nodes: &'a [Node],
    pub variables: &'a [Variable],
}

impl Codebase {
    fn next_unit_start(&self) -> UnitStart {
        let (node, variable) = (self.nodes.items().len(), self.variables.items().len());
        UnitStart { node, variable, global: self.globals.len() }
    }

    pub(super) fn begin_unit(&mut self) {
        self.unit_starts.push(self.next_unit_start());
    }

    fn unit(&self, index: usize) -> Unit<'_> {
        let start = self.unit_starts[index];
        let end = self.unit_starts.get(index + 1).copied().unwrap_or(self.next_unit_start());
        Unit {
            nodes: &self.nodes.items()[start.node..end.node],
            variables: &self.variables.items()[start.variable..end.variable],
        }
    }

    pub fn unit_of(&self, node: NodeId) -> Unit<'_> {
        self.unit(self.unit_starts.partition_point(|start| start.node <= node.index()) - 1)
    }

    pub fn newest_unit(&self) -> Unit<'_> {
        self.unit(self.unit_starts.len() - 1)
    }

    /// How many globals were known before the newest unit.
    pub fn older_global_count(&self) -> usize {
        self.unit_starts.last().map_or(0, |start| start.global)
    }
}
