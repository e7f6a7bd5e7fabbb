//! The tests of the course, which are built in.
//!
//! A file of `grammar-tests/course` holds the tests of one topic. Each begins with a line
//! `=== NAME OPTION...`; `CONTRIBUTING.md` has the options.

use super::{Chapter, Profile, Reader, Test};
use crate::order::Order;
use crate::{Language, Source};

#[rustfmt::skip]
const LOX: &[(Chapter, &str)] = &[
    (Chapter::Scanning, include_str!("../../grammar-tests/course/lox/scanning.tests")),
    (Chapter::Parsing, include_str!("../../grammar-tests/course/lox/parsing.tests")),
    (Chapter::Expressions, include_str!("../../grammar-tests/course/lox/expressions.tests")),
    (Chapter::Types, include_str!("../../grammar-tests/course/lox/types.tests")),
    (Chapter::Strings, include_str!("../../grammar-tests/course/lox/strings.tests")),
    (Chapter::HashTables, include_str!("../../grammar-tests/course/lox/hash-tables.tests")),
    (Chapter::Globals, include_str!("../../grammar-tests/course/lox/globals.tests")),
    (Chapter::Locals, include_str!("../../grammar-tests/course/lox/locals.tests")),
    (Chapter::ControlFlow, include_str!("../../grammar-tests/course/lox/control-flow.tests")),
    (Chapter::Functions, include_str!("../../grammar-tests/course/lox/functions.tests")),
    (Chapter::Closures, include_str!("../../grammar-tests/course/lox/closures.tests")),
    (Chapter::Resolving, include_str!("../../grammar-tests/course/lox/resolving.tests")),
    (Chapter::Garbage, include_str!("../../grammar-tests/course/lox/garbage.tests")),
    (Chapter::Classes, include_str!("../../grammar-tests/course/lox/classes.tests")),
    (Chapter::Methods, include_str!("../../grammar-tests/course/lox/methods.tests")),
    (Chapter::Inheritance, include_str!("../../grammar-tests/course/lox/inheritance.tests")),
];

#[rustfmt::skip]
const MONKEY: &[(Chapter, &str)] = &[
    (Chapter::Lexing, include_str!("../../grammar-tests/course/monkey/lexing.tests")),
    (Chapter::Parsing, include_str!("../../grammar-tests/course/monkey/parsing.tests")),
    (Chapter::Evaluation, include_str!("../../grammar-tests/course/monkey/evaluation.tests")),
    (Chapter::Extensions, include_str!("../../grammar-tests/course/monkey/extensions.tests")),
    (Chapter::Macros, include_str!("../../grammar-tests/course/monkey/macros.tests")),
];

/// A test, and its place in the course.
pub struct Lesson {
    pub name: String,
    /// In the reader's book.
    pub chapter: Chapter,
    pub test: Test,
}

/// The tests that `reader` can pass, in the order of the book.
pub fn lessons(language: Language, reader: Reader) -> Vec<Lesson> {
    let topics = if language == Language::Monkey { MONKEY } else { LOX };
    let mut lessons: Vec<_> = topics
        .iter()
        .flat_map(|&(topic, file)| file.split("\n=== ").map(move |entry| (topic, entry)))
        .filter_map(|(topic, entry)| {
            lesson(topic, entry.trim_start_matches("=== "), language, reader)
        })
        .collect();
    lessons.order_by_key(|lesson| lesson.chapter);
    lessons
}

fn lesson(filed_under: Chapter, entry: &str, language: Language, reader: Reader) -> Option<Lesson> {
    let (header, body) = entry.split_once('\n')?;
    let (mut words, mut text) =
        (header.split_whitespace(), format!("{}\n", body.trim_end_matches('\n')));
    let (name, form, mut topic) = (words.next()?, filed_under.form(), filed_under);
    let own_profile = reader.profile.filter(|_| !reader.is_gravlex);
    for option in words {
        match option.split_once('=') {
            Some(("only", "jlox")) if own_profile != Some(Profile::Jlox) => return None,
            Some(("only", "clox")) if own_profile != Some(Profile::Clox) => return None,
            Some(("only", "jlox" | "clox")) => {}
            Some(("clox", chapter)) if reader.profile == Some(Profile::Clox) => {
                let mut chapters = Chapter::all(language, reader.profile).iter();
                topic = *chapters.find(|it| it.name() == chapter).expect("clox has the chapter");
            }
            Some(("clox", _)) => {}
            _ => {
                assert_eq!(option, "no-final-newline", "in {name}");
                text.pop();
            }
        }
    }
    let chapter = topic.covering(language, reader.profile);
    // Several topics may make one chapter, and a name is unique only in its own.
    let name =
        if filed_under == chapter { name.into() } else { format!("{}-{name}", filed_under.name()) };
    let test = Test { source: Source::new(&name, text), language, form };
    let is_in_book = topic != Chapter::Parsing
        || reader.profile != Some(Profile::Clox)
        || language == Language::Monkey;
    (is_in_book && topic <= reader.reach(language) && reader.takes(form, language))
        .then_some(Lesson { name, chapter, test })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::course::{Expectation, Form, topic_needed};

    fn every_reader() -> impl Iterator<Item = (Language, Reader)> {
        let kinds = [
            (Language::Lox, Profile::Jlox),
            (Language::Lox, Profile::Clox),
            (Language::Monkey, Profile::MonkeyRepl),
        ];
        kinds.into_iter().flat_map(|(language, profile)| {
            let reader =
                move |&upto| Reader { profile: Some(profile), upto: Some(upto), is_gravlex: false };
            Chapter::all(language, Some(profile)).iter().map(move |it| (language, reader(it)))
        })
    }

    #[test]
    fn each_chapter_has_dozens_of_tests_that_explain_themselves() {
        for (language, reader) in every_reader() {
            let mut own = lessons(language, reader);
            own.retain(|lesson| Some(lesson.chapter) == reader.upto);
            let names: HashSet<_> = own.iter().map(|lesson| &lesson.name).collect();
            assert!(own.len() >= 24 && names.len() == own.len(), "{reader:?}");
            for Lesson { name, test, .. } in own {
                let expectation = Expectation::parse(test.source.text(), reader.profile).unwrap();
                assert!(expectation.checks.is_some() && expectation.cause.is_some(), "{name}");
            }
        }
    }

    #[test]
    fn a_valid_program_uses_only_what_the_reader_has() {
        for (language, reader) in every_reader().filter(|it| it.0 == Language::Lox) {
            for Lesson { name, test, chapter } in lessons(language, reader) {
                let is_valid =
                    !Expectation::parse(test.source.text(), reader.profile).unwrap().is_refusal();
                if Some(chapter) == reader.upto && test.form == Form::Program && is_valid {
                    let needed = topic_needed(&test, reader.profile);
                    assert!(
                        needed <= reader.reach(language),
                        "{name} needs {needed:?}: {reader:?}"
                    );
                }
            }
        }
    }
}
