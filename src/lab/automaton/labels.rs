//! Short names for sets of bytes.

use std::ops::RangeInclusive;

use indexmap::IndexMap;

use super::Edge;

/// Each state that `edges` lead to, and a label for the bytes that lead there.
pub(super) fn exits(edges: &[Edge]) -> Vec<(usize, String)> {
    let mut by_target: IndexMap<usize, Vec<_>> = IndexMap::new();
    for Edge { bytes, to } in edges {
        by_target.entry(*to).or_default().push(bytes.clone());
    }
    by_target.into_iter().map(|(target, ranges)| (target, describe_bytes(&ranges))).collect()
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
