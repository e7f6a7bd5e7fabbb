//! Lowering expressions: each name becomes a place, and each operator one of the runtime's.

use super::{Lowerer, plus};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    BinaryOp, Builder, Constant, Expr, NodeId, Operator, Phase, Place, Site, Symbol, UnaryOp,
};
use crate::lox::ast::{ExprId, ExprKind};
use crate::lox::token::Kind;
use crate::source::Span;

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, id: ExprId) -> NodeId {
        let expr = &self.ast.exprs[id];
        self.descend(expr.span, |this| this.expression_of_kind(&expr.kind, expr.span))
    }

    pub(super) fn expressions(&mut self, ids: &[ExprId]) -> crate::ir::List {
        let nodes: Vec<_> = ids.iter().map(|&id| self.expression(id)).collect();
        self.ir.list(&nodes)
    }

    fn expression_of_kind(&mut self, kind: &ExprKind, span: Span) -> NodeId {
        let (expr, anchor) = match *kind {
            ExprKind::Nil => return self.ir.constant(Constant::Nil, span),
            ExprKind::Bool(truth) => return self.ir.constant(Constant::Bool(truth), span),
            ExprKind::Number => {
                let number: f64 = self.source.slice(span).parse().unwrap_or_default();
                return self.ir.constant(Constant::Number(number.to_bits()), span);
            }
            ExprKind::String(text) => {
                // A piece of an interpolated string is no expression of its own.
                let is_whole = self.source.slice(span).starts_with('"')
                    && self.source.slice(span).ends_with('"');
                let site = if is_whole { span } else { span.before() };
                return self.ir.constant(Constant::String(self.source.slice(text).into()), site);
            }
            ExprKind::Group(inner) => return self.expression(inner),
            ExprKind::Variable => return self.get_variable(span),
            ExprKind::This => return self.this(span),
            ExprKind::Assign { name, value } => return self.assign(name, value, span),
            ExprKind::Super { keyword, method } => (self.super_method(keyword, method), method),
            ExprKind::Unary { operator, operand } => {
                let op =
                    if operator.kind == Kind::Bang { UnaryOp::Not } else { UnaryOp::NegateNumber };
                (Expr::Unary(op, self.expression(operand)), operator.span)
            }
            ExprKind::Binary { operator, left, right } => {
                let op = BinaryOp {
                    operator: binary_operator(operator.kind),
                    operands: self.operands(),
                };
                (Expr::Binary(op, self.expression(left), self.expression(right)), operator.span)
            }
            ExprKind::Logical { operator, left, right } => {
                let join = if operator.kind == Kind::And { Expr::And } else { Expr::Or };
                (join(self.expression(left), self.expression(right)), operator.span)
            }
            ExprKind::Call { callee, ref arguments, parentheses } => {
                let call = Expr::Call {
                    callee: self.expression(callee),
                    arguments: self.expressions(arguments),
                };
                (call, Builder::call_anchor(parentheses, self.source))
            }
            ExprKind::Get { object, name: anchor } => {
                let (object, name) = (self.expression(object), self.symbol(anchor));
                (Expr::GetProperty { object, name, may_run_getter: self.has_getters() }, anchor)
            }
            ExprKind::Set { object, name, value } => (self.set_property(object, name, value), name),
            ExprKind::Error => return self.ir.implicit_nil(span),
            ExprKind::Added(ref added) => return self.added_expression(added, span),
        };
        self.ir.add(expr, Site::new(span, anchor))
    }

    fn resolve(&mut self, name: Symbol) -> Place {
        match self.scopes.find(name) {
            Some(binding) => self.ir.place_of(binding.variable),
            None => Place::Global(self.ir.code.global(name, Phase::Program)),
        }
    }

    pub(super) fn get_variable(&mut self, name: Span) -> NodeId {
        let symbol = self.symbol(name);
        if let Some(binding) = self.scopes.unready(symbol).filter(|_| !name.is_empty()) {
            let message = "Can't read local variable in its own initializer.";
            let error = Diagnostic::new(Code::ReadInOwnInitializer, message, name)
                .labelled("it has no value yet")
                .also(binding.declaration, "this hides any outer variable of the same name")
                .with_help(
                    "give the new variable another name, or remove `var` to assign to the old one",
                )
                .grouped_by_code();
            // `var a = a + 1;` for a variable of this very scope is one mistake, not two.
            if let Some(again) =
                self.ir.errors.last_mut().filter(|it| it.label.span == binding.declaration)
            {
                again.cause = error.cause;
            }
            self.ir.errors.push(error);
        }
        let place = self.resolve(symbol);
        self.ir.add(Expr::Get(place), name)
    }

    /// Reads `this` or `super`, which are variables that only lowering declares.
    pub(super) fn get_hidden(&mut self, name: &str, span: Span) -> NodeId {
        let symbol = self.ir.code.intern(name);
        let place = self.resolve(symbol);
        self.ir.add(Expr::Get(place), span)
    }

    fn assign(&mut self, name: Span, value: ExprId, span: Span) -> NodeId {
        let (value, symbol) = (self.expression(value), self.symbol(name));
        // In `var a = a = 1;` there is no `a` yet, and nothing could read it back.
        if self.scopes.unready(symbol).is_some() {
            return value;
        }
        if let Some(binding) = self.scopes.find(symbol) {
            self.ir.code.variables[binding.variable].mutable = true;
        }
        let place = self.resolve(symbol);
        self.ir.add(Expr::Set(place, value), Site::new(span, name))
    }

    fn set_property(&mut self, object: ExprId, name: Span, value: ExprId) -> Expr {
        let name = self.symbol(name);
        self.ir.code.members.insert(name);
        if let (ExprKind::This, Some(class)) = (&self.ast.exprs[object].kind, &mut self.class) {
            class.fields.insert(name);
        }
        Expr::SetProperty { object: self.expression(object), name, value: self.expression(value) }
    }

    fn this(&mut self, span: Span) -> NodeId {
        if self.class.is_none() {
            let message = "Can't use 'this' outside of a class.";
            let error = Diagnostic::new(Code::ThisOutsideClass, message, span)
                .labelled("not inside a method")
                .with_help("only a method has `this`: move this code into a class, or pass the instance as a parameter");
            self.ir.errors.push(error.grouped_by_code());
        }
        self.get_hidden("this", span)
    }

    fn super_method(&mut self, keyword: Span, method: Span) -> Expr {
        let misplaced = |message| Diagnostic::new(Code::MisplacedSuper, message, keyword);
        self.ir.errors.extend(match &self.class {
            None => Some(
                misplaced("Can't use 'super' outside of a class.").labelled("not inside a method"),
            ),
            Some(class) if !class.has_superclass => Some(
                misplaced("Can't use 'super' in a class with no superclass.")
                    .labelled("there is no superclass to look in")
                    .also(class.name, "a superclass would follow this, after `<`").with_help("to inherit, write `class Child < Parent`; for a method of this class, use `this`"),
            ),
            Some(_) => None,
        });
        Expr::Super {
            this: self.get_hidden("this", keyword.before()),
            superclass: self.get_hidden("super", keyword.before()),
            name: self.symbol(method),
        }
    }
}

fn binary_operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Minus => Operator::Subtract,
        Kind::Star => Operator::Multiply,
        Kind::Slash => Operator::Divide,
        Kind::Less => Operator::Less,
        Kind::LessEqual => Operator::LessEqual,
        Kind::Greater => Operator::Greater,
        Kind::GreaterEqual => Operator::GreaterEqual,
        Kind::EqualEqual => Operator::Equal,
        Kind::BangEqual => Operator::NotEqual,
        _ => plus::binary_operator(kind),
    }
}
