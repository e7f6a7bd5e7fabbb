//! The book's Monkey has no comments, so someone else's must not be shown any.

use crate::syntax::{Lexer, Role, Trivia};
use crate::{Language, Source};

/// Monkey source without its comments and its `#!` line. Every token stays on its line.
pub fn without_comments(source: &Source) -> String {
    let tokens = Language::Monkey.tokens(source, Lexer::Logos, Trivia::Keep);
    let kept = tokens.filter(|token| token.kind.info().role != Role::Comment);
    kept.map(|token| source.slice(token.span)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_keeps_its_slashes() {
        let source = Source::from("#!/bin/monkey\nputs(\"a // b\") // \"c\n4 / 2");
        assert_eq!(without_comments(&source), "\nputs(\"a // b\") \n4 / 2");
    }
}
