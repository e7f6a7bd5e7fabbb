//! The functions that a program finds already defined.

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;

use super::fault::Fault;
use super::heap::{Array, Gc};
use super::{Book, Halt, Host, Outcome, RawValue, Runtime, Value};
use crate::diagnostic::Code;
use crate::ir::{Phase, Symbol};

pub(super) type Builtin = fn(&mut Runtime, &mut Host<'_>, &[RawValue]) -> Outcome<RawValue>;

/// A function that the embedding program has added.
pub(crate) type HostFunction = Rc<RefCell<dyn FnMut(&[Value]) -> Result<Value, String>>>;

pub(super) struct Native {
    name: Symbol,
    /// `None` takes any number of arguments.
    arity: Option<usize>,
    body: Body,
}

enum Body {
    Builtin(Builtin),
    Host(HostFunction),
}

const LOX: &[(&str, Option<usize>, Builtin)] = &[
    ("clock", Some(0), clock),
    ("getc", Some(0), getc),
    ("chr", Some(1), chr),
    ("exit", Some(1), exit),
    ("print_error", Some(1), print_error),
];

const MONKEY: &[(&str, Option<usize>, Builtin)] = &[
    ("len", Some(1), len),
    ("first", Some(1), first),
    ("last", Some(1), last),
    ("rest", Some(1), rest),
    ("push", Some(2), push),
    ("puts", None, puts),
];

impl Runtime {
    pub(super) fn define_builtins(&mut self) {
        self.define_all(self.in_words(LOX, MONKEY));
        if self.book == Book::Monkey {
            self.shortcuts.array_len = self.native_named("len");
            self.shortcuts.array_first = self.native_named("first");
            self.shortcuts.array_rest = self.native_named("rest");
        }
    }

    pub(super) fn native_named(&self, name: &str) -> RawValue {
        let index = self.natives.iter().position(|it| self.code.name(it.name) == name);
        RawValue::native(index.expect("the native has been defined"))
    }

    pub(super) fn define_all(&mut self, builtins: &[(&str, Option<usize>, Builtin)]) {
        for &(name, arity, body) in builtins {
            self.define_native(name, arity, Body::Builtin(body));
        }
    }

    pub fn define_host_function(&mut self, name: &str, arity: usize, function: HostFunction) {
        self.define_native(name, Some(arity), Body::Host(function));
    }

    /// The name that `value` was defined under, if it is a native.
    pub(super) fn native_name(&self, value: RawValue) -> Option<&str> {
        value.as_native().map(|index| self.code.name(self.natives[index].name))
    }

    pub fn has_native(&self, name: &str) -> bool {
        self.natives.iter().any(|it| self.code.name(it.name) == name)
    }

    fn define_native(&mut self, name: &str, arity: Option<usize>, body: Body) {
        let name = self.code.intern(name);
        for phase in [Phase::Program, Phase::Expansion] {
            let global = self.code.global(name, phase);
            self.define_global(global, RawValue::native(self.natives.len()));
        }
        self.natives.push(Native { name, arity, body });
    }

    #[inline]
    pub fn call_native(
        &mut self,
        index: usize,
        arguments: &[RawValue],
        host: &mut Host<'_>,
    ) -> Outcome<RawValue> {
        let native = &self.natives[index];
        match (native.arity, &native.body) {
            (Some(arity), _) if arity != arguments.len() => {
                Err(self.wrong_arguments_for_native(native.name, arity, arguments.len()))
            }
            (_, Body::Builtin(body)) => body(self, host, arguments),
            (_, Body::Host(function)) => {
                self.call_host_function(Rc::clone(function), arguments, host)
            }
        }
    }

    #[inline(never)]
    fn call_host_function(
        &mut self,
        function: HostFunction,
        arguments: &[RawValue],
        host: &mut Host<'_>,
    ) -> Outcome<RawValue> {
        let arguments: Vec<_> =
            arguments.iter().map(|&it| self.export(it, host.trees)).collect::<Outcome<_>>()?;
        let result = function.borrow_mut()(&arguments);
        self.import(
            result.map_err(|message| Fault::new(Code::BadArgument, message, "in this call"))?,
        )
    }

    fn read_byte(&mut self) -> Outcome<Option<u8>> {
        if let Some(byte) = self.unread_byte.take() {
            return Ok(Some(byte));
        }
        let mut byte = [0];
        match self.input.read_exact(&mut byte) {
            Ok(()) => Ok(Some(byte[0])),
            Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => Ok(None),
            Err(error) => {
                let message = format!("Could not read input: {error}.");
                Err(Fault::new(Code::BadArgument, message, "while reading here").into())
            }
        }
    }

    /// The next character of input. Bytes that are not UTF-8 read as U+FFFD.
    pub(super) fn read_char(&mut self) -> Outcome<Option<char>> {
        let mut bytes = Vec::with_capacity(4);
        while let Some(byte) = self.read_byte()? {
            bytes.push(byte);
            match str::from_utf8(&bytes) {
                Ok(text) => return Ok(text.chars().next()),
                Err(error) if error.error_len().is_none() => {}
                Err(_) => {
                    // A byte that cuts a sequence short may start the next one.
                    self.unread_byte = (bytes.len() > 1).then_some(byte);
                    break;
                }
            }
        }
        Ok((!bytes.is_empty()).then_some(char::REPLACEMENT_CHARACTER))
    }

    #[inline]
    fn array_argument(&self, function: &str, argument: RawValue) -> Outcome<Gc<Array>> {
        argument.object().ok_or_else(|| {
            let found = self.monkey_type(argument);
            self.bad_argument(
                format!("argument to `{function}` must be ARRAY, got {found}"),
                argument,
            )
        })
    }
}

fn whole_number(value: RawValue) -> Option<i64> {
    value.as_number().filter(|number| number.fract() == 0.0).map(|number| number as i64)
}

fn clock(runtime: &mut Runtime, _: &mut Host<'_>, _: &[RawValue]) -> Outcome<RawValue> {
    Ok(RawValue::number((runtime.clock)().as_secs_f64()))
}

fn getc(runtime: &mut Runtime, host: &mut Host<'_>, _: &[RawValue]) -> Outcome<RawValue> {
    // A question must be on the screen before its answer is awaited.
    host.out.flush()?;
    let next = runtime.read_char()?;
    Ok(RawValue::number(next.map_or(-1.0, |c| u32::from(c).into())))
}

fn chr(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let code_point = whole_number(arguments[0]).and_then(|number| u32::try_from(number).ok());
    let Some(c) = code_point.and_then(char::from_u32) else {
        let message = "Argument to chr() must be a Unicode code point.";
        return Err(runtime.bad_argument(message.into(), arguments[0]));
    };
    Ok(runtime.heap.string(c.encode_utf8(&mut [0; 4]))?.into())
}

fn exit(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let message = "Argument to exit() must be a whole number from 0 to 255.";
    Err(match whole_number(arguments[0]).and_then(|number| u8::try_from(number).ok()) {
        Some(code) => Box::new(Halt::Exit(code)),
        None => runtime.bad_argument(message.into(), arguments[0]),
    })
}

fn print_error(
    runtime: &mut Runtime,
    host: &mut Host<'_>,
    arguments: &[RawValue],
) -> Outcome<RawValue> {
    host.out.flush()?;
    let line = runtime.show(arguments[0], host.trees)? + "\n";
    runtime.error_output.write_all(line.as_bytes())?;
    Ok(RawValue::NIL)
}

fn len(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let items = arguments[0].object::<Array>().map(|array| array.items().len());
    let Some(len) = items.or(arguments[0].string_len()) else {
        let found = runtime.monkey_type(arguments[0]);
        let message = format!("argument to `len` not supported, got {found}");
        return Err(runtime.bad_argument(message, arguments[0]));
    };
    Ok(runtime.heap.integer(len as i64))
}

fn first(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let array = runtime.array_argument("first", arguments[0])?;
    Ok(array.items().first().copied().unwrap_or(RawValue::NIL))
}

fn last(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let array = runtime.array_argument("last", arguments[0])?;
    Ok(array.items().last().copied().unwrap_or(RawValue::NIL))
}

fn rest(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let array = runtime.array_argument("rest", arguments[0])?;
    Ok(runtime.heap.rest(array))
}

fn push(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let array = runtime.array_argument("push", arguments[0])?;
    Ok(runtime.heap.push(array, arguments[1])?)
}

fn puts(runtime: &mut Runtime, host: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    arguments.iter().try_for_each(|&value| runtime.print_line(value, host))?;
    Ok(RawValue::NIL)
}
