//! Help for what people write out of habit from other languages.

pub(super) fn stray_help(text: &str) -> Option<&'static str> {
    Some(match text {
        "&&" | "&" => "Monkey has no `&&`: write `if (a) { b } else { false }`",
        "||" | "|" => "Monkey has no `||`: write `if (a) { true } else { b }`",
        "%" => "Monkey has no `%`: write `a - a / b * b`",
        "." => "Monkey has no fractions and no properties; a hash is read with `hash[\"key\"]`",
        "#" => "a comment starts with `//`",
        "?" => "Monkey has no `?:`, but `if (condition) { a } else { b }` is an expression",
        _ => return None,
    })
}
