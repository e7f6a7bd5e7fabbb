//! The few repairs that can have only one meaning.

use super::division::Division;
use super::{Candidate, Slip};
use crate::recovery::Repairable;
use crate::recovery::layout::Line;
use crate::recovery::situation::{Situation, Splice};
use crate::syntax::Role;

/// Whether the text can have meant nothing but what `edit` makes of it.
pub(super) fn is_beyond_doubt<K: Repairable>(
    edit: &Candidate<K>,
    situation: &Situation<'_, K>,
) -> bool {
    let Splice { removed, place, text, .. } = &edit.splice;
    let is_certain = match (edit.slip, situation.source.slice(*place), &**text) {
        (Slip::Omitted, _, ";") | (Slip::Mistyped, ":", ";") => {
            removed.start == situation.at && ends_statement(removed.end, situation)
        }
        (Slip::Swapped, _, ");" | "<=" | ">=") | (Slip::Split, _, "<=" | ">=" | "==" | "!=") => {
            true
        }
        _ => false,
    };
    is_certain && Division::before_stop(situation).is_none()
}

/// Whether the layout says that the statement which failed is one whole statement before `next`.
fn ends_statement<K: Repairable>(next: usize, situation: &Situation<'_, K>) -> bool {
    let &Situation { tokens, source, statement, at, .. } = situation;
    let indent = |at: usize| tokens.get(at).map_or(0, |it| Line::of(it.span, source).indent);
    let begins_statement =
        |at: usize| matches!(situation.role(at), Some(Role::StatementKeyword | Role::Else));
    // A line that is indented further may be the rest of the statement.
    let is_next_apart = situation.breaks_before(next)
        && (situation.text(next) != "{" || matches!(situation.text(statement), "var" | "print"))
        && (indent(next) <= indent(statement) || begins_statement(next));
    // A line that is not may be a statement of its own, which the parser has joined to this one.
    let may_be_joined = |&at: &usize| {
        situation.breaks_before(at)
            && indent(at) <= indent(statement)
            && match situation.text_before(at) {
                "return" => true,
                _ => situation.follows_operand(at) && matches!(situation.text(at), "(" | "[" | "-"),
            }
    };
    (is_next_apart || situation.text(next) == "}")
        && !(statement + 1..at).any(|it| may_be_joined(&it))
        // Words alone on their line may be a note.
        && !(statement..at).all(|it| situation.is_name(it) || matches!(situation.text(it), "and" | "or"))
        // After a lost quote, the `//` of an address reads as a comment.
        && situation.comment_before(next).matches('"').count().is_multiple_of(2)
}
