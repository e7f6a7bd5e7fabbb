//! Holding a pattern against tokens.

use std::cell::Cell;
use std::ops::Range;

use super::pattern::{Count, Element, Fragment};
use crate::recovery::Repairable;
use crate::recovery::Situation;

/// How many tokens may be looked at for one error, however they nest.
const MOST_STEPS: usize = 400_000;
/// Looking at this many tokens takes about as long as parsing one.
const STEPS_PER_PARSED_TOKEN: usize = 32;

pub(super) struct Match {
    pub marked: Range<usize>,
    pub end: usize,
    pub captures: Vec<(&'static str, Range<usize>)>,
}

pub(super) struct Matcher<'a, K: Repairable> {
    pub situation: &'a Situation<'a, K>,
    /// Where the match under way began.
    pub start: usize,
    /// The last line break that the pattern asked for.
    allowed_break: usize,
    mark: (Option<usize>, Option<usize>),
    captures: Vec<(&'static str, Range<usize>)>,
    steps: Cell<usize>,
}

impl<'a, K: Repairable> Matcher<'a, K> {
    pub fn new(situation: &'a Situation<'a, K>) -> Self {
        let (mark, captures, steps) = Default::default();
        Matcher { situation, start: 0, allowed_break: 0, mark, captures, steps }
    }

    pub fn run(&mut self, pattern: &[Element], start: usize) -> Option<Match> {
        (self.start, self.allowed_break, self.mark) = (start, start, (None, None));
        self.captures.clear();
        let end = self.sequence(pattern, start).filter(|_| self.steps.get() < MOST_STEPS)?;
        let marked = self.mark.0.unwrap_or(start)..self.mark.1.unwrap_or(end);
        Some(Match { marked, end, captures: std::mem::take(&mut self.captures) })
    }

    /// The work so far, in tokens parsed.
    pub fn cost(&self) -> usize {
        self.steps.get() / STEPS_PER_PARSED_TOKEN
    }

    /// The text of a token. When the steps are spent it is empty, as at the end of the source.
    pub fn text(&self, at: usize) -> &'a str {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() < MOST_STEPS { self.situation.text(at) } else { "" }
    }

    /// Whether the line that ends before `at` may be all of a statement.
    pub fn is_cut(&self, at: usize) -> bool {
        at != self.allowed_break
            && self.situation.follows_operand(at)
            && !matches!(self.text(at), "{" | "}" | ")" | "]")
            && self.situation.breaks_before(at)
    }

    fn sequence(&mut self, elements: &[Element], at: usize) -> Option<usize> {
        elements.iter().try_fold(at, |at, element| self.element(element, at))
    }

    fn element(&mut self, element: &Element, at: usize) -> Option<usize> {
        match element {
            Element::Text(texts) => {
                texts.iter().find_map(|text| self.spelled(text, at)).filter(|_| !self.is_cut(at))
            }
            Element::Fragment(fragment) => {
                let end = self.fragment(*fragment, at)?;
                if matches!(fragment, Fragment::Eol | Fragment::Suite | Fragment::Line) {
                    self.allowed_break = end;
                }
                Some(end)
            }
            Element::Capture(name, inner) => {
                let end = self.element(inner, at)?;
                self.captures.push((name, at..end));
                Some(end)
            }
            Element::Group(choices, count) => self.group(choices, *count, at),
            Element::After { texts, is_wanted } => {
                let before = self.situation.text_before(at);
                (texts.iter().any(|text| text == before) == *is_wanted).then_some(at)
            }
            Element::BeginMark => Some(*self.mark.0.insert(at)),
            Element::EndMark => Some(*self.mark.1.insert(at)),
        }
    }

    fn group(&mut self, choices: &[Vec<Element>], count: Count, at: usize) -> Option<usize> {
        let first = self.choice(choices, at);
        match (count, first) {
            (Count::Once, _) | (Count::AtLeastOnce, None) => first,
            (Count::Optional, _) | (Count::Any, None) => first.or(Some(at)),
            (Count::Ahead, _) => first.map(|_| at),
            (Count::NotAhead, _) => first.is_none().then_some(at),
            (Count::Any | Count::AtLeastOnce, Some(mut end)) => {
                while let Some(further) = self.choice(choices, end).filter(|&it| it > end) {
                    end = further;
                }
                Some(end)
            }
        }
    }

    fn choice(&mut self, choices: &[Vec<Element>], at: usize) -> Option<usize> {
        let (captured, allowed_break) = (self.captures.len(), self.allowed_break);
        choices.iter().find_map(|choice| {
            let end = self.sequence(choice, at);
            if end.is_none() {
                self.captures.truncate(captured);
                self.allowed_break = allowed_break;
            }
            end
        })
    }

    /// The end of the tokens from `at` that spell `text`, with no space between them.
    pub fn spelled(&self, mut text: &str, at: usize) -> Option<usize> {
        for next in at.. {
            let piece = self.text(next);
            text = text.strip_prefix(piece).filter(|_| !piece.is_empty())?;
            if next > at && !(self.situation.is_glued(next) && self.situation.is_written(next)) {
                break;
            } else if text.is_empty() {
                return Some(next + 1);
            }
        }
        None
    }
}
