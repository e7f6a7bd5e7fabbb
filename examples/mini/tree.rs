//! The tree that the parser builds, and the rules about scope that are checked before it runs.

use std::{collections::HashSet, rc::Rc};

use chumsky::span::{SimpleSpan, SimpleSpanned as Spanned};

/// Every stage says what is wrong, and where, in this one form.
pub struct Error(pub SimpleSpan, pub String);

/// The tree owns its text, because at the prompt a function outlives the line that declared it.
pub type Name = Spanned<Rc<str>>;

/// Only the parts that an error may point at keep their span.
pub enum Expr {
    Nil,
    Bool(bool),
    Number(f64),
    Text(Rc<str>),
    Variable(Name),
    Assign(Name, Box<Expr>),
    Group(Box<Expr>),
    Not(Box<Expr>),
    Negate(SimpleSpan, Box<Expr>),
    Binary(Box<Expr>, Spanned<Op>, Box<Expr>),
    Call(Box<Expr>, Spanned<Vec<Expr>>),
    Function(Rc<Function>),
}

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub enum Op {
    Or, And, Equal, NotEqual, Less, AtMost, Greater, AtLeast, Add, Subtract, Multiply, Divide,
}

/// There is no `For` and no `Fun`: the parser writes them with `While` and `Var`.
pub enum Stmt {
    Expr(Expr),
    Print(Expr),
    Var(Name, Expr),
    Block(Vec<Stmt>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    While(Expr, Box<Stmt>),
    Return(SimpleSpan, Expr),
}

pub struct Function {
    pub name: Rc<str>,
    pub parameters: Vec<Name>,
    pub body: Vec<Stmt>,
}

/// Finds the mistakes that a grammar cannot see, because they depend on what is around them.
pub fn check(statement: &Stmt, in_function: bool, errors: &mut Vec<Error>) {
    match statement {
        Stmt::Var(_, Expr::Function(it)) => check_scope(&it.parameters, &it.body, true, errors),
        Stmt::Block(body) => check_scope(&[], body, in_function, errors),
        Stmt::If(_, then, otherwise) => {
            check(then, in_function, errors);
            otherwise.iter().for_each(|it| check(it, in_function, errors));
        }
        Stmt::While(_, body) => check(body, in_function, errors),
        Stmt::Return(span, _) if !in_function => {
            errors.push(Error(*span, "Can't return from top-level code.".into()));
        }
        _ => {}
    }
}

fn check_scope(parameters: &[Name], body: &[Stmt], in_function: bool, errors: &mut Vec<Error>) {
    let mut names: Vec<&Name> = parameters.iter().collect();
    for statement in body {
        check(statement, in_function, errors);
        if let Stmt::Var(name, value) = statement {
            names.push(name);
            if let Some(span) = find_read(name, value) {
                let message = "Can't read local variable in its own initializer.";
                errors.push(Error(span, message.into()));
            }
        }
    }
    let mut seen = HashSet::new();
    for name in names.into_iter().filter(|name| !seen.insert(&name.inner)) {
        errors.push(Error(name.span, "Already a variable with this name in this scope.".into()));
    }
}

/// Where `expr` reads the variable `name`. A function's body does not count: it runs later.
fn find_read(name: &Name, expr: &Expr) -> Option<SimpleSpan> {
    let find = |expr| find_read(name, expr);
    match expr {
        Expr::Variable(it) if it.inner == name.inner => Some(it.span),
        Expr::Assign(_, it) | Expr::Group(it) | Expr::Not(it) | Expr::Negate(_, it) => find(it),
        Expr::Binary(left, _, right) => find(left).or_else(|| find(right)),
        Expr::Call(callee, arguments) => find(callee).or_else(|| arguments.iter().find_map(find)),
        _ => None,
    }
}
