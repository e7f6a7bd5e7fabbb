//! Looking at the code around an error. The values say what went wrong, and the code says why.

use super::audience::Audience;
use crate::ir::{
    Aggregate, Codebase, Expr, FunctionId, Method, Node, NodeId, Place, Symbol, UnaryOp, tree,
};
use crate::runtime::{Frame, Runtime, Type};
use crate::source::Span;

/// As much of a value's type as advice depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Nil,
    Truth,
    Number,
    Text,
    Function,
    Class(Symbol),
    Other,
}

/// One failure, and the code that it came about in.
pub(super) struct Inquiry<'a> {
    pub runtime: &'a Runtime,
    pub code: &'a Codebase,
    pub audience: Audience,
    /// Innermost first.
    pub frames: &'a [Frame],
    /// The node that failed.
    pub node: NodeId,
}

/// A class as it is written.
#[derive(Clone, Copy)]
pub(super) struct WrittenClass<'a> {
    pub name: &'a str,
    pub superclass: Option<&'a str>,
    pub whole: Span,
    pub methods: &'a [Method],
    /// The superclass, and then the methods.
    parts: &'a [NodeId],
}

pub(super) fn encloses(outer: Span, inner: Span) -> bool {
    outer.to(inner) == outer
}

/// The item, if there is just one.
pub(super) fn only<T>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items = items.into_iter();
    items.next().filter(|_| items.next().is_none())
}

impl Sort {
    pub fn of(whole: Type) -> Sort {
        match whole {
            Type::Nil => Sort::Nil,
            Type::Boolean => Sort::Truth,
            Type::Number => Sort::Number,
            Type::String => Sort::Text,
            Type::Class(name) => Sort::Class(name),
            _ if whole.is_function() => Sort::Function,
            _ => Sort::Other,
        }
    }
}

impl<'a> Inquiry<'a> {
    /// Only the failed node's own script is read, so that a long session stays quick.
    pub fn nodes(&self) -> &'a [Node] {
        self.code.unit_of(self.node).nodes
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.code.nodes[node].site.span
    }

    /// The name of the variable or property that `node` reads.
    pub fn name_of(&self, node: NodeId) -> Option<&'a str> {
        match self.code.expr(node) {
            Expr::Get(place) | Expr::GetOr { place, .. } => Some(self.code.place_name(place)),
            Expr::GetProperty { name, .. } | Expr::Super { name, .. } => Some(self.code.name(name)),
            _ => None,
        }
    }

    /// Whether the failed node is what some call calls.
    pub fn is_called(&self) -> bool {
        let calls = |it: &Node| matches!(it.expr, Expr::Call { callee, .. } if callee == self.node);
        self.nodes().iter().any(calls)
    }

    /// The name of the native that `node` calls, and its arguments.
    pub fn native_call(&self, node: NodeId) -> Option<(&'a str, &'a [NodeId])> {
        let Expr::Call { callee, arguments } = self.code.expr(node) else { return None };
        let Expr::Get(Place::Global(global)) = self.code.expr(callee) else { return None };
        let name = self.runtime.global(global)?.native_name()?;
        Some((name, self.code.list(arguments)))
    }

    pub fn functions(&self) -> impl Iterator<Item = FunctionId> + use<'a> {
        self.nodes().iter().filter_map(|it| match it.expr {
            Expr::Closure(function) => Some(function),
            _ => None,
        })
    }

    pub fn function_name(&self, function: FunctionId) -> Option<&'a str> {
        self.code.functions[function].signature.name.map(|it| self.code.name(it))
    }

    /// A function as the subject of a sentence.
    pub fn subject(&self, function: FunctionId) -> String {
        self.function_name(function).map_or("This function".into(), |name| format!("`{name}`"))
    }

    /// The innermost function that `span` is written in.
    pub fn function_around(&self, span: Span) -> Option<FunctionId> {
        self.functions().find(|&it| {
            let function = &self.code.functions[it];
            let end = self.span(tree::last_part(self.code, function.body));
            encloses(function.signature.declaration.to(end), span)
        })
    }

    pub fn classes(&self) -> impl Iterator<Item = WrittenClass<'a>> + use<'a> {
        let code = self.code;
        self.nodes().iter().filter_map(move |node| {
            let (Expr::Define(_, value) | Expr::Set(_, value)) = node.expr else { return None };
            let Expr::Build(Aggregate::Class(id), parts) = code.expr(tree::last_part(code, value))
            else {
                return None;
            };
            let superclass = tree::under(code, value).find_map(|it| match code.expr(it) {
                Expr::Unary(UnaryOp::RequireSuperclass, name) => match code.expr(name) {
                    Expr::Get(place) => Some(code.place_name(place)),
                    _ => None,
                },
                _ => None,
            });
            let (name, parts) = (code.name(code.classes[id].name), code.list(parts));
            let (whole, methods) = (node.site.span, &code.classes[id].methods);
            Some(WrittenClass { name, superclass, whole, methods, parts })
        })
    }

    pub fn class_around(&self, span: Span) -> Option<WrittenClass<'a>> {
        self.classes().find(|it| encloses(it.whole, span))
    }

    /// The class of this name, and then its superclasses.
    pub fn lineage(&self, name: &str) -> Vec<WrittenClass<'a>> {
        const LONGEST: usize = 20;
        let named = |name: &str| self.classes().filter(|it| it.name == name).last();
        std::iter::successors(named(name), |it| named(it.superclass?)).take(LONGEST).collect()
    }

    /// The method of this name that `class` itself declares.
    pub fn method(&self, class: WrittenClass<'_>, name: &str) -> Option<FunctionId> {
        class.parts.iter().rev().find_map(|&part| match self.code.expr(part) {
            Expr::Closure(it) if self.function_name(it) == Some(name) => Some(it),
            _ => None,
        })
    }

    /// Where `class` itself assigns `this.name`, and in which method: `init`, if that does.
    pub fn field(&self, class: WrittenClass<'_>, name: &str) -> Option<(Span, FunctionId)> {
        let others = class.parts.iter().filter_map(|&part| match self.code.expr(part) {
            Expr::Closure(it) => Some(it),
            _ => None,
        });
        let mut methods = self.method(class, "init").into_iter().chain(others);
        let assigns = |&node: &NodeId| {
            matches!(self.code.expr(node), Expr::SetProperty { object, name: it, .. }
                if self.code.name(it) == name && self.name_of(object) == Some("this"))
        };
        methods.find_map(|method| {
            let found = tree::under(self.code, self.code.functions[method].body).find(assigns)?;
            Some((self.code.nodes[found].site.anchor, method))
        })
    }

    pub fn has_member(&self, class: WrittenClass<'_>, name: &str) -> bool {
        self.method(class, name).is_some() || self.field(class, name).is_some()
    }
}
