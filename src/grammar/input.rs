//! Parsing an input by a grammar, and reporting its errors.

use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use super::Grammar;
use super::analysis::sets::TokenSet;
use super::derivation::Derivation;
use super::earley::{self, Chart, Exhausted, Hints, Repair, Stumble, Trees};
use super::model::{END, Form, TokenId};
use super::tree::{Tree, span_of};
use super::usual::{self, Class};
use crate::diagnostic::text::{nearest, snippet};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, MAX_ERRORS};
use crate::source::{Source, Span};
use crate::{Error, Session, TreeFormat};

/// Enough for a few hundred tokens of a grammar that is as ambiguous as can be.
const WORK: usize = if cfg!(target_family = "wasm") { 30_000_000 } else { 150_000_000 };
/// The book's grammar of Lox needs about 300.
const WORK_PER_TOKEN: usize = 3000;
const MOST_IN_TITLE: usize = 4;
const MOST_SKIPPED_IN_SILENCE: usize = 3;
const MOST_IN_HELP: usize = 30;

/// An input, and what the grammar makes of it.
pub struct Parse<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) source: Arc<Source>,
    /// `None` is a text for which the grammar has no token.
    pub(crate) tokens: Vec<Option<TokenId>>,
    pub(crate) places: Vec<Range<usize>>,
    /// Only if there are no errors.
    pub(crate) trees: Option<Trees>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Grammar {
    pub fn parse(&self, session: &mut Session, source: Source) -> Result<Parse<'_>, Error> {
        Ok(self.parse_within(session.load(source)?, WORK))
    }

    pub(crate) fn parse_within(&self, source: Arc<Source>, work: usize) -> Parse<'_> {
        let mut lexemes = self.lexicon.scan(source.text(), 0);
        if source.code_start() > 0 && lexemes.first().is_some_and(|it| it.token.is_none()) {
            lexemes = self.lexicon.scan(source.text(), source.code_start());
        }
        let (tokens, places) = lexemes.into_iter().map(|it| (it.token, it.bytes)).unzip();
        let mut parse = Parse {
            grammar: self,
            source,
            tokens,
            places,
            trees: None,
            errors: Vec::new(),
            warnings: Vec::new(),
        };
        let mut chart = Chart::new(
            &self.dots,
            work.saturating_add(parse.tokens.len().saturating_mul(WORK_PER_TOKEN)),
        );
        let mut stumbles = Vec::new();
        let outcome =
            earley::stumbles(&mut chart, &parse.tokens, &self.shortest, &parse, &mut stumbles);
        parse.errors = parse.reports(&stumbles);
        if parse.errors.is_empty() {
            match outcome.and_then(|()| chart.trees(&self.productions, parse.tokens.len())) {
                Ok(trees) => parse.trees = Some(trees),
                Err(Exhausted) => parse.errors.push(parse.too_much_work(chart.len())),
            }
        }
        parse.warnings.extend(parse.ambiguity());
        parse
    }
}

impl Hints for Parse<'_> {
    fn begins_line(&self, at: usize) -> bool {
        let gap = at.checked_sub(1).zip(self.places.get(at));
        gap.is_none_or(|(before, own)| {
            self.source.text()[self.places[before].end..own.start].contains('\n')
        })
    }

    fn has_own_text(&self, at: usize) -> bool {
        self.tokens[at].is_some_and(|it| !self.grammar.lexicon.is_fixed(it))
    }

    fn is_comma(&self, token: TokenId) -> bool {
        self.grammar.lexicon.example(token) == Some(",")
    }

    fn resembles(&self, at: usize, token: TokenId) -> bool {
        let (lexicon, text) = (&self.grammar.lexicon, self.source.slice(self.span(at..at + 1)));
        let is_word = self.tokens[at].is_none_or(|it| !lexicon.is_fixed(it));
        is_word && lexicon.is_fixed(token) && nearest(text, lexicon.example(token)).is_some()
    }
}

impl Parse<'_> {
    /// Writes the tree, or gives the errors.
    pub fn write(
        &self,
        format: TreeFormat,
        session: &Session,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        match &self.trees {
            Some(trees) => Ok(self.tree(&trees.first).write(format, session.sources(), out)?),
            None => Error::unless_empty(self.errors.clone()),
        }
    }

    pub(crate) fn tree<'t>(&'t self, derivation: &'t Derivation) -> Tree<'t> {
        Tree::new(self.grammar, derivation, &self.source, &self.places)
    }

    pub(crate) fn span(&self, tokens: Range<usize>) -> Span {
        span_of(tokens, &self.places, &self.source)
    }

    fn too_much_work(&self, at: usize) -> Diagnostic {
        Diagnostic::on_line(Code::GrammarTooLarge, "Parsing this input takes too much work.", self.span(at..at + 1))
            .labelled("the parser gave up here")
            .with_help("the work grows fast if the grammar is ambiguous, or if the next token cannot tell where a right-recursive list ends. Try a shorter input, or see the conflicts in `gravlex grammar`")
    }

    fn ambiguity(&self) -> Option<Diagnostic> {
        let Trees { first, second: Some(second) } = self.trees.as_ref()? else { return None };
        // Read backwards, the two agree until just inside the rule that they build differently.
        let pairs = first.0.iter().rev().zip(second.0.iter().rev());
        let same = pairs.clone().take_while(|(a, b)| a == b).count();
        let (own, other) = pairs.clone().nth(same)?;
        let covers = |it: &Range<usize>| {
            it.start <= own.tokens.start.min(other.tokens.start)
                && own.tokens.end.max(other.tokens.end) <= it.end
        };
        let outer = first.0[first.0.len() - same..].iter().find(|it| covers(&it.tokens));
        let fork = if own.tokens == other.tokens { own } else { outer.unwrap_or(own) };
        let rule = snippet(self.grammar.productions.owner_name(fork.choice.rule), 60);
        let warning = Diagnostic::on_line(
            Code::AmbiguousInput,
            "This input is ambiguous: it has more than one tree.",
            self.span(fork.tokens.clone()),
        );
        Some(warning.labelled(format!("`{rule}` can be built from this in more than one way")).with_help(
            "in the tree that is shown, the earlier parts of a rule take as much as they can. `gravlex grammar` shows two trees for a short input",
        ))
    }

    fn reports(&self, stumbles: &[Stumble]) -> Vec<Diagnostic> {
        let mut reports = Vec::from_iter(
            stumbles
                .iter()
                .filter(|it| self.tokens.get(it.at) != Some(&None))
                .map(|it| self.syntax_error(it)),
        );
        for at in (0..self.tokens.len()).filter(|&it| self.tokens[it].is_none()).take(MAX_ERRORS) {
            let stumble =
                stumbles.binary_search_by_key(&at, |it| it.at).ok().map(|it| &stumbles[it]);
            reports.push(self.unknown_text(at, stumble));
        }
        reports
    }

    fn unknown_text(&self, at: usize, stumble: Option<&Stumble>) -> Diagnostic {
        let span = self.span(at..at + 1);
        let text = self.source.slice(span);
        let has_strings = self
            .grammar
            .productions
            .terminals
            .iter()
            .any(|it| usual::class(&it.name) == Some(Class::String));
        if has_strings && text.starts_with('"') && text.matches('"').count() == 1 {
            return Diagnostic::on_line(
                Code::UnterminatedString,
                "Unterminated string.",
                self.source.span(self.places[at].start..self.places[at].start + 1),
            )
            .labelled("this quote is never closed");
        }
        let error = Diagnostic::new(
            Code::NotInLanguage,
            format!("The grammar has no token for `{}`.", snippet(text, 40)),
            span,
        );
        match stumble {
            Some(stumble) => {
                let label = format!("expected {}", one_of(&self.expected(stumble), MOST_IN_TITLE));
                self.with_repair(error.labelled(label), stumble)
            }
            None => error.labelled("this is not a token"),
        }
    }

    fn syntax_error(&self, stumble: &Stumble) -> Diagnostic {
        let (span, productions) =
            (self.span(stumble.at..stumble.at + 1), &self.grammar.productions);
        if stumble.expected.iter().all(|it| it.token().is_none()) {
            return Diagnostic::new(Code::NotInLanguage, "No input fits this grammar.", span)
                .labelled("the start rule never ends")
                .with_help("a rule that uses itself needs another choice that does not");
        }
        let found = if span.is_empty() {
            "the input ends".into()
        } else {
            format!("found `{}`", snippet(self.source.slice(span), 40))
        };
        let expected = self.expected(stumble);
        let message = format!("Expected {}, but {found}.", one_of(&expected, MOST_IN_TITLE));
        let mut error =
            Diagnostic::new(Code::NotInLanguage, message, span).labelled(if span.is_empty() {
                "more must come here"
            } else {
                "this cannot come here"
            });
        if let Some((rule, first)) = stumble.unfinished.filter(|it| it.1 < stumble.at) {
            let name = snippet(productions.owner_name(rule), 60);
            error = error.also(
                self.span(first..first + 1),
                format!("this begins a part of `{name}` that is not finished"),
            );
        }
        if expected.len() > MOST_IN_TITLE {
            error =
                error.with_help(format!("the grammar allows {}", one_of(&expected, MOST_IN_HELP)));
        }
        self.with_repair(error, stumble)
    }

    fn with_repair(&self, error: Diagnostic, stumble: &Stumble) -> Diagnostic {
        let near = stumble.at.saturating_sub(1)..(stumble.at + 1).min(self.places.len());
        let is_comment = self.places[near].iter().any(|it| {
            ["//", "/*", "#"].iter().any(|mark| self.source.text()[it.start..].starts_with(mark))
        });
        if is_comment && self.grammar.has_usual_tokens {
            return error.with_help("if this is a comment, the lexer must skip it. Give token rules with --rules, or a language with --lang");
        }
        if stumble.skipped > MOST_SKIPPED_IN_SILENCE {
            let last = stumble.at + stumble.skipped - 1;
            return error.also(
                self.span(last..last + 1),
                "the text up to here was skipped, and may have more errors",
            );
        }
        error.with_fix(stumble.likely.as_ref().map(|it| self.fix(it)), &self.source)
    }

    /// Where many tokens begin one rule, the rule is named in their place.
    fn expected(&self, stumble: &Stumble) -> Vec<String> {
        let Grammar { productions, sets, .. } = self.grammar;
        let tokens = Vec::from_iter(stumble.expected.iter().filter_map(|it| it.token()));
        let (mut names, mut covered) = (Vec::new(), TokenSet::empty(productions));
        for rule in stumble.expected.iter().filter_map(|it| it.rule()).filter(|_| tokens.len() > 4)
        {
            let new = sets.first[rule.0].iter().filter(|&it| !covered.contains(it));
            if productions[rule].form == Form::Named && !sets.is_nullable[rule.0] && new.count() > 3
            {
                covered.add(&sets.first[rule.0]);
                names.push(format!("the start of `{}`", snippet(&productions[rule].name, 60)));
            }
        }
        let own =
            tokens.iter().filter(|&&it| !covered.contains(it)).map(|&it| self.grammar.describe(it));
        own.chain(names).collect()
    }

    fn fix(&self, Repair { removed, inserted }: &Repair) -> Fix {
        let Grammar { productions, lexicon, .. } = self.grammar;
        let words = inserted.iter().map(|&token| match lexicon.example(token) {
            Some(text) if lexicon.is_fixed(token) => text,
            _ if usual::class(&productions[token].name) == Some(Class::Name) => "<name>",
            _ => "<value>",
        });
        let mut text = Vec::from_iter(words).join(lexicon.separator());
        let span = match removed.start.checked_sub(1).filter(|_| removed.is_empty()) {
            Some(before) => self.span(before..before + 1).after(),
            None => self.span(removed.clone()),
        };
        if removed.is_empty() && !text.starts_with([';', ',', ')', ']', '.']) {
            text.insert_str(0, lexicon.separator());
        }
        Fix::new([Edit::new(span, text)], &self.source)
    }
}

fn one_of(names: &[String], most: usize) -> String {
    match names {
        [] | [_] => names.concat(),
        [others @ .., last] if names.len() <= most => format!("{} or {last}", others.join(", ")),
        _ => {
            format!("{} or one of {} others", names[..most - 1].join(", "), names.len() + 1 - most)
        }
    }
}

impl Grammar {
    /// A token, in a sentence.
    pub(crate) fn describe(&self, token: TokenId) -> String {
        match self
            .lexicon
            .example(token)
            .filter(|it| self.lexicon.is_fixed(token) && !it.trim().is_empty())
        {
            _ if token == END => "the end of the input".into(),
            Some(text) => format!("`{}`", snippet(text, 40)),
            None => snippet(&self.productions[token].written, 40),
        }
    }
}
