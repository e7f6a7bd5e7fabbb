//! Advice from the types of the values alone, with no look at the code.

use super::advice::Advice;
use super::audience::Audience;
use super::inquiry::Inquiry;
use crate::diagnostic::Setting;
use crate::diagnostic::Topic;
use crate::ir::Operator;
use crate::runtime::Type;

const QUOTE_IS_CODE: &str = "a quote, such as an argument of a macro, is code that is not evaluated yet: \
    use it inside `quote(…)`, as `unquote(x)`, and let a macro return that";

impl Inquiry<'_> {
    fn text_as_number(&self) -> Advice {
        let remedy = match self.audience {
            Audience::LoxPlus => "`number(text)` converts it",
            _ => "write a number without quotes",
        };
        format!(
            "a string is never converted to a number by itself, even if it holds digits: {remedy}"
        )
        .into()
    }

    pub fn negating(&self, operand: Type) -> Option<Advice> {
        match operand {
            Type::String => Some(self.text_as_number()),
            Type::Boolean => Some("for the opposite of `true` or `false`, write `!`".into()),
            Type::Quote => Some(QUOTE_IS_CODE.into()),
            _ => operand.is_function().then(Advice::not_called),
        }
    }

    /// For an index into a `target` that has no such items.
    pub fn indexing(&self, target: Type) -> Option<Advice> {
        Some(Advice::from(match target {
            Type::String if self.audience == Audience::Monkey => {
                let help = "keep its characters in an array of strings";
                return Some(Advice::new("A Monkey string cannot be indexed.", help));
            }
            Type::String => "a string cannot be changed; make a new one with `+`",
            Type::Array => {
                "an array is indexed by an integer, its position; for other keys, use a hash"
            }
            Type::Instance(_) => {
                "an instance is not a map or a list: read a field with a dot, as in `value.name`"
            }
            Type::Number => {
                "a number has no items or digits to index: check whether there is one `[…]` too many"
            }
            Type::Quote => QUOTE_IS_CODE,
            _ if target.is_function() => {
                "to call a function, put the arguments in parentheses, not in square brackets"
            }
            _ => return None,
        }))
    }

    pub fn calling(&self, callee: Type) -> Option<Advice> {
        Some(Advice::from(match callee {
            Type::Macro => {
                "one macro uses another by putting the call in the `quote` that it returns"
            }
            Type::Quote => QUOTE_IS_CODE,
            Type::Instance(_) => {
                "an instance cannot be called: call one of its methods, or call the class for a new instance"
            }
            Type::List | Type::Array | Type::Hash => "an index goes in square brackets: `xs[0]`",
            _ => return None,
        }))
    }

    /// For an `argument` that a native refused.
    pub fn passing(&self, argument: Type) -> Option<Advice> {
        Some(Advice::from(match (argument, self.audience) {
            (Type::Hash, _) => {
                "the builtins accept arrays and strings, and a hash can only be indexed: to count or change it, keep an array of its keys, or write a new one"
            }
            (Type::Quote, _) => QUOTE_IS_CODE,
            (Type::String, Audience::Monkey) => {
                "a string is not an array of characters: `len` accepts a string, but the other builtins need an array as their first argument"
            }
            (Type::String, Audience::LoxPlus) => {
                "a string is not a list or a number, and never changes: join strings with `+`, and convert one with `number(text)`"
            }
            (_, Audience::Monkey) => {
                "`len` accepts arrays and strings; the other builtins work only on arrays, and the array comes first"
            }
            _ => return None,
        }))
    }

    pub fn applying(&self, operator: Operator, operands: [Type; 2]) -> Option<Advice> {
        let audience = self.audience;
        let strings = operands.iter().filter(|&&it| it == Type::String).count();
        let either = |wanted| operands.contains(&wanted);
        let (adding, ordering) = (operator == Operator::Add, !operator.is_arithmetic());
        let no_such = |what: &str, help| {
            Advice::on(Topic::OPERATOR_LIMITS, format!("{} {what}.", audience.name()), help)
        };
        Some(match audience {
            _ if operands.iter().any(|it| it.is_function()) => Advice::not_called(),
            _ if either(Type::Quote) => QUOTE_IS_CODE.into(),
            Audience::Lox if adding && strings == 1 && operands.iter().any(|it| it.is_instance()) => {
                no_such("never converts an instance to a string for `+`", "no `toString` runs by itself: join one of its fields, or call a method that returns a string")
            }
            Audience::Lox if adding && strings == 1 => {
                no_such("never converts a value to a string for `+`", "print the two separately; in Lox+ this works").pointing_to(Setting::LoxPlus)
            }
            Audience::Monkey if adding && strings == 1 => no_such("never converts a value to a string for `+`", "`puts` takes several arguments, with commas between them"),
            Audience::Lox if ordering && strings == 2 => no_such("cannot compare strings with `<` or `>`", "in Lox+ this works").pointing_to(Setting::LoxPlus),
            Audience::Monkey if ordering && strings == 2 => no_such("cannot compare strings with `<` or `>`", "they can only be compared with `==` and `!=`"),
            _ if operator == Operator::Multiply && strings == 1 => {
                no_such("cannot repeat a string with `*`, or read it as a number", if audience == Audience::LoxPlus { "join the copies with `+`, in a loop; to convert it, call `number(text)`" } else { "write a number without quotes; to repeat text, join the copies with `+`, one at a time" })
            }
            _ if adding && (either(Type::Array) || either(Type::List)) => {
                no_such("cannot concatenate with `+`, except strings", "add the items one at a time, with `push(xs, item)`")
            }
            _ if operator == Operator::Multiply && (either(Type::Array) || either(Type::List)) => {
                no_such("cannot repeat items with `*`", "add them one at a time, with `push(xs, item)`")
            }
            _ if adding && either(Type::Hash) => no_such("cannot merge hashes", "write a new hash with all the pairs"),
            _ if operands.iter().any(|it| it.is_instance()) => {
                no_such("has no operator overloading", "call a method, or use one of the instance's fields")
            }
            _ if either(Type::Boolean) => "`true` and `false` are not numbers: choose one with `if`".into(),
            _ if either(Type::Array) || either(Type::List) => "an operator does not work on all the items at once: take one item with `xs[i]`, or count them with `len(xs)`".into(),
            _ if strings == 2 => "the only arithmetic operator for strings is `+`, which joins them; a number is written without quotes".into(),
            _ if strings == 1 => self.text_as_number(),
            _ => return None,
        })
    }
}
