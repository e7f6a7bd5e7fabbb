//! Warnings about a method, a function or a hash key that a later one replaces before any use.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Linter, warning};
use crate::Span;
use crate::diagnostic::Code;
use crate::diagnostic::text::snippet;
use crate::ide::analysis::names::Key;
use crate::ir::{Aggregate, Expr, NodeId, tree};

const NO_OVERLOADING: &str = "only the last definition of a name is kept, even if its parameters differ: give each its own name";

impl Linter<'_> {
    pub(super) fn replaced(&mut self) {
        let code = &self.of.code;
        let anchor = |node: NodeId| code.nodes[node].site.anchor;
        for node in tree::all(code) {
            match code.expr(node) {
                Expr::Build(Aggregate::Class(class), parts) => {
                    let methods = code.classes[class].methods.iter().zip(&code.list(parts)[1..]);
                    let methods =
                        methods.map(|(it, &part)| ((it.name, it.is_of_class), anchor(part)));
                    self.repeats(methods, "method ", NO_OVERLOADING);
                }
                Expr::Build(Aggregate::Hash, parts) => {
                    let keys = code.list(parts).iter().step_by(2).filter_map(|&key| {
                        match code.expr(key) {
                            Expr::Constant(value) => Some((value, anchor(key))),
                            _ => None,
                        }
                    });
                    self.repeats(keys, "key ", "a hash keeps only the last value of a key");
                }
                // Any other statement may use the first definition, so only a run of them counts.
                Expr::Sequence(items) => {
                    let defined = |&it: &NodeId| Some((self.defined_by(it)?, anchor(it)));
                    let items = Vec::from_iter(code.list(items).iter().map(defined));
                    for run in items.split(Option::is_none) {
                        self.repeats(
                            run.iter().flatten().copied(),
                            "definition of ",
                            NO_OVERLOADING,
                        );
                    }
                }
                _ => {}
            }
        }
    }

    /// The variable that `node` gives a function, or a class with no superclass.
    fn defined_by(&self, node: NodeId) -> Option<Key> {
        let code = &self.of.code;
        let (Expr::Define(_, value) | Expr::Set(_, value)) = code.expr(node) else { return None };
        let name = self.of.names.at(code.nodes[node].site.anchor)?;
        let is_definition =
            matches!(code.expr(value), Expr::Closure(_) | Expr::Build(Aggregate::Class(_), _));
        is_definition.then_some(self.of.names.entities[name.entity].key)
    }

    fn repeats<K: Hash + Eq>(
        &mut self,
        items: impl Iterator<Item = (K, Span)>,
        what: &str,
        help: &str,
    ) {
        let mut seen = FxHashMap::default();
        for (key, span) in items.filter(|it| !it.1.is_empty()) {
            if let Some(earlier) = seen.insert(key, span) {
                let message = format!(
                    "This {what}`{}` replaces the earlier one.",
                    snippet(self.of.slice(span), 40)
                );
                let report = warning(Code::Replaced, message, span, "only this one is kept");
                self.warn(
                    report.also(earlier, "this one is replaced, and never used").with_help(help),
                );
            }
        }
    }
}
