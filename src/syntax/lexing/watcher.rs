//! Recording the moves of a hand-written scanner, for the page that steps through them.

/// One thing that a scanner did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// Went into the function of this name.
    Enter(&'static str),
    Advance,
    Peek,
    PeekNext,
    Match {
        expected: u8,
        matched: bool,
    },
    /// Chose a branch of the keyword trie by one letter.
    TrieBranch,
    /// Compared the rest of a word with the one keyword that it could still be.
    CheckRest {
        rest: &'static str,
        matched: bool,
    },
}

/// Is told of each move, and of the byte that it concerned.
pub(crate) trait Watcher {
    fn saw(&mut self, step: Move, at: usize);
}

/// The watcher of every normal run. It compiles to nothing.
impl Watcher for () {
    fn saw(&mut self, _: Move, _: usize) {}
}

impl Watcher for &std::cell::RefCell<Vec<(Move, usize)>> {
    fn saw(&mut self, step: Move, at: usize) {
        self.borrow_mut().push((step, at));
    }
}
