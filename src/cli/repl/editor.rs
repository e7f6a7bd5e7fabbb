//! The prompt on a terminal, with rustyline.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::rc::Rc;

use rustyline::completion::{Completer, FilenameCompleter, Pair, longest_common_prefix};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter, HistoryHinter};
use rustyline::history::MemHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{
    Behavior, ColorMode, CompletionType, Config, Context, Editor, Event, EventHandler, Helper,
};

use super::commands::{self, COMMANDS, Command};
use super::history::{History, MOST_RECALLED};
use super::indent::Edit;
use super::keys::Keys;
use super::{Next, Repl, highlight, unfinished};
use crate::{Language, Session};

pub(super) fn run(repl: &mut Repl) -> io::Result<u8> {
    let interrupt = repl.interrupt.clone();
    ctrlc::set_handler(move || interrupt.request()).map_err(io::Error::other)?;
    let keys = Keys::new(repl.setup.options);
    let mut editor = new_editor(repl, &keys).map_err(io::Error::other)?;
    let (version, language) = (env!("CARGO_PKG_VERSION"), repl.language().name());
    writeln!(
        io::stderr(),
        "gravlex {version}, {language}. :help lists the commands; Ctrl-D leaves."
    )?;

    let mut history = History::default();
    let mut history_language = None;
    loop {
        if history_language.replace(repl.language()) != Some(repl.language()) {
            keys.set_options(repl.setup.options);
            editor.clear_history().map_err(io::Error::other)?;
            for entry in history.open(repl.language()) {
                editor.add_history_entry(entry).map_err(io::Error::other)?;
            }
        }
        let entry =
            match editor.readline(if repl.language() == Language::Monkey { ">> " } else { "> " }) {
                Ok(entry) => keys.take_pasted_entry().unwrap_or(entry),
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(0),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    writeln!(io::stderr(), "\nerror: the terminal sent bytes that are not UTF-8")?;
                    continue;
                }
                Err(error) => return Err(io::Error::other(error)),
            };
        if !entry.trim().is_empty() && editor.add_history_entry(&entry).map_err(io::Error::other)? {
            history.append(&entry);
        }
        if let Next::Leave(code) = repl.enter(&entry)? {
            return Ok(code);
        }
    }
}

fn new_editor(repl: &Repl, keys: &Keys) -> rustyline::Result<Editor<Assistant, MemHistory>> {
    let config = Config::builder()
        // With stdout redirected, the prompt still goes to the terminal.
        .behavior(Behavior::PreferTerm)
        .color_mode(if repl.setup.color { ColorMode::Forced } else { ColorMode::Disabled })
        .completion_type(CompletionType::List)
        .max_history_size(MOST_RECALLED)?
        .build();
    let mut editor = Editor::with_history(config.clone(), MemHistory::with_config(&config))?;
    let (session, has_color) = (Rc::clone(&repl.session), repl.setup.color);
    editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(keys.clone())));
    editor.set_helper(Some(Assistant {
        session,
        keys: keys.clone(),
        has_color,
        is_submitted: Cell::new(false),
    }));
    Ok(editor)
}

struct Assistant {
    session: Rc<RefCell<Session>>,
    keys: Keys,
    has_color: bool,
    /// A finished entry is drawn once more, without its bracket marks.
    is_submitted: Cell<bool>,
}

impl Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        if self.keys.has_pasted_entry()
            || !commands::is_unfinished(context.input(), self.session.borrow().options())
        {
            return Ok(ValidationResult::Valid(None));
        }
        // `Keys` sees to an unfinished entry, unless the terminal is too plain for editing.
        write!(io::stderr(), "... ")?;
        Ok(ValidationResult::Incomplete)
    }
}

/// What is shown after the cursor.
enum Aside {
    /// What an unfinished entry still needs.
    Wanted(String),
    /// The rest of an earlier entry, which → accepts.
    Recalled(String),
}

impl Hint for Aside {
    fn display(&self) -> &str {
        let (Aside::Wanted(text) | Aside::Recalled(text)) = self;
        text
    }

    fn completion(&self) -> Option<&str> {
        matches!(self, Aside::Recalled(_)).then(|| self.display())
    }
}

impl Hinter for Assistant {
    type Hint = Aside;

    fn hint(&self, line: &str, cursor: usize, context: &Context<'_>) -> Option<Aside> {
        let options = self.session.borrow().options();
        let ends_in_blank_line = line.trim_end_matches([' ', '\t']).ends_with('\n');
        if ends_in_blank_line && commands::is_unfinished(line, options) {
            return Some(Aside::Wanted(unfinished::wanted(line, options)));
        }
        // Without colour a recalled entry would look typed.
        let hint = HistoryHinter::new().hint(line, cursor, context).filter(|_| self.has_color)?;
        (!hint.contains(char::is_control)).then_some(Aside::Recalled(hint))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let (command, code) = line.split_at(line.len() - commands::code_in(line).len());
        let cursor = cursor.checked_sub(command.len()).filter(|_| !self.is_submitted.get());
        let code = highlight::code(code, cursor, self.session.borrow().options());
        self.keys.restart_clock();
        format!("{command}{code}").into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        highlight::faint(hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_submitted.set(kind == CmdKind::ForcedRefresh);
        self.has_color
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if let Some(Edit { start, text }) = self.keys.take_edit() {
            return Ok((start, vec![Pair { display: String::new(), replacement: text }]));
        }
        let (start, candidates) = self.candidates(line, cursor)?;
        if !self.keys.may_take_back_tab() {
            return Ok((start, candidates));
        }
        self.keys.restart_clock();
        // Given a choice, the editor would ring the bell and read the next key in its own way.
        let typed = &line[start..cursor];
        let shared = longest_common_prefix(&candidates).filter(|it| it.len() > typed.len());
        Ok((
            start,
            vec![Pair { display: String::new(), replacement: shared.unwrap_or(typed).into() }],
        ))
    }
}

impl Assistant {
    fn candidates(&self, line: &str, cursor: usize) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (typed, session) = (&line[..cursor], self.session.borrow());
        let start_of = |belongs: fn(char) -> bool| typed.trim_end_matches(belongs).len();
        let (start, mut candidates): (_, Vec<String>) = match commands::split(typed) {
            Some((name, "")) => {
                (cursor - name.len(), COMMANDS.iter().map(|entry| entry.1.into()).collect())
            }
            Some((name, _)) if commands::find(name) == Some(Command::Load) => {
                return FilenameCompleter::new().complete_path(line, cursor);
            }
            Some((name, _)) if commands::find(name) == Some(Command::Lang) => {
                (start_of(|c| c != ' '), ["lox", "lox-plus", "monkey"].map(String::from).into())
            }
            _ => {
                let start = start_of(|c| c.is_ascii_alphanumeric() || c == '_');
                let path =
                    &typed[start_of(|c| c.is_ascii_alphanumeric() || c == '_' || c == '.')..start];
                let names = match path.strip_suffix('.') {
                    Some(path) => session.property_names(path).unwrap_or_default(),
                    // With no word begun, Tab indents.
                    None if start == cursor => vec!["  ".into()],
                    None => {
                        let keywords = session.options().language.keywords().map(String::from);
                        keywords.chain(session.global_names()).collect()
                    }
                };
                (start, names)
            }
        };
        candidates.retain(|candidate| candidate.starts_with(&typed[start..]));
        candidates.sort();
        candidates.dedup();
        Ok((
            start,
            candidates
                .into_iter()
                .map(|it| Pair { display: it.clone(), replacement: it })
                .collect(),
        ))
    }
}
