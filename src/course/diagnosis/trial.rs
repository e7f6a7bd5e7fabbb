//! A test as the interpreter gets it: with nothing in it that it does not test.

use crate::course::reference::{Tree, without_expectations};
use crate::course::verdict::manner::{ALIVE, BEGIN, END, Manner, Way};
use crate::course::{Delivery, Expectation, Form, Test, as_test, without_comments};
use crate::{Language, Source};

const TOKENS_OF_A_LARGE_TEST: usize = 400;

/// Tests of one of these kinds can run as one program.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Joining {
    Valid,
    /// A parser goes on after an error, and names the line of each.
    SyntaxError,
    /// So does a resolver, but it runs only if there is no syntax error.
    ResolverError,
}

#[derive(Clone)]
pub(super) struct Trial {
    /// With the comments that say what should happen.
    pub test: Test,
    /// Without them. Each token is on its own line still.
    pub code: String,
    pub expected: Expectation,
}

impl Trial {
    pub fn new(test: Test) -> Option<Trial> {
        let (text, language) = (test.source.text(), test.language);
        let expected = Expectation::parse(text, None)?;
        let is_a_note =
            |line: &str| line.starts_with("// checks: ") || line.starts_with("// cause: ");
        let lines =
            text.split_inclusive('\n').map(|line| if is_a_note(line) { "\n" } else { line });
        let bare = without_expectations(&lines.collect::<String>(), language);
        let mut code = match language {
            Language::Monkey => without_comments(&bare),
            _ => bare.text().into(),
        };
        if !text.ends_with('\n') {
            code.truncate(code.trim_end_matches('\n').len());
        }
        Some(Trial { test, code, expected })
    }

    pub fn of_text(text: &str, language: Language, form: Form) -> Option<Trial> {
        Trial::new(Test { source: Source::from(text), language, form })
    }

    /// A Monkey test that prints once, for an interpreter that can only show its last value.
    pub fn without_puts(Test { source, language, .. }: &Test) -> Option<Trial> {
        let text = Some(source.text())
            .filter(|it| without_comments(&(*it).into()).matches("puts").count() <= 1)?;
        Trial::of_text(
            &as_test(&text.replace("puts(", "("), *language, Form::Value).ok()?,
            *language,
            Form::Value,
        )
    }

    /// Whether it has no syntax error.
    pub fn is_parsed(&self) -> bool {
        !self.expected.is_refusal() || Tree::parse(&self.test.source, self.test.language).is_whole
    }

    pub fn is_large(&self) -> bool {
        self.test.size() > TOKENS_OF_A_LARGE_TEST
    }

    /// The same Lox test, with a use of each local just after its declaration. The use is never run.
    pub fn using_every_local(self) -> Option<Trial> {
        let Test { source, language, form } = &self.test;
        let (tree, mut text) = (Tree::parse(source, *language), source.text().to_string());
        let mut uses = Vec::new();
        for node in tree.nodes.iter().filter(|_| tree.is_whole) {
            let after = &text[node.bytes.end..];
            let place = match (tree.above(node).next().map(|it| it.kind), node.kind) {
                (_, "Parameter") => after.find('{').map(|it| node.bytes.end + it + 1),
                (Some("Block" | "Function"), "Var" | "Function" | "Class") => Some(node.bytes.end),
                _ => None,
            };
            uses.extend(place.map(|it| (it, format!(" nil and {};", node.text))));
        }
        uses.sort();
        uses.iter().rev().for_each(|(place, usage)| text.insert_str(*place, usage));
        Trial::of_text(&text, *language, *form)
    }

    /// Whether more code may follow it, without changing what it tests.
    pub fn may_go_on(&self) -> bool {
        !self.expected.is_refusal() && self.code.ends_with('\n')
    }

    pub fn joining(&self) -> Option<Joining> {
        // A Monkey macro would reach into the tests before it.
        if self.is_large() || self.code.contains("macro") || !self.code.ends_with('\n') {
            return None;
        }
        let is_closed = self.code.matches('{').count() == self.code.matches('}').count();
        match &self.expected.static_errors[..] {
            _ if !self.expected.is_error() => Some(Joining::Valid),
            // A scanner's error may be reported and then forgotten, which another error would hide.
            [error] if is_closed && error.text.starts_with("Error at '") => {
                Some(if self.is_parsed() { Joining::ResolverError } else { Joining::SyntaxError })
            }
            _ => None,
        }
    }

    /// One test that is all of `trials` in a row.
    pub fn joined<'a>(mut trials: impl Iterator<Item = &'a Trial>) -> Trial {
        let mut joined = trials.next().expect("a batch is not empty").clone();
        for Trial { code, expected, .. } in trials {
            if expected.is_refusal() {
                // A parser finds its feet again here, whatever came before.
                joined.code += "print 0;\nprint 0;\n";
            }
            let (mut errors, lines) = (expected.static_errors.clone(), joined.code.lines().count());
            errors.iter_mut().for_each(|it| it.line += lines);
            joined.expected.static_errors.extend(errors);
            joined.expected.output.extend_from_slice(&expected.output);
            joined.code += code;
        }
        joined
    }

    /// Whether it prints the marks. A large test may use up all the constants that clox has, and
    /// leave none for them.
    pub fn is_marked(&self, manner: &Manner) -> bool {
        manner.printer.is_some() && (!self.is_large() || manner.way == Way::Prompt)
    }

    pub fn delivery(&self, manner: &Manner) -> Delivery {
        match self.is_marked(manner) {
            true => self.delivery_with_marks(manner),
            false => hand_in(self.code.clone(), manner),
        }
    }

    pub fn delivery_with_marks(&self, manner: &Manner) -> Delivery {
        deliver(&self.code, self.may_go_on(), manner)
    }
}

/// `code`, between the statements that print the marks.
pub(super) fn deliver(code: &str, marks_end: bool, manner: &Manner) -> Delivery {
    let mut text = code.to_string();
    if manner.printer.is_some() {
        let end = if marks_end { manner.printing(END) + "\n" } else { String::new() };
        text = format!("{} {text}{end}", manner.printing(BEGIN));
    }
    hand_in(text, manner)
}

fn hand_in(mut text: String, manner: &Manner) -> Delivery {
    if let (Language::Monkey, Some(printer)) = (manner.language, manner.printer) {
        text = text.replace("puts", printer);
    }
    match manner.way {
        Way::File | Way::Subcommand(_) => manner.way.delivery(text),
        Way::Prompt
            if text.split('"').skip(1).step_by(2).any(|it| it.trim_end().contains('\n'))
                || text.contains("//") && manner.language != Language::Monkey =>
        {
            Delivery::Impossible("a prompt reads only one line")
        }
        Way::Prompt => {
            let first = if manner.printer.is_none() { format!("{BEGIN}\n") } else { String::new() };
            Delivery::Lines(format!(
                "{first}{}\n{}\n",
                text.replace('\n', " ").trim(),
                manner.printing(ALIVE)
            ))
        }
    }
}
