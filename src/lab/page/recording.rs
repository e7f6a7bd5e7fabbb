//! What the lexers do on a source, as plain data. Places count characters, as the page does.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use super::scanner::ScannerSource;
use crate::Language;
use crate::diagnostic::text::{printable, visible};
use crate::lab::Rules;
use crate::lab::automaton::RuleId;
use crate::lab::rules::Match;
use crate::language::AnyToken;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Lexer, Move, Role, Trivia};

/// The page shows the tokens that end within this many bytes.
const MOST_BYTES: usize = 20_000;
/// Rules that step back a long way can read those bytes many times over.
const MOST_STEPS: usize = 200_000;

/// The argument of `mountLab`.
pub struct Recording(pub Json);

/// A token of the generated lexer.
struct Found<'a> {
    span: Span,
    name: &'a str,
    style: &'static str,
    is_skipped: bool,
}

impl Recording {
    pub fn of_language(source: &Source, language: Language) -> Recording {
        let tokens = language.tokens(source, Lexer::Logos, Trivia::Keep);
        let tokens = tokens.skip(usize::from(source.code_start() > 0)).map(|token| Found {
            span: token.span,
            name: token.kind.info().name,
            style: style(token),
            is_skipped: matches!(token.kind.info().role, Role::Whitespace | Role::Comment),
        });
        record(source, &Rules::of(language), tokens, Some(language))
    }

    /// With a `language`, its hand-written scanner is shown beside the rules.
    pub fn of_rules(source: &Source, rules: &Rules, language: Option<Language>) -> Recording {
        let tokens = rules.tokens(source, Trivia::Keep).filter(|it| it.kind != Match::Shebang).map(
            |token| {
                let is_skipped = rules.skips(token);
                let style = match token.kind {
                    Match::Error => "error",
                    _ if !is_skipped => "symbol",
                    _ if source.slice(token.span).trim().is_empty() => "space",
                    _ => "comment",
                };
                Found { span: token.span, name: rules.type_of(token), style, is_skipped }
            },
        );
        record(source, rules, tokens, language)
    }
}

fn record<'a>(
    source: &Source,
    rules: &Rules,
    found: impl Iterator<Item = Found<'a>>,
    language: Option<Language>,
) -> Recording {
    // A lexer may look past the last token.
    let text = &source.text()[..source.text().ceil_char_boundary(2 * MOST_BYTES)];
    let starts: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    let char_at = |byte: usize| starts.partition_point(|&start| start <= byte) - 1;
    let mut by_hand = language.map(|it| hand_tokens(source, it, &char_at)).unwrap_or_default();

    let (mut tokens, mut shown, mut steps) = (Vec::new(), source.code_start().min(MOST_BYTES), 0);
    for token in found {
        let bytes = source.range(token.span);
        if bytes.end > MOST_BYTES || steps > MOST_STEPS {
            break;
        }
        let path: Vec<_> =
            rules.automaton.path(&text.as_bytes()[bytes.start..]).zip(bytes.start..).collect();
        let accepts =
            |&(state, at): &(usize, usize)| Some((rules.automaton.states[state].accepts?, at + 1));
        let accepted = path.iter().rev().find_map(accepts);
        (shown, steps) = (bytes.end, steps + path.len());
        tokens.push(json!({
            "start": char_at(bytes.start),
            "end": char_at(bytes.end),
            "name": token.name,
            "style": token.style,
            "skipped": token.is_skipped,
            "path": path.iter().map(|&(state, at)| json!([char_at(at), state])).collect::<Json>(),
            "accepted": accepted.map(|(rule, end)| json!({"name": rules.name(rule), "rule": rule.0, "end": char_at(end)})),
            "amendment": accepted.and_then(|(rule, end)| amendment(rules.name(rule), end < bytes.end)),
            "hand": by_hand.remove(&bytes.start),
        }));
    }
    let whole = source.text().len();
    Recording(json!({
        "file": printable(source.name()),
        "language": language.map(Language::name),
        "text": text.chars().map(visible).collect::<String>(),
        "shown": char_at(shown),
        "cut": (shown < whole).then(|| json!({"shown": shown, "of": whole})),
        "rules": describe_rules(rules),
        "states": describe_states(rules),
        "nfa": rules.has_short_road().then(|| describe_nfa(rules)),
        "stepBack": rules.step_back_sentence(),
        "scanner": language.map(|it| ScannerSource::of(it).lines),
        "tokens": tokens,
    }))
}

fn describe_rules(rules: &Rules) -> Json {
    let described = rules.rules.iter().map(|rule| {
        let pattern = printable(rules.source.slice(rule.span));
        json!({"name": rule.name, "pattern": pattern, "priority": rule.priority})
    });
    described.collect()
}

fn describe_states(rules: &Rules) -> Json {
    let described = rules.automaton.states.iter().map(|state| {
        let mut json = describe_state(rules, state.accepts, state.exits());
        if rules.has_short_road() {
            (json["origin"], json["nfa"]) = (state.origin().into(), state.nfa_nodes().into());
        }
        json
    });
    described.collect()
}

fn describe_nfa(rules: &Rules) -> Json {
    rules.nfa.nodes.iter().map(|node| describe_state(rules, node.accepts, node.exits())).collect()
}

fn describe_state(rules: &Rules, accepts: Option<RuleId>, exits: Vec<(usize, String)>) -> Json {
    json!({"accepts": accepts.map(|it| rules.name(it)), "rule": accepts.map(|it| it.0), "exits": exits})
}

/// The tokens of the hand-written scanner with their moves, by the byte at which each starts.
fn hand_tokens(
    source: &Source,
    language: Language,
    char_at: &dyn Fn(usize) -> usize,
) -> FxHashMap<usize, Json> {
    let (scanner, moves) = (ScannerSource::of(language), RefCell::new(Vec::new()));
    let tokens = language.watched_tokens(source, &moves);
    let described = tokens.take_while(|it| source.range(it.span).end <= MOST_BYTES).map(|token| {
        let (bytes, moves) = (source.range(token.span), moves.take());
        let mut follower = scanner.follow(source.slice(token.span), bytes.start);
        let described = moves.into_iter().map(|(step, at)| {
            let mut json = describe_move(step);
            follower.take(step, at);
            json["at"] = char_at(at).into();
            (json["line"], json["depth"]) = (follower.line.into(), follower.depth.into());
            json
        });
        let moves: Json = described.collect();
        let (name, line) = (token.kind.info().name, follower.last_line(token.kind));
        (
            bytes.start,
            json!({"name": name, "end": char_at(bytes.end), "moves": moves, "line": line}),
        )
    });
    described.collect()
}

fn describe_move(step: Move) -> Json {
    match step {
        Move::Enter(function) => json!({"kind": "enter", "detail": function}),
        Move::Advance => json!({"kind": "advance"}),
        Move::Peek => json!({"kind": "peek"}),
        Move::PeekNext => json!({"kind": "peek_next"}),
        Move::Match { expected, matched } => {
            json!({"kind": "match", "detail": char::from(expected), "matched": matched})
        }
        Move::TrieBranch => json!({"kind": "trie"}),
        Move::CheckRest { rest, matched } => {
            json!({"kind": "rest", "detail": rest, "matched": matched})
        }
    }
}

/// What Lox+ went on to scan by hand, if its token is longer than what the automaton accepted.
fn amendment(accepted: &str, is_longer: bool) -> Option<&'static str> {
    is_longer.then_some(if accepted == "UNTERMINATED_COMMENT" {
        "comment"
    } else {
        "interpolation"
    })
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
