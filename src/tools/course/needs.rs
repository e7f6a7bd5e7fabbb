//! How far into *Crafting Interpreters* a reader must be to run a program.

use rustc_hash::FxHashMap;

use super::Chapter;
use crate::ir;
use crate::lox::{self, Dialect, Ending, Kind, Program};
use crate::source::Source;
use crate::syntax::outline::{Outline, Visit, walk};
use crate::syntax::{Lexer, Trivia};

/// The last chapter that a whole program needs.
pub fn chapter_needed(source: &Source, dialect: Dialect) -> Chapter {
    let (program, syntax_errors) = lox::parse(source, dialect, Lexer::Logos, Ending::Strict);
    let (_, resolver_errors) = lox::lower(&program, &mut ir::Codebase::default());
    let mut needed = chapter_of_tree(&program);
    if !resolver_errors.is_empty() {
        needed = needed.max(Chapter::Resolving);
    }
    // What is broken may be missing from the tree, but its tokens still tell.
    let tokens = lox::tokens(source, source.code_start(), dialect, Lexer::Logos, Trivia::Skip);
    let by_tokens = tokens.filter(|_| !syntax_errors.is_empty()).map(|token| match token.kind {
        Kind::If | Kind::While | Kind::For | Kind::And | Kind::Or => Chapter::ControlFlow,
        Kind::Fun | Kind::Return => Chapter::Functions,
        Kind::Class | Kind::Dot => Chapter::Classes,
        Kind::Super => Chapter::Inheritance,
        _ => Chapter::Statements,
    });
    let names_superclass = syntax_errors.iter().any(|error| error.message.contains("superclass"));
    by_tokens.chain(names_superclass.then_some(Chapter::Inheritance)).fold(needed, Chapter::max)
}

fn chapter_of_tree(program: &Program<'_>) -> Chapter {
    let mut needed = Chapter::Statements;
    // Where each open scope, and each open function, starts.
    let (mut scopes, mut functions) = (Vec::new(), Vec::new());
    // For each name, the start of the last function that mentioned it.
    let mut mentions = FxHashMap::<_, u32>::default();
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
            "Class" | "Get" | "Set" | "This" => Chapter::Classes,
            "Var" | "Function" if is_declared_late() => Chapter::Resolving,
            "Function" | "Call" | "Return" => Chapter::Functions,
            "Variable" if name == "clock" => Chapter::Functions,
            "If" | "While" | "For" | "Logical" => Chapter::ControlFlow,
            _ => Chapter::Statements,
        });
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
        for (text, chapter) in [
            ("var a = 1; { print -a; }", Chapter::Statements),
            ("print \"class\"; // if", Chapter::Statements),
            ("print nil or 1;", Chapter::ControlFlow),
            ("{ var a; fun f() { return a; } }", Chapter::Functions),
            ("var a; { fun f() { print a; } var a; }", Chapter::Resolving),
            ("{ var a; var a; }", Chapter::Resolving),
            ("123.;", Chapter::Classes),
            ("class A {} class B < A {}", Chapter::Inheritance),
        ] {
            assert_eq!(chapter_needed(&Source::from(text), Dialect::Plain), chapter, "{text}");
        }
    }
}
