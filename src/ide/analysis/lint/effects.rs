//! Warnings about what an expression does: nothing where it should act, or assigning where it should test.

use super::{Linter, warning};
use crate::Language;
use crate::diagnostic::{Code, Edit, Fix};
use crate::ide::analysis::builtins::Builtin;
use crate::ide::analysis::names::{Entity, Key, Kind};
use crate::ide::analysis::tree;
use crate::ir::{Aggregate, Expr, FunctionId, NodeId, Operator, UnaryOp};

impl Linter<'_> {
    pub(super) fn effects(&mut self, script: FunctionId) {
        let (code, has_values) = (&self.of.code, self.of.language() == Language::Monkey);
        // Each node that is left, and whether anything takes its value.
        let mut pending = vec![(code.functions[script].body, has_values)];
        while let Some((node, is_used)) = pending.pop() {
            let site = code.nodes[node].site;
            if !is_used {
                self.no_effect(node);
            }
            match code.expr(node) {
                Expr::Sequence(items) => {
                    let items = code.list(items);
                    pending.extend(
                        items
                            .iter()
                            .enumerate()
                            .map(|(index, &it)| (it, is_used && index + 1 == items.len())),
                    );
                }
                Expr::If { condition, then, otherwise } => {
                    self.assigning_condition(condition);
                    // One side of a `?:` may well be there only because it has to be.
                    let is_used = is_used || site.anchor != site.span;
                    pending.extend([(condition, true), (then, is_used), (otherwise, is_used)]);
                }
                Expr::While { condition, body } => {
                    self.assigning_condition(condition);
                    pending.extend([(condition, true), (body, false)]);
                }
                Expr::Continuable(body) => pending.push((body, false)),
                Expr::And(left, right) | Expr::Or(left, right) => {
                    pending.extend([(left, true), (right, is_used)])
                }
                Expr::Closure(function) => {
                    pending.push((code.functions[function].body, has_values))
                }
                Expr::Call { callee, .. } if self.entity_at(callee).is_some_and(is_macro) => {}
                _ => pending.extend(tree::parts(code, node).map(|it| (it, true))),
            }
        }
    }

    pub(super) fn entity_at(&self, node: NodeId) -> Option<&Entity> {
        let is_named = matches!(self.of.code.expr(node), Expr::Get(_) | Expr::GetProperty { .. });
        let name = self.of.names.at(self.of.code.nodes[node].site.anchor).filter(|_| is_named)?;
        Some(&self.of.names.entities[name.entity])
    }

    /// The builtin that `node` names, unless the program has a use of its own for that name.
    fn builtin_at(&self, node: NodeId) -> Option<&'static Builtin> {
        self.entity_at(node).filter(|it| it.definitions.is_empty() && !it.is_assigned)?.builtin
    }

    fn no_effect(&mut self, node: NodeId) {
        let (of, site) = (self.of, self.of.code.nodes[node].site);
        let entity = self.entity_at(node);
        let is = |kind| entity.is_some_and(|it| it.definitions.iter().any(|it| it.kind == kind));
        let (help, edit) = match of.code.expr(node) {
            _ if site.span.is_empty() || is(Kind::Getter) => return,
            // That the name is undefined has a warning of its own.
            _ if entity.is_some_and(Entity::is_undefined) => return,
            _ if is(Kind::Function) || is(Kind::Method) => {
                (Some("to call it, write `()`"), Some(Edit::new(site.span.after(), "()")))
            }
            _ if self.builtin_at(node).is_some() => {
                (Some("to call it, put its arguments in `( )`"), None)
            }
            Expr::Unary(..) if of.slice(site.span).starts_with("--") => {
                (Some("`--` only negates twice; there is no decrement"), None)
            }
            Expr::Binary(op, left, _)
                if op.operator == Operator::Equal
                    && of.language() != Language::Monkey
                    && self.entity_at(left).is_some() =>
            {
                (Some("`==` compares; to assign, write `=`"), Some(Edit::new(site.anchor, "=")))
            }
            Expr::Call { callee, .. } => match self.builtin_at(callee).filter(|it| it.is_pure) {
                Some(builtin) if builtin.name == "push" => {
                    (Some("`push` gives a new array: bind it with `let`"), None)
                }
                Some(_) => (None, None),
                None => return,
            },
            Expr::Unary(UnaryOp::Not | UnaryOp::NegateNumber | UnaryOp::NegateInteger, _)
            | Expr::Constant(_)
            | Expr::Get(_)
            | Expr::GetOr { .. }
            | Expr::Binary(..)
            | Expr::Closure(_)
            | Expr::GetProperty { .. }
            | Expr::GetItem { .. }
            | Expr::Build(
                Aggregate::Array | Aggregate::List | Aggregate::Hash | Aggregate::Interpolation,
                _,
            ) => (None, None),
            _ => return,
        };
        let mut report = warning(
            Code::NoEffect,
            "This statement has no effect.",
            site.span,
            "its value is thrown away",
        );
        if is(Kind::Function) || is(Kind::Method) {
            report.title = format!("`{}` is named, but not called.", of.slice(site.anchor));
        }
        report.help = help.map(String::from);
        self.warn(report.with_fix(edit.map(|it| Fix::exact([it], &of.source)), &of.source));
    }

    fn assigning_condition(&mut self, condition: NodeId) {
        let (of, site) = (self.of, self.of.code.nodes[condition].site);
        let (Expr::Set(_, value) | Expr::SetProperty { value, .. } | Expr::SetItem { value, .. }) =
            of.code.expr(condition)
        else {
            return;
        };
        let first = of.tokens_before(of.range(site.span).start);
        let before = |back: usize| of.token_text(first.wrapping_sub(back));
        // Parentheses of its own say that it is meant.
        if before(1) == "(" && !matches!(before(2), "if" | "while") {
            return;
        }
        let value = of.tokens_before(of.range(of.code.nodes[value].site.span).start);
        let Some(equals) =
            (first..value).rfind(|&it| of.token_text(it) == "=").map(|it| of.tokens[it].span)
        else {
            return;
        };
        let report = warning(
            Code::AssignmentAsCondition,
            "This condition is an assignment.",
            equals,
            "`=` assigns, and does not compare",
        )
        .with_help(
            "to compare, write `==`; if the assignment is meant, put it in parentheses of its own",
        );
        self.warn(report.with_fix(Fix::exact([Edit::new(equals, "==")], &of.source), &of.source));
    }
}

fn is_macro(entity: &Entity) -> bool {
    matches!(entity.key, Key::Global(_))
        && entity.definitions.last().is_some_and(|it| it.kind == Kind::Macro)
}
