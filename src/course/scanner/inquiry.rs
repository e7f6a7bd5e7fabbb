//! Running the tests that the automaton gives, and making one finding of each bug.

use super::dialect::Dialect;
use super::finding::finding;
use super::judge::{Departure, Ending, Fault};
use super::listing::{Listed, Scanner};
use crate::course::diagnosis::{Diagnosis, Finding};
use crate::course::verdict::manner::Way;
use crate::course::{Halt, Patience};
use crate::lab::Taken;

const MOST_FINDINGS: usize = 12;
/// How many failures are looked into, with those that turn out to be of a known bug.
const MOST_DEPARTURES: usize = 60;
/// One bug at the end of the input fails a text for nearly every state.
const MOST_DEPARTURES_ALONE: usize = 10;
const MOST_JOINED: usize = 250;
/// A text with an error, or at the very end of the input, needs a run of its own.
const MOST_ALONE: usize = 2_500;
const MOST_ALONE_IF_SLOW: usize = 160;
/// So many of those run before their failures are looked into.
const ALONE_AT_ONCE: usize = 16;

/// What was tested, and what was found that is no bug.
pub struct Coverage {
    pub states: usize,
    /// How many texts were tried at the very end of the input, and how many could have been.
    pub at_the_end: (usize, usize),
    pub form: Vec<String>,
    pub extensions: Vec<String>,
}

struct Inquiry<'a, 'f> {
    scanner: &'a Scanner<'a>,
    dialect: Dialect,
    /// The shortest text of each failure that was looked into.
    known: Vec<Departure<'a>>,
    /// Starts of texts that fail whatever comes next.
    bad_starts: Vec<String>,
    findings: Vec<Finding>,
    tests: usize,
    found: &'f mut dyn FnMut(&Finding),
}

/// Tells of each finding once it is known.
pub fn diagnose<'a>(
    scanner: &'a Scanner<'a>,
    found: &mut dyn FnMut(&Finding),
) -> Result<(Diagnosis, Coverage), Halt> {
    let [states, edges] = scanner.reference.rules.test_texts();
    let dialect = Dialect::learn(scanner, &states)?;
    let is_prompt = scanner.layout.way == Way::Prompt;
    let can_give = |it: &&String| !(is_prompt && (it.contains('\n') || it.trim().is_empty()));
    let texts = Vec::from_iter(indexmap::IndexSet::<_>::from_iter(
        states.iter().chain(&edges).filter(can_give),
    ));
    // The token on the next line shows whether a comment has ended, and lines are still counted.
    let next = scanner
        .reference
        .plainest()
        .map_or("", |it| &it.texts[0][..if it.is_fixed() { it.texts[0].len() } else { 1 }]);
    let followed = texts.iter().map(|it| format!("{it}\n{next}\n"));
    let (whole, broken): (Vec<_>, Vec<_>) =
        followed.partition(|it| scanner.expected(it).end == Ending::Whole);

    let (known, bad_starts, findings) = Default::default();
    let mut inquiry = Inquiry { scanner, dialect, known, bad_starts, findings, tests: 0, found };
    inquiry.report_wrong_names()?;
    // Short texts come first, and in small batches, since the plainest bugs fail most of the others.
    let (first, rest) = whole.split_at(whole.len().min(states.len()));
    for batch in first.chunks(MOST_JOINED / 10).chain(rest.chunks(MOST_JOINED)) {
        inquiry.try_joined(batch)?;
    }
    let most = if scanner.driver.is_slow_to_start() { MOST_ALONE_IF_SLOW } else { MOST_ALONE };
    // At a prompt, each line is a whole input.
    let ends = Vec::from_iter(texts.iter().filter(|_| !is_prompt).map(|it| it.to_string()));
    let tried_ends = &ends[..ends.len().min(most)];
    inquiry.try_alone(tried_ends)?;
    inquiry.try_alone(&broken[..broken.len().min(most / 4)])?;

    let unexplained = usize::from(inquiry.is_full());
    let Inquiry { findings, tests, dialect: Dialect { form, extensions, .. }, .. } = inquiry;
    let coverage = Coverage {
        states: states.len(),
        at_the_end: (tried_ends.len(), ends.len()),
        form,
        extensions,
    };
    Ok((Diagnosis { findings, tests, unexplained }, coverage))
}

impl<'a> Inquiry<'a, '_> {
    fn is_full(&self) -> bool {
        self.findings.len() >= MOST_FINDINGS || self.known.len() >= MOST_DEPARTURES
    }

    fn is_worth_trying(&self, text: &str) -> bool {
        let is_open = |text: &str| self.scanner.expected(text).end == Ending::Open;
        let has_known = self.known.iter().any(|known| match known.text.strip_suffix('\n') {
            _ if is_open(&known.text) => known.text.len() <= text.len() && is_open(text),
            Some(anywhere) => !anywhere.is_empty() && text.contains(anywhere),
            None => text.ends_with(&known.text) && known.text.is_empty() == text.is_empty(),
        });
        // A first line that begins `#!` is for the shell.
        !has_known
            && !text.starts_with("#!")
            && !self.bad_starts.iter().any(|it| text.contains(it))
            && !self.dialect.touches(text)
    }

    fn report(&mut self, departure: &Departure<'_>) {
        let finding = finding(self.scanner, departure);
        (self.found)(&finding);
        self.findings.push(finding);
    }

    fn report_wrong_names(&mut self) -> Result<(), Halt> {
        let mut reported = Vec::new();
        for (sample, other, _) in &self.scanner.mistaken {
            if self.dialect.touches(&sample.texts[0]) {
                continue;
            }
            let Some(departure) = self.scanner.try_strictly(&sample.texts[0])? else { continue };
            // Two that are swapped are one bug.
            let mut types = self.types_at_fault(&departure);
            types.sort();
            if !reported.contains(&types) {
                reported.push(types);
                self.report(&departure);
            }
            // What is taken for a name is likely to run into the name beside it.
            self.known.extend((!other.is_fixed()).then_some(departure));
        }
        Ok(())
    }

    /// Whether the scanner has made one token of several, with a type that the language lacks.
    fn is_a_new_token(&self, Departure { text, fault, listed, .. }: &Departure<'_>) -> bool {
        let ([Listed::Other(record)], reference) = (&listed[..], self.scanner.reference) else {
            return false;
        };
        let is_ours = |word: &str| {
            reference
                .samples
                .iter()
                .any(|it| it.name.replace('_', "").eq_ignore_ascii_case(&word.replace('_', "")))
        };
        reference.language.is_some()
            && *fault == Fault::WrongToken
            && self.scanner.expected(text).tokens.len() > 1
            && !record.split(|c: char| !c.is_alphabetic() && c != '_').any(is_ours)
    }

    /// Runs `texts` as one, and halves them to find each that fails.
    fn try_joined(&mut self, texts: &[String]) -> Result<(), Halt> {
        let mut pending = vec![Vec::from_iter(texts)];
        self.tests += texts.iter().filter(|it| !self.dialect.touches(it)).count();
        while let Some(mut batch) = pending.pop().filter(|_| !self.is_full()) {
            batch.retain(|it| self.is_worth_trying(it));
            if batch.is_empty() {
                continue;
            }
            let joined: String = batch.iter().map(|it| it.as_str()).collect();
            match self.scanner.try_out(&joined, Patience::Short)? {
                Some(departure) if batch.len() == 1 => self.look_into(departure)?,
                Some(_) => pending.extend([batch.split_off(batch.len() / 2), batch]),
                None => {}
            }
        }
        Ok(())
    }

    fn try_alone(&mut self, texts: &[String]) -> Result<(), Halt> {
        let scanner = self.scanner;
        let most_known = self.known.len() + MOST_DEPARTURES_ALONE;
        for some in texts.chunks(ALONE_AT_ONCE) {
            let some = Vec::from_iter(
                some.iter().filter(|it| !self.is_full() && self.is_worth_trying(it)),
            );
            self.tests += some.len();
            for departure in scanner
                .driver
                .each(&some, |it| scanner.try_out(it, Patience::Short))?
                .into_iter()
                .flatten()
            {
                if self.known.len() >= most_known {
                    return Ok(());
                } else if self.is_worth_trying(&departure.text) && !self.is_full() {
                    self.look_into(departure)?;
                }
            }
        }
        Ok(())
    }

    fn look_into(&mut self, departure: Departure<'a>) -> Result<(), Halt> {
        let mut small = self.shrink(departure)?;
        if !small.text.ends_with('\n') {
            // It may have been tried at the end first, and yet fail anywhere.
            let ended = self.scanner.try_out(&format!("{}\n", small.text), Patience::Short)?;
            small = ended.filter(|it| it.fault.is_like(&small.fault)).unwrap_or(small);
        }
        if small.fault == Fault::Hang
            && self.scanner.try_out(&small.text, Patience::Full)?.is_none()
        {
            return Ok(());
        }
        if self.is_a_new_token(&small) {
            self.dialect.add_token(small.text.trim());
            return Ok(());
        }
        let start = start_of(&small);
        if start.is_some() && self.known.iter().any(|it| start_of(it) == start) {
            // A bug at the very end of the input leaves the same start free elsewhere.
            self.bad_starts.extend(start.filter(|_| small.text.ends_with('\n')).map(String::from));
        } else if !self.known.iter().any(|it| self.are_one_bug(it, &small)) {
            self.report(&small);
        }
        self.known.push(small);
        Ok(())
    }

    fn are_one_bug(&self, a: &Departure<'_>, b: &Departure<'_>) -> bool {
        let are_at_end = !a.text.ends_with('\n') && !b.text.ends_with('\n');
        let loses_its_only_token = |it: &Departure<'_>| {
            let tokens = self.scanner.expected(&it.text).tokens;
            it.fault == Fault::WrongToken
                && it.listed.is_empty()
                && tokens.len() == 1
                && tokens[0].bytes.len() == it.text.trim().len()
        };
        match (&a.fault, &b.fault) {
            _ if loses_its_only_token(a) && loses_its_only_token(b) => true,
            (Fault::Crash(one), Fault::Crash(other)) if one.place.is_some() => {
                one.place == other.place
            }
            (Fault::Crash(_), Fault::Crash(_)) => {
                are_at_end || self.open_type(a) == self.open_type(b)
            }
            (Fault::WrongLine { .. }, Fault::WrongLine { .. }) => true,
            (Fault::NoError, Fault::NoError) => a.listed.is_empty() == b.listed.is_empty(),
            (one, other) => {
                one.is_like(other)
                    && (are_at_end || self.types_at_fault(a) == self.types_at_fault(b))
            }
        }
    }

    /// The type of the first token of a text, if that may have many lexemes.
    fn open_type(&self, departure: &Departure<'_>) -> Option<&str> {
        let Taken::Token(name) = self.scanner.reference.pieces(&departure.text).first()?.taken
        else {
            return None;
        };
        self.scanner
            .reference
            .samples
            .iter()
            .any(|it| it.name == name && !it.is_fixed())
            .then_some(name)
    }

    /// The type that should have come and the one that did. All keywords count as one type.
    fn types_at_fault(&self, departure: &Departure<'_>) -> [Option<String>; 2] {
        let samples = &self.scanner.reference.samples;
        let group = |name: &str| {
            let is_keyword = samples.iter().any(|it| it.name == name && it.is_keyword());
            if is_keyword { String::new() } else { name.to_string() }
        };
        let tokens = self.scanner.expected(&departure.text).tokens;
        let right = tokens
            .get(departure.agreed)
            .and_then(|it| if let Taken::Token(name) = it.taken { Some(name) } else { None });
        let given = departure.listed.get(departure.agreed).and_then(|it| {
            if let Listed::Token { sample, .. } = it { Some(&*sample.name) } else { None }
        });
        [right, given].map(|it| it.map(group))
    }

    /// The shortest text found that fails in the same kind of way. A last line end stays, so that
    /// the bug does not change into one about the end of the input.
    fn shrink(&self, mut best: Departure<'a>) -> Result<Departure<'a>, Halt> {
        loop {
            let (text, mut smaller) = (&best.text, None);
            let end = text.len() - usize::from(text.ends_with('\n'));
            let cuts = (1..=3.min(end))
                .rev()
                .flat_map(|length| (0..=end - length).rev().map(move |at| at..at + length));
            let candidates = indexmap::IndexSet::<_>::from_iter(
                cuts.map(|it| [&text[..it.start], &text[it.end..]].concat()),
            );
            for candidate in candidates.iter().filter(|it| self.is_worth_trying(it)) {
                smaller = self
                    .scanner
                    .try_out(candidate, Patience::Short)?
                    .filter(|it| it.fault.is_like(&best.fault));
                if smaller.is_some() {
                    break;
                }
            }
            let Some(smaller) = smaller else { return Ok(best) };
            best = smaller;
        }
    }
}

/// All of a text but its last character, if that leaves a state in which the bug may lie.
fn start_of<'d>(departure: &'d Departure<'_>) -> Option<&'d str> {
    let text = departure.text.strip_suffix('\n').unwrap_or(&departure.text);
    text.get(..text.len().saturating_sub(1)).filter(|it| !it.is_empty())
}
