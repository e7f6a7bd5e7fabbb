//! The operations on values. `runtime` says what each does.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Not,
    NegateNumber,
    NegateInteger,
    /// Yields its operand, which must be a class.
    RequireSuperclass,
    /// Yields its operand, which must be usable as a hash key.
    RequireHashKey,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BinaryOp {
    pub operator: Operator,
    pub operands: Operands,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    Index,
}

/// What an operator works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operands {
    /// Floating-point numbers; `+` also joins two strings.
    Numbers,
    /// As `Numbers`, but `+` prints a value into a string, strings have an order, and
    /// division by zero is an error.
    NumbersAndText,
    /// Wrapping 64-bit integers; `+` also joins two strings.
    Integers,
}

impl Operator {
    pub fn is_arithmetic(self) -> bool {
        use Operator::*;
        matches!(self, Add | Subtract | Multiply | Divide | Remainder)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Remainder => "%",
            Operator::Less => "<",
            Operator::LessEqual => "<=",
            Operator::Greater => ">",
            Operator::GreaterEqual => ">=",
            Operator::Equal => "==",
            Operator::NotEqual => "!=",
            Operator::Index => "[]",
        }
    }
}
