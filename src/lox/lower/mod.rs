//! From the syntax tree to `ir`. This is the book's resolver too: it decides what each name
//! means, and reports the static errors.

mod declaration;
mod expression;
mod plus;

use rustc_hash::FxHashSet;

use super::ast::{Ast, ExprId, ExprKind, StmtId, StmtKind};
use super::scopes::Scopes;
use super::{Dialect, Program};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, Builder, Constant, Expr, FunctionKind, NodeId, Script, ScriptResult, Signature, Site,
    Symbol,
};
use crate::source::{Source, Span};
use crate::stack;
use crate::syntax::Descent;

struct Lowerer<'a> {
    source: &'a Source,
    ast: &'a Ast,
    ir: Builder<'a>,
    dialect: Dialect,
    scopes: Scopes,
    descent: Descent,
    function: Enclosing,
    class: Option<OpenClass>,
    /// Whether the innermost loop has met a `continue`.
    loop_continues: bool,
}

/// What the code being lowered is directly inside.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Enclosing {
    Script,
    Function,
    Method,
    Initializer,
}

struct OpenClass {
    name: Span,
    has_superclass: bool,
    /// The fields that its methods set on `this`.
    fields: FxHashSet<Symbol>,
}

pub(crate) fn lower(program: &Program<'_>, code: &mut ir::Codebase) -> (Script, Vec<Diagnostic>) {
    let mut lowerer = Lowerer {
        source: program.source,
        ast: &program.ast,
        ir: Builder::new(code),
        dialect: program.dialect,
        scopes: Scopes::default(),
        descent: Descent::default(),
        function: Enclosing::Script,
        class: None,
        loop_continues: false,
    };
    lowerer.ir.begin_function();
    let body = lowerer.statements(&program.statements);
    let declaration = program.source.span(0..0);
    let signature = Signature { kind: FunctionKind::Script, name: None, arity: 0, declaration };
    let function = lowerer.ir.end_function(signature, &[], &body);
    (Script { function, result: script_result(program) }, lowerer.ir.errors)
}

fn script_result(Program { ast, statements, open_ended, .. }: &Program<'_>) -> ScriptResult {
    let Some(&StmtKind::Expression(last)) = statements.last().map(|&last| &ast.stmts[last].kind)
    else {
        return ScriptResult::None;
    };
    match ast.exprs[last].kind {
        _ if *open_ended => ScriptResult::Asked,
        ExprKind::Assign { .. } | ExprKind::Set { .. } => ScriptResult::None,
        ExprKind::Added(ref added) if plus::is_assignment(added) => ScriptResult::None,
        ExprKind::Call { .. } => ScriptResult::Incidental,
        _ => ScriptResult::Asked,
    }
}

impl Lowerer<'_> {
    fn symbol(&mut self, name: Span) -> Symbol {
        self.ir.code.intern(self.source.slice(name))
    }

    /// Lowers one node with `work`, on a stack that is sure to be deep enough.
    fn descend(&mut self, span: Span, work: impl FnOnce(&mut Self) -> NodeId) -> NodeId {
        if !self.descent.enter(span, &mut self.ir.errors) {
            return self.ir.implicit_nil(span);
        }
        let node = stack::grow(|| work(self));
        self.descent.leave();
        node
    }

    /// Runs `work` in a scope of its own.
    fn scoped<R>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> R) -> R {
        self.scopes.begin(span);
        let result = work(self);
        let variables = self.scopes.end();
        self.ir.release(variables);
        result
    }

    fn statements(&mut self, statements: &[StmtId]) -> Vec<NodeId> {
        statements.iter().map(|&statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, id: StmtId) -> NodeId {
        let statement = &self.ast.stmts[id];
        self.descend(statement.span, |this| this.statement_of_kind(&statement.kind, statement.span))
    }

    fn statement_of_kind(&mut self, kind: &StmtKind, span: Span) -> NodeId {
        match *kind {
            StmtKind::Expression(value) => self.expression(value),
            StmtKind::Print(value) => {
                let value = self.expression(value);
                self.ir.add(Expr::Print(value), span)
            }
            StmtKind::Block(ref body) => {
                let body = self.scoped(span, |this| this.statements(body));
                self.ir.sequence(&body, span)
            }
            StmtKind::If { condition, then, otherwise } => {
                let condition = self.expression(condition);
                let then = self.statement(then);
                let otherwise = match otherwise {
                    Some(otherwise) => self.statement(otherwise),
                    None => self.ir.implicit_nil(span),
                };
                self.ir.add(Expr::If { condition, then, otherwise }, span)
            }
            StmtKind::While { condition, body } => self.repeat(Some(condition), body, None, span),
            StmtKind::For { start, condition, step, body } => self.scoped(span, |this| {
                let mut parts = this.statements(start.as_slice());
                parts.push(this.repeat(condition, body, step, span));
                this.ir.sequence(&parts, span)
            }),
            StmtKind::Return { keyword, value } => self.return_statement(keyword, value, span),
            StmtKind::Var { name, initializer } => self.variable(name, initializer, span),
            StmtKind::Function(ref function) => self.function_declaration(function, span),
            StmtKind::Class(ref class) => self.class_declaration(class, span),
            StmtKind::Added(jump) => self.jump(jump, span),
            StmtKind::Error => self.ir.implicit_nil(span),
        }
    }

    /// A `while`, or the loop of a `for`.
    fn repeat(
        &mut self,
        condition: Option<ExprId>,
        body: StmtId,
        step: Option<ExprId>,
        span: Span,
    ) -> NodeId {
        let anchor = condition.map_or(span, |condition| self.ast.exprs[condition].span);
        let condition = match condition {
            Some(condition) => self.expression(condition),
            None => self.ir.constant(Constant::Bool(true), span.before()),
        };
        let mut turn = vec![self.loop_body(body, span)];
        turn.extend(step.map(|step| self.expression(step)));
        let body = self.ir.sequence(&turn, span);
        self.ir.add(Expr::While { condition, body }, Site::new(span, anchor))
    }

    fn return_statement(&mut self, keyword: Span, value: Option<ExprId>, span: Span) -> NodeId {
        if self.function == Enclosing::Script {
            let message = "Can't return from top-level code.";
            let error = Diagnostic::new(Code::ReturnAtTopLevel, message, keyword)
                .labelled("not inside a function")
                .with_help("to end the program, call `exit(0)`; to show a value, use `print`");
            self.ir.errors.push(error.grouped_by_code());
        }
        if self.function == Enclosing::Initializer && value.is_some() {
            let message = "Can't return a value from an initializer.";
            let error = Diagnostic::new(Code::ReturnFromInitializer, message, keyword)
                .labelled("`init` always returns the new instance")
                .with_help(
                    "`init` always returns the instance by itself; `return;` with no value is allowed",
                );
            self.ir.errors.push(error.grouped_by_code());
        }
        let value = match value {
            Some(value) => self.expression(value),
            None => self.default_result(span),
        };
        self.ir.add(Expr::Return(value), span)
    }

    /// What the enclosing function yields when it names no value.
    fn default_result(&mut self, near: Span) -> NodeId {
        match self.function {
            Enclosing::Initializer => self.get_hidden("this", near.after()),
            _ => self.ir.implicit_nil(near),
        }
    }
}
