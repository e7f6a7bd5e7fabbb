//! The automaton that logos really generates.
//!
//! logos can export it only while compiling, so a copy is stored beside this file, one state a
//! line: its number, the token that it accepts or `none`, then its edges as `first-last>target`, with
//! bytes in hexadecimal. `export.rs` is the test that keeps the copy true.

#[cfg(test)]
mod export;

use std::io::{self, Write};
use std::ops::RangeInclusive;

use indexmap::IndexMap;

use crate::Language;
use crate::syntax::outline::dot_string;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum GraphFormat {
    /// For Graphviz
    Dot,
    /// For Mermaid
    Mermaid,
}

pub struct Automaton {
    pub(super) states: Vec<State>,
    pub(super) start: usize,
}

pub(super) struct State {
    /// The name of the token that the bytes so far make.
    pub accepts: Option<&'static str>,
    edges: Vec<(RangeInclusive<u8>, usize)>,
}

/// One run of the automaton, from its start until no edge fits.
pub(super) struct Walk {
    /// The state after each byte.
    pub path: Vec<usize>,
    /// The last token accepted on the way, and its length.
    pub accepted: Option<(&'static str, usize)>,
}

impl State {
    fn parse(line: &'static str) -> Option<State> {
        let mut words = line.split(' ').skip(1);
        let accepts = words.next().filter(|&name| name != "none");
        let edges = words.map(|edge| {
            let (range, target) = edge.split_once('>')?;
            let (first, last) = range.split_once('-')?;
            let byte = |hex| u8::from_str_radix(hex, 16).ok();
            Some((byte(first)?..=byte(last)?, target.parse().ok()?))
        });
        Some(State { accepts, edges: edges.collect::<Option<_>>()? })
    }

    /// Each state that this one leads to, and a label for the bytes that lead there.
    pub fn exits(&self) -> Vec<(usize, String)> {
        let mut by_target: IndexMap<usize, Vec<_>> = IndexMap::new();
        for (bytes, target) in &self.edges {
            by_target.entry(*target).or_default().push(bytes.clone());
        }
        by_target.into_iter().map(|(target, ranges)| (target, describe_bytes(&ranges))).collect()
    }
}

fn describe_bytes(ranges: &[RangeInclusive<u8>]) -> String {
    let show = |byte: u8| match byte {
        b' ' => "␣".into(),
        b'!'..=b'~' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    };
    let missing: Vec<u8> =
        (0..0x80).filter(|byte| !ranges.iter().any(|it| it.contains(byte))).collect();
    if let [only] = missing[..] {
        return format!("not {}", show(only));
    }
    let parts = ranges.iter().map(|range| match range.len() {
        1 | 2 => range.clone().map(show).collect::<Vec<_>>().join(" "),
        _ => format!("{}-{}", show(*range.start()), show(*range.end())),
    });
    parts.collect::<Vec<_>>().join(" ")
}

impl Automaton {
    /// Lox+ runs on the automaton of Lox.
    pub fn of(language: Language) -> Automaton {
        let stored = match language {
            Language::Lox => include_str!("lox.txt"),
            Language::LoxPlus => include_str!("lox-plus.txt"),
            Language::Monkey => include_str!("monkey.txt"),
        };
        let states: Vec<State> = stored.lines().filter_map(State::parse).collect();
        let is_entered =
            |id| states.iter().flat_map(|it| &it.edges).any(|&(_, target)| target == id);
        Automaton { start: (0..states.len()).find(|&id| !is_entered(id)).unwrap_or(0), states }
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(super) fn walk(&self, bytes: &[u8]) -> Walk {
        let mut walk = Walk { path: Vec::new(), accepted: None };
        let mut state = &self.states[self.start];
        for byte in bytes {
            let Some(&(_, next)) = state.edges.iter().find(|(range, _)| range.contains(byte))
            else {
                break;
            };
            state = &self.states[next];
            walk.path.push(next);
            walk.accepted = state.accepts.map(|name| (name, walk.path.len())).or(walk.accepted);
        }
        walk
    }

    pub fn write(&self, format: GraphFormat, out: &mut dyn Write) -> io::Result<()> {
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
        for (id, state) in self.states.iter().enumerate() {
            let name = state.accepts.or((id == self.start).then_some("start"));
            let label = name.map_or(id.to_string(), |name| format!("{id}: {name}"));
            match (is_dot, state.accepts.is_some()) {
                (true, true) => {
                    writeln!(out, "  s{id} [label={}, peripheries=2];", dot_string(&label))?
                }
                (true, false) => writeln!(out, "  s{id} [label={}];", dot_string(&label))?,
                (false, true) => writeln!(out, "  s{id}[[{}]]", mermaid_string(&label))?,
                (false, false) => writeln!(out, "  s{id}({})", mermaid_string(&label))?,
            }
            for (target, bytes) in state.exits() {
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
