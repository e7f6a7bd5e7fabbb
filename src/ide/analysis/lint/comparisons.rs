//! Warnings about a comparison that does not test what it seems to.

use super::{Linter, warning};
use crate::advice::runtime::{NEVER_EQUAL, compare_contents, negate_whole};
use crate::diagnostic::Code;
use crate::ir::{Constant, Expr, NodeId, Operator, UnaryOp, tree};

impl Linter<'_> {
    pub(super) fn comparisons(&mut self) {
        for node in tree::all(&self.of.code) {
            self.never_equal(node);
            self.misgrouped(node);
            self.bare_alternative(node);
        }
    }

    /// The operator and the sides of `node`, if it is a comparison.
    fn comparison(&self, node: NodeId) -> Option<(Operator, NodeId, NodeId)> {
        let Expr::Binary(op, left, right) = self.of.code.expr(node) else { return None };
        let compares = !op.operator.is_arithmetic() && op.operator != Operator::Index;
        compares.then_some((op.operator, left, right))
    }

    fn is_number_or_string(&self, node: NodeId) -> bool {
        matches!(
            self.constant(node),
            Some(Constant::Number(_) | Constant::Integer(_) | Constant::String(_))
        )
    }

    fn never_equal(&mut self, node: NodeId) {
        let (of, code) = (self.of, &self.of.code);
        let Some((new, other)) = tree::compared_with_new(code, node) else { return };
        let is_equal = matches!(self.comparison(node), Some((Operator::Equal, ..)));
        let other = Some(of.slice(code.nodes[other].site.span))
            .filter(|it| it.len() < 30 && !it.contains('\n'));
        let label = format!("this is always {}", !is_equal);
        let report = warning(Code::NeverEqual, NEVER_EQUAL, code.nodes[node].site.span, label);
        self.warn(report.with_help(compare_contents(code, new, other.unwrap_or("xs"))));
    }

    fn misgrouped(&mut self, node: NodeId) {
        let (of, code) = (self.of, &self.of.code);
        let Some((operator, left, right)) = self.comparison(node) else { return };
        let (anchor, left_span) = (code.nodes[node].site.anchor, code.nodes[left].site.span);
        let first = of.tokens_before(of.range(left_span).start);
        let last = of.tokens_before(of.range(anchor).start).wrapping_sub(1);
        // Parentheses of its own say that it is meant.
        if of.token_text(first.wrapping_sub(1)) == "("
            && of.tokens.get(last).is_some_and(|it| it.span.end > left_span.end)
        {
            return;
        }
        let is_equality = |it| matches!(it, Operator::Equal | Operator::NotEqual);
        // It makes sense to ask whether two truths are equal.
        let needs_no_truth = !is_equality(operator) || self.is_number_or_string(right);
        let is_chain = |(inner, _, _): (Operator, NodeId, NodeId)| {
            needs_no_truth
                || (inner == Operator::Equal && operator == inner && self.constant(right).is_none())
        };
        if matches!(code.expr(left), Expr::Unary(UnaryOp::Not, _)) && needs_no_truth {
            let (title, help, fix) = negate_whole(code, left, node);
            let report =
                warning(Code::MisgroupedCondition, title, left_span, "this is `true` or `false`");
            self.warn(report.with_help(help).with_fix(fix, &of.source));
        } else if self.comparison(left).is_some_and(is_chain) {
            let report = warning(
                Code::MisgroupedCondition,
                "Comparisons do not chain.",
                left_span,
                "this is `true` or `false`",
            );
            self.warn(report.with_help(self.audience().two_comparisons()));
        }
    }

    /// `a == 1 or 2`.
    fn bare_alternative(&mut self, node: NodeId) {
        let code = &self.of.code;
        let (Expr::Or(left, right) | Expr::And(left, right)) = code.expr(node) else { return };
        let Some((Operator::Equal | Operator::NotEqual, _, value)) = self.comparison(left) else {
            return;
        };
        // `n == 1 and "one" or "many"` chooses a value, so only one of the same type is suspect.
        let types = [value, right].map(|it| self.constant(it).map(std::mem::discriminant));
        let is_choice = matches!(
            (code.expr(node), self.comparison(left)),
            (Expr::And(..), Some((Operator::Equal, ..)))
        );
        if self.is_number_or_string(right) && types[0] == types[1] && !is_choice {
            let title = "This value is not compared with anything.";
            let report = warning(
                Code::MisgroupedCondition,
                title,
                code.nodes[right].site.span,
                "alone, this always counts as true",
            );
            self.warn(
                report.with_help("write a whole comparison on each side, as in `a == 1 or a == 2`"),
            );
        }
    }
}
