//! Help for what people write out of habit from other languages.

use super::token::Kind;
use crate::syntax::{Foreign, Habit, Mending, Situation, VALUE, block_comment, unexpected};

/// Advice for a run of stray characters, and what to write in their place.
pub(super) fn stray_help(text: &str) -> Option<(&'static str, Option<&'static str>)> {
    Some(match text {
        "&&" | "&" => ("Lox writes `and`", Some("and")),
        "||" | "|" => ("Lox writes `or`", Some("or")),
        "%" => ("plain Lox has no `%`; Lox+ has (--lang lox-plus, or a .loxp file)", None),
        "?" => (NO_CONDITIONAL, None),
        ":" => ("Lox has no `:`; a block goes in `{ }`, and a superclass after `<`", None),
        "[" | "]" | "[]" => (NO_LISTS, None),
        _ => return None,
    })
}

const NO_CONDITIONAL: &str = "Lox has no `?:`; use `if`, or `condition and a or b`";
const NO_LISTS: &str = "Lox has no lists or indexing; link instances through a field instead";

/// Foreign syntax that is one mistake, though it spans several tokens.
pub(super) fn foreign_text(foreign: &Foreign<'_>) -> Option<Mending> {
    let mending = |help, len, stand_in: &str| {
        let label = format!("`{}` is not part of Lox", &foreign.rest()[..1]);
        let report = unexpected(foreign.span(1), label).with_help(help);
        Mending { report, len, stand_in: stand_in.into(), is_doubtful: true }
    };
    match foreign.rest().as_bytes().first()? {
        b'/' => {
            let help = "plain Lox has only `//` comments; Lox+ has `/* */` (--lang lox-plus, or a .loxp file)";
            block_comment(foreign, help)
        }
        b'[' => {
            let mut depth = 0;
            let end =
                foreign.rest().bytes().take(1000).take_while(|&c| c != b';').position(|c| {
                    depth += i32::from(c == b'[') - i32::from(c == b']');
                    depth == 0
                })?;
            Some(mending(NO_LISTS, end + 1, if foreign.follows_operand { ".name" } else { VALUE }))
        }
        b'?' => Some(mending(NO_CONDITIONAL, foreign.rest_of_line().find(':')? + 1, "or")),
        _ => None,
    }
}

pub(super) fn habit(at: &Situation<'_, Kind>) -> Option<Habit> {
    at.suspects().find_map(|index| foreign_word(at, index).or_else(|| foreign_operator(at, index)))
}

fn foreign_word(at: &Situation<'_, Kind>, index: usize) -> Option<Habit> {
    let word = index..index + 1;
    let (names_next, paren_after) =
        (at.is_name(index + 1), at.kind(index + 2) == Some(Kind::LeftParen));
    // Only a class body stops the parser at the very first token, or expects a `(` second.
    let in_class = index == at.statement && at.at == index && at.kind(index) == Some(Kind::Fun);
    Some(match at.text(index) {
        _ if in_class && names_next => Habit::fix("a method is declared without `fun`", word, ""),
        "fn" if names_next => {
            Habit::fix("Lox declares a function with `fun` (Lox+ accepts `fn` too)", word, "fun")
        }
        "function" | "def" | "func" | "void" | "int" if names_next && paren_after => {
            Habit::fix("Lox declares a function with `fun`", word, "fun")
        }
        "let" | "const" | "local" | "auto" | "int" | "float" | "double" | "String"
            if names_next =>
        {
            Habit::fix("Lox declares a variable with `var`", word, "var")
        }
        "elif" | "elsif" | "elseif" => Habit::fix("Lox writes `else if`", word, "else if"),
        "new" if names_next => {
            Habit::fix("Lox has no `new`: calling a class makes an instance", word, "")
        }
        "extends" => Habit::fix("Lox writes `<` before a superclass", word, "<"),
        "in" if at.kind(at.statement) == Some(Kind::For) => Habit::bypass(
            "Lox has no `for … in`: write `for (start; condition; step)`",
            word,
            "; true ;",
        ),
        "not" => Habit::fix("Lox writes `!`", word, "!"),
        _ => return None,
    })
}

fn foreign_operator(at: &Situation<'_, Kind>, index: usize) -> Option<Habit> {
    let pair = index..index + 2;
    let (first, second) = at.touches_next(index).then(|| (at.text(index), at.text(index + 1)))?;
    // What the operator would assign to: a name, or a path such as `this.count`.
    let in_path =
        |&it: &usize| at.is_name(it) || matches!(at.kind(it), Some(Kind::This | Kind::Dot));
    let mut before: Vec<&str> =
        (at.statement..index).rev().take(9).take_while(in_path).map(|it| at.text(it)).collect();
    before.reverse();
    let target = before.concat();
    let help = format!("Lox has no `{first}{second}`: write the assignment out");
    Some(match (first, second) {
        ("==" | "!=", "=") => Habit::fix(format!("Lox writes `{first}`"), pair, first),
        ("+", "+") | ("-", "-") if !target.is_empty() => {
            Habit::fix(help, pair, format!(" = {target} {first} 1"))
        }
        ("+", "+") if at.is_name(index + 2) => {
            Habit::fix(help, index..index + 3, format!("{0} = {0} + 1", at.text(index + 2)))
        }
        ("+" | "-" | "*" | "/", "=") if !target.is_empty() => {
            // Without parentheses, `x *= a + b` would come out as another sum.
            let is_simple = first == "+" || matches!(at.text(index + 3), ";" | ")");
            Habit { is_fix: is_simple, ..Habit::fix(help, pair, format!(" = {target} {first} ")) }
        }
        _ => return None,
    })
}
