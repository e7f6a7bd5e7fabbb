//! Where each rule begins and ends, among headings, prose and line numbers.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::words::{Kind, Word, words};
use crate::order::Order;

/// What stands before each line of a grammar that was copied from a comment.
const MARGINS: [&[&str]; 6] =
    [&["///", "//!", "//"], &["/**", "/*", "*/", "*"], &["#"], &["--"], &["%"], &[">"]];

pub(super) struct WrittenRule {
    pub name: Word,
    pub arrow: Word,
    /// Without the `;` that ends it.
    pub body: Vec<Word>,
}

#[derive(Default)]
pub(super) struct Outline {
    pub rules: Vec<WrittenRule>,
    /// The words of each line that belongs to no rule.
    pub strays: Vec<Vec<Word>>,
    pub has_a_choice_on_each_line: bool,
    pub terminator: Option<&'static str>,
}

#[derive(Clone, Copy)]
struct Head {
    /// Its first word, which may be a number before the name.
    start: usize,
    name: usize,
}

pub(super) fn outline(text: &str) -> Outline {
    let uncovered = MARGINS.iter().map(|margin| without_margin(text, margin));
    let texts = std::iter::once(text.to_owned()).chain(uncovered);
    let known =
        texts.map(|text| words(&text)).map(|words| (heads(&words, &Word::is_known_arrow), words));
    let own = std::iter::once_with(|| words(text)).filter_map(|words| {
        let arrow = own_arrow(&words)?;
        Some((heads(&words, &|it| it.is(&arrow)), words))
    });
    known.chain(own).find(|it| !it.0.is_empty()).map_or_else(
        || Outline {
            strays: lines(&words(text)).map(<[Word]>::to_vec).collect(),
            ..Outline::default()
        },
        |(heads, words)| divide(&words, &heads),
    )
}

/// Every byte keeps its place.
fn without_margin(text: &str, margin: &[&str]) -> String {
    let blanked = text.split_inclusive('\n').map(|line| {
        match margin.iter().find(|it| line.trim_start().starts_with(**it)) {
            Some(mark) => line.replacen(mark, &" ".repeat(mark.len()), 1),
            None => line.into(),
        }
    });
    blanked.collect()
}

fn lines(words: &[Word]) -> impl Iterator<Item = &[Word]> {
    words.chunk_by(|a, b| a.line == b.line)
}

/// How many words stand before the name of a rule: a bullet, or a number such as `12.` or `Rule 3:`.
fn label_length(line: &[Word]) -> usize {
    let has_digit =
        |it: &Word| it.kind == Kind::Name && it.text.contains(|c: char| c.is_ascii_digit());
    let is_label = |it: &Word| match it.kind {
        Kind::Mark => !it.is("|") && !it.is_clear_arrow(),
        _ => has_digit(it) || ["rule", "production"].contains(&&*it.text.to_lowercase()),
    };
    let line = &line[..line.iter().take(8).take_while(|it| it.line == line[0].line).count()];
    let arrow = line.iter().position(Word::is_clear_arrow).or_else(|| {
        let is_numbered = line[0].text.starts_with(|c: char| c.is_ascii_digit())
            || line[0].is_any(&["(", "[", "-", "*", "•"]);
        let name = line.iter().position(|it| {
            it.kind == Kind::Name && !it.text.starts_with(|c: char| c.is_ascii_digit())
        });
        name.filter(|_| is_numbered).map(|it| it + 1)
    });
    let length = arrow.unwrap_or(0).saturating_sub(1);
    if line[..length].iter().all(is_label) { length } else { 0 }
}

/// A mark such as `>` or `~`, if it comes second on most lines.
fn own_arrow(words: &[Word]) -> Option<String> {
    let seconds = Vec::from_iter(lines(words).filter_map(|it| it.get(1)));
    let is_usual = |mark: &&&Word| {
        3 * seconds.iter().filter(|it| it.is(&mark.text)).count()
            > 2 * lines(words).count().max(2) - 1
    };
    seconds
        .iter()
        .take(10)
        .filter(|it| !it.is_any(&["(", "|", ".", ","]))
        .find(is_usual)
        .map(|it| it.text.clone())
}

fn heads(words: &[Word], is_arrow: &dyn Fn(&Word) -> bool) -> Vec<Head> {
    let is_head =
        |name: usize| words.get(name + 1).is_some_and(is_arrow) && words[name].kind == Kind::Name;
    let starts = (0..words.len()).filter(|&at| words[at].indent.is_some());
    let mut heads = Vec::from_iter(starts.filter_map(|start| {
        let name = start + label_length(&words[start..]);
        (is_head(name) && words[name].line == words[start].line).then_some(Head { start, name })
    }));

    let (mut arrows, mut mentions) = (FxHashMap::default(), FxHashMap::default());
    for head in &heads {
        let arrow = &words[head.name + 1];
        // A line such as `Statements:` is a heading more often than a rule.
        let has_body = words.get(head.name + 2).is_some_and(|it| it.line == arrow.line);
        let weight = if arrow.is_clear_arrow() { 8 } else { 1 + usize::from(has_body) };
        *arrows.entry(&arrow.text).or_insert(0) += weight;
    }
    words.iter().for_each(|it| *mentions.entry(&it.text).or_insert(0) += 1);
    let Some((&usual, _)) = arrows.iter().max_by_key(|&(arrow, count)| (count, arrow)) else {
        return heads;
    };
    let mut last_indent = usize::MAX;
    heads.retain(|&Head { start, name }| {
        let (arrow, indent) = (&words[name + 1], words[start].indent.unwrap_or(0));
        let in_brackets = format!("<{}>", words[name].text);
        let is_used = mentions[&words[name].text] > 1 || mentions.contains_key(&in_brackets);
        let is_common = arrows[&arrow.text] >= 10 && indent <= last_indent;
        let is_heading = !is_used && words.get(name + 2).is_none_or(|_| is_head(name + 2));
        let is_rule = arrow.is_clear_arrow()
            || !is_heading
                && (arrow.text == *usual || is_common || is_used && indent <= last_indent);
        last_indent = if is_rule { indent } else { last_indent };
        is_rule
    });

    // A line may hold several rules. Where tokens have no quotes, the arrow may be a token.
    let has_quotes = words.iter().any(|it| it.kind == Kind::Quoted);
    let first = heads.first().map_or(words.len(), |it| it.name + 2);
    let later = (first..words.len()).filter(|&at| {
        let follows_end = || words[at - 1].is_any(&[";", ","]);
        is_head(at)
            && words[at + 1].text == *usual
            && words[at + 1].line == words[at].line
            && match words[at + 1].is_clear_arrow() {
                true => has_quotes || follows_end() || words[at + 1].is("→"),
                false => has_quotes && words[at - 1].is(";"),
            }
    });
    heads.extend(later.map(|name| Head { start: name, name }));
    heads.order_by_key(|it| (it.name, it.start));
    heads.dedup_by_key(|it| it.name);
    heads
}

fn divide(words: &[Word], heads: &[Head]) -> Outline {
    let ends = heads.iter().skip(1).map(|it| it.start).chain([words.len()]);
    let stretches: Vec<Range<usize>> =
        heads.iter().zip(ends).map(|(head, end)| head.name + 2..end.max(head.name + 2)).collect();
    let terminator = terminator(words, &stretches);
    let mut outline = Outline { terminator, ..Outline::default() };
    outline.strays.extend(lines(&words[..heads[0].start]).map(<[Word]>::to_vec));
    for (head, stretch) in heads.iter().zip(stretches) {
        let (name, arrow) = (words[head.name].clone(), words[head.name + 1].clone());
        let indent = words[head.start].indent.unwrap_or(0);
        let shares_line = words.get(stretch.end).is_some_and(|it| it.indent.is_none());
        let mut rule = WrittenRule { name, arrow, body: Vec::new() };
        let mut rest = lines(&words[stretch]).peekable();
        while let Some(line) = rest.next_if(|it| rule.goes_on_with(it, indent, terminator)) {
            let mut line = line.to_vec();
            // Some people repeat the arrow in place of a `|`.
            if line[0].indent.is_some() && line[0].is(&rule.arrow.text) {
                line[0].text = "|".into();
            }
            rule.body.extend(line);
        }
        rule.body.pop_if(|it| {
            Some(&*it.text) == terminator && it.kind == Kind::Mark
                || shares_line && it.is_any(&[";", ","])
        });
        outline.strays.extend(rest.map(<[Word]>::to_vec));
        outline.rules.push(rule);
    }
    if terminator.is_none() {
        outline.add_missing_bars();
    }
    outline
}

/// The mark that ends a rule, unless it is a token of the language.
fn terminator(words: &[Word], stretches: &[Range<usize>]) -> Option<&'static str> {
    let has_quotes =
        stretches.iter().flat_map(|it| &words[it.clone()]).any(|it| it.kind == Kind::Quoted);
    let share = |mark: &str| {
        let has_it = |it: &&Range<usize>| {
            lines(&words[(*it).clone()]).any(|line| line[line.len() - 1].is(mark))
        };
        100 * stretches.iter().filter(has_it).count() / stretches.len()
    };
    let is_ever_inside = |mark: &str| words.windows(2).any(|it| it[0].is(mark) && it[1].is("|"));
    let by_habit = [";", "."].into_iter().find(|it| share(it) >= if has_quotes { 50 } else { 80 });
    by_habit.or((has_quotes && share(";") > 0 && !is_ever_inside(";")).then_some(";"))
}

impl WrittenRule {
    fn goes_on_with(&self, line: &[Word], head_indent: usize, terminator: Option<&str>) -> bool {
        let (first, last) = (&line[0], self.body.last().unwrap_or(&self.arrow));
        let Some(indent) = first.indent else { return true };
        let is_next = first.line == last.line + 1;
        let looks_formal =
            line.iter().any(|it| it.kind == Kind::Quoted || it.text.starts_with('<'));
        if first.is("|") || first.is(&self.arrow.text) && !is_underline(line) {
            return true;
        }
        match terminator {
            Some(mark) if last.is(mark) => false,
            Some(mark) if line[line.len() - 1].is(mark) => true,
            _ if is_underline(line) => false,
            _ if last.is("|") || self.body.is_empty() => is_next || indent > head_indent,
            _ => is_next && (indent > head_indent || looks_formal),
        }
    }
}

/// Such as `=====`.
pub(super) fn is_underline(line: &[Word]) -> bool {
    line.len() > 1
        && line[1].is_attached
        && line.iter().all(|it| it.kind == Kind::Mark && it.text.starts_with(['=', '-', '*', '~']))
}

impl Outline {
    /// Some manuals put each choice on a line of its own, with no `|`.
    fn add_missing_bars(&mut self) {
        let has_bar_at_edge = |line: &[Word]| line[0].is("|") || line[line.len() - 1].is("|");
        if self.rules.iter().any(|rule| lines(&rule.body).any(has_bar_at_edge)) {
            return;
        }
        let is_list = |rule: &WrittenRule| {
            let starts_below = rule.body.first().is_some_and(|it| it.indent.is_some());
            lines(&rule.body).count() + usize::from(starts_below) > 2
        };
        self.has_a_choice_on_each_line = self.rules.iter().any(is_list);
        for rule in self.rules.iter_mut().filter(|_| self.has_a_choice_on_each_line) {
            let with_bars = lines(&rule.body).flat_map(|line| {
                let at = line[0].bytes.start;
                let bar =
                    Word { kind: Kind::Mark, text: "|".into(), bytes: at..at, ..line[0].clone() };
                [bar].into_iter().chain(line.iter().cloned())
            });
            rule.body = with_bars.skip(1).collect();
        }
    }
}
