//! What the page's scripts are given. Places count characters, as the page does.

use serde::Serialize;

/// The argument of `mountLab`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Recording {
    pub(super) file: String,
    pub(super) language: Option<&'static str>,
    pub(super) text: String,
    /// Where the last of `tokens` ends.
    pub(super) shown: usize,
    pub(super) cut: Option<Cut>,
    pub(super) rules: Vec<Rule>,
    pub(super) states: Vec<State>,
    pub(super) nfa: Option<Vec<State>>,
    /// With those that are not shown.
    pub(super) state_count: usize,
    pub(super) legend: Vec<String>,
    pub(super) step_back: String,
    pub(super) notes: Vec<String>,
    /// The sentences that say why a token is what it is. Many tokens have the same.
    pub(super) reasons: Vec<Vec<String>>,
    /// The lines of the hand-written scanner's source.
    pub(super) scanner: Option<Vec<&'static str>>,
    pub(super) tokens: Vec<Token>,
}

/// How many bytes of a long source are shown.
#[derive(Serialize)]
pub(super) struct Cut {
    pub shown: usize,
    pub of: usize,
}

#[derive(Serialize)]
pub(super) struct Rule {
    pub name: String,
    pub pattern: String,
    pub priority: usize,
    /// Why logos may give other tokens after a match of it.
    pub warning: Option<&'static str>,
}

/// A state of the automaton, or of the NFA.
#[derive(Serialize)]
pub(super) struct State {
    pub accepts: Option<String>,
    pub rule: Option<usize>,
    /// Each state that can come next, and a label for what leads there.
    pub exits: Vec<(usize, String)>,
    #[serde(flatten)]
    pub origin: Option<Origin>,
}

/// The states of the NFA that one state of the automaton stands for, in words and as numbers.
#[derive(Serialize)]
pub(super) struct Origin {
    pub origin: String,
    pub nfa: Vec<usize>,
}

/// A token of the generated lexer, and how each lexer found it.
#[derive(Serialize)]
pub(super) struct Token {
    pub start: usize,
    pub end: usize,
    pub name: String,
    pub style: &'static str,
    pub skipped: bool,
    /// Each shown state that it passed, after the character that led there.
    pub path: Vec<(usize, usize)>,
    pub accepted: Option<Accepted>,
    /// Its place in `reasons`.
    pub why: usize,
    pub amendment: Option<&'static str>,
    pub hand: Option<HandToken>,
}

/// The last state on a path that accepted.
#[derive(Serialize)]
pub(super) struct Accepted {
    pub name: String,
    pub rule: usize,
    pub end: usize,
    pub state: usize,
}

#[derive(Serialize)]
pub(super) struct HandToken {
    pub name: &'static str,
    pub end: usize,
    pub moves: Vec<HandMove>,
    /// The line of the scanner that makes the token.
    pub line: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct HandMove {
    #[serde(flatten)]
    pub kind: MoveKind,
    pub at: usize,
    pub line: Option<usize>,
    /// How many block comments are open.
    pub depth: Option<usize>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum MoveKind {
    Enter { detail: &'static str },
    Advance,
    Peek,
    PeekNext,
    Match { detail: char, matched: bool },
    Trie,
    Rest { detail: &'static str, matched: bool },
}
