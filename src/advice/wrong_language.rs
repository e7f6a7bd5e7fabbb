//! Telling when a file is not in the language that it is read as, so that one report can say so.

use crate::diagnostic::{Cause, Diagnostic, Entry, Label, Setting, Topic, groups};
use crate::language::Language;
use crate::source::Source;
use crate::syntax::Lexer;

/// How much of a file is looked at.
const MOST_LINES: usize = 2000;
const LONGEST_LINE: usize = 400;
/// How many more causes the one report names.
const MOST_CAUSES: usize = 4;

/// Lines that a language has, and that its neighbours in this file lack. `…` stands for anything.
type Signs = &'static [&'static str];

const LOX: Signs =
    &["…fun …(…{…", "print …;", "print(…;", "… print …;…", "init(…{…", "class … < …{…"];
const LOX_WEAKLY: Signs = &["var …;", "class …{…", "while (…", "for (…"];
const MONKEY: Signs = &["…= fn(…", "…, fn(…", "…puts(…", "…= macro(…"];
const MONKEY_WEAKLY: Signs = &["let …=…"];

#[rustfmt::skip]
const OTHERS: &[(&str, Signs)] = &[
    ("Python", &["def …:", "class …:", "elif …:", "else:", "if …:", "for … in …:", "while …:", "print(…)", "from … import …", "import …", "self.…"]),
    ("Java", &["public class …", "…static void main(String…", "System.out.…", "import java.…", "package …;", "private …;", "final …;", "class … extends …{", "@Override", "public …(…{"]),
    ("C#", &["using System…", "namespace …", "Console.Write…", "…static void Main(…"]),
    ("C", &["#include <….h>", "int main(…", "printf(…", "scanf(…", "return 0;", "#define …", "#include \"….h\"", "typedef …", "static …(…) {", "void …(…) {"]),
    ("C++", &["#include <…", "int main(…", "…cout <<…", "using namespace …", "std::…", "return 0;"]),
    ("Go", &["package …", "func …{…", "fmt.…", "… := …", "import (", "import \"…"]),
    ("Rust", &["fn …{", "…println!(…", "let mut …", "use …::…", "impl …{", "#[derive…", "pub fn …"]),
    ("JavaScript", &["function …{…", "const …=…", "…console.log(…", "… => …", "… === …", "let …;", "constructor(…", "export …"]),
    ("Ruby", &["def …", "end", "puts …", "elsif …", "… do |…|", "require '…", "attr_…"]),
    ("Lua", &["local …", "end", "function …)", "… then", "… do"]),
    ("a shell script", &["echo …", "fi", "done", "…; then", "…; do", "export …=…", "cd …"]),
];

/// Beginnings that settle it.
#[rustfmt::skip]
const FORMATS: &[(&str, &str)] = &[
    ("<!DOCTYPE", "a web page"), ("<!doctype", "a web page"), ("<html", "a web page"), ("<?xml", "XML"),
    ("<?php", "PHP"), ("{\\rtf", "a word processor's rich text"), ("%PDF", "a PDF"), ("PK\u{3}\u{4}", "a zip archive"),
];

fn fits(sign: &str, line: &str) -> bool {
    let mut parts = sign.split('…');
    let (first, last) = (parts.next().unwrap_or_default(), parts.next_back());
    let Some(last) = last else { return line == first };
    let middle = line.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    middle
        .and_then(|middle| parts.try_fold(middle, |rest, part| Some(rest.split_once(part)?.1)))
        .is_some()
}

/// The lines of a file that are neither blank nor comments.
struct Lines<'a>(Vec<&'a str>);

impl<'a> Lines<'a> {
    fn of(source: &'a Source) -> Lines<'a> {
        let lines = source.text()[source.code_start()..].lines().take(MOST_LINES);
        let short = lines.map(|line| &line[..line.floor_char_boundary(LONGEST_LINE)]);
        let code = short.map(|line| line.split("//").next().unwrap_or(line).trim());
        Lines(code.filter(|line| !line.is_empty()).collect())
    }

    fn with_any(&self, signs: Signs) -> usize {
        self.0.iter().filter(|line| signs.iter().any(|sign| fits(sign, line))).count()
    }

    fn signs_seen(&self, signs: Signs) -> usize {
        signs.iter().filter(|sign| self.0.iter().any(|line| fits(sign, line))).count()
    }
}

/// What the file is, and what to do about that.
struct Finding {
    title: String,
    help: String,
    setting: Option<Setting>,
}

fn find(source: &Source, language: Language, reports: usize, is_fixable: bool) -> Option<Finding> {
    let lines = Lines::of(source);
    let name = language.name();
    let ours = |other: Language, how: Setting| Finding {
        title: format!("This is {}, not {name}.", other.name()),
        help: how.words().into(),
        setting: Some(how),
    };
    let foreign = |what| Finding {
        title: format!("This looks like {what}, not {name}."),
        help: "gravlex reads only Lox, Lox+ and Monkey".into(),
        setting: None,
    };
    if let Some((_, format)) =
        FORMATS.iter().find(|it| source.text().trim_start().starts_with(it.0))
    {
        return Some(foreign(*format));
    }

    let is_valid_as = |other: Language| other.is_valid(source, Lexer::Logos);
    let (own, [strong, weak]) = match language {
        Language::Monkey => (lines.with_any(MONKEY), [LOX, LOX_WEAKLY]),
        Language::Lox | Language::LoxPlus => (lines.with_any(LOX), [MONKEY, MONKEY_WEAKLY]),
    };
    let outweighs = |other_lines: usize| other_lines > 4 * own;
    let is_the_other = lines.signs_seen(strong) > 0
        && lines.signs_seen(strong) + lines.signs_seen(weak) > 1
        && outweighs(lines.with_any(strong) + lines.with_any(weak));
    let other = match language {
        Language::Monkey if is_the_other && is_valid_as(Language::Lox) => {
            Some((Language::Lox, Setting::RunAsLox))
        }
        Language::Monkey if is_the_other && is_valid_as(Language::LoxPlus) => {
            Some((Language::LoxPlus, Setting::RunAsLoxPlus))
        }
        Language::Lox if reports > 1 && is_valid_as(Language::LoxPlus) => {
            Some((Language::LoxPlus, Setting::RunAsLoxPlus))
        }
        Language::Lox | Language::LoxPlus if is_the_other && is_valid_as(Language::Monkey) => {
            Some((Language::Monkey, Setting::RunAsMonkey))
        }
        _ => None,
    };
    if let Some((other, how)) = other {
        return Some(ours(other, how));
    }

    let likeliest = OTHERS.iter().rev().max_by_key(|it| lines.signs_seen(it.1));
    let likeliest = likeliest.filter(|it| lines.signs_seen(it.1) > 1 && lines.with_any(it.1) > 1);
    let (what, signs) = likeliest?;
    (reports > 1 && !is_fixable && outweighs(lines.with_any(signs))).then(|| foreign(*what))
}

/// Whether `line` reads as part of a sentence: it has three plain words in a row, and no code.
fn is_prose(line: &str) -> bool {
    let is_plain = |word: &&str| {
        word.trim_end_matches([',', '.', '!', '?', ':']).chars().all(char::is_alphabetic)
    };
    let words: Vec<_> = line.split_whitespace().collect();
    words.windows(3).any(|three| three.iter().all(is_plain))
        && !line.contains(['=', '{', '}', '"'])
        && !["print ", "return ", "var ", "let "].iter().any(|it| line.starts_with(it))
}

/// If `source` is in another language, makes the first of its syntax `errors` say so, and the others
/// follow from that. Each keeps its message, for the book's format, and its fix.
///
/// One that `is_fixable` only has some habits of another language, unless it is valid there.
pub(crate) fn explain(
    errors: &mut [Diagnostic],
    source: &Source,
    language: Language,
    is_fixable: bool,
) {
    let reports = groups(errors).iter().filter(|group| group[0].code.is_syntax()).count();
    if let Some(finding) = find(source, language, reports, is_fixable) {
        return report(finding, errors.iter_mut().collect());
    }
    let lines = Lines::of(source).0;
    if reports > 1
        && !is_fixable
        && 2 * lines.iter().filter(|line| is_prose(line)).count() > lines.len()
    {
        let finding = Finding {
            title: format!("This does not look like a {} program.", language.name()),
            help: "most of its lines are sentences; a comment starts with `//`".into(),
            setting: None,
        };
        // An error with a fix, on a line of code, is worth a report of its own.
        let is_in_code = |error: &Diagnostic| {
            let line = source.line_range(source.line(error.label.span) - 1);
            let line = &source.text()[line.start
                ..source.text().floor_char_boundary(line.end.min(line.start + LONGEST_LINE))];
            error.fix.is_some() && !is_prose(line) && line.contains(['=', '(', '"', ';'])
        };
        let mut in_prose: Vec<_> = errors.iter_mut().filter(|it| !is_in_code(it)).collect();
        in_prose.iter_mut().for_each(|it| **it = it.clone().with_fix(None, source));
        report(finding, in_prose);
    }
}

/// Makes one report of `errors`, which names their first few causes.
fn report(finding: Finding, mut errors: Vec<&mut Diagnostic>) {
    let Some((first, others)) = errors.split_first_mut() else { return };
    let named = |it: &Diagnostic| Label { span: it.label.span, message: it.title.clone() };
    let mut seen = vec![first.cause];
    first.related.clear();
    for other in others.iter().filter(|it| matches!(it.cause, Some(Cause::Habit(_)))) {
        if seen.len() <= MOST_CAUSES && !seen.contains(&other.cause) {
            seen.push(other.cause);
            first.related.push(named(other));
        }
    }
    first.label = named(first);
    first.help =
        Some([finding.help].into_iter().chain(first.help.take()).collect::<Vec<_>>().join("\n"));
    first.settings.splice(..0, finding.setting);
    (first.title, first.entry) = (finding.title, Some(Entry::Topic(Topic::WRONG_LANGUAGE)));
    for error in errors {
        // To mend a file in another language a line at a time would only spoil it.
        error.doubt_fix();
        error.cause = Some(Cause::WrongLanguage);
    }
}
