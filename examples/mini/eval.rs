//! Runs a program by walking its tree.

use std::io::{self, Write};
use std::{cell::RefCell, collections::HashMap, fmt, rc::Rc, time::UNIX_EPOCH};

use chumsky::span::SimpleSpan as Span;

use crate::tree::{Error, Expr, Function, Name, Op, Stmt};

/// How deep the walk may go. `main` gives it a stack that is large enough for this.
const MAX_DEPTH: usize = 50_000;

#[derive(Clone)]
enum Value {
    Nil,
    Bool(bool),
    Number(f64),
    Text(Rc<str>),
    Closure(Rc<(Rc<Function>, Scope)>),
    Clock,
}

/// The local variables in sight, as a chain from the newest to the oldest. A closure keeps the
/// chain as it was, so it never sees a later variable. The book needs a resolver for that.
type Scope = Option<Rc<Local>>;

struct Local {
    name: Rc<str>,
    value: RefCell<Value>,
    older: Scope,
}

/// Why the walk stops early. `return` travels up through `?` just as an error does.
enum Stop {
    Return(Value),
    Failed(Error),
    OutputClosed,
}

pub struct Interpreter {
    globals: HashMap<Rc<str>, RefCell<Value>>,
}

impl Interpreter {
    pub fn new() -> Self {
        Self { globals: HashMap::from([("clock".into(), RefCell::new(Value::Clock))]) }
    }

    pub fn run(&mut self, program: &[Stmt]) -> Result<(), Error> {
        let result = program.iter().try_for_each(|statement| {
            let Stmt::Var(name, value) = statement else {
                return self.execute(statement, &mut None, 0);
            };
            let value = self.evaluate(value, &None, 0)?;
            self.globals.insert(name.inner.clone(), RefCell::new(value));
            Ok(())
        });
        if let Err(Stop::Failed(error)) = result { Err(error) } else { Ok(()) }
    }

    fn execute(&self, statement: &Stmt, scope: &mut Scope, depth: usize) -> Result<(), Stop> {
        let depth = depth + 1;
        match statement {
            Stmt::Expr(expr) => _ = self.evaluate(expr, scope, depth)?,
            Stmt::Print(expr) => {
                let value = self.evaluate(expr, scope, depth)?;
                writeln!(io::stdout(), "{value}").map_err(|_| Stop::OutputClosed)?;
            }
            Stmt::Var(name, value) => {
                // The variable comes before its value, so that a function can call itself.
                declare(scope, name, Value::Nil);
                self.variable(name, scope)?.replace(self.evaluate(value, scope, depth)?);
            }
            Stmt::Block(body) => self.block(body, scope.clone(), depth)?,
            Stmt::If(test, then, otherwise) => {
                if self.evaluate(test, scope, depth)?.is_true() {
                    self.execute(then, scope, depth)?;
                } else if let Some(otherwise) = otherwise {
                    self.execute(otherwise, scope, depth)?;
                }
            }
            Stmt::While(test, body) => {
                while self.evaluate(test, scope, depth)?.is_true() {
                    self.execute(body, scope, depth)?;
                }
            }
            Stmt::Return(_, value) => Err(Stop::Return(self.evaluate(value, scope, depth)?))?,
        }
        Ok(())
    }

    /// A block adds to its own copy of the chain, so its variables are gone when it ends.
    fn block(&self, body: &[Stmt], mut scope: Scope, depth: usize) -> Result<(), Stop> {
        body.iter().try_for_each(|statement| self.execute(statement, &mut scope, depth))
    }

    fn evaluate(&self, expr: &Expr, scope: &Scope, depth: usize) -> Result<Value, Stop> {
        let evaluate = |expr| self.evaluate(expr, scope, depth + 1);
        Ok(match expr {
            Expr::Nil => Value::Nil,
            Expr::Bool(truth) => Value::Bool(*truth),
            Expr::Number(number) => Value::Number(*number),
            Expr::Text(text) => Value::Text(text.clone()),
            Expr::Function(function) => Value::Closure(Rc::new((function.clone(), scope.clone()))),
            Expr::Variable(name) => self.variable(name, scope)?.borrow().clone(),
            Expr::Assign(name, value) => {
                let value = evaluate(value)?;
                self.variable(name, scope)?.replace(value.clone());
                value
            }
            Expr::Group(inner) => evaluate(inner)?,
            Expr::Not(operand) => Value::Bool(!evaluate(operand)?.is_true()),
            Expr::Negate(span, operand) => match evaluate(operand)? {
                Value::Number(number) => Value::Number(-number),
                _ => return fail(*span, "Operand must be a number."),
            },
            Expr::Binary(left, op, right) => match (evaluate(left)?, op.inner) {
                // `or` and `and` leave their right side alone if the left one decides.
                (left, Op::Or) if left.is_true() => left,
                (left, Op::And) if !left.is_true() => left,
                (left, _) => binary(left, op.inner, evaluate(right)?, op.span)?,
            },
            Expr::Call(callee, arguments) => {
                let callee = evaluate(callee)?;
                let values = arguments.iter().map(evaluate).collect::<Result<_, _>>()?;
                self.call(callee, values, arguments.span, depth + 1)?
            }
        })
    }

    fn call(&self, f: Value, args: Vec<Value>, at: Span, depth: usize) -> Result<Value, Stop> {
        let wrong_count = |n| fail(at, &format!("Expected {n} arguments but got {}.", args.len()));
        let now = || UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64();
        let (function, mut scope) = match f {
            Value::Closure(closure) => (*closure).clone(),
            Value::Clock if !args.is_empty() => return wrong_count(0),
            Value::Clock => return Ok(Value::Number(now())),
            _ => return fail(at, "Can only call functions and classes."),
        };
        if args.len() != function.parameters.len() {
            return wrong_count(function.parameters.len());
        } else if depth > MAX_DEPTH {
            return fail(at, "Stack overflow.");
        }
        for (name, value) in function.parameters.iter().zip(args) {
            declare(&mut scope, name, value);
        }
        match self.block(&function.body, scope, depth) {
            Err(Stop::Return(value)) => Ok(value),
            other => other.map(|()| Value::Nil),
        }
    }

    fn variable<'a>(&'a self, name: &Name, scope: &'a Scope) -> Result<&'a RefCell<Value>, Stop> {
        let mut chain = std::iter::successors(scope.as_ref(), |local| local.older.as_ref());
        let local = chain.find(|local| local.name == name.inner).map(|local| &local.value);
        match local.or_else(|| self.globals.get(&name.inner)) {
            Some(variable) => Ok(variable),
            None => fail(name.span, &format!("Undefined variable '{}'.", name.inner)),
        }
    }
}

fn declare(scope: &mut Scope, name: &Name, value: Value) {
    let (name, value) = (name.inner.clone(), RefCell::new(value));
    *scope = Some(Rc::new(Local { name, value, older: scope.take() }));
}

fn binary(left: Value, op: Op, right: Value, span: Span) -> Result<Value, Stop> {
    use Value::{Bool, Number, Text};
    Ok(match (left, op, right) {
        (_, Op::Or | Op::And, right) => right,
        (a, Op::Equal, b) => Bool(a.equals(&b)),
        (a, Op::NotEqual, b) => Bool(!a.equals(&b)),
        (Number(a), Op::Less, Number(b)) => Bool(a < b),
        (Number(a), Op::AtMost, Number(b)) => Bool(a <= b),
        (Number(a), Op::Greater, Number(b)) => Bool(a > b),
        (Number(a), Op::AtLeast, Number(b)) => Bool(a >= b),
        (Number(a), Op::Add, Number(b)) => Number(a + b),
        (Number(a), Op::Subtract, Number(b)) => Number(a - b),
        (Number(a), Op::Multiply, Number(b)) => Number(a * b),
        (Number(a), Op::Divide, Number(b)) => Number(a / b),
        (Text(a), Op::Add, Text(b)) => Text(format!("{a}{b}").into()),
        (_, Op::Add, _) => return fail(span, "Operands must be two numbers or two strings."),
        _ => return fail(span, "Operands must be numbers."),
    })
}

fn fail<T>(span: Span, message: &str) -> Result<T, Stop> {
    Err(Stop::Failed(Error(span, message.into())))
}

impl Value {
    fn is_true(&self) -> bool {
        !matches!(self, Value::Nil | Value::Bool(false))
    }

    fn equals(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Nil, Value::Nil) | (Value::Clock, Value::Clock) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Closure(a), Value::Closure(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Nil => write!(f, "nil"),
            Value::Bool(truth) => write!(f, "{truth}"),
            Value::Number(number) => write!(f, "{}", number.to_string().replace("inf", "Infinity")),
            Value::Text(text) => write!(f, "{text}"),
            Value::Closure(closure) => write!(f, "<fn {}>", closure.0.name),
            Value::Clock => write!(f, "<native fn>"),
        }
    }
}

/// Rust frees a chain by recursion, which a very long one would overflow. So we use a loop.
impl Drop for Local {
    fn drop(&mut self) {
        let mut unused = vec![(self.older.take(), self.value.replace(Value::Nil))];
        while let Some((older, value)) = unused.pop() {
            let closure = if let Value::Closure(it) = value { Rc::into_inner(it) } else { None };
            let links = [older, closure.and_then(|(_, scope)| scope)];
            // `into_inner` gives us a variable only if nothing else still uses it.
            for mut local in links.into_iter().flatten().filter_map(Rc::into_inner) {
                unused.push((local.older.take(), local.value.replace(Value::Nil)));
            }
        }
    }
}
