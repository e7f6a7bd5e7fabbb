//! What recovery needs to know of each language, beyond its grammar.

use crate::diagnostic::Setting;
use logos::Logos;

use crate::lox::{self, Dialect, PlusKind};
use crate::monkey;
use crate::syntax::{Grammar, Trivia};

pub(crate) trait Repairable:
    Grammar + for<'s> Logos<'s, Source = str, Extras = Trivia>
{
    /// Texts that may stand before a `{`, in one context or another.
    const BLOCK_HEADS: &[&str];
    /// Whether the last expression of a block is its value.
    const BLOCKS_HAVE_VALUES: bool;
    /// What to say of `/* */`, where that is no comment.
    const BLOCK_COMMENT_HELP: &str;
    const BLOCK_COMMENT_SETTING: Option<Setting> = None;
    /// How to do what Python's `//` does.
    const WHOLE_DIVISION_HELP: &str;

    /// The name of the language, in prose.
    fn name(dialect: Self::Dialect) -> &'static str;

    /// The tokens that a repair may insert: one of each way to behave in the grammar.
    fn repair_kinds(dialect: Self::Dialect) -> &'static [Self];

    fn kinds_in(text: &str) -> Vec<Self> {
        Self::lexer(text).map(|kind| kind.unwrap_or(Self::UNEXPECTED)).collect()
    }
}

impl Repairable for lox::Kind {
    const BLOCK_HEADS: &[&str] = &["fun name()", "name()", "class name < name"];
    const BLOCKS_HAVE_VALUES: bool = false;
    const BLOCK_COMMENT_HELP: &str = "plain Lox has only `//` comments; Lox+ has `/* */`";
    const BLOCK_COMMENT_SETTING: Option<Setting> = Some(Setting::LoxPlusOrItsFiles);
    const WHOLE_DIVISION_HELP: &str =
        "`/` divides, and keeps the fraction; Lox+ has `floor(a / b)`";

    fn name(dialect: Dialect) -> &'static str {
        if dialect == Dialect::Plus { "Lox+" } else { "Lox" }
    }

    fn repair_kinds(dialect: Dialect) -> &'static [Self] {
        use PlusKind::*;
        use lox::Kind::*;
        #[rustfmt::skip]
        let all = &[
            Semicolon, RightParen, RightBrace, Comma, Identifier, LeftParen, LeftBrace,
            Equal, Plus, Dot, Less, Var, Fun, Class, If, For, Print,
            Added(RightBracket), Added(Colon), Added(LeftBracket), Added(Question),
        ];
        &all[..all.partition_point(|it| dialect == Dialect::Plus || !matches!(it, Added(_)))]
    }

    /// The derived lexer is that of plain Lox, which does not know the marks of Lox+.
    fn kinds_in(text: &str) -> Vec<Self> {
        let kinds = Self::lexer(text).spanned().map(|(kind, bytes)| match &text[bytes] {
            "[" => Self::Added(PlusKind::LeftBracket),
            "]" => Self::Added(PlusKind::RightBracket),
            ":" => Self::Added(PlusKind::Colon),
            "%" => Self::Added(PlusKind::Percent),
            "?" => Self::Added(PlusKind::Question),
            _ => kind.unwrap_or(Self::Unexpected),
        });
        kinds.collect()
    }
}

impl Repairable for monkey::Kind {
    const BLOCK_HEADS: &[&str] = &["if (name)"];
    const BLOCKS_HAVE_VALUES: bool = true;
    const BLOCK_COMMENT_HELP: &str = "Monkey has only `//` comments";
    const WHOLE_DIVISION_HELP: &str = "write `/`, which drops the remainder";

    fn name((): ()) -> &'static str {
        "Monkey"
    }

    #[rustfmt::skip]
    fn repair_kinds((): ()) -> &'static [Self] {
        use monkey::Kind::*;
        &[
            RightParen, RightBracket, RightBrace, Comma, Colon, Semicolon, Identifier,
            LeftParen, LeftBracket, LeftBrace, Assign, Plus, Let, Function, If, Else,
        ]
    }
}
