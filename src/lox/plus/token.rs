//! Every token of Lox+ that a regular pattern can describe, and the automaton that logos makes.

use logos::Logos;

use crate::lox::token::{Kind, PlusKind};
use crate::syntax::{Trivia, trivia};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Trivia)]
#[rustfmt::skip]
pub(super) enum Pattern {
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("-")] Minus,
    #[token("+")] Plus,
    #[token(";")] Semicolon,
    #[token("/")] Slash,
    #[token("*")] Star,
    #[token("%")] Percent,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token("?")] Question,
    #[token(":")] Colon,

    #[token("!")]  Bang,
    #[token("!=")] BangEqual,
    #[token("=")]  Equal,
    #[token("==")] EqualEqual,
    #[token(">")]  Greater,
    #[token(">=")] GreaterEqual,
    #[token("<")]  Less,
    #[token("<=")] LessEqual,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Identifier,
    #[regex(r"[0-9]+(\.[0-9]+)?")]     Number,

    // The text of a string has no `${`.
    #[regex(r#""([^"$]|\$+[^"${])*\$*""#)]  String,
    #[regex(r#""([^"$]|\$+[^"${])*\$+\{"#)] InterpolationStart,

    #[token("and")]    And,
    #[token("class")]  Class,
    #[token("else")]   Else,
    #[token("false")]  False,
    #[token("for")]    For,
    #[token("fn")]
    #[token("fun")]    Fun,
    #[token("if")]     If,
    #[token("nil")]    Nil,
    #[token("or")]     Or,
    #[token("print")]  Print,
    #[token("return")] Return,
    #[token("super")]  Super,
    #[token("self")]
    #[token("this")]   This,
    #[token("true")]   True,
    #[token("var")]    Var,
    #[token("while")]  While,

    #[regex(r"[ \t\r\n]+", trivia)]                    Whitespace,
    #[regex(r"//[^\n]*", trivia, allow_greedy = true)] Comment,

    #[regex(r#""([^"$]|\$+[^"${])*\$*"#)] UnterminatedString,
    /// Only the start of a comment is regular. It stays unterminated if `lexer.rs` finds no end.
    #[token("/*")] UnterminatedComment,
}

/// The two dialects share their rules, so each pattern stands for the kind of its own name.
impl From<Pattern> for Kind {
    #[inline]
    fn from(pattern: Pattern) -> Kind {
        macro_rules! by_name {
            ($($of_lox:ident)*; $($added:ident)*) => {
                match pattern {
                    $(Pattern::$of_lox => Kind::$of_lox,)*
                    $(Pattern::$added => Kind::Added(PlusKind::$added),)*
                }
            };
        }
        by_name! {
            LeftParen RightParen LeftBrace RightBrace Comma Dot Minus Plus Semicolon Slash Star
            Bang BangEqual Equal EqualEqual Greater GreaterEqual Less LessEqual Identifier Number
            String And Class Else False For Fun If Nil Or Print Return Super This True Var While
            Whitespace Comment UnterminatedString;
            Percent LeftBracket RightBracket Question Colon InterpolationStart UnterminatedComment
        }
    }
}
