//! Learning how far through its book an interpreter is.

use std::mem::discriminant;

use super::examiner::Examiner;
use super::features::Feature;
use crate::Language;
use crate::course::Chapter::{self, *};
use crate::course::Halt;

/// A program that shows a topic to be there.
enum Sign {
    /// It prints `1`.
    Works(&'static str),
    /// It fares otherwise than the second, which has nonsense in place of the new syntax. So a
    /// feature that is half there counts, and its failures are bugs.
    IsParsed(&'static str, &'static str),
}

/// From the end of each book to its start.
#[rustfmt::skip]
const TOPICS: &[(Chapter, Sign)] = &[
    (Macros, Sign::Works("let m = macro() { quote(1) }; puts(m());")),
    (Inheritance, Sign::Works("class A { m() { print 1; } } class B < A {} B().m();")),
    (Inheritance, Sign::IsParsed("class A {} class B < A {} print 1;", "class A {} class B + A {} print 1;")),
    (Methods, Sign::IsParsed("class A { m() {} } print 1;", "class A { 2() {} } print 1;")),
    (Classes, Sign::IsParsed("class A {} print 1;", "else A {} print 1;")),
    // clox resolves names long before it has closures, so this needs both.
    (Garbage, Sign::Works("var a = 1; fun e(b) { fun f() { print a * b; } var a = 2; f(); a; } e(1);")),
    (Closures, Sign::Works("fun f(a) { fun g() { print a; } g(); } f(1);")),
    (Functions, Sign::Works("fun f() { print 1; } f();")),
    (Functions, Sign::IsParsed("fun f() {} print 1;", "else f() {} print 1;")),
    (ControlFlow, Sign::Works("if (false) print 2; else print 1;")),
    (ControlFlow, Sign::IsParsed("if (true) print 1;", "else (true) print 1;")),
    (ControlFlow, Sign::IsParsed("while (false) {} print 1;", "else (false) {} print 1;")),
    (Locals, Sign::IsParsed("{ print 1; }", "} print 1; }")),
];

/// The last topic that it has.
pub(super) fn reach(examiner: &Examiner<'_>) -> Result<Chapter, Halt> {
    let manner = &examiner.manner;
    let least = match (manner.language, manner.printer.is_some()) {
        _ if manner.shows_trees => return Ok(Parsing),
        (Language::Monkey, false) => return Ok(Evaluation),
        (Language::Monkey, true) => Extensions,
        (_, false) if examiner.value_of("\"a\" + \"b\"")?.is_some() => return Ok(HashTables),
        (_, false) if examiner.value_of("!nil")?.is_some() => return Ok(Types),
        (_, false) => return Ok(Expressions),
        (_, true) => Globals,
    };
    let fares = |code| -> Result<_, Halt> {
        let heard = examiner.ask(code, true)?;
        Ok((examiner.is_printed(&heard, "1"), heard.has_begun, discriminant(&heard.fate)))
    };
    for (topic, sign) in TOPICS.iter().filter(|it| it.0.in_book_of(manner.language).is_some()) {
        let is_there = match *sign {
            Sign::Works(code) => fares(code)?.0,
            Sign::IsParsed(code, nonsense) => fares(code)? != fares(nonsense)?,
        };
        if is_there {
            return Ok(*topic);
        }
    }
    Ok(least)
}

/// A part of Monkey that the books build in one go.
struct Part {
    feature: Feature,
    words: &'static str,
    /// Its value is 1.
    code: &'static str,
    chapter: Chapter,
}

/// What a Monkey in the middle of a chapter lacks.
pub(super) struct ToCome {
    /// The last chapter that it has begun.
    pub chapter: Chapter,
    pub features: Vec<Feature>,
    /// For the lacking parts of that chapter.
    pub words: Vec<&'static str>,
}

/// The first book and its sequel take the parts in different orders, and both add `puts` late.
pub(super) fn parts_to_come(examiner: &Examiner<'_>) -> Result<ToCome, Halt> {
    let part = |feature, words, code, chapter| Part { feature, words, code, chapter };
    let word = |word: &str| Feature::Word(word.into());
    let mut parts = vec![
        part(word("if"), "`if`", "if (true) { 1 }", Evaluation),
        part(Feature::Global, "`let`", "let a = 1; a", Evaluation),
        part(Feature::Function, "functions", "fn() { 1 }()", Evaluation),
        part(Feature::Text, "strings", r#"if ("a" + "b") { 1 }"#, Extensions),
        part(word("len"), "`len`", r#"len("a")"#, Extensions),
        part(Feature::Array, "arrays", "[1][0]", Extensions),
        part(word("first"), "`first`", "first([1])", Extensions),
        part(word("last"), "`last`", "last([1])", Extensions),
        part(word("rest"), "`rest`", "rest([2, 1])[0]", Extensions),
        part(word("push"), "`push`", "push([], 1)[0]", Extensions),
        part(Feature::Hash, "hashes", "{2: 1}[2]", Extensions),
    ];
    // What has `puts` should have all of those.
    parts.retain(|_| examiner.manner.printer.is_none());
    if examiner.extensions.include_the_vm() {
        parts.push(part(
            Feature::InnerFunction,
            "closures",
            "let f = fn(a) { fn(b) { a } }; puts(f(1)(2))",
            Evaluation,
        ));
    }
    let works = examiner
        .driver
        .each(&parts, |it| Ok(examiner.is_printed(&examiner.ask(it.code, true)?, "1")))?;
    let there = || parts.iter().zip(&works).filter(|it| *it.1).map(|it| it.0);
    let chapter = there().map(|it| it.chapter).max().unwrap_or(Evaluation);
    // In both books `if` and `let` come first, so to lack one and have more is a bug.
    let first_lacking = works.iter().rposition(|&it| it).map_or(0, |last| 2.min(last + 1));
    let lacking = parts
        .iter()
        .zip(&works)
        .skip(first_lacking * usize::from(parts.len() > 1))
        .filter(|it| !it.1)
        .map(|it| it.0);
    let mut words =
        Vec::from_iter(lacking.clone().filter(|it| it.chapter <= chapter).map(|it| it.words));
    words.extend((chapter == Extensions && examiner.manner.printer.is_none()).then_some("`puts`"));
    Ok(ToCome { chapter, features: lacking.map(|it| it.feature.clone()).collect(), words })
}
