//! The `explain` command, which prints an entry of the manual, or what a table knows of a habit.

use std::io::Write;

use super::{Exit, Stop, output};
use crate::advice::habit::Habit;
use crate::advice::habits;
use crate::diagnostic::Topic;
use crate::{Language, Session};

const MANUAL: &str = concat!(
    include_str!("../../docs/reference/errors.md"),
    "## ",
    include_str!("../../docs/reference/lint.md")
);

/// The explanation of `identifier`, which may be written `E0203`, `e203` or `203`.
fn entry(identifier: &str) -> Option<String> {
    let identifier = identifier.trim_matches(['[', ']']).to_ascii_uppercase();
    if let Some(number) = identifier.strip_prefix('H') {
        let topic = Topic(number.parse().ok()?);
        return from_manual(&topic.to_string()).or_else(|| from_tables(topic));
    }
    let number: u16 = identifier.strip_prefix(['E', 'W']).unwrap_or(&identifier).parse().ok()?;
    ["E", "W"].iter().find_map(|letter| from_manual(&format!("{letter}{number:04}")))
}

fn from_manual(heading: &str) -> Option<String> {
    let mut lines = MANUAL.lines().skip_while(|line| line.strip_prefix("### ") != Some(heading));
    let mut text = format!("{}\n", lines.next()?.trim_start_matches("### "));
    let mut is_example = false;
    for line in lines.take_while(|line| !line.starts_with("##")) {
        if line.starts_with("```") {
            is_example = !is_example;
        } else {
            text += &format!("{}{line}\n", if is_example { "    " } else { "" });
        }
    }
    Some(format!("{}\n", text.trim_end()))
}

fn from_tables(topic: Topic) -> Option<String> {
    [Language::Lox, Language::LoxPlus, Language::Monkey].into_iter().find_map(|language| {
        let habit = habits::of(language).find(|it| it.topic == topic.0)?;
        Some(format!("{topic}\n{}", examples(habit, language)))
    })
}

/// Each example of `habit`, under the title and the help that it gets.
fn examples(habit: &Habit, language: Language) -> String {
    let indented =
        |code: &str| code.lines().map(|line| format!("    {line}\n")).collect::<String>();
    let [mut text, mut last_title, mut last_help] = [const { String::new() }; 3];
    for form in habit.forms {
        let mut session = Session::new(language);
        let Err(error) = session.check(form.example) else { continue };
        let report = &error.diagnostics()[0];
        let help = report.advice().unwrap_or_default();
        if report.title != last_title {
            text += &format!("\n{}\n", report.title);
        }
        if help != last_help {
            text += &format!("Help: {help}\n");
        }
        (last_title, last_help) = (report.title.to_string(), help.to_string());
        text +=
            &format!("\nThis is an error in {}:\n\n{}", language.name(), indented(form.example));
        if let (Some(fix), [_]) = (&report.fix, error.diagnostics()) {
            text +=
                &format!("\nWrite this instead:\n\n{}", indented(&fix.apply(session.sources())));
        }
    }
    text
}

pub(super) fn explain(code: &str) -> Result<(), Stop> {
    let unknown =
        || format!("there is no code '{code}'; a report begins with its code, such as E0203");
    let text = entry(code).ok_or_else(|| Stop::Message(Exit::Usage, unknown()))?;
    let mut out = output::stdout();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;

    #[test]
    fn every_code_has_an_entry_that_holds_no_other() {
        let topics = Topic::NAMED.iter().map(Topic::to_string);
        for code in Code::ALL.iter().map(Code::to_string).chain(topics) {
            let text = entry(&code).unwrap();
            assert!(text.contains(&format!("[{code}]")) && !text.contains("###"), "{text}");
        }
        assert_eq!(entry("e203"), entry("[E0203]"));
        assert_eq!([entry("E9999"), entry(""), entry("Recovery")], [None, None, None]);
    }

    #[test]
    fn every_habit_is_explained_by_its_own_examples() {
        for language in [Language::Lox, Language::LoxPlus, Language::Monkey] {
            for habit in habits::of(language) {
                let text = entry(&Topic(habit.topic).to_string()).unwrap();
                let first_line = habit.forms[0].example.lines().next().unwrap();
                assert!(text.contains(first_line), "{}: {text}", habit.title);
            }
        }
    }
}
