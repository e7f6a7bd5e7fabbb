//! Advice on comparisons, which warnings give too.

use super::audience::Audience;
use crate::diagnostic::{Edit, Fix};
use crate::ir::{Aggregate, Codebase, Expr, NodeId, tree};

pub(crate) const NEVER_EQUAL: &str = "`==` and `!=` compare identity here, not contents.";

/// What to write in place of comparing `other` with the array, list or hash that is made at `new`.
pub(crate) fn compare_contents(code: &Codebase, new: NodeId, other: &str) -> String {
    let (what, remedy) = match code.expr(new) {
        Expr::Build(Aggregate::Hash, _) => {
            ("hashes", "compare the values of the keys one by one".into())
        }
        expr => (
            if matches!(expr, Expr::Build(Aggregate::List, _)) { "lists" } else { "arrays" },
            match tree::parts(code, new).next() {
                None => format!("to test whether it is empty, write `len({other}) == 0`"),
                Some(_) => "compare the lengths, and then the items one by one".into(),
            },
        ),
    };
    format!(
        "{what} compare by identity, so a new one is never equal to another, even with the same contents: {remedy}"
    )
}

/// The advice for `!a > b`, where `not` is its `!a`, and the fix that makes it `!(a > b)`.
pub(crate) fn negate_whole(
    code: &Codebase,
    not: NodeId,
    whole: NodeId,
) -> (&'static str, &'static str, Fix) {
    let (not, whole) = (code.nodes[not].site.anchor, code.nodes[whole].site.span);
    let edits = vec![Edit::new(not.after(), "("), Edit::new(whole.after(), ")")];
    (
        "`!` applies only to the value right after it.",
        "`!` binds tighter than a comparison (it has higher precedence): put the comparison in parentheses",
        Fix { description: "put the comparison in parentheses".into(), edits, is_safe: false },
    )
}

impl Audience {
    /// What to write in place of `a < b < c`.
    pub(crate) fn two_comparisons(self) -> &'static str {
        match self {
            Audience::Monkey => {
                "the first comparison gives `true` or `false`: test each pair separately, with one `if` inside another"
            }
            _ => {
                "the first comparison gives `true` or `false`: test each pair separately, as in `a < b and b < c`"
            }
        }
    }
}
