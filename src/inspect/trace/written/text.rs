//! Steps as lines of text.

use super::diagram::diagram;
use crate::diagnostic::text::snippet;
use crate::inspect::trace::{Action, BindingKind, Cause, Owner, Picture, Step};

/// Past this the depth is given as a number.
const DEEPEST_INDENT: usize = 30;

pub(super) fn line(Step { at, depth, action }: &Step) -> String {
    let text = caption(action);
    if matches!(action, Action::Scopes { .. } | Action::Stopped(_)) {
        return text;
    }
    let overflow = if *depth > DEEPEST_INDENT { format!("({depth}) ") } else { String::new() };
    format!("{:>4} {}{overflow}{text}", at.line, "│ ".repeat(DEEPEST_INDENT.min(*depth)))
}

pub(super) fn caption(action: &Action) -> String {
    match action {
        Action::Begin(text) => text.clone(),
        Action::Value { expression, value } => format!("{expression} → {value}"),
        Action::Bind { name, value, kind, owner } => {
            let verb = match kind {
                BindingKind::Declaration => "declare",
                BindingKind::Assignment => "assign",
            };
            format!("{verb} {name} = {value} ({})", whose(owner))
        }
        Action::Call { function, arguments } => {
            format!("call {function}({})", arguments.join(", "))
        }
        Action::Return { function, value } => format!("{function} returns {value}"),
        Action::Output(text) => format!("output: {}", snippet(text, usize::MAX)),
        Action::Scopes { picture, .. } => diagram(picture, picture),
        Action::Stopped(steps) => format!("Stopped after {steps} steps; --max-steps allows more."),
    }
}

fn whose(owner: &Owner) -> String {
    match owner {
        Owner::Global => "global".into(),
        Owner::Block { block, is_captured } => {
            let relation = if *is_captured { "captured from" } else { "in" };
            format!("{relation} the block of line {}", block.line)
        }
        Owner::Call { function, is_captured, .. } => {
            let relation = if *is_captured { "captured from a" } else { "in this" };
            format!("{relation} call of {function}")
        }
    }
}

/// A trace with pictures. It leaves out the working of expressions, among which they would be lost.
#[derive(Default)]
pub(super) struct Story {
    /// The expression that ended last, in case it turns out to have changed an object.
    last_value: Option<Step>,
    last_picture: Picture,
}

impl Story {
    pub fn tell(&mut self, step: Step) -> Option<String> {
        let step = Step { depth: 0, ..step };
        match step.action {
            Action::Begin(_) => None,
            Action::Value { .. } => {
                self.last_value = Some(step);
                None
            }
            Action::Scopes { cause, picture } => {
                let caption = match cause {
                    Cause::Mutation => self.last_value.as_ref().map(line),
                    Cause::BlockEnd => Some(format!("{:>4} the block ends", step.at.line)),
                    Cause::Bind | Cause::Call | Cause::Return => None,
                };
                let rows = diagram(&picture, &self.last_picture);
                self.last_picture = picture;
                Some(caption.map(|caption| caption + "\n").unwrap_or_default() + &rows)
            }
            _ => Some(line(&step)),
        }
    }
}
