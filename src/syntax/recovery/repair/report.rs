//! The report for a syntax error, given its repair.

use super::layout::CLOSE;
use super::{Edit, Reason};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{BookPlace, Code, Diagnostic, Label};
use crate::syntax::error::{SyntaxError, unmatched_opener};
use crate::syntax::recovery::correction::help_with_fix;
use crate::syntax::recovery::habit::{Habit, Situation};
use crate::syntax::{Bracket, Grammar, Role, Wanted};

pub(super) fn report<K: Grammar>(
    situation: &Situation<'_, K>,
    error: &SyntaxError<K>,
    edits: &[Edit<K>],
    habit: Option<&Habit>,
) -> Diagnostic {
    let mut report = error.report(situation.tokens, situation.source);
    // A habit with a fix that did not work was a wrong guess.
    let habit = habit
        .filter(|habit| !habit.is_fix || edits.iter().any(|edit| edit.reason == Reason::Habit));
    // Several edits make good advice only if they just add what was left out.
    let is_plain = edits.len() == 1 || edits.iter().all(|edit| edit.removed.is_empty());
    let is_fix = is_plain
        && edits.iter().all(|edit| edit.reason != Reason::Bypass)
        && habit.is_none_or(|it| it.is_fix);
    report.help = habit.map(|habit| habit.help.clone());
    if is_fix && !edits.is_empty() {
        show_fix(&mut report, situation, edits, habit);
    }
    if let Some(&Habit { headline: Some(headline), ref tokens, .. }) = habit {
        let word = situation.tokens[tokens.start].span;
        (report.message, report.book_place) = (headline.into(), BookPlace::Token(word));
        if !is_fix {
            (report.label, report.related) =
                (Label { span: word, message: "this is only a name here".into() }, Vec::new());
        }
    }
    report
}

fn show_fix<K: Grammar>(
    report: &mut Diagnostic,
    situation: &Situation<'_, K>,
    edits: &[Edit<K>],
    habit: Option<&Habit>,
) {
    let (source, first) = (situation.source, &edits[0]);
    let texts: Vec<String> = edits.iter().map(|edit| typed_text(edit, situation, habit)).collect();
    let changes: Vec<_> =
        edits.iter().map(|edit| edit.place).zip(texts.iter().map(String::as_str)).collect();
    report.help = Some(help_with_fix(report.help.as_deref(), &changes, source));

    // The parser notices some slips only later. The main label belongs on the slip.
    let replaces_habit = first.reason == Reason::Habit && !first.place.is_empty();
    if source.line(first.place) == source.line(report.label.span) && !replaces_habit {
        return;
    }
    let message = match (snippet(source.slice(first.place), 24).as_str(), texts[0].trim()) {
        ("", new) => format!("`{new}` seems to be missing here"),
        (old, "") => format!("`{old}` does not belong here"),
        (_, new) => format!("this should probably be `{}`", snippet(new, 60)),
    };
    let noticed = std::mem::replace(&mut report.label, Label { span: first.place, message });
    report.related.clear();
    let closes_block = matches!(first.inserted[..], [kind] if kind.role() == CLOSE);
    if closes_block
        && let Some(opener) = unmatched_opener(&situation.tokens[..first.removed.start], CLOSE)
    {
        report.related.push(Label { span: opener.span, message: "to close this".into() });
        if report.code != Code::UnclosedBracket {
            report.book_message =
                Some(std::mem::replace(&mut report.message, "Expect '}' after block.".into()));
            report.code = Code::UnclosedBracket;
        }
    } else if first.reason != Reason::Habit {
        report.related.push(Label {
            span: noticed.span,
            message: format!("the parser stopped later: {}", noticed.message),
        });
    }
}

/// What a person would type to make `edit`.
fn typed_text<K: Grammar>(
    edit: &Edit<K>,
    situation: &Situation<'_, K>,
    habit: Option<&Habit>,
) -> String {
    if let (Reason::Habit, Some(habit)) = (edit.reason, habit) {
        return habit.replacement.clone();
    }
    let Some(info) = edit.inserted.first().map(|kind| kind.info()) else { return String::new() };
    match (info.role, info.spelling) {
        (Role::Name, _) if situation.wanted == Wanted::Expression => "<value>".into(),
        (Role::Name, _) => "<name>".into(),
        (_, "." | "(" | "[") | (Role::Semicolon | Role::Comma, _) => info.spelling.into(),
        (Role::Close(Bracket::Round | Bracket::Square), text) => text.into(),
        (Role::StatementKeyword | Role::Keyword, text) => format!("{text} "),
        (_, text) => format!(" {text} "),
    }
}
