//! A change to a source, held as places in it so that a long list of changes stays small.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::FxHasher;

/// How many bytes before an edit help to tell it from a like edit elsewhere.
const CONTEXT: usize = 8;

pub(super) type Bytes = Range<usize>;

/// Stretches of the source that do not overlap, and the pieces that replace each.
pub(super) struct Edit(pub Vec<(Bytes, Vec<Piece>)>);

#[derive(Clone)]
pub(super) enum Piece {
    Copy(Bytes),
    Text(&'static str),
}

use Piece::{Copy, Text};

use crate::order::Order;

impl Piece {
    fn text<'a>(&self, source: &'a str) -> Option<&'a str> {
        match self {
            Copy(bytes) => source.get(bytes.clone()),
            Text(text) => Some(text),
        }
    }
}

impl Edit {
    pub fn new(bytes: Bytes, pieces: impl Into<Vec<Piece>>) -> Edit {
        Edit(vec![(bytes, pieces.into())])
    }

    /// How many bytes shorter it makes the source.
    pub fn saving(&self) -> isize {
        let length = |piece: &Piece| match piece {
            Copy(bytes) => bytes.len(),
            Text(text) => text.len(),
        };
        let saving = |(bytes, pieces): &(Bytes, Vec<Piece>)| {
            bytes.len() as isize - pieces.iter().map(length).sum::<usize>() as isize
        };
        self.0.iter().map(saving).sum()
    }

    pub fn only_removes(&self) -> bool {
        matches!(&self.0[..], [(_, pieces)] if pieces.is_empty())
    }

    /// The first stretch that it replaces.
    pub fn place(&self) -> Bytes {
        self.0[0].0.clone()
    }

    /// Recognises the edit again after other edits have moved it.
    pub fn fingerprint(&self, text: &str) -> u64 {
        let (place, mut hasher) = (self.place(), FxHasher::default());
        let context = if place.len() < 2 * CONTEXT { CONTEXT } else { 0 };
        for bytes in [place.start.saturating_sub(context)..place.start, place] {
            // Indentation changes as blocks go.
            let bytes = text.as_bytes().get(bytes).into_iter().flatten();
            bytes.filter(|byte| !byte.is_ascii_whitespace()).collect::<Vec<_>>().hash(&mut hasher);
        }
        self.0[0].1.iter().for_each(|piece| piece.text(text).map(str::trim).hash(&mut hasher));
        self.0.len().hash(&mut hasher);
        hasher.finish()
    }

    pub fn apply(&self, text: &str) -> Option<String> {
        let mut changes: Vec<_> = self.0.iter().collect();
        changes.order_by_key(|(bytes, _)| bytes.start);
        let (mut out, mut done) = (String::new(), 0);
        for (bytes, pieces) in changes {
            out += text.get(done..bytes.start)?;
            for piece in pieces {
                out += piece.text(text)?;
            }
            done = bytes.end;
        }
        Some(out + text.get(done..)?)
    }
}
