//! Where an interpreter departs from its book on purpose: the books' challenges, and the sequel's VM.
//!
//! Each is known by a program on which it behaves otherwise than the book, and excuses the failures
//! that come of that.

use super::features::features;
use super::judge::{Failure, Kind};
use super::manner::shape;
use super::trial::Trial;
use crate::Language;

pub(super) struct Extension {
    pub description: &'static str,
    pub program: &'static str,
    pub sign: Sign,
}

pub(super) enum Sign {
    /// It refuses the program, which the book runs, with one of these words: any other error is a
    /// bug. That excuses every error that is worded alike.
    Refuses(&'static [&'static str]),
    /// It prints this, where the book does not. That excuses the tests for which the function holds.
    Prints(&'static str, fn(&Trial) -> bool),
}

impl Extension {
    pub fn is_named_in(&self, complaint: &str) -> bool {
        let complaint = complaint.to_lowercase();
        matches!(self.sign, Sign::Refuses(words) if words.iter().any(|it| complaint.contains(it)))
    }
}

fn uses(trial: &Trial, any: &[&str]) -> bool {
    any.iter().any(|it| trial.code.contains(it))
}

fn is_refused_for(trial: &Trial, any: &[&str]) -> bool {
    trial.expected.is_refusal() && uses(trial, any)
}

fn fails_on_text(trial: &Trial, operators: &[&str]) -> bool {
    trial.expected.runtime_error.is_some() && uses(trial, &["\""]) && uses(trial, operators)
}

const fn extension(description: &'static str, program: &'static str, sign: Sign) -> Extension {
    Extension { description, program, sign }
}

#[rustfmt::skip]
const LOX: &[Extension] = &[
    extension("It refuses a local variable that is never used.", "{ var idle = 1; }", Sign::Refuses(&["use", "read"])),
    extension("It refuses to read a variable that has no value yet.", "var blank; print blank;", Sign::Refuses(&["initiali", "assign"])),
    extension("Division by zero is an error.", "print 1 / 0;", Sign::Refuses(&["zero", "by 0"])),
    extension("`+` joins a string and a number.", "print \"a\" + 1;", Sign::Prints("a1", |it| fails_on_text(it, &["+"]))),
    extension("It compares strings with `<`.", "print \"a\" < \"b\";", Sign::Prints("true", |it| fails_on_text(it, &["<", ">"]))),
    extension("A backslash in a string is an escape.", "print \"a\\nb\";", Sign::Prints("a\nb", |it| uses(it, &["\\"]))),
    extension("It has the comma operator.", "print (1, 2);", Sign::Prints("2", |it| is_refused_for(it, &[","]))),
    extension("It has the operator `?:`.", "print 1 ? 2 : 3;", Sign::Prints("2", |it| is_refused_for(it, &["?", ":"]))),
    extension("It has the operator `%`.", "print 7 % 4;", Sign::Prints("3", |it| is_refused_for(it, &["%"]))),
    extension("It has `/* */` comments.", "/* a */ print 1;", Sign::Prints("1", |it| uses(it, &["/*"]))),
    extension("It has `break`.", "while (true) break; print 1;", Sign::Prints("1", |it| uses(it, &["break"]))),
    extension("It has anonymous functions.", "var f = fun () { return 1; }; print f();", Sign::Prints("1", |it| is_refused_for(it, &["fun"]))),
    extension("It has lists.", "var a = [7]; print a[0];", Sign::Prints("7", |it| is_refused_for(it, &["[", "]"]))),
    extension("It has getters.", "class A { b { return 1; } } print A().b;", Sign::Prints("1", |it| is_refused_for(it, &["class"]))),
];

/// The VM of *Writing a Compiler in Go*, as it is printed, differs from the first book's evaluator
/// in its errors, in what a closure sees, and in the order of the operands of `<`.
fn differs_in_the_vm(trial: &Trial) -> bool {
    let used = features(trial);
    let names = trial.code.split("let ").skip(1).filter_map(|it| it.split([' ', '=']).next());
    let rebinds = names
        .clone()
        .enumerate()
        .any(|(index, name)| names.clone().take(index).any(|it| it == name));
    let has = |feature: &str| used.contains(feature);
    let returns_from_program = has("`return`") && !has("a function");
    trial.expected.runtime_error.is_some()
        || rebinds
        || returns_from_program
        || (has("`<`") && trial.code.matches("puts").count() > 1)
}

#[rustfmt::skip]
const MONKEY: &[Extension] = &[
    extension("It compiles first, as the sequel's VM does, so it refuses any name that is not defined yet.", "if (false) { absent };", Sign::Refuses(&["defined", "found", "unknown", "resolve"])),
    extension("It refuses a call with too many arguments.", "fn() { 1 }(2);", Sign::Refuses(&["argument", "parameter"])),
    extension("A closure keeps the values that it saw, as in the sequel's VM.", "let f = fn() { let a = 1; let g = fn() { a }; let a = 2; g() }; puts(f());", Sign::Prints("1", differs_in_the_vm)),
    extension("It compares strings by their text.", "puts(\"a\" == \"a\");", Sign::Prints("true", |it| fails_on_text(it, &["==", "!="]))),
    extension("A backslash in a string is an escape.", "puts(\"a\\nb\");", Sign::Prints("a\nb", |it| uses(it, &["\\"]))),
    extension("A name may have digits.", "let a1 = 7; puts(a1);", Sign::Prints("7", |it| it.code.as_bytes().windows(2).any(|it| it[0].is_ascii_alphabetic() && it[1].is_ascii_digit()))),
    extension("It has `<=` and `>=`.", "puts(1 <= 2);", Sign::Prints("true", |it| is_refused_for(it, &["<=", ">="]))),
    extension("It has the operator `%`.", "puts(7 % 4);", Sign::Prints("3", |it| is_refused_for(it, &["%"]))),
    extension("It has `&&` and `||`.", "puts(true && true);", Sign::Prints("true", |it| is_refused_for(it, &["&", "|"]))),
    extension("It has assignment.", "let a = 1; a = 2; puts(a);", Sign::Prints("2", |it| is_refused_for(it, &["="]))),
    extension("It has fractions.", "puts(1.5);", Sign::Prints("1.5", |it| uses(it, &[".", "/"]))),
    extension("It has `else if`.", "if (false) { 1 } else if (true) { puts(2) };", Sign::Prints("2", |it| is_refused_for(it, &["else if"]))),
    extension("A number with a leading zero is decimal.", "puts(010);", Sign::Prints("10", |it| it.code.split(|c: char| !c.is_ascii_digit()).any(|it| it.len() > 1 && it.starts_with('0')))),
];

pub(super) fn known(language: Language) -> &'static [Extension] {
    if language == Language::Monkey { MONKEY } else { LOX }
}

/// Those that one interpreter has, each with the error that showed it.
#[derive(Default)]
pub(super) struct Extensions(pub Vec<(&'static Extension, String)>);

impl Extensions {
    pub fn explain(&self, trial: &Trial, failure: &Failure) -> bool {
        self.0.iter().any(|(extension, words)| match extension.sign {
            Sign::Prints(_, excuses) => excuses(trial),
            Sign::Refuses(_) => {
                let said = failure.said.as_deref().filter(|_| failure.kind != Kind::Crash);
                said.is_some_and(|said| says_the_same(words, said, extension.program))
            }
        })
    }
}

/// Whether `said` has all the words of the complaint about `program`, but for the names in that.
fn says_the_same(complaint: &str, said: &str, program: &str) -> bool {
    let words = |text: &str| -> Vec<String> {
        let lines = text.lines().map(|line| line.split(['\'', '"']).step_by(2).collect::<String>());
        lines
            .flat_map(|it| {
                it.split(|c: char| !c.is_alphabetic() && c != '_').map(shape).collect::<Vec<_>>()
            })
            .collect()
    };
    let (theirs, names) = (words(said), words(program));
    let mut telling =
        words(complaint).into_iter().filter(|it| !it.is_empty() && !names.contains(it)).peekable();
    telling.peek().is_some() && telling.all(|word| theirs.contains(&word))
}
