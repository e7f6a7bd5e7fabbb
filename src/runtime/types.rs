//! The type of a value, as plain data, and what each book calls it.

use super::heap::{Class, Closure, Instance};
use super::{RawValue, Runtime, Tag};
use crate::ir::{FunctionKind, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Nil,
    Boolean,
    /// Each language has one kind of number. In Monkey that is an integer.
    Number,
    String,
    Native,
    Function,
    Macro,
    BoundMethod,
    /// A class, with its name.
    Class(Symbol),
    /// An instance, with the name of its class.
    Instance(Symbol),
    List,
    Array,
    Hash,
    Quote,
}

impl Type {
    pub fn is_function(self) -> bool {
        matches!(self, Type::Native | Type::Function | Type::Macro | Type::BoundMethod)
    }

    pub fn is_instance(self) -> bool {
        matches!(self, Type::Instance(_))
    }
}

impl Runtime {
    pub(super) fn type_of(&self, value: RawValue) -> Type {
        if let Some(instance) = value.object::<Instance>() {
            return Type::Instance(instance.class().name);
        } else if let Some(class) = value.object::<Class>() {
            return Type::Class(class.name);
        } else if let Some(closure) = value.object::<Closure>()
            && let FunctionKind::Macro(_) = self.code.functions[closure.function].signature.kind
        {
            return Type::Macro;
        }
        match value.tag() {
            Tag::Special if value == RawValue::NIL => Type::Nil,
            Tag::Special if value.as_native().is_some() => Type::Native,
            Tag::Special => Type::Boolean,
            Tag::Number | Tag::Integer | Tag::BigInteger => Type::Number,
            Tag::String | Tag::Rope => Type::String,
            Tag::BoundMethod => Type::BoundMethod,
            Tag::List => Type::List,
            Tag::Array => Type::Array,
            Tag::Hash => Type::Hash,
            Tag::Quote => Type::Quote,
            _ => Type::Function,
        }
    }

    /// The Monkey book's name for the type of `value`.
    pub(super) fn monkey_type(&self, value: RawValue) -> &'static str {
        match self.type_of(value) {
            Type::Nil => "NULL",
            Type::Boolean => "BOOLEAN",
            Type::Number => "INTEGER",
            Type::String => "STRING",
            Type::Native => "BUILTIN",
            Type::Macro => "MACRO",
            Type::List => "LIST",
            Type::Array => "ARRAY",
            Type::Hash => "HASH",
            Type::Quote => "QUOTE",
            Type::Function | Type::BoundMethod | Type::Class(_) | Type::Instance(_) => "FUNCTION",
        }
    }

    /// A type in words, to follow "this is".
    pub fn describe(&self, described: Type) -> String {
        String::from(match described {
            Type::Instance(class) => return format!("an instance of {}", self.code.name(class)),
            Type::Nil => self.in_words("nil", "null"),
            Type::Boolean => "a boolean",
            Type::Number => self.in_words("a number", "an integer"),
            Type::String => "a string",
            Type::Native => self.in_words("a native function", "a builtin"),
            Type::Function | Type::BoundMethod => "a function",
            Type::Macro => "a macro",
            Type::Class(_) => "a class",
            Type::List => "a list",
            Type::Array => "an array",
            Type::Hash => "a hash",
            Type::Quote => "a quote",
        })
    }

    pub(super) fn describe_type(&self, value: RawValue) -> String {
        self.describe(self.type_of(value))
    }
}
