//! The syntax tree of Lox. Names and literals are spans: their text stays in the source.
//!
//! Each `Added` holds what only Lox+ has.

mod plus;

pub(crate) use plus::{FunctionForm, PlusExpr, PlusStmt};

use super::token::Kind;
use crate::arena::{Arena, Id};
use crate::source::Span;
use crate::syntax::Token;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type StmtId = Id<Stmt>;

#[derive(Default)]
pub(crate) struct Ast {
    pub exprs: Arena<Expr>,
    pub stmts: Arena<Stmt>,
}

pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(crate) enum ExprKind {
    Nil,
    Bool(bool),
    Number,
    /// Holds the text between the quotes.
    String(Span),
    Variable,
    This,
    Super {
        keyword: Span,
        method: Span,
    },
    Group(ExprId),
    Unary {
        operator: Token<Kind>,
        operand: ExprId,
    },
    Binary {
        operator: Token<Kind>,
        left: ExprId,
        right: ExprId,
    },
    Logical {
        operator: Token<Kind>,
        left: ExprId,
        right: ExprId,
    },
    Assign {
        name: Span,
        value: ExprId,
    },
    Call {
        callee: ExprId,
        arguments: Box<[ExprId]>,
        parentheses: Span,
    },
    Get {
        object: ExprId,
        name: Span,
    },
    Set {
        object: ExprId,
        name: Span,
        value: ExprId,
    },
    /// Text in parentheses that could not be parsed.
    Error,
    Added(PlusExpr),
}

pub(crate) struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub(crate) enum StmtKind {
    Expression(ExprId),
    Print(ExprId),
    Var {
        name: Span,
        initializer: Option<ExprId>,
    },
    Block(Box<[StmtId]>),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        condition: ExprId,
        body: StmtId,
    },
    For {
        start: Option<StmtId>,
        condition: Option<ExprId>,
        step: Option<ExprId>,
        body: StmtId,
    },
    Return {
        keyword: Span,
        value: Option<ExprId>,
    },
    Function(Box<Function>),
    Class(Box<Class>),
    Added(PlusStmt),
    /// Text that could not be parsed.
    Error,
}

pub(crate) struct Function {
    pub form: FunctionForm,
    pub name: Span,
    pub parameters: Vec<Span>,
    /// From the name to the closing parenthesis.
    pub head: Span,
    pub body: Vec<StmtId>,
}

pub(crate) struct Class {
    pub name: Span,
    pub superclass: Option<Span>,
    /// Each is a `Function`, or an `Error`.
    pub methods: Vec<StmtId>,
}
