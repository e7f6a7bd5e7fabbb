//! Which advice goes with each clue.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::{Inquiry, Sort};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Setting;
use crate::runtime::{Clue, Frame, Runtime, Type};

/// Adds the best advice to the `report` of a failure in the innermost of the `frames`.
pub(crate) fn advise(
    report: Diagnostic,
    clue: &Clue,
    frames: &[Frame],
    runtime: &Runtime,
) -> Diagnostic {
    let (code, audience, node) = (&runtime.code, Audience::of(runtime), frames[0].node);
    match (Inquiry { runtime, code, audience, frames, node }).follow(clue) {
        Some(advice) => advice.add_to(report),
        None => report,
    }
}

impl Inquiry<'_> {
    fn follow(&self, clue: &Clue) -> Option<Advice> {
        let say = |help: &str| Some(Advice::from(help));
        match *clue {
            Clue::None => None,
            Clue::Operands(operator, types) => {
                self.operands(&types, self.applying(operator, types))
            }
            Clue::Negated(operand) => self.operands(&[operand], self.negating(operand)),
            Clue::DivisionByZero => {
                say("check with `if` that the divisor is not 0 before you divide")
            }
            Clue::NotASuperclass => {
                say("after `<` comes the name of a class itself, not of an instance, a function or another value")
            }
            Clue::BadHashKey => say("keys are integers, booleans and strings"),
            Clue::CannotUnquote => {
                say("integers, booleans, strings, arrays, hashes and quotes can become code")
            }
            Clue::NotIndexable(types) => self.operands(&types, self.indexing(types[0])),
            Clue::NoItems(target) => self.operands(&[target], self.indexing(target)),
            Clue::IndexNotWhole(Type::String) => {
                say("`number(text)` converts a string to a number; Lox+ has no maps, so for names use the fields of an instance")
            }
            Clue::IndexNotWhole(_) => say("`floor(n)` rounds a number down"),
            Clue::OutOfRange { target, index, len } => {
                self.guard_that_never_holds().or_else(|| out_of_range(target, index, len))
            }
            Clue::PopFromEmpty => {
                let help = "check that `len(xs) > 0` before you call `pop`";
                self.guard_that_never_holds().or(say(help))
            }
            Clue::Undefined(global) => Some(self.undefined_name(global)),
            Clue::NotAnInstance { object, name } => {
                self.operands(&[object], Some(self.non_instance(object, name)))
            }
            Clue::Property(ref missing) => {
                let plain = self.among_members(missing);
                Some(self.missing_property(missing.members.class, missing.name, plain))
            }
            Clue::NotCallable(callee) => self.operands(&[callee], self.calling(callee)),
            Clue::ArgumentCount { declaration, given } => self.argument_count(declaration, given),
            Clue::NativeArgumentCount(native) => match self.code.name(native) {
                "input" => say("`input` has no argument: `print` the question first"),
                "push" => say("`push` adds one item at the end: `push(xs, item)`"),
                "pop" => say("`pop(xs)` always removes the last item, and takes no index"),
                "exit" => say("`exit` takes the exit code: `exit(0)` means success"),
                _ => None,
            },
            Clue::NoInitializer(ref members) => self.misnamed_initializer(members).or_else(|| {
                say(&format!("{} has no `init` method to receive the arguments", self.code.name(members.class)))
            }),
            Clue::Argument(argument) => {
                self.refused_argument(Sort::of(argument)).or_else(|| self.passing(argument))
            }
            Clue::Overflow => self.endless_recursion().or_else(|| {
                say(&format!(
                    "check that the recursion ends: the calls must reach a base case, which returns without another call; calls may nest {} deep",
                    self.runtime.max_depth
                )).map(|it| it.pointing_to(Setting::MaxDepth))
            }),
            Clue::OutOfMemory { limit } => {
                say(&format!("the limit is {limit} bytes")).map(|it| it.pointing_to(Setting::MaxMemory))
            }
        }
    }
}

fn out_of_range(target: Type, index: f64, len: usize) -> Option<Advice> {
    Some(Advice::from(match len.checked_sub(1) {
        Some(last) if index < 0.0 => format!(
            "a negative index does not count from the end: the last index is `len(xs) - 1`, \
             which is {last} here"
        ),
        Some(last) if index == len as f64 => format!(
            "the first index is 0, so the last index is {last}, which is `len(xs) - 1`: a loop tests `i < len(xs)`, and only `push` makes a list longer"
        ),
        Some(last) => format!("the first index is 0, and the last index is {last}"),
        None if target == Type::String => return None,
        None => "the list is empty, and does not grow by itself: `push(list, value)` adds an item"
            .into(),
    }))
}
