//! The reasons why a program cannot be a test.

use std::fmt;

/// Why a program has no one right result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// It takes too many steps, or too much memory.
    Endless,
    TooMuchOutput,
    /// It is not the lone expression, or the program with one value, that its chapter runs.
    NotOneValue,
    /// Correct interpreters may differ over what this line does.
    Disputed {
        line: usize,
        dispute: Dispute,
    },
}

/// Something over which correct interpreters differ, or that a test cannot express.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dispute {
    Unwritable,
    StrangeText,
    Surroundings,
    TooDeep,
    ErrorWording,

    ExtraNative,
    NumberFormat,
    NanOrZero,
    PropertyOrder,
    ErrorLine,
    TooLargeForClox,
    AssignedInInitializer,

    StringEquality,
    CrashesTheBook,
    NoValue,
    ReturnInOperand,
    HashOrder,
    LastValue,
    MisplacedExpansion,
    QuoteReused,
    UnquotedValue,
    BusyMacro,
}

impl Dispute {
    pub(super) fn on(self, line: usize) -> Unfit {
        Unfit::Disputed { line, dispute: self }
    }

    pub(super) fn when(self, arises: bool) -> Result<(), Dispute> {
        if arises { Err(self) } else { Ok(()) }
    }

    fn explanation(self) -> &'static str {
        use Dispute::*;
        match self {
            Unwritable => "a string here leaves no place for the `// expect` comments",
            StrangeText => "the book's scanners read the characters here in their own ways",
            Surroundings => "this uses the clock, the input, the error stream or the exit code",
            TooDeep => "this nests deeper than some interpreters allow",
            ErrorWording => "interpreters report the error here in different ways",
            ExtraNative => "this uses a native function that the book does not have",
            NumberFormat => "Java and C print this number in different ways",
            NanOrZero => "jlox and clox compare NaN, and 0 with -0, in different ways",
            PropertyOrder => "jlox and clox look at this property at different moments",
            ErrorLine => "jlox and clox report different lines for this failing expression",
            TooLargeForClox => "a function has more constants, variables or code than clox allows",
            AssignedInInitializer => "only jlox lets a local be assigned in its own initializer",
            StringEquality => "the book's Monkey cannot compare two strings",
            CrashesTheBook => "the book's Monkey crashes on the error here, or does not notice it",
            NoValue => "this uses the value of a block that is empty or ends in `let`",
            ReturnInOperand => "the book's Monkey mishandles a `return` inside an expression",
            HashOrder => "the book's Monkey takes the pairs of a hash in a random order",
            LastValue => "a prompt would show this last value; print it with `puts`",
            MisplacedExpansion => "the book's Monkey does not find a macro or `unquote` here",
            QuoteReused => "the book's Monkey fills in each `unquote` only once",
            UnquotedValue => "the book's Monkey unquotes only integers, booleans and quotes",
            BusyMacro => {
                "only a macro that is one `quote` of its arguments is sure to work in the book's Monkey"
            }
        }
    }
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unfit::Endless => f.write_str("it runs for too long, and may never end"),
            Unfit::TooMuchOutput => f.write_str("it prints too much"),
            Unfit::NotOneValue => f.write_str("at this chapter a program must give just one value"),
            Unfit::Disputed { line, dispute } => {
                write!(f, "line {line}: {}", dispute.explanation())
            }
        }
    }
}

impl std::error::Error for Unfit {}
