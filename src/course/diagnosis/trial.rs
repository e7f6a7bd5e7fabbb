//! A test as the interpreter gets it: with nothing in it that it does not test.

use super::manner::{ALIVE, BEGIN, END, Manner, Way};
use crate::course::reference::without_expectations;
use crate::course::{Delivery, Expectation, Form, Test, without_comments};
use crate::{Language, Source};

const MOST_MARKED_TOKENS: usize = 400;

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

    pub fn should_fail(&self) -> bool {
        self.expected.is_refusal() || self.expected.runtime_error.is_some()
    }

    /// Whether more code may follow it, without changing what it tests.
    pub fn may_go_on(&self) -> bool {
        !self.expected.is_refusal() && self.code.ends_with('\n')
    }

    /// One test that is all of `trials` in a row.
    pub fn joined(trials: &[&Trial]) -> Trial {
        let mut joined = trials[0].clone();
        for trial in &trials[1..] {
            joined.code += &trial.code;
            joined.expected.output.extend_from_slice(&trial.expected.output);
        }
        joined
    }

    /// Whether it prints the marks. A long test may use up all the constants that clox has, and
    /// leave none for them.
    pub fn is_marked(&self, manner: &Manner) -> bool {
        manner.printer.is_some()
            && (self.test.size() <= MOST_MARKED_TOKENS || manner.way == Way::Prompt)
    }

    pub fn delivery(&self, manner: &Manner) -> Delivery {
        match self.is_marked(manner) {
            true => deliver(&self.code, self.may_go_on(), manner),
            false => hand_in(self.code.clone(), manner),
        }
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
        Way::File => Delivery::File { subcommand: None, text },
        Way::Subcommand(word) => Delivery::File { subcommand: Some(word), text },
        Way::Prompt
            if text.split('"').skip(1).step_by(2).any(|it| it.trim_end().contains('\n'))
                || text.contains("//") && manner.language != Language::Monkey =>
        {
            Delivery::Impossible("a prompt takes one line")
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
