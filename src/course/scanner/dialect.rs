//! Where a scanner departs from the rules on purpose, or where languages leave the result open.

use super::judge::Fault;
use super::listing::{Listed, Scanner};
use crate::Language::{self, Lox, Monkey};
use crate::course::verdict::manner::Way;
use crate::course::verdict::transcript::Fate;
use crate::course::{Halt, Patience};
use crate::diagnostic::text::snippet;
use crate::lab::Taken;

/// How a scanner answers the text that shows a variation.
#[derive(Clone, Copy)]
enum Sign {
    /// With this many tokens, and no error.
    Tokens(usize),
    Error,
    /// In any way but ours.
    Differs,
}

struct Variation {
    /// `None` for one that any language may have.
    language: Option<Language>,
    description: &'static str,
    text: &'static str,
    sign: Sign,
    /// Whether it may change the tokens of a text.
    touches: fn(&str) -> bool,
}

fn has_pair(text: &str, first: fn(&u8) -> bool, second: fn(&u8) -> bool) -> bool {
    text.as_bytes().windows(2).any(|it| first(&it[0]) && second(&it[1]))
}

fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || *byte == b'_'
}

const fn variation(
    language: Option<Language>,
    description: &'static str,
    text: &'static str,
    sign: Sign,
    touches: fn(&str) -> bool,
) -> Variation {
    Variation { language, description, text, sign, touches }
}

#[rustfmt::skip]
const VARIATIONS: &[Variation] = &[
    variation(None, "A letter straight after a number is an error.", "1a", Sign::Error, |it| has_pair(it, u8::is_ascii_digit, is_letter)),
    variation(Some(Lox), "It has `/* */` comments.", "/* a */ 1", Sign::Tokens(1), |it| it.contains("/*")),
    variation(Some(Lox), "A backslash in a string is an escape.", r#""a\"b""#, Sign::Tokens(1), |it| it.contains('\\')),
    variation(Some(Lox), "A string may have single quotes.", "'a'", Sign::Tokens(1), |it| it.contains('\'')),
    variation(Some(Monkey), "It has `/* */` comments.", "/* a */ 1", Sign::Tokens(1), |it| it.contains("/*")),
    variation(Some(Monkey), "It has `#` comments.", "1 # a", Sign::Tokens(1), |it| it.contains('#')),
    variation(Some(Monkey), "A backslash in a string is an escape.", r#""a\"b""#, Sign::Tokens(1), |it| it.contains('\\')),
    variation(Some(Monkey), "A name may have digits.", "a1", Sign::Tokens(1), |it| has_pair(it, is_letter, u8::is_ascii_digit)),
    variation(Some(Monkey), "It has fractions.", "1.5", Sign::Tokens(1), |it| it.contains('.')),
    // The book never adds comments, and adds the others after its first chapter.
    variation(Some(Monkey), "", "// a", Sign::Differs, |it| it.contains("//")),
    variation(Some(Monkey), "", "macro", Sign::Differs, |it| it.contains("macro")),
    variation(Some(Monkey), "It has no strings yet.", "\"a\"", Sign::Error, |it| it.contains('"')),
    variation(Some(Monkey), "It has no square brackets yet.", "[ ]", Sign::Error, |it| it.contains(['[', ']'])),
    variation(Some(Monkey), "It has no `:` yet.", ":", Sign::Error, |it| it.contains(':')),
];

/// What one scanner does otherwise than the rules, without its being a bug.
#[derive(Default)]
pub(super) struct Dialect {
    pub form: Vec<String>,
    pub extensions: Vec<String>,
    touches: Vec<fn(&str) -> bool>,
    /// The texts of tokens that the language does not have.
    new_tokens: Vec<String>,
}

impl Dialect {
    pub fn touches(&self, text: &str) -> bool {
        self.touches.iter().any(|it| it(text)) || self.new_tokens.iter().any(|it| text.contains(it))
    }

    pub fn add_token(&mut self, text: &str) {
        self.extensions.push(format!("It has a token `{text}`."));
        self.new_tokens.push(text.into());
    }

    /// `states` has a text for each state of the automaton.
    pub fn learn(scanner: &Scanner<'_>, states: &[String]) -> Result<Dialect, Halt> {
        let mut dialect = Dialect { form: form(scanner, states)?, ..Dialect::default() };
        let own = VARIATIONS
            .iter()
            .filter(|it| it.language.is_none() || it.language == scanner.reference.language);
        for variation in own {
            let departure = scanner.try_strictly(variation.text)?;
            let is_there = departure.is_some_and(|it| match (variation.sign, &it.fault) {
                (_, Fault::Crash(_) | Fault::Hang) => false,
                (Sign::Tokens(count), fault) => {
                    *fault != Fault::FalseError && it.listed.len() == count
                }
                (Sign::Error, fault) => *fault == Fault::FalseError,
                (Sign::Differs, _) => true,
            });
            if is_there {
                let notes = if matches!(variation.sign, Sign::Tokens(_)) {
                    &mut dialect.extensions
                } else {
                    &mut dialect.form
                };
                notes.extend(Some(variation.description.to_string()).filter(|it| !it.is_empty()));
                dialect.touches.push(variation.touches);
            }
        }
        Ok(dialect)
    }
}

/// How it lists tokens, and what it does where languages leave the result open.
fn form(scanner: &Scanner<'_>, states: &[String]) -> Result<Vec<String>, Halt> {
    let (layout, mut notes) = (&scanner.layout, Vec::new());
    let Some(plain) = scanner.reference.plainest().map(|it| &it.texts[0]) else { return Ok(notes) };
    let records = scanner.hear(&format!("{plain}\n"), Patience::Usual)?.records;
    let record = records.iter().find(|it| matches!(scanner.decode(it), Some(Listed::Token { .. })));
    notes.extend(record.map(|it| format!("It lists `{plain}` as: {}", snippet(it.trim(), 100))));
    notes.extend(layout.is_on_stderr.then(|| "It lists tokens on stderr.".into()));
    notes.extend(
        layout.echo.as_ref().map(|_| "It prints each line of the text before its tokens.".into()),
    );

    let is_bad = |it: &&str| scanner.reference.pieces(it).iter().any(|it| it.taken == Taken::Error);
    if let Some(bad) = ["@", "$", "`", "~"].into_iter().find(is_bad) {
        let records = scanner.hear(&format!("{bad} {plain}\n"), Patience::Usual)?.records;
        let goes_on =
            records.iter().any(|it| matches!(scanner.decode(it), Some(Listed::Token { .. })));
        notes.push(format!(
            "After a bad character, it lists {}.",
            if goes_on { "the tokens that follow" } else { "no more tokens" }
        ));
    }
    if let Some(open) = states
        .iter()
        .find(|it| scanner.reference.rules.is_unclosed(it))
        .filter(|_| layout.way != Way::Prompt)
    {
        let heard = scanner.hear(&format!("{open} {plain}\n"), Patience::Short)?;
        let listed = Vec::from_iter(heard.records.iter().filter_map(|it| scanner.decode(it)));
        let has_error = heard.has_failed
            || !heard.aside.is_empty()
            || listed.iter().any(|it| matches!(it, Listed::Other(_)));
        let result = if has_error {
            "is an error"
        } else if listed.is_empty() {
            "runs to the end with no error"
        } else {
            "is listed as tokens"
        };
        let has_survived = heard.fate == Fate::Survived;
        notes.extend(has_survived.then(|| format!("A `{open}` that is never closed {result}.")));
    }
    Ok(notes)
}
