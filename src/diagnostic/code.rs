//! The stable error codes. `docs/reference/errors.md` has an entry for each, and `docs/reference/lint.md` for each warning.

use std::fmt;

macro_rules! codes {
    ($($name:ident = $number:literal: $summary:literal,)*) => {
        /// The kind of an error. It prints as a stable code, such as `E0201`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $name = $number,)*
        }

        impl Code {
            /// Every code, in order.
            pub const ALL: &[Code] = &[$(Code::$name),*];
        }
    };
}

codes! {
    BadEncoding = 1: "The bytes of the source do not decode.",
    SourceTooLarge = 2: "The source is larger than 256 MiB.",

    UnexpectedCharacter = 101: "A character that starts no token.",
    UnterminatedString = 102: "A string without its closing quote.",
    UnterminatedComment = 103: "A block comment without its end.",
    BadInteger = 104: "An integer literal that has no 64-bit value.",

    ExpectedExpression = 201: "An expression is missing.",
    ExpectedName = 202: "A name is missing.",
    ExpectedSemicolon = 203: "A `;` is missing.",
    UnclosedBracket = 204: "A closing bracket is missing.",
    ExpectedToken = 205: "Some other punctuation is missing.",
    InvalidAssignment = 206: "The left side of `=` cannot be assigned to.",
    TooManyArguments = 207: "More than 255 parameters or arguments.",
    NestedTooDeeply = 208: "Nesting deeper than 2,000 levels.",
    ChainTooLong = 209: "A chain of more than 250,000 links.",

    DuplicateVariable = 301: "A local is declared twice in one scope.",
    ReadInOwnInitializer = 302: "A local is read in its own initializer.",
    ReturnAtTopLevel = 303: "`return` outside a function.",
    ReturnFromInitializer = 304: "`init` returns a value.",
    ThisOutsideClass = 305: "`this` outside a class.",
    MisplacedSuper = 306: "`super` outside a subclass.",
    InheritsFromItself = 307: "A class names itself as its superclass.",
    FunctionTooLarge = 308: "A function holds too many values at once.",

    MacroFailed = 401: "The body of a macro failed.",
    MacroResultNotQuote = 402: "A macro yielded something other than a quote.",
    MacroLacksArguments = 403: "A macro was called with too few arguments.",
    MisplacedMacro = 404: "A macro literal that is not a top-level `let`.",
    EmptyQuote = 405: "`quote()` with nothing to quote.",
    RunawayMacro = 406: "Expansion went too deep or grew too large.",

    OperandType = 501: "An operator met a value of the wrong type.",
    UndefinedVariable = 502: "A name that is bound to nothing.",
    UndefinedProperty = 503: "A property that the instance lacks.",
    NotAnInstance = 504: "A property of something that is no instance.",
    NotCallable = 505: "A call of something that is no function or class.",
    WrongArgumentCount = 506: "A call with the wrong number of arguments.",
    SuperclassNotClass = 507: "A superclass that is no class.",
    DivisionByZero = 508: "Division by zero.",
    BadArgument = 509: "A native function refused an argument.",
    NotIndexable = 510: "An index into something that has no such index.",
    BadHashKey = 511: "A value that cannot be a hash key.",
    CannotUnquote = 512: "A value that cannot become code.",
    StackOverflow = 513: "Calls nested past the limit.",
    OutOfMemory = 514: "The heap grew past the limit.",
    Interrupted = 515: "The program was stopped from outside.",
    BadIndex = 516: "An index that is no whole number, or is out of range.",

    ScannerDiffers = 601: "A scanner under `compare --with` differs from gravlex.",
    UnreadableRules = 602: "The file of `--rules` is not a logos enum.",
    BadPattern = 603: "A token rule has a pattern that cannot be used.",
    RulesTie = 604: "Two token rules match one text with one priority.",
    RulesTooLarge = 605: "Token rules need too large an automaton.",
    RuleNeverWins = 606: "A warning: a token rule always loses to others.",
    RuleMatchesNothing = 607: "A warning: a token rule matches no text.",
    RuleMayDiffer = 610: "A warning: logos may give other tokens than a rule gives here.",

    UndefinedName = 701: "A warning: a name that is defined nowhere.",
    ArgumentCount = 702: "A warning: a call that a known function or class would not accept.",
    UnknownProperty = 703: "A warning: a property that nothing defines.",
    UsedBeforeDeclaration = 704: "A warning: a variable is used before its declaration.",
    UnusedLocal = 705: "A warning: a local is never read.",
    UnusedFunction = 706: "A warning: a function is never used.",
    Unreachable = 707: "A warning: code that never runs.",
    AssignmentAsCondition = 708: "A warning: `=` as a condition.",
    NoEffect = 709: "A warning: a statement with no effect.",
    MissingValue = 710: "A warning: a function gives a value on only some paths.",
    MisnamedInitializer = 711: "A warning: a method has another language's name for `init`.",
    EscapeInString = 712: "A warning: a backslash escape in a string.",
    DigitInName = 713: "A warning: a Monkey name runs into a number.",
    LineContinues = 714: "A warning: a Monkey line continues the one before it.",
    HidesBuiltin = 715: "A warning: a Monkey `let` hides a builtin.",
    NeverEqual = 716: "A warning: a comparison with a new array, list or hash.",
    Replaced = 717: "A warning: a method, function or hash key is written twice.",
    MisgroupedCondition = 718: "A warning: a condition is not grouped as it reads.",
    CommentedDivision = 719: "A warning: `//` starts a comment where a division was meant.",
    NotUnquoted = 720: "A warning: a macro quotes its parameter without `unquote`.",

    UnreadableGrammar = 801: "A mistake in the notation of a grammar.",
    UndefinedRule = 802: "A grammar uses a rule that it does not define.",
    GrammarTooLarge = 803: "A grammar is too large, or a parse with it takes too much work.",
    NotInLanguage = 804: "An input does not fit the grammar of `--grammar`.",
    NoCombinators = 805: "No combinator parser can be built from a grammar.",
    DoubtfulGrammar = 806: "A warning: a grammar may not say what was meant.",
    AmbiguousInput = 807: "A warning: an input has more than one tree.",
    CombinatorsDiffer = 808: "A warning: a combinator parser does not follow the grammar.",
}

impl Code {
    /// Whether errors of this kind arise while the program runs, not before.
    pub fn is_runtime(self) -> bool {
        self as u16 / 100 == Code::OperandType as u16 / 100
    }

    /// Whether this is a warning, of `gravlex lint` or about token rules or a grammar. Such a code prints with a `W`.
    pub fn is_warning(self) -> bool {
        self as u16 / 100 == Code::UndefinedName as u16 / 100
            || matches!(self, Code::RuleNeverWins | Code::RuleMatchesNothing | Code::RuleMayDiffer)
            || matches!(
                self,
                Code::DoubtfulGrammar | Code::AmbiguousInput | Code::CombinatorsDiffer
            )
    }

    /// Whether it comes from reading the text, before any name is resolved.
    pub(crate) fn is_syntax(self) -> bool {
        (self as u16) < Code::DuplicateVariable as u16
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:04}", if self.is_warning() { 'W' } else { 'E' }, *self as u16)
    }
}
