//! Warnings about text that the lexer or the parser does not read as its author did.

use rustc_hash::FxHashSet;

use super::{Linter, warning};
use crate::Language;
use crate::diagnostic::{Code, Edit, Entry, Fix, Topic};
use crate::source::Span;
use crate::syntax::{Bracket, Role};

/// The habit of writing a Monkey name such as `row1`.
const DIGIT_IN_NAME: Entry = Entry::Topic(Topic(601));

impl Linter<'_> {
    pub(super) fn text(&mut self) {
        let of = self.of;
        // Where the digit caused an error, that has said it all.
        let has_digit_error = of.errors.iter().any(|it| it.entry == Some(DIGIT_IN_NAME));
        let mut open = Vec::new();
        for (index, token) in of.tokens.iter().enumerate() {
            if token.is_string() {
                self.escape(token.span);
            }
            if of.language() == Language::Monkey && index > 0 {
                if !has_digit_error {
                    self.digit_in_name(index);
                }
                // Inside any other bracket no statement can begin.
                if open.last().is_none_or(|&it| it == Bracket::Curly) {
                    self.continued_line(index);
                }
            }
            match token.kind.info().role {
                Role::Open(bracket) => open.push(bracket),
                Role::Close(_) => drop(open.pop()),
                _ => {}
            }
        }
        if of.language() == Language::Monkey {
            let names = of.names.entities.items().iter().filter(|it| !it.definitions.is_empty());
            let names: FxHashSet<_> = names.map(|it| of.code.name(it.name)).collect();
            of.comments.iter().for_each(|&it| self.commented_division(it, &names));
        }
    }

    /// Monkey needs no `;`, so `let a = b // 2;` is a whole statement and a comment.
    fn commented_division(&mut self, comment: Span, names: &FxHashSet<&str>) {
        let of = self.of;
        let last = of.tokens_before(of.range(comment).start).wrapping_sub(1);
        let ends_operand = matches!(of.token_role(last), Some(Role::Name | Role::Number))
            || matches!(of.token_text(last), ")" | "]");
        let Some((divisor, rest)) =
            of.slice(comment).strip_prefix("//").and_then(|it| it.split_once(';'))
        else {
            return;
        };
        let is_last = rest.trim().is_empty() || rest.trim().starts_with("//");
        if ends_operand && is_last && !of.begins_line(comment) && is_arithmetic(divisor, names) {
            let slashes = of.source.span(of.range(comment).start..of.range(comment).start + 2);
            let title = "`//` starts a comment, and does not divide.";
            let report =
                warning(Code::CommentedDivision, title, slashes, "the rest of the line is ignored")
                    .with_help("to divide, write `/`, which already drops the fraction");
            self.warn(
                report.with_fix(Fix::exact([Edit::new(slashes, "/")], &of.source), &of.source),
            );
        }
    }

    fn escape(&mut self, string: Span) {
        let (of, start) = (self.of, self.of.range(string).start);
        let Some(at) = ["\\n", "\\t"].iter().filter_map(|it| of.slice(string).find(it)).min()
        else {
            return;
        };
        let span = of.source.span(start + at..start + at + 2);
        let (what, code) =
            if of.slice(span) == "\\n" { ("a line break", 10) } else { ("a tab", 9) };
        let help = match of.language() {
            Language::Monkey => {
                format!("strings have no escapes: type {what} itself between the quotes")
            }
            _ => format!("strings have no escapes: type {what} itself, or add `chr({code})`"),
        };
        let message = format!("`{}` is two characters, not {what}.", of.slice(span));
        self.warn(
            warning(Code::EscapeInString, message, span, "a backslash and a letter")
                .with_help(help),
        );
    }

    fn digit_in_name(&mut self, index: usize) {
        let (of, name, digits) =
            (self.of, self.of.tokens[index - 1].span, self.of.tokens[index].span);
        if name.end == digits.start
            && [index - 1, index].map(|it| of.token_role(it))
                == [Some(Role::Name), Some(Role::Number)]
        {
            let (name_text, digits_text) = (of.slice(name), of.slice(digits));
            let message =
                format!("`{name_text}{digits_text}` is read as `{name_text}; {digits_text}`.");
            let report =
                warning(Code::DigitInName, message, name.to(digits), "a name, and then a number")
                    .grouped_by_code();
            self.warn(report.with_help("a name has only letters and `_`, so a digit ends it"));
        }
    }

    fn continued_line(&mut self, index: usize) {
        let (of, last, span) =
            (self.of, self.of.tokens[index - 1].span, self.of.tokens[index].span);
        let reading = match of.slice(span) {
            "(" => "a call of",
            "[" => "an index into",
            "-" => "a subtraction from",
            _ => return,
        };
        let ends_operand = matches!(
            of.token_role(index - 1),
            Some(Role::Name | Role::Number | Role::String | Role::Close(_))
        ) || matches!(of.slice(last), "true" | "false");
        if !ends_operand || !of.begins_line(span) {
            return;
        }
        let line = |span: Span| &of.text()[of.source.line_range(of.source.line(span) - 1)];
        let indent = |span| line(span).len() - line(span).trim_start().len();
        // A line that is indented further, or that follows others like it, is meant to go on.
        if indent(span) > indent(last) || line(last).trim_start().starts_with(['+', '-', '*', '/'])
        {
            return;
        }
        let report = warning(
            Code::LineContinues,
            "This line continues the one before it.",
            span,
            format!("this is {reading} the value above"),
        )
        .with_help("a line break does not end a statement: end the statement above with `;`");
        self.warn(
            report.with_fix(Fix::exact([Edit::new(last.after(), ";")], &of.source), &of.source),
        );
    }
}

/// Whether `text` is numbers and `names` with operators between them, as no words of a comment are.
fn is_arithmetic(text: &str, names: &FxHashSet<&str>) -> bool {
    let is_balanced = text.matches('(').count() == text.matches(')').count();
    is_balanced
        && text.trim().trim_start_matches('-').split(['+', '-', '*', '/']).all(|operand| {
            let operand = operand.trim_matches([' ', '(', ')']);
            let operand = operand.strip_prefix("len(").unwrap_or(operand);
            names.contains(operand)
                || (!operand.is_empty() && operand.bytes().all(|it| it.is_ascii_digit()))
        })
}
