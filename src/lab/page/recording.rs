//! Notes what the lexers do on a source.

use std::cell::RefCell;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::data::{
    Accepted, Cut, HandMove, HandToken, MoveKind, Origin, Recording, Rule, State, Token,
};
use super::scanner::ScannerSource;
use crate::Language;
use crate::diagnostic::text::{printable, visible};
use crate::lab::Rules;
use crate::lab::rules::Match;
use crate::language::AnyToken;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Lexer, Move, Role, Trivia};

/// The page shows the tokens that end within this many bytes.
const MOST_BYTES: usize = 20_000;
/// Rules that step back a long way can read those bytes many times over.
const MOST_STEPS: usize = 200_000;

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
        Recording { notes: rules.notes(), ..record(source, rules, tokens, language) }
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
    let mut reasons = IndexSet::new();
    for token in found {
        let bytes = source.range(token.span);
        if bytes.end > MOST_BYTES || steps > MOST_STEPS {
            break;
        }
        let path: Vec<_> =
            rules.automaton.path(&text.as_bytes()[bytes.start..]).zip(bytes.start..).collect();
        let accepts = |&(state, at): &(usize, usize)| {
            let next = source.text().as_bytes().get(at + 1).copied();
            let rule = rules.automaton.states[state].accepts_before(next)?;
            Some((rule, text.ceil_char_boundary(at + 1), state))
        };
        let passed = path.iter().filter(|&&(state, _)| state < rules.automaton.shown);
        let why: Vec<String> = rules.why(source, token.span).sentences().collect();
        let accepted = path.iter().rev().find_map(accepts);
        (shown, steps) = (bytes.end, steps + path.len());
        tokens.push(Token {
            start: char_at(bytes.start),
            end: char_at(bytes.end),
            name: token.name.into(),
            style: token.style,
            skipped: token.is_skipped,
            why: reasons.insert_full(why).0,
            path: passed.map(|&(state, at)| (char_at(at), state)).collect(),
            accepted: accepted.map(|(rule, end, state)| Accepted {
                state,
                name: rules.name(rule).into(),
                rule: rule.0,
                end: char_at(end),
            }),
            amendment: accepted
                .and_then(|(rule, end, _)| amendment(rules.name(rule), end < bytes.end)),
            hand: by_hand.remove(&bytes.start),
        });
    }
    let whole = source.text().len();
    Recording {
        file: printable(source.name()),
        language: language.map(Language::name),
        text: text.chars().map(visible).collect(),
        shown: char_at(shown),
        cut: (shown < whole).then_some(Cut { shown, of: whole }),
        rules: describe_rules(rules),
        states: describe_states(rules),
        nfa: rules.has_short_road().then(|| describe_nfa(rules)),
        state_count: rules.state_count(),
        legend: rules.legend(),
        notes: Vec::new(),
        reasons: reasons.into_iter().collect(),
        step_back: rules.step_back_sentence(),
        scanner: language.map(|it| ScannerSource::of(it).lines),
        tokens,
    }
}

fn describe_rules(rules: &Rules) -> Vec<Rule> {
    let described = rules.rules.iter().map(|rule| {
        let pattern = printable(rules.source.slice(rule.span));
        Rule { name: rule.name.clone(), pattern, priority: rule.priority, warning: rule.doubt() }
    });
    described.collect()
}

fn describe_states(rules: &Rules) -> Vec<State> {
    let described = rules.automaton.shown_states().iter().map(|state| {
        let origin = || Origin { origin: state.origin(), nfa: state.nfa_nodes() };
        let origin = rules.has_short_road().then(origin);
        let (accepts, rule) = (rules.accepted_name(state), state.may_accept().map(|it| it.0));
        State { accepts, rule, exits: rules.automaton.exits(state), origin }
    });
    described.collect()
}

fn describe_nfa(rules: &Rules) -> Vec<State> {
    let described = rules.nfa.shown_nodes().iter().map(|node| State {
        accepts: node.accepts.map(|it| rules.name(it).into()),
        rule: node.accepts.map(|it| it.0),
        exits: rules.nfa.exits(node),
        origin: None,
    });
    described.collect()
}

/// The tokens of the hand-written scanner with their moves, by the byte at which each starts.
fn hand_tokens(
    source: &Source,
    language: Language,
    char_at: &dyn Fn(usize) -> usize,
) -> FxHashMap<usize, HandToken> {
    let (scanner, moves) = (ScannerSource::of(language), RefCell::new(Vec::new()));
    let tokens = language.watched_tokens(source, &moves);
    let described = tokens.take_while(|it| source.range(it.span).end <= MOST_BYTES).map(|token| {
        let (bytes, moves) = (source.range(token.span), moves.take());
        let mut follower = scanner.follow(source.slice(token.span), bytes.start);
        let described = moves.into_iter().map(|(step, at)| {
            follower.take(step, at);
            let (line, depth) = (follower.line, follower.depth);
            HandMove { kind: describe_move(step), at: char_at(at), line, depth }
        });
        let moves = described.collect();
        let (name, line) = (token.kind.info().name, follower.last_line(token.kind));
        (bytes.start, HandToken { name, end: char_at(bytes.end), moves, line })
    });
    described.collect()
}

fn describe_move(step: Move) -> MoveKind {
    match step {
        Move::Enter(function) => MoveKind::Enter { detail: function },
        Move::Advance => MoveKind::Advance,
        Move::Peek => MoveKind::Peek,
        Move::PeekNext => MoveKind::PeekNext,
        Move::Match { expected, matched } => MoveKind::Match { detail: expected.into(), matched },
        Move::TrieBranch => MoveKind::Trie,
        Move::CheckRest { rest, matched } => MoveKind::Rest { detail: rest, matched },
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
