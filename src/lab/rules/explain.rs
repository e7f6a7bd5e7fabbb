//! Why a token is what it is: which rules matched at its start, how far, and why each lost.

use std::cmp::Reverse;
use std::ops::Range;

use indexmap::IndexMap;

use super::{Rule, Rules};
use crate::diagnostic::text::snippet;
use crate::lab::automaton::RuleId;
use crate::lab::why::{Attempt, Fate, Why};
use crate::order::Order;
use crate::source::{Source, Span};

/// How many bytes past a token a rule is followed, and how many starts inside a token are tried.
/// Without a limit, some rules would take quadratic time.
const HORIZON: usize = 100;

const LENGTH_COMES_FIRST: &str =
    "The longer match wins: priority decides only between matches of the same length.";
const ONE_START: &str = "But rules are tried only where a token starts.";

/// How far a rule came from one start.
#[derive(Default)]
struct Reach {
    matched: Option<usize>,
    read: usize,
}

impl Rules {
    /// Explains the token at `span`. A built-in lexer may have made it longer than the rules do.
    pub(in crate::lab) fn why(&self, source: &Source, span: Span) -> Why {
        let (text, token) = (source.text(), source.range(span));
        let horizon = text.ceil_char_boundary(token.end + HORIZON);
        let reaches = self.reaches(text, token.start..horizon);
        let matches = reaches.iter().filter_map(|(&id, reach)| Some((reach.matched?, id)));
        let best = matches.max_by_key(|&(end, id)| (end, self.rules[id.0].priority));
        let won_to = best.map_or(token.start, |(end, _)| end);

        let mut found = Vec::new();
        for (&id, &Reach { matched, read }) in &reaches {
            let fate = matched.map(|end| match best {
                Some((_, winner)) if winner == id => Fate::Won,
                _ if end == won_to => Fate::LowerPriority,
                _ => Fate::Shorter,
            });
            found.extend(fate.zip(matched).map(|(fate, end)| (fate, id, token.start..end)));
            // A rule that fails on a newline may have read no more than the winner.
            let came_close = read == won_to && fate.is_none() && self.stops_at_dot(id, text, read);
            if read > won_to || came_close {
                found.push((Fate::Unfinished, id, token.start..read));
            }
        }
        if let Some((end, winner)) = best {
            let mut inside = self.outranking_inside(text, token.start..end, winner);
            inside.retain(|id, _| reaches.get(id).is_none_or(|it| it.matched.is_none()));
            found.extend(inside.into_iter().map(|(id, range)| (Fate::StartsInside, id, range)));
        }
        found.order_by_key(|(fate, id, range)| (*fate, Reverse(range.len()), id.0));

        let runner_up = found.get(1).map(|it| it.0);
        let winner = best.map(|(_, id)| &self.rules[id.0]);
        let attempts = found.into_iter().map(|(result, id, Range { start, end })| {
            let (rule, read) = (&self.rules[id.0], quoted(&text[start..end]));
            let reason = match result {
                Fate::Won => victory(runner_up).into(),
                Fate::LowerPriority => "matches the same text, but its priority is lower.".into(),
                Fate::Shorter if winner.is_some_and(|it| rule.priority > it.priority) => {
                    format!("matches only {read}. {LENGTH_COMES_FIRST}")
                }
                Fate::Shorter => format!("matches only {read}, which is shorter."),
                Fate::Unfinished => {
                    let also = if reaches[&id].matched.is_some() { "also " } else { "" };
                    format!("{also}reads {read}, {}", self.obstacle(id, text, end, horizon))
                }
                Fate::StartsInside => format!("would match {read} inside this token. {ONE_START}"),
            };
            let (r#type, pattern) = (rule.name.clone(), self.source.slice(rule.span).into());
            Attempt { r#type, pattern, priority: rule.priority, start, end, result, reason }
        });
        let remarks = match winner {
            Some(rule) => remarks(rule, &text[token.start..won_to], won_to < token.end),
            None if token.end <= source.code_start() => {
                vec!["A first line that begins with #! is skipped.".into()]
            }
            None => vec!["No rule matches here.".into()],
        };
        Why { attempts: attempts.collect(), remarks }
    }

    /// Every rule that can read the first character of `range`.
    fn reaches(&self, text: &str, range: Range<usize>) -> IndexMap<RuleId, Reach> {
        let mut reaches: IndexMap<RuleId, Reach> = IndexMap::new();
        let path = self.subsets.automaton.path(&text.as_bytes()[range.clone()]);
        for (state, at) in path.zip(range.start + 1..) {
            if text.is_char_boundary(at) {
                for &rule in self.subsets.readers(state) {
                    reaches.entry(rule).or_default().read = at;
                }
            }
            for &rule in self.subsets.matches(state, text.as_bytes().get(at).copied()) {
                reaches.entry(rule).or_default().matched = Some(text.ceil_char_boundary(at));
            }
        }
        reaches
    }

    /// The first match inside `token` of each rule that was given a higher priority than `winner`.
    fn outranking_inside(
        &self,
        text: &str,
        token: Range<usize>,
        winner: RuleId,
    ) -> IndexMap<RuleId, Range<usize>> {
        let least = self.rules[winner.0].priority;
        let outranks = |rule: &Rule| rule.has_own_priority && rule.priority > least;
        let mut found = IndexMap::new();
        if !self.rules.iter().any(outranks) {
            return found;
        }
        let end = token.end.min(token.start + HORIZON);
        for start in (token.start + 1..end).filter(|&at| text.is_char_boundary(at)) {
            for (id, reach) in self.reaches(text, start..end) {
                if let Some(end) = reach.matched.filter(|_| outranks(&self.rules[id.0])) {
                    found.entry(id).or_insert(start..end);
                }
            }
        }
        found
    }

    fn stops_at_dot(&self, rule: RuleId, text: &str, at: usize) -> bool {
        self.rules[rule.0].shape.repeats_dot && text[at..].starts_with('\n')
    }

    /// What kept `rule` from a match, after it had read up to `at`.
    fn obstacle(&self, rule: RuleId, text: &str, at: usize, horizon: usize) -> String {
        match text[at..].chars().next() {
            None => "but the text ends before that is a match.".into(),
            Some(_) if at == horizon => "but never comes to a longer match.".into(),
            Some(_) if self.stops_at_dot(rule, text, at) => {
                "but stops at the end of the line: `.` does not match a newline.".into()
            }
            Some(next) => format!("but that is not a match, and it cannot go on with {next:?}."),
        }
    }
}

fn victory(runner_up: Option<Fate>) -> &'static str {
    match runner_up {
        Some(Fate::LowerPriority) => "wins: of the longest matches, it has the highest priority.",
        Some(Fate::Shorter) => "wins: it has the longest match.",
        _ => "wins: no other rule matches here.",
    }
}

fn remarks(winner: &Rule, matched: &str, is_continued: bool) -> Vec<String> {
    let runs_on = winner.shape.delimiters.as_ref().and_then(|it| {
        let end =
            it.opener.len() + matched.get(it.opener.len()..)?.find(&it.closer)? + it.closer.len();
        let (closer, rest) = (quoted(&it.closer), quoted(&matched[end..]));
        (end < matched.len())
            .then(|| format!("The match goes on past the first {closer}, and also takes {rest}."))
    });
    let continued = is_continued.then(|| {
        format!("The rule takes only {}. The lexer scans the rest by hand.", quoted(matched))
    });
    let skipped = (winner.is_skipped && !is_continued).then(|| "This text is skipped.".into());
    let doubt = winner.doubt().map(|it| format!("Warning: {it}."));
    [runs_on, continued, skipped, doubt].into_iter().flatten().collect()
}

fn quoted(text: &str) -> String {
    format!("'{}'", snippet(text, 30))
}
