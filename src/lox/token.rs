//! The tokens of Lox, and the lexer that logos generates from them.

mod plus;

use logos::Logos;

pub(crate) use plus::PlusKind;

use crate::syntax::{Bracket, KindInfo, LexError, Role, TokenKind, Trivia, trivia};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Trivia)]
#[repr(u8)]
#[rustfmt::skip]
pub(crate) enum Kind {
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

    // The longest match wins, so `!=` is never `!` and `=`.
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
    #[regex(r#""[^"]*""#)]             String,

    // Between matches of one length, a `token` wins over a `regex`.
    #[token("and")]    And,
    #[token("class")]  Class,
    #[token("else")]   Else,
    #[token("false")]  False,
    #[token("for")]    For,
    #[token("fun")]    Fun,
    #[token("if")]     If,
    #[token("nil")]    Nil,
    #[token("or")]     Or,
    #[token("print")]  Print,
    #[token("return")] Return,
    #[token("super")]  Super,
    #[token("this")]   This,
    #[token("true")]   True,
    #[token("var")]    Var,
    #[token("while")]  While,

    #[regex(r"[ \t\r\n]+", trivia)]                    Whitespace,
    #[regex(r"//[^\n]*", trivia, allow_greedy = true)] Comment,

    #[regex(r#""[^"]*"#, allow_greedy = true)] UnterminatedString,
    /// A character that no pattern matches.
    Unexpected,
    /// No pattern either: only the lexers of Lox+ make these.
    Added(PlusKind),
}

impl TokenKind for Kind {
    type Dialect = super::Dialect;

    const UNEXPECTED: Kind = Kind::Unexpected;
    const KEYWORDS: &[&str] = &[
        "and", "class", "else", "false", "for", "fun", "if", "nil", "or", "print", "return",
        "super", "this", "true", "var", "while",
    ];

    #[inline]
    fn info(self) -> KindInfo {
        use Role::{Close, Error, Keyword, Open, Operator, StatementKeyword};
        let (name, spelling, role) = match self {
            Kind::LeftParen => ("LEFT_PAREN", "(", Open(Bracket::Round)),
            Kind::RightParen => ("RIGHT_PAREN", ")", Close(Bracket::Round)),
            Kind::LeftBrace => ("LEFT_BRACE", "{", Open(Bracket::Curly)),
            Kind::RightBrace => ("RIGHT_BRACE", "}", Close(Bracket::Curly)),
            Kind::Comma => ("COMMA", ",", Role::Comma),
            Kind::Dot => ("DOT", ".", Operator),
            Kind::Minus => ("MINUS", "-", Operator),
            Kind::Plus => ("PLUS", "+", Operator),
            Kind::Semicolon => ("SEMICOLON", ";", Role::Semicolon),
            Kind::Slash => ("SLASH", "/", Operator),
            Kind::Star => ("STAR", "*", Operator),
            Kind::Bang => ("BANG", "!", Operator),
            Kind::BangEqual => ("BANG_EQUAL", "!=", Operator),
            Kind::Equal => ("EQUAL", "=", Operator),
            Kind::EqualEqual => ("EQUAL_EQUAL", "==", Operator),
            Kind::Greater => ("GREATER", ">", Operator),
            Kind::GreaterEqual => ("GREATER_EQUAL", ">=", Operator),
            Kind::Less => ("LESS", "<", Operator),
            Kind::LessEqual => ("LESS_EQUAL", "<=", Operator),
            Kind::Identifier => ("IDENTIFIER", "name", Role::Name),
            Kind::Number => ("NUMBER", "value", Role::Number),
            Kind::String => ("STRING", "\"text\"", Role::String),
            Kind::And => ("AND", "and", Keyword),
            Kind::Class => ("CLASS", "class", StatementKeyword),
            Kind::Else => ("ELSE", "else", Role::Else),
            Kind::False => ("FALSE", "false", Keyword),
            Kind::For => ("FOR", "for", StatementKeyword),
            Kind::Fun => ("FUN", "fun", StatementKeyword),
            Kind::If => ("IF", "if", StatementKeyword),
            Kind::Nil => ("NIL", "nil", Keyword),
            Kind::Or => ("OR", "or", Keyword),
            Kind::Print => ("PRINT", "print", StatementKeyword),
            Kind::Return => ("RETURN", "return", StatementKeyword),
            Kind::Super => ("SUPER", "super", Keyword),
            Kind::This => ("THIS", "this", Keyword),
            Kind::True => ("TRUE", "true", Keyword),
            Kind::Var => ("VAR", "var", StatementKeyword),
            Kind::While => ("WHILE", "while", StatementKeyword),
            Kind::Whitespace => ("WHITESPACE", " ", Role::Whitespace),
            Kind::Comment => ("COMMENT", "//", Role::Comment),
            Kind::UnterminatedString => {
                ("UNTERMINATED_STRING", "\"", Error(LexError::UnterminatedString))
            }
            Kind::Unexpected => ("UNEXPECTED", "?", Error(LexError::UnexpectedCharacter)),
            Kind::Added(kind) => return kind.info(),
        };
        KindInfo { name, spelling, role }
    }
}
