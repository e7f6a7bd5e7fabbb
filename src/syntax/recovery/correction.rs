//! A source line with a fix applied, for a report's help.

use crate::diagnostic::text::printable;
use crate::source::{Source, Span};

/// How many bytes are shown on each side of the changes.
const CONTEXT: usize = 60;

/// `advice`, followed by the line on which each span has become its text. The spans are in order;
/// those past the first one's line are left out.
pub(crate) fn help_with_fix(
    advice: Option<&str>,
    changes: &[(Span, &str)],
    source: &Source,
) -> String {
    let text = source.text();
    let first = source.range(changes[0].0).start;
    let line = source.line_range(source.line_index(first));
    let mut at = text.floor_char_boundary(first.saturating_sub(CONTEXT).max(line.start));
    let mut fixed = String::from(if at > line.start { "…" } else { "" });
    for &(span, replacement) in changes {
        let range = source.range(span);
        if range.start < at || range.start > line.end.min(at + 4 * CONTEXT) {
            break;
        }
        join(&mut fixed, &text[at..range.start]);
        join(&mut fixed, replacement);
        at = range.end.min(line.end);
        // An invisible character may have cut a word in two.
        if replacement.is_empty() && !text[range].is_ascii() {
            let word = text[at..line.end]
                .bytes()
                .take(CONTEXT)
                .take_while(u8::is_ascii_alphanumeric)
                .count();
            fixed += &text[at..at + word];
            at += word;
        }
    }
    let end = text.ceil_char_boundary((at + CONTEXT).min(line.end));
    join(&mut fixed, &text[at..end]);
    fixed.extend((end < line.end).then_some('…'));

    let fix = match fixed.trim() {
        "" => "delete this line".into(),
        fixed => format!("try: {}", printable(fixed)),
    };
    advice.map_or(fix.clone(), |advice| format!("{advice}\n{fix}"))
}

pub(super) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Appends `piece`, with the spacing that a person would type at the seam.
fn join(line: &mut String, mut piece: &str) {
    const PLACEHOLDERS: [&str; 2] = ["<value>", "<name>"];
    let hugs_next = line.ends_with(['(', '[', '.']) || line.ends_with("${");
    let hugs_last = piece.starts_with([';', ',', ')', ']']);
    let meets_placeholder =
        PLACEHOLDERS.iter().any(|it| piece.starts_with(it) || line.ends_with(it));
    if hugs_next {
        piece = piece.trim_start_matches(' ');
    } else if (hugs_last || piece.starts_with(' ')) && !line.trim().is_empty() {
        line.truncate(line.trim_end().len());
    } else if line.ends_with(is_word) && piece.starts_with(is_word)
        || meets_placeholder && !line.ends_with([' ', '\t']) && !piece.starts_with(['(', '.', '}'])
    {
        line.push(' ');
    }
    line.push_str(piece);
}
