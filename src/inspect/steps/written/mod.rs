//! The parser's steps as lines of text or of JSON.

mod json;

use std::io::Write;

use super::{Action, Attempt, Fixity, Node, Operator, Parse, Step, steps};
use crate::diagnostic::text::{count, json_text, printable, snippet};
use crate::inspect::trace::TraceFormat;
use crate::{Error, Session, Source};

/// Past this the depth is given as a number.
const DEEPEST_INDENT: usize = 30;
const MOST_CHILDREN_SHOWN: usize = 8;

/// Parses as [`steps`] does, and writes the steps.
pub fn write(
    session: &mut Session,
    source: Source,
    format: TraceFormat,
    max_steps: usize,
    out: &mut dyn Write,
) -> Result<(), Error> {
    steps(session, source, max_steps).write(format, out)
}

impl Parse {
    /// Writes the steps, and gives the outcome.
    pub fn write(self, format: TraceFormat, out: &mut dyn Write) -> Result<(), Error> {
        let are_misses = |a: &Step, b: &Step| {
            matches!((&a.action, &b.action), (Action::Miss(_), Action::Miss(_)))
                && a.range == b.range
        };
        match format {
            TraceFormat::Json => {
                self.steps.iter().try_for_each(|it| writeln!(out, "{}", json_text(it)))?
            }
            TraceFormat::Text => {
                for run in self.steps.chunk_by(are_misses) {
                    let Step { line, depth, .. } = run[0];
                    let deeper =
                        if depth > DEEPEST_INDENT { format!("({depth}) ") } else { String::new() };
                    for text in as_text(run).lines() {
                        writeln!(
                            out,
                            "{line:>4} │ {}{deeper}{}",
                            "  ".repeat(depth.min(DEEPEST_INDENT)),
                            printable(text)
                        )?;
                    }
                }
            }
        }
        self.outcome
    }
}

impl Step {
    /// What the text form says of this step.
    pub fn caption(&self) -> String {
        as_text(std::slice::from_ref(self))
    }
}

/// One step, or several alternatives that missed at one token.
fn as_text(run: &[Step]) -> String {
    match &run[0].action {
        Action::Enter(rule) => format!("→ {rule}"),
        Action::Leave(rule) => format!("← {rule}"),
        Action::Miss(_) => {
            let rules = run.iter().filter_map(|it| {
                if let Action::Miss(rule) = &it.action { Some(&**rule) } else { None }
            });
            format!("not {}", rules.collect::<Vec<_>>().join(", "))
        }
        Action::Fail(rule) => format!("✗ {rule}"),
        Action::Take { text, .. } if run[0].range.is_empty() && text != "EOF" => {
            format!("take `{text}`, which is not in the source")
        }
        Action::Take { text, .. } => format!("take `{text}`"),
        Action::GiveBack(text) => format!("give back `{text}`"),
        Action::Weigh { operator, fixity, waiting, is_taken } => {
            decision(operator, *fixity, waiting.as_ref(), *is_taken)
        }
        Action::Make(node) => made(node),
        Action::Stop(message) => format!("error: {message}"),
        Action::Habit(title) => format!("a known mistake, so the parser uses its fix: {title}"),
        Action::Repairs { tried, best, stands_out } => repairs(*tried, best, *stands_out),
        Action::Again => "parse again, with the repairs made".into(),
        Action::Stopped(steps) => {
            format!("stopped after {}; --max-steps 0 shows them all", count(*steps, "step"))
        }
    }
}

fn decision(
    operator: &Operator,
    fixity: Fixity,
    waiting: Option<&Operator>,
    is_taken: bool,
) -> String {
    let named = |it: &Operator| format!("`{}` (power {})", it.text, it.power);
    let (next, text) = (named(operator), &operator.text);
    match (fixity, waiting) {
        (Fixity::Prefix, _) => format!("{next} is a prefix, and waits for its operand"),
        (_, None) => format!("no other operator is waiting, so {next} gets the operand"),
        (_, Some(rival)) if is_taken => {
            format!("{next} beats {}, so `{text}` gets the operand", named(rival))
        }
        (_, Some(rival)) => format!(
            "{next} does not beat {}, so the earlier `{}` gets the operand",
            named(rival),
            rival.text
        ),
    }
}

fn made(Node { id, kind, text, children }: &Node) -> String {
    let text = text.as_ref().map_or(String::new(), |it| format!(" {}", snippet(it, 40)));
    let mut parts: Vec<_> =
        children.iter().take(MOST_CHILDREN_SHOWN).map(|it| format!("#{}", it.1)).collect();
    parts.extend((children.len() > parts.len()).then(|| "…".into()));
    let parts = if parts.is_empty() { String::new() } else { format!(" of {}", parts.join(", ")) };
    format!("make #{id}: {kind}{text}{parts}")
}

fn repairs(tried: usize, best: &[Attempt], stands_out: bool) -> String {
    let Some(winner) = best.first() else {
        return format!(
            "none of {} gets past the error, so the statement is skipped",
            count(tried, "repair")
        );
    };
    let mut text = format!("tried {}; the best, by penalty:\n", count(tried, "repair"));
    for attempt in best {
        let Attempt { description, rarity, oddness, misfit, shortfall } = attempt;
        let reasons = [
            (rarity, "rarity"),
            (oddness, "unlikely code"),
            (misfit, "layout and brackets"),
            (shortfall, "stops sooner"),
        ];
        let reasons: Vec<_> = reasons
            .iter()
            .filter(|it| *it.0 != 0)
            .map(|(points, why)| format!("{why} {points}"))
            .collect();
        let reasons =
            if reasons.is_empty() { String::new() } else { format!(" ({})", reasons.join(", ")) };
        text += &format!("{:>4}  {description}{reasons}\n", attempt.penalty());
    }
    let verdict = if stands_out {
        "has the lowest penalty, and wins"
    } else {
        "is used to go on, but is too uncertain to be shown as a fix"
    };
    text + &format!("{} {verdict}", winner.description)
}
