//! Collecting macros, and expanding their calls.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Frontend;
use super::ast::{Ast, Node, NodeId, NodeKind};
use super::lower::Lowerer;
use crate::arena::Id;
use crate::diagnostic::text::count;
use crate::diagnostic::{BookPlace, Code, Diagnostic};
use crate::ir::{self, Expansion, FunctionId, GlobalId, Phase, Quoted, Symbol, TreeId, Trees};
use crate::source::Span;
use crate::stack;
use crate::syntax::Descent;

/// How often the result of a macro may be another macro call.
const MAX_LEVELS: usize = 256;
/// How many nodes the macro calls of one source may produce in all.
const MAX_NODES: usize = 10_000_000;
/// How many steps the macros of one source may take in all, where nothing was asked to run.
pub(crate) const MAX_STEPS: u64 = 20_000_000;

/// What the expander needs from whoever can run code.
pub(crate) trait Evaluate {
    fn code(&mut self) -> &mut ir::Codebase;

    /// Makes a macro visible, as a value, to other macros.
    fn define(&mut self, global: GlobalId, function: FunctionId);

    /// Counts the making of nodes against the budget of steps. False once that is spent.
    fn afford_nodes(&mut self, count: usize) -> bool;

    /// Runs a macro on quoted arguments. Its result may have at most `limit` items.
    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[TreeId],
        trees: &dyn Trees,
        limit: usize,
    ) -> Result<Vec<Quoted>, Refusal>;
}

/// Why a macro call has no result.
pub(crate) enum Refusal {
    Failed(Box<Diagnostic>),
    /// Holds a description of what it yielded instead.
    NotAQuote(String),
    TooLarge,
    OutOfSteps,
    /// The run as a whole is over, for a reason that the evaluator reports.
    Stopped,
}

#[derive(Clone, Copy)]
pub(super) struct Macro {
    name: Symbol,
    function: FunctionId,
    arity: usize,
    /// From the name to the end of the parameters.
    definition: Span,
}

pub(super) type Macros = FxHashMap<Rc<str>, Macro>;

impl Frontend {
    /// Whether a top-level statement is `let name = macro…`.
    pub(super) fn defines_macro(&self, statement: NodeId) -> bool {
        let NodeKind::Let { value, .. } = self.ast[statement].kind else { return false };
        matches!(&self.ast[value].kind, NodeKind::Function { head, .. } if head.is_macro)
    }

    /// Takes the macro definitions out of `statements`, and expands the calls in the rest.
    pub fn expand(
        &mut self,
        statements: &mut Vec<NodeId>,
        evaluator: &mut dyn Evaluate,
    ) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        let mut defined = Vec::new();
        for statement in statements.extract_if(.., |&mut statement| self.defines_macro(statement)) {
            if let NodeKind::Let { ref name, value } = self.ast[statement].kind
                && let NodeKind::Function { ref head, body } = self.ast[value].kind
            {
                let symbol = evaluator.code().intern(&name.text);
                let lowerer = Lowerer::new(&self.ast, evaluator.code(), Phase::Expansion);
                let (function, own_errors) = lowerer.macro_function(symbol, value, head, body);
                errors.extend(own_errors);
                let (arity, definition) = (head.parameters.len(), name.span.to(head.span));
                defined
                    .push((name.text.clone(), Macro { name: symbol, function, arity, definition }));
            }
        }
        if !errors.is_empty() {
            return errors;
        }
        for (name, new) in defined {
            let global = evaluator.code().global(new.name, Phase::Expansion);
            evaluator.define(global, new.function);
            self.macros.insert(name, new);
        }
        if self.macros.is_empty() {
            return errors;
        }
        let Frontend { ast, macros } = self;
        let descent = Descent::default();
        let mut expander = Expander {
            ast,
            macros,
            evaluator,
            errors,
            descent,
            level: 0,
            nodes_left: MAX_NODES,
            shared: FxHashMap::default(),
            saved: None,
        };
        if expander.expand_all(statements).is_err() {
            statements.clear();
        }
        expander.errors
    }
}

const EXPANDED_AGAIN: &str = "every macro call in a macro's result is expanded too, even in a branch of an `if` that never runs";

struct Expander<'a> {
    ast: &'a mut Ast,
    macros: &'a Macros,
    evaluator: &'a mut dyn Evaluate,
    errors: Vec<Diagnostic>,
    descent: Descent,
    level: usize,
    nodes_left: usize,
    /// The trees that may have several parents.
    shared: FxHashMap<NodeId, Extent>,
    /// How many nodes sharing has saved, and the last expansion that shared any.
    saved: Option<(usize, Id<Expansion>)>,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    nodes: usize,
    height: usize,
}

/// Expansion cannot go on. The reason has been recorded.
struct Abandoned;

/// Inside `quote`, a macro call is only data, until an `unquote` makes it code again.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quoting {
    No,
    Yes,
}

/// A macro's result, being turned into nodes.
struct MacroResult {
    items: std::vec::IntoIter<Quoted>,
    expansion: Id<Expansion>,
}

impl Expander<'_> {
    /// Does one step of a walk down a tree, however deep.
    fn descend(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Self) -> Result<NodeId, Abandoned>,
    ) -> Result<NodeId, Abandoned> {
        if !self.descent.enter(span, &mut self.errors) {
            return Err(Abandoned);
        }
        let result = stack::grow(|| step(self));
        self.descent.leave();
        result
    }

    /// Expands the macro calls under `id`, innermost first. The tree is changed in place.
    fn expand(&mut self, id: NodeId, quoting: Quoting) -> Result<NodeId, Abandoned> {
        if self.shared.get(&id).is_some_and(|tree| self.descent.has_room_for(tree.height)) {
            return Ok(id);
        }
        self.descend(self.ast[id].span, |this| {
            let inside = match quoting {
                Quoting::No if this.ast.quote_arguments(id).is_some() => Quoting::Yes,
                Quoting::Yes if this.ast.unquoted(id).is_some() => Quoting::No,
                same => same,
            };
            let mut kind = std::mem::replace(&mut this.ast[id].kind, NodeKind::Error);
            for child in kind.children_mut() {
                *child = this.expand(*child, inside)?;
            }
            this.ast[id].kind = kind;
            match this.ast.named_call(id).and_then(|(name, _)| this.macros.get(name)) {
                Some(&called) if (quoting, inside) == (Quoting::No, Quoting::No) => {
                    this.expand_call(id, called)
                }
                _ => Ok(id),
            }
        })
    }

    fn expand_call(&mut self, call: NodeId, called: Macro) -> Result<NodeId, Abandoned> {
        let Node { span, expansion: parent, .. } = self.ast[call];
        let Macro { name, function, arity, definition } = called;
        let arguments: Vec<TreeId> =
            self.ast[call].kind.children()[1..].iter().map(|&it| it.into()).collect();
        let code = self.evaluator.code();
        let expansion = code.expansions.add(Expansion { name, call: span, definition, parent });
        let name = code.name(name).to_string();
        if self.level == MAX_LEVELS {
            return Err(self.runaway(
                expansion,
                format!("more than {MAX_LEVELS} levels deep"),
                EXPANDED_AGAIN,
            ));
        }

        let error = if arguments.len() < arity {
            let message = format!(
                "Macro '{name}' needs {} but got {}.",
                count(arity, "argument"),
                arguments.len()
            );
            Diagnostic::on_line(Code::MacroLacksArguments, message, span)
                .labelled("too few arguments")
        } else {
            match self.evaluator.call(function, &arguments[..arity], self.ast, self.nodes_left) {
                Ok(items) => {
                    let tree =
                        self.instantiate(&mut MacroResult { items: items.into_iter(), expansion })?;
                    self.level += 1;
                    let expanded = self.expand(tree, Quoting::No);
                    self.level -= 1;
                    return expanded;
                }
                Err(Refusal::Stopped) => return Err(Abandoned),
                Err(Refusal::TooLarge) => return Err(self.too_large(expansion)),
                Err(Refusal::OutOfSteps) => return Err(self.out_of_steps(expansion)),
                Err(Refusal::NotAQuote(what)) => Diagnostic::on_line(
                    Code::MacroResultNotQuote,
                    format!("Macro '{name}' must yield a quote."),
                    span,
                )
                .labelled(format!("this call returns {what}"))
                .with_help(
                    "end the macro with `quote(...)`, and put values into it with `unquote(...)`",
                ),
                Err(Refusal::Failed(cause)) => {
                    let message = format!("Macro '{name}' failed: {}", cause.message);
                    Diagnostic {
                        code: Code::MacroFailed,
                        title: if cause.title == cause.message {
                            message.clone()
                        } else {
                            cause.title.clone()
                        },
                        message,
                        book_place: BookPlace::Line(span),
                        ..*cause
                    }
                }
            }
        };
        self.errors.push(self.evaluator.code().explain_expansion(error, Some(expansion)));
        // A macro that fails while expanding itself could fail any number of times.
        if self.level > 0 {
            return Err(Abandoned);
        }
        Ok(self.ast.add(Node { kind: NodeKind::Error, span, expansion: parent }))
    }

    /// Makes the tree for the next item of a result.
    fn instantiate(&mut self, result: &mut MacroResult) -> Result<NodeId, Abandoned> {
        let call = self.evaluator.code().expansions[result.expansion].call;
        self.descend(call, |this| {
            let item = result.items.next();
            let mut parts =
                |count| (0..count).map(|_| this.instantiate(result)).collect::<Result<_, _>>();
            let kind = match item {
                Some(Quoted::Integer(value)) => NodeKind::Integer { value, octal: None },
                Some(Quoted::Bool(truth)) => NodeKind::Bool(truth),
                Some(Quoted::String(text)) => NodeKind::String(text),
                Some(Quoted::Array { items }) => NodeKind::Array(parts(items)?),
                Some(Quoted::Hash { pairs }) => NodeKind::Hash(parts(2 * pairs)?),
                Some(Quoted::Tree { tree, mut holes }) => {
                    return this.copy(tree.into(), &mut holes, result);
                }
                None => NodeKind::Error,
            };
            this.add(Node { kind, span: call, expansion: None }, result)
        })
    }

    /// Copies a quoted tree, putting the next items of the result in the place of its `holes`.
    fn copy(
        &mut self,
        id: NodeId,
        holes: &mut usize,
        result: &mut MacroResult,
    ) -> Result<NodeId, Abandoned> {
        if *holes > 0 && self.ast.unquoted(id).is_some() {
            *holes -= 1;
            return self.instantiate(result);
        }
        let Node { span, expansion, .. } = self.ast[id];
        // What an earlier macro made and this one passes on is final, so it is shared. A macro that
        // doubles its argument then reaches the limit without taking the memory.
        if expansion.is_some() && *holes == 0 {
            let size = self.share(id).nodes;
            self.saved = Some((self.saved.map_or(0, |it| it.0) + size, result.expansion));
            return self.count(size, result).map(|()| id);
        }
        self.descend(span, |this| {
            let mut kind = this.ast[id].kind.clone();
            for child in kind.children_mut() {
                *child = this.copy(*child, holes, result)?;
            }
            this.add(Node { kind, span, expansion }, result)
        })
    }

    fn add(&mut self, node: Node, result: &MacroResult) -> Result<NodeId, Abandoned> {
        if !self.evaluator.afford_nodes(1) {
            return Err(self.out_of_steps(result.expansion));
        }
        self.count(weight(&node), result)?;
        Ok(self.ast.add(Node { expansion: node.expansion.or(Some(result.expansion)), ..node }))
    }

    /// Notes that a tree is shared, and returns how large it is.
    fn share(&mut self, root: NodeId) -> Extent {
        let (mut whole, mut pending) = (Extent::default(), vec![(root, 0)]);
        while let Some((id, depth)) = pending.pop() {
            let part = self.shared.get(&id).copied().unwrap_or_else(|| {
                pending.extend(self.ast[id].kind.children().into_iter().map(|it| (it, depth + 1)));
                Extent { nodes: weight(&self.ast[id]), height: 1 }
            });
            whole = Extent {
                nodes: whole.nodes + part.nodes,
                height: whole.height.max(depth + part.height),
            };
        }
        self.shared.insert(root, whole);
        whole
    }

    fn expand_all(&mut self, statements: &mut [NodeId]) -> Result<(), Abandoned> {
        for statement in statements {
            *statement = self.expand(*statement, Quoting::No)?;
        }
        // Lowering and printing visit a shared tree once for each use.
        match self.saved {
            Some((nodes, last)) if !self.evaluator.afford_nodes(nodes) => {
                Err(self.out_of_steps(last))
            }
            _ => Ok(()),
        }
    }

    /// Counts nodes of a result against the limit.
    fn count(&mut self, nodes: usize, result: &MacroResult) -> Result<(), Abandoned> {
        self.nodes_left =
            self.nodes_left.checked_sub(nodes).ok_or_else(|| self.too_large(result.expansion))?;
        Ok(())
    }

    fn too_large(&mut self, expansion: Id<Expansion>) -> Abandoned {
        self.runaway(
            expansion,
            format!("more than {} million nodes", MAX_NODES / 1_000_000),
            EXPANDED_AGAIN,
        )
    }

    fn out_of_steps(&mut self, expansion: Id<Expansion>) -> Abandoned {
        let help =
            "check that the macro ends; only a program that is run may take longer to expand";
        self.runaway(expansion, format!("more than {} million steps", MAX_STEPS / 1_000_000), help)
    }

    fn runaway(&mut self, expansion: Id<Expansion>, excess: String, help: &str) -> Abandoned {
        let code = self.evaluator.code();
        let Expansion { name, call, .. } = code.expansions[expansion];
        let message = format!("Expansion of macro '{}' ran away: {excess}.", code.name(name));
        let error = Diagnostic::on_line(Code::RunawayMacro, message, call)
            .labelled("expansion stopped here")
            .with_help(help);
        self.errors.push(code.explain_expansion(error, Some(expansion)));
        Abandoned
    }
}

/// A long string costs as much as the nodes that would fill its room.
fn weight(node: &Node) -> usize {
    match &node.kind {
        NodeKind::String(text) | NodeKind::Name(text) => 1 + text.len() / size_of::<Node>(),
        _ => 1,
    }
}
