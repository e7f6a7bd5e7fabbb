//! Bytecode as plain data and as text, beside the source lines that it came from.

use std::io::{self, Write};
use std::ops::Range;

use super::Vm;
use super::chunk::Chunk;
use super::op::{Captured, Link, Operand, Reg};
use crate::diagnostic::text::{count, snippet};
use crate::ir::{FunctionId, NoTrees, Place};
use crate::runtime::{Outcome, Runtime};
use crate::source::Sources;

/// The bytecode of one function.
#[derive(Clone, Debug, serde::Serialize)]
pub struct CompiledFunction {
    /// Its name, and what its registers and captures hold.
    pub heading: String,
    /// In the order of the instructions, so a source line may come more than once.
    pub lines: Vec<Line>,
}

/// A run of instructions that came from one source line.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Line {
    /// Counting from 1.
    #[serde(rename = "line")]
    pub number: usize,
    /// The line, trimmed and cut short.
    pub text: String,
    /// There is at least one.
    pub instructions: Vec<Instruction>,
}

/// One instruction, in words.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Instruction {
    /// Its place in the function.
    pub index: usize,
    /// Such as `AddConst`.
    pub name: &'static str,
    /// Such as `r2 r1 1`.
    pub operands: String,
    /// The index of the instruction that it may jump to.
    pub target: Option<usize>,
    /// What it does with these operands.
    pub explanation: String,
    /// The bytes of the source that it carries out.
    #[serde(flatten)]
    pub range: Range<usize>,
}

pub(crate) fn write_listing(functions: &[CompiledFunction], out: &mut dyn Write) -> io::Result<()> {
    for (nth, CompiledFunction { heading, lines }) in functions.iter().enumerate() {
        writeln!(out, "{}== {heading} ==", if nth == 0 { "" } else { "\n" })?;
        for Line { number, text, instructions } in lines {
            if !text.is_empty() {
                writeln!(out, "{number:>4} | {text}")?;
            }
            for Instruction { index, name, operands, .. } in instructions {
                writeln!(out, "       {index:04}  {name:<19} {operands}")?;
            }
        }
    }
    Ok(())
}

impl Vm {
    /// Lists a compiled function, and then each function inside it.
    pub fn list(
        &self,
        top: FunctionId,
        runtime: &mut Runtime,
        sources: &Sources,
    ) -> Outcome<Vec<CompiledFunction>> {
        let (mut listed, mut pending) = (Vec::new(), vec![top]);
        while let Some(function) = pending.pop() {
            let chunk = &self.chunks[function.index()];
            listed.push(CompiledFunction {
                heading: heading(function, chunk, runtime),
                lines: lines(chunk, runtime, sources)?,
            });
            pending.extend(chunk.prototypes.iter().rev().map(|it| it.closure.function));
        }
        Ok(listed)
    }
}

fn heading(id: FunctionId, chunk: &Chunk, runtime: &Runtime) -> String {
    let (code, function) = (&runtime.code, &runtime.code.functions[id]);
    let mut parts = vec![count(chunk.frame_size, "register")];
    if function.signature.arity > 0 {
        parts.push(format!("{} from r1", count(function.signature.arity, "parameter")));
    }
    let name = |(index, &place): (usize, &Place)| format!("c{index} is {}", code.place_name(place));
    parts.extend(function.captures.iter().enumerate().map(name));
    format!("{}: {}", code.function_name(id).unwrap_or("script"), parts.join(", "))
}

fn lines(chunk: &Chunk, runtime: &mut Runtime, sources: &Sources) -> Outcome<Vec<Line>> {
    let (mut caches, mut prototypes) = (chunk.caches.iter(), chunk.prototypes.iter());
    let (mut lines, mut last_line) = (Vec::new(), None);
    for (index, (op, &origin)) in chunk.ops.iter().zip(&chunk.origins).enumerate() {
        let site = runtime.code.nodes[origin].site;
        let file = sources.file(site.anchor);
        let number = file.line(site.anchor);
        if last_line.replace((file.end(), number)) != Some((file.end(), number)) {
            let text = snippet(file.text()[file.line_range(number - 1)].trim(), 90);
            lines.push(Line { number, text, instructions: Vec::new() });
        }

        let (name, fields) = op.parts();
        let (mut words, mut target) = (Vec::new(), None);
        for (field, operand) in fields {
            let code = &runtime.code;
            let word = match operand {
                Operand::Reg(Reg(number)) => format!("r{number}"),
                Operand::Captured(Captured(number)) => format!("c{number}"),
                Operand::Offset(jump) => {
                    format!("-> {:04}", target.insert(jump.target(index)))
                }
                Operand::Link(Link { frame, to }) => {
                    words.push(("frame", format!("frame=r{}", frame.0)));
                    words.push(("to", format!("to=r{}", to.0)));
                    continue;
                }
                Operand::Global(global) => code.place_name(Place::Global(global)).into(),
                Operand::Count(number) => format!("{field}={number}"),
                Operand::Flag(flag) if field == "is" => format!("is={flag}"),
                Operand::Flag(flag) => if flag { field } else { "" }.into(),
                Operand::Hidden => String::new(),
                Operand::Cache(_) => {
                    caches.next().map(|it| format!(".{}", code.name(it.name))).unwrap_or_default()
                }
                Operand::Prototype(_) => {
                    let name =
                        prototypes.next().and_then(|it| code.function_name(it.closure.function));
                    format!("<fn {}>", name.unwrap_or_default())
                }
                Operand::Constant(value) => match value.flat() {
                    Some(text) => format!("\"{}\"", snippet(text.as_str(), 40)),
                    None => runtime.show(value, &NoTrees)?,
                },
            };
            words.push((field, word));
        }
        let explanation = op.explain(|field| bare_operand(&words, field));
        let span = if site.span.is_empty() { site.anchor } else { site.span };
        let (operands, range) = (joined(&words), sources.file(span).range(span));
        let line = lines.last_mut().expect("the first instruction starts a line");
        line.instructions.push(Instruction { index, name, operands, target, explanation, range });
    }
    Ok(lines)
}

/// The word for `field`, without the label or arrow that it has in a listing.
fn bare_operand<'a>(words: &'a [(&str, String)], field: &str) -> &'a str {
    let (_, word) = words.iter().find(|it| it.0 == field).expect("the instruction has this field");
    let unlabelled = word.strip_prefix(field).and_then(|rest| rest.strip_prefix('='));
    unlabelled.or(word.strip_prefix("-> ")).unwrap_or(word)
}

fn joined(words: &[(&str, String)]) -> String {
    let mut words: Vec<&str> = words.iter().map(|it| &*it.1).filter(|it| !it.is_empty()).collect();
    // The outcome and the target read best last.
    words.sort_by_key(|word| {
        (
            word.starts_with("->"),
            word.starts_with("is="),
            word.contains('=') && !word.starts_with('"'),
        )
    });
    words.join(" ")
}
