//! Token rules, read from the Rust source of a logos enum and made into an automaton.

mod comparison;
mod declaration;
mod equivalence;
mod judge;
mod literal;
#[cfg(test)]
mod oracle;
mod pattern;
mod pieces;
mod review;
mod road;
mod rust;
mod scan;
mod texts;

use std::sync::Arc;

use super::automaton::{Automaton, Nfa, RuleId, Subsets};
use super::cost::logos_declaration;
use crate::diagnostic::text::snippet;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};
use crate::syntax::{Lexer, Trivia};
use crate::{Error, Language, Session};
pub use comparison::RulesComparison;
use declaration::{Declaration, Slip};
pub use equivalence::Equivalence;
use pattern::Patterns;
pub(crate) use pieces::{Outcome, Piece};
pub(super) use scan::{Match, RuleToken};
pub(crate) use texts::Sample;

/// Each gets a note of its own.
const MOST_SLIPS: usize = 10;

type Refusal = Box<Diagnostic>;

fn unreadable(span: Span, label: impl Into<String>) -> Refusal {
    let message = "The rules cannot be read as a logos enum.";
    Diagnostic::on_line(Code::UnreadableRules, message, span).labelled(label).into()
}

/// A callback is never run, but some are known by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Callback {
    /// `logos::skip`.
    Skip,
    /// The one by which our own lexers skip white space and comments.
    Trivia,
    Other,
}

pub(super) struct Rule {
    /// The type of its tokens, such as `LEFT_PAREN`.
    pub name: String,
    /// The pattern, with its quotes.
    pub span: Span,
    pub priority: usize,
    pub is_skipped: bool,
    callback: Option<Callback>,
    looks_lazy: bool,
}

pub struct Rules {
    pub(super) source: Arc<Source>,
    pub(super) rules: Vec<Rule>,
    pub(super) nfa: Nfa,
    pub(super) automaton: Automaton,
    /// Rules that logos would take, but that can make no token.
    pub warnings: Vec<Diagnostic>,
    passed_over: Option<Span>,
    slips: Vec<Slip>,
}

impl Rules {
    /// The spans of its errors and warnings belong to `session`.
    pub fn read(session: &mut Session, source: Source) -> Result<Rules, Error> {
        Rules::build(session.load(source)?).map_err(Error::Static)
    }

    /// The logos enum of `language`, as it stands in our source.
    pub fn text_of(language: Language) -> &'static str {
        logos_declaration(language)
    }

    /// The rules that the generated lexer of `language` is compiled from.
    pub fn of(language: Language) -> Rules {
        let source = Arc::new(Source::new("token.rs", logos_declaration(language)));
        let mut rules = Rules::build(source).expect("logos has compiled these rules");
        // The books' names are not always those of the variants, so ask the compiled lexer.
        for (state, text) in rules.automaton.states.iter().zip(rules.automaton.shortest_texts()) {
            let sample = Source::from(text);
            let token = language.tokens(&sample, Lexer::Logos, Trivia::Keep).next();
            if let Some((rule, token)) = state.accepts.zip(token) {
                rules.rules[rule.0].name = token.kind.info().name.into();
            }
        }
        rules
    }

    fn build(source: Arc<Source>) -> Result<Rules, Vec<Diagnostic>> {
        let Declaration { span, subpatterns, definitions, passed_over, slips } =
            declaration::read(&source).map_err(|error| vec![*error])?;
        let mut patterns = Patterns::default();
        for (name, literal) in &subpatterns {
            patterns.define(name, literal).map_err(|error| vec![*error])?;
        }
        let (mut rules, mut hirs, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for definition in definitions {
            match patterns.compile(&definition) {
                Ok((hir, priority)) => {
                    let (variant, callback) = (definition.variant.as_deref(), definition.callback);
                    let looks_lazy = pattern::has_lazy_repetition(&hir);
                    hirs.push(hir);
                    rules.push(Rule {
                        name: variant.map_or("SKIP".into(), type_name),
                        span: definition.literal.span,
                        priority,
                        is_skipped: variant.is_none()
                            || matches!(callback, Some(Callback::Skip | Callback::Trivia)),
                        callback,
                        looks_lazy,
                    });
                }
                Err(error) => errors.push(*error),
            }
            if patterns.is_exhausted() {
                break;
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }

        let nfa = Nfa::new(&hirs).map_err(|limit| vec![review::too_large(limit, span)])?;
        let priorities: Vec<usize> = rules.iter().map(|rule| rule.priority).collect();
        let subsets = Subsets::new(&nfa, &priorities)
            .map_err(|limit| vec![review::too_large(limit, span)])?;
        let ties = review::ties(&rules, &subsets);
        if !ties.is_empty() {
            return Err(ties);
        }
        let warnings = review::idle_rules(&rules, &subsets);
        Ok(Rules {
            source,
            rules,
            nfa,
            automaton: subsets.simplified(),
            warnings,
            passed_over,
            slips,
        })
    }

    pub(super) fn name(&self, rule: RuleId) -> &str {
        &self.rules[rule.0].name
    }

    pub fn state_count(&self) -> usize {
        self.automaton.states.len()
    }

    /// Where the tokens may differ from those of the compiled enum, or from what was meant.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (callback, effect) in
            [(Callback::Trivia, "is taken to be skipped"), (Callback::Other, "is a token")]
        {
            let rules = self.rules.iter().filter(|rule| rule.callback == Some(callback));
            let rules = rules.filter(|rule| rule.is_skipped == (callback == Callback::Trivia));
            let mut names: Vec<&str> = rules.map(|rule| &*rule.name).collect();
            names.dedup();
            if !names.is_empty() {
                let names = snippet(&names.join(", "), 200);
                notes.push(format!("callbacks are not run, so each match of {names} {effect}"));
            }
        }
        let lazy = self.rules.iter().filter(|rule| rule.looks_lazy);
        let mut names: Vec<&str> = lazy.map(|rule| &*rule.name).collect();
        names.dedup();
        if !names.is_empty() {
            let names = snippet(&names.join(", "), 200);
            notes.push(format!(
                "no repetition is lazy in logos, so {names} takes the longest match"
            ));
        }
        notes.extend(self.slips.iter().take(MOST_SLIPS).map(
            |&Slip { attribute, variant, meant }| {
                let [attribute, variant] =
                    [attribute, variant].map(|it| snippet(self.source.slice(it), 40));
                format!("`{attribute}` on `{variant}` makes no rule: did you mean `{meant}`?")
            },
        ));
        notes.extend(self.passed_over.map(|name| {
            let name = snippet(self.source.slice(name), 40);
            format!("only the first logos enum is read, and not `{name}`")
        }));
        notes
    }
}

/// `LeftParen` makes tokens of the type `LEFT_PAREN`, and `LParen` of `L_PAREN`.
fn type_name(variant: &str) -> String {
    let chars: Vec<char> = variant.chars().collect();
    let mut name = String::new();
    for (at, c) in chars.iter().enumerate() {
        let starts_word = at > 0
            && c.is_uppercase()
            && chars[at - 1] != '_'
            && (chars[at - 1].is_lowercase()
                || chars.get(at + 1).is_some_and(|c| c.is_lowercase()));
        name.extend(starts_word.then_some('_').into_iter().chain(c.to_uppercase()));
    }
    snippet(&name, 80)
}
