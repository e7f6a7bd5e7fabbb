//! The diagnosis of a program that lists tokens.

use super::report::{Report, Voice};
use crate::Language::{self, Lox, Monkey};
use crate::course::diagnosis::Diagnosis;
use crate::course::scanner::{self, Coverage, Reference, Scanner};
use crate::course::{Chapter, Driver, Halt};
use crate::lab::Rules;

/// Tokens that tell the languages apart. A scanner may have a bug in any one, or have no keywords yet.
const TELLING: [(Language, &[&str]); 2] =
    [(Lox, &["var", "fun", ".", "!", "<=", ">="]), (Monkey, &["let", "fn", "if"])];

/// `None` if the command lists no tokens.
pub(super) fn examine(
    driver: &dyn Driver,
    rules: Option<&Rules>,
    given: Option<Language>,
    voice: &mut Voice,
) -> Result<Option<Report>, Halt> {
    if let Some(rules) = rules {
        let reference = Reference::new(rules, None);
        return Scanner::learn(driver, &reference)?.map(|it| report(&it, None, voice)).transpose();
    }
    let mut lists_tokens = false;
    for (language, telling) in
        TELLING.into_iter().filter(|it| given.is_none_or(|own| (own == Monkey) == (it.0 == Monkey)))
    {
        let rules = Rules::of(language);
        let reference = Reference::new(&rules, Some(language));
        let Some(scanner) = Scanner::learn(driver, &reference)? else { continue };
        if given.is_some()
            || 2 * telling.iter().filter(|it| scanner.knows(it)).count() > telling.len()
        {
            return report(&scanner, Some(language), voice).map(Some);
        }
        lists_tokens = true;
    }
    let other = "this is a scanner, but its tokens are not those of Lox or Monkey.\n\
        Give its tokens with --rules FILE, or name its language with --lang.";
    if lists_tokens { Err(Halt::Undriven(other.into())) } else { Ok(None) }
}

/// Why a command that was said to be a scanner cannot be diagnosed as one.
pub(super) fn not_one(driver: &dyn Driver, rules: Option<&Rules>) -> Halt {
    let lox = Rules::of(Lox);
    scanner::why_not(driver, &Reference::new(rules.unwrap_or(&lox), None))
}

fn report<'a>(
    scanner: &'a Scanner<'a>,
    language: Option<Language>,
    voice: &mut Voice,
) -> Result<Report, Halt> {
    let name = language.map_or(String::new(), |it| format!("{} ", it.name()));
    voice.say(&format!("This is a {name}scanner that {}.\n", scanner.way()));
    let (Diagnosis { findings, tests, unexplained }, coverage) =
        scanner::diagnose(scanner, &mut |it| voice.tell_of(it))?;
    let Coverage { states, at_the_end: (tried, all), form, extensions } = coverage;
    let ends = if tried == all { "Each was".into() } else { format!("The {tried} shortest were") };
    let ends = if all == 0 {
        String::new()
    } else {
        format!(" {ends} also tried at the very end of the input.")
    };
    let coverage = format!(
        "The tests follow every edge from {states} states of the rules' automaton (their state \
         machine).{ends}\n\
         Passing them is strong evidence, but not proof. They do not check long tokens, \
         characters outside ASCII,\n\
         or states that your scanner has and the rules do not."
    );
    let (language, chapter) = match language {
        Some(Monkey) => ("monkey", Chapter::Lexing),
        Some(_) => ("lox", Chapter::Scanning),
        None => ("rules", Chapter::Scanning),
    };
    Ok(Report {
        language,
        chapter: chapter.name(),
        form,
        extensions,
        other_checks: Vec::new(),
        causes: findings,
        tests,
        unexplained,
        coverage: Some(coverage),
    })
}
