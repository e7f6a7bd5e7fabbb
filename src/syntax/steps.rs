//! Recording what the parser does, for `parse --steps`.
//!
//! A grammar that is built with no log has none of the wrappers here, so a normal run pays nothing.
//! The wrappers only note where the parser is. The tokens that it took, and the nodes that it made,
//! are whatever has changed since the last note.

use std::cell::RefCell;
use std::ops::Range;

use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::error::SyntaxError;
use super::rules::{Extra, Parse, Rule};
use super::{Grammar, Role, State, Token};
use crate::source::Span;

/// Stands for a name that a repair has put in.
pub(crate) const PLACEHOLDER: &str = "<name>";

/// How many nodes each arena of a tree holds. Lox has two, and Monkey one.
pub(crate) type TreeSize = [usize; 2];

/// Where an operator stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator in the source, and how tightly it binds.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub token: Span,
    pub power: u16,
}

/// A repair that let the parser get past an error, and what counts against it.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The edits, in words.
    pub description: String,
    /// How rare such a slip is, and how far back it lies.
    pub rarity: i32,
    /// For code that nobody would write.
    pub oddness: i32,
    /// For going against the indentation and the brackets; below zero if it balances them.
    pub misfit: i32,
    /// For stopping sooner than another repair.
    pub shortfall: i32,
}

impl Attempt {
    /// The least wins.
    pub fn penalty(&self) -> i32 {
        self.rarity + self.oddness + self.misfit + self.shortfall
    }
}

pub(crate) enum Event {
    Enter {
        rule: &'static str,
        at: Span,
    },
    Leave {
        rule: &'static str,
        at: Span,
    },
    /// The rule did not get past its first token.
    Miss {
        rule: &'static str,
        at: Span,
    },
    Fail {
        rule: &'static str,
        at: Span,
    },
    Take {
        at: Span,
        name: &'static str,
        spelling: &'static str,
    },
    GiveBack(Span),
    Weigh {
        operator: Binding,
        fixity: Fixity,
        waiting: Option<Binding>,
        is_taken: bool,
    },
    Made([Range<usize>; 2]),
    Stop {
        at: Span,
        message: String,
    },
    Habit {
        at: Span,
        title: String,
    },
    /// The best of `tried` repairs, best first.
    Repairs {
        at: Span,
        tried: usize,
        best: Vec<Attempt>,
        stands_out: bool,
    },
    /// The repaired tokens are parsed from the start.
    Again,
}

/// A rule that is under way.
struct Frame {
    first_token: usize,
    first_event: usize,
    /// The operators whose right operands are being read, and their tokens.
    waiting: Vec<(Binding, usize)>,
}

#[derive(Default)]
pub(crate) struct Log {
    pub events: Vec<Event>,
    /// Whether it has stopped at its limit.
    pub is_full: bool,
    most_events: usize,
    frames: Vec<Frame>,
    /// The next token, as far as the events have told.
    at: usize,
    /// The furthest token at which a rule has failed.
    failed_at: usize,
    /// The end of the tokens that failed rules took. Most failures end the parse, so the tokens
    /// count as given back only when another rule takes them.
    abandoned_to: usize,
    size: TreeSize,
    /// How many errors the parser has noted and gone on from.
    flaws: usize,
}

impl Log {
    pub fn new(most_events: usize) -> RefCell<Log> {
        RefCell::new(Log { most_events, ..Log::default() })
    }

    /// Notes all that has happened on the way to the token `at`.
    fn catch_up<K: Grammar>(&mut self, at: usize, state: &State<'_, K>) {
        if at < self.at {
            self.events.push(Event::GiveBack(state.span_of(at..self.at)));
            self.frames.last_mut().into_iter().for_each(|it| it.waiting.retain(|it| it.1 < at));
        }
        if at > self.at && self.abandoned_to > self.at {
            self.events.push(Event::GiveBack(state.span_of(self.at..self.abandoned_to)));
            self.abandoned_to = 0;
        }
        for token in state.tokens.get(self.at..at).unwrap_or_default() {
            let info = token.kind.info();
            let spelling = if info.role == Role::Name { PLACEHOLDER } else { info.spelling };
            self.events.push(Event::Take { at: token.span, name: info.name, spelling });
            self.is_full |= self.events.len() > self.most_events;
        }
        for flaw in state.flaws.get(self.flaws..).unwrap_or_default() {
            let message =
                format!("{} The parser goes on, with a node that only stands in.", flaw.message);
            self.events.push(Event::Stop { at: flaw.label.span, message });
        }
        self.flaws = state.flaws.len();
        let size = K::size(&state.tree);
        if size != self.size {
            self.events.push(Event::Made([0, 1].map(|arena| self.size[arena]..size[arena])));
        }
        (self.at, self.size) = (at, size);
    }

    fn enter<K: Grammar>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
        self.catch_up(at, state);
        self.frames.push(Frame {
            first_token: at,
            first_event: self.events.len(),
            waiting: Vec::new(),
        });
        self.events.push(Event::Enter { rule, at: place(at, state) });
    }

    fn leave<K: Grammar>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
        self.catch_up(at, state);
        let first = self.frames.pop().map_or(at, |it| it.first_token);
        let at = if first < at { state.span_of(first..at) } else { place(at, state).before() };
        self.events.push(Event::Leave { rule, at });
    }

    fn fail<K: Grammar>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
        let Some(&Frame { first_token, first_event, .. }) = self.frames.last() else { return };
        if at == first_token {
            self.events.truncate(first_event);
            self.events.push(Event::Miss { rule, at: place(at, state) });
        } else {
            // If a rule inside this one failed there, it has told the way.
            self.catch_up(if at > self.failed_at { at } else { self.at }, state);
            self.events.push(Event::Fail { rule, at: place(at, state) });
        }
        self.frames.pop();
        self.abandoned_to = self.abandoned_to.max(self.at);
        (self.at, self.failed_at) = (first_token, self.failed_at.max(at));
    }

    /// Pratt's rule: an operator takes the operand before it, unless one that binds at least as
    /// tightly is waiting for that operand.
    fn weigh<K: Grammar>(&mut self, power: u16, fixity: Fixity, at: usize, state: &State<'_, K>) {
        self.catch_up(at, state);
        let operator = Binding { token: place(at, state), power };
        // A suffix may be a rule of its own, which has only just begun.
        let mut frames = self.frames.iter_mut().rev();
        let Some(frame) = frames.find(|it| fixity == Fixity::Prefix || it.first_token < at) else {
            return;
        };
        let waiting = frame.waiting.last().map(|it| it.0).filter(|_| fixity != Fixity::Prefix);
        let is_taken = waiting.is_none_or(|it| it.power < power);
        match fixity {
            _ if !is_taken => drop(frame.waiting.pop()),
            Fixity::Prefix | Fixity::Infix => frame.waiting.push((operator, at)),
            Fixity::Postfix => {}
        }
        self.events.push(Event::Weigh { operator, fixity, waiting, is_taken });
    }
}

fn place<K: Grammar>(at: usize, state: &State<'_, K>) -> Span {
    state.tokens.get(at).map_or(state.source.end(), |token| token.span)
}

/// The log that a parse writes to, if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'s>(Option<&'s RefCell<Log>>);

impl<'s> Watch<'s> {
    pub const OFF: Self = Watch(None);

    pub fn on(log: &'s RefCell<Log>) -> Self {
        Watch(Some(log))
    }

    #[inline]
    fn write(self, write: impl FnOnce(&mut Log)) {
        if let Some(log) = self.0.filter(|log| !log.borrow().is_full) {
            write(&mut log.borrow_mut());
        }
    }

    pub(super) fn note(self, event: impl FnOnce() -> Event) {
        self.write(|log| log.events.push(event()));
    }

    /// Says that the repaired tokens are about to be parsed.
    pub(super) fn again(self) {
        self.write(|log| {
            log.events.push(Event::Again);
            (log.at, log.failed_at, log.abandoned_to, log.flaws) = (0, 0, 0, 0);
        });
    }

    #[inline]
    pub(super) fn weigh<K: Grammar>(
        self,
        power: u16,
        fixity: Fixity,
        at: usize,
        state: &State<'_, K>,
    ) {
        self.write(|log| log.weigh(power, fixity, at, state));
    }

    /// `rule`, which a log knows by the `name` that its comment gives it.
    pub fn rule<K: Grammar, Output: 's>(
        self,
        name: &'static str,
        rule: Rule<'s, K, Output>,
    ) -> Rule<'s, K, Output> {
        if self.0.is_none() {
            return rule;
        }
        let fail = move |error: SyntaxError<K>, _, state: &mut extra::SimpleState<State<'s, K>>| {
            self.write(|log| log.fail(name, error.at, state));
            error
        };
        (self
            .mark(name, Log::enter)
            .ignore_then(rule.map_err_with_state(fail))
            .then_ignore(self.mark(name, Log::leave)))
        .boxed()
    }

    /// Takes nothing, and tells the log where the parser is.
    fn mark<K: Grammar>(
        self,
        name: &'static str,
        tell: fn(&mut Log, &'static str, usize, &State<'_, K>),
    ) -> impl Parse<'s, K, ()> {
        custom(move |input: &mut InputRef<'s, '_, &'s [Token<K>], Extra<'s, K>>| {
            let at = *input.cursor().inner();
            self.write(|log| tell(log, name, at, input.state()));
            Ok(())
        })
    }
}
