//! Reading a grammar as people write it: in the book's notation, in BNF, or as in a textbook.
//!
//! The stages are `words`, `outline`, `shorthand` and `marks`, `body`, `spelling`, and `resolve`.

mod body;
mod marks;
mod outline;
mod resolve;
mod shorthand;
mod spelling;
#[cfg(test)]
mod tests;
mod words;
mod yacc;

use std::sync::Arc;

use indexmap::IndexSet;

use super::lexicon::{Given, Meaning};
use super::model::Productions;
use crate::diagnostic::text::{count, nearest, snippet};
use crate::diagnostic::{Code, Diagnostic};
use crate::order::Order;
use crate::source::{Source, Span};
use body::mistake;
use outline::{Outline, is_underline, outline};
use resolve::Resolver;
use spelling::{Drafts, Spellings};
use words::{Kind, Word};

const MOST_BYTES: usize = 200_000;
const MOST_WORDS: usize = 12_000;
const MOST_TOKENS: usize = 1000;
const MOST_IN_CHOICE: usize = 200;

pub(super) struct Reading {
    pub productions: Productions,
    /// What text each token stands for.
    pub meanings: Vec<Meaning>,
    pub warnings: Vec<Diagnostic>,
    /// Guesses at the notation, which the author may need to correct.
    pub notes: Vec<String>,
}

pub(super) fn read(
    source: Arc<Source>,
    start: Option<&str>,
    given: Option<&Given<'_>>,
) -> Result<Reading, Vec<Diagnostic>> {
    let too_large = |limit: String| {
        let message = format!("The grammar has more than {limit}.");
        vec![
            Diagnostic::on_line(Code::GrammarTooLarge, message, source.span(0..0))
                .labelled("this is the limit"),
        ]
    };
    if source.text().len() > MOST_BYTES {
        return Err(too_large(count(MOST_BYTES, "byte")));
    }
    let of_yacc = yacc::rules_alone(source.text());
    let Outline { mut rules, strays, has_a_choice_on_each_line, terminator } =
        outline(of_yacc.as_deref().unwrap_or(source.text()));
    if rules.iter().map(|it| it.body.len() + 2).sum::<usize>() > MOST_WORDS {
        return Err(too_large(format!("{MOST_WORDS} words and marks")));
    }
    if rules.is_empty() {
        let span = strays.first().map_or(source.span(0..0), |it| span_of(it, &source));
        let error = mistake("This file has no rule.", span, "a rule was expected here");
        return Err(vec![
            error.with_help(r#"a rule looks like this: sum → NUMBER ( "+" NUMBER )* ;"#),
        ]);
    }

    let mut notes = Vec::new();
    notes.extend(
        has_a_choice_on_each_line.then(|| "Each line of a rule is read as one choice.".into()),
    );
    if of_yacc.is_some() {
        rules.iter_mut().for_each(|it| yacc::drop_error_choices(&mut it.body));
        notes.push("This is a file for yacc. Its precedence declarations and `error` choices are not used.".into());
    }
    shorthand::drop_actions(&mut rules, &mut notes);
    shorthand::drop_remarks(&mut rules);
    shorthand::join_regexes(&mut rules, source.text());
    rules.iter_mut().for_each(|it| shorthand::join_ranges(&mut it.body));
    let style = marks::settle(&mut rules, &mut notes);
    if !style.quotes_marks && style.has_letter_names {
        shorthand::split_letters(&mut rules);
    }
    shorthand::find_empty_choices(&mut rules, source.text(), style, &mut notes);
    let mut drafts = Drafts::new();
    for draft in rules.iter().map(|it| body::read(it, &source)) {
        match drafts.get_mut(&draft.name) {
            Some(earlier) => {
                earlier.alternatives.extend(draft.alternatives);
                earlier.mistakes.extend(draft.mistakes);
            }
            None => drop(drafts.insert(draft.name.clone(), draft)),
        }
    }

    let start = choose_start(&drafts, start, &source).map_err(|error| vec![*error])?;
    let spellings = spelling::find(&drafts, Some(start));
    let names = syntax_rules(&drafts, &spellings, start);
    let mut tokens = Vec::from_iter(drafts.keys().filter(|&it| {
        spellings.tokens.contains_key(it)
            && names.iter().any(|&rule| drafts[rule].names().any(|name| name == it))
    }));
    tokens.truncate(20);
    if !tokens.is_empty() {
        let tokens = Vec::from_iter(tokens.iter().map(|it| snippet(it, 40))).join(", ");
        notes.push(format!(
            "These rules describe characters, so each is read as one token: {tokens}."
        ));
    }
    let mut resolver = Resolver::new(&source, &drafts, &spellings, names, style, given);
    resolver.resolve();
    let Resolver { rules, terminals, mut reports, .. } = resolver;
    if terminals.len() > MOST_TOKENS {
        return Err(too_large(format!("{MOST_TOKENS} kinds of token")));
    }
    if rules.iter().flat_map(|it| &it.choices).any(|it| it.symbols.len() > MOST_IN_CHOICE) {
        return Err(too_large(format!("{MOST_IN_CHOICE} symbols in one choice")));
    }
    reports.extend(report_strays(&strays, &drafts, &source, &mut notes));
    reports.order_by_key(|it| it.label.span);
    if reports.iter().any(|it| !it.code.is_warning()) {
        return Err(reports);
    }
    let ending = terminator.map(|it| format!(" {it}")).unwrap_or_default();
    let (meanings, terminals) = terminals.into_iter().unzip();
    Ok(Reading {
        productions: Productions { source, rules, terminals, ending },
        meanings,
        warnings: reports,
        notes,
    })
}

fn span_of(words: &[Word], source: &Source) -> Span {
    source.span(words[0].bytes.start..words[words.len() - 1].bytes.end)
}

/// The rule that was asked for, or else the first. If that only spells a token, it is the one that
/// leads to the most others.
fn choose_start<'a>(
    drafts: &'a Drafts,
    asked: Option<&str>,
    source: &Source,
) -> Result<&'a str, Box<Diagnostic>> {
    let names = drafts.keys().map(String::as_str);
    let Some(asked) = asked else {
        let (helpers, first) = (spelling::find(drafts, None).helpers, &*drafts[0].name);
        let others = names.rev().filter(|it| helpers.contains(first) && !helpers.contains(*it));
        return Ok(others
            .take(200)
            .max_by_key(|&it| reached([it], drafts, |_| true).len())
            .unwrap_or(first));
    };
    names
        .clone()
        .find(|it| it.trim_matches(['<', '>']) == asked.trim_matches(['<', '>']))
        .ok_or_else(|| {
            let message =
                format!("There is no rule called `{}` to start from.", snippet(asked, 60));
            let error = Diagnostic::on_line(Code::UndefinedRule, message, source.span(0..0));
            let error = error.labelled("--start names a rule that is not in this file");
            Box::new(match nearest(asked, names) {
                Some(near) => error.with_help(format!("did you mean `{near}`?")),
                None => error,
            })
        })
}

/// The start, and every other rule but those that serve only to spell a token.
fn syntax_rules<'a>(
    drafts: &'a Drafts,
    spellings: &Spellings,
    start: &'a str,
) -> IndexSet<&'a str> {
    let own = drafts.keys().map(String::as_str).filter(|it| !spellings.helpers.contains(*it));
    reached([start].into_iter().chain(own), drafts, |it| !spellings.tokens.contains_key(it))
}

/// `roots`, and the rules that they lead to through those that are `wanted`.
fn reached<'a>(
    roots: impl IntoIterator<Item = &'a str>,
    drafts: &'a Drafts,
    is_wanted: impl Fn(&str) -> bool,
) -> IndexSet<&'a str> {
    let (mut names, mut next) = (IndexSet::from_iter(roots), 0);
    while let Some(&name) = names.get_index(next) {
        names.extend(drafts[name].names().filter(|it| drafts.contains_key(*it) && is_wanted(it)));
        next += 1;
    }
    names
}

/// A line outside the rules is a mistake if it looks like a part of one. Any other is prose.
fn report_strays(
    strays: &[Vec<Word>],
    drafts: &Drafts,
    source: &Source,
    notes: &mut Vec<String>,
) -> Vec<Diagnostic> {
    let first_rule = drafts[0].span;
    let is_formal = |line: &[Word]| {
        let formal =
            line.iter().filter(|it| it.kind != Kind::Name || drafts.contains_key(&it.text));
        let has_notation = line.iter().any(|it| it.is("|") || it.is_clear_arrow() && !it.is("<-"))
            || line[line.len() - 1].is(";")
            || span_of(line, source) > first_rule
                && line.iter().any(|it| {
                    it.kind == Kind::Quoted
                        && !source.text()[it.bytes.clone()].starts_with(['`', '*'])
                });
        has_notation && line.len() > 1 && formal.count() * 2 >= line.len() && !is_underline(line)
    };
    let (broken, prose): (Vec<_>, Vec<_>) = strays.iter().partition(|it| is_formal(it));
    if let Some(first) = prose.first() {
        let (lines, first) = (count(prose.len(), "line"), first[0].line + 1);
        notes.push(format!("Text that is not a rule is ignored: {lines}, from line {first}."));
    }
    let mut last_line = None;
    let first_lines = broken
        .into_iter()
        .filter(|it| last_line.replace(it[0].line + 1) != Some(it[0].line) || !it[0].is("|"));
    let report = |line: &Vec<Word>| {
        let (span, help) = (
            span_of(line, source),
            "a rule is one name, an arrow such as → or ::=, and then its choices",
        );
        mistake("This line is not a rule.", span, "it does not begin with a name and an arrow")
            .with_help(help)
    };
    first_lines.map(report).collect()
}
