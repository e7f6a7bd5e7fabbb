//! A picture as text: a row for each environment, and for each object that has parts.

use crate::inspect::trace::{
    Environment, EnvironmentId, EnvironmentKind, Named, Object, ObjectKind, Picture, Role, Value,
};

const MARGIN: &str = "     ";
/// A row goes on to another line rather than pass this column.
const WIDTH: usize = 100;

/// A star marks each row that `before` lacks, or has with other contents.
pub(super) fn diagram(picture: &Picture, before: &Picture) -> String {
    let mut rows = Vec::new();
    for environment in &picture.environments {
        let role = match environment.role {
            Role::Chain if rows.is_empty() => "now",
            Role::Chain => "in",
            Role::Waiting => "waiting",
            Role::Held => "held",
        };
        let describe = |it: &Named| format!("{} = {}", it.name, value(&it.value, picture));
        let variables = environment.variables.iter().map(describe).collect();
        let is_same = |old: &Environment| {
            (old.id, &old.variables) == (environment.id, &environment.variables)
        };
        let is_new = !before.environments.iter().any(is_same);
        rows.push(row(is_new, role, &heading(environment), variables, environment.omitted));
    }
    for object in picture.objects.iter().filter(|it| !is_drawn_in_place(it)) {
        let describe = |it: &Named| match object.kind {
            ObjectKind::List | ObjectKind::Array => value(&it.value, picture),
            ObjectKind::Hash => format!("{}: {}", it.name, value(&it.value, picture)),
            _ => format!("{} = {}", it.name, value(&it.value, picture)),
        };
        let parts = object.parts.iter().map(describe).collect();
        rows.push(row(
            !before.objects.contains(object),
            "object",
            &label(object),
            parts,
            object.omitted,
        ));
    }
    if picture.is_partial {
        rows.push(format!("{MARGIN}{:>9} more than there is room to draw", "…"));
    }
    rows.join("\n")
}

fn row(is_new: bool, role: &str, heading: &str, mut items: Vec<String>, omitted: usize) -> String {
    if omitted > 0 {
        items.push(format!("and {omitted} more"));
    }
    let mut lines = Vec::new();
    let star = if is_new { '*' } else { ' ' };
    let mut line = format!("{MARGIN}{star} {role:>7} {heading}:");
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            line.push(',');
            if line.chars().count() + item.chars().count() + 2 > WIDTH {
                lines.push(std::mem::replace(&mut line, format!("{MARGIN}{:11}", "")));
            }
        }
        line += &format!(" {item}");
    }
    lines.push(if items.is_empty() { line + " empty" } else { line });
    lines.join("\n")
}

fn heading(Environment { id, kind, role, enclosing, source, .. }: &Environment) -> String {
    let what = match kind {
        EnvironmentKind::Globals => return name(*id),
        EnvironmentKind::Block => format!("block of line {}", source.line),
        EnvironmentKind::Call(function) => format!("call of {function}"),
        EnvironmentKind::This => "bound method".into(),
        EnvironmentKind::Super => format!("subclass of line {}", source.line),
    };
    // In the chain, the enclosing environment is the next row.
    match enclosing.filter(|_| *role != Role::Chain) {
        Some(enclosing) => format!("{} {what}, in {}", name(*id), name(enclosing)),
        None => format!("{} {what}", name(*id)),
    }
}

fn name(id: EnvironmentId) -> String {
    if id == EnvironmentId::GLOBALS { "globals".into() } else { format!("E{}", id.0) }
}

fn is_drawn_in_place(object: &Object) -> bool {
    matches!(object.kind, ObjectKind::Function | ObjectKind::Class)
}

fn value(value: &Value, picture: &Picture) -> String {
    match value {
        Value::Plain(text) => text.clone(),
        Value::Object(id) => {
            let object = picture.objects.iter().find(|it| it.id == *id && is_drawn_in_place(it));
            object.map_or_else(|| format!("#{}", id.0), label)
        }
    }
}

fn label(object: &Object) -> String {
    let own_name = object.name.as_deref().unwrap_or_default();
    let held = object.holds.filter(|&held| held != EnvironmentId::GLOBALS);
    let holds = held.map(|held| format!(" holds {}", name(held))).unwrap_or_default();
    let what = match object.kind {
        // A function with no name goes by its keyword.
        ObjectKind::Function if own_name == "fn" => format!("<fn{holds}>"),
        ObjectKind::Function => format!("<fn {own_name}{holds}>"),
        ObjectKind::BoundMethod => format!("<method {own_name}{holds}>"),
        ObjectKind::Class => format!("<class {own_name}{holds}>"),
        ObjectKind::Instance => format!("{own_name} instance"),
        ObjectKind::List => "list".into(),
        ObjectKind::Array => "array".into(),
        ObjectKind::Hash => "hash".into(),
    };
    format!("#{} {what}", object.id.0)
}
