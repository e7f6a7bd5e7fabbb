//! Characters that stand for ASCII: from an input method, a word processor or a web page.
//!
//! Each is read as the key that types it. The text around it is then lexed again, so that it can be
//! part of an operator, a number, a name or the mark of a comment.

use std::ops::Range;

use super::declared::Names;
use super::foreign::{Foreign, Mended, Mending, unexpected};
use crate::diagnostic::text::{is_unprintable, is_word};
use crate::diagnostic::{Diagnostic, Edit, Fix, Topic};
use crate::recovery::Repairable;
use crate::source::Source;
use crate::syntax::{Role, Token};

/// How many bytes are read again at once. A longer word is cut there.
const LONGEST_WORD: usize = 120;
/// How many tokens before a look-alike may be part of one token with it, as in `3.１`.
const MOST_JOINED: usize = 2;
/// How far the end of a block comment is looked for.
const LONGEST_COMMENT: usize = 4000;

/// A character or two, and the ASCII that was meant.
struct LookAlike {
    bytes: Range<usize>,
    meant: String,
    what: &'static str,
    topic: Topic,
    /// Whether it can have meant nothing else.
    is_sure: bool,
}

const FULL_WIDTH: &str = "a full-width character";

#[rustfmt::skip]
const ENTITIES: &[(&str, &str)] =
    &[("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"), ("&nbsp;", " "), ("&#61;", "=")];

impl LookAlike {
    fn at<K: Repairable>(here: &Foreign<'_, K>) -> Option<LookAlike> {
        let (rest, start) = (here.rest(), here.start);
        let make = |len: usize, meant: &str, what, topic, is_sure| {
            Some(LookAlike { bytes: start..start + len, meant: meant.into(), what, topic, is_sure })
        };
        if let Some((entity, meant)) = ENTITIES.iter().find(|it| rest.starts_with(it.0)) {
            // The strings of such a file have entities too, and those must be left as they are.
            return make(entity.len(), meant, "an HTML entity", Topic::HTML_ENTITY, false);
        } else if let Some(after) = rest.strip_prefix("——") {
            let is_in_name = after.starts_with(is_word) && here.last_spelling() != "value";
            let meant = if here.last_spelling() == "value" { "-" } else { "_" };
            return make("——".len(), meant, FULL_WIDTH, Topic::FULL_WIDTH, is_in_name);
        }
        let c = rest.chars().next()?;
        if let Some((meant, is_sure)) = full_width(c, here) {
            return make(
                c.len_utf8(),
                &String::from(meant),
                FULL_WIDTH,
                Topic::FULL_WIDTH,
                is_sure,
            );
        }
        let (what, meant) = match c {
            '\u{3000}' => return make(3, " ", "a full-width space", Topic::FULL_WIDTH, true),
            '\u{A0}' | '\u{202F}' | '\u{2007}' => ("a no-break space", " "),
            '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => ("a zero-width space", ""),
            '\u{2010}'..='\u{2015}' | '−' => ("a typographic dash", "-"),
            '\u{37E}' => ("a Greek question mark", ";"),
            '×' => ("a mathematical sign", "*"),
            '÷' => ("a mathematical sign", "/"),
            '≠' => ("a mathematical sign", "!="),
            '≤' => ("a mathematical sign", "<="),
            '≥' => ("a mathematical sign", ">="),
            ' ' | '\t' | '\n' => return None,
            _ if c.is_whitespace() => ("an unusual space", " "),
            _ if is_unprintable(c) => ("an invisible character", ""),
            _ => return None,
        };
        // A control character may stand for anything, and a long dash for two short ones.
        let topic = if meant.is_empty() { Topic::INVISIBLE } else { Topic::LOOK_ALIKE };
        make(c.len_utf8(), meant, what, topic, !c.is_control() && c != '—')
    }

    fn help(&self) -> String {
        match self.topic {
            Topic::FULL_WIDTH => {
                "switch the input method to half-width (English) characters".into()
            }
            Topic::HTML_ENTITY => "the text was copied from the source of a web page".into(),
            Topic::INVISIBLE => "delete it".into(),
            _ => "type it again in plain ASCII".into(),
        }
    }
}

/// What an input method's `c` means `here`, and whether it can mean nothing else.
fn full_width<K: Repairable>(c: char, here: &Foreign<'_, K>) -> Option<(char, bool)> {
    let after = &here.rest_of_line()[c.len_utf8().min(here.rest_of_line().len())..];
    let next = after.trim_start();
    let ends_line = next.is_empty() || ["//", "、、"].iter().any(|it| next.starts_with(it));
    let ends_statement = next.starts_with(['}', '｝']) || (ends_line && !here.goes_on_below());
    let opener = here.open.map(|it| here.source.slice(here.before[it].span));
    Some(match c {
        // In prose these two end a sentence and a clause, so people also type them for `;`.
        '。' if after.starts_with(char::is_numeric) => ('.', true),
        '。' if after.starts_with(is_word) && here.last_spelling() != "value" => ('.', true),
        '。' if ends_line && !ends_statement => ('.', false),
        '。' => (';', ends_statement || opener == Some("(")),
        '，' if ends_statement && !here.is_in_list() => (';', !may_be_listed(here)),
        // The `/` key types the comma of Chinese lists.
        // After an operand, and before no words of a sentence, two of them may be Python's division.
        '、' if after.starts_with(['、', '/', '*']) => {
            ('/', !here.follows_operand() || has_words(after))
        }
        '、' if here.text_before().ends_with('/') => {
            ('/', has_words(after) || !is_after_operand(here))
        }
        '、' if here.text_before().ends_with(['、', '*']) => ('/', true),
        '、' if here.is_in_list() && !here.text_before().ends_with(' ') => (',', false),
        '、' => ('/', false),
        '【' if ends_line && matches!(here.last_spelling(), ")" | "else") => ('{', false),
        '】' if opener == Some("【") && !here.is_in_list() => ('}', false),
        '【' => ('[', true),
        '】' => (']', true),
        '「' | '『' => ('{', false),
        '」' | '』' => ('}', false),
        '《' | '〈' => ('<', true),
        '》' | '〉' => ('>', true),
        '￥' => ('$', true),
        // A quote that is left over here has no partner.
        '＂' | '＇' => return None,
        '\u{FF01}'..='\u{FF5E}' => (char::from_u32(c as u32 - 0xFF01 + '!' as u32)?, true),
        _ => return None,
    })
}

/// Whether the next line may be one more item after a comma, and not a statement of its own.
fn may_be_listed<K: Repairable>(here: &Foreign<'_, K>) -> bool {
    let next = Foreign { start: here.start + here.rest_of_line().len(), ..*here };
    let next =
        Foreign { start: here.source.text().len() - next.rest().trim_start().len(), ..*here };
    let line = next.rest_of_line();
    let is_statement = K::kinds_in(line).first().is_none_or(|kind| match kind.role() {
        Role::Name => line.contains(['=', '(', '（']),
        role => role.is_keyword() || matches!(role, Role::Close(_)),
    });
    !is_statement && !here.rest_of_line().contains('}')
}

fn has_words(text: &str) -> bool {
    text.contains(|c: char| c.is_alphabetic() && !c.is_ascii())
}

/// Whether an operand comes before the last token.
fn is_after_operand<K: Repairable>(here: &Foreign<'_, K>) -> bool {
    Foreign { before: here.before.split_last().map_or(&[], |it| it.1), ..*here }.follows_operand()
}

/// Some source, with ASCII in the place of each look-alike.
#[derive(Default)]
struct Retyped {
    text: String,
    /// For each byte of `text`, and for its end, the byte of the source that it comes from.
    origins: Vec<usize>,
    look_alikes: Vec<LookAlike>,
}

impl Retyped {
    /// From the byte `at`, as far as one token could go.
    fn read<K: Repairable>(mut at: usize, foreign: &Foreign<'_, K>) -> Retyped {
        let mut retyped = Retyped::default();
        while at < foreign.start + LONGEST_WORD {
            let here = Foreign { start: at, ..*foreign };
            let is_plain = |c: char| c.is_ascii_graphic() && c != '"';
            let next = match LookAlike::at(&here) {
                // What a later mark means may depend on the brackets before it.
                Some(it)
                    if at > foreign.start
                        && retyped.text.ends_with(|c| "([{}])".contains(c))
                        && it.meant != ";" =>
                {
                    break;
                }
                Some(it) => {
                    retyped.text += &it.meant;
                    retyped.look_alikes.push_mut(it).bytes.end
                }
                None if here.rest().starts_with(is_plain) => {
                    retyped.text += &here.rest()[..1];
                    at + 1
                }
                None => break,
            };
            retyped.origins.resize(retyped.text.len(), at);
            at = next;
        }
        retyped.origins.push(at);
        retyped
    }
}

/// The look-alikes that begin the foreign text, with the tokens that they are part of.
pub(super) fn look_alikes<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let source = foreign.source;
    let mut end = LookAlike::at(foreign)?.bytes.end;
    let mut start = foreign.start;
    for token in foreign.before.iter().rev().take(MOST_JOINED) {
        let bytes = source.range(token.span);
        let may_join = matches!(token.kind.role(), Role::Name | Role::Number | Role::Operator)
            || token.kind.role().is_keyword();
        let is_plain = source
            .slice(token.span)
            .bytes()
            .all(|it| is_word(it.into()) || b"!=<>./".contains(&it));
        if bytes.end != start || !may_join || !is_plain {
            break;
        }
        start = bytes.start;
    }
    let Retyped { text, origins, mut look_alikes } = Retyped::read(start, foreign);
    let begins_look_alike = |at: usize| look_alikes.iter().any(|it| it.bytes.start == at);

    let comment = ["//", "/*"].iter().filter_map(|mark| text.find(mark)).min();
    let code = &text[..comment.unwrap_or(text.len())];
    let mut tokens = Vec::new();
    start = foreign.start;
    for (_, bytes) in K::lexer(code).spanned() {
        let origin = origins[bytes.start]..origins[bytes.end];
        // A character that stands for nothing may be at the end of the token before.
        if origin.end <= foreign.start {
            continue;
        } else if origin.start > end || (origin.start == end && !begins_look_alike(end)) {
            break;
        }
        (start, end) = (start.min(origin.start), end.max(origin.end));
        let kinds = K::kinds_in(&code[bytes]).into_iter();
        tokens.extend(kinds.map(|kind| Token { kind, span: source.span(origin.clone()) }));
    }
    let mut marks_end = end;
    if let Some(mark) =
        comment.filter(|&it| origins[it] < end || (origins[it] == end && begins_look_alike(end)))
    {
        (start, marks_end) = (start.min(origins[mark]), origins[mark + 2]);
        let rest = &source.text()[marks_end..];
        end = marks_end + rest.find('\n').unwrap_or(rest.len());
        look_alikes.retain(|it| it.bytes.start < marks_end);
        if text[mark..].starts_with("/*") {
            let near = &rest[..rest.floor_char_boundary(LONGEST_COMMENT)];
            let closers = ["*/", "*、", "＊／", "*／"].into_iter();
            match closers.filter_map(|it| Some((near.find(it)?, it))).min() {
                Some((at, closer)) => {
                    let marks = closer.char_indices().map(|it| marks_end + at + it.0);
                    look_alikes.extend(
                        marks.filter_map(|start| LookAlike::at(&Foreign { start, ..*foreign })),
                    );
                    end = marks_end + at + closer.len();
                }
                None => look_alikes.iter_mut().for_each(|it| it.is_sure = false),
            }
            marks_end = end;
        }
    }
    look_alikes.retain(|it| it.bytes.start < marks_end);
    let is_doubtful = tokens.iter().any(|it| it.kind == K::UNEXPECTED);
    let report = report(&look_alikes, foreign)?;
    Some(Mending { report, span: source.span(start..end), tokens, is_doubtful })
}

fn report<K: Repairable>(
    look_alikes: &[LookAlike],
    foreign: &Foreign<'_, K>,
) -> Option<Diagnostic> {
    let (first, source) = (look_alikes.first()?, foreign.source);
    let runs = look_alikes.chunk_by(|a, b| a.bytes.end == b.bytes.start);
    let edits: Vec<_> = runs
        .map(|run| {
            let span = source.span(run[0].bytes.start..run[run.len() - 1].bytes.end);
            Edit::new(span, run.iter().map(|it| &*it.meant).collect::<String>())
        })
        .collect();
    let written = &source.text()[first.bytes.clone()];
    let (title, label) = match first.meant.trim() {
        "" => (
            format!("This is {}.", first.what),
            format!("this is U+{:04X}", written.chars().next()? as u32),
        ),
        _ => (
            format!("`{written}` is {}.", first.what),
            format!("this should be `{}`", edits[0].replacement),
        ),
    };
    let report =
        unexpected(edits[0].span, label).of_habit(first.topic, title).with_help(first.help());
    let is_safe = look_alikes.iter().all(|it| it.is_sure);
    Some(report.with_fix(Fix::exact(edits, source).safe_if(is_safe), source))
}

/// Takes the safety from a fix that joins some letters into a name, unless that name is declared.
pub(super) fn spare_names<K: Repairable>(
    mended: &mut Mended<K>,
    names: &Names<'_>,
    source: &Source,
) {
    for token in mended.tokens.iter().filter(|it| it.kind.role() == Role::Name) {
        let written = source.slice(token.span);
        if !written.is_ascii()
            && let Some((_, error)) = mended.errors.range_mut(..token.span.end).next_back()
            && let Some(fix) = &error.fix
            && !names.has(written)
            && !names.has(&fix.edited(source.range(token.span), source))
        {
            error.doubt_fix();
        }
    }
}
