//! Laying out a program: a statement a line, indented.

use crate::Language;
use crate::source::Source;
use crate::syntax::{Bracket, Lexer, Role, Trivia};

const INDENT: &str = "  ";
/// Past this the indentation stays, or the text would grow with the square of its depth.
const DEEPEST_INDENT: usize = 20;
/// A block of one simple statement stays on its line, if it has no more tokens than this.
const SHORT_BLOCK: usize = 16;

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    role: Role,
}

/// An open bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    /// A block whose statements have lines of their own.
    Block,
    ShortBlock,
    Other,
}

impl Word<'_> {
    fn ends_operand(self) -> bool {
        matches!(self.role, Role::Name | Role::Number | Role::String | Role::Close(_))
            || matches!(self.text, "true" | "false" | "nil" | "this")
    }
}

/// `text` with the same tokens, but without its comments and in the usual layout.
pub(in crate::course) fn lay_out(text: &str, language: Language) -> String {
    let source = Source::from(text);
    let tokens = language.tokens(&source, Lexer::Logos, Trivia::Skip);
    let words: Vec<_> =
        tokens.map(|it| Word { text: source.slice(it.span), role: it.kind.info().role }).collect();
    let (mut out, mut open, mut indent) = (String::new(), Vec::new(), 0);
    let (mut ends_line, mut is_glued, mut last_closed) = (false, true, None);
    for (index, &word) in words.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| words[index]);
        let follows_operand = previous.is_some_and(Word::ends_operand);
        let closed = open.pop_if(|_| matches!(word.role, Role::Close(_)));
        last_closed = closed.or(last_closed);
        indent -= usize::from(closed == Some(Open::Block));
        if ends_line || closed == Some(Open::Block) {
            out += "\n";
            out += &INDENT.repeat(indent.min(DEEPEST_INDENT));
        } else if !is_glued && wants_space(previous, word, closed) {
            out += " ";
        }
        out += word.text;

        if let Role::Open(bracket) = word.role {
            // In Monkey any other `{` starts a hash.
            let is_block = bracket == Bracket::Curly
                && (language != Language::Monkey
                    || previous.is_some_and(|it| matches!(it.text, ")" | "else")));
            let follows_long_branch = previous.is_some_and(|it| it.role == Role::Else)
                && last_closed == Some(Open::Block);
            open.push(match is_block {
                true if !follows_long_branch && are_short(&words[index + 1..]) => Open::ShortBlock,
                true => Open::Block,
                false => Open::Other,
            });
        }
        let opens_block = word.text == "{" && open.last() == Some(&Open::Block);
        indent += usize::from(opens_block);
        let next = words.get(index + 1).copied();
        let closes_block = closed.is_some_and(|it| it != Open::Other);
        let ends_statement = word.text == ";"
            || closes_block && next.is_some_and(|it| starts_statement(it, language));
        ends_line =
            opens_block || ends_statement && open.last().is_none_or(|&it| it == Open::Block);
        is_glued = match word.text {
            "{" => open.last() == Some(&Open::Other) || next.is_some_and(|it| it.text == "}"),
            "-" => !follows_operand,
            "!" => !next.is_some_and(|it| it.text.starts_with('=')),
            "." => !next.is_some_and(|it| it.role == Role::Number),
            _ => matches!(word.role, Role::Open(_)) || word.text.ends_with("${"),
        };
    }
    out + "\n"
}

fn wants_space(previous: Option<Word<'_>>, word: Word<'_>, closed: Option<Open>) -> bool {
    match word.text {
        "," | ";" | ":" | "." => false,
        "(" | "[" => {
            !previous.is_some_and(|it| it.ends_operand() || matches!(it.text, "fn" | "macro"))
        }
        text => closed != Some(Open::Other) && (closed.is_some() || !text.starts_with('}')),
    }
}

/// Whether `word`, which follows a block, starts a statement of its own.
fn starts_statement(word: Word<'_>, language: Language) -> bool {
    match word.role {
        Role::Else => false,
        _ if language != Language::Monkey => !matches!(word.text, ";" | "," | ")"),
        role => matches!(role, Role::Name | Role::Number | Role::Keyword | Role::StatementKeyword),
    }
}

/// Whether the block that `rest` is inside is short, and also the block of its `else`.
fn are_short(rest: &[Word<'_>]) -> bool {
    after_short_block(rest).is_some_and(|after| match after {
        [Word { text: "else", .. }, Word { text: "{", .. }, rest @ ..] => {
            after_short_block(rest).is_some()
        }
        _ => true,
    })
}

/// What follows the block that `rest` is inside, if that ends soon and is one simple statement.
fn after_short_block<'a, 'w>(rest: &'a [Word<'w>]) -> Option<&'a [Word<'w>]> {
    let end = rest.iter().take(SHORT_BLOCK + 1).position(|it| matches!(it.text, "{" | "}"))?;
    let is_one = !rest[..end.saturating_sub(1)].iter().any(|it| it.text == ";");
    (is_one && rest[end].text == "}").then(|| &rest[end + 1..])
}
