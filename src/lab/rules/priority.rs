//! The priority of a rule that names none, today and in older logos.

use regex_syntax::ast::{Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Hir, HirKind};

/// Two points for each character of the shortest way through.
pub(super) fn today(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(it) => today(&it.sub).saturating_mul(it.min as usize),
        HirKind::Capture(it) => today(&it.sub),
        HirKind::Concat(parts) => parts.iter().map(today).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(today).min().unwrap_or(0),
    }
}

/// Up to logos 0.13, a class had only one point, and so had a letter of either case. It goes by
/// what was written: `a|b` was no class.
pub(super) fn older(ast: &Ast, ignores_case: &mut bool) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(it) => {
            *ignores_case = it.flags.flag_state(Flag::CaseInsensitive).unwrap_or(*ignores_case);
            0
        }
        Ast::Literal(it) if *ignores_case && (it.c.is_lowercase() || it.c.is_uppercase()) => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(it) => {
            use RepetitionRange::{AtLeast, Bounded, Exactly};
            let least = match it.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(Exactly(n) | AtLeast(n) | Bounded(n, _)) => n as usize,
            };
            older(&it.ast, ignores_case).saturating_mul(least)
        }
        Ast::Group(it) => {
            let inside = match &it.kind {
                GroupKind::NonCapturing(flags) => flags.flag_state(Flag::CaseInsensitive),
                _ => None,
            };
            older(&it.ast, &mut inside.unwrap_or(*ignores_case))
        }
        Ast::Concat(it) => {
            it.asts.iter().map(|it| older(it, ignores_case)).fold(0, usize::saturating_add)
        }
        Ast::Alternation(it) => it.asts.iter().map(|it| older(it, ignores_case)).min().unwrap_or(0),
    }
}
