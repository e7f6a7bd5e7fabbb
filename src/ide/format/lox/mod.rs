//! The layout of Lox and Lox+: declarations and statements.

mod expression;

use super::layout::{Short, Wrap};
use super::printer::{CONTINUATION, Gap, INDENT, Printer};
use crate::lox::Program;
use crate::lox::ast::{Ast, Class, ExprId, Function, FunctionForm, StmtId, StmtKind};
use expression::expression;

pub(super) fn program(out: &mut Printer<'_>, Program { ast, statements, .. }: &Program<'_>) {
    out.file(statements, |out, id| statement(out, ast, id));
}

fn statement(out: &mut Printer<'_>, ast: &Ast, id: StmtId) {
    match &ast.stmts[id].kind {
        StmtKind::Expression(value) => {
            expression(out, ast, *value);
            out.word();
        }
        StmtKind::Print(value) | StmtKind::Return { value: Some(value), .. } => {
            out.word();
            out.gap(Gap::Space);
            expression(out, ast, *value);
            out.word();
        }
        StmtKind::Return { value: None, .. } | StmtKind::Added(_) => {
            out.word();
            out.word();
        }
        StmtKind::Var { initializer, .. } => {
            out.word();
            out.word_after(Gap::Space);
            if let Some(value) = *initializer {
                out.spaced_word();
                expression(out, ast, value);
            }
            out.word();
        }
        StmtKind::Block(statements) => block(out, ast, statements, Short::Opens),
        StmtKind::If { .. } => if_chain(out, ast, id),
        StmtKind::While { condition, body: repeated } => {
            clause(out, ast, |out| head(out, ast, *condition), *repeated);
        }
        StmtKind::For { start, condition, step, body: repeated } => {
            clause(out, ast, |out| for_head(out, ast, *start, [*condition, *step]), *repeated);
        }
        StmtKind::Function(function) => {
            out.word();
            out.word_after(Gap::Space);
            after_name(out, ast, function);
        }
        StmtKind::Class(declaration) => class(out, ast, declaration),
        StmtKind::Error => out.verbatim(ast.stmts[id].span),
    }
}

fn block(out: &mut Printer<'_>, ast: &Ast, statements: &[StmtId], short: Short) {
    out.block(statements, short, |out, id| statement(out, ast, id));
}

/// `if (condition)` or `while (condition)`
fn head(out: &mut Printer<'_>, ast: &Ast, condition: ExprId) {
    out.word();
    out.gap(Gap::Space);
    out.bracketed(|out| expression(out, ast, condition));
}

/// `for (start; condition; step)`
fn for_head(out: &mut Printer<'_>, ast: &Ast, start: Option<StmtId>, rest: [Option<ExprId>; 2]) {
    out.word();
    out.word_after(Gap::Space);
    out.group(|out| {
        out.indented(CONTINUATION, |out| {
            match start {
                Some(start) => statement(out, ast, start),
                None => out.word(),
            }
            for clause in rest {
                if let Some(clause) = clause {
                    out.gap(Gap::SpaceOrLine);
                    expression(out, ast, clause);
                }
                out.word();
            }
        });
    });
}

/// A body without braces stays on the line of its head, if both fit on one.
fn clause(out: &mut Printer<'_>, ast: &Ast, head: impl FnOnce(&mut Printer<'_>), id: StmtId) {
    if is_block(ast, id) {
        head(out);
        return statement(out, ast, id);
    }
    out.group(|out| {
        head(out);
        out.indented(INDENT, |out| {
            out.gap(Gap::SpaceOrLine);
            statement(out, ast, id);
        });
    });
}

fn is_block(ast: &Ast, id: StmtId) -> bool {
    matches!(ast.stmts[id].kind, StmtKind::Block(_))
}

fn if_chain(out: &mut Printer<'_>, ast: &Ast, mut id: StmtId) {
    while let StmtKind::If { condition, then, otherwise } = ast.stmts[id].kind {
        out.gap(Gap::Space);
        clause(out, ast, |out| head(out, ast, condition), then);
        let Some(otherwise) = otherwise else { return };
        out.word_after(if is_block(ast, then) { Gap::Level } else { Gap::Line });
        id = otherwise;
    }
    clause(out, ast, |_| (), id);
}

fn class(out: &mut Printer<'_>, ast: &Ast, class: &Class) {
    out.word();
    out.word_after(Gap::Space);
    if class.superclass.is_some() {
        out.spaced_word();
        out.word();
    }
    out.block(&class.methods, Short::Opens, |out, id| {
        let StmtKind::Function(method) = &ast.stmts[id].kind else { return };
        out.word();
        if method.form == FunctionForm::ClassMethod {
            out.word_after(Gap::Space);
        }
        after_name(out, ast, method);
    });
}

/// The parameters and body of a function that has a name.
fn after_name(out: &mut Printer<'_>, ast: &Ast, function: &Function) {
    if function.form != FunctionForm::Getter {
        out.parameters(function.parameters.len(), Wrap::Each);
    }
    block(out, ast, &function.body, Short::Opens);
}
