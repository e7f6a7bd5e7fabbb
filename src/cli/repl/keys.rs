//! Joins the indenter to rustyline's keys.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustyline::{
    Cmd, ConditionalEventHandler, Event, EventContext, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::indent::{Edit, Indenter, Key};
use crate::Options;

/// A handle that the editor and its helper share. rustyline wants it to be `Sync`.
#[derive(Clone)]
pub(super) struct Keys(Arc<Mutex<State>>);

struct State {
    indenter: Indenter,
    waiting_edit: Option<Edit>,
}

impl Keys {
    pub fn new(options: Options) -> Keys {
        Keys(Arc::new(Mutex::new(State { indenter: Indenter::new(options), waiting_edit: None })))
    }

    pub fn set_options(&self, options: Options) {
        self.state().indenter.options = options;
    }

    /// The edit that the last key has left for the completer to make.
    pub fn take_edit(&self) -> Option<Edit> {
        self.state().waiting_edit.take()
    }

    /// Whether the Tab that is being answered may turn out to be part of a paste.
    pub fn may_take_back_tab(&self) -> bool {
        self.state().indenter.may_take_back_tab()
    }

    pub fn has_pasted_entry(&self) -> bool {
        self.state().indenter.pasted_entry.is_some()
    }

    /// What was pasted, if the editor has a completion in the place of its last tab.
    pub fn take_pasted_entry(&self) -> Option<String> {
        self.state().indenter.pasted_entry.take()
    }

    pub fn restart_clock(&self) {
        self.state().indenter.restart_clock();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ConditionalEventHandler for Keys {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, at: &EventContext) -> Option<Cmd> {
        let key = match *event.get(0)? {
            KeyEvent(KeyCode::Enter, Modifiers::NONE)
            | KeyEvent(KeyCode::Char('J' | 'M'), Modifiers::CTRL) => Key::Enter,
            KeyEvent(KeyCode::Tab, Modifiers::NONE) => Key::Char('\t'),
            KeyEvent(KeyCode::Char(c), Modifiers::NONE) => Key::Char(c),
            _ => Key::Other,
        };
        let mut state = self.state();
        state.waiting_edit = None;
        let edit = state.indenter.press(key, at.line(), at.pos())?;
        if edit.start == at.pos() {
            return Some(Cmd::Insert(1, edit.text));
        }
        // Only a completion can replace text and leave the cursor after it.
        state.waiting_edit = Some(edit);
        Some(Cmd::Complete)
    }
}
