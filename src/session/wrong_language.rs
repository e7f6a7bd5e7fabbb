//! Telling when a file is not in the language that it is read as, so that one report can say so.

use super::{Language, Options};
use crate::diagnostic::{Cause, Diagnostic, Label, groups};
use crate::lox::{self, Dialect};
use crate::monkey;
use crate::source::Source;

/// How much of a file is looked at.
const MOST_LINES: usize = 2000;
const LONGEST_LINE: usize = 400;
/// How many more causes the one report names.
const MOST_CAUSES: usize = 4;
const AS_LOX_PLUS: &str = "--lang lox-plus, or name it .loxp";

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
}

fn find(source: &Source, options: Options, reports: usize) -> Option<Finding> {
    let (language, lines) = (options.language, Lines::of(source));
    let name = language.name();
    let ours = |other: Language, how| Finding {
        title: format!("This is {}, not {name}.", other.name()),
        help: format!("run it with {how}"),
    };
    let foreign = |what| Finding {
        title: format!("This looks like {what}, not {name}."),
        help: "gravlex reads only Lox, Lox+ and Monkey".into(),
    };
    if let Some((_, format)) =
        FORMATS.iter().find(|it| source.text().trim_start().starts_with(it.0))
    {
        return Some(foreign(*format));
    }

    let is_lox = |dialect| lox::is_valid(source, dialect, options.lexer);
    let (own, [strong, weak]) = match language {
        Language::Monkey => (lines.with_any(MONKEY), [LOX, LOX_WEAKLY]),
        Language::Lox | Language::LoxPlus => (lines.with_any(LOX), [MONKEY, MONKEY_WEAKLY]),
    };
    let outweighs = |other_lines: usize| other_lines > 4 * own;
    let is_the_other = lines.signs_seen(strong) > 0
        && lines.signs_seen(strong) + lines.signs_seen(weak) > 1
        && outweighs(lines.with_any(strong) + lines.with_any(weak));
    let other = match language {
        Language::Monkey if is_the_other && is_lox(Dialect::Plain) => {
            Some((Language::Lox, "--lang lox, or name it .lox"))
        }
        Language::Monkey if is_the_other && is_lox(Dialect::Plus) => {
            Some((Language::LoxPlus, AS_LOX_PLUS))
        }
        Language::Lox if reports > 1 && is_lox(Dialect::Plus) => {
            Some((Language::LoxPlus, AS_LOX_PLUS))
        }
        Language::Lox | Language::LoxPlus
            if is_the_other && monkey::is_valid(source, options.lexer) =>
        {
            Some((Language::Monkey, "--lang monkey, or name it .monkey"))
        }
        _ => None,
    };
    if let Some((other, how)) = other {
        return Some(ours(other, how));
    }

    let likeliest = OTHERS.iter().rev().max_by_key(|it| lines.signs_seen(it.1));
    let likeliest = likeliest.filter(|it| lines.signs_seen(it.1) > 1 && lines.with_any(it.1) > 1);
    let is_punctuated = |line: &&&str| line.ends_with([';', '{', '}']);
    let is_prose = own + lines.with_any(LOX_WEAKLY) + lines.with_any(MONKEY_WEAKLY) == 0
        && 5 * lines.0.iter().filter(is_punctuated).count() < lines.0.len();
    match likeliest {
        Some(&(what, signs)) if reports > 1 && outweighs(lines.with_any(signs)) => {
            Some(foreign(what))
        }
        _ if reports > 2 && is_prose => Some(Finding {
            title: format!("This does not look like a {name} program."),
            ..foreign("")
        }),
        _ => None,
    }
}

/// If `source` is in another language, makes the first of its syntax `errors` say so, and the others
/// follow from that. Each keeps its message, for the book's format.
pub(super) fn explain(errors: &mut [Diagnostic], source: &Source, options: Options) {
    errors.sort_by_key(|error| error.label.span.start);
    let is_syntax = |it: &Diagnostic| it.code.is_syntax();
    if !errors.iter().any(is_syntax) {
        return;
    }
    let reports: Vec<_> = groups(errors).into_iter().map(|group| group[0]).collect();
    let syntax_reports = reports.iter().filter(|it| is_syntax(it)).count();
    let Some(finding) = find(source, options, syntax_reports) else { return };

    let is_a_habit = |it: &&&Diagnostic| matches!(it.cause, Some(Cause::Habit(_)));
    let named = |it: &Diagnostic| Label { span: it.label.span, message: it.title.clone() };
    let related =
        reports[1..].iter().filter(is_a_habit).take(MOST_CAUSES).map(|it| named(it)).collect();
    let advice = [&*finding.help].into_iter().chain(reports[0].advice());
    let help = Some(advice.collect::<Vec<_>>().join("\n"));
    errors[0] = Diagnostic {
        title: finding.title,
        label: named(&errors[0]),
        related,
        help,
        ..errors[0].clone()
    };
    for error in errors {
        // To mend a file in another language a line at a time would only spoil it.
        (error.cause, error.fix) = (Some(Cause::WrongLanguage), None);
    }
}
