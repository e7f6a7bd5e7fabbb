//! Short names for sets of characters, or of bytes.

use std::sync::LazyLock;

use indexmap::IndexMap;
use regex_syntax::hir::{Class, HirKind};

use super::characters::{self, Codes};
use super::{Alphabet, Edge};

const LAST_ASCII: u32 = 0x7F;
const LAST_CHARACTER: u32 = char::MAX as u32;
/// A set that lacks no more characters than this is named by what it lacks.
const MOST_LACKING: u32 = 6;
const MOST_RANGES: usize = 4;

/// The classes that people write most, each with what it has beyond ASCII.
static CLASSES: LazyLock<Vec<(&str, Vec<Codes>)>> = LazyLock::new(|| {
    let names = r"\w \W \d \D \s \S \p{L} \p{Lu} \p{Ll} \p{N} \p{Alphabetic} \p{XID_Start} \p{XID_Continue}";
    let with_ranges = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges: Vec<Codes> =
                class.iter().map(|it| (it.start().into(), it.end().into())).collect();
            Some((name, part(&ranges, LAST_ASCII + 1, LAST_CHARACTER)))
        }
        _ => None,
    };
    names.split(' ').filter_map(with_ranges).collect()
});

/// Each state that `edges` lead to, and a label for what leads there.
pub(super) fn exits<'a>(
    edges: &[Edge],
    alphabet: Alphabet,
    edges_of: impl Fn(usize) -> &'a [Edge],
) -> Vec<(usize, String)> {
    if alphabet == Alphabet::Characters {
        let targets = characters::by_target(edges, &edges_of).into_iter();
        return targets.map(|(target, ranges)| (target, describe_characters(&ranges))).collect();
    }
    let mut targets: IndexMap<usize, Vec<Codes>> = IndexMap::new();
    for Edge { bytes, to } in edges {
        targets.entry(*to).or_default().push(((*bytes.start()).into(), (*bytes.end()).into()));
    }
    targets.into_iter().map(|(target, ranges)| (target, list(&ranges, show_byte))).collect()
}

fn describe_characters(ranges: &[Codes]) -> String {
    let lacking = gaps(ranges);
    match size(&lacking) {
        0 => return "any".into(),
        1..=MOST_LACKING => return format!("not {}", list(&lacking, show_character)),
        _ => {}
    }
    let ascii = list(&part(ranges, 0, LAST_ASCII), show_character);
    let beyond = part(ranges, LAST_ASCII + 1, LAST_CHARACTER);
    let beyond = if beyond == [(LAST_ASCII + 1, LAST_CHARACTER)] {
        "non-ASCII".into()
    } else if beyond.len() <= MOST_RANGES {
        list(&beyond, show_character)
    } else if let Some((name, _)) = CLASSES.iter().find(|(_, class)| *class == beyond) {
        format!("non-ASCII {name}")
    } else {
        let (first, rest) = beyond.split_at(MOST_RANGES);
        format!("{} and {} more", list(first, show_character), size(rest))
    };
    format!("{ascii} {beyond}").trim().into()
}

fn part(ranges: &[Codes], first: u32, last: u32) -> Vec<Codes> {
    let cut = ranges.iter().map(|&(from, to)| (from.max(first), to.min(last)));
    cut.filter(|(from, to)| from <= to).collect()
}

fn gaps(ranges: &[Codes]) -> Vec<Codes> {
    let starts = [0].into_iter().chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([LAST_CHARACTER + 1]);
    starts.zip(ends).filter(|(start, end)| start < end).map(|(at, end)| (at, end - 1)).collect()
}

fn size(ranges: &[Codes]) -> u32 {
    ranges.iter().map(|(first, last)| last - first + 1).sum()
}

fn list(ranges: &[Codes], show: fn(u32) -> String) -> String {
    let parts = ranges.iter().map(|&(first, last)| match last - first {
        0 => show(first),
        1 => format!("{} {}", show(first), show(last)),
        _ => format!("{}-{}", show(first), show(last)),
    });
    parts.collect::<Vec<_>>().join(" ")
}

fn show_byte(code: u32) -> String {
    match code as u8 {
        b' ' => "␣".into(),
        byte @ b'!'..=b'~' => char::from(byte).into(),
        byte => byte.escape_ascii().to_string(),
    }
}

fn show_character(code: u32) -> String {
    match char::from_u32(code) {
        Some(c) if !c.is_ascii() => c.escape_debug().to_string(),
        _ => show_byte(code),
    }
}
