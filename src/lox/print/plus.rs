//! What Lox+ adds to the syntax tree, as text.

use super::Node::Expr;
use super::{Parts, expressions};
use crate::lox::Program;
use crate::lox::ast::{FunctionForm, PlusExpr, PlusStmt};

/// How an S-expression begins for this `kind` of node.
pub(super) fn head(kind: &str) -> String {
    match kind {
        "Conditional" => "?:".into(),
        "SetIndex" => "set-index".into(),
        "ClassMethod" => "class-method".into(),
        _ => kind.to_lowercase(),
    }
}

impl PlusStmt {
    pub(super) fn name(self) -> &'static str {
        match self {
            PlusStmt::Break => "Break",
            PlusStmt::Continue => "Continue",
        }
    }
}

impl FunctionForm {
    pub(super) fn name(self) -> &'static str {
        match self {
            FunctionForm::Named => "Function",
            FunctionForm::Anonymous => "Lambda",
            FunctionForm::Getter => "Getter",
            FunctionForm::ClassMethod => "ClassMethod",
        }
    }
}

impl Program<'_> {
    pub(super) fn added_parts(&self, expr: &PlusExpr) -> Parts {
        match *expr {
            PlusExpr::Interpolation(ref parts) => ("Interpolate", None, expressions("", parts)),
            PlusExpr::Conditional { condition, then, otherwise, .. } => (
                "Conditional",
                None,
                vec![
                    ("condition", Expr(condition)),
                    ("then", Expr(then)),
                    ("else", Expr(otherwise)),
                ],
            ),
            PlusExpr::Function(ref function) => self.function_parts(function),
            PlusExpr::List(ref items) => ("List", None, expressions("", items)),
            PlusExpr::Index { target, index, .. } => {
                ("Index", None, vec![("target", Expr(target)), ("index", Expr(index))])
            }
            PlusExpr::SetIndex { target, index, value, .. } => (
                "SetIndex",
                None,
                vec![("target", Expr(target)), ("index", Expr(index)), ("value", Expr(value))],
            ),
        }
    }
}
