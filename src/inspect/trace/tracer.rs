//! Turns the evaluator's events into steps.

use std::cell::RefCell;
use std::io::{self, Write};

use super::owners::Owners;
use super::scopes::{Change, Scopes};
use super::{Action, Detail, Excerpt, LONGEST_TEXT, Step};
use crate::diagnostic::text::snippet;
use crate::eval::{Call, Event, Observer, Scene};
use crate::ir::{Codebase, Expr, FunctionId, NodeId};
use crate::language::Ending;
use crate::runtime::{Halt, Outcome};
use crate::source::{Source, Sources, Span};
use crate::{Error, Language, Session};

struct Tracer<'a> {
    sources: Sources,
    /// In Monkey an `if` has a value.
    if_is_expression: bool,
    owners: &'a Owners,
    scopes: Option<Scopes<'a>>,
    on_step: &'a mut dyn FnMut(Step) -> io::Result<()>,
    /// What the program has printed since the last step.
    printed: &'a RefCell<Vec<u8>>,
    max_steps: usize,
    steps: usize,
    depth: usize,
    /// For each node under way, how it is being shown.
    open: Vec<Showing>,
    /// The condition of each loop under way.
    loops: Vec<NodeId>,
    /// The function of each call under way.
    calls: Vec<FunctionId>,
    /// The source of the last step.
    at: Excerpt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Showing {
    /// Lowering made it up, or it only holds statements.
    Nothing,
    /// One line, with its value.
    Leaf,
    Expression,
    Statement,
}

/// Keeps a program's output for the tracer, or as much of it as a step could show.
struct Printed<'a>(&'a RefCell<Vec<u8>>);

impl Write for Printed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut printed = self.0.borrow_mut();
        let room = (1usize << 20).saturating_sub(printed.len());
        printed.extend(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Runs a program on the tree evaluator, and hands over each step as it is taken. The program is
/// stopped after `max_steps`, among which output and pictures do not count.
pub fn steps(
    session: &mut Session,
    source: Source,
    ending: Ending,
    detail: Detail,
    max_steps: usize,
    on_step: &mut dyn FnMut(Step) -> io::Result<()>,
) -> Result<(), Error> {
    let printed = RefCell::new(Vec::new());
    let script = session.compile(source, ending, &mut Printed(&printed));
    let owners = Owners::new(session.code(), session.options().language);
    let scopes = match (&script, detail) {
        (&Ok(script), Detail::Scopes) => Some(Scopes::new(session, script, ending, &owners)),
        _ => None,
    };
    let mut tracer = Tracer {
        sources: session.sources().clone(),
        if_is_expression: session.options().language == Language::Monkey,
        owners: &owners,
        scopes,
        on_step,
        printed: &printed,
        max_steps,
        steps: 0,
        depth: 0,
        open: Vec::new(),
        loops: Vec::new(),
        calls: Vec::new(),
        at: Excerpt { line: 1, start: 0, end: 0 },
    };
    let result =
        script.and_then(|script| session.watch(script, &mut tracer, &mut Printed(&printed)));
    tracer.emit_output()?;
    if tracer.steps > max_steps { Ok(tracer.emit(Action::Stopped(max_steps))?) } else { result }
}

impl Observer for Tracer<'_> {
    fn observe(&mut self, event: Event<'_>, scene: Scene<'_>) -> Outcome<()> {
        self.emit_output()?;
        self.take_step(event, scene)?;
        if let Some(scopes) = &mut self.scopes
            && let Some(change) = scopes.follow(event, scene.code)
            && let Some(picture) = scopes.new_picture(change.cause(), scene, &self.sources)
        {
            if let Change::BlockEnd(block) = change {
                // The closing brace, or the end of a `for`.
                self.at = Excerpt::new(block.after(), &self.sources);
            }
            self.emit(Action::Scopes { cause: change.cause(), picture })?;
        }
        Ok(())
    }
}

impl Tracer<'_> {
    fn take_step(&mut self, event: Event<'_>, scene: Scene<'_>) -> Outcome<()> {
        let Scene { code, trees, .. } = scene;
        let name_of = |function| code.function_name(function).unwrap_or_default().to_string();
        let span_of = |node: NodeId| code.nodes[node].site.span;
        match event {
            Event::Enter(node) => {
                let (span, showing) = (span_of(node), self.showing(node, code));
                self.open.push(showing);
                // A loop with no condition and no body would otherwise never reach the limit.
                if self.loops.last() == Some(&node) && showing == Showing::Nothing {
                    self.step(span, Action::Begin("(no condition)".into()))?;
                }
                if let Expr::While { condition, .. } = code.expr(node) {
                    self.loops.push(condition);
                }
                if matches!(showing, Showing::Expression | Showing::Statement) {
                    self.step(span, Action::Begin(self.text(span)))?;
                    self.depth += 1;
                }
            }
            Event::Leave(node, value) => {
                self.loops.pop_if(|_| matches!(code.expr(node), Expr::While { .. }));
                let showing = self.open.pop().unwrap_or(Showing::Nothing);
                self.depth -=
                    usize::from(matches!(showing, Showing::Expression | Showing::Statement));
                if let (Showing::Leaf | Showing::Expression, Some(value)) = (showing, value) {
                    let span = span_of(node);
                    self.step(
                        span,
                        Action::Value { expression: self.text(span), value: value.preview(trees) },
                    )?;
                }
            }
            Event::Bind(node, ..) if span_of(node).is_empty() => {}
            Event::Bind(node, place, value) => {
                let bind = Action::Bind {
                    name: code.place_name(place).into(),
                    value: value.preview(trees),
                    kind: self.owners.kind_of_binding(node, place, code),
                    owner: self.owners.owner(
                        place,
                        self.calls.last().copied(),
                        code,
                        &self.sources,
                    ),
                };
                self.step(span_of(node), bind)?;
            }
            Event::Call(call, &Call { function, arguments: ref values, .. }) => {
                let names = &code.functions[function].parameters;
                let arguments = names.iter().zip(values).map(|(&name, &value)| {
                    let value = value.preview(trees);
                    format!("{} = {value}", code.name(name))
                });
                let arguments = arguments.collect();
                self.step(span_of(call), Action::Call { function: name_of(function), arguments })?;
                self.depth += 1;
                self.calls.push(function);
            }
            Event::Return(call, function, value) => {
                self.calls.pop();
                self.depth -= 1;
                let (function, value) = (name_of(function), value.preview(trees));
                self.step(span_of(call), Action::Return { function, value })?;
            }
        }
        Ok(())
    }

    fn showing(&self, node: NodeId, code: &Codebase) -> Showing {
        let node = &code.nodes[node];
        match node.expr {
            // The fallback of a name is still just that name.
            _ if node.site.span.is_empty() || self.open.last() == Some(&Showing::Leaf) => {
                Showing::Nothing
            }
            Expr::Sequence(_) | Expr::Argument(_) => Showing::Nothing,
            Expr::Constant(_)
            | Expr::Get(_)
            | Expr::GetOr { .. }
            | Expr::Closure(_)
            | Expr::Super { .. } => Showing::Leaf,
            // A `?:` points at its `?`, and an `if` statement at its whole text.
            Expr::If { .. } if self.if_is_expression || node.site.anchor != node.site.span => {
                Showing::Expression
            }
            Expr::Set(..)
            | Expr::Define(..)
            | Expr::If { .. }
            | Expr::While { .. }
            | Expr::Break
            | Expr::Continue
            | Expr::Return(_)
            | Expr::Print(_) => Showing::Statement,
            _ => Showing::Expression,
        }
    }

    /// The start of the source at `span`, on one line.
    fn text(&self, span: Span) -> String {
        let text = self.sources.file(span).slice(span);
        let start = &text[..text.floor_char_boundary(8 * LONGEST_TEXT)];
        snippet(&start.split('\n').map(str::trim).collect::<Vec<_>>().join(" "), LONGEST_TEXT)
    }

    fn step(&mut self, span: Span, action: Action) -> Outcome<()> {
        self.steps += 1;
        if self.steps > self.max_steps {
            return Err(Box::new(Halt::Exit(0)));
        }
        self.at = Excerpt::new(span, &self.sources);
        Ok(self.emit(action)?)
    }

    fn emit_output(&mut self) -> io::Result<()> {
        let printed = self.printed.take();
        String::from_utf8_lossy(&printed)
            .lines()
            .try_for_each(|line| self.emit(Action::Output(line.into())))
    }

    fn emit(&mut self, action: Action) -> io::Result<()> {
        (self.on_step)(Step { at: self.at, depth: self.depth, action })
    }
}
