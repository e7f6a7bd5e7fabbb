//! The shapes that the languages share: files, blocks, lists and chains of operators.

use prettyless::DocAllocator;

use super::printer::{CONTINUATION, Gap, INDENT, Printer};
use crate::syntax::Role;

/// What a block of one statement does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Short {
    Opens,
    /// It stays on one line, if it was written so and its group fits.
    MayStay,
}

/// How a list wraps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wrap {
    /// One item on each line.
    Each,
    /// As many items on each line as fit.
    Fill,
    /// Inside the last item, if all before that fits on the first line; otherwise as `Each`.
    InsideLast,
    Never,
}

impl Printer<'_> {
    pub fn file<T: Copy>(&mut self, statements: &[T], print: impl FnMut(&mut Self, T)) {
        self.statements(statements, Gap::Line, print);
        self.last_comments(Gap::Line);
    }

    /// `{ statement… }`
    pub fn block<T: Copy>(&mut self, statements: &[T], short: Short, print: impl Fn(&mut Self, T)) {
        self.word_after(Gap::Level);
        let mut gap = match statements {
            [] if self.next().comments.is_empty() => Gap::Tight,
            [] => Gap::Level,
            [_] if short == Short::MayStay && !self.next().starts_a_line() => Gap::SpaceOrLine,
            _ => Gap::Line,
        };
        self.indented(INDENT, |printer| {
            printer.statements(statements, gap, print);
            gap = printer.last_comments(gap);
        });
        self.closing_gap(gap);
        self.word();
    }

    fn statements<T: Copy>(&mut self, all: &[T], gap: Gap, mut print: impl FnMut(&mut Self, T)) {
        for &statement in all {
            self.gap(gap);
            print(self, statement);
        }
    }

    /// `(item, …)`, in any kind of bracket. `print` is told whether the item is the last.
    pub fn list<T: Copy>(&mut self, items: &[T], wrap: Wrap, print: impl Fn(&mut Self, T, bool)) {
        self.word();
        let Some((&last, others)) = items.split_last() else { return self.end_empty_list() };
        let edge = if wrap == Wrap::Never { Gap::Tight } else { Gap::TightOrLine };
        let (mut front, mut back) = (self.arena.nil(), self.arena.nil());
        let (mut gap, mut ends_plainly) = (edge, true);
        let indented = self.capture(|printer| {
            printer.indented(INDENT, |printer| {
                front = printer.capture(|printer| {
                    printer.gap(edge);
                    for &item in others {
                        print(printer, item, false);
                        printer.comma(wrap);
                    }
                });
                back = printer.capture(|printer| print(printer, last, true));
                printer.push(front.clone().append(back.clone()));
                ends_plainly = !printer.is_at(Role::Comma) && printer.next().comments.is_empty();
                // A comma after the last item is the author's way to keep a list open.
                if printer.is_at(Role::Comma) {
                    printer.word();
                    printer.push(printer.arena.expand_parent());
                }
                gap = printer.last_comments(edge);
            });
            printer.closing_gap(gap);
        });
        let contents = match wrap {
            Wrap::InsideLast if ends_plainly => {
                front.flatten().append(back).partial_union(indented)
            }
            _ => indented,
        };
        self.push(contents.group());
        self.word();
    }

    fn end_empty_list(&mut self) {
        if self.next().starts_a_line() {
            let mut gap = Gap::Tight;
            self.indented(INDENT, |printer| gap = printer.last_comments(gap));
            self.closing_gap(gap);
        }
        self.word();
    }

    fn comma(&mut self, wrap: Wrap) {
        self.word();
        let follows_a_blank_line = self.next().breaks_before > 1;
        match wrap {
            Wrap::Never => self.gap(Gap::Space),
            _ if follows_a_blank_line => self.gap(Gap::Line),
            Wrap::Fill if self.next().comments.is_empty() => {
                self.group(|printer| printer.gap(Gap::SpaceOrLine));
            }
            _ => self.gap(Gap::SpaceOrLine),
        }
    }

    /// `(a, b)` in the head of a function.
    pub fn parameters(&mut self, count: usize, wrap: Wrap) {
        self.list(&vec![(); count], wrap, |printer, (), _| printer.word());
    }

    /// `-` or `!`. Two minus signs stay apart, or they would read as another language's `--`.
    pub fn prefix(&mut self) {
        let is_minus = self.next_text() == "-";
        self.word();
        if is_minus && self.next_text() == "-" && !self.is_glued() {
            self.gap(Gap::Space);
        }
    }

    /// `(inside)` or `[inside]`
    pub fn bracketed(&mut self, inside: impl FnOnce(&mut Self)) {
        self.word();
        inside(self);
        self.word();
    }

    /// `+ operand - operand …`, after the first operand. A line may break after an operator,
    /// if `gap` says so of the operand that is next.
    pub fn operations<T>(
        &mut self,
        operands: impl Iterator<Item = T>,
        gap: fn(&Self) -> Gap,
        print: impl Fn(&mut Self, T),
    ) {
        for operand in operands {
            self.word_after(Gap::Space);
            match gap(self) {
                Gap::SpaceOrLine => self.continuation(Gap::SpaceOrLine, |it| print(it, operand)),
                unbroken => {
                    self.gap(unbroken);
                    print(self, operand);
                }
            }
        }
    }

    /// What `print` prints, on a line of its own if it does not fit on this one.
    pub fn continuation(&mut self, gap: Gap, print: impl FnOnce(&mut Self)) {
        self.group(|printer| {
            printer.indented(CONTINUATION, |printer| {
                printer.gap(gap);
                print(printer);
            });
        });
    }
}
