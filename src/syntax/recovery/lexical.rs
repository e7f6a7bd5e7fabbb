//! Lexical errors: reporting each once, and mending the tokens so that parsing can go on.

use super::correction::help_with_fix;
use super::habit::{Foreign, Mending};
use super::{MAX_ERRORS, pasted};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{BookPlace, Code, Diagnostic};
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Grammar, LexError, Role, Token};

/// How much may be lexed in vain, inside foreign text, before mending gives up on the rest.
const MOST_WASTED_BYTES: usize = 64 << 20;

/// Starts a lexer at a byte of the source.
pub(crate) type Relex<'a, K> = &'a dyn Fn(usize) -> Box<dyn Iterator<Item = Token<K>> + 'a>;

/// The tokens that the author probably meant.
pub(crate) struct Mended<K> {
    pub tokens: Vec<Token<K>>,
    pub errors: Vec<Diagnostic>,
    /// The guesses that may be wrong, in order. No syntax error is reported beside one.
    pub doubtful: Vec<Span>,
}

/// One report for each error token, or run of stray characters, exactly as the lexer found them.
pub(crate) fn errors<K: Grammar>(
    tokens: impl Iterator<Item = Token<K>>,
    source: &Source,
) -> Vec<Diagnostic> {
    let mut runs: Vec<(LexError, Span)> = Vec::new();
    for token in tokens {
        let Role::Error(error) = token.kind.role() else { continue };
        match runs.last_mut() {
            Some((last, run)) if *last == error && run.end == token.span.start => {
                run.end = token.span.end
            }
            _ => runs.push((error, token.span)),
        }
    }
    let report = |(error, span): (LexError, Span)| match error {
        LexError::UnexpectedCharacter => stray_run::<K>(span, source).report,
        _ => unterminated(error, span, source),
    };
    runs.into_iter().take(MAX_ERRORS).map(report).collect()
}

pub(super) fn mend<K: Grammar>(
    source: &Source,
    dialect: K::Dialect,
    relex: Relex<'_, K>,
) -> Mended<K> {
    let last = relex(source.code_start()).last().map(|token| token.kind.role());
    let quotes_are_odd = last == Some(Role::Error(LexError::UnterminatedString));
    let mut mended =
        Mended { tokens: Vec::<Token<K>>::new(), errors: Vec::new(), doubtful: Vec::new() };
    let mut tokens = relex(source.code_start()).peekable();
    let mut wasted = 0;
    while let Some(token) = tokens.next() {
        let start = source.range(token.span).start;
        let follows_operand =
            mended.tokens.last().is_some_and(|last| ends_operand(last.kind.role()));
        let foreign = Foreign { source, start, follows_operand };
        let mending = match token.kind.role() {
            Role::Error(LexError::UnexpectedCharacter) => K::foreign_text(&foreign, dialect)
                .or_else(|| pasted::quoted(&foreign))
                .or_else(|| hash_comment(&foreign))
                .or_else(|| {
                    let mut run = token.span;
                    while let Some(next) =
                        tokens.next_if(|it| it.kind == token.kind && it.span.start == run.end)
                    {
                        run.end = next.span.end;
                    }
                    Some(stray_run::<K>(run, source))
                }),
            Role::Error(error) => Some(runaway_string(token, &foreign, true).unwrap_or(Mending {
                report: unterminated(error, token.span, source),
                len: source.range(token.span).len(),
                stand_in: STRAY.into(),
                is_doubtful: true,
            })),
            Role::String => pasted::escaped_quote(&foreign, source.range(token.span).len())
                .or_else(|| runaway_string(token, &foreign, quotes_are_odd)),
            Role::Operator => K::foreign_text(&foreign, dialect),
            _ => None,
        };
        let Some(Mending { report, len, stand_in, is_doubtful }) = mending else {
            mended.tokens.push(token);
            continue;
        };
        let span = foreign.span(len);
        let mut kinds = K::kinds_in(&stand_in);
        // A foreign letter in the middle of a name belongs to that name.
        if let (Some(last), [kind]) = (mended.tokens.last_mut(), &kinds[..])
            && kind.role() == Role::Name
            && source.slice(last.span).starts_with(char::is_alphabetic)
            && last.span.end == span.start
        {
            *last = Token { kind: *kind, span: last.span.to(span) };
            kinds.clear();
        }
        mended.tokens.extend(kinds.into_iter().map(|kind| Token { kind, span }));
        mended.errors.push(report);
        if mended.errors.len() == MAX_ERRORS || wasted > MOST_WASTED_BYTES + source.text().len() {
            mended.doubtful.push(span.to(source.end()));
            break;
        }
        mended.doubtful.extend(is_doubtful.then_some(span));

        // The lexer may have begun a string or a comment inside the foreign text.
        let mut lexed_to = token.span.end;
        while let Some(inside) = tokens.next_if(|it| it.span.start < span.end) {
            lexed_to = inside.span.end;
        }
        if lexed_to > span.end || source.slice(span).contains("//") {
            wasted += (tokens.peek().map_or(source.end(), |next| next.span).end - token.span.start)
                as usize;
            tokens = relex(start + len).peekable();
        }
    }
    mended
}

/// Text that lexes as one error token, for the repairs to delete or replace.
const STRAY: &str = "@";
/// An operand that needs no text of its own.
pub(crate) const VALUE: &str = "true";

fn ends_operand(role: Role) -> bool {
    matches!(
        role,
        Role::Name | Role::Number | Role::String | Role::Close(Bracket::Round | Bracket::Square)
    )
}

pub(crate) fn unexpected(span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::on_line(Code::UnexpectedCharacter, "Unexpected character.", span).labelled(label)
}

fn unterminated(error: LexError, span: Span, source: &Source) -> Diagnostic {
    let (code, message, opener_len, closer) = match error {
        LexError::UnterminatedComment => {
            (Code::UnterminatedComment, "Unterminated comment.", 2, "*/")
        }
        _ => (Code::UnterminatedString, "Unterminated string.", 1, "\""),
    };
    let start = source.range(span).start;
    let report = Diagnostic::on_line(code, message, source.span(start..start + opener_len));
    // The book's scanners notice only when they reach the end.
    Diagnostic { book_place: BookPlace::Line(span.after()), ..report }
        .labelled(format!("opened here, and never closed with `{closer}`"))
}

/// Characters that start no token, side by side.
fn stray_run<K: Grammar>(span: Span, source: &Source) -> Mending {
    let text = source.slice(span);
    let foreign = Foreign { source, start: source.range(span).start, follows_operand: false };
    pasted::characters(&foreign, text.len()).unwrap_or_else(|| {
        let mut report =
            unexpected(span, format!("`{}` is not part of the language", snippet(text, 12)));
        let Some((advice, replacement)) = K::stray_help(text) else {
            return Mending { report, len: text.len(), stand_in: STRAY.into(), is_doubtful: true };
        };
        report.help = Some(
            replacement
                .map_or(advice.into(), |it| help_with_fix(Some(advice), &[(span, it)], source)),
        );
        Mending {
            report,
            len: text.len(),
            stand_in: replacement.unwrap_or(STRAY).into(),
            is_doubtful: true,
        }
    })
}

/// `# a comment`, as scripting languages write one.
fn hash_comment(foreign: &Foreign<'_>) -> Option<Mending> {
    let Foreign { source, start, follows_operand } = *foreign;
    let is_comment =
        foreign.rest().starts_with("# ") || (foreign.rest().starts_with('#') && !follows_operand);
    let line_end = is_comment.then(|| source.line_range(source.line_index(start)).end)?;
    let help =
        help_with_fix(Some("a comment starts with `//`"), &[(foreign.span(1), "//")], source);
    let report = unexpected(foreign.span(1), "`#` is not part of the language").with_help(help);
    Some(Mending { report, len: line_end - start, stand_in: String::new(), is_doubtful: true })
}

/// A `/* comment */` in a language that has none. The book's parser would stop at the `/` or `*`.
pub(crate) fn block_comment(foreign: &Foreign<'_>, help: &str) -> Option<Mending> {
    let text = foreign.rest().strip_prefix("/*")?;
    let len = text.find("*/").map_or(foreign.rest().len(), |end| end + 4);
    let stop = if foreign.follows_operand { foreign.span(2).shrunk(1, 0) } else { foreign.span(1) };
    let report = Diagnostic::new(Code::ExpectedExpression, "Expect expression.", foreign.span(2));
    let report = Diagnostic { book_place: BookPlace::Token(stop), ..report };
    let report = report.labelled("this does not start a comment").with_help(help);
    Some(Mending { report, len, stand_in: String::new(), is_doubtful: false })
}

/// A string that has lost its closing quote runs on to the next string's opening one, and turns
/// the rest of the file inside out. This ends it on its own line.
fn runaway_string<K: Grammar>(
    token: Token<K>,
    foreign: &Foreign<'_>,
    quotes_are_odd: bool,
) -> Option<Mending> {
    let source = foreign.source;
    let text = source.slice(token.span).strip_prefix('"')?;
    let is_closed = token.kind.role() == Role::String;
    let (first_line, later_lines) = text.split_once('\n').or((!is_closed).then_some((text, "")))?;
    let content = first_line.trim_end().trim_end_matches([';', ')', ']', ',', '{', ' ']);
    if is_closed {
        // Its last quote looks like an opening one.
        let before = later_lines.strip_suffix('"')?;
        let after = &source.text()[source.range(token.span).end..];
        let opens =
            before.ends_with([' ', '(', '[', '{']) && !before.trim_end_matches(' ').ends_with('\n');
        let closes = after.trim_start_matches(' ').starts_with([';', ')', ']', ',', '+', '\n']);
        if !opens || closes || !(quotes_are_odd || after.starts_with(char::is_alphanumeric)) {
            return None;
        }
    } else if content.len() == first_line.trim_end().len() && !later_lines.trim().is_empty() {
        // The line does not end as code does, so the string may have been meant to go on.
        return None;
    }
    let (len, curly) =
        (1 + content.len(), content.rfind(['”', '“']).filter(|at| at + 3 == content.len()));
    let closing = foreign.span(len).shrunk(curly.map_or(len, |at| 1 + at) as u32, 0);
    let advice = curly.map(|_| "a curly quote does not close a string");
    let whole = if quotes_are_odd { token.span.to(source.end()) } else { foreign.span(len) };
    let report = unterminated(LexError::UnterminatedString, whole, source);
    // A quote with nothing after it is more likely one too many than the start of a string.
    let help = (!content.is_empty()).then(|| help_with_fix(advice, &[(closing, "\"")], source));
    let report = Diagnostic { help, ..report };
    Some(Mending { report, len, stand_in: VALUE.into(), is_doubtful: true })
}
