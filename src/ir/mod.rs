//! The resolved tree that every language lowers to, and that both engines run.
//!
//! Everything is an expression, and every name has become a slot, a capture or a global.
//! Where languages differ, lowering has already picked the operation.

mod builder;
mod operator;
mod quote;
pub(crate) mod tree;
mod unit;

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

pub(crate) use builder::Builder;
pub(crate) use operator::{BinaryOp, Operands, Operator, UnaryOp};
pub(crate) use quote::{Expansion, NoTrees, Quoted, TreeId, Trees};

use crate::arena::{Arena, Id};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use unit::UnitStart;

pub(crate) type NodeId = Id<Node>;
pub(crate) type FunctionId = Id<Function>;
pub(crate) type VariableId = Id<Variable>;
pub(crate) type ConstantId = Id<Constant>;
pub(crate) type GlobalId = Id<Global>;
/// A name, as its index among all names. Two symbols compare faster than two strings.
pub(crate) type Symbol = Id<Box<str>>;

/// All the code of a session. It only grows, so closures from earlier entries stay valid.
#[derive(Default)]
pub(crate) struct Codebase {
    pub nodes: Arena<Node>,
    pub functions: Arena<Function>,
    pub variables: Arena<Variable>,
    pub classes: Arena<Class>,
    pub expansions: Arena<Expansion>,
    pub constants: IndexSet<Constant, FxBuildHasher>,
    pub globals: IndexSet<Global, FxBuildHasher>,
    /// The name of every method, and of every field that is set anywhere.
    pub members: FxHashSet<Symbol>,
    /// Where each script or macro begins, in the order of lowering.
    unit_starts: Vec<UnitStart>,
    names: IndexSet<Box<str>, FxBuildHasher>,
    lists: Vec<NodeId>,
}

pub(crate) struct Node {
    pub expr: Expr,
    pub site: Site,
}

/// Where a node came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    /// Its whole text; empty for a node that lowering made up.
    pub span: Span,
    /// The token that a runtime error points at: an operator, a name, a closing parenthesis.
    pub anchor: Span,
    /// The macro call that produced it.
    pub expansion: Option<Id<Expansion>>,
}

impl Site {
    pub fn new(span: Span, anchor: Span) -> Site {
        Site { span, anchor, expansion: None }
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Site {
        Site::new(span, span)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Constant(ConstantId),
    /// The value that the caller put in a slot, before any boxing.
    Argument(u16),
    Get(Place),
    /// The value at `place`, unless that is still unset.
    GetOr {
        place: Place,
        otherwise: NodeId,
    },
    /// Assigns to a variable that exists, and yields the value.
    Set(Place, NodeId),
    /// Makes a variable exist, and yields nil. A boxed one gets a fresh cell.
    Define(Place, NodeId),
    Unary(UnaryOp, NodeId),
    Binary(BinaryOp, NodeId, NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    If {
        condition: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
    While {
        condition: NodeId,
        body: NodeId,
    },
    /// Leaves the innermost `While`.
    Break,
    /// Leaves the innermost `Continuable`.
    Continue,
    /// The part of a loop's turn that `Continue` cuts short. A `for`'s step comes after it.
    Continuable(NodeId),
    /// Yields the value of its last item, or nil.
    Sequence(List),
    Return(NodeId),
    Print(NodeId),
    Closure(FunctionId),
    Call {
        callee: NodeId,
        arguments: List,
    },
    GetProperty {
        object: NodeId,
        name: Symbol,
        /// False in a language with no getters, where reading a property runs no code.
        may_run_getter: bool,
    },
    SetProperty {
        object: NodeId,
        name: Symbol,
        value: NodeId,
    },
    /// An item of a list, or a character of a string.
    GetItem {
        target: NodeId,
        index: NodeId,
    },
    /// Replaces an item of a list, and yields the value.
    SetItem {
        list: NodeId,
        index: NodeId,
        value: NodeId,
    },
    Super {
        this: NodeId,
        superclass: NodeId,
        name: Symbol,
    },
    /// Evaluates its parts in order, and makes one value of them.
    Build(Aggregate, List),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// A variable of the running function.
    Local(VariableId),
    /// A variable of an enclosing function, at this index among the closure's captures.
    Capture(u16, VariableId),
    Global(GlobalId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Aggregate {
    Array,
    /// Unlike an array, it can be changed.
    List,
    /// Keys and values, by turns.
    Hash,
    /// A string made of the printed parts.
    Interpolation,
    /// The superclass or nil, then a closure for each method.
    Class(Id<Class>),
    /// A quoted tree; the parts are the values of its `unquote`s.
    Quote(TreeId),
}

/// A run of nodes in [`Codebase`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    start: u32,
    len: u32,
}

impl List {
    pub fn len(self) -> usize {
        self.len as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Constant {
    Nil,
    /// What a Monkey variable holds until its `let` has run.
    Unset,
    Bool(bool),
    /// The bits of an `f64`.
    Number(u64),
    Integer(i64),
    String(Rc<str>),
}

/// A parameter or a local variable, and what lowering has learned about its use.
pub(crate) struct Variable {
    pub name: Symbol,
    pub slot: u16,
    /// Where its name is declared.
    pub declaration: Span,
    /// The source in which the name means this variable.
    pub scope: Span,
    /// All of the block or function that declares it.
    pub block: Span,
    pub captured: bool,
    /// Whether it can change after a closure has captured it.
    pub mutable: bool,
    /// How many functions enclose the one that owns it.
    level: usize,
}

impl Variable {
    /// A variable that changes under a closure lives in a heap cell that both share.
    /// Any other is copied into the closure.
    pub fn is_boxed(&self) -> bool {
        self.captured && self.mutable
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Global {
    pub name: Symbol,
    pub phase: Phase,
}

/// Macros run before the program, with globals of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    Program,
    Expansion,
}

/// A function or a whole script. Slot 0 holds `this`, and the parameters follow.
pub(crate) struct Function {
    pub signature: Signature,
    pub parameters: Box<[Symbol]>,
    pub slot_count: usize,
    /// Where the enclosing function finds each captured variable.
    pub captures: Vec<Place>,
    pub body: NodeId,
}

/// A lowered program: its top level, as a function that takes no arguments.
#[derive(Clone, Copy)]
pub(crate) struct Script {
    pub function: FunctionId,
    pub result: ScriptResult,
}

/// Whether the value that a script yields is worth showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScriptResult {
    /// It ends in a bare expression.
    Asked,
    /// It ends in a statement that may be there for its effect, so nil says nothing.
    Incidental,
    None,
}

#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub kind: FunctionKind,
    pub name: Option<Symbol>,
    pub arity: usize,
    /// The name and parameters, for reports.
    pub declaration: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FunctionKind {
    Script,
    /// Takes exactly its parameters, and prints by its name.
    Declared,
    /// A method that runs when its property is read.
    Getter,
    /// Ignores extra arguments, and prints as its tree.
    Literal(TreeId),
    /// Like a literal, but only the expander may call it.
    Macro(TreeId),
}

#[derive(Clone, Copy)]
pub(crate) struct Method {
    pub name: Symbol,
    /// Whether it is called on the class itself.
    pub is_of_class: bool,
}

pub(crate) struct Class {
    pub name: Symbol,
    pub methods: Vec<Method>,
    /// How many fields its methods set on `this`: the room to give an instance.
    pub expected_fields: usize,
}

impl Codebase {
    pub fn intern(&mut self, name: &str) -> Symbol {
        let known = self.names.get_index_of(name);
        Id::new(known.unwrap_or_else(|| self.names.insert_full(name.into()).0))
    }

    /// The global of this name, if any code mentions it.
    pub fn find_global(&self, name: &str, phase: Phase) -> Option<GlobalId> {
        let name = Id::new(self.names.get_index_of(name)?);
        self.globals.get_index_of(&Global { name, phase }).map(Id::new)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub fn global(&mut self, name: Symbol, phase: Phase) -> GlobalId {
        Id::new(self.globals.insert_full(Global { name, phase }).0)
    }

    pub fn place_name(&self, place: Place) -> &str {
        self.name(match place {
            Place::Local(id) | Place::Capture(_, id) => self.variables[id].name,
            Place::Global(id) => self.globals[id.index()].name,
        })
    }

    #[inline]
    pub fn is_boxed(&self, place: Place) -> bool {
        match place {
            Place::Local(id) | Place::Capture(_, id) => self.variables[id].is_boxed(),
            Place::Global(_) => false,
        }
    }

    /// What traces call a function; `None` for a script.
    pub fn function_name(&self, id: FunctionId) -> Option<&str> {
        let Signature { kind, name, .. } = self.functions[id].signature;
        (kind != FunctionKind::Script).then(|| name.map_or("fn", |name| self.name(name)))
    }

    #[inline]
    pub fn expr(&self, id: NodeId) -> Expr {
        self.nodes[id].expr
    }

    #[inline]
    pub fn list(&self, list: List) -> &[NodeId] {
        &self.lists[list.start as usize..][..list.len()]
    }

    /// Adds the macro calls that led to `expansion`, and their definitions, to a report.
    pub fn explain_expansion(
        &self,
        mut report: Diagnostic,
        expansion: Option<Id<Expansion>>,
    ) -> Diagnostic {
        let chain: Vec<_> = std::iter::successors(expansion, |&id| self.expansions[id].parent)
            .map(|id| &self.expansions[id])
            .collect();
        // The innermost and the outermost say enough, however long the chain.
        for step in chain.first().into_iter().chain(chain.last()) {
            let name = self.name(step.name);
            for (span, message) in [
                (step.call, format!("in the expansion of this call of `{name}`")),
                (step.definition, format!("the macro `{name}` is defined here")),
            ] {
                if report.labels().all(|label| label.span != span) {
                    report = report.also(span, message);
                }
            }
        }
        report
    }
}
