//! `ignore(case)`, and the `ignore(ascii_case)` of older logos.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Matters,
    Ignored,
    IgnoredInAscii,
}

/// `hir`, in which each ASCII letter also matches its other case.
pub(super) fn ignored_in_ascii(hir: &Hir) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(ignored_in_ascii).collect();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(literal) => Hir::concat(Vec::from_iter(literal.0.iter().map(|&byte| {
            let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }))),
        HirKind::Class(Class::Bytes(class)) => {
            let mut class = class.clone();
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]);
            let mut folded = class.clone();
            folded.intersect(&ascii);
            folded.case_fold_simple();
            folded.intersect(&ascii);
            folded.union(class);
            Hir::class(Class::Unicode(folded))
        }
        HirKind::Repetition(it) => {
            Hir::repetition(Repetition { sub: ignored_in_ascii(&it.sub).into(), ..*it })
        }
        HirKind::Capture(it) => ignored_in_ascii(&it.sub),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Hir::alternation(each(choices)),
    }
}
