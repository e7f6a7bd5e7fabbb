//! From a match and its rewrite to the few splices that make it.
//!
//! A capture that the rewrite uses in its own order stays where it is. So the source in it keeps
//! its layout and comments, and any other mistake in it is still found.

use std::ops::Range;

use super::fragment::TYPES;
use super::matcher::Match;
use crate::advice::habit::{Form, Habit};
use crate::advice::habits;
use crate::diagnostic::Topic;
use crate::diagnostic::text::{is_word, snippet};
use crate::recovery::Repairable;
use crate::recovery::{Sighting, Trust};
use crate::recovery::{Situation, Splice};

/// How many characters of the source a title or a help may quote.
const QUOTED_LENGTH: usize = 40;

enum Piece {
    Text(&'static str),
    Captured(Range<usize>),
}

/// `template`, cut at each `$x` that names a capture. One in a group that was absent is nothing.
fn pieces(template: &'static str, found: &Match) -> Vec<Piece> {
    let (mut pieces, mut rest) = (Vec::new(), template);
    let is_capture = |rest: &str, at: usize| rest[at + 1..].starts_with(char::is_alphabetic);
    while let Some((at, _)) = rest.match_indices('$').find(|it| is_capture(rest, it.0)) {
        let after = &rest[at + 1..];
        let (name, after) =
            after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        let capture = found.captures.iter().rfind(|it| it.0 == name).filter(|it| !it.1.is_empty());
        pieces.push(Piece::Text(&rest[..at]));
        pieces.extend(capture.map(|it| Piece::Captured(it.1.clone())));
        rest = after;
    }
    pieces.push(Piece::Text(rest));
    pieces
}

/// The source of some tokens, with whatever a stand-in at their end has replaced.
fn written<'a, K: Repairable>(tokens: Range<usize>, situation: &Situation<'a, K>) -> &'a str {
    let mut span = situation.span_of(tokens.clone());
    if !situation.is_written(tokens.end - 1) {
        span = span.to(situation.gap(tokens.end, false));
    }
    situation.source.slice(span).trim_end()
}

fn filled<K: Repairable>(
    template: &'static str,
    found: &Match,
    situation: &Situation<'_, K>,
    longest_capture: usize,
) -> String {
    let text = |piece| match piece {
        Piece::Text(text) => text.into(),
        Piece::Captured(tokens) => snippet(written(tokens, situation), longest_capture),
    };
    let fill = |part| pieces(part, found).into_iter().map(&text).collect::<String>();
    template.split("$language").map(fill).collect::<Vec<_>>().join(K::name(situation.dialect))
}

/// `None` if the rewrite would drop one of the author's variables, since then the pattern has matched
/// something else. Or if the marked part is all the work of repairs, which could go on for ever.
pub(super) fn sighting<K: Repairable>(
    habit: &'static Habit,
    form: &'static Form,
    found: &Match,
    situation: &Situation<'_, K>,
) -> Option<Sighting<K>> {
    let marked = found.marked.clone();
    let first =
        (marked.start..marked.end.max(marked.start + 1)).find(|&it| situation.is_written(it))?;
    let on_line = (first + 1..marked.end).take_while(|&it| !situation.breaks_before(it));
    let (splices, is_faithful) = splices(form.rewrite, found, situation);
    // A word that the pattern does not spell out, and that is no well-known type, may be the author's own.
    let is_spelled_out = |word: &str| {
        form.pattern.split(|c| !is_word(c)).any(|it| it == word)
            && !form.pattern.contains(&format!("${word}"))
    };
    let is_known = |word: &str| {
        TYPES
            .iter()
            .any(|it| it.split(|c: char| c.is_ascii_digit()).next() == Some(word) || *it == word)
            || is_spelled_out(word)
    };
    let is_kept =
        |word: &str| splices.iter().any(|it| it.text.split(|c| !is_word(c)).any(|it| it == word));
    let removed =
        splices.iter().flat_map(|it| it.removed.clone()).filter(|&it| situation.is_name(it));
    let mut dropped = removed.map(|it| situation.text(it)).filter(|word| !is_kept(word));
    if form.trust != Trust::StandIn
        && dropped.clone().any(|word| situation.names.is_read(word) && !is_spelled_out(word))
    {
        return None;
    }
    let is_faithful = is_faithful && dropped.all(is_known);
    Some(Sighting {
        topic: Topic(habit.topic),
        message: form.message,
        title: filled(habit.title, found, situation, QUOTED_LENGTH),
        help: filled(habit.help, found, situation, QUOTED_LENGTH),
        setting: habits::setting(habit),
        trust: if form.trust == Trust::Safe && !is_faithful { Trust::Likely } else { form.trust },
        splices,
        first_token: situation.tokens[first].span,
        first_line: situation.span_of(first..on_line.last().unwrap_or(first) + 1),
    })
}

/// How many tokens at the end of `text` become part of the `next` one, as `0.` does of `5`.
fn joined_to<K: Repairable>(text: &str, next: &str) -> usize {
    let count = |text: &str| K::kinds_in(text).len();
    (count(text) + count(next)).saturating_sub(count(&format!("{text}{next}")))
}

/// The splices, and whether they neither repeat a side effect nor lose a comment.
fn splices<K: Repairable>(
    rewrite: &'static str,
    found: &Match,
    situation: &Situation<'_, K>,
) -> (Vec<Splice<K>>, bool) {
    let Range { start, mut end } = found.marked;
    // A `;` after a foreign statement belongs to it.
    let is_statement = start < end && (rewrite.ends_with(';') || rewrite.ends_with("{}"));
    end += usize::from(
        is_statement && situation.text(end) == ";" && situation.text_before(end) == "}",
    );
    let (mut splices, mut is_faithful) = (Vec::new(), true);
    // A capture that goes into quotes, or into a longer word, is no longer the tokens that it was.
    if rewrite.contains("\"$") || rewrite == "$a$b" {
        let (text, place) =
            (filled(rewrite, found, situation, usize::MAX), situation.span_of(start..end));
        return (
            vec![Splice { removed: start..end, inserted: K::kinds_in(&text), place, text }],
            true,
        );
    }
    let (mut from, mut text, mut inserted) = (start, String::new(), Vec::new());
    let last = Piece::Captured(end..end);
    for piece in pieces(rewrite, found).into_iter().chain([last]) {
        match piece {
            Piece::Text(piece) => {
                text += piece;
                inserted.extend(K::kinds_in(piece));
            }
            Piece::Captured(copied) if copied.start < from || copied.end > end => {
                let copy = written(copied.clone(), situation);
                is_faithful &= !["(", "=", "++", "--"].iter().any(|it| copy.contains(it))
                    && !copied.clone().any(|it| situation.names.has_getter(situation.text(it)));
                text += copy;
                inserted.extend(situation.tokens[copied].iter().map(|token| token.kind));
            }
            Piece::Captured(kept) => {
                let (removed, text) = (from..kept.start, std::mem::take(&mut text));
                let is_between_captures = from > start && !kept.is_empty();
                let is_on_one_line = !(from..=kept.start).any(|it| situation.breaks_before(it));
                let place = match removed.is_empty() {
                    // Here the rewrite's own spaces take the place of the author's.
                    _ if is_between_captures && is_on_one_line => {
                        situation.gap(from, true).to(situation.gap(kept.start, false))
                    }
                    true if start == end => {
                        situation.gap(from, text.starts_with(['(', '.', ' ', ',']))
                    }
                    true => situation.gap(from, from > start),
                    false => situation.span_of(removed.clone()),
                };
                is_faithful &=
                    !["//", "/*"].iter().any(|it| situation.source.slice(place).contains(it));
                let is_change = !removed.is_empty() || !inserted.is_empty();
                if !kept.is_empty() {
                    let joined = joined_to::<K>(&text, situation.text(kept.start));
                    inserted.truncate(inserted.len().saturating_sub(joined));
                }
                if is_change {
                    splices.push(Splice {
                        removed,
                        inserted: std::mem::take(&mut inserted),
                        place,
                        text,
                    });
                }
                from = kept.end;
            }
        }
    }
    (splices, is_faithful)
}
