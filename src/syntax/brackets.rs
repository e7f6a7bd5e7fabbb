//! Counting brackets, to tell whether some are left open and whether an edit would balance them.

use super::lexing::{Bracket, Role, Token, TokenKind};

/// How many more of each bracket are opened than closed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Surplus {
    pub curly: i32,
    pub round: i32,
    pub square: i32,
}

impl Surplus {
    pub fn of<K: TokenKind>(tokens: &[Token<K>]) -> Surplus {
        Surplus::default().after(tokens.iter().map(|token| token.kind), 1)
    }

    /// With `kinds` added, or for a `sign` of -1 taken away.
    pub fn after<K: TokenKind>(mut self, kinds: impl Iterator<Item = K>, sign: i32) -> Surplus {
        for kind in kinds {
            let (bracket, change) = match kind.role() {
                Role::Open(bracket) => (bracket, sign),
                Role::Close(bracket) => (bracket, -sign),
                _ => continue,
            };
            match bracket {
                Bracket::Curly => self.curly += change,
                Bracket::Round => self.round += change,
                Bracket::Square => self.square += change,
                Bracket::Interpolation => {}
            }
        }
        self
    }
}
