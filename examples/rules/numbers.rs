//! The numbers of Lox, and just enough around them. Try `gravlex compare --rules` on this file.

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \n]+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("[a-z]+")]
    Name,
    #[token(".")]
    Dot,
    #[token("-")]
    Minus,
}
