//! Warnings about the paths through the code: what none reaches, and where one has no value.

use rustc_hash::FxHashSet;

use super::{Linter, warning};
use crate::diagnostic::Code;
use crate::ide::analysis::names::{Entity, Key, Kind};
use crate::ide::analysis::tree;
use crate::ir::{Constant, Expr, Function, FunctionKind, NodeId};
use crate::{Language, Span};

const LONGEST_FATAL_CHAIN: usize = 6;

/// What may happen while a node runs.
#[derive(Clone, Copy, Default)]
struct Paths {
    /// Whether every path leaves before the end.
    never_ends: bool,
    breaks: bool,
    returns: bool,
    /// A `return` with a value that is not nil.
    returns_value: Option<Span>,
    /// A `return` that names no value.
    returns_nothing: Option<Span>,
}

impl Linter<'_> {
    pub(super) fn flow(&mut self) {
        let code = &self.of.code;
        let (mut paths, mut fatal) = (Vec::new(), FxHashSet::default());
        // A function that only ever exits makes those that end in a call of it do the same.
        for _ in 0..LONGEST_FATAL_CHAIN {
            paths.clear();
            tree::all(code).for_each(|node| paths.push(self.paths(node, &paths, &fatal)));
            let never_returns = |id| {
                let body: Paths = paths[code.functions[id].body.index()];
                body.never_ends && !body.returns
            };
            let is_fatal = |it: &&Entity| match it.definitions.is_empty() {
                _ if it.is_assigned => false,
                true => it.builtin.is_some_and(|it| it.name == "exit"),
                false => it
                    .definitions
                    .iter()
                    .all(|it| it.kind != Kind::Macro && it.function.is_some_and(never_returns)),
            };
            let known = fatal.len();
            fatal.extend(self.of.names.entities.items().iter().filter(is_fatal).map(|it| it.key));
            if fatal.len() == known {
                break;
            }
        }
        tree::all(code).for_each(|node| self.unreachable(node, &paths));
        code.functions.items().iter().for_each(|it| self.missing_value(it, &paths));
    }

    pub(super) fn constant(&self, node: NodeId) -> Option<&Constant> {
        let Expr::Constant(id) = self.of.code.expr(node) else { return None };
        Some(&self.of.code.constants[id.index()])
    }

    /// `known` has those of its parts. A call of what is `fatal` never comes back.
    fn paths(&self, node: NodeId, known: &[Paths], fatal: &FxHashSet<Key>) -> Paths {
        let (code, of) = (&self.of.code, |part: NodeId| known[part.index()]);
        let span = code.nodes[node].site.span;
        let mut paths = tree::parts(code, node).map(of).fold(Paths::default(), |all, part| Paths {
            never_ends: all.never_ends || part.never_ends,
            breaks: all.breaks || part.breaks,
            returns: all.returns || part.returns,
            returns_value: all.returns_value.or(part.returns_value),
            returns_nothing: all.returns_nothing.or(part.returns_nothing),
        });
        paths.never_ends = match code.expr(node) {
            Expr::Return(value) => {
                paths.returns = true;
                if code.nodes[value].site.span.is_empty() {
                    paths.returns_nothing = Some(span);
                } else if self.constant(value) != Some(&Constant::Nil) {
                    paths.returns_value = Some(span);
                }
                true
            }
            Expr::Break => {
                paths.breaks = true;
                true
            }
            Expr::Continue => true,
            Expr::If { then, otherwise, .. } => of(then).never_ends && of(otherwise).never_ends,
            Expr::While { condition, .. } => {
                !std::mem::take(&mut paths.breaks)
                    && self
                        .constant(condition)
                        .is_some_and(|it| !matches!(it, Constant::Nil | Constant::Bool(false)))
            }
            Expr::And(left, _) | Expr::Or(left, _) => of(left).never_ends,
            Expr::Continuable(_) => false,
            Expr::Call { callee, .. } => {
                self.entity_at(callee).is_some_and(|it| fatal.contains(&it.key))
            }
            _ => paths.never_ends,
        };
        paths
    }

    fn unreachable(&mut self, node: NodeId, paths: &[Paths]) {
        let code = &self.of.code;
        let Expr::Sequence(items) = code.expr(node) else { return };
        let (items, span) = (code.list(items), |it: &NodeId| code.nodes[*it].site.span);
        let Some(last) = items.iter().position(|it| paths[it.index()].never_ends) else { return };
        // The step of a `for` runs after its body, but is written before it.
        let is_written_after = |it: &Span| !it.is_empty() && it.start >= span(&items[last]).end;
        if let Some(rest) =
            items[last + 1..].iter().map(span).filter(is_written_after).reduce(Span::to)
        {
            let report = warning(Code::Unreachable, "This code never runs.", rest, "unreachable");
            self.warn(report.also(span(&items[last]), "the program never continues past this"));
        }
    }

    fn missing_value(&mut self, function: &Function, paths: &[Paths]) {
        let (signature, body) = (function.signature, paths[function.body.index()]);
        let (given, missing) = match self.of.language() {
            _ if signature.kind == FunctionKind::Script => return,
            Language::Monkey => {
                let (yielded, missing) = self.last_values(function.body, paths);
                (body.returns_value.or(yielded), missing)
            }
            Language::Lox | Language::LoxPlus => {
                let end =
                    self.of.code.nodes[tree::last_part(&self.of.code, function.body)].site.span;
                (body.returns_value, body.returns_nothing.or((!body.never_ends).then_some(end)))
            }
        };
        if let (Some(given), Some(missing)) = (given, missing) {
            let nothing = if self.of.language() == Language::Monkey { "null" } else { "nil" };
            let report = warning(
                Code::MissingValue,
                "This function gives a value on only some paths.",
                signature.declaration,
                format!("it may return {nothing}"),
            );
            self.warn(
                report.also(given, "this path has a value").also(missing, "this one has none"),
            );
        }
    }

    /// Where a Monkey body ends in a value, and where it ends in none. A call may be there for its
    /// effect, and counts as neither.
    fn last_values(&self, body: NodeId, paths: &[Paths]) -> (Option<Span>, Option<Span>) {
        let code = &self.of.code;
        let (mut pending, mut yielded, mut missing) = (vec![body], None, None);
        while let Some(node) = pending.pop() {
            let last = tree::last_part(code, node);
            let span = code.nodes[last].site.span;
            match code.expr(last) {
                _ if paths[node.index()].never_ends => {}
                Expr::If { then, otherwise, .. } => pending.extend([otherwise, then]),
                Expr::Call { .. } => {}
                _ if span.is_empty() => missing = missing.or(Some(span)),
                _ => yielded = yielded.or(Some(span)),
            }
        }
        // `if (false) { 0 }` is the way to write null.
        let is_null = matches!(code.expr(tree::last_part(code, body)), Expr::If { condition, .. } if self.constant(condition) == Some(&Constant::Bool(false)));
        (yielded, missing.filter(|_| !is_null))
    }
}
