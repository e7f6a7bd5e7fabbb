//! Help for the usual slips with lists, `?:`, anonymous functions, getters and class methods.

use crate::lox::token::Kind;
use crate::syntax::{Habit, Situation, Surplus, VALUE, Wanted};

pub(in crate::lox) fn habit(at: &Situation<'_, Kind>) -> Option<Habit> {
    member(at).or_else(|| arrow_function(at)).or_else(|| operand(at)).or_else(|| colon(at))
}

fn member(at: &Situation<'_, Kind>) -> Option<Habit> {
    let start = at.statement;
    let is_in_class = matches!(at.wanted, Wanted::Token(Kind::Identifier | Kind::LeftParen))
        && at.at <= start + 1
        && Surplus::of(at.tokens).curly == 0;
    if !is_in_class || !at.is_name(start + 1) {
        return None;
    }
    Some(match (at.text(start), at.text(start + 2), at.text(start + 3)) {
        ("get", "(", ")") => {
            Habit::fix("a getter is just a name and a body", start..start + 4, at.text(start + 1))
        }
        ("class" | "static", "{", _) => Habit::bypass(
            "a class has no getters or inner classes of its own; a method of its own is `class name() { … }`",
            start..at.closer_of(start + 2)? + 1,
            "",
        ),
        _ => return None,
    })
}

/// `(a, b) => …`, which stops the parser at its first comma, or else at the `>`.
fn arrow_function(at: &Situation<'_, Kind>) -> Option<Habit> {
    let open = (at.statement..at.at).rev().take(8).find(|&it| at.text(it) == "(")?;
    let close = at.closer_of(open)?;
    let is_arrow = matches!(at.text(open.wrapping_sub(1)), "=" | "(" | "," | "return")
        && (open + 1..close).all(|it| at.is_name(it) || at.text(it) == ",")
        && (at.text(close + 1), at.text(close + 2)) == ("=", ">")
        && at.at <= close + 2;
    let stand_in = if at.text(close + 3) == "{" { "fun ()" } else { "" };
    let help = "a function as a value is written `fun (a, b) { return a + b; }`";
    is_arrow.then(|| Habit::bypass(help, open..close + 3, stand_in))
}

fn operand(at: &Situation<'_, Kind>) -> Option<Habit> {
    let (here, next) = (at.at, at.at + 1);
    let wants_bracket = at.wanted == Wanted::Token(Kind::RightBracket);
    let is_value = matches!(at.text(here.wrapping_sub(1)), "=" | "(" | "," | "[" | "return");
    Some(match at.kind(here)? {
        Kind::Fun if is_value && at.text(next) == "{" => {
            Habit::fix("a function needs `()`, even with no parameters", next..next, "() ")
        }
        Kind::Fun if is_value && at.is_name(next) && !at.breaks_before(here) => {
            Habit::fix("a function that is a value has no name", next..next + 1, "")
        }
        Kind::LeftBrace if is_value && at.text(here + 2) == ":" => Habit::bypass(
            "Lox+ has no maps: use the fields of an instance, or a list",
            here..at.closer_of(here)? + 1,
            VALUE,
        ),
        Kind::Comma if wants_bracket && !is_value => {
            Habit::fix("each index has brackets of its own", here..next, "][")
        }
        Kind::Number | Kind::String | Kind::Identifier if wants_bracket => {
            Habit::fix("the items of a list are separated by `,`", here..here, ", ")
        }
        _ => return None,
    })
}

/// A `:` that is missing, or that means what it does in another language.
fn colon(at: &Situation<'_, Kind>) -> Option<Habit> {
    let here = at.at;
    let before = |count| at.text(here.wrapping_sub(count));
    if at.wanted == Wanted::Token(Kind::Colon) && matches!(at.text(here), ";" | ")" | "," | "]") {
        let help = "a `?` needs a `:`, and the value for when the condition is false";
        return Some(Habit::bypass(help, here..here, " : nil"));
    } else if at.text(here) != ":" {
        return None;
    }
    Some(match (before(3), before(2)) {
        ("(", "var") => Habit::bypass(
            "to go through a list, count an index: `for (var i = 0; i < len(xs); i = i + 1)`",
            here..here + 1,
            "; true ;",
        ),
        (_, "var") if at.is_name(here + 1) => {
            Habit::fix("a variable is declared without a type", here..here + 2, "")
        }
        _ if at.wanted == Wanted::Token(Kind::RightBracket) || before(1) == "[" => {
            let open = (at.statement..here).rev().take(40).find(|&it| at.text(it) == "[")?;
            let close = at.closer_of(open).filter(|&close| close > here)?;
            Habit::bypass("Lox+ has no slices: copy the items in a loop", open + 1..close, "0")
        }
        _ => return None,
    })
}
