//! Lexical errors: reporting each once, and mending the tokens so that parsing can go on.

use std::collections::BTreeMap;

use super::foreign::{Foreign, Mending, STRAY, VALUE, unexpected};
use super::{MAX_ERRORS, comments, pasted};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{BookPlace, Cause, Code, Diagnostic, Edit, Fix};
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Grammar, LexError, Role, Token};

/// How much may be lexed in vain, inside foreign text, before mending gives up on the rest.
const MOST_WASTED_BYTES: usize = 64 << 20;
/// A longer run of stray characters is no operator of any language.
const LONGEST_FOREIGN_MARK: usize = 8;

/// Starts a lexer at a byte of the source.
pub(crate) type Relex<'a, K> = &'a dyn Fn(usize) -> Box<dyn Iterator<Item = Token<K>> + 'a>;

/// The tokens that the author probably meant.
pub(crate) struct Mended<K> {
    pub tokens: Vec<Token<K>>,
    /// By where each begins. A repair may improve one, or take it into a report of its own.
    pub errors: BTreeMap<u32, Diagnostic>,
    /// The guesses that may be wrong, in order. No syntax error is reported beside one.
    pub doubtful: Vec<Span>,
}

/// One report for each error token, or run of stray characters, exactly as the lexer found them.
pub(crate) fn errors<K: Grammar>(
    tokens: impl Iterator<Item = Token<K>>,
    source: &Source,
    dialect: K::Dialect,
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
        LexError::UnexpectedCharacter => stray_run(span, K::name(dialect), source).report,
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
        Mended { tokens: Vec::<Token<K>>::new(), errors: BTreeMap::new(), doubtful: Vec::new() };
    let mut tokens = relex(source.code_start()).peekable();
    let mut wasted = 0;
    while let Some(token) = tokens.next() {
        let start = source.range(token.span).start;
        let follows_operand =
            mended.tokens.last().is_some_and(|last| ends_operand(last.kind.role()));
        let foreign = Foreign { source, language: K::name(dialect), start, follows_operand };
        let mending = match token.kind.role() {
            Role::Error(LexError::UnexpectedCharacter) => pasted::colour_code(&foreign)
                .or_else(|| pasted::quoted(&foreign))
                .or_else(|| comments::hash_line(&foreign))
                .or_else(|| {
                    let mut run = token.span;
                    while let Some(next) =
                        tokens.next_if(|it| it.kind == token.kind && it.span.start == run.end)
                    {
                        run.end = next.span.end;
                    }
                    Some(stray_run(run, foreign.language, source))
                }),
            Role::Error(error) => Some(runaway_string(token, &foreign, true).unwrap_or(Mending {
                report: unterminated(error, token.span, source),
                len: source.range(token.span).len(),
                stand_in: STRAY.into(),
                is_doubtful: true,
            })),
            Role::String => pasted::escaped_quote(&foreign, source.range(token.span).len())
                .or_else(|| runaway_string(token, &foreign, quotes_are_odd)),
            Role::Operator => comments::block_comment(&foreign, K::BLOCK_COMMENT_HELP),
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
        let text = source.slice(span);
        if stand_in == STRAY
            && text.is_ascii()
            && len <= LONGEST_FOREIGN_MARK
            && token.kind == K::UNEXPECTED
        {
            // A habit may take these one at a time, as in `a[b[0]]`.
            let each = (start..start + len).map(|at| source.span(at..at + 1));
            mended.tokens.extend(each.map(|span| Token { kind: token.kind, span }));
        } else {
            mended.tokens.extend(kinds.into_iter().map(|kind| Token { kind, span }));
        }
        mended.errors.insert(span.start, report);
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
        if lexed_to > span.end || text.contains("//") {
            wasted += (tokens.peek().map_or(source.end(), |next| next.span).end - token.span.start)
                as usize;
            tokens = relex(start + len).peekable();
        }
    }
    mended
}

fn ends_operand(role: Role) -> bool {
    matches!(
        role,
        Role::Name | Role::Number | Role::String | Role::Close(Bracket::Round | Bracket::Square)
    )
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
fn stray_run(span: Span, language: &'static str, source: &Source) -> Mending {
    let text = source.slice(span);
    let foreign =
        Foreign { source, language, start: source.range(span).start, follows_operand: false };
    pasted::characters(&foreign, text.len()).unwrap_or_else(|| Mending {
        report: stray(span, language, source),
        len: text.len(),
        stand_in: STRAY.into(),
        is_doubtful: true,
    })
}

pub(super) fn stray(span: Span, language: &str, source: &Source) -> Diagnostic {
    let text = source.slice(span);
    let report = unexpected(span, "no token begins with this")
        .titled(format!("`{}` is not part of {language}.", snippet(text, 12)));
    Diagnostic { cause: text.chars().next().map(Cause::Stray), ..report }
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
    let whole = if quotes_are_odd { token.span.to(source.end()) } else { foreign.span(len) };
    let mut report = unterminated(LexError::UnterminatedString, whole, source);
    report.help = curly.map(|_| "a curly quote does not close a string".into());
    // A quote with nothing after it is more likely one too many than the start of a string.
    let fix = (!content.is_empty()).then(|| Fix::exact([Edit::new(closing, "\"")], source));
    let report = report.with_fix(fix, source);
    Some(Mending { report, len, stand_in: VALUE.into(), is_doubtful: true })
}
