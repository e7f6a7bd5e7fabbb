//! Advice for a property that is not there.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::Inquiry;
use super::near::near_name;
use crate::diagnostic::Topic;
use crate::ir::{Expr, Node, Symbol};
use crate::runtime::{Members, MissingProperty, Type};

/// Well-known methods of strings, numbers and lists, and what does their job in Lox and in Lox+.
#[rustfmt::skip]
const METHODS: &[(&str, &str, &str)] = &[
    ("length len size count Length Count isEmpty", "plain Lox cannot tell the length of a string; Lox+ has `len(xs)`", "for the length, call the function `len(xs)`"),
    ("toString to_s to_string ToString format toFixed", "plain Lox cannot convert to a string; Lox+ has `str(value)`", "write `str(value)`"),
    ("equals Equals eq", "use `==`, which compares the contents", "compare with `==`"),
    ("concat", "join strings with `+`", "join strings with `+`"),
    ("charAt at get", "plain Lox cannot read one character of a string; Lox+ has `text[i]`", "index it: `value[i]`"),
    ("push append add Add push_back", "plain Lox has no lists; Lox+ has `push(list, value)`", "for a list, call the function `push(xs, value)`; join strings with `+`"),
    ("pop", "plain Lox has no lists; Lox+ has `pop(list)`", "call the function `pop(xs)`"),
];

/// What does the job of the method that other languages call `name`.
pub(crate) fn absent_method(audience: Audience, name: &str) -> Option<&'static str> {
    let &(_, plain, plus) = METHODS.iter().find(|it| it.0.split(' ').any(|it| it == name))?;
    Some(if audience == Audience::LoxPlus { plus } else { plain })
}

impl Inquiry<'_> {
    /// For `object.name`, where `object` is no instance.
    pub fn non_instance(&self, object: Type, name: Symbol) -> Advice {
        if let Type::Class(class) = object {
            let title = "This is the class, not an instance of it.";
            return Advice::on(Topic::CLASS_AS_INSTANCE, title, self.how_to_instantiate(class));
        } else if object.is_function() {
            let help = "to use its result, call it first, with parentheses `()`; only an instance of a class can hold fields";
            let not_called = || Advice::new("A function has no methods or properties.", help);
            return self.variable_of_function(name).unwrap_or_else(not_called);
        }
        let help = match absent_method(self.audience, self.code.name(name)) {
            Some(help) => help,
            None if object == Type::List => {
                "use `len(xs)`, `push(xs, value)` and `pop(xs)`, or write a loop"
            }
            None => {
                "only an instance of a class has fields, and there are no built-in methods: write a function that takes the value"
            }
        };
        let what = self.runtime.describe(object);
        Advice::new(format!("A{} has no methods or properties.", &what[1..]), help)
    }

    /// For a property of a function, whose name the program has only as a variable of a function.
    fn variable_of_function(&self, symbol: Symbol) -> Option<Advice> {
        let (code, name) = (self.code, self.code.name(symbol));
        let is_set_elsewhere = |it: &Node| {
            matches!(it.expr, Expr::SetProperty { name, .. } if name == symbol)
                && it.site.span != self.span(self.node)
        };
        if self.nodes().iter().any(is_set_elsewhere)
            || self.classes().any(|it| self.method(it, name).is_some())
        {
            return None;
        }
        let variable = code.unit_of(self.node).variables.iter().find(|it| it.name == symbol)?;
        self.function_around(variable.declaration)?;
        let advice = Advice::on(
            Topic::VARIABLE_AS_FIELD,
            format!("`{name}` is a local variable, and a function has no properties."),
            "a dot cannot reach into a function or a closure: return the value from the function, or keep it in a field of an instance",
        );
        Some(advice.showing(variable.declaration, "only the code in this function sees it"))
    }

    /// What the other members of a class suggest about a property that is `missing`.
    pub fn among_members(&self, missing: &MissingProperty) -> Option<Advice> {
        let MissingProperty { members, fields, .. } = missing;
        let (name, class_name) = (self.code.name(missing.name), self.code.name(members.class));
        if let Some(class) = missing.needs_instance_of {
            return Some(self.how_to_instantiate(class).into());
        } else if missing.is_class_method {
            let help = format!("`{name}` is a method of the class itself: `{class_name}.{name}`");
            return Some(help.into());
        }
        let known = members.methods.iter().chain(fields).map(|&it| self.code.name(it));
        (self.misnamed_initializer(members))
            .or_else(|| near_name(name, known).map(Advice::near_miss))
            .or_else(|| (name == "new").then(|| self.no_new(members.class)))
    }

    pub fn no_new(&self, class: Symbol) -> Advice {
        Advice::on(Topic::CONSTRUCTOR, "Lox has no `new`.", self.how_to_instantiate(class))
    }

    fn how_to_instantiate(&self, class: Symbol) -> String {
        format!("call the class to make an instance: {}()", self.code.name(class))
    }

    /// For a class whose initializer has the name that another language would give it.
    pub fn misnamed_initializer(&self, members: &Members) -> Option<Advice> {
        let misnamed = [
            "constructor",
            "initialize",
            "__construct",
            "new",
            "Init",
            "initialise",
            self.code.name(members.class),
        ];
        let names = members.methods.iter().map(|&method| self.code.name(method));
        let found = names
            .filter(|name| {
                misnamed.contains(name)
                    || matches!(name.trim_matches('_'), "init" | "innit" | "inti")
            })
            .min()
            .filter(|_| !members.has_initializer)?;
        let help = format!("`{found}` is an ordinary method, and has not run: rename it `init`");
        Some(Advice::on(Topic::CONSTRUCTOR, "A constructor is named `init`.", help))
    }
}
