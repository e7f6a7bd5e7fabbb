//! The same tokens as in `lexer.rs`, found by hand. This is the work that logos does for you.

use crate::lexer::Token;

pub fn scan(source: &str) -> Vec<(Token<'_>, std::ops::Range<usize>)> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        if matches!(first, ' ' | '\t' | '\r' | '\n') {
            start += 1;
        } else if rest.starts_with("//") {
            start += length_while(rest, |c| c != '\n');
        } else {
            let (token, length) = first_token(first, rest);
            tokens.push((token, start..start + length));
            start += length;
        }
    }
    tokens
}

/// The token at the start of `rest`, and its length in bytes.
fn first_token(first: char, rest: &str) -> (Token<'_>, usize) {
    match first {
        '(' => (Token::LeftParen, 1),
        ')' => (Token::RightParen, 1),
        '{' => (Token::LeftBrace, 1),
        '}' => (Token::RightBrace, 1),
        ',' => (Token::Comma, 1),
        ';' => (Token::Semicolon, 1),
        '+' => (Token::Plus, 1),
        '-' => (Token::Minus, 1),
        '*' => (Token::Star, 1),
        '/' => (Token::Slash, 1),
        '.' => (Token::ForClasses, 1),
        // Here the order matters: `<=` must be tried before `<`.
        '!' if rest.starts_with("!=") => (Token::BangEqual, 2),
        '=' if rest.starts_with("==") => (Token::EqualEqual, 2),
        '<' if rest.starts_with("<=") => (Token::LessEqual, 2),
        '>' if rest.starts_with(">=") => (Token::GreaterEqual, 2),
        '!' => (Token::Bang, 1),
        '=' => (Token::Equal, 1),
        '<' => (Token::Less, 1),
        '>' => (Token::Greater, 1),
        '"' => match rest[1..].split_once('"') {
            Some((text, _)) => (Token::Text(text), text.len() + 2),
            None => (Token::UnclosedText, rest.len()),
        },
        '0'..='9' => number(rest),
        'a'..='z' | 'A'..='Z' | '_' => word(rest),
        _ => (Token::Unexpected, first.len_utf8()),
    }
}

fn number(rest: &str) -> (Token<'_>, usize) {
    let digits = |text| length_while(text, |c| c.is_ascii_digit());
    let mut length = digits(rest);
    // A dot belongs to the number only if a digit follows it.
    let fraction = rest[length..].strip_prefix('.').map_or(0, digits);
    if fraction > 0 {
        length += 1 + fraction;
    }
    (rest[..length].parse().map_or(Token::Unexpected, Token::Number), length)
}

/// Reads the whole word before it looks for a keyword, so that `orchid` is not `or` and `chid`.
fn word(rest: &str) -> (Token<'_>, usize) {
    let length = length_while(rest, |c| c.is_ascii_alphanumeric() || c == '_');
    let token = match &rest[..length] {
        "and" => Token::And,
        "else" => Token::Else,
        "false" => Token::False,
        "for" => Token::For,
        "fun" => Token::Fun,
        "if" => Token::If,
        "nil" => Token::Nil,
        "or" => Token::Or,
        "print" => Token::Print,
        "return" => Token::Return,
        "true" => Token::True,
        "var" => Token::Var,
        "while" => Token::While,
        "class" | "this" | "super" => Token::ForClasses,
        name => Token::Name(name),
    };
    (token, length)
}

fn length_while(text: &str, belongs: fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}
