//! What lowering knew of each variable: who owns it, and which node declares it.

use rustc_hash::FxHashMap;

use super::{BindingKind, Excerpt, Owner};
use crate::Language;
use crate::ir::{Codebase, Expr, FunctionId, NodeId, Place};
use crate::source::{Sources, Span};

pub(super) struct Owners {
    /// Monkey has no assignment, and its blocks have no variables of their own.
    is_monkey: bool,
    /// The whole text of each function.
    definitions: FxHashMap<FunctionId, Span>,
    /// In Lox, the function whose whole text this is.
    functions: FxHashMap<Span, FunctionId>,
}

impl Owners {
    pub fn new(code: &Codebase, language: Language) -> Owners {
        // The node of a named Lox function has no text, but slot 0 is declared at its anchor.
        // So may be the variable that names the function, but that comes first and is overwritten.
        let receivers = code.variables.items().iter().filter(|variable| variable.slot == 0);
        let blocks: FxHashMap<Span, Span> =
            receivers.map(|it| (it.declaration, it.block)).collect();
        let mut definitions = FxHashMap::default();
        for node in code.nodes.items() {
            if let Expr::Closure(function) = node.expr {
                let whole = blocks.get(&node.site.anchor).filter(|_| node.site.span.is_empty());
                definitions.insert(function, whole.copied().unwrap_or(node.site.span));
            }
        }
        let functions = definitions.iter().map(|(&function, &span)| (span, function)).collect();
        Owners { is_monkey: language == Language::Monkey, definitions, functions }
    }

    pub fn definition(&self, function: FunctionId, code: &Codebase) -> Span {
        let head = code.functions[function].signature.declaration;
        self.definitions.get(&function).copied().unwrap_or(head)
    }

    pub fn kind_of_binding(&self, node: NodeId, place: Place, code: &Codebase) -> BindingKind {
        let node = &code.nodes[node];
        let declares = match (node.expr, place) {
            (Expr::Define(..), _) => true,
            // A local function that calls itself is lowered to an assignment at its own name.
            (_, Place::Local(id)) => {
                self.is_monkey || code.variables[id].declaration == node.site.anchor
            }
            _ => false,
        };
        if declares { BindingKind::Declaration } else { BindingKind::Assignment }
    }

    /// The Lox block or function that declares the local at `place`.
    pub fn block_of(&self, place: Place, code: &Codebase) -> Option<Span> {
        match place {
            Place::Local(id) | Place::Capture(_, id) if !self.is_monkey => {
                Some(code.variables[id].block)
            }
            _ => None,
        }
    }

    /// The owner of a variable that the function `running` binds.
    pub fn owner(
        &self,
        place: Place,
        running: Option<FunctionId>,
        code: &Codebase,
        sources: &Sources,
    ) -> Owner {
        let is_captured = matches!(place, Place::Capture(..));
        let call = |function| Owner::Call {
            function: code.function_name(function).unwrap_or_default().into(),
            definition: Excerpt::new(self.definition(function, code), sources),
            is_captured,
        };
        match (place, self.block_of(place, code)) {
            (Place::Global(_), _) => Owner::Global,
            (_, None) => running.map_or(Owner::Global, call),
            (_, Some(block)) => match self.functions.get(&block) {
                Some(&function) => call(function),
                None => Owner::Block { block: Excerpt::new(block, sources), is_captured },
            },
        }
    }
}
