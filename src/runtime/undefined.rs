//! Advice for a name that is bound to nothing.

use super::habits::{self, Advice};
use super::{RawValue, Runtime};
use crate::diagnostic::text::{nearest, one_edit_from};
use crate::ir::{
    Constant, ConstantId, Expr, Global, GlobalId, Node, NodeId, Phase, Place, Symbol, UnaryOp,
};

/// Of the globals from earlier entries, this many of the latest are compared with a wrong name.
/// Any other is found only if it is one edit away.
const OLDER_GLOBALS_COMPARED: usize = 200;

impl Runtime {
    /// Advice for the use of an undefined `global` at `node`.
    pub(super) fn advice_on_name(&self, global: GlobalId, node: NodeId) -> Option<Advice> {
        let wanted = self.code.globals[global.index()];
        let name = self.code.name(wanted.name);
        let in_any_phase =
            [Phase::Program, Phase::Expansion].map(|it| self.code.find_global(name, it));
        if in_any_phase.into_iter().flatten().any(|other| self.is_defined(other)) {
            return Some(
                format!("`{name}` is a macro: it can be called, but is not a value").into(),
            );
        }
        let near_name = || {
            let names = self.globals_to_compare(wanted).chain(self.locals_at(node));
            nearest(name, names.map(|name| self.code.name(name))).map(Advice::near_miss)
        };
        let near_keyword = || {
            nearest(name, habits::value_keywords(self.book).iter().copied()).map(Advice::near_miss)
        };
        let is_applied = || {
            let applies = |it: &Node| matches!(it.expr, Expr::Call { callee: it, .. } | Expr::GetProperty { object: it, .. } if it == node);
            self.code.unit_of(node).nodes.iter().any(applies)
        };
        let is_assignment = matches!(self.code.expr(node), Expr::Set(..));
        let absent = |is_applied| {
            habits::absent_name(self.audience(), name, is_applied).filter(|_| !is_assignment)
        };
        let in_a_macro = "a macro runs before the program, and sees only other macros and builtins";
        (self.advice_on_role(name, node))
            .or_else(|| self.advice_on_place(global, node))
            .or_else(|| self.advice_on_other_scope(wanted.name, node))
            // A keyword of another language is surer than a near miss, and a builtin less sure.
            .or_else(|| absent(false).and_then(|_| absent(is_applied())))
            .or_else(near_name)
            .or_else(|| absent(is_applied()))
            .or_else(|| {
                let is_method = self.code.members.contains(&wanted.name) && !is_assignment;
                is_method.then(|| format!("`{name}` is a method or a field, so it needs an instance: `value.{name}`").into())
            })
            .or_else(near_keyword)
            .or_else(|| {
                is_assignment.then(|| {
                    Advice::new(
                        format!("`{name}` is assigned, but was never declared."),
                        format!(
                            "assignment makes no variable: declare it with `var` first, as in `var {name} = …;`"
                        ),
                    )
                })
            })
            .or_else(|| (wanted.phase == Phase::Expansion).then(|| in_a_macro.into()))
    }

    /// For a word that its author did not mean as a variable at all.
    fn advice_on_role(&self, name: &str, node: NodeId) -> Option<Advice> {
        let is_assignment = matches!(self.code.expr(node), Expr::Set(..));
        let at = self.code.nodes[node].site.span;
        let is_integer =
            |id: ConstantId| matches!(self.code.constants[id.index()], Constant::Integer(_));
        self.code.unit_of(node).nodes.iter().find_map(|other| match other.expr {
            // Monkey reads each of these as two statements, so nothing is wrong until one runs.
            Expr::Constant(id) if is_integer(id) && other.site.span.end == at.start => Some(Advice::new(
                "Monkey has only plain decimal integers.",
                "write the digits out: there are no exponents, hexadecimal or binary literals, or `_` separators",
            )),
            Expr::Constant(id) if is_integer(id) && other.site.span.start == at.end => Some(Advice::new(
                "A Monkey name cannot have a digit in it.",
                "a name has only letters and `_`, so a digit ends it and starts a number",
            )),
            Expr::Constant(_) if name == "f" && other.site.span.start == at.end && !other.site.span.is_empty() => Some(Advice::new(
                "Monkey has no string interpolation.",
                "join strings with `+`, or give `puts` several arguments",
            )),
            Expr::Unary(UnaryOp::RequireHashKey, key) if key == node => Some(
                Advice::new(
                    "A bare word as a hash key is a variable.",
                    "for a string, put it in quotes",
                )
                .replacing(format!("\"{name}\"")),
            ),
            Expr::Call { arguments, .. }
                if is_assignment && self.code.list(arguments).contains(&node) =>
            {
                Some(Advice::new(
                    "Lox has no named arguments.",
                    "this assigns to a variable; pass the values in the order of the parameters",
                ))
            }
            _ => None,
        })
    }

    /// For a name that is spelled right, but is used too early or without `this`.
    fn advice_on_place(&self, global: GlobalId, node: NodeId) -> Option<Advice> {
        let (code, wanted) = (&self.code, self.code.globals[global.index()].name);
        let name = code.name(wanted);
        if code.members.contains(&wanted) && self.locals_at(node).any(|it| code.name(it) == "this")
        {
            let help =
                "a method reaches the fields and methods of its instance only through `this`";
            return Some(
                Advice::new(format!("`{name}` needs `this.` before it."), help)
                    .replacing(format!("this.{name}")),
            );
        }
        let defines_later = |other: &Node| {
            matches!(other.expr, Expr::Define(place, _) if place == Place::Global(global))
                && other.site.span.end > code.nodes[node].site.anchor.start
        };
        let mut nodes = code.unit_of(node).nodes.iter().chain(code.newest_unit().nodes);
        let help = format!("`{name}` is defined further down, and that has not run yet");
        nodes
            .any(defines_later)
            .then(|| Advice::new(format!("`{name}` is used before it is defined."), help))
    }

    /// For a name that some local has, which cannot be seen from `node`.
    fn advice_on_other_scope(&self, wanted: Symbol, node: NodeId) -> Option<Advice> {
        let (name, at) = (self.code.name(wanted), self.code.nodes[node].site.anchor.start);
        let namesakes = self.code.unit_of(node).variables.iter().filter(|it| it.name == wanted);
        let nearest = namesakes
            .min_by_key(|it| it.scope.start.abs_diff(at).min(it.scope.end.abs_diff(at)))?;
        let is_further_down = (nearest.block.start..nearest.block.end).contains(&at);
        Some(match is_further_down {
            true => Advice::new(
                format!("`{name}` is used before it is declared."),
                "it is declared later, and a local is seen only below its declaration: move that up, or for two \
                functions that call each other, make both global",
            ),
            false => Advice::new(
                format!("`{name}` is out of scope here."),
                "it is local to another block, loop or function, and exists only inside that; declare it further out",
            ),
        })
    }

    pub fn is_defined(&self, global: GlobalId) -> bool {
        self.globals.get(global.index()).is_some_and(|&value| value != RawValue::UNSET)
    }

    fn locals_at(&self, node: NodeId) -> impl Iterator<Item = Symbol> {
        let at = self.code.nodes[node].site.anchor;
        let variables = self.code.unit_of(node).variables.iter();
        variables.filter(move |local| local.scope.to(at) == local.scope).map(|local| local.name)
    }

    fn globals_to_compare(&self, wanted: Global) -> impl Iterator<Item = Symbol> {
        let first = self.code.older_global_count().saturating_sub(OLDER_GLOBALS_COMPARED);
        let mut ids: Vec<_> = (first..self.code.globals.len()).map(GlobalId::new).collect();
        if first > 0 {
            one_edit_from(self.code.name(wanted.name), |near| {
                ids.extend(self.code.find_global(near, wanted.phase))
            });
        }
        let defined = ids.into_iter().filter(|&id| self.is_defined(id));
        let globals = defined.map(|id| self.code.globals[id.index()]);
        globals.filter(move |other| other.phase == wanted.phase).map(|other| other.name)
    }
}
