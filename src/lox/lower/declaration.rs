//! Lowering variables, functions and classes.

use super::{Enclosing, Lowerer, OpenClass};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, Aggregate, Expr, NodeId, Phase, Place, Signature, Site, UnaryOp, VariableId,
};
use crate::lox::ast::{Class, ExprId, Function, StmtKind};
use crate::source::Span;

impl Lowerer<'_> {
    /// Declares `name` in the innermost scope, or as a global at the top level.
    fn declare(&mut self, name: Span) -> Place {
        match self.scopes.innermost() {
            Some(_) => Place::Local(self.declare_local(self.source.slice(name), name)),
            None => {
                let symbol = self.symbol(name);
                Place::Global(self.ir.code.global(symbol, Phase::Program))
            }
        }
    }

    fn declare_local(&mut self, name: &str, at: Span) -> VariableId {
        let symbol = self.ir.code.intern(name);
        let block = self.scopes.innermost().unwrap_or(at);
        let variable = self.ir.declare(symbol, at, at.to(block.after()), block);
        // Two names that are both missing from the source are no clash.
        if let Some(earlier) = self.scopes.bind(symbol, variable, at).filter(|_| !name.is_empty()) {
            let message = "Already a variable with this name in this scope.";
            let error = Diagnostic::new(Code::DuplicateVariable, message, at)
                .labelled("declared again here")
                .also(earlier.declaration, "first declared here")
                .with_help("choose another name, or assign to the variable without declaring it");
            self.ir.errors.push(error);
        }
        variable
    }

    pub(super) fn variable(
        &mut self,
        name: Span,
        initializer: Option<ExprId>,
        span: Span,
    ) -> NodeId {
        let (place, symbol) = (self.declare(name), self.symbol(name));
        if let Some(again) = self.ir.errors.last_mut().filter(|it| it.label.span == name) {
            again.help = Some("to assign to the variable or parameter, remove `var`; for a new variable, choose another name".into());
        }
        let set_ready = |this: &mut Self, is_ready| {
            if let Some(binding) = this.scopes.find(symbol) {
                binding.is_ready = is_ready;
            }
        };
        set_ready(self, false);
        let value = match initializer {
            Some(value) => self.expression(value),
            None => self.ir.implicit_nil(span),
        };
        set_ready(self, true);
        self.define_recursive(place, value, Site::new(span, name))
    }

    /// Defines `place`. A function or class that refers to itself has captured its
    /// variable before that has a value, so the variable is made first and assigned afterwards.
    fn define_recursive(&mut self, place: Place, value: NodeId, site: Site) -> NodeId {
        match place {
            Place::Local(variable) if self.ir.code.variables[variable].captured => {
                self.ir.code.variables[variable].mutable = true;
                let nil = self.ir.implicit_nil(site.span);
                let define = self.ir.add(Expr::Define(place, nil), site.span.before());
                let assign = self.ir.add(Expr::Set(place, value), site);
                self.ir.sequence(&[define, assign], site.span)
            }
            _ => self.ir.add(Expr::Define(place, value), site),
        }
    }

    pub(super) fn function_declaration(&mut self, function: &Function, span: Span) -> NodeId {
        let place = self.declare(function.name);
        let closure = self.function(function, Enclosing::Function, span);
        self.define_recursive(place, closure, Site::new(span, function.name))
    }

    pub(super) fn function(&mut self, function: &Function, kind: Enclosing, span: Span) -> NodeId {
        let outer = std::mem::replace(&mut self.function, kind);
        self.ir.begin_function();
        let (inputs, body) = self.scoped(span, |this| {
            // Only a method can name its slot 0; the space makes sure of that.
            let receiver = if kind == Enclosing::Function { " " } else { "this" };
            let mut inputs = vec![this.declare_local(receiver, function.name)];
            for &parameter in &function.parameters {
                inputs.push(this.declare_local(this.source.slice(parameter), parameter));
            }
            let mut body = this.statements(&function.body);
            body.push(this.default_result(span));
            (inputs, body)
        });
        let has_name = function.form.has_name();
        let signature = Signature {
            kind: function.form.kind(),
            name: has_name.then(|| self.symbol(function.name)),
            arity: function.parameters.len(),
            declaration: function.head,
        };
        let id = self.ir.end_function(signature, &inputs, &body);
        self.function = outer;
        // Only an anonymous function is an expression in the source.
        let text = if has_name { span.before() } else { span };
        self.ir.add(Expr::Closure(id), Site::new(text, function.name))
    }

    pub(super) fn class_declaration(&mut self, class: &Class, span: Span) -> NodeId {
        let place = self.declare(class.name);
        let has_superclass = class.superclass.is_some();
        let outer = self.class.replace(OpenClass {
            name: class.name,
            has_superclass,
            fields: Default::default(),
        });
        let value = self.scoped(span, |this| {
            let mut steps =
                Vec::from_iter(class.superclass.map(|name| this.define_super(class, name)));
            steps.push(this.class_value(class, span));
            this.ir.sequence(&steps, span.before())
        });
        self.class = outer;
        self.define_recursive(place, value, Site::new(span, class.name))
    }

    /// Keeps the superclass in a variable named `super`, for the methods to capture.
    fn define_super(&mut self, class: &Class, name: Span) -> NodeId {
        if !name.is_empty() && self.source.slice(name) == self.source.slice(class.name) {
            let error = Diagnostic::new(
                Code::InheritsFromItself,
                "A class can't inherit from itself.",
                name,
            );
            self.ir.errors.push(error.labelled("the class being declared"));
        }
        let superclass = self.get_variable(name);
        let checked = self.ir.add(Expr::Unary(UnaryOp::RequireSuperclass, superclass), name);
        let variable = self.declare_local("super", name);
        self.ir.add(Expr::Define(Place::Local(variable), checked), name.after())
    }

    fn class_value(&mut self, class: &Class, span: Span) -> NodeId {
        let mut parts = vec![match class.superclass {
            Some(name) => self.get_hidden("super", name.after()),
            None => self.ir.implicit_nil(class.name),
        }];
        let mut methods = Vec::new();
        for method in class.methods.iter().map(|&method| &self.ast.stmts[method]) {
            let StmtKind::Function(function) = &method.kind else { continue };
            let (is_init, is_of_class) = self.role_in_class(function);
            let kind = if is_init { Enclosing::Initializer } else { Enclosing::Method };
            methods.push(ir::Method { name: self.symbol(function.name), is_of_class });
            parts.push(self.function(function, kind, method.span));
        }
        self.ir.code.members.extend(methods.iter().map(|method| method.name));
        let expected_fields = self.class.as_ref().map_or(0, |class| class.fields.len());
        let name = self.symbol(class.name);
        let id = self.ir.code.classes.add(ir::Class { name, methods, expected_fields });
        let parts = self.ir.list(&parts);
        self.ir.add(Expr::Build(Aggregate::Class(id), parts), Site::new(span.before(), class.name))
    }
}
