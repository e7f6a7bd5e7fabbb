//! Advice for a property that is not there.

use super::inquiry::Sort;
use super::{Advice, Audience, near_name};
use crate::ir::Symbol;
use crate::runtime::heap::{Class, Gc, List};
use crate::runtime::{RawValue, Runtime};

/// Well-known methods of strings, numbers and lists, and what does their job in Lox and in Lox+.
#[rustfmt::skip]
const METHODS: &[(&str, &str, &str)] = &[
    ("length len size count Length Count isEmpty", "plain Lox cannot tell the length of a string; Lox+ has `len(xs)`", "for the length, call the function `len(xs)`"),
    ("toString to_s to_string ToString format toFixed", "plain Lox cannot convert to a string; Lox+ has `str(value)`", "write `str(value)`"),
    ("equals Equals eq", "compare with `==`, which goes by content", "compare with `==`"),
    ("concat", "join strings with `+`", "join strings with `+`"),
    ("charAt at get", "plain Lox cannot look into a string; Lox+ has `text[i]`", "index it: `value[i]`"),
    ("push append add Add push_back", "plain Lox has no lists; Lox+ has `push(list, value)`", "for a list, call the function `push(xs, value)`; join strings with `+`"),
    ("pop", "plain Lox has no lists; Lox+ has `pop(list)`", "call the function `pop(xs)`"),
];

/// What does the job of the method that other languages call `name`.
pub(crate) fn absent_method(audience: Audience, name: &str) -> Option<&'static str> {
    let &(_, plain, plus) = METHODS.iter().find(|it| it.0.split(' ').any(|it| it == name))?;
    Some(if audience == Audience::LoxPlus { plus } else { plain })
}

impl Runtime {
    /// For `object.name`, where `object` is no instance.
    pub(in crate::runtime) fn advice_on_non_instance(
        &self,
        object: RawValue,
        name: Symbol,
    ) -> Advice {
        if let Some(class) = object.object::<Class>() {
            return Advice::new(
                "This is the class, not an instance of it.",
                self.how_to_instantiate(class),
            );
        } else if self.sort(object) == Sort::Function {
            let help = "to use its result, call it first, with parentheses `()`; only an instance of a class can hold fields";
            return Advice::new("A function has no methods or properties.", help);
        }
        let help = match absent_method(self.audience(), self.code.name(name)) {
            Some(help) => help,
            None if object.object::<List>().is_some() => {
                "use `len(xs)`, `push(xs, value)` and `pop(xs)`, or write a loop"
            }
            None => {
                "only an instance of a class has fields, and there are no built-in methods: write a function that takes the value"
            }
        };
        let what = self.describe_type(object);
        Advice::new(format!("A{} has no methods or properties.", &what[1..]), help)
    }

    /// For `name`, which is not among the `fields` of an instance or the methods of its `class`.
    pub(in crate::runtime) fn advice_on_missing_property(
        &self,
        class: Gc<Class>,
        fields: &[Symbol],
        symbol: Symbol,
    ) -> Option<Advice> {
        let (name, class_name) = (self.code.name(symbol), self.code.name(class.name));
        if class.metaclass.get().is_some_and(|it| it.method(symbol).is_some()) {
            let help = format!("`{name}` is a method of the class itself: `{class_name}.{name}`");
            return Some(help.into());
        }
        let known = class.method_names().chain(fields.iter().copied());
        (self.misnamed_initializer(class))
            .or_else(|| near_name(name, known.map(|it| self.code.name(it))).map(Advice::near_miss))
            .or_else(|| {
                (name == "new")
                    .then(|| Advice::new("Lox has no `new`.", self.how_to_instantiate(class)))
            })
    }

    pub(in crate::runtime) fn how_to_instantiate(&self, class: Gc<Class>) -> String {
        format!("call the class to make an instance: {}()", self.code.name(class.name))
    }

    /// For a class whose initializer has the name that another language would give it.
    pub(in crate::runtime) fn misnamed_initializer(&self, class: Gc<Class>) -> Option<Advice> {
        let misnamed = [
            "constructor",
            "initialize",
            "__construct",
            "new",
            "Init",
            "initialise",
            self.code.name(class.name),
        ];
        let names = class.method_names().map(|method| self.code.name(method));
        let found = names
            .filter(|name| {
                misnamed.contains(name)
                    || matches!(name.trim_matches('_'), "init" | "innit" | "inti")
            })
            .min()
            .filter(|_| class.initializer.is_none())?;
        let help = format!("`{found}` is an ordinary method, and has not run: rename it `init`");
        Some(Advice::new("A constructor is named `init`.", help))
    }
}
