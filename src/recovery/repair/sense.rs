//! Whether code that parses is also code that somebody would write.

use std::ops::Range;

use crate::recovery::Repairable;
use crate::recovery::costs::oddness::*;
use crate::recovery::layout::{CLOSE, Line, OPEN};
use crate::recovery::situation::Situation;
use crate::syntax::{Bracket, Role, State};

/// The penalty for the first `judged` tokens of a trial, whose parser ended in `state`.
pub(super) fn oddness<K: Repairable>(
    trial: &Situation<'_, K>,
    judged: usize,
    state: &State<'_, K>,
) -> i32 {
    let is_start = |at: usize| state.statements.starts.binary_search(&at).is_ok();
    let is_suffix = |&at: &usize| matches!(trial.text(at), "(" | ".") && !is_start(at);
    let suffixes =
        (1..judged).filter(is_suffix).map(|at| match (trial.role(at - 1), trial.text(at - 1)) {
            (Some(Role::Number | Role::String), _) | (_, "true" | "false" | "nil") => {
                CALLS_A_LITERAL
            }
            (Some(Role::Close(Bracket::Round)), _) if trial.text(at) == "(" => CALLS_A_RESULT,
            (Some(Role::Name), _)
                if !trial.is_written(at - 1) && trial.text_before(at - 1) != "fun" =>
            {
                USES_A_PLACEHOLDER
            }
            _ => 0,
        });
    let assigns_to_placeholder = |&at: &usize| {
        trial.text(at) == "="
            && trial.is_name(at - 1)
            && !trial.is_written(at - 1)
            && matches!(trial.text_before(at - 1), "print" | "return")
    };
    let is_a_value = |end: usize| K::BLOCKS_HAVE_VALUES && matches!(trial.text(end), "}" | "");
    let statements = state.statements.whole.iter().filter(|it| it.start < judged);
    let is_a_test = |it: &Range<usize>| {
        trial.text(it.start) == "("
            && it.clone().any(|at| matches!(trial.text(at), "==" | "!=" | "<" | ">" | "<=" | ">="))
    };
    // A file that is full of these has them on purpose, so only the first counts.
    let idle = statements.filter(|&it| {
        (is_a_test(it) || !it.clone().any(|at| acts(trial, at))) && !is_a_value(it.end)
    });
    let assigns = |&at: &usize| {
        matches!(trial.text(at), "if" | "while")
            && !trial.is_written(at)
            && trial.text(at + 3) == "="
    };
    suffixes.sum::<i32>()
        + USES_A_PLACEHOLDER * (1..judged).filter(assigns_to_placeholder).count() as i32
        + HAS_NO_EFFECT * idle.take(1).count() as i32
        + ASSIGNS_IN_CONDITION * (0..judged).filter(assigns).count() as i32
        + SHUTS_OUT_A_BODY * (1..judged).filter(|&at| shuts_out_a_body(trial, at)).count() as i32
}

/// Whether a `;` that a repair has put in the middle of a line cuts off something that does nothing.
pub(super) fn cuts_off_nonsense<K: Repairable>(
    trial: &Situation<'_, K>,
    state: &State<'_, K>,
) -> bool {
    let is_cut = |at: usize| {
        trial.role(at) == Some(Role::Semicolon)
            && !trial.is_written(at)
            && !trial.breaks_before(at + 1)
            && trial.text(at + 1) != "}"
    };
    state.statements.whole.iter().any(|it| {
        let is_idle = !it.clone().any(|at| acts(trial, at));
        (is_cut(it.end - 1) && (is_idle || trial.text_before(it.end - 1) == "return"))
            || (is_idle && it.start > 0 && is_cut(it.start - 1))
    })
}

/// Whether the token at `at` gives its statement an effect.
pub(super) fn acts<K: Repairable>(situation: &Situation<'_, K>, at: usize) -> bool {
    match situation.text(at) {
        "(" => situation.follows_operand(at),
        "=" | "{" | "break" | "continue" => true,
        _ => situation.role(at) == Some(Role::StatementKeyword),
    }
}

/// Whether a `}` put in at `at` leaves a block empty, though the next line reads like its body.
/// Layout tells that, unless the author does not indent.
fn shuts_out_a_body<K: Repairable>(trial: &Situation<'_, K>, at: usize) -> bool {
    let is_put_in = trial.role(at) == Some(CLOSE) && !trial.is_written(at);
    if !is_put_in || trial.role(at - 1) != Some(OPEN) || at + 1 == trial.tokens.len() {
        return false;
    }
    let line = |at: usize| Line::of(trial.tokens[at].span, trial.source);
    let head = || (0..at).rev().take_while(|&it| line(it).index == line(at - 1).index);
    let is_parameter = |name: usize| {
        let mut bracketed = head().take_while(|&it| trial.text(it) != "(");
        trial.is_name(name)
            && trial.text_before(at - 1) == ")"
            && bracketed.any(|it| trial.text(it) == trial.text(name))
    };
    let mut next =
        (at + 1..trial.tokens.len()).take_while(|&it| line(it).index == line(at + 1).index);
    (0..trial.tokens.len()).all(|it| line(it).indent == 0)
        && (head().any(|it| matches!(trial.text(it), "if" | "else" | "while" | "for"))
            || next.any(|it| trial.text(it) == "return" || is_parameter(it)))
}
