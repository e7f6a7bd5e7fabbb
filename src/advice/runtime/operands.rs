//! Advice for an operator that met the wrong values.

use super::advice::Advice;
use super::audience::Audience;
use super::comparisons::negate_whole;
use super::inquiry::{Inquiry, Sort};
use crate::diagnostic::Topic;
use crate::ir::{Expr, NodeId, Operator, UnaryOp, tree};
use crate::runtime::Type;

impl Inquiry<'_> {
    /// For an operation that was given values of these `types`. `plain` is what they suggested.
    pub fn operands(&self, types: &[Type], plain: Option<Advice>) -> Option<Advice> {
        let sorts = &Vec::from_iter(types.iter().map(|&it| Sort::of(it)));
        let operands = tree::operands(self.code, self.node);
        let (Some(&first), Some(&sort)) = (operands.first(), sorts.first()) else { return plain };
        let nil = operands.iter().zip(sorts).find(|it| *it.1 == Sort::Nil).map(|it| *it.0);
        match (self.code.expr(self.node), nil, sort) {
            _ if sort != Sort::Function && self.continues_a_line(self.node) => {
                Some(Advice::continued_line())
            }
            (Expr::Call { .. }, ..) => self.not_callable(first, sort, plain),
            (_, Some(operand), _) => Some(self.nothing(operand)),
            (Expr::Binary(op, ..), ..) => (self.grouping(op.operator, first, sort))
                .or_else(|| {
                    let (&operand, _) =
                        operands.iter().zip(sorts).find(|it| *it.1 == Sort::Function)?;
                    self.function_as_result(operand)
                })
                .or(plain),
            (_, _, Sort::Class(class)) => self.member_of_class(first, class).or(plain),
            _ => plain,
        }
    }

    /// Whether `node` is a Monkey call or index whose bracket stands apart from the value before it.
    pub fn continues_a_line(&self, node: NodeId) -> bool {
        let before = match self.code.expr(node) {
            Expr::Binary(op, target, _) if op.operator == Operator::Index => target,
            Expr::Call { callee, .. } => callee,
            _ => return false,
        };
        let (site, is_grouped) =
            (self.code.nodes[node].site, matches!(self.code.expr(before), Expr::Binary(..)));
        // A long call is anchored at its closing parenthesis, which says nothing of the gap.
        let is_opening = site.anchor.end - site.anchor.start > 1 || site.anchor.end < site.span.end;
        self.audience == Audience::Monkey
            && site.expansion.is_none()
            && !is_grouped
            && is_opening
            && site.anchor.start > self.span(before).end
    }

    /// For an operator whose `left` operand is not the part of the text that its author meant.
    fn grouping(&self, operator: Operator, left: NodeId, sort: Sort) -> Option<Advice> {
        let is_comparison = |it: Operator| !it.is_arithmetic() && it != Operator::Index;
        match self.code.expr(left) {
            Expr::Unary(UnaryOp::Not, _) if is_comparison(operator) => {
                let (title, help, fix) = negate_whole(self.code, left, self.node);
                let site = self.code.nodes[self.node].site;
                let is_bare = site.expansion.is_none() && site.span.start == self.span(left).start;
                Some(Advice {
                    fix: is_bare.then_some(fix),
                    ..Advice::on(Topic::GROUPING, title, help)
                })
            }
            Expr::Binary(inner, ..) if is_comparison(operator) && is_comparison(inner.operator) => {
                Some(Advice::on(
                    Topic::GROUPING,
                    "Comparisons do not chain.",
                    self.audience.two_comparisons(),
                ))
            }
            Expr::Binary(inner, ..)
                if inner.operator == Operator::Add
                    && sort == Sort::Text
                    && self.audience == Audience::LoxPlus
                    && (operator == Operator::Subtract || is_comparison(operator)) =>
            {
                let title = format!(
                    "`+` joins the string first, and then `{}` gets that string.",
                    operator.symbol()
                );
                Some(Advice::on(
                    Topic::GROUPING,
                    title,
                    "put the calculation in parentheses, so that it is done before the joining",
                ))
            }
            _ => None,
        }
    }
}

impl Advice {
    pub(super) fn continued_line() -> Advice {
        "a `(` or `[` at the start of a line continues the line before it: if that is so here, end that line with `;`".into()
    }
}
