//! Learning how a scanner lists each type of token, and reading its records by that.

use super::layout::{Heard, Layout, WAYS, ask, reports_an_error};
use super::mix_ups::mix_ups;
use super::reference::Reference;
use super::template::{Reading, Template};
use crate::course::verdict::manner::Way;
use crate::course::verdict::transcript::Fate;
use crate::course::{Driver, Halt, Patience};
use crate::finished::Finished;
use crate::lab::{Piece, Sample, Taken};
use crate::order::Order;

/// How many banners and errors may stand between two tokens.
const MOST_STRAY_RECORDS: usize = 20;

/// A command that lists tokens in a form that is known.
pub struct Scanner<'a> {
    pub(super) driver: &'a dyn Driver,
    pub(super) reference: &'a Reference<'a>,
    pub(super) layout: Layout,
    /// For each sample that it lists as one token of its own type. The fixed ones come first.
    pub(super) templates: Vec<(&'a Sample, Template)>,
    /// Samples that it cannot be said to know, each with the other whose type it gives them.
    pub(super) mistaken: Vec<(&'a Sample, &'a Sample, Template)>,
}

/// Whether a token may be listed with another's type. Once that is reported, it need not hide other bugs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    Strict,
    Forgiven,
}

/// What one record says.
pub(super) enum Listed<'a> {
    Token {
        sample: &'a Sample,
        lexeme: Option<String>,
    },
    /// An error, or a type that the rules do not have.
    Other(String),
}

impl<'a> Scanner<'a> {
    /// `None` if the command does not list the tokens of `reference`.
    pub fn learn(
        driver: &'a dyn Driver,
        reference: &'a Reference<'a>,
    ) -> Result<Option<Scanner<'a>>, Halt> {
        if !reference.skips(" \n") {
            return Err(Halt::Undriven(
                "the rules must skip spaces and line ends, so that tests can be separated".into(),
            ));
        }
        for &way in WAYS {
            let Some(layout) = Layout::learn(driver, way, reference)? else { continue };
            let mut scanner =
                Scanner { driver, reference, layout, templates: Vec::new(), mistaken: Vec::new() };
            let templates = driver.each(&reference.samples, |it| scanner.learn_template(it, ""))?;
            scanner.templates = reference
                .samples
                .iter()
                .zip(templates)
                .filter_map(|it| Some((it.0, it.1?)))
                .collect();
            scanner.templates.order_by_key(|it| !it.0.is_fixed());
            if 2 * scanner.templates.len() > reference.samples.len() {
                scanner.mistaken = mix_ups(&scanner.templates);
                scanner
                    .templates
                    .retain(|it| !scanner.mistaken.iter().any(|other| other.0 == it.0));
                return Ok(Some(scanner));
            }
        }
        Ok(None)
    }

    /// Whether it has a type of its own for the fixed token `text`.
    pub fn knows(&self, text: &str) -> bool {
        self.templates.iter().any(|it| it.0.texts[0] == text)
    }

    /// How it takes a text, as the end of a sentence.
    pub fn way(&self) -> String {
        self.layout.way.to_string()
    }

    pub(super) fn hear(&self, text: &str, patience: Patience) -> Result<Heard, Halt> {
        let finished = ask(self.driver, self.layout.way, text, self.reference.language, patience)?;
        Ok(self.read(&finished, text))
    }

    /// A token with line ends in it may be listed over several lines, which are joined here.
    pub(super) fn read(&self, finished: &Finished, text: &str) -> Heard {
        let (mut heard, mut from) = (self.layout.read(finished, text), 0);
        let pieces = self.reference.pieces(text);
        let last_long = pieces.iter().rposition(|it| it.spans_lines(text));
        for Piece { taken, bytes } in pieces.into_iter().take(last_long.map_or(0, |it| it + 1)) {
            let (Taken::Token(name), lexeme) = (taken, &text[bytes]) else { continue };
            // Its lexeme and its literal may both be there.
            let most = 2 * lexeme.matches('\n').count();
            let records = &heard.records;
            let runs = (from..records.len())
                .take(MOST_STRAY_RECORDS)
                .flat_map(|at| (at..records.len()).take(most + 1).map(move |last| at..last + 1));
            let mut runs = runs.map(|it| (records[it.clone()].join("\n"), it));
            let Some((joined, run)) =
                runs.find(|it| self.read_as(&it.0, name, lexeme, Naming::Forgiven).is_some())
            else {
                break;
            };
            from = run.start + 1;
            heard.records.splice(run, [joined]);
        }
        heard
    }

    fn learn_template(&self, sample: &Sample, gap: &str) -> Result<Option<Template>, Halt> {
        let [a, b] = &sample.texts;
        let Some((text, shows_lines)) = self.reference.probe(sample, gap) else { return Ok(None) };
        let mut heard = self.hear(&text, Patience::Usual)?;
        // In clox's listing, a number has the shape of the end of the input.
        heard
            .records
            .retain(|it| !self.layout.is_noise(it) || a != b && (it.contains(a) || it.contains(b)));
        let is_error = |record: &str| {
            !reports_an_error(&sample.name)
                && reports_an_error(&record.to_lowercase().replace(&a.to_lowercase(), ""))
        };
        Ok(match &heard.records[..] {
            [first, second, third] | [first, second, third, _]
                if heard.fate == Fate::Survived && heard.aside.is_empty() && !is_error(first) =>
            {
                Template::of(
                    [first, second, third],
                    [a, b],
                    shows_lines && self.layout.way != Way::Prompt,
                )
            }
            // Its bug may be only that a line end does not end the token.
            _ if gap.is_empty() && heard.fate == Fate::Survived => {
                self.learn_template(sample, " ")?
            }
            _ => None,
        })
    }

    /// Reads `record` as the token of this type and lexeme.
    pub(super) fn read_as(
        &self,
        record: &str,
        name: &str,
        lexeme: &str,
        naming: Naming,
    ) -> Option<Reading> {
        let mistaken =
            self.mistaken.iter().filter(|_| naming == Naming::Forgiven).map(|it| (it.0, &it.2));
        let mut all = self.templates.iter().map(|it| (it.0, &it.1)).chain(mistaken);
        all.find_map(|it| it.0.fits(name, lexeme).then(|| it.1.read(record, Some(lexeme)))?)
    }

    /// Reads `record` as the one keyword whose type it has, though with another lexeme.
    fn misspelled_keyword(&self, record: &str) -> Option<Listed<'a>> {
        let keywords = self.templates.iter().filter(|it| it.0.is_keyword());
        let mut fitting = keywords.filter_map(|(sample, template)| {
            let lexeme = template.opened(&sample.texts[0])?.read(record, None)?.shown;
            Some(Listed::Token {
                sample,
                lexeme: Some(lexeme.filter(|it| it.chars().all(char::is_alphanumeric))?),
            })
        });
        fitting.next().filter(|_| fitting.next().is_none() && !self.layout.is_noise(record))
    }

    /// `None` for a record that is no token and no error.
    pub(super) fn decode(&self, record: &str) -> Option<Listed<'a>> {
        let mistaken = self.mistaken.iter().map(|it| (it.1, Some(it.0), &it.2));
        let known =
            self.templates.iter().map(|it| (it.0, Some(it.0).filter(|it| it.is_fixed()), &it.1));
        let (fixed, open): (Vec<_>, Vec<_>) = known.partition(|it| it.1.is_some());
        let token = fixed.into_iter().chain(mistaken).chain(open).find_map(
            |(sample, spelled, template)| {
                let shown = template.read(record, None)?.shown;
                Some(Listed::Token {
                    sample,
                    lexeme: spelled.map(|it| it.texts[0].clone()).or(shown),
                })
            },
        );
        let token = token.or_else(|| self.misspelled_keyword(record));
        token.or((!self.layout.is_noise(record)).then(|| Listed::Other(record.trim().into())))
    }
}
