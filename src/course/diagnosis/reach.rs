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

/// The parts of Monkey's long chapter on evaluation that it has not come to yet, with the words for each.
/// Both the first book and its sequel take them in this order.
pub(super) fn parts_to_come(examiner: &Examiner<'_>) -> Result<Vec<(Feature, &'static str)>, Halt> {
    let parts = [
        (Feature::Word("if".into()), "`if`", "if (true) { 1 }"),
        (Feature::Global, "`let`", "let a = 1; a"),
        (Feature::Function, "functions", "fn() { 1 }()"),
    ];
    let mut to_come = Vec::new();
    for (feature, words, code) in parts.into_iter().rev() {
        if examiner.value_of(code)?.is_some_and(|it| it == "1") {
            break;
        }
        to_come.insert(0, (feature, words));
    }
    Ok(to_come)
}
