//! The whole automaton, for a program that draws graphs.

use std::io::{self, Write};

use super::Rules;
use crate::syntax::outline::dot_string;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum GraphFormat {
    /// For Graphviz
    Dot,
    /// For Mermaid
    Mermaid,
}

impl Rules {
    pub fn write_automaton(&self, format: GraphFormat, out: &mut dyn Write) -> io::Result<()> {
        let is_dot = format == GraphFormat::Dot;
        writeln!(
            out,
            "{}",
            if is_dot {
                "digraph lexer {\n  rankdir=LR;\n  node [shape=box, style=rounded];"
            } else {
                "flowchart LR"
            }
        )?;
        for (id, state) in self.automaton.shown_states().iter().enumerate() {
            let name = self.accepted_name(state).or((id == 0).then(|| "start".into()));
            let label = name.map_or(id.to_string(), |name| format!("{id}: {name}"));
            match (is_dot, state.may_accept().is_some()) {
                (true, true) => {
                    writeln!(out, "  s{id} [label={}, peripheries=2];", dot_string(&label))?
                }
                (true, false) => writeln!(out, "  s{id} [label={}];", dot_string(&label))?,
                (false, true) => writeln!(out, "  s{id}[[{}]]", mermaid_string(&label))?,
                (false, false) => writeln!(out, "  s{id}({})", mermaid_string(&label))?,
            }
            for (target, bytes) in self.automaton.exits(state) {
                if is_dot {
                    writeln!(out, "  s{id} -> s{target} [label={}];", dot_string(&bytes))?;
                } else {
                    writeln!(out, "  s{id} -->|{}| s{target}", mermaid_string(&bytes))?;
                }
            }
        }
        if is_dot { writeln!(out, "}}") } else { Ok(()) }
    }
}

/// Mermaid reads punctuation in a label as Markdown or HTML unless it is written as an entity.
fn mermaid_string(text: &str) -> String {
    let is_plain =
        |index: usize, c: char| !c.is_ascii_punctuation() || (index > 0 && matches!(c, '-' | ':'));
    let escaped = text.chars().enumerate().map(|(index, c)| {
        match is_plain(index, c) || (c == '_' && text.contains(':')) {
            true => c.to_string(),
            false => format!("#{};", c as u32),
        }
    });
    format!("\"{}\"", escaped.collect::<String>())
}
