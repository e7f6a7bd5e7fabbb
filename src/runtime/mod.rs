//! What both engines share: values, the heap, operators, natives, printing, and every message.

mod call;
mod characters;
mod clue;
mod fault;
pub(crate) mod heap;
mod host;
mod items;
mod natives;
mod natives_plus;
mod operators;
mod preview;
mod print;
mod property;
mod quote;
mod report;
mod shortcuts;
mod types;
mod value;
mod view;

use std::io::{self, Read, Write};
use std::time::Duration;

pub(crate) use call::Callee;
pub(crate) use clue::{Clue, Members, MissingProperty};
pub(crate) use fault::{Halt, Outcome};
pub use host::{Interrupt, Value};
pub(crate) use items::whole_index;
pub(crate) use property::{Property, Reading};
pub(crate) use report::{Failure, Frame};
pub(crate) use types::Type;
pub(crate) use value::{RawValue, Tag};
pub(crate) use view::{Kept, View};

use crate::ir::{self, Aggregate, Constant, GlobalId, Symbol, Trees};
use heap::Heap;
use natives::Native;

/// Which book's words and natives a session uses. No engine looks at this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Book {
    Lox,
    Monkey,
}

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub max_depth: usize,
    pub max_memory: usize,
    pub gc_stress: bool,
}

/// What one run borrows from its caller.
pub(crate) struct Host<'a> {
    pub out: &'a mut dyn Write,
    pub trees: &'a dyn Trees,
}

/// The state of a program that outlives any one run.
pub(crate) struct Runtime {
    pub code: ir::Codebase,
    pub heap: Heap,
    /// One for each of `code.globals`.
    pub globals: Vec<RawValue>,
    /// One for each of `code.constants`.
    pub constants: Vec<RawValue>,
    pub max_depth: usize,
    pub interrupt: Interrupt,
    /// What `getc` reads.
    pub input: Box<dyn Read>,
    /// Where `print_error` writes.
    pub error_output: Box<dyn Write>,
    /// What `clock` reads.
    pub clock: Box<dyn FnMut() -> Duration>,
    /// How many values `quote` has had to look through, in all.
    pub values_unquoted: u64,
    pub book: Book,
    natives: Vec<Native>,
    shortcuts: shortcuts::Shortcuts,
    previews: preview::Previews,
    characters: characters::Characters,
    initializer: Symbol,
    /// A byte that `getc` read and could not use yet.
    unread_byte: Option<u8>,
    kept: view::KeptValues,
}

impl Runtime {
    /// # Safety
    /// No value of this runtime may be used once it is dropped, or be given to another.
    #[allow(unsafe_code)]
    pub unsafe fn new(book: Book, limits: Limits) -> Runtime {
        let mut code = ir::Codebase::default();
        let mut runtime = Runtime {
            initializer: code.intern("init"),
            code,
            // SAFETY: the caller makes the same promise.
            heap: unsafe { Heap::new(limits.max_memory, limits.gc_stress) },
            globals: Vec::new(),
            constants: Vec::new(),
            max_depth: limits.max_depth,
            interrupt: Interrupt::default(),
            input: Box::new(io::empty()),
            error_output: Box::new(io::sink()),
            clock: Box::new(host::system_clock),
            values_unquoted: 0,
            book,
            natives: Vec::new(),
            shortcuts: shortcuts::Shortcuts::NONE,
            characters: Default::default(),
            previews: Default::default(),
            unread_byte: None,
            kept: Default::default(),
        };
        runtime.define_builtins();
        runtime
    }

    fn in_words<T>(&self, lox: T, monkey: T) -> T {
        match self.book {
            Book::Lox => lox,
            Book::Monkey => monkey,
        }
    }

    /// Makes room for the globals, and values for the constants, that lowering has added.
    pub fn load_new_code(&mut self) -> Outcome<()> {
        self.globals.resize(self.code.globals.len(), RawValue::UNSET);
        for constant in &self.code.constants[self.constants.len()..] {
            self.constants.push(match *constant {
                Constant::Nil => RawValue::NIL,
                Constant::Unset => RawValue::UNSET,
                Constant::Bool(truth) => RawValue::bool(truth),
                Constant::Number(bits) => RawValue::number(f64::from_bits(bits)),
                Constant::Integer(integer) => self.heap.integer(integer),
                Constant::String(ref text) => {
                    let text = self.heap.constant(|heap| heap.string(text))?;
                    // With their hashes known, most unequal constants differ at a glance.
                    text.hash();
                    text.into()
                }
            });
        }
        Ok(())
    }

    pub fn is_defined(&self, global: GlobalId) -> bool {
        self.global(global).is_some()
    }

    pub fn define_global(&mut self, global: GlobalId, value: RawValue) {
        self.globals.resize(self.code.globals.len(), RawValue::UNSET);
        self.globals[global.index()] = value;
    }

    /// Collects garbage.
    ///
    /// # Safety
    /// Every value that is used afterwards must be reachable from `stack`, a global, a constant or
    /// a [`Kept`].
    #[allow(unsafe_code)]
    pub unsafe fn collect(&mut self, stack: &[RawValue]) -> Outcome<()> {
        self.previews.forget_values();
        self.characters = Default::default();
        let kept = Vec::from_iter(self.kept.borrow().keys().copied());
        // SAFETY: these are the roots that the caller has counted on.
        Ok(unsafe { self.heap.collect(&self.constants, &[stack, &self.globals, &kept]) }?)
    }

    /// How many bytes an engine's stack may take. It follows the heap's limit, but always leaves
    /// room for ordinary frames to reach the default limit on depth.
    pub fn stack_limit(&self) -> usize {
        self.heap.limit().clamp(256 << 20, 1 << 30)
    }

    #[inline]
    pub fn has_room_for(&self, stack_len: usize) -> bool {
        stack_len < self.stack_limit() / size_of::<RawValue>()
    }

    /// Fails if the host has asked the program to stop.
    #[inline]
    pub fn check_interrupt(&self) -> Outcome<()> {
        if self.interrupt.is_requested() { Err(self.interrupted()) } else { Ok(()) }
    }

    /// Makes one value of `parts`.
    pub fn build(&mut self, aggregate: Aggregate, parts: &[RawValue]) -> Outcome<RawValue> {
        match aggregate {
            Aggregate::Array => Ok(self.heap.array(parts)?),
            Aggregate::Hash => Ok(self.heap.hash(parts.as_chunks().0)?),
            Aggregate::Interpolation => {
                let empty = self.heap.string("")?.into();
                parts.iter().try_fold(empty, |text, &part| self.join_printed(text, part))
            }
            Aggregate::List => Ok(self.heap.list(parts)?),
            Aggregate::Class(id) => Ok(self.class(id, parts)),
            Aggregate::Quote(tree) => self.quote(tree, parts),
        }
    }
}
