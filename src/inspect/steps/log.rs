//! Recording what the parser does.
//!
//! The parser only says which rule it is in, and where. The tokens that it took, and the nodes that
//! it made, are whatever has changed since it last spoke.

use std::cell::RefCell;
use std::ops::Range;

use crate::recovery::{Note, Witness};
use crate::source::Span;
use crate::syntax::{Fixity, Grammar, Listener, Role, State, Step};
use crate::{lox, monkey};

/// Stands for a name that a repair has put in.
pub(super) const PLACEHOLDER: &str = "<name>";

/// How many nodes each arena of a tree holds. Lox has two, and Monkey one.
type TreeSize = [usize; 2];

pub(super) trait Measured: Grammar {
    fn size(tree: &Self::Tree) -> TreeSize;
}

impl Measured for lox::Kind {
    fn size(tree: &Self::Tree) -> TreeSize {
        [tree.exprs.items().len(), tree.stmts.items().len()]
    }
}

impl Measured for monkey::Kind {
    fn size(tree: &Self::Tree) -> TreeSize {
        [tree.items().len(), 0]
    }
}

/// An operator in the source, and how tightly it binds.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub token: Span,
    pub power: u16,
}

pub(super) enum Event {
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
    Recovery(Note),
}

/// A rule that is under way.
struct Frame {
    first_token: usize,
    first_event: usize,
    /// The operators whose right operands are being read, and their tokens.
    waiting: Vec<(Binding, usize)>,
}

#[derive(Default)]
pub(super) struct Log {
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
    fn catch_up<K: Measured>(&mut self, at: usize, state: &State<'_, K>) {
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
            let message = format!("{} The parser goes on, with a placeholder node.", flaw.message);
            self.events.push(Event::Recovery(Note::Stop { at: flaw.label.span, message }));
        }
        self.flaws = state.flaws.len();
        let size = K::size(&state.tree);
        if size != self.size {
            self.events.push(Event::Made([0, 1].map(|arena| self.size[arena]..size[arena])));
        }
        (self.at, self.size) = (at, size);
    }

    fn enter<K: Measured>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
        self.catch_up(at, state);
        self.frames.push(Frame {
            first_token: at,
            first_event: self.events.len(),
            waiting: Vec::new(),
        });
        self.events.push(Event::Enter { rule, at: place(at, state) });
    }

    fn leave<K: Measured>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
        self.catch_up(at, state);
        let first = self.frames.pop().map_or(at, |it| it.first_token);
        let at = if first < at { state.span_of(first..at) } else { place(at, state).before() };
        self.events.push(Event::Leave { rule, at });
    }

    fn fail<K: Measured>(&mut self, rule: &'static str, at: usize, state: &State<'_, K>) {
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
    fn weigh<K: Measured>(&mut self, power: u16, fixity: Fixity, at: usize, state: &State<'_, K>) {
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

impl<K: Measured> Listener<K> for RefCell<Log> {
    fn hear(&self, step: Step, at: usize, state: &State<'_, K>) {
        let mut log = self.borrow_mut();
        match step {
            _ if log.is_full => {}
            Step::Enter(rule) => log.enter(rule, at, state),
            Step::Leave(rule) => log.leave(rule, at, state),
            Step::Fail(rule) => log.fail(rule, at, state),
            Step::Weigh(fixity, power) => log.weigh(power, fixity, at, state),
        }
    }
}

impl<K: Measured> Witness<K> for RefCell<Log> {
    fn note(&self, note: Note) {
        let mut log = self.borrow_mut();
        if matches!(note, Note::Again) {
            (log.at, log.failed_at, log.abandoned_to, log.flaws) = (0, 0, 0, 0);
        }
        if !log.is_full {
            log.events.push(Event::Recovery(note));
        }
    }
}
