//! Advice for a name that is bound to nothing.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::{Inquiry, Sort, encloses};
use super::names::absent_name;
use super::near::near_name;
use crate::diagnostic::Topic;
use crate::diagnostic::text::one_edit_from;
use crate::ir::{
    Constant, ConstantId, Expr, FunctionKind, Global, GlobalId, Node, Operator, Phase, Place,
    Symbol, UnaryOp, tree,
};
use crate::runtime::View;

/// Of the globals from earlier entries, this many of the latest are compared with a wrong name.
/// Any other is found only if it is one edit away.
const OLDER_GLOBALS_COMPARED: usize = 200;
/// This many of the classes that have a member are compared with the one that lacks it.
const MOST_OWNERS: usize = 10;

impl Advice {
    fn bare_key(name: &str) -> Advice {
        Advice::on(
            Topic::READ_AS_NAME,
            "A hash key without quotes is read as a variable.",
            "for a string, put it in quotes",
        )
        .replacing(format!("\"{name}\""))
    }
}

impl Inquiry<'_> {
    /// Advice for the use of an undefined `global`.
    pub fn undefined_name(&self, global: GlobalId) -> Advice {
        let (code, wanted) = (self.code, self.code.globals[global.index()]);
        let name = code.name(wanted.name);
        let in_any_phase = [Phase::Program, Phase::Expansion].map(|it| code.find_global(name, it));
        if in_any_phase.into_iter().flatten().any(|other| self.runtime.is_defined(other))
            && wanted.phase == Phase::Program
        {
            let help = "macros are expanded before the program runs, so it cannot be passed or stored: wrap its call in a function";
            return Advice::on(
                Topic::MACRO_TIME,
                format!("`{name}` is a macro: it can be called, but is not a value."),
                help,
            );
        }
        let is_called = self.is_called();
        let has_dot =
            |it: &Node| matches!(it.expr, Expr::GetProperty { object, .. } if object == self.node);
        let is_applied = is_called || self.nodes().iter().any(has_dot);
        let is_assignment = matches!(code.expr(self.node), Expr::Set(..));
        let absent =
            |is_applied| absent_name(self.audience, name, is_applied).filter(|_| !is_assignment);
        let known = self.globals_to_compare(wanted, is_called).chain(self.locals_here());
        let near = near_name(name, known.map(|it| code.name(it)));
        let keywords = value_keywords(self.audience).iter().copied();
        (self.not_unquoted(wanted.name))
            .or_else(|| self.advice_on_role(name, global))
            .or_else(|| self.advice_on_place(global))
            .or_else(|| self.advice_on_other_scope(wanted.name))
            // A keyword of another language is as likely as a near miss, and a builtin less so.
            .or_else(|| {
                let advice = absent(false).and_then(|_| absent(is_applied))?;
                let Some(near) = near else { return Some(advice) };
                let help = format!("did you mean `{near}`? If not: {}", advice.help);
                Some(Advice { help, replacement: None, ..advice })
            })
            .or_else(|| near.map(Advice::near_miss))
            .or_else(|| {
                let is_member = code.members.contains(&wanted.name) && !is_assignment;
                is_member.then(|| format!("`{name}` is a method or a field, so it needs an instance and a dot before it: `value.{name}`").into())
            })
            .or_else(|| absent(is_applied))
            .or_else(|| near_name(name, keywords).map(Advice::near_miss))
            .unwrap_or_else(|| self.never_declared(wanted, is_called, is_assignment))
    }

    fn never_declared(
        &self,
        Global { name, phase }: Global,
        is_called: bool,
        is_assignment: bool,
    ) -> Advice {
        let (name, keyword) =
            (self.code.name(name), if self.audience == Audience::Monkey { "let" } else { "var" });
        let is_parent = |it: &Node| matches!(it.expr, Expr::Unary(UnaryOp::RequireSuperclass, it) if it == self.node);
        let is_key = |it: &Node| matches!(it.expr, Expr::Binary(op, _, it) if op.operator == Operator::Index && it == self.node);
        let is_a_string = self.code.constants.contains(&Constant::String(name.into()));
        match () {
            _ if is_assignment => {
                let in_class = self.class_around(self.span(self.node)).map(|_| format!("; for a field, write `this.{name} = …;`"));
                let help = format!("an assignment does not create a variable: declare it with `var` first, as in `var {name} = …;`{}", in_class.unwrap_or_default());
                Advice::new(format!("`{name}` is assigned, but was never declared."), help)
            }
            _ if phase == Phase::Expansion => "a macro runs before the program, and sees only other macros and builtins".into(),
            _ if is_a_string && self.nodes().iter().any(is_key) => Advice::bare_key(name),
            _ if self.nodes().iter().any(is_parent) => "there is no built-in class to inherit from: declare the superclass first, or remove it".into(),
            _ if is_called => format!("`{name}` is not built in, and the program does not define it: write it yourself").into(),
            _ => format!("a word without quotes is a variable: declare it with `{keyword}` first, or for text write the string \"{name}\"").into(),
        }
    }

    /// For a variable of a macro that its `quote` names without `unquote`.
    fn not_unquoted(&self, wanted: Symbol) -> Option<Advice> {
        let (code, site) = (self.code, self.code.nodes[self.node].site);
        let called = code.expansions[site.expansion?].name;
        let mut functions = code.functions.items().iter().rev();
        let own = functions.find(|it| {
            matches!(it.signature.kind, FunctionKind::Macro(_)) && it.signature.name == Some(called)
        })?;
        let mut variables = code.unit_of(own.body).variables.iter();
        variables.find(|it| it.name == wanted && encloses(it.scope, site.span))?;
        let name = code.name(wanted);
        let help = format!(
            "`quote` keeps a name as it is written: to put in what the macro's `{name}` holds, write `unquote({name})`"
        );
        Some(
            Advice::on(Topic::MACRO_TIME, format!("`{name}` needs `unquote` around it."), help)
                .replacing(format!("unquote({name})")),
        )
    }

    /// For a word that its author did not mean as a variable at all.
    fn advice_on_role(&self, name: &str, global: GlobalId) -> Option<Advice> {
        let node = self.node;
        let is_assignment = matches!(self.code.expr(node), Expr::Set(..));
        let at = self.code.nodes[node].site.span;
        let is_integer =
            |id: ConstantId| matches!(self.code.constants[id.index()], Constant::Integer(_));
        self.code.unit_of(node).nodes.iter().find_map(|other| match other.expr {
            // Monkey reads each of these as two statements, so nothing is wrong until one runs.
            Expr::Constant(id) if is_integer(id) && other.site.span.end == at.start => Some(Advice::on(
                Topic::READ_AS_NAME,
                "Monkey has only plain decimal integers.",
                "write all the digits: there are no exponents, hexadecimal or binary literals, or `_` separators",
            )),
            Expr::Constant(id) if is_integer(id) && other.site.span.start == at.end => Some(Advice::on(
                Topic::READ_AS_NAME,
                "A Monkey name cannot have a digit in it.",
                "a name has only letters and `_`, so a digit ends it and starts a number",
            )),
            Expr::Constant(_) if name == "f" && other.site.span.start == at.end && !other.site.span.is_empty() => Some(Advice::on(
                Topic::READ_AS_NAME,
                "Monkey has no string interpolation.",
                "join strings with `+`, or give `puts` several arguments",
            )),
            Expr::Unary(UnaryOp::RequireHashKey, key) if key == node => Some(Advice::bare_key(name)),
            Expr::Binary(op, left, right) if op.operator == Operator::Subtract && left == node => {
                let joined = format!("{name}_{}", self.name_of(right)?);
                let known = self.globals_to_compare(self.code.globals[global.index()], false).chain(self.locals_here());
                let is_joined = |it: &&str| it.replace('_', "").eq_ignore_ascii_case(&joined.replace('_', ""));
                let meant = known.map(|it| self.code.name(it)).find(is_joined)?;
                let advice = Advice::on(Topic::READ_AS_NAME, "A name cannot have a hyphen in it.", format!("`-` always subtracts: did you mean `{meant}`?"));
                Some(advice.replacing_at(other.site.span, meant))
            }
            Expr::GetProperty { object, name: member, .. }
                if object == node && self.runtime.has_native(self.code.name(member)) && absent_name(self.audience, name, true).is_some() =>
            {
                let member = self.code.name(member);
                let title = format!("{} has no built-in `{name}`.", self.audience.name());
                Some(Advice::new(title, format!("`{member}` is a plain function: call `{member}(…)`")).replacing_at(other.site.span, member))
            }
            Expr::Call { arguments, .. }
                if is_assignment && self.code.list(arguments).contains(&node) =>
            {
                Some(Advice::on(
                    Topic::ARGUMENTS_BY_POSITION,
                    "Lox has no named arguments.",
                    "this assigns to a variable; pass the values in the order of the parameters",
                ))
            }
            _ => None,
        })
    }

    /// For a name that is spelled right, but is used too early or without `this`.
    fn advice_on_place(&self, global: GlobalId) -> Option<Advice> {
        let (code, wanted) = (self.code, self.code.globals[global.index()].name);
        let (name, at) = (code.name(wanted), code.nodes[self.node].site.anchor);
        let defines_later = |other: &&Node| {
            matches!(other.expr, Expr::Define(place, _) if place == Place::Global(global))
                && other.site.span.end > at.start
        };
        let later = self.nodes().iter().chain(code.newest_unit().nodes).find(defines_later);
        let is_others = |class: &str| {
            let lineage = self.lineage(class);
            let is_ours = |it: &str| {
                lineage.iter().any(|own| own.name == it)
                    || self.lineage(it).iter().any(|it| it.name == class)
            };
            let owners = Vec::from_iter(
                self.classes().filter(|&it| self.has_member(it, name)).take(MOST_OWNERS),
            );
            !owners.is_empty() && !owners.iter().any(|it| is_ours(it.name))
        };
        if code.members.contains(&wanted)
            && self.class_around(at).is_some_and(|it| !is_others(it.name))
        {
            let help =
                "a method reaches the fields and methods of its instance only through `this`";
            return Some(
                Advice::new(format!("`{name}` needs `this.` before it."), help)
                    .replacing(format!("this.{name}")),
            );
        }
        let later = later?.site;
        Some(self.in_own_definition(name).unwrap_or_else(|| {
            let help = format!("`{name}` is defined further down, and that has not run yet: a program runs from the top, so move the definition up");
            Advice::new(format!("`{name}` is used before it is defined."), help).showing(later.anchor, "it is defined here")
        }))
    }

    /// For a name that is read in the very value that it is to be given.
    fn in_own_definition(&self, name: &str) -> Option<Advice> {
        let code = self.code;
        let value = self.nodes().iter().find_map(|it| match it.expr {
            Expr::Define(place, value) | Expr::Set(place, value)
                if code.place_name(place) == name
                    && encloses(it.site.span, self.span(self.node)) =>
            {
                Some(value)
            }
            _ => None,
        })?;
        let parts = Vec::from_iter(tree::under(code, value));
        parts.iter().find(|&&it| self.span(it) == self.span(self.node))?;
        let help = match parts.iter().any(|&it| self.continues_a_line(it)) {
            true => Advice::continued_line().help,
            false => {
                "it has no value until that definition ends: give it a starting value first".into()
            }
        };
        Some(Advice::new(format!("`{name}` is used in its own definition."), help))
    }

    /// For a name that some local has, which cannot be seen from the failed node.
    fn advice_on_other_scope(&self, wanted: Symbol) -> Option<Advice> {
        let (name, here) = (self.code.name(wanted), self.code.nodes[self.node].site.anchor);
        let namesakes =
            self.code.unit_of(self.node).variables.iter().filter(|it| it.name == wanted);
        let nearest = namesakes.min_by_key(|it| {
            let distance =
                it.scope.start.abs_diff(here.start).min(it.scope.end.abs_diff(here.start));
            (!encloses(it.block, here), distance)
        })?;
        if encloses(nearest.block, here) {
            let help = "it is declared later, and a local variable can be used only below its \
                declaration: move the declaration up, or for two functions that call each other, \
                make both global";
            let early = Advice::new(format!("`{name}` is used before it is declared."), help);
            return self.in_own_definition(name).or(Some(early));
        }
        let owner = self.function_around(nearest.declaration);
        let class = self.class_around(nearest.declaration);
        let help = match owner.filter(|&it| Some(it) != self.function_around(here)) {
            Some(_) if class.is_some_and(|it| self.has_member(it, name)) => return None,
            Some(_) if class.is_some_and(|it| encloses(it.whole, here)) => {
                format!("it is local to another method, and methods share values through fields: store it with `this.{name} = …;`, and read `this.{name}`")
            }
            Some(owner) if self.frames.iter().any(|it| it.function == owner) => {
                "it is local to the caller, and a function sees only the variables around the place where it is written: pass it as an argument".into()
            }
            Some(_) => "it is local to another function, and exists only inside that function: return its value, or declare it outside".into(),
            None => "it is local to a block or a loop, and exists only there: declare it outside, before the block, and assign to it inside".into(),
        };
        Some(
            Advice::new(format!("`{name}` is out of scope here."), help)
                .showing(nearest.declaration, "it is declared here"),
        )
    }

    fn locals_here(&self) -> impl Iterator<Item = Symbol> {
        let at = self.code.nodes[self.node].site.anchor;
        let variables = self.code.unit_of(self.node).variables.iter();
        variables.filter(move |local| encloses(local.scope, at)).map(|local| local.name)
    }

    fn globals_to_compare(&self, wanted: Global, is_called: bool) -> impl Iterator<Item = Symbol> {
        let first = self.code.older_global_count().saturating_sub(OLDER_GLOBALS_COMPARED);
        let mut ids: Vec<_> = (first..self.code.globals.len()).map(GlobalId::new).collect();
        if first > 0 {
            one_edit_from(self.code.name(wanted.name), |near| {
                ids.extend(self.code.find_global(near, wanted.phase))
            });
        }
        let runtime = self.runtime;
        let fits = move |value: View<'_>| {
            !is_called || matches!(Sort::of(value.type_of()), Sort::Function | Sort::Class(_))
        };
        let defined = ids.into_iter().filter(move |&id| runtime.global(id).is_some_and(fits));
        let globals = defined.map(|id| self.code.globals[id.index()]);
        globals.filter(move |other| other.phase == wanted.phase).map(|other| other.name)
    }
}

/// Words that are no variables, but that a near miss may have meant.
fn value_keywords(audience: Audience) -> &'static [&'static str] {
    match audience {
        Audience::Lox | Audience::LoxPlus => {
            &["true", "false", "nil", "this", "super", "print", "return", "while"]
        }
        Audience::Monkey => &["true", "false", "return", "let", "else", "quote"],
    }
}
