//! From the syntax tree, with its macros expanded, to `ir`.

use super::Frontend;
use super::ast::{Ast, Head, Name, NodeId as AstId, NodeKind};
use super::scopes::{Bound, Scopes};
use super::token::Kind;
use crate::diagnostic::MAX_ERRORS;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, Aggregate, BinaryOp, Builder, Constant, Expr, FunctionId, FunctionKind, List, NodeId,
    Operands, Operator, Phase, Place, Script, ScriptResult, Signature, Site, Symbol, UnaryOp,
};
use crate::source::{Source, Span};
use crate::stack;
use crate::syntax::Descent;

pub(super) struct Lowerer<'a> {
    ast: &'a Ast,
    ir: Builder<'a>,
    /// Whose globals the code sees.
    phase: Phase,
    scopes: Scopes,
    descent: Descent,
    /// Whether a macro is lowered where it stands, as if it were a function. Such code never runs.
    keeps_macros: bool,
}

impl Frontend {
    /// Lowers `statements` with no macro expanded, to learn what their names mean.
    pub fn lower_as_written(
        &self,
        statements: &[AstId],
        source: &Source,
        code: &mut ir::Codebase,
    ) -> Script {
        let lowerer =
            Lowerer { keeps_macros: true, ..Lowerer::new(&self.ast, code, Phase::Program) };
        lowerer.script(statements, source.whole()).0
    }
}

impl<'a> Lowerer<'a> {
    pub fn new(ast: &'a Ast, code: &'a mut ir::Codebase, phase: Phase) -> Self {
        let (scopes, descent) = Default::default();
        Lowerer { ast, ir: Builder::new(code), phase, scopes, descent, keeps_macros: false }
    }

    pub fn script(mut self, statements: &[AstId], span: Span) -> (Script, Vec<Diagnostic>) {
        self.ir.begin_function();
        let body = self.statements(statements, span);
        let signature = Signature {
            kind: FunctionKind::Script,
            name: None,
            arity: 0,
            declaration: span.before(),
        };
        let function = self.ir.end_function(signature, &[], &body);
        // After a last `let` there is a value only if a `return` came first.
        let result = if self.yields_value(statements) {
            ScriptResult::Asked
        } else {
            ScriptResult::Incidental
        };
        (Script { function, result }, self.ir.errors)
    }

    pub fn macro_function(
        mut self,
        name: Symbol,
        literal: AstId,
        head: &Head,
        body: AstId,
    ) -> (FunctionId, Vec<Diagnostic>) {
        let function = self.function(FunctionKind::Macro(literal.into()), Some(name), head, body);
        (function, self.ir.errors)
    }

    fn yields_value(&self, statements: &[AstId]) -> bool {
        statements.last().is_some_and(|&last| !matches!(self.ast[last].kind, NodeKind::Let { .. }))
    }

    fn statements(&mut self, statements: &[AstId], span: Span) -> Vec<NodeId> {
        let mut nodes: Vec<_> = statements.iter().map(|&statement| self.lower(statement)).collect();
        if !self.yields_value(statements) {
            nodes.push(self.ir.implicit_nil(span));
        }
        nodes
    }

    fn site(&self, id: AstId, anchor: Span) -> Site {
        Site { span: self.ast[id].span, anchor, expansion: self.ast[id].expansion }
    }

    fn error(&mut self, id: AstId, error: Diagnostic) -> NodeId {
        // A macro can repeat one mistake millions of times.
        if self.ir.errors.len() < MAX_ERRORS {
            self.ir.errors.push(self.ir.code.explain_expansion(error, self.ast[id].expansion));
        }
        self.ir.implicit_nil(self.ast[id].span)
    }

    fn lower(&mut self, id: AstId) -> NodeId {
        if !self.descent.enter(self.ast[id].span, &mut self.ir.errors) {
            return self.ir.implicit_nil(self.ast[id].span);
        }
        let node = stack::grow(|| self.lower_kind(id));
        self.descent.leave();
        node
    }

    fn lower_all(&mut self, ids: &[AstId]) -> List {
        let nodes: Vec<_> = ids.iter().map(|&id| self.lower(id)).collect();
        self.ir.list(&nodes)
    }

    fn lower_kind(&mut self, id: AstId) -> NodeId {
        let span = self.ast[id].span;
        let whole = self.site(id, span);
        if let Some(arguments) = self.ast.quote_arguments(id) {
            return self.quote(id, arguments);
        }
        let (expr, anchor) = match self.ast[id].kind {
            NodeKind::Name(ref name) => return self.variable(name, whole),
            NodeKind::Integer { value, .. } => {
                return self.ir.constant(Constant::Integer(value), whole);
            }
            NodeKind::Bool(truth) => return self.ir.constant(Constant::Bool(truth), whole),
            NodeKind::String(ref text) => {
                return self.ir.constant(Constant::String(text.clone()), whole);
            }
            NodeKind::Function { ref head, body } => return self.literal(id, None, head, body),
            NodeKind::Block(ref statements) => {
                let nodes = self.statements(statements, span);
                return self.ir.sequence(&nodes, span);
            }
            NodeKind::Error => return self.ir.implicit_nil(span),
            NodeKind::Array(ref items) => {
                (Expr::Build(Aggregate::Array, self.lower_all(items)), span)
            }
            NodeKind::Hash(ref parts) => (self.hash(parts), span),
            NodeKind::Prefix { operator, operand } => {
                let op =
                    if operator.kind == Kind::Bang { UnaryOp::Not } else { UnaryOp::NegateInteger };
                (Expr::Unary(op, self.lower(operand)), operator.span)
            }
            NodeKind::Infix { operator, left, right } => {
                (self.binary(binary_operator(operator.kind), left, right), operator.span)
            }
            NodeKind::Index { target, index, bracket } => {
                (self.binary(Operator::Index, target, index), bracket)
            }
            NodeKind::If { condition, then, otherwise } => {
                (self.conditional(condition, then, otherwise), span)
            }
            NodeKind::Call { callee, ref arguments, anchor } => (
                Expr::Call { callee: self.lower(callee), arguments: self.lower_all(arguments) },
                anchor,
            ),
            NodeKind::Let { ref name, value } => (self.bind(name, value), name.span),
            NodeKind::Return(value) => (Expr::Return(self.lower(value)), span),
        };
        self.ir.add(expr, self.site(id, anchor))
    }

    fn binary(&mut self, operator: Operator, left: AstId, right: AstId) -> Expr {
        Expr::Binary(
            BinaryOp { operator, operands: Operands::Integers },
            self.lower(left),
            self.lower(right),
        )
    }

    /// Each key is checked before its value is evaluated.
    fn hash(&mut self, parts: &[AstId]) -> Expr {
        let mut nodes = Vec::new();
        for &[key, value] in parts.as_chunks().0 {
            let mut key_node = self.lower(key);
            if !matches!(
                self.ast[key].kind,
                NodeKind::Integer { .. } | NodeKind::Bool(_) | NodeKind::String(_)
            ) {
                let site = Site {
                    span: self.ast[key].span.before(),
                    ..self.site(key, self.ast[key].span)
                };
                key_node = self.ir.add(Expr::Unary(UnaryOp::RequireHashKey, key_node), site);
            }
            nodes.extend([key_node, self.lower(value)]);
        }
        Expr::Build(Aggregate::Hash, self.ir.list(&nodes))
    }

    fn conditional(&mut self, condition: AstId, then: AstId, otherwise: Option<AstId>) -> Expr {
        let near = self.ast[then].span;
        let condition = self.lower(condition);
        let mut continuing = Vec::new();
        let [then, otherwise] = [Some(then), otherwise].map(|block| {
            let mark = self.scopes.begin_branch();
            let node = match block {
                Some(block) => self.lower(block),
                None => self.ir.implicit_nil(near),
            };
            let bindings = self.scopes.end_branch(mark);
            if !block.is_some_and(|block| self.always_returns(block)) {
                continuing.push(bindings);
            }
            node
        });
        self.scopes.join(&continuing);
        Expr::If { condition, then, otherwise }
    }

    fn always_returns(&self, block: AstId) -> bool {
        self.ast[block]
            .kind
            .children()
            .iter()
            .any(|&it| matches!(self.ast[it].kind, NodeKind::Return(_)))
    }

    /// Tries each variable that the name may mean, and last the global.
    fn variable(&mut self, name: &str, site: Site) -> NodeId {
        let name = self.ir.code.intern(name);
        let mut node = None;
        for candidate in self.scopes.candidates(name).into_iter().rev() {
            self.ir.code.variables[candidate.variable].mutable |= candidate.changes_later;
            let place = self.ir.place_of(candidate.variable);
            let expr = match candidate.is_certain {
                true => Expr::Get(place),
                false => Expr::GetOr {
                    place,
                    otherwise: node.unwrap_or_else(|| self.global(name, site)),
                },
            };
            node = Some(self.ir.add(expr, site));
        }
        node.unwrap_or_else(|| self.global(name, site))
    }

    fn global(&mut self, name: Symbol, site: Site) -> NodeId {
        let global = self.ir.code.global(name, self.phase);
        self.ir.add(Expr::Get(Place::Global(global)), site)
    }

    fn bind(&mut self, name: &Name, value: AstId) -> Expr {
        let name = self.ir.code.intern(&name.text);
        let local = self.scopes.own(name);
        let value = match self.ast[value].kind {
            NodeKind::Function { ref head, body } => {
                // Nothing can call the function before this `let` has run.
                local.inspect(|&local| self.scopes.set_bound(local, Bound::Yes));
                self.literal(value, Some(name), head, body)
            }
            _ => self.lower(value),
        };
        let Some(local) = local else {
            return Expr::Define(Place::Global(self.ir.code.global(name, self.phase)), value);
        };
        self.scopes.set_bound(local, Bound::Yes);
        self.scopes.local(local).lets_ahead -= 1;
        Expr::Set(Place::Local(self.scopes.local(local).variable), value)
    }

    fn literal(&mut self, id: AstId, name: Option<Symbol>, head: &Head, body: AstId) -> NodeId {
        if head.is_macro && !self.keeps_macros {
            let message = "A macro must be defined by a top-level 'let'.";
            let error = Diagnostic::on_line(Code::MisplacedMacro, message, head.span)
                .labelled(
                    "macros are collected before the program runs, so this one is never found",
                )
                .with_help("move it to the top level: `let name = macro(...) { ... };`");
            return self.error(id, error);
        }
        let kind = if head.is_macro { FunctionKind::Macro } else { FunctionKind::Literal };
        let function = self.function(kind(id.into()), name, head, body);
        self.ir.add(Expr::Closure(function), self.site(id, head.span))
    }

    fn function(
        &mut self,
        kind: FunctionKind,
        name: Option<Symbol>,
        head: &Head,
        body: AstId,
    ) -> FunctionId {
        let scope = self.ast[body].span;
        self.ir.begin_function();
        self.scopes.begin_function();
        let unused_receiver = self.ir.code.intern(" ");
        let mut inputs = vec![self.ir.declare(unused_receiver, scope.before(), scope, scope)];
        for parameter in &head.parameters {
            let name = self.ir.code.intern(&parameter.text);
            inputs.push(self.ir.declare(name, parameter.span, scope, scope));
            self.scopes.add(name, inputs[inputs.len() - 1], Bound::Yes);
        }
        for Name { text, span } in self.ast.names_bound_in(body) {
            let name = self.ir.code.intern(text);
            let local = self.scopes.own(name);
            let local = local.unwrap_or_else(|| {
                self.scopes.add(name, self.ir.declare(name, *span, scope, scope), Bound::No)
            });
            self.scopes.local(local).lets_ahead += 1;
        }

        let body = self.lower(body);
        // Only now is it known which locals need a cell, or a mark that says "not yet".
        let mut steps = Vec::new();
        for local in self.scopes.end_function().into_iter().skip(head.parameters.len()) {
            if local.is_checked || self.ir.code.variables[local.variable].is_boxed() {
                let unset = self.ir.constant(Constant::Unset, scope.before());
                steps.push(
                    self.ir.add(Expr::Define(Place::Local(local.variable), unset), scope.before()),
                );
            }
        }
        steps.push(body);
        let signature =
            Signature { kind, name, arity: head.parameters.len(), declaration: head.span };
        self.ir.end_function(signature, &inputs, &steps)
    }

    fn quote(&mut self, id: AstId, arguments: &[AstId]) -> NodeId {
        let span = self.ast[id].span;
        let Some(&tree) = arguments.first() else {
            let error = Diagnostic::on_line(Code::EmptyQuote, "'quote' needs an expression.", span);
            return self.error(id, error.labelled("there is nothing to quote"));
        };
        let holes = self.lower_all(&self.ast.holes(tree));
        self.ir.add(Expr::Build(Aggregate::Quote(tree.into()), holes), self.site(id, span))
    }
}

fn binary_operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Minus => Operator::Subtract,
        Kind::Asterisk => Operator::Multiply,
        Kind::Slash => Operator::Divide,
        Kind::Less => Operator::Less,
        Kind::Greater => Operator::Greater,
        Kind::Equal => Operator::Equal,
        Kind::NotEqual => Operator::NotEqual,
        _ => unreachable!("the parser takes {kind:?} for no infix operator"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn checks_in(text: &str) -> usize {
        let (source, mut code, mut frontend) =
            (Source::from(text), ir::Codebase::default(), Frontend::default());
        let (statements, _) = crate::session::parsing::monkey(
            &mut frontend,
            &source,
            crate::Lexer::Logos,
            crate::recovery::Watch::OFF,
        );
        frontend.lower(&statements, &source, &mut code);
        code.nodes.items().iter().filter(|node| matches!(node.expr, Expr::GetOr { .. })).count()
    }

    #[test]
    fn a_name_is_checked_only_when_its_let_may_not_have_run() {
        assert_eq!(checks_in("fn(a) { let b = b + a; b }"), 0);
        assert_eq!(checks_in("fn() { let f = fn() { f() }; f() }"), 0);
        assert_eq!(checks_in("fn(c) { if (c) { let x = 1 } else { let x = 2 }; x }"), 0);
        assert_eq!(checks_in("fn(c) { if (c) { return 0 } else { let x = 2 }; x }"), 0);
        assert_eq!(checks_in("fn(c) { if (c) { let x = 1 }; x }"), 1);
        assert_eq!(checks_in("fn() { let f = fn() { x }; let x = 1; x }"), 1);
    }
}
