//! Putting a test into the shape that an interpreter can take.

use super::{Expectation, Form, Profile, Reader, without_comments};
use crate::language::{AnyKind, AnyToken};
use crate::recovery::Watch;
use crate::session::parsing;
use crate::syntax::{Bracket, Lexer, Role, Trivia};
use crate::{Language, Source, monkey};

/// A source, and what it is to be made into.
#[derive(Clone)]
pub struct Test {
    pub source: Source,
    pub language: Language,
    pub form: Form,
}

/// How a test reaches an interpreter.
#[derive(Debug, PartialEq, Eq)]
pub enum Delivery {
    File {
        /// What comes before the file on the command line.
        subcommand: Option<&'static str>,
        text: String,
    },
    /// Typed at a prompt.
    Lines(String),
    /// It cannot, for this reason.
    Impossible(&'static str),
}

impl Test {
    /// The same test for an interpreter that shows a value only when a program prints it.
    /// Lines and comments stay where they are.
    pub fn suited_to(self, reader: Reader) -> Test {
        let shows_values = reader.has_subcommands()
            || reader.profile == Some(Profile::MonkeyRepl)
            || reader.reach(self.language).form() == Form::Value;
        if self.form != Form::Value || shows_values {
            return self;
        }
        let tokens = self.tokens();
        let Some((mut first, mut last)) =
            tokens.first().zip(tokens.last()).map(|(a, b)| (a.span, b.span))
        else {
            return self;
        };
        let (before, after) = match (self.language, self.last_expression(&tokens)) {
            (Language::Monkey, Some(range)) => {
                (first, last) = (tokens[range.start].span, tokens[range.end - 1].span);
                ("puts(", ")")
            }
            (Language::Monkey, None) => ("puts(fn() { ", " }())"),
            _ => ("print ", ";"),
        };
        let (text, range) = (self.source.text(), self.source.range(first.to(last)));
        let printing =
            [&text[..range.start], before, &text[range.clone()], after, &text[range.end..]];
        Test {
            source: Source::new(self.source.name(), printing.concat()),
            form: Form::Program,
            ..self
        }
    }

    /// How much there is to read, in tokens.
    pub fn size(&self) -> usize {
        self.tokens().len()
    }

    pub fn delivery(&self, expected: &Expectation, reader: Reader) -> Delivery {
        if reader.profile == Some(Profile::MonkeyRepl) && !reader.is_gravlex {
            return self.as_lines(expected);
        }
        let subcommand = reader.has_subcommands().then_some(match self.form {
            Form::Tokens => "tokenize",
            Form::Tree => "parse",
            Form::Value => "evaluate",
            Form::Program => "run",
        });
        let is_foreign_monkey = self.language == Language::Monkey && !reader.is_gravlex;
        let text = if is_foreign_monkey {
            without_comments(&self.source)
        } else {
            self.source.text().into()
        };
        Delivery::File { subcommand, text }
    }

    /// A prompt takes each line for a program, echoes its value, and goes on after an error. So only
    /// the `let`s at the start, which echo nothing, can have lines of their own.
    fn as_lines(&self, expected: &Expectation) -> Delivery {
        let tokens = self.tokens();
        if tokens.iter().any(|token| self.source.slice(token.span).contains('\n')) {
            return Delivery::Impossible(
                "a string has several lines, and a prompt reads one line at a time",
            );
        }
        // Macros are collected from the whole program before any of it runs.
        let may_split = self.form >= Form::Value
            && expected.exit_code() == 0
            && !tokens.iter().any(|token| is(token, monkey::Kind::Macro))
            && !returns_at_top_level(&tokens);
        let text = without_comments(&self.source);
        let bare = Test { source: Source::from(text.as_str()), ..*self };
        let (statements, tokens) =
            (bare.statements().filter(|_| may_split).unwrap_or_default(), bare.tokens());
        let lets = statements.iter().take_while(|&&start| is(&tokens[start], monkey::Kind::Let));
        let cuts = statements.iter().skip(1).take(lets.count());
        let cuts = cuts.map(|&start| bare.source.range(tokens[start].span).start);
        let (mut lines, mut start) = (String::new(), 0);
        for end in cuts.chain([text.len()]) {
            lines += text[start..end].trim().replace('\n', " ").as_str();
            lines.push('\n');
            start = end;
        }
        Delivery::Lines(lines)
    }

    fn tokens(&self) -> Vec<AnyToken> {
        self.language.tokens(&self.source, Lexer::Logos, Trivia::Skip).collect()
    }

    /// The index of the first token of each top-level statement, if this is valid Monkey.
    fn statements(&self) -> Option<Vec<usize>> {
        let mut frontend = monkey::Frontend::default();
        let (statements, errors) =
            parsing::monkey(&mut frontend, &self.source, Lexer::Logos, Watch::OFF);
        let tokens = self.tokens();
        let start = |&statement| {
            let span = frontend.span_of(statement);
            let mut first = tokens.partition_point(|token| token.span.start < span.start);
            // The tree leaves out the brackets of a group.
            while first > 0 && is(&tokens[first - 1], monkey::Kind::LeftParen) {
                first -= 1;
            }
            first
        };
        errors.is_empty().then(|| statements.iter().map(start).collect())
    }

    /// The tokens of the expression that gives a Monkey program its value, if one surely does.
    fn last_expression(&self, tokens: &[AnyToken]) -> Option<std::ops::Range<usize>> {
        if self.language != Language::Monkey || returns_at_top_level(tokens) {
            return None;
        }
        let start = *self.statements()?.last()?;
        let end = tokens.len() - usize::from(is(tokens.last()?, monkey::Kind::Semicolon));
        (!is(&tokens[start], monkey::Kind::Let)).then_some(start..end)
    }
}

fn is(token: &AnyToken, kind: monkey::Kind) -> bool {
    token.kind == AnyKind::Monkey(kind)
}

/// Whether Monkey's `tokens` have a `return` outside every function.
fn returns_at_top_level(tokens: &[AnyToken]) -> bool {
    // For each open `{`, whether it is in a function.
    let (mut open, mut body_is_next) = (vec![false], false);
    tokens.iter().any(|token| {
        let in_function = open.last() == Some(&true);
        match token.kind.info().role {
            _ if is(token, monkey::Kind::Function) || is(token, monkey::Kind::Macro) => {
                body_is_next = true
            }
            Role::Open(Bracket::Curly) => {
                open.push(in_function | std::mem::take(&mut body_is_next))
            }
            Role::Close(Bracket::Curly) => drop(open.pop()),
            _ => {}
        }
        is(token, monkey::Kind::Return) && !in_function
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn test(text: &str, language: Language, form: Form) -> Test {
        Test { source: text.into(), language, form }
    }

    #[test]
    fn a_finished_interpreter_is_asked_to_print_the_value() {
        for (language, text, printing) in [
            (Language::Lox, "// a\n1 +\n2 // b\n", "// a\nprint 1 +\n2; // b\n"),
            (
                Language::Monkey,
                "let f = fn() { return 1 };\n(f() + 1) * 2; // b",
                "let f = fn() { return 1 };\nputs((f() + 1) * 2); // b",
            ),
            (
                Language::Monkey,
                "if (true) { return 1 } 2",
                "puts(fn() { if (true) { return 1 } 2 }())",
            ),
        ] {
            assert_eq!(
                test(text, language, Form::Value).suited_to(Reader::default()).source.text(),
                printing
            );
        }
    }

    #[test]
    fn a_prompt_gets_its_first_lets_a_line_each() {
        let reader = Reader { profile: Some(Profile::MonkeyRepl), ..Reader::default() };
        let deliver = |text| {
            test(text, Language::Monkey, Form::Program)
                .delivery(&Expectation::parse(text, None).unwrap(), reader)
        };
        let lines = Delivery::Lines("let a = 1;\nlet b = [ 2];\nputs(a) let c = 3\n".into());
        assert_eq!(deliver("let a = 1; // one\nlet b = [\n2];\nputs(a)\nlet c = 3"), lines);
        let one_line = Delivery::Lines("let a = b; a\n".into());
        assert_eq!(
            deliver("let a = b;\na // expect runtime error: identifier not found: b"),
            one_line
        );
        assert!(matches!(deliver("\"a\nb\""), Delivery::Impossible(_)));
    }
}
