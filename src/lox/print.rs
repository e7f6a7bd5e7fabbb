//! The syntax tree as text.

mod plus;

use std::io::{self, Write};

use super::Program;
use super::ast::{ExprId, ExprKind, Function, StmtId, StmtKind};
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::outline::{Outline, View, Visit, walk};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Program,
    Stmt(StmtId),
    Expr(ExprId),
    Parameter(Span),
    Superclass(Span),
    /// A clause left out of a `for`.
    Nothing(Span),
}

/// A number as jlox shows a literal: always with a fraction.
pub(crate) fn number_literal(lexeme: &str) -> String {
    match lexeme.parse::<f64>().unwrap_or_default() {
        number if number.is_infinite() => "Infinity".into(),
        number if number.fract() == 0.0 => format!("{number}.0"),
        number => number.to_string(),
    }
}

/// Writes each top-level statement as an S-expression, in the manner of the book's `AstPrinter`.
pub(crate) fn write_sexpr(program: &Program<'_>, out: &mut dyn Write) -> io::Result<()> {
    for &statement in &program.statements {
        let top = match program.ast.stmts[statement].kind {
            StmtKind::Expression(lone) if program.open_ended => Node::Expr(lone),
            _ => Node::Stmt(statement),
        };
        walk(program, top, |visit| write_sexpr_part(visit, out))?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_sexpr_part(visit: Visit<'_, Node>, out: &mut dyn Write) -> io::Result<()> {
    let Visit { node, depth, leaving, .. } = visit;
    let text = node.text.as_deref().unwrap_or_default();
    let head = match node.kind {
        "Literal" | "Variable" | "This" | "Nothing" => None,
        "String" if leaving => None,
        "String" => {
            return write!(out, "{}{}", if depth > 0 { " " } else { "" }, &text[1..text.len() - 1]);
        }
        "Unary" | "Binary" | "Logical" => Some(text.to_string()),
        "Expression" => Some(";".into()),
        "Assign" => Some(format!("= {text}")),
        "Function" => Some(format!("fun {text}")),
        "Parameter" => Some(format!("param {text}")),
        "Superclass" => Some(format!("< {text}")),
        kind => Some(format!("{} {text}", plus::head(kind)).trim_end().into()),
    };
    let space = if depth > 0 { " " } else { "" };
    match (head, leaving) {
        (Some(head), false) => write!(out, "{space}({head}"),
        (Some(_), true) => write!(out, ")"),
        (None, false) => write!(out, "{space}{text}"),
        (None, true) => Ok(()),
    }
}

type Parts = (&'static str, Option<String>, Vec<(&'static str, Node)>);

impl Outline for Program<'_> {
    type Id = Node;

    fn node(&self, arena: usize, index: usize) -> Node {
        if arena == 0 { Node::Expr(ExprId::new(index)) } else { Node::Stmt(StmtId::new(index)) }
    }

    fn root(&self) -> Node {
        Node::Program
    }

    fn view(&self, node: Node) -> View<Node> {
        let (span, (kind, text, children)) = match node {
            Node::Program => {
                (self.source.whole(), ("Program", None, statements("", &self.statements)))
            }
            Node::Stmt(id) => (self.ast.stmts[id].span, self.statement_parts(id)),
            Node::Expr(id) => (self.ast.exprs[id].span, self.expression_parts(id)),
            Node::Parameter(name) => (name, ("Parameter", self.text(name), vec![])),
            Node::Superclass(name) => (name, ("Superclass", self.text(name), vec![])),
            Node::Nothing(span) => (span, ("Nothing", Some("()".into()), vec![])),
        };
        View { kind, text, span, children }
    }
}

fn statements(role: &'static str, ids: &[StmtId]) -> Vec<(&'static str, Node)> {
    ids.iter().map(|&id| (role, Node::Stmt(id))).collect()
}

fn expressions(role: &'static str, ids: &[ExprId]) -> Vec<(&'static str, Node)> {
    ids.iter().map(|&id| (role, Node::Expr(id))).collect()
}

impl Program<'_> {
    fn text(&self, span: Span) -> Option<String> {
        Some(self.source.slice(span).into())
    }

    fn statement_parts(&self, id: StmtId) -> Parts {
        use Node::{Expr, Stmt};
        let statement = &self.ast.stmts[id];
        match statement.kind {
            StmtKind::Expression(value) => ("Expression", None, vec![("", Expr(value))]),
            StmtKind::Print(value) => ("Print", None, vec![("", Expr(value))]),
            StmtKind::Var { name, initializer } => {
                ("Var", self.text(name), expressions("", initializer.as_slice()))
            }
            StmtKind::Block(ref body) => ("Block", None, statements("", body)),
            StmtKind::If { condition, then, otherwise } => {
                let mut children = vec![("condition", Expr(condition)), ("then", Stmt(then))];
                children.extend(statements("else", otherwise.as_slice()));
                ("If", None, children)
            }
            StmtKind::While { condition, body } => {
                ("While", None, vec![("condition", Expr(condition)), ("body", Stmt(body))])
            }
            StmtKind::For { start, condition, step, body } => {
                let nothing = Node::Nothing(statement.span.before());
                let children = vec![
                    ("start", start.map_or(nothing, Stmt)),
                    ("condition", condition.map_or(nothing, Expr)),
                    ("step", step.map_or(nothing, Expr)),
                    ("body", Stmt(body)),
                ];
                ("For", None, children)
            }
            StmtKind::Return { value, .. } => ("Return", None, expressions("", value.as_slice())),
            StmtKind::Function(ref function) => self.function_parts(function),
            StmtKind::Added(jump) => (jump.name(), None, vec![]),
            StmtKind::Class(ref class) => {
                let superclass = class.superclass.iter().map(|&name| ("", Node::Superclass(name)));
                let children = superclass.chain(statements("", &class.methods));
                ("Class", self.text(class.name), children.collect())
            }
            StmtKind::Error => ("Error", None, vec![]),
        }
    }

    fn function_parts(&self, function: &Function) -> Parts {
        let parameters = function.parameters.iter().map(|&name| ("", Node::Parameter(name)));
        let children = parameters.chain(statements("", &function.body)).collect();
        (
            function.form.name(),
            function.form.has_name().then(|| self.source.slice(function.name).into()),
            children,
        )
    }

    fn expression_parts(&self, id: ExprId) -> Parts {
        use Node::Expr;
        let expr = &self.ast.exprs[id];
        let spelled = |kind: super::Kind| Some(kind.info().spelling.into());
        let sides = |left, right| vec![("left", Expr(left)), ("right", Expr(right))];
        match expr.kind {
            ExprKind::Nil | ExprKind::Bool(_) => ("Literal", self.text(expr.span), vec![]),
            ExprKind::Number => {
                ("Literal", Some(number_literal(self.source.slice(expr.span))), vec![])
            }
            ExprKind::String(text) => {
                ("String", Some(format!("\"{}\"", self.source.slice(text))), vec![])
            }
            ExprKind::Variable => ("Variable", self.text(expr.span), vec![]),
            ExprKind::This => ("This", self.text(expr.span), vec![]),
            ExprKind::Super { method, .. } => ("Super", self.text(method), vec![]),
            ExprKind::Group(inner) => ("Group", None, vec![("", Expr(inner))]),
            ExprKind::Unary { operator, operand } => {
                ("Unary", spelled(operator.kind), vec![("", Expr(operand))])
            }
            ExprKind::Binary { operator, left, right } => {
                ("Binary", spelled(operator.kind), sides(left, right))
            }
            ExprKind::Logical { operator, left, right } => {
                ("Logical", spelled(operator.kind), sides(left, right))
            }
            ExprKind::Assign { name, value } => {
                ("Assign", self.text(name), vec![("", Expr(value))])
            }
            ExprKind::Call { callee, ref arguments, .. } => (
                "Call",
                None,
                [vec![("callee", Expr(callee))], expressions("argument", arguments)].concat(),
            ),
            ExprKind::Get { object, name } => {
                ("Get", self.text(name), vec![("object", Expr(object))])
            }
            ExprKind::Set { object, name, value } => {
                ("Set", self.text(name), vec![("object", Expr(object)), ("value", Expr(value))])
            }
            ExprKind::Error => ("Error", None, vec![]),
            ExprKind::Added(ref added) => self.added_parts(added),
        }
    }
}
