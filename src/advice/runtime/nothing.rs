//! Advice for nil, or Monkey's null, where a value was needed: why there is none.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::{Inquiry, Sort};
use super::origin::Origin;
use crate::diagnostic::Topic;
use crate::ir::{Aggregate, Constant, Expr, FunctionId, NodeId, Operator, UnaryOp, tree};

impl Inquiry<'_> {
    pub fn nothing(&self, operand: NodeId) -> Advice {
        let trail = self.trail(operand, Sort::Nil);
        let found = self.guard_that_never_holds().or_else(|| self.made_nothing(*trail.last()?));
        found.unwrap_or_else(|| {
            let help = match (self.audience, self.code.expr(operand)) {
                (Audience::Monkey, _) => "null comes from a missing key or index, from `first`, `last` or `rest` of `[]`, \
                    and from a block that ends in `let` or an `if` with no `else`",
                (_, Expr::GetProperty { .. }) => "this field holds nil here: check it with `!= nil` before you use it, or give it a value first",
                _ => "a variable is nil until it is assigned, and a function returns nil if it ends without `return`; \
                    where nil is expected, check with `!= nil` first",
            };
            help.into()
        })
    }

    fn made_nothing(&self, origin: Origin<'_>) -> Option<Advice> {
        let (span, is_nil) =
            (self.span(origin.node), self.constant(origin.node) == Some(&Constant::Nil));
        if let Some((native, arguments)) = self.native_call(origin.node) {
            let (title, help) = match (native, self.audience) {
                ("puts", _) => (
                    "`puts` prints a value, and returns null.",
                    "to give the value back too, make it the last expression of the function, after `puts`",
                ),
                ("push", Audience::LoxPlus) => (
                    "`push` changes the list in place, and returns nil.",
                    "write `push(xs, item);` as a statement of its own, and do not assign or use its result",
                ),
                ("number", _) => (
                    "`number` returns nil for text that is not a number.",
                    "check its result with `!= nil` before you use it",
                ),
                ("input", _) => (
                    "`input` returns nil at the end of the input.",
                    "check its result with `!= nil` before you use it",
                ),
                ("first" | "last" | "rest", _) => {
                    let empty = Advice::on(
                        Topic::MISSING_ITEM,
                        format!("`{native}` of an empty array is null."),
                        "check for the empty array first, with `len(xs) == 0`; in a recursion, that is the base case",
                    );
                    return self
                        .dropped_push(*arguments.first()?)
                        .or(Some(empty.showing(span, "this is null")));
                }
                _ => return None,
            };
            let topic = if native == "push" { Topic::PUSH } else { Topic::NO_RESULT };
            return Some(Advice::on(topic, title, help).showing(span, "this call has no value"));
        }
        match (self.code.expr(origin.node), origin.result_of, origin.holder) {
            (Expr::Binary(op, target, index), ..) if op.operator == Operator::Index => self
                .dropped_push(target)
                .or_else(|| Some(self.missing_item(target, index).showing(span, "this is null"))),
            (Expr::If { otherwise, .. }, ..) if self.span(otherwise).is_empty() => {
                let help = "add an `else` that gives a value too";
                Some(
                    Advice::on(
                        Topic::NO_RESULT,
                        "An `if` with no `else` is null when its condition is false.",
                        help,
                    )
                    .showing(span.before(), "this `if`"),
                )
            }
            _ if !is_nil => None,
            (_, Some(function), _) if span.is_empty() => Some(self.no_result(function)),
            (_, Some(function), _) => {
                let title = format!("{} returned nil.", self.subject(function));
                Some(
                    Advice::on(
                        Topic::NO_RESULT,
                        title,
                        "check the result with `!= nil` before you use it",
                    )
                    .showing(span, "the nil comes from here"),
                )
            }
            (_, _, Some(name)) if span.is_empty() => {
                let help = format!(
                    "a variable that is not initialized is nil until it is assigned: give it a starting value, as in `var {name} = …;`"
                );
                Some(
                    Advice::on(
                        Topic::NIL_VARIABLE,
                        format!("`{name}` was declared without a value, so it is nil."),
                        help,
                    )
                    .showing(span, "it gets no value here"),
                )
            }
            (_, _, Some(name)) => {
                let help =
                    "check it with `!= nil` before you use it, or give it another value first";
                Some(
                    Advice::on(Topic::NIL_VARIABLE, format!("`{name}` is nil here."), help)
                        .showing(span, "the nil comes from here"),
                )
            }
            _ => None,
        }
    }

    /// For a `function` that can get to its end with no value to give.
    fn no_result(&self, function: FunctionId) -> Advice {
        let (code, subject, results) = (self.code, self.subject(function), self.results(function));
        let written = &code.functions[function];
        let steps = Vec::from_iter(tree::under(code, written.body).map(|it| code.expr(it)));
        let when =
            if results.iter().all(|&it| self.span(it).is_empty()) { "" } else { " on every path" };
        let title = format!("{subject} does not return a value{when}.");
        let help = if self.audience == Audience::Monkey {
            let lacks_else = |it: &Expr| matches!(*it, Expr::If { otherwise, .. } if results.contains(&otherwise) && self.span(otherwise).is_empty());
            match steps.iter().any(lacks_else) {
                true => "an `if` with no `else` is null when its condition is false: add an `else` that gives a value".into(),
                false => "a function gives the value of its last expression, and a body that ends in `let` or is empty gives null: \
                    end it with the value, or with `return`".into(),
            }
        } else {
            let is_chained = matches!(code.expr(self.node), Expr::GetProperty { object, .. } if self.function_run_by(object) == Some(function))
                && self.is_called()
                && self.class_around(written.signature.declaration).is_some();
            let remedy = match () {
                _ if is_chained => "to chain calls, end the method with `return this;`",
                _ if steps.iter().any(|it| matches!(it, Expr::Closure(_))) => {
                    "to give the inner function to the caller, `return` it by its name"
                }
                _ if steps.iter().any(|it| matches!(it, Expr::Print(_))) => {
                    "`print` only shows a value, so add the missing `return`"
                }
                _ => "the last value is not returned by itself, so add the missing `return`",
            };
            format!("a function that ends without `return` returns nil: {remedy}")
        };
        Advice::on(Topic::NO_RESULT, title, help)
            .showing(written.signature.declaration, "this can end with no value")
    }

    /// For a Monkey index that found nothing.
    fn missing_item(&self, target: NodeId, index: NodeId) -> Advice {
        let made = self.trail(target, Sort::Other).last().map(|it| self.code.expr(it.node));
        let is_text = matches!(self.constant(index), Some(Constant::String(_)));
        let keys = "a missing key gives null: check it with `if (hash[key])` first; keys must match exactly, in type and in upper or lower case";
        let indices = "an index that is out of range gives null: the first index is 0, and the last is `len(xs) - 1`";
        match (made, self.code.expr(index)) {
            (Some(Expr::Build(Aggregate::Hash, _)), _) => {
                Advice::on(Topic::MISSING_ITEM, "The hash does not have this key.", keys)
            }
            _ if is_text => {
                Advice::on(Topic::MISSING_ITEM, "The hash does not have this key.", keys)
            }
            (_, Expr::Unary(UnaryOp::NegateInteger, _)) => Advice::on(
                Topic::MISSING_ITEM,
                "A negative index does not count from the end.",
                "it gives null: for the last item, write `last(xs)` or `xs[len(xs) - 1]`",
            ),
            (Some(Expr::Build(Aggregate::Array, _)), _) => {
                Advice::on(Topic::MISSING_ITEM, "The array has no item at this index.", indices)
            }
            _ => Advice::on(
                Topic::MISSING_ITEM,
                "Nothing is at this index or key.",
                format!("{indices}; a missing key gives null too"),
            ),
        }
    }

    /// For an `array` that is too short because a `push` onto it was thrown away.
    fn dropped_push(&self, array: NodeId) -> Option<Advice> {
        let name = self.name_of(array)?;
        let statements = self.nodes().iter().flat_map(|it| match it.expr {
            Expr::Sequence(items) => self.code.list(items).split_last().map_or(&[][..], |it| it.1),
            _ => &[],
        });
        let push = statements.copied().find(|&it| {
            matches!(self.native_call(it), Some(("push", &[onto, _])) if self.name_of(onto) == Some(name))
        })?;
        let help = format!(
            "arrays never change, and `push` returns a new array: keep it with `let {name} = push({name}, …);`"
        );
        Some(
            Advice::on(Topic::PUSH, "`push` does not change the array.", help)
                .showing(self.span(push), "the new array is thrown away"),
        )
    }
}
