//! What a name may be called with, and which declarations a name leads to.

use rustc_hash::FxHashSet;

use super::Analysis;
use super::names::{ClassId, Definition, Entity, Key, Kind, Occurrence, Usage};
use crate::arena::Id;
use crate::ir::{Expr, FunctionId, Variable};
use crate::source::Span;
use crate::syntax::Role;

/// How many tokens a function's name and parameters may take.
const LONGEST_HEAD: usize = 600;
/// A name with more definitions than this is taken as unknown, where each would have to be looked at.
pub(super) const MOST_DEFINITIONS: usize = 100;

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
        let assigned =
            (entity.is_assigned || entity.definitions.len() > MOST_DEFINITIONS).then_some(None);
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
        let mut seen = FxHashSet::default();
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
            // An instance that has just been made: `Point(1, 2).`
            (")", _) => {
                let mut depth = 0;
                let opener = (0..dot).rev().take(LONGEST_HEAD).find(|&it| {
                    depth += i32::from(self.token_text(it) == ")")
                        - i32::from(self.token_text(it) == "(");
                    depth == 0
                });
                self.entity_of_token(opener?.checked_sub(1)?)?.as_class()
            }
            _ => None,
        }
    }

    /// The tokens that are a `{` with no `}` before `offset`, in order.
    pub(super) fn open_braces(&self, offset: usize) -> Vec<usize> {
        let mut open = Vec::new();
        for index in 0..self.tokens_before(offset) {
            match self.token_text(index) {
                "{" => open.push(index),
                "}" => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    /// What the name at `offset` means, and the declarations that it most likely leads to.
    pub(super) fn meaning_at(&self, offset: usize) -> Option<(Span, &Entity, Vec<&Definition>)> {
        if let Some(name) = self.name_at(offset) {
            return Some((
                name.span,
                &self.names.entities[name.entity],
                self.definitions_for(name),
            ));
        }
        let is_it = |&it: &usize| {
            self.token_role(it) == Some(Role::Name)
                && offset <= self.range(self.tokens[it].span).end
        };
        let index = (0..self.tokens_before(offset + 1))
            .rev()
            .take(2)
            .find(is_it)
            .filter(|_| !self.errors.is_empty())?;
        let entity = self.entity_of_token(index)?;
        Some((self.tokens[index].span, entity, entity.definitions.iter().take(1).collect()))
    }

    /// What the name at `index` means. One in a statement that is still being typed may have been
    /// skipped, and is then looked up among the names in scope.
    pub(super) fn entity_of_token(&self, index: usize) -> Option<&Entity> {
        let span = self.tokens.get(index).filter(|it| it.kind.info().role == Role::Name)?.span;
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
        // A repair may close a block too early, so the braces that are written count as well.
        let open = self.open_braces(offset);
        let is_open = move |block: Span| {
            let first = self.tokens_before(self.range(block).start);
            let brace = (first..self.tokens.len())
                .take(LONGEST_HEAD)
                .find(|&it| self.token_text(it) == "{");
            brace.is_some_and(|it| {
                self.tokens[it].span.start < block.end && open.binary_search(&it).is_ok()
            })
        };
        let in_scope = move |it: &Variable| {
            let bytes = self.range(it.scope);
            bytes.start < offset
                && (offset < bytes.end || (!self.errors.is_empty() && is_open(it.block)))
        };
        let variables = self.code.variables.items().iter().enumerate().rev();
        let locals = variables.filter(move |(_, it)| in_scope(it));
        let locals = locals.filter_map(|(index, _)| self.names.find(Key::Local(Id::new(index))));
        let globals =
            self.names.entities.items().iter().filter(|it| matches!(it.key, Key::Global(_)));
        locals.chain(globals).filter(|it| !it.is_undefined())
    }
}
