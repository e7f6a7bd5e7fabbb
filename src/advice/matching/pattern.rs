//! The notation for patterns of tokens, which is like that of `macro_rules!`. Spaces part the
//! elements.
//!
//! | Element | Matches |
//! |---|---|
//! | `let\|const`, `+=` | One of these texts, in one token or in several with no space between. `¦` is a plain bar |
//! | `$name`, `$expr` | A [`Fragment`], captured under its own name |
//! | `$x:expr`, `$x:a\|b`, `$x:(` … `)$` | The same, captured as `x` |
//! | `$(` a `$\|` b `)$` | The first of the choices that matches |
//! | `)?`, `)*`, `)+` | End a group that may be absent, or may repeat |
//! | `)&`, `)!` | End a group that must, or must not, come next. It takes no tokens |
//! | `after:a\|b`, `!after:a\|b` | Nothing, if the token before is, or is not, one of these |
//! | `^` | Nothing, where a statement begins |
//! | `«` … `»` | The part that is rewritten; all of it, if there are no marks |
//!
//! Matching is greedy and never goes back. It stops at the end of a line that could end a
//! statement, unless `$eol` lets it past.

use std::str::SplitWhitespace;

#[derive(Debug, PartialEq)]
pub(super) enum Element {
    Text(Vec<String>),
    Fragment(Fragment),
    Capture(&'static str, Box<Element>),
    Group(Vec<Vec<Element>>, Count),
    After { texts: Vec<String>, is_wanted: bool },
    BeginMark,
    EndMark,
}

/// How often a group must match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Count {
    Once,
    Optional,
    Any,
    AtLeastOnce,
    Ahead,
    NotAhead,
}

/// A kind of phrase, read loosely enough to fit most languages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fragment {
    Name,
    /// A reserved word of the language in hand.
    Keyword,
    Number,
    /// In any kind of quotes.
    String,
    /// A well-known or capitalized type, such as `unsigned int`, `List<String>` or `char*`.
    Type,
    /// Whatever may follow a `:` or `->` as a type.
    Annotation,
    /// What can be assigned to: `this.counts[i]`.
    Target,
    Operand,
    Expr,
    Parens,
    Brackets,
    Block,
    /// A token, or a pair of brackets with its contents; never a closing bracket.
    Unit,
    /// All that comes before the bracket that closes the present one. It may be nothing.
    Inside,
    /// The rest of the line, as far as a `{` or `;`. It may be nothing.
    Head,
    /// The rest of the statement, with its `;` if it has one. It may be nothing.
    Line,
    /// The rest of the line, and the lines after it that are indented further than the match.
    Suite,
    /// The rest of the line, if it reads as words and not as code.
    Prose,
    /// Several words that the source does not declare, with the marks of a sentence between them.
    Words,

    // The rest take no tokens.
    /// Where a statement begins, outside a class.
    Start,
    /// Where a member of a class begins.
    Member,
    /// Where an operand should begin.
    Value,
    /// Where an operand has just ended, on this line.
    Infix,
    /// Where an expression ends: before a `;`, a `,` or a closing bracket, or at the end of a line.
    End,
    Eol,
    /// Between two tokens with no space between them.
    Glued,
    /// Before a name that is nearly a keyword.
    Typo,
    /// Before a name that the source declares.
    Declared,
    /// Before the name of a function or a class that the source declares.
    Callable,
    /// Before two words that the source declares as one name.
    Split,
    /// Before two words that make a name which the source declares.
    Joined,
    /// Before a name that does not come again in its statement.
    Once,
    /// In a function, before a name that is declared only outside it.
    Outer,
    /// Where a value could be returned.
    Result,
    /// Anywhere in a source that has as many `}` as `{`.
    Balanced,
}

impl Fragment {
    fn named(name: &str) -> Option<Fragment> {
        use Fragment::*;
        #[rustfmt::skip]
        let fragments = [
            ("name", Name), ("keyword", Keyword), ("number", Number), ("string", String),
            ("type", Type), ("annotation", Annotation), ("target", Target), ("operand", Operand),
            ("expr", Expr), ("parens", Parens), ("brackets", Brackets), ("block", Block),
            ("unit", Unit), ("inside", Inside), ("head", Head), ("line", Line), ("suite", Suite),
            ("member", Member), ("value", Value), ("infix", Infix), ("end", End), ("eol", Eol),
            ("glued", Glued), ("typo", Typo), ("declared", Declared), ("balanced", Balanced),
            ("outer", Outer), ("result", Result), ("prose", Prose), ("words", Words),
            ("callable", Callable), ("split", Split), ("once", Once), ("joined", Joined),
        ];
        fragments.iter().find(|it| it.0 == name).map(|it| it.1)
    }
}

/// Patterns are constants, and a test reads them all, so a bad one is a panic there.
pub(super) fn read(pattern: &'static str) -> Vec<Element> {
    let (mut choices, count) = choices(&mut pattern.split_whitespace());
    assert!(count.is_none() && choices.len() == 1, "unbalanced pattern: {pattern}");
    choices.remove(0)
}

/// Reads to the end of a group, and says how it ends; or to the end of the pattern.
fn choices(words: &mut SplitWhitespace<'static>) -> (Vec<Vec<Element>>, Option<Count>) {
    let (mut choices, mut elements) = (Vec::new(), Vec::new());
    let count = loop {
        match words.next() {
            None => break None,
            Some(")$") => break Some(Count::Once),
            Some(")?") => break Some(Count::Optional),
            Some(")*") => break Some(Count::Any),
            Some(")+") => break Some(Count::AtLeastOnce),
            Some(")&") => break Some(Count::Ahead),
            Some(")!") => break Some(Count::NotAhead),
            Some("$|") => choices.push(std::mem::take(&mut elements)),
            Some(word) => elements.push(element(word, words)),
        }
    };
    choices.push(elements);
    (choices, count)
}

fn element(word: &'static str, words: &mut SplitWhitespace<'static>) -> Element {
    let texts = |word: &str| word.split('|').map(|text| text.replace('¦', "|")).collect();
    let mut group = || {
        let (choices, count) = choices(words);
        Element::Group(choices, count.expect("a group has an end"))
    };
    let is_wordy = |rest: &&str| rest.starts_with(char::is_alphabetic);
    if let Some(capture) = word.strip_prefix('$').filter(is_wordy) {
        let inner = match capture.split_once(':') {
            Some((_, "(")) => group(),
            Some((_, what)) => {
                Fragment::named(what).map_or(Element::Text(texts(what)), Element::Fragment)
            }
            None => Element::Fragment(Fragment::named(capture).expect("a known fragment")),
        };
        return Element::Capture(capture.split(':').next().unwrap_or(capture), Box::new(inner));
    }
    match (word, word.split_once("after:")) {
        ("$(", _) => group(),
        ("^", _) => Element::Fragment(Fragment::Start),
        ("«", _) => Element::BeginMark,
        ("»", _) => Element::EndMark,
        (_, Some((sign @ ("" | "!"), before))) => {
            Element::After { texts: texts(before), is_wanted: sign.is_empty() }
        }
        _ => Element::Text(texts(word)),
    }
}
