//! Advice on a Lox `=` whose left side cannot be assigned to.

use crate::diagnostic::{Code, Diagnostic, Edit, Fix};
use crate::lox::{Kind, PlusKind};
use crate::source::Source;
use crate::syntax::{Surplus, Token};

/// `error`, with advice if it is about such an `=` among `tokens`.
pub(crate) fn on_assignment(
    error: Diagnostic,
    tokens: &[Token<Kind>],
    source: &Source,
) -> Diagnostic {
    let (Code::InvalidAssignment, [target]) = (error.code, &error.related[..]) else {
        return error;
    };
    let [start, end] = [target.span.start, target.span.end]
        .map(|at| tokens.partition_point(|it| it.span.start < at));
    let is_conditional = (start..end)
        .rfind(|&at| tokens[at].kind == Kind::Added(PlusKind::Question))
        .is_some_and(|at| {
            matches!(Surplus::of(&tokens[start..at]), Surplus { round: 0, square: 0, curly: 0 })
        });
    let fix = Fix::exact([Edit::new(error.label.span, "==")], source);
    match start.checked_sub(1).map(|last| tokens[last].kind) {
        _ if is_conditional => error.with_help("an assignment after `:` needs parentheses"),
        // As a whole statement, a comparison would do nothing, so it is not offered as a fix.
        None
        | Some(
            Kind::LeftBrace | Kind::RightBrace | Kind::RightParen | Kind::Else | Kind::Semicolon,
        ) => error.with_help("to compare two values, write `==`"),
        _ => error
            .titled("`=` assigns, and does not compare.")
            .with_help("to compare two values, write `==`")
            .with_fix(fix, source),
    }
}
