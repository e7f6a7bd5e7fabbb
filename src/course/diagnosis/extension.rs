//! Where an interpreter departs from its book on purpose: the books' challenges, and the sequel's VM.
//!
//! Each is known by a program on which it behaves otherwise than the book, and excuses the failures
//! that come of that.

use super::features::{Feature, features};
use super::trial::Trial;
use crate::Language;
use crate::course::verdict::behaviour::{Failure, Misbehaviour};
use crate::course::verdict::manner::shape;

pub(super) struct Extension {
    pub description: &'static str,
    pub program: &'static str,
    pub sign: Sign,
    /// Whether it may change the result of a test.
    touches: fn(&Trial) -> bool,
}

pub(super) enum Sign {
    /// It refuses the program, which the book runs, with one of these words, though it runs the
    /// `control`. That excuses every error that is worded alike.
    Refuses { words: &'static [&'static str], control: &'static str },
    /// It prints this, where the book does not.
    Prints(&'static str),
}

impl Extension {
    pub fn is_named_in(&self, complaint: &str) -> bool {
        let complaint = complaint.to_lowercase();
        matches!(self.sign, Sign::Refuses { words, .. } if words.iter().any(|it| complaint.contains(it)))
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

fn has_huge_number(trial: &Trial) -> bool {
    let mut texts = trial.expected.output.iter().map(|it| &it.1).chain([&trial.code]);
    texts.any(|text| text.split(|c: char| !c.is_ascii_digit()).any(|it| it.len() > 15))
}

const fn refuses(
    description: &'static str,
    program: &'static str,
    control: &'static str,
    words: &'static [&'static str],
) -> Extension {
    Extension { description, program, sign: Sign::Refuses { words, control }, touches: |_| false }
}

const fn prints(
    description: &'static str,
    program: &'static str,
    output: &'static str,
    touches: fn(&Trial) -> bool,
) -> Extension {
    Extension { description, program, sign: Sign::Prints(output), touches }
}

const UNRUN_NAME: &str = "if (false) { absent };";
const LATER_LET: &str =
    "let f = fn() { let a = 1; let g = fn() { a }; let a = 2; g() }; puts(f());";
const UNUSED_LOCAL: &str = "{ var idle = 1; }";

#[rustfmt::skip]
const LOX: &[Extension] = &[
    refuses("It refuses a local variable that is never used.", UNUSED_LOCAL, "{ var busy = 1; print busy; }", &["use", "read", "never", "access"]),
    refuses("It refuses to read a variable that has no value yet.", "var blank; print blank;", "var full = 1; print full;", &["initiali", "assign"]),
    Extension { touches: |it| it.code.matches(',').count() >= 8, ..refuses("It allows only 8 parameters, as early editions of the book did.", "fun f(a, b, c, d, e, g, h, i, j) {}", "fun f() {}", &["8"]) },
    refuses("Division by zero is an error.", "print 1 / 0;", "print 1 / 2;", &["zero", "by 0"]),
    prints("`+` joins a string and a number.", "print \"a\" + 1;", "a1", |it| fails_on_text(it, &["+"])),
    prints("It compares strings with `<`.", "print \"a\" < \"b\";", "true", |it| fails_on_text(it, &["<", ">"])),
    prints("A backslash in a string is an escape.", "print \"a\\nb\";", "a\nb", |it| uses(it, &["\\"])),
    prints("It has the comma operator.", "print (1, 2);", "2", |it| is_refused_for(it, &[","])),
    prints("It has the operator `?:`.", "print 1 ? 2 : 3;", "2", |it| is_refused_for(it, &["?", ":"])),
    prints("It has the operator `%`.", "print 7 % 4;", "3", |it| is_refused_for(it, &["%"])),
    prints("It has `++` and `--` after a variable.", "var a = 1; a++; print a;", "2", |it| uses(it, &["--", "++"])),
    prints("It has `++` and `--` before a variable.", "var a = 1; ++a; print a;", "2", |it| uses(it, &["--", "++"])),
    prints("It has `/* */` comments.", "/* a */ print 1;", "1", |it| uses(it, &["/*"])),
    prints("It has `break`.", "while (true) break; print 1;", "1", |it| uses(it, &["break"])),
    prints("It has anonymous functions.", "var f = fun () { return 1; }; print f();", "1", |it| is_refused_for(it, &["fun"])),
    prints("It has lists.", "var a = [7]; print a[0];", "7", |it| is_refused_for(it, &["[", "]"])),
    prints("It has getters.", "class A { b { return 1; } } print A().b;", "1", |it| it.expected.static_errors.iter().any(|it| it.text.contains("'('"))),
];

/// The VM of *Writing a Compiler in Go*, as it is printed, differs from the first book's evaluator
/// in that a built-in function returns its error as a value, in what a closure sees, and in the order of the operands of `<`.
fn differs_in_the_vm(trial: &Trial) -> bool {
    let used = features(trial);
    let names = trial.code.split("let ").skip(1).filter_map(|it| it.split([' ', '=']).next());
    let rebinds = names
        .clone()
        .enumerate()
        .any(|(index, name)| names.clone().take(index).any(|it| it == name));
    let has = |word: &str| used.contains(&Feature::Word(word.into()));
    let returns_from_program = has("return") && !used.contains(&Feature::Function);
    let error = trial.expected.runtime_error.as_ref();
    error.is_some_and(|it| it.1.contains("argument"))
        || rebinds
        || returns_from_program
        || (has("<") && trial.code.matches("puts").count() > 1)
}

#[rustfmt::skip]
const MONKEY: &[Extension] = &[
    Extension { touches: differs_in_the_vm, ..refuses("It compiles first, like the VM of Writing a Compiler in Go, so it refuses any name that is not defined yet.", UNRUN_NAME, "let a = 1; if (false) { a };", &["defined", "found", "unknown", "resolve"]) },
    refuses("It refuses a call with too many arguments.", "fn() { 1 }(2);", "fn(a) { a }(2);", &["argument", "parameter"]),
    prints("A closure keeps copies of the values that it captures, like the VM of Writing a Compiler in Go.", LATER_LET, "1", differs_in_the_vm),
    prints("It compares strings by their text.", "puts(\"a\" == \"a\");", "true", |it| fails_on_text(it, &["==", "!="])),
    prints("A backslash in a string is an escape.", "puts(\"a\\nb\");", "a\nb", |it| uses(it, &["\\"])),
    prints("A name may have digits.", "let a1 = 7; puts(a1);", "7", |it| it.code.as_bytes().windows(2).any(|it| it[0].is_ascii_alphabetic() && it[1].is_ascii_digit())),
    prints("It has `<=` and `>=`.", "puts(1 <= 2);", "true", |it| is_refused_for(it, &["<=", ">="])),
    prints("It has the operator `%`.", "puts(7 % 4);", "3", |it| is_refused_for(it, &["%"])),
    prints("It has `&&` and `||`.", "puts(true && true);", "true", |it| is_refused_for(it, &["&", "|"])),
    prints("It has assignment.", "let a = 1; a = 2; puts(a);", "2", |it| is_refused_for(it, &["="])),
    prints("It has `++` and `--`.", "let a = 1; a++; puts(a);", "2", |it| uses(it, &["--", "++"])),
    prints("It has fractions.", "puts(1.5);", "1.5", |it| uses(it, &[".", "/"])),
    prints("It has `else if`.", "if (false) { 1 } else if (true) { puts(2) };", "2", |it| is_refused_for(it, &["else if"])),
    prints("It accepts a number of more than 64 bits.", "puts(99999999999999999999 > 9223372036854775807);", "true", has_huge_number),
    prints("A number with a leading zero is decimal.", "puts(010);", "10", |it| it.code.split(|c: char| !c.is_ascii_digit()).any(|it| it.len() > 1 && it.starts_with('0'))),
];

pub(super) fn known(language: Language) -> &'static [Extension] {
    if language == Language::Monkey { MONKEY } else { LOX }
}

/// Those that one interpreter has, each with the error that showed it.
#[derive(Default)]
pub(super) struct Extensions(pub Vec<(&'static Extension, String)>);

impl Extensions {
    pub fn refuse_unused_locals(&self) -> bool {
        self.0.iter().any(|it| it.0.program == UNUSED_LOCAL)
    }

    pub fn include_the_vm(&self) -> bool {
        self.0.iter().any(|it| [UNRUN_NAME, LATER_LET].contains(&it.0.program))
    }

    pub fn touch(&self, trial: &Trial) -> bool {
        self.0.iter().any(|it| (it.0.touches)(trial))
    }

    pub fn explain(&self, trial: &Trial, failure: &Failure) -> bool {
        let said = failure.said.as_deref();
        let is_its_refusal = |(extension, words): &(&Extension, String)| {
            said.is_some_and(|said| says_the_same(words, said, extension.program))
        };
        // Only the VM, as it is printed, crashes where it differs.
        let may_excuse = self.include_the_vm() && differs_in_the_vm(trial)
            || !matches!(failure.kind, Misbehaviour::Crash | Misbehaviour::Hang);
        may_excuse && self.touch(trial) || self.0.iter().any(is_its_refusal)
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
