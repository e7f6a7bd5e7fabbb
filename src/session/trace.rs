//! The tree evaluator's steps, written out as it takes them.

use std::cell::RefCell;
use std::io::{self, Write};

use serde_json::json;

use super::{Error, Language, Session};
use crate::diagnostic::text::{json_text, snippet};
use crate::eval::{Event, Observer};
use crate::ir::{Expr, NodeId, Trees};
use crate::lox::Ending;
use crate::runtime::{Halt, Host, Outcome, Runtime};
use crate::source::{Source, Sources, Span};

pub(crate) const DEFAULT_MAX_STEPS: usize = 10_000;
/// Past this the depth is given as a number.
const DEEPEST_INDENT: usize = 30;
const LONGEST_TEXT: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum TraceFormat {
    /// Indented lines
    #[default]
    Text,
    /// One JSON object a step
    Json,
}

/// One line of a trace.
enum Step {
    /// A statement, or an expression with parts, begins.
    Begin(String),
    Value {
        expression: String,
        value: String,
    },
    Bind {
        name: String,
        value: String,
    },
    Call {
        function: String,
        arguments: Vec<String>,
    },
    Return {
        function: String,
        value: String,
    },
    Output(String),
    Stopped,
}

struct Tracer<'a> {
    sources: &'a Sources,
    /// In Monkey an `if` has a value.
    if_is_expression: bool,
    format: TraceFormat,
    out: &'a mut dyn Write,
    /// What the program has printed since the last step.
    printed: &'a RefCell<Vec<u8>>,
    max_steps: usize,
    steps: usize,
    depth: usize,
    /// For each node under way, how it is being shown.
    open: Vec<Showing>,
    /// The condition of each loop under way.
    loops: Vec<NodeId>,
    line: usize,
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

impl Session {
    /// Runs a program on the tree evaluator, writing each step. It is stopped after `max_steps`.
    pub(crate) fn trace(
        &mut self,
        source: Source,
        ending: Ending,
        format: TraceFormat,
        max_steps: usize,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let printed = RefCell::new(Vec::new());
        let script = self.compile(source, ending, &mut Printed(&printed));
        let mut tracer = Tracer {
            sources: &self.sources,
            if_is_expression: self.options.language == Language::Monkey,
            format,
            out,
            printed: &printed,
            max_steps,
            steps: 0,
            depth: 0,
            open: Vec::new(),
            loops: Vec::new(),
            line: 1,
        };
        let host = &mut Host { out: &mut Printed(&printed), trees: self.monkey.trees() };
        let result =
            script.and_then(|script| self.engines.watch(script.function, host, &mut tracer));
        tracer.write_output()?;
        if tracer.steps > max_steps { Ok(tracer.write(Step::Stopped)?) } else { result }
    }
}

impl Observer for Tracer<'_> {
    fn observe(
        &mut self,
        event: Event<'_>,
        runtime: &mut Runtime,
        trees: &dyn Trees,
    ) -> Outcome<()> {
        self.write_output()?;
        let name_of = |runtime: &Runtime, function| {
            runtime.code.function_name(function).unwrap_or_default().to_string()
        };
        let span_of = |runtime: &Runtime, node: NodeId| runtime.code.nodes[node].site.span;
        match event {
            Event::Enter(node) => {
                let (span, showing) = (span_of(runtime, node), self.showing(node, runtime));
                self.open.push(showing);
                // A loop with no condition and no body would otherwise never reach the limit.
                if self.loops.last() == Some(&node) && showing == Showing::Nothing {
                    self.step(span, Step::Begin("(no condition)".into()))?;
                }
                if let Expr::While { condition, .. } = runtime.code.expr(node) {
                    self.loops.push(condition);
                }
                if matches!(showing, Showing::Expression | Showing::Statement) {
                    self.step(span, Step::Begin(self.text(span)))?;
                    self.depth += 1;
                }
            }
            Event::Leave(node, value) => {
                self.loops.pop_if(|_| matches!(runtime.code.expr(node), Expr::While { .. }));
                let showing = self.open.pop().unwrap_or(Showing::Nothing);
                self.depth -=
                    usize::from(matches!(showing, Showing::Expression | Showing::Statement));
                if let (Showing::Leaf | Showing::Expression, Some(value)) = (showing, value) {
                    let span = span_of(runtime, node);
                    self.step(
                        span,
                        Step::Value {
                            expression: self.text(span),
                            value: runtime.preview(value, trees),
                        },
                    )?;
                }
            }
            Event::Bind(node, ..) if span_of(runtime, node).is_empty() => {}
            Event::Bind(node, place, value) => {
                let name = runtime.code.place_name(place).into();
                self.step(
                    span_of(runtime, node),
                    Step::Bind { name, value: runtime.preview(value, trees) },
                )?;
            }
            Event::Call(call, function, values) => {
                let names = runtime.code.functions[function].parameters.clone();
                let arguments = names.iter().zip(values).map(|(&name, &value)| {
                    let value = runtime.preview(value, trees);
                    format!("{} = {value}", runtime.code.name(name))
                });
                let arguments = arguments.collect();
                self.step(
                    span_of(runtime, call),
                    Step::Call { function: name_of(runtime, function), arguments },
                )?;
                self.depth += 1;
            }
            Event::Return(call, function, value) => {
                self.depth -= 1;
                let (function, value) = (name_of(runtime, function), runtime.preview(value, trees));
                self.step(span_of(runtime, call), Step::Return { function, value })?;
            }
        }
        Ok(())
    }
}

impl Tracer<'_> {
    fn showing(&self, node: NodeId, runtime: &Runtime) -> Showing {
        let node = &runtime.code.nodes[node];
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
            Expr::If { .. } if self.if_is_expression => Showing::Expression,
            Expr::Set(..)
            | Expr::Define(..)
            | Expr::If { .. }
            | Expr::While { .. }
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

    fn step(&mut self, span: Span, step: Step) -> Outcome<()> {
        self.steps += 1;
        if self.steps > self.max_steps {
            return Err(Box::new(Halt::Exit(0)));
        }
        self.line = self.sources.file(span).line(span);
        self.write(step)?;
        // The program may read input, or write to stderr, before the next step.
        Ok(self.out.flush()?)
    }

    fn write_output(&mut self) -> io::Result<()> {
        let printed = self.printed.take();
        String::from_utf8_lossy(&printed)
            .lines()
            .try_for_each(|line| self.write(Step::Output(line.into())))
    }

    fn write(&mut self, step: Step) -> io::Result<()> {
        let Tracer { depth, line, max_steps, .. } = *self;
        if self.format == TraceFormat::Json {
            let mut object = match step {
                Step::Begin(text) => json!({"event": "begin", "text": text}),
                Step::Value { expression, value } => {
                    json!({"event": "value", "text": expression, "value": value})
                }
                Step::Bind { name, value } => {
                    json!({"event": "bind", "name": name, "value": value})
                }
                Step::Call { function, arguments } => {
                    json!({"event": "call", "name": function, "arguments": arguments})
                }
                Step::Return { function, value } => {
                    json!({"event": "return", "name": function, "value": value})
                }
                Step::Output(text) => json!({"event": "output", "text": text}),
                Step::Stopped => json!({"event": "stopped", "steps": max_steps}),
            };
            (object["line"], object["depth"]) = (line.into(), depth.into());
            return writeln!(self.out, "{}", json_text(&object));
        }
        let text = match step {
            Step::Begin(text) => text,
            Step::Value { expression, value } => format!("{expression} → {value}"),
            Step::Bind { name, value } => format!("bind {name} = {value}"),
            Step::Call { function, arguments } => {
                format!("call {function}({})", arguments.join(", "))
            }
            Step::Return { function, value } => format!("{function} returns {value}"),
            Step::Output(text) => format!("output: {}", snippet(&text, usize::MAX)),
            Step::Stopped => {
                return writeln!(
                    self.out,
                    "Stopped after {max_steps} steps; --max-steps allows more."
                );
            }
        };
        let overflow = if depth > DEEPEST_INDENT { format!("({depth}) ") } else { String::new() };
        writeln!(self.out, "{line:>4} {}{overflow}{text}", "│ ".repeat(depth.min(DEEPEST_INDENT)))
    }
}
