//! What a program that embeds gravlex exchanges with the runtime.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Book, Outcome, RawValue, Runtime};
use crate::ir::Trees;

/// A value of a Lox or Monkey program, copied out for Rust.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Lox's `nil`, or Monkey's null.
    Nil,
    /// `true` or `false`.
    Bool(bool),
    /// A Lox number.
    Number(f64),
    /// A Monkey integer.
    Integer(i64),
    /// A string.
    String(String),
    /// Any other value, as it prints.
    Other(String),
}

/// Stops a running program from another thread, or from a signal handler.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    /// Makes the program end with an `Interrupted` error, at its next turn of a loop or call of
    /// one of its own functions. A request made while nothing runs stops the next run before it
    /// does anything, unless it is cleared.
    pub fn request(&self) {
        self.0.store(usize::MAX, Ordering::Relaxed);
    }

    /// Withdraws a request.
    pub fn clear(&self) {
        self.0.store(0, Ordering::Relaxed);
    }

    /// Whether a request is waiting to be obeyed.
    #[inline(always)]
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// All ones or zero, so that the VM can test it together with something else.
    pub(crate) fn flag(&self) -> &AtomicUsize {
        &self.0
    }
}

/// The time since 1970. Bare WebAssembly has no clock, and asking for one there panics.
pub(super) fn system_clock() -> Duration {
    if cfg!(all(target_family = "wasm", target_os = "unknown")) {
        return Duration::ZERO;
    }
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
}

impl Runtime {
    /// Each language has one kind of number, and the other kind is converted to it.
    pub(super) fn import(&mut self, value: Value) -> Outcome<RawValue> {
        Ok(match (value, self.book) {
            (Value::Nil, _) => RawValue::NIL,
            (Value::Bool(truth), _) => RawValue::bool(truth),
            (Value::Number(number), Book::Lox) => RawValue::number(number),
            (Value::Integer(integer), Book::Lox) => RawValue::number(integer as f64),
            (Value::Number(number), Book::Monkey) => self.heap.integer(number as i64),
            (Value::Integer(integer), Book::Monkey) => self.heap.integer(integer),
            (Value::String(text) | Value::Other(text), _) => self.heap.string(&text)?.into(),
        })
    }

    pub(super) fn export(&self, value: RawValue, trees: &dyn Trees) -> Outcome<Value> {
        Ok(if let Some(number) = value.as_number() {
            Value::Number(number)
        } else if let Some(integer) = value.as_integer() {
            Value::Integer(integer)
        } else if value.is_string() {
            Value::String(self.show(value, trees)?)
        } else {
            match value {
                RawValue::NIL => Value::Nil,
                RawValue::TRUE | RawValue::FALSE => Value::Bool(value.is_truthy()),
                _ => Value::Other(self.show(value, trees)?),
            }
        })
    }
}
