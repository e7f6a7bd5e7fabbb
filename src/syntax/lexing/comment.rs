//! Block comments that nest, which no automaton can match.

/// Where the `*/` is that ends a comment. `text` follows its `/*`.
pub(crate) fn nested_comment_end(text: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    loop {
        (depth, at) = match text.get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
}
