//! Advice for an operator that met the wrong values.

use super::inquiry::{Inquiry, Sort};
use super::{Advice, Audience};
use crate::diagnostic::{Edit, Fix, Setting};
use crate::ir::{Aggregate, BinaryOp, Codebase, Expr, NodeId, Operator, UnaryOp};
use crate::runtime::{RawValue, Runtime, Tag, tree};

pub(in crate::runtime) const QUOTE_IS_CODE: &str = "a quote, such as an argument of a macro, is code that is not evaluated yet: \
    use it inside `quote(…)`, as `unquote(x)`, and let a macro return that";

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
                None => format!("to test for an empty one, write `len({other}) == 0`"),
                Some(_) => "compare the lengths, and then the items one by one".into(),
            },
        ),
    };
    format!("{what} compare by identity, so a new one is equal to no other: {remedy}")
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

impl Inquiry<'_> {
    /// For an operation that was given values of these `sorts`. `plain` is what they suggested.
    pub fn operands(&self, sorts: &[Sort], plain: Option<Advice>) -> Option<Advice> {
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
                Some(Advice { fix: is_bare.then_some(fix), ..Advice::new(title, help) })
            }
            Expr::Binary(inner, ..) if is_comparison(operator) && is_comparison(inner.operator) => {
                Some(Advice::new("Comparisons do not chain.", self.audience.two_comparisons()))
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
                Some(Advice::new(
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

impl Runtime {
    fn advice_on_text_as_number(&self) -> Advice {
        let remedy = match self.audience() {
            Audience::LoxPlus => "`number(text)` converts it",
            _ => "write a number without quotes",
        };
        format!(
            "a string is never converted to a number by itself, even if it holds digits: {remedy}"
        )
        .into()
    }

    pub(in crate::runtime) fn advice_on_negation(&self, operand: RawValue) -> Option<Advice> {
        match self.sort(operand) {
            Sort::Text => Some(self.advice_on_text_as_number()),
            Sort::Truth => Some("for the opposite of `true` or `false`, write `!`".into()),
            Sort::Function => Some(Advice::not_called()),
            _ => operand.is(Tag::Quote).then(|| QUOTE_IS_CODE.into()),
        }
    }

    /// For an index into a `target` that has no items.
    pub(in crate::runtime) fn advice_on_indexing(&self, target: RawValue) -> Option<Advice> {
        Some(match self.sort(target) {
            Sort::Function => {
                "to call a function, put the arguments in parentheses, not in square brackets"
                    .into()
            }
            _ if target.is(Tag::Instance) => {
                "an instance is not a map or a list: read a field with a dot, as in `value.name`"
                    .into()
            }
            Sort::Number => "a number has no items or digits to index: check whether there is one `[…]` too many".into(),
            _ if target.is(Tag::Quote) => QUOTE_IS_CODE.into(),
            _ => return None,
        })
    }

    pub(in crate::runtime) fn advice_on_operands(
        &self,
        op: BinaryOp,
        left: RawValue,
        right: RawValue,
    ) -> Option<Advice> {
        let (audience, operands) = (self.audience(), [left, right]);
        let strings = operands.iter().filter(|it| it.is_string()).count();
        let either = |name| operands.iter().any(|&it| self.monkey_type(it) == name);
        let (adding, ordering) = (op.operator == Operator::Add, !op.operator.is_arithmetic());
        let no_such = |what: &str, help| Advice::new(format!("{} {what}.", audience.name()), help);
        Some(match audience {
            _ if operands.iter().any(|&it| self.is_function(it)) => Advice::not_called(),
            _ if either("QUOTE") => QUOTE_IS_CODE.into(),
            Audience::Lox if adding && strings == 1 && operands.iter().any(|it| it.is(Tag::Instance)) => {
                no_such("never converts an instance to a string", "no `toString` runs by itself: join one of its fields, or call a method that returns a string")
            }
            Audience::Lox if adding && strings == 1 => {
                no_such("never converts a value to a string", "print the two separately; in Lox+ this works").pointing_to(Setting::LoxPlus)
            }
            Audience::Monkey if adding && strings == 1 => no_such("never converts a value to a string", "`puts` takes several arguments, with commas between them"),
            Audience::Lox if ordering && strings == 2 => no_such("has no order on strings", "Lox+ has one").pointing_to(Setting::LoxPlus),
            Audience::Monkey if ordering && strings == 2 => no_such("has no order on strings", "they can only be compared with `==` and `!=`"),
            _ if op.operator == Operator::Multiply && strings == 1 => {
                no_such("cannot repeat a string with `*`, or read it as a number", if audience == Audience::LoxPlus { "join the copies with `+`, in a loop; to convert it, call `number(text)`" } else { "write a number without quotes; to repeat text, join the copies with `+`, one at a time" })
            }
            _ if adding && (either("ARRAY") || either("LIST")) => {
                no_such("cannot concatenate with `+`, except strings", "add the items one at a time, with `push(xs, item)`")
            }
            _ if op.operator == Operator::Multiply && (either("ARRAY") || either("LIST")) => {
                no_such("cannot repeat items with `*`", "add them one at a time, with `push(xs, item)`")
            }
            _ if adding && either("HASH") => no_such("cannot merge hashes", "write a new hash with all the pairs"),
            _ if operands.iter().any(|it| it.is(Tag::Instance)) => {
                no_such("has no operator overloading", "call a method, or use one of the instance's fields")
            }
            _ if either("BOOLEAN") => "`true` and `false` are not numbers: choose one with `if`".into(),
            _ if either("ARRAY") || either("LIST") => "an operator does not work on all the items at once: take one item with `xs[i]`, or count them with `len(xs)`".into(),
            _ if strings == 2 => "`+`, which joins them, is the only arithmetic on strings; a number is written without quotes".into(),
            _ if strings == 1 => self.advice_on_text_as_number(),
            _ => return None,
        })
    }
}
