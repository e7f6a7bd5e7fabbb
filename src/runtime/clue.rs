//! What went wrong in a runtime error, as plain data. Advice is made from this.

use super::types::Type;
use crate::ir::{GlobalId, Operator, Symbol};
use crate::source::Span;

/// It holds no value of the heap, so it can be read at any time.
pub(crate) enum Clue {
    /// The message says all that is known.
    None,
    Operands(Operator, [Type; 2]),
    Negated(Type),
    DivisionByZero,
    NotASuperclass,
    BadHashKey,
    CannotUnquote,
    /// The target and the index of Monkey's `[]`.
    NotIndexable([Type; 2]),
    /// The target of the `[]` of Lox+.
    NoItems(Type),
    /// An index that is a string, or a finite number with a fraction.
    IndexNotWhole(Type),
    OutOfRange {
        target: Type,
        index: f64,
        len: usize,
    },
    PopFromEmpty,
    Undefined(GlobalId),
    NotAnInstance {
        object: Type,
        name: Symbol,
    },
    Property(MissingProperty),
    NotCallable(Type),
    /// A call of the function that is declared here, with the wrong number of arguments.
    ArgumentCount {
        declaration: Span,
        given: usize,
    },
    /// The same for the native of this name.
    NativeArgumentCount(Symbol),
    /// A class with no `init` was given arguments.
    NoInitializer(Members),
    /// A native refused an argument.
    Argument(Type),
    Overflow,
    OutOfMemory {
        limit: usize,
    },
}

/// What a class has.
pub(crate) struct Members {
    pub class: Symbol,
    pub methods: Vec<Symbol>,
    pub has_initializer: bool,
}

pub(crate) struct MissingProperty {
    pub name: Symbol,
    /// Where it was looked for.
    pub members: Members,
    pub fields: Vec<Symbol>,
    /// Whether it was looked for in an instance, and the class itself has it.
    pub is_class_method: bool,
    /// The class that it was looked for in, if the instances of that class have it.
    pub needs_instance_of: Option<Symbol>,
}
