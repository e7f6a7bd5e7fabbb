//! Holding a scanner's records against the tokens that the rules give.

use super::layout::{Heard, reports_an_error};
use super::listing::{Listed, Naming, Scanner};
use crate::Language;
use crate::course::verdict::crash::Crash;
use crate::course::verdict::transcript::Fate;
use crate::course::{Halt, Patience};
use crate::lab::{Piece, Taken};

/// How a scanner went wrong, from the worst to the mildest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Crash(Crash),
    Hang,
    WrongToken,
    /// An error in a valid text.
    FalseError,
    NoError,
    WrongLine {
        said: usize,
        right: usize,
    },
}

impl Fault {
    pub fn is_like(&self, other: &Fault) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

/// A text on which a scanner departs from the rules.
pub(super) struct Departure<'a> {
    pub text: String,
    pub fault: Fault,
    pub listed: Vec<Listed<'a>>,
    /// How many tokens are right before the first that is not.
    pub agreed: usize,
    pub said: Option<String>,
}

/// The tokens that a scanner must give for a text, and what comes after them.
pub(super) struct Expected<'a> {
    pub tokens: Vec<Piece<'a>>,
    pub end: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Whole,
    /// It must report this, and languages leave open what follows.
    Error,
    /// Languages leave open what an unclosed comment is. Nor can a token be judged that has no sample.
    Open,
}

impl<'a> Scanner<'a> {
    pub(super) fn expected(&self, text: &str) -> Expected<'a> {
        let mut tokens = Vec::new();
        for piece in self.reference.pieces(text) {
            let rest = &text[piece.bytes.start..];
            // The Monkey book takes an unclosed string for a string.
            let is_monkeys =
                self.reference.language == Some(Language::Monkey) && rest.starts_with('"');
            match piece.taken {
                _ if self.reference.rules.is_unclosed(rest) => {
                    return Expected { tokens, end: Ending::Open };
                }
                Taken::Error if is_monkeys => return Expected { tokens, end: Ending::Open },
                Taken::Error => return Expected { tokens, end: Ending::Error },
                Taken::Token(name)
                    if !self.reference.has_sample(name, &text[piece.bytes.clone()]) =>
                {
                    return Expected { tokens, end: Ending::Open };
                }
                Taken::Token(_) => tokens.push(piece),
                Taken::Skipped => {}
            }
        }
        Expected { tokens, end: Ending::Whole }
    }

    pub(super) fn try_out(
        &self,
        text: &str,
        patience: Patience,
    ) -> Result<Option<Departure<'a>>, Halt> {
        Ok(self.judge(text, self.hear(text, patience)?, Naming::Forgiven))
    }

    /// Puts one line to it, and holds it to the type of each token too.
    pub(super) fn try_strictly(&self, line: &str) -> Result<Option<Departure<'a>>, Halt> {
        let text = format!("{line}\n");
        Ok(self.judge(&text, self.hear(&text, Patience::Usual)?, Naming::Strict))
    }

    fn judge(&self, text: &str, heard: Heard, naming: Naming) -> Option<Departure<'a>> {
        let Expected { tokens, end } = self.expected(text);
        let (mut listed, mut agreed, mut wrong_line) = (Vec::new(), 0, None);
        let (mut has_parted, mut said) = (false, heard.aside.first().cloned());
        for record in &heard.records {
            let reading = tokens.get(agreed).filter(|_| !has_parted).and_then(|token| {
                let Taken::Token(name) = token.taken else { return None };
                Some((token, name, self.read_as(record, name, &text[token.bytes.clone()], naming)?))
            });
            if let Some((token, name, reading)) = reading {
                wrong_line = wrong_line.or(reading.line.and_then(|it| line_fault(text, token, it)));
                let sample = self.reference.samples.iter().find(|it| it.name == name)?;
                listed
                    .push(Listed::Token { sample, lexeme: Some(text[token.bytes.clone()].into()) });
                agreed += 1;
                continue;
            }
            match self.decode(record) {
                None => {}
                // Some print all their errors first, and some print a message over several lines.
                Some(Listed::Other(other)) if reports_an_error(&other) || end != Ending::Whole => {
                    said.get_or_insert(other);
                }
                Some(other) => {
                    has_parted = true;
                    listed.push(other);
                }
            }
        }
        let has_complained = said.is_some() || heard.has_failed;
        let is_right = agreed == tokens.len();
        let fault = match (heard.fate, end) {
            (Fate::Crashed(crash), _) => Fault::Crash(crash),
            (Fate::Hung(_) | Fate::Flooded, _) => Fault::Hang,
            // To refuse an empty file is a choice.
            _ if text.is_empty() => return None,
            (_, Ending::Whole) if has_complained => Fault::FalseError,
            (_, Ending::Whole) if !is_right || has_parted => Fault::WrongToken,
            (_, Ending::Whole) => wrong_line?,
            (_, Ending::Error) if !has_complained => Fault::NoError,
            // With an error, it may list nothing, or take the token before it for part of it.
            _ if agreed + 1 < tokens.len() && has_parted => Fault::WrongToken,
            _ => return None,
        };
        Some(Departure { text: text.into(), fault, listed, agreed, said })
    }
}

/// A token may be put on its first line or its last. One at the very end may be put on the next,
/// since a scanner that reads by lines has looked for that.
fn line_fault(text: &str, token: &Piece<'_>, said: usize) -> Option<Fault> {
    let line_at = |offset: usize| 1 + text[..offset].matches('\n').count();
    let (right, last) = (line_at(token.bytes.start), line_at(token.bytes.end));
    let is_last_line = !text[token.bytes.end..].contains('\n');
    (!(right..=last + usize::from(is_last_line)).contains(&said))
        .then_some(Fault::WrongLine { said, right })
}
