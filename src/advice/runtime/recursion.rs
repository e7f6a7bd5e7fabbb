//! Advice for a recursion or a loop that does not stop where it should.

use super::advice::Advice;
use super::audience::Audience;
use super::comparisons::{NEVER_EQUAL, compare_contents};
use super::inquiry::Inquiry;
use crate::diagnostic::Topic;
use crate::ir::{Expr, FunctionKind, NodeId, Place, tree};

impl Inquiry<'_> {
    /// For a failure on a variable that the same function compares with a new, empty array.
    pub fn guard_that_never_holds(&self) -> Option<Advice> {
        let code = self.code;
        let body = code.functions[self.frames[0].function].body;
        let read = Vec::from_iter(tree::under(code, self.node).filter_map(|it| self.name_of(it)));
        let (guard, new, name) = tree::under(code, body).find_map(|it| {
            let (Expr::If { condition, .. } | Expr::While { condition, .. }) = code.expr(it) else {
                return None;
            };
            let (new, other) = tree::compared_with_new(code, condition)?;
            let name =
                tree::under(code, other).filter(|&it| tree::parts(code, it).next().is_none());
            let name = name.filter_map(|it| self.name_of(it)).last()?;
            let is_empty = tree::parts(code, new).next().is_none();
            let is_earlier = self.span(condition).end <= self.span(self.node).start;
            (is_empty && is_earlier && read.contains(&name)).then_some((
                condition,
                new,
                self.name_of(other),
            ))
        })?;
        let advice = Advice::on(
            Topic::IDENTITY,
            NEVER_EQUAL,
            compare_contents(code, new, name.unwrap_or("xs")),
        );
        Some(advice.showing(
            self.span(guard),
            "these two are never equal, so this test never stops the recursion",
        ))
    }

    pub fn endless_recursion(&self) -> Option<Advice> {
        let (code, id) = (self.code, self.frames[0].function);
        if self.frames.get(1)?.function != id {
            return None;
        }
        let (function, subject) = (&code.functions[id], self.subject(id));
        let steps = Vec::from_iter(tree::under(code, function.body));
        let branches = |&it: &NodeId| {
            matches!(
                code.expr(it),
                Expr::If { .. } | Expr::While { .. } | Expr::And(..) | Expr::Or(..)
            )
        };
        let has_branch = steps.iter().any(branches);
        let Expr::Call { callee, arguments } = code.expr(self.node) else {
            let help = "inside a getter, its own name runs it again, in an endless recursion: keep the value in a field with another name";
            let is_getter = function.signature.kind == FunctionKind::Getter && !has_branch;
            return is_getter.then(|| {
                Advice::on(
                    Topic::ENDLESS_RECURSION,
                    format!("Stack overflow: the getter {subject} calls itself."),
                    help,
                )
            });
        };
        if !has_branch {
            return Some(self.unconditional_call(callee).unwrap_or_else(|| {
                let help = "the recursion never ends: add a base case, which is an `if` that returns without calling again";
                let title = format!("Stack overflow: {subject} always calls itself.");
                Advice::on(Topic::ENDLESS_RECURSION, title, help)
            }));
        }
        let is_passed_on = |(index, &argument): (usize, &NodeId)| {
            matches!(code.expr(argument), Expr::Get(place @ Place::Local(it))
                if usize::from(code.variables[it].slot) == index + 1 && self.values_given(place).is_empty())
        };
        let arguments = code.list(arguments);
        let is_plain = matches!(code.expr(callee), Expr::Get(_)) && !arguments.is_empty();
        if is_plain && arguments.iter().enumerate().all(is_passed_on) {
            let help = "the recursion never ends unless each call gets closer to the base case, where it stops";
            return Some(Advice::on(
                Topic::ENDLESS_RECURSION,
                format!("Stack overflow: {subject} calls itself with the same arguments."),
                help,
            ));
        }
        self.guard_that_never_holds().or_else(|| self.base_case_without_return(&steps))
    }

    /// For a method that always calls itself, where its author meant something else by the name.
    fn unconditional_call(&self, callee: NodeId) -> Option<Advice> {
        let (class, name) = (self.class_around(self.span(callee))?, self.name_of(callee)?);
        if name == class.name {
            let help = "each new instance runs `init` again, so the recursion never ends; `this` already is the new instance, and a link to another can start as nil";
            return Some(Advice::on(
                Topic::ENDLESS_RECURSION,
                format!("`init` always makes another {name}."),
                help,
            ));
        }
        self.lineage(class.superclass?).into_iter().find_map(|it| self.method(it, name))?;
        let help = format!(
            "`this.{name}` is this same method, so the recursion never ends: for the method of the superclass, write `super.{name}`"
        );
        Some(Advice::on(
            Topic::SUPERCLASS,
            format!("`{name}` calls itself, not the method that it overrides."),
            help,
        ))
    }

    /// For an `if` before the failed call whose branch only makes a value.
    fn base_case_without_return(&self, steps: &[NodeId]) -> Option<Advice> {
        let code = self.code;
        let statements = steps.iter().flat_map(|&it| match code.expr(it) {
            Expr::Sequence(items) => code.list(items),
            _ => &[],
        });
        let value = statements.copied().find_map(|it| {
            let Expr::If { then, .. } = code.expr(it) else { return None };
            let is_value = matches!(
                code.expr(then),
                Expr::Constant(_) | Expr::Get(_) | Expr::Build(..) | Expr::Binary(..)
            );
            (is_value && self.span(it).end <= self.span(self.node).start).then_some(then)
        })?;
        let why = match self.audience {
            Audience::Monkey => "only the last expression of a function is its result",
            _ => "a value alone does not end a function",
        };
        let help = format!(
            "{why}, so the recursion goes on: write `return` before this value, or put the rest in an `else`"
        );
        Some(
            Advice::on(Topic::ENDLESS_RECURSION, "The base case does not return.", help)
                .showing(self.span(value), "this value is thrown away"),
        )
    }
}
