//! One self-contained page that steps through both lexers.
//!
//! This file records what they do; `script.js` only replays the recording. Places in the recording
//! count characters, as the page does.

use std::cell::RefCell;

use serde_json::{Value as Json, json};

use super::Automaton;
use crate::Language;
use crate::diagnostic::text::{printable, visible};
use crate::session::AnyToken;
use crate::source::Source;
use crate::syntax::{Bracket, Lexer, Move, Role, Trivia};

/// The page shows the tokens that end within this many bytes.
const MOST_BYTES: usize = 20_000;

pub fn page(source: &Source, language: Language) -> String {
    // With `<` escaped, no source text can end the script element that holds it.
    let recording = record(source, language).to_string().replace('<', "\\u003c");
    include_str!("page.html")
        .replace("/* style.css */", include_str!("style.css"))
        .replace(
            "/* script.js */",
            &[include_str!("diagram.js"), include_str!("script.js")].concat(),
        )
        .replace("/* recording */", &recording)
}

fn record(source: &Source, language: Language) -> Json {
    let (text, automaton) = (source.text(), Automaton::of(language));
    let generated = language.tokens(source, Lexer::Logos, Trivia::Keep);
    let generated: Vec<_> =
        generated.take_while(|it| source.range(it.span).end <= MOST_BYTES).collect();
    let shown = generated.last().map_or(0, |last| source.range(last.span).end);
    // A lexer may look a little past the last token.
    let visible_text = &text[..text.ceil_char_boundary(shown + 8)];
    let starts: Vec<usize> =
        visible_text.char_indices().map(|(at, _)| at).chain([visible_text.len()]).collect();
    let char_at = |byte: usize| starts.partition_point(|&start| start <= byte) - 1;

    let moves = RefCell::new(Vec::new());
    let mut by_hand = language.watched_tokens(source, &moves);
    let after_shebang =
        generated.iter().filter(|it| source.range(it.span).start >= source.code_start());
    let tokens = after_shebang.map(|&token| {
        let bytes = source.range(token.span);
        let hand_token = by_hand.next().unwrap_or(token);
        let walk = automaton.walk(&visible_text.as_bytes()[bytes.start..]);
        let path = walk.path.iter().enumerate().map(|(index, state)| json!([char_at(bytes.start + index), state]));
        let moves = moves.take().into_iter().map(|(step, at)| describe_move(step, char_at(at)));
        json!({
            "start": char_at(bytes.start),
            "end": char_at(bytes.end),
            "name": token.kind.info().name,
            "style": style(token),
            "path": path.collect::<Json>(),
            "accepted": walk.accepted.map(|(name, len)| json!({"name": name, "end": char_at(bytes.start + len)})),
            "amendment": amendment(token, walk.accepted),
            "moves": moves.collect::<Json>(),
            "hand": {"name": hand_token.kind.info().name, "end": char_at(source.range(hand_token.span).end)},
        })
    });
    let states =
        automaton.states.iter().map(|it| json!({"accepts": it.accepts, "exits": it.exits()}));
    json!({
        "file": printable(source.name()),
        "language": language.name(),
        "text": visible_text.chars().map(visible).collect::<String>(),
        "shown": char_at(shown),
        "cut": (shown < text.len()).then(|| json!({"shown": shown, "of": text.len()})),
        "start": automaton.start,
        "states": states.collect::<Json>(),
        "tokens": tokens.collect::<Json>(),
    })
}

fn describe_move(step: Move, at: usize) -> Json {
    match step {
        Move::Enter(function) => json!(["enter", at, function]),
        Move::Advance => json!(["advance", at]),
        Move::Peek => json!(["peek", at]),
        Move::PeekNext => json!(["peek_next", at]),
        Move::Match { expected, matched } => json!(["match", at, char::from(expected), matched]),
        Move::TrieBranch => json!(["trie", at]),
        Move::CheckRest { rest, matched } => json!(["rest", at, rest, matched]),
    }
}

/// What Lox+ did, if `token` is not what the automaton accepted.
fn amendment(token: AnyToken, accepted: Option<(&str, usize)>) -> Option<&'static str> {
    let info = token.kind.info();
    match (accepted.map(|(name, _)| name), info.role) {
        (Some(name), _) if name == info.name => None,
        (None, Role::Error(_)) => None,
        (Some("UNTERMINATED_COMMENT"), _) => Some("comment"),
        _ => Some("interpolation"),
    }
}

fn style(token: AnyToken) -> &'static str {
    match token.kind.info().role {
        Role::Name => "name",
        Role::Number => "number",
        Role::String | Role::Open(Bracket::Interpolation) | Role::Close(Bracket::Interpolation) => {
            "string"
        }
        Role::Keyword | Role::StatementKeyword | Role::Else => "keyword",
        Role::Whitespace => "space",
        Role::Comment => "comment",
        Role::Error(_) => "error",
        _ => "symbol",
    }
}
