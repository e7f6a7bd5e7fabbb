//! The tokens of Monkey, and the lexer that logos generates from them.

use logos::Logos;

use crate::syntax::{Bracket, KindInfo, LexError, Role, TokenKind, Trivia, trivia};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Trivia)]
#[rustfmt::skip]
pub(crate) enum Kind {
    #[token("=")]  Assign,
    #[token("+")]  Plus,
    #[token("-")]  Minus,
    #[token("!")]  Bang,
    #[token("*")]  Asterisk,
    #[token("/")]  Slash,
    #[token("<")]  Less,
    #[token(">")]  Greater,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,

    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,

    // A name has no digits, so `x1` is two tokens.
    #[regex("[A-Za-z_]+")] Identifier,
    #[regex("[0-9]+")]     Integer,
    #[regex(r#""[^"]*""#)] String,

    #[token("fn")]     Function,
    #[token("let")]    Let,
    #[token("true")]   True,
    #[token("false")]  False,
    #[token("if")]     If,
    #[token("else")]   Else,
    #[token("return")] Return,
    #[token("macro")]  Macro,

    #[regex(r"[ \t\r\n]+", trivia)]                    Whitespace,
    #[regex(r"//[^\n]*", trivia, allow_greedy = true)] Comment,

    #[regex(r#""[^"]*"#, allow_greedy = true)] UnterminatedString,
    /// A character that no pattern matches.
    Illegal,
}

impl TokenKind for Kind {
    type Dialect = ();

    const UNEXPECTED: Kind = Kind::Illegal;
    const KEYWORDS: &[&str] = &["else", "false", "fn", "if", "let", "macro", "return", "true"];

    #[inline]
    fn info(self) -> KindInfo {
        use Role::{Close, Error, Keyword, Open, Operator, StatementKeyword};
        let symbol = |text, role| (text, text, role);
        let (name, spelling, role) = match self {
            Kind::Assign => symbol("=", Operator),
            Kind::Plus => symbol("+", Operator),
            Kind::Minus => symbol("-", Operator),
            Kind::Bang => symbol("!", Operator),
            Kind::Asterisk => symbol("*", Operator),
            Kind::Slash => symbol("/", Operator),
            Kind::Less => symbol("<", Operator),
            Kind::Greater => symbol(">", Operator),
            Kind::Equal => symbol("==", Operator),
            Kind::NotEqual => symbol("!=", Operator),
            Kind::Comma => symbol(",", Role::Comma),
            Kind::Semicolon => symbol(";", Role::Semicolon),
            Kind::Colon => symbol(":", Role::Comma),
            Kind::LeftParen => symbol("(", Open(Bracket::Round)),
            Kind::RightParen => symbol(")", Close(Bracket::Round)),
            Kind::LeftBrace => symbol("{", Open(Bracket::Curly)),
            Kind::RightBrace => symbol("}", Close(Bracket::Curly)),
            Kind::LeftBracket => symbol("[", Open(Bracket::Square)),
            Kind::RightBracket => symbol("]", Close(Bracket::Square)),
            Kind::Identifier => ("IDENT", "name", Role::Name),
            Kind::Integer => ("INT", "value", Role::Number),
            Kind::String => ("STRING", "\"text\"", Role::String),
            Kind::Function => ("FUNCTION", "fn", Keyword),
            Kind::Let => ("LET", "let", StatementKeyword),
            Kind::True => ("TRUE", "true", Keyword),
            Kind::False => ("FALSE", "false", Keyword),
            Kind::If => ("IF", "if", Keyword),
            Kind::Else => ("ELSE", "else", Role::Else),
            Kind::Return => ("RETURN", "return", StatementKeyword),
            Kind::Macro => ("MACRO", "macro", Keyword),
            Kind::Whitespace => ("WHITESPACE", " ", Role::Whitespace),
            Kind::Comment => ("COMMENT", "//", Role::Comment),
            Kind::UnterminatedString => {
                ("UNTERMINATED_STRING", "\"", Error(LexError::UnterminatedString))
            }
            Kind::Illegal => ("ILLEGAL", "?", Error(LexError::UnexpectedCharacter)),
        };
        KindInfo { name, spelling, role }
    }
}
