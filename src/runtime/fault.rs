//! Every runtime error, in the words of its book.

use std::io;

use super::clue::{Clue, Members, MissingProperty};
use super::heap::{Class, Gc, OutOfMemory};
use super::{RawValue, Runtime};
use crate::diagnostic::Code;
use crate::diagnostic::text::count;
use crate::ir::{BinaryOp, GlobalId, Operands, Operator, Symbol};
use crate::source::Span;

/// Boxed, so that a result fits in two registers.
pub(crate) type Outcome<T> = Result<T, Box<Halt>>;

/// Why a program stopped early.
pub(crate) enum Halt {
    Error(Box<Fault>),
    /// The heap knows neither book, so this one is worded when it is reported.
    OutOfMemory,
    Exit(u8),
    Output(io::Error),
}

/// A runtime error that does not know its place yet.
pub(crate) struct Fault {
    pub(super) code: Code,
    pub(super) message: String,
    pub(super) label: String,
    /// What to say of each operand of the failed operation.
    pub(super) operands: Vec<String>,
    /// The function whose parameters did not match.
    pub(super) declaration: Option<(Span, String)>,
    pub(super) clue: Clue,
}

impl Fault {
    pub(super) fn new(code: Code, message: impl Into<String>, label: impl Into<String>) -> Fault {
        let (message, label, operands) = (message.into(), label.into(), Vec::new());
        Fault { code, message, label, operands, declaration: None, clue: Clue::None }
    }

    pub(super) fn with_clue(self, clue: Clue) -> Fault {
        Fault { clue, ..self }
    }
}

impl From<Fault> for Box<Halt> {
    #[cold]
    fn from(fault: Fault) -> Self {
        Box::new(Halt::Error(Box::new(fault)))
    }
}

impl From<OutOfMemory> for Box<Halt> {
    #[cold]
    fn from(_: OutOfMemory) -> Self {
        Box::new(Halt::OutOfMemory)
    }
}

impl From<io::Error> for Box<Halt> {
    #[cold]
    fn from(error: io::Error) -> Self {
        Box::new(Halt::Output(error))
    }
}

impl Runtime {
    pub(super) fn type_fault(
        &self,
        code: Code,
        message: &str,
        label: &str,
        operands: &[RawValue],
    ) -> Fault {
        let describe = |&operand| format!("this is {}", self.describe_type(operand));
        Fault {
            operands: operands.iter().map(describe).collect(),
            ..Fault::new(code, message, label)
        }
    }

    #[cold]
    pub(super) fn bad_operands(&self, op: BinaryOp, left: RawValue, right: RawValue) -> Box<Halt> {
        let symbol = op.operator.symbol();
        let adding = op.operator == Operator::Add;
        let ordering = !adding && !op.operator.is_arithmetic();
        let (message, wanted) = match op.operands {
            Operands::Integers => {
                let (a, b) = (self.monkey_type(left), self.monkey_type(right));
                let problem = if a == b { "unknown operator" } else { "type mismatch" };
                let wanted = if adding { "two integers or two strings" } else { "two integers" };
                (format!("{problem}: {a} {symbol} {b}"), wanted)
            }
            Operands::NumbersAndText if adding => {
                ("Operands must be two numbers or two strings.".into(), "two numbers, or a string")
            }
            Operands::Numbers if adding => (
                "Operands must be two numbers or two strings.".into(),
                "two numbers or two strings",
            ),
            Operands::NumbersAndText if ordering => {
                ("Operands must be numbers.".into(), "two numbers or two strings")
            }
            _ => ("Operands must be numbers.".into(), "two numbers"),
        };
        let label = format!("`{symbol}` needs {wanted}");
        let clue = Clue::Operands(op.operator, [left, right].map(|it| self.type_of(it)));
        self.type_fault(Code::OperandType, &message, &label, &[left, right]).with_clue(clue).into()
    }

    #[cold]
    pub(super) fn cannot_negate(&self, operand: RawValue) -> Box<Halt> {
        let unknown = format!("unknown operator: -{}", self.monkey_type(operand));
        let message = self.in_words("Operand must be a number.", &unknown);
        let label = self.in_words("`-` needs a number", "`-` needs an integer");
        let clue = Clue::Negated(self.type_of(operand));
        self.type_fault(Code::OperandType, message, label, &[operand]).with_clue(clue).into()
    }

    #[cold]
    pub(super) fn division_by_zero(&self) -> Box<Halt> {
        let message = self.in_words("Division by zero.", "division by zero");
        Fault::new(Code::DivisionByZero, message, "the right operand is zero")
            .with_clue(Clue::DivisionByZero)
            .into()
    }

    #[cold]
    pub(super) fn not_a_superclass(&self, value: RawValue) -> Box<Halt> {
        let label = format!("this is {}", self.describe_type(value));
        Fault::new(Code::SuperclassNotClass, "Superclass must be a class.", label)
            .with_clue(Clue::NotASuperclass)
            .into()
    }

    #[cold]
    pub(super) fn bad_hash_key(&self, key: RawValue) -> Box<Halt> {
        let message = format!("unusable as hash key: {}", self.monkey_type(key));
        Fault::new(Code::BadHashKey, message, format!("the key is {}", self.describe_type(key)))
            .with_clue(Clue::BadHashKey)
            .into()
    }

    #[cold]
    pub(super) fn not_indexable(&self, target: RawValue, index: RawValue) -> Box<Halt> {
        let message = format!("index operator not supported: {}", self.monkey_type(target));
        let label = "`[]` needs a hash, or an array and an integer";
        let clue = Clue::NotIndexable([target, index].map(|it| self.type_of(it)));
        self.type_fault(Code::NotIndexable, &message, label, &[target, index])
            .with_clue(clue)
            .into()
    }

    #[cold]
    pub(super) fn cannot_unquote(&self, value: RawValue) -> Box<Halt> {
        let message = format!("cannot unquote {}", self.monkey_type(value));
        let label = format!("an `unquote` here gives {}", self.describe_type(value));
        Fault::new(Code::CannotUnquote, message, label).with_clue(Clue::CannotUnquote).into()
    }

    #[cold]
    pub fn undefined_variable(&self, global: GlobalId) -> Box<Halt> {
        let name = self.code.name(self.code.globals[global.index()].name);
        let message = self.in_words(
            format!("Undefined variable '{name}'."),
            format!("identifier not found: {name}"),
        );
        let fault = Fault::new(Code::UndefinedVariable, message, "not defined at this point");
        fault.with_clue(Clue::Undefined(global)).into()
    }

    #[cold]
    pub(super) fn not_an_instance(
        &self,
        object: RawValue,
        name: Symbol,
        wanted: &str,
    ) -> Box<Halt> {
        let message = format!("Only instances have {wanted}.");
        let clue = Clue::NotAnInstance { object: self.type_of(object), name };
        let label = "this needs an instance before the dot";
        self.type_fault(Code::NotAnInstance, &message, label, &[object]).with_clue(clue).into()
    }

    /// For a `name` that is neither among the `fields` of an instance nor a method of its `class`.
    #[cold]
    pub(super) fn undefined_property(
        &self,
        class: Gc<Class>,
        fields: Vec<Symbol>,
        name: Symbol,
    ) -> Box<Halt> {
        self.missing(MissingProperty { fields, ..missing_from(class, name) })
    }

    #[cold]
    pub(super) fn undefined_class_method(
        &self,
        class: Gc<Class>,
        metaclass: Gc<Class>,
        name: Symbol,
    ) -> Box<Halt> {
        let needs_instance_of = class.method(name).map(|_| class.name);
        self.missing(MissingProperty { needs_instance_of, ..missing_from(metaclass, name) })
    }

    fn missing(&self, property: MissingProperty) -> Box<Halt> {
        let message = format!("Undefined property '{}'.", self.code.name(property.name));
        let label = format!("not found in this {}", self.code.name(property.members.class));
        Fault::new(Code::UndefinedProperty, message, label)
            .with_clue(Clue::Property(property))
            .into()
    }

    #[cold]
    pub(super) fn arguments_without_initializer(
        &self,
        class: Gc<Class>,
        given: usize,
    ) -> Box<Halt> {
        self.count_fault(0, given).with_clue(Clue::NoInitializer(members(class))).into()
    }

    #[cold]
    pub(super) fn wrong_arguments_for_native(
        &self,
        name: Symbol,
        wanted: usize,
        given: usize,
    ) -> Box<Halt> {
        self.count_fault(wanted, given).with_clue(Clue::NativeArgumentCount(name)).into()
    }

    #[cold]
    pub(super) fn not_callable(&self, callee: RawValue) -> Box<Halt> {
        let monkey = format!("not a function: {}", self.monkey_type(callee));
        let message = self.in_words("Can only call functions and classes.", &monkey);
        let clue = Clue::NotCallable(self.type_of(callee));
        self.type_fault(Code::NotCallable, message, "called here", &[callee]).with_clue(clue).into()
    }

    #[cold]
    pub(super) fn wrong_argument_count(
        &self,
        wanted: usize,
        given: usize,
        declaration: Span,
    ) -> Box<Halt> {
        let declared = format!("declared with {}", count(wanted, "parameter"));
        let fault =
            self.count_fault(wanted, given).with_clue(Clue::ArgumentCount { declaration, given });
        Fault { declaration: Some((declaration, declared)), ..fault }.into()
    }

    fn count_fault(&self, wanted: usize, given: usize) -> Fault {
        let message = self.in_words(
            format!("Expected {wanted} arguments but got {given}."),
            format!("wrong number of arguments. got={given}, want={wanted}"),
        );
        let label = format!("called with {}", count(given, "argument"));
        Fault::new(Code::WrongArgumentCount, message, label)
    }

    #[cold]
    pub(super) fn bad_argument(&self, message: String, argument: RawValue) -> Box<Halt> {
        let label = match argument.as_number().filter(|number| number.abs() < 1e15) {
            Some(number) => format!("the argument is {number}"),
            None => format!("the argument is {}", self.describe_type(argument)),
        };
        let clue = Clue::Argument(self.type_of(argument));
        Fault::new(Code::BadArgument, message, label).with_clue(clue).into()
    }

    #[cold]
    pub fn stack_overflow(&self) -> Box<Halt> {
        let message = self.in_words("Stack overflow.", "stack overflow");
        Fault::new(Code::StackOverflow, message, "one call too many")
            .with_clue(Clue::Overflow)
            .into()
    }

    pub(super) fn out_of_memory(&self) -> Fault {
        let message = self.in_words("Out of memory.", "out of memory");
        let clue = Clue::OutOfMemory { limit: self.heap.limit() };
        Fault::new(Code::OutOfMemory, message, "there is no room for this").with_clue(clue)
    }

    /// Obeys a request to stop, which is then spent.
    #[cold]
    pub fn interrupted(&self) -> Box<Halt> {
        self.interrupt.clear();
        let message = self.in_words("Interrupted.", "interrupted");
        Fault::new(Code::Interrupted, message, "the program was here").into()
    }
}

fn members(class: Gc<Class>) -> Members {
    let (methods, has_initializer) = (class.method_names().collect(), class.initializer.is_some());
    Members { class: class.name, methods, has_initializer }
}

fn missing_from(class: Gc<Class>, name: Symbol) -> MissingProperty {
    let is_class_method = class.metaclass.get().is_some_and(|it| it.method(name).is_some());
    let (members, fields) = (members(class), Vec::new());
    MissingProperty { name, members, fields, is_class_method, needs_instance_of: None }
}
