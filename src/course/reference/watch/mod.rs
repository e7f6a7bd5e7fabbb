//! Following a run, to note what each line prints and to stop at the first disputed step.

mod lox;
mod monkey;
mod step;

use std::cell::RefCell;
use std::io::{self, Write};

use super::{Dispute, End, Form, Run, Tree, Unfit};
use crate::eval::{Event, Observer, Scene};
use crate::ir::{Expr, NodeId, Script};
use crate::runtime::{Halt, Host, Outcome, View};
use crate::source::{Source, Span};
use crate::{Code, Diagnostic, Error, Language, Session};
use step::{Open, Sort, Step};

const MOST_OUTPUT: usize = 256 << 10;
/// gravlex joins long strings without copying them, which others cannot.
const STRING_BYTES_PER_STEP: usize = 256;
/// The natives of Lox+ whose results or effects lie outside a test.
const OUTWARD_NATIVES: &[&str] = &["clock", "getc", "input", "exit", "print_error"];

/// What is being run.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub source: &'a Source,
    pub tree: &'a Tree,
    pub language: Language,
    pub form: Form,
    pub most_steps: usize,
}

enum Rules {
    Lox(lox::Rules),
    Monkey(monkey::Rules),
    /// Lox+ has no other interpreter to agree with.
    None,
}

struct Watcher<'a> {
    subject: Subject<'a>,
    rules: Rules,
    run: &'a mut Run,
    output: &'a Output,
    /// How many bytes of the output are in `run`.
    noted: usize,
    open: Vec<Open>,
    calls: usize,
    unfit: Option<Unfit>,
}

#[derive(Default)]
struct Output(RefCell<Vec<u8>>);

impl Write for &Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.0.borrow_mut();
        if kept.len() + bytes.len() > MOST_OUTPUT {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        kept.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Runs `script`, and records in `run` what it does.
pub(super) fn run(
    subject: Subject<'_>,
    session: &mut Session,
    script: Script,
    run: &mut Run,
) -> Result<(), Unfit> {
    let rules = match subject.language {
        Language::Lox => Rules::Lox(lox::Rules::new(subject.form)),
        Language::Monkey => Rules::Monkey(monkey::Rules::new(subject)),
        Language::LoxPlus => Rules::None,
    };
    let (output, open) = (&Output::default(), Vec::new());
    let mut watcher =
        Watcher { subject, rules, run, output, noted: 0, open, calls: 0, unfit: None };
    let result = session.watch(script, &mut watcher, &mut { output });
    watcher.unfit.map_or(Ok(()), Err)?;
    match result {
        Ok(()) if subject.form == Form::Value && watcher.run.printed.len() != 1 => {
            Err(Unfit::NotOneValue)
        }
        Ok(()) => Ok(()),
        Err(Error::Runtime(error)) => watcher.fail(&error, session),
        Err(_) => Err(Unfit::TooMuchOutput),
    }
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, event: Event<'_>, scene: Scene<'_>) -> Outcome<()> {
        self.unfit = self.follow(event, scene).err();
        if self.unfit.is_some() { Err(Box::new(Halt::Exit(0))) } else { Ok(()) }
    }
}

impl Watcher<'_> {
    fn line(&self, span: Span) -> usize {
        self.subject.source.line(span)
    }

    fn follow(&mut self, event: Event<'_>, scene: Scene<'_>) -> Result<(), Unfit> {
        match event {
            Event::Enter(node) => {
                let (expr, span) = (scene.code.expr(node), scene.code.nodes[node].site.span);
                if self.open.len() <= 1 && !span.is_empty() {
                    self.run.reached = self.line(span);
                }
                let (first, has_entered) = (None, false);
                self.open.push(Open { node, expr, first, first_known_at: 0, has_entered });
                if let Rules::Monkey(rules) = &mut self.rules {
                    rules.enter(expr, self.calls);
                }
                self.run.steps += 1;
            }
            Event::Leave(node, value) => self.leave(node, value, scene)?,
            Event::Call(..) => {
                self.calls += 1;
                self.open.last_mut().into_iter().for_each(|call| call.has_entered = true);
            }
            Event::Return(..) => self.calls -= 1,
            Event::Bind(..) => {}
        }
        let is_too_deep = match self.rules {
            Rules::Lox(_) => lox::is_too_deep(self.calls, self.open.len()),
            Rules::Monkey(_) => self.calls > monkey::MOST_CALLS,
            Rules::None => false,
        };
        match self.open.last() {
            _ if self.run.steps > self.subject.most_steps => Err(Unfit::Endless),
            Some(open) if is_too_deep => {
                Err(Dispute::TooDeep.on(self.line(scene.code.nodes[open.node].site.anchor)))
            }
            _ => Ok(()),
        }
    }

    fn leave(
        &mut self,
        node: NodeId,
        value: Option<View<'_>>,
        scene: Scene<'_>,
    ) -> Result<(), Unfit> {
        let Some(Open { expr, .. }) = self.open.pop() else { return Ok(()) };
        let (site, parent) = (scene.code.nodes[node].site, self.open.last().copied());
        self.run.steps += value.and_then(View::string_len).unwrap_or(0) / STRING_BYTES_PER_STEP;
        let step = Step { node, expr, value, parent, number: self.run.steps, scene };
        let is_result =
            self.calls == 0 && parent.is_none_or(|parent| matches!(parent.expr, Expr::Return(_)));
        match &mut self.rules {
            Rules::Lox(rules) => rules.check(&step),
            Rules::Monkey(rules) => rules.check(&step, self.calls, is_result),
            Rules::None => step.check_native(OUTWARD_NATIVES, Dispute::Surroundings),
        }
        .map_err(|dispute| dispute.on(self.subject.source.line(site.anchor)))?;

        if let Some(parent) = self.open.last_mut().filter(|parent| parent.first.is_none()) {
            (parent.first, parent.first_known_at) = (step.sort(), step.number);
        }
        self.note_output(site.span);
        if let Some(value) = value.filter(|_| is_result && self.subject.form == Form::Value) {
            let mut host = Host { out: &mut self.output, trees: scene.trees };
            value.print_line(&mut host).map_err(|_| Unfit::TooMuchOutput)?;
            self.note_output(self.subject.source.whole().shrunk(0, 1).after());
        }
        Ok(())
    }

    /// Puts down to the code at `span` whatever has just been printed.
    fn note_output(&mut self, span: Span) {
        let output = self.output.0.borrow();
        if output.len() > self.noted {
            let (line, text) = (self.line(span), String::from_utf8_lossy(&output[self.noted..]));
            self.run.printed.extend(text.lines().map(|text| (line, text.into())));
            self.noted = output.len();
        }
    }

    fn fail(&mut self, error: &Diagnostic, session: &Session) -> Result<(), Unfit> {
        let line = self.line(error.label.span.after());
        match (error.code, &self.rules) {
            (Code::OutOfMemory, _) => return Err(Unfit::Endless),
            (Code::StackOverflow, _) => Err(Dispute::TooDeep),
            (code, Rules::Lox(_)) => {
                lox::check_failure(code, &self.open, session.code(), self.subject.source)
            }
            (code, Rules::Monkey(rules)) => rules.check_failure(code, &self.open),
            (_, Rules::None) => Ok(()),
        }
        .map_err(|dispute| dispute.on(line))?;
        self.run.end = End::Failed { line, code: error.code, message: error.message.clone() };
        Ok(())
    }
}
