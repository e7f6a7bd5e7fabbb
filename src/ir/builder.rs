//! What lowering needs in any language: making nodes, giving out slots, threading captures.

use rustc_hash::FxHashMap;

use super::{
    Codebase, Constant, Expr, Function, FunctionId, List, Node, NodeId, Place, Signature, Site,
    Symbol, Variable, VariableId,
};
use crate::arena::Id;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};

/// The most variables that a function may hold, or capture, at once. Slots are 16 bits wide,
/// and some must be left for intermediate results.
pub(crate) const MAX_SLOTS: usize = 50_000;

pub(crate) struct Builder<'a> {
    pub code: &'a mut Codebase,
    pub errors: Vec<Diagnostic>,
    /// The functions being lowered, outermost first.
    open: Vec<OpenFunction>,
}

#[derive(Default)]
struct OpenFunction {
    next_slot: usize,
    slot_count: usize,
    captures: Vec<Place>,
    capture_indices: FxHashMap<VariableId, u16>,
}

impl<'a> Builder<'a> {
    pub fn new(code: &'a mut Codebase) -> Self {
        code.begin_unit();
        Builder { code, errors: Vec::new(), open: Vec::new() }
    }

    pub fn add(&mut self, expr: Expr, site: impl Into<Site>) -> NodeId {
        self.code.nodes.add(Node { expr, site: site.into() })
    }

    pub fn constant(&mut self, constant: Constant, site: impl Into<Site>) -> NodeId {
        let id = Id::new(self.code.constants.insert_full(constant).0);
        self.add(Expr::Constant(id), site)
    }

    /// A nil that the source does not spell out.
    pub fn implicit_nil(&mut self, near: Span) -> NodeId {
        self.constant(Constant::Nil, near.after())
    }

    /// Where a failed call points: at its closing parenthesis, and back to the opening one if
    /// that is near and on the same line.
    pub fn call_anchor(parentheses: Span, source: &Source) -> Span {
        let text = source.slice(parentheses);
        let whole = text.len() < 80 && !text.contains('\n');
        if whole || !text.ends_with(')') {
            parentheses
        } else {
            parentheses.shrunk(text.len() as u32 - 1, 0)
        }
    }

    pub fn list(&mut self, items: &[NodeId]) -> List {
        let start = self.code.lists.len() as u32;
        self.code.lists.extend(items);
        List { start, len: items.len() as u32 }
    }

    pub fn sequence(&mut self, items: &[NodeId], span: Span) -> NodeId {
        if let [only] = items {
            return *only;
        }
        let items = self.list(items);
        self.add(Expr::Sequence(items), span)
    }

    /// Starts a function. The first variable declared in it takes slot 0.
    pub fn begin_function(&mut self) {
        self.open.push(OpenFunction::default());
    }

    /// Ends the innermost function. `inputs` are the variables that the caller fills in.
    pub fn end_function(
        &mut self,
        signature: Signature,
        inputs: &[VariableId],
        body: &[NodeId],
    ) -> FunctionId {
        let nowhere = signature.declaration.before();
        let mut steps = Vec::new();
        for &input in inputs {
            if self.code.variables[input].is_boxed() {
                let argument = self.add(Expr::Argument(self.code.variables[input].slot), nowhere);
                steps.push(self.add(Expr::Define(Place::Local(input), argument), nowhere));
            }
        }
        steps.extend(body);
        let body = self.sequence(&steps, nowhere);
        let OpenFunction { slot_count, captures, .. } =
            self.open.pop().expect("a function was begun");
        if slot_count.max(captures.len()) > MAX_SLOTS {
            let message = "Too many variables in one function.";
            let code = Code::FunctionTooLarge;
            let error = Diagnostic::on_line(code, message, signature.declaration);
            self.errors.push(error.labelled(format!("this has more than {MAX_SLOTS} at once")));
        }
        let parameters =
            inputs.iter().skip(1).map(|&input| self.code.variables[input].name).collect();
        self.code.functions.add(Function { signature, parameters, slot_count, captures, body })
    }

    fn innermost(&mut self) -> &mut OpenFunction {
        self.open.last_mut().expect("lowering begins with the script's function")
    }

    /// Gives a new variable the next free slot of the innermost function.
    pub fn declare(
        &mut self,
        name: Symbol,
        declaration: Span,
        scope: Span,
        block: Span,
    ) -> VariableId {
        let level = self.open.len() - 1;
        let function = self.innermost();
        let slot = function.next_slot as u16;
        function.next_slot += 1;
        function.slot_count = function.slot_count.max(function.next_slot);
        let variable = Variable {
            name,
            slot,
            declaration,
            scope,
            block,
            captured: false,
            mutable: false,
            level,
        };
        self.code.variables.add(variable)
    }

    /// Frees the slots of the last `count` variables.
    pub fn release(&mut self, count: usize) {
        self.innermost().next_slot -= count;
    }

    /// How the innermost function reaches `variable`. Every function between the two captures it.
    pub fn place_of(&mut self, variable: VariableId) -> Place {
        let owner = self.code.variables[variable].level;
        let between = &mut self.open[owner + 1..];
        let has_it =
            between.iter().rposition(|function| function.capture_indices.contains_key(&variable));
        let mut place = Place::Local(variable);
        for function in &mut between[has_it.unwrap_or(0)..] {
            self.code.variables[variable].captured = true;
            let index = *function.capture_indices.entry(variable).or_insert_with(|| {
                function.captures.push(place);
                (function.captures.len() - 1) as u16
            });
            place = Place::Capture(index, variable);
        }
        place
    }
}
