//! Help for what people write out of habit from other languages.

use super::Dialect;
use super::token::Kind;
use crate::syntax::{
    Foreign, Habit, Mending, Role, Situation, Surplus, VALUE, Wanted, block_comment, unexpected,
};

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

const NO_CONDITIONAL: &str = "plain Lox has no `?:`, so use `if`; Lox+ has it (--lang lox-plus)";
const NO_LISTS: &str = "plain Lox has no lists or indexing; Lox+ has (--lang lox-plus)";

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
    let nearby = || {
        at.suspects()
            .find_map(|index| foreign_word(at, index).or_else(|| foreign_operator(at, index)))
    };
    let of_plus = (at.dialect == Dialect::Plus).then(|| super::plus::habit(at)).flatten();
    of_plus.or_else(|| class_member(at)).or_else(|| foreign_construct(at)).or_else(nearby)
}

/// Something other than a method, in the body of a class.
fn class_member(at: &Situation<'_, Kind>) -> Option<Habit> {
    let start = at.statement;
    // Only a method has to begin with a name and then a `(`.
    let in_class = match at.wanted {
        Wanted::Token(Kind::Identifier) => at.at == start,
        Wanted::Token(Kind::LeftParen) => at.at == start + 1 && at.is_name(start),
        _ => false,
    };
    // With a brace missing, this may well be the statement after the class.
    if !in_class || Surplus::of(at.tokens).curly != 0 {
        return None;
    }
    let first = start..start + 1;
    Some(match (at.text(start), at.text(start + 1)) {
        ("static", _) if at.is_name(start + 1) && at.dialect == Dialect::Plus => {
            Habit::fix("a method of the class itself is declared with `class`", first, "class")
        }
        (word @ ("fun" | "function" | "def" | "static" | "public" | "private"), _)
            if at.is_name(start + 1) =>
        {
            Habit::fix(format!("a method is declared without `{word}`"), first, "")
        }
        ("var" | "let" | "this", _) | (_, "=" | ";") => {
            let end = (start..start + 60)
                .take_while(|&it| !matches!(at.text(it), "{" | "}"))
                .find(|&it| at.text(it) == ";")?;
            Habit::bypass(
                "a class holds only methods; set a field in `init`: `this.name = value;`",
                start..end + 1,
                "",
            )
        }
        _ => return None,
    })
}

fn foreign_construct(at: &Situation<'_, Kind>) -> Option<Habit> {
    let (here, last, start) = (at.at, at.at.wrapping_sub(1), at.statement);
    Some(match (at.text(start), at.text(last), at.text(here)) {
        ("for", _, ",") => {
            let clauses = here..at.closer_of(start + 1).filter(|&close| close > here)?;
            let is_flat = !at.text_of(clauses.clone()).contains(['(', '"', '\n']);
            let fixed = at.text_of(clauses.clone()).replace(',', ";");
            is_flat.then(|| {
                Habit::fix("the clauses of a `for` are separated by `;`", clauses, fixed)
            })?
        }
        ("var", _, ",") if at.wanted.is(Role::Semicolon) && at.is_name(here + 1) => {
            Habit::fix("each variable needs its own `var`", here..here + 1, "; var")
        }
        ("class", _, ":") if at.is_name(here + 1) => {
            Habit::fix("Lox writes `<` before a superclass", here..here + 1, "<")
        }
        ("class", _, "(") if at.is_name(here + 1) && at.text(here + 2) == ")" => Habit::fix(
            "Lox writes `<` before a superclass",
            here..here + 3,
            format!(" < {}", at.text(here + 1)),
        ),
        (_, "super", "(") => Habit::fix("`super` needs the name of a method", here..here, ".init"),
        (_, _, "fun")
            if at.text(here + 1) == "(" && here > start && at.dialect == Dialect::Plain =>
        {
            let end = at.closer_of(at.closer_of(here + 1)? + 1)?;
            Habit::bypass(
                "plain Lox has no anonymous functions, so declare one by name; Lox+ has (--lang lox-plus)",
                here..end + 1,
                VALUE,
            )
        }
        (_, ")", "{") => {
            let open = (start..last).rev().take(40).find(|&it| at.closer_of(it) == Some(last))?;
            (at.text(open.wrapping_sub(1)) == "else")
                .then(|| Habit::fix("a condition needs an `if`", open..open, "if "))?
        }
        _ => return None,
    })
}

fn foreign_word(at: &Situation<'_, Kind>, index: usize) -> Option<Habit> {
    let word = index..index + 1;
    let (names_next, paren_after) =
        (at.is_name(index + 1), at.kind(index + 2) == Some(Kind::LeftParen));
    Some(match at.text(index) {
        "int" | "float" | "double" | "bool" | "String" | "var"
            if matches!(at.text(index + 2), "," | ")") && names_next =>
        {
            Habit::fix("a parameter is just a name", word, "")
        }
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
    let target = target_before(at, index);
    let help = format!("Lox has no `{first}{second}`: write the assignment out");
    Some(match (first, second) {
        ("=", "<" | ">") => {
            Habit::fix(format!("Lox writes `{second}=`"), pair, format!("{second}="))
        }
        ("<", ">") => Habit::fix("Lox writes `!=`", pair, "!="),
        ("*", "*") => Habit::bypass(
            "Lox has no operator for powers: multiply, or write a function",
            pair,
            "*",
        ),
        (".", digits)
            if at.kind(index + 1) == Some(Kind::Number) && !at.is_name(index.wrapping_sub(1)) =>
        {
            Habit::fix("a number needs a digit before its dot", pair, format!("0.{digits}"))
        }
        (digits, ".") if at.kind(index) == Some(Kind::Number) && at.at == index + 2 => {
            Habit::fix("a number needs a digit after its dot, or no dot", pair, digits)
        }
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

/// What an operator at `end` would assign to: a name, or a path such as `this.counts[i]`.
fn target_before<'a>(at: &Situation<'a, Kind>, end: usize) -> &'a str {
    let earliest = at.statement.max(end.saturating_sub(20));
    let mut start = end;
    while start > earliest {
        let last = start - 1;
        start = match at.kind(last) {
            Some(Kind::Identifier | Kind::This | Kind::Dot) => last,
            Some(Kind::RightBracket) => {
                match (earliest..last).rfind(|&it| at.closer_of(it) == Some(last)) {
                    Some(opener) => opener,
                    None => return "",
                }
            }
            _ => break,
        };
    }
    Some(at.text_of(start..end)).filter(|it| !it.starts_with('[')).unwrap_or_default()
}
