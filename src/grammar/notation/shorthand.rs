//! Writing out what people abbreviate: `"a" ... "z"`, `aSb`, and `#` for the empty choice.

use regex_syntax::hir::{Hir, HirKind};
use rustc_hash::FxHashSet;

use super::marks::Style;
use super::outline::WrittenRule;
use super::words::{Kind, Word};
use crate::grammar::usual;

/// What stands for `ε` where that cannot be typed. Each may also be a token.
const STAND_INS: [&str; 13] =
    ["e", "E", "#", "@", "^", "~", "&", "$", "`", "null", "nil", "NULL", "NIL"];

fn only_character(word: &Word) -> Option<char> {
    let mut chars = word.text.chars();
    chars
        .next()
        .filter(|c| word.kind != Kind::Mark && c.is_ascii_alphanumeric() && chars.next().is_none())
}

/// Makes a pattern of each `"a" ... "z"`, `0 | 1 | ... | 9` and `a-z`.
pub(super) fn join_ranges(body: &mut Vec<Word>) {
    let (mut joined, mut rest) = (Vec::new(), &body[..]);
    while let [first, after @ ..] = rest {
        let between = after.iter().take(3).take_while(|it| it.is_any(&["|", "...", "..", "-"]));
        let (length, has_dots) =
            (between.clone().count(), between.clone().any(|it| it.text.starts_with('.')));
        let ends = only_character(first).zip(after.get(length).and_then(only_character));
        let is_range = |&(low, high): &(char, char)| match has_dots {
            true => {
                low < high
                    && low.is_lowercase() == high.is_lowercase()
                    && low.is_numeric() == high.is_numeric()
            }
            false => {
                length == 1
                    && after[0].is("-")
                    && matches!((low, high), ('a', 'z') | ('A', 'Z') | ('0' | '1', '9'))
            }
        };
        let Some((low, high)) = ends.filter(is_range) else {
            joined.push(first.clone());
            rest = after;
            continue;
        };
        let (text, bytes) = (format!("[{low}-{high}]"), first.bytes.start..after[length].bytes.end);
        joined.push(Word { kind: Kind::Pattern, text, bytes, ..first.clone() });
        rest = &after[length + 1..];
    }
    *body = joined;
}

/// Makes one word of a right side that is a regular expression, such as `\d+(\.\d+)?` or `\+`.
pub(super) fn join_regexes(rules: &mut [WrittenRule], text: &str) {
    let names = FxHashSet::from_iter(rules.iter().map(|it| it.name.text.clone()));
    for WrittenRule { body, .. } in rules {
        let Some((first, last)) = body.first().zip(body.last()) else { continue };
        let (bytes, is_one_run) =
            (first.bytes.start..last.bytes.end, body[1..].iter().all(|it| it.is_attached));
        let written = &text[bytes.clone()];
        let has_regex = body
            .iter()
            .any(|it| it.kind == Kind::Pattern || text[it.bytes.clone()].starts_with('\\'));
        let has_symbol = |it: &Word| {
            names.contains(&it.text) || it.kind == Kind::Name && usual::is_empty(&it.text)
        };
        if !is_one_run || !has_regex || written.starts_with('/') || body.iter().any(has_symbol) {
            continue;
        }
        let (kind, text) = match regex_syntax::parse(written).as_ref().map(Hir::kind) {
            Ok(HirKind::Literal(literal)) => {
                (Kind::Quoted, String::from_utf8_lossy(&literal.0).into())
            }
            Ok(_) if body.iter().all(|it| !text[it.bytes.clone()].starts_with('\'')) => {
                (Kind::Pattern, written.into())
            }
            _ => continue,
        };
        *body = vec![Word { kind, text, bytes, ..first.clone() }];
    }
}

/// Takes out a remark in parentheses: six words or more in a row, of which none is a rule.
pub(super) fn drop_remarks(rules: &mut [WrittenRule]) {
    let names = FxHashSet::from_iter(rules.iter().map(|it| it.name.text.clone()));
    let is_prose =
        |it: &Word| it.kind == Kind::Name && !names.contains(&it.text) && !it.text.starts_with('<');
    for WrittenRule { body, .. } in rules {
        let start = body
            .iter()
            .rposition(|it| it.is("("))
            .filter(|_| body.last().is_some_and(|it| it.is(")")));
        if let Some(start) =
            start.filter(|&it| it > 0 && body[it..].windows(6).any(|it| it.iter().all(is_prose)))
        {
            body.truncate(start);
        }
    }
}

/// Some courses mark the steps of code generation in the rules, as `#push`.
pub(super) fn drop_actions(rules: &mut [WrittenRule], notes: &mut Vec<String>) {
    let is_action =
        |pair: &[Word]| pair[0].is("#") && pair[1].is_attached && pair[1].kind == Kind::Name;
    let actions = rules.iter().flat_map(|it| it.body.windows(2)).filter(|it| is_action(it));
    // With fewer, they may be `#include` and `#define`.
    if FxHashSet::from_iter(actions.map(|it| &it[1].text)).len() > 2 {
        notes.push("A name after `#` is read as an action, and is ignored.".into());
        for WrittenRule { body, .. } in rules {
            while let Some(at) = body.windows(2).position(is_action) {
                body.drain(at..at + 2);
            }
        }
    }
}

/// Where each rule is one letter, `aSb` is three symbols.
pub(super) fn split_letters(rules: &mut [WrittenRule]) {
    let names = FxHashSet::from_iter(rules.iter().map(|it| it.name.text.clone()));
    let is_whole = |it: &str| {
        names.contains(it)
            || usual::is_empty(it)
            || usual::is_end(it)
            || usual::is_keyword(it)
            || usual::class(it).is_some()
    };
    let is_run = |word: &Word| word.kind == Kind::Name && !is_whole(&word.text);
    let holds_a_rule = |word: &Word| {
        let is_rule = |c: char| names.iter().any(|it| it.starts_with(c));
        is_run(word)
            && word.text.contains(is_rule)
            && word.text.matches(char::is_uppercase).all(|c| c.starts_with(is_rule))
    };
    if !rules.iter().flat_map(|it| &it.body).any(holds_a_rule) {
        return;
    }
    let split = |word: Word| {
        if !is_run(&word) {
            return vec![word];
        }
        let (mut pieces, mut at) = (Vec::new(), 0);
        while let Some(first) = word.text[at..].chars().next() {
            let rest = &word.text[at..];
            let small = rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len());
            let rule = names.iter().filter(|it| rest.starts_with(*it)).map(String::len).max();
            let primed = rest.len() - rest[first.len_utf8()..].trim_start_matches('\'').len();
            let length =
                rule.or(is_whole(&rest[..small]).then_some(small)).unwrap_or(0).max(primed);
            // With a prime such as `’`, the text is shorter than its source, and keeps the whole place.
            let is_exact = word.text.len() == word.bytes.len();
            let start = word.bytes.start + at;
            let bytes = if is_exact { start..start + length } else { word.bytes.clone() };
            pieces.push(Word { text: rest[..length].into(), bytes, ..word.clone() });
            at += length;
        }
        pieces
    };
    for rule in rules {
        rule.body = std::mem::take(&mut rule.body).into_iter().flat_map(split).collect();
    }
}

/// A stand-in means `ε` if it is always a whole choice. Where tokens have no quotes, it must also
/// end a rule that repeats, or be used twice.
pub(super) fn find_empty_choices(
    rules: &mut [WrittenRule],
    text: &str,
    style: Style,
    notes: &mut Vec<String>,
) {
    for stand_in in STAND_INS {
        let is_it = |word: &Word| text[word.bytes.clone()] == *stand_in;
        let choices = |rule| choices(rule).filter(|choice| choice.iter().any(is_it));
        let is_always_alone =
            rules.iter().all(|it| it.name.text != stand_in && choices(it).all(|it| it.len() == 1));
        let ends_a_list = rules.iter().any(|rule| {
            let mut same =
                rules.iter().filter(|it| it.name.text == rule.name.text).flat_map(self::choices);
            choices(rule).next().is_some()
                && same.any(|it| {
                    it.len() > 1
                        && it[it.len() - 1].text == rule.name.text
                        && it[0].text != rule.name.text
                })
        });
        let uses = rules.iter().flat_map(|it| &it.body).filter(|it| is_it(it)).count();
        let is_a_letter =
            stand_in == "e" && rules.iter().flat_map(|it| &it.body).any(|it| it.text == "d");
        // `value → - value | null` has a keyword.
        let is_keyword = stand_in.len() > 1
            && rules
                .iter()
                .flat_map(|it| &it.body)
                .any(|it| it.kind == Kind::Name && it.text.eq_ignore_ascii_case("true"));
        if is_always_alone
            && (ends_a_list || uses > 1 && !is_a_letter || uses > 0 && style.quotes_marks)
            && !is_keyword
        {
            for word in rules.iter_mut().flat_map(|it| &mut it.body).filter(|it| is_it(it)) {
                (word.kind, word.text) = (Kind::Quoted, String::new());
            }
            notes.push(format!(
                "`{stand_in}` is read as the empty choice. If it is a token, put it in quotes."
            ));
        }
    }
}

fn choices(rule: &WrittenRule) -> impl Iterator<Item = &[Word]> {
    rule.body.split(|it| it.is("|"))
}
