//! The report for a syntax error, given the habit behind it or the repair that was found.

use super::certain::is_beyond_doubt;
use super::search::Verdict;
use super::{Candidate, Slip};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{BookPlace, Cause, Code, Diagnostic, Entry, Fix, Label, Topic};
use crate::recovery::Repairable;
use crate::recovery::adviser::{Sighting, Trust};
use crate::recovery::costs::rarity::OCCASIONAL;
use crate::recovery::layout::CLOSE;
use crate::recovery::situation::{Situation, Splice};
use crate::source::Source;
use crate::syntax::Role;
use crate::syntax::error::unmatched_opener;

pub(super) fn of_habit<K: Repairable>(
    mut report: Diagnostic,
    sighting: &Sighting<K>,
    source: &Source,
) -> Diagnostic {
    if let Some(message) = sighting.message {
        (report.message, report.book_place) =
            (message.into(), BookPlace::Token(sighting.first_token));
    }
    let is_fix = sighting.trust != Trust::StandIn;
    let is_stray = report.code == Code::UnexpectedCharacter;
    let label = match &sighting.splices[..] {
        [only] if is_fix => label_for(only, source),
        // A stray character is all that the book's format points at, and CodeCrafters' names it.
        _ if is_stray && !is_fix && sighting.message.is_none() => report.label.clone(),
        _ => Label { span: sighting.first_line, message: "here".into() },
    };
    let edits = sighting.splices.iter().map(Splice::as_edit);
    let fix = is_fix.then(|| Fix::new(edits, source).safe_if(sighting.trust == Trust::Safe));
    Diagnostic { label, related: Vec::new(), fix: None, ..report }
        .of_habit(sighting.topic, &sighting.title)
        .with_help(&sighting.help)
        .pointing_to(sighting.setting)
        .with_fix(fix, source)
}

pub(super) fn of_slip<K: Repairable>(
    mut report: Diagnostic,
    verdict: &Verdict<K>,
    situation: &Situation<'_, K>,
) -> Diagnostic {
    let (source, repair) = (situation.source, &verdict.repair[..]);
    // Several edits make good advice only if they just add what was left out, or are all alike.
    let account = |it: &Candidate<K>| (source.slice(it.splice.place), it.splice.text.clone());
    let is_plain = repair.iter().all(|it| matches!(it.slip, Slip::Omitted | Slip::Bracketed))
        || repair.iter().all(|it| account(it) == account(&repair[0]));
    let Some(first) = repair.first().filter(|_| {
        is_plain && verdict.stands_out && repair.iter().all(|it| keeps_words(it, situation))
    }) else {
        return report;
    };
    let is_stray = report.code == Code::UnexpectedCharacter;
    // To delete a mark that is written against an operand would throw an operator away.
    let Splice { removed, place, .. } = &first.splice;
    let is_operator = first.slip == Slip::Added
        && situation.is_glued(removed.end)
        && situation.is_name(removed.end);
    if is_stray && (*place != report.label.span || is_operator) {
        return report;
    }
    if !is_stray || first.slip != Slip::Added {
        (report.title, report.entry) = (title(repair, situation), Some(entry(first)));
    }
    let ends_line = situation.breaks_before(first.splice.removed.end);
    if repair.len() == 1 && first.splice.text == ";" && first.slip == Slip::Omitted && ends_line {
        report.cause = Some(Cause::NoSemicolon);
    }
    let is_safe = matches!(repair, [only] if is_beyond_doubt(only, situation));
    move_label_to_slip(&mut report, first, situation);
    report.with_fix(
        Fix::new(repair.iter().map(|it| it.splice.as_edit()), source).safe_if(is_safe),
        source,
    )
}

/// Whether `edit` keeps the names and literals that the author wrote, and the part that each plays.
/// An edit that does not may still let parsing go on, but it is no advice.
fn keeps_words<K: Repairable>(edit: &Candidate<K>, situation: &Situation<'_, K>) -> bool {
    let (at, names) = (edit.splice.removed.start, situation.names);
    let (last, word) = (situation.text_before(at), situation.text(at));
    match edit.slip {
        Slip::Added | Slip::Mistyped => {
            let is_word =
                matches!(situation.role(at), Some(Role::Name | Role::Number | Role::String));
            let is_doubled = word == last || word == situation.text(at + 1);
            // One character that the file does not declare is as likely a key hit by accident.
            let is_reworded = edit.splice.text.len() > 3
                && edit.splice.text.starts_with(char::is_alphabetic)
                && edit.rarity <= OCCASIONAL;
            !is_word || is_doubled || is_reworded || (word.len() == 1 && !names.has(word))
        }
        // In `ret n;` the first word was never meant as a variable.
        Slip::Omitted if edit.splice.text.trim() == "=" && at == situation.statement + 1 => {
            names.has(last) || !names.has(word)
        }
        _ => true,
    }
}

/// What explains a slip. The code of its error may not, since the parser stopped for another reason.
fn entry<K: Repairable>(edit: &Candidate<K>) -> Entry {
    let missing = match edit.splice.inserted.first().map(|kind| kind.role()) {
        _ if edit.splice.text == "<name>" => Code::ExpectedName,
        Some(Role::Name) => Code::ExpectedExpression,
        Some(Role::Semicolon) => Code::ExpectedSemicolon,
        Some(Role::Close(_)) => Code::UnclosedBracket,
        _ => Code::ExpectedToken,
    };
    match edit.slip {
        Slip::Omitted => Entry::Code(missing),
        Slip::Mistyped if missing == Code::ExpectedName => Entry::Code(missing),
        Slip::Mistyped | Slip::Bracketed => Entry::Topic(Topic::WRONG_TOKEN),
        Slip::Added | Slip::Unknown => Entry::Topic(Topic::STRAY_TOKEN),
        Slip::Swapped => Entry::Topic(Topic::WRONG_ORDER),
        Slip::Split => Entry::Topic(Topic::SPLIT_TOKEN),
        Slip::Misspelled => Entry::Topic(Topic::MISSPELLED_KEYWORD),
    }
}

fn title<K: Repairable>(repair: &[Candidate<K>], situation: &Situation<'_, K>) -> String {
    let named = |it: &Candidate<K>| match it.splice.text.trim() {
        "<value>" => "a value".into(),
        "<name>" => "a name".into(),
        "<operator>" => "an operator".into(),
        text => format!("`{}`", snippet(text, 24)),
    };
    let mut missing: Vec<_> = repair.iter().map(named).collect();
    missing.dedup();
    let Candidate { splice, slip, .. } = &repair[0];
    let (old, new) = (snippet(situation.source.slice(splice.place), 24), named(&repair[0]));
    let was_keyword = situation.role(splice.removed.start).is_some_and(Role::is_keyword);
    match slip {
        Slip::Omitted => format!("Missing {}.", missing.join(" and ")),
        Slip::Added if old == "else" => "This `else` has no `if`.".into(),
        Slip::Added if old == "," && matches!(situation.text(splice.removed.end), ")" | "]") => {
            "A trailing comma is not allowed here.".into()
        }
        Slip::Added | Slip::Unknown => format!("Stray `{old}`."),
        Slip::Mistyped if was_keyword && splice.text == "<name>" => {
            format!("`{old}` is a keyword, and cannot be a name.")
        }
        Slip::Mistyped => format!("`{old}` in place of {new}."),
        Slip::Bracketed => {
            let name = |opener: &str| match opener {
                "(" => "parentheses",
                "{" => "braces",
                _ => "square brackets",
            };
            format!(
                "This needs {}, not {}.",
                name(&splice.text),
                name(situation.text(splice.removed.start))
            )
        }
        Slip::Swapped => format!("`{old}` is in the wrong order."),
        Slip::Split => format!("{new} is written without a space."),
        Slip::Misspelled => format!("`{old}` is a misspelling of {new}."),
    }
}

fn label_for<K>(splice: &Splice<K>, source: &Source) -> Label {
    let message = match (snippet(source.slice(splice.place), 24).as_str(), splice.text.trim()) {
        ("", new) => format!("`{new}` seems to be missing here"),
        (old, "") => format!("`{old}` does not belong here"),
        (_, new) => format!("this should probably be `{}`", snippet(new, 60)),
    };
    Label { span: splice.place, message }
}

/// The parser notices some slips only later. The main label belongs on the slip.
fn move_label_to_slip<K: Repairable>(
    report: &mut Diagnostic,
    first: &Candidate<K>,
    situation: &Situation<'_, K>,
) {
    let (source, splice) = (situation.source, &first.splice);
    let is_on_later_line = source.line(splice.place) != source.line(report.label.span);
    if !is_on_later_line && first.slip == Slip::Omitted {
        return;
    }
    let noticed = std::mem::replace(&mut report.label, label_for(splice, source));
    report.related.clear();
    let closes_block =
        is_on_later_line && matches!(splice.inserted[..], [kind] if kind.role() == CLOSE);
    if closes_block
        && let Some(opener) = unmatched_opener(&situation.tokens[..splice.removed.start], CLOSE)
    {
        let span = situation.tokens[opener].span;
        report.related.push(Label { span, message: "to close this".into() });
        if report.code != Code::UnclosedBracket {
            report.book_message =
                Some(std::mem::replace(&mut report.message, "Expect '}' after block.".into()));
            report.code = Code::UnclosedBracket;
        }
    } else if is_on_later_line && first.slip != Slip::Misspelled {
        let message = format!("the parser stopped later: {}", noticed.message);
        report.related.push(Label { span: noticed.span, message });
    }
}
