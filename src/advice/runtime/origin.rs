//! Following a wrong value back to where it was made. The trail ends wherever it could fork.

use super::inquiry::{Inquiry, Sort, only};
use crate::ir::{
    Aggregate, Constant, Expr, FunctionId, FunctionKind, NodeId, Operator, Place, Symbol, tree,
};
use crate::stack;

const LONGEST_TRAIL: usize = 12;
/// A variable or a function with more possible values than this is not looked into.
const MOST_CANDIDATES: usize = 32;

/// The last node that a value is known to have come through.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub node: NodeId,
    /// The variable or field that was given the value of `node`.
    pub holder: Option<&'a str>,
    /// The function that has `node` as its result.
    pub result_of: Option<FunctionId>,
    /// The call that has `node` as an argument.
    pub argument_of: Option<NodeId>,
    /// Which of the calls under way `node` ran in, if that is known.
    frame: Option<usize>,
}

impl Origin<'_> {
    fn at(node: NodeId) -> Self {
        Origin { node, holder: None, result_of: None, argument_of: None, frame: None }
    }
}

impl<'a> Inquiry<'a> {
    /// Each step that the value of `operand` took, the latest first. It is of this `sort`.
    pub fn trail(&self, operand: NodeId, sort: Sort) -> Vec<Origin<'a>> {
        let start = Origin { frame: Some(0), ..Origin::at(operand) };
        std::iter::successors(Some(start), |&it| self.step_back(it, sort))
            .take(LONGEST_TRAIL)
            .collect()
    }

    fn step_back(&self, from: Origin<'a>, sort: Sort) -> Option<Origin<'a>> {
        let fitting = |values: Vec<NodeId>| {
            let is_few = values.len() <= MOST_CANDIDATES;
            is_few.then(|| Vec::from_iter(values.into_iter().filter(|&it| self.may_be(it, sort))))
        };
        if let Some(function) = self.function_run_by(from.node) {
            let mut results = fitting(self.results(function))?;
            results.retain(|&it| self.function_run_by(it) != Some(function));
            // Where a path has no value at all, that is worth saying whatever the others give.
            let unwritten = results.iter().copied().find(|&it| self.span(it).is_empty());
            let is_nil = |&&it: &&NodeId| self.constant(it) == Some(&Constant::Nil);
            let is_only_nil = results.iter().filter(is_nil).count() == 1;
            let node = unwritten.filter(|_| is_only_nil).or(only(results))?;
            return Some(Origin { result_of: Some(function), ..Origin::at(node) });
        }
        let holder = self.name_of(from.node);
        match self.code.expr(from.node) {
            Expr::Get(place) => {
                let values = fitting(self.values_given(place))?;
                if self.is_given_from_outside(place) {
                    let argument = self.argument_for(place, from.frame?)?;
                    return values.is_empty().then_some(Origin { holder, ..argument });
                }
                let is_own = matches!(place, Place::Local(it) if !self.code.variables[it].captured);
                let frame = from.frame.filter(|_| is_own);
                only(values).map(|it| Origin { holder, frame, ..Origin::at(it) })
            }
            Expr::GetProperty { name, .. } => only(fitting(self.field_values(name))?)
                .map(|it| Origin { holder, ..Origin::at(it) }),
            _ => None,
        }
    }

    /// The argument that was passed for `place`, if that is a parameter of the call at `frame`.
    fn argument_for(&self, place: Place, frame: usize) -> Option<Origin<'a>> {
        let Place::Local(variable) = place else { return None };
        let call = self.frames.get(frame + 1)?.node;
        let Expr::Call { arguments, .. } = self.code.expr(call) else { return None };
        let index = usize::from(self.code.variables[variable].slot).checked_sub(1)?;
        let arity = self.code.functions[self.frames[frame].function].signature.arity;
        let &node = self.code.list(arguments).get(index).filter(|_| index < arity)?;
        Some(Origin { argument_of: Some(call), frame: Some(frame + 1), ..Origin::at(node) })
    }

    /// Whether the caller gives `place` its first value, which is so if no node does.
    pub fn is_given_from_outside(&self, place: Place) -> bool {
        let variable = match place {
            Place::Local(it) | Place::Capture(_, it) => &self.code.variables[it],
            Place::Global(_) => return self.values_given(place).is_empty(),
        };
        !self.nodes().iter().any(|it| {
            matches!(it.expr, Expr::Define(..) | Expr::Set(..))
                && it.site.anchor == variable.declaration
        })
    }

    /// All that is ever put in `place`.
    pub fn values_given(&self, place: Place) -> Vec<NodeId> {
        let same = |other| match (place, other) {
            (Place::Local(a) | Place::Capture(_, a), Place::Local(b) | Place::Capture(_, b)) => {
                a == b
            }
            _ => place == other,
        };
        // What lowering puts there to begin with has no text.
        let written = self.nodes().iter().filter(|it| !it.site.span.is_empty());
        let values = written.filter_map(|it| match it.expr {
            Expr::Define(other, value) | Expr::Set(other, value) if same(other) => Some(value),
            _ => None,
        });
        values.collect()
    }

    fn field_values(&self, field: Symbol) -> Vec<NodeId> {
        let values = self.nodes().iter().filter_map(|it| match it.expr {
            Expr::SetProperty { name, value, .. } if name == field => Some(value),
            _ => None,
        });
        values.collect()
    }

    pub fn constant(&self, node: NodeId) -> Option<&'a Constant> {
        let Expr::Constant(id) = self.code.expr(node) else { return None };
        Some(&self.code.constants[id.index()])
    }

    /// False only where the text of `node` shows that it has a value of another sort.
    fn may_be(&self, node: NodeId, sort: Sort) -> bool {
        match self.code.expr(tree::last_part(self.code, node)) {
            Expr::Constant(id) => match self.code.constants[id.index()] {
                Constant::Nil | Constant::Unset => sort == Sort::Nil,
                Constant::Bool(_) => sort == Sort::Truth,
                Constant::Number(_) | Constant::Integer(_) => sort == Sort::Number,
                Constant::String(_) => sort == Sort::Text,
            },
            Expr::Closure(_) => sort == Sort::Function,
            Expr::Build(Aggregate::Class(_), _) => matches!(sort, Sort::Class(_)),
            Expr::Binary(op, ..) if op.operator == Operator::Index => true,
            Expr::Binary(..) | Expr::Unary(..) | Expr::Build(..) => sort != Sort::Nil,
            Expr::Call { callee, .. } => {
                sort == Sort::Other
                    || self.classes().all(|it| Some(it.name) != self.name_of(callee))
            }
            _ => true,
        }
    }

    /// The one function that the call, or the reading of a getter, at `node` can run.
    pub fn function_run_by(&self, node: NodeId) -> Option<FunctionId> {
        let is_getter = |it| self.code.functions[it].signature.kind == FunctionKind::Getter;
        let member = |name| {
            let named = |&it: &FunctionId| self.code.functions[it].signature.name == Some(name);
            only(self.functions().filter(named)).filter(|_| self.field_values(name).is_empty())
        };
        match self.code.expr(node) {
            Expr::GetProperty { name, .. } => member(name).filter(|&it| is_getter(it)),
            Expr::Call { callee, .. } => match self.code.expr(callee) {
                Expr::Get(place) => match self.code.expr(only(self.values_given(place))?) {
                    Expr::Closure(function) => Some(function),
                    _ => None,
                },
                Expr::GetProperty { name, .. } | Expr::Super { name, .. } => {
                    member(name).filter(|&it| !is_getter(it))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The nodes whose value a call of `function` may have. If there are very many, some are whole branches.
    pub fn results(&self, function: FunctionId) -> Vec<NodeId> {
        let body = self.code.functions[function].body;
        let returned = tree::under(self.code, body).filter_map(|it| match self.code.expr(it) {
            Expr::Return(value) => Some(value),
            _ => None,
        });
        let (mut pending, mut results) = (Vec::from_iter(returned.chain([body])), Vec::new());
        while let Some(node) = pending.pop() {
            let last = tree::last_part(self.code, node);
            match self.code.expr(last) {
                _ if self.never_ends(node) => {}
                Expr::If { then, otherwise, .. } => pending.extend([then, otherwise]),
                _ => results.push(last),
            }
            if results.len() + pending.len() > MOST_CANDIDATES {
                results.append(&mut pending);
            }
        }
        results
    }

    fn never_ends(&self, node: NodeId) -> bool {
        stack::grow(|| match self.code.expr(node) {
            Expr::Return(_) => true,
            Expr::Sequence(items) => self.code.list(items).iter().any(|&it| self.never_ends(it)),
            Expr::If { then, otherwise, .. } => self.never_ends(then) && self.never_ends(otherwise),
            Expr::While { condition, .. } => {
                self.constant(condition) == Some(&Constant::Bool(true))
            }
            _ => false,
        })
    }
}
