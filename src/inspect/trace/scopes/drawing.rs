//! Makes a picture of what is nearest to the running code, in a time that has a bound.

use std::collections::VecDeque;

use super::objects::{MOST_PARTS, kind_of};
use super::{Kind, Scopes};
use crate::diagnostic::text::snippet;
use crate::eval::Scene;
use crate::inspect::trace::{
    Environment, EnvironmentId, EnvironmentKind, Excerpt, LONGEST_TEXT, Named, Object, ObjectId,
    ObjectKind, Picture, Role, Value,
};
use crate::ir::FunctionId;
use crate::order::Order;
use crate::runtime::{Type, View};
use crate::source::Sources;

/// Of the chain, not counting the globals.
const MOST_LINKS: usize = 8;
const MOST_CALLERS: usize = 3;
const MOST_ENVIRONMENTS: usize = 20;
const MOST_VARIABLES: usize = 12;
const MOST_OBJECTS: usize = 32;

struct Drawing<'a, 'owners> {
    scopes: &'a mut Scopes<'owners>,
    scene: Scene<'a>,
    sources: &'a Sources,
    picture: Picture,
    /// The objects that have been mentioned, nearest first.
    pending: VecDeque<(ObjectId, ObjectKind, View<'a>)>,
}

pub(super) fn draw(scopes: &mut Scopes<'_>, scene: Scene<'_>, sources: &Sources) -> Picture {
    let current = scopes.current();
    let callers = scopes.calls.iter().rev().take(MOST_CALLERS);
    let callers: Vec<_> = callers.map(|&open_before| scopes.open[open_before - 1].id).collect();
    let calls = scopes.calls.len();
    // The outermost caller is usually the globals, which are always drawn.
    let picture = Picture { calls, is_partial: calls > MOST_CALLERS + 1, ..Picture::default() };
    let mut drawing = Drawing { scopes, scene, sources, picture, pending: VecDeque::new() };
    drawing.add_chain(current, Role::Chain);
    drawing.add_environment(EnvironmentId::GLOBALS, Role::Chain);
    for caller in callers {
        drawing.add_chain(caller, Role::Waiting);
    }
    while let Some((id, kind, value)) = drawing.pending.pop_front() {
        drawing.add_object(id, kind, value);
    }
    drawing.picture.objects.order_by_key(|object| object.id.0);
    drawing.picture
}

fn short(name: &str) -> String {
    snippet(name, LONGEST_TEXT)
}

impl<'a> Drawing<'a, '_> {
    /// Adds `start` and what encloses it, short of the globals.
    fn add_chain(&mut self, start: EnvironmentId, role: Role) {
        let locals = self.scopes.chain(start).take_while(|&id| id != EnvironmentId::GLOBALS);
        let links: Vec<_> = locals.take(MOST_LINKS + 1).collect();
        self.picture.is_partial |= links.len() > MOST_LINKS;
        for id in links.into_iter().take(MOST_LINKS) {
            // A caller's chain may run through calls that have returned: its closure holds those.
            let is_over = matches!(role, Role::Waiting) && !self.scopes.is_open(id);
            self.add_environment(id, if is_over { Role::Held } else { role });
        }
    }

    fn add_environment(&mut self, id: EnvironmentId, role: Role) {
        if self.picture.environments.iter().any(|drawn| drawn.id == id) {
            return;
        }
        if self.picture.environments.len() == MOST_ENVIRONMENTS {
            self.picture.is_partial = true;
            return;
        }
        let (scope, code) = (&self.scopes.environments[&id], self.scene.code);
        // The newest variables are drawn, and always the one that was bound last.
        let omitted = scope.variables.len().saturating_sub(MOST_VARIABLES);
        let indices =
            [scope.latest.min(omitted)].into_iter().chain(omitted + 1..scope.variables.len());
        let mut variables: Vec<_> = indices
            .filter_map(|index| scope.variables.get_index(index))
            .map(|(&name, value)| (short(code.name(name)), self.scene.recall(value)))
            .collect();
        let (kind, span) = match scope.kind {
            Kind::Globals => (EnvironmentKind::Globals, self.scopes.program),
            Kind::Block => (EnvironmentKind::Block, scope.span),
            Kind::Call(function) => (EnvironmentKind::Call(self.name_of(function)), scope.span),
            Kind::Super => (EnvironmentKind::Super, scope.span),
            Kind::This(ref this) => {
                variables.push(("this".into(), self.scene.recall(this)));
                (EnvironmentKind::This, scope.span)
            }
        };
        let (enclosing, source) = (scope.enclosing, Excerpt::new(span, self.sources));
        let variables = self.mention(variables);
        let environment = Environment { id, kind, role, enclosing, source, variables, omitted };
        self.picture.environments.push(environment);
    }

    fn add_object(&mut self, id: ObjectId, kind: ObjectKind, value: View<'a>) {
        if self.picture.objects.iter().any(|drawn| drawn.id == id) {
            return;
        }
        if self.picture.objects.len() == MOST_OBJECTS {
            self.picture.is_partial = true;
            return;
        }
        let (parts, count) = self.parts_of(value);
        let (omitted, parts) = (count - parts.len(), self.mention(parts));
        let mut object = Object { id, kind, name: None, source: None, holds: None, parts, omitted };
        let code = self.scene.code;
        let closure = value.bound_method().map_or(value, |(method, _)| method);
        if let Some(function) = closure.function() {
            let definition = self.scopes.owners.definition(function, code);
            object.name = Some(self.name_of(function));
            object.source = Some(Excerpt::new(definition, self.sources));
            object.holds = Some(self.scopes.birthplace(closure));
        } else if let Type::Class(name) = value.type_of() {
            object.name = Some(short(code.name(name)));
            object.holds = Some(self.scopes.birthplace(value));
        } else if let Type::Instance(class) = value.type_of() {
            object.name = Some(short(code.name(class)));
        }
        if let Some(held) = object.holds {
            self.add_chain(held, Role::Held);
        }
        self.picture.objects.push(object);
    }

    /// The first parts of an object, and how many it has in all.
    fn parts_of(&mut self, value: View<'a>) -> (Vec<(String, View<'a>)>, usize) {
        let mut parts = value.parts();
        let count = parts.len();
        if value.type_of().is_instance() {
            (self.fields_of(value), value.field_count())
        } else if let Some((_, this)) = value.bound_method() {
            (vec![("this".into(), this)], 1)
        } else if value.type_of() == Type::Hash {
            let pair = || Some((parts.next()?.preview(self.scene.trees), parts.next()?));
            (std::iter::from_fn(pair).take(MOST_PARTS).collect(), count / 2)
        } else {
            ((0..MOST_PARTS).map(|index| index.to_string()).zip(parts).collect(), count)
        }
    }

    fn fields_of(&mut self, instance: View<'a>) -> Vec<(String, View<'a>)> {
        let names = self.scopes.objects.field_names(instance).into_iter();
        let field = |name| Some((short(self.scene.code.name(name)), instance.field(name)?));
        names.filter_map(field).collect()
    }

    /// Describes each value, and notes the objects among them to be drawn.
    fn mention(&mut self, values: Vec<(String, View<'a>)>) -> Vec<Named> {
        let describe = |(name, value): (String, View<'a>)| {
            let Some(kind) = kind_of(value) else {
                return Named { name, value: Value::Plain(value.preview(self.scene.trees)) };
            };
            let id = self.scopes.objects.id(value);
            self.pending.push_back((id, kind, value));
            Named { name, value: Value::Object(id) }
        };
        values.into_iter().map(describe).collect()
    }

    fn name_of(&self, function: FunctionId) -> String {
        short(self.scene.code.function_name(function).unwrap_or_default())
    }
}
