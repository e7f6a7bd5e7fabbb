//! What a name may be called with, and which declarations a name leads to.

use super::Analysis;
use super::names::{ClassId, Definition, Entity, Key, Kind, Occurrence, Usage};
use crate::ir::{Expr, FunctionId};
use crate::source::Span;
use crate::syntax::Role;

/// One way to call something.
pub(super) struct Signature<'a> {
    /// `None` takes any number.
    pub parameters: Option<Vec<&'a str>>,
    /// `None` for a builtin.
    pub declaration: Option<Span>,
}

impl Analysis {
    /// What a call of the thing that `definition` makes is passed to, if that is known.
    pub(super) fn signature_of(&self, definition: &Definition) -> Option<Signature<'_>> {
        let of_function = |id: FunctionId| {
            let function = &self.code.functions[id];
            let parameters = function.parameters.iter().map(|&it| self.code.name(it)).collect();
            Signature {
                parameters: Some(parameters),
                declaration: Some(function.signature.declaration),
            }
        };
        match (definition.kind, definition.class) {
            (Kind::Class, Some(class)) => {
                let mut lineage = self.names.lineage(class).map(|it| &self.names.classes[it]);
                let class =
                    lineage.find(|it| it.initializer.is_some() || it.superclass.is_none())?;
                let plain =
                    Signature { parameters: Some(Vec::new()), declaration: Some(definition.name) };
                Some(class.initializer.map_or(plain, of_function))
            }
            (Kind::Getter, _) => None,
            _ => definition.function.map(of_function),
        }
    }

    /// A signature for each thing that `entity` may hold; `None` among them for one that is unknown.
    pub(super) fn signatures<'a>(
        &'a self,
        entity: &'a Entity,
    ) -> impl Iterator<Item = Option<Signature<'a>>> {
        let assigned = entity.is_assigned.then_some(None);
        let builtin = entity.builtin.map(|it| {
            Some(Signature { parameters: it.parameters.map(<[_]>::to_vec), declaration: None })
        });
        assigned
            .into_iter()
            .chain(entity.definitions.iter().map(|it| self.signature_of(it)))
            .chain(builtin)
    }

    /// The declarations that `name` most likely means.
    pub(super) fn definitions_for(&self, name: &Occurrence) -> Vec<&Definition> {
        let entity = &self.names.entities[name.entity];
        let all = &entity.definitions;
        let before = all.partition_point(|it| it.name <= name.span);
        if name.usage == Usage::Declaration || !matches!(entity.key, Key::Member(_)) {
            // In `let a = a + 1` the second `a` is an earlier one.
            let is_done = |it: &&Definition| {
                it.name == name.span || it.kind != Kind::Variable || it.whole.end <= name.span.start
            };
            return all[..before].iter().rev().find(is_done).or(all.first()).into_iter().collect();
        }
        let dot = self.tokens_before(self.range(name.span).start).wrapping_sub(1);
        let lineage = self.receiver_at(dot).into_iter().flat_map(|it| self.names.lineage(it));
        let own = lineage.filter_map(|class| all.iter().find(|it| it.class == Some(class))).next();
        let mut seen = rustc_hash::FxHashSet::default();
        own.map_or_else(|| all.iter().filter(|it| seen.insert(it.class)).collect(), |it| vec![it])
    }

    /// The class of what stands before the token at `dot`, where a glance can tell it.
    pub(super) fn receiver_at(&self, dot: usize) -> Option<ClassId> {
        let receiver = self.tokens.get(dot.checked_sub(1)?)?.span;
        let classes = self.names.classes.items();
        let around = || {
            let begun = classes.partition_point(|it| it.whole.start <= receiver.start);
            classes[..begun].iter().rposition(|it| receiver.end <= it.whole.end).map(ClassId::new)
        };
        match (self.slice(receiver), self.token_role(dot - 1)?) {
            ("this" | "self", Role::Keyword) => around(),
            ("super", _) => self.names.lineage(around()?).nth(1),
            (_, Role::Name) if self.token_text(dot.wrapping_sub(2)) != "." => {
                let entity = self.entity_of_token(dot - 1)?;
                entity.as_class().or_else(|| {
                    let Expr::Call { callee, .. } =
                        self.code.expr(entity.only_definition()?.value?)
                    else {
                        return None;
                    };
                    self.names.entities[self.names.at(self.code.nodes[callee].site.span)?.entity]
                        .as_class()
                })
            }
            _ => None,
        }
    }

    /// What the name at `index` means. One in a statement that is still being typed may have been
    /// skipped, and is then looked up among the names in scope.
    pub(super) fn entity_of_token(&self, index: usize) -> Option<&Entity> {
        let span = self.tokens.get(index)?.span;
        self.names.at(span).map(|it| &self.names.entities[it.entity]).or_else(|| {
            let is_it = |it: &&Entity| self.code.name(it.name) == self.slice(span);
            match self.token_text(index.wrapping_sub(1)) {
                "." => self
                    .names
                    .entities
                    .items()
                    .iter()
                    .filter(|it| matches!(it.key, Key::Member(_)))
                    .find(is_it),
                _ => self.visible_at(self.range(span).start).find(is_it),
            }
        })
    }

    /// The variables that can be named at `offset`, innermost first.
    pub(super) fn visible_at(&self, offset: usize) -> impl Iterator<Item = &Entity> {
        // Where a repair has closed a block, the statement being typed may have been left outside.
        const LONGEST_LEFT_OUT: usize = 12;
        let braces = |text| self.tokens.iter().filter(|it| self.slice(it.span) == text).count();
        let is_left_open = !self.errors.is_empty() && braces("{") > braces("}");
        let in_scope = move |scope: Span| {
            let bytes = self.range(scope);
            let is_near =
                || self.tokens_before(offset) - self.tokens_before(bytes.end) <= LONGEST_LEFT_OUT;
            let lacks_end = is_left_open && !self.slice(scope).ends_with('}');
            bytes.start < offset && (offset < bytes.end || (lacks_end && is_near()))
        };
        let variables = self.code.variables.items().iter().enumerate().rev();
        let locals = variables.filter(move |(_, it)| in_scope(it.scope));
        let locals = locals
            .filter_map(|(index, _)| self.names.find(Key::Local(crate::arena::Id::new(index))));
        let globals =
            self.names.entities.items().iter().filter(|it| matches!(it.key, Key::Global(_)));
        locals.chain(globals).filter(|it| !it.is_undefined())
    }
}
