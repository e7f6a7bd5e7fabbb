//! How far into the book a reader must be to run a program.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Chapter, Form, Profile, Test};
use crate::ir;
use crate::language::AnyToken;
use crate::language::Ending;
use crate::lox::{self, Dialect, Kind, Program};
use crate::session::parsing;
use crate::source::Source;
use crate::syntax::outline::{Outline, Visit, walk};
use crate::syntax::{Lexer, Trivia};

/// The last topic that a test needs.
pub fn topic_needed(Test { source, language, form }: &Test, profile: Option<Profile>) -> Chapter {
    let is_about_macros = |token: AnyToken| matches!(source.slice(token.span), "macro" | "quote");
    match (form, language.dialect()) {
        (Form::Tokens, None) => Chapter::Lexing,
        (Form::Tokens, Some(_)) => Chapter::Scanning,
        (Form::Tree, _) => Chapter::Parsing,
        (Form::Value, None) => Chapter::Evaluation,
        (Form::Value, Some(_)) => Chapter::Expressions,
        (Form::Program, Some(dialect)) => topic_of_lox(source, dialect, profile),
        _ if language.tokens(source, Lexer::Logos, Trivia::Skip).any(is_about_macros) => {
            Chapter::Macros
        }
        _ => Chapter::Extensions,
    }
}

pub(super) fn topic_of_lox(source: &Source, dialect: Dialect, profile: Option<Profile>) -> Chapter {
    let (program, syntax_errors) = parsing::lox(source, dialect, Lexer::Logos, Ending::Strict);
    let mut code = ir::Codebase::default();
    let (_, resolver_errors) = lox::lower(&program, &mut code);
    // clox resolves names from the start, and jlox only in a chapter of its own.
    let resolves_late = profile != Some(Profile::Clox);
    let mut needed = topic_of_tree(&program, resolves_late);
    if code.variables.items().iter().any(|variable| variable.captured) {
        needed = needed.max(Chapter::Closures);
    }
    if resolves_late && !resolver_errors.is_empty() {
        needed = needed.max(Chapter::Resolving);
    }
    // What is broken may be missing from the tree, but its tokens still tell.
    let tokens = lox::tokens(source, source.code_start(), dialect, Lexer::Logos, Trivia::Skip);
    let kinds = Vec::from_iter(tokens.filter(|_| !syntax_errors.is_empty()).map(|it| it.kind));
    let by_tokens = kinds.iter().enumerate().map(|(index, kind)| match kind {
        Kind::Less if kinds[..index].ends_with(&[Kind::Class, Kind::Identifier]) => {
            Chapter::Inheritance
        }
        Kind::LeftBrace => Chapter::Locals,
        Kind::If | Kind::While | Kind::For | Kind::And | Kind::Or => Chapter::ControlFlow,
        Kind::Fun | Kind::Return => Chapter::Functions,
        Kind::Dot => Chapter::Classes,
        Kind::Class | Kind::This => Chapter::Methods,
        Kind::Super => Chapter::Inheritance,
        _ => Chapter::Globals,
    });
    by_tokens.fold(needed, Chapter::max)
}

fn topic_of_tree(program: &Program<'_>, resolves_late: bool) -> Chapter {
    let mut needed = Chapter::Globals;
    // Where each open scope, and each open function, starts.
    let (mut scopes, mut functions) = (Vec::new(), Vec::new());
    // For each name, the start of the last function that mentioned it.
    let mut mentions = FxHashMap::<_, u32>::default();
    let mut classes = FxHashSet::default();
    let _ = walk(program, program.root(), |Visit { node, leaving, .. }| {
        let (start, name) = (node.span.start, node.text.clone().unwrap_or_default());
        if leaving {
            scopes.pop_if(|_| matches!(node.kind, "Block" | "Function"));
            functions.pop_if(|_| node.kind == "Function");
            return Ok(());
        }
        // Before the resolver, a closure would see a local that is declared after it.
        let is_declared_late =
            || scopes.last().is_some_and(|scope| mentions.get(&name).is_some_and(|it| it > scope));
        needed = needed.max(match node.kind {
            "Superclass" | "Super" => Chapter::Inheritance,
            "This" => Chapter::Methods,
            "Class" if !node.children.is_empty() => Chapter::Methods,
            // Arguments to a class go to its `init`, and without one clox did not yet mind them.
            "Call"
                if node.children.len() > 1
                    && classes.contains(&program.view(node.children[0].1).text) =>
            {
                Chapter::Methods
            }
            "Class" | "Get" | "Set" => Chapter::Classes,
            "Var" | "Function" if resolves_late && is_declared_late() => Chapter::Resolving,
            "Function" | "Call" | "Return" => Chapter::Functions,
            "Variable" if name == "clock" => Chapter::Functions,
            "If" | "While" | "For" | "Logical" => Chapter::ControlFlow,
            "Block" => Chapter::Locals,
            _ => Chapter::Globals,
        });
        classes.extend((node.kind == "Class").then(|| node.text.clone()));
        scopes.extend(matches!(node.kind, "Block" | "Function").then_some(start));
        functions.extend((node.kind == "Function").then_some(start));
        if let ("Variable" | "Assign", Some(&function)) = (node.kind, functions.last()) {
            let latest = mentions.entry(name).or_insert(function);
            *latest = function.max(*latest);
        }
        Ok(())
    });
    needed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_needs_the_last_chapter_that_it_uses() {
        use Chapter::*;
        for (text, in_jlox, in_clox) in [
            ("var a = 1; { print -a; }", Statements, Locals),
            ("print \"class\"; // if", Statements, Globals),
            ("print nil or 1;", ControlFlow, ControlFlow),
            ("var a; fun f() { return a; }", Functions, Functions),
            ("{ var a; fun f() { return a; } }", Functions, Closures),
            ("var a; { fun f() { print a; } var a; }", Resolving, Functions),
            ("{ var a; var a; }", Resolving, Locals),
            ("123.;", Classes, Classes),
            ("class A {} A(1);", Classes, Methods),
            ("class A { m() {} }", Classes, Methods),
            ("class B < (A) {}", Inheritance, Inheritance),
            ("class A {} print 1 < ;", Classes, Methods),
            ("class A {} class B < A {}", Inheritance, Inheritance),
        ] {
            let chapters = [Profile::Jlox, Profile::Clox].map(Some).map(|profile| {
                topic_of_lox(&Source::from(text), Dialect::Plain, profile)
                    .covering(crate::Language::Lox, profile)
            });
            assert_eq!(chapters, [in_jlox, in_clox], "{text}");
        }
    }
}
