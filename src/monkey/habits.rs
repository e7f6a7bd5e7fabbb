//! Help for what people write out of habit from other languages.

use super::token::Kind;
use crate::syntax::{Foreign, Habit, Mending, Situation, block_comment};

const NO_AND: &str = "Monkey has no `&&` or `and`: write `if (a) { b } else { false }`";
const NO_OR: &str = "Monkey has no `||` or `or`: write `if (a) { true } else { b }`";
const USE_RECURSION: &str = "write a function that calls itself";

/// Advice for a run of stray characters, and what to write in their place.
pub(super) fn stray_help(text: &str) -> Option<(&'static str, Option<&'static str>)> {
    let advice = match text {
        "&&" | "&" => NO_AND,
        "||" | "|" => NO_OR,
        "%" => "Monkey has no `%`: write `a - a / b * b`",
        "." => "Monkey has no fractions and no properties; a hash is read with `hash[\"key\"]`",
        "?" => "Monkey has no `?:`, but `if (condition) { a } else { b }` is an expression",
        _ => return None,
    };
    Some((advice, None))
}

/// Foreign syntax that is one mistake, though it spans several tokens.
pub(super) fn foreign_text(foreign: &Foreign<'_>) -> Option<Mending> {
    block_comment(foreign, "Monkey has only `//` comments")
}

pub(super) fn habit(at: &Situation<'_, Kind>) -> Option<Habit> {
    const NO_ASSIGNMENT: &str =
        "Monkey has no assignment: `let` binds the name again, in this function";
    let (here, last, earlier) = (at.at, at.at.wrapping_sub(1), at.at.wrapping_sub(2));
    let touches = here > 0 && at.touches_next(last);
    Some(match (at.text(earlier), at.text(last), at.text(here)) {
        ("var" | "const", _, "=") if at.is_name(last) => {
            Habit::fix("Monkey binds a name with `let`", earlier..last, "let")
        }
        (_, "else", "if") => Habit::bypass(
            "Monkey has no `else if`: write `else { if (...) { ... } }`",
            last..here,
            "",
        ),
        (_, "<", "=") if touches => {
            Habit::bypass("Monkey has no `<=`: write `!(a > b)`", here..here + 1, "")
        }
        (_, ">", "=") if touches => {
            Habit::bypass("Monkey has no `>=`: write `!(a < b)`", here..here + 1, "")
        }
        (name, operator @ ("+" | "-" | "*" | "/"), "=") if touches && at.is_name(earlier) => {
            let fix = Habit::fix(
                NO_ASSIGNMENT,
                earlier..here + 1,
                format!("let {name} = {name} {operator}"),
            );
            Habit { is_fix: operator == "+", ..fix }
        }
        (_, "]", "=") => {
            Habit::bypass("arrays and hashes never change: build a new one", here..here + 1, "==")
        }
        (_, _, "=")
            if at.is_name(last)
                && at.statement == here
                && (!at.is_name(earlier) || at.breaks_before(last)) =>
        {
            Habit::fix(NO_ASSIGNMENT, last..last, "let ")
        }
        ("(", _, "=") if at.text(here.wrapping_sub(3)) == "if" => {
            Habit::fix("to compare two values, write `==`", here..here + 1, "==")
        }
        (_, _, "and") => Habit::bypass(NO_AND, here..here + 1, "=="),
        (_, _, "or") => Habit::bypass(NO_OR, here..here + 1, "=="),
        (_, "fn", name) if at.is_name(here) && at.statement == last && at.text(here + 1) == "(" => {
            Habit::fix("a Monkey function is a value", last..here + 1, format!("let {name} = fn"))
        }
        _ if at.text(at.statement) == "for" => {
            let head =
                at.statement..at.closer_of(at.statement + 1).filter(|&close| close > here)? + 1;
            Habit {
                headline: Some("Monkey has no loops."),
                ..Habit::bypass(USE_RECURSION, head, "if (true)")
            }
        }
        _ => return digit_in_name(at).or_else(|| foreign_head(at)),
    })
}

fn digit_in_name(at: &Situation<'_, Kind>) -> Option<Habit> {
    let is_digits = |index| at.kind(index) == Some(Kind::Integer);
    let digits = at
        .suspects()
        .find(|&it| it > 0 && is_digits(it) && at.is_name(it - 1) && at.touches_next(it - 1))?;
    let more = (digits + 1..)
        .take_while(|&it| at.touches_next(it - 1) && (is_digits(it) || at.is_name(it)));
    let help = "a Monkey name has only letters and `_`: a digit ends it";
    Some(Habit::bypass(help, digits..digits + 1 + more.count(), ""))
}

/// `while (x) {` reads as a call followed by a hash, so the parser stops some way after the word.
fn foreign_head(at: &Situation<'_, Kind>) -> Option<Habit> {
    let brace = at.statement;
    (at.kind(brace) == Some(Kind::LeftBrace)
        && at.kind(brace.wrapping_sub(1)) == Some(Kind::RightParen))
    .then_some(())?;
    (brace.saturating_sub(40)..brace)
        .rev()
        .take_while(|&it| !matches!(at.text(it), "{" | "}" | ";"))
        .find_map(|index| {
            let (word, name) = (index..index + 1, at.text(index + 1));
            let (headline, habit) = match at.text(index) {
                "function" | "def" | "func" | "fun" if at.is_name(index + 1) => (
                    "Expect 'let'.",
                    Habit::fix(
                        "a Monkey function is a value",
                        index..index + 2,
                        format!("let {name} = fn"),
                    ),
                ),
                "function" | "def" | "func" | "fun" => {
                    ("Expect 'fn'.", Habit::fix("Monkey writes `fn`", word, "fn"))
                }
                "while" => ("Monkey has no loops.", Habit::bypass(USE_RECURSION, word, "if")),
                "elif" | "elsif" => (
                    "Expect 'else'.",
                    Habit::bypass("write `else { if (...) { ... } }`", word, "if"),
                ),
                _ => return None,
            };
            Some(Habit { headline: Some(headline), ..habit })
        })
}
