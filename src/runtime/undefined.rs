//! Help for a name that is bound to nothing.

use super::{RawValue, Runtime, habits};
use crate::diagnostic::text::{nearest, one_edit_from};
use crate::ir::{Expr, Global, GlobalId, Node, NodeId, Phase, Place, Symbol};

/// Of the globals from earlier entries, this many of the latest are compared with a wrong name.
/// Any other is found only if it is one edit away.
const OLDER_GLOBALS_COMPARED: usize = 200;

impl Runtime {
    /// Help for the use of an undefined `global` at `node`.
    pub(super) fn help_for_name(&self, global: GlobalId, node: NodeId) -> Option<String> {
        let wanted = self.code.globals[global.index()];
        let name = self.code.name(wanted.name);
        let own_help = self.help_for_misplaced(global, node);
        let habit = habits::name_help(self.book, self.is_lox_plus(), name);
        if let Some(help) = habit.filter(|_| own_help.is_none()) {
            return Some(help.into());
        }
        let in_any_phase =
            [Phase::Program, Phase::Expansion].map(|it| self.code.find_global(name, it));
        if in_any_phase.into_iter().flatten().any(|other| self.is_defined(other)) {
            return Some(format!("`{name}` is a macro: it can be called, but is not a value"));
        }
        if own_help.is_some() {
            return own_help;
        }
        let names = self.globals_to_compare(wanted).chain(self.locals_at(node));
        let keywords = habits::value_keywords(self.book).iter().copied();
        match nearest(name, names.map(|name| self.code.name(name)).chain(keywords)) {
            Some(near) => Some(format!("did you mean `{near}`?")),
            None => (wanted.phase == Phase::Expansion).then(|| {
                "a macro runs before the program, and sees only other macros and builtins".into()
            }),
        }
    }

    /// Help for a name that is spelled right, but is used too early or without `this`.
    fn help_for_misplaced(&self, global: GlobalId, node: NodeId) -> Option<String> {
        let (code, wanted) = (&self.code, self.code.globals[global.index()].name);
        let name = code.name(wanted);
        if code.members.contains(&wanted) && self.locals_at(node).any(|it| code.name(it) == "this")
        {
            return Some(format!("a method reaches its instance through `this`: `this.{name}`"));
        }
        let defines_later = |other: &Node| {
            matches!(other.expr, Expr::Define(place, _) if place == Place::Global(global))
                && other.site.span.start > code.nodes[node].site.anchor.start
        };
        let mut nodes = code.unit_of(node).nodes.iter().chain(code.newest_unit().nodes);
        nodes
            .any(defines_later)
            .then(|| format!("`{name}` is defined further down, and that has not run yet"))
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
