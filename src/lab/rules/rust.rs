//! Just enough of Rust's syntax to find an enum: words, literals, and brackets that nest.

use std::iter;

use logos::{Lexer, Logos};

use super::{Refusal, unreadable};
use crate::source::{Source, Span};
use crate::syntax::nested_comment_end;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub(super) enum Kind {
    #[regex(r"(r#)?[A-Za-z0-9_[^\x00-\x7f]]+")] Word,
    #[regex(r#"b?""#, rest_of_string)]
    #[regex(r#"[bc]?r#*""#, rest_of_raw_string)] String,
    #[regex(r"'([^'\\]|\\.)'")]                 Character,
    #[token("/*", rest_of_comment)]             Comment,
    #[regex(r"[(\[{]")]                         Open,
    #[regex(r"[)\]}]")]                         Close,
    #[regex(r"[\x00-\x7f]", priority = 0)]      Mark,
}

fn rest_of_string(lexer: &mut Lexer<'_, Kind>) -> bool {
    let mut bytes = lexer.remainder().bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        if byte == b'"' {
            lexer.bump(at + 1);
            return true;
        } else if byte == b'\\' {
            bytes.next();
        }
    }
    false
}

fn rest_of_raw_string(lexer: &mut Lexer<'_, Kind>) -> bool {
    let closer = format!("\"{}", "#".repeat(lexer.slice().matches('#').count()));
    lexer.remainder().find(&closer).map(|at| lexer.bump(at + closer.len())).is_some()
}

fn rest_of_comment(lexer: &mut Lexer<'_, Kind>) -> bool {
    nested_comment_end(lexer.remainder().as_bytes()).map(|at| lexer.bump(at + 2)).is_some()
}

/// A pair of brackets is one token, and what it holds comes right after it.
pub(super) struct Token<'s> {
    kind: Kind,
    text: &'s str,
    span: Span,
    held: usize,
}

/// A token, with what it holds if it is a pair of brackets. The text of those is the first.
#[derive(Clone, Copy)]
pub(super) struct Tree<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    inside: &'t [Token<'t>],
}

impl<'t> Tree<'t> {
    pub fn children(self) -> Vec<Tree<'t>> {
        trees(self.inside)
    }
}

pub(super) fn trees<'t>(mut tokens: &'t [Token<'t>]) -> Vec<Tree<'t>> {
    let next = || {
        let (&Token { kind, text, span, held }, rest) = tokens.split_first()?;
        tokens = &rest[held..];
        Some(Tree { kind, text, span, inside: &rest[..held] })
    };
    iter::from_fn(next).collect()
}

/// `outermost`, and what each pair of brackets in it holds, however deep.
pub(super) fn blocks<'t>(outermost: &[Tree<'t>]) -> Vec<Vec<Tree<'t>>> {
    let (mut found, mut pending) = (Vec::new(), vec![outermost.to_vec()]);
    while let Some(block) = pending.pop() {
        pending.extend(block.iter().filter(|it| it.kind == Kind::Open).map(|it| it.children()));
        found.push(block);
    }
    found
}

/// The stretches between commas.
pub(super) fn items<'a, 't>(trees: &'a [Tree<'t>]) -> impl Iterator<Item = &'a [Tree<'t>]> {
    trees.split(|tree| tree.text == ",").filter(|item| !item.is_empty())
}

pub(super) fn tokens(source: &Source) -> Result<Vec<Token<'_>>, Refusal> {
    let (mut tokens, mut open) = (Vec::<Token<'_>>::new(), Vec::new());
    for (kind, range) in Kind::lexer(source.text()).spanned() {
        let span = source.span(range);
        let text = source.slice(span);
        match kind.map_err(|()| unreadable(span, "this is never closed"))? {
            Kind::Comment => {}
            Kind::Close => {
                let index: usize =
                    open.pop().ok_or_else(|| unreadable(span, "this closes nothing"))?;
                let held = tokens.len() - index - 1;
                let opener = &mut tokens[index];
                if !matches!((opener.text, text), ("(", ")") | ("[", "]") | ("{", "}")) {
                    let error = unreadable(span, "this is the wrong bracket");
                    return Err(error.also(opener.span, "to close this").into());
                }
                (opener.held, opener.span) = (held, opener.span.to(span));
            }
            kind => {
                open.extend((kind == Kind::Open).then_some(tokens.len()));
                tokens.push(Token { kind, text, span, held: 0 });
            }
        }
    }
    match open.pop() {
        Some(index) => Err(unreadable(tokens[index].span, "this is never closed")),
        None => Ok(tokens),
    }
}
