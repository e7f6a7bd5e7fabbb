//! A scanner's output in the book's form, for `compare --with`.

use super::layout::{ask, reports_an_error};
use super::listing::{Listed, Naming, Scanner};
use crate::course::verdict::manner::Way;
use crate::course::verdict::transcript::Fate;
use crate::course::{Driver, Halt, Patience};
use crate::finished::{End, Finished};
use crate::lab::{Piece, Taken, book_lines};
use crate::{Language, Source};

impl Scanner<'_> {
    /// What it does with `source`, as if it printed what `gravlex tokenize` prints. `None` if the
    /// source has a token whose form could not be learned.
    pub fn translated(
        &self,
        source: &Source,
        driver: &dyn Driver,
    ) -> Result<Option<Finished>, Halt> {
        let language = self.reference.language;
        let text = &match language {
            Some(Language::Monkey) => crate::course::without_comments(source),
            _ => source.text().into(),
        };
        let mut pieces = self.reference.pieces(text);
        let is_unknown = |it: &Piece<'_>| matches!(it.taken, Taken::Token(name) if !self.reference.has_sample(name, &text[it.bytes.clone()]));
        if source.code_start() > 0 || pieces.iter().any(is_unknown) {
            return Ok(None);
        } else if self.layout.way == Way::Prompt && pieces.iter().any(|it| it.spans_lines(text)) {
            let name = source.name();
            return Err(Halt::Undriven(format!(
                "a token in '{name}' has several lines, and a prompt reads one line at a time"
            )));
        }
        let finished = ask(driver, self.layout.way, text, language, Patience::Full)?;
        let heard = self.read(&finished, text);
        let is_open = |it: &Piece<'_>| self.reference.rules.is_unclosed(&text[it.bytes.start..]);
        let has_errors = pieces.iter().any(|it| it.taken == Taken::Error);
        pieces.retain(|it| it.taken != Taken::Skipped);
        let line_of = |name: &str, lexeme: &str| match language {
            Some(language) => {
                let source = Source::from(lexeme);
                let mut lines = Vec::from_iter(book_lines(&source, language).map(|it| it.1));
                lines.pop();
                lines.iter().flat_map(|it| it.lines()).flat_map(|it| [it, "\n"]).collect()
            }
            None => format!("{name} {lexeme}\n"),
        };
        let (mut stdout, mut stderr) = (String::new(), heard.aside.join("\n"));
        let mut pieces = pieces.into_iter().peekable();
        for record in &heard.records {
            // Its errors may come at another place, or in another number.
            while let Some(error) = pieces.next_if(|it| it.taken == Taken::Error) {
                stdout += &line_of("ERROR", &text[error.bytes]);
            }
            if pieces.peek().is_some_and(is_open) {
                break;
            }
            let right = pieces.peek().and_then(|piece| {
                let (Taken::Token(name), lexeme) = (piece.taken, &text[piece.bytes.clone()]) else {
                    return None;
                };
                self.read_as(record, name, lexeme, Naming::Strict).map(|_| line_of(name, lexeme))
            });
            if let Some(line) = right {
                stdout += &line;
                pieces.next();
                continue;
            }
            stdout += &match self.decode(record) {
                None => continue,
                Some(Listed::Other(said)) if has_errors && reports_an_error(&said) => {
                    stderr = format!("{stderr}\n{said}");
                    continue;
                }
                Some(Listed::Other(record)) => record + "\n",
                Some(Listed::Token { sample, lexeme }) => {
                    format!("{} {}\n", sample.name, lexeme.unwrap_or_default())
                }
            };
            pieces.next();
        }
        let end = match heard.fate {
            Fate::Crashed(crash) => End::Crashed(crash.how),
            Fate::Hung(_) | Fate::Flooded => finished.end,
            Fate::Survived => {
                let has_complained = has_errors && (heard.has_failed || !stderr.is_empty());
                // Languages leave open what follows an error or an unclosed comment.
                let has_stopped = has_complained || pieces.peek().is_some_and(is_open);
                for piece in pieces.take_while(|it| has_stopped || it.taken == Taken::Error) {
                    let name = if let Taken::Token(name) = piece.taken { name } else { "ERROR" };
                    stdout += &line_of(name, &text[piece.bytes]);
                }
                stdout += &language
                    .and_then(|it| book_lines(&"".into(), it).last())
                    .map_or(String::new(), |it| it.1);
                End::Exited(if has_complained { 65 } else { 0 })
            }
        };
        Ok(Some(Finished { end, stdout, stderr }))
    }
}
