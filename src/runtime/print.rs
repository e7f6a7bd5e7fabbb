//! How values print.

use std::io::{self, Write};

use super::heap::{Array, BoundMethod, Class, Closure, Gc, Hash, Instance, Quote};
use super::{Book, Halt, Host, Outcome, RawValue, Runtime};
use crate::diagnostic::text::snippet;
use crate::ir::{FunctionKind, Trees};

/// What is left to print. Arrays may nest a million deep, so this is a list, not recursion.
enum Pending {
    Text(&'static str),
    TreeText(String),
    Value(RawValue, Style),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Value,
    /// As `Value`, but with quotes around each string.
    Quoted,
    /// Inside a quote, a value prints as the tree that it stands for.
    Tree,
}

impl Runtime {
    pub fn print_line(&mut self, value: RawValue, host: &mut Host<'_>) -> Outcome<()> {
        self.print(value, Style::Value, host.trees, host.out)?;
        Ok(host.out.write_all(b"\n")?)
    }

    /// As `print_line`, but so that `"1"` can be told from `1`.
    pub fn print_quoted_line(&mut self, value: RawValue, host: &mut Host<'_>) -> Outcome<()> {
        self.print(value, Style::Quoted, host.trees, host.out)?;
        Ok(host.out.write_all(b"\n")?)
    }

    /// The printed form of `value`.
    pub fn show(&mut self, value: RawValue, trees: &dyn Trees) -> Outcome<String> {
        let mut text = Bounded { bytes: Vec::new(), limit: self.heap.limit() };
        self.print(value, Style::Value, trees, &mut text).map_err(|halt| match *halt {
            Halt::Output(_) => Box::new(Halt::OutOfMemory),
            _ => halt,
        })?;
        Ok(String::from_utf8_lossy(&text.bytes).into_owned())
    }

    /// The start of the printed form of `value`, on one line, with a string in quotes.
    pub fn preview(&mut self, value: RawValue, trees: &dyn Trees) -> String {
        const LONGEST: usize = 60;
        let mut text = Bounded { bytes: Vec::new(), limit: 4 * (LONGEST + 1) };
        if let Err(halt) = self.print(value, Style::Value, trees, &mut text)
            && matches!(*halt, Halt::Error(_))
        {
            // The only error that printing meets is an interruption, which is not ours to spend.
            self.interrupt.request();
        }
        let text = String::from_utf8_lossy(&text.bytes);
        if value.is_string() {
            format!("\"{}\"", snippet(&text, LONGEST))
        } else {
            snippet(&text.replace('\n', " "), LONGEST)
        }
    }

    fn print(
        &mut self,
        value: RawValue,
        style: Style,
        trees: &dyn Trees,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        let mut pending = Vec::new();
        self.print_start(value, style, &mut pending, trees, out)?;
        while let Some(next) = pending.pop() {
            // Arrays that share their items can take very long to print.
            self.check_interrupt()?;
            match next {
                Pending::Text(text) => out.write_all(text.as_bytes())?,
                Pending::TreeText(text) => out.write_all(text.as_bytes())?,
                Pending::Value(value, style) => {
                    self.print_start(value, style, &mut pending, trees, out)?;
                }
            }
        }
        Ok(())
    }

    /// Prints a simple value, or adds the parts of a compound one to `pending`.
    fn print_start(
        &mut self,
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
        } else if let Some(array) = value.object::<Array>() {
            out.write_all(b"[")?;
            let items = array.items().iter().flat_map(|&item| [Pending::Text(", "), part(item)]);
            pending.extend(items.skip(1).chain([Pending::Text("]")]));
        } else if let Some(hash) = value.object::<Hash>() {
            out.write_all(b"{")?;
            let colon = if style == Style::Tree { ":" } else { ": " };
            let pairs = hash.pairs().iter().flat_map(|&[key, value]| {
                [Pending::Text(", "), part(key), Pending::Text(colon), part(value)]
            });
            pending.extend(pairs.skip(1).chain([Pending::Text("}")]));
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
            _ => write!(out, "<fn {}>", self.code.function_name(closure.function).unwrap_or("")),
        }
    }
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
struct Bounded {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(&bytes[..bytes.len().min(self.limit - self.bytes.len())])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
