//! Learning how an interpreter writes, and how far through its book it is.

use super::examiner::Examiner;
use super::extension::{self, Extensions, Sign};
use super::reach::{parts_to_come, reach};
use super::trial::deliver;
use super::way::{Given, find_way};
use crate::Language;
use crate::course::verdict::manner::{BEGIN, Way, number, shape};
use crate::course::verdict::transcript::{Fate, Transcript, ends_with_mark, lines, lines_named};
use crate::course::{Chapter, Driver, Halt, Patience};
use crate::diagnostic::text::snippet;
use crate::finished::Finished;

/// What probing has found.
pub struct Survey<'a> {
    pub(super) examiner: Examiner<'a>,
    pub language: Language,
    /// The last topic that it has.
    pub reach: Chapter,
    /// The last topic that programs for it may use. They need `print`, if it shows values only so.
    pub(super) syntax: Chapter,
    /// The parts of that topic that it does not have yet.
    pub to_come: Vec<&'static str>,
    /// How it takes a program, as the end of a sentence.
    pub way: String,
    /// Where it writes otherwise than the book, a sentence each.
    pub form: Vec<String>,
    pub extensions: Vec<&'static str>,
}

pub fn survey(driver: &dyn Driver, given: Given) -> Result<Survey<'_>, Halt> {
    let (manner, first_answer) = find_way(driver, given)?;
    let mut examiner =
        Examiner { driver, manner, extensions: Extensions::default(), lacks: Vec::new() };
    let mut form = examiner.learn_layout(&first_answer)?;
    if !examiner.manner.shows_trees {
        form.extend(examiner.learn_values()?);
    }
    form.extend(examiner.learn_errors()?);
    examiner.learn_extensions()?;
    let language = examiner.manner.language;
    let upto = given.upto.and_then(|it| it.in_book_of(language));
    let mut reach = upto.map_or_else(|| reach(&examiner), |it| Ok(it.reach(None)))?;
    let syntax = match (examiner.manner.printer, language) {
        (None, _) if examiner.manner.shows_trees => reach,
        (None, Language::Monkey) => Chapter::Evaluation,
        (None, _) => reach.max(Chapter::Expressions),
        (_, Language::Monkey) => reach.max(Chapter::Extensions),
        _ => reach.max(Chapter::Globals),
    };
    let mut to_come = Vec::new();
    if language == Language::Monkey && upto.is_none() && !examiner.manner.shows_trees {
        let parts = parts_to_come(&examiner)?;
        reach = reach.max(parts.chapter);
        (examiner.lacks, to_come) = (parts.features, parts.words);
    }
    let way = examiner.manner.way.to_string();
    let extensions = examiner.extensions.0.iter().map(|it| it.0.description).collect();
    Ok(Survey { examiner, language, reach, syntax, to_come, way, form, extensions })
}

impl Examiner<'_> {
    pub(super) fn ask(&self, code: &str, is_valid: bool) -> Result<Transcript, Halt> {
        // A probe prints only its last value, which a prompt shows anyway.
        let code = if self.manner.printer.is_none() { &code.replace("puts(", "(") } else { code };
        let heard = self.hear(
            &deliver(&format!("{code}\n"), is_valid, &self.manner),
            self.manner.printer.is_some(),
            Patience::Usual,
        )?;
        heard.ok_or_else(|| {
            Halt::Undriven("a small test program could not be given to the interpreter".into())
        })
    }

    /// The value that it shows for `expression`, as it writes it.
    pub(super) fn value_of(&self, expression: &str) -> Result<Option<String>, Halt> {
        let heard = self.ask(&self.manner.printing(expression), true)?;
        let is_clean =
            heard.fate == Fate::Survived && heard.complaint(0, "", &self.manner).is_none();
        let line = if self.manner.is_noisy { None } else { heard.lines.first() };
        Ok(line.filter(|_| is_clean).map(|it| it.trim_end().into()))
    }

    fn prints(&self, code: &str, output: &str) -> Result<bool, Halt> {
        Ok(self.is_printed(&self.ask(code, true)?, output))
    }

    pub(super) fn is_printed(&self, heard: &Transcript, output: &str) -> bool {
        let mut lines = heard.lines.iter();
        let is_printed =
            output.lines().all(|value| lines.any(|it| self.manner.writes_as(value, it)));
        is_printed
            && (heard.has_ended || self.manner.printer.is_none() && heard.fate == Fate::Survived)
            && heard.complaint(0, "", &self.manner).is_none()
    }

    /// Learns what comes around the values, from its answer to the first probe.
    fn learn_layout(&mut self, answer: &Finished) -> Result<Vec<String>, Halt> {
        let all = [&answer.stdout, &answer.stderr].into_iter().flat_map(|it| lines(it));
        let (marked, usual): (Vec<_>, Vec<_>) = all.partition(|it| ends_with_mark(it, BEGIN));
        let manner = &mut self.manner;
        manner.usual_exit = answer.end.exit_code();
        manner.echoes = usual.iter().any(|it| matches!(it.trim(), "null" | "nil"));
        manner.usual_lines = usual.iter().map(|it| shape(it)).collect();
        manner.is_noisy = marked.len() > 1 && !manner.echoes && manner.way != Way::Prompt
            || usual.iter().any(|it| it.contains(BEGIN));
        if !manner.is_noisy {
            let between = self.ask(&self.manner.printing("414"), true)?.lines;
            let manner = &mut self.manner;
            let before = between.iter().find_map(|it| Some(it.split_once("414")?.0));
            manner.before_value = before.unwrap_or_default().into();
            if manner.printer.is_some() {
                manner.has_blank_lines = between.iter().any(String::is_empty);
                manner.is_noisy = between.iter().filter(|it| !it.is_empty()).count() > 1;
            }
        }
        let manner = &self.manner;
        let notes = [
            (
                manner.is_noisy,
                "It prints debug lines among the values, so extra output is not noticed.",
            ),
            (manner.has_blank_lines, "It prints a blank line after each value."),
            (manner.answers_on_stderr, "It prints values on stderr."),
            (answer.stdout.contains('\x1b'), "It prints in colour, even to a pipe."),
            (manner.usual_exit != Some(0), "It does not end with exit code 0 when its input ends."),
            (
                manner.language == Language::Monkey && manner.printer == Some("print"),
                "It has `print` in place of `puts`.",
            ),
        ];
        Ok(notes.into_iter().filter(|it| it.0).map(|it| it.1.into()).collect())
    }

    fn learn_values(&mut self) -> Result<Vec<String>, Halt> {
        let nothing = if self.manner.language == Language::Monkey {
            ("null", "if (false) { 1 }")
        } else {
            ("nil", "nil")
        };
        let samples =
            [("true", "true"), ("false", "false"), nothing, ("42", "42"), ("text", "\"text\"")];
        let written = self.driver.each(&samples, |it| self.value_of(it.1))?;
        let mut notes = Vec::new();
        let has_digits = written[0].as_deref() == Some("1") && written[1].as_deref() == Some("0");
        if nothing.0 == "null"
            && self.manner.printer.is_none()
            && written[2].as_deref().is_none_or(str::is_empty)
        {
            self.manner.hides_null = true;
            notes.push("It shows nothing for null.".into());
        }
        for ((book, _), written) in samples.into_iter().zip(written) {
            let Some(written) = written.filter(|it| it != book) else { continue };
            let word = written.trim_matches(['<', '>', '(', ')', '#']).to_lowercase();
            // Any other word for it is a wrong value.
            let is_synonym = word == book
                || (has_digits && matches!(book, "true" | "false"))
                || (book == nothing.0 && matches!(&*word, "nil" | "null" | "none" | "undefined"));
            if is_synonym && number(book).is_none() {
                self.manner.constants.push((book, written.clone()));
            }
            if self.manner.writes_as(book, &written) {
                notes.push(format!("It writes {book} as {}.", snippet(&written, 40)));
            }
        }
        Ok(notes)
    }

    fn learn_errors(&mut self) -> Result<Vec<String>, Halt> {
        let (syntax, runtime) = match self.manner.language {
            Language::Monkey => {
                ("no prefix parse function for * found", "unknown operator: -BOOLEAN")
            }
            _ => {
                ("[line 3] Error at '*': Expect expression.", "Operand must be a number.\n[line 3]")
            }
        };
        let mut notes = Vec::new();
        self.manner.has_syntax_lines =
            self.learn_error("a syntax error", "1 + * 2", (syntax, 65), &mut notes)?;
        self.manner.has_runtime_lines =
            self.learn_error("a runtime error", "-true", (runtime, 70), &mut notes)?;
        Ok(notes)
    }

    /// Notes how its error for `expression` differs from the book's words and exit code. Returns
    /// whether it names a line.
    fn learn_error(
        &self,
        what: &str,
        expression: &str,
        (words, exit): (&str, i32),
        notes: &mut Vec<String>,
    ) -> Result<bool, Halt> {
        let heard = self.ask(&format!("\n\n{}", self.manner.printing(expression)), false)?;
        let said = heard.complaint(0, "", &self.manner).filter(|_| heard.fate == Fate::Survived);
        let Some(said) = said else { return Ok(false) };
        let is_lox = self.manner.language != Language::Monkey;
        // At a prompt, all is on line 1.
        if !said.replace("[line 1]", "[line 3]").contains(words) {
            notes.push(format!(
                "It has its own wording for {what}: {}",
                snippet(&said.replace('\n', " "), 100)
            ));
        }
        if is_lox && self.manner.way != Way::Prompt {
            if !heard.has_used_other_stream {
                notes.push(format!("It prints {what} on stdout, and not on stderr."));
            }
            let other = heard.exit.filter(|&it| it != exit);
            notes.extend(
                other.map(|it| format!("It exits with {it} after {what}, and not with {exit}.")),
            );
        }
        Ok(is_lox && !lines_named(&said).is_empty())
    }

    fn learn_extensions(&mut self) -> Result<(), Halt> {
        let known = if self.manner.printer.is_some()
            || self.manner.language == Language::Monkey && !self.manner.shows_trees
        {
            extension::known(self.manner.language)
        } else {
            &[]
        };
        let found = self.driver.each(known, |extension| match extension.sign {
            Sign::Prints(output) => Ok(self.prints(extension.program, output)?.then(String::new)),
            Sign::Refuses { control, .. } => {
                let heard = self.ask(extension.program, true)?;
                let said = heard.complaint(0, extension.program, &self.manner);
                let said =
                    said.filter(|it| heard.fate == Fate::Survived && extension.is_named_in(it));
                Ok(if said.is_some() && self.prints(control, "")? { said } else { None })
            }
        })?;
        self.extensions.0 =
            known.iter().zip(found).filter_map(|(it, words)| Some((it, words?))).collect();
        Ok(())
    }
}
