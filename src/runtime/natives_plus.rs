//! The natives that Lox+ adds.

use super::clue::Clue;
use super::fault::Fault;
use super::heap::{Gc, List};
use super::natives::Builtin;
use super::{Host, Outcome, RawValue, Runtime, Tag};
use crate::diagnostic::Code;

const NATIVES: &[(&str, Option<usize>, Builtin)] = &[
    ("len", Some(1), len),
    ("push", Some(2), push),
    ("pop", Some(1), pop),
    ("str", Some(1), string),
    ("number", Some(1), number),
    ("floor", Some(1), floor),
    ("input", Some(0), input),
    ("type", Some(1), type_name),
];

impl Runtime {
    pub fn define_lox_plus_natives(&mut self) {
        self.define_all(NATIVES);
        self.shortcuts.list_len = self.native_named("len");
        self.shortcuts.list_push = self.native_named("push");
    }

    pub fn is_lox_plus(&self) -> bool {
        self.shortcuts.list_len.as_native().is_some()
    }

    #[inline]
    fn list_argument(&self, argument: RawValue, message: &str) -> Outcome<Gc<List>> {
        argument.object().ok_or_else(|| self.bad_argument(message.into(), argument))
    }
}

fn len(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let Some(len) = runtime.length(arguments[0]) else {
        return Err(runtime
            .bad_argument("Argument to len() must be a list or a string.".into(), arguments[0]));
    };
    Ok(RawValue::number(f64::from(len as u32)))
}

fn push(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let list = runtime.list_argument(arguments[0], "First argument to push() must be a list.")?;
    runtime.heap.append(list, arguments[1])?;
    Ok(RawValue::NIL)
}

fn pop(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let list = runtime.list_argument(arguments[0], "Argument to pop() must be a list.")?;
    let empty = || {
        Fault::new(Code::BadArgument, "Can't pop from an empty list.", "the list has 0 items")
            .with_clue(Clue::PopFromEmpty)
            .into()
    };
    list.pop().ok_or_else(empty)
}

fn string(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let empty = runtime.heap.string("")?.into();
    runtime.join_printed(empty, arguments[0])
}

fn number(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    // A long string is not copied if its start shows that it is no number.
    let fits = |it: char| it.is_ascii_digit() || it.is_whitespace() || "+-.".contains(it);
    if arguments[0].is(Tag::Rope)
        && !runtime.heap.first_piece(arguments[0])?.as_str().chars().all(fits)
    {
        return Ok(RawValue::NIL);
    }
    let Some(text) = runtime.heap.flatten(arguments[0])? else {
        return Err(
            runtime.bad_argument("Argument to number() must be a string.".into(), arguments[0])
        );
    };
    // A literal of Lox, with a sign. Rust would also take `1e5`, `.5` and `inf`.
    let text = text.as_str().trim();
    let mut parts = text.strip_prefix(['-', '+']).unwrap_or(text).splitn(2, '.');
    let is_literal =
        parts.all(|part| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit()));
    Ok(text.parse().ok().filter(|_| is_literal).map_or(RawValue::NIL, RawValue::number))
}

fn floor(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let Some(number) = arguments[0].as_number() else {
        return Err(
            runtime.bad_argument("Argument to floor() must be a number.".into(), arguments[0])
        );
    };
    Ok(RawValue::number(number.floor()))
}

fn input(runtime: &mut Runtime, host: &mut Host<'_>, _: &[RawValue]) -> Outcome<RawValue> {
    // A question must be on the screen before its answer is awaited.
    host.out.flush()?;
    let mut line = String::new();
    loop {
        match runtime.read_char()? {
            None if line.is_empty() => return Ok(RawValue::NIL),
            None | Some('\n') => break,
            Some(_) if line.len() > runtime.heap.limit() => {
                return Err(Box::new(super::Halt::OutOfMemory));
            }
            Some(character) => line.push(character),
        }
        runtime.check_interrupt()?;
    }
    Ok(runtime.heap.string(line.strip_suffix('\r').unwrap_or(&line))?.into())
}

fn type_name(runtime: &mut Runtime, _: &mut Host<'_>, arguments: &[RawValue]) -> Outcome<RawValue> {
    let name = match (arguments[0], arguments[0].tag()) {
        (RawValue::NIL, _) => "nil",
        (RawValue::TRUE | RawValue::FALSE, _) => "boolean",
        (_, Tag::Number) => "number",
        (_, Tag::String | Tag::Rope) => "string",
        (_, Tag::List) => "list",
        (_, Tag::Class) => "class",
        (_, Tag::Instance) => "instance",
        _ => "function",
    };
    Ok(runtime.heap.string(name)?.into())
}
