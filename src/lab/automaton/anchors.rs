//! An anchor, such as `$`, reads nothing. It holds or not by the bytes on its two sides.

use std::ops::RangeInclusive;

use regex_automata::util::look::{Look, LookMatcher};

/// All that an anchor can tell of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// There is no byte: the text starts or ends here.
    Nothing,
    LineFeed,
    CarriageReturn,
    Word,
    Other,
}

/// A value for each [`Side`] that may come next.
pub(super) type BySide<T> = [T; 5];

impl Side {
    pub const ALL: BySide<Side> =
        [Side::Nothing, Side::LineFeed, Side::CarriageReturn, Side::Word, Side::Other];

    pub fn of(byte: Option<u8>) -> Side {
        match byte {
            None => Side::Nothing,
            Some(b'\n') => Side::LineFeed,
            Some(b'\r') => Side::CarriageReturn,
            Some(b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z') => Side::Word,
            Some(_) => Side::Other,
        }
    }

    /// All bytes, in runs that anchors cannot tell apart.
    pub fn runs() -> Vec<RangeInclusive<u8>> {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        let runs = bytes.chunk_by(|&a, &b| Side::of(Some(a)) == Side::of(Some(b)));
        runs.map(|run| run[0]..=run[run.len() - 1]).collect()
    }

    fn example(self) -> &'static [u8] {
        match self {
            Side::Nothing => b"",
            Side::LineFeed => b"\n",
            Side::CarriageReturn => b"\r",
            Side::Word => b"a",
            Side::Other => b" ",
        }
    }
}

pub(super) fn holds(anchor: Look, before: Side, after: Side) -> bool {
    let text = [before.example(), after.example()].concat();
    LookMatcher::new().matches(anchor, &text, before.example().len())
}

pub(super) fn label(anchor: Look) -> &'static str {
    match anchor {
        Look::End => "ε at the end",
        Look::EndLF | Look::EndCRLF => "ε at a line's end",
        Look::WordAscii => r"ε at \b",
        _ => "ε at an anchor",
    }
}
