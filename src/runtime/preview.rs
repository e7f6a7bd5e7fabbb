//! The start of a value's printed form, in a time that does not depend on the value's size.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::print::{Bounded, Style};
use super::{Halt, RawValue, Runtime};
use crate::diagnostic::text::snippet;
use crate::ir::{TreeId, Trees};
use crate::source::Span;

const CHARACTERS: usize = 60;
/// Enough for one character more, which shows that the text goes on.
const BYTES: usize = 4 * (CHARACTERS + 1);

/// What earlier previews have worked out. A tracer looks at the same values again and again.
#[derive(Default)]
pub(super) struct Previews {
    /// For a long rope, the shortest rope that it begins with and that still fills a preview.
    heads: RefCell<FxHashMap<RawValue, RawValue>>,
    functions: RefCell<FxHashMap<TreeId, String>>,
    quotes: RefCell<FxHashMap<(TreeId, usize), Vec<String>>>,
}

impl Previews {
    /// After a collection, an address may be that of another string.
    pub fn forget_values(&mut self) {
        self.heads = RefCell::default();
    }

    /// A string that was built by appending has its start at the bottom of a long chain of ropes.
    fn head(&self, value: RawValue) -> RawValue {
        let mut heads = self.heads.borrow_mut();
        let (mut head, mut passed) = (value, Vec::new());
        while let Some([left, _]) = head.halves().filter(|it| it[0].string_len() >= Some(BYTES)) {
            passed.push(head);
            head = heads.get(&head).copied().unwrap_or(left);
        }
        heads.extend(passed.into_iter().map(|rope| (rope, head)));
        head
    }
}

impl Runtime {
    /// The start of the printed form of `value`, on one line, with a string in quotes.
    pub fn preview(&self, value: RawValue, trees: &dyn Trees) -> String {
        let mut text = Bounded { bytes: Vec::new(), limit: BYTES };
        let trees = &Starts { trees, known: &self.previews };
        let head = &mut |part| self.previews.head(part);
        if let Err(halt) = self.print_through(head, value, Style::Value, trees, &mut text)
            && matches!(*halt, Halt::Error(_))
        {
            // The only error that printing meets is an interruption, which is not ours to spend.
            self.interrupt.request();
        }
        let text = String::from_utf8_lossy(&text.bytes);
        if value.is_string() {
            format!("\"{}\"", snippet(&text, CHARACTERS))
        } else {
            snippet(&text.replace('\n', " "), CHARACTERS)
        }
    }
}

/// Prints each tree once, and keeps the start of it.
struct Starts<'a> {
    trees: &'a dyn Trees,
    known: &'a Previews,
}

fn start_of(text: String) -> String {
    text[..text.ceil_char_boundary(BYTES)].into()
}

impl Trees for Starts<'_> {
    fn function_text(&self, literal: TreeId) -> String {
        let print = || start_of(self.trees.function_text(literal));
        self.known.functions.borrow_mut().entry(literal).or_insert_with(print).clone()
    }

    fn function_span(&self, literal: TreeId) -> Option<Span> {
        self.trees.function_span(literal)
    }

    fn text_around_holes(&self, tree: TreeId, holes: usize) -> Vec<String> {
        let print = || {
            self.trees
                .text_around_holes(tree, holes)
                .into_iter()
                .take(BYTES)
                .map(start_of)
                .collect()
        };
        self.known.quotes.borrow_mut().entry((tree, holes)).or_insert_with(print).clone()
    }
}
