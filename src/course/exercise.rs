//! Exercises that check themselves: a prediction about a program, token rules, or a grammar.

use serde::{Deserialize, Serialize};

use crate::diagnostic::text::{count, snippet};
use crate::grammar::search::difference::Difference;
use crate::grammar::{Effort, Grammar, Tokens};
use crate::lab::{Equivalence, Listed, Rules};
use crate::{Error, Lexer, Options, Session, Source, TreeFormat};

const MOST_OUTPUT: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// The tokens of the model, which is a program. Each is given by its text or its type.
    Tokens,
    /// Its tree, as `parse` prints it.
    Tree,
    /// What it prints, and then the line `error` if it fails.
    Output,
    /// Token rules that are equivalent to the model.
    Rules,
    /// A grammar that allows the same inputs as the model.
    Grammar,
    /// The same, and it must group them as the model does.
    Grouping,
    /// The same as `Grammar`, and it must be LL(1).
    Ll1,
}

#[derive(Deserialize)]
pub struct Exercise {
    pub kind: Kind,
    pub model: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Right,
    Wrong,
    /// The exercise itself has a mistake.
    Faulty,
}

#[derive(Debug, Serialize)]
pub struct Judgement {
    pub verdict: Verdict,
    pub remark: String,
    /// The shortest text on which the attempt differs from the model.
    pub witness: Option<String>,
    /// A right attempt, for a prediction.
    pub solution: Option<String>,
}

impl Judgement {
    fn new(verdict: Verdict, remark: impl Into<String>) -> Judgement {
        Judgement { verdict, remark: remark.into(), witness: None, solution: None }
    }

    fn wrong_on(witness: String, remark: impl Into<String>) -> Judgement {
        Judgement { witness: Some(witness), ..Judgement::new(Verdict::Wrong, remark) }
    }
}

fn faulty(error: Error) -> Judgement {
    Judgement::new(Verdict::Faulty, format!("The exercise itself has a mistake: {error}"))
}

fn unreadable(error: Error) -> Judgement {
    Judgement::new(Verdict::Wrong, format!("Your answer has a mistake: {error}"))
}

impl Exercise {
    /// `options` give the language of a program, and the limits for running it.
    pub fn judge(&self, attempt: &str, options: Options) -> Judgement {
        let (session, model) = (&mut Session::with_options(options), Source::from(&*self.model));
        let judgement = match self.kind {
            Kind::Tokens => Ok(tokens(&model, attempt, options)),
            Kind::Tree => tree(session, model, attempt),
            Kind::Output => output(session, model, attempt),
            Kind::Rules => rules(session, model, attempt),
            Kind::Grammar | Kind::Grouping | Kind::Ll1 => {
                grammar(session, model, attempt, self.kind)
            }
        };
        judgement.unwrap_or_else(|early| early)
    }
}

/// Says how far a prediction is right, and does not give the rest away.
fn compare<T>(
    wanted: &[T],
    given: &[&str],
    fits: impl Fn(&T, &str) -> bool,
    unit: &str,
    solution: String,
) -> Judgement {
    let right = wanted.iter().zip(given).take_while(|(wanted, given)| fits(wanted, given)).count();
    let start = match right {
        0 => String::new(),
        1 => format!("The first {unit} is right. "),
        _ => format!("The first {} are right. ", count(right, unit)),
    };
    let (verdict, remark) = match (wanted.get(right), given.get(right)) {
        (None, None) => (Verdict::Right, "That is right.".into()),
        (Some(_), None) if right == 0 => {
            (Verdict::Wrong, "Write your answer in the box first.".into())
        }
        (Some(_), None) => (Verdict::Wrong, format!("{start}Your answer is not complete yet.")),
        (None, Some(_)) => (Verdict::Wrong, format!("{start}Your answer should end there.")),
        (Some(_), Some(own)) => {
            let which = if right == 0 { format!("first {unit}") } else { format!("next {unit}") };
            (
                Verdict::Wrong,
                format!("{start}The {which} is wrong: you wrote `{}`.", snippet(own, 60)),
            )
        }
    };
    Judgement { solution: Some(solution), ..Judgement::new(verdict, remark) }
}

/// `text` without its white space. A string stays whole, and each character that `stands_alone` is a piece.
fn pieces(text: &str, stands_alone: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => rest[1..].find('"').map(|it| it + 2),
            _ if stands_alone(first) => Some(first.len_utf8()),
            _ => rest.find(|c: char| c.is_whitespace() || stands_alone(c)),
        };
        let (piece, after) = rest.split_at(length.unwrap_or(rest.len()));
        pieces.push(piece);
        rest = after.trim_start();
    }
    pieces
}

fn tokens(model: &Source, attempt: &str, options: Options) -> Judgement {
    let wanted = Vec::from_iter(crate::tokens(options.language, Lexer::Logos, model));
    let mut given = pieces(attempt, |_| false);
    if wanted.iter().all(|it| !it.text.contains(',')) {
        given = given
            .into_iter()
            .map(|it| it.trim_end_matches(','))
            .filter(|it| !it.is_empty())
            .collect();
    }
    if given.len() > wanted.len() {
        given.pop_if(|it| *it == "EOF");
    }
    let solution = Vec::from_iter(wanted.iter().map(|it| it.text)).join(" ");
    compare(&wanted, &given, |token, own| own == token.text || own == token.kind, "token", solution)
}

fn tree(session: &mut Session, model: Source, attempt: &str) -> Result<Judgement, Judgement> {
    let (mut printed, is_lox) = (Vec::new(), session.options().language.dialect().is_some());
    session.write_tree(model, TreeFormat::Sexpr, &mut printed).map_err(faulty)?;
    let solution = String::from_utf8_lossy(&printed).trim().to_owned();
    let [wanted, given] =
        [&*solution, attempt].map(|it| pieces(it, |c| !c.is_alphanumeric() && !"._".contains(c)));
    let fits = |a: &str, b: &str| a == b || a.parse::<f64>().is_ok_and(|it| b.parse() == Ok(it));
    let mut judgement = compare(&wanted, &given, |a, b| fits(a, b), "piece", solution.clone());
    if judgement.verdict == Verdict::Wrong && !given.is_empty() {
        let count_of = |pieces: &[&str], mark| pieces.iter().filter(|it| **it == mark).count();
        let (nodes, own) = (count_of(&wanted, "("), count_of(&given, "("));
        let is_operand = |piece: &&str| piece.starts_with(|c: char| c == '(' || c.is_ascii_digit());
        judgement.remark = if own != count_of(&given, ")") {
            "Each `(` needs its `)`.".into()
        } else if is_lox && given.get(1).is_some_and(is_operand) {
            "In this form, the operator comes first in each pair of parentheses.".into()
        } else if nodes != own {
            format!("The tree has {} of parentheses, and yours has {own}.", count(nodes, "pair"))
        } else if wanted.get(1) != given.get(1) {
            "The root of the tree is different. Which operator is applied last?".into()
        } else {
            "The root is right, but not the nodes under it. Which operator gets each operand?"
                .into()
        };
    }
    Ok(judgement)
}

fn output(session: &mut Session, model: Source, attempt: &str) -> Result<Judgement, Judgement> {
    let mut buffer = std::io::Cursor::new([0; MOST_OUTPUT]);
    let ending = match session.run(model, &mut buffer) {
        Ok(()) | Err(Error::Exit(_)) => "",
        Err(Error::Output(_)) => {
            return Err(Judgement::new(
                Verdict::Faulty,
                "The program of this exercise prints too much.",
            ));
        }
        Err(_) => "error",
    };
    let solution = String::from_utf8_lossy(&buffer.get_ref()[..buffer.position() as usize])
        .into_owned()
        + ending;
    let [wanted, given] =
        [&*solution, attempt].map(|it| Vec::from_iter(it.trim().lines().map(str::trim)));
    let fits = |line: &&str, own: &str| {
        *line == own || *line == ending && own.eq_ignore_ascii_case(ending)
    };
    let mut judgement = compare(&wanted, &given, fits, "line", solution.trim().into());
    if wanted.len() > 1
        && given.len() == 1
        && given[0].contains([' ', ','])
        && given[0] != wanted[0]
    {
        judgement.remark = "Write each line of the output on a line of its own.".into();
    }
    Ok(judgement)
}

fn rules(session: &mut Session, model: Source, attempt: &str) -> Result<Judgement, Judgement> {
    let model = Rules::read(session, model).map_err(faulty)?;
    let own = Rules::read(session, attempt.into()).map_err(unreadable)?;
    let list = |tokens: &[Listed]| {
        let each = tokens.iter().map(|it| format!("{} `{}`", it.name, snippet(&it.lexeme, 40)));
        if tokens.is_empty() { "no token".into() } else { Vec::from_iter(each).join(", ") }
    };
    Ok(match Equivalence::of([&model, &own]) {
        Equivalence { difference: Some(found), .. } => {
            let [wanted, given] = found.tokens.each_ref().map(|it| list(it));
            let scripts = if found.text.is_ascii() {
                ""
            } else {
                r" `\d` and `\w` also match the digits and letters of other scripts, but `[0-9]` and `[a-z]` do not."
            };
            Judgement::wrong_on(
                found.text,
                format!("This text should give {wanted}. Your rules give {given}.{scripts}"),
            )
        }
        Equivalence { same: Some(true), .. } => Judgement::new(
            Verdict::Right,
            "That is right: your rules give the right tokens for every text.",
        ),
        _ => Judgement::new(
            Verdict::Wrong,
            "These rules cannot be checked. Try simpler patterns, with no anchors and no callbacks.",
        ),
    })
}

fn grammar(
    session: &mut Session,
    model: Source,
    attempt: &str,
    kind: Kind,
) -> Result<Judgement, Judgement> {
    let model = Grammar::read(session, model, Tokens::Usual, None).map_err(faulty)?;
    let own = Grammar::read(session, attempt.into(), Tokens::Usual, None).map_err(unreadable)?;
    if let Some((text, difference)) = model.difference(&own, kind == Kind::Grouping) {
        let remark = match difference {
            Difference::Refuses => {
                "This input should be allowed, and your grammar refuses it.".into()
            }
            Difference::LacksToken(word) => format!(
                "This input should be allowed, but `{word}` is not a token of your grammar."
            ),
            Difference::Allows => {
                "This input should be refused, and your grammar allows it.".into()
            }
            Difference::HasTwoTrees => "Your grammar gives this input two trees.".into(),
            Difference::FailsToGroup(part) => format!(
                "In this input `{part}` belongs together, and your tree has no node for it."
            ),
        };
        return Ok(Judgement::wrong_on(text, remark));
    }
    let conflict =
        (kind == Kind::Ll1).then(|| own.report(Effort(0)).conflicts.into_iter().next()).flatten();
    Ok(match conflict {
        Some(conflict) => {
            let remark = format!(
                "Your grammar allows the right inputs, but {} still has a conflict.",
                conflict.place
            );
            Judgement {
                witness: conflict.example.map(|it| it.input),
                ..Judgement::new(Verdict::Wrong, remark)
            }
        }
        None => Judgement::new(
            Verdict::Right,
            "That is right: no input was found on which your grammar is wrong.",
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    fn judge(kind: Kind, model: &str, attempt: &str) -> (Verdict, Option<String>) {
        let judgement =
            Exercise { kind, model: model.into() }.judge(attempt, Options::new(Language::Lox));
        (judgement.verdict, judgement.witness)
    }

    #[test]
    fn a_prediction_may_be_written_in_several_ways() {
        for (kind, model, right, wrong) in [
            (
                Kind::Tokens,
                "a>=\"b c\"",
                ["a, >=, \"b c\"", "IDENTIFIER\nGREATER_EQUAL STRING EOF"],
                "a > = \"b c\"",
            ),
            (Kind::Tree, "1 - 2 * 3", ["(- 1.0 (* 2.0 3.0))", "(- 1(* 2 3) )"], "(* (- 1 2) 3)"),
            (Kind::Output, "print 1; print -nil;", ["1\nerror", " 1\nError\n"], "1"),
        ] {
            assert!(right.iter().all(|it| judge(kind, model, it).0 == Verdict::Right), "{model}");
            assert_eq!(judge(kind, model, wrong).0, Verdict::Wrong);
        }
        assert_eq!(judge(Kind::Output, "while (true) print 1;", "1").0, Verdict::Faulty);
    }

    #[test]
    fn wrong_rules_get_the_shortest_text_that_shows_it() {
        let rules = |pattern: &str| format!("enum T {{ #[regex({pattern:?})] Word }}");
        assert_eq!(judge(Kind::Rules, &rules("a+"), &rules("aa*")), (Verdict::Right, None));
        assert_eq!(
            judge(Kind::Rules, &rules("a+"), &rules("aa?")),
            (Verdict::Wrong, Some("aaa".into()))
        );
    }

    #[test]
    fn a_grammar_is_held_to_inputs_grouping_and_conflicts() {
        let model = r#"sum → sum "-" NUMBER | NUMBER ;"#;
        let (looped, from_right) =
            (r#"e → NUMBER ( "-" NUMBER )* ;"#, r#"e → NUMBER ( "-" e )? ;"#);
        let wrong_on = |text: &str| (Verdict::Wrong, Some(text.into()));
        assert_eq!(judge(Kind::Grouping, model, looped).0, Verdict::Right);
        assert_eq!(judge(Kind::Grammar, model, from_right).0, Verdict::Right);
        assert_eq!(judge(Kind::Grouping, model, from_right), wrong_on("1 - 2 - 3"));
        let prefixes = r#"e → "!" e | NUMBER ;"#;
        assert_eq!(judge(Kind::Grouping, prefixes, r#"e → "!"* NUMBER ;"#).0, Verdict::Right);
        assert_eq!(
            judge(Kind::Grouping, model, r#"e → e "-" e | NUMBER ;"#),
            wrong_on("1 - 1 - 1")
        );
        assert_eq!(
            judge(Kind::Grammar, model, r#"e → NUMBER ( "-" NUMBER? )* ;"#),
            wrong_on("1 -")
        );
        assert_eq!(judge(Kind::Ll1, model, model), wrong_on("1"));
        assert_eq!(judge(Kind::Ll1, model, looped).0, Verdict::Right);
    }
}
