//! Every runtime error, in the words of its book.

use std::io;

use super::habits::{Advice, Audience, Clue, QUOTE_IS_CODE};
use super::heap::{Class, Gc, Instance, OutOfMemory};
use super::{Book, RawValue, Runtime, Tag};
use crate::diagnostic::text::count;
use crate::diagnostic::{Code, Setting};
use crate::ir::{BinaryOp, FunctionKind, GlobalId, Operands, Operator, Symbol};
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
    /// For advice that depends on the place.
    pub(super) clue: Option<Clue>,
    pub(super) advice: Option<Advice>,
}

impl Fault {
    pub(super) fn new(code: Code, message: impl Into<String>, label: impl Into<String>) -> Fault {
        let (message, label, operands) = (message.into(), label.into(), Vec::new());
        Fault { code, message, label, operands, declaration: None, clue: None, advice: None }
    }

    pub(super) fn with_clue(self, clue: Clue) -> Fault {
        Fault { clue: Some(clue), ..self }
    }

    pub(super) fn with_help(self, help: Option<impl Into<Advice>>) -> Fault {
        Fault { advice: help.map(Into::into), ..self }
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
    fn in_words<T>(&self, lox: T, monkey: T) -> T {
        match self.book {
            Book::Lox => lox,
            Book::Monkey => monkey,
        }
    }

    /// The Monkey book's name for the type of `value`.
    pub(super) fn monkey_type(&self, value: RawValue) -> &'static str {
        match value.tag() {
            Tag::Special if value == RawValue::NIL => "NULL",
            Tag::Special if value.as_native().is_some() => "BUILTIN",
            Tag::Special => "BOOLEAN",
            Tag::Number | Tag::Integer | Tag::BigInteger => "INTEGER",
            Tag::String | Tag::Rope => "STRING",
            Tag::Array => "ARRAY",
            Tag::Hash => "HASH",
            Tag::Quote => "QUOTE",
            Tag::List => "LIST",
            _ if matches!(self.function_kind(value), Some(FunctionKind::Macro(_))) => "MACRO",
            _ => "FUNCTION",
        }
    }

    /// The type of `value`, to follow "this is".
    pub(super) fn describe_type(&self, value: RawValue) -> String {
        if let Some(instance) = value.object::<Instance>() {
            return format!("an instance of {}", self.code.name(instance.class().name));
        }
        match self.monkey_type(value) {
            "NULL" => self.in_words("nil", "null").into(),
            "INTEGER" => self.in_words("a number", "an integer").into(),
            "ARRAY" => "an array".into(),
            "BUILTIN" => self.in_words("a native function", "a builtin").into(),
            _ if value.is(Tag::Class) => "a class".into(),
            name => format!("a {}", name.to_lowercase()),
        }
    }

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
            clue: Some(Clue::Operands(operands.iter().map(|&it| self.sort(it)).collect())),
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
        let help = self.advice_on_operands(op, left, right);
        self.type_fault(Code::OperandType, &message, &label, &[left, right]).with_help(help).into()
    }

    #[cold]
    pub(super) fn cannot_negate(&self, operand: RawValue) -> Box<Halt> {
        let unknown = format!("unknown operator: -{}", self.monkey_type(operand));
        let message = self.in_words("Operand must be a number.", &unknown);
        let label = self.in_words("`-` needs a number", "`-` needs an integer");
        let help = self.advice_on_negation(operand);
        self.type_fault(Code::OperandType, message, label, &[operand]).with_help(help).into()
    }

    #[cold]
    pub(super) fn division_by_zero(&self) -> Box<Halt> {
        let message = self.in_words("Division by zero.", "division by zero");
        Fault::new(Code::DivisionByZero, message, "the right operand is zero")
            .with_help(Some("check with `if` that the divisor is not 0 before you divide"))
            .into()
    }

    #[cold]
    pub(super) fn not_a_superclass(&self, value: RawValue) -> Box<Halt> {
        let label = format!("this is {}", self.describe_type(value));
        Fault::new(Code::SuperclassNotClass, "Superclass must be a class.", label)
            .with_help(Some("after `<` comes the name of a class itself, not of an instance, a function or another value"))
            .into()
    }

    #[cold]
    pub(super) fn bad_hash_key(&self, key: RawValue) -> Box<Halt> {
        let message = format!("unusable as hash key: {}", self.monkey_type(key));
        Fault::new(Code::BadHashKey, message, format!("the key is {}", self.describe_type(key)))
            .with_help(Some("keys are integers, booleans and strings"))
            .into()
    }

    #[cold]
    pub(super) fn not_indexable(&self, target: RawValue, index: RawValue) -> Box<Halt> {
        let message = format!("index operator not supported: {}", self.monkey_type(target));
        let label = "`[]` needs a hash, or an array and an integer";
        let advice = target.is_string().then(|| {
            Advice::new(
                "A Monkey string cannot be indexed.",
                "keep its characters in an array of strings",
            )
        });
        let by_position =
            "an array is indexed by an integer, its position; for other keys, use a hash";
        let advice = advice.or(target.is(Tag::Array).then(|| by_position.into()));
        let advice = advice.or_else(|| self.advice_on_indexing(target));
        self.type_fault(Code::NotIndexable, &message, label, &[target, index])
            .with_help(advice)
            .into()
    }

    #[cold]
    pub(super) fn cannot_unquote(&self, value: RawValue) -> Box<Halt> {
        let message = format!("cannot unquote {}", self.monkey_type(value));
        let label = format!("an `unquote` here yields {}", self.describe_type(value));
        Fault::new(Code::CannotUnquote, message, label)
            .with_help(Some(
                "integers, booleans, strings, arrays, hashes and quotes can become code",
            ))
            .into()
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
        let advice = self.advice_on_non_instance(object, name);
        let label = "this needs an instance before the dot";
        self.type_fault(Code::NotAnInstance, &message, label, &[object])
            .with_help(Some(advice))
            .into()
    }

    #[cold]
    pub(super) fn undefined_property(
        &self,
        class: Gc<Class>,
        fields: &[Symbol],
        name: Symbol,
    ) -> Box<Halt> {
        let message = format!("Undefined property '{}'.", self.code.name(name));
        let label = format!("not found in this {}", self.code.name(class.name));
        let advice = self.advice_on_missing_property(class, fields, name);
        let clue = Clue::Property { class: class.name, name };
        Fault::new(Code::UndefinedProperty, message, label).with_help(advice).with_clue(clue).into()
    }

    #[cold]
    pub(super) fn arguments_without_initializer(
        &self,
        class: Gc<Class>,
        given: usize,
    ) -> Box<Halt> {
        let mut halt = self.wrong_argument_count(0, given, None);
        if let Halt::Error(fault) = &mut *halt {
            let plain = format!("{} has no `init` method to take them", self.code.name(class.name));
            fault.advice = Some(self.misnamed_initializer(class).unwrap_or(plain.into()));
        }
        halt
    }

    #[cold]
    pub(super) fn wrong_arguments_for_native(
        &self,
        name: Symbol,
        wanted: usize,
        given: usize,
    ) -> Box<Halt> {
        let mut halt = self.wrong_argument_count(wanted, given, None);
        if let Halt::Error(fault) = &mut *halt {
            fault.advice = match self.code.name(name) {
                "input" => Some("`input` takes no prompt: `print` the question first".into()),
                "push" => Some("`push` adds one item at the end: `push(xs, item)`".into()),
                "pop" => Some("`pop(xs)` always removes the last item, and takes no index".into()),
                "exit" => Some("`exit` takes the exit code: `exit(0)` means success".into()),
                _ => None,
            };
        }
        halt
    }

    #[cold]
    pub(super) fn not_callable(&self, callee: RawValue) -> Box<Halt> {
        let monkey = format!("not a function: {}", self.monkey_type(callee));
        let message = self.in_words("Can only call functions and classes.", &monkey);
        let help = (self.monkey_type(callee) == "MACRO")
            .then_some("one macro uses another by putting the call in the `quote` that it yields")
            .or(callee.is(Tag::Quote).then_some(QUOTE_IS_CODE))
            .or(callee.is(Tag::Instance).then_some("an instance cannot be called: call one of its methods, or call the class for a new instance"))
            .or([Tag::List, Tag::Array, Tag::Hash]
                .contains(&callee.tag())
                .then_some("an index goes in square brackets: `xs[0]`"));
        self.type_fault(Code::NotCallable, message, "called here", &[callee]).with_help(help).into()
    }

    #[cold]
    pub(super) fn wrong_argument_count(
        &self,
        wanted: usize,
        given: usize,
        declaration: Option<Span>,
    ) -> Box<Halt> {
        let message = self.in_words(
            format!("Expected {wanted} arguments but got {given}."),
            format!("wrong number of arguments. got={given}, want={wanted}"),
        );
        let label = format!("called with {}", count(given, "argument"));
        let declared = format!("declared with {}", count(wanted, "parameter"));
        let clue = declaration.map(|declaration| Clue::ArgumentCount { declaration, given });
        let declaration = declaration.map(|span| (span, declared));
        Fault { declaration, clue, ..Fault::new(Code::WrongArgumentCount, message, label) }.into()
    }

    #[cold]
    pub(super) fn bad_argument(&self, message: String, argument: RawValue) -> Box<Halt> {
        let label = match argument.as_number().filter(|number| number.abs() < 1e15) {
            Some(number) => format!("the argument is {number}"),
            None => format!("the argument is {}", self.describe_type(argument)),
        };
        let of_arrays = (self.book == Book::Monkey).then_some("`len` takes arrays and strings; the other builtins work only on arrays, and the array comes first");
        let help = argument.is(Tag::Hash).then_some("the builtins take arrays and strings, and a hash can only be indexed: to count or change it, keep an array of its keys, or write a new one");
        let help = help.or(argument.is(Tag::Quote).then_some(QUOTE_IS_CODE));
        let of_text = argument.is_string().then(|| match self.audience() {
            Audience::Monkey => "a string is not an array of characters: of the builtins only `len` takes one, and in the others the array comes first",
            _ => "a string is not a list or a number, and never changes: join strings with `+`, and convert one with `number(text)`",
        });
        let help = help.or(of_text.filter(|_| self.audience() != Audience::Lox)).or(of_arrays);
        let clue = Clue::Argument(self.sort(argument));
        Fault::new(Code::BadArgument, message, label).with_help(help).with_clue(clue).into()
    }

    #[cold]
    pub fn stack_overflow(&self) -> Box<Halt> {
        let message = self.in_words("Stack overflow.", "stack overflow");
        let help = format!(
            "check that the recursion ends: the calls must reach a base case, which calls no further; calls may nest {} deep",
            self.max_depth
        );
        let help = Advice::from(help).pointing_to(Setting::MaxDepth);
        Fault::new(Code::StackOverflow, message, "one call too many")
            .with_help(Some(help))
            .with_clue(Clue::Overflow)
            .into()
    }

    pub(super) fn out_of_memory(&self) -> Fault {
        let message = self.in_words("Out of memory.", "out of memory");
        let help = format!("the limit is {} bytes", self.heap.limit());
        let help = Advice::from(help).pointing_to(Setting::MaxMemory);
        Fault::new(Code::OutOfMemory, message, "there is no room for this").with_help(Some(help))
    }

    /// Obeys a request to stop, which is then spent.
    #[cold]
    pub fn interrupted(&self) -> Box<Halt> {
        self.interrupt.clear();
        let message = self.in_words("Interrupted.", "interrupted");
        Fault::new(Code::Interrupted, message, "the program was here").into()
    }
}
