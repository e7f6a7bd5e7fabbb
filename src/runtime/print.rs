//! How values print.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::heap::{Array, BoundMethod, Class, Closure, Gc, Hash, Instance, List, Quote};
use super::{Book, Halt, Host, Outcome, RawValue, Runtime, Tag};
use crate::ir::{FunctionKind, Trees};

/// What is left to print. Arrays may nest a million deep, so this is a list, not recursion.
enum Pending {
    Text(&'static str),
    TreeText(String),
    Value(RawValue, Style),
    /// The parts of a list, array or hash, from this index on, and its closing bracket.
    Rest(RawValue, usize, Style),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Value,
    /// As `Value`, but with quotes around each string.
    Quoted,
    /// Inside a quote, a value prints as the tree that it stands for.
    Tree,
}

impl Runtime {
    pub fn print_line(&self, value: RawValue, host: &mut Host<'_>) -> Outcome<()> {
        self.print(value, Style::Value, host.trees, host.out)?;
        Ok(host.out.write_all(b"\n")?)
    }

    pub(super) fn print_quoted_line(&self, value: RawValue, host: &mut Host<'_>) -> Outcome<()> {
        self.print(value, Style::Quoted, host.trees, host.out)?;
        Ok(host.out.write_all(b"\n")?)
    }

    /// The printed form of `value`.
    pub fn show(&self, value: RawValue, trees: &dyn Trees) -> Outcome<String> {
        let mut text = Bounded { bytes: Vec::new(), limit: self.heap.limit() };
        self.print(value, Style::Value, trees, &mut text).map_err(|halt| match *halt {
            Halt::Output(_) => Box::new(Halt::OutOfMemory),
            _ => halt,
        })?;
        Ok(String::from_utf8(text.bytes).expect("every piece is whole UTF-8"))
    }

    fn print(
        &self,
        value: RawValue,
        style: Style,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        self.print_through(&mut |part| part, value, style, trees, out)
    }

    /// Prints whatever `stand_in` gives in the place of each part.
    pub(super) fn print_through(
        &self,
        stand_in: &mut dyn FnMut(RawValue) -> RawValue,
        value: RawValue,
        style: Style,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        let (mut pending, mut open_lists) = (Vec::new(), FxHashSet::default());
        self.print_start(stand_in(value), style, &mut pending, trees, out)?;
        while let Some(next) = pending.pop() {
            // Arrays that share their items can take very long to print.
            self.check_interrupt()?;
            match next {
                Pending::Text(text) => out.write_all(text.as_bytes())?,
                Pending::TreeText(text) => out.write_all(text.as_bytes())?,
                Pending::Value(value, style) => {
                    self.print_start(stand_in(value), style, &mut pending, trees, out)?;
                }
                Pending::Rest(list, 0, _) if list.is(Tag::List) && !open_lists.insert(list) => {
                    out.write_all(b"...]")?
                }
                Pending::Rest(whole, index, style) => {
                    let (separator, part) = part_of(whole, index, style);
                    out.write_all(separator.as_bytes())?;
                    if let Some(part) = part {
                        pending.push(Pending::Rest(whole, index + 1, style));
                        pending.push(Pending::Value(part, style));
                    } else {
                        open_lists.remove(&whole);
                    }
                }
            }
        }
        Ok(())
    }

    /// Prints a simple value, or adds the parts of a compound one to `pending`.
    fn print_start(
        &self,
        value: RawValue,
        style: Style,
        pending: &mut Vec<Pending>,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        let before = pending.len();
        let part = |value| Pending::Value(value, style);
        if style == Style::Quoted && value.is_string() {
            out.write_all(b"\"")?;
            pending.extend([Pending::Value(value, Style::Value), Pending::Text("\"")]);
        } else if let Some(text) = value.flat() {
            out.write_all(text.as_str().as_bytes())?;
        } else if let Some(halves) = value.halves() {
            pending.extend(halves.map(part));
        } else if value.is(Tag::Array) || value.is(Tag::Hash) {
            out.write_all(if value.is(Tag::Hash) { b"{" } else { b"[" })?;
            pending.push(Pending::Rest(value, 0, style));
        } else if value.is(Tag::List) {
            out.write_all(b"[")?;
            pending.push(Pending::Rest(value, 0, Style::Quoted));
        } else if let Some(quote) = value.object::<Quote>() {
            let (open, close) = if style == Style::Tree { ("", "") } else { ("QUOTE(", ")") };
            out.write_all(open.as_bytes())?;
            let mut holes = quote.holes().iter().map(|&hole| Pending::Value(hole, Style::Tree));
            for text in trees.text_around_holes(quote.tree, quote.holes().len()) {
                pending.push(Pending::TreeText(text));
                pending.extend(holes.next());
            }
            pending.push(Pending::Text(close));
        } else {
            self.print_simple(value, trees, out)?;
        }
        pending[before..].reverse();
        Ok(())
    }

    fn print_simple(
        &self,
        value: RawValue,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if let Some(number) = value.as_number() {
            print_number(number, out)
        } else if let Some(integer) = value.as_integer() {
            write!(out, "{integer}")
        } else if let Some(instance) = value.object::<Instance>() {
            write!(out, "{} instance", self.code.name(instance.class().name))
        } else if let Some(class) = value.object::<Class>() {
            write!(out, "{}", self.code.name(class.name))
        } else if let Some(closure) = value.object::<Closure>() {
            self.print_function(closure, trees, out)
        } else if let Some(bound) = value.object::<BoundMethod>() {
            self.print_function(bound.method, trees, out)
        } else {
            out.write_all(match (value, self.book) {
                (RawValue::TRUE, _) => b"true",
                (RawValue::FALSE, _) => b"false",
                (RawValue::NIL, Book::Lox) => b"nil",
                (RawValue::NIL, Book::Monkey) => b"null",
                (RawValue::UNSET, _) => b"<unset>",
                (_, Book::Lox) => b"<native fn>",
                (_, Book::Monkey) => b"builtin function",
            })
        }
    }

    fn print_function(
        &self,
        closure: Gc<Closure>,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self.code.functions[closure.function].signature.kind {
            FunctionKind::Literal(tree) | FunctionKind::Macro(tree) => {
                out.write_all(trees.function_text(tree).as_bytes())
            }
            _ if self.code.functions[closure.function].signature.name.is_none() => {
                write!(out, "<fn>")
            }
            _ => write!(out, "<fn {}>", self.code.function_name(closure.function).unwrap_or("")),
        }
    }
}

/// The part at `index` of a list, array or hash, and the text before it. Past the last part, that text
/// is the closing bracket.
fn part_of(whole: RawValue, index: usize, style: Style) -> (&'static str, Option<RawValue>) {
    let (part, close) = match (whole.object::<Hash>(), whole.object::<List>()) {
        (Some(hash), _) => (hash.pairs().as_flattened().get(index).copied(), "}"),
        (_, Some(list)) => (list.get(index), "]"),
        _ => (whole.object::<Array>().and_then(|it| it.items().get(index).copied()), "]"),
    };
    let follows_key = whole.is(Tag::Hash) && index % 2 == 1;
    let before = match part {
        None => close,
        Some(_) if index == 0 => "",
        Some(_) if follows_key && style == Style::Tree => ":",
        Some(_) if follows_key => ": ",
        Some(_) => ", ",
    };
    (before, part)
}

/// The shortest form that reads back exactly, with no exponent and no `.0`.
fn print_number(number: f64, out: &mut dyn Write) -> io::Result<()> {
    // Most numbers are small and whole, and integers print much faster.
    let whole = number as i32;
    if f64::from(whole).to_bits() == number.to_bits() {
        write!(out, "{whole}")
    } else if number.is_infinite() {
        out.write_all(if number < 0.0 { b"-Infinity" } else { b"Infinity" })
    } else {
        write!(out, "{number}")
    }
}

/// A buffer that takes bytes up to a limit, and then fails.
pub(super) struct Bounded {
    pub bytes: Vec<u8>,
    pub limit: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(&bytes[..bytes.len().min(self.limit - self.bytes.len())])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
