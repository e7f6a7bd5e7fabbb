//! Cutting a scanner's output into one record for each token, without its banner, prompts and echo.

use super::reference::Reference;
use crate::Language;
use crate::course::verdict::crash::{Crash, is_crash_mark};
use crate::course::verdict::manner::{ALIVE, Way};
use crate::course::verdict::transcript::{Fate, lines};
use crate::course::{Driver, Halt, Patience};
use crate::finished::{End, Finished};

pub(super) const WAYS: &[Way] = &[
    Way::File,
    Way::Subcommand("tokenize"),
    Way::Prompt,
    Way::Subcommand("run"),
    Way::Subcommand("scan"),
    Way::Subcommand("lex"),
];

/// Where several records stand on one line: the text that ends one, and that which begins the next.
#[derive(Clone)]
struct Gap {
    end: String,
    start: String,
}

#[derive(Clone)]
pub(super) struct Layout {
    pub way: Way,
    pub is_on_stderr: bool,
    pub usual_exit: Option<i32>,
    prompt: String,
    /// What stands just before each line of the source, if it prints them.
    pub echo: Option<String>,
    gap: Option<Gap>,
    /// The shapes of the records that are no token: the banner, and the end of the input.
    noise: Vec<String>,
}

/// What a scanner made of a text.
pub(super) struct Heard {
    pub records: Vec<String>,
    /// The lines of the other stream.
    pub aside: Vec<String>,
    pub has_failed: bool,
    pub fate: Fate,
}

/// The words that interpreters use for errors are too many: `undefined` may be a token's literal.
pub(super) fn reports_an_error(record: &str) -> bool {
    const WORDS: &[&str] =
        &["error", "illegal", "unknown", "invalid", "unexpected", "unterminated", "unrecogni"];
    WORDS.iter().any(|it| record.to_lowercase().contains(it))
}

/// A record without its spaces and numbers.
fn shape(record: &str) -> String {
    // A banner may name the file, which is in a new folder each time.
    let words = record.split_whitespace().filter(|it| !it.contains("gravlex-") && *it != "|");
    words.collect::<String>().replace(|c: char| c.is_ascii_digit(), "")
}

pub(super) fn ask(
    driver: &dyn Driver,
    way: Way,
    text: &str,
    language: Option<Language>,
    patience: Patience,
) -> Result<Finished, Halt> {
    // Some prompts take an empty line for the end.
    let entries = text.lines().filter(|it| !it.trim().is_empty()).chain(language.map(|_| ALIVE));
    let text =
        if way == Way::Prompt { entries.flat_map(|it| [it, "\n"]).collect() } else { text.into() };
    let finished = driver.run(&way.delivery(text), language.unwrap_or_default(), patience)?;
    Ok(finished.expect("a file or a line can always be given"))
}

/// What was sent to a command in which no listing was found, and what came back.
pub fn why_not(driver: &dyn Driver, reference: &Reference<'_>) -> Halt {
    let text = reference.plainest().map_or(String::new(), |it| it.texts.join(" "));
    match ask(driver, Way::File, &format!("{text}\n"), None, Patience::Short) {
        Ok(answer) => Halt::with_answer(
            &format!(
                "the command does not list the tokens of `{text}`, from a file or at a prompt, or it gets most kinds of token wrong"
            ),
            &answer,
        ),
        Err(halt) => halt,
    }
}

impl Layout {
    /// The layout of a command that lists tokens when it is given a text in this `way`.
    pub fn learn(
        driver: &dyn Driver,
        way: Way,
        reference: &Reference<'_>,
    ) -> Result<Option<Layout>, Halt> {
        let Some([a, b]) = reference.plainest().map(|it| &it.texts) else { return Ok(None) };
        let [one, three, tall] =
            [format!("{a}\n"), format!("{a} {b} {a}\n"), format!("{a}\n\n{b}\n")];
        let patience = if way == Way::File { Patience::Usual } else { Patience::Short };
        let ask = |text: &str| ask(driver, way, text, reference.language, patience);
        let first = ask(&one)?;
        if way != Way::Prompt && matches!(first.end, End::TimedOut(_) | End::TooMuchOutput(_)) {
            return Ok(None);
        }
        let second = ask(&three)?;
        if first.stdout == second.stdout && first.stderr == second.stderr {
            return Ok(None);
        }
        let third = ask(&tall)?;
        let layout = |is_on_stderr: bool| {
            let stream = |it: &Finished| {
                lines(if is_on_stderr { &it.stderr } else { &it.stdout }).join("\n")
            };
            let (wide, tall_answer) = (stream(&second), stream(&third));
            let echo =
                wide.lines().find_map(|it| it.strip_suffix(three.trim_end())).map(String::from);
            let usual_exit = first.end.exit_code();
            let mut layout = Layout {
                way,
                is_on_stderr,
                usual_exit,
                prompt: String::new(),
                echo,
                gap: None,
                noise: Vec::new(),
            };
            let wide = layout.without_echo(wide, &three);
            layout.gap = gap_between(&wide, [a, b]);
            if way == Way::Prompt {
                layout.prompt = prompt_in(&wide, &tall_answer, b, layout.gap.is_some());
            }
            let [once, thrice, apart] = [(&first, &one), (&second, &three), (&third, &tall)]
                .map(|(answer, text)| layout.read(answer, text));
            let shapes = |heard: &Heard| {
                Vec::from_iter(
                    heard.records.iter().map(|it| shape(&it.replace(b, a).replace(a, "lexeme"))),
                )
            };
            let count =
                |heard, wanted: &String| shapes(heard).iter().filter(|it| *it == wanted).count();
            let token = shapes(&thrice)
                .into_iter()
                .find(|it| count(&thrice, it) == count(&once, it) + 2)?;
            let aside = [&once, &apart].into_iter().flat_map(|it| &it.aside).map(|it| shape(it));
            layout.noise = [&once, &apart]
                .into_iter()
                .flat_map(shapes)
                .filter(|it| *it != token)
                .chain(aside)
                .collect();
            Some(layout)
        };
        Ok(layout(false).or_else(|| layout(true)))
    }

    fn without_echo(&self, mut output: String, text: &str) -> String {
        let Some(before) = &self.echo else { return output };
        let mut from = 0;
        for (number, line) in (1..).zip(text.lines()).filter(|it| !it.1.is_empty()) {
            let places = (from..output.len())
                .filter(|&at| output.get(at..).is_some_and(|it| it.starts_with(line)));
            let mut echoes = places.map(|at| output[..at].rfind('\n').map_or(0, |it| it + 1)..at);
            let is_echo = |start: &str| {
                // A token may be listed in nearly the same form.
                (!before.contains('1') || start.contains(&format!("{number}")))
                    && start.contains('\t') == before.contains('\t')
                    && shape(start) == shape(before)
                    && start.chars().next_back() == before.chars().next_back()
            };
            let Some(start) = echoes.find(|it| is_echo(&output[it.clone()])) else { continue };
            from = start.start;
            output.replace_range(from..start.end + line.len(), "");
        }
        output
    }

    pub fn read(&self, finished: &Finished, text: &str) -> Heard {
        let [mut listing, mut aside] = [&finished.stdout, &finished.stderr].map(|it| lines(it));
        if self.is_on_stderr {
            std::mem::swap(&mut listing, &mut aside);
        }
        let alive =
            listing.iter().rposition(|it| it.contains(ALIVE)).filter(|_| self.way == Way::Prompt);
        let crash = Crash::among(&aside).or_else(|| Crash::among(&listing));
        let output = self.without_echo(listing.join("\n"), text);
        let mut records = self.records(&output);
        if alive.is_some() {
            records.truncate(
                records.iter().position(|it| it.contains(ALIVE)).unwrap_or(records.len()),
            );
            // Some prompts die at the end of their input, which no person would see.
            aside.truncate(aside.iter().position(|it| is_crash_mark(it)).unwrap_or(aside.len()));
        }
        aside.retain(|it| !it.trim().is_empty() && !self.is_noise(it));
        let fate = if alive.is_some() { Fate::Survived } else { Fate::of(&finished.end, crash) };
        let has_failed = self.way != Way::Prompt
            && Some(&finished.end) != self.usual_exit.map(End::Exited).as_ref();
        Heard { records, aside, has_failed, fate }
    }

    fn records(&self, output: &str) -> Vec<String> {
        let past_greeting = &output[output.find(&self.prompt).unwrap_or(0)..];
        let lines = past_greeting.lines().map(|it| {
            if self.prompt.is_empty() { it } else { it.trim_start_matches(&self.prompt) }
        });
        let (mut records, mut open) = (Vec::<String>::new(), None);
        let mut lines = lines.filter(|it| !it.trim().is_empty() && it.trim() != self.prompt.trim());
        while let Some(line) = lines.next() {
            match (&self.gap, open.zip(records.last_mut())) {
                (Some(Gap { end, start }), _) if let Some(at) = line.find(start) => {
                    let cut = line[at..].trim_end().trim_end_matches(']').replace(
                        &format!("{end}{start}"),
                        &format!("{}\n{start}", end.trim_end_matches([',', ' '])),
                    );
                    records.extend(cut.lines().map(String::from));
                }
                // A structure that is printed over several lines is closed at the depth where it began.
                (_, Some((depth, record))) => {
                    *record += line;
                    open = open.filter(|_| indent(line) > depth);
                }
                _ => {
                    let closer = || lines.clone().find(|it| indent(it) <= indent(line));
                    let goes_on = line.ends_with(['{', '('])
                        && closer().is_some_and(|it| it.trim().starts_with(['}', ')']));
                    open = goes_on.then(|| indent(line));
                    records.push(line.into());
                }
            }
        }
        // In a printed list, all but the last have a comma after them.
        records
            .iter_mut()
            .filter(|it| it.ends_with("},") || it.ends_with("),"))
            .for_each(|it| it.truncate(it.len() - 1));
        records
    }

    pub fn is_noise(&self, record: &str) -> bool {
        self.noise.contains(&shape(record))
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// What stands between the records of the tokens `a` and `b` in `output`, unless it is a line end.
fn gap_between(output: &str, [a, b]: [&str; 2]) -> Option<Gap> {
    let (_, between) = output.split_once(b)?.0.rsplit_once(a).filter(|it| !it.1.contains('\n'))?;
    let ends = ["), ", "}, ", ">, ", "', ", ") ", "} ", "> ", ", "];
    let (end, next) = ends.into_iter().find_map(|it| Some((it, between.rsplit_once(it)?.1)))?;
    let start = next.split_inclusive(|c: char| !c.is_alphabetic()).next().unwrap_or(next);
    Some(Gap { end: end.into(), start: start.into() })
}

/// The prompt stands before the token `b` in `tall`, where that is an entry, but not in `wide`.
fn prompt_in(wide: &str, tall: &str, b: &str, has_gap: bool) -> String {
    let start = |output: &str| output.lines().find_map(|it| Some(it.split_once(b)?.0.to_string()));
    let is_prompt = |it: &char| ">$#:»".contains(*it) || it.is_whitespace();
    match (&start(wide), &start(tall), has_gap) {
        (Some(plain), Some(prompted), false) if let Some(prompt) = prompted.strip_suffix(plain) => {
            prompt.into()
        }
        _ => {
            let mut starts =
                tall.lines().rev().map(|it| it.chars().take_while(is_prompt).collect::<String>());
            starts.find(|it| !it.trim().is_empty()).unwrap_or_default()
        }
    }
}
