//! Advice for a call that cannot be made.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::{Inquiry, Sort, encloses};
use crate::diagnostic::Topic;
use crate::ir::{Aggregate, Expr, FunctionId, FunctionKind, NodeId, Phase, Place, tree};
use crate::source::Span;

/// Only this many of the latest functions are searched, so that a long session stays quick.
const FUNCTIONS_SEARCHED: usize = 2000;

impl Inquiry<'_> {
    /// For a call with the wrong number of arguments, of the function that is declared at `declaration`.
    pub fn argument_count(&self, declaration: Span, given: usize) -> Option<Advice> {
        let code = self.code;
        let Expr::Call { callee, arguments } = code.expr(self.node) else { return None };
        let functions = || code.functions.items().iter().rev().take(FUNCTIONS_SEARCHED);
        let called = functions().find(|it| it.signature.declaration == declaration)?;
        let (name, wanted) = (called.signature.name, called.signature.arity);
        let own_class = self.class_around(declaration).map(|it| it.whole);
        let mut namesakes =
            functions().map(|it| it.signature).filter(|it| it.name == name && it.arity == given);
        let is_overloaded = name.is_some()
            && match own_class {
                Some(class) => namesakes.any(|it| encloses(class, it.declaration)),
                None => {
                    namesakes.next().is_some_and(|it| self.class_around(it.declaration).is_none())
                }
            };
        let takes_self = called.parameters.first().is_some_and(|&it| code.name(it) == "self");
        let receiver = match code.expr(callee) {
            Expr::GetProperty { object: it, .. } | Expr::Super { this: it, .. } => self.name_of(it),
            _ => None,
        };
        let first = code.list(arguments).first().and_then(|&it| self.name_of(it));
        let is_initializer =
            name.is_some_and(|it| code.name(it) == "init") && self.audience != Audience::Monkey;
        let whose = match code.expr(callee) {
            Expr::Super { .. } => "`super` does not pass on any arguments by itself, and ".into(),
            _ if is_initializer => match self.class_around(declaration) {
                Some(class)
                    if self
                        .name_of(callee)
                        .is_some_and(|it| it != class.name && !self.lineage(it).is_empty()) =>
                {
                    format!("this class inherits the `init` of {}, and ", class.name)
                }
                _ => "calling a class passes the arguments to its `init`, and ".into(),
            },
            _ => String::new(),
        };
        let missing =
            called.parameters.iter().skip(given).map(|&it| format!("`{}`", code.name(it)));
        let missing = Vec::from_iter(missing).join(", ");
        Some(match self.audience {
            Audience::Lox if takes_self && wanted == given + 1 => {
                Advice::on(Topic::ARGUMENTS_BY_POSITION, "A method has no `self` parameter.", "remove it: a method reaches its instance through `this`")
            }
            _ if is_overloaded => Advice::new(
                format!("{} has no overloading.", self.audience.name()),
                "a later function of the same name replaces the earlier one; give each its own name",
            ),
            _ if given == wanted + 1 && receiver.is_some() && receiver == first => Advice::new(
                "The instance is not passed as an argument.",
                "remove the first argument: a method gets its instance automatically, as `this`",
            ),
            _ if given > wanted => format!("{whose}a call needs exactly one argument for each parameter: remove the extra arguments, or add parameters for them").into(),
            Audience::Monkey => format!("no argument is given for {missing}: there are no optional parameters or default values, and no partial application").into(),
            _ => format!("{whose}no argument is given for {missing}: there are no optional parameters or default values").into(),
        })
    }

    /// For a call of `callee`, whose value is no function. `plain` is what that value suggested.
    pub fn not_callable(
        &self,
        callee: NodeId,
        sort: Sort,
        plain: Option<Advice>,
    ) -> Option<Advice> {
        let Expr::Call { arguments, .. } = self.code.expr(self.node) else { return plain };
        let is_product = sort == Sort::Number && arguments.len() == 1;
        (self.called_too_early(callee, sort)).or_else(|| self.swapped_arguments(callee, sort)).or_else(|| self.hidden_function(callee))
            .or(plain)
            .or_else(|| self.member_that_is_no_method(callee, sort))
            .or_else(|| (sort == Sort::Nil).then(|| self.nothing(callee)))
            .or_else(|| {
                Some(match (self.code.expr(callee), self.name_of(callee)) {
                    (Expr::Call { .. }, _) => "the first call does not return a function, so its result cannot be called again; \
                        all the arguments of one call go in one pair of parentheses".into(),
                    (_, Some(name)) if is_product => format!("`{name}` holds a number, not a function; to multiply, write `*`").into(),
                    (_, Some(name)) => format!("`{name}` holds a value, not a function: read it without parentheses").into(),
                    _ if is_product => "to multiply, write `*`; to end a statement before a `(`, write `;`".into(),
                    _ => return None,
                })
            })
    }

    fn member_that_is_no_method(&self, callee: NodeId, sort: Sort) -> Option<Advice> {
        let Expr::GetProperty { name, .. } = self.code.expr(callee) else { return None };
        let name = self.code.name(name);
        let member = self.classes().find_map(|it| self.method(it, name));
        let signature = member.map(|it| self.code.functions[it].signature);
        Some(match signature {
            Some(it) if it.kind == FunctionKind::Getter => Advice::on(
                Topic::FIELD_OR_METHOD,
                format!("`{name}` is a getter, not a method."),
                "a getter runs when it is read: write it without parentheses",
            ),
            Some(it) => Advice::on(
                Topic::FIELD_OR_METHOD,
                format!("The field `{name}` hides the method of the same name."),
                "a field is found before a method: give one of the two another name",
            )
            .showing(it.declaration, "this method is hidden"),
            None if sort == Sort::Nil => return None,
            None => Advice::on(
                Topic::FIELD_OR_METHOD,
                format!("`{name}` is a field, not a method."),
                "read it without parentheses",
            ),
        })
    }

    /// For a variable that has the name of a function, and was called as if it were that.
    fn hidden_function(&self, callee: NodeId) -> Option<Advice> {
        let (Expr::Get(place) | Expr::GetOr { place, .. }) = self.code.expr(callee) else {
            return None;
        };
        let name = self.code.place_name(place);
        let global = self.code.find_global(name, Phase::Program).map(Place::Global)?;
        let is_function = |it| matches!(self.code.expr(it), Expr::Closure(_));
        let what = match () {
            _ if self.values_given(global).into_iter().any(is_function) => "function",
            _ if self.classes().any(|it| it.name == name) => "class",
            _ if self.runtime.has_native(name) => "built-in function",
            _ => return None,
        };
        let (verb, help) = match place {
            Place::Global(_) => (
                "replaced",
                "variables and functions share their names, so the new value overwrites the old: give the variable another name",
            ),
            _ => (
                "hidden",
                "a local or a parameter hides (shadows) anything outside that has the same name: give it another name",
            ),
        };
        Some(Advice::new(
            format!("The {what} `{name}` is {verb} by a variable of the same name."),
            help,
        ))
    }

    /// For the result of a call that was kept, passed or returned where the function itself was meant.
    fn called_too_early(&self, callee: NodeId, sort: Sort) -> Option<Advice> {
        let makes_function = |function: FunctionId| {
            let mut steps = tree::under(self.code, self.code.functions[function].body);
            steps.any(|it| matches!(self.code.expr(it), Expr::Closure(_)))
        };
        let Expr::Call { arguments, .. } = self.code.expr(self.node) else { return None };
        self.trail(callee, sort).into_iter().skip(1).find_map(|origin| {
            let function = self.function_run_by(origin.node).filter(|&it| !makes_function(it))?;
            let Expr::Call { arguments: early, .. } = self.code.expr(origin.node) else { return None };
            let is_hidden = |it: &&str| origin.holder == Some(it) && origin.argument_of.is_none();
            let name = self.function_name(function).filter(|it| !is_hidden(it))?;
            let help = match early.len() == arguments.len() {
                true => format!("to pass, return or keep the function itself, write `{name}` without parentheses"),
                false if origin.argument_of.is_some() => "to pass a call that runs later, wrap it in a function, and pass that function itself".into(),
                false => return None,
            };
            let advice = Advice::on(Topic::CALLED_TOO_EARLY, format!("This is the result of calling `{name}`, not the function."), help);
            Some(advice.showing(self.span(origin.node), "the parentheses call it here already"))
        })
    }

    /// For a parameter whose argument is wrong, where a function is passed in the place of another.
    fn swapped_arguments(&self, operand: NodeId, sort: Sort) -> Option<Advice> {
        let origin = self.trail(operand, sort).into_iter().rfind(|it| it.argument_of.is_some())?;
        let Expr::Call { arguments, .. } = self.code.expr(origin.argument_of?) else { return None };
        let is_function = |node| match self.code.expr(node) {
            Expr::Get(place) => self
                .values_given(place)
                .iter()
                .any(|&it| matches!(self.code.expr(it), Expr::Closure(_))),
            expr => matches!(expr, Expr::Closure(_)),
        };
        let arguments = self.code.list(arguments);
        let is_mixed = arguments.len() > 1 && arguments.iter().any(|&it| is_function(it));
        let label = format!("this is the argument for `{}`", origin.holder?);
        let help = "check the order of the arguments: they go to the parameters by position, and may be swapped";
        is_mixed.then(|| Advice::from(help).showing(self.span(origin.node), label))
    }

    /// For an `operand` that is a function because a call returned one.
    pub fn function_as_result(&self, operand: NodeId) -> Option<Advice> {
        self.trail(operand, Sort::Function).into_iter().find_map(|origin| {
            let Expr::Call { arguments, .. } = self.code.expr(origin.node) else { return None };
            let function = self.function_run_by(origin.node)?;
            let help = match arguments.len() > self.code.functions[function].signature.arity {
                true => "extra arguments are ignored, and not passed on: give them in a second call, as in `f(a)(b)`",
                false => "call the result too, with a second pair of parentheses, or call the function before it is returned",
            };
            let title = format!("{} returns a function, which is not called.", self.subject(function));
            Some(Advice::on(Topic::NOT_CALLED, title, help).showing(self.span(origin.node), "this gives a function"))
        })
    }

    /// For a native that refused its first argument.
    pub fn refused_argument(&self, sort: Sort) -> Option<Advice> {
        let (native, arguments) = self.native_call(self.node)?;
        let &argument = arguments.first()?;
        let is_sequence = |&node: &NodeId| {
            let made = self.trail(node, Sort::Other).last().map(|it| self.code.expr(it.node));
            matches!(made, Some(Expr::Build(Aggregate::Array | Aggregate::List, _)))
        };
        match sort {
            _ if native == "push"
                && !is_sequence(&argument)
                && sort != Sort::Nil
                && arguments.get(1).is_some_and(is_sequence) =>
            {
                Some(Advice::on(
                    Topic::PUSH,
                    "The arguments of `push` are in the wrong order.",
                    "the item comes second: `push(xs, item)`",
                ))
            }
            Sort::Nil => Some(self.nothing(argument)),
            Sort::Number if native == "len" && self.audience == Audience::LoxPlus => {
                Some("a number has no length: to count its digits, write `len(str(n))`".into())
            }
            Sort::Function => self.swapped_arguments(argument, sort).or(Some(Advice::not_called())),
            _ => None,
        }
    }
}
