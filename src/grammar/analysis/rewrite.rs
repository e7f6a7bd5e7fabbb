//! The textbook's rewrites of a rule. Each keeps the language, and is given in the author's notation.

use crate::grammar::model::{ChoiceId, Form, Productions, RuleId, Symbol};
use crate::order::Order;

/// A name for a new rule that goes with `rule`.
fn fresh_name(grammar: &Productions, rule: RuleId) -> String {
    let primed = |name: &String| match name.strip_suffix('>') {
        Some(inside) => Some(format!("{inside}'>")),
        None => Some(format!("{name}'")),
    };
    let is_free = |name: &String| {
        grammar.rules.iter().all(|it| it.name != *name)
            && grammar.terminals.iter().all(|it| it.written != *name)
    };
    std::iter::successors(Some(grammar[rule].name.clone()), primed)
        .find(is_free)
        .unwrap_or_default()
}

/// Whether `( … )*` may be used. In a grammar without quotes, the marks could be taken for tokens.
fn takes_groups(grammar: &Productions) -> bool {
    let has_parts = grammar.rules.iter().any(|it| it.form != Form::Named);
    let mut written =
        grammar.terminals.iter().filter(|it| !it.name.contains(char::is_alphanumeric));
    let has_quotes = grammar.terminals.iter().any(|it| it.written.starts_with(['"', '\'']));
    (has_parts || has_quotes) && written.all(|it| it.written != it.name)
}

fn alternatives(grammar: &Productions, choices: &[&[Symbol]]) -> String {
    Vec::from_iter(choices.iter().map(|it| grammar.spell(it))).join(" | ")
}

/// As one symbol.
fn grouped(grammar: &Productions, choices: &[&[Symbol]]) -> String {
    match choices {
        [[only]]
            if only
                .rule()
                .is_none_or(|it| matches!(grammar[it].form, Form::Named | Form::Group)) =>
        {
            grammar.spell(&[*only])
        }
        _ => format!("( {} )", alternatives(grammar, choices)),
    }
}

fn ended<const N: usize>(grammar: &Productions, rules: [String; N]) -> Option<Vec<String>> {
    Some(rules.map(|it| it + &grammar.ending).into())
}

/// `a → a b | c` becomes `a → c b*`.
pub(crate) fn without_left_recursion(grammar: &Productions, rule: RuleId) -> Option<Vec<String>> {
    let (choices, name) = (&grammar[rule].choices, &grammar[rule].name);
    let tails =
        Vec::from_iter(choices.iter().filter_map(|it| it.after(rule)).filter(|it| !it.is_empty()));
    // `( x+ )*` would give many trees where `x*` gives one.
    let once = |tail: &'_ &[Symbol]| match **tail {
        [Symbol::Rule(part)] if grammar[part].form == Form::AtLeastOnce => {
            grammar.operand(part).to_vec()
        }
        _ => tail.to_vec(),
    };
    let tails = Vec::from_iter(tails.iter().map(once));
    let tails = Vec::from_iter(tails.iter().map(Vec::as_slice));
    let bases = Vec::from_iter(
        choices.iter().filter(|it| it.after(rule).is_none()).map(|it| &it.symbols[..]),
    );
    if tails.is_empty() || bases.is_empty() || grammar[rule].form != Form::Named {
        return None;
    }
    if takes_groups(grammar) {
        let start = match bases[..] {
            [[]] => String::new(),
            [only] => grammar.spell(only) + " ",
            _ => grouped(grammar, &bases) + " ",
        };
        return ended(grammar, [format!("{name} → {start}{}*", grouped(grammar, &tails))]);
    }
    let rest = fresh_name(grammar, rule);
    let before_rest = |choices: &[&[Symbol]]| {
        let each = choices.iter().map(|it| {
            if it.is_empty() { rest.clone() } else { format!("{} {rest}", grammar.spell(it)) }
        });
        Vec::from_iter(each).join(" | ")
    };
    ended(
        grammar,
        [
            format!("{name} → {}", before_rest(&bases)),
            format!("{rest} → {} | ε", before_rest(&tails)),
        ],
    )
}

/// The symbols with which all of `choices` begin.
pub(crate) fn common_start<'a>(grammar: &'a Productions, choices: &[ChoiceId]) -> &'a [Symbol] {
    let first = &grammar[choices[0]].symbols;
    let is_shared =
        |&at: &usize| choices.iter().all(|&it| grammar[it].symbols.get(at) == Some(&first[at]));
    &first[..(0..first.len()).take_while(is_shared).count()]
}

/// `a → b c | b d` becomes `a → b ( c | d )`.
pub(crate) fn left_factored(grammar: &Productions, choices: &[ChoiceId]) -> Option<Vec<String>> {
    let (rule, start) = (choices[0].rule, common_start(grammar, choices));
    if start.is_empty() || grammar[rule].form != Form::Named {
        return None;
    }
    let mut rests = Vec::from_iter(choices.iter().map(|&it| &grammar[it].symbols[start.len()..]));
    // Last, an empty choice does not hide the others from a combinator parser.
    rests.order_by_key(|it| it.is_empty());
    rests.dedup();
    let (has_groups, name) = (takes_groups(grammar), fresh_name(grammar, rule));
    let rest = match &rests[..] {
        [[]] => return None,
        _ if !has_groups => name.clone(),
        [solid @ .., []] => grouped(grammar, solid) + "?",
        _ => grouped(grammar, &rests),
    };
    let kept = grammar.choices_of(rule).filter(|it| *it == choices[0] || !choices.contains(it));
    let kept = kept.map(|it| match it == choices[0] {
        true => format!("{} {rest}", grammar.spell(start)),
        false => grammar.spell(&grammar[it].symbols),
    });
    let own = format!("{} → {}", grammar[rule].name, Vec::from_iter(kept).join(" | "));
    if has_groups {
        ended(grammar, [own])
    } else {
        ended(grammar, [own, format!("{name} → {}", alternatives(grammar, &rests))])
    }
}
