//! What the form of a pattern tells about it.

use regex_syntax::ast::Ast;
use regex_syntax::hir::{Dot, Hir, HirKind};

pub(super) struct Shape {
    /// It has `*?` or the like, which asks in vain for a short match.
    pub looks_lazy: bool,
    /// It repeats a `.` that does not match a newline.
    pub repeats_dot: bool,
    pub has_anchor: bool,
    pub delimiters: Option<Delimiters>,
}

/// The fixed texts with which a pattern begins and ends, as a comment does with `/*` and `*/`.
pub(super) struct Delimiters {
    pub opener: String,
    pub closer: String,
}

impl Shape {
    pub fn of(ast: &Ast, hir: &Hir) -> Shape {
        let dot = Hir::dot(Dot::AnyCharExceptLF);
        let is_dots = |it: &Hir| matches!(it.kind(), HirKind::Repetition(it) if *it.sub == dot);
        let is_lazy = |hir: &Hir| match hir.kind() {
            HirKind::Repetition(it) => !it.greedy && it.max != Some(it.min),
            _ => false,
        };
        Shape {
            looks_lazy: has(hir, &is_lazy),
            // `[^\n]` means the same, but whoever writes it knows about the newline.
            repeats_dot: has(hir, &is_dots) && has_dot(ast),
            has_anchor: !hir.properties().look_set().is_empty(),
            delimiters: delimiters(hir),
        }
    }
}

fn has(hir: &Hir, is_wanted: &impl Fn(&Hir) -> bool) -> bool {
    is_wanted(hir) || hir.kind().subs().iter().any(|it| has(it, is_wanted))
}

fn has_dot(ast: &Ast) -> bool {
    match ast {
        Ast::Dot(_) => true,
        Ast::Repetition(it) => has_dot(&it.ast),
        Ast::Group(it) => has_dot(&it.ast),
        Ast::Concat(it) => it.asts.iter().any(has_dot),
        Ast::Alternation(it) => it.asts.iter().any(has_dot),
        _ => false,
    }
}

fn delimiters(hir: &Hir) -> Option<Delimiters> {
    let text = |hir: &Hir| match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        _ => None,
    };
    let HirKind::Concat(parts) = hir.kind() else { return None };
    let (opener, closer) = (text(parts.first()?)?, text(parts.last()?)?);
    // A single quote is often meant to stand inside its string, doubled or after a backslash.
    (closer.chars().count() > 1 && !closer.contains('\n')).then_some(Delimiters { opener, closer })
}

/// Whether logos asks for `allow_greedy`. Like logos, this does not look inside a repetition.
pub(super) fn has_greedy_dot(hir: &Hir) -> bool {
    use Dot::*;
    let HirKind::Repetition(repetition) = hir.kind() else {
        return hir.kind().subs().iter().any(has_greedy_dot);
    };
    let dots =
        [AnyChar, AnyByte, AnyCharExceptLF, AnyByteExceptLF, AnyCharExceptCRLF, AnyByteExceptCRLF];
    repetition.greedy && repetition.max.is_none() && dots.map(Hir::dot).contains(&repetition.sub)
}
