//! Reading the names of a source out of its `ir`.

use rustc_hash::FxHashMap;

use super::names::{
    Class, ClassId, Definition, Entity, EntityId, Key, Kind, Names, Occurrence, Usage,
};
use super::{builtins, tree};
use crate::arena::Id;
use crate::ir::{
    Aggregate, Codebase, Expr, FunctionId, FunctionKind, List, NodeId, Place, UnaryOp,
};
use crate::source::Span;
use crate::{Language, Source};

impl Names {
    pub fn of(
        code: &Codebase,
        script: Option<FunctionId>,
        source: &Source,
        language: Language,
    ) -> Names {
        let mut reader = Reader {
            code,
            source,
            language,
            names: Names::default(),
            pending: Vec::new(),
            open: FxHashMap::default(),
            macros: macros(code),
            ties: Vec::new(),
        };
        reader.pending.extend(script.map(|it| (code.functions[it].body, Context::default())));
        while let Some((node, context)) = reader.pending.pop() {
            reader.read(node, context);
        }
        reader.finish()
    }
}

/// The globals that are macros.
fn macros(code: &Codebase) -> Vec<Place> {
    let is_macro = |value| matches!(code.expr(value), Expr::Closure(it) if matches!(code.functions[it].signature.kind, FunctionKind::Macro(_)));
    let defined = |node| match code.expr(node) {
        Expr::Define(place, value) if is_macro(value) => Some(place),
        _ => None,
    };
    tree::all(code).filter_map(defined).collect()
}

/// What is around a node.
#[derive(Clone, Copy, Default)]
struct Context {
    class: Option<ClassId>,
    is_in_function: bool,
    is_quoted: bool,
}

struct Reader<'a> {
    code: &'a Codebase,
    source: &'a Source,
    language: Language,
    names: Names,
    pending: Vec<(NodeId, Context)>,
    /// For each function, the source of its latest definition: a call from there is no use of it.
    open: FxHashMap<EntityId, Span>,
    macros: Vec<Place>,
    ties: Vec<(EntityId, EntityId)>,
}

impl Reader<'_> {
    fn read(&mut self, node: NodeId, mut context: Context) {
        let (code, site) = (self.code, self.code.nodes[node].site);
        match code.expr(node) {
            Expr::Get(place) => drop(self.note(self.key(place), site.anchor, Usage::Read, context)),
            Expr::GetOr { .. } => return self.read_candidates(node, context),
            Expr::Define(place, value) => context.class = self.define(place, node, value, context),
            Expr::Set(place, value) if self.is_definition(place, site.anchor) => {
                context.class = self.define(place, node, value, context)
            }
            Expr::Set(place, _) => {
                let assigned = self.note(self.key(place), site.anchor, Usage::Write, context);
                assigned.inspect(|&it| self.names.entities[it].is_assigned = true);
            }
            Expr::GetProperty { name, .. } | Expr::Super { name, .. } => {
                self.note(Key::Member(name), site.anchor, Usage::Read, context);
            }
            Expr::SetProperty { name, object, .. } => {
                let is_own =
                    matches!(self.source.slice(code.nodes[object].site.span), "this" | "self");
                let class = context.class.filter(|_| is_own);
                let field = Definition {
                    kind: Kind::Field,
                    name: site.anchor,
                    whole: site.span,
                    function: None,
                    class,
                    value: None,
                };
                let id = self.add(Key::Member(name), field, Usage::Write, context);
                id.inspect(|&it| self.names.entities[it].is_assigned = true);
            }
            Expr::Build(Aggregate::Class(_), parts) => self.define_methods(parts, context),
            Expr::Closure(function) => self
                .pending
                .push((code.functions[function].body, Context { is_in_function: true, ..context })),
            Expr::Call { callee, arguments } if matches!(code.expr(callee), Expr::Get(it) if self.macros.contains(&it)) =>
            {
                let quoted = Context { is_quoted: true, ..context };
                self.pending.extend(code.list(arguments).iter().rev().map(|&it| (it, quoted)));
                return self.pending.push((callee, context));
            }
            _ => {}
        }
        self.pending.extend(tree::parts(code, node).rev().map(|it| (it, context)));
    }

    fn key(&self, place: Place) -> Key {
        match place {
            Place::Local(variable) | Place::Capture(_, variable) => Key::Local(variable),
            Place::Global(global) => Key::Global(self.code.globals[global.index()].name),
        }
    }

    /// A Monkey `let` is lowered to an assignment, and so is a Lox function that calls itself.
    fn is_definition(&self, place: Place, name: Span) -> bool {
        self.language == Language::Monkey
            || matches!(place, Place::Local(it) if self.code.variables[it].declaration == name)
    }

    fn entity(&mut self, key: Key) -> EntityId {
        let Names { entities, by_key, .. } = &mut self.names;
        *by_key.entry(key).or_insert_with(|| {
            let name = match key {
                Key::Local(variable) => self.code.variables[variable].name,
                Key::Global(name) | Key::Member(name) => name,
            };
            let builtin = builtins::of(self.language)
                .find(|it| matches!(key, Key::Global(_)) && it.name == self.code.name(name));
            let tied_to = Id::new(entities.items().len());
            entities.add(Entity {
                key,
                name,
                definitions: Vec::new(),
                builtin,
                is_assigned: false,
                is_used: false,
                tied_to,
            })
        })
    }

    /// Notes a name, if the source has it there: lowering makes up some, and a repair others.
    fn note(&mut self, key: Key, span: Span, usage: Usage, context: Context) -> Option<EntityId> {
        let entity = self.entity(key);
        let name = self.code.name(self.names.entities[entity].name);
        if span.is_empty()
            || self.source.slice(span) != name
            || matches!((key, name), (Key::Local(_), "this") if self.language != Language::Monkey)
        {
            return None;
        }
        let is_recursive = self.open.get(&entity).is_some_and(|&whole| whole.to(span) == whole);
        self.names.entities[entity].is_used |= usage == Usage::Read && !is_recursive;
        let Context { is_in_function, is_quoted, .. } = context;
        self.names.occurrences.push(Occurrence { span, entity, usage, is_in_function, is_quoted });
        Some(entity)
    }

    fn add(
        &mut self,
        key: Key,
        definition: Definition,
        usage: Usage,
        context: Context,
    ) -> Option<EntityId> {
        let id = self.note(key, definition.name, usage, context)?;
        self.names.entities[id].definitions.push(definition);
        Some(id)
    }

    /// A Monkey name that is tried in one scope after another.
    fn read_candidates(&mut self, mut node: NodeId, context: Context) {
        let span = self.code.nodes[node].site.anchor;
        let mut first = None;
        while let Expr::GetOr { place, .. } | Expr::Get(place) = self.code.expr(node) {
            let (key, entity) = (self.key(place), self.entity(self.key(place)));
            self.names.entities[entity].is_used = true;
            first = first.or_else(|| self.note(key, span, Usage::Read, context));
            self.ties.extend(first.map(|first| (first, entity)));
            let Expr::GetOr { otherwise, .. } = self.code.expr(node) else { break };
            node = otherwise;
        }
    }

    /// Gives the class that the parts of `node` are in.
    fn define(
        &mut self,
        place: Place,
        node: NodeId,
        value: NodeId,
        context: Context,
    ) -> Option<ClassId> {
        let (code, site) = (self.code, self.code.nodes[node].site);
        let (kind, function, class) = match code.expr(tree::last_part(code, value)) {
            Expr::Closure(it)
                if matches!(code.functions[it].signature.kind, FunctionKind::Macro(_)) =>
            {
                (Kind::Macro, Some(it), None)
            }
            Expr::Closure(it) => (Kind::Function, Some(it), None),
            Expr::Build(Aggregate::Class(class), _) => {
                let superclass = self.superclass(value);
                let class = Class {
                    name: code.classes[class].name,
                    whole: site.span,
                    superclass,
                    initializer: None,
                };
                (Kind::Class, None, Some(self.names.classes.add(class)))
            }
            _ => (Kind::Variable, None, None),
        };
        let definition = Definition {
            kind,
            name: site.anchor,
            whole: site.span,
            function,
            class,
            value: Some(value),
        };
        let id = self.add(self.key(place), definition, Usage::Declaration, context);
        self.open.extend(id.filter(|_| function.is_some()).map(|id| (id, site.span)));
        class.or(context.class)
    }

    /// A subclass begins by checking its superclass, and keeping it for `super`.
    fn superclass(&mut self, class: NodeId) -> Option<EntityId> {
        let Expr::Define(_, checked) = self.code.expr(tree::parts(self.code, class).next()?) else {
            return None;
        };
        let Expr::Unary(UnaryOp::RequireSuperclass, name) = self.code.expr(checked) else {
            return None;
        };
        let Expr::Get(place) = self.code.expr(name) else { return None };
        Some(self.entity(self.key(place)))
    }

    fn define_methods(&mut self, parts: List, context: Context) {
        let code = self.code;
        for &part in code.list(parts) {
            let Expr::Closure(id) = code.expr(part) else { continue };
            let (function, name) = (&code.functions[id], code.nodes[part].site.anchor);
            let Some(symbol) = function.signature.name else { continue };
            // What a method yields by default is placed at its closing brace.
            let whole = name.to(code.nodes[tree::last_part(code, function.body)].site.span);
            let kind = if function.signature.kind == FunctionKind::Getter {
                Kind::Getter
            } else {
                Kind::Method
            };
            let method = Definition {
                kind,
                name,
                whole,
                function: Some(id),
                class: context.class,
                value: None,
            };
            self.add(Key::Member(symbol), method, Usage::Declaration, context);
            if let Some(class) = context.class.filter(|_| code.name(symbol) == "init") {
                self.names.classes[class].initializer = Some(id);
            }
        }
    }

    fn finish(mut self) -> Names {
        // A parameter has no node: the caller gives it its value.
        for (index, variable) in self.code.variables.items().iter().enumerate() {
            let (key, name) = (Key::Local(Id::new(index)), variable.declaration);
            if self.names.find(key).is_none_or(|it| it.definitions.iter().all(|it| it.name != name))
            {
                let parameter = Definition {
                    kind: Kind::Parameter,
                    name,
                    whole: name,
                    function: None,
                    class: None,
                    value: None,
                };
                self.add(
                    key,
                    parameter,
                    Usage::Declaration,
                    Context { is_in_function: true, ..Context::default() },
                );
            }
        }
        let mut names = self.names;
        names.occurrences.sort_by_key(|it| (it.span, it.usage));
        names.occurrences.dedup_by_key(|it| it.span);
        for id in (0..names.entities.items().len()).map(Id::new) {
            names.entities[id].definitions.sort_by_key(|it: &Definition| it.name);
        }
        for (inner, outer) in self.ties {
            // A global that is defined nowhere ties nothing together.
            if !names.entities[outer].is_undefined() {
                let (inner, outer) = (names.root(inner), names.root(outer));
                names.entities[inner].tied_to = outer;
            }
        }
        names
    }
}
