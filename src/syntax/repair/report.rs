//! The report for a syntax error, given its repair.

use super::{Edit, Reason};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{Code, Diagnostic, Label};
use crate::syntax::correction::help_with_fix;
use crate::syntax::error::{SyntaxError, unmatched_opener};
use crate::syntax::habit::{Habit, Situation};
use crate::syntax::{Bracket, Grammar, Role, Wanted};

pub(super) fn report<K: Grammar>(
    situation: &Situation<'_, K>,
    error: &SyntaxError<K>,
    edits: &[Edit<K>],
    habit: Option<&Habit>,
) -> Diagnostic {
    let source = situation.source;
    let mut report = error.report(situation.tokens, source);
    // A habit with a fix that did not work was a wrong guess.
    let habit = habit
        .filter(|habit| !habit.is_fix || edits.iter().any(|edit| edit.reason == Reason::Habit));
    let advice = habit.map(|habit| habit.help.as_str());
    // Several edits make good advice only if they just add what was left out.
    let is_plain = edits.len() == 1 || edits.iter().all(|edit| edit.removed.is_empty());
    let is_fix = |edit: &Edit<K>| {
        is_plain && edit.reason != Reason::Bypass && habit.is_none_or(|it| it.is_fix)
    };
    let Some(first) = edits.first().filter(|first| is_fix(first)) else {
        report.help = advice.map(String::from);
        return report;
    };

    let texts: Vec<String> = edits.iter().map(|edit| typed_text(edit, error, habit)).collect();
    let changes: Vec<_> =
        edits.iter().map(|edit| edit.place).zip(texts.iter().map(String::as_str)).collect();
    report.help = Some(help_with_fix(advice, &changes, source));

    // The parser notices some slips only later. The main label belongs on the slip.
    let closes_block =
        matches!(first.inserted[..], [kind] if kind.role() == Role::Close(Bracket::Curly));
    if source.line(first.place) != source.line(report.label.span)
        || (first.reason == Reason::Habit && !first.place.is_empty())
    {
        let message = match (snippet(source.slice(first.place), 24).as_str(), texts[0].trim()) {
            ("", new) => format!("`{new}` seems to be missing here"),
            (old, "") => format!("`{old}` does not belong here"),
            (_, new) => format!("this should probably be `{new}`"),
        };
        let noticed = std::mem::replace(&mut report.label, Label { span: first.place, message });
        report.related.clear();
        if closes_block
            && let Some(opener) = unmatched_opener(
                &situation.tokens[..first.removed.start],
                Role::Close(Bracket::Curly),
            )
        {
            report = report.also(opener.span, "to close this");
            if report.code != Code::UnclosedBracket {
                report.book_message =
                    Some(std::mem::replace(&mut report.message, "Expect '}' after block.".into()));
                report.code = Code::UnclosedBracket;
            }
        } else if first.reason != Reason::Habit {
            report =
                report.also(noticed.span, format!("the parser stopped later: {}", noticed.message));
        }
    }
    report
}

/// What a person would type to make `edit`.
fn typed_text<K: Grammar>(edit: &Edit<K>, error: &SyntaxError<K>, habit: Option<&Habit>) -> String {
    if let (Reason::Habit, Some(habit)) = (edit.reason, habit) {
        return habit.replacement.clone();
    }
    let Some(info) = edit.inserted.first().map(|kind| kind.info()) else { return String::new() };
    match (info.role, info.spelling) {
        (Role::Name, _) if error.wanted() == Wanted::Expression => "value".into(),
        (_, "." | "(" | "[") | (Role::Name | Role::Semicolon | Role::Comma, _) => {
            info.spelling.into()
        }
        (Role::Close(Bracket::Round | Bracket::Square), text) => text.into(),
        (Role::StatementKeyword | Role::Keyword, text) => format!("{text} "),
        (_, text) => format!(" {text} "),
    }
}
