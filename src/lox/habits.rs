//! Help for what people write out of habit from other languages.

pub(super) fn stray_help(text: &str) -> Option<&'static str> {
    Some(match text {
        "&&" | "&" => "Lox writes `and`",
        "||" | "|" => "Lox writes `or`",
        "#" => "a comment starts with `//`",
        "?" | ":" => "Lox has no `?:`; use `if`, or `condition and a or b`",
        _ => return None,
    })
}
