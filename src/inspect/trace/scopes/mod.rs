//! The books' environments, rebuilt beside the evaluator, which has only slots and captures.
//!
//! They keep alive what the evaluator has dropped, such as a variable that no closure mentions.

mod blocks;
mod drawing;
mod objects;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::owners::Owners;
use super::{Cause, EnvironmentId, Picture};
use crate::Session;
use crate::eval::{Call, Event, Scene};
use crate::ir::{Aggregate, Codebase, Expr, FunctionId, NodeId, Place, Script, Symbol};
use crate::language::Ending;
use crate::runtime::{Kept, View};
use crate::session::parsing;
use crate::source::{Sources, Span};
use blocks::Blocks;
use objects::Objects;

/// The span of the globals. It is wider than any block, even one that is the whole program.
const EVERYWHERE: Span = Span { start: 0, end: u32::MAX };

pub(super) struct Scopes<'a> {
    owners: &'a Owners,
    program: Span,
    blocks: Blocks,
    /// Those that are open, and those that a closure has captured.
    environments: FxHashMap<EnvironmentId, Scope>,
    last_id: EnvironmentId,
    /// The environments of the blocks and calls under way, innermost last.
    open: Vec<Open>,
    /// For each call under way, how many environments were open before it.
    calls: Vec<usize>,
    nodes_under_way: usize,
    is_returning: bool,
    /// Where each closure and class was made, unless that was among the globals.
    birthplaces: FxHashMap<Kept, EnvironmentId>,
    objects: Objects,
    last_picture: Picture,
}

struct Scope {
    kind: Kind,
    span: Span,
    enclosing: Option<EnvironmentId>,
    variables: IndexMap<Symbol, Kept, FxBuildHasher>,
    /// The index of the variable that was bound last.
    latest: usize,
    is_captured: bool,
}

enum Kind {
    Globals,
    Block,
    Call(FunctionId),
    This(Kept),
    Super,
}

struct Open {
    id: EnvironmentId,
    /// A block ends with the node that made this many under way. A call ends when it returns.
    ends_with: Option<usize>,
}

/// Something that may have changed the picture.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Step(Cause),
    BlockEnd(Span),
}

impl Change {
    pub fn cause(self) -> Cause {
        match self {
            Change::Step(cause) => cause,
            Change::BlockEnd(_) => Cause::BlockEnd,
        }
    }
}

impl Scope {
    fn new(kind: Kind, span: Span, enclosing: Option<EnvironmentId>) -> Scope {
        Scope {
            kind,
            span,
            enclosing,
            variables: IndexMap::default(),
            latest: 0,
            is_captured: false,
        }
    }
}

impl<'a> Scopes<'a> {
    pub fn new(session: &Session, script: Script, ending: Ending, owners: &'a Owners) -> Self {
        let start = session.code().functions[script.function].signature.declaration;
        let (source, options) = (session.sources().file(start), session.options());
        let parse = |dialect| Blocks::of(&parsing::lox(source, dialect, options.lexer, ending).0);
        let globals = (EnvironmentId::GLOBALS, Scope::new(Kind::Globals, EVERYWHERE, None));
        Scopes {
            owners,
            program: source.whole(),
            blocks: options.language.dialect().map(parse).unwrap_or_default(),
            environments: FxHashMap::from_iter([globals]),
            last_id: EnvironmentId::GLOBALS,
            open: vec![Open { id: EnvironmentId::GLOBALS, ends_with: None }],
            calls: Vec::new(),
            nodes_under_way: 0,
            is_returning: false,
            birthplaces: FxHashMap::default(),
            objects: Objects::default(),
            last_picture: Picture::default(),
        }
    }

    /// Does to the environments what the books' interpreters would do at this event.
    pub fn follow(&mut self, event: Event<'_>, code: &Codebase) -> Option<Change> {
        match event {
            Event::Enter(node) => {
                self.enter(code.nodes[node].site.span);
                None
            }
            Event::Leave(node, value) => self.leave(code.expr(node), value),
            Event::Bind(node, place, value) => self.bind(node, place, value, code),
            Event::Call(_, call) => {
                self.call(call, code);
                Some(Change::Step(Cause::Call))
            }
            Event::Return(..) => {
                self.is_returning = false;
                let open_before = self.calls.pop()?;
                while self.open.len() > open_before {
                    self.close();
                }
                Some(Change::Step(Cause::Return))
            }
        }
    }

    /// The picture, unless it shows nothing that `cause` has changed.
    pub fn new_picture(
        &mut self,
        cause: Cause,
        scene: Scene<'_>,
        sources: &Sources,
    ) -> Option<Picture> {
        let picture = drawing::draw(self, scene, sources);
        let is_new = match cause {
            Cause::Mutation => picture.objects != self.last_picture.objects,
            _ => picture != self.last_picture,
        };
        is_new.then(|| {
            self.last_picture = picture.clone();
            picture
        })
    }

    fn current(&self) -> EnvironmentId {
        self.open.last().map_or(EnvironmentId::GLOBALS, |open| open.id)
    }

    fn is_open(&self, id: EnvironmentId) -> bool {
        // Ids rise in the order of opening.
        self.open.binary_search_by_key(&id.0, |open| open.id.0).is_ok()
    }

    /// `start`, and each environment around it.
    fn chain(&self, start: EnvironmentId) -> impl Iterator<Item = EnvironmentId> {
        std::iter::successors(Some(start), |id| self.environments[id].enclosing)
    }

    fn birthplace(&self, value: View<'_>) -> EnvironmentId {
        self.birthplaces.get(&value.keep()).copied().unwrap_or(EnvironmentId::GLOBALS)
    }

    fn enter(&mut self, span: Span) {
        self.nodes_under_way += 1;
        if !span.is_empty() {
            for block in self.blocks.between(self.environments[&self.current()].span, span) {
                self.open(Kind::Block, block, self.current(), Some(self.nodes_under_way));
            }
        }
    }

    fn leave(&mut self, expr: Expr, value: Option<View<'_>>) -> Option<Change> {
        let mut change = None;
        match (expr, value) {
            (Expr::Closure(_) | Expr::Build(Aggregate::Class(_), _), Some(made)) => {
                self.capture(made);
            }
            (Expr::Return(_), _) => self.is_returning = true,
            // A native such as `push` changes its argument.
            (Expr::SetProperty { .. } | Expr::SetItem { .. } | Expr::Call { .. }, Some(_)) => {
                change = Some(Change::Step(Cause::Mutation));
            }
            _ => {}
        }
        while self.open.last().is_some_and(|open| open.ends_with == Some(self.nodes_under_way)) {
            let id = self.current();
            let Scope { ref kind, span, .. } = self.environments[&id];
            // A `return` is about to bring a picture of its own.
            let is_drawn = self.last_picture.environments.iter().any(|drawn| drawn.id == id);
            if matches!(kind, Kind::Block) && is_drawn && !self.is_returning {
                change = Some(Change::BlockEnd(span));
            }
            self.close();
        }
        self.nodes_under_way -= 1;
        change
    }

    fn bind(
        &mut self,
        node: NodeId,
        place: Place,
        value: View<'_>,
        code: &Codebase,
    ) -> Option<Change> {
        let (name, block) = match place {
            Place::Global(id) => (code.globals[id.index()].name, Some(EVERYWHERE)),
            Place::Local(id) | Place::Capture(_, id) => {
                (code.variables[id].name, self.owners.block_of(place, code))
            }
        };
        // Of the definitions that lowering makes up, the books have only that of `super`.
        if code.nodes[node].site.span.is_empty() && matches!(code.expr(node), Expr::Define(..)) {
            if let Some(class) = block.filter(|_| code.name(name) == "super") {
                // It ends with the node around this one, which goes on to make the methods.
                let id =
                    self.open(Kind::Super, class, self.current(), Some(self.nodes_under_way - 1));
                self.set(id, name, value);
            }
            return None;
        }
        let is_owner = |id: &_| block.is_none_or(|block| self.environments[id].span == block);
        let owner = self.chain(self.current()).find(is_owner)?;
        self.set(owner, name, value);
        Some(Change::Step(Cause::Bind))
    }

    /// A call is enclosed by the environment in which its closure was made, not by the caller's.
    fn call(&mut self, call: &Call<'_>, code: &Codebase) {
        let &Call { function, closure, this, ref arguments } = call;
        let span = self.owners.definition(function, code);
        self.calls.push(self.open.len());
        let mut enclosing = self.birthplace(closure);
        if let Some(this) = this {
            enclosing = self.open(Kind::This(this.keep()), span, enclosing, None);
        }
        let id = self.open(Kind::Call(function), span, enclosing, None);
        for (&name, &value) in code.functions[function].parameters.iter().zip(arguments) {
            self.set(id, name, value);
        }
    }

    /// A closure holds the whole chain in which it was made.
    fn capture(&mut self, made: View<'_>) {
        let mut next = Some(self.current());
        if self.current() != EnvironmentId::GLOBALS {
            self.birthplaces.insert(made.keep(), self.current());
        }
        while let Some(scope) = next.and_then(|id| self.environments.get_mut(&id)) {
            let was_captured = std::mem::replace(&mut scope.is_captured, true);
            next = scope.enclosing.filter(|_| !was_captured);
        }
    }

    fn set(&mut self, id: EnvironmentId, name: Symbol, value: View<'_>) {
        if let Some(scope) = self.environments.get_mut(&id) {
            scope.latest = scope.variables.insert_full(name, value.keep()).0;
        }
    }

    fn open(
        &mut self,
        kind: Kind,
        span: Span,
        enclosing: EnvironmentId,
        ends_with: Option<usize>,
    ) -> EnvironmentId {
        self.last_id.0 += 1;
        self.environments.insert(self.last_id, Scope::new(kind, span, Some(enclosing)));
        self.open.push(Open { id: self.last_id, ends_with });
        self.last_id
    }

    fn close(&mut self) {
        if let Some(Open { id, .. }) = self.open.pop()
            && !self.environments[&id].is_captured
        {
            self.environments.remove(&id);
        }
    }
}
