//! Telling `break;` and `continue;` from the use of a variable.
//!
//! They are no reserved words, so that an older program that has a variable of either name still
//! works. Only the whole tree shows whether it does, which is why the parser cannot decide.

use crate::lox::Program;
use crate::lox::ast::{ExprKind, Function, PlusExpr, PlusStmt, StmtKind};
use crate::source::Span;

/// Turns each `break;` and `continue;` that is directly in a loop into a jump. `is_defined` knows
/// the globals of earlier programs.
pub(crate) fn find_jumps(program: &mut Program<'_>, is_defined: &dyn Fn(&str) -> bool) {
    let is_free = |word| {
        !is_defined(word) && declarations(program).all(|name| program.source.slice(name) != word)
    };
    let (has_break, has_continue) = (is_free("break"), is_free("continue"));
    let body_of_loop = |kind: &StmtKind| match *kind {
        StmtKind::While { body, .. } | StmtKind::For { body, .. } => Some(body),
        _ => None,
    };
    let Program { ast, source, .. } = program;
    let mut pending: Vec<_> =
        ast.stmts.items().iter().filter_map(|it| body_of_loop(&it.kind)).collect();
    while let Some(id) = pending.pop() {
        let kind = &mut ast.stmts[id].kind;
        match *kind {
            StmtKind::Block(ref body) => pending.extend(body),
            StmtKind::If { then, otherwise, .. } => {
                pending.extend([then].into_iter().chain(otherwise))
            }
            StmtKind::Expression(value) if matches!(ast.exprs[value].kind, ExprKind::Variable) => {
                match source.slice(ast.exprs[value].span) {
                    "break" if has_break => *kind = StmtKind::Added(PlusStmt::Break),
                    "continue" if has_continue => *kind = StmtKind::Added(PlusStmt::Continue),
                    _ => {}
                }
            }
            // An inner loop is on the list already, and a jump cannot leave a function.
            StmtKind::While { .. }
            | StmtKind::For { .. }
            | StmtKind::Function(_)
            | StmtKind::Class(_) => {}
            StmtKind::Expression(_)
            | StmtKind::Print(_)
            | StmtKind::Var { .. }
            | StmtKind::Return { .. }
            | StmtKind::Added(_)
            | StmtKind::Error => {}
        }
    }
}

/// The name of every variable, parameter, function and class.
fn declarations(Program { ast, .. }: &Program<'_>) -> impl Iterator<Item = Span> {
    let parameters = |function: &Function| function.parameters.clone();
    let mut is_method = vec![false; ast.stmts.items().len()];
    for statement in ast.stmts.items() {
        if let StmtKind::Class(class) = &statement.kind {
            class.methods.iter().for_each(|method| is_method[method.index()] = true);
        }
    }
    let in_statements =
        ast.stmts.items().iter().zip(is_method).flat_map(move |(statement, is_method)| {
            match &statement.kind {
                StmtKind::Var { name, .. } => vec![*name],
                StmtKind::Class(class) => vec![class.name],
                StmtKind::Function(method) if is_method => parameters(method),
                StmtKind::Function(function) => {
                    [vec![function.name], parameters(function)].concat()
                }
                _ => Vec::new(),
            }
        });
    let in_expressions = ast.exprs.items().iter().flat_map(move |expr| match &expr.kind {
        ExprKind::Added(PlusExpr::Function(function)) => parameters(function),
        _ => Vec::new(),
    });
    in_statements.chain(in_expressions)
}
