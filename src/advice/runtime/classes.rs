//! Advice for a missing property, from the way that the classes are written.

use super::advice::Advice;
use super::inquiry::{Inquiry, WrittenClass, encloses};
use crate::diagnostic::Topic;
use crate::ir::{Expr, Node, NodeId, Phase, Symbol, tree};

impl<'a> Inquiry<'a> {
    /// For a property of `object`, which is the `class` itself.
    pub fn member_of_class(&self, object: NodeId, symbol: Symbol) -> Option<Advice> {
        let class = self.code.name(symbol);
        let Expr::GetProperty { name, .. } = self.code.expr(self.node) else {
            let help = format!(
                "there are no static fields: keep a shared value in a global variable, or make an instance with {class}()"
            );
            return (self.name_of(object) == Some(class)).then(|| {
                Advice::on(Topic::CLASS_AS_INSTANCE, "A class itself cannot have fields.", help)
            });
        };
        let (name, lineage) = (self.code.name(name), self.lineage(class));
        let has_method = lineage.iter().any(|&it| self.method(it, name).is_some());
        let around =
            self.class_around(self.span(self.node)).filter(|_| self.name_of(object) == Some(class));
        let inherited =
            around.and_then(|it| it.superclass).map(|it| self.lineage(it)).unwrap_or_default();
        Some(match () {
            _ if has_method && inherited.iter().any(|it| it.name == class) => {
                let advice = Advice::on(
                    Topic::SUPERCLASS,
                    "A method of the superclass is called through `super`.",
                    format!(
                        "write `super.{name}(…)` in place of `{class}.{name}(…)`, and do not pass `this`"
                    ),
                );
                let passes_this = |it: &Node| matches!(it.expr, Expr::Call { callee, arguments } if callee == self.node && self.code.list(arguments).iter().any(|&it| self.name_of(it) == Some("this")));
                if self.nodes().iter().any(passes_this) {
                    advice
                } else {
                    advice.replacing_at(self.span(object), "super")
                }
            }
            _ if around.is_some_and(|it| it.name == class && self.has_member(it, name)) => {
                Advice::on(
                    Topic::CLASS_AS_INSTANCE,
                    "This is the class, not an instance of it.",
                    format!("inside a method, the instance is `this`: write `this.{name}`"),
                )
            }
            _ if name == "new" && !has_method => self.no_new(symbol),
            _ if has_method && self.name_of(object) == Some(class) => Advice::on(
                Topic::CLASS_AS_INSTANCE,
                "This is the class, not an instance of it.",
                format!(
                    "`{name}` is not a static method, so it needs an instance: call the class to make one, as in `{class}().{name}`"
                ),
            ),
            _ => return None,
        })
    }

    /// For a property that an instance of `class` lacks. `plain` is what its other members suggested.
    pub fn missing_property(&self, class: Symbol, name: Symbol, plain: Option<Advice>) -> Advice {
        let (class, name) = (self.code.name(class), self.code.name(name));
        let lineage = self.lineage(class);
        let (named, guessed) = match plain {
            Some(near) if near.replacement.is_some() => (None, Some(near)),
            other => (other, None),
        };
        let not_set = || {
            let mut advice = self.field_not_set(&lineage, name)?;
            if let Some(near) = guessed.as_ref().and_then(|it| it.replacement.as_ref()) {
                advice.help += &format!("; or is `{near}` the same field, with another spelling?");
            }
            Some(advice)
        };
        (named.or_else(|| self.local_of_initializer(&lineage, name)).or_else(not_set))
            .or_else(|| self.member_elsewhere(&lineage, name))
            .or(guessed)
            .unwrap_or_else(|| match self.code.expr(self.node) {
                Expr::Super { .. } if name == "init" => Advice::on(
                    Topic::SUPERCLASS,
                    format!("The superclass {class} has no `init`."),
                    "there is no default `init` to call: remove `super.init(…)`",
                ),
                _ if self.is_called() => format!("{class} has no method `{name}`, and no class has built-in methods: define it in the class").into(),
                _ => format!("a field exists only once it is assigned, and a missing one is not nil: set it in `init`, with `this.{name} = …;`").into(),
            })
    }

    /// For a field that some method of the `lineage` assigns.
    fn field_not_set(&self, lineage: &[WrittenClass<'a>], name: &str) -> Option<Advice> {
        let (owner, (span, method)) =
            lineage.iter().enumerate().find_map(|(at, &it)| Some((at, self.field(it, name)?)))?;
        let (code, method) = (self.code, self.function_name(method)?);
        let calls_super = |init| {
            tree::under(code, code.functions[init].body)
                .any(|it| matches!(code.expr(it), Expr::Super { .. }))
        };
        let skips_super = lineage[..owner]
            .iter()
            .find(|&&it| self.method(it, "init").is_some_and(|it| !calls_super(it)));
        let running = self.function_name(self.frames[0].function);
        let is_of_class = lineage[0]
            .methods
            .iter()
            .any(|it| it.is_of_class && Some(code.name(it.name)) == running);
        let advice = match skips_super {
            _ if matches!(code.expr(self.node), Expr::Super { .. }) => Advice::on(
                Topic::SUPERCLASS,
                "`super` finds only methods, not fields.",
                format!("all fields belong to the instance: write `this.{name}`"),
            ),
            _ if is_of_class => Advice::on(
                Topic::CLASS_AS_INSTANCE,
                "In a class method, `this` is the class, not an instance.",
                "only an instance has fields: pass one in, or make this an ordinary method",
            ),
            Some(class) if method == "init" => Advice::on(
                Topic::SUPERCLASS,
                format!("The `init` of {} does not call `super.init`.", class.name),
                "the superclass's `init` does not run by itself, so its fields are never set: call `super.init(…)` first",
            ),
            _ if method == "init" => Advice::new(
                format!("The field `{name}` is read before it is set."),
                "a field exists only once it is assigned: in `init`, assign it (or call `super.init`) before anything reads it, and on every path",
            ),
            _ => Advice::new(
                format!("The field `{name}` is not set yet."),
                format!(
                    "a field exists only once it is assigned, and `{method}` has not done that yet: give it a starting value in `init`, with `this.{name} = …;`"
                ),
            ),
        };
        Some(advice.showing(span, "the field is assigned here"))
    }

    /// For a field that `init` has only as a variable.
    fn local_of_initializer(&self, lineage: &[WrittenClass<'a>], name: &str) -> Option<Advice> {
        let code = self.code;
        let is_set_by_init = |&class: &WrittenClass<'_>| {
            self.field(class, name).is_some_and(|it| self.function_name(it.1) == Some("init"))
        };
        let mut initializers = lineage.iter().filter_map(|&it| self.method(it, "init"));
        let variables = code.unit_of(self.node).variables;
        let local = initializers.find_map(|init| {
            let declaration = code.functions[init].signature.declaration;
            variables
                .iter()
                .find(|it| code.name(it.name) == name && encloses(it.block, declaration))
        });
        let local = local.filter(|_| !self.is_called() && !lineage.iter().any(is_set_by_init))?;
        let help = format!(
            "a parameter or a local variable is gone when `init` ends: store it with `this.{name} = …;`"
        );
        Some(
            Advice::on(
                Topic::VARIABLE_AS_FIELD,
                format!("`{name}` is a local variable of `init`, not a field."),
                help,
            )
            .showing(local.declaration, "this does not create a field"),
        )
    }

    /// For a name that the program has, but not as a member of the `lineage`.
    fn member_elsewhere(&self, lineage: &[WrittenClass<'a>], name: &str) -> Option<Advice> {
        let (code, class) = (self.code, lineage.first()?.name);
        if let Some(other) = self.classes().find(|&it| {
            name != "init"
                && self.has_member(it, name)
                && lineage.iter().all(|own| own.name != it.name)
        }) {
            let help = match self.lineage(other.name).iter().any(|it| it.name == class) {
                true => format!(
                    "{0} is a subclass of {class}, and a superclass gets nothing from its subclasses: make an instance of {0}, or define it in {class}",
                    other.name
                ),
                false => format!(
                    "{class} does not inherit from {0} (that is written `class {class} < {0}`): check which value this is, or define it in {class}",
                    other.name
                ),
            };
            return Some(Advice::new(
                format!("`{name}` belongs to {}, not to {class}.", other.name),
                help,
            ));
        }
        let is_global =
            code.find_global(name, Phase::Program).is_some_and(|it| self.runtime.is_defined(it));
        let is_own = matches!(code.expr(self.node), Expr::GetProperty { object, .. } if self.name_of(object) == Some("this"));
        (is_global && (is_own || self.is_called())).then(|| {
            let help = format!("it is a global function or variable, outside the class: write `{name}` alone, without `this.` or a dot");
            Advice::new(format!("`{name}` is not a method or a field of {class}."), help)
        })
    }
}
