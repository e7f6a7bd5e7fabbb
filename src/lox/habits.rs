//! Help for what people write out of habit from other languages.

pub(super) fn stray_help(text: &str) -> Option<&'static str> {
    Some(match text {
        "&&" | "&" => "Lox writes `and`",
        "||" | "|" => "Lox writes `or`",
        "%" => "plain Lox has no `%`; Lox+ has (--lang lox-plus, or a .loxp file)",
        "#" => "a comment starts with `//`",
        "?" | ":" => "Lox has no `?:`; use `if`, or `condition and a or b`",
        _ => return None,
    })
}

pub(super) fn suggest_block_comments(error: &mut crate::Diagnostic, source: &crate::Source) {
    let at = source.range(error.label.span).start;
    if source.text().as_bytes()[at.saturating_sub(1)..].windows(2).take(2).any(|pair| pair == b"/*")
    {
        error.help = Some(
            "plain Lox has only `//` comments; Lox+ has `/* */` (--lang lox-plus, or a .loxp file)"
                .into(),
        );
    }
}
