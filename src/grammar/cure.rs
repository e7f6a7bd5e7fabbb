//! Why a parser has trouble with a rule, and what is usually done about it.

use serde::Serialize;

use super::Grammar;
use super::analysis::conflicts::Conflict;
use super::analysis::recursion::Circle;
use super::analysis::rewrite::{common_start, left_factored, without_left_recursion};
use super::combinators::Combinators;
use super::model::{ChoiceId, END, Form, RuleId, Symbol, TokenId};
use super::search::departure::Departure;
use super::search::sentences::{all_short, twins};
use crate::diagnostic::text::snippet;

const LEVELS: &str = "Give each level of precedence a rule of its own, whose operands are the next level. \
    For example: sum → product ( \"+\" product )* ;";

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Cure {
    pub advice: String,
    /// Rules to write in place of the one that is meant. They allow the same inputs.
    pub rules: Vec<String>,
}

impl Cure {
    fn new(advice: impl Into<String>, rules: Option<Vec<String>>) -> Cure {
        Cure { advice: advice.into(), rules: rules.unwrap_or_default() }
    }
}

impl Grammar {
    pub(super) fn quote_rule(&self, rule: RuleId) -> String {
        format!("`{}`", snippet(&self.productions[rule].name, 120))
    }

    fn quote_choice(&self, choice: ChoiceId) -> String {
        format!("`{}`", self.productions.spell_choice(choice))
    }

    pub(super) fn quote_text(&self, sentence: &[TokenId]) -> String {
        let text = self.text_of(sentence);
        if text.is_empty() { "the empty text".into() } else { format!("`{}`", snippet(&text, 400)) }
    }

    /// Whether `rules` lead to each other at both ends of their choices, as in `e → e "+" e`, or in
    /// `e → "-" e | e "!"`.
    fn have_operands_on_both_sides(&self, rules: &[RuleId]) -> bool {
        let is_own = |symbol: Option<&Symbol>| {
            symbol.and_then(|it| it.rule()).is_some_and(|it| rules.contains(&it))
        };
        let choices = || {
            rules
                .iter()
                .flat_map(|&it| &self.productions[it].choices)
                .filter(|it| it.symbols.len() > 1)
        };
        choices().any(|it| is_own(it.symbols.first()))
            && choices().any(|it| is_own(it.symbols.last()))
    }

    pub(super) fn describe_circle(&self, circle: &Circle) -> String {
        let next = circle[1..].iter().take(8).chain(&circle[..1]).map(|&it| self.quote_rule(it));
        match circle[..] {
            [only] if self.productions[only].form == Form::Repeated => {
                format!(
                    "In `{}`, {} repeats something that can be empty.",
                    self.productions.owner_name(only),
                    self.quote_rule(only)
                )
            }
            [only] => format!("{} can begin with itself.", self.quote_rule(only)),
            _ => format!(
                "{} can begin with {}.",
                self.quote_rule(circle[0]),
                Vec::from_iter(next).join(", which can begin with ")
            ),
        }
    }

    pub(super) fn cure_for_circle(&self, circle: &Circle) -> Cure {
        let (rule, productions) = (circle[0], &self.productions);
        let tails =
            Vec::from_iter(productions[rule].choices.iter().filter_map(|it| it.after(rule)));
        let name = self.quote_rule(rule);
        match productions[rule].form {
            Form::Repeated if circle.len() == 1 => {
                Cure::new("Make each repetition read at least one token.", None)
            }
            _ if self.have_operands_on_both_sides(circle) && !self.sets.is_nullable[rule.0] => {
                Cure::new(
                    format!(
                        "{name} can both begin and end with itself, so the grammar does not say how to group several of them in a row. {LEVELS}"
                    ),
                    None,
                )
            }
            _ if circle.len() > 1 => Cure::new(
                format!(
                    "Where {name} begins with {}, replace that name with its choices, until each \
                     choice begins with {name} itself or with something else. Then turn the \
                     choices that begin with {name} into a repetition: `a → a b | c` is the same \
                     as `a → c b*`.",
                    self.quote_rule(circle[1])
                ),
                None,
            ),
            _ if tails.is_empty() => Cure::new(
                format!(
                    "What comes before {name} in its own rule can be empty. Write two choices: one without that part, and one in which it is not empty."
                ),
                None,
            ),
            _ if tails.iter().any(|it| it.is_empty()) => {
                Cure::new(format!("One choice of {name} is just {name}. Remove that choice."), None)
            }
            _ if tails.iter().any(|it| self.sets.are_nullable(it)) => Cure::new(
                format!(
                    "{name} can stand for just itself, because the rest of a choice can be empty. Write it as a list whose items each take at least one token."
                ),
                None,
            ),
            _ => match without_left_recursion(productions, rule) {
                Some(rules) => Cure::new(
                    "Begin with a choice that is not left recursive, and repeat the rest:",
                    Some(rules),
                ),
                None => Cure::new(
                    format!("Give {name} a choice that does not begin with {name}."),
                    None,
                ),
            },
        }
    }

    /// `is_ambiguous` says whether an input that meets the conflict fits both choices to its end.
    pub(super) fn cure_for_conflict(
        &self,
        conflict: &Conflict,
        circles: &[Circle],
        is_ambiguous: bool,
    ) -> Cure {
        let (productions, choices) = (&self.productions, &conflict.choices);
        let is_left_recursive =
            choices.iter().any(|&it| productions[it].after(conflict.rule).is_some());
        if is_left_recursive && productions[conflict.rule].form == Form::Named {
            return self.cure_for_circle(&vec![conflict.rule]);
        }
        if circles.iter().any(|it| it.contains(&conflict.rule)) {
            return Cure::new("The rule is left recursive. Remove the left recursion first.", None);
        }
        let start = common_start(productions, choices);
        let empty = choices.iter().filter(|&&it| self.sets.are_nullable(&productions[it].symbols));
        if productions[choices[0]].symbols == productions[choices[1]].symbols {
            Cure::new("The same choice is written twice. Remove one.", None)
        } else if !start.is_empty() {
            let advice = format!(
                "The choices begin in the same way. Write `{}` once, and choose after it. This is called left factoring.",
                snippet(&productions.spell(start), 120)
            );
            Cure::new(advice, left_factored(productions, choices))
        } else if empty.count() > 1 {
            Cure::new(
                "More than one choice can be empty. Change them so that only one can be empty.",
                None,
            )
        } else if conflict.is_by_follow && !is_ambiguous {
            let advice = format!(
                "The next token can begin this part, and can also come after it. {}",
                self.reshaping(conflict.rule)
            );
            Cure::new(advice, None)
        } else if conflict.is_by_follow {
            let advice = "The next token can begin this part, and can also come after it. Most parsers let the part take the token, \
                as an `else` goes with the nearest `if`. If that is not what you mean, end the part with a token of its own, \
                or change what comes after it.";
            Cure::new(advice, None)
        } else {
            let advice = "The choices begin with different symbols, but those can begin with the same token. \
                Write out the rules that they begin with, and then write the common start once. \
                Or let the parser look further ahead, or read the common part first and decide afterwards.";
            Cure::new(advice, None)
        }
    }

    /// For a part that can take the token which comes after it.
    fn reshaping(&self, rule: RuleId) -> String {
        let example = match self.productions[rule].form {
            Form::Repeated => "`( x y )* x` is the same as `x ( y x )*`",
            _ => "`x? x` is the same as `x x?`",
        };
        format!(
            "If you can, rewrite the rules so that the shared token is read before the choice is made: {example}. Some languages allow no such rewrite."
        )
    }

    /// What the combinator parser does wrong, and how to stop it.
    pub(crate) fn explain_departure(&self, departure: &Departure) -> (String, Cure) {
        let Departure { sentence, needed, needed_by, .. } = departure;
        let (productions, rule) = (&self.productions, needed.choice.rule);
        let owner = productions[rule].owner;
        let Some((taken, range)) = departure.taken.clone() else {
            let why = format!(
                "{} does not find {}.",
                self.quote_rule(rule),
                self.quote_text(&sentence[needed.tokens.clone()])
            );
            return (
                why,
                Cure::new("Rewrite the rule so that one token decides each choice.", None),
            );
        };
        let is_tail = |choice: ChoiceId| productions[choice].after(rule).is_some();
        let is_greedy = matches!(productions[rule].form, Form::Repeated | Form::Optional)
            || is_tail(taken)
            || is_tail(needed.choice);
        let place =
            if rule == owner { String::new() } else { format!("In {}, ", self.quote_rule(owner)) };
        let (why, cure) = if is_greedy && range.end > needed.tokens.end {
            let user = if *needed_by == owner {
                "what comes after it".into()
            } else {
                self.quote_rule(*needed_by)
            };
            let surplus = self.quote_text(&sentence[needed.tokens.end..range.end]);
            let advice = self.reshaping(rule)
                + " Or let it take all that it can, and check afterwards what it took, as the book's parser does with the target of `=`.";
            (
                format!(
                    "{place}{} takes {surplus} and does not give it back, but {user} needs it.",
                    self.quote_rule(rule)
                ),
                Cure::new(advice, None),
            )
        } else if is_tail(taken) || is_tail(needed.choice) {
            let why = format!(
                "Each time it repeats, {} takes the first choice that fits, and here a later one is needed.",
                self.quote_rule(rule)
            );
            (
                why,
                Cure::new(
                    "If two choices begin in the same way, put the longer one first, or write their common start once.",
                    None,
                ),
            )
        } else {
            let why = format!(
                "In {}, the choice {} fits {}, so {} is never tried.",
                self.quote_rule(owner),
                self.quote_choice(taken),
                self.quote_text(&sentence[range]),
                self.quote_choice(needed.choice)
            );
            (why, self.cure_for_order(taken, departure))
        };
        match departure.misreading {
            Some(_) if self.have_operands_on_both_sides(&[owner]) => (why, Cure::new(LEVELS, None)),
            Some(_) => (
                why,
                Cure::new(
                    "Both trees are allowed, so the grammar is ambiguous. Rewrite it to allow only the tree that you mean.",
                    None,
                ),
            ),
            None => (why, cure),
        }
    }

    /// Another order is offered only if the parser then accepts this input, and the short ones that it did before.
    fn cure_for_order(
        &self,
        taken: ChoiceId,
        Departure { sentence, needed, .. }: &Departure,
    ) -> Cure {
        if !matches!(self.productions[taken.rule].form, Form::Named | Form::Group) {
            return Cure::new(self.reshaping(taken.rule), None);
        }
        let mut reordered = self.productions.clone();
        let choices = &mut reordered.rules[taken.rule.0].choices;
        let moved = choices.remove(needed.choice.index);
        choices.insert(taken.index.min(choices.len()), moved);
        let short = all_short(self, &twins(&self.productions), 300).sentences;
        let inputs = Vec::from_iter(
            [sentence].into_iter().chain(&short).map(|it| [&it[..], &[END]].concat()),
        );
        let [before, after] = [&self.productions, &reordered].map(|it| Combinators::new(it, 0));
        let mut work_left = 2_000_000;
        let mut is_cured = |(index, input)| {
            let mut is_accepted =
                |parser| matches!(Combinators::parse(parser, input, &mut work_left), Ok(Some(_)));
            is_accepted(&after) || index > 0 && !is_accepted(&before)
        };
        if inputs.iter().map(Vec::as_slice).enumerate().all(&mut is_cured) {
            let advice = format!(
                "Put {} before {}.",
                self.quote_choice(needed.choice),
                self.quote_choice(taken)
            );
            let rule = reordered.spell_rule(taken.rule);
            return Cure::new(
                advice,
                (reordered[taken.rule].form == Form::Named && rule.len() < 200).then(|| vec![rule]),
            );
        }
        match left_factored(&self.productions, &[taken, needed.choice]) {
            Some(rules) => Cure::new(
                "Write the common start of the two choices once, and choose after it:",
                Some(rules),
            ),
            None => Cure::new(
                format!(
                    "Changing the order of the choices does not help. {}",
                    self.reshaping(taken.rule)
                ),
                None,
            ),
        }
    }
}
