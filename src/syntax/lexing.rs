//! The choice between the two lexers of a language.

/// Which lexer reads the source. Both yield the same tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Lexer {
    /// The one that logos generates
    #[default]
    Logos,
    /// The hand-written scanner
    Hand,
}

impl Lexer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Lexer::Logos => "logos",
            Lexer::Hand => "hand",
        }
    }
}
