//! The tokens, and a lexer that logos generates from the pattern beside each one.

use logos::{Logos, Span};

/// The longest match wins, so `orchid` is a name. In a tie the more exact pattern wins, so `or`
/// is a keyword. Bad text becomes a token too, which lets one run find every mistake.
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[token("(")] LeftParen,    #[token(")")] RightParen,
    #[token("{")] LeftBrace,    #[token("}")] RightBrace,
    #[token(",")] Comma,        #[token(";")] Semicolon,
    #[token("+")] Plus,         #[token("-")] Minus,
    #[token("*")] Star,         #[token("/")] Slash,
    #[token("!")] Bang,         #[token("!=")] BangEqual,
    #[token("=")] Equal,        #[token("==")] EqualEqual,
    #[token("<")] Less,         #[token("<=")] LessEqual,
    #[token(">")] Greater,      #[token(">=")] GreaterEqual,

    #[token("and")] And,        #[token("or")] Or,
    #[token("if")] If,          #[token("else")] Else,
    #[token("for")] For,        #[token("while")] While,
    #[token("fun")] Fun,        #[token("return")] Return,
    #[token("true")] True,      #[token("false")] False,
    #[token("nil")] Nil,        #[token("print")] Print,
    #[token("var")] Var,

    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'src str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())] Number(f64),
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"'))] Text(&'src str),

    #[token("class")] #[token("this")] #[token("super")] #[token(".")] ForClasses,
    #[regex(r#""[^"]*"#)] UnclosedText,
    Unexpected,
}

/// Each token comes with its span: the range of bytes where it stands in the source.
pub fn lex(source: &str) -> Vec<(Token<'_>, Span)> {
    let tokens = Token::lexer(source).spanned();
    tokens.map(|(token, span)| (token.unwrap_or(Token::Unexpected), span)).collect()
}
