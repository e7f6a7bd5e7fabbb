//! Lowering what Lox+ adds. Most of it becomes `ir` that plain Lox already has.

use super::{Enclosing, Lowerer};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Aggregate, Expr, FunctionKind, NodeId, Operands, Operator, Site};
use crate::lox::Dialect;
use crate::lox::ast::{ExprId, Function, FunctionForm, PlusExpr, PlusStmt, StmtId};
use crate::lox::token::{Kind, PlusKind};
use crate::source::Span;

impl Lowerer<'_> {
    /// What the dialect's operators accept.
    pub(super) fn operands(&self) -> Operands {
        match self.dialect {
            Dialect::Plain => Operands::Numbers,
            Dialect::Plus => Operands::NumbersAndText,
        }
    }

    pub(super) fn has_getters(&self) -> bool {
        self.dialect == Dialect::Plus
    }

    pub(super) fn added_expression(&mut self, added: &PlusExpr, span: Span) -> NodeId {
        let (expr, anchor) = match *added {
            PlusExpr::Interpolation(ref parts) => {
                (Expr::Build(Aggregate::Interpolation, self.interpolated(parts)), span)
            }
            PlusExpr::Conditional { condition, question, then, otherwise } => {
                let [condition, then, otherwise] =
                    [condition, then, otherwise].map(|it| self.expression(it));
                (Expr::If { condition, then, otherwise }, question)
            }
            PlusExpr::Function(ref function) => {
                return self.function(function, Enclosing::Function, span);
            }
            PlusExpr::List(ref items) => {
                (Expr::Build(Aggregate::List, self.expressions(items)), span)
            }
            PlusExpr::Index { target, index, brackets } => {
                let (target, index) = (self.expression(target), self.expression(index));
                (Expr::GetItem { target, index }, self.index_anchor(brackets))
            }
            PlusExpr::SetIndex { target, index, brackets, value } => {
                let [list, index, value] = [target, index, value].map(|it| self.expression(it));
                (Expr::SetItem { list, index, value }, self.index_anchor(brackets))
            }
        };
        self.ir.add(expr, Site::new(span, anchor))
    }

    /// A part that may be a list becomes text at once, if a later part could change the list.
    fn interpolated(&mut self, parts: &[ExprId]) -> crate::ir::List {
        let mut nodes: Vec<_> = parts.iter().map(|&part| self.expression(part)).collect();
        let is_inert = |expr| matches!(expr, Expr::Constant(_) | Expr::Get(_));
        let last_effect = nodes.iter().rposition(|&node| !is_inert(self.ir.code.expr(node)));
        for node in &mut nodes[..last_effect.unwrap_or(0)] {
            if !matches!(self.ir.code.expr(*node), Expr::Constant(_) | Expr::Binary(..)) {
                let unseen = self.ir.code.nodes[*node].site.span.before();
                let text = Expr::Build(Aggregate::Interpolation, self.ir.list(&[*node]));
                *node = self.ir.add(text, Site::new(unseen, unseen));
            }
        }
        self.ir.list(&nodes)
    }

    /// Where a failed index points: at its opening bracket, which is its operator.
    fn index_anchor(&self, brackets: Span) -> Span {
        brackets.shrunk(0, self.source.slice(brackets).len().saturating_sub(1) as u32)
    }

    pub(super) fn jump(&mut self, jump: PlusStmt, span: Span) -> NodeId {
        match jump {
            PlusStmt::Break => self.ir.add(Expr::Break, span),
            PlusStmt::Continue => {
                self.loop_continues = true;
                self.ir.add(Expr::Continue, span)
            }
        }
    }

    /// The body of a loop, marked as the place that a `continue` leaves if it has one.
    pub(super) fn loop_body(&mut self, body: StmtId, span: Span) -> NodeId {
        let outer = std::mem::take(&mut self.loop_continues);
        let body = self.statement(body);
        match std::mem::replace(&mut self.loop_continues, outer) {
            true => self.ir.add(Expr::Continuable(body), span.before()),
            false => body,
        }
    }

    /// Whether a `method` is the initializer, and whether it belongs to the class itself.
    pub(super) fn role_in_class(&mut self, method: &Function) -> (bool, bool) {
        let is_of_class = method.form == FunctionForm::ClassMethod;
        let is_init = self.source.slice(method.name) == "init" && !is_of_class;
        if is_init && method.form == FunctionForm::Getter {
            let error =
                Diagnostic::new(Code::ExpectedToken, "Expect '(' after method name.", method.name)
                    .labelled("an initializer cannot be a getter")
                    .with_help("write `init()`");
            self.ir.errors.push(error);
        }
        (is_init, is_of_class)
    }
}

impl FunctionForm {
    pub(super) fn kind(self) -> FunctionKind {
        if self == FunctionForm::Getter { FunctionKind::Getter } else { FunctionKind::Declared }
    }
}

pub(super) fn is_assignment(added: &PlusExpr) -> bool {
    matches!(added, PlusExpr::SetIndex { .. })
}

pub(super) fn binary_operator(kind: Kind) -> Operator {
    match kind {
        Kind::Added(PlusKind::Percent) => Operator::Remainder,
        _ => unreachable!("the parser takes {kind:?} for no binary operator"),
    }
}
