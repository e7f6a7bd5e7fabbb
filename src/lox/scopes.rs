//! Which local variable a name means, block by block.

use rustc_hash::FxHashMap;

use crate::ir::{Symbol, VariableId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub variable: VariableId,
    pub declaration: Span,
    /// False while its initializer is being lowered.
    pub is_ready: bool,
    depth: usize,
}

struct Scope {
    span: Span,
    names: Vec<Symbol>,
}

#[derive(Default)]
pub(super) struct Scopes {
    open: Vec<Scope>,
    /// The bindings of each name, innermost last.
    bindings: FxHashMap<Symbol, Vec<Binding>>,
}

impl Scopes {
    pub fn begin(&mut self, span: Span) {
        self.open.push(Scope { span, names: Vec::new() });
    }

    /// Ends the innermost scope, and returns how many variables it had.
    pub fn end(&mut self) -> usize {
        let names = self.open.pop().map(|scope| scope.names).unwrap_or_default();
        for name in &names {
            self.bindings.get_mut(name).and_then(Vec::pop);
        }
        names.len()
    }

    /// The source of the innermost scope; `None` at the top level, where names are global.
    pub fn innermost(&self) -> Option<Span> {
        self.open.last().map(|scope| scope.span)
    }

    /// Binds `name` in the innermost scope. Returns its earlier binding in that same scope.
    pub fn bind(
        &mut self,
        name: Symbol,
        variable: VariableId,
        declaration: Span,
    ) -> Option<Binding> {
        let depth = self.open.len();
        self.open.last_mut()?.names.push(name);
        let bindings = self.bindings.entry(name).or_default();
        let earlier = bindings.last().copied().filter(|earlier| earlier.depth == depth);
        bindings.push(Binding { variable, declaration, is_ready: true, depth });
        earlier
    }

    /// The variable of this name, if this is its own initializer. Inside a function there, it is
    /// not: the function may call itself by that name.
    pub fn unready(&self, name: Symbol) -> Option<Binding> {
        let binding = self.bindings.get(&name)?.last().copied();
        binding.filter(|it| !it.is_ready && it.depth == self.open.len())
    }

    pub fn find(&mut self, name: Symbol) -> Option<&mut Binding> {
        self.bindings.get_mut(&name)?.last_mut()
    }
}
