//! The grammar of Lox, one function for each rule. The messages are the book's.

mod expression;
mod plus;
mod statement;

use super::ast::{Ast, Expr, ExprId, ExprKind, Stmt, StmtId, StmtKind};
use super::token::Kind;
use super::{Dialect, habits};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::habit::Habit;
use crate::syntax::rules::{self, span_of};
use crate::syntax::steps::{TreeSize, Watch};
use crate::syntax::{Grammar, State};

const MAX_ARGUMENTS: usize = 255;

type Rule<'s, Output> = rules::Rule<'s, Kind, Output>;
type Matched<'s, 'a> = rules::Matched<'s, 'a, Kind>;

impl Grammar for Kind {
    type Tree = Ast;
    type Statement = StmtId;

    const KEYWORDS: &[&str] = &[
        "and", "class", "else", "false", "for", "fun", "if", "nil", "or", "print", "return",
        "super", "this", "true", "var", "while",
    ];
    const BLOCK_HEADS: &[&str] = &["fun name()", "name()", "class name < name"];
    const BLOCK_COMMENT_HELP: &str =
        "plain Lox has only `//` comments; Lox+ has `/* */` (--lang lox-plus, or a .loxp file)";
    const WHOLE_DIVISION_HELP: &str =
        "`/` divides, and keeps the fraction; Lox+ has `floor(a / b)`";
    const BLOCKS_HAVE_VALUES: bool = false;

    fn name(dialect: Dialect) -> &'static str {
        if dialect == Dialect::Plus { "Lox+" } else { "Lox" }
    }

    fn repair_kinds(dialect: Dialect) -> &'static [Kind] {
        use Kind::*;
        #[rustfmt::skip]
        let all = &[
            Semicolon, RightParen, RightBrace, Comma, Identifier, LeftParen, LeftBrace,
            Equal, Plus, Dot, Less, Var, Fun, Class, If, For, Print,
            // Only Lox+ has the last four.
            RightBracket, Colon, LeftBracket, Question,
        ];
        if dialect == Dialect::Plus { all } else { &all[..all.len() - 4] }
    }

    fn program<'s>(dialect: Dialect, watch: Watch<'s>) -> Rule<'s, Vec<StmtId>> {
        statement::program(dialect, watch)
    }

    fn size(tree: &Ast) -> TreeSize {
        [tree.exprs.items().len(), tree.stmts.items().len()]
    }

    fn broken_statement(tree: &mut Ast, span: Span) -> StmtId {
        tree.stmts.add(Stmt { kind: StmtKind::Error, span })
    }

    /// The derived lexer is that of plain Lox, which does not know the marks of Lox+.
    fn kinds_in(text: &str) -> Vec<Kind> {
        let tokens = <Kind as logos::Logos>::lexer(text).spanned();
        let kinds = tokens.map(|(kind, bytes)| match &text[bytes] {
            "[" => Kind::LeftBracket,
            "]" => Kind::RightBracket,
            ":" => Kind::Colon,
            "%" => Kind::Percent,
            "?" => Kind::Question,
            _ => kind.unwrap_or(Kind::Unexpected),
        });
        kinds.collect()
    }

    fn habits(dialect: Dialect) -> &'static [&'static [Habit]] {
        habits::of(dialect)
    }
}

fn expr(kind: ExprKind, matched: &mut Matched<'_, '_>) -> ExprId {
    let span = span_of(matched);
    matched.state().tree.exprs.add(Expr { kind, span })
}

fn stmt(kind: StmtKind, matched: &mut Matched<'_, '_>) -> StmtId {
    let span = span_of(matched);
    matched.state().tree.stmts.add(Stmt { kind, span })
}

/// Reports the argument or parameter that is one too many. Like the book, it points at a token.
fn too_many(what: &str, excess: Span, state: &mut State<'_, Kind>) {
    let message = format!("Can't have more than {MAX_ARGUMENTS} {what}.");
    let first_token = state.first_token_in(excess);
    let flaw = Diagnostic::new(Code::TooManyArguments, message, first_token);
    state.flaws.push(flaw.labelled("this is the 256th"));
}
