//! Bytecode as text, beside the source lines that it came from.

use std::io::Write;

use super::Vm;
use super::chunk::Chunk;
use super::op::{Captured, Link, Offset, Operand, Reg};
use crate::diagnostic::text::{count, snippet};
use crate::ir::{FunctionId, NoTrees, Place};
use crate::runtime::{Outcome, Runtime};
use crate::source::Sources;

impl Vm {
    /// Lists a compiled function, and then each function inside it.
    pub fn write_listing(
        &self,
        top: FunctionId,
        runtime: &mut Runtime,
        sources: &Sources,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        let mut pending = vec![top];
        while let Some(function) = pending.pop() {
            let chunk = &self.chunks[function.index()];
            let gap = if function == top { "" } else { "\n" };
            writeln!(out, "{gap}== {} ==", heading(function, chunk, runtime))?;
            write_chunk(chunk, runtime, sources, out)?;
            pending.extend(chunk.prototypes.iter().rev().map(|it| it.closure.function));
        }
        Ok(())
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

fn write_chunk(
    chunk: &Chunk,
    runtime: &mut Runtime,
    sources: &Sources,
    out: &mut dyn Write,
) -> Outcome<()> {
    let (mut caches, mut prototypes) = (chunk.caches.iter(), chunk.prototypes.iter());
    let mut last_line = None;
    for (index, (op, &origin)) in chunk.ops.iter().zip(&chunk.origins).enumerate() {
        let anchor = runtime.code.nodes[origin].site.anchor;
        let (file, line) = (sources.file(anchor), sources.file(anchor).line(anchor));
        let text = file.text()[file.line_range(line - 1)].trim();
        if last_line.replace((file.end(), line)) != Some((file.end(), line)) && !text.is_empty() {
            writeln!(out, "{line:>4} | {}", snippet(text, 90))?;
        }

        let (name, fields) = op.parts();
        let mut words = Vec::new();
        for (field, operand) in fields {
            let code = &runtime.code;
            words.push(match operand {
                Operand::Reg(Reg(number)) => format!("r{number}"),
                Operand::Captured(Captured(number)) => format!("c{number}"),
                Operand::Offset(Offset(by)) => {
                    format!("-> {:04}", index as i64 + 1 + i64::from(by))
                }
                Operand::Link(Link { frame, to }) => format!("frame=r{} to=r{}", frame.0, to.0),
                Operand::Global(global) => code.place_name(Place::Global(global)).into(),
                Operand::Count(number) => format!("{field}={number}"),
                Operand::Flag(flag) if field == "is" => format!("is={flag}"),
                Operand::Flag(flag) => if flag { field } else { "" }.into(),
                Operand::Instruction => String::new(),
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
            });
        }
        // The outcome and the target read best last.
        words.retain(|word| !word.is_empty());
        words.sort_by_key(|word| {
            (
                word.starts_with("->"),
                word.starts_with("is="),
                word.contains('=') && !word.starts_with('"'),
            )
        });
        writeln!(out, "       {index:04}  {name:<19} {}", words.join(" "))?;
    }
    Ok(())
}
