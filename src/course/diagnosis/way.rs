//! Finding out which language a command takes, and whether from a file or at a prompt.

use crate::Language::{self, Lox, Monkey};
use crate::course::verdict::manner::{BEGIN, Manner, Way, tree_words};
use crate::course::verdict::transcript::{ends_with_mark, lines};
use crate::course::{Chapter, Driver, Form, Halt, Patience};
use crate::finished::Finished;

/// What the user has said, in place of what probing would find.
#[derive(Clone, Copy, Default)]
pub struct Given {
    pub language: Option<Language>,
    pub upto: Option<Chapter>,
}

/// A program that only one language, at one stage, answers rightly.
struct Attempt {
    language: Language,
    printer: Option<&'static str>,
    text: &'static str,
    /// What a parser prints for it. Otherwise the answer is [`BEGIN`].
    tree: Option<&'static str>,
    /// The words that people put before the file.
    subcommands: &'static [&'static str],
}

const RUN: &[&str] = &["run", "file", "-f"];
const MONKEY_SUM: &str = "let a = 70700; a + 7\n";

#[rustfmt::skip]
const ATTEMPTS: &[Attempt] = &[
    Attempt { language: Lox, printer: Some("print"), text: "print 70707;\n", tree: None, subcommands: RUN },
    Attempt { language: Monkey, printer: Some("puts"), text: "puts(70707); 1\n", tree: None, subcommands: RUN },
    Attempt { language: Monkey, printer: Some("print"), text: "let a = 70707; print(a); 1\n", tree: None, subcommands: &["run"] },
    Attempt { language: Monkey, printer: None, text: MONKEY_SUM, tree: None, subcommands: &["run"] },
    Attempt { language: Lox, printer: None, text: "70700.5 + 6.5\n", tree: None, subcommands: &["evaluate"] },
    Attempt { language: Monkey, printer: None, text: "70700 + 7\n", tree: None, subcommands: &[] },
    Attempt { language: Lox, printer: None, text: "1 + 2 * 3\n", tree: Some("(+ 1 (* 2 3))"), subcommands: &["parse"] },
    Attempt { language: Monkey, printer: None, text: "1 + 2 * 3\n", tree: Some("(1 + (2 * 3))"), subcommands: &[] },
];

impl Attempt {
    fn fits(&self, given: Given) -> bool {
        let form = match (self.tree, self.printer) {
            (Some(_), _) => Form::Tree,
            (_, None) => Form::Value,
            _ => Form::Program,
        };
        // An interpreter may go further than its author asks about.
        let is_far_enough = |upto: Chapter| {
            upto.in_book_of(self.language).is_some_and(|it| {
                it.form() == form || it.form() == Form::Value && form == Form::Program
            })
        };
        given.language.is_none_or(|it| (it == Monkey) == (self.language == Monkey))
            && given.upto.is_none_or(is_far_enough)
    }

    fn is_answered_in(&self, output: &str) -> bool {
        let lines = lines(output);
        if let Some(tree) = self.tree {
            return lines.iter().any(|it| tree_words(it).ends_with(&tree_words(tree)));
        }
        lines.iter().any(|it| ends_with_mark(it, BEGIN))
    }
}

/// The first way in which it shows a number, and all that it printed then.
pub(super) fn find_way(driver: &dyn Driver, given: Given) -> Result<(Manner, Finished), Halt> {
    let mut first = None;
    'attempts: for attempt in ATTEMPTS.iter().filter(|it| it.fits(given)) {
        let &Attempt { language, printer, text, .. } = attempt;
        let subcommands = attempt.subcommands.iter().map(|it| Way::Subcommand(it));
        for way in [Way::File].into_iter().chain(subcommands).chain([Way::Prompt]) {
            let patience = if first.is_some() { Patience::Short } else { Patience::Usual };
            let ask = |text: &str, language| -> Result<Finished, Halt> {
                let finished = driver.run(&way.delivery(text.into()), language, patience)?;
                Ok(finished.expect("a file or a line can always be given"))
            };
            let answer = ask(text, language)?;
            let answers_on_stderr = !attempt.is_answered_in(&answer.stdout);
            // To Monkey, `print` and the number are two statements, and it may show the last.
            let is_monkey = || -> Result<bool, Halt> {
                let shows_sum =
                    |it: Finished| lines(&it.stdout).iter().any(|it| ends_with_mark(it, BEGIN));
                Ok(language == Lox && shows_sum(ask(MONKEY_SUM, Monkey)?))
            };
            // A dialect whose `print` is a function is not a Lox that has no statements yet.
            let is_dialect = || -> Result<bool, Halt> {
                let is_early_lox = language == Lox && printer.is_none();
                Ok(is_early_lox && ATTEMPTS[0].is_answered_in(&ask("print(70707);\n", Lox)?.stdout))
            };
            // A scanner may end a line with the number too, but it cannot add.
            let can_add = || -> Result<bool, Halt> {
                let is_alone = |it: &String| it.trim_start_matches(['>', ' ']).starts_with(BEGIN);
                if printer.is_none() || lines(&answer.stdout).iter().any(is_alone) {
                    return Ok(true);
                }
                let sum = ask(&text.replace(BEGIN, "70700 + 7"), language)?;
                Ok([sum.stdout, sum.stderr].iter().any(|it| attempt.is_answered_in(it)))
            };
            let is_answered =
                (!answers_on_stderr || attempt.is_answered_in(&answer.stderr)) && can_add()?;
            if is_answered && is_dialect()? {
                break 'attempts;
            } else if is_answered && !is_monkey()? {
                let shows_trees = attempt.tree.is_some();
                let manner = Manner {
                    answers_on_stderr,
                    shows_trees,
                    ..Manner::new(language, way, printer)
                };
                // The rest is learned from a program that does nothing else.
                let plain = manner.printing(BEGIN) + "\n";
                let answer = if plain == text { answer } else { ask(&plain, language)? };
                return Ok((manner, answer));
            }
            first.get_or_insert((text, answer));
        }
    }
    let Some((sent, answer)) = first else {
        return Err(Halt::Undriven("the book of that language has no such chapter".into()));
    };
    let sent = sent.trim().trim_end_matches(" 1");
    let problem = format!(
        "the interpreter does not print the number in `{sent}`. gravlex tried three ways: with the name of a file, with `run` and that name, and at a prompt. Put that line in a file, and try your command on it yourself"
    );
    Err(Halt::with_answer(&problem, &answer))
}
